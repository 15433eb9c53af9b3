import type { estypes } from '@elastic/elasticsearch';
import { EARTH_RADIUS, type Point, saleMark } from '../../model/SearchDocument.ts';
import type { Condition, Field, Term } from '../../model/Term.ts';
import type { Filter, KeyRange } from '../SearchEngine.ts';
import { FIELDS_OF, geoPoint, rangeTag, SAMPLE_BUCKETS } from './documents.ts';

export type Query = estypes.QueryDslQueryContainer;

export const allOf = (filter: Query[]): Query => ({ bool: { filter } });
export const not = (query: Query): Query => ({ bool: { must_not: query } });
export const oneOf = (should: Query[]): Query => ({ bool: { should, minimum_should_match: 1 } });
/** Matches as `filter` does, with that score. */
const worth = (boost: number, filter: Query): Query => ({ constant_score: { filter, boost } });

const pathOf = (field: Field) =>
  field === 'exact' || field === 'words' || field === 'marks' ? field : `text.${field}`;

/** `withMerchant` reads a product's `merchantText` as part of its name. */
export function conditionQuery(condition: Condition, withMerchant = false): Query {
  const queryOf = (part: Condition) => conditionQuery(part, withMerchant);
  if ('all' in condition) return allOf(condition.all.map(queryOf));
  if ('any' in condition) return condition.any.length > 0 ? oneOf(condition.any.map(queryOf)) : { match_none: {} };
  const { fields, tokens, prefix } = condition;
  const paths = [...fields.map(pathOf), ...(withMerchant && fields.includes('name') ? ['sellerText'] : [])];
  const lookUp = (path: string): Query[] => {
    if (prefix) return tokens.map((token) => ({ prefix: { [path]: token } }));
    return [tokens.length === 1 ? { term: { [path]: tokens[0] } } : { terms: { [path]: [...tokens] } }];
  };
  return tokens.length > 0 ? oneOf(paths.flatMap(lookUp)) : { match_none: {} };
}

/** Every clause has a constant score, so that a product's points depend on no other product. */
function termQuery({ where, scores }: Term): Query {
  const should = scores.map((group) => ({
    dis_max: { queries: group.map(({ points, when }) => worth(points, conditionQuery(when))) },
  }));
  return { bool: { filter: conditionQuery(where), should } };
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
  sellsTerm?: Query;
  sellsInStores?: Query;
}

/** The listed documents that have the filter's term, tags, ranges and place, and meet `conditions`. Only the term scores. */
export function filterQuery(filter: Filter, conditions: Query[], matching: Matching): Query {
  const { kind = 'product', term, tags, excludedTags = [], soldIn } = filter;
  const { sellsTerm, sellsInStores } = matching;
  const required: Query[] = [
    { term: { [FIELDS_OF[kind].listed]: true } },
    ...tags.map((group) => ({ terms: { tags: group } })),
    ...(filter.ranges ?? []).map(rangeQuery),
    ...placeQueries(filter),
    ...conditions,
  ];
  if (excludedTags.length > 0) required.push(not({ terms: { tags: excludedTags } }));
  if (soldIn) required.push(either({ terms: { tags: soldIn } }, sellsInStores));
  const must = term ? [either(termQuery(term), sellsTerm && worth(0, sellsTerm))] : [];
  return { bool: { filter: required, must } };
}

const either = (own: Query, other?: Query): Query => (other ? oneOf([own, other]) : own);
