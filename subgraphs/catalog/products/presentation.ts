import { slugify } from '../text/slugify.ts';
import type { ProductRecord, VariantRecord } from './ProductRecord.ts';
import { currencyOf } from './Recipe.ts';

// What a product shows where its store said nothing.

export const slugOf = ({ slug, name }: { slug?: string; name: string }): string => slug ?? slugify(name);

export function variantNameOf(product: ProductRecord, { name, options }: VariantRecord): string {
  return name ?? (options.map(({ value }) => value).join(' / ') || product.name);
}

export function priceRangeOf(product: ProductRecord, variants: readonly VariantRecord[]) {
  const prices = variants.map(({ price }) => price);
  return { min: Math.min(...prices), max: Math.max(...prices), currencyCode: currencyOf(product) };
}
