import DataLoader from 'dataloader';
import { Unavailable } from '../../../platform/errors.ts';
import type { Catalog } from '../Catalog.ts';
import { type Filter, SnapshotGone, type Tally } from '../engine/SearchEngine.ts';
import type { PriceRange } from '../generated/resolvers.ts';
import { facetOf } from '../products/FacetScheme.ts';
import type { View } from './Pager.ts';

const MAX_FACETS = 200;

type Want = 'totals' | 'facets' | 'prices';

export interface FacetCounts {
  code: string;
  /** The most frequent first. */
  values: { id: string; count: number; selected: boolean }[];
}

/** The figures of a search. Each is worked out only if it is asked for, and those asked for together share a pass. */
export class Counts {
  private readonly pass = new DataLoader<Want, Tally>(async (wants) => {
    const tally = await this.tally(this.view.filter, wants);
    return wants.map(() => tally);
  });

  /** An estimate is never put below `seen`, the number of products that the client has been shown. */
  constructor(
    private readonly catalog: Catalog,
    private readonly view: View,
    private readonly seen = 0,
  ) {}

  async totals(): Promise<Pick<Tally, 'exact' | 'products' | 'variants'>> {
    const { exact, products, variants } = await this.pass.load('totals');
    return { exact, products: exact ? products : Math.max(products, this.seen), variants };
  }

  async facets(): Promise<FacetCounts[]> {
    const { filter } = this.view;
    const selected = new Set(filter.facetValues.flat().filter((id) => id.includes(':')));
    const withSelection = new Set([...selected].map(facetOf));
    const [others, ...own] = await Promise.all([
      this.pass.load('facets').then(({ facets }) => [...facets].filter(([id]) => !withSelection.has(facetOf(id)))),
      ...[...withSelection].map(async (code) => {
        const facetValues = filter.facetValues.filter((group) => !group.some((id) => facetOf(id) === code));
        const { facets } = await this.tally({ ...filter, facetValues }, ['facets']);
        return [...facets].filter(([id]) => facetOf(id) === code);
      }),
    ]);
    // A selected value is listed even where nothing has it, so that it can be unticked.
    const counts = new Map([...[...selected].map((id) => [id, 0] as const), ...others, ...own.flat()]);

    const facets = new Map<string, FacetCounts & { weight: number }>();
    for (const [id, count] of [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))) {
      const code = facetOf(id);
      const facet = facets.get(code) ?? { code, values: [], weight: 0 };
      facets.set(code, facet);
      facet.values.push({ id, count, selected: selected.has(id) });
      facet.weight += count;
    }
    return [...facets.values()]
      .sort((a, b) => b.weight - a.weight || (a.code < b.code ? -1 : 1))
      .filter(({ code }, rank) => rank < MAX_FACETS || withSelection.has(code));
  }

  async priceRange(): Promise<PriceRange | null> {
    const { filter } = this.view;
    const { prices } = await (filter.price
      ? this.tally({ ...filter, price: undefined }, ['prices'])
      : this.pass.load('prices'));
    if (!prices) return null;
    const currencyCode = await this.onAnySnapshot((snapshot) =>
      this.catalog.pager.currencyOf({ ...this.view, anchor: { ...this.view.anchor, snapshot } }, 'priceRange'),
    );
    return currencyCode === undefined ? null : { ...prices, currencyCode };
  }

  private tally(filter: Filter, wants: readonly Want[]): Promise<Tally> {
    const wanted = { facets: wants.includes('facets'), prices: wants.includes('prices') };
    return this.onAnySnapshot((snapshot) => this.catalog.engine.tally(snapshot, filter, wanted));
  }

  /** Figures promise no order, so where the search's snapshot is gone, today's will do. */
  private async onAnySnapshot<T>(work: (snapshot: string) => Promise<T>): Promise<T> {
    try {
      return await work(this.view.anchor.snapshot);
    } catch (error) {
      if (!(error instanceof SnapshotGone)) throw error;
    }
    return work(await this.catalog.engine.snapshot()).catch((error: unknown) => {
      throw error instanceof SnapshotGone ? new Unavailable('The search engine', error) : error;
    });
  }
}
