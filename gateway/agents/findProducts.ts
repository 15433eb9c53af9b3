import { exponentOf } from '../../platform/money.ts';
import {
  type AppliedFragment,
  FindProductsDocument,
  type FoundProductFragment,
  type SearchInput,
  SkipProductsDocument,
} from '../generated/shop.ts';
import { type AskShop, ResultError } from './askShop.ts';

const MAX_KEYWORDS = 10;
const KEYWORD_FACETS = ['brand', 'category', 'type', 'tag'];

/** In major units. */
export interface Amount {
  amount: number;
  currency: string;
}

/** A product in MCIP's shape, with the ids that the rest of the API takes. A text that it lacks is empty. */
export interface Item {
  id: string;
  externalId: string;
  url: string;
  title: string;
  description: string;
  brand: string;
  category: string;
  /** The lowest of the variants that met the filters and can be bought. */
  price: Amount;
  mainImage: string;
  attributes: { name: string; value: string }[];
  variants: { id: string; sku: string; title: string; price: Amount; available: boolean }[];
  keywords: string[];
  score: number;
}

/** It has only the keys of the filters that were applied. */
interface AppliedFilters {
  /** Also those that are not carried. */
  brand?: string[];
  excludedBrand?: string[];
  category?: string[];
  excludedCategory?: string[];
  priceRange?: { min: number | null; max: number | null; currency: string };
  inStock?: boolean;
  onSale?: boolean;
  openAt?: string;
  timeZone?: string;
  sortBy?: string;
}

/** Through text, since a division could leave 19.990000000000002. */
const inMajorUnits = (minor: number, currency: string) => Number(`${minor}e-${exponentOf(currency)}`);

export function amountOf({ price, currencyCode }: { price: number; currencyCode: string }): Amount {
  return { amount: inMajorUnits(price, currencyCode), currency: currencyCode };
}

function itemOf({ node, priceRange, score }: FoundProductFragment): Item {
  const { facetValues } = node;
  const kinds = [...node.collections, ...facetValues.filter(({ facet }) => facet === 'category' || facet === 'type')];
  const keywords = [...kinds, ...facetValues.filter(({ facet }) => KEYWORD_FACETS.includes(facet))];
  return {
    id: node.id,
    externalId: node.externalId,
    url: node.url ?? '',
    title: node.name,
    description: node.description,
    brand: node.brand ?? facetValues.find(({ facet }) => facet === 'brand')?.name ?? '',
    category: kinds[0]?.name ?? '',
    price: amountOf({ price: priceRange.min, currencyCode: priceRange.currencyCode }),
    mainImage: node.imageUrl ?? '',
    attributes: node.attributes,
    variants: node.variants.map((variant) => ({
      id: variant.id,
      sku: variant.sku ?? '',
      title: variant.name,
      price: amountOf(variant),
      available: variant.inStock === true,
    })),
    keywords: [...new Set(keywords.map(({ name }) => name.toLowerCase()))].slice(0, MAX_KEYWORDS),
    score,
  };
}

function appliedFiltersOf(applied: AppliedFragment): AppliedFilters {
  const some = (names: string[]) => (names.length > 0 ? names : undefined);
  const { price } = applied;
  const bound = (minor: number | null | undefined) =>
    price && minor != null ? inMajorUnits(minor, price.currencyCode) : null;
  const all: AppliedFilters = {
    brand: some([...applied.brands, ...applied.missingBrands]),
    excludedBrand: some(applied.excludedBrands),
    category: some([...applied.categories, ...applied.missingCategories]),
    excludedCategory: some(applied.excludedCategories),
    priceRange: price ? { min: bound(price.min), max: bound(price.max), currency: price.currencyCode } : undefined,
    inStock: applied.inStock ?? undefined,
    onSale: applied.onSale ?? undefined,
    openAt: applied.availableAt ?? undefined,
    timeZone: applied.timeZone ?? undefined,
    sortBy: applied.sort ?? undefined,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** The largest page of `search`. */
const SKIP_AT_ONCE = 1000;

interface ProductQuery {
  q: string;
  /** Otherwise `q` is only a term. */
  extractFilters: boolean;
  take: number;
  /** From the start, or from the cursor. */
  skip: number;
  cursor?: string;
  /** More of the search's input, such as `queryFilters` and `timeZone`. */
  input?: SearchInput;
}

interface FoundProducts {
  meta: {
    /** Of the items in this answer. */
    count: number;
    take: number;
    skip: number;
    q: string;
    filteringStatus: 'AI_FILTERED' | 'VECTOR_ONLY' | 'FALLBACK';
    appliedFilters: AppliedFilters;
    ranking: 'keywords' | 'hybrid';
    /** Asked for and not carried. */
    missingBrands?: string[];
    corrections?: { word: string; replacement: string }[];
    /** Some items lack these. */
    droppedWords?: string[];
    message?: string;
  };
  items: Item[];
  /** Left out on the last page. */
  nextCursor?: string;
}

/** A search in MCIP's shape: hybrid where the shop has vectors, and by keywords otherwise. Throws `CodedError`. */
export async function findProducts(ask: AskShop, query: ProductQuery): Promise<FoundProducts> {
  const { q, take, skip } = query;
  const input: SearchInput = {
    ranking: 'HYBRID',
    ...query.input,
    ...(query.extractFilters ? { query: q } : { term: q }),
  };
  const { after, isPastEnd } = await skipOver(ask, input, query);
  const { search } = await ask(FindProductsDocument, { input, first: isPastEnd ? 0 : take, after });
  if (search.__typename !== 'ProductConnection') throw new ResultError(search);

  const { interpretation, ranking, pageInfo, corrections, droppedWords } = search;
  const items = search.edges.map(itemOf);
  const appliedFilters = interpretation ? appliedFiltersOf(interpretation) : {};
  const hasFailed = interpretation?.modelFailed === true || ranking.fallback === 'FAILED';
  const status = Object.keys(appliedFilters).length > 0 ? 'AI_FILTERED' : 'VECTOR_ONLY';
  return {
    meta: {
      count: items.length,
      take,
      skip,
      q,
      filteringStatus: hasFailed ? 'FALLBACK' : status,
      appliedFilters,
      ranking: ranking.used === 'KEYWORDS' ? 'keywords' : 'hybrid',
      ...(interpretation?.missingBrands.length ? { missingBrands: interpretation.missingBrands } : {}),
      ...(corrections.length > 0 ? { corrections } : {}),
      ...(droppedWords.length > 0 ? { droppedWords } : {}),
      ...(interpretation?.message ? { message: interpretation.message } : {}),
    },
    items,
    nextCursor: (!isPastEnd && pageInfo.hasNextPage && pageInfo.endCursor) || undefined,
  };
}

async function skipOver(ask: AskShop, input: SearchInput, { skip, cursor }: ProductQuery) {
  let after = cursor;
  for (let left = skip; left > 0; left -= SKIP_AT_ONCE) {
    const { search } = await ask(SkipProductsDocument, { input, first: Math.min(left, SKIP_AT_ONCE), after });
    if (search.__typename !== 'ProductConnection') throw new ResultError(search);
    after = search.pageInfo.endCursor ?? after;
    if (!search.pageInfo.hasNextPage) return { after, isPastEnd: true };
  }
  return { after, isPastEnd: false };
}
