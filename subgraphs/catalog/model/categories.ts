import { memoize } from '../../../platform/async/caching.ts';
import { facetOf } from './facets.ts';
import type { ProductRecord } from './ProductRecord.ts';
import { type Offers, tag } from './SearchDocument.ts';
import { fold, slugify, splitWords } from './text.ts';

/** Some stores say what a product is by a facet, and not by a collection. */
const CATEGORY_FACETS = new Set(['category', 'categories', 'type', 'product-type']);

// Most products repeat a few categories.
const slugOfCategory = memoize(10_000, slugify);

/** The category that a facet value stands for, if it does. */
export function categorySlugOf(valueId: string): string | undefined {
  const facet = facetOf(valueId);
  return CATEGORY_FACETS.has(facet) ? valueId.slice(facet.length + 1) : undefined;
}

/** Shoppers ask for a category by its name alone, so one slug covers it at any depth and in any store. */
export function categorySlugsOf(record: ProductRecord, { facetValues }: Offers): string[] {
  return [...record.categories.flat().map(slugOfCategory), ...facetValues.flatMap((id) => categorySlugOf(id) ?? [])];
}

/** The same for a noun and its plural. A stemmer would also take "snowboarding" for "snowboards". */
export function nounKeys(text: string): string[] {
  return splitWords(fold(text).replace(/(?<=\p{L})-(?=\p{L})/gu, '')).map((word) =>
    word
      .replace(/(?<=..[^s])s$/, '')
      .replace(/(?<=...)e$/, '')
      .replace(/(?<=...)y$/, 'i')
      .replace(/(?<=..)f$/, 'v'),
  );
}

/** Marks the products whose name or tags say that they are that thing, wherever their store files them. */
export const nounTag = memoize(10_000, (noun) => tag('noun', slugify(nounKeys(noun).join(''))));

/** "Leather Ankle Boot in Black" is a boot and an ankle boot, and "Boot Bag" is neither. */
export function nounTagsOf({ name, facetValues }: ProductRecord): string[] {
  const [phrase = ''] = name.split(/[,:|(]| (?:[-–—/]|for|with|in|by|of) /i, 1);
  const words = phrase.split(' ').filter((word) => /^\D{2,}$/.test(word));
  const endings = words.slice(-2).map((_, i, last) => last.slice(i).join(' '));
  const tags = facetValues.filter(({ facet }) => /^tags?$/i.test(facet)).map((value) => value.name);
  return [...new Set([...endings, ...tags].map(nounTag))];
}

/** A store's collection, as the directory keeps it. */
export interface StoreCollection {
  id: string;
  name: string;
  slug: string;
}

/** The collections that a category path passes through, from the top. */
export function collectionsOnPath(path: readonly string[]): Omit<StoreCollection, 'slug'>[] {
  const slugs = path.map(slugOfCategory);
  return path.map((name, depth) => ({ id: slugs.slice(0, depth + 1).join('/'), name }));
}

/** Those that its store put it in, and all above them. */
export function collectionIdsOf({ categories }: ProductRecord): string[] {
  return [...new Set(categories.flatMap(collectionsOnPath).map(({ id }) => id))];
}

export const parentOnPath = (id: string): string | undefined =>
  id.slice(0, Math.max(id.lastIndexOf('/'), 0)) || undefined;

/** Takes the shortest slug that is free: shirts, then men-shirts, then men-shirts-2. */
export function claimSlug(steps: readonly string[], taken: Set<string>): string {
  let slug = steps.map((_, i) => steps.slice(-1 - i).join('-')).find((candidate) => !taken.has(candidate));
  for (let n = 2; slug === undefined || taken.has(slug); n++) slug = `${steps.join('-')}-${n}`;
  taken.add(slug);
  return slug;
}
