import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import { type Offers, type SearchDocument } from '../../model/SearchDocument.ts';
import { sortKeyOf } from '../matching.ts';
import type { Change, Kind } from '../SearchEngine.ts';
import type { Columns } from './Columns.ts';
import type { History } from './History.ts';
import type { PlaceTrees } from './PlaceTrees.ts';
import { postingsOf } from './postings.ts';
import { priceRowsOf } from './priceOrderings.ts';
import { orderingOf } from './Ranges.ts';
import type { WordList } from './WordList.ts';

/** Adds a record's new document beside the old one, and sweeps those that no snapshot sees any more. */
export class DocumentWriter {
  private readonly sql;

  constructor(
    private readonly database: Database,
    private readonly history: History,
    private readonly trees: PlaceTrees,
    private readonly columns: Columns,
    private readonly words: WordList,
  ) {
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
      addOrderings: database.prepare<[bigint]>(`
        INSERT INTO orderings SELECT k.key, k.value, d.id, d.row, d.product_number, d.merchant_number
        FROM documents d, json_each(d.sort_keys) k WHERE d.row >= ?`),
      addPriceOrdering: database.prepare('INSERT INTO price_orderings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)'),
      addPostings: database.prepare(
        'INSERT INTO postings (rowid, name, brand, labels, description, exact, words, filters) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      ),
      unseen: database
        .prepare<[number, bigint], bigint>('SELECT row FROM documents WHERE valid_to <= ? ORDER BY valid_to LIMIT ?')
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

  /** One transaction and one version. It sweeps more than it replaces, so writes alone keep the file bounded. */
  write(changes: readonly Change[]): void {
    const { version, replaced, swept } = this.database.transaction(() => {
      const version = this.history.advance();
      const replaced: number[] = [];
      const postings: [bigint, string[]][] = [];
      for (const { kind = 'product', id, record, document } of changes) {
        const old = this.sql[kind].rowOf.get(id);
        if (old != null) replaced.push(old);
        if (record === undefined) {
          this.sql[kind].remove.run(id);
          continue;
        }
        const row = document ? this.add(kind, id, document, version) : null;
        this.sql[kind].put.run(id, row, record);
        if (document && row !== null) postings.push([row, postingsOf(kind, document)]);
      }
      const [[firstRow] = []] = postings;
      if (firstRow !== undefined) this.sql.addOrderings.run(firstRow);
      for (const row of replaced) this.sql.replace.run(version, row);
      // Together, since FTS5 writes a new segment whenever another statement comes between.
      for (const [row, columns] of postings) this.sql.addPostings.run(row, ...columns);
      this.words.add(changes.flatMap(({ document }) => document?.words ?? []));
      this.history.count(postings.length - replaced.length, replaced.length);
      return { version, replaced, swept: this.removeUnseen(2 * changes.length) };
    })();
    this.columns.retire(replaced, version);
    this.columns.release(swept);
  }

  /** Says how many documents it removed. */
  sweep(limit: number): number {
    const swept = this.database.transaction(() => this.removeUnseen(limit))();
    this.columns.release(swept);
    return swept.length;
  }

  private removeUnseen(limit: number): number[] {
    const rows = this.sql.unseen.all(this.history.release(), BigInt(limit)).sort((a, b) => Number(a - b));
    for (const row of rows) this.sql.removePostings.run(row);
    for (const row of rows) {
      this.sql.removeOrderings.run(row);
      const removed = this.sql.removeDocument.get(row);
      if (!removed) continue;
      if (removed.place) this.trees.remove(removed.kind, row);
      for (const { list, price } of priceRowsOf(parseStored<Offers>(removed.offers)))
        this.sql.removePriceOrdering.run(list, price, removed.id, row);
    }
    this.history.count(0, -rows.length);
    return rows.map(Number);
  }

  private add(kind: Kind, id: string, document: SearchDocument, version: number): bigint {
    const { number, merchantNumber, facetValues, variants, place } = document;
    const sortKeys = [
      ...Object.entries(document.sortKeys).map(([name, key]) => [sortKeyOf(kind, name), key] as const),
      ...Object.entries(document.rangeKeys ?? {}).map(([name, key]) => [orderingOf(name), key] as const),
    ];
    const offers: Offers = { facetValues, variants };
    const { lastInsertRowid } = this.sql.addDocument.run(
      version,
      number,
      merchantNumber,
      id,
      JSON.stringify(Object.fromEntries(sortKeys)),
      JSON.stringify(offers),
      kind,
      place ? JSON.stringify(place) : null,
    );
    if (place) this.trees.add(kind, BigInt(lastInsertRowid), place);
    for (const { list, price, has, needs, since, until } of priceRowsOf(offers))
      this.sql.addPriceOrdering.run(list, price, id, lastInsertRowid, number, merchantNumber, has, needs, since, until);
    return BigInt(lastInsertRowid);
  }
}
