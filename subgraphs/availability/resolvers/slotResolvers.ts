import type { z } from 'zod';
import { grantOf, requireMerchant } from '../../../platform/access/permissions.ts';
import { slotRulesInput } from '../../../platform/config/availabilityConfig.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { parseInput, storeIdOf } from '../../../platform/input.ts';
import { MAX_BATCH, writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import { SLOT, slotOf } from '../../../platform/time.ts';
import type { Context } from '../context.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { partySize, rangeAt, requestedSlot, slotAt, slotsAt, startOf } from '../slots/arguments.ts';
import type { Party } from '../slots/SlotPolicy.ts';
import { checkPush, pushSlots, slotUpdate } from '../slots/slotUpdates.ts';
import { checkProvider, productHoursInput, writeProductHours, writeRules } from '../slots/writeSettings.ts';
import { stockRefusal } from '../stock/Product.ts';
import { localMoment, parsing, WEEK_SCAN_COST, writeMerchantBatch } from './merchantResolvers.ts';

/** To judge a slot and complete its fields, which is done in the same turn. */
const WORK_PER_SLOT = 6;

const partyOf = (quantity: number | null | undefined, now: number): Party => ({
  quantity: parseInput(partySize, quantity, 'quantity'),
  now,
  askedAt: now,
});

/** Each entry replaces all of its merchant's rules. */
async function replaceRules({ records, providers }: Context, entries: z.output<typeof slotRulesInput>[]) {
  const outcomes = await writeRules(
    records,
    entries.map((entry) => ({ capacity: undefined, providerId: undefined, ...entry })),
  );
  await providers.pullFor(entries.filter((_, index) => outcomes[index]?.changed));
  return outcomes;
}

export const slotResolvers = {
  Mutation: {
    setSlotRules(_, { rules }, context) {
      const parse = parsing(slotRulesInput, (entry) => checkProvider(context.providers, entry));
      return writeMerchantBatch(context, 'rules', rules, parse, (entries) => replaceRules(context, entries));
    },
    setSlotAvailability(_, { slots }, context) {
      const parse = parsing(slotUpdate, (entry) => checkPush(entry, context.now));
      return writeMerchantBatch(context, 'slots', slots, parse, (entries) =>
        pushSlots(context.records, context.now, entries),
      );
    },
    setProductHours(_, { hours }, { records, weeks, lookups, notifier, caller }) {
      const parse = (input: unknown) => parseInput(productHoursInput, input);
      return writeBatch('hours', hours, parse, async (entries) => {
        const outcomes = await writeProductHours(records, weeks, lookups, grantOf(caller), entries);
        if (notifier.announceWritten('products', outcomes).length > 0) notifier.announceRestrictions();
        return outcomes;
      });
    },
    async recheckSlots(_, { merchantIds, at, until }, { providers, now }) {
      if (merchantIds.length > MAX_BATCH) throw new InvalidInput('merchantIds', `merchantIds: ${MAX_BATCH} at most`);
      const { first, last } = slotsAt(at, until, now);
      await providers.recheck(merchantIds, first, last);
      return true;
    },
  },

  Merchant: {
    async slots({ id }, { from, fromLocal, to, quantity }, context) {
      const { lookups, budget, now } = context;
      if (from && fromLocal) throw new InvalidInput('fromLocal', 'Give from or fromLocal, not both.');
      const start = from ?? (await localMoment(context, id, fromLocal, 'fromLocal'));
      const [{ first, last }, party] = [rangeAt(start, to, now), partyOf(quantity, now)];
      const calendar = await lookups.calendar(id, first, last);
      if (!calendar) return null;
      await budget.pace((last - first + 1) * WORK_PER_SLOT);
      return Array.from({ length: last - first + 1 }, (_, index) => {
        const slot = first + index;
        const offered = slot >= slotOf(now);
        const { free, remaining } = calendar.evaluate(slot, party, offered);
        const status = free ? 'FREE' : calendar.whyNotFree(slot, party, offered);
        return { start: new Date(slot * SLOT), end: new Date((slot + 1) * SLOT), available: free, status, remaining };
      });
    },
    async nextAvailable({ id }, { after, quantity }, { lookups, budget, now }) {
      await budget.pace(2 * WEEK_SCAN_COST);
      const slot = slotAt(after?.getTime() ?? now, now, 'after');
      return startOf(await lookups.nextFreeSlot(id, slot, partyOf(quantity, now)));
    },
    leadTimeMinutes: async ({ id }, _, { lookups }) => (await lookups.rules(id))?.leadTimeMinutes ?? 0,
    async slotRules({ id }, _, { caller, lookups }) {
      requireMerchant(caller, id);
      const rules = await lookups.rules(id);
      return rules ? { ...rules, leadTimeMinutes: rules.leadTimeMinutes ?? 0 } : null;
    },
  },

  Product: {
    async availability({ id }, { at, atLocal, quantity }, context) {
      const { lookups, now } = context;
      if (at && atLocal) throw new InvalidInput('atLocal', 'Give at or atLocal, not both.');
      const product = atLocal && (await lookups.product(id));
      const moment = product ? await localMoment(context, product.merchantId, atLocal, 'atLocal') : at;
      const { slot, party } = requestedSlot({ at: moment, quantity }, now);
      const availability = await lookups.availability(id, slot, party);
      // As in a search: who asks for 19:30 may not know that it has passed there.
      const hasPassed = atLocal && slot < slotOf(now);
      return availability && hasPassed ? { ...availability, slotFree: false, available: false } : availability;
    },
    async hours({ id }, _, { caller, lookups }) {
      const refusal = stockRefusal(grantOf(caller), storeIdOf(id), await lookups.product(id));
      if (refusal) throw refusal;
      return (await lookups.ownHours(id)) ?? null;
    },
  },
} satisfies Resolvers;
