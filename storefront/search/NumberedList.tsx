import { useRef } from 'preact/hooks';
import { ask } from '../api/shopApi.ts';
import { occasionOfSearch } from '../availability/occasion.ts';
import { type SearchInput, SearchPageDocument } from '../generated/graphql.ts';
import { Empty } from '../ui/elements.tsx';
import { recall, remember } from '../ui/hooks.ts';
import { usePlace } from './place.ts';
import { ProductGrid } from './ProductGrid.tsx';
import { refinedHref, searchErrorOf } from './searchInUrl.ts';
import { PAGE_SIZE } from './SearchWindow.ts';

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

interface Props {
  read: Awaited<ReturnType<typeof readPage>>;
  /** The URL has moved on, and this stays in view only until the next page can be shown. */
  outgoing: boolean;
}

export function NumberedList({ read: { edges, totalCount, hasNext, input, page }, outgoing }: Props) {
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
