import { describe } from '@jest/globals';
import { shopsOfEachTest } from '../../support/Shop.ts';
import { openMarket } from './Market.ts';
import { asShown } from './parts/asShown.ts';
import { carts } from './parts/carts.ts';
import { crashes } from './parts/crashes.ts';
import { handOffs } from './parts/handOffs.ts';
import { hostedOrders } from './parts/hostedOrders.ts';
import { orders } from './parts/orders.ts';
import { orderWebhooks } from './parts/orderWebhooks.ts';
import { pendingPayments } from './parts/pendingPayments.ts';
import { popularity } from './parts/popularity.ts';
import { purchases } from './parts/purchases.ts';
import { refunds } from './parts/refunds.ts';
import { stock } from './parts/stock.ts';
import { storage } from './parts/storage.ts';
import { unansweredRequests } from './parts/unanswered.ts';

/** All that must hold on either state. `newState` makes an empty one from the shop's clock. */
export function describeCheckout(newState) {
  const openShop = shopsOfEachTest();
  const open = (options) => openMarket({ openShop, newState }, options);
  describe('a cart', () => carts(open));
  describe('checkout', () => purchases(open));
  describe('what the shopper saw', () => asShown(open));
  describe('hosted orders', () => hostedOrders(open));
  describe('stock', () => stock(open));
  describe('a hand-off', () => handOffs(open));
  describe('storage', () => storage(open));
  describe('orders', () => orders(open));
  describe('refunds', () => refunds(open));
  describe('a request with no answer', () => unansweredRequests(open));
  describe('a payment that waits for the shopper', () => pendingPayments(open));
  describe('crashes', () => crashes(open));

  const openOnState = (options) => openShop({ state: newState, ...options });
  describe('order webhooks', () => orderWebhooks(openOnState));
  describe('popularity', () => popularity(openOnState));
}
