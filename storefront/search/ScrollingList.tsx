import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { SearchInput } from '../generated/graphql.ts';
import { Loading, Problem } from '../ui/elements.tsx';
import { useObserved } from '../ui/hooks.ts';
import { firstInView, KeepInPlace, savedPlace, usePlace } from './place.ts';
import { ProductGrid, Skeleton } from './ProductGrid.tsx';
import { SearchWindow, type Side } from './SearchWindow.ts';

/** How far outside the window an end of the list may be when the next page is asked for. */
const LOOKAHEAD_PX = 1200;

interface Props {
  input: SearchInput;
  /** The URL has moved on, and this stays in view only until the next list can be shown. */
  outgoing: boolean;
}

/** Infinite scroll over one search: give it a new `key` for another. */
export function ScrollingList({ input, outgoing }: Props) {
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
