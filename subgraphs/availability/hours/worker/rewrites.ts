// These work on an expression as opening_hours prints it: times are HH:MM, a comma in a list has no space after it,
// and one between rules has.

const HOLIDAY = String.raw`[PS]H(?: [+-]\d+ days?)?`;
const WEEKDAY = 'Mo|Tu|We|Th|Fr|Sa|Su';

/** Only that a rule has a comment matters, and its text could be taken for syntax. */
export const blankComments = (expression: string): string => expression.replace(/"[^"]*"/g, '"comment"');

export const namesHolidays = (expression: string): boolean => /\b[PS]H\b/.test(expression);

export const namesSunTimes = (expression: string): boolean => /\b(?:sunrise|sunset|dawn|dusk)\b/.test(expression);

/** `10:00-23:00+` is sure only until 23:00, and `17:00+` is taken to last the day. The library would guess at both. */
export const closeOpenEnds = (expression: string): string =>
  expression.replace(/(-\d\d:\d\d)\+/g, '$1').replace(/(\d\d:\d\d)\+/g, '$1-24:00');

/** The expression for a place where no day is a holiday. The library has no such place. */
export function withoutHolidays(expression: string): string {
  const rules = expression
    .replace(new RegExp(`${HOLIDAY},(?=[PS]H|${WEEKDAY})`, 'g'), '')
    .replace(new RegExp(`(?<=${WEEKDAY}|\\]|days?),${HOLIDAY}`, 'g'), '')
    .split(/(?=; |, | \|\| )/)
    .filter((rule) => !namesHolidays(rule));
  return rules.join('').replace(/^(?:; |, | \|\| )/, '') || 'off';
}
