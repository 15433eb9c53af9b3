import { InvalidInput } from '../../platform/errors.ts';
import type { JsonFormat } from '../files/Format.ts';
import { memberOf, textOf } from '../mapping/json.ts';
import { idFromName } from '../mapping/text.ts';
import { optionListsOf, withOpenChoices } from './anyVariations.ts';
import { ORPHAN } from './productFields.ts';
import { mapWooRestProduct } from './restProduct.ts';
import { mapWooStoreProduct } from './storeProduct.ts';

const has = (record: unknown, key: string) => memberOf(record, key) !== undefined;

export const wooRestJson = wooJson(
  'woocommerce-rest-json',
  mapWooRestProduct,
  (record) => has(record, 'regular_price') || (has(record, 'price') && has(record, 'permalink')),
);

export const wooStoreJson = wooJson('woocommerce-store-json', mapWooStoreProduct, (record) =>
  has(memberOf(record, 'prices'), 'currency_minor_unit'),
);

/** Variations come from requests of their own. A file may hold them beside their products, or inside them. */
function wooJson(
  name: string,
  mapProduct: typeof mapWooStoreProduct,
  recognises: JsonFormat['recognises'],
): JsonFormat {
  const keyOf = (record: unknown) => parentIdOf(record) || textOf(record, 'id');
  return {
    name,
    decimalMark: '.',
    recognises,
    keysOf: (record) => [keyOf(record)].filter(Boolean),
    idOf: ([{ data }]) => keyOf(data) || textOf(data, 'sku') || idFromName(textOf(data, 'name')),
    map(rows, mapping) {
      const records = rows.map(({ data }) => data);
      const products = records.filter((record) => parentIdOf(record) === '');
      if (products.length === 0) throw new InvalidInput('parent', ORPHAN);
      if (products.length > 1) mapping.warn('the product comes more than once, and the last was taken');
      const product = products.at(-1);
      const inside = listAt(product, 'variations').filter(recognises);
      const variations = [...inside, ...records.filter((record) => parentIdOf(record) !== '')];
      const distinct = new Map(variations.map((variation) => [textOf(variation, 'id') || variation, variation]));
      const draft = mapProduct(product, [...distinct.values()], mapping);
      if (!draft || distinct.size === 0) return draft;
      return { ...draft, variants: withOpenChoices(draft.variants, optionListsOf(product)) };
    },
  };
}

/** Blank for a product. Older versions name a variation's parent only in its link up. */
export function parentIdOf(record: unknown): string {
  if (!['', 'variation'].includes(textOf(record, 'type'))) return '';
  const [up] = listAt(memberOf(record, '_links'), 'up');
  const id =
    textOf(record, 'parent_id') || textOf(record, 'parent') || /\/products\/(\d+)$/.exec(textOf(up, 'href'))?.[1];
  return id === undefined || id === '0' ? '' : id;
}

function listAt(record: unknown, key: string): unknown[] {
  const value = memberOf(record, key);
  return Array.isArray(value) ? value : [];
}
