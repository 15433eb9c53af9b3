import { Cached } from '../../../platform/async/caching.ts';
import { waitAtMost } from '../../../platform/async/timeouts.ts';
import { isOutage } from '../../../platform/errors.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import { readEntries, readJsonEntries } from '../engine/reads.ts';
import type { EntryStore } from '../engine/SearchEngine.ts';

/** Without a value it marks a deletion, which must outrank an older copy. */
interface Row<T> {
  revision: number;
  value?: T;
}

type Rows<T> = Map<string, Row<T>>;

/** The row that every write raises, so that writes are serialised and one read tells whether the copy is current. */
const HEAD = '#head';
/** How long a read waits for the state once the copy has answered. */
const STATE_WAIT_MS = 250;

export const copyKindOf = (kind: string): string => `${kind}Copy`;

/** The values in the engine's entries of `copyKindOf(kind)`, for a tool that reads them without a running catalog. */
export function valuesInCopy<T>(entries: readonly (readonly [id: string, text: string])[]): Map<string, T> {
  return valuesOf(parseRows<T>(entries));
}

/**
 * Settings of one kind, by id. The state owns them, and changes them by compare-and-set. The search engine holds a copy
 * of every acknowledged write, so they can be read while either is down, and survive the loss of either.
 * Where the two differ, the row with the higher revision wins, so a restore of one cannot undo a revocation.
 */
export class SettingsTable<T> {
  private readonly table: Table<Row<T>>;
  private readonly copyKind: string;
  private readonly migrated: Cached<void>;

  /** `announce` is called with the ids that a write has changed. */
  constructor(
    private readonly records: Records,
    private readonly engine: EntryStore,
    readonly kind: string,
    private readonly announce: (ids: string[]) => Promise<void>,
  ) {
    this.table = new Table(`settings:${kind}`);
    this.copyKind = copyKindOf(kind);
    this.migrated = new Cached(() => this.migrate(), Infinity, records.clock);
  }

  async all(): Promise<Map<string, T>> {
    return valuesOf(await this.read());
  }

  /** It rises with every write, and is cheap to read. */
  async revision(): Promise<number> {
    return revisionOf(await this.read([HEAD]), HEAD);
  }

  /** A write that is under way may show in the revision and not yet in the values. */
  async allWithRevision(): Promise<{ values: Map<string, T>; revision: number }> {
    const rows = await this.read();
    return { values: valuesOf(rows), revision: revisionOf(rows, HEAD) };
  }

  /** In the order asked for. */
  async get(ids: readonly string[]): Promise<(T | undefined)[]> {
    const rows = await this.read([HEAD, ...ids]);
    return ids.map((id) => rows.get(id)?.value);
  }

  /**
   * Stores what `edit` sets in the map or deletes from it. It runs again after a conflict, so it must have no other effect.
   * While the engine is down the change takes effect and `Unavailable` is thrown, since it has no copy yet.
   */
  change<Result>(edit: (values: Map<string, T>) => Result): Promise<Result> {
    return this.write(edit);
  }

  /** Gives each side what only the other has. */
  synchronize(): Promise<void> {
    return this.write(() => undefined);
  }

  /** As `synchronize`, after a cheap check that there is something to do. */
  async synchronizeIfBehind(): Promise<void> {
    const [stored, copy] = await Promise.all([this.readState([HEAD]), this.readCopy([HEAD])]);
    if (revisionOf(stored, HEAD) !== revisionOf(copy, HEAD)) await this.synchronize();
  }

  /** Adds a backup's values. What has been written or deleted since stays so, unless `replaces` says otherwise. */
  restore(texts: ReadonlyMap<string, string>, replaces: (current: T) => boolean = () => false): Promise<void> {
    return this.write((values, deleted) => {
      for (const [id, text] of texts) {
        const current = values.get(id);
        if (text !== '' && (current === undefined ? !deleted.has(id) : replaces(current)))
          values.set(id, parseStored<T>(text));
      }
    });
  }

  private async write<Result>(edit: (values: Map<string, T>, deleted: ReadonlySet<string>) => Result): Promise<Result> {
    const { result, changed, uncopied } = await this.records.transact(async (transaction) => {
      // Read first and through the transaction, so that any other write from here on is a conflict.
      await transaction.get(this.table, HEAD);
      const stored = await this.readState();
      const copy = await this.readCopy().catch((error: unknown) => withoutCopy<T>(error, stored));
      const rows = newest(stored, copy);
      const values = valuesOf(rows);
      const result = edit(values, new Set([...rows.keys()].filter((id) => !values.has(id))));

      const changed = [...new Set([...rows.keys(), ...values.keys()])].filter(
        (id) => !isSameValue(values.get(id), rows.get(id)?.value),
      );
      const behind = (side: Rows<T>) => [...rows].filter(([id, row]) => row.revision > revisionOf(side, id));
      if (changed.length + behind(stored).length > 0) {
        // The time keeps the order right even where both sides have lost their latest rows.
        const revision = Math.max(Math.floor(transaction.now), revisionOf(rows, HEAD) + 1);
        for (const id of [...changed, HEAD]) rows.set(id, { revision, value: values.get(id) });
      }
      for (const [id, row] of behind(stored)) transaction.put(this.table, id, row);
      return { result, changed, uncopied: new Map(behind(copy)) };
    }, this.table.key);
    try {
      await this.writeCopy(uncopied);
      // Where format 1 kept them. A revoked key or an old secret must not linger there.
      if (changed.length > 0)
        await this.engine.putEntries(
          this.kind,
          changed.map((id) => [id, '']),
        );
    } finally {
      if (changed.length > 0) await this.announce(changed);
    }
    return result;
  }

  /** The engine has no compare-and-set, so this may overwrite a later writer's rows. It looks afterwards, and fixes that. */
  private async writeCopy(rows: Rows<T>): Promise<void> {
    if (rows.size === 0) return;
    await this.putCopy(rows);
    const latest = await this.readState([...rows.keys()].filter((id) => id !== HEAD));
    await this.writeCopy(new Map([...latest].filter(([id, row]) => row.revision > revisionOf(rows, id))));
  }

  /** The head is written last, since it marks the copy as current. */
  private async putCopy(rows: Rows<T>): Promise<void> {
    const entries = [...rows].map(([id, row]) => [id, JSON.stringify(row)] as const);
    for (const some of [entries.filter(([id]) => id !== HEAD), entries.filter(([id]) => id === HEAD)])
      if (some.length > 0) await this.engine.putEntries(this.copyKind, some);
  }

  /** Without ids, all rows. */
  private async read(ids?: string[]): Promise<Rows<T>> {
    const stored = this.readState(ids).catch((error: unknown): Rows<T> => {
      if (isOutage(error)) return new Map();
      throw error;
    });
    // It is not awaited where the state hangs.
    stored.catch(() => undefined);
    let copy;
    try {
      copy = await this.readCopy(ids);
    } catch (error) {
      return newest(await stored, withoutCopy(error, await stored));
    }
    return (await waitAtMost(STATE_WAIT_MS, stored)) ? newest(await stored, copy) : copy;
  }

  private async readState(ids?: string[]): Promise<Rows<T>> {
    if (!ids) return this.records.all(this.table);
    const rows = await this.records.getMany(this.table, ids);
    return new Map(ids.flatMap((id, i) => (rows[i] ? [[id, rows[i]]] : [])));
  }

  private async readCopy(ids?: string[]): Promise<Rows<T>> {
    await this.migrated.get();
    if (!ids) return parseRows(await readEntries(this.engine, this.copyKind));
    const texts = await this.engine.entries(this.copyKind, ids);
    return parseRows(ids.flatMap((id, i) => (texts[i] ? [[id, texts[i]] as const] : [])));
  }

  /** Format 1 kept bare values in the engine alone. They become the copy, from which the state is then filled. */
  private async migrate(): Promise<void> {
    const [head] = await this.engine.entries(this.copyKind, [HEAD]);
    if (head) return;
    const values = await readJsonEntries<T>(this.engine, this.kind);
    const copied = await readEntries(this.engine, this.copyKind);
    const rows: Rows<T> = new Map(
      [...values].filter(([id]) => !copied.has(id)).map(([id, value]) => [id, { revision: 0, value }]),
    );
    await this.putCopy(rows.set(HEAD, { revision: 0 }));
  }
}

/** Goes on without the engine, unless the state has no head: it may have been wiped, and "none" would be a wrong answer. */
function withoutCopy<T>(error: unknown, stored: Rows<T>): Rows<T> {
  if (isOutage(error) && stored.has(HEAD)) return new Map();
  throw error;
}

const revisionOf = (rows: Rows<unknown>, id: string) => rows.get(id)?.revision ?? -1;

const isSameValue = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);

function newest<T>(stored: Rows<T>, copy: Rows<T>): Rows<T> {
  return new Map([...stored, ...[...copy].filter(([id, row]) => row.revision > revisionOf(stored, id))]);
}

function parseRows<T>(entries: Iterable<readonly [id: string, text: string]>): Rows<T> {
  return new Map([...entries].map(([id, text]) => [id, parseStored<Row<T>>(text)]));
}

/** In the order of their ids, whichever side they came from. */
function valuesOf<T>(rows: Rows<T>): Map<string, T> {
  const values = [...rows].flatMap(([id, { value }]) => (value === undefined ? [] : [[id, value] as const]));
  return new Map(values.sort(([a], [b]) => (a < b ? -1 : 1)));
}
