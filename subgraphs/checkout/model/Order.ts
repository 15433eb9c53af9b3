import { digest } from '../../../platform/crypto.ts';
import { Table } from '../../../platform/records/Table.ts';
import { sum } from '../../../stores/ordering/amounts.ts';
import type { Handle } from '../../../stores/ordering/Ordering.ts';
import { isLineOf, type StoreOrder, type StoreOrderLine } from '../../../stores/ordering/StoreOrder.ts';
import type { OrderHistoryType } from '../generated/schema.ts';
import type { SentLine } from './Attempt.ts';
import type { Slot } from './Cart.ts';

export interface Order {
  /** Its store's id, a colon, and a digest. */
  id: string;
  owner: string;
  channelId: string;
  storeId: string;
  attemptId: string;
  checkoutId?: string;
  /** Times here are by Storeweave's clock, and those in `atStore` by the store's. */
  recordedAt: number;
  syncedAt: number;
  /** An order from a hand-off has none. Its store cannot be asked about it, and sends webhooks instead. */
  handle?: Handle;
  atStore: StoreOrder;
  /** What the checkout asked for. */
  sent: SentLine[];
  slots: Slot[];
  /** Whether its lines have left the cart, which they do the first time that its status is `placed`. */
  leftCart: boolean;
  /** The status that availability has last applied to the stock and the slots. */
  appliedStatus?: OrderStatus;
  refundRequests: RefundRequest[];
  history: HistoryEntry[];
  /** Never stored: `partOf` has made it. */
  isPart?: true;
}

/** A refund that an operator has asked for. The store makes one refund under its id for each payment that it draws on. */
export interface RefundRequest {
  id: string;
  keyDigest?: string;
  inputDigest: string;
  amount: number;
  destination: string;
  reason?: string;
  createdAt: number;
  /** Until the store has made it or refused it. All of the amount is reserved meanwhile. */
  isOpen: boolean;
  /** Written before each call to the store, and cleared once it is certain that the store is not working on it. */
  askedAt?: number;
  /** Operators have had the event that this call got no answer. */
  isReported?: true;
  tries: number;
  failure?: string;
}

export interface HistoryEntry {
  at: number;
  type: OrderHistoryType;
  state: string;
  subjectId?: string;
  amount?: number;
  destination?: string;
  trackingCode?: string;
}

/** Stands for every store, merchant or state in an index. No id or state is empty. */
export const ANY = '';

/** An order from before checkouts had ids stands alone. */
export const checkoutIdOf = ({ checkoutId, attemptId }: Order): string => checkoutId ?? digest(attemptId, 24);

export const merchantsOf = ({ sent }: Order): string[] => [...new Set(sent.map(({ merchantId }) => merchantId))];

/** The start of its first slot. An order with none is due at once. */
export const dueAtOf = ({ slots, recordedAt }: Order): number =>
  slots.length > 0 ? Math.min(...slots.map(({ start }) => start)) : recordedAt;

const keysOf = ({ storeId, atStore }: Order, time: number) =>
  [storeId, ANY].flatMap((store) => [atStore.state, ANY].map((state) => [store, state, time]));

const keysByMerchant = (order: Order, merchantIds: readonly string[], time: number) =>
  merchantIds.flatMap((merchantId) => keysOf(order, time).map((key) => [merchantId, ...key]));

export const orders = new Table<Order, 'owner' | 'store' | 'merchant' | 'due' | 'handedOff'>('orders', {
  indexes: {
    owner: ({ owner, recordedAt }) => [[owner, recordedAt]],
    store: (order) => keysOf(order, order.recordedAt),
    merchant: (order) => keysByMerchant(order, merchantsOf(order), order.recordedAt),
    due: (order) => keysByMerchant(order, [...merchantsOf(order), ANY], dueAtOf(order)),
    // A webhook about a deleted order has no reference to find it by.
    handedOff: ({ storeId, atStore, handle }) => (handle === undefined ? [[storeId, atStore.id]] : []),
  },
  ownerOf: ({ owner }) => owner,
});

type OrderStatus = 'placed' | 'cancelled';

/** What an order means for the cart, the stock and the slots. Nothing while the store's checkout is not finished. */
export function statusOf({ state, isUnconfirmed }: StoreOrder): OrderStatus | undefined {
  if (state === 'CANCELLED') return 'cancelled';
  return isUnconfirmed ? undefined : 'placed';
}

export function needsApplying({ atStore, appliedStatus }: Order): boolean {
  const status = statusOf(atStore);
  return status !== undefined && status !== appliedStatus;
}

/** Gives a store's line the catalog's ids. One that the shopper added at the store has no variant that is known here. */
export function identifyLine({ storeId, sent }: Order, line: StoreOrderLine) {
  const ofProduct = sent.filter(({ externalProductId }) => externalProductId === line.productId);
  const match =
    sent.find(({ variantId }) => variantId === line.listedVariantId) ??
    ofProduct.find(({ externalVariantId }) => isLineOf(externalVariantId, line)) ??
    // Platforms differ in whether a product's only variant has an id.
    ofProduct.find(({ externalVariantId }) => externalVariantId === undefined || line.variantId === undefined);
  const productId = ofProduct[0]?.productId ?? `${storeId}:${line.productId}`;
  const { variantId, sku, stockMark } = match ?? {};
  return { productId, variantId, sku, merchantId: ofProduct[0]?.merchantId, stockMark, quantity: line.quantity };
}

/** What was bought of the variants that the checkout asked for. */
export function soldLines(order: Order) {
  return order.atStore.lines.flatMap((line) => {
    const { variantId, quantity, stockMark } = identifyLine(order, line);
    return variantId === undefined || quantity < 1 ? [] : [{ variantId, quantity, stockMark }];
  });
}

/** What some merchants may see of an order that others have lines in too: their own lines, and what those cost. */
export function partOf(order: Order, isOwn: (merchantId: string) => boolean): Order {
  const own = <Line extends StoreOrderLine>(all: Line[]) =>
    all.filter((line) => isOwn(identifyLine(order, line).merchantId ?? ''));
  const lines = own(order.atStore.lines);
  // A line that was added at the store may be any merchant's.
  if (merchantsOf(order).every(isOwn) && lines.length === order.atStore.lines.length) return order;
  const fulfillments = order.atStore.fulfillments
    .map((fulfillment) => ({ ...fulfillment, lines: own(fulfillment.lines) }))
    .filter((fulfillment) => fulfillment.lines.length > 0);
  const total = sum(lines.map((line) => line.total));
  return {
    ...order,
    isPart: true,
    atStore: { ...order.atStore, lines, fulfillments, total, paid: Math.min(total, order.atStore.paid), refunds: [] },
    sent: order.sent.filter(({ merchantId }) => isOwn(merchantId)),
    slots: order.slots.filter(({ merchantId }) => isOwn(merchantId)),
    refundRequests: [],
    history: order.history.filter(({ subjectId }) => subjectId === undefined),
  };
}
