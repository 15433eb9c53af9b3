import { messageOf } from '../api/http.ts';
import { ask } from '../api/shopApi.ts';
import { occasionOfSearch } from '../availability/occasion.ts';
import { SearchDocument, type SearchInput } from '../generated/graphql.ts';
import { Observable } from '../ui/hooks.ts';
import type { Card } from './ProductGrid.tsx';
import { searchErrorOf } from './searchInUrl.ts';

/** It fills whole rows of two, three or four, so that a product keeps its column when a page is dropped. */
export const PAGE_SIZE = 24;
const MAX_KEPT = 5 * PAGE_SIZE;

export type Side = 'before' | 'after';
const OTHER = { before: 'after', after: 'before' } as const;

interface Edge extends Card {
  cursor: string;
}

interface State {
  /** Undefined until the first page has come. */
  edges?: readonly Edge[];
  /** The cursor to go on with, on each side that has more. */
  before?: string;
  after?: string;
  /** The first product after the cursor that it was opened at. */
  openedAt?: string;
  loading?: Side;
  failure?: { side: Side; message: string };
}

/** A window on one search, which grows on either side and drops a page from the other. */
export class SearchWindow extends Observable<State> {
  /** After an expired cursor the order is today's, in which a product that has been passed may lie ahead again. */
  private readonly passed = { before: new Set<string>(), after: new Set<string>() };

  constructor(private readonly input: SearchInput) {
    super({});
  }

  /** Opens after the cursor, with a page on either side of it, or at the start where that cannot be done. */
  async open(cursor?: string): Promise<void> {
    await this.attempt('after', async () => {
      const resumed = cursor === undefined ? undefined : await this.read('after', cursor).catch(() => undefined);
      const page = resumed?.edges.length ? resumed : await this.read('after', undefined);
      const earlier = page.before === undefined ? undefined : await this.read('before', page.before);
      const edges = [...(earlier?.edges ?? []), ...page.edges];
      return { edges, before: earlier?.before, after: page.after, openedAt: resumed?.edges[0]?.node.id };
    });
  }

  async extend(side: Side, { mayDrop }: { mayDrop: boolean }): Promise<void> {
    const { edges: kept = [], [side]: cursor } = this.state;
    if (cursor === undefined) return;
    await this.attempt(side, async () => {
      const page = await this.read(side, cursor);
      const other = OTHER[side];
      const shown = new Set(kept.map(({ node }) => node.id));
      const fresh = page.edges.filter(({ node }) => !shown.has(node.id) && !this.passed[other].has(node.id));
      for (const { node } of fresh) this.passed[side].delete(node.id);
      const edges = side === 'after' ? [...kept, ...fresh] : [...fresh, ...kept];
      if (!mayDrop || edges.length <= MAX_KEPT) return { edges, [side]: page[side] };

      for (const { node } of edges.splice(side === 'after' ? 0 : -PAGE_SIZE, PAGE_SIZE))
        this.passed[other].add(node.id);
      return { edges, [side]: page[side], [other]: edges.at(side === 'after' ? 0 : -1)?.cursor };
    });
  }

  private async attempt(side: Side, load: () => Promise<State>): Promise<void> {
    if (this.state.loading) return;
    this.update({ loading: side, failure: undefined });
    const change = await load().catch((error: unknown) => ({ failure: { side, message: messageOf(error) } }));
    this.update({ ...change, loading: undefined });
  }

  private async read(side: Side, cursor: string | undefined) {
    const from = async (start: string | undefined) => {
      const range = side === 'after' ? { first: PAGE_SIZE, after: start } : { last: PAGE_SIZE, before: start };
      return (await ask(SearchDocument, { input: this.input, ...occasionOfSearch(this.input), ...range })).search;
    };
    let page = await from(cursor);
    if (page.__typename === 'CursorExpiredError') page = await from(page.resumeCursor);
    if (page.__typename !== 'ProductConnection') throw searchErrorOf(page);
    const { hasPreviousPage, startCursor, hasNextPage, endCursor } = page.pageInfo;
    return {
      edges: page.edges,
      before: (hasPreviousPage && startCursor) || undefined,
      after: (hasNextPage && endCursor) || undefined,
    };
  }
}
