import { InvalidInput } from '../../../platform/errors.ts';
import { DISTANCE, type Position, SnapshotGone } from '../engine/SearchEngine.ts';
import type { QuerySearchArgs } from '../generated/schema.ts';
import type { Counts } from './Counts.ts';
import { BadPageSize, InvalidCursor, MAX_PAGE_SIZE } from './failures.ts';
import type { Found } from './LiveProducts.ts';
import type { Pager } from './Pager.ts';
import { planSearch } from './planSearch.ts';
import {
  firstMoment,
  isAnotherMoment,
  type LiveRecords,
  type Positioned,
  type Refine,
  type Search,
  type SearchScope,
  type SearchView,
} from './Search.ts';

const DEFAULT_PAGE_SIZE = 24;

export interface ScrollPage<Item = Found> {
  search: Search;
  found: Item[];
  at: number;
  counts: Counts;
  cursorAt(position: Position): string;
  start?: Position;
  end?: Position;
  hasPreviousPage(): Promise<boolean>;
  hasNextPage(): Promise<boolean>;
}

interface Window {
  size: number;
  backward: boolean;
  from?: Position;
}

/** One page of `search`. */
export function scroll(
  pager: Pager,
  scope: SearchScope,
  args: QuerySearchArgs,
  refine: Refine = (search) => search,
): Promise<ScrollPage> {
  const plan = async () => refine(await planSearch(scope, args.input ?? {}));
  return scrollThrough(pager, args, pager.products, plan);
}

/** One page of a connection, of products or of merchants. */
export async function scrollThrough<Stored, Item extends Positioned>(
  pager: Pager,
  args: QuerySearchArgs,
  live: LiveRecords<Stored, Item>,
  plan: () => Promise<Search>,
): Promise<ScrollPage<Item>> {
  const { cursorText, ...window } = readWindow(args);
  const search = await plan();
  const now = pager.clock();
  if (cursorText === undefined) {
    const at = firstMoment(search, args.input?.availableAt, now);
    return pager.onFreshSnapshot(search, at, (view) => readPage(pager, live, view, window));
  }
  const cursor = pager.cursors.read(search.hash, cursorText);
  if (isAnotherMoment(args.input?.availableAt, cursor.at, now)) {
    throw new InvalidCursor('This cursor belongs to a search at another availableAt.');
  }
  return pager.onCursorSnapshot(search, cursor, (view) =>
    readPage(pager, live, view, { ...window, from: cursor.position }),
  );
}

function readWindow({ first, after, last, before }: QuerySearchArgs): Window & { cursorText?: string } {
  const backward = last != null || !!before;
  const size = last ?? first ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > MAX_PAGE_SIZE) throw new BadPageSize(last == null ? 'first' : 'last', size, 0);
  if (backward && (first != null || after)) {
    throw new InvalidInput(
      last == null ? 'before' : 'last',
      'Page forwards with first and after, or backwards with last and before.',
    );
  }
  return { size, backward, cursorText: (backward ? before : after) || undefined };
}

async function readPage<Stored, Item extends Positioned>(
  pager: Pager,
  live: LiveRecords<Stored, Item>,
  view: SearchView,
  { size, backward, from }: Window,
): Promise<ScrollPage<Item>> {
  // One more than fits says whether there is more.
  const collected = await pager.collectFrom(live, view, { from, backward, limit: size + 1 });
  const found = collected.found.slice(0, size);
  const near = found[0]?.position ?? collected.stoppedAt;
  const far = collected.stoppedAt ?? found.at(-1)?.position;

  const hasMoreAhead = () => Promise.resolve(collected.found.length > size || collected.stoppedAt !== undefined);
  // It takes a scan of its own, so it is worked out only if it is asked for.
  const hasMoreBehind = async () => {
    if (!from) return false;
    const [own] = collected.found;
    const edge = own?.position ?? collected.stoppedAt;
    try {
      // A scan by distance is slow to start mid-order, so this checks whether the page is the order's first.
      if (own && view.search.order.key === DISTANCE) {
        const { found: first } = await pager.collectFrom(live, view, { backward, limit: 1 });
        return first[0]?.position[2] !== own.position[2];
      }
      const behind = await pager.collectFrom(live, view, { from: edge, backward: !backward, limit: 1 });
      return behind.found.length > 0 || behind.stoppedAt !== undefined;
    } catch (error) {
      // This page is right as it stands. A request for that one will tell of the lost snapshot.
      if (error instanceof SnapshotGone) return true;
      throw error;
    }
  };

  const common = {
    search: view.search,
    at: view.at,
    counts: pager.counts(view, found.length),
    cursorAt: (position: Position) =>
      pager.cursors.write(view.search.hash, { position, at: view.at, anchor: view.anchor }),
  };
  return backward
    ? {
        ...common,
        found: found.reverse(),
        start: far,
        end: near,
        hasPreviousPage: hasMoreAhead,
        hasNextPage: hasMoreBehind,
      }
    : { found, start: near, end: far, hasPreviousPage: hasMoreBehind, hasNextPage: hasMoreAhead, ...common };
}
