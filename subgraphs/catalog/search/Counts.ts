import DataLoader from 'dataloader';
import { FacetTally } from '../engine/FacetTally.ts';
import { onAnySnapshot } from '../engine/reads.ts';
import type { Filter, SearchEngine, Tally } from '../engine/SearchEngine.ts';
import type { PriceRange } from '../generated/schema.ts';
import { layOut } from '../merchandising/facetOrder.ts';
import type { Merchandising } from '../merchandising/Merchandising.ts';
import { facetOf, isPlaceholder } from '../model/facets.ts';
import type { Comparison } from './Comparison.ts';
import { Partitions, type Searcher } from './Partitions.ts';
import type { SearchView } from './Search.ts';
import type { SharedSearcher } from './SharedSearcher.ts';

const MAX_FACETS = 200;
/** In units of work: to list a facet or a value, and the values that are passed over for one. */
const WORK = { listed: 3, passedOver: 30 };

type Want = 'totals' | 'facets' | 'prices';

export interface ValueCount {
  id: string;
  name?: string;
  count: number;
  selected: boolean;
}

export interface FacetCounts {
  code: string;
  /** Given where it is not to be looked up. */
  name?: string;
  /** The selected and the most frequent, the highest count first. */
  values: (limit: number) => Promise<ValueCount[]>;
  /** Given where the counts are estimates. It counts values that they may have missed. */
  recount?: (ids: string[]) => Promise<ValueCount[]>;
}

interface Dependencies {
  engine: SearchEngine;
  comparison: Comparison;
  searcher: SharedSearcher;
  merchandising: Merchandising;
}

/** The figures of a search. Each is worked out only if it is asked for, and those asked for together share a pass. */
export class Counts {
  private readonly pass = new DataLoader<Want, Tally>(async (wants) => {
    const tally = await this.tally(this.view.filter, wants);
    return wants.map(() => tally);
  });

  /** An estimate is never put below `seen`, the number of products that the client has been shown. */
  constructor(
    private readonly deps: Dependencies,
    private readonly view: SearchView,
    private readonly seen = 0,
  ) {}

  async totals(): Promise<Pick<Tally, 'exact' | 'products' | 'variants'>> {
    const { exact, products, variants } = await this.pass.load('totals');
    return { exact, products: exact ? products : Math.max(products, this.seen), variants };
  }

  /** Those that the channel lists, or with `codes` those of them. */
  async facets(codes?: readonly string[] | null): Promise<FacetCounts[]> {
    const { filter, search } = this.view;
    const layout = filter.kind === 'merchant' ? undefined : await this.deps.merchandising.layoutOf(search.channel.id);
    const isAsked = (code: string) => codes?.includes(code) ?? true;
    const selected = new Set(
      search.selection.flat().filter((id) => id.includes(':') && !isPlaceholder(id) && isAsked(facetOf(id))),
    );
    const withSelection = [...new Set([...selected].map(facetOf))];
    const [shared, ...own] = await Promise.all([
      this.pass.load('facets'),
      ...withSelection.map((code) => this.tally(this.withoutSelectionOf(code), ['facets'])),
    ]);
    const tallyOf = (code: string) => own[withSelection.indexOf(code)] ?? shared;
    const counted = new Map(FacetTally.of(shared.facets).byFacet());
    for (const code of withSelection) {
      const facet = FacetTally.of(tallyOf(code).facets).byFacet().get(code);
      if (facet) counted.set(code, facet);
      else counted.delete(code);
    }
    const tallied = [shared, ...own].reduce((sum, { facets }) => sum + facets.size, 0);
    await search.budget.pace(counted.size * WORK.listed + Math.ceil(tallied / WORK.passedOver));
    // A selected value is listed even where it is rare or nothing has it, so that it can be unticked.
    const absent = [...selected].filter((id) => !tallyOf(facetOf(id)).facets.get(id)).sort();
    const foreign = await this.foreignAmong(absent);

    const byUse = [...new Set([...counted.keys(), ...withSelection])]
      .filter(isAsked)
      .map((code) => ({ code, weight: counted.get(code)?.weight ?? 0 }))
      .sort((a, b) => b.weight - a.weight || (a.code < b.code ? -1 : 1));
    return layOut(byUse, layout)
      .filter(({ code }, rank) => rank < MAX_FACETS || withSelection.includes(code))
      .map(({ code }) => {
        const facet = counted.get(code);
        const zeros = absent.filter((id) => facetOf(id) === code);
        const chosen = [...selected]
          .filter((id) => facetOf(id) === code)
          .map((id) => [id, tallyOf(code).facets.get(id) ?? 0] as const);
        return {
          code,
          name: !facet && zeros.every((id) => foreign.has(id)) ? code : undefined,
          async values(limit) {
            await search.budget.pace(Math.min(limit, facet?.indices.length ?? 0) * WORK.listed);
            const others = (facet?.top(limit) ?? []).filter(([id]) => !selected.has(id));
            const listed = [...chosen, ...others].slice(0, limit).sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
            return listed.map(([id, count]) => ({
              id,
              name: foreign.has(id) ? id.slice(code.length + 1) : undefined,
              count,
              selected: selected.has(id),
            }));
          },
          recount: tallyOf(code).exact ? undefined : (ids) => this.recount(code, ids),
        };
      });
  }

  async priceRange(): Promise<PriceRange | null> {
    const { anchor, filter, search } = this.view;
    const unbounded = { ...filter, price: undefined };
    let { prices } = await (filter.price ? this.tally(unbounded, ['prices']) : this.pass.load('prices'));
    if (!prices) return null;
    const currencyCode = await this.onAnySnapshot((snapshot) =>
      this.deps.comparison.currencyOf({ ...this.view, anchor: { ...anchor, snapshot } }, 'priceRange'),
    );
    // They share another currency than the channel's, and have no rate to it.
    if (anchor.basis?.factor !== undefined && currencyCode !== search.channel.currency)
      ({ prices } = await this.tally(unbounded, ['prices'], new Partitions(this.deps.searcher.on(search.budget))));
    return prices && currencyCode !== undefined ? { ...prices, currencyCode } : null;
  }

  private withoutSelectionOf(code: string): Filter {
    const { filter, search } = this.view;
    const isOwn = (group: string[]) => search.selection.includes(group) && group.some((id) => facetOf(id) === code);
    return { ...filter, facetValues: filter.facetValues.filter((group) => !isOwn(group)) };
  }

  private async recount(code: string, ids: string[]): Promise<ValueCount[]> {
    const filter = this.withoutSelectionOf(code);
    const { facets } = await this.tally({ ...filter, facetValues: [...filter.facetValues, ids] }, ['facets']);
    const selected = this.view.search.selection.flat();
    return ids
      .map((id) => ({ id, count: facets.get(id) ?? 0, selected: selected.includes(id) }))
      .filter(({ count }) => count > 0);
  }

  /** The values that nothing in the channel has. Their names would be another channel's. */
  private async foreignAmong(valueIds: string[]): Promise<Set<string>> {
    const storeTags = this.view.search.channel.storeTags();
    if (!storeTags || valueIds.length === 0) return new Set();
    const { kind } = this.view.filter;
    const inChannel = kind === 'merchant' ? { kind, tags: [], soldIn: storeTags } : { tags: [storeTags] };
    const { facets } = await this.tally({ ...inChannel, facetValues: [valueIds], excludedFacetValues: [] }, ['facets']);
    return new Set(valueIds.filter((id) => !facets.get(id)));
  }

  private tally(filter: Filter, wants: readonly Want[], searcher: Searcher = this.view.searcher): Promise<Tally> {
    const wanted = { facets: wants.includes('facets'), prices: wants.includes('prices') };
    const { storedPrices } = this.deps.comparison;
    return this.onAnySnapshot(async (snapshot) => {
      const isUnpriced = wanted.prices && !filter.price && filter.pricedAt === undefined;
      const pricedAt = isUnpriced ? await storedPrices.pricedAt(snapshot, this.view.anchor.takenAt) : filter.pricedAt;
      return searcher.tally(snapshot, { ...filter, pricedAt }, wanted);
    });
  }

  private onAnySnapshot<T>(work: (snapshot: string) => Promise<T>): Promise<T> {
    return onAnySnapshot(this.deps.engine, work, this.view.anchor.snapshot);
  }
}
