import { setImmediate as nextTurn } from 'node:timers/promises';
import { CodedError } from '../errors.ts';
import { fieldBatches, type Space } from '../state/State.ts';
import { withLock } from '../state/withLock.ts';
import { type Clock, SECOND } from '../time.ts';
import { ALL_OWNERS, boundsOf, EXPIRY_INDEX, idOfEntry, type IndexRange, OWNER_PREFIX, type Table } from './Table.ts';
import { Transaction } from './Transaction.ts';

/** The lock only makes writers take turns and guards nothing, so its lease can be short. */
const CONFLICT_LOCK = { leaseMs: 2 * SECOND, waitMs: 30 * SECOND };
const MAX_ATTEMPTS = 500;
const SWEEP_BATCH = 500;

export interface IndexQuery extends IndexRange {
  limit: number;
  /** The `cursor` of the page before. It stays good when rows come and go. */
  after?: string;
  descending?: boolean;
}

export interface Page<Row> {
  /** Fewer than `limit` where some have expired or were deleted just now. Only a missing `cursor` means the end. */
  rows: [id: string, row: Row][];
  cursor?: string;
}

/** `size` is in characters of stored text. Rows count until they are swept. */
export interface Usage {
  rows: number;
  size: number;
}

/** The tables in one space of the state. Any of them can change together in one transaction. */
export class Records {
  constructor(
    readonly space: Space,
    readonly clock: Clock,
    /** For what can be made again: a transaction then does not wait until it would survive a power cut. */
    private readonly isVolatile = false,
  ) {}

  async get<Row, Index extends string>(table: Table<Row, Index>, id: string): Promise<Row | undefined> {
    const [row] = await this.getMany(table, [id]);
    return row;
  }

  /** In the order asked for. */
  async getMany<Row, Index extends string>(
    table: Table<Row, Index>,
    ids: readonly string[],
  ): Promise<(Row | undefined)[]> {
    const texts = ids.length > 0 ? await this.space.fields(table.key, ids) : [];
    const now = this.clock();
    return ids.map((id, at) => table.rowOf(texts[at], id, now));
  }

  /** Every row that is there throughout, at least once, in no order and a batch at a time. */
  async *scan<Row, Index extends string>(table: Table<Row, Index>): AsyncGenerator<[id: string, row: Row][]> {
    for await (const batch of fieldBatches(this.space, table.key)) {
      const now = this.clock();
      yield present(batch.map(([id, text]) => [id, table.rowOf(text, id, now)]));
    }
  }

  /** As `scan`, a row at a time. */
  async *rows<Row, Index extends string>(table: Table<Row, Index>): AsyncGenerator<[id: string, row: Row]> {
    for await (const batch of this.scan(table)) yield* batch;
  }

  /** All of a small table, by id. */
  async all<Row, Index extends string>(table: Table<Row, Index>): Promise<Map<string, Row>> {
    const all = new Map<string, Row>();
    for await (const rows of this.scan(table)) for (const [id, row] of rows) all.set(id, row);
    return all;
  }

  /** A page of rows in the order of an index. A row may have changed since it was listed, so check it before acting. */
  async list<Row, Index extends string>(
    table: Table<Row, Index>,
    index: NoInfer<Index>,
    query: IndexQuery,
  ): Promise<Page<Row>> {
    const { limit, after, descending = false } = query;
    const bounds = boundsOf(query);
    if (after !== undefined) {
      // A cursor may come from a client, so it can narrow the range and never widen it.
      const last = Buffer.from(after, 'base64url');
      if (descending && last.compare(Buffer.from(bounds.to)) < 0) bounds.to = last.toString();
      if (!descending && last.compare(Buffer.from(bounds.from)) >= 0) bounds.from = `${last.toString()}\x01`;
    }
    const entries = await this.space.members(table.indexKey(index), bounds, limit + 1, descending);
    const last = entries.length > limit ? entries[limit - 1] : undefined;
    const ids = entries.slice(0, limit).map(idOfEntry);
    const rows = await this.getMany(table, ids);
    return {
      rows: present(ids.map((id, at) => [id, rows[at]])),
      cursor: last && Buffer.from(last).toString('base64url'),
    };
  }

  /** All pages of `list`, each of `limit` rows at most. */
  async *walk<Row, Index extends string>(
    table: Table<Row, Index>,
    index: NoInfer<Index>,
    query: IndexQuery,
  ): AsyncGenerator<[id: string, row: Row][]> {
    for (let { after } = query; ;) {
      const { rows, cursor } = await this.list(table, index, { ...query, after });
      if (rows.length > 0) yield rows;
      if (cursor === undefined) return;
      after = cursor;
      await nextTurn();
    }
  }

  /** Expired rows count until they are swept. */
  count<Row, Index extends string>(
    table: Table<Row, Index>,
    index: NoInfer<Index>,
    range: IndexRange = {},
  ): Promise<number> {
    return this.space.countMembers(table.indexKey(index), boundsOf(range));
  }

  /** Of one owner's rows, or of all. The table needs `ownerOf`. */
  async usage<Row, Index extends string>(table: Table<Row, Index>, owner?: string): Promise<Usage> {
    const names = [owner === undefined ? ALL_OWNERS : OWNER_PREFIX + owner];
    const [[rows = 0], [size = 0]] = await Promise.all([
      this.space.totals(table.usageKey('rows'), names),
      this.space.totals(table.usageKey('size'), names),
    ]);
    return { rows, size };
  }

  /** The owners with the most usage, who are evicted first when a table is full. */
  async largestOwners<Row, Index extends string>(
    table: Table<Row, Index>,
    measure: keyof Usage,
    limit: number,
  ): Promise<[owner: string, amount: number][]> {
    const totals = await this.space.largestTotals(table.usageKey(measure), limit + 1);
    const owners = totals.filter(([name]) => name !== ALL_OWNERS).slice(0, limit);
    return owners.map(([name, amount]) => [name.slice(OWNER_PREFIX.length), amount]);
  }

  /**
   * Runs `work` and commits what it wrote, starting over where another writer changed a row that it read. So `work` must
   * have no other effect. After a conflict it takes a lock, which holds off all first attempts: otherwise a stream of
   * small writes could starve a large one. Writers that never touch the same rows should name different locks.
   */
  async transact<T>(work: (transaction: Transaction) => T | Promise<T>, lock = 'writes'): Promise<T> {
    const attempt = async (isFirst: boolean) => {
      const transaction = new Transaction(this.space, this.clock());
      if (isFirst) transaction.require({ key: `lock:${lock}`, value: null });
      const result = await work(transaction);
      return (await transaction.commit()) && { result };
    };
    const retry = async () => {
      for (let attempts = 1; attempts < MAX_ATTEMPTS; attempts++) {
        const outcome = await attempt(false);
        if (outcome) return outcome;
      }
      throw new CodedError('LOCK_TIMEOUT', 'Too many writes are under way at once. Try again shortly.');
    };
    const { result } = (await attempt(true)) || (await withLock(this.space, lock, retry, CONFLICT_LOCK));
    // Outside the lock, so that writers who take turns still share an fsync. Work that only read waits for what it saw.
    if (!this.isVolatile) await this.space.sync();
    return result;
  }

  /**
   * Deletes the rows that have expired. Reads already leave them out, so only storage and usage wait for this.
   * Where other rows depend on them, `remove` takes over, and must delete each that still reads as missing.
   */
  async sweep<Row, Index extends string>(
    table: Table<Row, Index>,
    signal?: AbortSignal,
    // `edit` leaves an expired row out of its map, which deletes it, and keeps one that has been renewed.
    remove = (ids: string[]): Promise<unknown> => this.transact((transaction) => transaction.edit(table, ids)),
  ): Promise<void> {
    const [key, expired] = [table.indexKey(EXPIRY_INDEX), boundsOf({ to: Math.floor(this.clock()) + 1 })];
    for (;;) {
      signal?.throwIfAborted();
      const entries = await this.space.members(key, expired, SWEEP_BATCH);
      if (entries.length > 0) await remove(entries.map(idOfEntry));
      const last = entries[SWEEP_BATCH - 1];
      if (last === undefined) return;
      expired.from = `${last}\x01`;
      await nextTurn();
    }
  }

  /** Builds the indexes and the usage anew from the rows. It is for a migration, while no one else writes the table. */
  async reindex<Row, Index extends string>(table: Table<Row, Index>): Promise<void> {
    await this.space.commit(table.derivedKeys.map((key) => ({ op: 'delete', key })));
    const seen = new Set<string>();
    for await (const batch of fieldBatches(this.space, table.key)) {
      const fresh = batch.filter(([id]) => !seen.has(id) && seen.add(id));
      await this.space.commit(table.derivedWrites(fresh.map(([id, after]) => ({ id, before: null, after }))));
    }
  }

  /** Deletes all rows at once. */
  async drop<Row, Index extends string>(table: Table<Row, Index>): Promise<void> {
    await this.space.commit([table.key, ...table.derivedKeys].map((key) => ({ op: 'delete', key })));
  }
}

const present = <Row>(rows: [string, Row | undefined][]) =>
  rows.filter((pair): pair is [string, Row] => pair[1] !== undefined);
