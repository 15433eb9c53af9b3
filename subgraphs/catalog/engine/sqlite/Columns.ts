import { LRUCache } from 'lru-cache';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { isOnSale } from '../matching.ts';
import type { Filter } from '../SearchEngine.ts';
import { ROWS_PER_UNIT } from './TermMatcher.ts';

const BLOCK_BITS = 10;
const BLOCK_ROWS = 2 ** BLOCK_BITS;
const CACHE_BYTES = 48 * 2 ** 20;
const STILL_VALID = 2 ** 32 - 1;

/** The numbers that a block holds for each row. A row that does not exist is valid from 0 to 0. */
const [FROM, TO, PRODUCT, MERCHANT, IS_MERCHANT, WIDTH] = [0, 1, 2, 3, 4, 5];

type Stored = [row: number, from: number, to: number, product: number, merchant: number, isMerchant: number];

/** What decides whether a document counts, kept in memory for blocks of rows, since SQL takes a microsecond for each. */
export class Columns {
  private readonly read;
  private readonly blocks = new LRUCache<number, Uint32Array>({ max: (CACHE_BYTES / (4 * WIDTH * BLOCK_ROWS)) | 0 });

  constructor(database: Database) {
    this.read = database
      .prepare<[number, number], string>(
        `SELECT json_group_array(json_array(
           row, valid_from, coalesce(valid_to, ${STILL_VALID}), product_number, merchant_number, kind = 'merchant'))
         FROM documents WHERE row >= ? AND row < ?`,
      )
      .pluck();
  }

  /** For the writer: these rows were added or replaced. */
  forget(rows: Iterable<number>): void {
    for (const row of rows) this.blocks.delete(row >>> BLOCK_BITS);
  }

  /** How many of the rows are of the kind, in the version, and not flagged. */
  async count(rows: Uint32Array, version: number, { kind, flags }: Filter, budget: WorkBudget): Promise<number> {
    const isMerchant = Number(kind === 'merchant');
    let count = 0;
    for (let i = 0; i < rows.length;) {
      const number = (rows[i] ?? 0) >>> BLOCK_BITS;
      const block = this.blocks.get(number) ?? (await budget.timed(() => this.load(number)));
      for (let row; i < rows.length && (row = rows[i] ?? 0) >>> BLOCK_BITS === number; i++) {
        const at = (row % BLOCK_ROWS) * WIDTH;
        if (
          (block[at + FROM] ?? 0) > version ||
          (block[at + TO] ?? 0) <= version ||
          block[at + IS_MERCHANT] !== isMerchant
        )
          continue;
        if (!flags || isOnSale(flags, block[at + PRODUCT] ?? 0, block[at + MERCHANT] ?? 0)) count++;
      }
    }
    await budget.afterStep(Math.ceil(rows.length / ROWS_PER_UNIT));
    return count;
  }

  private load(number: number): Uint32Array {
    const block = new Uint32Array(BLOCK_ROWS * WIDTH);
    const first = number * BLOCK_ROWS;
    for (const [row, ...values] of parseStored<Stored[]>(this.read.get(first, first + BLOCK_ROWS) ?? '[]'))
      block.set(values, (row - first) * WIDTH);
    this.blocks.set(number, block);
    return block;
  }
}
