import { z } from 'zod';
import { InvalidInput } from '../../platform/errors.ts';
import { webUrl } from '../../platform/input.ts';
import { secretRef } from '../../platform/Secrets.ts';
import { isWithin, MINUTE } from '../../platform/time.ts';
import {
  type Capability,
  type Connector,
  definePlatform,
  type Reading,
  type SourceEntry,
  type StoreContext,
} from '../Connector.ts';
import { momentsOf } from '../mapping/dates.ts';
import { memberOf, textOf } from '../mapping/json.ts';
import { RecordMapper } from '../mapping/RecordMapper.ts';
import type { HandOffOrdering } from '../ordering/Ordering.ts';
import { fingerprint, hasBodySignature, jsonBody, type StoreEvent, type Webhooks } from '../Webhooks.ts';
import { expandAnyVariations } from './anyVariations.ts';
import { RestApi, type SiteOptions, StoreApi, type WooApi } from './apis.ts';
import { parentIdOf } from './json.ts';
import { wooHandOff } from './ordering/wooHandOff.ts';
import { readDeletedOrder, readWooOrder, readWooSales } from './ordering/wooOrders.ts';
import { CategoryTree, listAll, listByIds, type WooRecord } from './productFields.ts';
import { Site } from './Site.ts';

const wooSettings = z
  .strictObject({
    url: webUrl.describe("The site's address as WordPress has it, with its folder."),
    consumerKey: secretRef.optional().describe('For the REST API. Without it, the Store API is read.'),
    consumerSecret: secretRef.optional().describe('Goes with `consumerKey`.'),
    checkPasswords: z
      .boolean()
      .default(true)
      .describe('Without keys: whether WordPress is asked which products have a password.'),
    pricesAsEntered: z
      .boolean()
      .default(false)
      .describe('With keys: takes prices without the tax that the shop adds or takes off to show them.'),
    ordering: z.boolean().default(true).describe('Whether shoppers are [handed over](checkout.md) to its checkout.'),
  })
  .refine(({ consumerKey, consumerSecret }) => !consumerKey === !consumerSecret, {
    path: ['consumerSecret'],
    error: 'must be given together with consumerKey',
  });

/** `productsAreDated`: whether a product that is looked up says when it was changed. The Store API's do not. */
function wooWebhooks({ productsAreDated }: { productsAreDated: boolean }): Webhooks {
  return {
    isPing: ({ body }) => body.length < 40 && /^webhook_id=\d+$/.test(body.toString()),

    isSigned: (delivery, secret) => hasBodySignature(delivery, 'x-wc-webhook-signature', secret),

    read(delivery) {
      const { 'x-wc-webhook-topic': topic = '', 'x-wc-webhook-delivery-id': deliveryId } = delivery.headers;
      // The delivery id is a hash of the webhook and the second, so the products of a bulk edit share one.
      // The body alone will not do either: a product's second deletion is spelt like its first.
      const id = fingerprint(delivery, [topic, deliveryId]);
      if (topic === 'order.deleted') return { id, order: readDeletedOrder(jsonBody(delivery)) };
      if (topic.startsWith('order.')) return { id, order: readWooOrder(jsonBody(delivery)) };
      return { id, event: topic.startsWith('product.') ? eventOf(jsonBody(delivery), productsAreDated) : undefined };
    },
  };
}

/** A deletion is looked up too: it carries no time, and may be overtaken by the product's return from the trash. */
function eventOf(body: unknown, isDated: boolean): StoreEvent {
  // The legacy API wraps its product.
  const record = memberOf(body, 'product') ?? body;
  const parentId = parentIdOf(record);
  const id = parentId || textOf(record, 'id');
  if (/^\d{1,20}$/.test(id)) {
    const [updatedAt] = isDated && parentId === '' ? momentsOf(textOf(record, 'date_modified_gmt')) : [];
    return { kind: 'changed', externalIds: [id], updatedAt };
  }
  // WooCommerce sends its API's error where it could not read the product itself.
  if (textOf(body, 'code') !== '') return { kind: 'sync' };
  throw new InvalidInput('body', 'The body names no product.');
}

/** For how long look-ups rely on the options and categories, so that a burst of webhooks does not read them each time. */
const FACTS_TTL = 5 * MINUTE;

interface SiteFacts extends SiteOptions {
  categories: CategoryTree;
  readAt: number;
}

/** Reads a site through either of its APIs. */
class WooConnector implements Connector {
  readonly capabilities: Capability[] = ['STOCK_STATUS', 'COLLECTIONS', 'LOOKUP', 'WEBHOOKS'];
  readonly webhooks: Webhooks;
  readonly sales?: Connector['sales'];
  private facts?: SiteFacts;

  constructor(
    private readonly api: WooApi,
    private readonly context: StoreContext,
    readonly ordering?: HandOffOrdering,
  ) {
    if (api.hasKeys) {
      this.capabilities.push('STOCK_LEVELS', 'ORDER_HISTORY');
      this.sales = (since, signal) => readWooSales(api.site, since, signal);
    }
    if (ordering) this.capabilities.push('HAND_OFF');
    this.webhooks = wooWebhooks({ productsAreDated: api.hasKeys });
  }

  async *read(reading: Reading): AsyncGenerator<SourceEntry> {
    const facts = await this.readFacts(reading);
    const mapper = new RecordMapper({ now: reading.now, currency: facts.currency });
    for await (const { records, share, gap } of listAll(this.api.site, 'products', this.api.filter, reading.signal)) {
      yield* await this.map(records, facts, mapper, reading.signal);
      if (share !== undefined) yield { kind: 'progress', share };
      if (gap !== undefined) yield { kind: 'incomplete', message: `Products may have been missed: ${gap}.` };
    }
  }

  async *lookUp(externalIds: readonly string[], reading: Reading): AsyncGenerator<SourceEntry> {
    const { now, signal } = reading;
    const ids = externalIds.filter((id) => /^[1-9]\d{0,14}$/.test(id)).map(Number);
    const records = await listByIds(this.api.site, ids, this.api.filter, signal);
    if (records.length === 0) return;
    const known = this.facts;
    const willDo =
      known && isWithin(known.readAt, FACTS_TTL, now) && records.every((one) => known.categories.knowsThoseOf(one));
    const facts = willDo ? known : await this.readFacts(reading);
    yield* await this.map(records, facts, new RecordMapper({ now, currency: facts.currency }), signal);
  }

  private async readFacts({ now, signal }: Reading): Promise<SiteFacts> {
    const options = await this.api.readOptions(signal);
    return (this.facts = { ...options, categories: await CategoryTree.read(this.api.site, signal), readAt: now });
  }

  private async map(records: WooRecord[], facts: SiteFacts, mapper: RecordMapper, signal: AbortSignal) {
    const products = await this.api.complete(records, facts, signal);
    return products.flatMap(({ record, map }) =>
      mapper.map(String(record.id), (mapping) => {
        const draft = map(mapping);
        const { languageCode } = this.context;
        return (
          draft && { ...expandAnyVariations(draft, record), languageCode, categories: facts.categories.pathsOf(record) }
        );
      }),
    );
  }
}

/** A WooCommerce store, read through its REST API if there are keys, and else through its Store API. */
export const wooPlatform = definePlatform('woocommerce', wooSettings, (settings, context) => {
  const { url, consumerKey: key, consumerSecret: secret } = settings;
  const wordPress = settings.checkPasswords ? new Site(url, 'wp/v2', context) : undefined;
  const storeApi = new StoreApi(new Site(url, 'wc/store/v1', context), wordPress);
  const ordering = settings.ordering ? wooHandOff(storeApi.site) : undefined;
  if (!key || !secret) return new WooConnector(storeApi, context, ordering);
  const site = new Site(url, 'wc/v3', context, { key, secret });
  return new WooConnector(new RestApi(site, storeApi, { ...settings, currency: context.currency }), context, ordering);
});
