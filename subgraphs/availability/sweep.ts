import type { Records } from '../../platform/records/Records.ts';
import { slotOf } from '../../platform/time.ts';
import { holdsOf } from './holds/Hold.ts';
import type { Holds } from './holds/Holds.ts';
import { sweepClosures } from './merchants/writeHours.ts';
import { MAX_LAG } from './slots/arguments.ts';
import { dayOf, dayTable, storedDays } from './slots/Day.ts';
import type { Reservations } from './stock/Reservations.ts';
import { countedOrders } from './stock/sales.ts';

/** Deletes the closures and days that can no longer be asked about, and the rows that have expired. */
export async function sweep(
  records: Records,
  holds: Holds,
  reservations: Reservations,
  signal: AbortSignal,
): Promise<void> {
  const now = records.clock();
  await sweepClosures(records, now, signal);
  await holds.sweep(signal);
  await reservations.releaseExpired(signal);
  await records.sweep(countedOrders, signal);

  const oldest = dayOf(slotOf(now - MAX_LAG));
  for (const day of (await storedDays(records)).filter((stored) => stored < oldest)) {
    for await (const batch of records.scan(dayTable(day))) {
      signal.throwIfAborted();
      const tables = batch.flatMap(([id, { held }]) => (held ? holdsOf(day, id) : []));
      const keys = tables.flatMap(({ key, derivedKeys }) => [...derivedKeys, key]);
      await records.space.commit(keys.map((key) => ({ op: 'delete', key })));
    }
    await dayTable(day).drop(records);
  }
}
