import { expect } from '@jest/globals';
import { randomUUID } from 'node:crypto';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { createSiweMessage } from 'viem/siwe';

export const ORIGIN = 'https://shop.example';
export const customer = { emailAddress: 'ada@example.com', firstName: 'Ada', lastName: 'Lovelace' };
export const shippingAddress = { streetLine1: '1 High Street', city: 'York', countryCode: 'GB' };

const ERROR = '__typename ... on ErrorResult { errorCode message }';
const LINE_ERRORS = `${ERROR}
  ... on InsufficientStockError { quantityAvailable variantId }
  ... on MerchantClosedError { nextOpening }
  ... on SlotUnavailableError { merchantId startsAt }
  ... on AgeVerificationRequiredError { minimumAge }`;
const INPUT_ERRORS = '... on OrderLimitError { maxItems } ... on InvalidInputError { field }';
const UNANSWERED = 'unansweredPayment { orderCode amount currencyCode }';
const PENDING = 'storeId action url clientSecret orderCode total currencyCode expiresAt';
const CART = `pendingPayments { ${PENDING} } totalQuantity expiresAt totals { amount currencyCode } slots { merchantId startsAt endsAt quantity }
  groups { storeId checkoutKind ${UNANSWERED} totalQuantity totals { amount currencyCode } }
  lines { id name quantity unitPrice previousUnitPrice total variant { sku } problem { ${LINE_ERRORS} } }`;
const QUOTE = `checkoutKind total subTotal shipping currencyCode discounts { amount } shippingMethodId
  shippingMethods { id code price } paymentMethods { code action }`;
export const REFUND = 'id refundState: state amount requestedAmount destination reason failure';
export const ORDER = `id code storeId state total paid refunded totalQuantity slots { startsAt }
  lines { productId variantId quantity } fulfillments { state trackingCode lines { variantId quantity } }
  refunds { id state amount destination } history { type state amount destination message }`;

export const newWallet = () => privateKeyToAccount(generatePrivateKey());

/** A shopper at the shop API of `client`, which may be swapped for another instance. */
export class Buyer {
  constructor(client, headers = {}, address = undefined) {
    Object.assign(this, { client, headers, address });
  }

  static async guest(client, headers = {}, address = undefined) {
    const { startSession } = await client.query('mutation { startSession { token } }');
    return new Buyer(client, { ...headers, authorization: `Bearer ${startSession.token}` }, address);
  }

  /** The same shopper, with more headers. */
  with(headers) {
    return new Buyer(this.client, { ...this.headers, ...headers });
  }

  reply(query, variables) {
    return this.client.send('/graphql', { query, variables }, this.headers, this.address);
  }

  /** Gives the value of the one root field. */
  async ask(query, variables) {
    const { data, errors } = await this.reply(query, variables);
    expect(errors).toBeUndefined();
    return Object.values(data)[0];
  }

  async signIn(wallet) {
    const nonce = await this.ask('mutation { generateNonce }');
    const issuedAt = new Date(this.client.now ?? Date.now());
    const facts = { domain: new URL(ORIGIN).host, uri: ORIGIN, version: '1', chainId: 1, nonce, issuedAt };
    const message = createSiweMessage({ ...facts, address: wallet.address });
    const result = await this.ask(
      `mutation ($message: String!, $signature: String!) {
        signInWithEthereum(message: $message, signature: $signature) { ${ERROR} ... on SignedIn { token } } }`,
      { message, signature: await wallet.signMessage({ message }) },
    );
    expect(result).toMatchObject({ __typename: 'SignedIn' });
    this.headers = { ...this.headers, authorization: `Bearer ${result.token}` };
    return this;
  }

  cart = () => this.ask(`{ cart { ${CART} } }`);

  /** The cart's quantities by name. */
  quantities = async () =>
    Object.fromEntries(((await this.cart())?.lines ?? []).map(({ name, quantity }) => [name, quantity]));

  edit(field, declared, variables) {
    const given = declared.replace(/\$(\w+): [\w!]+/g, '$1: $$$1');
    const result = `{ ${LINE_ERRORS} ${INPUT_ERRORS} ... on Cart { ${CART} } }`;
    return this.ask(`mutation ${declared} { ${field}${given} ${result} }`, variables);
  }

  add = (variantId, quantity = 1) =>
    this.edit('addToCart', '($variantId: ID!, $quantity: Int!)', { variantId, quantity });
  update = (lineId, quantity) => this.edit('updateCartLine', '($lineId: ID!, $quantity: Int!)', { lineId, quantity });
  remove = (lineId) => this.edit('removeCartLine', '($lineId: ID!)', { lineId });
  clear = () => this.edit('clearCart', '');
  chooseSlot = (merchantId, at, quantity) =>
    this.edit('setCartSlot', '($merchantId: ID!, $at: DateTime, $quantity: Int)', { merchantId, at, quantity });

  /** Gives the outcomes by store, or the error. */
  async quote(input = {}) {
    return byStore(
      await this.ask(
        `mutation ($input: CheckoutInput) { quoteCart(input: $input) { ${ERROR} ${INPUT_ERRORS}
          ... on CartQuote { results { storeId outcome { ${LINE_ERRORS} ${INPUT_ERRORS}
            ... on Quote { ${QUOTE} } ... on CouponError { couponCode } } } } } }`,
        { input },
      ),
    );
  }

  checkoutReply(input, key) {
    return this.reply(
      `mutation ($key: String!, $input: CheckoutInput) { checkout(idempotencyKey: $key, input: $input) {
        ${ERROR} ${INPUT_ERRORS}
        ... on Checkout { results { storeId outcome { ${LINE_ERRORS} ${INPUT_ERRORS}
          ... on Order { ${ORDER} }
          ... on PendingPayment { ${PENDING} }
          ... on HandOff { checkoutUrl subTotal slotNotice linkedLines { name quantity } }
          ... on ProductLinks { links { name quantity url } }
          ... on PriceChangedError { total expectedTotal quote { ${QUOTE} } }
          ... on CheckoutPendingError { retryAfterSeconds ${UNANSWERED} }
          ... on CheckoutInProgressError { ${UNANSWERED} pendingPayment { ${PENDING} } }
          ... on CouponError { couponCode } } } } } }`,
      { key, input },
    );
  }

  /** Gives the outcomes by store, or the error. */
  async checkout(input = {}, key = randomUUID()) {
    const { data, errors } = await this.checkoutReply(input, key);
    expect(errors).toBeUndefined();
    return byStore(data.checkout);
  }

  abandon = (storeId) =>
    this.ask(
      `mutation ($storeId: ID!) { abandonPayment(storeId: $storeId) {
        ${ERROR} ... on Cart { totalQuantity pendingPayments { url } } ... on Order { code state } } }`,
      { storeId },
    );

  orders = async () => (await this.ask(`{ orders { nodes { ${ORDER} } } }`)).nodes;
  order = (id) => this.ask(`query ($id: ID!) { order(id: $id) { ${ORDER} } }`, { id });
}

const byStore = (result) =>
  result.results ? Object.fromEntries(result.results.map(({ storeId, outcome }) => [storeId, outcome])) : result;

export const variantOf = async (client, productId) =>
  (await client.query('query ($id: ID!) { product(id: $id) { variants { id } } }', { id: productId })).product
    .variants[0].id;

export const refundReply = (client, orderId, input = {}) =>
  client.adminReply(
    `mutation ($orderId: ID!, $amount: Money, $destination: String, $reason: String, $key: String) {
      refundOrder(orderId: $orderId, amount: $amount, destination: $destination, reason: $reason, idempotencyKey: $key) {
        ${ERROR} ... on Refund { ${REFUND} } ... on RefundAmountError { refundable }
        ... on RefundDestinationError { destinations } ... on InvalidInputError { field } } }`,
    { orderId, ...input },
  );

export async function refund(client, orderId, input) {
  const { data, errors } = await refundReply(client, orderId, input);
  expect(errors).toBeUndefined();
  return data.refundOrder;
}

export const destinationsOf = async (client, orderId) =>
  (
    await client.admin('query ($orderId: ID!) { all: refundDestinations(orderId: $orderId) { code refundable } }', {
      orderId,
    })
  ).all;

export const unansweredAt = async (client) =>
  (await client.admin('{ page: unansweredRequests { nodes { id kind storeId orderCode amount currencyCode } } }')).page
    .nodes;

export const release = async (client, id) =>
  (
    await client.admin(
      `mutation ($id: ID!) { result: releaseRequest(id: $id) { ${ERROR} ... on ReleasedRequest { wasMade } } }`,
      { id },
    )
  ).result;

/** A service's backup. */
export async function entriesOf(service) {
  const entries = [];
  for await (const entry of service.backup()) entries.push(JSON.parse(JSON.stringify(entry)));
  return entries;
}
