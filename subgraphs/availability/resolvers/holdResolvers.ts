import { z } from 'zod';
import { coversAllStores, coversMerchant } from '../../../platform/access/grants.ts';
import { grantOf, requireMerchant } from '../../../platform/access/permissions.ts';
import { shopperOf } from '../../../platform/access/shoppers.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { foreignId, instant, merchantId, parseInput } from '../../../platform/input.ts';
import type { Caller } from '../../../platform/subgraph/Subgraph.ts';
import { errorResult, invalidInputError } from '../../../platform/subgraph/writeBatch.ts';
import { DAY, SECOND, SLOT } from '../../../platform/time.ts';
import type { Context } from '../context.ts';
import type { HoldState, Resolvers } from '../generated/resolvers.ts';
import { findHold, findHoldByKey, type Hold, listHolds, slotOfHold, stateOf } from '../holds/Hold.ts';
import { type HoldRequest, noSuchMerchant, release, type Transition } from '../holds/Holds.ts';
import { HoldLimit, SlotNotFree } from '../holds/limits.ts';
import { partySize, rangeAt, slotAt, startOf } from '../slots/arguments.ts';

const holdNotFound = errorResult('HoldNotFoundError', 'HOLD_NOT_FOUND_ERROR');
const forbidden = errorResult('ForbiddenError', 'FORBIDDEN_ERROR');
const holdEnded = errorResult('HoldEndedError', 'HOLD_ENDED_ERROR');
const holdLimit = errorResult('HoldLimitError', 'HOLD_LIMIT_ERROR');
const slotClosed = errorResult('SlotClosedError', 'SLOT_CLOSED_ERROR');
const slotFull = errorResult('SlotFullError', 'SLOT_FULL_ERROR');

const HOLD_NOT_FOUND = holdNotFound({ message: 'There is no such hold.' });

export const peerKey = foreignId(500);

const wanted = z.object({ merchantId, start: instant, quantity: partySize });
const wantedByKey = wanted.extend({
  key: peerKey,
  seconds: z
    .int()
    .min(1)
    .max(DAY / SECOND)
    .optional(),
  shopperIds: z.array(z.string()).default([]),
  client: z.string().optional(),
});

const shown = (hold: Hold) => ({ __typename: 'SlotHold', ...hold }) as const;

/** The hold where it is in one of these states, and otherwise what has become of it. */
function expecting(states: HoldState[], hold: Hold, now: number) {
  const state = stateOf(hold, now);
  if (states.includes(state)) return shown(hold);
  return holdEnded({ message: `The hold ${state === 'EXPIRED' ? 'has' : 'has been'} ${state.toLowerCase()}.`, state });
}

function manages(caller: Caller, merchant: string): boolean {
  const grant = grantOf(caller);
  return grant.permissions.includes('AVAILABILITY') && coversMerchant(grant, merchant);
}

async function answerHold(context: Context, read: () => Promise<HoldRequest> | HoldRequest) {
  let request: HoldRequest | undefined;
  try {
    request = await read();
    const { merchantId: id, slot } = request;
    const withinHours = await context.lookups.isOpen(id, slot);
    if (withinHours === null) throw noSuchMerchant(id);
    await context.providers.recheck([id], slot, slot);
    return shown(await context.holds.take(request, withinHours));
  } catch (error) {
    if (error instanceof InvalidInput) return invalidInputError(error);
    if (error instanceof HoldLimit) return holdLimit({ message: error.message });
    if (error instanceof SlotNotFree && request) return notFreeError(context, request, error);
    throw error;
  }
}

async function notFreeError({ lookups, now }: Context, request: HoldRequest, { availability }: SlotNotFree) {
  const { merchantId: id, slot, quantity } = request;
  const nextAvailable = startOf(await lookups.nextFreeSlot(id, slot + 1, { quantity, now, askedAt: now }));
  if (!availability.open) {
    const message = 'This slot is not on offer: it is past, too soon, or the merchant is closed.';
    return slotClosed({ message, nextAvailable });
  }
  const remaining = availability.remaining ?? 0;
  const message = `This slot has ${remaining} ${remaining === 1 ? 'place' : 'places'} left, too few for ${quantity}.`;
  return slotFull({ message, remaining, nextAvailable });
}

/** Another shopper's or channel's hold is reported as missing. */
async function findOwn({ records, caller, channelMerchants }: Context, id: string): Promise<Hold | undefined> {
  const hold = await findHold(records, id);
  if (!hold || !(await channelMerchants.isIn(caller.channel, hold.merchantId))) return undefined;
  const isHolder = hold.shopperId === undefined || hold.shopperId === shopperOf(caller)?.id;
  return isHolder || manages(caller, hold.merchantId) ? hold : undefined;
}

/** A key for some merchants gets the same answer for another's hold as for one that is not there. */
async function changeAsOperator(context: Context, id: string, from: HoldState[], to: 'CONFIRMED' | 'CANCELLED') {
  const { records, caller } = context;
  const hold = await findHold(records, id);
  const grant = grantOf(caller);
  if (hold ? !coversMerchant(grant, hold.merchantId) : !coversAllStores(grant))
    return forbidden({ message: 'This key reaches no such hold.' });
  if (!hold) return HOLD_NOT_FOUND;
  const changed = await context.holds.change(hold, (state) => (from.includes(state) ? to : undefined));
  return expecting([to], changed, context.records.clock());
}

async function changeByKey(context: Context, key: string, next: Transition) {
  const hold = await findHoldByKey(context.records, parseInput(peerKey, key, 'key'));
  return hold ? context.holds.change(hold, next, key) : null;
}

export const holdResolvers = {
  Query: {
    slotHold: async (_, { id }, context) => (await findOwn(context, id)) ?? null,
  },

  Mutation: {
    holdSlot: (_, args, context) =>
      answerHold(context, async () => {
        const { caller, channelMerchants, now } = context;
        const { start, ...request } = parseInput(wanted, args);
        const slot = slotAt(start, now, 'start');
        if (!(await channelMerchants.isIn(caller.channel, request.merchantId)))
          throw noSuchMerchant(request.merchantId);
        // An operator takes bookings for others, and is held to no limit.
        if (manages(caller, request.merchantId)) return { ...request, slot, shopperIds: [] };
        const shopper = shopperOf(caller);
        return { ...request, slot, shopperIds: shopper ? [shopper.id] : [], client: caller.client };
      }),
    async releaseHold(_, { id }, context) {
      const hold = await findOwn(context, id);
      if (!hold) return HOLD_NOT_FOUND;
      const changed = await context.holds.change(hold, release);
      return expecting(['RELEASED', 'EXPIRED'], changed, context.records.clock());
    },
    confirmHold: (_, { id }, context) => changeAsOperator(context, id, ['HELD'], 'CONFIRMED'),
    cancelHold: (_, { id }, context) => changeAsOperator(context, id, ['HELD', 'CONFIRMED'], 'CANCELLED'),

    holdSlotByKey: (_, { input }, context) =>
      answerHold(context, () => {
        const { start, ...request } = parseInput(wantedByKey, input);
        return { ...request, slot: slotAt(start, context.now, 'start') };
      }),
    confirmHoldByKey: (_, { key }, context) =>
      changeByKey(context, key, (state) => (state === 'CANCELLED' ? undefined : 'CONFIRMED')),
    releaseHoldByKey: (_, { key, cancel }, context) =>
      changeByKey(context, key, (state, hold) => {
        if (state === 'HELD' && hold.key === key) return 'RELEASED';
        return state === 'CONFIRMED' && cancel ? 'CANCELLED' : undefined;
      }),
  },

  SlotHold: {
    merchant: (hold) => ({ id: hold.merchantId }),
    start: ({ id }) => new Date(slotOfHold(id) * SLOT),
    end: ({ id }) => new Date((slotOfHold(id) + 1) * SLOT),
    state: (hold, _, { records }) => stateOf(hold, records.clock()),
    overbooked: ({ overbooked = false }) => overbooked,
    expiresAt: ({ state, expiresAt }) => (state === 'HELD' ? new Date(expiresAt) : null),
  },

  Merchant: {
    holds({ id }, { from, to }, { records, caller, now }) {
      requireMerchant(caller, id);
      return listHolds(records, id, rangeAt(from, to, now), now);
    },
  },
} satisfies Resolvers;
