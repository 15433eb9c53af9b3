export type DecimalMark = '.' | ',';

/** A number kept as digits, so that no floating point touches it. */
export interface Digits {
  whole: string;
  fraction: string;
}

// Groups of two are India's: 1,23,456.
const patterns = {
  '.': /^(\d*|[1-9]\d{0,2}([, '])(?:\d{2,3}\2)*\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([. '])(?:\d{2,3}\2)*\d{3})(?:,(\d*))?$/,
};

/** Reads an unsigned number with the given decimal mark, or gives nothing where it cannot be one. */
export function readNumber(text: string, mark: DecimalMark): Digits | undefined {
  const [, mantissa = text, exponent = '0'] = /^(\d[\d.,]*)e([+-]?\d{1,2})$/i.exec(text) ?? [];
  const [, grouped = '', separator, fraction = ''] = patterns[mark].exec(mantissa) ?? [];
  if (grouped === '' && fraction === '') return undefined;
  if (separator !== undefined && mantissa !== text) return undefined;
  const whole = separator === undefined ? grouped : grouped.replaceAll(separator, '');
  if (mantissa === text) return { whole, fraction };

  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  return { whole: digits.slice(0, Math.max(point, 0)), fraction: digits.slice(Math.max(point, 0)) };
}

/** The mark that a number proves its writer uses: 4,20 and 1.299.000 prove a comma, 12 and 1.299 prove nothing. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  const point = readNumber(text, '.') !== undefined;
  if (point === (readNumber(text, ',') !== undefined)) return undefined;
  return point ? '.' : ',';
}
