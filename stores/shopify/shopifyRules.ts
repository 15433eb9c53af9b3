import { facet, fields } from '../mapping/fields.ts';
import type { Draft, VariantDraft } from '../mapping/Mapping.ts';
import { categoryPath, fold } from '../mapping/text.ts';

/** Shopify gives a product without options one all the same: "Title", with the value "Default Title". */
export function shopifyOptions(pairs: readonly (readonly [name: string, value: string])[]): VariantDraft['options'] {
  return fields(pairs.filter(([name, value]) => !/^titledefault(title)?$/.test(fold((name || 'Title') + value))));
}

/** No export holds a store's collections, so the standard category stands in for them, or else the product's type. */
export function shopifyGrouping(
  category: string,
  type: string,
  tags: string[],
): Pick<Draft, 'categories' | 'facetValues'> {
  const isNamed = !/^(uncategorized|\d*|gid:.*|[a-z]{2}(-\d+)+)$/i.test(category);
  return {
    categories: [categoryPath(isNamed ? category : type)],
    facetValues: [...facet('Type', [type]), ...facet('Tag', tags)],
  };
}
