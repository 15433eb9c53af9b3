import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { indexIn, KEPT_KEYS } from './Block.ts';
import type { Columns } from './Columns.ts';
import { RowSet } from './RowSet.ts';

/** Rows that are looked at for a unit of work. */
export const SHORTLISTED_PER_UNIT = 100;
const STEP_ROWS = 32_768;
/** With more ties than this, the rounded keys do not help. */
const MAX_LISTED = 8000;

export interface ShortlistRequest {
  /** As `Selections` gives them. */
  rows: RowSet;
  /** One of `KEPT_KEYS`. */
  key: string;
  down: boolean;
  fromKey?: number;
  wanted: number;
}

export interface Shortlist {
  /** All from the start on, up to some key. There are `wanted` beyond the start, unless `isAll`. */
  rows: RowSet;
  isAll: boolean;
}

/** Picks the rows that come next in an order from the columns, so that SQL need sort only those. Nothing where too many tie. */
export async function shortlist(
  columns: Columns,
  request: ShortlistRequest,
  budget: WorkBudget,
): Promise<Shortlist | undefined> {
  const { down, fromKey, wanted } = request;
  const [column, stride, sign] = [KEPT_KEYS.indexOf(request.key), KEPT_KEYS.length, down ? -1 : 1];
  const start = fromKey === undefined ? -Infinity : sign * Math.fround(fromKey);
  let listed: [key: number, row: number][] = [];
  let [last, room] = [Infinity, 4 * wanted];
  const trim = () => {
    const beyond = new Float32Array(listed.map(([key]) => key).filter((key) => key > start)).sort();
    last = beyond[wanted - 1] ?? last;
    listed = listed.filter(([key]) => key <= last);
    room = 2 * listed.length + 2 * wanted;
  };
  // New rows come last, and mostly have the highest of the keys that follow time.
  const parts = request.rows.parts(STEP_ROWS);
  for (const part of down ? parts.reverse() : parts) {
    const rows = down ? part.toArray().toReversed() : part.toArray();
    columns.forEachRun(rows, (block, from, to) => {
      for (let i = from; i < to; i++) {
        const row = rows[i] ?? 0;
        const key = sign * (block.keys[stride * indexIn(block, row) + column] ?? NaN);
        if (key >= start && key <= last && listed.push([key, row]) > room) trim();
      }
    });
    await budget.afterStep(Math.ceil(part.size / SHORTLISTED_PER_UNIT));
    if (listed.length > 4 * MAX_LISTED) return undefined;
  }
  trim();
  return listed.length > MAX_LISTED
    ? undefined
    : { rows: RowSet.of(listed.map(([, row]) => row)), isAll: last === Infinity };
}
