import { LRUCache } from 'lru-cache';
import { parseStored } from '../../../../platform/json.ts';
import type { Span } from '../../../../platform/state/Bitmap.ts';
import type { Offers, Place, VariantDocument } from '../../model/SearchDocument.ts';
import { FacetNumbering } from '../FacetTally.ts';

export const BLOCK_BITS = 9;
export const BLOCK_ROWS = 1 << BLOCK_BITS;
export const STILL_VALID = 2 ** 32 - 1;

/** The sort keys that are kept, rounded to floats. Rounding keeps their order, but for ties. */
export const KEPT_KEYS = ['prominence', 'price', 'stockedPrice', 'newest'];

/** A price that is not below this is an index in the block's `pricings`. */
export const INDIRECT = 2 ** 31;

type Pricing = Omit<VariantDocument, 'number' | 'facetValues' | 'soldOut'>;

/** The documents of some neighbouring rows. Each pass reads only the arrays that it needs. */
export interface Block {
  /** By row: its document's index plus 1, or 0. */
  slots: Uint16Array;
  /** For each document: the version that added it, the one that replaced it, and 1 for a merchant. */
  lives: Uint32Array;
  /** For each document: its number in the flags, and its merchant's. */
  numbers: Uint32Array;
  /** For each document: its `KEPT_KEYS`. */
  keys: Float32Array;
  /** For each document: where its record is in `records`. */
  starts: Uint32Array;
  /**
   * A record has its index in `places`, and then lists, each after its length: the variants' numbers, the product's facet
   * values, and the further values that any variant has. Then each variant has its price and the list of its values.
   */
  records: Uint32Array;
  pricings: Pricing[];
  places: (Place | undefined)[];
  /** The last version that added or replaced one of its documents, or a later one. */
  changedAt: number;
  /** Where its documents lie in the flags. */
  spans: Record<'products' | 'merchants' | 'variants', Span>;
}

export type StoredRow = [
  row: number,
  from: number,
  to: number,
  isMerchant: number,
  product: number,
  merchant: number,
  keys: (number | null)[],
  offers: Offers,
  place: string | null,
];

/** Documents as the JSON of a list of `StoredRow`. One text takes half as long to hand over as a row at a time. */
export const STORED_ROWS = `'[' || coalesce(group_concat('[' || concat_ws(',', row, valid_from,
  coalesce(valid_to, ${STILL_VALID}), kind = 'merchant', product_number, merchant_number,
  json_extract(sort_keys, ${KEPT_KEYS.map((key) => `'$.${key}'`).join()}), offers, json_quote(place)) || ']'), '') || ']'`;

export const indexIn = ({ slots }: Block, row: number): number => (slots[row & (BLOCK_ROWS - 1)] ?? 0) - 1;

const noSpan = (): Span => ({ min: STILL_VALID, max: 0 });

function widen(span: Span, number: number): void {
  span.min = Math.min(span.min, number);
  span.max = Math.max(span.max, number);
}

/** Turns stored documents into blocks. */
export class BlockBuilder {
  /** The numbers that stand for them in the records. */
  readonly facetValues = new FacetNumbering();
  /** So that equal ones are one object. */
  private readonly shared = {
    pricings: new LRUCache({ max: 20_000, memoMethod: (text: string) => parseStored<Pricing>(text) }),
    places: new LRUCache({ max: 5000, memoMethod: (text: string) => parseStored<Place>(text) }),
  };

  /** A block with the rows added, which takes the place of `before`. Rows that `horizon` lacks may have been left out. */
  append(before: Block | undefined, stored: readonly StoredRow[], horizon: number): Block {
    const spans = before?.spans ?? { products: noSpan(), merchants: noSpan(), variants: noSpan() };
    let changedAt = before?.changedAt ?? horizon;
    const { slots = new Uint16Array(BLOCK_ROWS), pricings = [], places = [undefined] } = before ?? {};
    const added: Record<'lives' | 'numbers' | 'keys' | 'starts' | 'records', number[]> = {
      lives: [],
      numbers: [],
      keys: [],
      starts: [],
      records: [],
    };
    for (const [row, from, to, isMerchant, product, merchant, keys, offers, place] of stored) {
      added.lives.push(from, to, isMerchant);
      added.numbers.push(product, merchant);
      changedAt = Math.max(changedAt, to === STILL_VALID ? from : to);
      widen(spans.products, product);
      widen(spans.merchants, merchant);
      for (const { number } of offers.variants) widen(spans.variants, number);
      for (const key of keys) added.keys.push(key ?? NaN);
      const count = added.starts.push((before?.records.length ?? 0) + added.records.length);
      slots[row % BLOCK_ROWS] = (before?.starts.length ?? 0) + count;
      added.records.push(place === null ? 0 : places.push(this.shared.places.memo(place)) - 1);
      this.addOffers(added.records, offers, pricings);
    }
    return {
      slots,
      lives: joined(Uint32Array, before?.lives, added.lives),
      numbers: joined(Uint32Array, before?.numbers, added.numbers),
      keys: joined(Float32Array, before?.keys, added.keys),
      starts: joined(Uint32Array, before?.starts, added.starts),
      records: joined(Uint32Array, before?.records, added.records),
      pricings,
      places,
      changedAt,
      spans,
    };
  }

  private addOffers(record: number[], { facetValues, variants }: Offers, pricings: Pricing[]): void {
    const addValues = (ids: readonly string[]) => {
      record.push(ids.length);
      for (const id of ids) record.push(this.facetValues.add(id));
    };
    record.push(variants.length);
    for (const { number } of variants) record.push(number);
    const seen = new Set<string>();
    const isNew = (id: string) => seen.size < seen.add(id).size;
    addValues(facetValues.filter(isNew));
    const further: string[] = [];
    for (const variant of variants) for (const id of variant.facetValues) if (isNew(id)) further.push(id);
    addValues(further);
    for (const { facetValues: ids, price, prices, later, sale } of variants) {
      const isPlain = price < INDIRECT && !prices && !later && !sale;
      const pricing = isPlain ? undefined : this.shared.pricings.memo(JSON.stringify({ price, prices, later, sale }));
      record.push(pricing ? INDIRECT + pricings.push(pricing) - 1 : price);
      addValues(ids);
    }
  }
}

function joined<Numbers extends Uint32Array | Float32Array>(
  Kind: new (length: number) => Numbers,
  before: Numbers | undefined,
  added: readonly number[],
): Numbers {
  const all = new Kind((before?.length ?? 0) + added.length);
  if (before) all.set(before);
  all.set(added, before?.length);
  return all;
}
