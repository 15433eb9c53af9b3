import type { Pricing } from '../model/prices.ts';
import type { ProductRecord, VariantRecord } from '../model/ProductRecord.ts';
import { outlineOf } from '../model/storedRecord.ts';

/** Some variants of a product, one at least. */
export interface Offer {
  variants: () => VariantRecord[];
  /** Those of the variants. Equal ones may be given once. */
  pricings: () => Pricing[];
}

export const offerOf = (variants: VariantRecord[]): Offer => ({ variants: () => variants, pricings: () => variants });

/** Nothing where no variant passes. The record's variants are parsed only once they are asked for. */
export function offerWhere(record: ProductRecord, passes: (variantNumber: number) => boolean): Offer | undefined {
  const { priceGroups } = outlineOf(record);
  const isOffered = ({ numbers }: { numbers: number[] }) => numbers.some(passes);
  if (!priceGroups.some(isOffered)) return undefined;
  let variants: VariantRecord[] | undefined;
  return {
    variants: () => (variants ??= record.variants.filter(({ number }) => passes(number))),
    pricings: () => priceGroups.filter(isOffered),
  };
}
