import { readNumber } from '../../../platform/money/amounts.ts';
import type { ProductRecord } from './ProductRecord.ts';
import { slugify } from './text.ts';

const MAX_NUMBER_LENGTH = 40;
const QUANTITY = /^([-−+]?)([\d.,' ]*\d)\s*([\p{L}%°"²³/]{0,10})\.?$/u;

const SPELLINGS = new Map(Object.entries({ lbs: 'lb', '"': 'in', inch: 'in', inches: 'in' }));

/** By the unit that they are converted to, how much of it each is. */
const FACTORS = {
  g: { mg: 0.001, g: 1, kg: 1000, oz: 28.349523125, lb: 453.59237 },
  mm: { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8, yd: 914.4 },
  ml: { ml: 1, cl: 10, dl: 100, l: 1000 },
};
const CONVERSIONS = new Map(
  Object.entries(FACTORS).flatMap(([base, units]) =>
    Object.entries(units).map(([unit, factor]) => [unit, { base, factor }] as const),
  ),
);

export function unitOf(written: string): string {
  const unit = written.trim().toLowerCase();
  return SPELLINGS.get(unit) ?? unit;
}

/** Nothing for a unit that converts to no other. */
export const baseUnitOf = (unit: string): string | undefined => CONVERSIONS.get(unit)?.base;

/** Rounded, so that 1.1 kg is exactly 1,100 g. */
export const inBaseUnit = (amount: number, unit: string): number =>
  Number((amount * (CONVERSIONS.get(unit)?.factor ?? 1)).toPrecision(12));

interface NumericAttribute {
  /** The same however a store spells the name. */
  code: string;
  amount: number;
  /** Empty for a bare number. */
  unit: string;
}

/**
 * The attributes whose whole value is a number, with or without a unit: of each name, the first. Custom fields are left
 * out, since a range would give away a private one.
 */
export function numericAttributesOf({ attributes }: Pick<ProductRecord, 'attributes'>): NumericAttribute[] {
  if (attributes.length === 0) return [];
  const found = new Map<string, NumericAttribute>();
  for (const { name, value } of attributes) {
    const [, sign, number, unit = ''] = (value.length <= MAX_NUMBER_LENGTH && QUANTITY.exec(value)) || [];
    // 1,200 and 1.200 can be read both ways, and are read as in English.
    const digits = number && (readNumber(number, '.') ?? readNumber(number, ','));
    if (!digits) continue;
    const code = slugify(name);
    const amount = Number(`${sign && sign !== '+' ? '-' : ''}0${digits.whole}.${digits.fraction}`);
    if (!found.has(code)) found.set(code, { code, amount, unit: unitOf(unit) });
  }
  return [...found.values()];
}
