import { memoize } from '../../../../platform/async/caching.ts';
import { digest } from '../../../../platform/crypto.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import { periodsOf, type SearchDocument } from '../../model/SearchDocument.ts';
import { type Lookup, TEXT_FIELDS } from '../../model/Term.ts';
import type { Filter, Kind } from '../SearchEngine.ts';

// Filters are tokens too. What they find is a superset of what matches: they know a price only by its band, and not which
// variant has which value.

export const COLUMNS = [...TEXT_FIELDS, 'exact', 'words', 'filters'] as const;
export type Column = (typeof COLUMNS)[number];

/** One of the columns holds one of the tokens, or with `prefix` a token that starts with one. */
export interface Probe {
  columns: readonly Column[];
  tokens: readonly string[];
  prefix?: boolean;
}

const ALL = { product: 'all', merchant: 'merchant' };
const REDUCED = 'reduced';
const BAND_RATIO = 1.25;

export const facetDigest = memoize(20_000, (text) => digest(text, 20));
const hashTag = (tag: string) => `t${digest(tag, 20)}`;
const hashSharedTag = memoize(20_000, hashTag);
/** Tags that few documents share would only push the others out of the memo. */
const tagToken = (tag: string) => (/^(product|noun|gtin|part):/.test(tag) ? hashTag(tag) : hashSharedTag(tag));
const facetToken = (id: string) => `f${facetDigest(id)}`;
const merchantToken = (token: string) => `s${token}`;
const markToken = (mark: string) => `k${mark}`;
const bandOf = (price: number) => Math.floor(Math.log1p(Math.max(price, 0)) / Math.log(BAND_RATIO));
const priceToken = (band: number, list = '') => `p${band}${list.toLowerCase()}`;

/** A document's row of the postings table. A token may repeat. */
export function postingsOf(kind: Kind, document: SearchDocument): string[] {
  const { text, merchantText = [], exact, words, marks, tags, facetValues, variants } = document;
  const ofOffers = new Set(facetValues.map(facetToken));
  for (const variant of variants) {
    for (const id of variant.facetValues) ofOffers.add(facetToken(id));
    for (const { price, prices = {}, sale } of periodsOf(variant)) {
      if (sale) ofOffers.add(REDUCED);
      ofOffers.add(priceToken(bandOf(price)));
      for (const [list, listed] of Object.entries(prices)) ofOffers.add(priceToken(bandOf(listed), list));
    }
  }
  const filters = [ALL[kind], ...ofOffers].concat(
    merchantText.map(merchantToken),
    marks.map(markToken),
    tags.map(tagToken),
  );
  return [...TEXT_FIELDS.map((field) => text[field]), exact, words, filters].map((tokens) => tokens.join(' '));
}

const anyFilter = (tokens: readonly string[], prefix?: boolean): Probe => ({ columns: ['filters'], tokens, prefix });

export const withAnyTag = (tags: readonly string[]): Probe => anyFilter(tags.map(tagToken));
export const everyDocument = (kind: Kind = 'product'): Probe => anyFilter([ALL[kind]]);

/** A document meets the look-up if it meets any of these. */
export function probesOf({ fields, tokens, prefix }: Lookup, withMerchant = false): Probe[] {
  const columns = fields.filter((field) => field !== 'marks');
  const probes: Probe[] = columns.length > 0 ? [{ columns, tokens, prefix }] : [];
  if (fields.includes('marks')) probes.push(anyFilter(tokens.map(markToken), prefix));
  if (withMerchant && fields.includes('name')) probes.push(anyFilter(tokens.map(merchantToken), prefix));
  return probes;
}

/** A document that meets a filter's facet values and price meets all of these. */
export function probesOfOffers({ facetValues, reduced, price, priceList }: Filter): Probe[] {
  const probes = facetValues.map((group) => anyFilter(group.map(facetToken)));
  if (reduced) probes.push(anyFilter([REDUCED]));
  if (price) {
    const from = bandOf(price.min);
    const to = bandOf(Math.min(price.max, Number.MAX_SAFE_INTEGER));
    probes.push(anyFilter(Array.from({ length: to - from + 1 }, (_, i) => priceToken(from + i, priceList))));
  }
  return probes;
}

export const quoted = (token: string): string => `"${token.replaceAll('"', '""')}"`;

/** For FTS5. The empty phrase finds nothing. */
export function queryOf({ columns, tokens, prefix }: Probe): string {
  return `{${columns.join(' ')}}:(${tokens.map((token) => quoted(token) + (prefix ? '*' : '')).join(' OR ') || '""'})`;
}

/** The rows that a query finds, above one row and up to another. One JSON text is much quicker than a row at a time. */
export const ROWS_FOUND = 'FROM postings WHERE postings MATCH ? AND rowid > ? AND rowid <= ?';

/** FTS5 applies a bound only if it is an integer. */
export type RowsFound = [query: string, after: bigint, upTo: bigint];

/** The name of a table of FTS5's tokens, with a `row` for each or one for each `col` that holds it. */
export function tokenTable(database: Database, kind: 'row' | 'col'): string {
  database.exec(`
    PRAGMA temp_store = MEMORY;
    CREATE VIRTUAL TABLE IF NOT EXISTS temp.tokens_by_${kind} USING fts5vocab (main, postings, ${kind})`);
  return `tokens_by_${kind}`;
}
