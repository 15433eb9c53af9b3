import { baseUnitOf, inBaseUnit, numericAttributesOf } from './numericAttributes.ts';
import type { ProductRecord, SearchableField } from './ProductRecord.ts';
import { type SearchDocument, tag } from './SearchDocument.ts';
import { fold, truncate } from './text.ts';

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
