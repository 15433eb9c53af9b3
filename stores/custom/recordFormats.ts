import { InvalidInput, messageOf } from '../../platform/errors.ts';
import { parseInput } from '../../platform/input.ts';
import { quoted } from '../../platform/messages.ts';
import { exponentOf } from '../../platform/money.ts';
import type { ReadOptions, Rows } from '../files/Format.ts';
import { readAvailability, readPublished, readStock, sharedStock } from '../mapping/availability.ts';
import { readDate } from '../mapping/dates.ts';
import { textOf } from '../mapping/json.ts';
import { type Draft, facet, fields, type Mapping, type Stock, type VariantDraft } from '../mapping/Mapping.ts';
import { type Amount, asDecimal, PriceReader, UnknownCurrency } from '../mapping/PriceReader.ts';
import { isZero, priceVariant } from '../mapping/priceVariant.ts';
import { categoryPath, descriptionOf, idFromName } from '../mapping/text.ts';
import { type Product, type ProductInput, productSchema } from '../product.ts';
import { allPathsOf, type Field, type FieldMapping, type Pairs, pathsOf, Scope } from './fieldMapping.ts';
import type { RecordFormat } from './records.ts';

/** A fourth decimal keeps 1.299 from being read as a thousand and more. */
const decimalText = (value: string | number): string =>
  typeof value === 'number' ? String(value).replace(/\.\d{3}$/, '$&0') : value;

/** An amount in any unit, as the text that a `PriceReader` takes. */
function priceText(
  value: string | number,
  unit: FieldMapping['priceUnit'],
  currency: string,
  prices: PriceReader,
): string {
  if (unit === 'major' || value === '') return decimalText(value);
  const [, digits] = /^(\d+)(?:[.,]0{1,2})?$/.exec(String(value)) ?? [];
  if (digits === undefined)
    throw new InvalidInput('price', `the price ${quoted(String(value))} is not a whole number, as \`priceUnit\` says`);
  const decimals = unit === 'micros' ? 6 : exponentOf(prices.read('0', currency).currencyCode);
  return asDecimal(digits, decimals);
}

/** Records that share an id make one product: the first gives its fields, and all give variants. */
export function declaredFormat(to: FieldMapping): RecordFormat {
  const found = new Set<string>();
  const paths = allPathsOf(to);
  const scopeOf = (data: unknown) => new Scope(data, found);
  const idOf = (data: unknown) => scopeOf(data).text(to.id);

  /** A record that lists none is its own variant. */
  function variantsOf(data: unknown): Scope[] {
    const listed = to.variants === undefined ? [] : scopeOf(data).each(to.variants);
    return listed.length > 0 ? listed : [scopeOf(data)];
  }
  const kindOf = (variant: Scope) =>
    JSON.stringify([to.variantId, to.sku, to.variantName].map((field) => variant.text(field))) +
    JSON.stringify(variant.pairs(to.options));

  /** A record may come twice, as when pages shift. The variants within one record are all kept. */
  function distinctVariants(rows: Rows<unknown>, mapping: Mapping) {
    const earlier = new Map<string, string>();
    return rows.flatMap(({ line, data }) => {
      const own = variantsOf(data).map((scope) => ({ line, scope, kind: kindOf(scope), price: scope.text(to.price) }));
      if (own.some(({ kind, price }) => (earlier.get(kind) ?? price) !== price))
        mapping.warn(
          `${quoted(idOf(data))} comes again at another price with the same SKU and options, and the first is kept`,
        );
      const fresh = own.filter(({ kind }) => !earlier.has(kind));
      for (const { kind, price } of fresh) earlier.set(kind, price);
      return fresh;
    });
  }

  let hasMapped = false;
  return {
    name: 'custom',
    decimalMark: to.decimalMark,
    paths,
    required: [to.id, to.name, ...(to.variants ? [] : [to.price])].map(pathsOf).filter(({ length }) => length > 0),
    toRow: (data, line) => ({ line, data }),
    identityOf: (data) => idOf(data) && idOf(data) + variantsOf(data).map(kindOf).join(),
    keysOf: (data) => (idOf(data) === '' ? [] : [idOf(data)]),
    pricesOf(data) {
      if (to.priceUnit !== 'major' || to.decimalMark) return [];
      const prices = variantsOf(data).flatMap((one) =>
        [to.price, to.salePrice, to.compareAtPrice].map((field) => one.value(field)),
      );
      return prices.filter((price) => typeof price === 'string');
    },
    idOf: ([{ data }]) => idOf(data),
    map(rows, mapping) {
      hasMapped = true;
      if (idOf(rows[0].data) === '') throw new InvalidInput('externalId', 'the record has no id');
      const records = rows.map(({ data }) => scopeOf(data));
      const named = records.find((record) => record.text(to.name) !== '') ?? scopeOf(rows[0].data);
      return {
        ...mapProduct(named, to, mapping),
        images: records.flatMap((record) => record.list(to.images)).map((url) => ({ url })),
        variants: mapping.variants(
          distinctVariants(rows, mapping),
          ({ scope }) => ({
            externalId: scope.text(to.variantId),
            sku: scope.text(to.sku),
            options: namedValues(scope, to.options),
          }),
          ({ scope }) => mapVariant(scope, to, mapping),
        ),
      };
    },
    finish() {
      const unused = hasMapped ? paths.filter((path) => !found.has(path)) : [];
      return unused.length > 0 ? [`No record has these paths of the mapping: ${unused.map(quoted).join(', ')}.`] : [];
    },
  };
}

const namedValues = (scope: Scope, pairs: Pairs | undefined) =>
  fields(scope.pairs(pairs).map(([name, values]) => [name, values.join(', ')]));

function mapProduct(record: Scope, to: FieldMapping, mapping: Mapping): Omit<Draft, 'variants'> {
  const textsOf = (from: Partial<Record<'name' | 'slug' | 'description', Field>>) => ({
    name: record.text(from.name),
    slug: record.text(from.slug),
    ...descriptionOf(record.text(from.description)),
  });
  const merchantName = record.text(to.merchantName);
  const popularity = record.text(to.popularity);
  return {
    ...textsOf(to),
    brand: record.text(to.brand),
    url: record.text(to.url),
    published: readPublished(record.text(to.published), mapping),
    merchantId: record.text(to.merchantId) || idFromName(merchantName) || undefined,
    merchantName,
    categories: [...record.list(to.categories).map(categoryPath), record.list(to.categoryPath)],
    facetValues: record.pairs(to.facets).flatMap(([name, values]) => (name === '' ? [] : facet(name, values))),
    attributes: namedValues(record, to.attributes),
    customFields: namedValues(record, to.customFields),
    translations: Object.entries(to.translations ?? {}).flatMap(([languageCode, from]) => {
      const texts = textsOf(from);
      return Object.values(texts).some(Boolean) ? { languageCode, ...texts } : [];
    }),
    popularity: popularity === '' ? undefined : Math.round(Number(popularity)),
    createdAt: readDate(dateText(record, to.createdAt), mapping),
    updatedAt: readDate(dateText(record, to.updatedAt), mapping),
  };
}

function mapVariant(variant: Scope, to: FieldMapping, mapping: Mapping): VariantDraft {
  const currency = variant.text(to.currency);
  const amount = (field: Field | undefined) => priceText(variant.value(field), to.priceUnit, currency, mapping.prices);
  const sale = amount(to.salePrice);
  // A blank price is the store's word. One that is missing altogether means that the records have changed their shape.
  if (!variant.has(to.price) && sale === '') throw new InvalidInput('price', 'the record has no price');
  return {
    name: variant.text(to.variantName),
    image: { url: variant.list(to.variantImage)[0] ?? '' },
    stock: stockOf(variant, to, mapping),
    ...priceVariant(
      {
        currency,
        price: amount(to.price),
        compareAt: amount(to.compareAtPrice),
        sale: isZero(sale) ? '' : sale,
        saleFrom: dateText(variant, to.saleFrom),
        saleTo: dateText(variant, to.saleTo),
      },
      mapping,
    ),
  };
}

function stockOf(variant: Scope, to: FieldMapping, mapping: Mapping): Stock {
  const given = variant.value(to.quantity);
  const quantity = String(typeof given === 'number' ? Math.trunc(given) : given);
  const availability = variant.text(to.inStock);
  const stock = readStock({ quantity, availability }, mapping);
  // The flag decides whether it can be bought: none on hand may be on back order.
  const flagged = readAvailability(availability);
  if (flagged && !stock?.quantity) return flagged;
  // Such as "$.stock", or a list of paths of which the variant's own are blank.
  const path = pathsOf(to.quantity).find((one) => variant.text({ path: one }) !== '');
  return to.variants !== undefined && path?.startsWith('$.') ? sharedStock(stock) : stock;
}

/** APIs also give a moment as seconds or milliseconds since 1970. */
function dateText(scope: Scope, field: Field | undefined): string {
  const text = scope.text(field);
  return /^(\d{9,10}|\d{12,13})$/.test(text)
    ? new Date(Number(text) * (text.length > 10 ? 1 : 1000)).toISOString()
    : text;
}

/**
 * The operator's own way from a record to a product. It gives null to pass the record over, and throws to report it.
 *
 *     mapping: (item, { price }) => ({ externalId: String(item.id), name: item.title, variants: [price(item.cost)] })
 */
export type MapRecord = (
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the operator knows its shape.
  record: any,
  tools: { now: number; price: (amount: string | number, currency?: string) => Amount },
) => ProductInput | null | Promise<ProductInput | null>;

/** Products that share an `externalId` make one: the first gives its fields, and all give variants. */
export function functionFormat(mapRecord: MapRecord, { now, currency, defaultCurrency }: ReadOptions): RecordFormat {
  const assumptions = new Set<string>();
  const prices = new PriceReader({ currency, defaultCurrency, onAssumption: (message) => assumptions.add(message) });
  const price = (amount: string | number, stated?: string) => prices.read(decimalText(amount).trim(), stated);
  const idOf = (data: unknown) => textOf(data, 'externalId');
  const kindOf = ({ externalId, sku, name, options }: ProductInput['variants'][number]) =>
    JSON.stringify([externalId, sku, name, options]);

  return {
    name: 'custom',
    paths: [],
    required: [],
    async toRow(record, line) {
      try {
        const data: unknown = await mapRecord(record, { now, price });
        if (data === null) return undefined;
        // Taken for null, a forgotten `return` would empty the store.
        if (typeof data !== 'object') throw new InvalidInput('mapping', 'it must return a product or null');
        return { line, data: JSON.parse(JSON.stringify(data)) };
      } catch (error) {
        if (error instanceof UnknownCurrency) throw error;
        return { line, data: null, fault: `the mapping function failed: ${messageOf(error)}` };
      }
    },
    identityOf(data) {
      const product = productSchema.safeParse(data).data;
      return idOf(data) && idOf(data) + (product?.variants.map(kindOf).join() ?? '');
    },
    keysOf: (data) => (idOf(data) === '' ? [] : [idOf(data)]),
    idOf: ([{ data }]) => idOf(data),
    map(rows, mapping) {
      const products: Product[] = [];
      for (const { line, data } of rows) {
        try {
          products.push(parseInput(productSchema, data));
        } catch (error) {
          if (!(error instanceof InvalidInput)) throw error;
          mapping.skipRow(error.message, line);
        }
      }
      const earlier = new Set<string>();
      const variants = products.flatMap((product) => {
        const fresh = product.variants.filter((variant) => !earlier.has(kindOf(variant)));
        for (const variant of fresh) earlier.add(kindOf(variant));
        return fresh;
      });
      return products[0] && { ...products[0], variants };
    },
    finish: () => [...assumptions],
  };
}
