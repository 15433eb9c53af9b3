import { parseStored } from '../../platform/json.ts';
import { Database } from '../../platform/sqlite.ts';
import type { Row, Rows } from './Format.ts';

export const MAX_PRODUCT_ROWS = 20_000;
export const MAX_PRODUCT_SIZE = 32 * 2 ** 20;

export interface Gathered<Data> {
  rows: Rows<Data>;
  /** How many rows there are. More than `rows` holds, where they are over the limits. */
  count: number;
}

/** Rows go to and from the disk in pages of about this many characters, since a statement costs more than a row. */
const PAGE = 2 ** 16;

/**
 * Holds a file's rows on disk, and gives back together those that share a key, in whatever order they come. A row takes
 * 12 bytes of memory. SQLite unlinks a nameless database as it makes it, so nothing is left even after a crash.
 */
export class Spool<Data> {
  private readonly database = new Database('').exec(`
    PRAGMA journal_mode = OFF;
    PRAGMA cache_size = -12000;
    CREATE TABLE rows (id INTEGER PRIMARY KEY, row TEXT);
    CREATE TABLE keys (key TEXT PRIMARY KEY, row INTEGER) WITHOUT ROWID;
    BEGIN;
  `);
  private readonly addRows = this.database.prepare<[number, string]>(
    'INSERT INTO rows SELECT ? + key, value FROM json_each(?)',
  );
  private readonly addKeys = this.database.prepare<[string]>(
    'INSERT OR IGNORE INTO keys SELECT key, value FROM json_each(?)',
  );
  private readonly firstRows = this.database
    .prepare<[string], string>(
      `SELECT json_group_array(json_array(given.value, keys.row))
       FROM json_each(?) given CROSS JOIN keys ON keys.key = given.key WHERE keys.row < given.value`,
    )
    .pluck();
  private readonly rowsOf = this.database
    .prepare<[string], string>(
      `SELECT '[' || group_concat(row, ',' ORDER BY asked.key) || ']' FROM json_each(?) asked CROSS JOIN rows ON rows.id = value`,
    )
    .pluck();
  /** By row: an earlier row of its group, or itself if it is the first. */
  private parents = new Uint32Array(1024);
  /** By row: the length of its JSON. */
  private sizes = new Uint32Array(1024);
  private added = 0;
  /** In JSON. Each key is a member of an object, with its row as the value. */
  private pending = { rows: new Array<string>(), keys: new Array<string>(), size: 0 };

  get size(): number {
    return this.added;
  }

  add(row: Row<Data>, keys: readonly string[]): void {
    const [{ pending }, id] = [this, this.added++];
    const text = JSON.stringify(row);
    if (id === this.parents.length) [this.parents, this.sizes] = [doubled(this.parents), doubled(this.sizes)];
    this.parents[id] = id;
    this.sizes[id] = text.length;
    pending.rows.push(text);
    for (const key of keys) pending.keys.push(`${JSON.stringify(key)}:${id}`);
    if ((pending.size += text.length) >= PAGE) this.flush();
  }

  /** In the order of their first rows. */
  *gather(): Generator<Gathered<Data>> {
    this.flush();
    const next = this.linkGroups();
    for (let first = 0; first < this.size;) {
      const groups: { ids: number[]; count: number }[] = [];
      for (let pageSize = 0; first < this.size && pageSize < PAGE; first++) {
        if (this.parents[first] !== first) continue;
        const group = { ids: [first], count: 1 };
        let size = this.sizes[first] ?? 0;
        for (let id = next[first]; id; id = next[id]) {
          size += this.sizes[id] ?? 0;
          if (++group.count <= MAX_PRODUCT_ROWS && size <= MAX_PRODUCT_SIZE) group.ids.push(id);
        }
        groups.push(group);
        pageSize += size;
      }
      const rows = parseStored<Row<Data>[]>(this.rowsOf.get(`[${groups.map(({ ids }) => ids).join()}]`) ?? '[]');
      let at = 0;
      for (const { ids, count } of groups) {
        const [row, ...more] = rows.slice(at, (at += ids.length));
        if (row) yield { rows: [row, ...more], count };
      }
    }
  }

  close(): void {
    this.database.close();
  }

  private flush(): void {
    const { rows, keys } = this.pending;
    this.pending = { rows: [], keys: [], size: 0 };
    this.addRows.run(this.size - rows.length, JSON.stringify(rows));
    const keyed = `{${keys.join()}}`;
    if (this.addKeys.run(keyed).changes === keys.length) return;
    for (const pair of parseStored<[number, number][]>(this.firstRows.get(keyed) ?? '[]')) {
      const firsts = pair.map((id) => this.firstOf(id));
      this.parents[Math.max(...firsts)] = Math.min(...firsts);
    }
  }

  /** The find of a union-find, which halves the path as it goes. */
  private firstOf(id: number): number {
    const { parents } = this;
    for (let parent; (parent = parents[id] ?? id) !== id;) id = parents[id] = parents[parent] ?? parent;
    return id;
  }

  /** By row: the next of its group, or 0. */
  private linkGroups(): Uint32Array {
    const next = new Uint32Array(this.size);
    for (let id = this.size - 1; id > 0; id--) {
      const first = this.firstOf(id);
      if (first !== id) [next[id], next[first]] = [next[first] ?? 0, id];
    }
    return next;
  }
}

function doubled(numbers: Uint32Array) {
  const longer = new Uint32Array(2 * numbers.length);
  longer.set(numbers);
  return longer;
}
