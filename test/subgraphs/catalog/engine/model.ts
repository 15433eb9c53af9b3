import { Bitmap } from '../../../../platform/state/Bitmap.ts';
import type {
  Change,
  Filter,
  Order,
  Position,
  ScanRequest,
} from '../../../../subgraphs/catalog/engine/SearchEngine.ts';
import type { SearchDocument, VariantDocument } from '../../../../subgraphs/catalog/model/SearchDocument.ts';
import type { Condition, Term } from '../../../../subgraphs/catalog/model/Term.ts';

// What the port says, as plainly as it can be written. It shares no logic with the engines.

export const byBytes = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));

export function comparePositions(order: Order, [scoreA, keyA, idA]: Position, [scoreB, keyB, idB]: Position) {
  const byKey = typeof keyA === 'string' ? byBytes(keyA, String(keyB)) : Math.sign(keyA - Number(keyB));
  return scoreB - scoreA || (order.descending ? -1 : 1) * (byKey || byBytes(idA, idB));
}

export function meetsCondition(document: SearchDocument, condition: Condition): boolean {
  if ('all' in condition) return condition.all.every((part) => meetsCondition(document, part));
  if ('any' in condition) return condition.any.some((part) => meetsCondition(document, part));
  const held = condition.fields.flatMap((field) => document.text[field] ?? document[field]);
  return held.some((own) =>
    condition.tokens.some((token) => (condition.prefix ? own.startsWith(token) : own === token)),
  );
}

/** Undefined where the term does not match. */
export function scoreOf(document: SearchDocument, { where, scores }: Term) {
  if (!meetsCondition(document, where)) return undefined;
  const best = scores.map((group) =>
    Math.max(0, ...group.map(({ points, when }) => (meetsCondition(document, when) ? points : 0))),
  );
  return best.reduce((sum, points) => sum + points, 0);
}

function meets(document: SearchDocument, variant: VariantDocument, filter: Filter) {
  const values = new Set([...document.facetValues, ...variant.facetValues]);
  return (
    filter.facetValues.every((group) => group.some((value) => values.has(value))) &&
    filter.excludedFacetValues.every((value) => !values.has(value)) &&
    (!filter.price || (variant.price >= filter.price.min && variant.price <= filter.price.max))
  );
}

function matches(catalog: readonly Change[], filter: Filter) {
  const { closedMerchants, soldOutProducts, soldOutVariants = Bitmap.EMPTY } = filter.flags ?? {};
  return catalog.flatMap(({ id, document }) => {
    if (!document || closedMerchants?.has(document.merchantNumber) || soldOutProducts?.has(document.number)) return [];
    const score = filter.term ? scoreOf(document, filter.term) : 0;
    const met = document.variants.filter((variant) => meets(document, variant, filter));
    const hasTags = filter.tags.every((group) => group.some((tag) => document.tags.includes(tag)));
    if (score === undefined || met.length === 0 || !hasTags) return [];
    return [{ id, document, score, met, inStock: met.filter(({ number }) => !soldOutVariants.has(number)) }];
  });
}

export type Walk = Pick<ScanRequest, 'filter' | 'order' | 'backward' | 'from'>;

export function expectedHits(catalog: readonly Change[], { filter, order, backward, from }: Walk) {
  const compare = (a: Position, b: Position) => (backward ? -1 : 1) * comparePositions(order, a, b);
  return matches(catalog, filter)
    .filter(({ document, met, inStock }) => inStock.length > 0 || met.length === document.variants.length)
    .map(({ id, document, score, met }) => ({
      id,
      position: [order.ranked ? score : 0, document.sortKeys[order.key], id] as Position,
      judged: new Map(document.variants.map((variant) => [variant.number, met.includes(variant)])),
    }))
    .filter(({ position }) => !from || compare(position, from) > 0)
    .sort((a, b) => compare(a.position, b.position));
}

export function expectedTally(catalog: readonly Change[], filter: Filter) {
  const counted = matches(catalog, filter).filter(({ inStock }) => inStock.length > 0);
  const prices = counted.flatMap(({ inStock }) => inStock.map(({ price }) => price));
  const facets = new Map<string, number>();
  for (const { document, inStock } of counted) {
    for (const value of new Set([...document.facetValues, ...inStock.flatMap((variant) => variant.facetValues)])) {
      facets.set(value, (facets.get(value) ?? 0) + 1);
    }
  }
  return {
    exact: true,
    products: counted.length,
    variants: prices.length,
    facets,
    prices: prices.length > 0 ? { min: Math.min(...prices), max: Math.max(...prices) } : undefined,
  };
}

/** Each engine has its own kind of counts. */
export const plain = (tally) => ({ ...tally, facets: new Map(tally.facets) });
