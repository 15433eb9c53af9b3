import { lowestPrice, type Offers, periodsOf, priceOf, variesInPrice } from '../../model/SearchDocument.ts';
import type { Filter } from '../SearchEngine.ts';
import { facetDigest } from './postings.ts';

// The order MATCHED_PRICE. A product stands in it once for each price that it has, and a scan keeps the one row that is
// its position in that search. A row says enough for most of the others to be passed over without reading the document.

const HASH_LENGTH = 4;
/** A product with more price changes than this is not examined at each, and its rows have no `needs`. */
const MAX_MOMENTS = 10;
/** A filter with more facet values is left to the documents, since each costs a look at every row. */
const MAX_TESTED_VALUES = 32;

export interface PriceRow {
  /** Empty for the main one. */
  list: string;
  price: number;
  /** Hashes of the facet values that some variant at this price has. */
  has: string;
  /** The cheapest variant comes first unless a filter asks for one of these values. Null where that is not so. */
  needs: string | null;
  /** No variant has this price outside these times. */
  since: number;
  until: number;
}

const hashOf = (facetValue: string) => facetDigest(facetValue).slice(0, HASH_LENGTH);
const hashesOf = (facetValues: readonly string[]) => [...new Set(facetValues)].map(hashOf).join('');

export function priceRowsOf(offers: Offers): PriceRow[] {
  if (!variesInPrice(offers.variants)) return [];
  return [undefined, ...Object.keys(offers.variants[0]?.prices ?? {})].flatMap((list) => rowsIn(list, offers));
}

function rowsIn(priceList: string | undefined, { facetValues, variants }: Offers): PriceRow[] {
  const byPrice = new Map<number, { values: string[]; since: number; until: number }>();
  for (const variant of variants) {
    for (const { since = -Infinity, until = Infinity, ...prices } of periodsOf(variant)) {
      const price = priceOf(prices, { priceList });
      const row = byPrice.get(price) ?? { values: [], since, until };
      row.values.push(...variant.facetValues);
      byPrice.set(price, { values: row.values, since: Math.min(row.since, since), until: Math.max(row.until, until) });
    }
  }
  const moments = new Set(variants.flatMap(({ later = [] }) => later.map(({ startsAt }) => startsAt)));
  const isExamined = moments.size <= MAX_MOMENTS;
  const lowest = new Set<number>();
  const cheapest = (isExamined ? [undefined, ...moments] : []).flatMap((pricedAt) => {
    const prices = [false, true].map((inStock) => lowestPrice(variants, { priceList, pricedAt }, inStock));
    for (const price of prices) lowest.add(price);
    return variants.filter((variant) => prices.includes(priceOf(variant, { priceList, pricedAt })));
  });
  const shared = cheapest[0]?.facetValues.filter((value) => cheapest.every((one) => one.facetValues.includes(value)));
  return [...byPrice].map(([price, { values, since, until }]) => ({
    list: priceList ?? '',
    price,
    has: hashesOf([...facetValues, ...values]),
    needs: !shared || lowest.has(price) ? null : hashesOf(values.filter((value) => !shared.includes(value))),
    since,
    until,
  }));
}

/**
 * A condition on the row `o`, at the moment `:pricedAt`. It holds for every row that is a product's position under the
 * filter, and for few others. Only hexadecimal hashes go into its text.
 */
export function mayBePosition({ facetValues, excludedFacetValues, price, reduced }: Filter): string {
  const anyIn = (column: string, values: string[]) =>
    values.map((value) => `instr(o.${column}, '${hashOf(value)}')`).join(' OR ') || 'FALSE';
  const conditions = ['o.since <= :pricedAt', ':pricedAt < o.until'];
  const asked = facetValues.flat();
  if (asked.length <= MAX_TESTED_VALUES) {
    conditions.push(...facetValues.map((group) => anyIn('has', group)));
    if (excludedFacetValues.length === 0 && !price && !reduced)
      conditions.push(`o.needs IS NULL OR ${anyIn('needs', asked)}`);
  }
  return conditions.map((condition) => `(${condition})`).join(' AND ');
}
