import { parseInput } from '../../../platform/input.ts';
import { parseLocalTime } from '../../../platform/localTime.ts';
import { slotOf } from '../../../platform/time.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { registerMerchants } from '../registration/merchants.ts';
import { registerProducts, retireVariants } from '../registration/products.ts';
import { closeUnknown, reopenUnknown } from '../registration/recovery.ts';
import { partySize, slotsAt } from '../slots/arguments.ts';
import { stockChangesAfter } from '../stock/changeLog.ts';
import { products } from '../stock/Product.ts';
import { lastSaleSerial } from '../stock/sales.ts';

/** What the catalog asks. */
export const catalogResolvers = {
  Query: {
    numbering: (_, __, { numbering }) => numbering(),
    flags(_, { at, until, local, quantity, askedAt, known }, context) {
      const { first, last } = slotsAt(at, until, context.now);
      const party = { quantity: parseInput(partySize, quantity, 'quantity'), askedAt: askedAt?.getTime() };
      // Of a range that has begun, only what is left counts.
      const next = askedAt ? Math.min(Math.max(first, slotOf(askedAt.getTime())), last) : first;
      const query = { ...party, first: next, last, local: parseLocalTime(local, 'local') };
      return context.flags.read(query, known, context.numbering);
    },
    stockChanges: (_, { after }, { records }) => stockChangesAfter(records, after),
    lastSaleSerial: (_, __, { records }) => lastSaleSerial(records.space),
    unrestricted: (_, { expected }, { flags }) => flags.unrestricted(expected),
    async registeredProducts(_, { cursor }, { records }) {
      const batch = await records.space.scanFields(products.key, cursor ?? undefined);
      return { ids: batch.fields.map(([id]) => id), cursor: batch.cursor };
    },
  },

  Mutation: {
    registerProducts: (_, args, { records, inventory }) => registerProducts(records, inventory, args),
    registerMerchants: (_, args, { records, weeks, notifier }) => registerMerchants(records, weeks, notifier, args),
    retireVariants: (_, args, { records, inventory }) =>
      retireVariants(records, inventory, args.products).then(() => true),
    closeUnknown: (_, args, { records }) => closeUnknown(records, args),
    reopenUnknown: (_, __, { records, inventory, notifier }) => reopenUnknown(records, inventory, notifier),
  },
} satisfies Resolvers;
