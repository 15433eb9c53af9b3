import { InvalidInput } from '../../../platform/errors.ts';
import { storeIdOf } from '../../../platform/input.ts';
import { SnapshotGone } from '../engine/SearchEngine.ts';
import type { QuerySearchPageArgs } from '../generated/schema.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import type { Counts } from './Counts.ts';
import { BadPageSize, MAX_PAGE_SIZE, SessionExpired } from './failures.ts';
import type { Offer } from './LiveProducts.ts';
import type { Pager } from './Pager.ts';
import { planSearch } from './planSearch.ts';
import { firstMoment, type Refine, type Search, type SearchScope } from './Search.ts';
import { SearchSession, type SessionDeps, type Total } from './SearchSession.ts';

const MAX_SESSION_IDS = 100_000;

export interface NumberedPage {
  search: Search;
  items: ProductRecord[];
  matchedVariants(item: ProductRecord): Offer;
  hasNext: boolean;
  sessionToken: string;
  at: number;
  counts: Counts;
  total(): Promise<Total>;
  /** Whether every product that the list has for this page is still on sale. */
  isCurrent(): boolean;
}

/** One page of `searchPage`. */
export async function numberedPage(
  deps: SessionDeps,
  scope: SearchScope,
  args: Partial<QuerySearchPageArgs>,
  refine: Refine = (search) => search,
): Promise<NumberedPage> {
  const { pager } = deps;
  const page = args.page ?? 1;
  const size = args.pageSize ?? 24;
  if (size < 1 || size > MAX_PAGE_SIZE) throw new BadPageSize('pageSize', size, 1);
  if (page < 1) throw new InvalidInput('page', `Pages are numbered from 1, not ${page}.`);
  if ((page - 1) * size >= MAX_SESSION_IDS) {
    throw new InvalidInput(
      'page',
      `Numbered pages reach ${MAX_SESSION_IDS} products deep. \`search\` has no such limit.`,
    );
  }
  const search = refine(await planSearch(scope, args.input ?? {}));
  const { sessionToken, input } = args;
  const read = (session: SearchSession) => readPage(pager, session, (page - 1) * size, size);

  if (sessionToken) {
    try {
      return await read(await SearchSession.resume(deps, sessionToken, search, input?.availableAt));
    } catch (error) {
      throw error instanceof SnapshotGone ? new SessionExpired() : error;
    }
  }
  const at = firstMoment(search, input?.availableAt, pager.clock());
  return pager.onFreshSnapshot(search, at, async (view) => {
    const shared = await SearchSession.share(deps, view);
    const first = shared && (await read(shared).catch(unlessExpired));
    // A search server's snapshot lags, so a list that is seconds old may hold what a new search would leave out.
    return first?.isCurrent() ? first : read(SearchSession.begin(deps, view));
  });
}

/** A shared list can be evicted at any moment. */
function unlessExpired(error: unknown): undefined {
  if (!(error instanceof SessionExpired)) throw error;
  return undefined;
}

async function readPage(pager: Pager, session: SearchSession, start: number, size: number): Promise<NumberedPage> {
  const { token, view } = session;
  const { ids, hasNext } = await session.read(start, size);
  const inChannel = ids.filter((id) => view.search.channel.holds(storeIdOf(id)));
  const counts = pager.counts(view);
  const items = (await pager.products.read(inChannel, view.search.budget)).filter((record) => record !== null);
  let total: Promise<Total> | undefined;
  return {
    search: view.search,
    items,
    matchedVariants: (item) => pager.products.closestVariants(item, view),
    hasNext,
    sessionToken: token,
    at: view.at,
    counts,
    isCurrent: () => items.filter((item) => pager.products.isOnSale(item, view)).length === ids.length,
    total: () => (total ??= session.total(counts)),
  };
}
