import { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { isReduced, priceOf } from '../../model/SearchDocument.ts';
import { FacetTally } from '../FacetTally.ts';
import { isInRange, originOf, scaleTally } from '../matching.ts';
import type { Filter, Tally, Wanted } from '../SearchEngine.ts';
import { AT, type Block, type Columns, INDIRECT, stepsOf } from './Columns.ts';
import type { History } from './History.ts';
import type { Matches } from './Matches.ts';

const STEP_ROWS = 512;
/** For a unit of work: the rows that are looked at, and the numbers of their records that are read. */
const PER_UNIT = { rows: 50, numbers: 150, facetValues: 30, knownFacetValues: 2000 };

/** Counts every match, from the columns. Only a request whose budget runs low gets an estimate. */
export class Tallier {
  constructor(
    private readonly history: History,
    private readonly matches: Matches,
    private readonly columns: Columns,
  ) {}

  async tally(snapshot: string, filter: Filter, wanted: Wanted, budget = new WorkBudget()): Promise<Tally> {
    const { columns, history } = this;
    await columns.catchUp(history.use(snapshot));
    const steps = stepsOf(columns, (await this.matches.find(snapshot, filter, budget))?.view(), STEP_ROWS);
    const counter = new Counter(columns, filter, wanted);
    // The steps are taken in a scattered order, so that wherever it stops it holds a fair sample.
    const stride = scatteringStride(steps.length);
    for (let done = 1; done <= steps.length; done++) {
      const rows = columns.forEach(
        steps[(done * stride) % steps.length] ?? new Uint32Array(),
        history.use(snapshot),
        filter,
        counter.add,
      );
      await budget.afterStep(Math.ceil(rows / PER_UNIT.rows + counter.takeEffort() / PER_UNIT.numbers));
      // A count can say that it is an estimate, and a range of prices cannot.
      if (done < steps.length && budget.isLow && !wanted.prices)
        return { ...scaleTally(counter.result(), steps.length / done), cutShort: true };
    }
    const tally = counter.result();
    budget.record(
      Math.ceil(tally.facets.size / PER_UNIT.facetValues + columns.facetValues.ids.length / PER_UNIT.knownFacetValues),
    );
    return tally;
  }
}

const EXCLUDED = -1;

/** `meetsFilter` and `addToTally`, for records in the columns. */
class Counter {
  private products = 0;
  private variants = 0;
  private min = Infinity;
  private max = -Infinity;
  private effort = 0;
  /** By facet value's number: its count, and the last product that was counted for it. */
  private readonly counts: Uint32Array;
  private readonly counted: Uint32Array;
  private readonly found: number[] = [];
  /** By facet value's number: the filter's groups that it is in. */
  private readonly roles = new Map<number, number[]>();
  /** By group: the last product or variant that had one of its values. */
  private readonly met;
  private serial = 0;

  constructor(
    private readonly columns: Columns,
    private readonly filter: Filter,
    private readonly wanted: Wanted,
  ) {
    const size = wanted.facets ? columns.facetValues.ids.length : 0;
    [this.counts, this.counted] = [new Uint32Array(size), new Uint32Array(size)];
    this.met = new Uint32Array(filter.facetValues.length);
    for (const [role, ids] of [...filter.facetValues.entries(), [EXCLUDED, filter.excludedFacetValues] as const]) {
      for (const number of ids.map((id) => columns.facetValues.numberOf(id)))
        if (number !== undefined) this.roles.set(number, [...(this.roles.get(number) ?? []), role]);
    }
  }

  readonly add = ({ data, pricings, places }: Block, start: number): void => {
    const { filter, wanted } = this;
    if (originOf(filter) && !isInRange(places[data[start + AT.place] ?? 0], filter)) return;
    const { price: bounds, reduced, flags } = filter;
    const own = start + AT.facets;
    const product = ++this.serial;
    const lacking = this.met.length - this.groupsMet(data, own, product, product);
    const before = this.variants;
    let at = own + 1 + (data[own] ?? 0);
    for (let left = lacking === Infinity ? 0 : (data[at++] ?? 0); left > 0; left--) {
      const [number, stored, facets] = [data[at] ?? 0, data[at + 1] ?? 0, at + 2];
      at = facets + 1 + (data[facets] ?? 0);
      if (flags?.soldOutVariants.has(number) || this.groupsMet(data, facets, product, ++this.serial) < lacking)
        continue;
      const pricing = stored < INDIRECT ? undefined : pricings[stored - INDIRECT];
      if (reduced && !(pricing && isReduced(pricing, filter, reduced.currency))) continue;
      const price = pricing ? priceOf(pricing, filter) : stored;
      if (bounds && (price < bounds.min || price > bounds.max)) continue;
      this.variants++;
      if (price < this.min) this.min = price;
      if (price > this.max) this.max = price;
      if (wanted.facets) this.countValues(data, facets, product);
    }
    this.effort += at - start;
    if (this.variants === before) return;
    this.products++;
    if (wanted.facets) this.countValues(data, own, product);
  };

  /** The numbers read since the last call. */
  takeEffort(): number {
    const { effort } = this;
    this.effort = 0;
    return effort;
  }

  result(): Tally {
    const { products, variants, min, max, columns, counts } = this;
    const numbers = new Uint32Array(this.found);
    const found = numbers.map((number) => counts[number] ?? 0);
    return {
      exact: true,
      products,
      variants,
      facets: new FacetTally(columns.facetValues, numbers, found),
      prices: this.wanted.prices && products > 0 ? { min, max } : undefined,
    };
  }

  /** How many groups a list of values meets beyond the product's own, or -Infinity if it holds an excluded value. */
  private groupsMet(data: Uint32Array, list: number, product: number, holder: number): number {
    if (this.roles.size === 0) return 0;
    let met = 0;
    for (let at = list + 1; at <= list + (data[list] ?? 0); at++) {
      const roles = this.roles.get(data[at] ?? 0);
      if (!roles) continue;
      for (const group of roles) {
        if (group === EXCLUDED) return -Infinity;
        if (this.met[group] === product || this.met[group] === holder) continue;
        this.met[group] = holder;
        met++;
      }
    }
    return met;
  }

  private countValues(data: Uint32Array, list: number, product: number): void {
    const { counts, counted } = this;
    for (let at = list + 1; at <= list + (data[list] ?? 0); at++) {
      const number = data[at] ?? 0;
      if (counted[number] === product) continue;
      counted[number] = product;
      if ((counts[number] = (counts[number] ?? 0) + 1) === 1) this.found.push(number);
    }
  }
}

/** A stride of the golden ratio spreads evenly, and one that is coprime with the length visits every step once. */
function scatteringStride(length: number): number {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  let stride = Math.max(Math.round(length * 0.618034), 1);
  while (length > 1 && gcd(stride, length) !== 1) stride++;
  return stride;
}
