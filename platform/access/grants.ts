import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { merchantId, storeId, storeIdOf } from '../input.ts';

export const PERMISSIONS = ['READ', 'CATALOG', 'AVAILABILITY', 'ORDERS', 'SCHEMA', 'KEYS', 'SEARCHABLE'] as const;
export type Permission = (typeof PERMISSIONS)[number];

/** What an admin key may do. It reaches its stores and its merchants, or everything where both lists are left out. */
export const grantSchema = z.object({
  permissions: z.array(z.enum(PERMISSIONS)),
  storeIds: z.array(z.string()).optional(),
  merchantIds: z.array(z.string()).optional(),
  subgraphs: z.array(z.string()).optional(),
});
export type Grant = z.output<typeof grantSchema>;

/** That of STOREWEAVE_ADMIN_KEY. */
export const FULL_GRANT: Grant = { permissions: [...PERMISSIONS] };

export const coversAllStores = ({ storeIds, merchantIds }: Grant): boolean => !storeIds && !merchantIds;

/** Whether the grant reaches a store as a whole, and not only some of its merchants. */
export function coversStore(grant: Grant, storeId: string): boolean {
  return coversAllStores(grant) || (grant.storeIds?.includes(storeId) ?? false);
}

/**
 * A store's merchants are `STORE` and `STORE:anything`. It goes by the id and not by whose products name the merchant,
 * since a store could then take over any merchant by naming it.
 */
export function coversMerchant(grant: Grant, merchantId: string): boolean {
  return coversStore(grant, storeIdOf(merchantId)) || (grant.merchantIds?.includes(merchantId) ?? false);
}

export const coversSubgraph = ({ subgraphs }: Grant, name: string): boolean => subgraphs?.includes(name) ?? true;

/** Something that `other` may do and `grant` may not, in words. Nothing where `grant` holds all of it. */
export function excessOf(other: Grant, grant: Grant): string | undefined {
  const missing = (what: string, items: string[] | undefined, isCovered: (item: string) => boolean) =>
    (items ?? []).filter((item) => !isCovered(item)).map((item) => `the ${what} ${item}`);
  return [
    ...missing('permission', other.permissions, (name) => grant.permissions.some((own) => own === name)),
    ...(coversAllStores(other) && !coversAllStores(grant) ? ['every store'] : []),
    ...missing('store', other.storeIds, (id) => coversStore(grant, id)),
    ...missing('merchant', other.merchantIds, (id) => coversMerchant(grant, id)),
    ...(!other.subgraphs && grant.subgraphs ? ['every subgraph'] : []),
    ...missing('subgraph', other.subgraphs, (name) => coversSubgraph(grant, name)),
  ][0];
}

/** Where the catalog says which key has changed. */
export const KEY_CHANGES = 'catalog.adminKeys';

/** The prefix lets a secret scanner find a key that has leaked. */
const FORMAT = /^swk_([\da-f]{16})_[\da-f]{64}$/;

export function newKey(): { id: string; key: string } {
  const id = randomBytes(8).toString('hex');
  return { id, key: `swk_${id}_${randomBytes(32).toString('hex')}` };
}

/** Nothing, where `newKey` cannot have made it. */
export const idOfKey = (key: string): string | undefined => FORMAT.exec(key)?.[1];

export const idOfConfiguredKey = (name: string): string => `config:${name}`;

/** A stored key is 256 random bits, so a slow hash would add nothing. */
export const hashOfKey = (key: string): string => createHash('sha256').update(key).digest('hex');

/** The grant travels to subgraphs in a header, and Node takes 16 kB of those. */
const MAX_GRANT_BYTES = 8000;

const limit = (item: z.ZodString) => z.array(item).min(1, 'must not be empty: leave it out instead').optional();

/** What an operator says of a key, in the config or through the admin API. */
export const keySettings = z
  .strictObject({
    name: z
      .string('must be given')
      .trim()
      .min(1, 'must not be empty')
      .max(200, 'must be 200 characters at most')
      .describe('Tells it from other keys.'),
    permissions: z.array(z.enum(PERMISSIONS)).min(1, 'must not be empty').describe('What it may do.'),
    storeIds: limit(storeId).describe('Limits it to these stores.'),
    merchantIds: limit(merchantId).describe('Limits it to these merchants.'),
    subgraphs: limit(z.string().min(1, 'must not be empty').max(100)).describe(
      'Limits it to the admin fields of these subgraphs.',
    ),
  })
  .refine(
    ({ permissions, storeIds, merchantIds, subgraphs }) =>
      Buffer.byteLength(JSON.stringify([permissions, storeIds, merchantIds, subgraphs])) <= MAX_GRANT_BYTES,
    { error: `a key's lists hold ${MAX_GRANT_BYTES} bytes at most: name a store in the place of its merchants` },
  );
export type KeySettings = z.output<typeof keySettings>;
