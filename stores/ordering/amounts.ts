import { z } from 'zod';
import { exponentOf, toMinorUnits } from '../../platform/money.ts';

/** An amount as an API writes it, such as 19.9 or -5.00. */
export const decimalAmount = z
  .union([z.string(), z.number().transform(String)])
  .pipe(z.string().regex(/^-?\d{1,12}(\.\d+)?$/));

/** In minor units, and without its sign. */
export function readAmount(text: z.output<typeof decimalAmount>, currencyCode: string): number {
  const [whole = '', fraction = ''] = text.replace('-', '').split('.');
  return toMinorUnits({ whole, fraction }, exponentOf(currencyCode));
}

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, one) => total + one, 0);

const TOP_SCORE = 1000;

/** In proportion to the best seller's units. Whatever has sold at all stands above what has not. */
export function popularityScore(units: number, topUnits: number): number {
  return units > 0 ? Math.max(Math.round((TOP_SCORE * units) / topUnits), 1) : 0;
}
