import type { Config } from '../../../platform/config/configSchema.ts';
import { digest } from '../../../platform/digest.ts';
import { collectionsOnPath } from '../directory/CollectionTree.ts';
import type { Offers } from '../engine/judgeVariants.ts';
import type { SearchDocument } from '../engine/SearchDocument.ts';
import { runTogether, tokensOf, wordsOf } from '../text/analyze.ts';
import { fold, truncate } from '../text/fold.ts';
import { FacetScheme } from './FacetScheme.ts';
import type { ProductRecord } from './ProductRecord.ts';
import { Rates } from './Rates.ts';

/** Raise it with any change to what a document holds, the analysis of text included: every catalog is then rewritten. */
const DOCUMENT_VERSION = 1;
const SEARCHED_DESCRIPTION_LENGTH = 20_000;

export const tag = (kind: 'store' | 'merchant' | 'collection' | 'currency', id: string): string => `${kind}:${id}`;

export type RecipeSettings = Pick<Config, 'currency' | 'rates' | 'facetAliases'>;

/** How a record becomes a search document, under one config. */
export class Recipe {
  readonly facets: FacetScheme;
  readonly rates: Rates;
  /** As JSON, the same however the config ordered its keys. */
  readonly settings: string;
  readonly fingerprint: string;

  constructor({ currency, rates, facetAliases }: RecipeSettings) {
    this.facets = new FacetScheme(facetAliases);
    this.rates = new Rates(currency, rates);
    const sorted = (map: object) => Object.fromEntries(Object.entries(map).sort());
    this.settings = JSON.stringify({ currency, rates: sorted(rates), facetAliases: sorted(facetAliases) });
    this.fingerprint = digest(`${DOCUMENT_VERSION} ${this.settings}`, 16);
  }

  offers(record: ProductRecord): Offers {
    return {
      facetValues: this.facets.ofProduct(record).map(({ id }) => id),
      variants: record.variants.map((variant) => ({
        number: variant.number,
        price: this.rates.comparable(variant.price, variant.currencyCode),
        facetValues: this.facets.ofVariant(variant).map(({ id }) => id),
      })),
    };
  }

  document(record: ProductRecord): SearchDocument {
    const offers = this.offers(record);
    const languages = [record, ...record.translations];
    const names = languages.map(({ name }) => name);
    const skus = record.variants.map(({ sku }) => sku);
    const labels = [
      ...skus,
      ...record.variants.map(({ name }) => name),
      ...record.categories.flat(),
      ...this.facets.all(record).map(({ name }) => name),
    ];
    const descriptions = languages.map(({ description = '' }) => truncate(description, SEARCHED_DESCRIPTION_LENGTH));
    return {
      ...offers,
      number: record.number,
      merchantNumber: record.merchantNumber,
      text: {
        name: tokensOf(names),
        brand: tokensOf([record.brand]),
        labels: tokensOf(labels),
        description: tokensOf(descriptions),
      },
      exact: [...new Set([...names, ...skus].flatMap((text) => runTogether(text ?? '') ?? []))],
      words: wordsOf([...names, record.brand]),
      tags: [
        tag('store', record.storeId),
        tag('merchant', record.merchantId),
        tag('currency', currencyOf(record)),
        ...collectionIdsOf(record).map((id) => tag('collection', id)),
      ],
      sortKeys: {
        name: truncate(fold(record.name), 200),
        price: Math.min(...offers.variants.map(({ price }) => price)),
        newest: Date.parse(record.createdAt),
        prominence: prominence(record),
      },
    };
  }
}

export function currencyOf({ id, variants: [first] }: ProductRecord): string {
  if (!first) throw new Error(`${id} has no variant`);
  return first.currencyCode;
}

/** Those that it is in, and all above them. */
export function collectionIdsOf({ categories }: ProductRecord): string[] {
  return [...new Set(categories.flatMap(collectionsOnPath).map(({ id }) => id))];
}

/**
 * Lowest first: the popular, then short names, of which a term is a greater part. The rest are shuffled, for good, so
 * that no store comes first by its id.
 */
function prominence({ id, name, popularity = 0 }: ProductRecord): number {
  const words = Math.min(name.split(' ').length, 15);
  return ((1000 - popularity) * 16 + words) * 2 ** 16 + parseInt(digest(id, 4), 16);
}
