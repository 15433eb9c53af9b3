import { z } from 'zod';
import { quoted } from '../../platform/messages.ts';
import { exponentOf, rescale } from '../../platform/money.ts';
import { MAX_QUANTITY, readStock } from '../mapping/availability.ts';
import { type Draft, fields, type Mapping, privateFields, type Stock, type VariantDraft } from '../mapping/Mapping.ts';
import { NotForSale } from '../mapping/PriceReader.ts';
import { descriptionOf } from '../mapping/text.ts';
import { languageTag, takeBrand, type VendureChannel } from './channel.ts';
import {
  type AdminProduct,
  type AdminVariant,
  byId,
  type Collection,
  type Labels,
  type Part,
  type PricedVariant,
  type Selection,
  type ShopProduct,
  type ShopVariant,
} from './queries.ts';
import type { VendureApi } from './VendureApi.ts';

/** A product as Vendure's APIs give it between them. */
export interface VendureProduct {
  product: ShopProduct;
  variants: (ShopVariant & { otherPrices: PricedVariant[]; admin?: AdminVariant; custom?: CustomValues })[];
  collections: Collection[][];
  /** By language. Where a label has no translation, Vendure gives that of the channel's default language. */
  labels: Map<string, Labels | undefined>;
  custom?: CustomValues;
  admin?: AdminProduct;
  url?: string;
}

export function mapVendureProduct(source: VendureProduct, channel: VendureChannel, mapping: Mapping): Draft {
  const { product, variants, collections } = source;
  if (variants.length === 0) throw new NotForSale('it has no enabled variant');
  const { brand, others } = takeBrand(facetsOf(product));
  const seller = source.admin && sellerOf(source.admin, mapping);
  const groups = byId(product.optionGroups);
  return {
    languageCode: languageTag(channel.language),
    name: product.name,
    slug: product.slug,
    ...descriptionOf(product.description),
    brand: brand?.name,
    url: source.url,
    merchantId: seller?.id,
    merchantName: seller?.name,
    images: [product.featuredAsset, ...product.assets].flatMap((asset) => imageOf(asset) ?? []),
    categories: collections.map((path) => path.map(({ name }) => name)),
    facetValues: others,
    customFields: customFieldsOf(source.custom),
    translations: channel.otherLanguages.flatMap((language) => translate(source, language) ?? []),
    createdAt: product.createdAt,
    updatedAt: product.updatedAt,
    variants: mapping.variants(
      variants,
      ({ id, sku, options }) => ({
        externalId: id,
        sku,
        options: fields(
          groups.map((group) => [group.name, options.find(({ groupId }) => groupId === group.id)?.name ?? '']),
        ),
      }),
      (variant) => ({
        name: variant.name,
        ...pricesOf(variant, channel.precision),
        facetValues: facetsOf(variant),
        customFields: customFieldsOf(variant.custom),
        image: imageOf(variant.featuredAsset),
        stock:
          variant.admin && channel.inventory
            ? saleableStock(variant.admin, channel.inventory)
            : shownStock(variant.stockLevel, mapping),
      }),
    ),
  };
}

const facetsOf = ({ facetValues }: Pick<ShopProduct, 'facetValues'>) =>
  byId(facetValues).map(({ name, facet }) => ({ facet: facet.name, code: facet.code, name }));

const imageOf = (asset: ShopProduct['featuredAsset']) => (asset?.type === 'IMAGE' ? { url: asset.preview } : undefined);

/** The names of a product's facets, values, option groups, options and variants, each under a key of its own. */
function namesIn({ product, variants }: Labels): Map<string, string> {
  const of =
    (kind: string) =>
    ({ id, name }: { id: string; name: string }) =>
      [`${kind} ${id}`, name] as const;
  const facetValues = [product, ...variants].flatMap((owner) => byId(owner.facetValues));
  return new Map([
    ...facetValues.flatMap((value) => [[`facet ${value.facet.code}`, value.facet.name] as const, of('value')(value)]),
    ...byId(product.optionGroups).map(of('group')),
    ...variants.flatMap((variant) => [...byId(variant.options).map(of('option')), of('variant')(variant)]),
  ]);
}

function translate(source: VendureProduct, language: string) {
  const { product, collections } = source;
  const isIn = ({ languageCode }: { languageCode: string }) => languageCode === language;
  const translated = namesIn(source.labels.get(language) ?? source);
  const labels = [
    ...collections.flat().map(({ name, translations }) => ({ text: name, translation: translations.find(isIn)?.name })),
    ...[...namesIn(source)].map(([key, text]) => ({ text, translation: translated.get(key) })),
  ].flatMap(({ text, translation }) => (translation && translation !== text ? { text, translation } : []));
  const own = product.translations.find(isIn);
  if (!own && labels.length === 0) return undefined;
  const texts = own && { name: own.name, slug: own.slug, ...descriptionOf(own.description) };
  return { languageCode: languageTag(language), ...texts, labels };
}

/** A price of 0 beside a real one in another currency is one that nobody has filled in. */
function pricesOf(
  variant: VendureProduct['variants'][number],
  precision: number,
): Pick<VariantDraft, 'price' | 'currencyCode' | 'prices'> {
  const { sku, currencyCode } = variant;
  const others = variant.otherPrices.filter(({ priceWithTax }) => priceWithTax > 0);
  if (variant.priceWithTax < 0 || (variant.priceWithTax === 0 && others.length > 0))
    throw new NotForSale(`the variant ${quoted(sku)} has no price in ${currencyCode}`);
  const priceOf = ({ priceWithTax, currencyCode }: PricedVariant) => ({
    price: rescale(priceWithTax, precision, exponentOf(currencyCode)),
    currencyCode,
  });
  return { ...priceOf(variant), prices: others.length > 0 ? others.map(priceOf) : undefined };
}

/** A threshold below zero allows back orders. */
function saleableStock(variant: AdminVariant, global: NonNullable<VendureChannel['inventory']>): Stock {
  const isTracked = variant.trackInventory === 'INHERIT' ? global.trackInventory : variant.trackInventory === 'TRUE';
  if (!isTracked) return {};
  const { outOfStockThreshold } = variant.useGlobalOutOfStockThreshold ? global : variant;
  const saleable = variant.stockOnHand - variant.stockAllocated - outOfStockThreshold;
  return { quantity: Math.min(Math.max(saleable, 0), MAX_QUANTITY) };
}

/** A word, unless the server's StockDisplayStrategy shows the number. That of an untracked variant is the largest. */
function shownStock(level: string, mapping: Mapping): Stock {
  return level === 'LOW_STOCK' || level === String(Number.MAX_SAFE_INTEGER)
    ? {}
    : readStock({ quantity: level }, mapping);
}

/** The default seller is the store itself. Outside the default channel it is known only by the name that Vendure gives it. */
function sellerOf({ channels }: AdminProduct, mapping: Mapping) {
  const own = channels.find(({ code }) => code === '__default_channel__')?.seller;
  const sellers = channels.flatMap(({ seller }) => seller ?? []);
  const [first, ...rest] = byId(sellers).filter(({ id, name }) => (own ? id !== own.id : name !== 'Default Seller'));
  if (first && rest.some(({ id }) => id !== first.id))
    mapping.warn(`it has several sellers, and ${quoted(first.name)} is taken as its merchant`);
  return first;
}

const OWNERS = [
  { owner: 'product', entity: 'Product' },
  { owner: 'variant', entity: 'ProductVariant' },
] as const;

const GRAPHQL_NAME = /^(?!__)[A-Za-z_]\w*$/;

const values = z.object({ id: z.string(), customFields: z.record(z.string(), z.unknown()).nullish() });
export type CustomValues = z.output<typeof values>;

const fieldConfig = z.object({
  name: z.string(),
  type: z.string(),
  internal: z.boolean().nullish(),
  secret: z.boolean().nullish(),
});
const configReply = z.object({
  globalSettings: z.object({
    serverConfig: z.object({
      entityCustomFields: z.array(z.object({ entityName: z.string(), customFields: z.array(fieldConfig) })),
    }),
  }),
});
const configQuery = (more: string) => `{ globalSettings { serverConfig { entityCustomFields {
  entityName customFields { ... on CustomField { name type internal ${more} } }
} } } }`;

const FIELDS = `query ($name: String!) { type: __type(name: $name) {
  fields { name type { kind ofType { kind ofType { kind ofType { kind } } } } }
} }`;
const fieldsReply = z.object({
  type: z.object({ fields: z.array(z.object({ name: z.string(), type: z.unknown() })) }).nullable(),
});

/**
 * Selects the custom fields that hold plain values. The Admin API names them all. The Shop API names its own only by
 * introspection, which HardenPlugin turns off, and then only those among `publicFields` can be asked for.
 */
export async function selectCustomFields(
  api: VendureApi,
  publicFields: readonly string[],
  signal: AbortSignal,
): Promise<Selection<CustomValues, CustomValues>> {
  const configured = api.settings.admin && (await readConfig(api, signal));
  const parts: Part[] = [];
  for (const { owner, entity } of OWNERS) {
    const names = configured
      ? (configured.get(entity) ?? [])
      : ((await introspect(api, entity, signal)) ?? (await thoseKnown(api, owner, publicFields, signal)));
    parts.push(...names.map((name) => ({ [owner]: `customFields { ${name} }` })));
  }
  return { name: 'customFields', parts, productSchema: values, variantSchema: values };
}

async function readConfig(api: VendureApi, signal: AbortSignal): Promise<Map<string, string[]>> {
  const ask = (more: string) => api.askIfValid({ api: 'admin', signal }, configQuery(more), {}, configReply);
  // Older versions have no `secret`.
  const reply = (await ask('secret')) ?? (await ask(''));
  const isPlain = ({ type, internal, secret }: z.output<typeof fieldConfig>) =>
    !internal && !secret && !['relation', 'struct'].includes(type);
  return new Map(
    reply?.globalSettings.serverConfig.entityCustomFields.map(({ entityName, customFields }) => [
      entityName,
      customFields.filter(isPlain).map(({ name }) => name),
    ]),
  );
}

async function introspect(api: VendureApi, entity: string, signal: AbortSignal): Promise<string[] | undefined> {
  const reply = await api.askIfValid({ api: 'shop', signal }, FIELDS, { name: `${entity}CustomFields` }, fieldsReply);
  const isPlain = ({ type }: { type: unknown }) => JSON.stringify(type).includes('"SCALAR"');
  return reply && (reply.type?.fields ?? []).filter(isPlain).map(({ name }) => name);
}

async function thoseKnown(api: VendureApi, owner: keyof Part, names: readonly string[], signal: AbortSignal) {
  const known = [];
  for (const name of names.filter((one) => GRAPHQL_NAME.test(one))) {
    const field = owner === 'product' ? `customFields { ${name} }` : `variants { customFields { ${name} } }`;
    if (await api.hasField('query', 'product', `{ ${field} }`, signal)) known.push(name);
  }
  return known;
}

const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : value == null ? '' : JSON.stringify(value);

const customFieldsOf = (owner: CustomValues | undefined) =>
  privateFields(
    Object.entries(owner?.customFields ?? {}).map(([name, value]) => [name, [value].flat().map(textOf).join(', ')]),
  );
