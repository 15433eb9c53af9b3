import type { Filter } from '../../engine/SearchEngine.ts';
import type { SearchInput, SearchSort } from '../../generated/schema.ts';
import { nounTag } from '../../model/nouns.ts';
import { tag } from '../../model/SearchDocument.ts';
import type { Search } from '../../search/Search.ts';
import { parseTerm } from '../../terms/ranking.ts';

/** A brand by its facet value's id, or a category by its slug. */
export interface Named {
  id: string;
  name: string;
}

/** In major units, as digits with a decimal point. */
export interface AskedPrice {
  min?: string;
  max?: string;
  /** How far beyond the bounds a price may lie, as a share of them. */
  leeway?: number;
  /** Those that its sign can stand for, the best known first. None where it has no sign. */
  currencies: readonly string[];
}

/** What a shopper's words ask for, whether the rules or a model read them. */
export interface Intent {
  term: string;
  brands: Named[];
  excludedBrands: Named[];
  categories: Named[];
  excludedCategories: Named[];
  /** The shopper's words for those categories. A product that is so called counts as in them. */
  nouns: string[];
  excludedNouns: string[];
  /** Asked for, and not in the channel's catalog. */
  missingBrands: string[];
  missingCategories: string[];
  price?: AskedPrice;
  inStock?: boolean;
  onSale?: true;
  /** The moment to be open at. */
  at?: number;
  sort?: SearchSort;
  /** Wishes that no filter can express. */
  ignored: string[];
}

export const plainTerm = (term: string): Intent => ({
  term,
  brands: [],
  excludedBrands: [],
  categories: [],
  excludedCategories: [],
  nouns: [],
  excludedNouns: [],
  missingBrands: [],
  missingCategories: [],
  ignored: [],
});

/** Whether it says what kind of thing is wanted, and not only at what price or time. */
export const namesSomething = ({ term, brands, categories, missingBrands }: Intent): boolean =>
  term !== '' || brands.length + categories.length + missingBrands.length > 0;

export const distinct = (all: readonly Named[]): Named[] => [...new Map(all.map((one) => [one.id, one])).values()];

export const idsOf = (named: readonly Named[]): string[] => named.map(({ id }) => id);
export const categoryTags = (named: readonly Named[], nouns: readonly string[] = []): string[] => [
  ...named.map(({ id }) => tag('category', id)),
  ...nouns.map(nounTag),
];

/** In minor units. */
export interface Bounds {
  min?: number;
  max?: number;
  currencyCode: string;
}

export interface SettledPrice {
  asked: Bounds;
  /** In the currency that the search compares in. */
  applied: Bounds;
  /** The channel's currencies that no rate links to that one. Products that are priced in them are left out. */
  leftOut: string[];
}

/** An intent that is ready to be searched by. Cursors hold it, so a change needs a new format in Refinement.ts. */
export interface Interpretation extends Omit<Intent, 'price'> {
  price?: SettledPrice;
  /** Given where it has a moment. */
  timeZone?: string;
  readBy: 'RULES' | 'MODEL';
  modelFailed: boolean;
  /** The products that the model's check took out. */
  dropped: string[];
}

const lacksBrand = ({ brands, missingBrands }: Omit<Intent, 'price'>): boolean =>
  missingBrands.length > 0 && brands.length === 0;

/** The input, with the parts of an interpretation that `SearchInput` has fields for. */
export function inputFor(input: SearchInput, { term, inStock, onSale, at, sort }: Interpretation): SearchInput {
  return {
    ...input,
    term: [input.term, term].filter(Boolean).join(' '),
    availableOnly: inStock ?? (at === undefined ? input.availableOnly : true),
    onSale: onSale ?? input.onSale,
    availableAt: at === undefined ? input.availableAt : new Date(at),
    sort: sort ?? input.sort,
  };
}

function namesFilter(intent: Omit<Intent, 'price'>) {
  const { brands, excludedBrands, categories, excludedCategories, missingCategories } = intent;
  const matchesNothing = lacksBrand(intent) || missingCategories.length > 0;
  return {
    tags: [...(categories.length > 0 ? [categoryTags(categories, intent.nouns)] : []), ...(matchesNothing ? [[]] : [])],
    excludedTags: categoryTags(excludedCategories, intent.excludedNouns),
    facetValues: brands.length > 0 ? [idsOf(brands)] : [],
    excludedFacetValues: idsOf(excludedBrands),
  } satisfies Filter;
}

/** What is searched for, whatever it costs and whenever it can be had. */
export function subjectOf(intent: Intent): Filter {
  return { ...namesFilter(intent), term: parseTerm(intent.term) };
}

/** Adds the rest of an interpretation to a search that was planned from `inputFor`. */
export function narrowBy(search: Search, interpretation: Interpretation): Search {
  const { filter } = search;
  const added = namesFilter(interpretation);
  const narrowed = {
    ...filter,
    tags: [...filter.tags, ...added.tags],
    excludedTags: [
      ...(filter.excludedTags ?? []),
      ...added.excludedTags,
      ...interpretation.dropped.map((id) => tag('product', id)),
    ],
    facetValues: [...filter.facetValues, ...added.facetValues],
    excludedFacetValues: [...filter.excludedFacetValues, ...added.excludedFacetValues],
  };
  if (!interpretation.price) return { ...search, filter: narrowed };

  const { applied, leftOut } = interpretation.price;
  const min = Math.max(applied.min ?? 0, filter.price?.min ?? 0);
  const max = Math.min(applied.max ?? Infinity, filter.price?.max ?? Number.MAX_SAFE_INTEGER);
  if (min > max) narrowed.tags.push([]);
  else narrowed.price = { min, max };
  narrowed.excludedTags.push(...leftOut.map((code) => tag('currency', code)));
  return {
    ...search,
    filter: narrowed,
    channel: search.channel.withCurrency(applied.currencyCode),
  };
}
