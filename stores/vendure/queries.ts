import { z } from 'zod';
import { batches } from '../../platform/async/batches.ts';
import { RemoteFailure } from '../../platform/http/Remote.ts';
import { type Asking, inPieces, type VendureApi } from './VendureApi.ts';

/** Pages in a row that may bring nothing new. */
const MAX_IDLE_PAGES = 50;

interface ListPage<Item> {
  items: Item[];
  totalItems: number;
}

/**
 * Gives each item of a list that is sorted by id, once. Vendure pages by offset alone, so a deletion further up moves
 * unread items into the pages already read. Each page is therefore made to overlap what has been seen, and where it
 * does not, the walk steps back until it does.
 */
export async function* walkList<Item extends { id: string }>(
  take: number,
  readPage: (skip: number) => Promise<ListPage<Item>>,
): AsyncGenerator<{ items: Item[]; share: number }> {
  const seen = new Set<string>();
  for (let skip = 0, stepBack = take - 1, idle = 0; idle++ < MAX_IDLE_PAGES;) {
    const { items, totalItems } = await readPage(skip);
    const fresh = items.filter(({ id }) => !seen.has(id));
    if (skip > 0 && fresh.length === items.length) {
      skip = Math.max(skip - stepBack, 0);
      stepBack *= 2;
      continue;
    }
    const end = skip + items.length;
    for (const { id } of fresh) seen.add(id);
    if (fresh.length > 0) {
      idle = 0;
      yield { items: fresh, share: end / Math.max(totalItems, end) };
    }
    // The items and their count come from two queries, so neither tells the end alone.
    if (items.length < take && end >= totalItems) return;
    [skip, stepBack] = [Math.max(end - 1, 0), take - 1];
  }
  throw new RemoteFailure('A list in Vendure changes faster than it can be read, or its pages do not advance.');
}

/** Fields that are asked for together, of each product or of each of its variants. Both also come with their `id`. */
export interface Part {
  product?: string;
  variant?: string;
}

/** What is asked of products, and the shape in which it comes. Each part fits HardenPlugin's default limit by itself. */
export interface Selection<Product, Variant> {
  name: string;
  parts: Part[];
  productSchema: z.ZodType<Product>;
  variantSchema: z.ZodType<Variant>;
}

const id = z.string();
const named = z.object({ id, name: z.string() });

const FACET_VALUES = 'facetValues { id name facet { code name } }';
const facetValues = z.array(named.extend({ facet: z.object({ code: z.string(), name: z.string() }) }));
const asset = z.object({ type: z.string(), preview: z.string() });

const PRODUCT_LABELS = `${FACET_VALUES} optionGroups { id name }`;
const productLabels = z.object({ id, facetValues, optionGroups: z.array(named) });
const VARIANT_LABELS = 'name options { id groupId name }';
const variantLabels = named.extend({ facetValues, options: z.array(named.extend({ groupId: id })) });

/** Asked for in each further language, since their `translations` lie deeper than HardenPlugin allows. */
export const LABELS = {
  name: 'labels',
  parts: [{ product: PRODUCT_LABELS }, { variant: VARIANT_LABELS }, { variant: FACET_VALUES }],
  productSchema: productLabels,
  variantSchema: variantLabels,
};

const texts = { name: z.string(), slug: z.string(), description: z.string() };
const shopProduct = productLabels.extend({
  ...texts,
  createdAt: z.string(),
  updatedAt: z.string(),
  translations: z.array(z.object({ languageCode: z.string(), ...texts })),
  featuredAsset: asset.nullable(),
  assets: z.array(asset),
  collections: z.array(z.object({ id })),
});
const pricedVariant = z.object({ id, priceWithTax: z.int(), currencyCode: z.string() });
const shopVariant = variantLabels.extend({
  ...pricedVariant.shape,
  sku: z.string(),
  stockLevel: z.string(),
  featuredAsset: asset.nullable(),
});

/** All that is shown comes from the Shop API, which holds back what is disabled or private. */
export const CONTENT = {
  name: 'content',
  parts: [
    {
      product: `name slug description createdAt updatedAt translations { languageCode name slug description }
        featuredAsset { type preview } assets { type preview } collections { id } ${PRODUCT_LABELS}`,
    },
    { variant: `sku priceWithTax currencyCode stockLevel featuredAsset { type preview } ${VARIANT_LABELS}` },
    { variant: FACET_VALUES },
  ],
  productSchema: shopProduct,
  variantSchema: shopVariant,
};

const adminProduct = z.object({
  id,
  channels: z.array(z.object({ code: z.string(), seller: z.object({ id, name: z.string() }).nullable() })),
});
const adminVariant = z.object({
  id,
  trackInventory: z.enum(['TRUE', 'FALSE', 'INHERIT']),
  stockOnHand: z.int(),
  stockAllocated: z.int(),
  outOfStockThreshold: z.int(),
  useGlobalOutOfStockThreshold: z.boolean(),
});

/** The two sums are deprecated in favour of `stockLevels`, but only they follow the server's StockLocationStrategy. */
export const STOCK_AND_SELLERS = {
  name: 'stockAndSellers',
  parts: [
    { product: 'channels { code seller { id name } }' },
    { variant: 'trackInventory stockOnHand stockAllocated outOfStockThreshold useGlobalOutOfStockThreshold' },
  ],
  productSchema: adminProduct,
  variantSchema: adminVariant,
};

export interface Labels {
  product: z.output<typeof productLabels>;
  variants: z.output<typeof variantLabels>[];
}
export type ShopProduct = z.output<typeof shopProduct>;
export type ShopVariant = z.output<typeof shopVariant>;
export type PricedVariant = z.output<typeof pricedVariant>;
export type AdminProduct = z.output<typeof adminProduct>;
export type AdminVariant = z.output<typeof adminVariant>;

const collator = new Intl.Collator('en', { numeric: true });

/** Vendure gives related entities in no fixed order, and a product that differs in order would be written again. */
export const byId = <Item extends { id: string }>(items: readonly Item[]): Item[] =>
  items.toSorted((a, b) => collator.compare(a.id, b.id));

const FIELDS_A_REQUEST = 25;

interface VariantsOfProduct {
  productId: string;
  variantIds: string[];
}

const pricedProduct = z.object({ variantList: z.object({ items: z.array(pricedVariant) }) });
const pricesReply = z.record(z.string(), pricedProduct.nullable());

/**
 * The prices of those variants that have one in the currency. For one that has none Vendure raises an error, which nulls
 * all up to the nearest nullable field. That is `product`, so each product gets an alias of its own, and where that
 * comes back null, each of its variants does.
 */
export async function selectPrices(
  api: VendureApi,
  asking: Asking & { currencyCode: string },
  products: readonly VariantsOfProduct[],
): Promise<PricedVariant[]> {
  const groups = products.flatMap(({ productId, variantIds }) =>
    [...batches(variantIds, api.settings.pageSize)].map((variantIds) => ({ productId, variantIds })),
  );
  const prices: PricedVariant[] = [];
  const singles: VariantsOfProduct[] = [];
  const read = async (batch: VariantsOfProduct[]) => {
    const data = await api.ask(
      { ...asking, mayFail: ['priceWithTax', 'currencyCode'] },
      queryFor(batch),
      {},
      pricesReply,
    );
    for (const [index, { productId, variantIds }] of batch.entries()) {
      const items = data[`p${index}`]?.variantList.items;
      if (items) prices.push(...items);
      else if (variantIds.length > 1) singles.push(...variantIds.map((id) => ({ productId, variantIds: [id] })));
    }
  };
  await inPieces(groups, read, { most: FIELDS_A_REQUEST });
  // A price selection strategy may fall back to another currency than the one asked for.
  const found = prices.filter(({ currencyCode }) => currencyCode === asking.currencyCode);
  return singles.length > 0 ? [...found, ...(await selectPrices(api, asking, singles))] : found;
}

function queryFor(groups: readonly VariantsOfProduct[]): string {
  const fields = groups.map(
    ({ productId, variantIds }, index) => `p${index}: product(id: ${JSON.stringify(productId)}) {
      variantList(options: { filter: { id: { in: ${JSON.stringify(variantIds)} } }, take: ${variantIds.length} }) {
        items { id priceWithTax currencyCode }
      }
    }`,
  );
  return `{ ${fields.join('\n')} }`;
}

const COLLECTIONS = `query ($ids: [String!]!, $take: Int!) {
  collections(options: { filter: { id: { in: $ids } }, take: $take }) {
    items { id parentId name translations { languageCode name } }
  }
}`;
const collection = named.extend({
  parentId: id,
  translations: z.array(z.object({ languageCode: z.string(), name: z.string() })),
});
export type Collection = z.output<typeof collection>;
const collectionsReply = z.object({ collections: z.object({ items: z.array(collection) }) });

/**
 * The public collections of a channel, fetched as products name them. A product's own `collections` include those of
 * other channels, and `breadcrumbs` name private ones, so only what the Shop API's list gives is used.
 */
export class CollectionTree {
  /** Undefined for one that the list holds back. */
  private readonly known = new Map<string, Collection | undefined>();

  constructor(
    private readonly api: VendureApi,
    private readonly asking: Asking,
  ) {}

  /** With their ancestors. */
  async load(ids: readonly string[]): Promise<void> {
    for (const batch of batches([...new Set(ids)], this.api.settings.pageSize)) {
      const wanted = batch.filter((id) => !this.known.has(id));
      if (wanted.length === 0) continue;
      const replies = await inPieces(wanted, (ids) =>
        this.api.ask(this.asking, COLLECTIONS, { ids, take: ids.length }, collectionsReply),
      );
      const items = replies.flatMap(({ collections }) => collections.items);
      for (const id of wanted) this.known.set(id, undefined);
      for (const found of items) this.known.set(found.id, found);
      await this.load(items.map(({ parentId }) => parentId));
    }
  }

  /** From the top, without the paths that only lead to another. A private collection's children stand at the top. */
  pathsTo(collections: readonly { id: string }[]): Collection[][] {
    const paths = byId(collections).map(({ id }) => this.pathTo(id));
    const ancestors = new Set(paths.flatMap((path) => path.slice(0, -1)));
    return paths.filter((path) => path.some((step) => !ancestors.has(step)));
  }

  private pathTo(id: string): Collection[] {
    const path: Collection[] = [];
    for (let step = this.known.get(id); step && !path.includes(step); step = this.known.get(step.parentId))
      path.unshift(step);
    return path;
  }
}
