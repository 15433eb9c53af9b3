import { digest } from '../../../platform/digest.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import type { Catalog } from '../Catalog.ts';
import type { Filter, Order } from '../engine/SearchEngine.ts';
import type { SearchInput, SearchSort } from '../generated/resolvers.ts';
import { facetOf } from '../products/FacetScheme.ts';
import { tag } from '../products/Recipe.ts';
import { parseTerm } from '../text/analyze.ts';

const MAX_IDS = { storeIds: 1000, merchantIds: 1000, facetValueIds: 250, excludeFacetValueIds: 250 };
/** Each facet with a selection is counted in a pass of its own. */
const MAX_SELECTED_FACETS = 25;

const ORDERS: Record<SearchSort, Order> = {
  RELEVANCE: { ranked: true, key: 'prominence', descending: false },
  POPULARITY: { ranked: false, key: 'prominence', descending: false },
  NAME_ASC: { ranked: false, key: 'name', descending: false },
  NAME_DESC: { ranked: false, key: 'name', descending: true },
  PRICE_ASC: { ranked: false, key: 'price', descending: false },
  PRICE_DESC: { ranked: false, key: 'price', descending: true },
  NEWEST: { ranked: false, key: 'newest', descending: true },
};

/** What is asked for, whichever page of it. */
export interface Search {
  /** Without flags: they belong to a request. */
  filter: Filter;
  order: Order;
  availableOnly: boolean;
  /** The same for inputs that differ only in the order or spelling of their parts. */
  hash: string;
}

/** How facet values combine: any within a facet and every facet, or as Vendure has it, all of them or any of them. */
export type FacetLogic = 'BY_FACET' | 'AND' | 'OR';

/** Checks a search's input and puts it in the engine's terms. Throws `InvalidInput`. */
export async function planSearch(
  catalog: Catalog,
  input: SearchInput,
  logic: FacetLogic = 'BY_FACET',
): Promise<Search> {
  const ids = (field: keyof typeof MAX_IDS, canonical: (id: string) => string) => {
    const given = input[field] ?? [];
    if (given.length > MAX_IDS[field]) throw new InvalidInput(field, `${field} holds ${MAX_IDS[field]} ids at most`);
    return [...new Set(given.map(canonical))].sort();
  };
  const facetValue = (id: string) => catalog.recipe.facets.canonical(id);
  // An empty list, as a form with nothing ticked sends it, is no filter.
  const tags = [ids('storeIds', (id) => tag('store', id)), ids('merchantIds', (id) => tag('merchant', id))].filter(
    (group) => group.length > 0,
  );
  if (input.collectionId) tags.push([tag('collection', input.collectionId)]);
  if (input.collectionSlug) {
    const collection = (await catalog.directory.collections.get()).bySlug(input.collectionSlug);
    tags.push(collection ? [tag('collection', collection.id)] : []);
  }
  const filter: Filter = {
    term: parseTerm(input.term ?? ''),
    tags,
    facetValues: group(ids('facetValueIds', facetValue), logic),
    excludedFacetValues: ids('excludeFacetValueIds', facetValue),
    price: boundsOf(input),
  };
  const order = ORDERS[input.sort ?? 'RELEVANCE'];
  const availableOnly = input.availableOnly ?? true;
  return { filter, order, availableOnly, hash: digest(JSON.stringify([filter, order, availableOnly]), 12) };
}

function group(valueIds: string[], logic: FacetLogic): string[][] {
  if (logic === 'AND') return valueIds.map((id) => [id]);
  if (logic === 'OR') return valueIds.length > 0 ? [valueIds] : [];
  const facets = [...new Set(valueIds.map(facetOf))];
  if (facets.length > MAX_SELECTED_FACETS) {
    throw new InvalidInput('facetValueIds', `facetValueIds may name values of ${MAX_SELECTED_FACETS} facets at most`);
  }
  return facets.map((facet) => valueIds.filter((id) => facetOf(id) === facet));
}

function boundsOf({ price }: SearchInput): Filter['price'] {
  if (price?.min == null && price?.max == null) return undefined;
  const [min, max] = [price.min ?? 0, price.max ?? Number.MAX_SAFE_INTEGER];
  if (![min, max].every((bound) => Number.isSafeInteger(bound) && bound >= 0)) {
    throw new InvalidInput(
      'price',
      'A price is a whole number of minor units, such as 1999 for 19.99, and not negative.',
    );
  }
  if (min > max) throw new InvalidInput('price', `price.min (${min}) is above price.max (${max}).`);
  return { min, max };
}
