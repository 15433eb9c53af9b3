import { randomUUID } from 'node:crypto';
import { digest } from '../../../platform/crypto.ts';
import { CodedError, Unavailable } from '../../../platform/errors.ts';
import { MINUTE } from '../../../platform/time.ts';
import type { Handle, RefundDestination, Refunds } from '../../../stores/ordering/Ordering.ts';
import {
  KEY_REUSED,
  refundAmount,
  refundDestination,
  refundNotSupported,
  refundRefused,
  storeUnavailable,
} from '../failures.ts';
import { requestIdOf } from '../model/Attempt.ts';
import type { Order, RefundRequest } from '../model/Order.ts';
import { openRequestOf, refundableOf, refundsOf } from '../model/Refund.ts';
import { type OrderingStore, STEP_REQUESTS, type Stores } from '../Stores.ts';
import { type Emit, type Orders, withStoreOrder } from './Orders.ts';
import type { OrderTracker } from './OrderTracker.ts';

const MAX_REFUNDS = 200;
/** Calls that leave no refund at the store, before it is given up. */
const MAX_TRIES = 3;
/** How long a refund waits for others of its order. */
const LOCK_WAIT = 2 * MINUTE;

const NOT_SUPPORTED = refundNotSupported({ message: 'This store cannot refund through Storeweave.' });
const UNAVAILABLE = storeUnavailable({ message: 'The store cannot be reached. Nothing was refunded.' });

const lostLock = () => new CodedError('LOCK_TIMEOUT', 'Another refund came first. Try again.');

interface RefundInput {
  amount?: number;
  destination: string;
  reason?: string;
  idempotencyKey?: string;
}

/** A store that can refund an order. */
interface RefundingStore {
  store: OrderingStore;
  refunds: Refunds;
  handle: Handle;
}

/** Has stores refund. An order's refunds are sent one at a time, and each is first reserved against what is left. */
export class Refunder {
  /** `resendAfterMs` is infinite unless the operator has chosen to let a refund with no answer be sent again. */
  constructor(
    private readonly orders: Orders,
    private readonly tracker: OrderTracker,
    private readonly stores: Stores,
    private readonly emit: Emit,
    private readonly resendAfterMs: number,
  ) {}

  async destinations(order: Order): Promise<RefundDestination[]> {
    const refunding = await this.refundingStoreOf(order);
    if (!refunding) return [];
    const destinations = await destinationsAt(refunding);
    if (!destinations) throw new Unavailable('The store', undefined);
    const left = refundableOf(await this.tracker.current(order));
    return destinations.map((one) => ({ ...one, refundable: Math.min(one.refundable, left) }));
  }

  /** Nothing where there is no such order. */
  refund(orderId: string, { idempotencyKey, ...input }: RefundInput) {
    const keyDigest = idempotencyKey === undefined ? undefined : digest(idempotencyKey, 32);
    const inputDigest = digest(JSON.stringify([input.amount, input.destination, input.reason]), 32);
    // With no key, the same input as a refund that is still open is taken for a retry of it.
    const isRepeatOf = (request: RefundRequest) =>
      keyDigest === undefined ? request.isOpen && request.inputDigest === inputDigest : request.keyDigest === keyDigest;
    return this.tracker.withLock(orderId, LOCK_WAIT, async (recorded) => {
      const earlier = recorded.refundRequests.find(isRepeatOf);
      if (earlier && earlier.inputDigest !== inputDigest) return KEY_REUSED;
      if (earlier) return answer(await this.resume(recorded), earlier.id);
      const refunding = await this.refundingStoreOf(recorded);
      if (!refunding) return NOT_SUPPORTED;
      const order = await this.tracker.sync(recorded);
      const destinations = order && (await destinationsAt(refunding));
      if (!destinations) return UNAVAILABLE;

      const amount = allow(order, destinations, input);
      if (typeof amount !== 'number') return amount;
      const request = { ...input, id: randomUUID(), keyDigest, inputDigest, amount, isOpen: true, tries: 0 };
      const reserved = await this.orders.change(orderId, (latest, { now: createdAt }) => {
        if (latest.refundRequests.some(isRepeatOf) || amount > refundableOf(latest)) throw lostLock();
        return { ...latest, refundRequests: [...latest.refundRequests, { ...request, createdAt }] };
      });
      return answer(await this.reportUnanswered(await this.sendOpen(reserved)), request.id);
    });
  }

  /** Reads the order at its store, and goes on with its open refunds. It needs the order's lock. */
  async resume(recorded: Order): Promise<Order> {
    const synced = await this.tracker.sync(recorded);
    return this.reportUnanswered(synced ? await this.sendOpen(synced) : recorded);
  }

  /** Ends an open refund as failed, which frees its amount. */
  fail(order: Order, request: RefundRequest, failure: string): Promise<Order> {
    return this.orders.change(order.id, (latest) => amended(latest, request, { isOpen: false, failure }));
  }

  private async sendOpen(synced: Order): Promise<Order> {
    const refunding = openRequestOf(synced) && (await this.refundingStoreOf(synced));
    if (!refunding) return synced;
    let order = synced;
    for (let request = openRequestOf(order); request; request = openRequestOf(order)) {
      // The store may have been working on it when the order was read, so it must not be taken for lost.
      if (request.askedAt !== undefined && order.syncedAt < request.askedAt + this.resendAfterMs) break;
      order =
        request.tries < MAX_TRIES
          ? await this.send(refunding, order, request)
          : await this.fail(order, request, 'The store failed each time it was asked.');
      if (openRequestOf(order)?.id === request.id) break;
    }
    return order;
  }

  private async send({ store, refunds, handle }: RefundingStore, order: Order, request: RefundRequest): Promise<Order> {
    const { id: reference, amount, destination, reason, tries } = request;
    await this.orders.change(order.id, (latest, { now: askedAt }) => {
      if (!latest.refundRequests.some((one) => one.id === reference && one.isOpen && one.tries === tries))
        throw lostLock();
      return amended(latest, request, { askedAt, isReported: undefined, tries: tries + 1 });
    });
    const result = await store.send((signal) =>
      refunds.refund(handle, { reference, amount, destination, reason }, signal),
    );
    const changed = await this.orders.change(order.id, (latest, { now }) => {
      switch (result.kind) {
        case 'placed':
          return withStoreOrder(amended(latest, request, { isOpen: false }), result.order, now);
        case 'refused':
          // A part may have been made all the same, so it stays open until the order has been read again.
          return amended(latest, request, { askedAt: undefined, failure: result.message });
        case 'unsent':
          return amended(latest, request, { askedAt: undefined });
        case 'unknown':
          return amended(latest, request, { askedAt: now });
      }
    });
    return result.kind === 'placed' ? changed : ((await this.tracker.sync(changed)) ?? changed);
  }

  /** Sends operators one event for each call that got no answer. */
  private async reportUnanswered(order: Order): Promise<Order> {
    if (!unreportedOf(order)) return order;
    return this.orders.change(order.id, (latest, transaction) => {
      const request = unreportedOf(latest);
      if (request?.askedAt === undefined) return latest;
      const { code: orderCode, currencyCode } = latest.atStore;
      const data = { requestId: requestIdOf(latest, request.askedAt), orderCode, amount: request.amount, currencyCode };
      this.emit(transaction, [{ type: 'refund.unanswered', storeId: latest.storeId, data }]);
      return amended(latest, request, { isReported: true });
    });
  }

  private async refundingStoreOf({ storeId, handle }: Order): Promise<RefundingStore | undefined> {
    const store = await this.stores.openFor({ storeId, handle });
    const refunds = store?.ordering.kind === 'direct' ? store.ordering.refunds : undefined;
    return store && refunds && handle !== undefined ? { store, refunds, handle } : undefined;
  }
}

const unreportedOf = ({ refundRequests }: Order) =>
  refundRequests.find(({ isOpen, askedAt, isReported }) => isOpen && askedAt !== undefined && !isReported);

const destinationsAt = ({ store, refunds, handle }: RefundingStore) =>
  store.ask((signal) => refunds.destinations(handle, signal), { requests: STEP_REQUESTS });

const amended = (order: Order, { id }: RefundRequest, change: Partial<RefundRequest>): Order => ({
  ...order,
  refundRequests: order.refundRequests.map((one) => (one.id === id ? { ...one, ...change } : one)),
});

/** The amount to refund, or why there is none. */
function allow(order: Order, destinations: readonly RefundDestination[], { amount, destination }: RefundInput) {
  if (order.refundRequests.length >= MAX_REFUNDS) {
    return refundRefused({ message: `An order takes ${MAX_REFUNDS} refunds at most. Make more at the store.` });
  }
  const left = refundableOf(order);
  if (left === 0) {
    const message =
      order.atStore.paid > 0 ? 'All that was paid has been refunded.' : 'No payment has been settled yet.';
    return refundAmount({ message, refundable: 0 });
  }
  const target = destinations.find(({ code }) => code === destination);
  if (!target) {
    const codes = destinations.map(({ code }) => code);
    const message = `The store has no such destination for this order. It has: ${codes.join(', ') || 'none'}.`;
    return refundDestination({ message, destinations: codes });
  }
  const refundable = Math.min(left, target.refundable);
  if (refundable > 0 && (amount ?? refundable) <= refundable) return amount ?? refundable;
  return refundAmount({ message: `At most ${refundable} can still be refunded to ${destination}.`, refundable });
}

function answer(order: Order, id: string) {
  const refund = refundsOf(order).find((one) => one.id === id);
  if (!refund) throw new Error(`The order ${order.id} has lost its refund ${id}.`);
  const failure = order.refundRequests.find((one) => one.id === id)?.failure;
  if (refund.state === 'FAILED' && failure !== undefined) return refundRefused({ message: failure });
  return { __typename: 'Refund' as const, ...refund };
}
