import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../api/http.ts';
import { ask } from '../api/shopApi.ts';
import { occasionOfSearch } from '../availability/occasion.ts';
import { SearchDocument, type SearchInput, SearchPageDocument } from '../generated/graphql.ts';
import { Empty, Loading, Problem } from '../ui/elements.tsx';
import { Observable, recall, remember, useObserved } from '../ui/hooks.ts';
import { firstInView, KeepInPlace, savedPlace, usePlace } from './place.ts';
import { type Card, ProductGrid, Skeleton } from './ProductGrid.tsx';
import { refinedHref, searchErrorOf } from './searchInUrl.ts';

/** It fills whole rows of two, three or four, so that a product keeps its column when a page is dropped. */
const PAGE_SIZE = 24;
const MAX_KEPT = 5 * PAGE_SIZE;

type Side = 'before' | 'after';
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
class SearchWindow extends Observable<State> {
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

/** The last search's session is kept, so that the pages stay as they were after a visit to a product. A reload ends it. */
export async function readPage(input: SearchInput, page: number, signal: AbortSignal) {
  const search = JSON.stringify([input, performance.timeOrigin]);
  const variables = { input, page, pageSize: PAGE_SIZE, ...occasionOfSearch(input) };
  const read = async (sessionToken?: string) =>
    (await ask(SearchPageDocument, { ...variables, sessionToken }, { signal })).searchPage;

  let result = await read(
    recall('sessionStorage', 'search') === search ? recall('sessionStorage', 'pages') : undefined,
  );
  if (result.__typename === 'SearchSessionExpiredError') result = await read();
  if (result.__typename !== 'ProductPage') throw searchErrorOf(result);
  remember('sessionStorage', 'search', search);
  remember('sessionStorage', 'pages', result.sessionToken);
  return { ...result, input, page };
}

interface NumberedListProps {
  read: Awaited<ReturnType<typeof readPage>>;
  /** The URL has moved on, and this stays in view only until the next page can be shown. */
  outgoing: boolean;
}

export function NumberedList({ read: { edges, totalCount, hasNext, input, page }, outgoing }: NumberedListProps) {
  const list = useRef<HTMLDivElement>(null);
  usePlace(list, !outgoing);
  const last = Math.ceil(totalCount / PAGE_SIZE);
  const numbers = [...new Set([1, page - 1, page, page + 1, last])].filter((one) => one >= 1 && one <= last);
  return (
    <div ref={list}>
      <ProductGrid cards={edges} input={input} />
      {edges.length === 0 && <Empty title="This page is empty" />}
      <nav class="pager" aria-label="Pages" hidden={page === 1 && !hasNext}>
        {page > 1 && <a href={refinedHref({ page: Math.min(page - 1, last) })}>Previous</a>}
        {numbers.map((number, i) => (
          <a
            key={number}
            href={refinedHref({ page: number })}
            class={number > (numbers[i - 1] ?? 0) + 1 ? 'after-gap' : undefined}
            aria-label={`Page ${number}`}
            aria-current={number === page && 'page'}
          >
            {number}
          </a>
        ))}
        {hasNext && <a href={refinedHref({ page: page + 1 })}>Next</a>}
      </nav>
    </div>
  );
}

/** How far outside the window an end of the list may be when the next page is asked for. */
const LOOKAHEAD_PX = 1200;

interface ScrollingListProps {
  input: SearchInput;
  /** The URL has moved on, and this stays in view only until the next list can be shown. */
  outgoing: boolean;
}

/** Infinite scroll over one search: give it a new `key` for another. */
export function ScrollingList({ input, outgoing }: ScrollingListProps) {
  const [{ pages, place }] = useState(() => ({ pages: new SearchWindow(input), place: savedPlace() }));
  const { edges, openedAt, loading, failure } = useObserved(pages);
  const list = useRef<HTMLDivElement>(null);
  const open = () => void pages.open(place?.cursor);

  function fill() {
    if (outgoing || !list.current || pages.state.failure) return;
    const { top, bottom } = list.current.getBoundingClientRect();
    const near = { before: top > -LOOKAHEAD_PX, after: bottom < innerHeight + LOOKAHEAD_PX };
    if (near.after) void pages.extend('after', { mayDrop: !near.before });
    if (near.before) void pages.extend('before', { mayDrop: !near.after });
  }

  useEffect(open, []);
  useLayoutEffect(() => {
    const ending = new AbortController();
    for (const event of ['scroll', 'resize']) addEventListener(event, fill, { passive: true, signal: ending.signal });
    return () => ending.abort();
  }, [outgoing]);
  usePlace(list, !!edges && !outgoing, {
    extentAt: (id) => ({ cursor: edges?.[edges.findIndex(({ node }) => node.id === id) - 1]?.cursor }),
    successorId: openedAt,
  });
  useEffect(fill, [edges]);

  if (!edges) return failure ? <Problem message={failure.message} retry={open} /> : <Skeleton />;
  const failureAt = (side: Side) =>
    failure?.side === side && (
      <Problem message={failure.message} retry={() => void pages.extend(side, { mayDrop: false })} />
    );
  // What moves an outgoing list is the next search, such as its filters.
  const anchor = () => (outgoing ? undefined : firstInView(list.current));
  return (
    <KeepInPlace anchor={anchor}>
      <div ref={list}>
        {failureAt('before')}
        <ProductGrid cards={edges} input={input} />
        {failureAt('after')}
        <div class="list-end">
          {loading === 'after' && <Loading />}
          {pages.state.after === undefined && <p class="muted">That is everything.</p>}
        </div>
      </div>
    </KeepInPlace>
  );
}
