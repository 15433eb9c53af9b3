import { randomBytes } from 'node:crypto';
import { batches } from '../../../platform/async/batches.ts';
import { coalesce } from '../../../platform/async/caching.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { jsonWithoutId, Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { allFields, type Write } from '../../../platform/state/State.ts';
import { MAX_BATCH } from '../../../platform/subgraph/writeBatch.ts';
import { HOUR } from '../../../platform/time.ts';
import { LASTING_KEYS } from './keys.ts';

const READ_AT_ONCE = 200;
/** In items, of which a commit adds two. */
const LONG_LOG = 1000;
/** How long a reader can still catch up through a log that has been replaced. */
const REPLACED_LOG_MS = HOUR;

const LOG_PREFIX = 'log:';
const logs = new Table<string>(LASTING_KEYS.logs, { codec: { encode: String, decode: String } });

const newToken = () => randomBytes(9).toString('base64url');
const append = (key: string, ...items: string[]): Write => ({ op: 'append', key, items });

/** How far a log has been read. `item` is what stood at `index`, and tells a log that was wiped or rolled back. */
interface LogCursor {
  log: string;
  index: number;
  item?: string;
}

/**
 * A table that processes keep copies of. Each commit appends the ids that it changed to a log, which needs no condition,
 * so writers of different rows never meet. A log's items are lists of ids, a token after each, and at last perhaps the
 * key of the log that goes on from it.
 */
export class LoggedTable<Row extends { id: string }> extends Table<Row> {
  constructor(key: string) {
    super(key, { codec: jsonWithoutId() });
  }

  /** The keys of those that have been written to. */
  static async keys(records: Records): Promise<string[]> {
    return [...(await allFields(records.space, logs.key)).keys()];
  }

  /** As `Transaction.edit`, and it logs the rows that change. */
  async edit(transaction: Transaction, ids: Iterable<string>): Promise<Map<string, Row>> {
    const log = await this.openLog(transaction);
    return transaction.edit(this, ids, (changed) => transaction.write(...log(changed)));
  }

  /** Has the copies read these rows again, though they have not changed. */
  async touch(transaction: Transaction, ids: readonly string[]): Promise<void> {
    if (ids.length > 0) transaction.write(...(await this.openLog(transaction))(ids));
  }

  /** Undefined where nothing has been written. */
  async endOfLog(records: Records): Promise<LogCursor | undefined> {
    const log = await records.get(logs, this.key);
    if (log === undefined) return undefined;
    const start = { log, index: 0 };
    return (await this.changesAfter(records, start))?.cursor ?? start;
  }

  /** One read while nothing has changed. Undefined where the log does not lead on from the cursor. */
  async changesAfter(records: Records, from: LogCursor): Promise<{ ids: string[]; cursor: LogCursor } | undefined> {
    const ids = new Set<string>();
    for (let cursor = from; ;) {
      const items = await records.space.range(cursor.log, cursor.index, READ_AT_ONCE);
      const last = items.at(-1);
      if (last === undefined || items[0] !== (cursor.item ?? items[0])) return undefined;
      for (const item of items) if (item.startsWith('[')) for (const id of parseStored<string[]>(item)) ids.add(id);
      if (last.startsWith(LOG_PREFIX)) {
        cursor = { log: last, index: 0 };
        continue;
      }
      cursor = { log: cursor.log, index: cursor.index + items.length - 1, item: last };
      if (items.length < READ_AT_ONCE) return { ids: [...ids], cursor };
    }
  }

  /** Goes on in a new log where this one is long. Readers follow. */
  async shortenLog(records: Records): Promise<void> {
    const log = await records.get(logs, this.key);
    if (log === undefined || (await records.space.range(log, LONG_LOG, 1)).length === 0) return;
    const next = LOG_PREFIX + newToken();
    await records.space.commit(
      [append(log, next), { op: 'expire', key: log, ttlMs: REPLACED_LOG_MS }, ...this.startLog(next)],
      [{ key: logs.key, field: this.key, value: log }],
    );
  }

  /** Makes every copy start afresh. */
  async breakLog(records: Records): Promise<void> {
    await records.space.commit([...(await this.dropLog(records)), ...this.startLog(LOG_PREFIX + newToken())]);
  }

  async drop(records: Records): Promise<void> {
    await records.space.commit([...(await this.dropLog(records)), { op: 'delete', key: this.key }]);
  }

  private async dropLog(records: Records): Promise<Write[]> {
    const log = await records.get(logs, this.key);
    return log === undefined ? [] : [{ op: 'delete', key: log }, this.setLog(null)];
  }

  private setLog(log: string | null): Write {
    return { op: 'setFields', key: logs.key, fields: [[this.key, log]] };
  }

  private startLog(log: string): Write[] {
    return [this.setLog(log), append(log, newToken())];
  }

  private async openLog(transaction: Transaction): Promise<(ids: readonly string[]) => Write[]> {
    const current = await transaction.get(logs, this.key);
    const log = current ?? LOG_PREFIX + newToken();
    return (ids) => [...(current ? [] : this.startLog(log)), append(log, JSON.stringify(ids), newToken())];
  }
}

/** A reader that is further behind than this evaluates every row again. */
const REMEMBERED_CHANGES = 20_000;

/** A merchant or product, and its bit in the flags. */
export interface Numbered {
  id: string;
  number: number;
}

/** Fills the gap before the number: an array with holes can turn into a hash table. */
function place<Item>(items: (Item | undefined)[], number: number, item: Item | undefined): void {
  while (items.length < number) items.push(undefined);
  items[number] = item;
}

function byNumber<Copy extends Numbered>(rows: Iterable<Copy>): (Copy | undefined)[] {
  const items: (Copy | undefined)[] = [];
  for (const row of rows) place(items, row.number, row);
  return items;
}

/** A state of a replica. */
export interface Mark {
  history: readonly Numbered[];
  length: number;
}

/** This process's copy of a table. */
export class Replica<Row extends { id: string }, Copy extends Numbered> {
  rows = new Map<string, Copy>();
  private numbered?: (Copy | undefined)[];
  /** Whether it has ever been synced. */
  isLoaded = false;
  private history: Numbered[] = [];
  private cursor?: LogCursor;

  /** `copy` gives rows their numbers, and leaves out those that have none. */
  constructor(
    private readonly records: Records,
    private readonly table: LoggedTable<Row>,
    private readonly copy: (rows: Row[]) => Promise<Copy[]>,
  ) {}

  /** Afterwards it has every write that was finished before the call. One read while nothing has changed. */
  readonly sync = coalesce(async () => {
    const changes = this.cursor && (await this.table.changesAfter(this.records, this.cursor));
    if (!changes) return this.reload();
    for (const ids of batches(changes.ids, MAX_BATCH)) await this.reread(ids);
    this.cursor = changes.cursor;
  });

  /** The rows at their numbers, for a pass over them all: it takes a fraction of the time of look-ups by id. */
  get byNumber(): readonly (Copy | undefined)[] {
    return (this.numbered ??= byNumber(this.rows.values()));
  }

  mark(): Mark {
    return { history: this.history, length: this.history.length };
  }

  /** Those that were added, changed or removed. Undefined where that is no longer known. */
  changedSince(mark: Mark | undefined): Numbered[] | undefined {
    return mark?.history === this.history ? this.history.slice(mark.length) : undefined;
  }

  private async reread(ids: string[]): Promise<void> {
    const copies = await this.copy((await this.records.getMany(this.table, ids)).filter((row) => row !== undefined));
    if (this.history.length > REMEMBERED_CHANGES) this.history = [];
    const gone = new Set(ids);
    for (const copy of copies) {
      gone.delete(copy.id);
      this.rows.set(copy.id, copy);
      if (this.numbered) place(this.numbered, copy.number, copy);
      this.history.push({ id: copy.id, number: copy.number });
    }
    for (const id of gone) {
      const old = this.rows.get(id);
      if (!old) continue;
      this.rows.delete(id);
      if (this.numbered) place(this.numbered, old.number, undefined);
      this.history.push({ id, number: old.number });
    }
  }

  /** The log's end is read first: a row that is newer than it is only read once more. */
  private async reload(): Promise<void> {
    const cursor = await this.table.endOfLog(this.records);
    const rows = new Map<string, Copy>();
    if (cursor) {
      for await (const batch of this.records.scan(this.table)) {
        for (const copy of await this.copy(batch.map(([, row]) => row))) rows.set(copy.id, copy);
      }
    }
    this.cursor = cursor;
    this.isLoaded = true;
    if (rows.size + this.rows.size === 0) return;
    this.rows = rows;
    this.numbered = undefined;
    this.history = [];
  }
}
