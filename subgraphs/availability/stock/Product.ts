import { coversStore, type Grant } from '../../../platform/access/grants.ts';
import { Forbidden } from '../../../platform/access/permissions.ts';
import { parseStored } from '../../../platform/json.ts';
import { Table } from '../../../platform/records/Table.ts';
import { KEYS } from '../records/keys.ts';

export const DEFAULT_LOCATION = 'default';
/** The largest GraphQL `Int`. */
export const MAX_QUANTITY = 2 ** 31 - 1;

/** `~` and ten characters. */
const SUFFIX_LENGTH = 11;

export type Level = readonly [location: string, quantity: number];

/** What one reservation holds of a variant. */
export interface ReservedStock {
  reservationId: string;
  quantity: number;
  /**
   * How far the store's count has fallen since it was reserved, less what other orders account for. That much may be
   * this order, and is not subtracted again.
   */
  reportedDrop: number;
}

export interface Variant {
  number: number;
  sku: string | null;
  /** Empty where its stock is not tracked. The variants of a pool all have the same. */
  levels: readonly Level[];
  /** Variants of one product that name the same pool share their stock. */
  pool?: string;
  reserved?: ReservedStock[];
  /** Its levels were lost with the state, so it is not for sale until one is set. */
  stockUnknown?: true;
  /** The store's last count, once the level has been changed here. Null where it gave none. */
  storeCount?: number | null;
  /** Set once a hosted order has drawn on that count: what such orders have taken since anyone last counted. */
  hostedSales?: number;
  /** When the first of those orders was placed. */
  hostedSince?: number;
}

export interface Product {
  id: string;
  number: number;
  merchantId: string;
  /** A digest of the revision under which its stock was last taken from its store. */
  stockRevision: string | null;
  /** By what their ids add to the product's. */
  variants: Map<string, Variant>;
}

type Extras = Pick<Variant, 'pool' | 'reserved' | 'stockUnknown' | 'storeCount' | 'hostedSales' | 'hostedSince'>;
/** `Extras` come last, and only where there are any. */
type StoredVariant = [suffix: string, number: number, sku: string | null, ...rest: (Level | Extras)[]];
type StoredProduct = [number: number, merchantId: string, stockRevision: string | null, ...variants: StoredVariant[]];

function packVariant([suffix, variant]: [string, Variant]): StoredVariant {
  const { number, sku, levels, pool, reserved, stockUnknown, storeCount, hostedSales, hostedSince } = variant;
  const hasExtras = pool !== undefined || reserved !== undefined || stockUnknown || storeCount !== undefined;
  const extras = hasExtras ? [{ pool, reserved, stockUnknown, storeCount, hostedSales, hostedSince }] : [];
  return [suffix, number, sku, ...levels, ...extras];
}

const isLevel = (part: Level | Extras): part is Level => Array.isArray(part);

function unpackVariant([suffix, number, sku, ...rest]: StoredVariant): [string, Variant] {
  const last = rest.at(-1);
  return [suffix, { number, sku, levels: rest.filter(isLevel), ...(last && !isLevel(last) && last) }];
}

/** A product and its variants are one record, because its flag depends on all of them. */
export const products = new Table<Product>(KEYS.products, {
  codec: {
    encode: ({ number, merchantId, stockRevision, variants }) =>
      JSON.stringify([number, merchantId, stockRevision, ...[...variants].map(packVariant)] satisfies StoredProduct),
    decode(text, id) {
      const [number, merchantId, stockRevision, ...variants] = parseStored<StoredProduct>(text);
      return { id, number, merchantId, stockRevision, variants: new Map(variants.map(unpackVariant)) };
    },
  },
});

export const hasUnknownStock = ({ variants }: Product): boolean =>
  [...variants.values()].some(({ stockUnknown }) => stockUnknown);

export const productOf = (variantId: string): string => variantId.slice(0, -SUFFIX_LENGTH);

export const suffixOf = (variantId: string): string => variantId.slice(-SUFFIX_LENGTH);

export const isVariantOf = (productId: string, variantId: string): boolean =>
  productOf(variantId) === productId && suffixOf(variantId).startsWith('~');

/**
 * A product's stock belongs to its store and to its merchant. A key for some merchants gets the same answer for another's
 * variant as for one that is not there, so that it learns nothing of the others' SKUs.
 */
export function stockRefusal(grant: Grant, storeId: string, product: Product | undefined): Forbidden | undefined {
  if (coversStore(grant, storeId) || (product && grant.merchantIds?.includes(product.merchantId))) return undefined;
  return new Forbidden(`This key reaches no such variant in the store ${storeId}.`);
}
