import { z } from 'zod';
import { storeId } from '../../../platform/ids.ts';
import { parseInput } from '../../../platform/parseInput.ts';
import { writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import { externalId, productSchema } from '../../../stores/product.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { externalIdOf, productIdOf } from '../products/identity.ts';
import { reconcile } from '../products/maintenance.ts';

const MAX_LISTED_IDS = 10_000;

const store = z.object({ id: storeId, name: z.string().trim().min(1, 'must not be empty').max(500) });
const revision = z.string().max(200).optional();

export const adminResolvers = {
  Query: {
    async externalIds(_, args, { catalog }) {
      const limit = parseInput(z.int().min(1).max(MAX_LISTED_IDS).default(1000), args.first, 'first');
      const after = args.after == null ? undefined : productIdOf(args.storeId, args.after);
      return (
        await catalog.engine.productIds({ storeId: parseInput(storeId, args.storeId, 'storeId'), after, limit })
      ).map(externalIdOf);
    },
  },

  Mutation: {
    upsertProducts: (_, args, { catalog }) =>
      writeBatch(
        'products',
        args.products,
        (product) => {
          parseInput(storeId, args.storeId, 'storeId');
          return parseInput(productSchema, product);
        },
        (products) =>
          catalog.writer.upsert(args.storeId, products, parseInput(revision, args.stockRevision, 'stockRevision')),
      ),

    deleteProducts: (_, args, { catalog }) =>
      writeBatch(
        'externalIds',
        args.externalIds,
        (id) => {
          parseInput(storeId, args.storeId, 'storeId');
          return parseInput(externalId, id, 'externalId');
        },
        (ids) => catalog.writer.remove(args.storeId, ids),
      ),

    reconcile: (_, __, { catalog }) => reconcile(catalog),

    upsertStores: (_, args, { catalog }) =>
      writeBatch(
        'stores',
        args.stores,
        (input) => parseInput(store, input),
        async (stores) => {
          const changed = await catalog.directory.rename('store', new Map(stores.map(({ id, name }) => [id, name])));
          return stores.map(({ id }) => ({ id, changed: changed.has(id) }));
        },
      ),
  },
} satisfies Resolvers;
