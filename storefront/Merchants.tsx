import { useRef, useState } from 'preact/hooks';
import { ShownError } from './api/http.ts';
import { ask } from './api/shopApi.ts';
import { inputOf, occasionOf, parametersOf } from './availability/occasion.ts';
import { PartyPicker, WhenPicker } from './availability/WhenPicker.tsx';
import {
  type MerchantCardFragment,
  SearchMerchantsDocument,
  type SearchMerchantsQueryVariables,
} from './generated/graphql.ts';
import { savedPlace, usePlace, useVisit } from './search/place.ts';
import { TermCorrection } from './search/SearchBox.tsx';
import { refine, refinedHref, searchErrorOf, searchOf } from './search/searchInUrl.ts';
import { Empty, Heading, Loading, Picture, Problem, Select } from './ui/elements.tsx';
import { formatDistance, formatTime } from './ui/format.ts';
import { useAction, useLoad } from './ui/hooks.ts';
import { countIn, hrefOf } from './ui/navigation.ts';

const SLOTS_SHOWN = 6;

/** Its name leads to what it sells at the chosen time, and each free slot to what it sells then. */
function MerchantCard({
  edge: { node, distanceMeters },
  query,
}: {
  edge: MerchantCardFragment;
  query: URLSearchParams;
}) {
  const free = node.slots?.filter(({ available }) => available).slice(0, SLOTS_SHOWN);
  const facts = [distanceMeters != null && formatDistance(distanceMeters), ...node.facetValues.map(({ name }) => name)];
  const parameters = { merchant: node.id, ...parametersOf(occasionOf(query)) };
  return (
    <li class="panel merchant" data-merchant={node.id}>
      <Picture url={node.imageUrl} name={node.name} />
      <div>
        <h2>
          <a href={hrefOf({ ...parameters, all: query.getAll('all') })}>{node.name}</a>
        </h2>
        <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
        <p class="muted">{node.address}</p>
      </div>
      <div class="chips slots" role="group" aria-label={`Free slots at ${node.name}`}>
        {free?.map(({ start }) => (
          <a key={start} href={hrefOf({ ...parameters, at: start })}>
            {formatTime(start, node.timeZone ?? undefined)}
          </a>
        ))}
        {!free && <span class="muted">Its free times are not known just now.</span>}
        {free?.length === 0 && <span class="muted">It has no free slot within a day.</span>}
      </div>
    </li>
  );
}

/** Looking up an address takes another host, so a shop lists the places that it serves. These are the demo's. */
const PLACES = new Map([
  ['47.378,8.540', 'Zürich'],
  ['40.728,-73.994', 'New York'],
  ['43.653,-79.383', 'Toronto'],
  ['41.882,-87.628', 'Chicago'],
  ['34.052,-118.244', 'Los Angeles'],
  ['35.690,139.700', 'Tokyo'],
  ['-33.873,151.207', 'Sydney'],
]);

async function locate(): Promise<void> {
  const { coords } = await new Promise<GeolocationPosition>((resolve, reject) =>
    navigator.geolocation.getCurrentPosition(resolve, () => reject(new ShownError('Your location is not available.')), {
      timeout: 15_000,
    }),
  );
  // To about 100 m, since it stands in the URL.
  refine({ near: `${coords.latitude.toFixed(3)},${coords.longitude.toFixed(3)}` });
}

function PlacePicker({ near }: { near: string }) {
  const { run, busy, error } = useAction();
  const places = new Map([['', 'Anywhere'], ...PLACES]);
  if (!places.has(near)) places.set(near, 'The chosen place');
  return (
    <>
      <Select label="Near" value={near} options={[...places]} onChange={(place) => refine({ near: place })} />
      <button type="button" aria-busy={busy} onClick={() => run(locate)}>
        Use my location
      </button>
      <Problem message={error} />
    </>
  );
}

const DEFAULT_KM = 10;
const DISTANCES = [1, 3, 10, 50, 500].map((km) => [String(km), `${km} km`] as const);

function variablesOf(query: URLSearchParams): SearchMerchantsQueryVariables {
  const occasion = occasionOf(query);
  const { term, strictTerm, availableOnly } = searchOf(query);
  const [lat = NaN, lng = NaN] = query.get('near')?.split(',').map(Number) ?? [];
  const radiusMeters = (countIn(query, 'km') ?? DEFAULT_KM) * 1000;
  const near = Number.isFinite(lat + lng) ? { lat, lng, radiusMeters } : undefined;
  const sort = near && !term ? 'DISTANCE' : 'RELEVANCE';
  return { ...occasion, input: { term, strictTerm, availableOnly, near, sort, ...inputOf(occasion) } };
}

async function readPage(variables: SearchMerchantsQueryVariables, cursor: string | undefined) {
  const read = async (after?: string) => (await ask(SearchMerchantsDocument, { ...variables, after })).searchMerchants;
  let page = await read(cursor);
  if (page.__typename === 'CursorExpiredError') page = await read(page.resumeCursor);
  if (page.__typename !== 'MerchantConnection') throw searchErrorOf(page);
  return { ...page, next: (page.pageInfo.hasNextPage && page.pageInfo.endCursor) || undefined };
}

/** One search: give it a new `key` for another. On the way back it reads as many pages as were shown. */
function MerchantList({ query }: { query: URLSearchParams }) {
  const [variables] = useState(() => variablesOf(query));
  const [wanted, setWanted] = useState(() => savedPlace()?.pages ?? 1);
  const pages = useRef<Awaited<ReturnType<typeof readPage>>[]>([]).current;
  const { loading, error, reload } = useLoad(async (signal) => {
    while (pages.length < wanted && (pages.length === 0 || pages.at(-1)?.next)) {
      const page = await readPage(variables, pages.at(-1)?.next);
      if (signal.aborted) return;
      pages.push(page);
    }
  }, wanted);
  const list = useRef<HTMLUListElement>(null);
  usePlace(list, pages.length > 0, { extentAt: () => ({ pages: pages.length }) });
  const edges = [...new Map(pages.flatMap((page) => page.edges).map((edge) => [edge.node.id, edge])).values()];
  const [first] = pages;
  return (
    <>
      {first && <TermCorrection {...first} term={variables.input?.term} />}
      <ul ref={list} class="merchants" aria-busy={loading}>
        {edges.map((edge) => (
          <MerchantCard key={edge.node.id} edge={edge} query={query} />
        ))}
      </ul>
      {first && edges.length === 0 && (
        <Empty title="No merchant found">
          Try other words, a wider circle or another time.{' '}
          {!query.has('all') && <a href={refinedHref({ all: 1 })}>Include those that are closed or full</a>}
        </Empty>
      )}
      <Problem message={error} retry={reload} />
      <div class="list-end">
        {loading && <Loading />}
        {!error && pages.at(-1)?.next && (
          <button type="button" onClick={() => setWanted(pages.length + 1)}>
            Show more
          </button>
        )}
      </div>
    </>
  );
}

export function Merchants({ query }: { query: URLSearchParams }) {
  const [near, km] = [query.get('near') ?? '', query.get('km') ?? String(DEFAULT_KM)];
  return (
    <div class="stack">
      <div class="toolbar">
        <div class="title">
          <Heading>Merchants</Heading>
          <p class="muted">Times are by each merchant’s own clock</p>
        </div>
        <PlacePicker near={near} />
        {near && <Select label="Within" value={km} options={DISTANCES} onChange={(km) => refine({ km })} />}
        <WhenPicker query={query} orAnything />
        <PartyPicker party={occasionOf(query).party} />
      </div>
      <MerchantList key={useVisit(query)} query={query} />
    </div>
  );
}
