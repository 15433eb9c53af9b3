// Times by a merchant's clock. With no zone they are by the browser's.

export const SLOT = 15 * 60_000;
const DAY = 96 * SLOT;

type Moment = string | number;
type Zone = string | null | undefined;

const formats = new Map<string, Intl.DateTimeFormat>();

function formatter(options: Intl.DateTimeFormatOptions, locale?: string) {
  return (moment: Moment, zone: Zone): string => {
    const key = JSON.stringify([options, locale, zone]);
    const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...options, timeZone: zone ?? undefined });
    formats.set(key, format);
    return format.format(new Date(moment));
  };
}

const TIME = { hour: 'numeric', minute: '2-digit' } as const;
const DATE = { weekday: 'short', day: 'numeric', month: 'short' } as const;

export const timeIn = formatter(TIME);
export const dayIn = formatter(DATE);
export const momentIn = formatter({ ...DATE, ...TIME });
/** As a date input has it, such as 2030-06-03. Sweden writes dates so. */
export const dateIn = formatter({ dateStyle: 'short' }, 'sv-SE');

/** With its day, unless that is today. */
export const soonIn = (moment: Moment, zone: Zone): string =>
  (dateIn(moment, zone) === dateIn(Date.now(), zone) ? timeIn : momentIn)(moment, zone);

/** The parameter of that name, if it is a date. */
export function dateParameter(query: URLSearchParams, name: string): string | undefined {
  const text = query.get(name) ?? '';
  return /^2\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) ? text : undefined;
}

/** When a date begins and ends. It is found by stepping, since a day may have 23 or 25 hours, and no midnight. */
export function boundsOf(date: string, zone: Zone): { from: string; to: string } {
  let moment = Date.parse(date) - DAY;
  while (dateIn(moment, zone) < date) moment += SLOT;
  const from = new Date(moment).toISOString();
  while (dateIn(moment, zone) === date) moment += SLOT;
  return { from, to: new Date(moment).toISOString() };
}

export const startOfSlot = (moment: number): number => Math.floor(moment / SLOT) * SLOT;
