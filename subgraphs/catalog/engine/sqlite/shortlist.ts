import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { Filter } from '../SearchEngine.ts';
import { AT, type Columns, KEPT_KEYS, stepsOf } from './Columns.ts';
import { RowSet } from './RowSet.ts';

/** Rows that are looked at for a unit of work. */
export const SHORTLISTED_PER_UNIT = 50;
/** With more ties than this, the rounded keys do not help. */
const MAX_LISTED = 8000;

export interface ShortlistRequest {
  /** Left out for every row. */
  rows?: RowSet;
  /** Throws `SnapshotGone`. */
  version: () => number;
  filter: Filter;
  /** One of `KEPT_KEYS`. */
  key: string;
  down: boolean;
  fromKey?: number;
  wanted: number;
}

export interface Shortlist {
  /** All that are on sale from the start on, up to some key. There are `wanted` beyond the start, unless `isAll`. */
  rows: RowSet;
  isAll: boolean;
}

/** Picks the rows that come next in an order from the columns, so that SQL need sort only those. Nothing where too many tie. */
export async function shortlist(
  columns: Columns,
  request: ShortlistRequest,
  budget: WorkBudget,
): Promise<Shortlist | undefined> {
  const { filter, down, fromKey, wanted } = request;
  const [column, sign] = [AT.keys + KEPT_KEYS.indexOf(request.key), down ? -1 : 1];
  const start = fromKey === undefined ? -Infinity : sign * Math.fround(fromKey);
  let listed: [key: number, row: number][] = [];
  let [last, room] = [Infinity, 4 * wanted];
  const trim = () => {
    const beyond = Float32Array.from(listed.flatMap(([key]) => (key > start ? key : []))).sort();
    last = beyond[wanted - 1] ?? last;
    listed = listed.filter(([key]) => key <= last);
    room = 2 * listed.length + 2 * wanted;
  };
  await columns.catchUp(request.version());
  // New rows come last, and mostly have the highest of the keys that follow time.
  const steps = stepsOf(columns, request.rows?.view());
  for (const step of down ? steps.reverse() : steps) {
    const looked = columns.forEach(step, request.version(), filter, ({ floats }, at, row) => {
      const key = sign * (floats[at + column] ?? NaN);
      if (key >= start && key <= last && listed.push([key, row]) > room) trim();
    });
    await budget.afterStep(Math.ceil(looked / SHORTLISTED_PER_UNIT));
    if (listed.length > 4 * MAX_LISTED) return undefined;
  }
  trim();
  return listed.length > MAX_LISTED
    ? undefined
    : { rows: RowSet.of(listed.map(([, row]) => row)), isAll: last === Infinity };
}
