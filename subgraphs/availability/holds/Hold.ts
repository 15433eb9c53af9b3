import { randomBytes } from 'node:crypto';
import { CappedTable } from '../../../platform/records/CappedTable.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { jsonWithoutId, Table } from '../../../platform/records/Table.ts';
import { DAY } from '../../../platform/time.ts';
import type { HoldState } from '../generated/schema.ts';
import { LASTING_KEYS, shortDigest } from '../records/keys.ts';
import { MAX_LAG } from '../slots/arguments.ts';
import { type Day, dayOf, daysOf, type Held, type SlotRange } from '../slots/Day.ts';

export interface Hold {
  /** The slot, a digest of the merchant's id and a secret, so that it says where its record is. */
  id: string;
  merchantId: string;
  quantity: number;
  /** A lapse writes nothing: see `stateOf`. */
  state: Exclude<HoldState, 'EXPIRED'>;
  heldAt: number;
  expiresAt: number;
  /** Left out where it was made with no session. */
  shopperId?: string;
  /** The ids of the `HoldUsage` rows that it is charged to. */
  allowances: string[];
  /** The last of the peers' keys to have taken it. Only that one can release it. */
  key?: string;
  /** The group in its day that counts its places while it runs: see `scheduleEnd`. */
  group?: string;
  /** It was booked after it had ended, in a slot that was no longer free. */
  overbooked?: true;
}

const HOLD_ID = /^(\d{1,9})\.([\w-]{12})\.[\w-]{22}$/;

export const newHoldId = (merchantId: string, slot: number): string =>
  `${slot}.${shortDigest(merchantId)}.${randomBytes(16).toString('base64url')}`;

export const isHoldId = (id: string): boolean => HOLD_ID.test(id);
export const slotOfHold = (id: string): number => Number.parseInt(id);

const holdTable = (day: number, merchantDigest: string) =>
  new Table<Hold, 'shopper'>(LASTING_KEYS.holds(day, merchantDigest), {
    codec: jsonWithoutId(),
    // The day lists the others.
    indexes: {
      shopper: ({ id, state, group, shopperId }) =>
        state === 'HELD' && group !== undefined && shopperId !== undefined ? [[shopperId, slotOfHold(id)]] : [],
    },
  });

/** A merchant's holds of a day. */
export const holdsOf = (day: number, merchantId: string) => holdTable(day, shortDigest(merchantId));

/** Holds at different merchants never wait for each other. */
export const lockOf = (merchantId: string): string => `slots:${shortDigest(merchantId)}`;

/** Where a hold with this id would be. */
function tableOfHold(id: string): Table<Hold, 'shopper'> | undefined {
  const [, slot, merchant] = HOLD_ID.exec(id) ?? [];
  return merchant === undefined ? undefined : holdTable(dayOf(Number(slot)), merchant);
}

/** When the slot's day, with its holds, can be deleted. */
export const endOfRetention = (holdId: string): number => (dayOf(slotOfHold(holdId)) + 1) * DAY + MAX_LAG;

/** The hold that each of the peers' keys names. A booking's key has no client. */
export const holdKeys = new CappedTable<{ id: string; holdId: string; client?: string }>(LASTING_KEYS.holdKeys, {
  codec: jsonWithoutId(),
  expiresAt: ({ holdId }) => endOfRetention(holdId),
  clientOf: ({ client }) => client,
});

export const stateOf = ({ state, expiresAt }: Hold, now: number): HoldState =>
  state === 'HELD' && expiresAt <= now ? 'EXPIRED' : state;

/** Every hold rewrites its day, so a day with this many entries takes further holds in groups. */
export const UNGROUPED_HOLDS = 100;
/** A group gathers the holds of a slot that would end within this share of their length. */
const GROUP_SHARE = 1 / 20;

/** When a new hold ends, and in a crowded day its group, for which it lasts a little longer. */
export function scheduleEnd(day: Day, slot: number, now: number, lengthMs: number): Pick<Hold, 'expiresAt' | 'group'> {
  const { held = [] } = day;
  if (held.length < UNGROUPED_HOLDS) return { expiresAt: now + lengthMs };
  const step = lengthMs * GROUP_SHARE;
  const expiresAt = Math.ceil((now + lengthMs) / step) * step;
  const [group] = held.find(([, at, , end, holds]) => holds && at === slot && end === expiresAt) ?? [];
  return { expiresAt, group: group ?? randomBytes(6).toString('base64url') };
}

export const countHolds = ({ held = [] }: Day): number => held.reduce((sum, [, , , , holds = 1]) => sum + holds, 0);

/** The day decides, since an instance whose clock is ahead may have given the places to someone else. */
export const isRunning = (hold: Hold, day: Day, now: number): boolean =>
  stateOf(hold, now) === 'HELD' && (day.held?.some(([id]) => id === (hold.group ?? hold.id)) ?? false);

/** Counts a hold's places in its day, as its state has them. */
export function addToDay(day: Day, hold: Hold): void {
  day.held ??= [];
  if (hold.state === 'HELD') count(day.held, hold, 1);
  if (hold.state === 'CONFIRMED') book(day, slotOfHold(hold.id), hold.quantity);
}

/** Undoes `addToDay`, and clears away the holds that have lapsed. */
export function removeFromDay(day: Day, hold: Hold | undefined, now: number): void {
  day.held = day.held?.filter(([, , , expiresAt]) => expiresAt > now);
  if (day.held && hold?.state === 'HELD') count(day.held, hold, -1);
  if (hold?.state === 'CONFIRMED') book(day, slotOfHold(hold.id), -hold.quantity);
}

function count(held: Held[], { id, group, quantity, expiresAt }: Hold, sign: 1 | -1): void {
  const index = held.findIndex(([one]) => one === (group ?? id));
  const [old] = index < 0 ? [] : held.splice(index, 1);
  const [places, holds] = [(old?.[2] ?? 0) + sign * quantity, (old?.[4] ?? 0) + sign];
  if (holds <= 0) return;
  held.push(group ? [group, slotOfHold(id), places, expiresAt, holds] : [id, slotOfHold(id), quantity, expiresAt]);
}

function book(day: Day, slot: number, quantity: number): void {
  day.booked = { ...day.booked, [slot]: Math.max(0, (day.booked?.[slot] ?? 0) + quantity) };
}

export async function findHold(records: Records, id: string): Promise<Hold | undefined> {
  const table = tableOfHold(id);
  return table && records.get(table, id);
}

export async function findHoldByKey(records: Records, key: string): Promise<Hold | undefined> {
  const keyed = await records.get(holdKeys, key);
  return keyed && findHold(records, keyed.holdId);
}

/** A running hold on a slot of this day that was made under one of a shopper's ids. */
export async function findShoppersHold(
  records: Records,
  day: Day | undefined,
  slot: number,
  shopperIds: readonly string[],
  now: number,
): Promise<Hold | undefined> {
  if (!day?.held || shopperIds.length === 0) return undefined;
  const table = holdsOf(dayOf(slot), day.id);
  const entries = day.held.filter(([, at, , expiresAt]) => at === slot && expiresAt > now);
  const ungrouped = entries.flatMap(([id, , , , holds]) => (holds ? [] : id));
  const candidates = await records.getMany(table, ungrouped);
  for (const shopperId of ungrouped.length < entries.length ? shopperIds : []) {
    for await (const rows of records.walk(table, 'shopper', { prefix: [shopperId, slot], limit: 100 }))
      candidates.push(...rows.map(([, hold]) => hold));
  }
  return candidates.find(
    (hold) => hold?.shopperId !== undefined && shopperIds.includes(hold.shopperId) && isRunning(hold, day, now),
  );
}

/** A merchant's bookings and running holds, by slot and then by age. */
export async function listHolds(records: Records, merchantId: string, { first, last }: SlotRange, now: number) {
  const found = new Map<string, Hold>();
  for (const day of daysOf(first, last)) {
    for await (const batch of records.scan(holdsOf(day, merchantId)))
      for (const [id, hold] of batch) found.set(id, hold);
  }
  return [...found.values()]
    .filter((hold) => ['HELD', 'CONFIRMED'].includes(stateOf(hold, now)))
    .filter((hold) => slotOfHold(hold.id) >= first && slotOfHold(hold.id) <= last)
    .sort((a, b) => slotOfHold(a.id) - slotOfHold(b.id) || a.heldAt - b.heldAt);
}
