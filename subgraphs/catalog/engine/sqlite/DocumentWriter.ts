import type { Database } from '../../../../platform/sqlite/openDatabase.ts';
import type { Offers } from '../judgeVariants.ts';
import type { SearchDocument } from '../SearchDocument.ts';
import type { Change } from '../SearchEngine.ts';
import type { History } from './History.ts';
import { postingsOf } from './postings.ts';

/** Adds a product's new document beside the old one, and sweeps those that no snapshot sees any more. */
export class DocumentWriter {
  private readonly sql;

  constructor(
    private readonly database: Database,
    private readonly history: History,
  ) {
    this.sql = {
      replace: database.prepare<[number, string]>(
        'UPDATE documents SET valid_to = ? WHERE row = (SELECT row FROM products WHERE id = ?)',
      ),
      putProduct: database.prepare<[string, bigint | null, string]>(
        'INSERT INTO products VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET row = excluded.row, record = excluded.record',
      ),
      removeProduct: database.prepare<[string]>('DELETE FROM products WHERE id = ?'),
      addDocument: database.prepare('INSERT INTO documents VALUES (NULL, ?, NULL, ?, ?, ?, ?, ?, ?, ?)'),
      addOrdering: database.prepare('INSERT INTO orderings VALUES (?, ?, ?, ?, ?, ?)'),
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
      removePostings: database.prepare<[bigint]>('DELETE FROM postings WHERE rowid = ?'),
      removeDocument: database.prepare<[bigint]>('DELETE FROM documents WHERE row = ?'),
    };
  }

  /** One transaction and one version. It sweeps more than it replaces, so writes alone keep the file bounded. */
  write(changes: readonly Change[]): void {
    this.database.transaction(() => {
      const version = this.history.advance();
      let [added, replaced] = [0, 0];
      const postings: [bigint, SearchDocument][] = [];
      for (const { id, record, document } of changes) {
        replaced += this.sql.replace.run(version, id).changes;
        if (record === undefined) {
          this.sql.removeProduct.run(id);
          continue;
        }
        const row = document ? this.add(id, document, version) : null;
        this.sql.putProduct.run(id, row, record);
        if (document && row !== null) added = postings.push([row, document]);
      }
      // Together, since FTS5 writes a new segment whenever another statement comes between.
      for (const [row, document] of postings) this.sql.addPostings.run(row, ...postingsOf(document));
      this.history.count(added - replaced, replaced);
      this.sweep(2 * changes.length);
    })();
  }

  /** Says how many documents it removed. */
  sweep(limit: number): number {
    return this.database.transaction(() => {
      const rows = this.sql.unseen.all(this.history.release(), BigInt(limit)).sort((a, b) => Number(a - b));
      for (const row of rows) this.sql.removePostings.run(row);
      for (const row of rows) {
        this.sql.removeOrderings.run(row);
        this.sql.removeDocument.run(row);
      }
      this.history.count(0, -rows.length);
      return rows.length;
    })();
  }

  private add(id: string, document: SearchDocument, version: number): bigint {
    const { number, merchantNumber, facetValues, variants, sortKeys } = document;
    const prices = variants.map(({ price }) => price);
    const offers: Offers = { facetValues, variants };
    const { lastInsertRowid } = this.sql.addDocument.run(
      version,
      number,
      merchantNumber,
      Math.min(...prices),
      Math.max(...prices),
      id,
      JSON.stringify(sortKeys),
      JSON.stringify(offers),
    );
    for (const [name, key] of Object.entries(sortKeys)) {
      this.sql.addOrdering.run(
        name,
        typeof key === 'number' ? BigInt(key) : key,
        id,
        lastInsertRowid,
        number,
        merchantNumber,
      );
    }
    return BigInt(lastInsertRowid);
  }
}
