import { z } from 'zod';
import { Unavailable } from '../../../platform/errors.ts';
import {
  AgentAlternativesDocument,
  type AgentListingFragment,
  AgentAvailabilityDocument,
  AgentProductDocument,
  AgentStoresDocument,
} from '../../generated/shop.ts';
import {
  attribute,
  clip,
  clipAttributes,
  fitVariants,
  id,
  instant,
  money,
  moneyOf,
  notFound,
  partySize,
} from './results.ts';
import { catalogTool, READS } from './Tool.ts';

const MAX = { description: 4000, attributes: 50, categories: 10, variants: 250 };

const productId = id.describe('The `id` of an item of search_product.');
const minimumAge = z.number().optional().describe('The age that a buyer must prove.');
const available = z.boolean().optional().describe('In stock. Left out while that is not known.');
const moreVariants = z.number().optional().describe('How many were left out.');

export const getProduct = catalogTool({
  name: 'get_product',
  title: 'Get a product',
  description:
    'Gives one product in full: its description, attributes, age limit, and each variant with its options, price and stock. Use it to compare products, or to choose a size or colour.',
  annotations: READS,
  input: z.object({ productId }),
  output: z.object({
    id: z.string(),
    title: z.string(),
    description: z.string(),
    brand: z.string().optional(),
    url: z.string().optional(),
    mainImage: z.string().optional(),
    storeId: z.string(),
    minimumAge,
    merchant: z.object({ id: z.string(), name: z.string() }),
    categories: z.array(z.string()),
    attributes: z.array(attribute),
    variants: z.array(
      z.object({
        id: z.string(),
        sku: z.string().optional(),
        title: z.string(),
        options: z.array(attribute),
        price: money,
        compareAtPrice: money.optional(),
        available,
      }),
    ),
    moreVariants,
  }),
  async run({ productId }, agent) {
    const { product } = await agent.shop(AgentProductDocument, { id: productId });
    if (!product) throw notFound('product');
    const variants = product.variants.map(
      ({ id, sku, name, options, price, compareAtPrice, currencyCode, inStock }) => ({
        id,
        sku: sku ?? undefined,
        title: clip(name),
        options: clipAttributes(options, MAX.attributes),
        price: moneyOf(price, currencyCode),
        compareAtPrice: compareAtPrice == null ? undefined : moneyOf(compareAtPrice, currencyCode),
        available: inStock ?? undefined,
      }),
    );
    return {
      id: product.id,
      title: clip(product.name),
      description: clip(product.description, MAX.description),
      brand: product.brand ? clip(product.brand) : undefined,
      url: product.url ?? undefined,
      mainImage: product.imageUrl ?? undefined,
      storeId: product.store.id,
      minimumAge: product.minimumAge ?? undefined,
      merchant: { id: product.merchant.id, name: clip(product.merchant.name) },
      categories: product.collections.slice(0, MAX.categories).map(({ name }) => clip(name)),
      attributes: clipAttributes(product.attributes, MAX.attributes),
      ...fitVariants(variants, MAX.variants),
    };
  },
});

const listing = {
  id: z.string().describe('The productId.'),
  title: z.string(),
  storeId: z.string(),
  merchant: z.string(),
};
const listingOf = ({ id, name, store, merchant }: AgentListingFragment) => ({
  id,
  title: clip(name),
  storeId: store.id,
  merchant: clip(merchant.name),
});

export const findAlternatives = catalogTool({
  name: 'find_alternatives',
  title: 'Find other offers and similar products',
  description:
    'Gives what can be bought now in the place of a product: the same thing from other sellers, the cheapest first, and similar products. Use it to compare prices, or when a product is sold out.',
  annotations: READS,
  input: z.object({ productId }),
  output: z.object({
    offers: z.array(
      z.object({
        ...listing,
        variants: z
          .array(z.object({ id: z.string(), title: z.string(), price: money }))
          .describe('Those that are the same thing.'),
      }),
    ),
    related: z.array(z.object({ ...listing, price: money.describe('Of its cheapest variant in stock.') })),
  }),
  async run({ productId }, agent) {
    const { product } = await agent.shop(AgentAlternativesDocument, { id: productId });
    if (!product) throw notFound('product');
    const { offers, related } = product;
    if (!offers || !related) throw new Unavailable('Availability', undefined);
    return {
      offers: offers.map((offer) => ({
        ...listingOf(offer.product),
        variants: offer.variants
          .slice(0, MAX.variants)
          .map(({ id, name, price, currencyCode }) => ({ id, title: clip(name), price: moneyOf(price, currencyCode) })),
      })),
      related: related.flatMap((other) => {
        const [cheapest] = other.variants.filter(({ inStock }) => inStock).sort((a, b) => a.price - b.price);
        return cheapest ? { ...listingOf(other), price: moneyOf(cheapest.price, cheapest.currencyCode) } : [];
      }),
    };
  },
});

const MAX_LISTED_FIELDS = 100;

export const listStores = catalogTool({
  name: 'list_stores',
  title: 'List the stores',
  description:
    'Lists the stores that are searched, with their capabilities, how each one sells, and whether its products are up to date. Also gives the fields that a search can filter or sort by.',
  annotations: READS,
  input: z.object({}),
  output: z.object({
    stores: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        checkoutKind: z
          .enum(['DIRECT', 'HAND_OFF', 'LINKS'])
          .describe(
            "Whether checkout places the order, gives a link to the store's checkout, or links to the products.",
          ),
        capabilities: z.array(z.string()),
        status: z.string().describe('CURRENT, STALE or PENDING.'),
      }),
    ),
    searchableFields: z
      .array(z.object({ name: z.string(), type: z.string(), sortable: z.boolean(), units: z.array(z.string()) }))
      .describe(`For search_product, ${MAX_LISTED_FIELDS} at most. A NUMBER or a DATE can go into its ranges.`),
  }),
  async run(_, agent) {
    const { stores, searchableFields } = await agent.shop(AgentStoresDocument, {});
    return {
      searchableFields: searchableFields.slice(0, MAX_LISTED_FIELDS),
      stores: stores.map(({ id, name, capabilities, status }) => {
        const other = capabilities.includes('HAND_OFF') ? ('HAND_OFF' as const) : ('LINKS' as const);
        const checkoutKind = capabilities.includes('ORDERS') ? ('DIRECT' as const) : other;
        return { id, name, checkoutKind, capabilities, status: status.state };
      }),
    };
  },
});

export const checkAvailability = catalogTool({
  name: 'check_availability',
  title: 'Check availability',
  description:
    'Says whether a product can be bought now or at a given time and, if not, why: sold out, merchant closed, outside its hours, or no free slot. Also gives the next time at which its merchant takes an order.',
  annotations: READS,
  input: z.object({
    productId,
    at: instant.optional().describe('With an offset, such as 2030-06-03T20:00:00+02:00. Now, unless told.'),
    partySize,
  }),
  output: z.object({
    available: z.boolean().describe('Whether the next four all hold.'),
    inStock: z.boolean(),
    merchantOpen: z.boolean(),
    withinHours: z.boolean(),
    slotFree: z.boolean(),
    minimumAge,
    merchant: z.object({
      id: z.string(),
      name: z.string(),
      timeZone: z.string().optional(),
      openingHours: z.string().optional().describe('In OpenStreetMap syntax. Left out where it is always open.'),
      nextAvailable: z.string().optional().describe('Its first free slot from then on, within a week.'),
    }),
    variants: z.array(z.object({ id: z.string(), title: z.string(), available })),
    moreVariants,
  }),
  async run({ productId, at, partySize }, agent) {
    const { product } = await agent.shop(AgentAvailabilityDocument, { id: productId, at, partySize });
    if (!product) throw notFound('product');
    const { availability, merchant } = product;
    if (!availability) throw new Unavailable('Availability', undefined);
    const variants = product.variants.map(({ id, name, inStock }) => ({
      id,
      title: clip(name),
      available: inStock ?? undefined,
    }));
    return {
      ...availability,
      minimumAge: product.minimumAge ?? undefined,
      merchant: {
        id: merchant.id,
        name: clip(merchant.name),
        timeZone: merchant.timeZone ?? undefined,
        openingHours: merchant.openingHours ? clip(merchant.openingHours, 500) : undefined,
        nextAvailable: merchant.nextAvailable ?? undefined,
      },
      ...fitVariants(variants, MAX.variants),
    };
  },
});
