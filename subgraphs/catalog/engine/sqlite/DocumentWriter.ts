import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { Offers, Place } from '../../model/SearchDocument.ts';
import type { Kind } from '../SearchEngine.ts';
import { History } from './History.ts';
import { IndexUpkeep } from './IndexUpkeep.ts';
import { PlaceTrees } from './PlaceTrees.ts';
import { type PriceRow, priceRowsOf } from './priceOrderings.ts';
import { LOGGED, loggedText } from './RecentPostings.ts';

/** A change as the tables hold it. Flat texts pass to another thread much more quickly than lists of tokens. */
export interface StoredChange {
  kind: Kind;
  id: string;
  record?: string;
  document?: StoredDocument;
}

export interface StoredDocument {
  number: number;
  merchantNumber: number;
  sortKeys: string;
  offers: string;
  place?: Place;
  prices: PriceRow[];
  postings: string[];
}

export type WriteTask =
  /** `words` is JSON: those that a spelling may be corrected to. */
  | { op: 'write'; changes: StoredChange[]; words: string }
  | { op: 'putEntries'; kind: string; entries: readonly (readonly [id: string, value: string])[] }
  | { op: 'keep'; version: number }
  | { op: 'tidy' };

/** Documents removed in one step of tidying. */
const SWEPT_AT_ONCE = 250;

/** All writes to the file. It adds a record's new document beside the old one, and sweeps those that no snapshot sees any more. */
export class DocumentWriter {
  private readonly history;
  private readonly trees;
  private readonly upkeep;
  private readonly sql;

  constructor(
    private readonly database: Database,
    replacedFloor: number,
  ) {
    this.history = new History(database, replacedFloor);
    this.trees = new PlaceTrees(database);
    this.upkeep = new IndexUpkeep(database, this.history);
    const records = (table: string) => ({
      rowOf: database.prepare<[string], number | null>(`SELECT row FROM ${table} WHERE id = ?`).pluck(),
      put: database.prepare<[string, bigint | null, string]>(
        `INSERT INTO ${table} VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET row = excluded.row, record = excluded.record`,
      ),
      remove: database.prepare<[string]>(`DELETE FROM ${table} WHERE id = ?`),
    });
    this.sql = {
      product: records('products'),
      merchant: records('merchants'),
      replace: database.prepare<[number, number]>('UPDATE documents SET valid_to = ? WHERE row = ?'),
      addDocument: database.prepare('INSERT INTO documents VALUES (NULL, ?, NULL, ?, ?, ?, ?, ?, ?, ?)'),
      // A statement that may stop halfway keeps a journal of the pages that it changes. With FAIL it needs none.
      addOrderings: database.prepare<[bigint]>(`
        INSERT OR FAIL INTO orderings SELECT k.key, k.value, d.id, d.row, d.product_number, d.merchant_number
        FROM documents d, json_each(d.sort_keys) k WHERE d.row >= ?`),
      addPriceOrdering: database.prepare('INSERT INTO price_orderings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)'),
      addPostings: database.prepare(
        'INSERT INTO postings (rowid, name, brand, labels, description, exact, words, filters) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      ),
      logPostings: database.prepare<[bigint, string]>('INSERT INTO recent_postings VALUES (?, ?)'),
      trimPostings: database.prepare(
        `DELETE FROM recent_postings WHERE row <= (SELECT max(row) FROM recent_postings) - ${LOGGED.rows}`,
      ),
      addWords: database.prepare<[string]>('INSERT OR IGNORE INTO words (word) SELECT value FROM json_each(?)'),
      putEntry: database.prepare<[string, string, string]>('INSERT OR REPLACE INTO entries VALUES (?, ?, ?)'),
      noteEntries: database.prepare('UPDATE history SET entries = entries + 1'),
      unseen: database
        .prepare<[number, bigint], bigint>('SELECT row FROM documents WHERE valid_to <= ? ORDER BY valid_to LIMIT +?')
        .pluck()
        .safeIntegers(),
      removeOrderings: database.prepare<[bigint]>(`
        DELETE FROM orderings WHERE (name, key, id, row) IN (
          SELECT k.key, k.value, d.id, d.row FROM documents d, json_each(d.sort_keys) k WHERE d.row = ?)`),
      removePriceOrdering: database.prepare<[string, number, string, bigint]>(
        'DELETE FROM price_orderings WHERE (list, key, id, row) = (?, ?, ?, ?)',
      ),
      removePostings: database.prepare<[bigint]>('DELETE FROM postings WHERE rowid = ?'),
      removeDocument: database.prepare<[bigint], { kind: Kind; id: string; offers: string; place: string | null }>(
        'DELETE FROM documents WHERE row = ? RETURNING kind, id, offers, place',
      ),
    };
  }

  /** Says whether there is more to tidy. */
  run(task: WriteTask, now: number): boolean {
    const inTransaction = <Result>(work: () => Result) => this.database.transaction(work)();
    if (task.op === 'tidy')
      return inTransaction(() => this.sweep(SWEPT_AT_ONCE, now)) === SWEPT_AT_ONCE || this.upkeep.step(now);
    inTransaction(() => {
      if (task.op === 'write') this.write(task.changes, task.words, now);
      else if (task.op === 'keep') this.history.keep(task.version, now);
      else {
        for (const [id, value] of task.entries) this.sql.putEntry.run(task.kind, id, value);
        this.sql.noteEntries.run();
      }
    });
    return false;
  }

  /** One version. It sweeps more than it replaces, so writes alone keep the file bounded. */
  private write(changes: readonly StoredChange[], words: string, now: number): void {
    const version = this.history.counters().version + 1;
    const replaced: number[] = [];
    const postings: [bigint, string[]][] = [];
    for (const { kind, id, record, document } of changes) {
      const old = this.sql[kind].rowOf.get(id);
      if (old != null) replaced.push(old);
      if (record === undefined) {
        this.sql[kind].remove.run(id);
        continue;
      }
      const row = document ? this.add(kind, id, document, version) : null;
      this.sql[kind].put.run(id, row, record);
      if (document && row !== null) postings.push([row, document.postings]);
    }
    const [[firstRow] = []] = postings;
    if (firstRow !== undefined) this.sql.addOrderings.run(firstRow);
    for (const row of replaced) this.sql.replace.run(version, row);
    this.sql.addWords.run(words);
    if (postings.length <= LOGGED.rows) this.log(postings);
    this.history.advance(version, postings.length, replaced);
    this.upkeep.noteWrite(postings.length, now);
    this.sweep(2 * changes.length, now);
    // Last, since FTS5 writes a new segment whenever another statement comes between.
    for (const [row, columns] of postings) this.sql.addPostings.run(row, ...columns);
  }

  private log(postings: readonly [row: bigint, columns: string[]][]): void {
    for (const [row, columns] of postings) {
      const text = loggedText(columns);
      if (text.length <= LOGGED.characters) this.sql.logPostings.run(row, text);
    }
    this.sql.trimPostings.run();
  }

  /** Says how many documents it removed. */
  private sweep(limit: number, now: number): number {
    const rows = this.sql.unseen.all(this.history.release(now), BigInt(limit)).sort((a, b) => Number(a - b));
    for (const row of rows) this.sql.removePostings.run(row);
    for (const row of rows) {
      this.sql.removeOrderings.run(row);
      const removed = this.sql.removeDocument.get(row);
      if (!removed) continue;
      if (removed.place) this.trees.remove(removed.kind, row);
      for (const { list, price } of priceRowsOf(parseStored<Offers>(removed.offers)))
        this.sql.removePriceOrdering.run(list, price, removed.id, row);
    }
    this.history.noteSwept(rows.length);
    return rows.length;
  }

  private add(kind: Kind, id: string, document: StoredDocument, version: number): bigint {
    const { number, merchantNumber, sortKeys, offers, place, prices } = document;
    const columns = [version, number, merchantNumber, id, sortKeys, offers, kind, place && JSON.stringify(place)];
    const row = BigInt(this.sql.addDocument.run(...columns).lastInsertRowid);
    if (place) this.trees.add(kind, row, place);
    for (const { list, price, has, needs, since, until } of prices)
      this.sql.addPriceOrdering.run(list, price, id, row, number, merchantNumber, has, needs, since, until);
    return row;
  }
}
