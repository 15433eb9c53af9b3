import type { estypes } from '@elastic/elasticsearch';
import { createHash } from 'node:crypto';
import { parseStored } from '../../../../platform/json.ts';
import { type Offers, periodsOf, type Point, type SearchDocument, variesInPrice } from '../../model/SearchDocument.ts';
import { isOnSale, sortKeyOf } from '../matching.ts';
import type { Change, Flags, Kind } from '../SearchEngine.ts';

// A sort key and the id are stored as one keyword whose bytes are in their order. Every value is then unique, so
// Lucene skips to a page however many keys tie, and no 64-bit number has to pass through JSON.

const NUMBER = 'n';
const TEXT = 't';
const END = '\x00';
const ESCAPE = '\x01';
const OFFSET = 2n ** 53n;

export function toSortValue(key: string | number, id: string): string {
  const head =
    typeof key === 'number'
      ? NUMBER + (BigInt(key) + OFFSET).toString(16).padStart(14, '0')
      : TEXT + key.replaceAll(ESCAPE, `${ESCAPE}b`).replaceAll(END, `${ESCAPE}a`);
  return head + END + id;
}

export function fromSortValue(value: string): [key: string | number, id: string] {
  const end = value.indexOf(END);
  const head = value.slice(1, end);
  const key = value.startsWith(NUMBER)
    ? Number(BigInt(`0x${head}`) - OFFSET)
    : head.replaceAll(`${ESCAPE}a`, END).replaceAll(`${ESCAPE}b`, ESCAPE);
  return [key, value.slice(end + 1)];
}

/** A key's name under `sort`. A dot in it would make an object of it. */
export function sortName(key: string): string {
  return key.replace(/[^a-zA-Z0-9]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`);
}

/** A range key is kept among the tags, since a field for each name would soon pass the mapping's limit. */
export const rangeTag = (key: string, value: string): string => `range:${sortName(key)}:${value}`;

/** The field `lot` is a hash of the id below this, so that a range of it is a random sample. */
export const SAMPLE_BUCKETS = 2 ** 24;

/**
 * Merchants share the products' index, and so its snapshots and reindexing. No product's id starts with their mark, and
 * their fields are their own, so what asks for products never meets one.
 */
export const FIELDS_OF = {
  product: { mark: '', record: 'record', listed: 'listed' },
  merchant: { mark: '#', record: 'merchantRecord', listed: 'listedMerchant' },
} as const;

export const storedId = (kind: Kind | undefined, id: string): string => FIELDS_OF[kind ?? 'product'].mark + id;
export const plainId = (kind: Kind | undefined, id: string): string => id.slice(storedId(kind, '').length);

export const geoPoint = ({ lat, lng }: Point): { lat: number; lon: number } => ({ lat, lon: lng });

/**
 * A product's document: its record and all that it is found by, so that one write changes both.
 * A removed product leaves a tombstone, whose version keeps an older copy that is still under way from coming back.
 */
export type ProductSource = {
  id: string;
  writtenAt: number;
  removed?: true;
  store?: string;
  record?: string;
  merchantRecord?: string;
} & Partial<ReturnType<typeof listing>>;

/** All that a hit is judged and measured by. */
type Column = Offers & Pick<SearchDocument, 'place'>;

export function productSource(change: Change, writtenAt: number): ProductSource {
  const { kind = 'product', storeId, record, document } = change;
  const id = storedId(kind, change.id);
  if (record === undefined) return { id, writtenAt, removed: true };
  const kept = kind === 'product' ? { store: storeId, record } : { merchantRecord: record };
  return { id, writtenAt, ...kept, ...(document && listing(kind, change.id, document)) };
}

function listing(kind: Kind, id: string, document: SearchDocument) {
  const {
    number,
    merchantNumber,
    text,
    merchantText,
    place,
    exact,
    words,
    marks,
    tags,
    facetValues,
    variants,
    sortKeys,
  } = document;
  return {
    [FIELDS_OF[kind].listed]: true,
    lot: createHash('sha256').update(id).digest().readUInt32BE() % SAMPLE_BUCKETS,
    number,
    merchant: merchantNumber,
    text,
    sellerText: merchantText,
    location: place && geoPoint(place),
    reach: place?.reach,
    exact,
    words,
    marks,
    tags: [...tags, ...Object.entries(document.rangeKeys ?? {}).map(([key, value]) => rangeTag(key, value))],
    facetValues,
    // In a column of its own, so that judging a hit does not unpack its record.
    offers: Buffer.from(JSON.stringify({ facetValues, variants, place } satisfies Column)).toString('base64'),
    variants: nestedVariants(document),
    sort: Object.fromEntries(
      Object.entries(sortKeys).map(([key, value]) => [sortName(sortKeyOf(kind, key)), toSortValue(value, id)]),
    ),
  };
}

/** Under `sortPrices`. A list's name is a currency code, so none has this one. */
export const MAIN_LIST = 'main';

/** One for each price that a variant has or will have, so a query must keep to those that are `inPeriod`. */
function nestedVariants({ facetValues, variants }: Offers) {
  const varies = variesInPrice(variants);
  return variants.flatMap((variant) => {
    const { number, soldOut } = variant;
    const own = variant.facetValues.filter((value) => !facetValues.includes(value));
    return periodsOf(variant).map(({ sale = [], ...period }) => ({
      number,
      soldOut,
      ...period,
      sortPrices: varies ? { [MAIN_LIST]: period.price, ...period.prices } : undefined,
      has: [...facetValues, ...own, ...sale],
      own,
    }));
  });
}

function readOffers(stored: string): Column {
  return parseStored<Column>(Buffer.from(stored, 'base64').toString());
}

/** Asks for no more of each hit than `isHitOnSale` and `offersOf` need. The stored document is never unpacked. */
export function hitFields(wanted: { flags: boolean; offers: boolean }) {
  const columns = [...(wanted.flags ? ['number', 'merchant'] : []), ...(wanted.offers ? ['offers'] : [])];
  return { stored_fields: '_none_', docvalue_fields: columns } satisfies estypes.SearchRequest;
}

export function isHitOnSale(hit: estypes.SearchHit, flags: Flags | undefined): boolean {
  return !flags || isOnSale(flags, Number(column(hit, 'number')), Number(column(hit, 'merchant')));
}

export function offersOf(hit: estypes.SearchHit): Column {
  return readOffers(String(column(hit, 'offers')));
}

/** Elasticsearch adds a value of its own after those that were asked for. It is not needed, nor safe in a double. */
export function sortValueOf(hit: estypes.SearchHit, at = 0): string {
  const value: unknown = hit.sort?.[at];
  if (typeof value !== 'string') throw new Error('A product lacks the key that it is sorted by.');
  return value;
}

function column({ fields }: estypes.SearchHit, name: string): string | number {
  const values: unknown = fields?.[name];
  const value: unknown = Array.isArray(values) ? values[0] : undefined;
  if (typeof value !== 'string' && typeof value !== 'number') throw new Error(`A hit came without its ${name}.`);
  return value;
}
