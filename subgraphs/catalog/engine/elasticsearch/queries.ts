import type { estypes } from '@elastic/elasticsearch';
import {
  EARTH_RADIUS,
  EXACT_POINTS,
  FIELD_POINTS,
  type Point,
  saleMark,
  TEXT_FIELDS,
} from '../../model/SearchDocument.ts';
import type { Term } from '../../model/text.ts';
import type { Filter, KeyRange } from '../SearchEngine.ts';
import { FIELDS_OF, geoPoint, rangeTag, SAMPLE_BUCKETS } from './documents.ts';

export type Query = estypes.QueryDslQueryContainer;

export const allOf = (filter: Query[]): Query => ({ bool: { filter } });
export const not = (query: Query): Query => ({ bool: { must_not: query } });
export const oneOf = (should: Query[]): Query => ({ bool: { should, minimum_should_match: 1 } });
/** Matches as `filter` does, with that score. */
const worth = (boost: number, filter: Query): Query => ({ constant_score: { filter, boost } });

/** A typo in the best field earns less than the right word in the worst. A power of two keeps float sums exact. */
const TYPO_SHARE = 1 / 16;
/** Each costs an automaton for every field. */
const MAX_FORGIVEN_TOKENS = 8;

const FIELDS = TEXT_FIELDS.map((name) => ({ field: `text.${name}`, points: FIELD_POINTS[name] }));
const MERCHANT_FIELD = { field: 'sellerText', points: 0 };

/** Every clause has a constant score, so that a product's points depend on no other product. */
export function termQuery(
  { tokens, exact, prefix }: Term,
  typoTolerance: boolean,
  { withMerchant = false } = {},
): Query {
  const fields = withMerchant ? [...FIELDS, MERCHANT_FIELD] : FIELDS;
  const forgiven = typoTolerance ? tokens.filter((token) => editsFor(token) > 0).slice(0, MAX_FORGIVEN_TOKENS) : [];
  const should: Query[] = [];
  if (tokens.length > 0)
    should.push({ bool: { must: tokens.map((token) => bestField(fields, token, forgiven.includes(token))) } });
  if (exact !== undefined) should.push(worth(EXACT_POINTS, { term: { exact } }));
  if (prefix === undefined) return should.length > 0 ? oneOf(should) : { match_none: {} };
  return { bool: { filter: { prefix: { words: prefix } }, should, minimum_should_match: tokens.length > 0 ? 1 : 0 } };
}

function bestField(fields: { field: string; points: number }[], token: string, forgive: boolean): Query {
  const queries = fields.flatMap(({ field, points }) => {
    const found = worth(points, { term: { [field]: token } });
    if (!forgive) return found;
    // The default rewrite keeps the 50 best words of each shard, which would make a match depend on other products.
    const near = { value: token, fuzziness: editsFor(token), prefix_length: 1, rewrite: 'constant_score' };
    return [found, worth(points * TYPO_SHARE, { fuzzy: { [field]: near } })];
  });
  return { dis_max: { queries } };
}

/** A token with a digit is a size or a model, where a near miss is another product. */
function editsFor(token: string): number {
  if (/\p{N}/u.test(token)) return 0;
  const { length } = Array.from(token);
  return length >= 9 ? 2 : length >= 5 ? 1 : 0;
}

/** No query compares a distance with a field, so a script does. These radii filter out most documents before the script runs. */
const REACH_CLASSES = [2000, 8000, 32_000, 128_000];
const REACHES = "doc['reach'].size() > 0 && doc['location'].arcDistance(params.lat, params.lon) <= doc['reach'].value";

const within = (point: Point, meters = Infinity): Query =>
  meters < Math.PI * EARTH_RADIUS
    ? { geo_distance: { location: geoPoint(point), distance: `${Math.max(meters, 0.001).toFixed(3)}m` } }
    : { exists: { field: 'location' } };

/** `isInRange` as queries. */
function placeQueries({ near, deliversTo }: Filter): Query[] {
  return [...(near ? [within(near, near.radius)] : []), ...(deliversTo ? reaching(deliversTo) : [])];
}

function reaching(point: Point): Query[] {
  const should = [...REACH_CLASSES, undefined].map((most, i) => ({
    bool: { filter: [{ range: { reach: { gte: REACH_CLASSES[i - 1] ?? 0, lte: most } } }, within(point, most)] },
  }));
  return [oneOf(should), { script: { script: { source: REACHES, params: geoPoint(point) } } }];
}

/**
 * With one point to a document every `mode` means the same. But under the default, only ascending orders go through a
 * shortcut of Lucene's, and a cursor needs the very same distances in both directions.
 */
export function byDistance(origin: Point, order: estypes.SortOrder): estypes.SortCombinations[] {
  return [{ _geo_distance: { location: geoPoint(origin), order, unit: 'm', mode: 'max' } }, { id: order }];
}

const rangeQuery = ({ key, min, max }: KeyRange): Query => ({
  range: { tags: { gte: rangeTag(key, min), lte: rangeTag(key, max) } },
});

export const someVariant = (query: Query): Query => ({ nested: { path: 'variants', query, score_mode: 'none' } });

/** A fair sample: about that share of the products. */
export const sample = (share: number): Query => ({ range: { lot: { lt: Math.ceil(share * SAMPLE_BUCKETS) } } });

export const priceField = ({ priceList }: Filter): string =>
  priceList === undefined ? 'variants.price' : `variants.prices.${priceList}`;

/** Of the nested documents of a variant, matches the one with the prices that the filter means. */
export function inPeriod({ pricedAt }: Filter): Query {
  if (pricedAt === undefined) return not({ exists: { field: 'variants.since' } });
  const outside = [
    { range: { 'variants.since': { gt: pricedAt } } },
    { range: { 'variants.until': { lte: pricedAt } } },
  ];
  return { bool: { must_not: outside } };
}

/** What a filter asks of one variant, stock aside. */
export function variantConditions(filter: Filter): Query[] {
  const { facetValues, excludedFacetValues, price, reduced } = filter;
  return [
    ...facetValues.map((group) => ({ terms: { 'variants.has': group } })),
    ...(excludedFacetValues.length > 0 ? [not({ terms: { 'variants.has': excludedFacetValues } })] : []),
    ...(price ? [{ range: { [priceField(filter)]: { gte: price.min, lte: price.max } } }] : []),
    ...(reduced ? [reducedIn(reduced.currency)] : []),
    ...((price ?? reduced) ? [inPeriod(filter)] : []),
  ];
}

/** `isReduced` as a query. */
function reducedIn(currency: string | undefined): Query {
  const marked = (mark: string): Query => ({ term: { 'variants.has': mark } });
  const byMain = allOf([marked(saleMark(true)), not(marked(saleMark(false, currency)))]);
  return oneOf([marked(saleMark(true, currency)), byMain]);
}

/** What a filter needs to become a query. The queries are there where it is about merchants: see `MerchantJoin`. */
export interface Matching {
  typoTolerance: boolean;
  sellsTerm?: Query;
  sellsInStores?: Query;
}

/** The listed documents that have the filter's term, tags, ranges and place, and meet `conditions`. Only the term scores. */
export function filterQuery(filter: Filter, conditions: Query[], matching: Matching): Query {
  const { kind = 'product', term, tags, excludedTags = [], soldIn } = filter;
  const { typoTolerance, sellsTerm, sellsInStores } = matching;
  const required: Query[] = [
    { term: { [FIELDS_OF[kind].listed]: true } },
    ...tags.map((group) => ({ terms: { tags: group } })),
    ...(filter.ranges ?? []).map(rangeQuery),
    ...placeQueries(filter),
    ...conditions,
  ];
  if (excludedTags.length > 0) required.push(not({ terms: { tags: excludedTags } }));
  if (soldIn) required.push(either({ terms: { tags: soldIn } }, sellsInStores));
  const must = term ? [either(termQuery(term, typoTolerance), sellsTerm && worth(0, sellsTerm))] : [];
  return { bool: { filter: required, must } };
}

const either = (own: Query, other?: Query): Query => (other ? oneOf([own, other]) : own);
