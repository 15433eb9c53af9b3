import { memoize } from '../../../platform/async/caching.ts';
import { facetOf } from './facets.ts';
import type { ProductRecord } from './ProductRecord.ts';
import type { Offers } from './SearchDocument.ts';
import { slugify } from './text.ts';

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
export function categorySlugsOf(record: ProductRecord, { facetValues }: Offers): Set<string> {
  const slugs = new Set<string>();
  for (const path of record.categories) for (const name of path) slugs.add(slugOfCategory(name));
  for (const slug of facetValues.map(categorySlugOf)) if (slug !== undefined) slugs.add(slug);
  return slugs;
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
  if (categories.length === 0) return [];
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
