import type { Database } from '../../sqlite.ts';
import { type Clock, isWithin, SECOND } from '../../time.ts';
import { wholeTtl } from '../State.ts';

export type Kind = 'value' | 'fields' | 'list' | 'members' | 'totals' | 'bitmap';

export interface Key {
  id: number;
  kind: Kind;
  value: string;
  expiresAt: number | null;
}

const SWEEP_ROWS = 256;
const MAX_REMEMBERED = 500;

/** Which keys there are, of what kind and until when. */
export class Keys {
  private readonly sql;
  private rowsSinceSweep = 0;
  private sweptAt = 0;
  /** What was read since the last write, since every search asks for the same few. Plain values may be long, and are left out. */
  private readonly remembered = new Map<string, Key | undefined>();

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    const clear = (table: string, column: string) =>
      database.prepare(`
        DELETE FROM ${table} WHERE key_id = ?1 AND ${column} IN (SELECT ${column} FROM ${table} WHERE key_id = ?1 LIMIT +?2)`);
    this.sql = {
      find: database.prepare<[string, string], Key>(
        'SELECT id, kind, value, expires_at AS expiresAt FROM keys WHERE space = ? AND name = ?',
      ),
      insert: database.prepare('INSERT INTO keys (space, name, kind, value) VALUES (?, ?, ?, ?)'),
      setValue: database.prepare('UPDATE keys SET value = ? WHERE id = ?'),
      setExpiry: database.prepare('UPDATE keys SET expires_at = ? WHERE id = ?'),
      drop: database.prepare('UPDATE keys SET name = NULL, expires_at = 0 WHERE id = ?'),
      remove: database.prepare('DELETE FROM keys WHERE id = ?'),
      expired: database.prepare<[number, number], Pick<Key, 'id' | 'kind'>>(
        'SELECT id, kind FROM keys WHERE expires_at <= ? ORDER BY expires_at LIMIT +?',
      ),
      clear: {
        fields: clear('fields', 'name'),
        list: clear('items', 'at'),
        members: clear('members', 'name'),
        totals: clear('totals', 'name'),
        bitmap: clear('chunks', 'at'),
      },
    };
  }

  /** The key, unless it has expired. Where a kind is given, it must be of that kind. */
  find(space: string, name: string, kind?: Kind): Key | undefined {
    const key = kind && kind !== 'value' ? this.recall(space, name) : this.sql.find.get(space, name);
    if (!key || (key.expiresAt !== null && key.expiresAt <= this.clock())) return undefined;
    if (kind && key.kind !== kind) throw new TypeError(`The key ${name} holds the wrong kind: ${key.kind}.`);
    return key;
  }

  /** Before any write. */
  forget(): void {
    this.remembered.clear();
  }

  /** A write is a transaction, and so is every read of a process that does not own the file. */
  private recall(space: string, name: string): Key | undefined {
    if (this.database.inTransaction) return this.sql.find.get(space, name);
    const id = `${space.length} ${space}${name}`;
    if (this.remembered.size >= MAX_REMEMBERED) this.forget();
    if (!this.remembered.has(id)) this.remembered.set(id, this.sql.find.get(space, name));
    return this.remembered.get(id);
  }

  /** An empty key, in place of any other of that name. */
  create(space: string, name: string, kind: Kind, value = ''): Key {
    this.drop(space, name);
    return { id: Number(this.sql.insert.run(space, name, kind, value).lastInsertRowid), kind, value, expiresAt: null };
  }

  setValue({ id }: Key, value: string): void {
    this.sql.setValue.run(value, id);
  }

  /** Says when the key now expires. */
  setTtl({ id }: Key, ttlMs: number | undefined): number | null {
    const expiresAt = ttlMs === undefined ? null : Math.floor(this.clock()) + wholeTtl(ttlMs);
    this.sql.setExpiry.run(expiresAt, id);
    return expiresAt;
  }

  /** Says when the key now expires. One that lasts for good stays so. */
  limitTtl(key: Key, ttlMs: number): number | null {
    const { expiresAt } = key;
    return expiresAt !== null && expiresAt - this.clock() > Math.ceil(ttlMs) ? this.setTtl(key, ttlMs) : expiresAt;
  }

  /** Takes no longer for a million fields than for one: they are left to the sweep. */
  drop(space: string, name: string): void {
    const key = this.sql.find.get(space, name);
    if (key) this.sql[key.kind === 'value' ? 'remove' : 'drop'].run(key.id);
  }

  /** Writers pay for the sweep, two rows for each that they add, so garbage cannot outgrow it and it needs no timer. */
  sweepAfter(rowsWritten: number): void {
    const now = this.clock();
    this.rowsSinceSweep += rowsWritten;
    if (this.rowsSinceSweep < SWEEP_ROWS && isWithin(this.sweptAt, SECOND, now)) return;
    let budget = 2 * Math.max(this.rowsSinceSweep, SWEEP_ROWS);
    this.rowsSinceSweep = 0;
    this.sweptAt = now;
    for (const { id, kind } of this.sql.expired.all(now, budget)) {
      if (kind !== 'value') budget -= this.sql.clear[kind].run(id, budget).changes;
      if (budget <= 0) {
        // The key is partly deleted, so it must stay expired even if the clock steps back.
        this.sql.drop.run(id);
        return;
      }
      budget -= this.sql.remove.run(id).changes;
    }
  }
}
