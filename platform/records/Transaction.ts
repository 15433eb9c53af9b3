import type { Condition, Space, Write } from '../state/State.ts';
import type { Change, Table } from './Table.ts';

/** What a transaction knows of one table's rows, as stored text by id. Null means that there is no row. */
interface Draft {
  table: Pick<Table<unknown>, 'key' | 'derivedKeys' | 'derivedWrites'>;
  read: Map<string, string | null>;
  written: Map<string, string | null>;
}

/** One attempt of `Records.transact`: writes that take effect together, and only if no row that was read has changed. */
export class Transaction {
  private readonly drafts = new Map<string, Draft>();
  private readonly conditions: Condition[] = [];
  private readonly writes: Write[] = [];
  private readonly preparations: (() => void | Promise<void>)[] = [];
  private readonly followUps: (() => void)[] = [];

  constructor(
    readonly space: Space,
    readonly now: number,
  ) {}

  async get<Row, Index extends string>(table: Table<Row, Index>, id: string): Promise<Row | undefined> {
    const [row] = await this.getMany(table, [id]);
    return row;
  }

  /** In the order asked for. It sees this transaction's own writes. */
  async getMany<Row, Index extends string>(
    table: Table<Row, Index>,
    ids: readonly string[],
  ): Promise<(Row | undefined)[]> {
    const texts = await this.textsOf(this.draftOf(table), ids);
    return ids.map((id, at) => table.rowOf(texts[at], id, this.now));
  }

  put<Row, Index extends string>(table: Table<Row, Index>, id: string, row: Row): void {
    this.draftOf(table).written.set(id, table.encode(row));
  }

  /** As `put`, for an id that is known to be new. It saves a read. */
  insert<Row, Index extends string>(table: Table<Row, Index>, id: string, row: Row): void {
    this.draftOf(table).read.set(id, null);
    this.put(table, id, row);
  }

  delete<Row, Index extends string>(table: Table<Row, Index>, id: string): void {
    this.draftOf(table).written.set(id, null);
  }

  /**
   * Reads rows into a map. Whatever is then changed in it, added to it or deleted from it under these ids is written,
   * and `onChange` is given those ids just before the commit.
   */
  async edit<Row, Index extends string>(
    table: Table<Row, Index>,
    ids: Iterable<string>,
    onChange?: (ids: string[]) => void,
  ): Promise<Map<string, Row>> {
    const [draft, distinct] = [this.draftOf(table), [...new Set(ids)]];
    const texts = await this.textsOf(draft, distinct);
    const rows = new Map<string, Row>();
    for (const [at, id] of distinct.entries()) {
      const row = table.rowOf(texts[at], id, this.now);
      if (row !== undefined) rows.set(id, row);
    }
    this.beforeCommit(() => {
      const changed = distinct.filter((id, at) => {
        const row = rows.get(id);
        const text = row === undefined ? null : table.encode(row);
        if (text !== texts[at]) draft.written.set(id, text);
        return text !== texts[at];
      });
      if (changed.length > 0) onChange?.(changed);
    });
    return rows;
  }

  /** For keys that are not tables. */
  write(...writes: Write[]): void {
    this.writes.push(...writes);
  }

  /** The work starts over where one fails, so it must read what they are about anew. */
  require(...conditions: Condition[]): void {
    this.conditions.push(...conditions);
  }

  /** Runs once the work has ended, in the order asked for. It may still write. */
  beforeCommit(preparation: () => void | Promise<void>): void {
    this.preparations.push(preparation);
  }

  /** An attempt that has to start over calls none. */
  onCommit(followUp: () => void): void {
    this.followUps.push(followUp);
  }

  /** Says whether it took effect. The caller waits for the disk, with `Space.sync`. */
  async commit(): Promise<boolean> {
    for (const prepare of this.preparations) await prepare();
    const rowWrites = await Promise.all([...this.drafts.values()].map((draft) => this.writesOf(draft)));
    const writes = [...rowWrites.flat(), ...this.writes];
    if (writes.length > 0 && !(await this.space.commit(writes, this.conditions, 'deferred'))) return false;
    for (const followUp of this.followUps) followUp();
    return true;
  }

  private async writesOf(draft: Draft): Promise<Write[]> {
    const { table, read, written } = draft;
    // To take a row out of an index, its old text must be known.
    if (table.derivedKeys.length > 0) await this.load(draft, [...written.keys()]);
    const changes: Change[] = [];
    for (const [id, after] of written)
      if (read.get(id) !== after) changes.push({ id, before: read.get(id) ?? null, after });
    if (changes.length === 0) return [];
    const fields = changes.map(({ id, after }) => [id, after] as const);
    return [{ op: 'setFields', key: table.key, fields }, ...table.derivedWrites(changes)];
  }

  private async textsOf(draft: Draft, ids: readonly string[]): Promise<(string | null)[]> {
    await this.load(draft, ids);
    return ids.map((id) => (draft.written.has(id) ? draft.written : draft.read).get(id) ?? null);
  }

  private async load({ table: { key }, read }: Draft, ids: readonly string[]): Promise<void> {
    const unread = ids.filter((id) => !read.has(id));
    const texts = unread.length > 0 ? await this.space.fields(key, unread) : [];
    for (const [at, field] of unread.entries()) {
      const value = texts[at] ?? null;
      this.conditions.push({ key, field, value });
      read.set(field, value);
    }
  }

  private draftOf(table: Draft['table']): Draft {
    const draft = this.drafts.get(table.key) ?? { table, read: new Map(), written: new Map() };
    this.drafts.set(table.key, draft);
    return draft;
  }
}
