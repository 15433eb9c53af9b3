import { crc32 } from 'node:zlib';
import { jsonLength } from '../platform/json.ts';
import { Database } from '../platform/sqlite.ts';
import type { Product } from './product.ts';

/** A batch is full at whichever comes first. */
const LIMITS = { products: 1000, characters: 4_000_000 };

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
/** Among a million ids, 3% share their hash with another. */
const HASHES = 2 ** 25;

/** The ids that a pass over a store has met, in a temporary file: a million of them would take 100 MB of heap. */
export class SeenIds {
  private readonly database = new Database('').exec(
    'CREATE TABLE seen (id TEXT PRIMARY KEY, count INTEGER) WITHOUT ROWID; BEGIN',
  );
  private readonly insert = this.database.prepare<[string]>(
    'INSERT OR IGNORE INTO seen SELECT value, 1 FROM json_each(?)',
  );
  private readonly increment = this.database
    .prepare<[string], number>(
      `INSERT INTO seen VALUES (? ->> 0, 1) ON CONFLICT DO UPDATE SET count = count + 1 RETURNING count`,
    )
    .pluck();
  private readonly select = this.database
    .prepare<[string], number>('SELECT key FROM json_each(?) WHERE value NOT IN (SELECT id FROM seen)')
    .pluck();
  private readonly pending: string[] = [];
  /** A bit for the hash of each id. Most ids are new, which this tells without a look at the file. */
  private readonly hashes = new Uint8Array(HASHES / 8);

  /** Says how often the id has now been met. */
  add(id: string): number {
    const hash = crc32(id) % HASHES;
    const [byte = 0, bit] = [this.hashes[hash >> 3], 1 << (hash & 7)];
    this.hashes[hash >> 3] = byte | bit;
    if (byte & bit) {
      this.flush();
      return this.increment.get(JSON.stringify([id])) ?? 1;
    }
    if (this.pending.push(id) >= IDS_PER_INSERT) this.flush();
    return 1;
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
