import { shownErrorOf } from '../api/explain.ts';
import { ShownError } from '../api/http.ts';
import { inputOf, occasionOf } from '../availability/occasion.ts';
import type { SearchFailureFragment, SearchInput, SearchSort } from '../generated/graphql.ts';
import { hrefOf, navigate, type NavigationOptions, type QueryParameters } from '../ui/navigation.ts';

export const SORTS: readonly (readonly [SearchSort, string])[] = [
  ['RELEVANCE', 'Relevance'],
  ['POPULARITY', 'Best selling'],
  ['NEWEST', 'Newest'],
  ['PRICE_ASC', 'Lowest price'],
  ['PRICE_DESC', 'Highest price'],
  ['NAME_ASC', 'Name, A to Z'],
  ['NAME_DESC', 'Name, Z to A'],
];

function priceOf(query: URLSearchParams): SearchInput['price'] {
  const [min, max] = ['min', 'max'].map((name) =>
    /^\d{1,15}$/.test(query.get(name) ?? '') ? Number(query.get(name)) : undefined,
  );
  if (min === undefined || max === undefined) return (min ?? max) === undefined ? undefined : { min, max };
  return { min: Math.min(min, max), max: Math.max(min, max) };
}

/** The search that the URL holds. */
export function searchOf(query: URLSearchParams): SearchInput {
  const all = (name: string) => (query.has(name) ? query.getAll(name) : undefined);
  return {
    term: query.get('q')?.trim() || undefined,
    strictTerm: query.has('exact') || undefined,
    sort: SORTS.find(([sort]) => sort === query.get('sort'))?.[0],
    facetValueIds: all('facet'),
    storeIds: all('store'),
    merchantIds: all('merchant'),
    collectionId: query.get('collection') ?? undefined,
    price: priceOf(query),
    onSale: query.has('sale') || undefined,
    availableOnly: !query.has('all'),
    ...inputOf(occasionOf(query)),
  };
}

/** The API's message about an input is for whoever wrote the page or the config. */
export function searchErrorOf(failure: SearchFailureFragment): ShownError {
  if (failure.__typename !== 'InvalidInputError') return shownErrorOf(failure);
  return new ShownError(
    ['price', 'sort'].includes(failure.field)
      ? 'These products are priced in different currencies. Choose one store to go by price.'
      : 'This search cannot be made. Try fewer words or filters, or another time or place.',
  );
}

/** The same search with some parameters changed, from its first page. */
export const refinedHref = (change: QueryParameters): string =>
  hrefOf({ page: new URLSearchParams(location.search).has('page') ? 1 : undefined, ...change }, location.search);

export const refine = (change: QueryParameters, options?: NavigationOptions): void =>
  navigate(refinedHref(change), options);
