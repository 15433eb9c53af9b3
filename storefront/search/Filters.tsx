import type { ComponentChildren } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { ask } from '../api/shopApi.ts';
import {
  FacetValuesDocument,
  type SearchInput,
  type SearchSummaryQuery,
  type ShopQuery,
} from '../generated/graphql.ts';
import { Problem } from '../ui/elements.tsx';
import { minorUnitsIn } from '../ui/format.ts';
import { useLoad } from '../ui/hooks.ts';
import type { QueryParameters } from '../ui/navigation.ts';
import { KeepInPlace } from './place.ts';
import { refine, searchErrorOf, searchOf } from './searchInUrl.ts';

type Summary = Extract<SearchSummaryQuery['search'], { facets: unknown }>;

const OPEN_AT_FIRST = 2;
/** The summary has the first of these many values of each facet, and the API gives no more than the last. */
const VALUES_SHOWN = [20, 100, 1000] as const;
const PARAMETERS = ['facet', 'store', 'min', 'max', 'sale'];

interface Shared {
  query: URLSearchParams;
  change: (parameters: QueryParameters) => void;
}

function Group({ name, open, children }: { name: string; open: boolean; children: ComponentChildren }) {
  const [startsOpen] = useState(open);
  return (
    <details open={startsOpen}>
      <summary>{name}</summary>
      {children}
    </details>
  );
}

interface ChoicesProps extends Shared {
  name: string;
  parameter: string;
  choices: readonly { id: string; name: string; count?: number }[];
}

function Choices({ name, parameter, query, change, choices }: ChoicesProps) {
  const chosen = query.getAll(parameter);
  const toggle = (id: string) =>
    change({ [parameter]: chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id] });
  return (
    <div role="group" aria-label={name} class="choices">
      {choices.map(({ id, name, count }) => (
        <label key={id} class="choice">
          <input type="checkbox" checked={chosen.includes(id)} onChange={() => toggle(id)} />
          <span>{name}</span> <span class="muted">{count?.toLocaleString()}</span>
        </label>
      ))}
    </div>
  );
}

async function readValues(input: SearchInput, code: string, first: number, matching: string, signal: AbortSignal) {
  const { search } = await ask(FacetValuesDocument, { input, code, first, matching }, { signal });
  if (search.__typename !== 'ProductConnection') throw searchErrorOf(search);
  return { values: search.facets[0]?.values ?? [], first };
}

/** One with more values than the summary has can be searched, and shows more on request. */
function Facet({ facet, open, ...shared }: Shared & { facet: Summary['facets'][number]; open: boolean }) {
  const { code, name } = facet;
  const input = searchOf(shared.query);
  const [first, setFirst] = useState<number>(VALUES_SHOWN[0]);
  const [matching, setMatching] = useState('');
  const isOwn = first > VALUES_SHOWN[0] || matching.trim() !== '';
  const own = useLoad(
    async (signal) => (isOwn ? readValues(input, code, first, matching, signal) : undefined),
    isOwn && [input, first, matching],
  );
  const { values, first: asked } = own.value ?? { values: facet.values, first: VALUES_SHOWN[0] };
  const more = values.length === asked && VALUES_SHOWN.find((size) => size > asked);
  const choices = values.map(({ facetValue, count }) => ({ ...facetValue, count }));
  return (
    <Group name={name} open={open || choices.some(({ id }) => input.facetValueIds?.includes(id))}>
      {(isOwn || facet.values.length === VALUES_SHOWN[0]) && (
        <input
          type="search"
          aria-label={`Find in ${name}`}
          placeholder="Find"
          value={matching}
          onInput={(event) => setMatching(event.currentTarget.value)}
        />
      )}
      <Choices name={name} parameter="facet" choices={choices} {...shared} />
      {values.length === 0 && <p class="muted">Nothing matches.</p>}
      <Problem message={own.error} retry={own.reload} />
      {more && (
        <button type="button" class="plain" aria-label={`Show more of ${name}`} onClick={() => setFirst(more)}>
          Show more
        </button>
      )}
    </Group>
  );
}

/** The URL has the bounds in minor units, as the API does. */
function PriceForm({ query, change, range }: Shared & { range: NonNullable<Summary['priceRange']> }) {
  const unit = minorUnitsIn(range.currencyCode);
  const { price } = searchOf(query);

  function apply(form: HTMLFormElement) {
    const [min, max] = [...form.querySelectorAll('input')].map(
      ({ value }) => value && String(Math.round(Number(value) * unit)),
    );
    change({ min, max });
  }

  const field = (label: string, bound: number | null | undefined, hint: number) => (
    <label class="field">
      <span>
        {label} ({range.currencyCode})
      </span>
      <input
        key={bound}
        type="number"
        inputMode="decimal"
        min={0}
        max={1e12}
        step="any"
        placeholder={String(hint)}
        defaultValue={bound == null ? '' : String(bound / unit)}
      />
    </label>
  );
  return (
    <form
      class="bounds"
      onSubmit={(event) => {
        event.preventDefault();
        apply(event.currentTarget);
      }}
    >
      {field('From', price?.min, Math.floor(range.min / unit))}
      {field('To', price?.max, Math.ceil(range.max / unit))}
      <button>
        Go<span class="unseen"> to these prices</span>
      </button>
    </form>
  );
}

interface Props {
  query: URLSearchParams;
  shop?: ShopQuery;
  summary?: Summary;
  /** Such as "12 products". */
  count?: string;
}

/** Beside the list on a wide screen, and behind a button on a narrow one. */
export function Filters({ query, shop, summary, count }: Props) {
  // Only a narrow screen opens it. There it is part of the page, which must not move under the shopper's finger.
  const [open, setOpen] = useState(false);
  const touched = useRef<Element>();
  const toggle = useRef<HTMLButtonElement>(null);
  const shared = { query, change: (parameters: QueryParameters) => refine(parameters, { scroll: !open }) };
  const chosen = PARAMETERS.flatMap((name) => query.getAll(name)).length;
  const range = summary?.priceRange;
  const currency = shop?.channel.currencyCode;

  function close() {
    setOpen(false);
    scrollTo(0, 0);
    toggle.current?.focus({ preventScroll: true });
  }

  return (
    <KeepInPlace anchor={() => (open ? touched.current : undefined)}>
      <aside
        class={open ? 'filters open' : 'filters'}
        aria-label="Filters"
        onClickCapture={({ target }) => (touched.current = open && target instanceof Element ? target : undefined)}
      >
        <button ref={toggle} type="button" class="toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
          Filters{chosen > 0 && ` (${chosen})`}
        </button>
        <div>
          <Group name="Price" open>
            {range && range.currencyCode === (currency ?? range.currencyCode) && (
              <PriceForm range={range} {...shared} />
            )}
            <Choices name="Sale" parameter="sale" choices={[{ id: '1', name: 'On sale' }]} {...shared} />
          </Group>
          {shop && shop.stores.length > 1 && (
            <Group name="Store" open>
              <Choices name="Store" parameter="store" choices={shop.stores} {...shared} />
            </Group>
          )}
          {summary?.facets.map((facet, i) => (
            <Facet key={facet.code} facet={facet} open={i < OPEN_AT_FIRST} {...shared} />
          ))}
          <div class="actions">
            {chosen > 0 && (
              <button
                type="button"
                onClick={() => shared.change(Object.fromEntries(PARAMETERS.map((name) => [name, []])))}
              >
                Clear filters
              </button>
            )}
            <button type="button" class="toggle primary" onClick={close}>
              Show {count?.toLowerCase() ?? 'the products'}
            </button>
          </div>
        </div>
      </aside>
    </KeepInPlace>
  );
}
