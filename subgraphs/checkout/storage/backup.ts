import { z } from 'zod';
import { drain, streamBatches } from '../../../platform/async/batches.ts';
import { SetupError } from '../../../platform/errors.ts';
import { type Json, parseStored } from '../../../platform/json.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import type { OrderQueue } from '../../../stores/ordering/OrderQueue.ts';
import type { OrderUpdate } from '../../../stores/ordering/StoreOrder.ts';
import { type Attempt, attempts, type Checkout, checkouts, putAttempt } from '../model/Attempt.ts';
import { type Cart, carts } from '../model/Cart.ts';
import { type Contact, contacts, type HostedOrder, hostedOrders } from '../model/HostedOrder.ts';
import { orders } from '../model/Order.ts';
import type { Orders } from '../orders/Orders.ts';
import { claimFormat, FORMAT, importOrder, type OrderOfAnyFormat } from './format.ts';

const RESTORING = 'restoring';
const BATCH = 100;

const list = z.array(z.unknown());
const owned = { id: z.string(), owner: z.string(), channelId: z.string(), storeId: z.string() };
const atStore = z.looseObject({ state: z.string(), lines: list, fulfillments: list, refunds: list });
const cart = z.looseObject({ channelId: z.string(), lines: list, slots: list, claims: list, updatedAt: z.number() });
const progress = z.looseObject({ stage: z.string() });
const row = <Kind extends string, Row extends z.ZodType>(kind: Kind, shape: Row) =>
  z.object({ kind: z.literal(kind), id: z.string(), row: shape });

/** What the indexes and the follow-ups are made from is checked. The rest is taken as Storeweave wrote it. */
const backupEntry = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('start'), format: z.int() }),
  row('carts', z.array(cart)),
  row('checkouts', z.array(z.looseObject({ keyDigest: z.string(), createdAt: z.number(), attempts: list }))),
  row('attempts', z.looseObject({ ...owned, createdAt: z.number(), lines: list, progress })),
  row('orders', z.looseObject({ ...owned, recordedAt: z.int(), atStore, refundRequests: list, history: list })),
  row('hostedOrders', z.looseObject({ state: z.string(), acceptBy: z.number() })),
  row('contacts', z.looseObject({ emailAddress: z.string(), keptUntil: z.number() })),
  // An order from a webhook that was still queued. The id is its store's.
  row('waitingOrders', z.union([atStore, z.looseObject({ id: z.string(), isDeleted: z.literal(true) })])),
]);

/**
 * All the records, while writes go on. Each table comes before those that it points to, so that a key always finds its
 * attempts, and an attempt its order.
 */
export async function* backup(records: Records, queue: OrderQueue): AsyncGenerator<Json> {
  const entryOf = (kind: string, id: string, row: unknown) => parseStored<Json>(JSON.stringify({ kind, id, row }));
  // Read first, so that one which is taken meanwhile is not missed. Given last, since a restore needs their attempts.
  const waiting = [];
  for await (const [, { storeId, order }] of queue.waiting()) waiting.push(entryOf('waitingOrders', storeId, order));
  yield { kind: 'start', format: FORMAT.version };
  for await (const [id, row] of records.rows(checkouts)) yield entryOf('checkouts', id, row);
  for await (const [id, row] of records.rows(attempts)) yield entryOf('attempts', id, row);
  for await (const [id, row] of records.rows(orders)) yield entryOf('orders', id, row);
  for await (const [id, row] of records.rows(hostedOrders)) yield entryOf('hostedOrders', id, row);
  for await (const [id, row] of records.rows(contacts)) yield entryOf('contacts', id, row);
  for await (const [id, row] of records.rows(carts)) yield entryOf('carts', id, row);
  yield* waiting;
}

export const checkBackup = (entries: AsyncIterable<unknown>): Promise<void> =>
  drain(FORMAT.parseBackup(backupEntry, entries));

/** Carts are no obstacle: a restore keeps those of shoppers that the backup does not know. */
export async function isEmpty(records: Records): Promise<boolean> {
  if ((await records.space.get(RESTORING)) !== null) return true;
  return (await records.rows(orders).next()).done === true;
}

/** It sends no events but those of the orders that were queued. One that is cut short can be run again. */
export async function restore(records: Records, writer: Orders, entries: AsyncIterable<unknown>): Promise<void> {
  await claimFormat(records);
  if (!(await isEmpty(records)))
    throw new SetupError('The checkout state already holds orders. Restore into an empty one.');
  await records.space.commit([{ op: 'set', key: RESTORING, value: '' }]);
  for await (const batch of streamBatches(FORMAT.parseBackup(backupEntry, entries), BATCH)) {
    const rows = batch.flatMap((entry) =>
      entry.kind === 'start' ? [] : { ...entry, text: JSON.stringify(entry.row) },
    );
    await records.transact(async (transaction) => {
      for (const { kind, id, text } of rows) await store(transaction, kind, id, text);
    });
    for (const { kind, id, text } of rows)
      if (kind === 'waitingOrders') await writer.receive(id, parseStored<OrderUpdate>(text));
  }
  await records.space.commit([{ op: 'delete', key: RESTORING }]);
}

async function store(transaction: Transaction, kind: string, id: string, text: string): Promise<void> {
  if (kind === 'carts') transaction.put(carts, id, parseStored<Cart[]>(text));
  else if (kind === 'checkouts') transaction.put(checkouts, id, parseStored<Checkout[]>(text));
  else if (kind === 'attempts') putAttempt(transaction, parseStored<Attempt>(text));
  else if (kind === 'hostedOrders') transaction.put(hostedOrders, id, parseStored<HostedOrder>(text));
  else if (kind === 'contacts') transaction.put(contacts, id, parseStored<Contact>(text));
  else if (kind === 'orders') await importOrder(transaction, parseStored<OrderOfAnyFormat>(text));
}
