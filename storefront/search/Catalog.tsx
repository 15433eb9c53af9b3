import { ask } from '../api/shopApi.ts';
import { ownZone } from '../availability/occasion.ts';
import { PartyPicker, WhenPicker } from '../availability/WhenPicker.tsx';
import {
  CollectionPathDocument,
  MerchantNameDocument,
  SearchDocument,
  type SearchInput,
  SearchSummaryDocument,
  type ShopQuery,
} from '../generated/graphql.ts';
import { Empty, Heading, Problem, Select } from '../ui/elements.tsx';
import { formatParty } from '../ui/format.ts';
import { useLoad } from '../ui/hooks.ts';
import { countIn } from '../ui/navigation.ts';
import { Filters } from './Filters.tsx';
import { NumberedList, readPage, ScrollingList } from './lists.tsx';
import { useVisit } from './place.ts';
import { Skeleton } from './ProductGrid.tsx';
import { TermCorrection } from './SearchBox.tsx';
import { refine, refinedHref, searchErrorOf, searchOf, SORTS } from './searchInUrl.ts';

const VIEWS = Object.entries({ scroll: 'Scrolling', pages: 'Pages' });

/** Suggestions complete a word from its first letters, but the search only from three. */
const isUnfinished = ({ term }: SearchInput) => /^[\p{Lu}\p{Ll}]{1,2}$/u.test(term?.trim() ?? '');

async function summarise(input: SearchInput, signal: AbortSignal) {
  const { search } = await ask(SearchSummaryDocument, { input }, { signal });
  if (search.__typename !== 'ProductConnection') throw searchErrorOf(search);
  return { ...search, input };
}

type Collections = ShopQuery['collections'];

/** A row for the top level, and one for what lies below each collection on the way to the chosen one. */
function CollectionRows({
  top,
  path,
}: {
  top: Collections;
  path: readonly (Collections[number] & { children: Collections })[];
}) {
  const rows = [{ id: undefined, name: undefined, children: top }, ...path];
  return (
    <nav class="collections" aria-label="Collections">
      {rows.map(
        ({ id: parentId, name: parentName, children }, level) =>
          children.length > 0 && (
            <div key={parentId} class="chips" role="group" aria-label={parentName}>
              {[{ id: parentId, name: parentName ? `All ${parentName}` : 'All' }, ...children].map(({ id, name }) => (
                <a key={id} href={refinedHref({ collection: id })} aria-current={id === (path[level]?.id ?? parentId)}>
                  {name}
                </a>
              ))}
            </div>
          ),
      )}
    </nav>
  );
}

function NothingFound({ input }: { input: SearchInput }) {
  const { availableOnly, strictTerm } = input;
  if (strictTerm)
    return (
      <Empty title="Nothing found">
        Nothing has exactly these words. <a href={refinedHref({ exact: undefined })}>Show near matches</a>
      </Empty>
    );
  if (isUnfinished(input))
    return (
      <Empty title="Keep typing">Nothing here has this as a whole word. The start of a word needs three letters.</Empty>
    );
  return (
    <Empty title="Nothing found">
      Try other words, fewer filters or another time, or{' '}
      {availableOnly ? (
        <a href={refinedHref({ all: 1 })}>include what is sold out or closed</a>
      ) : (
        <a href="/">start again</a>
      )}
      .
    </Empty>
  );
}

export function Catalog({ query, shop }: { query: URLSearchParams; shop?: ShopQuery }) {
  const input = searchOf(query);
  const { term, collectionId, quantity } = input;
  const page = countIn(query, 'page');
  const merchantId = query.get('merchant');
  const visit = useVisit(query);
  const merchant = useLoad(
    async () => (merchantId ? (await ask(MerchantNameDocument, { merchantId })).merchant : null),
    merchantId,
  ).value;
  const path = useLoad(
    async () => (collectionId ? (await ask(CollectionPathDocument, { collectionId })).collection?.breadcrumbs : []),
    collectionId,
  ).value;
  const summed = useLoad(async (signal) => ({ ...(await summarise(input, signal)), visit }), [input, !page && visit]);
  const numbered = useLoad(async (signal) => (page ? readPage(input, page, signal) : undefined), page && visit);
  const summary = summed.value;
  // The operator sees a search only if its products are asked for, and no scrolling list is shown to ask for none.
  const missed = !page && !summed.loading && summary?.totalCount === 0 && summary.input;
  useLoad(async (signal) => {
    if (missed && missed.term && !isUnfinished(missed))
      await ask(SearchDocument, { input: missed, first: 1 }, { signal });
  }, missed);
  // Numbered pages stay as they first were, and so must their count.
  const { value: counted, loading } = page ? numbered : summed;
  const count =
    counted &&
    `${counted.totalCountIsExact ? '' : 'About '}${counted.totalCount.toLocaleString()} ${counted.totalCount === 1 ? 'product' : 'products'}`;
  const narrowedTo = [merchantId && (merchant?.name ?? 'one merchant'), quantity && formatParty(quantity)].filter(
    Boolean,
  );

  function results() {
    const failed = [summed, numbered].find(({ error }) => error);
    if (failed)
      return <Problem message={failed.error} retry={() => [summed, numbered].map(({ reload }) => reload())} />;
    if (counted?.totalCount === 0) return <NothingFound input={counted.input} />;
    if (page) return numbered.value ? <NumberedList read={numbered.value} outgoing={loading} /> : <Skeleton />;
    return summary ? <ScrollingList key={summary.visit} input={summary.input} outgoing={loading} /> : <Skeleton />;
  }

  return (
    <div class="catalog">
      <CollectionRows top={shop?.collections ?? []} path={path ?? []} />
      <div class="toolbar">
        <div class="title">
          <Heading>{term ? `“${term}”` : (merchant?.name ?? path?.at(-1)?.name ?? 'All products')}</Heading>
          <p class="muted" role="status">
            {count}
          </p>
        </div>
        <WhenPicker query={query} timeZone={merchant ? (merchant.timeZone ?? ownZone()) : undefined} orAnything />
        {(quantity ?? (merchantId && query.has('at'))) && <PartyPicker party={quantity ?? undefined} />}
        <Select
          label="Sort by"
          value={input.sort ?? 'RELEVANCE'}
          options={SORTS}
          onChange={(sort) => refine({ sort })}
        />
        <Select
          label="View"
          value={page ? 'pages' : 'scroll'}
          options={VIEWS}
          onChange={(view) => refine({ page: view === 'pages' ? 1 : undefined })}
        />
      </div>
      <Filters query={query} shop={shop} summary={summary} count={count} />
      <section class="results" aria-label="Results" aria-busy={loading || summed.loading}>
        {narrowedTo.length > 0 && (
          <p class="notice quiet">
            Narrowed to {narrowedTo.join(', ')}
            <a href={refinedHref({ merchant: undefined, party: undefined })}>Search every merchant</a>
          </p>
        )}
        {summary && <TermCorrection {...summary} term={summary.input.term} />}
        {summary?.failedStores.map(({ id, name }) => (
          <p key={id} class="notice">
            What you see of {name} may be out of date.
          </p>
        ))}
        {results()}
      </section>
    </div>
  );
}
