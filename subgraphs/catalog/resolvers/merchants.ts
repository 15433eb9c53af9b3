import { z } from 'zod';
import { requireMerchant, requirePermission } from '../../../platform/access/permissions.ts';
import { merchantId, parseInput, storeId, storeIdOf } from '../../../platform/input.ts';
import { writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import { merchantSchema } from '../../../stores/merchants/merchant.ts';
import type { Context, MerchantModel } from '../context.ts';
import { upsertedMerchantIds } from '../engine/records.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { type MerchantRecord, slugOf } from '../model/MerchantRecord.ts';
import { tag } from '../model/SearchDocument.ts';
import { findMerchantBySlug, searchMerchants } from '../search/merchants.ts';
import type { SearchDeps } from '../semantic/Refinement.ts';
import type { Writer } from '../write/Writer.ts';
import { connectionFields, failureOfScroll, productConnection } from './connections.ts';
import { idsPerPage } from './scalars.ts';

/** One that the channel shows, and that was upserted, is a store, or has a published product. */
async function findMerchant(
  engine: SearchEngine,
  { merchantIsShown, merchantRecords, names }: Context,
  id: string,
): Promise<MerchantModel | null> {
  const [isShown, record] = await Promise.all([merchantIsShown.load(id), merchantRecords.load(id)]);
  if (!isShown) return null;
  if (record && !record.implied) return { id, record };
  const isKnown = (await names.store.load(id)) !== null || (await engine.tagsInUse([tag('merchant', id)])).size > 0;
  return isKnown ? { id } : null;
}

const modelOf = (record: MerchantRecord): MerchantModel => ({ id: record.id, record });

/** A field of the record, which is null for a merchant that has none, such as a store. */
function ofRecord<Value>(read: (record: MerchantRecord, context: Context) => Value | undefined) {
  return ({ id, record }: MerchantModel, _: unknown, context: Context) => {
    const field = (found: MerchantRecord | null) => (found && read(found, context)) ?? null;
    return record ? field(record) : context.merchantRecords.load(id).then(field);
  };
}

async function namedBy(id: string, { merchantRecords, names }: Context): Promise<{ name: string; slug?: string }> {
  const [record, own, store] = await Promise.all([
    merchantRecords.load(id),
    names.merchant.load(id),
    names.store.load(id),
  ]);
  return record ?? { name: own ?? store ?? id };
}

export const merchantResolvers = ({ engine, searches }: { engine: SearchEngine; searches: SearchDeps }) =>
  ({
    Query: {
      searchMerchants: (_, args, context) =>
        searchMerchants({ engine, pager: searches.pager }, context, args).then(
          (page) => ({ __typename: 'MerchantConnection' as const, ...page }),
          (error: unknown) => failureOfScroll(error, context),
        ),

      merchant: (_, { id }, context) => findMerchant(engine, context, id),
      async merchantBySlug(_, { slug }, context) {
        const record = await findMerchantBySlug({ engine, pager: searches.pager }, context, slug);
        return record ? modelOf(record) : null;
      },
    },

    Merchant: {
      __resolveReference: async ({ id }, { merchantIsShown }) => ((await merchantIsShown.load(id)) ? { id } : null),
      name: ({ id, record }, _, context) => record?.name ?? namedBy(id, context).then(({ name }) => name),
      slug: ({ id, record }, _, context) => (record ? slugOf(record) : namedBy(id, context).then(slugOf)),
      description: ofRecord(({ description }) => description),
      url: ofRecord(({ url }) => url),
      image: ofRecord(({ id, image }) => image && { ...image, storeId: storeIdOf(id) }),
      async imageUrl({ id, record }, _, { images, merchantRecords }) {
        const { image } = record ?? (await merchantRecords.load(id)) ?? {};
        return image ? images.of(storeIdOf(id), image.url) : null;
      },
      address: ofRecord(({ address }) => address),
      location: ofRecord(({ location }) => location),
      deliveryRadiusMeters: ofRecord(({ deliveryRadiusMeters }) => deliveryRadiusMeters),
      async facetValues({ id, record }, _, { facets, merchantRecords }) {
        const found = record ?? (await merchantRecords.load(id));
        return found ? facets.ofProduct(found) : [];
      },
      products: ({ id }, args, context) =>
        productConnection(searches, context, { ...args, input: { ...args.input, merchantIds: [id] } }),
    },

    MerchantConnection: {
      ...connectionFields,
      edges: (page) => page.found.map((found) => ({ ...found, page })),
      nodes: ({ found }) => found.map(({ record }) => modelOf(record)),
    },

    MerchantEdge: {
      cursor: ({ page, position }) => page.cursorAt(position),
      node: ({ record }) => modelOf(record),
      distanceMeters: ({ distance }) => distance ?? null,
    },
  }) satisfies Resolvers;

const listing = z.object({ storeId, first: idsPerPage, after: z.string().optional() });

export const merchantAdminResolvers = ({ engine, writer }: { engine: SearchEngine; writer: Writer }) =>
  ({
    Query: {
      merchantIds: (_, args) => upsertedMerchantIds(engine, parseInput(listing, args)),
    },
    Mutation: {
      upsertMerchants: (_, args, { caller }) =>
        writeBatch(
          'merchants',
          args.merchants,
          (input) => {
            requireMerchant(caller, input.id);
            const merchant = parseInput(merchantSchema, input);
            const { timeZone, openingHours, hoursUnknown, leadTimeMinutes, slotCapacity } = merchant;
            if (hoursUnknown || (timeZone ?? openingHours ?? leadTimeMinutes ?? slotCapacity) !== undefined)
              requirePermission(caller, 'AVAILABILITY');
            return merchant;
          },
          (merchants) => writer.upsertMerchants(merchants, { keepEdits: args.keepEdits ?? false }),
        ),

      deleteMerchants: (_, args, { caller }) =>
        writeBatch(
          'ids',
          args.ids,
          (id) => {
            requireMerchant(caller, id);
            return parseInput(merchantId, id, 'id');
          },
          (ids) => writer.removeMerchants(ids),
        ),
    },
  }) satisfies Resolvers;
