import { randomUUID } from 'node:crypto';
import { HOUR } from '../../../platform/time.ts';
import { product } from '../../support/Client.ts';
import { NOON } from '../../support/Shop.ts';
import { Buyer, customer, variantOf } from './Buyer.ts';

export const DINNER = new Date(NOON + 7 * HOUR).toISOString();
export const ERROR = '__typename ... on ErrorResult { errorCode message }';
export const HOSTED = `id code checkoutId state total paid paymentMethod dueAt acceptBy cancellableUntil store { id }
  cancellation { cause reason } merchant { id } slots { startsAt quantity merchant { id } }
  lines { name sku merchantId variantId quantity total } fulfillments { state trackingCode }`;

const dish = (id, merchantId, price, quantity) =>
  product(id, { merchantId, variants: [{ sku: id, price, currencyCode: 'USD', stock: { quantity } }] });
export const menu = (cakes = 5) => [
  dish('soup', 'eat:anna', 800),
  dish('cake', 'eat:anna', 500, cakes),
  dish('pho', 'eat:binh', 1200),
];

/** The suite's market with the store `eat`, whose orders are hosted. Anna has 4 places, soup and 5 cakes, and Binh has pho. */
export async function openBistros(open, { orders = {}, config, ...options } = {}) {
  const stores = [{ id: 'eat', platform: 'push', orders: { payment: ['at-venue'], ...orders } }];
  const slotRules = [{ merchantId: 'eat:anna', capacity: 4 }];
  const market = await open({ ...options, config: { stores, slotRules, ...config } });
  const { shop, buyer } = market;
  await shop.upsert(menu(), 'eat');
  const [soup, cake, pho] = await Promise.all(['soup', 'cake', 'pho'].map((id) => variantOf(shop, `eat:${id}`)));
  const asAdmin = async (query, variables, key) => {
    const { data, errors } = await shop.adminReply(query, variables, key && { 'x-admin-api-key': key });
    return errors?.[0].extensions.code ?? Object.values(data)[0];
  };
  return {
    ...{ ...market, soup, cake, pho, asAdmin },
    /** Two cakes for a party of four at dinner, unless told. Gives the outcome. */
    async book({ by = buyer, at = DINNER, input } = {}) {
      await addFor(by, cake, { quantity: 2, when: at ? { at, partySize: 4 } : {} });
      return (await checkOut(by, input)).results[0].outcome;
    },
    act: (field, id, more = '', key = undefined) =>
      asAdmin(`mutation ($id: ID!) { ${field}(id: $id ${more}) { ${ERROR} ... on Order { ${HOSTED} } } }`, { id }, key),
    cancel: (id, by = buyer) =>
      by.ask(`mutation ($id: ID!) { cancelOrder(id: $id) { ${ERROR} ... on Order { ${HOSTED} } } }`, { id }),
    read: (id) => buyer.ask(`query ($id: ID!) { order(id: $id) { ${HOSTED} } }`, { id }),
    keyFor: async (...merchantIds) =>
      (
        await asAdmin(
          'mutation ($input: CreateAdminKeyInput!) { createAdminKey(input: $input) { ... on CreatedAdminKey { key } } }',
          {
            input: { name: 'tablet', permissions: ['ORDERS'], merchantIds },
          },
        )
      ).key,
    /** The cakes, and Anna's places at dinner. */
    async left() {
      const { variants, merchant } = await asAdmin(`{ product(id: "eat:cake") {
        variants { stockLevels { quantity } } merchant { slots(from: "${DINNER}") { remaining } } } }`);
      return [variants[0].stockLevels[0].quantity, merchant.slots[0].remaining];
    },
    stranger: (address, client = shop) => Buyer.guest(client, {}, address),
  };
}

export const addFor = (buyer, variantId, { quantity = 1, when, key, total } = {}) =>
  buyer.ask(
    `mutation ($variantId: ID!, $quantity: Int!, $when: WhenInput, $key: String, $total: Money) {
      addToCart(variantId: $variantId, quantity: $quantity, when: $when, idempotencyKey: $key, expectedTotal: $total) {
        ... on PriceChangedError { total expectedTotal }
        ${ERROR} ... on SlotConflictError { cartSlot { startsAt quantity } } ... on InvalidInputError { field }
        ... on Cart { revision totalQuantity slots { startsAt quantity } groups { revision hosted } } } }`,
    { variantId, quantity, when, key, total },
  );

export const checkOut = (buyer, input = {}, { key = randomUUID(), revision } = {}) =>
  buyer.ask(
    `mutation ($key: String!, $input: CheckoutInput, $revision: String) {
      checkout(idempotencyKey: $key, input: $input, cartRevision: $revision) { ${ERROR} ... on InvalidInputError { field }
        ... on Checkout { id results { merchantId outcome { ${ERROR} ... on Order { ${HOSTED} } ... on InvalidInputError { field }
          ... on PriceChangedError { total quote { total subTotal shipping } } } } } } }`,
    { key, input: { customer, ...input }, revision },
  );
