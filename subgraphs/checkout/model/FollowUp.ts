import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';

/**
 * Urgent work was cut short, such as a payment with no answer. Awaited work asks a store whether a shopper has paid, and
 * routine work asks it about an open order.
 */
export type Priority = 'urgent' | 'awaited' | 'routine';

/** When a job is next to check an attempt or an order. It is committed with that record, so no crash can lose it. */
export interface FollowUp {
  kind: 'attempt' | 'order';
  storeId: string;
  priority: Priority;
  scheduledAt: number;
  dueAt: number;
  /** Who made it, for a payment that has cost nothing: it waits for the shopper, or has failed at the store. */
  client?: string;
}

/** By the id of the attempt or the order. */
export const followUps = new Table<FollowUp, 'dueAt' | 'scheduledAt' | 'client'>('followUps', {
  indexes: {
    dueAt: ({ priority, dueAt }) => [[priority, dueAt]],
    scheduledAt: ({ priority, scheduledAt }) => [[priority, scheduledAt]],
    client: ({ client }) => (client ? [[client]] : []),
  },
});

export interface Next extends Pick<FollowUp, 'priority' | 'client'> {
  delayMs: number;
}

const PAGE = 500;

/** Replaces a record's follow-up, or removes it where there is no `next`. */
export function schedule(
  transaction: Transaction,
  kind: FollowUp['kind'],
  { id, storeId }: { id: string; storeId: string },
  next: Next | undefined,
): void {
  if (!next) {
    transaction.delete(followUps, id);
    return;
  }
  const { delayMs, ...rest } = next;
  const scheduledAt = Math.floor(transaction.now);
  transaction.put(followUps, id, { kind, storeId, ...rest, scheduledAt, dueAt: scheduledAt + Math.ceil(delayMs) });
}

/** One that was scheduled in the future is due too: the clock has stepped back, and must not delay it. */
export const isDue = ({ scheduledAt, dueAt }: FollowUp, now: number): boolean => dueAt <= now || now < scheduledAt;

/** The longest overdue come first. */
export async function* dueFollowUps(records: Records, priority: Priority): AsyncGenerator<[string, FollowUp][]> {
  const [prefix, future] = [[priority], Math.floor(records.clock()) + 1];
  yield* records.walk(followUps, 'dueAt', { prefix, to: future, limit: PAGE });
  yield* records.walk(followUps, 'scheduledAt', { prefix, from: future, limit: PAGE });
}

/** Due or not. They are few, since each stands for a fault. */
export async function urgentFollowUps(records: Records): Promise<Map<string, FollowUp>> {
  const all = new Map<string, FollowUp>();
  for await (const page of records.walk(followUps, 'dueAt', { prefix: ['urgent'], limit: PAGE }))
    for (const [id, followUp] of page) all.set(id, followUp);
  return all;
}
