import { facetOf, isPlaceholder } from '../model/facets.ts';
import type { ValueCounts } from './SearchEngine.ts';

const UNLISTED = -1;
/** A longer ranking of a facet is not kept. */
const KEPT_RANKS = 250;

/** Gives facet values and their facets numbers, so that counting and grouping need no strings. */
export class FacetNumbering {
  /** By value's number. */
  readonly ids: string[] = [];
  /** By value's number: its facet's, or `UNLISTED`. */
  readonly facets: number[] = [];
  /** By facet's number. */
  readonly codes: string[] = [];
  private readonly byId = new Map<string, number>();
  private readonly byCode = new Map<string, number>();

  numberOf(id: string): number | undefined {
    return this.byId.get(id);
  }

  add(id: string): number {
    const number = intern(id, this.ids, this.byId);
    if (number === this.facets.length)
      this.facets.push(isPlaceholder(id) ? UNLISTED : intern(facetOf(id), this.codes, this.byCode));
    return number;
  }
}

function intern(name: string, names: string[], numbers: Map<string, number>): number {
  let number = numbers.get(name);
  if (number === undefined) numbers.set(name, (number = names.push(name) - 1));
  return number;
}

type Counted = [id: string, count: number];

/** One facet's part of a tally. */
export class CountedFacet {
  /** The sum of its counts. */
  weight = 0;
  /** Where its values are in the tally. */
  readonly indices: number[] = [];
  /** The longest ranking that has been kept. */
  private ranked: Counted[] = [];

  constructor(
    private readonly idAt: (index: number) => string,
    private readonly counts: Uint32Array,
  ) {}

  /** The most frequent values, and of equally frequent ones the first by id. It sorts only those that may be among them. */
  top(limit: number): Counted[] {
    const { indices, counts, idAt } = this;
    if (this.ranked.length >= Math.min(limit, indices.length)) return this.ranked.slice(0, limit);
    const compare = (a: number, b: number) => (counts[b] ?? 0) - (counts[a] ?? 0) || (idAt(a) < idAt(b) ? -1 : 1);
    const kept: number[] = [];
    let last: number | undefined;
    for (const index of indices) {
      if ((last !== undefined && compare(index, last) > 0) || kept.push(index) < 2 * limit) continue;
      kept.sort(compare).length = limit;
      last = kept.at(-1);
    }
    const best = kept.sort(compare).slice(0, limit);
    const ranked = best.map((index): Counted => [idAt(index), counts[index] ?? 0]);
    this.ranked = ranked.slice(0, KEPT_RANKS);
    return ranked;
  }
}

/** Counts by facet value, as numbers. A page shows a few values of tens of thousands, and only those become entries. */
export class FacetTally implements ValueCounts {
  private grouped?: ReadonlyMap<string, CountedFacet>;

  /** `counts` are those of the values with these `numbers`. `numberingBytes` is 0 for a shared numbering. */
  constructor(
    private readonly numbering: FacetNumbering,
    private readonly numbers: Uint32Array,
    private readonly counts: Uint32Array,
    private readonly numberingBytes = 0,
  ) {}

  static of(values: ValueCounts): FacetTally {
    if (values instanceof FacetTally) return values;
    const numbering = new FacetNumbering();
    const numbers = Uint32Array.from(values, ([id]) => numbering.add(id));
    const counts = Uint32Array.from(values, ([, count]) => count);
    const bytes = numbering.ids.reduce((sum, id) => sum + 80 + 2 * id.length, 0);
    return new FacetTally(numbering, numbers, counts, bytes);
  }

  get size(): number {
    return this.numbers.length;
  }

  /** About what it takes once it has been ranked. */
  get bytes(): number {
    return this.numberingBytes + 20 * this.size + 200 * Math.min(this.size, 4 * KEPT_RANKS);
  }

  get(id: string): number | undefined {
    return this.counts[this.numbers.indexOf(this.numbering.numberOf(id) ?? -1)];
  }

  *[Symbol.iterator](): Iterator<Counted> {
    for (let index = 0; index < this.size; index++) yield [this.idAt(index), this.counts[index] ?? 0];
  }

  /** After some products have gone and others have come. All three share their numbering. */
  adjusted(gone: FacetTally, added: FacetTally): FacetTally {
    if (gone.size + added.size === 0) return this;
    const sums = new Int32Array(this.numbering.ids.length);
    const add = ({ numbers, counts }: FacetTally, sign: number) =>
      numbers.forEach((number, index) => (sums[number] = (sums[number] ?? 0) + sign * (counts[index] ?? 0)));
    add(this, 1);
    add(gone, -1);
    add(added, 1);
    const held: number[] = [];
    for (let number = 0; number < sums.length; number++) if (sums[number] !== 0) held.push(number);
    const numbers = new Uint32Array(held);
    const counts = numbers.map((number) => sums[number] ?? 0);
    return new FacetTally(this.numbering, numbers, counts);
  }

  /** By code, without placeholders. */
  byFacet(): ReadonlyMap<string, CountedFacet> {
    if (this.grouped) return this.grouped;
    const { numbering, numbers, counts } = this;
    const grouped = new Map<string, CountedFacet>();
    const byNumber: (CountedFacet | undefined)[] = [];
    for (let index = 0; index < numbers.length; index++) {
      const number = numbering.facets[numbers[index] ?? 0] ?? UNLISTED;
      if (number === UNLISTED) continue;
      let facet = byNumber[number];
      if (!facet)
        grouped.set(numbering.codes[number] ?? '', (facet = byNumber[number] = new CountedFacet(this.idAt, counts)));
      facet.indices.push(index);
      facet.weight += counts[index] ?? 0;
    }
    return (this.grouped = grouped);
  }

  private readonly idAt = (index: number): string => this.numbering.ids[this.numbers[index] ?? 0] ?? '';
}
