import { InvalidInput } from '../../../platform/errors.ts';
import { invalidInputError } from '../../../platform/subgraph/writeBatch.ts';
import type { Context } from '../context.ts';
import { AvailabilityUnknown } from '../flags/FlagMirror.ts';
import type { QuerySearchArgs, SearchInput } from '../generated/schema.ts';
import {
  BadPageSize,
  CursorExpired,
  InvalidCursor,
  MAX_PAGE_SIZE,
  SessionExpired,
  SessionLimit,
} from '../search/failures.ts';
import type { ScrollPage } from '../search/scroll.ts';
import type { Positioned } from '../search/Search.ts';
import { refinedScroll, type SearchDeps } from '../semantic/Refinement.ts';

/** The member of a result union that stands for a search's failure. */
function member<Name extends string, Code extends string>(__typename: Name, errorCode: Code, { message }: Error) {
  return { __typename, errorCode, message };
}

export function failureOfScroll(error: unknown, context: Context) {
  if (error instanceof InvalidCursor) return member('InvalidCursorError', 'INVALID_CURSOR_ERROR', error);
  if (error instanceof CursorExpired)
    return { ...member('CursorExpiredError', 'CURSOR_EXPIRED_ERROR', error), resumeCursor: error.resumeCursor };
  return failureOfAnySearch(error, context);
}

export function failureOfNumberedPage(error: unknown, context: Context) {
  if (error instanceof SessionExpired)
    return member('SearchSessionExpiredError', 'SEARCH_SESSION_EXPIRED_ERROR', error);
  if (!(error instanceof SessionLimit)) return failureOfAnySearch(error, context);
  const { retryAfterSeconds } = error;
  return { ...member('SearchSessionLimitError', 'SEARCH_SESSION_LIMIT_ERROR', error), retryAfterSeconds };
}

/** Rethrows an error that the union has no member for. */
function failureOfAnySearch(error: unknown, { caller, logger }: Context) {
  if (error instanceof InvalidInput) return invalidInputError(error);
  if (error instanceof BadPageSize)
    return { ...member('PageSizeError', 'PAGE_SIZE_ERROR', error), maxItems: MAX_PAGE_SIZE };
  if (!(error instanceof AvailabilityUnknown)) throw error;
  logger.warn({ err: error.cause, requestId: caller.requestId }, 'availability is unknown');
  return member('AvailabilityUnknownError', 'AVAILABILITY_UNKNOWN_ERROR', error);
}

type Page = ScrollPage<Positioned>;

/** The fields that the connections of products and of merchants share. */
export const connectionFields = {
  pageInfo: (page: Page) => page,
  availableAt: ({ at }: Page) => new Date(at),
  totalCount: async ({ counts }: Page) => (await counts.totals()).products,
  totalCountIsExact: async ({ counts }: Page) => (await counts.totals()).exact,
  facets: ({ counts }: Page, { codes }: { codes?: string[] | null }) => counts.facets(codes),
};

const KEY_CHARACTERS_PER_UNIT = 20;

export async function productConnection(searches: SearchDeps, context: Context, args: QuerySearchArgs) {
  try {
    const key = JSON.stringify(args);
    // One large variable may be the input of a thousand searches, which are charged as one where they are the same.
    await context.budget.pace(Math.ceil(key.length / KEY_CHARACTERS_PER_UNIT));
    const page = await context.searches.run(key, () => refinedScroll(searches, context, args));
    return { __typename: 'ProductConnection' as const, ...page };
  } catch (error) {
    return failureOfScroll(error, context);
  }
}

/** A search counts once its products are read, so that a second request for its totals or facets does not count again. */
export function counter(
  context: Context,
  input: Pick<SearchInput, 'term' | 'query'> | null | undefined,
  isEmpty: boolean,
) {
  const { searchTerms, caller, channel } = context;
  let isCounted = false;
  return () => {
    if (!isCounted) searchTerms.count(caller, channel.id, [input?.term, input?.query].join(' '), isEmpty);
    isCounted = true;
  };
}

/** As `productConnection`, for a search of the whole channel, whose first page adds to the counts of search terms. */
export async function countedConnection(searches: SearchDeps, context: Context, args: QuerySearchArgs) {
  const page = await productConnection(searches, context, args);
  if (page.__typename !== 'ProductConnection' || args.after || args.before) return page;
  const isEmpty = page.found.length === 0 && !(await page.hasNextPage()) && !(await page.hasPreviousPage());
  return { ...page, count: counter(context, args.input, isEmpty) };
}
