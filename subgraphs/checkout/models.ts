import type { StoreFulfillment } from '../../stores/ordering/StoreOrder.ts';
import type { CartView, PricedLine } from './carts/CartView.ts';
import type { Slot } from './model/Cart.ts';
import type { HistoryEntry, Order } from './model/Order.ts';
import type { Refund } from './model/Refund.ts';
import type { Outcome } from './purchases/Purchase.ts';

export type CartModel = CartView;
export type CartGroupModel = { storeId: string; lines: PricedLine[]; cart: CartView };
export type CartLineModel = PricedLine;
export type CartSlotModel = Slot;
export type CheckoutModel = { id: string; results: { storeId: string; merchantId?: string; outcome: Outcome }[] };
export type OrderModel = Order;
export type FulfillmentModel = StoreFulfillment & { order: Order };
export type OrderHistoryEntryModel = HistoryEntry;
export type RefundModel = Refund;
