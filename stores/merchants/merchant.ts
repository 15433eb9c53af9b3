import zoneAt from '@photostructure/tz-lookup';
import { z } from 'zod';
import { merchantId } from '../../platform/input.ts';
import { facetValue, image, label, list, optionalText, pageUrl } from '../product.ts';

/** Half way round the Earth. */
const MAX_DELIVERY_METERS = 20_040_000;

const degrees = (most: number) => {
  const rule = `must be from -${most} to ${most}`;
  return z.number(rule).min(-most, rule).max(most, rule);
};

export const pointSchema = z.object({ lat: degrees(90), lng: degrees(180) });

/** What the catalog keeps of a merchant. */
export const profileSchema = z.object({
  id: merchantId,
  name: label(500),
  slug: optionalText(1000),
  description: optionalText(20_000),
  url: pageUrl.optional(),
  image: image.optional(),
  address: optionalText(1000),
  location: pointSchema.optional(),
  deliveryRadiusMeters: z
    .number()
    .min(0, 'must not be negative')
    .max(MAX_DELIVERY_METERS, `must be ${MAX_DELIVERY_METERS} at most`)
    .optional(),
  facetValues: list(facetValue, 250),
  popularity: z.int().min(0).max(1000).optional(),
});

/** A merchant as any source gives it, in the shape of `MerchantInput`. It is availability that judges its hours. */
export const merchantSchema = profileSchema
  .extend({
    timeZone: optionalText(64),
    openingHours: optionalText(2000),
    hoursUnknown: z.boolean().optional(),
    country: optionalText(100),
    region: optionalText(100),
    leadTimeMinutes: z.int32().optional(),
    slotCapacity: z.int32().optional(),
  })
  .refine(({ deliveryRadiusMeters, location }) => deliveryRadiusMeters === undefined || location, {
    path: ['location'],
    error: 'must be given where there is a delivery radius',
  })
  .refine(({ openingHours, timeZone, location }) => openingHours === undefined || (timeZone ?? location), {
    path: ['timeZone'],
    error: 'must be given where there are opening hours and no location',
  })
  .refine(({ openingHours, hoursUnknown }) => openingHours === undefined || !hoursUnknown, {
    path: ['hoursUnknown'],
    error: 'must not be true where there are opening hours',
  });

export type Merchant = z.output<typeof merchantSchema>;

/** Its own, or for hours without one that of its location, from a coarse map that can err near a border. */
export function timeZoneOf({ timeZone, openingHours, hoursUnknown, location }: Merchant): string | undefined {
  return timeZone ?? (location && (openingHours ?? hoursUnknown) ? zoneAt(location.lat, location.lng) : undefined);
}

/** What is left of a merchant whose hours cannot be used. A row that gave only a time zone said nothing of its hours. */
export function withoutHours({ openingHours, timeZone: _, country: __, region: ___, ...rest }: Merchant): Merchant {
  return openingHours === undefined ? rest : { ...rest, hoursUnknown: true };
}
