import type { Json } from '../../platform/json.ts';
import type { StoreOrder } from './StoreOrder.ts';

/**
 * How a store sells. Amounts are in ISO 4217 minor units, with tax. What a shopper can act on is a `Refusal`, and a
 * store that fails or does not answer throws.
 */
export type Ordering = DirectOrdering | HandOffOrdering;

/** Names one order at the store. Only its connector reads it. It may hold a session, so it is stored and never shown. */
export type Handle = Json;

/** The order is placed and paid through the store's API. */
export interface DirectOrdering {
  kind: 'direct';
  /**
   * Makes a draft and prices it. It charges and reserves nothing, so it is safe to repeat and to abandon. The draft of
   * `earlier` is used again where it can be. If that has been paid for meanwhile, the answer is its order. A store
   * with no payment method that can finish gives `LinksOnly`.
   */
  prepare(request: OrderRequest, signal: AbortSignal, earlier?: Handle): Promise<Quote | Placed | LinksOnly | Refusal>;
  /**
   * Charges at most once, and only `payment.total`. A draft that has been paid for gives its order. After a refusal
   * nothing has been charged. After a throw, other than `NotSent`, the outcome is unknown: `find` it.
   */
  pay(handle: Handle, payment: Payment, signal: AbortSignal): Promise<PaymentOutcome>;
  /**
   * `pay` in two halves, for a store that needs requests before the one that charges. This half charges nothing and is
   * safe to repeat, so a crash or an outage in it leaves no outcome unknown.
   */
  arrange?(handle: Handle, payment: Payment, signal: AbortSignal): Promise<Arranged | PaymentOutcome>;
  /**
   * The order as it is now. `unpaid` is true of this moment only: the store may still be working on a `pay` that got no
   * answer. `unknown` means that the store no longer tells, so the draft must not be taken for unpaid.
   */
  find(handle: Handle, signal: AbortSignal): Promise<Placed | { kind: 'unpaid' } | { kind: 'unknown' }>;
  /**
   * Says that an `ActionRequired` has lapsed. The shopper may pay all the same, so `find` is still called. `unknown`
   * means that the store could not have recorded a payment, so an operator must ask the provider.
   */
  abandon?(handle: Handle, signal: AbortSignal): Promise<{ kind: 'unknown' } | undefined>;
  /** With the capability REFUNDS. */
  refunds?: Refunds;
  /** Cancels all of an order, and refunds nothing. Safe to repeat: one that is cancelled already is given as it is. */
  cancel?(handle: Handle, request: CancelRequest, signal: AbortSignal): Promise<Placed | ChangeRefusal>;
  /** Ships or hands over all that is left of an order. Safe to repeat: with nothing left, it is given as it is. */
  fulfil?(handle: Handle, request: FulfilRequest, signal: AbortSignal): Promise<Placed | ChangeRefusal>;
}

export interface CancelRequest {
  reason?: string;
}

export interface FulfilRequest {
  /** The carrier, or the way of delivery. */
  method?: string;
  trackingCode?: string;
}

/** Why the store has left an order as it was. `message` is for the merchant. */
export interface ChangeRefusal {
  kind: 'refused';
  message: string;
}

/**
 * Thrown by a payment or a refund that is certain that it has not asked the store to move money, and so may be made again.
 * There is no need for it where the call's first `once` request never left: checkout sees that by itself.
 */
export class NotSent extends Error {}

/**
 * Thrown by a payment where the store has answered with an error and made no order, but its provider may have taken the
 * money. The outcome is unknown, as after any throw, but the stock and the slots are freed.
 */
export class NoOrderMade extends Error {}

/** The shopper pays in the store's own checkout, and a webhook brings the order with the request's `reference`. */
export interface HandOffOrdering {
  kind: 'handOff';
  /** Fills a cart. Safe to repeat. Only `reference`, `currencyCode` and `lines` are sure to be used. */
  handOff(request: OrderRequest, signal: AbortSignal): Promise<HandOff | LinksOnly | Refusal>;
}

export interface Refunds {
  /** Those that apply to the order now. */
  destinations(handle: Handle, signal: AbortSignal): Promise<RefundDestination[]>;
  /**
   * Makes one refund for each payment that it draws on, and gives the order, whose `refunds` show them under the
   * request's `reference`. Those that stand there already count towards the amount, so a repeat makes only what is
   * missing. After a throw the outcome is unknown, as for `pay`. A refusal can come after a part has been made.
   */
  refund(handle: Handle, request: RefundRequest, signal: AbortSignal): Promise<Placed | RefundRefusal>;
}

export interface OrderRequest {
  /** Storeweave's id of the order: up to 100 letters, digits, dashes and underscores. */
  reference: string;
  currencyCode: string;
  languageCode?: string;
  lines: readonly OrderLine[];
  /** A draft can be priced without a customer, and cannot be paid for. */
  customer?: Customer;
  shippingAddress?: PostalAddress;
  billingAddress?: PostalAddress;
  /** One of a quote's `shippingMethods`. By default the cheapest. */
  shippingMethodId?: string;
  couponCodes?: readonly string[];
  slots?: readonly ChosenSlot[];
  /** For a store that limits the rate of each shopper. Of an IPv6 address, only the network is given. */
  shopperIp?: string;
  /** Those that the shopper can be led through. Offer no method that needs another. Left out, all. */
  paymentActions?: readonly PaymentAction[];
}

export interface OrderLine {
  /** The product's `externalId`. */
  productId: string;
  /** The variant's `externalId`, where it has one. */
  variantId?: string;
  options?: readonly { name: string; value: string }[];
  quantity: number;
  /** As the catalog has it now, for a store that cannot be asked for prices. */
  listing?: { variantId: string; name: string; unitPrice: number };
}

export interface Customer {
  emailAddress: string;
  firstName: string;
  lastName: string;
  phoneNumber?: string;
}

export interface PostalAddress {
  fullName?: string;
  company?: string;
  streetLine1: string;
  streetLine2?: string;
  city?: string;
  province?: string;
  postalCode?: string;
  /** ISO 3166-1 alpha-2. */
  countryCode: string;
  phoneNumber?: string;
}

interface ChosenSlot {
  /** Its name, for the store's staff. */
  merchant: string;
  /** ISO 8601, best with the merchant's own offset. */
  start: string;
  end: string;
  /** The places that are booked. Left out, one. */
  partySize?: number;
}

export interface Quote {
  kind: 'quote';
  handle: Handle;
  /** What the store's staff and its payment provider know the draft by. */
  code?: string;
  currencyCode: string;
  total: number;
  /** Both are part of `total`, and after discounts. */
  subTotal: number;
  shipping: number;
  /** In the order of the request's lines, before discounts. */
  unitPrices: number[];
  discounts: { description: string; amount: number }[];
  /** The one that is part of `total`. */
  shippingMethodId?: string;
  shippingMethods: { id: string; code: string; name: string; description: string; price: number }[];
  paymentMethods: { code: string; name: string; description: string; action?: PaymentAction }[];
}

export interface Payment {
  /** The code of one of the quote's `paymentMethods`. */
  method: string;
  metadata?: Json;
  /** What the shopper agreed to. */
  total: number;
  /** Where the shopper comes back to from the provider's page. */
  returnUrl?: string;
}

export type PaymentOutcome = Placed | ActionRequired | Refusal;

/** Nothing is charged until the shopper acts at the provider, which then tells the store. `find` shows when it has. */
export type ActionRequired = { kind: 'actionRequired' } & (
  { action: 'REDIRECT'; url: string } | { action: 'STRIPE_CLIENT_SECRET'; clientSecret: string }
);

export type PaymentAction = ActionRequired['action'];

export interface Arranged {
  kind: 'arranged';
  /** The rest of `pay`. It is called once at most, and straight away. */
  charge(signal: AbortSignal): Promise<PaymentOutcome>;
}

export interface Placed {
  kind: 'placed';
  order: StoreOrder;
}

export interface HandOff {
  kind: 'handOff';
  /** For the shopper's browser. */
  url: string;
  /** Of the lines, as the store prices them now. Its checkout adds shipping, and may add tax. */
  subTotal: number;
  currencyCode: string;
  /** Indexes of the lines that are not in the cart, since they can be bought only on their products' own pages. */
  linkedLines?: number[];
  /** The slots travel by a way that the shopper's browser can block, so the store may never learn of them. */
  mayLoseSlots?: boolean;
}

/** No line can be handed off or paid for, so the shopper gets links to the products' own pages. */
export interface LinksOnly {
  kind: 'links';
}

/** `message` is fit for the shopper. `line` is an index into the request's lines. */
export type Refusal = { kind: 'refused'; message: string } & (
  | { reason: 'INSUFFICIENT_STOCK'; line: number; quantityAvailable: number }
  | { reason: 'NOT_FOR_SALE'; line: number }
  | { reason: 'ORDER_LIMIT'; maxItems: number }
  | { reason: 'COUPON'; couponCode: string }
  | { reason: 'PRICE_CHANGED'; total: number }
  | { reason: 'PAYMENT_DECLINED' }
  /** `field` is a key of the request, or `paymentMethod`. */
  | { reason: 'INVALID_INPUT'; field: string }
  /** The draft is gone, and was not paid for. Prepare another. */
  | { reason: 'LAPSED' }
  | { reason: 'OTHER' }
);

/** The code of the destination that every store has. */
export const ORIGINAL_PAYMENT = 'default';

export interface RefundDestination {
  code: string;
  description: string;
  /** The most that can still go there. */
  refundable: number;
}

export interface RefundRequest {
  /** Storeweave's id of the refund, spelled as an order's. */
  reference: string;
  amount: number;
  destination: string;
  reason?: string;
}

export type RefundRefusal = { kind: 'refused'; message: string } & (
  { reason: 'AMOUNT'; refundable: number } | { reason: 'DESTINATION' | 'NOT_SETTLED' | 'OTHER' }
);

/** For a connector that has no `arrange`, all of `pay` is the charge. */
export async function arrange(
  ordering: DirectOrdering,
  handle: Handle,
  payment: Payment,
  signal: AbortSignal,
): Promise<Arranged | PaymentOutcome> {
  if (ordering.arrange) return ordering.arrange(handle, payment, signal);
  return { kind: 'arranged', charge: (later) => ordering.pay(handle, payment, later) };
}

/** For a store's staff to read and its programs to parse: `Bistro: START/END (party of 4)`, with an ISO 8601 interval. */
export function describeSlots(slots: readonly ChosenSlot[] = []): string | undefined {
  const describe = ({ merchant, start, end, partySize = 1 }: ChosenSlot) =>
    `${merchant}: ${start}/${end}${partySize > 1 ? ` (party of ${partySize})` : ''}`;
  return slots.map(describe).join('; ') || undefined;
}

/** Whether text from a store, where a shopper may have changed it, can be an `OrderRequest.reference`. */
export const isReference = (text: string): boolean => /^[\w-]{1,100}$/.test(text);
