import type { Records } from '../../../platform/records/Records.ts';
import { DAY, MINUTE, SLOT } from '../../../platform/time.ts';
import type { HostedSettings } from '../../../stores/ordering/hostedSettings.ts';
import type {
  CancelRequest,
  ChangeRefusal,
  DirectOrdering,
  FulfilRequest,
  Handle,
  OrderRequest,
  Payment,
  Placed,
  Quote,
  Refusal,
} from '../../../stores/ordering/Ordering.ts';
import { couponRefusal, invalidInput, otherRefusal, priceChanged } from '../../../stores/ordering/refusals.ts';
import type { Cancellation } from '../../../stores/ordering/StoreOrder.ts';
import {
  codeOf,
  contacts,
  type HostedDraft,
  hostedDraft,
  type HostedOrder,
  hostedOrders,
  storeOrderOf,
  totalOfDraft,
} from '../model/HostedOrder.ts';
import { admitOrder, closeOrder } from '../storage/guestLimits.ts';

const METHOD_NAMES = {
  'at-venue': 'Pay at the venue',
  'on-collection': 'Pay on collection',
  invoice: 'Pay by invoice',
};

const ENDINGS = {
  SHOPPER: 'The shopper has cancelled this order.',
  MERCHANT: 'The merchant has cancelled this order.',
  REJECTED: 'The merchant has rejected this order.',
  LAPSED: 'This order has lapsed, since it was not accepted in time.',
};

interface Terms extends HostedSettings {
  maxOpenOrders: number;
  keepContactDays: number;
}

/** Who places an order. It is no part of the handle, which outlasts a contact. */
interface Buyer extends Pick<OrderRequest, 'customer' | 'shippingAddress' | 'billingAddress'> {
  client: string;
  /** When the merchant can first see the order, where that is not now. */
  merchantOpensAt?: number;
}

/** What to change of an order, or why not. */
type Change = (order: HostedOrder, now: number) => Partial<HostedOrder> | string;

const isOpen = ({ state }: HostedOrder) => state === 'AWAITING_ACCEPTANCE' || state === 'ACCEPTED';

/** Stands in for the checkout of a store that has none. Its orders are paid to the merchant later, so no money moves. */
export class HostedOrdering implements DirectOrdering {
  readonly kind = 'direct';

  constructor(
    private readonly records: Records,
    private readonly terms: Terms,
    private readonly buyer?: Buyer,
  ) {}

  /** The same ordering, able to `pay`. */
  for(buyer: Buyer): HostedOrdering {
    return new HostedOrdering(this.records, this.terms, buyer);
  }

  async prepare(request: OrderRequest, _?: AbortSignal, earlier?: Handle): Promise<Quote | Placed | Refusal> {
    const found = hostedDraft.safeParse(earlier).data;
    const placed = found && (await this.find(found));
    if (placed?.kind === 'placed') return placed;
    const { reference, currencyCode, couponCodes: [coupon] = [], slots: [slot] = [] } = request;
    if (coupon !== undefined) return couponRefusal(coupon, 'This store takes no coupons.');

    const lines = request.lines.map(({ productId, quantity, listing }) => {
      if (!listing) throw new Error(`The line of ${productId} has no listing.`);
      const { variantId: listedVariantId, name, unitPrice } = listing;
      return { productId, listedVariantId, name, quantity, total: quantity * unitPrice };
    });
    const draft: HostedDraft = { hostedByStoreweave: true, reference, currencyCode, lines };
    if (slot) draft.slotStart = Date.parse(slot.start);
    const total = totalOfDraft(draft);
    return {
      kind: 'quote',
      handle: draft,
      code: codeOf(draft),
      currencyCode,
      total,
      subTotal: total,
      shipping: 0,
      unitPrices: lines.map((line) => line.total / line.quantity),
      discounts: [],
      shippingMethods: [],
      paymentMethods: [...new Set(this.terms.payment)].map((code) => ({
        code,
        name: METHOD_NAMES[code],
        description: '',
      })),
    };
  }

  pay(handle: Handle, { method, total }: Payment): Promise<Placed | Refusal> {
    const draft = hostedDraft.parse(handle);
    const { reference, slotStart } = draft;
    const { acceptMinutes, cancelMinutes, maxOpenOrders, keepContactDays } = this.terms;
    return this.records.transact(async (transaction) => {
      const { now } = transaction;
      const earlier = await transaction.get(hostedOrders, reference);
      if (earlier) return { kind: 'placed', order: storeOrderOf(draft, earlier) };
      if (total !== totalOfDraft(draft)) return priceChanged(totalOfDraft(draft));
      if (!this.buyer?.customer) return invalidInput('customer', 'Enter your name and email address.');
      const { customer, shippingAddress, billingAddress, client, merchantOpensAt = now } = this.buyer;
      if (method === 'invoice' && !billingAddress && !shippingAddress)
        return invalidInput('billingAddress', 'Enter an address for the invoice.');

      const slotEnd = slotStart === undefined ? undefined : slotStart + SLOT;
      const acceptBy = Math.min(merchantOpensAt + acceptMinutes * MINUTE, slotEnd ?? Infinity);
      const openUntil = slotEnd ?? Math.max(acceptBy, now + DAY);
      const noRoom = await admitOrder(transaction, client, { reference, openUntil }, maxOpenOrders);
      if (noRoom !== undefined) return otherRefusal(noRoom);
      const order: HostedOrder = {
        state: 'AWAITING_ACCEPTANCE',
        placedAt: now,
        updatedAt: now,
        paymentMethod: method,
        acceptBy,
        cancelBy: slotStart === undefined ? undefined : slotStart - cancelMinutes * MINUTE,
        client,
      };
      transaction.put(hostedOrders, reference, order);
      const keptUntil = (slotEnd ?? now) + keepContactDays * DAY;
      transaction.put(contacts, reference, { ...customer, shippingAddress, billingAddress, keptUntil });
      return { kind: 'placed', order: storeOrderOf(draft, order) };
    });
  }

  async find(handle: Handle): Promise<Placed | { kind: 'unpaid' }> {
    const found = await this.change(handle, () => ({}));
    return found.kind === 'placed' ? found : { kind: 'unpaid' };
  }

  accept(handle: Handle) {
    return this.change(handle, ({ state, cancellation }) => {
      if (cancellation) return ENDINGS[cancellation.cause];
      return state === 'AWAITING_ACCEPTANCE' ? { state: 'ACCEPTED' } : {};
    });
  }

  /** It need not have been accepted first. What has a tracking code is on its way, and all else has been handed over. */
  fulfil(handle: Handle, fulfillment: FulfilRequest) {
    return this.change(handle, (order) => {
      if (order.cancellation) return ENDINGS[order.cancellation.cause];
      return isOpen(order) ? { state: fulfillment.trackingCode ? 'SHIPPED' : 'DELIVERED', fulfillment } : {};
    });
  }

  cancel(handle: Handle, { reason }: CancelRequest) {
    return this.end(handle, { cause: 'MERCHANT', reason });
  }

  end(handle: Handle, cancellation: Cancellation) {
    return this.change(handle, (order, now) => {
      const { state, cancelBy = 0 } = order;
      if (state === 'CANCELLED') return {};
      if (!isOpen(order)) return 'This order has been fulfilled.';
      if (state === 'ACCEPTED' && cancellation.cause === 'REJECTED')
        return 'This order has been accepted. Cancel it instead.';
      if (state === 'ACCEPTED' && cancellation.cause === 'SHOPPER' && now >= cancelBy)
        return 'The merchant has accepted this order, and it is too late to cancel it here. Please contact them.';
      return { state: 'CANCELLED', cancellation };
    });
  }

  /** An order that is overdue lapses first, so that what can be done with it never depends on when a job ran. */
  private change(handle: Handle, change: Change): Promise<Placed | ChangeRefusal> {
    const draft = hostedDraft.parse(handle);
    return this.records.transact(async (transaction) => {
      const { now } = transaction;
      const stored = await transaction.get(hostedOrders, draft.reference);
      if (!stored) return otherRefusal('This order has not been placed.');
      const hasLapsed = stored.state === 'AWAITING_ACCEPTANCE' && now >= stored.acceptBy;
      const current: HostedOrder = hasLapsed
        ? { ...stored, state: 'CANCELLED', cancellation: { cause: 'LAPSED' } }
        : stored;
      const outcome = change(current, now);
      const order = { ...current, ...(typeof outcome !== 'string' && outcome) };
      if (order.state !== stored.state) {
        order.updatedAt = now;
        if (!isOpen(order) && order.client !== undefined) {
          await closeOrder(transaction, order.client, draft.reference);
          order.client = undefined;
        }
        transaction.put(hostedOrders, draft.reference, order);
      }
      return typeof outcome === 'string'
        ? otherRefusal(outcome)
        : { kind: 'placed', order: storeOrderOf(draft, order) };
    });
  }
}
