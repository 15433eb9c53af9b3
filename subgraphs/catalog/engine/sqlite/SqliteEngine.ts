/* eslint-disable @typescript-eslint/require-await -- SQLite is synchronous, and `SearchEngine` is not. */
import { LRUCache } from 'lru-cache';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { batches } from '../../../../platform/async/batches.ts';
import { Database, openDatabase } from '../../../../platform/sqlite.ts';
import { type Clock, SECOND } from '../../../../platform/time.ts';
import { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { WordPattern } from '../../model/spelling.ts';
import type { Condition, Term } from '../../model/Term.ts';
import { EVERY_PRODUCT } from '../reads.ts';
import {
  type Change,
  DISTANCE,
  type ExactLookup,
  type Filter,
  type IdRange,
  type Kind,
  MAX_FOUND_EXACT,
  type Scan,
  type ScanRequest,
  type Scope,
  type SearchEngine,
  type Tally,
  type Wanted,
} from '../SearchEngine.ts';
import type { VectorIndex } from '../VectorIndex.ts';
import { Candidates } from './Candidates.ts';
import { Columns } from './Columns.ts';
import { DocumentWriter } from './DocumentWriter.ts';
import { History } from './History.ts';
import { Matches } from './Matches.ts';
import { NearestScanner } from './NearestScanner.ts';
import { PlaceTrees } from './PlaceTrees.ts';
import { lookupQuery, withAnyTag } from './postings.ts';
import { Scanner } from './Scanner.ts';
import { migrations } from './schema.ts';
import { SqliteVectors } from './SqliteVectors.ts';
import { Tallier } from './Tallier.ts';
import { TermMatcher } from './TermMatcher.ts';
import { WordList } from './WordList.ts';

const OVERHEAD = 64;

/** What was last read from one table. It is never stale, since one process owns the file and tells it of every write. */
class RecentTexts {
  private readonly texts;

  constructor(maxCharacters: number) {
    this.texts = new LRUCache<string, { text: string | null }>({
      maxSize: maxCharacters,
      sizeCalculation: ({ text }, key) => OVERHEAD + key.length + (text?.length ?? 0),
    });
  }

  get(key: string, read: () => string | undefined): string | null {
    let known = this.texts.get(key);
    if (!known) this.texts.set(key, (known = { text: read() ?? null }));
    return known.text;
  }

  forget(key: string): void {
    this.texts.delete(key);
  }
}

const CACHE_MEGABYTES = 32;
/** Rows written between two turns of the event loop. */
const SLICE = 250;
/** The same while shoppers search. Small transactions make an import dearer, and keep a search from waiting. */
const SLICE_WHILE_SEARCHED = 40;

/** The embedded engine. One process owns its file. */
export class SqliteEngine implements SearchEngine {
  readonly snapshotLag = 0;
  private readonly database: Database;
  private readonly history: History;
  private readonly writer: DocumentWriter;
  private readonly scanner: Scanner;
  private readonly nearest: NearestScanner;
  private readonly tallier: Tallier;
  private readonly candidates: Candidates;
  private readonly matches: Matches;
  private readonly columns: Columns;
  private readonly wordList: WordList;
  private readonly recent = {
    // Enough for a page of products with 1,000 variants each.
    product: new RecentTexts(8_000_000),
    merchant: new RecentTexts(2_000_000),
    entries: new RecentTexts(2_000_000),
  };
  private readonly sql;
  private scannedAt = -Infinity;

  /** `replacedFloor` is how many replaced documents are kept for snapshots, however small the catalog. */
  constructor(path: string, clock: Clock, replacedFloor = 50_000) {
    const database = (this.database = openDatabase(path, migrations, CACHE_MEGABYTES));
    const trees = new PlaceTrees(database);
    this.history = new History(database, clock, replacedFloor);
    this.candidates = new Candidates(database, this.history);
    const matches = (this.matches = new Matches(database, this.history, this.candidates, trees));
    this.columns = new Columns(database, this.history);
    this.wordList = new WordList(database);
    this.writer = new DocumentWriter(database, this.history, trees, this.columns, this.wordList);
    this.scanner = new Scanner(database, this.history, matches, this.columns);
    this.nearest = new NearestScanner(database, this.history, matches, trees);
    this.tallier = new Tallier(this.history, matches, this.columns);
    this.sql = {
      product: database.prepare<[string], string>('SELECT record FROM products WHERE id = ?').pluck(),
      merchant: database.prepare<[string], string>('SELECT record FROM merchants WHERE id = ?').pluck(),
      merchantIds: database
        .prepare<{ prefix: string; after: string; limit: bigint }, string>(
          // No character starts with the byte FF.
          `SELECT id FROM merchants WHERE id > :after AND id >= :prefix AND id < :prefix || CAST(x'ff' AS TEXT)
           ORDER BY id LIMIT :limit`,
        )
        .pluck(),
      ids: database
        .prepare<[string, string, string | Buffer, bigint], string>(
          'SELECT id FROM products WHERE id > max(?, ?) AND id < ? ORDER BY id LIMIT ?',
        )
        .pluck(),
      entry: database.prepare<[string, string], string>('SELECT value FROM entries WHERE kind = ? AND id = ?').pluck(),
      entries: database
        .prepare<[string], [string, string]>('SELECT id, value FROM entries WHERE kind = ? ORDER BY id')
        .raw(),
      putEntry: database.prepare<[string, string, string]>('INSERT OR REPLACE INTO entries VALUES (?, ?, ?)'),
      liveIds: database
        .prepare<[string, string, bigint], string>(
          `
        SELECT d.id FROM postings p CROSS JOIN documents d ON d.row = p.rowid
        WHERE postings MATCH ? AND d.valid_to IS NULL AND d.kind = 'product' AND d.id > ? ORDER BY d.id LIMIT ?`,
        )
        .pluck(),
      anyLive: database.prepare<[string]>(`
        SELECT 1 FROM postings p CROSS JOIN documents d ON d.row = p.rowid
        WHERE postings MATCH ? AND d.valid_to IS NULL AND d.kind = 'product' ORDER BY p.rowid DESC LIMIT 1`),
    };
  }

  /** Opening the file has done it all. */
  start(): Promise<void> {
    return this.ping();
  }

  async records(ids: readonly string[], kind: Kind = 'product'): Promise<(string | null)[]> {
    return ids.map((id) => this.recent[kind].get(id, () => this.sql[kind].get(id)));
  }

  async productIds({ storeId, after = '', limit }: IdRange & { storeId?: string }): Promise<string[]> {
    // A semicolon is the character after the colon, and a blob sorts after every text.
    const [from, to] = storeId === undefined ? ['', Buffer.alloc(1)] : [`${storeId}:`, `${storeId};`];
    return this.sql.ids.all(from, after, to, BigInt(limit));
  }

  async taggedIds({ tags, after = '', limit }: IdRange & { tags: readonly string[] }): Promise<string[]> {
    return this.sql.liveIds.all(withAnyTag(tags), after, BigInt(limit));
  }

  async merchantIds({ prefix = '', after = '', limit }: IdRange & { prefix?: string }): Promise<string[]> {
    return this.sql.merchantIds.all({ prefix, after, limit: BigInt(limit) });
  }

  async findExact({ tag, tokens }: ExactLookup): Promise<string[]> {
    if (tokens.length === 0) return [];
    return this.sql.liveIds.all(
      `(${lookupQuery({ fields: ['exact'], tokens })}) AND ${withAnyTag([tag])}`,
      '',
      BigInt(MAX_FOUND_EXACT),
    );
  }

  async write(changes: readonly Change[]): Promise<void> {
    const isShared = performance.now() - this.scannedAt < SECOND;
    for (const slice of batches(changes, isShared ? SLICE_WHILE_SEARCHED : SLICE)) {
      for (const { kind = 'product', id } of slice) this.recent[kind].forget(id);
      this.writer.write(slice);
      await setImmediate();
    }
    await this.database.persist();
  }

  async entries(kind: string, ids: readonly string[]): Promise<(string | null)[]> {
    return ids.map((id) => this.recent.entries.get(`${kind} ${id}`, () => this.sql.entry.get(kind, id)));
  }

  async *allEntries(kind: string): AsyncIterable<[string, string]> {
    yield* this.sql.entries.all(kind);
  }

  async putEntries(kind: string, entries: readonly (readonly [string, string])[]): Promise<void> {
    for (const [id] of entries) this.recent.entries.forget(`${kind} ${id}`);
    this.database.transaction(() => {
      for (const [id, value] of entries) this.sql.putEntry.run(kind, id, value);
    })();
    await this.database.persist();
  }

  async snapshot(): Promise<string> {
    return String(this.history.use(String(this.history.counters().version)));
  }

  scan(request: ScanRequest): Promise<Scan> {
    this.scannedAt = performance.now();
    return (request.order.key === DISTANCE ? this.nearest : this.scanner).scan(request);
  }

  tally(snapshot: string, filter: Filter, wanted: Wanted, budget?: WorkBudget): Promise<Tally> {
    return this.tallier.tally(snapshot, filter, wanted, budget);
  }

  async count(snapshot: string, scope: Scope, conditions: readonly Condition[], budget = new WorkBudget()) {
    const within = await this.matches.find(snapshot, { ...EVERY_PRODUCT, ...scope }, budget);
    const matcher = new TermMatcher(this.candidates, budget, { mayStop: true });
    await this.columns.catchUp(this.history.use(snapshot));
    const counts: number[] = [];
    for (const condition of conditions) {
      const rows = await matcher.rowsOf(condition);
      counts.push(this.columns.count((within?.and(rows) ?? rows).view(), this.history.use(snapshot), scope));
      await matcher.charge(rows.size);
    }
    return counts;
  }

  async countByScore(snapshot: string, scope: Scope, term: Term, budget = new WorkBudget()) {
    const groups = await this.matches.byScore(snapshot, { ...EVERY_PRODUCT, ...scope, term }, budget);
    await this.columns.catchUp(this.history.use(snapshot));
    const version = this.history.use(snapshot);
    const counts = groups.map(([score, rows]) => [score, this.columns.count(rows.view(), version, scope)] as const);
    return new Map(counts.filter(([, count]) => count > 0));
  }

  async words(snapshot: string, pattern: WordPattern, budget = new WorkBudget()): Promise<string[]> {
    this.history.use(snapshot);
    return this.wordList.find(pattern, budget);
  }

  async tagsInUse(tags: readonly string[], among?: readonly string[]): Promise<Set<string>> {
    const narrowed = among ? ` AND ${withAnyTag(among)}` : '';
    const used = new Set<string>();
    for (const slice of batches(tags, SLICE)) {
      for (const tag of slice) if (this.sql.anyLive.get(withAnyTag([tag]) + narrowed)) used.add(tag);
      await setImmediate();
    }
    return used;
  }

  async openVectors(): Promise<VectorIndex> {
    const { memory, name } = this.database;
    return new SqliteVectors(memory ? name : join(dirname(name), 'vectors.db'));
  }

  async sweep(): Promise<void> {
    while (this.database.open && this.writer.sweep(SLICE) === SLICE) await setImmediate();
    // So that no shopper waits for it, after a start or an import.
    if (this.database.open) await this.columns.catchUp(this.history.counters().version);
  }

  async ping(): Promise<void> {
    this.history.counters();
    await this.database.persisted();
  }

  async close(): Promise<void> {
    this.database.close();
  }
}

/** The engine's `allEntries`, for a process that does not own the file and must leave it as it is. */
export function peekAtEntries(path: string, kind: string): [id: string, value: string][] {
  if (!existsSync(path)) return [];
  // Where there is no log, a read-only connection would make one and could not remove it.
  const database = new Database(path, { readonly: existsSync(`${path}-wal`) });
  try {
    const query = 'SELECT id, value FROM entries WHERE kind = ? ORDER BY id';
    return database.prepare<[string], [string, string]>(query).raw().all(kind);
  } finally {
    database.close();
  }
}
