import type { Bitmap } from '../../../../platform/state/Bitmap.ts';
import { isReduced, priceOf } from '../../model/SearchDocument.ts';
import { type FacetNumbering, FacetTally } from '../FacetTally.ts';
import { concernsVariants, isInRange, originOf } from '../matching.ts';
import type { Filter, Tally, Wanted } from '../SearchEngine.ts';
import { type Block, indexIn, INDIRECT } from './Block.ts';

/** The numbers of records that are read for a unit of work. */
const PER_UNIT = { summed: 300, judged: 80 };
const EXCLUDED = -1;

/** Where the list ends that has its length at `list`. */
const endOf = (records: Uint32Array, list: number) => list + 1 + (records[list] ?? 0);

function holdsAny(bitmap: Bitmap, numbers: Uint32Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (bitmap.has(numbers[at] ?? 0)) return true;
  return false;
}

function countValue(counts: Uint32Array, found: number[], value: number): void {
  if ((counts[value] = (counts[value] ?? 0) + 1) === 1) found.push(value);
}

/** `meetsFilter` and `addToTally`, for the records of blocks. */
export class Counter {
  private products = 0;
  private variants = 0;
  private min = Infinity;
  private max = -Infinity;
  private summed = 0;
  private judged = 0;
  /** By facet value's number: its count, and the last product that was judged and counted for it. */
  private readonly counts: Uint32Array;
  private readonly counted: Uint32Array;
  private readonly found: number[] = [];
  /** By facet value's number: the filter's groups that it is in. */
  private readonly roles = new Map<number, number[]>();
  /** By group: the last product or variant that had one of its values. */
  private readonly met;
  private serial = 0;
  /** Whether a product's variants must be judged one by one even where all are in stock. */
  private readonly isSelective;
  private readonly soldOut?: Bitmap;

  constructor(
    private readonly facetValues: FacetNumbering,
    private readonly filter: Filter,
    private readonly wanted: Wanted,
  ) {
    const size = wanted.facets ? facetValues.ids.length : 0;
    [this.counts, this.counted] = [new Uint32Array(size), new Uint32Array(size)];
    this.met = new Uint32Array(filter.facetValues.length);
    this.isSelective = concernsVariants(filter) || wanted.prices === true || originOf(filter) !== undefined;
    this.soldOut = filter.flags?.soldOutVariants.isEmpty ? undefined : filter.flags?.soldOutVariants;
    for (const [role, ids] of [...filter.facetValues.entries(), [EXCLUDED, filter.excludedFacetValues] as const]) {
      for (const number of ids.map((id) => facetValues.numberOf(id)))
        if (number !== undefined) this.roles.set(number, [...(this.roles.get(number) ?? []), role]);
    }
  }

  add(block: Block, rows: Uint32Array, from: number, to: number): void {
    const { records, starts } = block;
    const { isSelective, soldOut, counts, found } = this;
    const withFacets = this.wanted.facets === true;
    let [products, variants, summed] = [0, 0, 0];
    for (let i = from; i < to; i++) {
      const start = starts[indexIn(block, rows[i] ?? 0)] ?? 0;
      const own = endOf(records, start + 1);
      if (isSelective || own === start + 2 || (soldOut && holdsAny(soldOut, records, start + 2, own))) {
        this.judge(block, start);
        continue;
      }
      // Every variant counts, so the product's two lists of values say it all.
      products++;
      variants += own - start - 2;
      if (!withFacets) continue;
      const further = endOf(records, own);
      const end = endOf(records, further);
      for (let at = own + 1; at < end; at++) if (at !== further) countValue(counts, found, records[at] ?? 0);
      summed += end - own;
    }
    this.products += products;
    this.variants += variants;
    this.summed += summed + variants;
  }

  /** The units of work since the last call. */
  takeWork(): number {
    const work = this.summed / PER_UNIT.summed + this.judged / PER_UNIT.judged;
    this.summed = this.judged = 0;
    return work;
  }

  result(): Tally & { facets: FacetTally } {
    const { products, variants, min, max, counts } = this;
    const numbers = new Uint32Array(this.found);
    const found = numbers.map((number) => counts[number] ?? 0);
    return {
      exact: true,
      products,
      variants,
      facets: new FacetTally(this.facetValues, numbers, found),
      prices: this.wanted.prices && products > 0 ? { min, max } : undefined,
    };
  }

  private judge({ records, pricings, places }: Block, start: number): void {
    const { filter, wanted, soldOut } = this;
    if (originOf(filter) && !isInRange(places[records[start] ?? 0], filter)) return;
    const { price: bounds, reduced } = filter;
    const own = endOf(records, start + 1);
    const product = ++this.serial;
    const lacking = this.met.length - this.groupsMet(records, own, product, product);
    const before = this.variants;
    let at = endOf(records, endOf(records, own));
    for (let variant = start + 2; variant < own && lacking !== Infinity; variant++) {
      const stored = records[at] ?? 0;
      const values = at + 1;
      at = endOf(records, values);
      if (soldOut?.has(records[variant] ?? 0) || this.groupsMet(records, values, product, ++this.serial) < lacking)
        continue;
      const pricing = stored < INDIRECT ? undefined : pricings[stored - INDIRECT];
      if (reduced && !(pricing && isReduced(pricing, filter, reduced.currency))) continue;
      const price = pricing ? priceOf(pricing, filter) : stored;
      if (bounds && (price < bounds.min || price > bounds.max)) continue;
      this.variants++;
      if (price < this.min) this.min = price;
      if (price > this.max) this.max = price;
      if (wanted.facets) this.countValues(records, values, product);
    }
    this.judged += at - start;
    if (this.variants === before) return;
    this.products++;
    if (wanted.facets) this.countValues(records, own, product);
  }

  /** How many groups a list of values meets beyond the product's own, or -Infinity if it holds an excluded value. */
  private groupsMet(records: Uint32Array, list: number, product: number, holder: number): number {
    if (this.roles.size === 0) return 0;
    let met = 0;
    for (let at = list + 1, end = endOf(records, list); at < end; at++) {
      const roles = this.roles.get(records[at] ?? 0);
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

  private countValues(records: Uint32Array, list: number, product: number): void {
    const { counted } = this;
    for (let at = list + 1, end = endOf(records, list); at < end; at++) {
      const number = records[at] ?? 0;
      if (counted[number] === product) continue;
      counted[number] = product;
      countValue(this.counts, this.found, number);
    }
  }
}
