import type { Records } from '../../platform/records/Records.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import type { StoreFulfillment } from '../../stores/ordering/StoreOrder.ts';
import type { CartEditor } from './carts/CartEditor.ts';
import type { CartView, PricedLine } from './carts/CartView.ts';
import type { Slot } from './model/Cart.ts';
import type { HistoryEntry, Order } from './model/Order.ts';
import type { Refund } from './model/Refund.ts';
import type { Shopper } from './model/Shopper.ts';
import type { OrderActions } from './orders/OrderActions.ts';
import type { OrderTracker } from './orders/OrderTracker.ts';
import type { Refunder } from './orders/Refunder.ts';
import type { Offers } from './peers/Offers.ts';
import type { Popularity } from './Popularity.ts';
import type { Checkouts } from './purchases/Checkouts.ts';
import type { PendingPayments } from './purchases/Payments.ts';
import type { Outcome } from './purchases/Purchase.ts';
import type { Quoter } from './purchases/Quoter.ts';
import type { UnansweredRequests } from './recovery/UnansweredRequests.ts';
import type { Stores } from './Stores.ts';

/** What resolvers delegate to. */
export interface Context {
  caller: Caller;
  /** Nothing without a session. It is worked out once for the request. */
  shopper: () => Promise<Shopper | undefined>;
  offers: Offers;
  cartOf: (shopper: Shopper) => CartEditor;
  records: Records;
  stores: Stores;
  quoter: Quoter;
  checkouts: Checkouts;
  pendingPayments: PendingPayments;
  tracker: OrderTracker;
  actions: OrderActions;
  refunder: Refunder;
  unanswered: UnansweredRequests;
  popularity: Popularity;
}

export type CartModel = CartView;
export type CartGroupModel = { storeId: string; lines: PricedLine[]; cart: CartView };
export type CartLineModel = PricedLine;
export type CartSlotModel = Slot;
export type CheckoutModel = { id: string; results: { storeId: string; merchantId?: string; outcome: Outcome }[] };
export type OrderModel = Order;
export type FulfillmentModel = StoreFulfillment & { order: Order };
export type OrderHistoryEntryModel = HistoryEntry;
export type RefundModel = Refund;
