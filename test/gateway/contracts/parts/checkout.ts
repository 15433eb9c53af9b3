import { randomUUID } from 'node:crypto';
import { DAY } from '../../../../platform/time.ts';
import { MemorySeller, SHIPPING } from '../../../subgraphs/checkout/MemorySeller.ts';
import { Alone } from './Alone.ts';

const variantId = 'till:mug~0000000000';
const input = {
  customer: { emailAddress: 'ada@example.com', firstName: 'Ada', lastName: 'Lovelace' },
  stores: [{ storeId: 'till', expectedTotal: 1000 + SHIPPING }],
};

export async function checkout() {
  let storeId = 'till';
  const alone = await Alone.open('checkout', {
    config: { stores: [new MemorySeller('till').config, { id: 'eat', platform: 'push', orders: {} }] },
    peerValues: {
      Query: { unmetAges: ({ productIds }) => productIds.map(() => null), formerIds: [] },
      Mutation: { reserveStock: [] },
      Variant: { id: variantId, currencyCode: 'USD' },
      Product: { id: 'till:mug' },
      Store: { id: () => storeId },
      Merchant: { id: 'till' },
      VariantState: { quantity: 10 },
      SlotState: { timeZone: 'UTC' },
    },
  });
  const at = new Date(Date.now() + DAY).toISOString();

  /** A new shopper, with a mug and a slot in the cart. */
  async function withCart(variables) {
    const caller = { shopper: { id: `storeweave#guest:${randomUUID()}`, scopes: [] } };
    const { addToCart } = await alone.as(caller).query(`mutation {
      setCartSlot(merchantId: "till", at: "${at}") { __typename }
      addToCart(variantId: "${variantId}", quantity: 1) { ... on Cart { lines { id } } }
    }`);
    return { caller, variables: { lineId: addToCart.lines[0].id, ...variables } };
  }

  async function withOrder(given = input) {
    const { caller } = await withCart();
    const mutation = `mutation($input: CheckoutInput) {
      checkout(idempotencyKey: "key", input: $input) { ... on Checkout { results { outcome { ... on Order { id } } } } }
    }`;
    const { checkout: made } = await alone.as(caller).query(mutation, { input: given });
    return { caller, variables: made.results[0].outcome };
  }

  async function withPendingPayment() {
    const payment = { method: 'card', returnUrl: 'https://shop.example' };
    const { caller } = await withOrder({ ...input, stores: [{ ...input.stores[0], payment }] });
    return { caller, variables: { storeId: 'till' } };
  }

  function withHostedOrder() {
    storeId = 'eat';
    return withOrder().finally(() => (storeId = 'till'));
  }

  return {
    ...alone.subject,
    variables: { variantId, merchantId: 'till', at, input },
    mayBeEmpty: [
      'CartLine.problem',
      'Quote.discounts',
      'Order.fulfillments',
      'Order.cancellation',
      'Cart.pendingPayments',
      'CartGroup.unansweredPayment',
      'Order.refunds',
    ],
    examples: {
      Cart: withCart,
      AddToCart: withCart,
      UpdateCartLine: () => withCart({ quantity: 2 }),
      SetCartSlot: withCart,
      QuoteCart: withCart,
      Checkout: async () => ({
        ...(await withCart()),
        mayBeEmpty: ['StoreCheckout.merchant', 'Checkout.cart', 'Cart.totals', 'Cart.groups', 'Cart.slots'],
      }),
      CheckoutFieldErrors: () => ({ mayBeEmpty: ['Query.checkoutFieldErrors'] }),
      AbandonPayment: withPendingPayment,
      Orders: () => withOrder(),
      Order: () => withOrder(),
      CancelOrder: withHostedOrder,
      AgentCart: withCart,
      AgentCartStores: withCart,
      AgentAddToCart: withCart,
      AgentUpdateCart: () => withCart({ quantity: 2 }),
      AgentClearCart: async () => ({ ...(await withCart()), mayBeEmpty: ['Cart.totals', 'Cart.lines', 'Cart.slots'] }),
      AgentChooseSlot: withCart,
      AgentQuote: withCart,
      AgentCheckout: withCart,
      AgentOrder: () => withOrder(),
      AgentOrders: () => withOrder(),
      AgentAbandonPayment: withPendingPayment,
      AgentCancelOrder: withHostedOrder,
    },
  };
}
