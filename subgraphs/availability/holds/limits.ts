// Thrown within a transaction, so that it writes nothing. The resolvers turn each into its member of a result union.
import type { Config } from '../../../platform/config/configSchema.ts';
import { CappedTable, type Caps } from '../../../platform/records/CappedTable.ts';
import { jsonWithoutId } from '../../../platform/records/Table.ts';
import { DAY, isAhead, MINUTE } from '../../../platform/time.ts';
import { LASTING_KEYS, shortDigest } from '../records/keys.ts';
import type { SlotAvailability } from '../slots/SlotPolicy.ts';
import type { Hold } from './Hold.ts';

export class HoldLimit extends Error {}

export class SlotNotFree extends Error {
  constructor(readonly availability: SlotAvailability) {
    super('The slot is not free.');
  }
}

/** The config's limits are for one merchant. This many times as much can be held over all. */
const OVER_ALL = 10;

/** Checkout holds a slot for a day, to outlast an outage. That is not the shopper's doing, so they are charged less. */
const MAX_CHECKOUT_CHARGE = 30 * MINUTE;

const chargeEndOf = ({ key, heldAt, expiresAt }: Hold) =>
  key === undefined ? expiresAt : Math.min(expiresAt, heldAt + MAX_CHECKOUT_CHARGE);

type Limits = Exclude<Config['holds']['perShopper'], false>;

/** What a shopper or an address holds, at one merchant or over all. */
interface HoldUsage {
  id: string;
  /** The start of the 24 hours that `heldMs` is of. */
  since: number;
  /** A hold is charged in full when it is made, so a lapse needs no write. */
  heldMs: number;
  running: [holdId: string, quantity: number, expiresAt: number][];
  /** A digest of the client that last added to it. */
  client?: string;
}

export const holdUsage = new CappedTable<HoldUsage>(LASTING_KEYS.holdUsage, {
  codec: jsonWithoutId(),
  expiresAt: ({ since, running }) => Math.max(since + DAY, ...running.map(([, , expiresAt]) => expiresAt)),
  clientOf: ({ client }) => client,
});

/** Lists the guests' holds that are no bookings, running or ended, so that they can be capped and deleted. */
export const unbookedHolds = new CappedTable<{ client: string; expiresAt: number }>(LASTING_KEYS.unbookedHolds, {
  expiresAt: ({ expiresAt }) => expiresAt,
  clientOf: ({ client }) => client,
});

/** For unbooked holds, and for their keys. */
export const HOLD_CAPS: Caps = { perClient: 5000, total: 200_000 };
/** More than the default limits let one client make, so that it cannot push out its own count. */
export const USAGE_CAPS: Caps = { perClient: 20_000, total: 500_000 };
/** They are all in one record, which every hold of that day rewrites. */
export const MAX_RUNNING_IN_A_DAY = 5000;

interface Account {
  id: string;
  limits: Limits;
  /** For the message. */
  who: string;
  where: string;
}

export function accountsOf(
  config: Config['holds'],
  { merchantId, shopperId, client }: { merchantId: string; shopperId?: string; client?: string },
): Account[] {
  const holders = [
    { name: shopperId, who: 'A shopper', limits: config.perShopper },
    { name: client, who: 'One address', limits: config.perClient },
  ];
  return holders.flatMap(({ name, who, limits }) => {
    if (name === undefined || !limits) return [];
    const { holds, places, minutesPerDay } = limits;
    const overAll = { holds: holds * OVER_ALL, places: places * OVER_ALL, minutesPerDay: minutesPerDay * OVER_ALL };
    return [
      { id: shortDigest(JSON.stringify([who, name, merchantId])), limits, who, where: 'at one merchant' },
      { id: shortDigest(JSON.stringify([who, name])), limits: overAll, who, where: 'in all' },
    ];
  });
}

/** Throws `HoldLimit`. */
export function charge(
  rows: Map<string, HoldUsage>,
  { id, limits, who, where }: Account,
  hold: Hold,
  client: string | undefined,
): void {
  const now = hold.heldAt;
  const old = rows.get(id);
  const { since, heldMs } = old && now < old.since + DAY && !isAhead(old.since, now) ? old : { since: now, heldMs: 0 };
  const running = old?.running.filter(([, , expiresAt]) => expiresAt > now) ?? [];
  running.push([hold.id, hold.quantity, hold.expiresAt]);

  const refuse = (what: string) => new HoldLimit(`${who} can ${what} ${where}.`);
  if (running.length > limits.holds) throw refuse(`have ${limits.holds} holds at a time`);
  if (running.reduce((sum, [, quantity]) => sum + quantity, 0) > limits.places) {
    throw refuse(`hold ${limits.places} places at a time`);
  }
  if (heldMs >= limits.minutesPerDay * MINUTE) throw refuse(`hold slots for ${limits.minutesPerDay} minutes a day`);
  rows.set(id, { id, since, heldMs: heldMs + chargeEndOf(hold) - now, running, client });
}

/** Takes a hold off its `HoldUsage` rows, which are left charged for its time up to `until`. */
export function refund(rows: Map<string, HoldUsage>, hold: Hold, until: number): void {
  for (const id of hold.allowances) {
    const usage = rows.get(id);
    if (!usage?.running.some(([holdId]) => holdId === hold.id)) continue;
    usage.running = usage.running.filter(([holdId]) => holdId !== hold.id);
    usage.heldMs = Math.max(0, usage.heldMs - Math.max(0, chargeEndOf(hold) - until));
  }
}
