import { batches } from '../../async/batches.ts';
import type { Database } from '../../sqlite.ts';
import type { Clock } from '../../time.ts';
import { type BitmapDelta, CHUNK_BYTES, editsByChunk, LOG_BYTES, newBitmapVersion, trimChunk } from '../Bitmap.ts';
import { type Condition, type MemberRange, wholeStep, type Write } from '../State.ts';
import { type Key, Keys, type Kind } from './Keys.ts';

const NO_BYTES = new Uint8Array();

/** The chunks and versions of bitmap keys. */
class Bitmaps {
  private readonly sql;

  constructor(database: Database) {
    this.sql = {
      one: database
        .prepare<[number, number], Uint8Array>('SELECT bytes FROM chunks WHERE key_id = ? AND at = ?')
        .pluck(),
      indexes: database.prepare<[number], number>('SELECT at FROM chunks WHERE key_id = ?').pluck(),
      put: database.prepare('INSERT INTO chunks VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET bytes = excluded.bytes'),
      remove: database.prepare('DELETE FROM chunks WHERE key_id = ? AND at = ?'),
      log: database.prepare<[number], string>('SELECT change_log FROM keys WHERE id = ?').pluck(),
      raise: database.prepare(`
        UPDATE keys SET value = @version, change_log = substr(change_log || @entry,
          -${LOG_BYTES.base} - ${LOG_BYTES.perChunk} * (SELECT count(*) FROM chunks WHERE key_id = @id))
        WHERE id = @id`),
    };
  }

  read({ id, value: version }: Key, since?: string): BitmapDelta {
    if (since === version) return { version, whole: false, chunks: [] };
    const changed = since === undefined ? undefined : this.changedSince(id, since);
    const chunks = (changed ?? this.sql.indexes.all(id)).map((index) => ({
      index,
      bytes: new Uint8Array(this.chunk(id, index)),
    }));
    return { version, whole: !changed, chunks };
  }

  setBits(key: Key, on: readonly number[], off: readonly number[]): void {
    const changed = [];
    for (const [index, edits] of editsByChunk(on, off)) {
      const bytes = new Uint8Array(CHUNK_BYTES);
      bytes.set(this.chunk(key.id, index));
      for (const edit of edits) bytes[edit.at] = ((bytes[edit.at] ?? 0) | edit.on) & ~edit.off;
      if (this.putChunk(key.id, index, bytes)) changed.push(index);
    }
    this.raiseVersion(key, changed);
  }

  put(key: Key, chunks: readonly (Uint8Array | undefined)[]): void {
    const indexes = new Set([...this.sql.indexes.all(key.id), ...chunks.keys()]);
    const changed = [...indexes].filter((index) => this.putChunk(key.id, index, chunks[index] ?? NO_BYTES));
    this.raiseVersion(key, changed);
  }

  private chunk(id: number, index: number): Uint8Array {
    return this.sql.one.get(id, index) ?? NO_BYTES;
  }

  /** Says whether it changed. */
  private putChunk(id: number, index: number, chunk: Uint8Array): boolean {
    const bytes = trimChunk(chunk);
    if (bytes.equals(this.chunk(id, index))) return false;
    if (bytes.length > 0) this.sql.put.run(id, index, bytes);
    else this.sql.remove.run(id, index);
    return true;
  }

  private raiseVersion({ id, value: current }: Key, changed: number[]): void {
    if (changed.length === 0 && current !== '') return;
    const version = newBitmapVersion();
    this.sql.raise.run({ id, version, entry: `${changed.map((index) => `${index},`).join('')}<${version}>` });
  }

  private changedSince(id: number, since: string): number[] | undefined {
    const log = this.sql.log.get(id) ?? '';
    const start = log.indexOf(`<${since}>`);
    return start < 0 ? undefined : [...new Set(log.slice(start).match(/\d+(?=,)/g))].map(Number);
  }
}

const SCAN_BATCH = 1000;
/** A statement costs more than a look-up, so up to this many fields are read with one, unless they are fewer than `FEW`. */
const FIELDS_AT_ONCE = 25;
const FEW = 4;

/** The operations of a `Space`, synchronous and for any space. Those that write need a transaction around them. */
export class Tables {
  private readonly keys;
  private readonly bitmaps;
  private readonly sql;

  constructor(
    database: Database,
    private readonly clock: Clock,
  ) {
    this.keys = new Keys(database, clock);
    this.bitmaps = new Bitmaps(database);
    const inRange = 'FROM members WHERE key_id = ? AND name >= ? AND name < ?';
    const members = (order: string) =>
      database
        .prepare<[number, string, string, number], string>(`SELECT name ${inRange} ORDER BY name ${order} LIMIT +?`)
        .pluck();
    const asked = Array.from({ length: FIELDS_AT_ONCE }, (_, place) => `(${place}, ?)`).join();
    this.sql = {
      field: database
        .prepare<[number, string], string>('SELECT value FROM fields WHERE key_id = ? AND name = ?')
        .pluck(),
      fields: database
        .prepare<[...(string | null)[], number], [number, string]>(
          `SELECT column1, value FROM (VALUES ${asked}) CROSS JOIN fields WHERE key_id = ? AND name = column2`,
        )
        .raw(),
      anyField: database.prepare<[number], 1>('SELECT 1 FROM fields WHERE key_id = ? LIMIT 1').pluck(),
      fieldsFrom: database
        .prepare<[number, string], [string, string]>(
          `SELECT name, value FROM fields WHERE key_id = ? AND name >= ? ORDER BY name LIMIT ${SCAN_BATCH + 1}`,
        )
        .raw(),
      setField: database.prepare('INSERT OR REPLACE INTO fields VALUES (?, ?, ?)'),
      removeField: database.prepare('DELETE FROM fields WHERE key_id = ? AND name = ?'),
      items: database
        .prepare<[number, number, number], string>(
          'SELECT value FROM items WHERE key_id = ? AND at >= ? ORDER BY at LIMIT +?',
        )
        .pluck(),
      length: database.prepare<[number], number | null>('SELECT max(at) + 1 FROM items WHERE key_id = ?').pluck(),
      addItem: database.prepare('INSERT INTO items VALUES (?, ?, ?)'),
      membersUp: members('ASC'),
      membersDown: members('DESC'),
      countMembers: database.prepare<[number, string, string], number>(`SELECT count(*) ${inRange}`).pluck(),
      anyMember: database.prepare<[number], 1>('SELECT 1 FROM members WHERE key_id = ? LIMIT 1').pluck(),
      addMember: database.prepare('INSERT OR IGNORE INTO members VALUES (?, ?)'),
      removeMember: database.prepare('DELETE FROM members WHERE key_id = ? AND name = ?'),
      total: database
        .prepare<[number, string], number>('SELECT total FROM totals WHERE key_id = ? AND name = ?')
        .pluck(),
      largestTotals: database
        .prepare<[number, number], [string, number]>(
          'SELECT name, total FROM totals WHERE key_id = ? ORDER BY total DESC, name DESC LIMIT +?',
        )
        .raw(),
      setTotal: database.prepare('INSERT OR REPLACE INTO totals VALUES (?, ?, ?)'),
      removeTotal: database.prepare('DELETE FROM totals WHERE key_id = ? AND name = ?'),
    };
  }

  get(space: string, name: string): string | null {
    return this.keys.find(space, name, 'value')?.value ?? null;
  }

  fields(space: string, name: string, fields: readonly string[]): (string | null)[] {
    const key = this.keys.find(space, name, 'fields');
    if (!key) return fields.map(() => null);
    return [...batches(fields, FIELDS_AT_ONCE)].flatMap((names) => {
      if (names.length < FEW) return names.map((field) => this.sql.field.get(key.id, field) ?? null);
      const unused = new Array<null>(FIELDS_AT_ONCE - names.length).fill(null);
      const found = new Map(this.sql.fields.all(...names, ...unused, key.id));
      return names.map((_, place) => found.get(place) ?? null);
    });
  }

  /** The cursor is the name that the next batch starts at. */
  scanFields(space: string, name: string, cursor = ''): { fields: [string, string][]; cursor?: string } {
    const key = this.keys.find(space, name, 'fields');
    const fields = key ? this.sql.fieldsFrom.all(key.id, cursor) : [];
    const [next] = fields.splice(SCAN_BATCH);
    return next ? { fields, cursor: next[0] } : { fields };
  }

  range(space: string, name: string, start: number, count: number): string[] {
    const key = this.keys.find(space, name, 'list');
    return key && count > 0 ? this.sql.items.all(key.id, start, count) : [];
  }

  members(space: string, name: string, { from, to }: MemberRange, limit: number, descending = false): string[] {
    const key = this.keys.find(space, name, 'members');
    return key ? this.sql[descending ? 'membersDown' : 'membersUp'].all(key.id, from, to, limit) : [];
  }

  countMembers(space: string, name: string, { from, to }: MemberRange): number {
    const key = this.keys.find(space, name, 'members');
    return (key && this.sql.countMembers.get(key.id, from, to)) ?? 0;
  }

  totals(space: string, name: string, names: readonly string[]): number[] {
    const key = this.keys.find(space, name, 'totals');
    return names.map((total) => (key && this.sql.total.get(key.id, total)) ?? 0);
  }

  largestTotals(space: string, name: string, limit: number): [string, number][] {
    const key = this.keys.find(space, name, 'totals');
    return key ? this.sql.largestTotals.all(key.id, limit) : [];
  }

  bitmap(space: string, name: string, since?: string): BitmapDelta | null {
    const key = this.keys.find(space, name, 'bitmap');
    return key ? this.bitmaps.read(key, since) : null;
  }

  increment(space: string, name: string, by: number, ttlMs?: number): { value: number; expiresInMs: number | null } {
    this.keys.forget();
    const found = this.keys.find(space, name, 'value');
    if (found && !/^-?\d+$/.test(found.value)) throw new TypeError(`The value of ${name} is not an integer.`);
    const value = Number(found?.value ?? 0) + wholeStep(by);
    if (found) this.keys.setValue(found, String(value));
    const expiresAt = found
      ? this.keys.limitTtl(found, ttlMs ?? Infinity)
      : this.keys.setTtl(this.keys.create(space, name, 'value', String(value)), ttlMs);
    this.keys.sweepAfter(1);
    return { value, expiresInMs: expiresAt === null ? null : Math.max(expiresAt - this.clock(), 0) };
  }

  commit(space: string, writes: readonly Write[], conditions: readonly Condition[]): boolean {
    if (!this.hold(space, conditions)) return false;
    this.keys.forget();
    this.keys.sweepAfter(writes.reduce((rows, write) => rows + 1 + this.apply(space, write), 0));
    return true;
  }

  private hold(space: string, conditions: readonly Condition[]): boolean {
    const byKey = new Map<string, { fields: string[]; values: Condition['value'][] }>();
    for (const { key, field, value } of conditions) {
      if (field === undefined) {
        if (this.get(space, key) !== value) return false;
        continue;
      }
      const expected = byKey.get(key) ?? { fields: [], values: [] };
      byKey.set(key, expected);
      expected.fields.push(field);
      expected.values.push(value);
    }
    return [...byKey].every(([key, { fields, values }]) =>
      this.fields(space, key, fields).every((value, i) => value === values[i]),
    );
  }

  /** Says how many rows it may have added, beside the key's own. */
  private apply(space: string, write: Write): number {
    const open = (kind: Kind) => this.keys.find(space, write.key, kind) ?? this.keys.create(space, write.key, kind);
    switch (write.op) {
      case 'set': {
        const key = this.keys.create(space, write.key, 'value', write.value);
        if (write.ttlMs !== undefined) this.keys.setTtl(key, write.ttlMs);
        return 0;
      }
      case 'setFields': {
        const { id } = open('fields');
        for (const [field, value] of write.fields) {
          if (value === null) this.sql.removeField.run(id, field);
          else this.sql.setField.run(id, field, value);
        }
        // As in Redis, a key goes with its last field, and its expiry with it.
        if (!this.sql.anyField.get(id)) this.keys.drop(space, write.key);
        return write.fields.length;
      }
      case 'append': {
        if (write.items.length === 0) return 0;
        const { id } = open('list');
        const length = this.sql.length.get(id) ?? 0;
        for (const [offset, item] of write.items.entries()) this.sql.addItem.run(id, length + offset, item);
        return write.items.length;
      }
      case 'setMembers': {
        const { id } = open('members');
        for (const member of write.remove) this.sql.removeMember.run(id, member);
        for (const member of write.add) this.sql.addMember.run(id, member);
        if (!this.sql.anyMember.get(id)) this.keys.drop(space, write.key);
        return write.add.length;
      }
      case 'addToTotals': {
        const { id } = open('totals');
        for (const [name, amount] of write.amounts) {
          const total = (this.sql.total.get(id, name) ?? 0) + wholeStep(amount);
          if (total > 0) this.sql.setTotal.run(id, name, total);
          else this.sql.removeTotal.run(id, name);
        }
        if (!this.sql.largestTotals.get(id, 1)) this.keys.drop(space, write.key);
        return write.amounts.length;
      }
      case 'setBits':
        this.bitmaps.setBits(open('bitmap'), write.on, write.off);
        return write.on.length;
      case 'putBitmap':
        this.bitmaps.put(open('bitmap'), write.chunks);
        return write.chunks.length;
      case 'expire': {
        const key = this.keys.find(space, write.key);
        if (key) this.keys.setTtl(key, write.ttlMs);
        return 0;
      }
      case 'limitTtl': {
        const key = this.keys.find(space, write.key);
        if (key) this.keys.limitTtl(key, write.ttlMs);
        return 0;
      }
      case 'delete':
        this.keys.drop(space, write.key);
        return 0;
    }
  }
}
