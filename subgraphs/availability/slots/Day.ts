import type { Records } from '../../../platform/records/Records.ts';
import { MAX_PLACES } from '../../../platform/slots.ts';
import { DAY, SLOT } from '../../../platform/time.ts';
import { LASTING_KEYS } from '../records/keys.ts';
import { LoggedTable } from '../records/LoggedTable.ts';

/** What another system has said of a day. */
export interface SlotReport {
  /** A character for each slot, since a process may hold a million of these: see `SlotStatus`. */
  slots: string;
  at: number;
}

/** What is said of one slot: closed (`-`), nothing against it (`.`), or a capacity (`0`, `1` and on through Unicode). */
export type SlotStatus = 'closed' | undefined | number;

const [CLOSED, NOTHING, ZERO] = [0x2d, 0x2e, 0x30];

export function statusIn(report: SlotReport | undefined, slot: number): SlotStatus {
  const code = report?.slots.charCodeAt(slot % DAY_SLOTS) ?? NOTHING;
  if (code === CLOSED) return 'closed';
  return code === NOTHING ? undefined : code - ZERO;
}

/** The most places that a slot is said to have, and whether any slot is left to the merchant's own capacity. */
export interface CapacityBound {
  places: number;
  hasGaps: boolean;
}

export function capacityBoundOf({ pushed, pulled }: Day): CapacityBound {
  let highest = ZERO;
  for (const slots of [pushed?.slots ?? '', pulled?.slots ?? '']) {
    for (let index = 0; index < slots.length; index++) highest = Math.max(highest, slots.charCodeAt(index));
  }
  return { places: highest - ZERO, hasGaps: (pulled ?? pushed)?.slots.includes(String.fromCharCode(NOTHING)) ?? true };
}

/** A day's `SlotReport.slots`. */
export function encodeSlots(day: number, statusOf: (slot: number) => SlotStatus): string {
  const codes: number[] = [];
  for (let slot = day * DAY_SLOTS; codes.length < DAY_SLOTS; slot++) {
    const status = statusOf(slot);
    if (typeof status === 'number') codes.push(ZERO + Math.min(status, MAX_PLACES));
    else codes.push(status === 'closed' ? CLOSED : NOTHING);
  }
  return String.fromCharCode(...codes);
}

export const DAY_SLOTS = DAY / SLOT;

/** Days are counted in UTC from 1970, whatever the merchant's zone. */
export const dayOf = (slot: number): number => Math.floor(slot / DAY_SLOTS);

export const daysOf = (first: number, last: number): number[] =>
  Array.from({ length: dayOf(last) - dayOf(first) + 1 }, (_, index) => dayOf(first) + index);

/** Slots in a row, both ends included. */
export interface SlotRange {
  first: number;
  last: number;
}

export const withinDay = (day: number, first: number, last: number): SlotRange => ({
  first: Math.max(first, day * DAY_SLOTS),
  last: Math.min(last, (day + 1) * DAY_SLOTS - 1),
});

/** One hold by its id, or a group of that many holds which end together. */
export type Held = readonly [id: string, slot: number, quantity: number, expiresAt: number, holds?: number];

/** One merchant's day. All that a slot's room depends on is in this one record, so taking places is one compare-and-set. */
export interface Day {
  /** The merchant's. */
  id: string;
  pushed?: SlotReport;
  pulled?: SlotReport;
  /** Confirmed places, by slot. */
  booked?: Record<number, number>;
  /** There once the day has had a hold. One that has lapsed takes no places, and goes with the next. */
  held?: Held[];
}

/** Every merchant's record of one day. */
export const dayTable = (day: number) => new LoggedTable<Day>(LASTING_KEYS.day(day));

/** Those that anything has been written for, the earliest first. */
export async function storedDays(records: Records): Promise<number[]> {
  const numbers = (await LoggedTable.keys(records)).map((key) => Number(key.split(':')[1]));
  return numbers.filter(Number.isInteger).sort((a, b) => a - b);
}

/** Adds the merchant's day to `rows` where it has none. */
export function dayIn(rows: Map<string, Day>, id: string): Day {
  const day = rows.get(id) ?? { id };
  rows.set(id, day);
  return day;
}

export function placesTaken(day: Day | undefined, slot: number, now: number): number {
  let taken = day?.booked?.[slot] ?? 0;
  if (!day?.held) return taken;
  for (const [, at, quantity, expiresAt] of day.held) if (at === slot && expiresAt > now) taken += quantity;
  return taken;
}
