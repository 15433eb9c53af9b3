import { jsonLength } from '../platform/json.ts';
import { Database } from '../platform/sqlite.ts';
import type { Product } from './product.ts';

/** A batch is full at whichever comes first. */
const LIMITS = { products: 500, characters: 4_000_000 };

/** Products on their way to the catalog, with whatever must be known of each when the answer comes. */
export class ProductBatch<Entry extends { product: Product }> {
  private entries: Entry[] = [];
  private characters = 0;

  /** Says whether it is full. */
  add(entry: Entry): boolean {
    this.characters += jsonLength(entry.product);
    return this.entries.push(entry) >= LIMITS.products || this.characters >= LIMITS.characters;
  }

  drain(): Entry[] {
    const { entries } = this;
    [this.entries, this.characters] = [[], 0];
    return entries;
  }
}

const IDS_PER_INSERT = 500;

/** The ids that a pass over a store has met, in a temporary file: a million of them would take 100 MB of heap. */
export class SeenIds {
  private readonly database = new Database('').exec('CREATE TABLE seen (id TEXT PRIMARY KEY) WITHOUT ROWID; BEGIN');
  private readonly insert = this.database.prepare<[string]>(
    'INSERT OR IGNORE INTO seen SELECT value FROM json_each(?)',
  );
  private readonly select = this.database
    .prepare<[string], number>('SELECT key FROM json_each(?) WHERE value NOT IN seen')
    .pluck();
  private readonly pending: string[] = [];

  add(id: string): void {
    if (this.pending.push(id) >= IDS_PER_INSERT) this.flush();
  }

  /** Those of the ids that were not met. */
  missing(ids: readonly string[]): string[] {
    this.flush();
    const places = new Set(this.select.all(JSON.stringify(ids)));
    return ids.filter((_, place) => places.has(place));
  }

  close(): void {
    this.database.close();
  }

  private flush(): void {
    if (this.pending.length > 0) this.insert.run(JSON.stringify(this.pending.splice(0)));
  }
}
