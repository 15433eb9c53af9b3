import { z } from 'zod';
import { batches } from '../../platform/async/batches.ts';
import { InvalidInput, SetupError } from '../../platform/errors.ts';
import { RemoteFailure } from '../../platform/http/Remote.ts';
import { memberOf, textOf } from '../mapping/json.ts';
import type { Draft, Mapping } from '../mapping/Mapping.ts';
import { asDecimal } from '../mapping/PriceReader.ts';
import { listAll, listByIds, PAGE_SIZE, variationIdsOf, type WooRecord } from './productFields.ts';
import { mapWooRestProduct } from './restProduct.ts';
import { type Query, type Site, unlessRefused } from './Site.ts';
import { mapWooStoreProduct } from './storeProduct.ts';

/** Of WooCommerce's own settings, those that bear on prices. */
export interface SiteOptions {
  /** Where the prices do not name it. */
  currency?: string;
  /** Prices may be entered with tax and shown without, or the other way round. */
  showsOtherPrices?: boolean;
}

/** A product for which all has been fetched that it takes to map it. */
interface CompleteProduct {
  record: WooRecord;
  map: (mapping: Mapping) => Draft | undefined;
}

/** What differs between the REST API and the Store API. */
export interface WooApi {
  site: Site;
  hasKeys: boolean;
  /** Keeps a list to the products that are published. */
  filter: Query;
  readOptions(signal: AbortSignal): Promise<SiteOptions>;
  complete(records: WooRecord[], options: SiteOptions, signal: AbortSignal): Promise<CompleteProduct[]>;
}

const posts = z.array(z.object({ id: z.int(), content: z.object({ protected: z.boolean() }) }));

/** wc/store/v1: what a shopper sees, with no keys. */
export class StoreApi implements WooApi {
  readonly hasKeys = false;
  readonly filter = {};

  constructor(
    readonly site: Site,
    /** WordPress's own API, which says whether a product has a password. Left out, none is taken to have one. */
    private readonly wordPress?: Site,
  ) {}

  /** Its prices name their currency, and are those that the shop shows. */
  readOptions(): Promise<SiteOptions> {
    return Promise.resolve({});
  }

  async complete(records: WooRecord[], _options: SiteOptions, signal: AbortSignal): Promise<CompleteProduct[]> {
    const variations = await this.find(records.flatMap(variationIdsOf), { type: 'variation' }, signal);
    const hidden = new Set([
      ...(await this.hiddenAmong(records, signal)),
      ...(await this.protectedAmong(records, signal)),
    ]);
    return records.map((record) => ({
      record,
      map(mapping) {
        const own = variationIdsOf(record).flatMap((id) => variations.get(id) ?? []);
        const draft = mapWooStoreProduct(record, own, mapping);
        return draft && hidden.has(record.id) ? { ...draft, published: false } : draft;
      },
    }));
  }

  async find(ids: number[], filter: Query, signal: AbortSignal): Promise<Map<number, WooRecord>> {
    return new Map((await listByIds(this.site, ids, filter, signal)).map((record) => [record.id, record]));
  }

  /** As its first product names it. Nothing where the API is closed, or the shop is empty. */
  async currency(signal: AbortSignal): Promise<string | undefined> {
    const answer = await this.site.get('products', { per_page: 1 }, z.array(z.unknown()), signal).catch(unlessRefused);
    return textOf(memberOf(answer?.body[0], 'prices'), 'currency_code') || undefined;
  }

  /** The list holds the products that the shop hides, and nothing on them says so. */
  private async hiddenAmong(records: WooRecord[], signal: AbortSignal): Promise<number[]> {
    const ids = records.map(({ id }) => id);
    const hidden = [...(await this.find(ids, { catalog_visibility: 'hidden' }, signal)).keys()];
    // A site that ignores the filter must not have all its products unpublished.
    const visible = await this.find(hidden, { catalog_visibility: 'visible' }, signal);
    return hidden.filter((id) => !visible.has(id));
  }

  /** Unless the Store API is new enough to say so, it gives a product with a password like any other, with its text. */
  private async protectedAmong(records: WooRecord[], signal: AbortSignal): Promise<number[]> {
    const ids = records.filter((record) => record.is_password_protected === undefined).map(({ id }) => id);
    if (!this.wordPress || ids.length === 0) return [];
    const query = { include: ids.join(), per_page: PAGE_SIZE, _fields: 'id,content.protected' };
    const answer = await this.wordPress.get('product', query, posts, signal).catch(unlessRefused);
    if (!answer)
      throw new SetupError(
        'The site does not say which products have a password, since /wp-json/wp/v2/product is closed. ' +
          "Give consumerKey and consumerSecret, or open that route. If no product has one, set the store's `checkPasswords` to false.",
      );
    // One that WordPress does not list is kept from visitors in some other way, as by a membership plugin.
    const open = new Set(answer.body.filter(({ content }) => !content.protected).map(({ id }) => id));
    return ids.filter((id) => !open.has(id));
  }
}

const AS_ENTERED = "Open the Store API, or set the store's `pricesAsEntered` to true.";

const digits = z.string().regex(/^\d+$/);
const shownPrices = z.object({
  price: digits,
  regular_price: digits,
  sale_price: digits,
  currency_minor_unit: z.int().min(0).max(18),
});

/**
 * The REST API gives prices as they were entered, and only the Store API knows the tax that the shop adds or takes off
 * to show them. Gives a function that puts the shown prices into a record of the REST API.
 */
async function readShownPrices(
  storeApi: StoreApi,
  products: WooRecord[],
  variations: WooRecord[],
  signal: AbortSignal,
): Promise<(offer: WooRecord) => WooRecord> {
  const find = async (offers: WooRecord[], filter = {}) => {
    // Unless it is asked for them, a shop may hide what is sold out.
    const statuses = new Set(offers.map((offer) => textOf(offer, 'stock_status') || 'instock'));
    const ids = offers.map(({ id }) => id);
    return (
      (await storeApi.find(ids, { ...filter, stock_status: [...statuses].join() }, signal).catch(unlessRefused)) ?? []
    );
  };
  const shown = new Map([...(await find(products)), ...(await find(variations, { type: 'variation' }))]);

  return (offer) => {
    // The Store API would write 0 for the one, and does not list the other.
    if (textOf(offer, 'price') === '' || textOf(offer, 'status') !== 'publish') return offer;
    const prices = shownPrices.safeParse(shown.get(offer.id)?.prices).data;
    if (prices === undefined)
      throw new InvalidInput(
        'price',
        `the Store API does not give the price that the shop shows with its tax. ${AS_ENTERED}`,
      );
    const { price, regular_price: regular, currency_minor_unit: decimals } = prices;
    const sale = textOf(offer, 'sale_price') && asDecimal(prices.sale_price, decimals);
    return {
      ...offer,
      price: asDecimal(price, decimals),
      regular_price: asDecimal(regular, decimals),
      sale_price: sale,
    };
  };
}

/** Each product's variations take a request, and each request one of the site's few PHP workers. */
const CONCURRENCY = 4;

const optionList = z.array(z.object({ id: z.string(), value: z.unknown().optional() }));

interface ProductWithVariations {
  record: WooRecord;
  variations: WooRecord[];
  gap?: string;
}

/** wc/v3: what an operator sees, with keys. */
export class RestApi implements WooApi {
  readonly hasKeys = true;
  readonly filter = { status: 'publish' };

  constructor(
    readonly site: Site,
    private readonly storeApi: StoreApi,
    private readonly settings: { currency?: string; pricesAsEntered: boolean },
  ) {}

  async readOptions(signal: AbortSignal): Promise<SiteOptions> {
    const general = await this.readGroup('general', signal).catch(unlessRefused);
    const currency = general?.get('woocommerce_currency');
    if (general === undefined || typeof currency !== 'string') return this.assumeOptions(signal);
    if (general.get('woocommerce_calc_taxes') !== 'yes' || this.settings.pricesAsEntered) return { currency };

    const tax = await this.readGroup('tax', signal);
    const enteredWithTax = tax.get('woocommerce_prices_include_tax') === 'yes';
    const shownWithTax = tax.get('woocommerce_tax_display_shop') === 'incl';
    return { currency, showsOtherPrices: enteredWithTax !== shownWithTax };
  }

  async complete(records: WooRecord[], options: SiteOptions, signal: AbortSignal): Promise<CompleteProduct[]> {
    const products: ProductWithVariations[] = records.map((record) => ({ record, variations: [] }));
    const variable = products.filter(({ record }) => variationIdsOf(record).length > 0);
    for (const batch of batches(variable, CONCURRENCY))
      await Promise.all(batch.map((product) => this.addVariations(product, signal).catch(unlessRefused)));

    const allVariations = products.flatMap(({ variations }) => variations);
    const shown = options.showsOtherPrices && (await readShownPrices(this.storeApi, records, allVariations, signal));
    return products.map(({ record, variations, gap }) => ({
      record,
      map(mapping) {
        if (gap !== undefined) throw new InvalidInput('variants', `variations may have been missed: ${gap}`);
        const priced = (offer: WooRecord) => (shown ? shown(offer) : offer);
        return mapWooRestProduct(variations.length > 0 ? record : priced(record), variations.map(priced), mapping, {
          isLive: true,
        });
      },
    }));
  }

  private async addVariations(product: ProductWithVariations, signal: AbortSignal): Promise<void> {
    // Stands if the request is refused, as it is for a product that has just been deleted.
    product.gap = 'the store does not give them';
    let gap: string | undefined;
    for await (const page of listAll(this.site, `products/${product.record.id}/variations`, {}, signal)) {
      product.variations.push(...page.records);
      gap = page.gap;
    }
    product.gap = gap;
    const places = new Map(variationIdsOf(product.record).map((id, place) => [id, place]));
    product.variations.sort((a, b) => (places.get(a.id) ?? places.size) - (places.get(b.id) ?? places.size));
  }

  private async readGroup(group: string, signal: AbortSignal): Promise<Map<string, unknown>> {
    const { body } = await this.site.get(`settings/${group}`, { _fields: 'id,value' }, optionList, signal);
    return new Map(body.map(({ id, value }) => [id, value]));
  }

  private async assumeOptions(signal: AbortSignal): Promise<SiteOptions> {
    // Throws for keys that are wrong, and not merely those of a user with few rights.
    await this.site.get('products', { per_page: 1 }, z.unknown(), signal);
    const currency = (await this.storeApi.currency(signal)) ?? this.settings.currency;
    if (currency === undefined)
      throw new RemoteFailure(
        "The keys may not read the shop's settings. Use those of a shop manager, or set the store's currency.",
      );
    return { currency, showsOtherPrices: !this.settings.pricesAsEntered };
  }
}
