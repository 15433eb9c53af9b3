import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseAmount, splitPrice } from '../../../platform/money.ts';

test.each([
  ['0', 'USD', 0],
  ['0.29', 'USD', 29],
  ['.5', 'USD', 50],
  ['4,2', 'EUR', 420],
  ['1.299,00', 'EUR', 129900],
  ['1 299,5', 'EUR', 129950],
  ["1'299.95", 'CHF', 129995],
  ['1,23,456.00', 'INR', 12345600],
  ['1.234.567', 'EUR', 123456700],
  ['19.990000', 'USD', 1999],
  ['19.989999999999998', 'USD', 1999],
  ['1.2995E+03', 'USD', 129950],
  ['2.9e-1', 'USD', 29],
  ['1,000', 'JPY', 1000],
  ['12.000', 'CLP', 12000],
  ['1000.00', 'JPY', 1000],
  ['1.250', 'KWD', 1250],
  ['4.5', 'KWD', 4500],
])('%s %s is %d minor units', (text, currency, amount) => {
  expect(parseAmount(text, currency)).toBe(amount);
});

test.each([
  ['1.299', 'EUR', '"1.299" could be 1299 or 1.299: write it with two decimals, or without the separator'],
  ['19.99', 'JPY', '"19.99" has more decimals than JPY, which has 0'],
  ['-4', 'USD', '"-4" is negative'],
  ['1,2,3', 'USD', '"1,2,3" is not an amount'],
  ['', 'USD', '"" is not an amount'],
  ['1e20', 'USD', '"1e20" is too large'],
])('%s %s is refused', (text, currency, message) => {
  expect(() => parseAmount(text, currency)).toThrow(message);
});

test('a known decimal mark settles a number that reads both ways', () => {
  expect(parseAmount('1.299', 'EUR', { decimalMark: ',' })).toBe(129900);
  expect(() => parseAmount('1.299', 'EUR', { decimalMark: '.' })).toThrow('more decimals than EUR');
});

test('any amount comes back from the way that a country writes it', () => {
  const locales = fc.constantFrom('en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'pt-BR', 'sv-SE', 'nl-NL');
  fc.assert(
    fc.property(fc.nat(2 ** 31 - 1), locales, (cents, locale) => {
      const text = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }).format(cents / 100);
      expect(parseAmount(splitPrice(text).number, 'EUR')).toBe(cents);
    }),
    { numRuns: 500 },
  );
});

test.each([
  ['Fr. 12.–', '12.00', ['Fr.']],
  ['$5 CAD', '5', ['$', 'CAD']],
  ['R$ 9,90', '9,90', ['R$']],
  ['USD $3', '3', ['USD', '$']],
  ['$.99', '.99', ['$']],
  ['１２円', '12', ['円']],
])('%s parts into its number and its signs', (text, number, signs) => {
  expect(splitPrice(text)).toEqual({ number, signs });
});
