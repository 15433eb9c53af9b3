import { readNumber } from '../../../platform/money.ts';
import type { ProductRecord, SearchableField } from './ProductRecord.ts';
import { type SearchDocument, tag } from './SearchDocument.ts';
import { fold, slugify, truncate } from './text.ts';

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

const SIGN_BIT = 1n << 63n;

/** A number as 16 hexadecimal digits, whose order as text is that of the numbers. */
export function orderedText(number: number): string {
  const view = new DataView(new ArrayBuffer(8));
  // Adding 0 turns -0 into 0.
  view.setFloat64(0, number + 0);
  const bits = view.getBigUint64(0);
  return (bits < SIGN_BIT ? bits + SIGN_BIT : BigInt.asUintN(64, ~bits)).toString(16).padStart(16, '0');
}

/** Its sort key, its range key and the tag of those that have them. With the type in it, values of two types never mix. */
export const fieldKey = ({ name, type }: SearchableField): string => tag('field', `${type}:${name}`);

/** Alone, the range key of the amount as it is written. With a unit, the tag of those in it, and the range key in a base unit. */
export const attributeKey = (code: string, unit?: string): string =>
  tag('attribute', unit === undefined ? code : `${code}:${unit}`);

/** Adds what `ranges` and `sortBy` go by. An attribute gets no sort key: each is a field on a search server, and their names have no limit. */
export function withFieldKeys(record: ProductRecord, document: SearchDocument): SearchDocument {
  const { tags, sortKeys } = document;
  const rangeKeys: Record<string, string> = {};
  for (const { value, ...field } of record.searchable ?? []) {
    const key = fieldKey(field);
    tags.push(key);
    if (typeof value === 'number') sortKeys[key] = rangeKeys[key] = orderedText(value);
    else sortKeys[key] = truncate(fold(value), 200);
  }
  for (const { code, amount, unit } of numericAttributesOf(record)) {
    tags.push(attributeKey(code, unit));
    rangeKeys[attributeKey(code)] = orderedText(amount);
    const base = baseUnitOf(unit);
    if (base) rangeKeys[attributeKey(code, base)] = orderedText(inBaseUnit(amount, unit));
  }
  return Object.assign(document, { rangeKeys });
}
