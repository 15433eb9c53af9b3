import { DAY, SLOT } from '../../../platform/time.ts';

export const WEEK_SLOTS = (7 * DAY) / SLOT;

/** One bit for each slot of a week, set where a schedule is open throughout it. */
export type Week = Uint8Array;

/** Why a schedule has no week. */
export interface Problem {
  field: string;
  message: string;
}

export const isProblem = (answer: Week | Problem): answer is Problem => 'message' in answer;

/** Weeks are counted in UTC from 1970, whatever the schedule's zone. */
export const weekOf = (slot: number): number => Math.floor(slot / WEEK_SLOTS);

export function isOpenIn(week: Week, slot: number): boolean {
  const index = slot % WEEK_SLOTS;
  return ((week[index >>> 3] ?? 0) & (1 << (index & 7))) !== 0;
}

export function makeWeek(isOpen: (index: number) => boolean): Week {
  const week = new Uint8Array(WEEK_SLOTS / 8);
  for (let index = 0; index < WEEK_SLOTS; index++) {
    if (isOpen(index)) week[index >>> 3] = (week[index >>> 3] ?? 0) | (1 << (index & 7));
  }
  return week;
}
