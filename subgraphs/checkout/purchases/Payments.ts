import { isOutage } from '../../../platform/errors.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Caller } from '../../../platform/subgraph/Subgraph.ts';
import { HOUR, MINUTE } from '../../../platform/time.ts';
import type { ActionRequired, DirectOrdering, Handle } from '../../../stores/ordering/Ordering.ts';
import type { StoreOrder } from '../../../stores/ordering/StoreOrder.ts';
import { withRecordLock } from '../concurrency.ts';
import { notFound, storeUnavailable } from '../failures.ts';
import {
  type Attempt,
  attempts,
  type Draft,
  holdsStock,
  isAt,
  moveAttempt,
  pendingPaymentOf,
  type Progress,
  putAttempt,
  requestIdOf,
  sentPaymentOf,
} from '../model/Attempt.ts';
import { getCart } from '../model/Cart.ts';
import { isHosted } from '../model/HostedOrder.ts';
import { type Order, orders } from '../model/Order.ts';
import { sees, type Shopper } from '../model/Shopper.ts';
import type { Emit, Orders } from '../orders/Orders.ts';
import type { OrderTracker } from '../orders/OrderTracker.ts';
import type { Holds } from '../peers/Holds.ts';
import { chargeIdleHold } from '../storage/guestLimits.ts';
import type { Stores } from '../Stores.ts';

/** How long after a payment was given up the store is asked about it once more. */
const LAST_CHECK_AFTER = 15 * MINUTE;

interface PaymentsOptions {
  records: Records;
  stores: Stores;
  holds: Holds;
  orders: Pick<Orders, 'place'>;
  tracker: Pick<OrderTracker, 'apply'>;
  emit: Emit;
  logger: Logger;
  /** Infinite unless the operator has chosen to let a payment with no answer be made again. */
  resendAfterMs: number;
  /** How long a shopper has to act at the payment provider. */
  lapseAfterMs: number;
}

/** Records the outcomes of payments, and finds out those that are unknown. It never pays: only a shopper's request can. */
export class Payments {
  constructor(private readonly options: PaymentsOptions) {}

  /** Every call to a store about an attempt runs in here. */
  withLock<T>(id: string, waitMs: number, work: (attempt: Attempt) => Promise<T>): Promise<T> {
    return withRecordLock(this.options.records.space, id, waitMs, async () => work(await this.read(id)));
  }

  async read(id: string): Promise<Attempt> {
    const attempt = await this.options.records.get(attempts, id);
    if (!attempt) throw new Error(`The attempt ${id} is gone.`);
    return attempt;
  }

  /** Finishes what a crash or a missing answer left undone, as far as that can be done now. It needs the lock. */
  async recover(found: Attempt): Promise<Attempt> {
    const { records, holds, resendAfterMs } = this.options;
    const attempt = await this.release(found);
    const { progress } = attempt;
    const checkedAt = records.clock();
    if (progress.stage === 'open' && progress.draft && progress.lookAt !== undefined) {
      const answer = await this.find(attempt, progress.draft);
      const isLast = answer !== undefined && checkedAt >= progress.lookAt;
      return this.move(attempt, { ...progress, lookAt: isLast ? undefined : checkedAt + LAST_CHECK_AFTER });
    }
    if (progress.stage === 'awaiting' && checkedAt >= progress.expiresAt) return this.lapse(attempt);
    if (progress.stage === 'awaiting' || progress.stage === 'lapsed')
      return (await this.find(attempt, progress.draft)) === 'placed' ? this.read(attempt.id) : attempt;
    if (progress.stage !== 'paying') return attempt;
    if (progress.isUnsent) return this.reopen(attempt, progress.draft);

    const answer = await this.find(attempt, progress.draft);
    if (answer === 'placed') return this.read(attempt.id);
    // A hosted order moves no money, so no operator need look for any.
    const mayResend = isHosted(progress.draft.handle) || checkedAt >= progress.askedAt + resendAfterMs;
    if (answer === 'unpaid' && mayResend) return this.reopen(attempt, progress.draft);
    const waiting = await this.move(attempt, { ...progress, isReported: true });
    if (holdsStock(waiting.progress) && checkedAt > progress.askedAt + HOUR)
      await holds.renew(attempt).catch(unlessOutage);
    return waiting;
  }

  /** Stores what the shopper must do. It is shown only from the record, so no payment can be made that is not followed. */
  awaitShopper(paying: Attempt, draft: Draft, required: ActionRequired): Promise<Attempt> {
    const { records, lapseAfterMs } = this.options;
    const askedAt = records.clock();
    return this.move(paying, { stage: 'awaiting', draft, askedAt, expiresAt: askedAt + lapseAfterMs, required });
  }

  /** Ends the wait for the shopper, unless the store does not answer, since they may have paid. It needs the lock. */
  async lapse(attempt: Attempt): Promise<Attempt> {
    const { records, holds } = this.options;
    const { progress } = attempt;
    if (progress.stage !== 'awaiting') return attempt;
    const { draft, askedAt } = progress;
    const found = await this.find(attempt, draft);
    if (found === 'placed') return this.read(attempt.id);
    // Only the payment provider knows the outcome now, so an operator must settle it.
    if (found === 'unknown') return this.move(attempt, { stage: 'paying', draft, askedAt, isReported: true });
    if (!found) {
      if (records.clock() > askedAt + HOUR) await holds.renew(attempt).catch(unlessOutage);
      return attempt;
    }
    const { handle } = draft;
    const left = await this.ask(attempt, handle, async (ordering, signal) => ordering.abandon?.(handle, signal));
    if (left?.kind === 'unknown')
      return this.giveUp(attempt, { stage: 'paying', draft, askedAt, isReported: true, hasNoOrder: true });
    return this.giveUp(attempt, { stage: 'lapsed', draft, lapsedAt: records.clock() });
  }

  /** Asks the store about a draft, and records its order if it has become one. Nothing where the store does not answer. */
  async find(attempt: Attempt, { handle }: Draft) {
    const found = await this.ask(attempt, handle, (ordering, signal) => ordering.find(handle, signal));
    if (found?.kind === 'placed') await this.place(attempt.id, found.order, handle);
    return found?.kind;
  }

  private async ask<T>(
    { storeId }: Attempt,
    handle: Handle,
    call: (ordering: DirectOrdering, signal: AbortSignal) => Promise<T>,
  ) {
    const opened = await this.options.stores.openFor({ storeId, handle }).then((store) => ({ store }), unlessOutage);
    if (!opened) return undefined;
    const { store } = opened;
    const ordering = store?.ordering;
    if (!store || ordering?.kind !== 'direct') return { kind: 'unknown' } as const;
    return store.ask((signal) => call(ordering, signal));
  }

  async place(id: string, atStore: StoreOrder, handle: Handle): Promise<Order> {
    const { orders, tracker } = this.options;
    return tracker.apply(await orders.place(id, atStore, handle));
  }

  /** Takes a payment that was cut short as not made, so that its draft can be paid for again. */
  reopen(attempt: Attempt, draft: Draft): Promise<Attempt> {
    return this.giveUp(attempt, { stage: 'open', draft, lookAt: this.options.records.clock() + LAST_CHECK_AFTER });
  }

  /** Ends a payment that was not made, and frees the cart, the stock and the slots. */
  async giveUp(attempt: Attempt, progress: Progress): Promise<Attempt> {
    return this.release(await this.move(attempt, progress));
  }

  /** Does nothing where another process has changed its progress meanwhile. Gives it as it is afterwards. */
  move(from: Attempt, progress: Progress): Promise<Attempt> {
    const { records, emit } = this.options;
    return records.transact(async (transaction) => {
      const attempt = await transaction.get(attempts, from.id);
      if (!attempt || !isAt(attempt, from.progress)) return attempt ?? from;
      const moved = await moveAttempt(transaction, attempt, progress);
      if (attempt.progress.stage === 'awaiting') await chargeIdleHold(transaction, attempt, attempt.progress.askedAt);
      const payment = 'isReported' in progress && !('isReported' in attempt.progress) && sentPaymentOf(moved);
      if (payment) {
        const { askedAt, ...facts } = payment;
        const data = { requestId: requestIdOf(moved, askedAt.getTime()), ...facts };
        emit(transaction, [{ type: 'payment.unanswered', storeId: moved.storeId, data }]);
      }
      return moved;
    });
  }

  /** Where availability cannot be reached, the attempt keeps `mustRelease`, and its follow-up tries again. */
  private async release(attempt: Attempt): Promise<Attempt> {
    const { records, holds, logger } = this.options;
    if (!attempt.mustRelease) return attempt;
    try {
      await holds.release(attempt);
    } catch (err) {
      logger.warn({ err, attemptId: attempt.id }, 'stock and slots will be released late');
      return attempt;
    }
    return records.transact(async (transaction) => {
      const latest = await transaction.get(attempts, attempt.id);
      const released = { ...(latest ?? attempt), mustRelease: undefined };
      if (latest) putAttempt(transaction, released);
      return released;
    });
  }
}

export function unlessOutage(error: unknown): undefined {
  if (isOutage(error)) return undefined;
  throw error;
}

export const NO_PAYMENT = notFound({ message: 'No payment at this store is waiting for you.' });
const UNAVAILABLE = storeUnavailable({
  message: 'The store does not say whether you have paid, so the payment stands.',
});

/** The payments of a cart that wait for its shopper. */
export class PendingPayments {
  constructor(
    private readonly records: Records,
    private readonly payments: Payments,
    private readonly waitMs: number,
  ) {}

  async of(claims: readonly string[], caller: Caller) {
    return (await this.awaiting(claims, caller)).flatMap((attempt) => pendingPaymentOf(attempt) ?? []);
  }

  /** Nothing where it is given up. Otherwise the order that it has become, or the failure. */
  async abandon({ id, channelId, caller }: Shopper, storeId: string) {
    const { records, payments, waitMs } = this;
    const claims = (await getCart(records, id, channelId))?.claims ?? [];
    const attempt = (await this.awaiting(claims, caller)).find((one) => one.storeId === storeId);
    if (!attempt) return NO_PAYMENT;
    const ended = await payments.withLock(attempt.id, waitMs / 2, (one) => payments.lapse(one)).catch(unlessOutage);
    if (ended?.progress.stage === 'lapsed') return undefined;
    const order = ended?.progress.stage === 'placed' && (await records.get(orders, ended.progress.orderId));
    return order ? { ...order, __typename: 'Order' as const } : UNAVAILABLE;
  }

  private async awaiting(claims: readonly string[], caller: Caller) {
    return (await this.records.getMany(attempts, claims)).flatMap((attempt) =>
      attempt?.progress.stage === 'awaiting' && sees(caller, attempt.storeId) ? attempt : [],
    );
  }
}
