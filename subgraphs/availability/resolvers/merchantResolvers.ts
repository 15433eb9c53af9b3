import type { z } from 'zod';
import { requireMerchant } from '../../../platform/access/permissions.ts';
import { merchantId, parseInput } from '../../../platform/input.ts';
import { momentIn, parseLocalTime } from '../../../platform/localTime.ts';
import { type Outcome, writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import type { Context } from '../context.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { endingAfter } from '../hours/openings.ts';
import {
  closureInput,
  removeSchedules,
  scheduleInput,
  writeClosures,
  writeSchedules,
} from '../merchants/writeHours.ts';
import { slotAt, startOf } from '../slots/arguments.ts';

/** A batch of changes to hours or slots. The key must reach each merchant, and subscribers hear of those that changed. */
export function writeMerchantBatch<Entry>(
  { caller, notifier }: Context,
  argument: string,
  inputs: readonly (string | { merchantId: string })[],
  parse: (input: unknown) => Entry,
  write: (entries: Entry[]) => Promise<Outcome[]>,
) {
  return writeBatch(
    argument,
    inputs,
    (input) => {
      requireMerchant(caller, typeof input === 'string' ? input : input.merchantId);
      return parse(input);
    },
    async (entries) => {
      const outcomes = await write(entries);
      const changed = notifier.announceWritten('merchants', outcomes);
      // Pushed slots come often, and are no part of what the catalog saves.
      if (changed.length > 0 && argument !== 'slots') notifier.announceRestrictions();
      return outcomes;
    },
  );
}

/** `check` throws for what the schema cannot know. */
export const parsing =
  <Schema extends z.ZodType>(schema: Schema, check?: (entry: z.output<Schema>) => void) =>
  (input: unknown) => {
    const entry = parseInput(schema, input, 'merchantId');
    check?.(entry);
    return entry;
  };

const slotFor = (at: Date | null | undefined, now: number, field: string) => slotAt(at?.getTime() ?? now, now, field);

/** In units of the work budget. */
const LOCAL_TIME_COST = 10;

/** When a merchant's clock shows the time of the argument `field`, if that is given. */
export async function localMoment({ lookups, budget }: Context, id: string, input: unknown, field: string) {
  const local = parseLocalTime(input, field);
  if (!local) return undefined;
  await budget.pace(LOCAL_TIME_COST);
  return new Date(momentIn(local, (await lookups.merchant(id))?.schedule?.timeZone));
}

/** In units of the work budget, for a look at each slot of a week. */
export const WEEK_SCAN_COST = 50;

async function nextChange(
  { lookups, budget, now }: Context,
  id: string,
  after: Date | null | undefined,
  to: 'open' | 'closed',
) {
  await budget.pace(WEEK_SCAN_COST);
  return startOf(await lookups.nextChange(id, slotFor(after, now, 'after'), to));
}

export const merchantResolvers = {
  Mutation: {
    setSchedules: (_, { schedules }, context) =>
      writeMerchantBatch(context, 'schedules', schedules, parsing(scheduleInput), (entries) =>
        writeSchedules(context.records, context.weeks, entries),
      ),
    removeSchedules: (_, { merchantIds }, context) =>
      writeMerchantBatch(context, 'merchantIds', merchantIds, parsing(merchantId), (ids) =>
        removeSchedules(context.records, ids),
      ),
    setClosures: (_, { closures }, context) =>
      writeMerchantBatch(context, 'closures', closures, parsing(closureInput), (entries) =>
        writeClosures(context.records, context.now, entries),
      ),
  },

  Merchant: {
    isOpen: ({ id }, { at }, { lookups, now }) => lookups.isOpen(id, slotFor(at, now, 'at')),
    nextOpening: ({ id }, { after }, context) => nextChange(context, id, after, 'open'),
    closesAt: ({ id }, { after }, context) => nextChange(context, id, after, 'closed'),
    timeZone: async ({ id }, _, { lookups }) => (await lookups.merchant(id))?.schedule?.timeZone ?? null,
    momentAt: async ({ id }, { local }, context) => (await localMoment(context, id, local, 'local')) ?? null,
    openingHours: async ({ id }, _, { lookups }) => (await lookups.merchant(id))?.schedule?.openingHours ?? null,
    async schedule({ id }, _, { caller, lookups }) {
      requireMerchant(caller, id);
      return (await lookups.merchant(id))?.schedule ?? null;
    },
    async closures({ id }, _, { caller, lookups, now }) {
      requireMerchant(caller, id);
      const closures = endingAfter((await lookups.merchant(id))?.closures ?? [], now);
      return closures.map(([from, to]) => ({ from: new Date(from), to: new Date(to) }));
    },
  },
} satisfies Resolvers;
