import { LRUCache } from 'lru-cache';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { KeyRange } from '../SearchEngine.ts';
import { RowSet } from './RowSet.ts';

const CACHE_BYTES = 8 * 2 ** 20;
/** Rows read between two turns of the event loop. */
const SLICE = 20_000;

/** The name under which a range key stands in `orderings`, beside the sort keys. */
export const orderingOf = (rangeKey: string): string => `range:${rangeKey}`;

type Place = [key: string, id: string, row: number];
type Bindings = [name: string, ...from: Place, max: string];

const WITHIN = 'FROM orderings WHERE name = ? AND (key, id, row) >= (?, ?, ?) AND key <= ? ORDER BY key, id, row';

/** The documents, of every version, whose range key lies within bounds. */
export class Ranges {
  private readonly sql;
  private readonly cache = new LRUCache<string, RowSet>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (rows, key) => 200 + rows.bytes + 2 * key.length,
  });

  constructor(private readonly database: Database) {
    this.sql = {
      slice: database
        .prepare<Bindings, string>(`SELECT json_group_array(row) FROM (SELECT row ${WITHIN} LIMIT ${SLICE})`)
        .pluck(),
      next: database.prepare<Bindings, Place>(`SELECT key, id, row ${WITHIN} LIMIT 1 OFFSET ${SLICE}`).raw(),
    };
  }

  /** At least those that the version holds. */
  async find(version: number, { key, min, max }: KeyRange, budget: WorkBudget): Promise<RowSet> {
    const cacheKey = JSON.stringify([version, key, min, max]);
    const known = this.cache.get(cacheKey);
    if (known) return known;
    const slices: number[][] = [];
    for (let from: Place | undefined = [min, '', 0]; from;) {
      const bindings: Bindings = [orderingOf(key), ...from, max];
      const readSlice = () => {
        slices.push(parseStored(this.sql.slice.get(...bindings) ?? '[]'));
        return this.sql.next.get(...bindings);
      };
      // A sweep between the two would move the next start past rows that the slice did not reach.
      from = await budget.timed(() => this.database.reading(readSlice));
    }
    const rows = await budget.timed(() => RowSet.of(slices.flat()));
    this.cache.set(cacheKey, rows);
    return rows;
  }
}
