import { z } from 'zod';
import { batches } from '../../platform/async/batches.ts';
import { type Capability, definePlatform, type Reading, type SourceEntry } from '../Connector.ts';
import { RecordMapper } from '../mapping/RecordMapper.ts';
import { readChannel, type VendureChannel } from './channel.ts';
import { type CustomValues, mapVendureProduct, selectCustomFields, type VendureProduct } from './mapProduct.ts';
import { readSales, vendureOrdering } from './ordering/vendureOrdering.ts';
import { ProductSelector } from './ProductSelector.ts';
import {
  CollectionTree,
  CONTENT,
  LABELS,
  type Labels,
  type PricedVariant,
  type Selection,
  selectPrices,
  STOCK_AND_SELLERS,
  walkList,
} from './queries.ts';
import { type Asking, ItemFailure, VendureApi, vendureSettings } from './VendureApi.ts';

/** Vendure runs several queries for each product, and a request must end within the timeout. */
const MAX_PRODUCTS_A_REQUEST = 50;

const IDS = `query ($skip: Int!, $take: Int!) {
  products(options: { sort: { id: ASC }, skip: $skip, take: $take }) { totalItems items { id } }
}`;
const idsReply = z.object({
  products: z.object({ totalItems: z.int(), items: z.array(z.object({ id: z.string() })) }),
});

/** One reading of a channel's products: all of them, or some. */
class VendurePass {
  private readonly shop: Asking;
  private readonly collections: CollectionTree;
  private readonly mapper: RecordMapper;

  constructor(
    private readonly api: VendureApi,
    private readonly selector: ProductSelector,
    private readonly channel: VendureChannel,
    private readonly customFields: Selection<CustomValues, CustomValues>,
    { now, signal }: Reading,
  ) {
    this.shop = { api: 'shop', signal, languageCode: channel.language };
    this.collections = new CollectionTree(api, this.shop);
    this.mapper = new RecordMapper({ now });
  }

  async *all(): AsyncGenerator<SourceEntry> {
    const take = this.api.settings.pageSize;
    const readPage = async (skip: number) => (await this.api.ask(this.shop, IDS, { skip, take }, idsReply)).products;
    for await (const { items, share } of walkList(take, readPage)) {
      yield* this.some(idsOf(items));
      yield { kind: 'progress', share };
    }
  }

  async *some(ids: readonly string[], size = MAX_PRODUCTS_A_REQUEST): AsyncGenerator<SourceEntry> {
    for (const batch of batches(ids, Math.min(size, this.api.settings.pageSize))) {
      let found: VendureProduct[] = [];
      try {
        found = await this.fetch(batch);
      } catch (error) {
        if (!(error instanceof ItemFailure)) throw error;
        // One bad product nulls the whole reply. Halving finds it, so that it does not hold up the store.
        if (batch.length > 1) yield* this.some(batch, Math.ceil(batch.length / 2));
        else yield { kind: 'problem', message: error.message, externalId: batch[0] };
      }
      for (const source of found)
        yield* this.mapper.map(source.product.id, (mapping) => mapVendureProduct(source, this.channel, mapping));
    }
  }

  private async fetch(ids: readonly string[]): Promise<VendureProduct[]> {
    const { api, selector, shop, collections } = this;
    const content = await selector.select(shop, ids, CONTENT);
    await collections.load(content.flatMap(({ product }) => idsOf(product.collections)));

    const priced = content.map(({ product, variants }) => ({ productId: product.id, variantIds: idsOf(variants) }));
    const priceLists: Map<string, PricedVariant>[] = [];
    for (const currencyCode of this.channel.otherCurrencies)
      priceLists.push(index(await selectPrices(api, { ...shop, currencyCode }, priced)));

    const labels = new Map<string, Labels[]>();
    for (const languageCode of this.channel.otherLanguages)
      labels.set(languageCode, await selector.select({ ...shop, languageCode }, ids, LABELS));

    const asAdmin: Asking | undefined = api.settings.admin && { ...shop, api: 'admin' };
    const admin = indexBoth(asAdmin && (await selector.select(asAdmin, ids, STOCK_AND_SELLERS)));
    const custom = indexBoth(await selector.select(asAdmin ?? shop, ids, this.customFields));

    return content.map(({ product, variants }) => ({
      product,
      admin: admin.products.get(product.id),
      custom: custom.products.get(product.id),
      labels: new Map([...labels].map(([code, all]) => [code, all.find((one) => one.product.id === product.id)])),
      collections: collections.pathsTo(product.collections),
      url: api.settings.productUrl
        ?.replaceAll('{id}', encodeURIComponent(product.id))
        .replaceAll('{slug}', encodeURIComponent(product.slug)),
      variants: variants.map((variant) => ({
        ...variant,
        admin: admin.variants.get(variant.id),
        custom: custom.variants.get(variant.id),
        otherPrices: priceLists.flatMap((list) => list.get(variant.id) ?? []),
      })),
    }));
  }
}

const idsOf = (items: { id: string }[]) => items.map(({ id }) => id);
const index = <Item extends { id: string }>(items: Item[]) => new Map(items.map((item) => [item.id, item]));
const indexBoth = <Product extends { id: string }, Variant extends { id: string }>(
  found: { product: Product; variants: Variant[] }[] = [],
) => ({
  products: index(found.map(({ product }) => product)),
  variants: index(found.flatMap(({ variants }) => variants)),
});

const OF_SHOP_API: Capability[] = ['STOCK_STATUS', 'TRANSLATIONS', 'CURRENCIES', 'COLLECTIONS', 'LOOKUP'];

/** One channel of a Vendure: its Shop API, and with `admin` its Admin API for exact stock, sellers and refunds. */
export const vendurePlatform = definePlatform('vendure', vendureSettings, (settings, context) => {
  const api = new VendureApi(settings, context);
  const selector = new ProductSelector(api);
  async function start(reading: Reading) {
    const channel = await readChannel(api, context.languageCode, reading.signal);
    const customFields = await selectCustomFields(api, context.publicFields ?? [], reading.signal);
    return new VendurePass(api, selector, channel, customFields, reading);
  }
  const ordering = settings.ordering ? vendureOrdering(api, context) : undefined;
  const capabilities = [...OF_SHOP_API];
  if (settings.admin) capabilities.push('STOCK_LEVELS', 'MERCHANTS', 'ORDER_HISTORY');
  if (ordering) capabilities.push('ORDERS');
  if (ordering?.refunds) capabilities.push('REFUNDS');
  return {
    capabilities,
    ordering,
    sales: settings.admin && ((since, signal) => readSales(api, since, signal)),
    async *read(reading) {
      yield* (await start(reading)).all();
    },
    async *lookUp(externalIds, reading) {
      yield* (await start(reading)).some(externalIds);
    },
  };
});
