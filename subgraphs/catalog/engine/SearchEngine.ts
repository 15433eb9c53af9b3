import type { Bitmap } from '../../../platform/state/Bitmap.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import type { Point, Pricing, SearchDocument } from '../model/SearchDocument.ts';
import type { WordPattern } from '../model/spelling.ts';
import type { Condition, Term } from '../model/Term.ts';
import type { VectorIndex } from './VectorIndex.ts';

/**
 * Where the catalog is kept and searched. SQLite when embedded, Elasticsearch or OpenSearch when scaled out.
 * It never answers in part: a call that cannot be answered in full fails within seconds with `Unavailable`.
 */
export interface SearchEngine {
  /** For how many milliseconds a new snapshot may lack a write after which nothing more is written. */
  readonly snapshotLag: number;

  /** Makes what is missing, and refuses a format that it does not know. */
  start(): Promise<void>;

  /** Records as they are now, in the order asked for. */
  records(ids: readonly string[], kind?: Kind): Promise<(string | null)[]>;
  /** Product ids of one store or of all, drafts included, in the order of their UTF-8 bytes. Sees every finished write. */
  productIds(range: IdRange & { storeId?: string }): Promise<string[]>;
  /** Likewise, the published products with one of the tags. */
  taggedIds(range: IdRange & { tags: readonly string[] }): Promise<string[]>;
  /** Likewise, the merchants whose id starts with `prefix`. */
  merchantIds(range: IdRange & { prefix?: string }): Promise<string[]>;
  /** The published products with the tag and one of the tokens among their `exact`, by id. */
  findExact(lookup: ExactLookup): Promise<string[]>;
  /**
   * Each change is atomic, and durable once this resolves. No two calls at once, and no two changes, name one product.
   * A generator may make the changes as they are taken, so that its documents are short-lived.
   */
  write(changes: Iterable<Change>): Promise<void>;

  /** The directory holds small named things, such as stores and collections. Reads see every finished write. */
  entries(kind: string, ids: readonly string[]): Promise<(string | null)[]>;
  allEntries(kind: string): AsyncIterable<[id: string, value: string]>;
  putEntries(kind: string, entries: readonly (readonly [id: string, value: string])[]): Promise<void>;

  /**
   * Names the catalog as it stands, for `scan` and `tally` on any instance. Short, since every cursor holds it.
   * It may lag writes by 2 s (30 s under constant writes), and is never older than one that was given out before.
   */
  snapshot(): Promise<string>;
  /** Throws `SnapshotGone`. Using a snapshot keeps it for another 30 minutes, within the engine's caps. */
  scan(request: ScanRequest): Promise<Scan>;
  /** Exact at least where at most EXACT_COUNT_LIMIT products match before the flags are looked at. Throws `SnapshotGone`. */
  tally(snapshot: string, filter: Filter, wanted: Wanted, budget?: WorkBudget): Promise<Tally>;
  /** For each condition, how many documents in the scope meet it. Throws `SnapshotGone` and `BudgetLow`. */
  count(snapshot: string, scope: Scope, conditions: readonly Condition[], budget?: WorkBudget): Promise<number[]>;
  /** Likewise, how many products match the term with each score. */
  countByScore(snapshot: string, scope: Scope, term: Term, budget?: WorkBudget): Promise<Map<number, number>>;
  /** Every word in the snapshot's `words` that `isSpellable` and `fits`, and perhaps others. Throws `SnapshotGone`. */
  words(snapshot: string, pattern: WordPattern, budget?: WorkBudget): Promise<string[]>;
  /** Those of the tags that some published product has, of those with a tag from `among`. It may lag as a snapshot does. */
  tagsInUse(tags: readonly string[], among?: readonly string[]): Promise<Set<string>>;

  /** For hybrid search. Whoever opens it closes it, before the engine. */
  openVectors(): Promise<VectorIndex>;

  /** Releases expired snapshots. Called by a repeating job, whose signal may cut a long sweep short. */
  sweep(signal?: AbortSignal): Promise<void>;
  ping(): Promise<void>;
  close(): Promise<void>;
}

/** The kinds of record share snapshots and nothing else: each has its own ids. A product, wherever it is left out. */
export type Kind = 'product' | 'merchant';

/** The key of the order by distance from the filter's `originOf`. It is not stored, and never ranked. */
export const DISTANCE = 'distance';

/**
 * The key of the order by the `lowestPrice` of the variants that meet the filter. It is worked out for each search, and
 * never ranked. The filter's tags must keep to documents for which `variesInPrice` holds: a stored key serves the rest.
 */
export const MATCHED_PRICE = 'matchedPrice';

export const EXACT_COUNT_LIMIT = 10_000;
export const MAX_FOUND_EXACT = 10_000;

export class SnapshotGone extends Error {}

/** The request's budget ran low while a term was looked up. What was read is kept, so another request gets further. */
export class BudgetLow extends Error {}

/** Without a record the product is removed. Without a document it is kept and not found, as a draft is. */
export interface Change {
  kind?: Kind;
  id: string;
  storeId: string;
  record?: string;
  document?: SearchDocument;
}

export interface IdRange {
  after?: string;
  limit: number;
}

export interface ExactLookup {
  tag: string;
  tokens: readonly string[];
  /** Sees every finished write, which can be slow. Otherwise it may lag by 30 s. */
  fresh: boolean;
}

/** Its `Pricing` is that of `price`, of `MATCHED_PRICE` and of a tally. With a list, the tags must keep to documents in it. */
export interface Filter extends Pricing {
  kind?: Kind;
  /** A merchant also matches, with no points, where one of its products does with its `merchantText` added to its name. */
  term?: Term;
  /** The merchant or one of its products has one of these tags. Only such products count for the term. */
  soldIn?: string[];
  /** The document has a place, within `radius` metres if that is given. */
  near?: Point & { radius?: number };
  /** The document's place reaches this far. */
  deliversTo?: Point;
  /** The product has a tag from every group. An empty group matches nothing. */
  tags: string[][];
  excludedTags?: string[];
  /** The product has each of these among its `rangeKeys`, within the bounds. */
  ranges?: KeyRange[];
  /** One variant has a facet value from every group, none of the excluded ones, and a price within the bounds. */
  facetValues: string[][];
  excludedFacetValues: string[];
  price?: { min: number; max: number };
  /** That variant also `isReduced` in this currency. */
  reduced?: { currency?: string };
  /** With flags, that variant is also in stock and the merchant is open. */
  flags?: Flags;
}

/** What words are counted in. Only the flags of products and merchants apply, and only those that fit into a server's query. */
export type Scope = Pick<Filter, 'kind' | 'tags' | 'soldIn' | 'flags'>;

/** The bounds are included, and compared as text. */
export interface KeyRange {
  key: string;
  min: string;
  max: string;
}

export interface Flags {
  closedMerchants: Bitmap;
  soldOutProducts: Bitmap;
  soldOutVariants: Bitmap;
}

/** By score (highest first, if `ranked`), then a sort key, then the id. `descending` turns the key and the id round. */
export interface Order {
  ranked: boolean;
  key: string;
  descending: boolean;
  /** For `MATCHED_PRICE`: whether variants marked `soldOut` count only where no other meets the filter. */
  inStock?: boolean;
  /** Only products with the tag of the key's name have the key. It is for `withMissingLast`, and reaches no engine. */
  missingLast?: true;
}

/** A position in an order. The score is 0 unless the order is ranked and there is a term. No engine sees a tier: see `Tiers`. */
export type Position = readonly [score: number, key: string | number, id: string, tier?: number];

export interface ScanRequest {
  snapshot: string;
  filter: Filter;
  order: Order;
  /** Walks the order from its end to its start. */
  backward: boolean;
  /** Exclusive. No document need stand there. */
  from?: Position;
  limit: number;
  /** In `performance.now()` time. A scan that passes it stops early, but always makes some progress first. */
  deadline: number;
  /** It is charged for the work. A scan also stops early once this is low. */
  budget?: WorkBudget;
}

export interface Scan {
  /** In the order walked. Every hit passes `mayBeAvailable`, and none that passes it is left out. */
  hits: Hit[];
  /** Where to go on from: all up to here has been looked at. Left out only where nothing more is to come. */
  next?: Position;
}

export interface Hit {
  id: string;
  position: Position;
  /** By variant number, whether it met the filter in the snapshot. May be empty where the filter says nothing of variants. */
  judged: ReadonlyMap<number, boolean>;
  /** In metres, where the filter has a point to measure from. Engines agree to within a metre. */
  distance?: number;
}

/** What a tally works out beyond its counts. */
export interface Wanted {
  facets?: boolean;
  prices?: boolean;
}

/** By facet value's id. */
export interface ValueCounts extends Iterable<[id: string, count: number]> {
  readonly size: number;
  get(id: string): number | undefined;
}

export interface Tally {
  exact: boolean;
  /** The budget ran low, so it is a rougher estimate than the engine would otherwise give. */
  cutShort?: boolean;
  products: number;
  /** The variants that meet the filter, flags included. */
  variants: number;
  /** If wanted: products by the facet values of those variants. The 10,000 most frequent at least. */
  facets: ValueCounts;
  /** If wanted: of those variants. */
  prices?: { min: number; max: number };
}

/** The part of an engine that keeps small named values. */
export type EntryStore = Pick<SearchEngine, 'entries' | 'allEntries' | 'putEntries'>;
