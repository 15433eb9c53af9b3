import { isOpenIn, weekOf } from '../hours/Week.ts';
import type { Weeks } from '../hours/Weeks.ts';
import { touchesSlot } from '../merchants/closures.ts';
import type { Merchant } from '../merchants/Merchant.ts';

export type IsOpen = (merchant: Merchant, slot: number) => boolean;

/**
 * The slot rule, which flags and fields share: a merchant is open in a slot if its schedule is open throughout it and
 * no closure touches it. The answer holds for these merchants, in the weeks of these slots.
 */
export async function openingsOf(weeks: Weeks, merchants: readonly Merchant[], slots: number[]): Promise<IsOpen> {
  const schedules = merchants.map(({ schedule }) => schedule).filter((schedule) => schedule !== null);
  const loading = [...new Set(slots.map(weekOf))].map(
    async (week) => [week, await weeks.get(schedules, week)] as const,
  );
  const loaded = new Map(await Promise.all(loading));
  return ({ schedule, closures }, slot) => {
    if (closures.length > 0 && touchesSlot(closures, slot)) return false;
    if (!schedule) return true;
    const week = loaded.get(weekOf(slot))?.get(schedule);
    if (!week) throw new Error(`the week of slot ${slot} was not loaded`);
    return isOpenIn(week, slot);
  };
}
