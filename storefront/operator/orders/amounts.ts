import { code } from 'currency-codes';

const digitsOf = (currency: string) => code(currency)?.digits ?? 2;

/** An amount in the minor unit as a person would type it. */
export const typedAmount = (amount: number, currency: string): string =>
  (amount / 10 ** digitsOf(currency)).toFixed(digitsOf(currency));

/** The reverse. It takes no grouping of thousands, so that 1,000 is never one dollar. */
export function readAmount(text: string, currency: string): number | undefined {
  const [, whole, fraction = ''] = /^(\d{1,12})(?:[.,](\d+))?$/.exec(text) ?? [];
  const digits = digitsOf(currency);
  return whole === undefined || fraction.length > digits ? undefined : Number(whole + fraction.padEnd(digits, '0'));
}
