import { digest } from '../../platform/crypto.ts';
import { cleanLabel } from '../mapping/text.ts';

/** An order as its store has it. It is plain JSON, and times are in milliseconds. */
export interface StoreOrder {
  /** The store's own id. */
  id: string;
  /** What the store calls it towards the shopper. */
  code: string;
  /** That of the `OrderRequest`, in an order that a webhook brings. */
  reference?: string;
  state: StoreOrderState;
  /** The shopper has not got through the store's checkout: the payment has failed, or is still to be made there. */
  isUnconfirmed?: true;
  /** In the platform's own words. */
  storeState: string;
  placedAt: number;
  /** By the store's clock. Webhooks come in any order, so a lower one than the last is stale. */
  updatedAt: number;
  currencyCode: string;
  total: number;
  /** What has been captured, before refunds. */
  paid: number;
  /** After a hand-off they may differ from the cart's. */
  lines: (StoreOrderLine & { name: string; total: number })[];
  fulfillments: StoreFulfillment[];
  /** Also those that were made at the store. */
  refunds: StoreRefund[];
  /** The code of the way in which it is to be paid, where that is still to come. */
  paymentMethod?: string;
  /** While it awaits acceptance: when it lapses. */
  acceptBy?: number;
  /** Until when its shopper can cancel it, as it stands. */
  cancellableUntil?: number;
  cancellation?: Cancellation;
}

export interface Cancellation {
  cause: 'SHOPPER' | 'MERCHANT' | 'REJECTED' | 'LAPSED';
  reason?: string;
}

/** An order that its store has deleted, and of which it gives only the id. It need not have begun at Storeweave. */
export interface DeletedOrder extends Pick<StoreOrder, 'id' | 'code'> {
  isDeleted: true;
}

/** What a webhook can say of an order. */
export type OrderUpdate = StoreOrder | DeletedOrder;

export type StoreOrderState =
  | 'AWAITING_ACCEPTANCE'
  | 'ACCEPTED'
  | 'AWAITING_PAYMENT'
  | 'PAYMENT_AUTHORIZED'
  | 'PAID'
  | 'PARTIALLY_SHIPPED'
  | 'SHIPPED'
  | 'PARTIALLY_DELIVERED'
  | 'DELIVERED'
  | 'CANCELLED';

/** With the `externalId`s of the product and the variant. */
export interface StoreOrderLine {
  productId: string;
  variantId?: string;
  /** The `choiceKey` of each of its options, at a store whose variants may leave an option to the shopper. */
  choices?: string[];
  /** From `OrderLine.listing`, since a file's variants may have no ids of their own. */
  listedVariantId?: string;
  quantity: number;
}

export interface StoreFulfillment {
  id: string;
  state: 'PENDING' | 'SHIPPED' | 'DELIVERED' | 'CANCELLED';
  /** The carrier, or the way of delivery. */
  method?: string;
  trackingCode?: string;
  trackingUrl?: string;
  lines: StoreOrderLine[];
}

export interface StoreRefund {
  id: string;
  /** That of the `RefundRequest`, if Storeweave asked for it. */
  reference?: string;
  state: 'PENDING' | 'SETTLED' | 'FAILED';
  amount: number;
  destination: string;
  reason?: string;
}

/** An order in a store's history that was placed and not cancelled. */
export interface Sale {
  /** As `StoreOrder.id`. */
  orderId: string;
  lines: StoreOrderLine[];
}

// A store's variant may leave an option open, as WooCommerce's "Any size" does. The catalog then has one variant for
// each choice, whose `externalId` is the store's id followed by the keys of what was chosen.

const SEPARATOR = '+choice-';

/** The same however the store escapes the two texts. */
export const choiceKey = (name: string, value: string): string =>
  digest(JSON.stringify([cleanLabel(name), cleanLabel(value)]), 8);

export const withChoices = (variantId: string, choices: readonly string[]): string =>
  [variantId, ...choices.toSorted()].join(SEPARATOR);

export function splitChoices(externalId: string): { variantId: string; choices: string[] } {
  const [variantId = '', ...choices] = externalId.split(SEPARATOR);
  return { variantId, choices };
}

/** Whether an order's line is of the variant with this `externalId`. */
export function isLineOf(externalId: string | undefined, line: StoreOrderLine): boolean {
  if (externalId === undefined) return line.variantId === undefined;
  const { variantId, choices } = splitChoices(externalId);
  return variantId === line.variantId && choices.every((key) => line.choices?.includes(key));
}
