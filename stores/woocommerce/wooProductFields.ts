import { z } from 'zod';
import { fields } from '../mapping/fields.ts';
import { looseList, looseText } from '../mapping/json.ts';
import type { Draft } from '../mapping/Mapping.ts';
import { cleanLabel } from '../mapping/text.ts';
import { wooAttributes, wooCategories, wooDescription, wooSlug, type WooAttribute } from './wooRules.ts';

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
