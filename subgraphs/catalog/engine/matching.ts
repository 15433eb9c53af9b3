import { digest } from '../../../platform/crypto.ts';
import {
  isReduced,
  lowestPrice,
  metersBetween,
  type Offers,
  type Place,
  type Point,
  priceOf,
  type VariantDocument,
} from '../model/SearchDocument.ts';
import { keyOf, type Term } from '../model/Term.ts';
import type { Filter, Flags, Kind, Order, Position, Scan, ScanRequest, Tally, Wanted } from './SearchEngine.ts';

export function concernsVariants({ facetValues, excludedFacetValues, price, reduced }: Filter): boolean {
  return facetValues.length > 0 || excludedFacetValues.length > 0 || price !== undefined || reduced !== undefined;
}

function textOf({ where, scores }: Term): string {
  let text = keyOf(where);
  for (const group of scores) {
    text += '[';
    for (const { points, when } of group) text += `{${points}(${keyOf(when)})`;
  }
  return text;
}

const termDigests = new WeakMap<Term, string>();

/** Names a filter in a cache, without its flags. A term is long, so its digest stands for it. */
export function filterKeyOf({ flags, term, ...rest }: Filter): string {
  if (term && !termDigests.has(term)) termDigests.set(term, digest(textOf(term), 24));
  return JSON.stringify([term && termDigests.get(term), rest]);
}

/** Whether one and the same variant meets the facet and price filters. Stock is not looked at. */
export function meetsFilter(product: Offers, variant: VariantDocument, filter: Filter): boolean {
  const { facetValues, excludedFacetValues, price, reduced } = filter;
  if (reduced && !isReduced(variant, filter, reduced.currency)) return false;
  if (price && (priceOf(variant, filter) < price.min || priceOf(variant, filter) > price.max)) return false;
  const has = (id: string) => variant.facetValues.includes(id) || product.facetValues.includes(id);
  return facetValues.every((group) => group.some(has)) && !excludedFacetValues.some(has);
}

export function judgeVariants(product: Offers, filter: Filter): Map<number, boolean> {
  return new Map(product.variants.map((variant) => [variant.number, meetsFilter(product, variant, filter)]));
}

/** A product's key in the order `MATCHED_PRICE`. Nothing where no variant meets the filter. */
export function matchedPrice(product: Offers, filter: Filter, { inStock }: Order): number | undefined {
  const met = product.variants.filter((variant) => meetsFilter(product, variant, filter));
  return met.length > 0 ? lowestPrice(met, filter, inStock) : undefined;
}

export function isOnSale(flags: Flags, productNumber: number, merchantNumber: number): boolean {
  return !flags.closedMerchants.has(merchantNumber) && !flags.soldOutProducts.has(productNumber);
}

/**
 * Whether a scan hands on a product that `isOnSale`, for the pager to check against its live record.
 * Where every variant met the filter, the one in stock may be newer than the snapshot, so their own flags do not decide.
 */
export function mayBeAvailable(judged: ReadonlyMap<number, boolean>, flags: Flags | undefined): boolean {
  if (judged.size === 0) return true;
  const met = [...judged].filter(([, meets]) => meets);
  return met.length === judged.size || met.some(([number]) => !flags?.soldOutVariants.has(number));
}

/** Joins scans of sets that share no product. It gets only as far as all of them got. */
export function mergeScans(scans: readonly Scan[], { order, backward, limit }: ScanRequest): Scan {
  const compare = ([scoreA, keyA, idA]: Position, [scoreB, keyB, idB]: Position) => {
    const byKey = typeof keyA === 'string' ? compareBytes(keyA, String(keyB)) : keyA - Number(keyB);
    return (backward ? -1 : 1) * (scoreB - scoreA || (order.descending ? -1 : 1) * (byKey || compareBytes(idA, idB)));
  };
  const [reached] = scans.flatMap(({ next }) => (next ? [next] : [])).sort(compare);
  const sorted = scans.flatMap(({ hits }) => hits).sort((a, b) => compare(a.position, b.position));
  const hits = sorted.slice(0, limit).filter(({ position }) => !reached || compare(position, reached) <= 0);
  return { hits, next: hits.length === limit ? hits.at(-1)?.position : reached };
}

/** One that is still being added to. */
export type OpenTally = Omit<Tally, 'facets'> & { facets: Map<string, number> };

export const emptyTally = (): OpenTally => ({ exact: true, products: 0, variants: 0, facets: new Map() });

/** Counts one product, by those of its variants that meet the filter and are in stock. There must be one. */
export function addToTally(
  tally: OpenTally,
  product: Offers,
  variants: readonly VariantDocument[],
  filter: Filter,
  wanted: Wanted,
): void {
  tally.products++;
  tally.variants += variants.length;
  if (wanted.prices) {
    for (const variant of variants) {
      const price = priceOf(variant, filter);
      tally.prices ??= { min: price, max: price };
      tally.prices.min = Math.min(tally.prices.min, price);
      tally.prices.max = Math.max(tally.prices.max, price);
    }
  }
  if (wanted.facets) {
    const ids = new Set(product.facetValues);
    for (const variant of variants) for (const id of variant.facetValues) ids.add(id);
    for (const id of ids) tally.facets.set(id, (tally.facets.get(id) ?? 0) + 1);
  }
}

/** The estimate for the whole, from the tally of a sample. */
export function scaleTally({ products, variants, facets, prices }: Tally, factor: number): Tally {
  const scaled = (counted: number) => Math.round(counted * factor);
  return {
    exact: false,
    products: scaled(products),
    variants: scaled(variants),
    facets: new Map([...facets].map(([id, counted]) => [id, scaled(counted)])),
    prices,
  };
}

/** Of sets that share no product. */
export function sumTallies(tallies: readonly Tally[]): Tally {
  if (tallies.length === 1 && tallies[0]) return tallies[0];
  const sum = emptyTally();
  for (const { exact, products, variants, facets, prices } of tallies) {
    sum.exact &&= exact;
    sum.products += products;
    sum.variants += variants;
    for (const [id, count] of facets) sum.facets.set(id, (sum.facets.get(id) ?? 0) + count);
    if (!prices) continue;
    const { min, max } = sum.prices ?? prices;
    sum.prices = { min: Math.min(min, prices.min), max: Math.max(max, prices.max) };
  }
  return sum;
}

/** The name that a sort key is stored under. Each kind has orders of its own, so a walk never passes over the other. */
export const sortKeyOf = (kind: Kind | undefined, key: string): string =>
  kind === 'merchant' ? `merchant:${key}` : key;

/** The order of ids and of text keys in every engine: that of their UTF-8 bytes. */
export const compareBytes = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** What a search measures its distances from. */
export const originOf = ({ near, deliversTo }: Filter): Point | undefined => near ?? deliversTo;

export function isInRange(place: Place | undefined, { near, deliversTo }: Filter): boolean {
  if (!place) return !near && !deliversTo;
  if (near?.radius !== undefined && metersBetween(near, place) > near.radius) return false;
  return !deliversTo || metersBetween(deliversTo, place) <= (place.reach ?? -1);
}
