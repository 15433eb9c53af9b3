import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { type Condition, type Field, KEY_FIELDS, type Lookup, type Term, TEXT_FIELDS } from '../../model/Term.ts';
import type { Candidates } from './Candidates.ts';
import { lookupQuery } from './postings.ts';
import { RowSet } from './RowSet.ts';

/** Rows that are merged, scored or grouped for a unit of work. */
const ROWS_PER_UNIT = 100;

const WIDER_FIELDS: (readonly Field[])[] = [TEXT_FIELDS, KEY_FIELDS];

/** The highest score first. */
export type ByScore = readonly (readonly [score: number, rows: RowSet])[];

/** Works a term out over the lists of rows that FTS5 has for its tokens. Its methods throw as `Candidates.find` does. */
export class TermMatcher {
  constructor(
    private readonly candidates: Candidates,
    private readonly budget: WorkBudget,
    private readonly options: { mayStop?: boolean; withMerchant?: boolean } = {},
  ) {}

  /** Of every version and kind. */
  async rowsOf(condition: Condition): Promise<RowSet> {
    if ('tokens' in condition) return this.lookUp(condition);
    const isAll = 'all' in condition;
    let found: RowSet | undefined;
    for (const part of isAll ? condition.all : condition.any) {
      const rows = await this.rowsOf(part);
      if (found) await this.charge(isAll ? Math.min(found.size, rows.size) : found.size + rows.size);
      found = found ? (isAll ? found.and(rows) : found.or(rows)) : rows;
      if (isAll && found.size === 0) break;
    }
    return found ?? new RowSet();
  }

  async byScore(found: RowSet, groups: Term['scores']): Promise<ByScore> {
    // A cached list may grow meanwhile.
    const rows = new RowSet(found.view());
    if (rows.size === 0) return [];
    const [scores, best] = [new Uint32Array(rows.size), new Uint32Array(rows.size)];
    for (const group of groups) {
      best.fill(0);
      for (const { points, when } of group) {
        const meeting = await this.rowsOf(when);
        rows.forEachShared(meeting, (i) => {
          const before = best[i] ?? 0;
          if (points <= before) return;
          scores[i] = (scores[i] ?? 0) + points - before;
          best[i] = points;
        });
        await this.charge(Math.min(rows.size, meeting.size));
      }
    }
    await this.charge(4 * rows.size);
    return grouped(rows.view(), scores);
  }

  /** Most words are in one field or none, so a look at several fields together mostly saves those at each. */
  private async lookUp(lookup: Lookup): Promise<RowSet> {
    const { fields, prefix } = lookup;
    const { mayStop, withMerchant } = this.options;
    const find = (within: readonly Field[]) =>
      this.candidates.find(lookupQuery({ ...lookup, fields: within }, withMerchant), this.budget, {
        mayStop,
        isSimple: !prefix,
      });
    for (const wider of prefix ? [] : WIDER_FIELDS) {
      if (fields.length >= wider.length || !fields.every((field) => wider.includes(field))) continue;
      if ((await find(wider)).size === 0) return new RowSet();
    }
    return find(fields);
  }

  charge(rows: number): Promise<void> {
    return this.budget.afterStep(Math.ceil(rows / ROWS_PER_UNIT));
  }
}

/** A counting sort, so that the groups share one array and each stays in the order of its rows. */
function grouped(rows: Uint32Array, scores: Uint32Array): ByScore {
  const groups = new Map<number, { size: number; next: number }>();
  for (const score of scores) {
    const group = groups.get(score);
    if (group) group.size++;
    else groups.set(score, { size: 1, next: 0 });
  }
  const sorted = new Uint32Array(rows.length);
  let start = 0;
  const byScore = [...groups]
    .sort(([a], [b]) => b - a)
    .map(([score, group]) => {
      group.next = start;
      return [score, new RowSet(sorted.subarray(start, (start += group.size)))] as const;
    });
  scores.forEach((score, i) => {
    const group = groups.get(score);
    if (group) sorted[group.next++] = rows[i] ?? 0;
  });
  return byScore;
}
