import { digest } from '../../../platform/crypto.ts';
import { storeIdOf } from '../../../platform/input.ts';
import type { Json } from '../../../platform/json.ts';
import { htmlToText, sanitizeHtml } from '../../../stores/html.ts';
import type { Price, Product, Variant } from '../../../stores/product.ts';
import { fold } from './text.ts';

/** The keys of one field that have a value, such as `{price: 500, currencyCode: 'USD'}`. */
export type FieldValue = Readonly<Record<string, Json | undefined>>;

/** A field whose value in the catalog is an operator's. */
// A type and not an interface, so that it counts as JSON.
export type Edit = {
  /** What the store last said. */
  source: FieldValue;
  /** What it said when the edit was made. Set only while the two differ and no operator has decided. */
  was?: FieldValue;
};

/** By field. */
export type Edits = Readonly<Record<string, Edit>>;

/** A field of `Product` that a subgraph marks `@searchable`. */
export type SearchableField = { name: string; type: 'NUMBER' | 'DATE' | 'BOOLEAN' | 'STRING' };

/** A date is in milliseconds, and a boolean is the text `true` or `false`. */
export type SearchableValue = SearchableField & { value: number | string };

/** A product as the catalog keeps it. What depends on the config, such as facet ids, is worked out on reading. */
export interface ProductRecord extends Omit<Product, 'variants'> {
  id: string;
  storeId: string;
  /** Of the product as its store gave it, to tell whether it has changed. */
  fingerprint: string;
  /** The fields that an operator has changed. */
  edits?: Edits;
  /** Its popularity in the channels in which it has sold. */
  scores?: [channelId: string, score: number][];
  /** As other subgraphs last gave them. */
  searchable?: SearchableValue[];
  /** By number, as at its last write. Kept only where the variants differ in price, for its place in a price order. */
  soldOutVariants?: number[];
  number: number;
  merchantId: string;
  merchantNumber: number;
  createdAt: string;
  updatedAt: string;
  variants: VariantRecord[];
}

export interface VariantRecord extends Omit<Variant, 'stock'> {
  id: string;
  number: number;
}

const VARIANT_DIGITS = 10;

export const productIdOf = (storeId: string, externalId: string): string => `${storeId}:${externalId}`;
export const externalIdOf = (productId: string): string => productId.slice(productId.indexOf(':') + 1);
export const productIdOfVariant = (variantId: string): string => variantId.slice(0, -VARIANT_DIGITS - 1);

/** A variant's id follows from its externalId, else its options, else its SKU. Its position only tells apart two that are otherwise the same. */
export function identifyVariants(productId: string, variants: readonly Variant[]): (Variant & { id: string })[] {
  const seen = new Map<string, number>();
  return variants.map((variant) => {
    const identity = JSON.stringify(identityOf(variant));
    const repeats = seen.get(identity) ?? 0;
    seen.set(identity, repeats + 1);
    return { ...variant, id: `${productId}~${digest(`${identity}${repeats}`, VARIANT_DIGITS)}` };
  });
}

function identityOf({ externalId, options, sku }: Variant): string[] {
  if (externalId !== undefined) return ['id', externalId];
  if (options.length > 0) return ['options', ...options.map(({ name, value }) => fold(`${name}=${value}`)).sort()];
  return ['sku', sku ?? ''];
}

export function groupByStore(productIds: readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const id of productIds) {
    const group = groups.get(storeIdOf(id));
    if (group) group.push(id);
    else groups.set(storeIdOf(id), [id]);
  }
  return groups;
}

/** A product that knows its ids and has no numbers yet. */
export interface IncomingProduct extends Product {
  id: string;
  storeId: string;
  merchantId: string;
  fingerprint: string;
  edits?: Edits;
  variants: (Variant & { id: string })[];
}

export interface Numbers {
  product: number;
  merchant: number;
  variants: readonly number[];
  soldOutVariants: readonly number[];
}

export function toIncoming(storeId: string, product: Product & { edits?: Edits }): IncomingProduct {
  const id = productIdOf(storeId, product.externalId);
  // Stock is not the catalog's to keep, so a change in it is no change to the product.
  const content = product.variants.some(({ stock }) => stock)
    ? { ...product, variants: product.variants.map((variant) => ({ ...variant, stock: undefined })) }
    : product;
  return {
    ...product,
    id,
    storeId,
    merchantId: product.merchantId ?? storeId,
    fingerprint: digest(JSON.stringify(content), 24),
    variants: identifyVariants(id, product.variants),
  };
}

export function toRecord(
  incoming: IncomingProduct,
  numbers: Numbers,
  previous: ProductRecord | null,
  today: string,
): ProductRecord {
  if (previous?.fingerprint === incoming.fingerprint) return withNumbers(previous, numbers);
  return {
    ...withSafeDescription(incoming),
    translations: incoming.translations.map(withSafeDescription),
    createdAt: incoming.createdAt ?? previous?.createdAt ?? today,
    updatedAt: incoming.updatedAt ?? today,
    scores: previous?.scores,
    searchable: previous?.searchable,
    ...numberedFields(incoming.variants, numbers),
  };
}

export function withNumbers(record: ProductRecord, numbers: Numbers): ProductRecord {
  return { ...record, ...numberedFields(record.variants, numbers) };
}

function numberedFields(unnumbered: readonly Omit<VariantRecord, 'number'>[], numbers: Numbers) {
  const variants = unnumbered.map((variant, i) => {
    const number = numbers.variants[i];
    if (number === undefined) throw new Error(`${variant.id} was given no number`);
    return { ...variant, number };
  });
  const soldOutVariants = soldOutToKeep(variants, numbers);
  return { number: numbers.product, merchantNumber: numbers.merchant, variants, soldOutVariants };
}

/** In any currency, at any time. */
export function differInPrice(variants: readonly VariantRecord[]): boolean {
  if (variants.length < 2) return false;
  const amounts = ({ currencyCode, price, scheduledPrices = [] }: Price) =>
    [currencyCode, price, ...scheduledPrices.flatMap((one) => [one.startsAt, one.price])].join();
  return new Set(variants.map((variant) => [variant, ...(variant.prices ?? [])].map(amounts).join())).size > 1;
}

function soldOutToKeep(variants: readonly VariantRecord[], { soldOutVariants }: Numbers): number[] | undefined {
  return soldOutVariants.length > 0 && differInPrice(variants) ? soldOutVariants.toSorted((a, b) => a - b) : undefined;
}

/** Whether the record's `soldOutVariants` are still right. */
export const hasStock = (record: ProductRecord, numbers: Numbers): boolean =>
  record.soldOutVariants?.join() === soldOutToKeep(record.variants, numbers)?.join();

export function hasNumbers(record: ProductRecord, { product, merchant, variants }: Numbers): boolean {
  return (
    record.number === product &&
    record.merchantNumber === merchant &&
    record.variants.every(({ number }, i) => number === variants[i])
  );
}

export function withSafeDescription<T extends { description?: string; descriptionHtml?: string }>(text: T): T {
  if (text.descriptionHtml === undefined) return text;
  const descriptionHtml = sanitizeHtml(text.descriptionHtml);
  return { ...text, descriptionHtml, description: text.description ?? htmlToText(descriptionHtml) };
}
