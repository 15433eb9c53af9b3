import { isOpenIn, weekOf } from '../hours/Week.ts';
import type { Weeks } from '../hours/Weeks.ts';
import { touchesSlot } from '../merchants/closures.ts';
import type { Merchant } from '../merchants/Merchant.ts';

/** For a slot, whether the merchant at an index is open. */
export type Openings = (slot: number) => (index: number) => boolean;

/**
 * The slot rule, which flags and fields share: a merchant is open in a slot if its schedule is open throughout it and
 * no closure touches it. The answer holds for the weeks of these slots.
 */
export async function openingsOf(weeks: Weeks, merchants: readonly Merchant[], slots: number[]): Promise<Openings> {
  const schedules = merchants.map(({ schedule }) => schedule);
  const closures = merchants.map((merchant) => (merchant.closures.length > 0 ? merchant.closures : undefined));
  const loading = [...new Set(slots.map(weekOf))].map(async (week) => {
    const bySchedule = await weeks.get(
      schedules.filter((schedule) => schedule !== null),
      week,
    );
    return [week, schedules.map((schedule) => schedule && bySchedule.get(schedule))] as const;
  });
  const loaded = new Map(await Promise.all(loading));
  return (slot) => {
    const hours = loaded.get(weekOf(slot));
    if (!hours) throw new Error(`the week of slot ${slot} was not loaded`);
    return (index) => {
      const week = hours[index];
      const shut = closures[index];
      return (!week || isOpenIn(week, slot)) && !(shut && touchesSlot(shut, slot));
    };
  };
}
