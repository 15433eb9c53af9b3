import type { Records } from '../../../platform/records/Records.ts';
import type { Caller } from '../../../platform/subgraph/Caller.ts';
import { notFound, storeUnavailable } from '../failures.ts';
import { attempts, pendingPaymentOf } from '../model/Attempt.ts';
import { getCart } from '../model/Cart.ts';
import { orders } from '../model/Order.ts';
import { sees, type Shopper } from '../model/Shopper.ts';
import { type Payments, unlessOutage } from './Payments.ts';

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
