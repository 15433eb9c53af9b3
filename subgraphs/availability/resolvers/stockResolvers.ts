import { z } from 'zod';
import { grantOf } from '../../../platform/access/permissions.ts';
import { foreignId, parseInput, storeId, storeIdOf } from '../../../platform/input.ts';
import { writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import type { Change } from '../changes/ProductWatcher.ts';
import type { Context } from '../context.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { productOf, stockRefusal } from '../stock/Product.ts';
import {
  stockAdjustmentInput,
  type StockEntry,
  stockLevelInput,
  untrackedInput,
  writeStock,
} from '../stock/writeStock.ts';

const MAX_FOLLOWED = 1000;
const followed = z.object({
  productIds: z.array(foreignId(330)).min(1, 'must not be empty').max(MAX_FOLLOWED, `must be ${MAX_FOLLOWED} at most`),
});

export const changeResolvers = {
  Subscription: {
    availabilityChanged: {
      subscribe(_, args, { caller: { channel, client }, watcher }) {
        const { productIds } = parseInput(followed, args);
        // A product of another channel sends no events, like one that does not exist.
        return watcher.watch(
          new Set(productIds.filter((id) => channel?.storeIds.includes(storeIdOf(id)) ?? true)),
          client,
        );
      },
      resolve: (change: Change) => change,
    },
  },

  AvailabilityChange: {
    product: ({ productId, availability }) => availability && { id: productId },
  },
} satisfies Resolvers;

function writeLevels(
  { records, inventory, caller }: Context,
  store: string,
  argument: string,
  inputs: readonly unknown[],
  schema: z.ZodType<StockEntry>,
) {
  const parse = (input: unknown) => parseInput(schema, input);
  return writeBatch(argument, inputs, parse, (entries) =>
    writeStock(records, inventory, grantOf(caller), parseInput(storeId, store, 'storeId'), entries),
  );
}

/** For the admin API. Throws where the key does not reach the variant. */
async function stockOf({ caller, lookups }: Context, variantId: string) {
  const refusal = stockRefusal(grantOf(caller), storeIdOf(variantId), await lookups.product(productOf(variantId)));
  if (refusal) throw refusal;
  return lookups.stock(variantId);
}

export const stockResolvers = {
  Mutation: {
    setStock: (_, args, context) => writeLevels(context, args.storeId, 'levels', args.levels, stockLevelInput),
    untrackStock: (_, args, context) =>
      writeLevels(context, args.storeId, 'variantIds', args.variantIds, untrackedInput),
    adjustStock: (_, args, context) =>
      writeLevels(context, args.storeId, 'adjustments', args.adjustments, stockAdjustmentInput),
  },

  Variant: {
    async inStock({ id }, _, { lookups }) {
      const stock = await lookups.stock(id);
      return stock ? stock.available() > 0 : null;
    },
    async stockLevels({ id }, _, context) {
      const variant = (await stockOf(context, id))?.variant;
      if (!variant || variant.stockUnknown) return null;
      return variant.levels.map(([location, quantity]) => ({ location, quantity }));
    },
    reservedStock: async ({ id }, _, context) =>
      (await stockOf(context, id))?.reserved.reduce((sum, { quantity }) => sum + quantity, 0) ?? null,
  },
} satisfies Resolvers;
