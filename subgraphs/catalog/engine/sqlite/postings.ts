import { memoize } from '../../../../platform/async/caching.ts';
import { digest } from '../../../../platform/crypto.ts';
import { periodsOf, type SearchDocument } from '../../model/SearchDocument.ts';
import { type Lookup, TEXT_FIELDS } from '../../model/Term.ts';
import type { Filter, Kind } from '../SearchEngine.ts';

// Filters are tokens too, so that FTS5 intersects them with the term. What it finds is a superset of what matches: it
// knows a price only by its band, and not which variant has which value.

const ALL = { product: 'all', merchant: 'merchant' };
const REDUCED = 'reduced';
const BAND_RATIO = 1.25;

export const facetDigest = memoize(20_000, (text) => digest(text, 20));
const tagToken = (tag: string) => `t${facetDigest(tag)}`;
const facetToken = (id: string) => `f${facetDigest(id)}`;
const merchantToken = (token: string) => `s${token}`;
const markToken = (mark: string) => `k${mark}`;
const bandOf = (price: number) => Math.floor(Math.log1p(Math.max(price, 0)) / Math.log(BAND_RATIO));
const priceToken = (band: number, list = '') => `p${band}${list}`;

const quote = (token: string) => `"${token.replaceAll('"', '""')}"`;
const anyFilter = (tokens: string[]) => `filters:(${tokens.join(' OR ') || 'none'})`;

/** A document's row of the postings table. */
export function postingsOf(kind: Kind, document: SearchDocument): string[] {
  const { text, merchantText = [], exact, words, marks, tags, facetValues, variants } = document;
  const periods = variants.flatMap(periodsOf);
  const filters = new Set([
    ALL[kind],
    ...merchantText.map(merchantToken),
    ...marks.map(markToken),
    ...tags.map(tagToken),
    ...[...new Set([...facetValues, ...variants.flatMap((variant) => variant.facetValues)])].map(facetToken),
    ...(periods.some(({ sale }) => sale) ? [REDUCED] : []),
    ...periods.map(({ price }) => priceToken(bandOf(price))),
    ...periods.flatMap(({ prices = {} }) =>
      Object.entries(prices).map(([list, price]) => priceToken(bandOf(price), list)),
    ),
  ]);
  return [...TEXT_FIELDS.map((field) => text[field]), exact, words, [...filters]].map((tokens) => tokens.join(' '));
}

export const withAnyTag = (tags: readonly string[]): string => anyFilter(tags.map(tagToken));
export const everyDocument = (kind: Kind = 'product'): string => anyFilter([ALL[kind]]);

export function lookupQuery({ fields, tokens, prefix }: Lookup, withMerchant = false): string {
  const anyIn = (columns: readonly string[], spelled: readonly string[]) =>
    `{${columns.join(' ')}}:(${spelled.map((token) => quote(token) + (prefix ? '*' : '')).join(' OR ')})`;
  const columns = fields.filter((field) => field !== 'marks');
  const filters = [
    ...(fields.includes('marks') ? tokens.map(markToken) : []),
    ...(withMerchant && fields.includes('name') ? tokens.map(merchantToken) : []),
  ];
  const ways = [
    columns.length > 0 && tokens.length > 0 && anyIn(columns, tokens),
    filters.length > 0 && anyIn(['filters'], filters),
  ];
  return ways.filter(Boolean).join(' OR ') || anyFilter([]);
}

/** An FTS5 query for all but the term, or nothing where that lets every document through. */
export function queryOf(filter: Filter): string | undefined {
  const { kind, tags, excludedTags = [], facetValues, price, priceList } = filter;
  const parts = [...tags.map(withAnyTag), ...facetValues.map((group) => anyFilter(group.map(facetToken)))];
  if (filter.reduced) parts.push(anyFilter([REDUCED]));
  if (price) {
    const from = bandOf(price.min);
    const to = bandOf(Math.min(price.max, Number.MAX_SAFE_INTEGER));
    parts.push(anyFilter(Array.from({ length: to - from + 1 }, (_, i) => priceToken(from + i, priceList))));
  }
  if (kind === 'merchant' && parts.length > 0) parts.push(everyDocument(kind));
  if (excludedTags.length === 0) return parts.join(' AND ') || undefined;
  return `((${parts.join(' AND ') || everyDocument(kind)}) NOT ${withAnyTag(excludedTags)})`;
}
