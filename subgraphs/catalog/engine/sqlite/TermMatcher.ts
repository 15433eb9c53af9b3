import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { type Condition, type Lookup, lookupsIn, type Term } from '../../model/Term.ts';
import type { PostingLists } from './PostingLists.ts';
import { probesOf } from './postings.ts';
import { BYTES_PER_UNIT, roomFor, RowSet } from './RowSet.ts';

/** Rows that are scored one by one, for a unit of work. */
const ROWS_PER_UNIT = 200;
/** A set is split as a whole where it has this many rows, and this share of all. Smaller ones are scored row by row. */
const SPLIT = { rows: 500, share: 1 / 64 };

/** The highest score first. */
export type ByScore = readonly (readonly [score: number, rows: RowSet])[];

/** One of a term's groups of scores, the most points first. */
type Levels = { points: number; rows: RowSet }[];

/** Works a term out over the lists of rows that its tokens have. Its methods throw as `PostingLists.find` does. */
export class TermMatcher {
  constructor(
    private readonly lists: PostingLists,
    private readonly budget: WorkBudget,
    private readonly options: { mayStop?: boolean; withMerchant?: boolean } = {},
  ) {}

  /** For each condition, its rows of every version and kind. */
  async rowsOf(conditions: readonly Condition[]): Promise<RowSet[]> {
    const { lists, budget, options } = this;
    const answers: RowSet[] = [];
    for (const condition of conditions) {
      const found = new Map<Lookup, RowSet>();
      for (const lookup of lookupsIn(condition)) {
        const probes = probesOf(lookup, options.withMerchant);
        found.set(lookup, lists.known(probes, budget) ?? (await lists.find(probes, budget, options.mayStop)));
        if (budget.isTurnDue) await budget.afterStep(0);
      }
      answers.push(this.combine(condition, found));
    }
    return answers;
  }

  async byScore(found: RowSet, scores: Term['scores']): Promise<ByScore> {
    if (found.size === 0) return [];
    const conditions: Condition[] = [];
    for (const group of scores) for (const { when } of group) conditions.push(when);
    const sets = (await this.rowsOf(conditions)).reverse();
    const groups: Levels[] = [];
    for (const group of scores) {
      const levels: Levels = [];
      for (const { points } of group) {
        const rows = sets.pop();
        if (rows?.size) levels.push({ points, rows });
      }
      if (levels.length > 0) groups.push(levels.sort((a, b) => b.points - a.points));
    }
    const { large, small } = await this.split(found, groups);
    const byScore = await this.scoreEach(RowSet.union(small).toArray(), groups);
    for (const [score, rows] of large) byScore.set(score, RowSet.union([rows, byScore.get(score) ?? RowSet.EMPTY]));
    return [...byScore].sort(([a], [b]) => b - a);
  }

  private combine(condition: Condition, found: ReadonlyMap<Lookup, RowSet>): RowSet {
    if ('tokens' in condition) return found.get(condition) ?? RowSet.EMPTY;
    const sets = ('all' in condition ? condition.all : condition.any).map((part) => this.combine(part, found));
    this.budget.addToStep(Math.ceil(sets.reduce((sum, { bytes }) => sum + bytes, 0) / BYTES_PER_UNIT));
    return 'any' in condition ? RowSet.union(sets) : sets.sort((a, b) => a.size - b.size).reduce((a, b) => a.and(b));
  }

  /** Splits the rows by one group after another. A part that has become small is set aside, without its score. */
  private async split(found: RowSet, groups: readonly Levels[]) {
    const least = Math.max(SPLIT.rows, found.size * SPLIT.share);
    if (found.size < least) return { large: [], small: [found] };
    let large = new Map([[0, found]]);
    const small: RowSet[] = [];
    for (const levels of groups) {
      const next = new Map<number, RowSet>();
      const add = (score: number, rows: RowSet) => {
        if (rows.size < least) small.push(rows);
        else next.set(score, RowSet.union([rows, next.get(score) ?? RowSet.EMPTY]));
      };
      for (const [score, part] of large) {
        let rest = part;
        for (const { points, rows } of levels) {
          const earning = rest.and(rows);
          add(score + points, earning);
          rest = earning.size < rest.size ? rest.without(earning) : RowSet.EMPTY;
        }
        add(score, rest);
        await this.budget.afterStep(Math.ceil((2 * levels.length * part.bytes) / BYTES_PER_UNIT));
      }
      large = next;
    }
    return { large, small };
  }

  private async scoreEach(rows: Uint32Array, groups: readonly Levels[]): Promise<Map<number, RowSet>> {
    const { length } = rows;
    const [scores, lastGroup] = [new Uint32Array(length), new Uint32Array(length)];
    for (const [index, levels] of groups.entries()) {
      for (const level of levels) award(level, rows, index + 1, scores, lastGroup);
      this.budget.addToStep(Math.ceil((levels.length * length) / ROWS_PER_UNIT));
      if (this.budget.isTurnDue) await this.budget.afterStep(0);
    }
    this.budget.addToStep(Math.ceil((4 * length) / ROWS_PER_UNIT));
    return grouped(rows, scores);
  }
}

/** Adds a level's points to the scores of its rows, unless they have had points from its group. */
function award(
  { points, rows: earning }: Levels[number],
  rows: Uint32Array,
  group: number,
  scores: Uint32Array,
  lastGroup: Uint32Array,
): void {
  const found = roomFor(rows.length);
  for (let left = earning.locate(rows, found); left > 0;) {
    const i = found[--left] ?? 0;
    if (lastGroup[i] === group) continue;
    lastGroup[i] = group;
    scores[i] = (scores[i] ?? 0) + points;
  }
}

/** A counting sort, so that the groups share one array and each stays in the order of its rows. */
function grouped(rows: Uint32Array, scores: Uint32Array): Map<number, RowSet> {
  const groups = new Map<number, { size: number; end: number }>();
  for (let i = 0; i < scores.length; i++) {
    const group = groups.get(scores[i] ?? 0);
    if (group) group.size++;
    else groups.set(scores[i] ?? 0, { size: 1, end: 0 });
  }
  let start = 0;
  for (const group of groups.values()) [group.end, start] = [start, start + group.size];
  const sorted = new Uint32Array(rows.length);
  for (let i = 0; i < scores.length; i++) {
    const group = groups.get(scores[i] ?? 0);
    if (group) sorted[group.end++] = rows[i] ?? 0;
  }
  const byScore = new Map<number, RowSet>();
  for (const [score, { size, end }] of groups) byScore.set(score, RowSet.ascending(sorted.subarray(end - size, end)));
  return byScore;
}
