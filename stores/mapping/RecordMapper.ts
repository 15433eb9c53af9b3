import type { z } from 'zod';
import { InvalidInput } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { addIfNew } from '../addIfNew.ts';
import type { ProductEntry, SourceEntry } from '../Connector.ts';
import { type Product, type ProductInput, productSchema } from '../product.ts';
import { isObject, memberOf } from './json.ts';
import type { Draft, Mapping, MappingOptions, VariantDraft, VariantKey } from './Mapping.ts';
import { MissingPrice, NotForSale, PriceReader } from './PriceReader.ts';
import { cleanLabel, cleanName, cleanText } from './text.ts';

/** With no field forgotten. */
type Complete<Shape> = Shape & Record<keyof Shape, unknown>;

/** What a product would be wrong without. */
const essential = /^(externalId|name|merchantId|variants|variants\.\d+\.(price|currencyCode|scheduledPrices.*))$/;

/**
 * Cleans a draft's text and checks it. A bad optional value is cut down or dropped, with a warning.
 * Throws `InvalidInput` where the fault is in something essential.
 */
function toProduct(externalId: string, draft: Draft, mapping: Pick<Mapping, 'warn'>): Product {
  const input = clean(externalId, draft);
  if (input.name === '') throw new InvalidInput('name', 'the product has no name');
  for (;;) {
    const result = productSchema.safeParse(input);
    if (result.success) return result.data;
    const { issues } = result.error;
    for (const { path, message } of issues) {
      const field = path.join('.');
      if (essential.test(field)) throw new InvalidInput(field, `${field} ${message}`);
    }
    // From the back, so that taking an entry out of a list moves none that is still to be repaired.
    const repaired = new Set<string>();
    for (const issue of issues.toReversed()) repair(input, issue, repaired, mapping);
  }
}

function repair(input: object, issue: z.core.$ZodIssue, repaired: Set<string>, mapping: Pick<Mapping, 'warn'>): void {
  // An entry of a list goes as a whole, and so does a variant's image. A variant itself never does.
  const start = issue.path[0] === 'variants' ? 2 : 0;
  const unit = issue.path.slice(0, start + (typeof issue.path[start + 1] === 'number' ? 2 : 1));
  const field = unit.join('.');
  if (repaired.has(field)) return;
  repaired.add(field);

  const value = valueAt(input, issue.path);
  const canBeCut = Array.isArray(value) || /^(description|altText|value|name)$/.test(String(issue.path.at(-1)));
  if (issue.code === 'too_big' && canBeCut && (typeof value === 'string' || Array.isArray(value))) {
    put(input, issue.path, value.slice(0, Number(issue.maximum)));
    mapping.warn(`${issue.path.join('.')} was cut short: it ${issue.message}`);
  } else {
    put(input, unit, undefined);
    mapping.warn(`${issue.path.join('.')} was left out: it ${issue.message}`);
  }
}

function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>((value, key) => memberOf(value, key), root);
}

function put(root: object, path: readonly PropertyKey[], value: unknown): void {
  const holder = valueAt(root, path.slice(0, -1));
  const key = path.at(-1) ?? '';
  if (Array.isArray(holder) && value === undefined) holder.splice(Number(key), 1);
  else if (isObject(holder)) Reflect.set(holder, key, value);
}

/** Names every field, since spreading a draft and adding to it is several times slower. */
function clean(externalId: string, draft: Draft): Complete<ProductInput> {
  const { languageCode, slug, published, merchantId, popularity, createdAt, updatedAt } = draft;
  return {
    externalId,
    languageCode,
    slug,
    published,
    merchantId,
    popularity,
    createdAt,
    updatedAt,
    name: cleanName(draft.name),
    brand: draft.brand && cleanLabel(draft.brand),
    merchantName: draft.merchantName && cleanLabel(draft.merchantName),
    description: draft.description && cleanText(draft.description),
    descriptionHtml: draft.descriptionHtml && cleanText(draft.descriptionHtml),
    url: link(draft.url ?? '') || undefined,
    images: distinct(
      draft.images?.flatMap((image) => cleanImage(image) ?? []),
      ({ url }) => url,
    ),
    categories: distinct(
      draft.categories?.filter((path) => path.length > 0).map((path) => path.map(cleanLabel)),
      (path) => path.join('\n'),
    ),
    facetValues: cleanFacets(draft.facetValues),
    attributes: draft.attributes?.map(({ name, value }) => ({ name: cleanLabel(name), value: cleanLabel(value) })),
    customFields: draft.customFields?.slice(),
    translations: draft.translations?.map((text) => ({
      ...text,
      name: text.name && cleanLabel(text.name),
      labels: cleanLabels(text.labels),
    })),
    variants: draft.variants.map((variant): Complete<VariantDraft> => ({
      price: variant.price,
      compareAtPrice: variant.compareAtPrice,
      currencyCode: variant.currencyCode,
      scheduledPrices: variant.scheduledPrices,
      prices: variant.prices?.slice(),
      stock: variant.stock,
      customFields: variant.customFields?.slice(),
      ...cleanKey(variant),
      name: variant.name && cleanLabel(variant.name),
      facetValues: cleanFacets(variant.facetValues),
      image: variant.image && cleanImage(variant.image),
    })),
  };
}

const cleanKey = ({ externalId, sku, options }: VariantKey): Complete<VariantKey> => ({
  externalId: externalId || undefined,
  sku: sku && cleanText(sku),
  options: options?.map(({ name, value }) => ({ name: cleanLabel(name), value: cleanLabel(value) })),
});

const link = (url: string) => (url.startsWith('//') ? `https:${url}` : url);

function cleanImage({ url, altText }: NonNullable<Draft['images']>[number]) {
  return url === '' ? undefined : { url: link(url), altText: altText && cleanLabel(altText) };
}

function cleanFacets(values: Draft['facetValues']): Draft['facetValues'] {
  return distinct(
    values?.map(({ facet, name }) => ({ facet: cleanLabel(facet), name: cleanLabel(name) })),
    ({ facet, name }) => `${facet}\n${name}`,
  );
}

function cleanLabels(labels: NonNullable<Draft['translations']>[number]['labels']) {
  const cleaned = labels?.map(({ text, translation }) => ({
    text: cleanLabel(text),
    translation: cleanLabel(translation),
  }));
  return distinct(
    cleaned?.filter(({ text, translation }) => text !== '' && translation !== ''),
    ({ text }) => text,
  );
}

function distinct<Item>(items: Item[] | undefined, keyOf: (item: Item) => string): Item[] | undefined {
  if (items === undefined || items.length < 2) return items;
  const seen = new Set<string>();
  return items.filter((item) => addIfNew(seen, keyOf(item)));
}

/** Hears what is wrong with one product's records. `line` is given where it is about one row of several. */
interface Reporter {
  warn(message: string, line?: number): void;
  problem(message: string, line?: number): void;
}

/** Maps one product, for the file readers and the connectors alike, and decides what its faults mean. */
export class ProductMapping implements Mapping {
  readonly now: number;
  readonly timeZone?: string;
  /** The product's, once its records have made a draft. */
  name?: string;
  private readonly unreadVariants: VariantKey[] = [];
  private readonly withdrawnVariants: VariantKey[] = [];
  private line?: number;

  constructor(
    { now, timeZone }: MappingOptions,
    readonly prices: PriceReader,
    private readonly reporter: Reporter,
  ) {
    this.now = now;
    this.timeZone = timeZone;
  }

  // Properties, since a connector may take the mapping apart.
  readonly warn: Mapping['warn'] = (message) => this.reporter.warn(message, this.line);
  readonly problem: Mapping['problem'] = (message) => this.reporter.problem(message, this.line);

  readonly variants: Mapping['variants'] = (parts, keyOf, restOf) => {
    const variants: VariantDraft[] = [];
    for (const part of parts) {
      const line = memberOf(part, 'line');
      this.line = typeof line === 'number' ? line : undefined;
      let key: VariantKey = {};
      try {
        key = keyOf(part);
        variants.push(Object.assign(restOf(part), key));
      } catch (error) {
        this.report(error);
        (error instanceof NotForSale ? this.withdrawnVariants : this.unreadVariants).push(cleanKey(key));
      }
    }
    this.line = undefined;
    return variants;
  };

  skipRow(fault: string, line: number): void {
    this.reporter.problem(fault, line);
    this.mayLackVariant();
  }

  /** A row that could not be read may be that of any of the product's variants. */
  mayLackVariant(): void {
    this.unreadVariants.push({});
  }

  /**
   * Nothing where the records make no product and do not say that it is off sale, so that a stored one stays as it is.
   * `idOf` is given the draft, unless the records made none.
   */
  read(toDraft: (mapping: Mapping) => Draft | undefined, idOf: (draft?: Draft) => string): ProductEntry | undefined {
    const { unreadVariants, withdrawnVariants } = this;
    try {
      const draft = toDraft(this);
      if (draft === undefined) return undefined;
      this.name = draft.name;
      if (draft.variants.length > 0) {
        const product = toProduct(idOf(draft), draft, this);
        return { kind: 'product', product, ...(unreadVariants.length > 0 && { unreadVariants, withdrawnVariants }) };
      }
      if (withdrawnVariants.length === 0) {
        if (unreadVariants.length > 0) return undefined;
        throw new MissingPrice('the product has no price');
      }
    } catch (error) {
      this.report(error);
      if (!(error instanceof NotForSale)) return undefined;
    }
    const externalId = idOf();
    return externalId === '' ? undefined : { kind: 'notForSale', externalId };
  }

  private report(error: unknown): void {
    if (!(error instanceof InvalidInput)) throw error;
    if (error instanceof NotForSale && !(error instanceof MissingPrice)) this.warn(`not for sale: ${error.message}`);
    else this.problem(error.message);
  }
}

/** Turns an API's records into checked products, through the same mapping code as the file readers. One for each pass. */
export class RecordMapper {
  private readonly prices: PriceReader;
  private readonly assumptions = new Set<string>();
  private entries: SourceEntry[] = [];

  constructor(private readonly options: MappingOptions) {
    const onAssumption = (message: string) => {
      if (addIfNew(this.assumptions, message)) this.entries.push({ kind: 'warning', message });
    };
    this.prices = new PriceReader({ ...options, decimalMark: '.', onAssumption });
  }

  /**
   * `toDraft` throws `InvalidInput` for a record that should make a product and does not, and gives nothing for one that
   * need not. Throws `UnknownCurrency` where nothing tells the currency of the store's prices.
   */
  map(externalId: string, toDraft: (mapping: Mapping) => Draft | undefined): SourceEntry[] {
    if (externalId === '') return [{ kind: 'problem', message: 'the product has no id' }];
    const entries: SourceEntry[] = (this.entries = []);
    const mapping = new ProductMapping(this.options, this.prices, {
      warn: (message) => entries.push({ kind: 'warning', message: `${quoted(externalId)}: ${message}.` }),
      problem: (message) => entries.push({ kind: 'problem', message, externalId }),
    });
    const entry = mapping.read(toDraft, () => externalId);
    for (const note of entries) if (note.kind === 'problem') note.name = mapping.name;
    return entry ? [...entries, entry] : entries;
  }
}
