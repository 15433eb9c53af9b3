// A pending payment, or a hosted order that is not accepted yet, keeps stock and a slot from others and costs a guest
// nothing. So the time is counted where it leads to no sale, or one client could renew its hold for ever.
import { digest } from '../../../platform/crypto.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY, HOUR } from '../../../platform/time.ts';
import type { Attempt } from '../model/Attempt.ts';

/** An order may wait all night for its merchant to open, which is not the shopper's doing. */
const MAX_IDLE_CHARGE = HOUR;
/** Of one client. Those that were held longest are kept. */
const MAX_SUBJECTS = 1000;

interface IdleHolds {
  /** The start of the 24 hours that it is of. */
  since: number;
  held: [subject: string, ms: number][];
}

/** By client. */
export const idleHolds = new Table<IdleHolds>('idleHolds', { expiresAt: ({ since }) => since + DAY });

/** Each variant and each merchant's slots are counted apart, since many shoppers can share an address. */
const subjectsOf = ({ lines, slots }: Attempt) =>
  [...lines.map(({ variantId }) => variantId), ...slots.map(({ merchantId }) => merchantId)].map((id) =>
    digest(id, 12),
  );

/** Call it when an attempt that has held its stock and slots since `heldAt` ends with no sale. */
export async function chargeIdleHold(transaction: Transaction, attempt: Attempt, heldAt: number): Promise<void> {
  const { client } = attempt;
  const ms = Math.min(transaction.now - heldAt, MAX_IDLE_CHARGE);
  if (client === undefined || ms <= 0) return;
  const { since = transaction.now, held: before } = (await transaction.get(idleHolds, client)) ?? {};
  const held = new Map(before);
  for (const subject of subjectsOf(attempt)) held.set(subject, (held.get(subject) ?? 0) + ms);
  transaction.put(idleHolds, client, { since, held: [...held].sort(([, a], [, b]) => b - a).slice(0, MAX_SUBJECTS) });
}

/** Whether the attempt's client has used up the day's time for any of its variants or merchants. */
export async function hasIdledFor(transaction: Transaction, attempt: Attempt, ms: number): Promise<boolean> {
  if (attempt.client === undefined) return false;
  const held = new Map((await transaction.get(idleHolds, attempt.client))?.held);
  return subjectsOf(attempt).some((subject) => (held.get(subject) ?? 0) >= ms);
}
