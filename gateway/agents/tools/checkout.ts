import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { exponentOf } from '../../../platform/money.ts';
import {
  AgentCartStoresDocument,
  AgentCheckoutDocument,
  AgentOrdersDocument,
  AgentQuoteDocument,
  type CheckoutInput,
  type StoreCheckoutInput,
} from '../../generated/shop.ts';
import { type AskShop, ResultError, type TypedError } from '../askShop.ts';
import type { Amount } from '../findProducts.ts';
import { order, orderOf, pendingPayment, pendingPaymentOf } from './orders.ts';
import { clip, currency, explain, id, invalidInput, money, moneyOf, problem, viewerOf } from './results.ts';
import { ADDS, shopperTool } from './Tool.ts';

const line = z.string().max(255);
const optional = line.optional();

const address = z.object({
  fullName: optional,
  company: optional,
  streetLine1: line,
  streetLine2: optional,
  city: optional,
  province: optional,
  postalCode: optional,
  phoneNumber: optional,
  countryCode: line.describe('ISO 3166-1 alpha-2, such as CH.'),
});

/** What a quote and a checkout both take. Only a DIRECT store needs any of it. */
const orderDetails = z.object({
  storeId: id.optional().describe('Needed where the cart has items of several stores.'),
  customer: z.object({ emailAddress: line, firstName: line, lastName: line, phoneNumber: optional }).optional(),
  shippingAddress: address.optional(),
  billingAddress: address.optional().describe('Where it is not the shipping address.'),
  shippingMethodId: id.optional().describe("One of the quote's `shippingMethods`. The cheapest, unless told."),
  couponCodes: z.array(line).max(10).optional(),
});

function checkoutInputOf(
  { customer, shippingAddress, billingAddress, shippingMethodId, couponCodes }: z.output<typeof orderDetails>,
  store: StoreCheckoutInput | undefined,
): CheckoutInput {
  const ofOne = store && { storeIds: [store.storeId], stores: [{ ...store, shippingMethodId, couponCodes }] };
  return { customer, shippingAddress, billingAddress, ...ofOne };
}

/** The currencies of the cart's items, by store. */
async function cartStores(ask: AskShop): Promise<Map<string, string[]>> {
  const { cart } = await ask(AgentCartStoresDocument, {});
  if (!cart) await viewerOf(ask);
  const groups = cart?.groups ?? [];
  return new Map(groups.map(({ storeId, totals }) => [storeId, totals.map(({ currencyCode }) => currencyCode)]));
}

const cartIsEmpty = (): ResultError =>
  new ResultError({ errorCode: 'EMPTY_CART_ERROR', message: 'The cart is empty.' });

function onlyStoreOf(stores: ReadonlyMap<string, unknown>): string {
  const storeIds = [...stores.keys()];
  const [only, other] = storeIds;
  if (only === undefined) throw cartIsEmpty();
  if (other === undefined) return only;
  throw invalidInput('storeId', 'The cart has items of several stores. Give a storeId, one at a time.', { storeIds });
}

/** The tools take one store's choices at the top of their input. */
function withToolFieldPath(error: TypedError): TypedError {
  const shorten = (text: string) => text.replace(/^(input\.)?(stores\.0\.)?/, '');
  if (typeof error.field !== 'string') return error;
  return { ...error, field: shorten(error.field), message: shorten(error.message) };
}

/** A quote's key ends in the revision of what was quoted, so that no agent has to pass that on. */
const keyFor = (cartRevision: string) => `${randomUUID()}~${cartRevision}`;
const revisionIn = (key: string) => /^[\da-f-]{36}~(\w+)$/.exec(key)?.[1];

const quote = z.object({
  storeId: z.string(),
  checkoutKind: z
    .string()
    .describe("DIRECT, HAND_OFF or LINKS. For the last two, the store's own checkout adds shipping."),
  total: money.describe('What the shopper must agree to.'),
  subTotal: money,
  shipping: money,
  discounts: z.array(z.object({ description: z.string(), amount: money })),
  shippingMethodId: z.string().optional().describe('The one that the total holds.'),
  unavailableShippingMethodId: z.string().optional().describe('The one that you asked for, which no longer applies.'),
  shippingMethods: z.array(z.object({ id: z.string(), name: z.string(), price: money })),
  paymentMethods: z.array(
    z.object({
      code: z.string(),
      name: z.string(),
      action: z
        .string()
        .optional()
        .describe(
          'What the shopper must do: REDIRECT is a link to open. Choose STRIPE_CLIENT_SECRET only if you can show them a Stripe payment form.',
        ),
    }),
  ),
  idempotencyKey: z.string().describe('For the checkout of this quote.'),
});

export const quoteCart = shopperTool({
  name: 'quote_cart',
  title: 'Get the total',
  description:
    'Asks each store what its part of the cart costs with shipping and tax, and how it can be shipped and paid for. It orders nothing. Call it before checkout, with the same address, shipping method and coupons, and show the total to the shopper.',
  // It leaves a draft at the store.
  annotations: { ...ADDS, idempotentHint: true },
  progress: 'Asking the stores',
  input: orderDetails,
  output: z.object({
    quotes: z.array(quote),
    problems: z.array(problem).describe('Of the stores that gave no quote, each with its `storeId`.'),
  }),
  withoutSession() {
    throw cartIsEmpty();
  },
  async run(details, { ask }) {
    const isForOne = details.shippingMethodId !== undefined || Boolean(details.couponCodes?.length);
    const storeId = details.storeId ?? (isForOne ? onlyStoreOf(await cartStores(ask)) : undefined);
    const input = checkoutInputOf(details, storeId === undefined ? undefined : { storeId });
    const { result } = await ask(AgentQuoteDocument, { input });
    if (result.__typename !== 'CartQuote') throw new ResultError(withToolFieldPath(result));

    const refusals = result.results.flatMap(({ storeId, outcome }) =>
      outcome.__typename === 'Quote' ? [] : withToolFieldPath({ ...outcome, storeId }),
    );
    const quotes = result.results.flatMap(({ storeId, cartRevision, outcome }) => {
      if (outcome.__typename !== 'Quote') return [];
      const priced = (minor: number) => moneyOf(minor, outcome.currencyCode);
      return {
        storeId,
        checkoutKind: outcome.checkoutKind,
        idempotencyKey: keyFor(cartRevision),
        total: priced(outcome.total),
        subTotal: priced(outcome.subTotal),
        shipping: priced(outcome.shipping),
        discounts: outcome.discounts.map((one) => ({ description: clip(one.description), amount: priced(one.amount) })),
        shippingMethodId: outcome.shippingMethodId ?? undefined,
        unavailableShippingMethodId: outcome.unavailableShippingMethodId ?? undefined,
        shippingMethods: outcome.shippingMethods.map(({ id, name, price }) => ({
          id,
          name: clip(name),
          price: priced(price),
        })),
        paymentMethods: outcome.paymentMethods.map(({ code, name, action }) => ({
          code,
          name: clip(name),
          action: action ?? undefined,
        })),
      };
    });
    const [only, other] = refusals;
    if (only && !other && quotes.length === 0) throw new ResultError(only);
    return { quotes, problems: refusals.map(explain) };
  },
});

const input = orderDetails.extend({
  confirmedTotal: z
    .object({ amount: z.number().min(0), currency })
    .describe("The quote's `total`, once the shopper has agreed to it. No other amount is charged."),
  payment: z
    .object({
      method: z.string().max(255).describe("The `code` of one of the quote's `paymentMethods`."),
      metadata: z
        .record(z.string(), z.unknown())
        .optional()
        .describe("Such as a provider's token. Never a card number."),
      returnUrl: z
        .string()
        .optional()
        .describe("Where the shopper lands after a REDIRECT, such as the product's page."),
    })
    .optional()
    .describe('May be left out where the store has one method, which needs no metadata.'),
  idempotencyKey: z
    .string()
    .min(1)
    .max(255)
    .optional()
    .describe("The quote's. It orders only what was quoted, and never twice."),
});

const output = z.object({
  status: z.enum(['ORDERED', 'PAYMENT_PENDING', 'HAND_OFF', 'LINKS']),
  storeId: z.string(),
  next: z.string(),
  order: order.optional(),
  otherOrders: z.array(order).optional().describe('Where the store has an order for each merchant.'),
  problems: z.array(problem).optional().describe('Of merchants that got no order, whose items stay in the cart.'),
  payment: pendingPayment.omit({ next: true }).optional(),
  checkoutUrl: z.string().optional(),
  slotNotice: z.string().optional(),
  links: z.array(z.object({ title: z.string(), quantity: z.number(), url: z.string().optional() })).optional(),
});

const linkOf = ({ name, quantity, url }: { name: string; quantity: number; url?: string | null }) => ({
  title: clip(name),
  quantity,
  url: url ?? undefined,
});

export const checkout = shopperTool({
  name: 'checkout',
  title: 'Check out',
  description:
    "Buys one store's part of the cart, and charges the shopper unless the store is paid later. Call quote_cart first, and have the shopper agree to its total. A DIRECT store needs `customer` and, to ship, `shippingAddress`. With some payment methods the shopper must then act, and `next` says how. Any other store gives links, at which the shopper pays.",
  annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: true },
  progress: 'Placing the order',
  input,
  output,
  withoutSession() {
    throw cartIsEmpty();
  },
  async run({ confirmedTotal, payment, ...details }, { ask }): Promise<z.input<typeof output>> {
    const { idempotencyKey = randomUUID() } = details;
    const stores = await cartStores(ask);
    const mayBeRepeat = stores.size === 0 && details.idempotencyKey !== undefined;
    const storeId = details.storeId ?? (mayBeRepeat ? await storeOfLastOrder(ask) : onlyStoreOf(stores));
    const currencies = stores.get(storeId);
    // The API's total has no currency, and 20 EUR must not pass for 20 USD.
    if (currencies && !currencies.includes(confirmedTotal.currency))
      throw invalidInput('confirmedTotal.currency', `The store's items are priced in ${currencies.join(' and ')}.`);

    const store = { storeId, expectedTotal: inMinorUnits(confirmedTotal), payment };
    const { result } = await ask(AgentCheckoutDocument, {
      idempotencyKey,
      input: checkoutInputOf(details, store),
      cartRevision: revisionIn(idempotencyKey),
    });
    const results = result.__typename === 'Checkout' ? result.results : [];
    // An order must be told of, whatever became of the other merchants' items.
    const main = results.find((one) => one.outcome.__typename === 'Order') ?? results[0];
    const outcome = result.__typename === 'Checkout' ? main?.outcome : result;
    if (!outcome) throw cartIsEmpty();
    if (outcome.__typename === 'Order') {
      const rest = results.filter((one) => one !== main);
      const others = rest.length > 0 && {
        otherOrders: rest.flatMap((one) => (one.outcome.__typename === 'Order' ? orderOf(one.outcome) : [])),
        problems: rest.flatMap(({ merchantId, outcome: other }) => {
          if (!('errorCode' in other)) return [];
          const { errorCode, message } = other;
          const next = 'Call view_cart and list_orders, and quote_cart for what is left.';
          return { merchantId, errorCode, message: clip(message, 500), next };
        }),
      };
      const next = outcome.acceptBy
        ? 'Nothing was charged, and the merchant has yet to accept it. Follow it with get_order.'
        : 'Follow it with get_order.';
      return { status: 'ORDERED', storeId, order: orderOf(outcome), ...others, next };
    }
    if (outcome.__typename === 'PendingPayment') {
      const { next, ...pending } = pendingPaymentOf(outcome);
      return { status: 'PAYMENT_PENDING', storeId, payment: pending, next };
    }
    if (outcome.__typename === 'HandOff') {
      const { checkoutUrl, linkedLines, slotNotice } = outcome;
      const links = linkedLines.length > 0 ? linkedLines.map(linkOf) : undefined;
      const next = [
        'Nothing is ordered yet. The shopper pays at `checkoutUrl`, and list_orders then has the order.',
        links && 'That checkout lacks the items in `links`, which the shopper buys there.',
        slotNotice && 'Do not promise the slot: give the shopper `slotNotice`.',
      ]
        .filter(Boolean)
        .join(' ');
      return { status: 'HAND_OFF', storeId, checkoutUrl, links, slotNotice: slotNotice ?? undefined, next };
    }
    if (outcome.__typename === 'ProductLinks') {
      const links = outcome.links.map(linkOf);
      return { status: 'LINKS', storeId, links, next: 'Nothing is ordered. The shopper buys at the `links`.' };
    }
    if (outcome.__typename === 'PriceChangedError') {
      const total = moneyOf(outcome.total, outcome.currencyCode);
      const message = `The total is ${total.amount} ${total.currency}, and not what was confirmed.`;
      throw new ResultError({ errorCode: outcome.errorCode, message, total, storeId });
    }
    if (outcome.__typename === 'CheckoutInProgressError' && outcome.pendingPayment)
      throw new ResultError({ ...outcome, storeId, pendingPayment: pendingPaymentOf(outcome.pendingPayment) });
    const retry = outcome.__typename === 'CheckoutPendingError' && { idempotencyKey };
    throw new ResultError(withToolFieldPath({ ...outcome, storeId, ...retry }));
  },
});

/** The order emptied the cart, which no longer tells a repeated call its store. The key decides whether it is one. */
async function storeOfLastOrder(ask: AskShop): Promise<string> {
  const [last] = (await ask(AgentOrdersDocument, { first: 1 })).orders.nodes;
  if (!last) throw cartIsEmpty();
  return last.storeId;
}

function inMinorUnits({ amount, currency }: Amount): number {
  const minor = Number(`${amount}e${exponentOf(currency)}`);
  if (Number.isSafeInteger(minor)) return minor;
  throw invalidInput(
    'confirmedTotal.amount',
    `${amount} is no amount of ${currency}. Send the quote's total as it is.`,
  );
}
