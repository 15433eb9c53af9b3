import { z } from 'zod';
import { currencyCode } from '../../platform/money.ts';
import { categoryPath } from '../mapping/text.ts';
import type { Product, Variant } from '../product.ts';
import type { Transform } from './Transform.ts';

/** One place in a product that holds text. Where it has room for one value only, the first is taken. */
interface Place {
  get(): string[];
  set(values: string[]): void;
}

/** What a transform names, such as `brand` or `facet:Color`. */
interface ProductField {
  level: 'product' | 'variant';
  /** The product's own first. They write into the product that is given. */
  places(product: Product): Place[];
}

const TEXTS = ['name', 'slug', 'brand', 'url', 'merchantId', 'merchantName'] as const;
const NAMES = `${TEXTS.join(', ')}, description, category, sku, facet:NAME, attribute:NAME, custom:NAME or option:NAME`;

const valuesOf = (value?: string) => (value === undefined ? [] : [value]);
const isNamed = (name: string, wanted: string) => name.toLowerCase() === wanted.toLowerCase();

function textPlace<Key extends string>(holder: Partial<Record<Key, string>>, key: Key): Place {
  return { get: () => valuesOf(holder[key]), set: ([value]) => (holder[key] = value) };
}

function pairPlace<Key extends string>(holder: Record<Key, Product['attributes']>, key: Key, name: string): Place {
  return {
    get: () => holder[key].filter((pair) => isNamed(pair.name, name)).map(({ value }) => value),
    set(values) {
      const others = holder[key].filter((pair) => !isNamed(pair.name, name));
      const at = holder[key].findIndex((pair) => isNamed(pair.name, name));
      holder[key] = others.toSpliced(at < 0 ? others.length : at, 0, ...values.map((value) => ({ name, value })));
    },
  };
}

function facetPlace(holder: Product | Variant, facet: string): Place {
  return {
    get: () => holder.facetValues.filter((value) => isNamed(value.facet, facet)).map(({ name }) => name),
    set(names) {
      const others = holder.facetValues.filter((value) => !isNamed(value.facet, facet));
      holder.facetValues = [...others, ...names.map((name) => ({ facet, name }))];
    },
  };
}

const descriptionPlace = (product: Product): Place => ({
  get: () => valuesOf(product.description ?? product.descriptionHtml),
  set([text]) {
    const key = product.description === undefined && product.descriptionHtml ? 'descriptionHtml' : 'description';
    Object.assign(product, { description: undefined, descriptionHtml: undefined, [key]: text });
  },
});

const categoryPlace = (product: Product): Place => ({
  get: () => product.categories.map((path) => path.join(' > ')),
  set: (paths) => (product.categories = paths.map(categoryPath)),
});

const ofProduct = (placeOf: (product: Product) => Place): ProductField => ({
  level: 'product',
  places: (product) => [placeOf(product)],
});
const ofVariants = (placeOf: (variant: Variant) => Place): ProductField => ({
  level: 'variant',
  places: ({ variants }) => variants.map(placeOf),
});

function fieldNamed(given: string): ProductField | undefined {
  const text = TEXTS.find((key) => key === given);
  if (text) return ofProduct((product) => textPlace(product, text));
  if (given === 'description') return ofProduct(descriptionPlace);
  if (given === 'category') return ofProduct(categoryPlace);
  if (given === 'sku') return ofVariants((variant) => textPlace(variant, 'sku'));
  const [, kind, name = ''] = /^(\w+):(.+)$/.exec(given) ?? [];
  if (kind === 'attribute') return ofProduct((product) => pairPlace(product, 'attributes', name));
  if (kind === 'custom') return ofProduct((product) => pairPlace(product, 'customFields', name));
  if (kind === 'option') return ofVariants((variant) => pairPlace(variant, 'options', name));
  if (kind !== 'facet') return undefined;
  return { level: 'product', places: (product) => [product, ...product.variants].map((one) => facetPlace(one, name)) };
}

const productField = z.string().transform((given, context) => {
  const field = fieldNamed(given);
  if (!field) context.issues.push({ code: 'custom', input: given, message: `must be ${NAMES}` });
  return field ?? z.NEVER;
});

const texts = z.array(z.string());

const editing =
  (edit: (product: Product) => void): Transform =>
  (product) => {
    edit(product);
    return product;
  };

const rename = z
  .strictObject({
    type: z.literal('rename').describe("Moves a field's values to another."),
    from: productField.describe('The field that is emptied.'),
    to: productField.describe('The field that gets its values.'),
  })
  .refine(({ from, to }) => from.level === to.level, {
    path: ['to'],
    error: 'must be a field of variants (sku, option:NAME) exactly where "from" is one',
  })
  .transform(({ from, to }) =>
    editing((product) => {
      const targets = to.places(product);
      for (const [i, place] of from.places(product).entries()) {
        const [values, target] = [place.get(), targets[i] ?? targets[0]];
        if (values.length === 0) continue;
        place.set([]);
        target?.set([...new Set([...values, ...target.get()])]);
      }
    }),
  );

const setDefault = z
  .strictObject({
    type: z.literal('default').describe('Fills a field that is empty.'),
    field: productField.describe('The field to fill.'),
    value: z.string().min(1).describe('What it gets.'),
  })
  .transform(({ field, value }) =>
    editing((product) => {
      const places = field.places(product);
      const empty = places.filter((place) => place.get().length === 0);
      if (field.level === 'variant') for (const place of empty) place.set([value]);
      else if (empty.length === places.length) places[0]?.set([value]);
    }),
  );

const filter = z
  .strictObject({
    type: z.literal('filter').describe('Keeps the products that pass each test.'),
    field: productField.describe('The field to test.'),
    in: texts.optional().describe('It must have one of these values.'),
    notIn: texts.optional().describe('It must have none of these.'),
    contains: z.string().optional().describe('A value must hold this text.'),
    exists: z.boolean().optional().describe('Whether it must have a value.'),
  })
  .refine((rule) => [rule.in, rule.notIn, rule.contains, rule.exists].some((test) => test !== undefined), {
    error: 'needs one of in, notIn, contains and exists',
  })
  .transform((rule): Transform => (product) => {
    const values = rule.field.places(product).flatMap((place) => place.get().map((value) => value.toLowerCase()));
    const holds = (wanted: string) => values.includes(wanted.toLowerCase());
    const part = rule.contains?.toLowerCase();
    const passes =
      (rule.in?.some(holds) ?? true) &&
      !rule.notIn?.some(holds) &&
      (part === undefined || values.some((value) => value.includes(part))) &&
      (rule.exists === undefined || rule.exists === values.length > 0);
    return passes ? product : null;
  });

const mapValues = z
  .strictObject({
    type: z.literal('map').describe('Replaces values.'),
    field: productField.describe('The field whose values are replaced.'),
    values: z.record(z.string(), z.string().nullable()).describe('The new value for each old one. Null drops it.'),
  })
  .transform(({ field, values }) => {
    const table = new Map(Object.entries(values).map(([from, to]) => [from.toLowerCase(), to]));
    const mapOne = (value: string) => (table.has(value.toLowerCase()) ? (table.get(value.toLowerCase()) ?? []) : value);
    return editing((product) => {
      for (const place of field.places(product))
        if (place.get().some((value) => table.has(value.toLowerCase())))
          place.set([...new Set(place.get().flatMap(mapOne))]);
    });
  });

const adjustPrice = z
  .strictObject({
    type: z.literal('adjustPrice').describe('Changes prices and former prices.'),
    percent: z.number().min(-100).max(1_000_000).default(0).describe('Added first.'),
    amount: z.int().default(0).describe('Added next, in minor units.'),
    roundTo: z.int().positive().default(1).describe('Rounds half up to a multiple of it.'),
    currency: currencyCode.optional().describe('Only prices in this currency.'),
  })
  .transform(({ percent, amount, roundTo, currency }) => {
    // In millionths, so that no price passes through floating point.
    const [whole, factor] = [1_000_000n, BigInt(Math.round((100 + percent) * 10_000))];
    const step = BigInt(roundTo) * whole;
    const adjust = (price: number) => {
      const exact = BigInt(price) * factor + BigInt(amount) * whole;
      if (exact < 0n) throw new Error(`adjustPrice would make the price ${price} negative`);
      return Number((exact + step / 2n) / step) * roundTo;
    };
    return editing(({ variants }) => {
      for (const offer of variants.flatMap((variant) => [variant, ...(variant.prices ?? [])])) {
        if (currency !== undefined && offer.currencyCode !== currency) continue;
        offer.price = adjust(offer.price);
        offer.compareAtPrice &&= adjust(offer.compareAtPrice);
      }
    });
  });

const rewriteImageUrl = z
  .strictObject({
    type: z.literal('rewriteImageUrl').describe('Replaces the start of image URLs.'),
    from: z.string().describe('The old start.'),
    to: z.string().describe('The new start.'),
  })
  .transform(({ from, to }) =>
    editing(({ images, variants }) => {
      for (const image of [...images, ...variants.flatMap(({ image }) => image ?? [])])
        if (image.url.startsWith(from)) image.url = to + image.url.slice(from.length);
    }),
  );

/** A transform as a JSON config can give it. */
export const builtInTransform = z.discriminatedUnion(
  'type',
  [rename, setDefault, filter, mapValues, adjustPrice, rewriteImageUrl],
  'must be a function, or have the type rename, default, filter, map, adjustPrice or rewriteImageUrl',
);
