import { digest } from '../../../platform/crypto.ts';
import type { NewEvent } from '../../../platform/events/Event.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY, HOUR, MINUTE, SECOND, SLOT } from '../../../platform/time.ts';
import { type Handle, ORIGINAL_PAYMENT } from '../../../stores/ordering/Ordering.ts';
import type { OrderUpdate, StoreOrder } from '../../../stores/ordering/StoreOrder.ts';
import { type Attempt, attempts, moveAttempt } from '../model/Attempt.ts';
import { getCart, putCart, quantityOf, withoutOrdered } from '../model/Cart.ts';
import { followUps, schedule } from '../model/FollowUp.ts';
import { contacts, hostedOrders } from '../model/HostedOrder.ts';
import {
  ANY,
  checkoutIdOf,
  type HistoryEntry,
  merchantsOf,
  needsApplying,
  type Order,
  orders,
  soldLines,
  statusOf,
} from '../model/Order.ts';
import { isMade, openRequestOf, refundsOf } from '../model/Refund.ts';
import { chargeIdleHold } from '../storage/guestLimits.ts';

/** An open order that has not changed for this long is read at its store only when someone asks for it. */
const FOLLOWED_FOR = 90 * DAY;
const SWEEP_BATCH = 200;
const UNSHIPPED = ['AWAITING_PAYMENT', 'PAYMENT_AUTHORIZED', 'PAID'];

/** Stores events in the same commit as the change that they tell of. */
export type Emit = (transaction: Transaction, events: readonly NewEvent[]) => void;

/** It can be worked out from a webhook, and cannot be guessed. */
const orderIdOf = (storeId: string, attemptId: string, storeOrderId: string) =>
  `${storeId}:${digest(`${attemptId} ${storeOrderId}`, 24)}`;

/** Writes orders. Every change goes through `save`, and so gets its history, its events and its follow-up. */
export class Orders {
  constructor(
    private readonly records: Records,
    private readonly emit: Emit,
  ) {}

  /** Records the order that an attempt has paid for. The order, the attempt and the cart change in one commit. */
  place(attemptId: string, atStore: StoreOrder, handle: Handle): Promise<Order> {
    return this.records.transact(async (transaction) => {
      const attempt = await transaction.get(attempts, attemptId);
      if (!attempt) throw new Error(`The attempt ${attemptId} is gone.`);
      const orderId = orderIdOf(attempt.storeId, attemptId, atStore.id);
      await moveAttempt(transaction, attempt, { stage: 'placed', orderId });
      return (await transaction.get(orders, orderId)) ?? this.add(transaction, attempt, atStore, handle);
    });
  }

  /** Records an order that a webhook has brought, if it is one of ours. A repeated or late one does no harm. */
  receive(storeId: string, atStore: OrderUpdate): Promise<Order | undefined> {
    if ('isDeleted' in atStore) return this.cancelDeleted(storeId, atStore.id);
    const { reference } = atStore;
    return this.records.transact(async (transaction) => {
      if (reference === undefined) return undefined;
      const order = await transaction.get(orders, orderIdOf(storeId, reference, atStore.id));
      if (order) {
        if (atStore.updatedAt < order.atStore.updatedAt) return undefined;
        return this.save(transaction, order, withStoreOrder(order, atStore, transaction.now));
      }
      const attempt = await transaction.get(attempts, reference);
      return attempt?.storeId === storeId ? this.addToHandOff(transaction, attempt, atStore) : undefined;
    });
  }

  change(id: string, edit: (order: Order, transaction: Transaction) => Order): Promise<Order> {
    return this.records.transact(async (transaction) => {
      const order = await transaction.get(orders, id);
      if (!order) throw new Error(`The order ${id} is gone.`);
      return this.save(transaction, order, edit(order, transaction));
    });
  }

  async deleteBefore(moment: number, signal: AbortSignal): Promise<void> {
    const old = { prefix: [ANY, ANY], to: Math.floor(moment), limit: SWEEP_BATCH };
    for await (const page of this.records.walk(orders, 'store', old)) {
      signal.throwIfAborted();
      await this.records.transact((transaction) => {
        // A refund that waits for an answer must stay until it is settled.
        for (const [, order] of page) if (!openRequestOf(order)) deleteOrder(transaction, order);
      });
    }
  }

  /** One that has been shipped stays as it is: deleting it only tidies the store's records. */
  private async cancelDeleted(storeId: string, storeOrderId: string): Promise<Order | undefined> {
    const [found] = (await this.records.list(orders, 'handedOff', { prefix: [storeId, storeOrderId], limit: 1 })).rows;
    if (!found) return undefined;
    return this.change(found[0], (order, { now }) => {
      const { atStore } = order;
      if (!UNSHIPPED.includes(atStore.state)) return order;
      // Later than the last webhook, so that a repeat of that one does not bring the order back.
      const updatedAt = atStore.updatedAt + 1;
      return withStoreOrder(order, { ...atStore, state: 'CANCELLED', storeState: 'deleted', updatedAt }, now);
    });
  }

  /**
   * A reference alone does not show that an order is a hand-off's: WooCommerce writes it into every later order of that
   * browser, and Shopify into an order that staff duplicate. So a hand-off has one order, the earliest that the store has
   * confirmed, and that must hold one of its products.
   */
  private async addToHandOff(transaction: Transaction, attempt: Attempt, atStore: StoreOrder) {
    const { progress, sent = [] } = attempt;
    const bought = sent.filter((line) => atStore.lines.some(({ productId }) => productId === line.externalProductId));
    if (progress.stage !== 'handedOff' || bought.length === 0) return undefined;

    const rival = progress.orderId === undefined ? undefined : await transaction.get(orders, progress.orderId);
    if (rival?.leftCart) {
      if (statusOf(atStore) !== 'placed' || atStore.placedAt >= rival.atStore.placedAt) return undefined;
      // Webhooks come in any order, and the browser's next order has overtaken this one.
      deleteOrder(transaction, rival);
    } else if (rival) {
      // The shopper has tried again after a failed payment. Cancelling the first try must not free the slots.
      putOrder(transaction, { ...rival, slots: [] });
    }
    const slots = attempt.slots.filter(
      ({ merchantId, start }) =>
        atStore.placedAt < start + SLOT && bought.some((line) => line.merchantId === merchantId),
    );
    const order = await this.add(transaction, { ...attempt, slots }, atStore);
    await moveAttempt(transaction, attempt, { ...progress, orderId: order.id });
    return order;
  }

  private async add(transaction: Transaction, attempt: Attempt, atStore: StoreOrder, handle?: Handle) {
    const { id: attemptId, checkoutId, owner, channelId, storeId, sent = [], slots } = attempt;
    const { rows } = await this.records.list(orders, 'owner', { prefix: [owner], limit: 1, descending: true });
    return this.save(transaction, undefined, {
      id: orderIdOf(storeId, attemptId, atStore.id),
      owner,
      channelId,
      storeId,
      attemptId,
      checkoutId,
      // A shopper's newest order is listed first, even after the clock has stepped back.
      recordedAt: Math.max(Math.floor(transaction.now), ...rows.map(([, latest]) => latest.recordedAt + 1)),
      syncedAt: transaction.now,
      handle,
      atStore,
      sent,
      slots,
      leftCart: false,
      refundRequests: [],
      history: [],
    });
  }

  private async save(transaction: Transaction, before: Order | undefined, changed: Order): Promise<Order> {
    const changes = changesOf(before, changed);
    const order = { ...changed, history: withEntries(changed.history, changes, transaction.now) };
    if (!order.leftCart && statusOf(order.atStore) === 'placed') {
      const cart = await getCart(transaction, order.owner, order.channelId);
      const rest = cart && withoutOrdered(cart, soldLines(order));
      if (rest) await putCart(transaction, order.owner, { ...rest, updatedAt: transaction.now });
      order.leftCart = true;
    }
    if (before?.atStore.state === 'AWAITING_ACCEPTANCE' && order.atStore.state === 'CANCELLED') {
      const attempt = await transaction.get(attempts, order.attemptId);
      if (attempt) await chargeIdleHold(transaction, attempt, order.atStore.placedAt);
    }
    putOrder(transaction, order);
    this.emit(transaction, eventsOf(order, changes));
    return order;
  }
}

function eventsOf(order: Order, changes: ReturnType<typeof changesOf>): NewEvent[] {
  const { id: orderId, storeId, channelId, atStore } = order;
  const { id: externalId, code, state, total, currencyCode } = atStore;
  const events: NewEvent[] = [];
  if (changes.some(({ type }) => type !== 'REFUND')) {
    const type = changes.some((change) => change.type === 'PLACED') ? 'order.placed' : 'order.updated';
    const about = {
      orderId,
      externalId,
      code,
      checkoutId: checkoutIdOf(order),
      channelId,
      merchantIds: merchantsOf(order),
    };
    events.push({ type, storeId, data: { ...about, state, total, currencyCode } });
  }
  for (const { id: refundId, state, amount, destination } of refundsOf(order)) {
    if (!changes.some(({ subjectId }) => subjectId === refundId)) continue;
    const data = { orderId, refundId, state, amount, currencyCode, destination };
    events.push({ type: 'refund.updated', storeId, data });
  }
  return events;
}

/** The order with what its store says now. That closes the refunds which the store has made, or has refused. */
export function withStoreOrder(order: Order, atStore: StoreOrder, now: number): Order {
  // Vendure empties an order that it cancels, and the shopper must still see what it was.
  const isEmptied = atStore.state === 'CANCELLED' && quantityOf(atStore.lines) === 0;
  const { lines, total } = isEmptied ? order.atStore : atStore;
  const synced = { ...order, atStore: { ...atStore, lines, total }, syncedAt: now };
  const refundRequests = order.refundRequests.map((one) =>
    one.failure !== undefined || isMade(synced, one) ? { ...one, isOpen: false } : one,
  );
  return { ...synced, refundRequests };
}

/** Stores an order as it is, with its follow-up. */
export function putOrder(transaction: Transaction, order: Order): void {
  transaction.put(orders, order.id, order);
  schedule(transaction, 'order', order, nextFollowUp(order, transaction.now));
}

function deleteOrder(transaction: Transaction, { id, attemptId }: Order): void {
  transaction.delete(orders, id);
  transaction.delete(hostedOrders, attemptId);
  transaction.delete(contacts, attemptId);
  transaction.delete(followUps, id);
}

/** The longer an order has not changed, the more rarely its store is asked. */
function nextFollowUp(order: Order, now: number) {
  const unchangedMs = now - (order.history.at(-1)?.at ?? order.recordedAt);
  const between = (least: number, most: number) => Math.min(Math.max(unchangedMs / 10, least), most);
  if (needsApplying(order) || openRequestOf(order))
    return { priority: 'urgent', delayMs: between(5 * SECOND, 10 * MINUTE) } as const;
  const isOver =
    ['DELIVERED', 'CANCELLED'].includes(order.atStore.state) &&
    refundsOf(order).every(({ state }) => state !== 'PENDING');
  if (order.handle === undefined || isOver || unchangedMs > FOLLOWED_FOR) return undefined;
  const { acceptBy } = order.atStore;
  const delayMs = acceptBy === undefined ? between(MINUTE, 6 * HOUR) : Math.max(acceptBy - now, 0);
  return { priority: 'routine', delayMs } as const;
}

const MAX_ENTRIES = 500;

type Change = Omit<HistoryEntry, 'at'>;

/** The changes that the order's history does not list yet. */
function changesOf(before: Order | undefined, after: Order): Change[] {
  const known = new Set(before && factsOf(before).map((fact) => JSON.stringify(fact)));
  const changes = factsOf(after).filter((fact) => !known.has(JSON.stringify(fact)));
  return before ? changes : changes.map((one) => (one.type === 'STATE_CHANGED' ? { ...one, type: 'PLACED' } : one));
}

function factsOf(order: Order): Change[] {
  const { state, fulfillments } = order.atStore;
  return [
    { type: 'STATE_CHANGED', state },
    ...fulfillments.map(({ id, state, trackingCode }): Change => ({
      type: 'FULFILLMENT',
      subjectId: id,
      state,
      trackingCode,
    })),
    ...refundsOf(order).map(({ id, state, amount, destination }): Change => ({
      type: 'REFUND',
      subjectId: id,
      state,
      amount,
      destination,
    })),
  ];
}

/** Where it grows too long, the earliest entries after the first go. */
function withEntries(history: readonly HistoryEntry[], changes: readonly Change[], at: number): HistoryEntry[] {
  const all = [...history, ...changes.map((change) => ({ ...change, at }))];
  return all.toSpliced(1, Math.max(all.length - MAX_ENTRIES, 0));
}

export function describeEntry({ type, state, destination, trackingCode }: HistoryEntry): string {
  const words = state.toLowerCase().replaceAll('_', ' ').replace('payment authorized', 'authorized for payment');
  switch (type) {
    case 'PLACED':
      return `The order was placed, and is ${words}.`;
    case 'STATE_CHANGED':
      return `The order is ${words}.`;
    case 'FULFILLMENT':
      return `A shipment${trackingCode ? ` with the tracking code ${trackingCode}` : ''} is ${words}.`;
    case 'REFUND': {
      const target = destination === ORIGINAL_PAYMENT ? 'the original payment' : destination;
      return `A refund to ${target ?? 'the shopper'} ${state === 'FAILED' ? 'has' : 'is'} ${words}.`;
    }
  }
}
