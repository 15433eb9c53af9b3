import { merchantId, storeId } from '../../platform/ids.ts';
import { parseInput } from '../../platform/parseInput.ts';
import { DateTime } from '../../platform/subgraph/scalars.ts';
import { writeBatch } from '../../platform/subgraph/writeBatch.ts';
import { SLOT } from '../../platform/time.ts';
import type { Resolvers } from './generated/resolvers.ts';
import { endingAfter } from './merchants/closures.ts';
import { closureInput, setClosures } from './merchants/writeClosures.ts';
import { removeSchedules, scheduleInput, setSchedules } from './merchants/writeSchedules.ts';
import { readFlags } from './readFlags.ts';
import { slotAt } from './slots/slotAt.ts';
import { isVariantInStock, products } from './stock/Product.ts';
import { registerProducts } from './stock/registerProducts.ts';
import { retireVariants } from './stock/retireVariants.ts';
import { stockAdjustmentInput, stockLevelInput, writeStock } from './stock/writeStock.ts';

const slotFor = (at: Date | null | undefined, now: number, field = 'at') => slotAt(at?.getTime() ?? now, now, field);

export const resolvers: Resolvers = {
  DateTime,

  Query: {
    numbering: (_, __, { numbering }) => numbering(),
    flags: (_, { at, known }, context) => readFlags(context, slotFor(at, context.now), known),
    async registeredProducts(_, { cursor }, { space }) {
      const batch = await space.scanFields(products.key, cursor ?? undefined);
      return { ids: batch.fields.map(([id]) => id), cursor: batch.cursor };
    },
  },

  Mutation: {
    registerProducts: (_, registration, { space }) => registerProducts(space, registration),
    retireVariants: (_, args, { space }) => retireVariants(space, args.products).then(() => true),
    setSchedules: (_, { schedules }, { space, weeks }) =>
      writeBatch(
        'schedules',
        schedules,
        (input) => parseInput(scheduleInput, input),
        (entries) => setSchedules(space, weeks, entries),
      ),
    removeSchedules: (_, { merchantIds }, { space }) =>
      writeBatch(
        'merchantIds',
        merchantIds,
        (id) => parseInput(merchantId, id, 'merchantId'),
        (ids) => removeSchedules(space, ids),
      ),
    setClosures: (_, { closures }, { space, now }) =>
      writeBatch(
        'closures',
        closures,
        (input) => parseInput(closureInput, input),
        (entries) => setClosures(space, now, entries),
      ),
    setStock: (_, args, { space }) =>
      writeBatch(
        'levels',
        args.levels,
        (input) => parseInput(stockLevelInput, input),
        (entries) => writeStock(space, parseInput(storeId, args.storeId, 'storeId'), entries),
      ),
    adjustStock: (_, args, { space }) =>
      writeBatch(
        'adjustments',
        args.adjustments,
        (input) => parseInput(stockAdjustmentInput, input),
        (entries) => writeStock(space, parseInput(storeId, args.storeId, 'storeId'), entries),
      ),
  },

  Product: {
    availability: ({ id }, { at }, { lookups, now }) => lookups.availability(id, slotFor(at, now)),
  },

  Variant: {
    async inStock({ id }, _, { lookups }) {
      const variant = await lookups.variant(id);
      return variant ? isVariantInStock(variant) : null;
    },
    async stockLevels({ id }, _, { lookups }) {
      const variant = await lookups.variant(id);
      return variant?.levels.map(([location, quantity]) => ({ location, quantity })) ?? null;
    },
  },

  Merchant: {
    isOpen: ({ id }, { at }, { lookups, now }) => lookups.isOpen(id, slotFor(at, now)),
    async nextOpening({ id }, { after }, { lookups, now }) {
      const slot = await lookups.nextOpenSlot(id, slotFor(after, now, 'after'));
      return slot === null ? null : new Date(slot * SLOT);
    },
    schedule: async ({ id }, _, { lookups }) => (await lookups.merchant(id))?.schedule ?? null,
    async closures({ id }, _, { lookups, now }) {
      const closures = endingAfter((await lookups.merchant(id))?.closures ?? [], now);
      return closures.map(([from, to]) => ({ from: new Date(from), to: new Date(to) }));
    },
  },
};
