import currencyCodes from 'currency-codes';
import { z } from 'zod';

// ISO 4217's own table: Intl gives other exponents for some currencies.
const exponents = new Map(currencyCodes.data.map(({ code, digits }) => [code, digits]));

export const isCurrency = (code: string): boolean => exponents.has(code);

/** How many decimals the minor unit stands for: 2 for USD, 0 for JPY, 3 for KWD. */
export function exponentOf(currency: string): number {
  const exponent = exponents.get(currency);
  if (exponent === undefined) throw new RangeError(`${currency} is not an ISO 4217 currency code`);
  return exponent;
}

export const currencyCode = z
  .string()
  .trim()
  .toUpperCase()
  .refine(isCurrency, {
    error: ({ input }) => `${JSON.stringify(input)} is not an ISO 4217 currency code, such as USD`,
  });
