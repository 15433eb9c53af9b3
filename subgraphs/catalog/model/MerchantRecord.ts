import { z } from 'zod';
import { profileSchema } from '../../../stores/merchants/merchant.ts';
import { englishTokensOf } from './analysis.ts';
import type { Place, SearchDocument } from './SearchDocument.ts';
import { slugify } from './text.ts';

export const merchantRecordSchema = profileSchema.extend({
  /** Its number in the flags. */
  number: z.int(),
  createdAt: z.iso.datetime(),
  /** A digest of the hours, lead time and capacity that were last passed on to availability. */
  terms: z.string().optional(),
  /** It was never upserted: products name it, and it is listed for as long as one of them is published. */
  implied: z.literal(true).optional(),
});

export type MerchantRecord = z.output<typeof merchantRecordSchema>;

export const slugOf = ({ slug, name }: Pick<MerchantRecord, 'slug' | 'name'>): string => slug ?? slugify(name);

/** What a product's document holds of its merchant. */
export type MerchantFields = Pick<SearchDocument, 'place' | 'merchantText'>;

export function placeOf({ location, deliveryRadiusMeters: reach }: MerchantRecord): Place | undefined {
  return location && (reach === undefined ? location : { ...location, reach });
}

export function merchantFieldsOf(record: MerchantRecord | null | undefined): MerchantFields | undefined {
  if (!record || record.implied) return undefined;
  return {
    place: placeOf(record),
    merchantText: englishTokensOf([record.name, ...record.facetValues.map(({ name }) => name)]),
  };
}
