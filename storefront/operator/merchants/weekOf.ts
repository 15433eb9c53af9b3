import { dayIn } from '../clock.ts';
import type { MerchantWeekQuery } from '../generated/graphql.ts';

type Records = NonNullable<MerchantWeekQuery['merchant']>;

/** Slots in a row that are alike. */
export type Stretch = NonNullable<Records['slots']>[number] & { booked: number; held: number; slots: number };

/** Slots by the merchant's day. Those with no places taken are joined while they are alike. */
export function weekOf({ slots, holds }: Records, zone: string | null | undefined): Map<string, Stretch[]> {
  const taken = new Map<string, { booked: number; held: number }>();
  for (const { start, quantity, state } of holds ?? []) {
    const places = taken.get(start) ?? { booked: 0, held: 0 };
    places[state === 'HELD' ? 'held' : 'booked'] += quantity;
    taken.set(start, places);
  }
  const days = new Map<string, Stretch[]>();
  for (const slot of slots ?? []) {
    const name = dayIn(slot.start, zone);
    const day = days.get(name) ?? [];
    days.set(name, day);
    const last = day.at(-1);
    const isAlike =
      last?.status === slot.status &&
      last.remaining === slot.remaining &&
      !taken.has(last.start) &&
      !taken.has(slot.start);
    if (isAlike) Object.assign(last, { end: slot.end, slots: last.slots + 1 });
    else day.push({ ...slot, booked: 0, held: 0, ...taken.get(slot.start), slots: 1 });
  }
  return days;
}
