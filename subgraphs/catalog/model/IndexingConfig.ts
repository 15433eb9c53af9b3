import type { Config } from '../../../platform/config/configSchema.ts';
import { digest } from '../../../platform/crypto.ts';
import { storeIdOf } from '../../../platform/input.ts';
import { nextPriceChange } from '../../../stores/product.ts';
import { runTogether } from './analysis.ts';
import { categorySlugsOf, collectionIdsOf } from './categories.ts';
import { merchantText, productText } from './documentText.ts';
import { FacetScheme } from './facets.ts';
import { withFieldKeys } from './fieldKeys.ts';
import { Identities } from './identity.ts';
import { ENGLISH, languageOf } from './languages.ts';
import { type MerchantRecord, placeOf, slugOf } from './MerchantRecord.ts';
import { comparablePrice, priceListsOf, pricesIn, Rates, saleOf, shownPrice, variantAt } from './prices.ts';
import type { ProductRecord, VariantRecord } from './ProductRecord.ts';
import { editionsOf, ProductText } from './ProductText.ts';
import {
  lowestPrice,
  NEXT_PRICE_CHANGE,
  type Offers,
  PRICE_TAGS,
  type Prices,
  type SearchDocument,
  sortKeyIn,
  tag,
  type VariantDocument,
  variesInPrice,
} from './SearchDocument.ts';
import { fold, truncate } from './text.ts';

const nameKey = (name: string): string => truncate(fold(name), 200);

/**
 * Lowest first: the popular, then short names, of which a term is a greater part. The rest go by a fixed hash, so
 * that no store comes first by its id.
 */
function prominence(record: { id: string; name: string; popularity?: number }, popularity = record.popularity ?? 0) {
  const { id, name } = record;
  const words = Math.min(name.split(' ').length, 15);
  return ((1000 - popularity) * 16 + words) * 2 ** 16 + parseInt(digest(id, 4), 16);
}

/** Raise it with any change to what a document holds, the analysis of text included: every catalog is then rewritten. */
const DOCUMENT_VERSION = 6;
/** Of all its variants together, since a search server nests no more in a document. The rest come in with a later rewrite. */
const MAX_PRICE_PERIODS = 10_000;
const MAX_LATER_PRICES = 10;

export type IndexingSettings = Pick<Config, 'currency' | 'rates' | 'facetAliases'> & Partial<Pick<Config, 'languages'>>;

/** How a record becomes a search document, under one config. */
export class IndexingConfig {
  readonly facets: FacetScheme;
  readonly rates: Rates;
  /** Of the texts that name none. */
  readonly language: string;
  /** As JSON, the same however the config ordered its keys. */
  readonly settings: string;
  readonly fingerprint: string;

  constructor({ currency, rates, facetAliases, languages: offered = [] }: IndexingSettings) {
    this.language = languageOf(offered[0]);
    const languages = this.language === ENGLISH ? undefined : [this.language];
    this.facets = new FacetScheme(facetAliases);
    this.rates = new Rates(currency, rates);
    const sorted = (map: object) => Object.fromEntries(Object.entries(map).sort());
    this.settings = JSON.stringify({ currency, rates: sorted(rates), facetAliases: sorted(facetAliases), languages });
    this.fingerprint = digest(`${DOCUMENT_VERSION} ${this.settings}`, 16);
  }

  /** With the prices of `now` and after. A caller that looks only at facet values can leave it out. */
  offers(record: ProductRecord, now = Infinity): Offers {
    const lists = priceListsOf(record.variants, this.rates).map(([list]) => list);
    const soldOut = record.soldOutVariants && new Set(record.soldOutVariants);
    const room = Math.min(Math.floor(MAX_PRICE_PERIODS / record.variants.length) - 1, MAX_LATER_PRICES);
    return {
      facetValues: this.facets.ofProduct(record).map(({ id }) => id),
      variants: record.variants.map((variant) => {
        const offer: VariantDocument = {
          number: variant.number,
          facetValues: this.facets.ofVariant(variant).map(({ id }) => id),
          ...this.pricesOf(variantAt(variant, now), lists),
        };
        const later = priceChanges(variant, now, room).map((startsAt) => ({
          startsAt,
          ...this.pricesOf(variantAt(variant, startsAt), lists),
        }));
        if (later.length > 0) offer.later = later;
        if (soldOut?.has(variant.number)) offer.soldOut = true;
        return offer;
      }),
    };
  }

  document(record: ProductRecord, now: number): SearchDocument {
    const offers = this.offers(record, now);
    const { facetValues, variants } = offers;
    // Other subgraphs' values filter and sort, and a term such as "true" must not find them.
    const labels = this.facets.all({ brand: record.brand, facetValues: record.facetValues, variants: record.variants });
    const { text, exact, words, marks, nounTags } = productText(record, labels, this.language);
    const tags = [tag('product', record.id), tag('store', record.storeId), tag('merchant', record.merchantId)];
    const sortKeys: SearchDocument['sortKeys'] = {
      name: nameKey(record.name),
      price: lowestPrice(variants, {}),
      stockedPrice: lowestPrice(variants, {}, true),
      newest: Date.parse(record.createdAt),
      prominence: prominence(record),
    };

    for (const code of new Set(record.variants.map((one) => shownPrice(one, this.rates.currency).currencyCode)))
      tags.push(tag('currency', code));
    for (const priceList in variants[0]?.prices) {
      tags.push(tag('priceList', priceList));
      sortKeys[sortKeyIn('price', priceList)] = lowestPrice(variants, { priceList });
      sortKeys[sortKeyIn('stockedPrice', priceList)] = lowestPrice(variants, { priceList }, true);
    }
    tags.push(PRICE_TAGS.stocked);
    if (variesInPrice(variants)) tags.push(PRICE_TAGS.varies);
    const nextChange = nextPriceChange(record.variants, now);
    if (nextChange !== undefined) {
      tags.push(PRICE_TAGS.scheduled);
      sortKeys[NEXT_PRICE_CHANGE] = nextChange;
    }
    for (const [language, name] of namesByLanguage(record)) {
      tags.push(tag('name', language));
      sortKeys[sortKeyIn('name', language)] = nameKey(name);
    }
    for (const [channelId, popularity] of record.scores ?? []) {
      tags.push(tag('scored', channelId));
      sortKeys[sortKeyIn('prominence', channelId)] = prominence(record, popularity);
    }
    tags.push(...nounTags, ...new Identities(record).tags);
    for (const id of collectionIdsOf(record)) tags.push(tag('collection', id));
    for (const slug of categorySlugsOf(record, offers)) tags.push(tag('category', slug));

    exact.push(...slugTokens(record, exact));
    const { number, merchantNumber } = record;
    const document = { facetValues, variants, number, merchantNumber, text, words, marks, exact, tags, sortKeys };
    return withFieldKeys(record, document);
  }

  private pricesOf(variant: VariantRecord, lists: readonly string[]): Prices {
    const price = comparablePrice(variant, this.rates);
    if (lists.length === 0) return { price, ...saleOf(variant) };
    const listed = lists.map((list) => [list, pricesIn([variant], list, this.rates)?.[0] ?? price] as const);
    return { price, prices: Object.fromEntries(listed), ...saleOf(variant) };
  }
}

/** The next moments at which it gets another price, in any currency. */
function priceChanges(variant: VariantRecord, after: number, limit: number): number[] {
  const next = limit > 0 ? nextPriceChange([variant], after) : undefined;
  return next === undefined ? [] : [next, ...priceChanges(variant, next, limit - 1)];
}

/** None unless its name is translated. */
function namesByLanguage(record: ProductRecord): [language: string, name: string][] {
  if (!record.translations.some(({ name }) => name)) return [];
  return [...editionsOf(record)].flatMap(([language, edition]) => {
    const { name } = edition ?? record;
    return name === undefined ? [] : [[language, name]];
  });
}

export const slugTag = (slug: string): string => tag('slug', digest(slug, 16));

export function merchantDocument(record: MerchantRecord, { facets, language }: IndexingConfig): SearchDocument {
  const { id, name, number } = record;
  const values = facets.ofProduct(record);
  return {
    number,
    merchantNumber: number,
    ...merchantText(record, values, language),
    place: placeOf(record),
    tags: [tag('store', storeIdOf(id)), tag('merchant', id), slugTag(slugOf(record))],
    facetValues: values.map((value) => value.id),
    variants: [{ number, price: 0, facetValues: [] }],
    sortKeys: { name: nameKey(name), newest: Date.parse(record.createdAt), prominence: prominence(record) },
  };
}

export const slugToken = (slug: string) => `slug${digest(slug, 16)}`;

/** A name that is too short to be cut, and has no sign that a slug spells out. */
const SPELT_BY_SLUG = /^[a-z\d][\w .,()/-]{0,99}$/i;

/** What a document needs beside its `exact` tokens to be found by its slugs. Most slugs spell a name, and need none. */
function slugTokens(record: ProductRecord, exact: readonly string[]): string[] {
  if (record.slug === undefined && record.translations.length === 0 && SPELT_BY_SLUG.test(record.name)) return [];
  const slugs = new Set(ProductText.all(record).map(({ slug }) => slug));
  return [...slugs].filter((slug) => !exact.includes(runTogether(slug) ?? '')).map(slugToken);
}
