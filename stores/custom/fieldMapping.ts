import { z } from 'zod';
import { languageCode } from '../../platform/input.ts';
import { parseExactJson } from '../files/json.ts';
import { isObject } from '../mapping/json.ts';
import { splitList } from '../mapping/text.ts';

/** Keys parted by dots, as in `offers.0.price`. `*` is every entry of a list, and -1 its last. */
export const path = z.string().min(1, 'must not be empty').max(500);

/** `a[0].b`, `a[*].b` and `a[].b` are taken too, since other tools write them so. */
export const stepsOf = (path: string): string[] =>
  path
    .replace(/\[(-?\d+|\*?)\]/g, (_, index: string) => `.${index || '*'}`)
    .split('.')
    .filter((step) => step !== '');

/** A cell that holds a JSON list or object is that. Any other value is itself. */
export function opened(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  return parseExactJson(value) ?? value;
}

/** All that lies at a path. Nothing, where it leads nowhere. */
export function valuesAt(root: unknown, path: string): unknown[] {
  const holder = opened(root);
  // A column's name may hold a dot or a bracket.
  if (isObject(holder) && Object.hasOwn(holder, path)) return [Reflect.get(holder, path)];
  return follow(root, stepsOf(path));
}

export function follow(root: unknown, steps: readonly string[]): unknown[] {
  return steps.reduce<unknown[]>((values, step) => values.flatMap((value) => enter(opened(value), step)), [root]);
}

function enter(holder: unknown, step: string): unknown[] {
  if (!isObject(holder)) return [];
  if (step === '*') return Object.values(holder);
  const key = Array.isArray(holder) && step.startsWith('-') ? String(holder.length + Number(step)) : step;
  return Object.hasOwn(holder, key) ? [Reflect.get(holder, key)] : [];
}

/** Where the records lie in a document: the path to their list, or with `*` to each of them. */
export class RecordsPath {
  readonly steps: string[];
  private readonly isSpelledOut: boolean;

  constructor(private readonly path = '') {
    const given = stepsOf(path.replace(/^\$(?=$|[.[])/, ''));
    this.isSpelledOut = given.includes('*');
    this.steps = this.isSpelledOut ? given : [...given, '*'];
  }

  /** Nothing where the list itself is missing, which is not the same as an empty one. */
  recordsOf(document: unknown): unknown[] | undefined {
    const [list] = follow(document, this.steps.slice(0, this.steps.indexOf('*')));
    return Array.isArray(list) || (this.isSpelledOut && isObject(list)) ? follow(document, this.steps) : undefined;
  }

  /** To follow the name of what was read. */
  get missing(): string {
    return this.path === ''
      ? 'is not a list. Say with `records` where the products lie in it.'
      : `has no list at ${JSON.stringify(this.path)}. Check the store's \`records\`.`;
  }
}

const constant = z.union([z.string(), z.number(), z.boolean()]);

export const fieldSource = z
  .strictObject({
    path: z
      .union([path, z.array(path).min(1).max(20)])
      .optional()
      .describe('Of several, the first that gives a value.'),
    template: z.string().min(1).max(2000).optional().describe('Text with paths in braces.'),
    value: constant.optional().describe('Alone a constant, and otherwise the default.'),
    split: z.string().min(1).optional().describe('The separator of a list that is written as text.'),
    map: z.record(z.string(), constant).optional().describe('Replaces values. Others stay as they are.'),
  })
  .refine(({ path, template }) => path === undefined || template === undefined, 'takes `path` or `template`, not both')
  .refine(
    ({ path, template, value }) => (path ?? template ?? value) !== undefined,
    'needs `path`, `template` or `value`',
  );

/** Where a field's value comes from. A string is a path. */
const field = z.preprocess((given) => (typeof given === 'string' ? { path: given } : given), fieldSource);
export type Field = z.output<typeof field>;

/** Named values: the config gives each name, or they lie in a list of the record. */
const pairs = z.union(
  [
    z.strictObject({
      each: path.describe('The path to a list of pairs.'),
      name: field.describe("A pair's name."),
      value: field.describe("A pair's value."),
    }),
    z.record(z.string().min(1), field).transform(Object.entries<Field>),
  ],
  'must be like {"Color": "path"} or {"each": "path", "name": "path", "value": "path"}',
);
export type Pairs = z.output<typeof pairs>;

const optional = field.optional();
const texts = z.strictObject({
  name: optional.describe('The name.'),
  slug: optional.describe('The slug.'),
  description: optional.describe('Text or HTML.'),
});

export const fieldMapping = z.strictObject({
  id: field.describe("The product's id in its store."),
  ...texts.shape,
  name: field.describe('The name.'),
  brand: optional.describe('The brand.'),
  url: optional.describe("The product's page."),
  published: optional.describe('A flag or a status. Blank is published.'),
  merchantId: optional.describe('Who fulfils its orders.'),
  merchantName: optional.describe('What shoppers call that merchant.'),
  images: optional.describe('A list of URLs.'),
  categories: optional.describe('A list of paths such as `Clothing > Shirts`.'),
  categoryPath: optional.describe('One such path, as a list of its steps.'),
  facets: pairs.optional().describe('What it is filtered by.'),
  attributes: pairs.optional().describe('Facts about it.'),
  customFields: pairs.optional().describe('Any other values.'),
  translations: z.record(languageCode, texts).optional().describe('Its texts, by language.'),
  popularity: optional.describe('From 0 to 1,000.'),
  createdAt: optional.describe('A date, or seconds or milliseconds since 1970.'),
  updatedAt: optional.describe('Like `createdAt`.'),

  variants: path.optional().describe('The path to its variants. The fields below then start at each.'),
  variantId: optional.describe("The variant's id in its store."),
  variantName: optional.describe("The variant's name."),
  variantImage: optional.describe('The URL of its image.'),
  sku: optional.describe('Its stock keeping unit.'),
  options: pairs.optional().describe('What tells it from the others, such as its size.'),
  price: field.describe('Its price.'),
  currency: optional.describe('That of its prices.'),
  compareAtPrice: optional.describe('Its former price.'),
  salePrice: optional.describe('Its price during a sale. 0 is none.'),
  saleFrom: optional.describe('When the sale begins.'),
  saleTo: optional.describe('When the sale ends.'),
  quantity: optional.describe('How many are in stock.'),
  inStock: optional.describe('A flag or a word. It wins over `quantity`.'),

  priceUnit: z
    .enum(['major', 'minor', 'micros'])
    .default('major')
    .describe('Whether 19.99 is written so, as 1999 or as 19990000.'),
  decimalMark: z.enum(['.', ',']).optional().describe('For text such as `1.299`, where other prices do not settle it.'),
});
export type FieldMapping = z.output<typeof fieldMapping>;

const PLACEHOLDER = /\{([^{}]+)\}/g;

export function pathsOf(field: Field | undefined): string[] {
  const inTemplate = [...(field?.template?.matchAll(PLACEHOLDER) ?? [])].flatMap(([, path]) => path ?? []);
  return [field?.path ?? inTemplate].flat();
}

/** Every path that starts at a record or a variant. */
export function allPathsOf(mapping: FieldMapping): string[] {
  const { facets, attributes, customFields, options, translations, variants, priceUnit, decimalMark, ...plain } =
    mapping;
  const ofPairs = [facets, attributes, customFields, options].flatMap((pairs = []) =>
    Array.isArray(pairs) ? pairs.flatMap(([, field]) => pathsOf(field)) : pairs.each,
  );
  const fields = [plain, ...Object.values(translations ?? {})].flatMap((group) => Object.values(group));
  return [...new Set([...fields.flatMap(pathsOf), ...ofPairs, ...(variants ? [variants] : [])])];
}

type Value = string | number;

/** A record, or a part of one such as a variant, from which fields are read. */
export class Scope {
  constructor(
    private readonly data: unknown,
    /** Collects the paths that have led somewhere, so that a misspelled one can be named. */
    private readonly found: Set<string>,
    private readonly record = data,
  ) {}

  /** One for each entry of the list at a path. */
  each(path: string): Scope[] {
    const entries = this.at(path).flatMap(opened);
    return entries.filter((entry) => valueOf(entry) !== '').map((entry) => new Scope(entry, this.found, this.record));
  }

  /** A number stays one, since its decimal mark is then beyond doubt. */
  value(field: Field | undefined): Value {
    return this.values(field, false)[0] ?? '';
  }

  /** Whether the field's place is there at all, though it may be blank. */
  has(field: Field): boolean {
    return field.value !== undefined || pathsOf(field).some((path) => this.at(path).length > 0);
  }

  text(field: Field | undefined): string {
    return String(this.value(field));
  }

  list(field: Field | undefined): string[] {
    return this.values(field, true).map(String);
  }

  pairs(pairs: Pairs = []): [name: string, values: string[]][] {
    if (Array.isArray(pairs)) return pairs.map(([name, field]) => [name, this.list(field)]);
    return this.each(pairs.each).map((entry) => [entry.text(pairs.name), entry.list(pairs.value)]);
  }

  private values(field: Field | undefined, isList: boolean): Value[] {
    if (field === undefined) return [];
    const { template, split, map = {}, value = '' } = field;
    const given = template === undefined ? this.firstOf(pathsOf(field), isList) : this.fill(template);
    const values = given
      .flatMap((one): Value[] => (split === undefined ? [one] : splitList(String(one), split)))
      .flatMap((one) => (Object.hasOwn(map, one) ? plain([map[one]]) : one));
    return given.length > 0 ? values : plain([value]);
  }

  /** Only where a list is wanted is a cell opened: a name may look like JSON. */
  private firstOf(paths: string[], isList: boolean): Value[] {
    const all = paths.map((path) => plain(this.at(path).flatMap((value) => (isList ? opened(value) : value))));
    return all.find((values) => values.length > 0) ?? [];
  }

  /** Nothing where a part is missing. With one placeholder, a text for each of its values. */
  private fill(template: string): Value[] {
    const parts = pathsOf({ template }).map((path) => this.firstOf([path], true));
    if (parts.some((values) => values.length === 0)) return [];
    const [only, other] = parts;
    if (only && !other) return only.map((value) => template.replace(PLACEHOLDER, () => String(value)));
    return [template.replace(PLACEHOLDER, () => String(parts.shift()?.[0]))];
  }

  private at(path: string): unknown[] {
    const values = path.startsWith('$.') ? valuesAt(this.record, path.slice(2)) : valuesAt(this.data, path);
    if (values.length > 0) this.found.add(path);
    return values;
  }
}

/** Databases export a missing value as the word. */
function valueOf(value: unknown): Value | undefined {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return /^\s*(null|NULL)\s*$/.test(value) ? '' : value.trim();
  return value === null ? '' : undefined;
}

const plain = (values: unknown[]): Value[] => values.map((value) => valueOf(value) ?? '').filter((one) => one !== '');
