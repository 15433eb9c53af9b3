import { LRUCache } from 'lru-cache';
import { setImmediate } from 'node:timers/promises';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { Offers, Place, VariantDocument } from '../../model/SearchDocument.ts';
import { FacetNumbering } from '../FacetTally.ts';
import { isOnSale } from '../matching.ts';
import type { Filter } from '../SearchEngine.ts';
import type { History } from './History.ts';

const BLOCK_BITS = 9;
const BLOCK_ROWS = 2 ** BLOCK_BITS;
const STILL_VALID = 2 ** 32 - 1;
/** Documents are read in steps of about this many characters, with other requests served in between. */
const STEP_CHARACTERS = 400_000;

/** The sort keys that are kept, rounded to floats. Rounding keeps their order, but for ties. */
export const KEPT_KEYS = ['prominence', 'price', 'stockedPrice', 'newest'];

/**
 * Where a record has each number. After `facets`, which is their count, come the product's facet values. Then come the
 * count of its variants, and for each its number, its price, the count of its facet values and those.
 */
export const AT = { from: 0, to: 1, product: 2, merchant: 3, isMerchant: 4, place: 5, keys: 6, facets: 10 };

/** A price that is not below this is an index in the block's `pricings`. */
export const INDIRECT = 2 ** 31;

type Pricing = Omit<VariantDocument, 'number' | 'facetValues' | 'soldOut'>;

/** The records of some neighbouring rows. */
export interface Block {
  /** By row: where its record starts, or 0. */
  starts: Uint32Array;
  data: Uint32Array;
  /** The same bytes as `data`. */
  floats: Float32Array;
  pricings: Pricing[];
  /** A record's `place` is its index here, or 0. */
  places: (Place | undefined)[];
  /** Of its records: how many there are, and how many of them have been swept. */
  size: number;
  swept: number;
}

type Stored = [row: number, numbers: string, offers: string, place: string | null];

/**
 * What counting and choosing need of every document, in memory, at about 80 bytes for a plain product. SQL and JSON take
 * microseconds for a row, and this takes nanoseconds.
 */
export class Columns {
  /** The numbers that stand for them in the records. */
  readonly facetValues = new FacetNumbering();
  private readonly blocks = new Map<number, Block>();
  /** So that equal ones are one object. */
  private readonly shared = {
    pricings: new LRUCache({ max: 20_000, memoMethod: (text: string) => parseStored<Pricing>(text) }),
    places: new LRUCache({ max: 5000, memoMethod: (text: string) => parseStored<Place>(text) }),
  };
  private readonly sql;
  /** Every row up to this one has been read, and so has all of that version. */
  private read = { row: 0, version: -1 };
  private reading?: Promise<void>;

  constructor(
    database: Database,
    private readonly history: History,
  ) {
    const keys = KEPT_KEYS.map((key) => `sort_keys ->> '${key}'`).join();
    this.sql = {
      next: database.prepare<[number], number | null>('SELECT min(row) FROM documents WHERE row > ?').pluck(),
      rows: database
        .prepare<[number, number], Stored>(
          `SELECT row, json_array(valid_from, coalesce(valid_to, ${STILL_VALID}), product_number, merchant_number,
             kind = 'merchant', 0, ${keys}), offers, place
           FROM documents WHERE row >= ? AND row < ? ORDER BY row`,
        )
        .raw(),
    };
  }

  /** Resolves once it holds every document of the version. The first time, that takes some seconds for a million. */
  async catchUp(version: number): Promise<void> {
    while (this.read.version < version)
      await (this.reading ??= this.readNew().finally(() => (this.reading = undefined)));
  }

  /** For the writer, once it has committed: these rows were replaced in that version. */
  retire(rows: readonly number[], version: number): void {
    for (const row of rows) {
      const block = this.blocks.get(row >>> BLOCK_BITS);
      const start = block?.starts[row % BLOCK_ROWS];
      if (block && start) block.data[start + AT.to] = version;
    }
  }

  /** For the writer, once it has committed: these rows are gone. A block that is half dead is read again. */
  release(rows: readonly number[]): void {
    const worn = new Set<number>();
    for (const row of rows) {
      const block = this.blocks.get(row >>> BLOCK_BITS);
      if (block?.starts[row % BLOCK_ROWS] && 2 * ++block.swept > block.size) worn.add(row >>> BLOCK_BITS);
    }
    for (const number of worn) {
      this.blocks.delete(number);
      this.append(
        number,
        this.sql.rows.all(number * BLOCK_ROWS, Math.min((number + 1) * BLOCK_ROWS, this.read.row + 1)),
      );
    }
  }

  /** All rows that it holds, in runs of about that many. Each is for `forEach`. */
  ranges(size: number): RowRange[] {
    const numbers = [...this.blocks.keys()];
    const step = Math.ceil(size / BLOCK_ROWS);
    return Array.from({ length: Math.ceil(numbers.length / step) }, (_, i) => ({
      blocks: numbers.slice(i * step, (i + 1) * step),
    }));
  }

  /** Visits those of the rows that are in the version, of the filter's kind, and not flagged. Says how many it looked at. */
  forEach(rows: Rows, version: number, { kind, flags }: Pick<Filter, 'kind' | 'flags'>, visit: Visit): number {
    const isMerchant = Number(kind === 'merchant');
    const look = (block: Block, row: number) => {
      const { data } = block;
      const start = block.starts[row % BLOCK_ROWS] ?? 0;
      if (start === 0 || (data[start + AT.from] ?? 0) > version || (data[start + AT.to] ?? 0) <= version) return;
      if (data[start + AT.isMerchant] !== isMerchant) return;
      if (!flags || isOnSale(flags, data[start + AT.product] ?? 0, data[start + AT.merchant] ?? 0))
        visit(block, start, row);
    };
    if ('blocks' in rows) {
      for (const number of rows.blocks) {
        const block = this.blocks.get(number);
        for (let i = 0; block && i < BLOCK_ROWS; i++) look(block, number * BLOCK_ROWS + i);
      }
      return rows.blocks.length * BLOCK_ROWS;
    }
    let [number, block]: [number, Block | undefined] = [-1, undefined];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i] ?? 0;
      if (row >>> BLOCK_BITS !== number) block = this.blocks.get((number = row >>> BLOCK_BITS));
      if (block) look(block, row);
    }
    return rows.length;
  }

  count(rows: Uint32Array, version: number, filter: Pick<Filter, 'kind' | 'flags'>): number {
    let count = 0;
    this.forEach(rows, version, filter, () => count++);
    return count;
  }

  private async readNew(): Promise<void> {
    for (let characters = 0; ;) {
      const first = this.sql.next.get(this.read.row);
      if (first == null) break;
      const number = first >>> BLOCK_BITS;
      const stored: Stored[] = [];
      for (const one of this.sql.rows.iterate(first, (number + 1) * BLOCK_ROWS)) {
        stored.push(one);
        if ((characters += one[2].length + 100) > STEP_CHARACTERS) break;
      }
      this.append(number, stored);
      this.read.row = stored.at(-1)?.[0] ?? first;
      if (characters <= STEP_CHARACTERS) continue;
      characters = 0;
      await setImmediate();
    }
    this.read.version = this.history.counters().version;
  }

  private append(number: number, stored: readonly Stored[]): void {
    if (stored.length === 0) return;
    const before = this.blocks.get(number);
    const {
      starts = new Uint32Array(BLOCK_ROWS),
      pricings = [],
      places = [undefined],
      size = 0,
      swept = 0,
    } = before ?? {};
    // No record starts at 0.
    const offset = before?.data.length ?? 1;
    const values: number[] = [];
    const keys: [at: number, key: number][] = [];
    const addFacets = (ids: readonly string[]) => {
      values.push(ids.length);
      for (const id of ids) values.push(this.facetValues.add(id));
    };
    for (const [row, text, offers, place] of stored) {
      const start = (starts[row % BLOCK_ROWS] = offset + values.length);
      const numbers = parseStored<(number | null)[]>(text);
      numbers[AT.place] = place === null ? 0 : places.push(this.shared.places.memo(place)) - 1;
      numbers.forEach((value, i) => {
        values.push(i < AT.keys ? (value ?? 0) : 0);
        if (i >= AT.keys) keys.push([start + i, value ?? NaN]);
      });
      const { facetValues, variants } = parseStored<Offers>(offers);
      addFacets(facetValues);
      values.push(variants.length);
      for (const { number: variant, facetValues: own, price, prices, later, sale } of variants) {
        const isPlain = price < INDIRECT && !prices && !later && !sale;
        const pricing = isPlain ? undefined : this.shared.pricings.memo(JSON.stringify({ price, prices, later, sale }));
        values.push(variant, pricing ? INDIRECT + pricings.push(pricing) - 1 : price);
        addFacets(own);
      }
    }
    const data = new Uint32Array(offset + values.length);
    if (before) data.set(before.data);
    data.set(values, offset);
    const floats = new Float32Array(data.buffer);
    for (const [at, key] of keys) floats[at] = key;
    this.blocks.set(number, { starts, data, floats, pricings, places, size: size + stored.length, swept });
  }
}

interface RowRange {
  blocks: number[];
}

export type Rows = Uint32Array | RowRange;
export type Visit = (block: Block, start: number, row: number) => void;

/** Rows that are looked at in one step. */
const STEP_ROWS = 16_384;

/** The rows, or all where none are given, in steps between which other requests can be served. */
export function stepsOf(columns: Columns, rows: Uint32Array | undefined, size = STEP_ROWS): Rows[] {
  if (!rows) return columns.ranges(size);
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, i) => rows.subarray(i * size, (i + 1) * size));
}
