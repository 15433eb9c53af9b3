import { Bitmap } from '../../../../platform/state/Bitmap.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { FacetTally } from '../FacetTally.ts';
import { scaleTally } from '../matching.ts';
import type { Filter, Tally, Wanted } from '../SearchEngine.ts';
import { BLOCK_BITS, BLOCK_ROWS } from './Block.ts';
import type { Columns } from './Columns.ts';
import { Counter } from './Counter.ts';
import { BYTES_PER_UNIT, RowSet } from './RowSet.ts';

/** A count is made in about this many steps, of so many rows. */
const STEPS = { count: 64, minRows: 512, maxRows: 4096 };
/** For a unit of work. */
const PER_UNIT = { rows: 60, facetValues: 30, knownFacetValues: 2000 };
/** A tally is kept where it has this many rows, and this share of all. */
const LARGE = { rows: 2 * BLOCK_ROWS, share: 1 / 8 };
const MAX_KEPT = 12;
/** A tally takes the place of the one that it was made from, where they differ in no more than this share of rows. */
const SAME_LIST_SHARE = 1 / 8;

type Counted = Tally & { facets: FacetTally };

/** What a tally is of. `rows` are as `Selections` gave them. */
interface Subject {
  version: number;
  rows: RowSet;
  filter: Filter;
  wanted: Wanted;
}

interface Kept extends Subject {
  tally: Counted;
}

/**
 * Counts products and their facet values. Large tallies are kept, and the next one is worked out from the nearest of them
 * by counting only the rows that differ. So a sell-out or a write does not cost a pass over the catalog.
 */
export class Tallies {
  /** The newest first. */
  private kept: Kept[] = [];

  constructor(private readonly columns: Columns) {}

  /** It estimates only if the budget runs low. */
  async tally(subject: Subject, budget: WorkBudget): Promise<Tally> {
    const { columns } = this;
    const isLarge = subject.rows.size >= Math.max(LARGE.rows, columns.blocks.size * BLOCK_ROWS * LARGE.share);
    const base = isLarge && !budget.isLow ? this.nearest(subject) : undefined;
    const adjusted = base && (await this.adjust(base, subject, budget));
    if (adjusted) return adjusted;
    const { tally, share } = await this.count(subject, budget, () => budget.isLow);
    if (share < 1) return { ...scaleTally(tally, 1 / share), cutShort: true };
    if (isLarge) this.keep({ ...subject, tally });
    return tally;
  }

  private nearest({ rows, filter, wanted }: Subject): Kept | undefined {
    const conditions = conditionsOf(filter, wanted);
    const distance = (kept: Kept) => Math.abs(kept.rows.size - rows.size);
    // Rows can be taken out of a tally only while the columns hold them.
    this.kept = this.kept.filter(({ version }) => version >= this.columns.oldestVersion);
    return this.kept
      .filter((kept) => covers(kept.wanted, wanted) && conditionsOf(kept.filter, wanted) === conditions)
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  /** Nothing where it is as cheap to count anew, where it costs too much, or where a bound of the prices may have gone. */
  private async adjust(base: Kept, subject: Subject, budget: WorkBudget): Promise<Counted | undefined> {
    const { rows, wanted } = subject;
    const [was, is] = [soldOutIn(base.filter), soldOutIn(subject.filter)];
    const restocked = this.columns.blocksWhere(({ spans }) => was.mayDiffer(is, spans.variants));
    const same = rows.and(base.rows).inBlocks(BLOCK_BITS, (number) => !restocked?.has(number));
    budget.spend(Math.ceil((4 * (rows.bytes + base.rows.bytes)) / BYTES_PER_UNIT));
    const differing = base.rows.size + rows.size - 2 * same.size;
    if (differing >= rows.size) return undefined;

    // Half of what is left until the budget is low stays for an estimate.
    const affordable = (budget.spent + budget.limit / 2) / 2;
    const countAll = async (part: Subject) => {
      const { tally, share } = await this.count(part, budget, () => budget.spent > affordable);
      return share < 1 ? undefined : tally;
    };
    const gone = await countAll({ ...base, wanted, rows: base.rows.without(same) });
    const added = gone && (await countAll({ ...subject, rows: rows.without(same) }));
    if (!added) return undefined;
    const prices = wanted.prices ? pricesAfter(base.tally, gone, added) : undefined;
    if (prices === null || base.version < this.columns.oldestVersion) return undefined;
    const tally = {
      exact: true,
      products: base.tally.products - gone.products + added.products,
      variants: base.tally.variants - gone.variants + added.variants,
      facets: wanted.facets ? base.tally.facets.adjusted(gone.facets, added.facets) : added.facets,
      prices,
    };
    budget.record(Math.ceil(tally.facets.size / PER_UNIT.facetValues));
    const succeeds = covers(wanted, base.wanted) && differing <= rows.size * SAME_LIST_SHARE;
    this.keep({ ...subject, tally }, succeeds ? base : undefined);
    return tally;
  }

  /** The largest is never dropped for want of room, since it is the dearest to count again. */
  private keep(tally: Kept, replaced?: Kept): void {
    const all = [tally, ...this.kept.filter((kept) => kept !== replaced)];
    const largest = all.reduce((a, b) => (b.rows.size > a.rows.size ? b : a));
    this.kept = all.filter((kept, i) => i < MAX_KEPT || kept === largest);
  }

  /** `share` is that of the rows which it has counted. It never stops where prices are wanted, which have no estimate. */
  private async count({ rows: all, filter, wanted }: Subject, budget: WorkBudget, shouldStop: () => boolean) {
    const { columns } = this;
    const steps = all.parts(Math.min(Math.max(Math.ceil(all.size / STEPS.count), STEPS.minRows), STEPS.maxRows));
    const counter = new Counter(columns.facetValues, filter, wanted);
    // The steps are taken in a scattered order, so that wherever it stops it holds a fair sample.
    const stride = scatteringStride(steps.length);
    for (let step = 0, done = 0; step < steps.length; step++) {
      const rows = (steps[(step * stride) % steps.length] ?? RowSet.EMPTY).toArray();
      columns.forEachRun(rows, (block, from, to) => counter.add(block, rows, from, to));
      await budget.afterStep(Math.ceil(rows.length / PER_UNIT.rows + counter.takeWork()));
      if ((done += rows.length) < all.size && !wanted.prices && shouldStop())
        return { tally: counter.result(), share: done / all.size };
    }
    const tally = counter.result();
    budget.record(
      Math.ceil(tally.facets.size / PER_UNIT.facetValues + columns.facetValues.ids.length / PER_UNIT.knownFacetValues),
    );
    return { tally, share: 1 };
  }
}

const covers = (has: Wanted, needs: Wanted) =>
  (has.facets === true || !needs.facets) && (has.prices === true || !needs.prices);

const soldOutIn = ({ flags }: Filter) => flags?.soldOutVariants ?? Bitmap.EMPTY;

/** All of a filter that a `Counter` reads, but for its flags. */
function conditionsOf(filter: Filter, wanted: Wanted): string {
  const { facetValues, excludedFacetValues, price, reduced, near, deliversTo, priceList, pricedAt } = filter;
  const pricing = (price ?? reduced ?? wanted.prices) ? [priceList, pricedAt] : [];
  return JSON.stringify([facetValues, excludedFacetValues, price, reduced, near, deliversTo, pricing]);
}

/** Null where one of the bounds went with the rows that are gone, so that only a new count can tell. */
function pricesAfter({ prices: before }: Tally, { prices: gone }: Tally, { prices: added }: Tally) {
  if (!before) return added;
  const [min, max] = [added?.min ?? Infinity, added?.max ?? -Infinity];
  if (gone && ((gone.min <= before.min && min > before.min) || (gone.max >= before.max && max < before.max)))
    return null;
  return { min: Math.min(before.min, min), max: Math.max(before.max, max) };
}

/** A stride of the golden ratio spreads evenly, and one that is coprime with the length visits every step once. */
function scatteringStride(length: number): number {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  let stride = Math.max(Math.round(length * 0.618034), 1);
  while (length > 1 && gcd(stride, length) !== 1) stride++;
  return stride;
}
