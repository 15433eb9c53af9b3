import { crc32 } from 'node:zlib';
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

/** For each id that is expected. Then 3% at most share their hash with another. */
const HASH_BYTES = 4;

/** Counts how often each id is met, in a temporary file too. */
export class IdCounts {
  private readonly database = new Database('').exec(
    'CREATE TABLE ids (id TEXT PRIMARY KEY, count INTEGER) WITHOUT ROWID; BEGIN',
  );
  private readonly insert = this.database.prepare<[string]>(
    'INSERT OR IGNORE INTO ids SELECT value, 1 FROM json_each(?)',
  );
  private readonly increment = this.database
    .prepare<[string], number>(
      'INSERT INTO ids VALUES (? ->> 0, 1) ON CONFLICT DO UPDATE SET count = count + 1 RETURNING count',
    )
    .pluck();
  private readonly pending: string[] = [];
  /** A bit for the hash of each id. Most ids are new, which this tells without a look at the file. */
  private readonly hashes;

  constructor(expected: number) {
    this.hashes = new Uint8Array(1 + expected * HASH_BYTES);
  }

  /** Gives its count, which is 1 for a new id. */
  add(id: string): number {
    const hash = crc32(id);
    const [at, bit] = [(hash >>> 3) % this.hashes.length, 1 << (hash & 7)];
    const byte = this.hashes[at] ?? 0;
    this.hashes[at] = byte | bit;
    if (byte & bit) {
      this.flush();
      return this.increment.get(JSON.stringify([id])) ?? 1;
    }
    if (this.pending.push(id) >= IDS_PER_INSERT) this.flush();
    return 1;
  }

  close(): void {
    this.database.close();
  }

  private flush(): void {
    if (this.pending.length > 0) this.insert.run(JSON.stringify(this.pending.splice(0)));
  }
}
