import { code } from 'currency-codes';

const digitsOf = (currency: string) => code(currency)?.digits ?? 2;

export const minorUnitsIn = (currency: string): number => 10 ** digitsOf(currency);

/** `amount` is in ISO 4217's minor unit, which for some currencies is not the one that Intl assumes. */
export function formatMoney(amount: number, currency: string): string {
  const digits = digitsOf(currency);
  return (amount / 10 ** digits).toLocaleString([], { style: 'currency', currency, maximumFractionDigits: digits });
}

export const formatTotals = (totals: readonly { amount: number; currencyCode: string }[]): string =>
  totals.map(({ amount, currencyCode }) => formatMoney(amount, currencyCode)).join(' + ');

/** By the clock of `timeZone`, which is named where it is not the reader's. */
export function formatMoment(moment: string, timeZone?: string | null): string {
  const format = (options?: Intl.DateTimeFormatOptions) =>
    new Date(moment).toLocaleString([], {
      weekday: 'short',
      day: 'numeric',
      month: 'short',
      hour: 'numeric',
      minute: '2-digit',
      ...options,
    });
  return !timeZone || format({ timeZone }) === format() ? format() : format({ timeZone, timeZoneName: 'shortGeneric' });
}

/** With the weekday, unless it is today. */
export function formatTime(moment: string, timeZone?: string): string {
  const dayOf = (date: Date) => date.toLocaleDateString([], { timeZone });
  const date = new Date(moment);
  const weekday = dayOf(date) === dayOf(new Date()) ? undefined : 'short';
  return date.toLocaleString([], { weekday, hour: 'numeric', minute: '2-digit', timeZone });
}

export const formatDistance = (meters: number): string =>
  meters < 1000
    ? `${Math.round(meters / 10) * 10} m`
    : `${(meters / 1000).toLocaleString([], { maximumFractionDigits: meters < 10_000 ? 1 : 0 })} km`;

/** "1 person", "4 people". */
export const formatParty = (size: number): string => (size === 1 ? '1 person' : `${size} people`);

export const formatSlot = (slot: { startsAt: string; quantity: number }, timeZone?: string | null): string =>
  `${formatMoment(slot.startsAt, timeZone)}, ${formatParty(slot.quantity)}`;

/** PARTIALLY_SHIPPED is "Partially shipped". */
export const formatEnum = (value: string): string =>
  value.charAt(0) + value.slice(1).toLowerCase().replaceAll('_', ' ');

/** An amount in the minor unit as a person would type it. */
export const typedAmount = (amount: number, currency: string): string =>
  (amount / 10 ** digitsOf(currency)).toFixed(digitsOf(currency));

/** The reverse. It takes no grouping of thousands, so that 1,000 is never one dollar. */
export function readAmount(text: string, currency: string): number | undefined {
  const [, whole, fraction = ''] = /^(\d{1,12})(?:[.,](\d+))?$/.exec(text) ?? [];
  const digits = digitsOf(currency);
  return whole === undefined || fraction.length > digits ? undefined : Number(whole + fraction.padEnd(digits, '0'));
}
