import { z } from 'zod';
import { batches } from '../../platform/async/batches.ts';
import { RemoteFailure } from '../../platform/http/Remote.ts';
import { type Capability, definePlatform, type Reading, type SourceEntry } from '../Connector.ts';
import { RecordMapper } from '../mapping/RecordMapper.ts';
import { readChannel, type VendureChannel } from './channel.ts';
import { type CustomValues, mapVendureProduct, selectCustomFields, type VendureProduct } from './mapProduct.ts';
import { readSales, vendureOrdering } from './ordering/vendureOrdering.ts';
import {
  byId,
  CollectionTree,
  CONTENT,
  LABELS,
  type Labels,
  type Part,
  type PricedVariant,
  type Selection,
  selectPrices,
  STOCK_AND_SELLERS,
  walkList,
} from './queries.ts';
import { type Asking, inPieces, ItemFailure, type PieceSize, VendureApi, vendureSettings } from './VendureApi.ts';

const entity = z.looseObject({ id: z.string(), customFields: z.record(z.string(), z.unknown()).nullish() });
const variantList = z.object({ totalItems: z.int().default(0), items: z.array(entity) });
const product = entity.extend({ variants: z.array(entity).optional(), variantList: variantList.optional() });
const productsReply = z.union([
  z.object({ products: z.object({ items: z.array(product) }) }).transform(({ products }) => products.items),
  z.object({ product: product.nullable() }).transform(({ product }) => (product ? [product] : [])),
]);

type Entity = z.output<typeof entity> & { variants?: Entity[] };

const fieldsOf = (parts: readonly Part[], owner: keyof Part) => parts.flatMap((part) => part[owner] ?? []).join(' ');
const withIds = (ids: readonly string[]) =>
  `options: { filter: { id: { in: ${JSON.stringify(ids)} } }, sort: { id: ASC }, take: ${ids.length} }`;

/** Reads fields of products and of all their variants, in requests that are as large as the server allows. */
class ProductSelector {
  /** Vendure logs an error for each request that is too complex, so what it has taken is remembered. */
  private readonly sizes = new Map<string, Record<'products' | 'variants' | 'parts', PieceSize>>();

  constructor(private readonly api: VendureApi) {}

  /** Those of the products that the API has. `ids` must fit on a page. */
  async select<Product, Variant>(asking: Asking, ids: readonly string[], selection: Selection<Product, Variant>) {
    const { name, parts, productSchema, variantSchema } = selection;
    if (parts.length === 0) return [];
    const { pageSize } = this.api.settings;
    const sizes = this.sizes.get(name) ?? {
      products: { most: pageSize },
      variants: { most: pageSize },
      parts: { most: Infinity },
    };
    this.sizes.set(name, sizes);
    const readAll = async (ids: readonly string[], size: PieceSize, all: Part[], read: Read) =>
      (
        await inPieces(ids, async (some) => merge(await inPieces(all, (few) => read(some, few), sizes.parts)), size)
      ).flat();

    const products = await readAll(ids, sizes.products, parts, (some, few) => {
      const ofVariants = fieldsOf(few, 'variant');
      return this.ask(asking, some, `${fieldsOf(few, 'product')} ${ofVariants && `variants { id ${ofVariants} }`}`);
    });
    const variantParts = parts.filter(({ variant }) => variant);
    const found = [];
    for (const { variants: first = [], ...product } of products) {
      // `variants` stops at the list limit without a word.
      const variants =
        first.length < pageSize
          ? byId(first)
          : await readAll(
              await this.variantIds(asking, product.id),
              sizes.variants,
              variantParts,
              async (some, few) => {
                const list = `variantList(${withIds(some)}) { items { id ${fieldsOf(few, 'variant')} } }`;
                return (await this.ask(asking, [product.id], list))[0]?.variantList?.items ?? [];
              },
            );
      found.push({ product: parse(productSchema, product), variants: parse(z.array(variantSchema), variants) });
    }
    return found;
  }

  private async variantIds(asking: Asking, productId: string): Promise<string[]> {
    const take = this.api.settings.pageSize;
    const pages = walkList(take, async (skip) => {
      const list = `variantList(options: { sort: { id: ASC }, skip: ${skip}, take: ${take} }) { totalItems items { id } }`;
      return (await this.ask(asking, [productId], list))[0]?.variantList ?? { items: [], totalItems: 0 };
    });
    const ids: string[] = [];
    for await (const { items } of pages) ids.push(...items.map(({ id }) => id));
    return ids;
  }

  /** HardenPlugin counts the fields in a list five times, however short it is, so one product is asked for by itself. */
  private ask(asking: Asking, ids: readonly string[], fields: string) {
    const query =
      ids.length === 1
        ? `{ product(id: ${JSON.stringify(ids[0])}) { id ${fields} } }`
        : `{ products(${withIds(ids)}) { items { id ${fields} } } }`;
    return this.api.ask(asking, query, {}, productsReply);
  }
}

type Read = (ids: readonly string[], parts: readonly Part[]) => Promise<Entity[]>;

/** Joins answers with different fields. What one of them lacks has been added or removed meanwhile, and is left out. */
function merge(answers: readonly Entity[][]): Entity[] {
  return answers.reduce((whole, answer) => {
    const more = new Map(answer.map((one) => [one.id, one]));
    return whole.flatMap((one) => {
      const other = more.get(one.id);
      if (!other) return [];
      const lists = [one.variants, other.variants].filter((list) => list !== undefined);
      const customFields = { ...one.customFields, ...other.customFields };
      return { ...one, ...other, customFields, variants: lists.length > 0 ? merge(lists) : undefined };
    });
  });
}

function parse<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const field = result.error.issues[0]?.path.join('.') ?? '';
  throw new RemoteFailure(`The store does not answer as Vendure does (at a product's ${field}). Check the URL.`);
}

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
