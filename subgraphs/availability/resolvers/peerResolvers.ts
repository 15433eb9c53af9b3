import { z } from 'zod';
import { parseInput } from '../../../platform/input.ts';
import { parseLocalTime } from '../../../platform/localTime.ts';
import { MAX_BATCH } from '../../../platform/subgraph/writeBatch.ts';
import { slotOf } from '../../../platform/time.ts';
import type { Context } from '../context.ts';
import type { QueryVariantStatesArgs, Resolvers, SlotState, VariantState } from '../generated/resolvers.ts';
import { findShoppersHold } from '../holds/Hold.ts';
import { registerMerchants } from '../registration/merchants.ts';
import { registerProducts, retireVariants } from '../registration/products.ts';
import { closeUnknown, reopenUnknown } from '../registration/recovery.ts';
import { partySize, type RequestedSlot, requestedSlot, slotsAt, startOf } from '../slots/arguments.ts';
import { stockChangesAfter } from '../stock/Inventory.ts';
import { MAX_QUANTITY, productOf, products } from '../stock/Product.ts';
import { reservationIdOf } from '../stock/Reservations.ts';
import { lastSaleSerial, sales, stockMarkOf } from '../stock/sales.ts';
import { hasStockLimit } from '../stock/Stock.ts';
import { peerKey } from './holdResolvers.ts';
import { WEEK_SCAN_COST } from './merchantResolvers.ts';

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

/** As `holdSlotByKey` would find it: the shopper's own hold counts as free places, and has met the lead time. */
async function slotStateOf(
  { records, lookups }: Context,
  merchantId: string,
  { slot, party }: RequestedSlot,
  { productId, shopperIds }: { productId?: string; shopperIds?: readonly string[] | null },
): Promise<SlotState | null> {
  const [calendar, isOffered] = await Promise.all([
    lookups.calendar(merchantId, slot, slot),
    lookups.withinOwnHours(productId, slot, slot),
  ]);
  if (!calendar) return null;
  const held = (await findShoppersHold(records, calendar.dayOf(slot), slot, shopperIds ?? [], party.now))?.quantity;
  const { open, remaining: left } = calendar.evaluate(
    slot,
    held ? { ...party, askedAt: undefined } : party,
    isOffered(slot),
  );
  const remaining = open && left !== null ? left + (held ?? 0) : left;
  const free = open && party.quantity <= (remaining ?? Infinity);
  // The next opening is a time to name, so the lead time applies to it.
  const later = { ...party, askedAt: party.now };
  const nextOpening = free ? null : startOf(await lookups.nextFreeSlot(merchantId, slot + 1, later, productId));
  const timeZone = (await lookups.merchant(merchantId))?.schedule?.timeZone;
  return { open, free, remaining, held, nextOpening, timeZone };
}

/** All that checkout needs to know of whether some variants can be bought. Null for one that is not registered. */
async function variantStatesOf(
  context: Context,
  { variants, shopperIds, reservations: ownKeys }: QueryVariantStatesArgs,
): Promise<(VariantState | null)[]> {
  const { records, lookups, budget, now } = context;
  // Any of them may need a search for the next opening.
  await budget.pace(variants.length * WEEK_SCAN_COST);
  const ownIds = ownKeys?.map(reservationIdOf);
  const stocks = await Promise.all(variants.map(({ variantId }) => lookups.stock(variantId)));
  const sold = await records.getMany(
    sales,
    stocks.map((stock) => stock?.id ?? ''),
  );
  const reading = variants.map(async ({ variantId, ...when }, index) => {
    const [product, stock] = [await lookups.product(productOf(variantId)), stocks[index]];
    if (!product || !stock) return null;
    const { id: productId, merchantId } = product;
    const slot = await slotStateOf(context, merchantId, requestedSlot(when, now), { productId, shopperIds });
    if (!slot) return null;
    return {
      quantity: hasStockLimit(stock.variant) ? Math.min(stock.available(ownIds), MAX_QUANTITY) : null,
      stockId: stock.id,
      stockMark: stockMarkOf(stock, sold[index]),
      merchantId,
      slot,
    };
  });
  return Promise.all(reading);
}

const TOO_MANY = `a batch holds ${MAX_BATCH} entries at most`;

const batch = z.array(z.unknown()).max(MAX_BATCH, TOO_MANY);
const soldLine = z.object({ variantId: z.string(), quantity: z.int().min(0), stockMark: z.number().optional() });
const order = z.object({
  key: peerKey,
  lines: z.array(soldLine).max(MAX_BATCH, TOO_MANY),
  reservation: peerKey.optional(),
  hosted: z.boolean().optional(),
});
const reservation = z.object({
  key: peerKey,
  lines: z.array(z.object({ variantId: z.string(), quantity: z.int().min(1) })).max(MAX_BATCH, TOO_MANY),
});

/** What checkout asks, except for holds. */
export const checkoutResolvers = {
  Query: {
    variantStates(_, args, context) {
      parseInput(batch, args.variants, 'variants');
      return variantStatesOf(context, args);
    },
    merchantStates(_, { merchants, shopperIds }, context) {
      parseInput(batch, merchants, 'merchants');
      return Promise.all(
        merchants.map(async (one) =>
          slotStateOf(context, one.merchantId, requestedSlot(one, context.now), { shopperIds }),
        ),
      );
    },
  },

  Mutation: {
    reserveStock(_, args, { reservations }) {
      const { key, lines } = parseInput(reservation, args);
      return reservations.reserve(key, lines);
    },
    releaseStock: (_, { key }, { reservations }) => reservations.release(parseInput(peerKey, key, 'key')),
    lowerStock: (_, { placedAt, ...args }, { reservations }) =>
      reservations.confirm({ ...parseInput(order, args), placedAt: placedAt?.getTime() }),
    returnStock(_, { placedAt, ...args }, { reservations }) {
      const { key, lines } = parseInput(reservation, args);
      return reservations.giveBack(key, lines, placedAt.getTime());
    },
  },
} satisfies Resolvers;
