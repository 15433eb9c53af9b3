/* eslint-disable @typescript-eslint/require-await -- SQLite is synchronous, and `SearchEngine` is not. */
import { LRUCache } from 'lru-cache';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { giveWay } from '../../../../platform/async/giveWay.ts';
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
  type Flags,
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
import { Columns } from './Columns.ts';
import { FileOwner, type Owner } from './FileOwner.ts';
import { LOAD } from './IndexUpkeep.ts';
import { Matches } from './Matches.ts';
import { NearestScanner } from './NearestScanner.ts';
import { PlaceTrees } from './PlaceTrees.ts';
import { PostingLists } from './PostingLists.ts';
import { queryOf, withAnyTag } from './postings.ts';
import { Scanner } from './Scanner.ts';
import { migrations } from './schema.ts';
import { Selections } from './Selections.ts';
import { Snapshots } from './Snapshots.ts';
import { SqliteVectors } from './SqliteVectors.ts';
import { Tallies } from './Tallies.ts';
import { TermMatcher } from './TermMatcher.ts';
import { WordList } from './WordList.ts';

const OVERHEAD = 64;

/** What was last read from one table. A write that it is not told of empties it. */
class RecentTexts {
  private readonly texts;
  private writes = 0;

  constructor(maxCharacters: number) {
    this.texts = new LRUCache<string, { text: string | null }>({
      maxSize: maxCharacters,
      sizeCalculation: ({ text }, key) => OVERHEAD + key.length + (text?.length ?? 0),
    });
  }

  /** `writes` is the counter that rises with the table's. */
  get(writes: number, key: string, read: () => string | undefined): string | null {
    if (writes !== this.writes) this.texts.clear();
    this.writes = writes;
    let known = this.texts.get(key);
    if (!known) this.texts.set(key, (known = { text: read() ?? null }));
    return known.text;
  }

  /** The counter has come to `writes` with a write of these keys. */
  forget(writes: number, keys: readonly string[]): void {
    if (writes !== this.writes + 1) return;
    this.writes = writes;
    for (const key of keys) this.texts.delete(key);
  }
}

const CACHE_MEGABYTES = 8;
/** Look-ups of more records than this are an import's, and would only push shoppers' records out. */
const MAX_REMEMBERED = 200;
const MANY_ENTRIES = 50;
/** How often it looks for writes, to read them into the columns and to tidy up once they have ended. */
const WATCH_INTERVAL = SECOND;
/** A catalog of this many documents is counted ahead of the first shopper, and again after so many looks. */
const COUNTED_AHEAD = { documents: 20_000, everyLooks: 5 };

export interface SqliteOptions {
  /** How many replaced documents are kept for snapshots, however small the catalog. */
  replacedFloor?: number;
  /** Given in a process that does not own the file: the engine of the one that does. */
  owner?: Owner;
}

/** The embedded engine. One process owns its file and writes it, and any number may read it. */
export class SqliteEngine implements SearchEngine {
  readonly snapshotLag = 0;
  private readonly database: Database;
  private readonly owner: Owner;
  private readonly snapshots: Snapshots;
  private readonly scanner: Scanner;
  private readonly nearest: NearestScanner;
  private readonly lists: PostingLists;
  private readonly matches: Matches;
  private readonly columns: Columns;
  private readonly selections: Selections;
  private readonly tallies: Tallies;
  private readonly wordList: WordList;
  private readonly recent = {
    // Enough for a page of products with 1,000 variants each.
    product: new RecentTexts(8_000_000),
    merchant: new RecentTexts(2_000_000),
    entries: new RecentTexts(2_000_000),
  };
  private readonly sql;
  private watching?: NodeJS.Timeout;
  /** Those of the last scan for products. */
  private flags?: Flags;

  constructor(path: string, clock: Clock, { replacedFloor = 50_000, owner }: SqliteOptions = {}) {
    const database = (this.database = owner
      ? new Database(path, { readonly: true }).configure(CACHE_MEGABYTES)
      : openDatabase(path, migrations, CACHE_MEGABYTES));
    const trees = new PlaceTrees(database);
    this.owner = owner ?? new FileOwner(database, clock, replacedFloor);
    this.snapshots = new Snapshots(database, clock, this.owner);
    this.lists = new PostingLists(database, this.snapshots);
    this.matches = new Matches(database, this.lists, trees);
    this.columns = new Columns(database, this.snapshots);
    this.selections = new Selections(this.columns);
    this.tallies = new Tallies(this.columns);
    this.wordList = new WordList(database);
    this.scanner = new Scanner(database, this.snapshots, this.matches, this.columns, this.selections);
    this.nearest = new NearestScanner(database, this.matches, trees);
    if (!database.memory) this.watch();
    this.sql = {
      product: database.prepare<[string], string>('SELECT record FROM products WHERE id = ?').pluck(),
      merchant: database.prepare<[string], string>('SELECT record FROM merchants WHERE id = ?').pluck(),
      merchantIds: database
        .prepare<{ prefix: string; after: string; limit: bigint }, string>(
          // No character starts with the byte FF.
          `SELECT id FROM merchants WHERE id > :after AND id >= :prefix AND id < :prefix || CAST(x'ff' AS TEXT)
           ORDER BY id LIMIT +:limit`,
        )
        .pluck(),
      ids: database
        .prepare<[string, string, string | Buffer, bigint], string>(
          'SELECT id FROM products WHERE id > max(?, ?) AND id < ? ORDER BY id LIMIT +?',
        )
        .pluck(),
      entry: database.prepare<[string, string], string>('SELECT value FROM entries WHERE kind = ? AND id = ?').pluck(),
      entries: database
        .prepare<[string], [string, string]>('SELECT id, value FROM entries WHERE kind = ? ORDER BY id')
        .raw(),
      liveIds: database
        .prepare<[string, string, bigint], string>(
          `
        SELECT d.id FROM postings p CROSS JOIN documents d ON d.row = p.rowid
        WHERE postings MATCH ? AND d.valid_to IS NULL AND d.kind = 'product' AND d.id > ? ORDER BY d.id LIMIT +?`,
        )
        .pluck(),
      anyLive: database.prepare<[string]>(`
        SELECT 1 FROM postings p CROSS JOIN documents d ON d.row = p.rowid
        WHERE postings MATCH ? AND d.valid_to IS NULL AND d.kind = 'product' ORDER BY p.rowid DESC LIMIT 1`),
    };
  }

  /** A server is not ready before it has the columns, since most searches would wait for them. */
  async start(): Promise<void> {
    await this.columns.update();
    await this.countAhead();
  }

  async records(ids: readonly string[], kind: Kind = 'product'): Promise<(string | null)[]> {
    const read = (id: string) => this.sql[kind].get(id);
    if (ids.length > MAX_REMEMBERED) return this.database.reading(() => ids.map((id) => read(id) ?? null));
    const { version } = this.snapshots.refresh();
    return this.database.reading(() => ids.map((id) => this.recent[kind].get(version, id, () => read(id))));
  }

  async productIds({ storeId, after = '', limit }: IdRange & { storeId?: string }): Promise<string[]> {
    // A semicolon is the character after the colon, and a blob sorts after every text.
    const [from, to] = storeId === undefined ? ['', Buffer.alloc(1)] : [`${storeId}:`, `${storeId};`];
    return this.sql.ids.all(from, after, to, BigInt(limit));
  }

  async taggedIds({ tags, after = '', limit }: IdRange & { tags: readonly string[] }): Promise<string[]> {
    return this.sql.liveIds.all(queryOf(withAnyTag(tags)), after, BigInt(limit));
  }

  async merchantIds({ prefix = '', after = '', limit }: IdRange & { prefix?: string }): Promise<string[]> {
    return this.sql.merchantIds.all({ prefix, after, limit: BigInt(limit) });
  }

  async findExact({ tag, tokens }: ExactLookup): Promise<string[]> {
    if (tokens.length === 0) return [];
    return this.sql.liveIds.all(
      `${queryOf({ columns: ['exact'], tokens })} AND ${queryOf(withAnyTag([tag]))}`,
      '',
      BigInt(MAX_FOUND_EXACT),
    );
  }

  write(changes: Iterable<Change>): Promise<void> {
    return this.owner.write(changes);
  }

  async entries(kind: string, ids: readonly string[]): Promise<(string | null)[]> {
    const { entries } = this.snapshots.refresh();
    const read = () =>
      ids.map((id) => this.recent.entries.get(entries, `${kind} ${id}`, () => this.sql.entry.get(kind, id)));
    // Outside a transaction each statement takes the file's locks.
    return ids.length > MANY_ENTRIES ? this.database.reading(read) : read();
  }

  async *allEntries(kind: string): AsyncIterable<[string, string]> {
    yield* this.sql.entries.all(kind);
  }

  async putEntries(kind: string, entries: readonly (readonly [string, string])[]): Promise<void> {
    const before = this.snapshots.refresh().entries;
    await this.owner.putEntries(kind, entries);
    // Otherwise another write has come between.
    if (this.database.open && this.snapshots.refresh().entries === before + 1)
      this.recent.entries.forget(
        before + 1,
        entries.map(([id]) => `${kind} ${id}`),
      );
  }

  snapshot(): Promise<string> {
    return this.snapshots.newest();
  }

  /** For an engine whose `owner` this is. */
  keep(snapshot: string): Promise<void> {
    return this.owner.keep(snapshot);
  }

  scan({ budget = new WorkBudget(), ...request }: ScanRequest): Promise<Scan> {
    if (request.filter.flags && !request.filter.kind) this.flags = request.filter.flags;
    const scanner = request.order.key === DISTANCE ? this.nearest : this.scanner;
    return this.snapshots.read(request.snapshot, (version) => scanner.scan({ version, budget, ...request }));
  }

  tally(snapshot: string, filter: Filter, wanted: Wanted, budget = new WorkBudget()): Promise<Tally> {
    return this.snapshots.read(snapshot, async (version) => {
      const found = await this.matches.find(version, filter, budget);
      const rows = await this.selections.select(found, version, filter, budget);
      return this.tallies.tally({ version, rows, filter, wanted }, budget);
    });
  }

  count(snapshot: string, scope: Scope, conditions: readonly Condition[], budget = new WorkBudget()) {
    return this.snapshots.read(snapshot, async (version) => {
      const within = await this.matches.find(version, { ...EVERY_PRODUCT, ...scope }, budget);
      const matcher = new TermMatcher(this.lists, budget, { mayStop: true });
      const counts: number[] = [];
      for (const rows of await matcher.rowsOf(conditions))
        counts.push(
          rows.size && (await this.selections.select(within?.and(rows) ?? rows, version, scope, budget)).size,
        );
      return counts;
    });
  }

  countByScore(snapshot: string, scope: Scope, term: Term, budget = new WorkBudget()) {
    return this.snapshots.read(snapshot, async (version) => {
      const counts = new Map<number, number>();
      for (const [score, rows] of await this.matches.byScore(version, { ...EVERY_PRODUCT, ...scope, term }, budget)) {
        const { size } = await this.selections.select(rows, version, scope, budget);
        if (size > 0) counts.set(score, size);
      }
      return counts;
    });
  }

  words(snapshot: string, pattern: WordPattern, budget = new WorkBudget()): Promise<string[]> {
    return this.snapshots.read(snapshot, (version) => this.wordList.find(version, pattern, budget));
  }

  async tagsInUse(tags: readonly string[], among?: readonly string[]): Promise<Set<string>> {
    const narrowed = among ? ` AND ${queryOf(withAnyTag(among))}` : '';
    const used = new Set<string>();
    for (const tag of tags) {
      if (this.sql.anyLive.get(queryOf(withAnyTag([tag])) + narrowed)) used.add(tag);
      await giveWay();
    }
    return used;
  }

  async openVectors(): Promise<VectorIndex> {
    const { memory, name } = this.database;
    return new SqliteVectors(memory ? name : join(dirname(name), 'vectors.db'));
  }

  async sweep(signal?: AbortSignal): Promise<void> {
    await this.owner.sweep(signal);
    if (this.database.open) await this.columns.update();
  }

  async ping(): Promise<void> {
    this.sql.entry.get('', '');
    await this.database.persisted();
  }

  async close(): Promise<void> {
    clearTimeout(this.watching);
    this.watching = undefined;
    if (this.owner instanceof FileOwner) await this.owner.close();
    this.database.close();
  }

  /** A first page with facets then has only the changes since to count. It takes no lease, so snapshots can still lapse. */
  private async countAhead(): Promise<void> {
    const { version, live } = this.snapshots.refresh();
    if (live < COUNTED_AHEAD.documents) return;
    const [filter, budget] = [{ ...EVERY_PRODUCT, flags: this.flags }, new WorkBudget()];
    const rows = await this.selections.select(undefined, version, filter, budget);
    await this.tallies.tally({ version, rows, filter, wanted: { facets: true, prices: true } }, budget);
    await this.selections.select(undefined, version, {}, budget);
    await this.wordList.catchUp(version, budget);
  }

  /** So that no shopper waits for the columns after an import. The job that sweeps reports what fails here. */
  private watch(looks = 0, seen?: number, quietLooks = 0): void {
    const look = async () => {
      const { version } = this.snapshots.refresh();
      await this.columns.update();
      if (version === seen && looks % COUNTED_AHEAD.everyLooks === 0) await this.countAhead();
      quietLooks = version === seen && this.owner.writes !== undefined ? quietLooks + 1 : 0;
      seen = version;
      // The second time, what may have been a pause in a load has proved to be its end.
      if (quietLooks === 1 || quietLooks === 1 + LOAD.pauseMs / WATCH_INTERVAL) await this.owner.sweep();
    };
    const again = () => this.watching && this.watch(looks + 1, seen, quietLooks);
    this.watching = setTimeout(() => void look().then(again, again), WATCH_INTERVAL).unref();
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
