// A product's record as text: a JSON list, which names no common field and holds nothing that can be derived. A product
// with many variants has them on a second line, and an outline of them on the first, so a card is shown without parsing them.
import { parseStored } from '../../../platform/json.ts';
import type { Pricing } from './prices.ts';
import { productIdOf, type ProductRecord, type VariantRecord } from './ProductRecord.ts';

const OUTLINED_FROM = 20;

/** Variants that cost the same, by number. */
export type PriceGroup = Pricing & { numbers: number[] };

/** What a card needs of a product's variants. */
interface Outline {
  priceGroups: PriceGroup[];
  /** The first that a variant has. */
  image?: VariantRecord['image'];
}

type Pair = [string, string];

/** JSON turns what is missing from a list into null. */
type Maybe<Value> = Value | null | undefined;

/** With no field forgotten. */
type Complete<Shape> = Shape & Record<keyof Shape, unknown>;

type PackedVariant = [
  idSuffix: string,
  number: number,
  price: number,
  currencyCode: string,
  sku: Maybe<string>,
  options: Pair[],
  rare: Partial<VariantRecord>,
];

type Packed = [
  storeId: string,
  externalId: string,
  name: string,
  number: number,
  merchantNumber: number,
  fingerprint: string,
  createdAt: string,
  slug: Maybe<string>,
  brand: Maybe<string>,
  description: Maybe<string>,
  /** True where it is the description as one paragraph. */
  descriptionHtml: Maybe<string | true>,
  categories: string[][],
  facetValues: Pair[],
  rare: Partial<ProductRecord>,
  variants: PackedVariant[] | Outline,
];

const outlines = new WeakMap<ProductRecord, Outline>();

function outline(variants: readonly VariantRecord[]): Outline {
  const each = variants.map(({ number, price, currencyCode, prices, scheduledPrices }) => {
    return { price, currencyCode, prices, scheduledPrices, numbers: [number] };
  });
  const priceGroups = variants.length < OUTLINED_FROM ? each : grouped(each);
  return { priceGroups, image: variants.find(({ image }) => image)?.image };
}

function grouped(each: readonly PriceGroup[]): PriceGroup[] {
  const groups = new Map<string, PriceGroup>();
  for (const one of each) {
    const { numbers, ...pricing } = one;
    const key = JSON.stringify(pricing);
    if (!groups.get(key)?.numbers.push(...numbers)) groups.set(key, one);
  }
  return [...groups.values()];
}

export function outlineOf(record: ProductRecord): Outline {
  const known = outlines.get(record);
  if (known) return known;
  const made = outline(record.variants);
  // That of a few variants is made faster than a WeakMap lets it go.
  if (record.variants.length >= OUTLINED_FROM) outlines.set(record, made);
  return made;
}

export const variantCountOf = (record: ProductRecord): number =>
  outlines.get(record)?.priceGroups.reduce((sum, { numbers }) => sum + numbers.length, 0) ?? record.variants.length;

const unlessEmpty = <Item>(list: Item[]) => (list.length > 0 ? list : undefined);
const unless = <Value>(usual: Value, value: Value) => (value === usual ? undefined : value);
const asParagraph = (text: Maybe<string>) => `<p>${text ?? ''}</p>`;

function packVariant(productId: string, variant: VariantRecord): PackedVariant {
  const { id, number, price, currencyCode, sku, options } = variant;
  const rare = {
    externalId: variant.externalId,
    name: variant.name,
    compareAtPrice: variant.compareAtPrice,
    scheduledPrices: variant.scheduledPrices,
    prices: variant.prices,
    image: variant.image,
    facetValues: unlessEmpty(variant.facetValues),
    customFields: unlessEmpty(variant.customFields),
  };
  const pairs = options.map(({ name, value }): Pair => [name, value]);
  return [id.slice(productId.length), number, price, currencyCode, sku, pairs, rare];
}

function unpackVariant(productId: string, packed: PackedVariant): Complete<VariantRecord> {
  const [idSuffix, number, price, currencyCode, sku, options, rare] = packed;
  return {
    id: productId + idSuffix,
    number,
    price,
    currencyCode,
    sku: sku ?? undefined,
    options: options.map(([name, value]) => ({ name, value })),
    externalId: rare.externalId,
    name: rare.name,
    compareAtPrice: rare.compareAtPrice,
    scheduledPrices: rare.scheduledPrices,
    prices: rare.prices,
    image: rare.image,
    facetValues: rare.facetValues ?? [],
    customFields: rare.customFields ?? [],
  };
}

function pack(record: ProductRecord, variants: PackedVariant[] | Outline): Packed {
  const { storeId, createdAt, description, descriptionHtml } = record;
  const rare = {
    published: unless(true, record.published),
    merchantId: unless(storeId, record.merchantId),
    updatedAt: unless(createdAt, record.updatedAt),
    languageCode: record.languageCode,
    url: record.url,
    merchantName: record.merchantName,
    popularity: record.popularity,
    images: unlessEmpty(record.images),
    attributes: unlessEmpty(record.attributes),
    customFields: unlessEmpty(record.customFields),
    translations: unlessEmpty(record.translations),
    edits: record.edits,
    scores: record.scores,
    searchable: record.searchable,
    soldOutVariants: record.soldOutVariants,
  };
  return [
    storeId,
    record.externalId,
    record.name,
    record.number,
    record.merchantNumber,
    record.fingerprint,
    createdAt,
    record.slug,
    record.brand,
    description,
    descriptionHtml === asParagraph(description) || descriptionHtml,
    record.categories,
    record.facetValues.map(({ facet, name }) => [facet, name]),
    rare,
    variants,
  ];
}

function unpack(packed: Packed): Complete<ProductRecord> {
  // prettier-ignore
  const [storeId, externalId, name, number, merchantNumber, fingerprint, createdAt, slug, brand, description, html,
    categories, facetValues, rare, variants] = packed;
  const id = productIdOf(storeId, externalId);
  return {
    id,
    storeId,
    externalId,
    name,
    number,
    merchantNumber,
    fingerprint,
    createdAt,
    slug: slug ?? undefined,
    brand: brand ?? undefined,
    description: description ?? undefined,
    descriptionHtml: html === true ? asParagraph(description) : (html ?? undefined),
    categories,
    facetValues: facetValues.map(([facet, name]) => ({ facet, name })),
    published: rare.published ?? true,
    merchantId: rare.merchantId ?? storeId,
    updatedAt: rare.updatedAt ?? createdAt,
    languageCode: rare.languageCode,
    url: rare.url,
    merchantName: rare.merchantName,
    popularity: rare.popularity,
    images: rare.images ?? [],
    attributes: rare.attributes ?? [],
    customFields: rare.customFields ?? [],
    translations: rare.translations ?? [],
    edits: rare.edits,
    scores: rare.scores,
    searchable: rare.searchable,
    soldOutVariants: rare.soldOutVariants,
    variants: Array.isArray(variants) ? variants.map((variant) => unpackVariant(id, variant)) : [],
  };
}

export function encodeRecord(record: ProductRecord): string {
  const variants = record.variants.map((variant) => packVariant(record.id, variant));
  if (variants.length < OUTLINED_FROM) return JSON.stringify(pack(record, variants));
  // `JSON.stringify` writes no line break of its own.
  return `${JSON.stringify(pack(record, outline(record.variants)))}\n${JSON.stringify(variants)}`;
}

/** How much of the text `decodeRecord` parses at once. */
export function firstLineLength(text: string): number {
  const end = text.indexOf('\n');
  return end < 0 ? text.length : end;
}

/** Variants on a line of their own are parsed when they are first read, and `onParsed` is then called. */
export function decodeRecord(text: string, onParsed?: () => void): ProductRecord {
  // Version 0.1.0 stored the record as it is.
  if (text.startsWith('{')) return parseStored<ProductRecord>(text);
  const end = firstLineLength(text);
  const packed = parseStored<Packed>(text.slice(0, end));
  const [head, stored] = [unpack(packed), packed[14]];
  if (Array.isArray(stored)) return head;
  let variants: VariantRecord[] | undefined;
  const record = {
    ...head,
    get variants() {
      if (variants) return variants;
      variants = parseStored<PackedVariant[]>(text.slice(end)).map((variant) => unpackVariant(head.id, variant));
      onParsed?.();
      return variants;
    },
  };
  outlines.set(record, stored);
  return record;
}
