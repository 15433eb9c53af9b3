import { z } from 'zod';
import { batches } from '../../platform/async/batches.ts';
import { addIfNew } from '../addIfNew.ts';
import { looseList, looseText } from '../mapping/json.ts';
import { type Draft, facet, fields, privateFields } from '../mapping/Mapping.ts';
import { NotForSale } from '../mapping/PriceReader.ts';
import { cleanLabel, descriptionOf, fold, looksLikeHtml } from '../mapping/text.ts';
import type { Query, Site } from './Site.ts';

/** WordPress stores paragraphs as empty lines, and adds the tags when it shows them. */
export function wooDescription(long: string, short: string): Pick<Draft, 'description' | 'descriptionHtml'> {
  const text = long || short;
  if (!looksLikeHtml(text) || /<p[\s>]/i.test(text)) return descriptionOf(text);
  const isBlock = (part: string) => /<\/?(ul|ol|li|h\d|div|table|tr|td|blockquote|figure|pre)\b/i.test(part);
  const parts = text.split(/\n[^\S\n]*\n/).filter((part) => part.trim() !== '');
  return {
    descriptionHtml: parts.map((part) => (isBlock(part) ? part : `<p>${part.replaceAll('\n', '<br>')}</p>`)).join(''),
  };
}

/** WooCommerce files a product that has no category under one that says so. */
export const wooCategories = (paths: string[][]): string[][] =>
  paths.filter(
    ([top = '']) => !/^(uncategori[sz]ed|unkategorisiert|nonclasse|s(in|em|enza)categori(a|zar))$/.test(fold(top)),
  );

interface WooAttribute {
  name: string;
  values: string[];
  isVisible: boolean;
}

/** Attributes show on the product's page. Those that are not its variants' options are facet values as well. */
export function wooAttributes(
  attributes: WooAttribute[],
  tags: string[],
  variants: Draft['variants'],
): Pick<Draft, 'attributes' | 'facetValues'> {
  const options = new Set(variants.flatMap((variant) => variant.options?.map(({ name }) => fold(name)) ?? []));
  const visible = attributes.filter(({ name, isVisible }) => isVisible && name !== '');
  const filterable = visible.filter(({ name }) => !options.has(fold(name)));
  return {
    attributes: fields(visible.map(({ name, values }) => [name, values.join(', ')])),
    facetValues: [
      ...facet('Tag', tags),
      // A longer value is a sentence, which nobody filters by.
      ...filterable.flatMap(({ name, values }) =>
        facet(
          name,
          values.filter((value) => value.length <= 80),
        ),
      ),
    ],
  };
}

export const GROUPED = 'a grouped product was passed over: it has no price, and its members are products of their own';
export const ORPHAN = 'the parent of this variation is not in the file';
export const NO_VARIATIONS =
  'the variations of a variable product are not given, so it has one variant, at its lowest price';

/** A slug outside ASCII is stored percent-encoded, and may have been cut short inside a character. */
function wooSlug(slug: string): string {
  try {
    return decodeURIComponent(slug);
  } catch {
    return '';
  }
}

export const wooImage = z
  .object({ src: looseText, alt: looseText })
  .transform(({ src, alt }) => ({ url: src, altText: alt }));
const names = looseList(z.object({ name: looseText }).transform(({ name }) => name));

/** What a product has alike in the REST API and the Store API. */
export const wooProductSchema = z.object({
  name: looseText,
  slug: looseText,
  type: looseText,
  permalink: looseText,
  description: looseText,
  short_description: looseText,
  images: looseList(wooImage),
  categories: looseList(z.object({ name: looseText, slug: looseText, link: looseText })),
  tags: names,
  brands: names,
});

export function wooProductFields(
  product: z.output<typeof wooProductSchema>,
  attributes: WooAttribute[],
  variants: Draft['variants'],
): Draft {
  return {
    name: product.name,
    slug: wooSlug(product.slug),
    ...wooDescription(product.description, product.short_description),
    brand: product.brands[0],
    url: product.permalink,
    images: product.images,
    categories: wooCategories(pathsOf(product.categories)),
    ...wooAttributes(attributes, product.tags, variants),
    customFields: fields([['shortDescription', cleanLabel(product.short_description)]]),
    variants,
  };
}

/** A reply names no category's parent. Only a link, which the Store API gives, shows those that the product is in too. */
function pathsOf(categories: { name: string; slug: string; link: string }[]): string[][] {
  const bySlug = new Map(categories.map(({ slug, name }) => [slug, name]));
  return categories.map(({ name, link }) => {
    const above = link.split('/').filter(Boolean).slice(3, -1);
    return [...above.flatMap((slug) => bySlug.get(slug) ?? []), name];
  });
}

/** WordPress keeps its own and its plugins' working data under keys that start with an underscore. */
export const wooMeta = (pairs: readonly (readonly [key: string, value: string])[]) =>
  privateFields(pairs.filter(([key]) => !key.startsWith('_')));

/** WooCommerce shows such a product, and sells it to no one. */
export const unpriced = (): NotForSale => new NotForSale('it has no price');

/** The most that WordPress gives at a time. */
export const PAGE_SIZE = 100;
/** Requests in a row that may bring nothing new, while the place in a list that has shifted is found again. */
const MAX_IDLE = 200;

const records = z.array(z.looseObject({ id: z.int() }));
export type WooRecord = z.output<typeof records>[number];

interface Page {
  /** Those that have not come before. */
  records: WooRecord[];
  share?: number;
  /** On the last page: why some may have been missed. */
  gap?: string;
}

/**
 * A whole list. WordPress pages by offset, so a deletion moves a record that is still to come onto a page that has been
 * read. Each page therefore starts with the last record of the one before, and where it does not, the list steps back.
 */
export async function* listAll(site: Site, route: string, filter: Query, signal: AbortSignal): AsyncGenerator<Page> {
  const seen = new Set<number>();
  let previous = '';
  for (let offset = 0, idle = 0; idle < MAX_IDLE; idle++) {
    const query = { ...filter, orderby: 'id', order: 'asc', per_page: PAGE_SIZE, offset };
    const { body, total } = await site.get(route, query, records, signal);
    if (offset > 0 && !seen.has(body[0]?.id ?? NaN)) {
      offset = Math.max(0, offset - (PAGE_SIZE - 1));
      continue;
    }

    const fresh = body.filter(({ id }) => addIfNew(seen, id));
    // Without a total, a short page may be one that a plugin has thinned out.
    const isLast = total === undefined ? body.length < PAGE_SIZE && fresh.length === 0 : offset + body.length >= total;
    const ids = body.map(({ id }) => id).join();
    if (!isLast && (ids === previous || body.length === 0)) break;
    const gap = isLast && seen.size < (total ?? 0) ? 'the list changed while it was read' : undefined;
    yield { records: fresh, share: total ? Math.min(1, seen.size / total) : undefined, gap };
    if (isLast) return;

    if (fresh.length > 0) idle = 0;
    previous = ids;
    offset += body.length - 1;
  }
  yield { records: [], gap: 'the store does not turn its pages, as when a cache ignores the query string' };
}

/** Those of the products or variations that match the filter. */
export async function listByIds(site: Site, ids: number[], filter: Query, signal: AbortSignal): Promise<WooRecord[]> {
  const found: WooRecord[] = [];
  for (const batch of batches([...new Set(ids)], PAGE_SIZE)) {
    const query = { ...filter, include: batch.join(), per_page: PAGE_SIZE };
    const { body } = await site.get('products', query, records, signal);
    found.push(...body.filter(({ id }) => batch.includes(id)));
  }
  return found;
}

const variationIds = z.array(z.union([z.int(), z.object({ id: z.int() }).transform(({ id }) => id)])).catch([]);

/** In the shop's order. The REST API gives numbers, and the Store API objects. */
export const variationIdsOf = (product: WooRecord): number[] => variationIds.parse(product.variations);

const category = z.object({ id: z.int(), name: looseText, parent: z.int().catch(0) });
type Category = z.output<typeof category>;
const categories = z.array(category);
const assigned = looseList(category);

/** A product names its categories, but not those above them. */
export class CategoryTree {
  private constructor(private readonly byId: Map<number, Category>) {}

  static async read(site: Site, signal: AbortSignal): Promise<CategoryTree> {
    const byId = new Map<number, Category>();
    for (let page = 1; ; page++) {
      const query = { hide_empty: 'false', per_page: PAGE_SIZE, page };
      const { body } = await site.get('products/categories', query, categories, signal);
      const before = byId.size;
      for (const one of body) byId.set(one.id, one);
      // Older versions of the Store API give them all, whichever page is asked for.
      if (body.length < PAGE_SIZE || byId.size === before) return new CategoryTree(byId);
    }
  }

  knowsThoseOf(product: WooRecord): boolean {
    return assigned.parse(product.categories).every(({ id }) => this.byId.has(id));
  }

  pathsOf(product: WooRecord): string[][] {
    return wooCategories(assigned.parse(product.categories).map((own) => this.pathTo(own)));
  }

  private pathTo({ id, name }: Category): string[] {
    const above = new Set<Category>();
    let next = this.byId.get(this.byId.get(id)?.parent ?? 0);
    for (; next && !above.has(next); next = this.byId.get(next.parent)) above.add(next);
    return [...[...above].reverse().map((one) => one.name), name];
  }
}
