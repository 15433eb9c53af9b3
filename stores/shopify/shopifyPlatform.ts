import { streamBatches } from '../../platform/async/batches.ts';
import { InvalidInput } from '../../platform/errors.ts';
import { isCurrency } from '../../platform/money.ts';
import { addIfNew } from '../addIfNew.ts';
import { type Capability, definePlatform, type SourceEntry } from '../Connector.ts';
import { memberOf, textOf } from '../mapping/json.ts';
import type { Draft, Mapping, VariantDraft } from '../mapping/Mapping.ts';
import { priceVariant } from '../mapping/priceVariant.ts';
import { RecordMapper } from '../mapping/RecordMapper.ts';
import { descriptionOf } from '../mapping/text.ts';
import { type Delivery, fingerprint, hasBodySignature, jsonBody, type StoreEvent, type Webhooks } from '../Webhooks.ts';
import { mapShopifyProduct } from './json.ts';
import { readShopifyOrder, shopifyHandOff } from './ordering.ts';
import {
  fetchProducts,
  listProducts,
  type PricedProduct,
  priceView,
  type ProductTexts,
  textView,
  unlistedAmong,
  type WholeProduct,
  wholeView,
} from './queries.ts';
import { idOfGid, languageTag, productGid, shopifyLanguage, shopifySettings, StorefrontApi } from './StorefrontApi.ts';

type Translated = ProductTexts & { languageCode: string };

const GRAMS: Partial<Record<string, number>> = { GRAMS: 1, KILOGRAMS: 1000, OUNCES: 28.349523125, POUNDS: 453.59237 };

/** Maps a product as an export of it would be, and adds what no export holds: collections, languages and currencies. */
function mapStorefrontProduct(
  product: WholeProduct,
  others: { texts: Translated[]; prices: PricedProduct[] },
  mapping: Mapping,
): Draft {
  const draft = mapShopifyProduct(asExported(product), mapping);
  const abroad = others.prices.map(({ variants }) => new Map(variants.map((one) => [idOfGid(one.id), one])));
  for (const variant of draft.variants) {
    const offers = abroad.flatMap((variants) => variants.get(variant.externalId ?? '') ?? []);
    variant.prices = otherPrices(variant, offers, mapping);
  }
  return {
    ...draft,
    url: product.onlineStoreUrl ?? undefined,
    categories: product.collections.length > 0 ? product.collections.map(({ title }) => [title]) : draft.categories,
    translations: others.texts.flatMap((texts) => translationOf(product, texts) ?? []),
  };
}

function asExported(product: WholeProduct): object {
  return {
    title: product.title,
    handle: product.handle,
    body_html: product.descriptionHtml,
    vendor: product.vendor,
    product_type: product.productType,
    tags: product.tags,
    created_at: product.createdAt,
    updated_at: product.updatedAt,
    options: product.variants[0]?.selectedOptions,
    images: product.images.map(({ url, altText }) => ({ src: url, alt: altText })),
    variants: product.variants.map((variant) => ({
      id: idOfGid(variant.id),
      sku: variant.sku,
      barcode: variant.barcode,
      grams: Math.round((variant.weight ?? 0) * (GRAMS[variant.weightUnit] ?? 0)),
      price: variant.price.amount,
      price_currency: variant.price.currencyCode,
      compare_at_price: variant.compareAtPrice?.amount,
      option1: variant.selectedOptions[0]?.value,
      option2: variant.selectedOptions[1]?.value,
      option3: variant.selectedOptions[2]?.value,
      featured_image: variant.image && { src: variant.image.url, alt: variant.image.altText },
      available: variant.availableForSale,
      // What is for sale with none on hand is not tracked, or is sold on backorder.
      inventory_quantity: (variant.quantityAvailable ?? 0) > 0 ? variant.quantityAvailable : undefined,
    })),
  };
}

/** Of countries that share a currency, the first gives its price. */
function otherPrices(main: VariantDraft, offers: PricedProduct['variants'], mapping: Mapping): VariantDraft['prices'] {
  const currencies = new Set([main.currencyCode]);
  const distinct = offers.filter(({ price }) => addIfNew(currencies, price.currencyCode));
  const prices = distinct.flatMap(({ price, compareAtPrice }) => {
    if (!isCurrency(price.currencyCode)) return [];
    return priceVariant(
      { price: price.amount, currency: price.currencyCode, compareAt: compareAtPrice?.amount },
      mapping,
    );
  });
  return prices.length > 0 ? prices : undefined;
}

/** Shopify repeats the main language's text where there is no translation, so only what differs is kept. */
function translationOf(main: ProductTexts, other: Translated): NonNullable<Draft['translations']>[number] | undefined {
  const originals = labelsOf(main);
  const labels = [...labelsOf(other)].flatMap(([place, translation]) => {
    const text = originals.get(place);
    return text && text !== translation ? [{ text, translation }] : [];
  });
  const translated = {
    ...(other.title !== main.title && { name: other.title }),
    ...(other.handle !== main.handle && { slug: other.handle }),
    ...(other.descriptionHtml !== main.descriptionHtml && descriptionOf(other.descriptionHtml)),
    ...(labels.length > 0 && { labels }),
  };
  return Object.keys(translated).length > 0 ? { languageCode: other.languageCode, ...translated } : undefined;
}

/** By a name for its place that is the same in every language. */
function labelsOf({ productType, collections, variants }: ProductTexts): Map<string, string> {
  const labels = new Map([['type', productType]]);
  for (const { id, title } of collections) labels.set(id, title);
  for (const { id, selectedOptions } of variants)
    for (const [index, { name, value }] of selectedOptions.entries())
      labels.set(`option ${index}`, name).set(`${id} ${index}`, value);
  return labels;
}

interface Locales {
  /** The main language and country, where they are not the store's default. */
  language?: string;
  country?: string;
  languages: string[];
  countries: string[];
}

/** Reads products in each language and for each country, and puts them together. One for each pass. */
class ProductReader {
  private readonly mapper: RecordMapper;
  private warned = 0;

  constructor(
    private readonly storefront: StorefrontApi,
    private readonly locales: Locales,
    now: number,
  ) {
    this.mapper = new RecordMapper({ now });
  }

  /** `areListed`: the ids come from the store's list of products, so none of them is an unlisted one's. */
  async read(gids: readonly string[], { areListed }: { areListed: boolean }): Promise<SourceEntry[]> {
    const { language, country } = this.locales;
    const locale = { language: language && shopifyLanguage(language), country };
    const { products, answered } = await fetchProducts(this.storefront, gids, wholeView, locale);
    if (!areListed)
      for (const gid of await unlistedAmong(this.storefront, [...products.values()], country)) products.delete(gid);
    if (products.size === 0) return [];
    if (country) this.sellsIn(country, answered.country);
    const isAsAsked = language !== undefined && this.speaks(language, answered.language);
    const languageCode = isAsAsked ? language : answered.language && languageTag(answered.language);

    const found = [...products.keys()];
    const texts = await this.translations(found, answered.language);
    const prices = await this.prices(found);
    const entries = [...products].flatMap(([gid, product]) => {
      const others = {
        texts: texts.flatMap((all) => all.get(gid) ?? []),
        prices: prices.flatMap((all) => all.get(gid) ?? []),
      };
      return this.mapper.map(idOfGid(gid), (mapping) => ({
        ...mapStorefrontProduct(product, others, mapping),
        languageCode,
      }));
    });
    return [...this.newWarnings(), ...entries];
  }

  private async translations(gids: string[], main?: string): Promise<Map<string, Translated>[]> {
    const all: Map<string, Translated>[] = [];
    for (const languageCode of new Set(this.locales.languages)) {
      const locale = { language: shopifyLanguage(languageCode), country: this.locales.country };
      if (locale.language === main) continue;
      const { products, answered } = await fetchProducts(this.storefront, gids, textView, locale);
      if (this.speaks(languageCode, answered.language))
        all.push(new Map([...products].map(([gid, texts]) => [gid, { ...texts, languageCode }])));
    }
    return all;
  }

  private async prices(gids: string[]): Promise<Map<string, PricedProduct>[]> {
    const all: Map<string, PricedProduct>[] = [];
    for (const country of new Set(this.locales.countries)) {
      const { products, answered } = await fetchProducts(this.storefront, gids, priceView, { country });
      if (this.sellsIn(country, answered.country)) all.push(products);
    }
    return all;
  }

  private speaks(tag: string, answered?: string): boolean {
    const speaks = answered === shopifyLanguage(tag);
    if (!speaks) this.storefront.warnings.add(`The store has not published the language ${tag}.`);
    return speaks;
  }

  private sellsIn(country: string, answered?: string): boolean {
    if (answered !== country) this.storefront.warnings.add(`The store has no market for the country ${country}.`);
    return answered === country;
  }

  private newWarnings(): SourceEntry[] {
    const messages = [...this.storefront.warnings].slice(this.warned);
    this.warned += messages.length;
    return messages.map((message) => ({ kind: 'warning', message }));
  }
}

/** Their bodies name an inventory item, a collection or a market, from which the Storefront API finds no product. */
const NAMES_NO_PRODUCT = /^(inventory_(levels|items)|collections|collection_(listings|publications)|markets|locales)\//;

export const shopifyWebhooks: Webhooks = {
  isSigned: (delivery, secret) => hasBodySignature(delivery, 'x-shopify-hmac-sha256', secret),

  read(delivery) {
    const { 'x-shopify-topic': topic = '', ...headers } = delivery.headers;
    // The event's id is the same across retries and subscriptions, but one event can raise several topics.
    const id = fingerprint(delivery, [topic, headers['x-shopify-event-id'] ?? headers['x-shopify-webhook-id']]);
    if (topic.startsWith('orders/')) return { id, order: readShopifyOrder(jsonBody(delivery)) };
    return { id, event: eventOf(topic, delivery) };
  },
};

function eventOf(topic: string, delivery: Delivery): StoreEvent | undefined {
  if (NAMES_NO_PRODUCT.test(topic)) return { kind: 'sync' };
  if (!/^(products|product_listings|product_publications|variants)\//.test(topic)) return undefined;

  const body = jsonBody(delivery);
  if (!topic.startsWith('products/'))
    return { kind: 'changed', externalIds: [checked(textOf(memberOf(body, 'product_listing') ?? body, 'product_id'))] };

  // The number can be too long for JSON.parse to keep.
  const externalIds = [checked(idOfGid(textOf(body, 'admin_graphql_api_id')) || textOf(body, 'id'))];
  const occurredAt = Date.parse(delivery.headers['x-shopify-triggered-at'] ?? '');
  // The topic is not signed, so the body must look like a deletion's too.
  if (topic === 'products/delete' && textOf(body, 'title') === '' && occurredAt > 0)
    return { kind: 'deleted', externalIds, occurredAt };
  // The body is the Admin API's view, which does not say whether this sales channel sells the product.
  return { kind: 'changed', externalIds, updatedAt: Date.parse(textOf(body, 'updated_at')) || undefined };
}

function checked(id: string): string {
  if (!/^\d{1,20}$/.test(id)) throw new InvalidInput('body', 'The body names no product.');
  return id;
}

/** With their variants, more products than this make a query that Shopify is slow to answer. */
const BATCH = 100;

/** A Shopify store, read through its Storefront API. */
export const shopifyPlatform = definePlatform('shopify', shopifySettings, (settings, context) => {
  const capabilities: Capability[] = ['STOCK_STATUS', 'COLLECTIONS', 'LOOKUP', 'WEBHOOKS'];
  if (settings.token ?? settings.privateToken) capabilities.push('STOCK_LEVELS');
  if (settings.languages.length > 0) capabilities.push('TRANSLATIONS');
  if (settings.countries.length > 0) capabilities.push('CURRENCIES');
  if (settings.ordering) capabilities.push('HAND_OFF');
  const locales = { ...settings, language: context.languageCode };

  return {
    capabilities,
    webhooks: shopifyWebhooks,
    ordering: settings.ordering ? shopifyHandOff(settings, context) : undefined,

    async *read({ now, signal }) {
      const storefront = new StorefrontApi(settings, context, signal);
      const reader = new ProductReader(storefront, locales, now);
      const gaps: string[] = [];
      const gids = listProducts(storefront, settings.country, (message) => gaps.push(message));
      for await (const batch of streamBatches(gids, BATCH)) yield* await reader.read(batch, { areListed: true });
      for (const message of gaps) yield { kind: 'incomplete', message };
    },

    async *lookUp(externalIds, { now, signal }) {
      // One id of another form would fail the whole query.
      const gids = [...new Set(externalIds)].filter((id) => /^[1-9]\d{0,17}$/.test(id)).map(productGid);
      yield* await new ProductReader(new StorefrontApi(settings, context, signal), locales, now).read(gids, {
        areListed: false,
      });
    },
  };
});
