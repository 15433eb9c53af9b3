import { z } from 'zod';
import { RemoteFailure } from '../../platform/http/Remote.ts';
import { parseInput } from '../../platform/input.ts';
import { currencyCode } from '../../platform/money.ts';
import type { StoreContext } from '../Connector.ts';
import { looseList, looseText, memberOf } from '../mapping/json.ts';
import { decimalAmount, readAmount, sum } from '../ordering/amounts.ts';
import {
  describeSlots,
  type HandOff,
  type HandOffOrdering,
  isReference,
  type OrderLine,
  type OrderRequest,
  ORIGINAL_PAYMENT,
  type Refusal,
} from '../ordering/Ordering.ts';
import { couponRefusal, firstShortLine, notForSale, orderLimit, otherRefusal } from '../ordering/refusals.ts';
import type { StoreFulfillment, StoreOrder, StoreOrderState } from '../ordering/StoreOrder.ts';
import { pageUrl } from '../product.ts';
import { idOfGid, PAGE_SIZE, type ShopifySettings, StorefrontApi } from './StorefrontApi.ts';

/** A cart's attributes become the order's `note_attributes`, which its page shows as additional details. */
const REFERENCE_ATTRIBUTE = 'storeweave_reference';
const SLOT_ATTRIBUTE = 'Time slot';

const variantGid = ({ variantId = '' }: OrderLine) => `gid://shopify/ProductVariant/${variantId}`;

function cartInput({ reference, lines, couponCodes, slots }: OrderRequest, countryCode?: string) {
  const slot = describeSlots(slots);
  return {
    lines: lines.map((line) => ({ merchandiseId: variantGid(line), quantity: line.quantity })),
    attributes: [
      { key: REFERENCE_ATTRIBUTE, value: reference },
      ...(slot ? [{ key: SLOT_ATTRIBUTE, value: slot }] : []),
    ],
    discountCodes: couponCodes,
    buyerIdentity: { countryCode },
  };
}

/** With what is known of the shopper, so that it need not be typed again. Nothing where nothing is. */
function prefilled(input: ReturnType<typeof cartInput>, { customer, shippingAddress: to }: OrderRequest) {
  if (!customer && !to) return undefined;
  const deliveryAddress = to && {
    firstName: customer?.firstName,
    lastName: customer?.lastName ?? to.fullName,
    company: to.company,
    address1: to.streetLine1,
    address2: to.streetLine2,
    city: to.city,
    provinceCode: to.province,
    zip: to.postalCode,
    countryCode: to.countryCode,
    phone: to.phoneNumber,
  };
  return {
    ...input,
    buyerIdentity: { ...input.buyerIdentity, email: customer?.emailAddress },
    delivery: deliveryAddress && { addresses: [{ address: { deliveryAddress }, selected: true, oneTimeUse: true }] },
  };
}

const CART_CREATE = `mutation ($input: CartInput!) { cartCreate(input: $input) {
  cart {
    checkoutUrl cost { subtotalAmount { amount currencyCode } } discountCodes { code applicable }
    lines(first: ${PAGE_SIZE}) { nodes { quantity merchandise { ... on ProductVariant { id } } } }
  }
  userErrors { field message }
  warnings { code message }
} }`;

const cart = z.object({
  checkoutUrl: pageUrl,
  cost: z.object({ subtotalAmount: z.object({ amount: decimalAmount, currencyCode }) }),
  discountCodes: z.array(z.object({ code: z.string(), applicable: z.boolean() })),
  lines: z.object({ nodes: z.array(z.object({ quantity: z.int(), merchandise: z.object({ id: z.string() }) })) }),
});
const payload = z.object({
  cart: cart.nullable(),
  userErrors: z.array(z.object({ field: z.array(z.string()).nullable(), message: z.string() })),
  warnings: z.array(z.object({ code: z.string(), message: z.string() })),
});
type Payload = z.output<typeof payload>;

/** A code that is held back for another reason, such as the lack of an address, may yet apply at checkout. */
const DEAD_COUPONS = ['DISCOUNT_NOT_FOUND', 'DISCOUNT_CURRENTLY_INACTIVE', 'DISCOUNT_USAGE_LIMIT_REACHED'];

export function shopifyHandOff(settings: ShopifySettings, context: StoreContext): HandOffOrdering {
  /** A cart's currency follows from its country, and Shopify does not say beforehand how. */
  const countryOf = new Map<string, string | undefined>();

  async function fillCartInCurrency(storefront: StorefrontApi, request: OrderRequest): Promise<HandOff | Refusal> {
    const { currencyCode } = request;
    const known = countryOf.has(currencyCode) ? [countryOf.get(currencyCode)] : [];
    const [likeliest, ...others] = new Set([...known, settings.country, ...settings.countries]);
    const first = await fillCart(storefront, request, likeliest);
    if (first.kind === 'refused' || first.currencyCode === currencyCode) return first;
    for (const country of others) {
      const other = await fillCart(storefront, request, country);
      if (other.kind === 'refused' || other.currencyCode !== currencyCode) continue;
      countryOf.set(currencyCode, country);
      return other;
    }
    return first;
  }

  return {
    kind: 'handOff',
    async handOff(request, signal) {
      const { lines } = request;
      if (lines.length > PAGE_SIZE) return orderLimit(PAGE_SIZE, `The store takes ${PAGE_SIZE} lines at most.`);
      const nameless = lines.findIndex(({ variantId = '' }) => !/^\d{1,20}$/.test(variantId));
      if (nameless >= 0) return notForSale(nameless);

      const storefront = new StorefrontApi({ ...settings, buyerIp: request.shopperIp }, context, signal);
      const whole = await fillCartInCurrency(storefront, request);
      const linkedLines = whole.kind === 'refused' ? await subscriptionsAmong(lines, storefront) : [];
      if (linkedLines.length === 0) return whole;

      const kept = [...lines.entries()].filter(([index]) => !linkedLines.includes(index));
      if (kept.length === 0) return { kind: 'links' };
      const rest = await fillCartInCurrency(storefront, { ...request, lines: kept.map(([, line]) => line) });
      if (rest.kind === 'handOff') return { ...rest, linkedLines };
      return 'line' in rest ? { ...rest, line: kept[rest.line]?.[0] ?? rest.line } : rest;
    },
  };
}

const SELLING_PLANS = `query ($ids: [ID!]!) { nodes(ids: $ids) { ... on ProductVariant { product { requiresSellingPlan } } } }`;
const sellingPlans = z.object({
  nodes: z.array(z.object({ product: z.object({ requiresSellingPlan: z.boolean() }) }).nullable()),
});

/** The indexes of the lines that are sold only on a plan, which the shopper picks on the product's page. One refuses a whole cart. */
async function subscriptionsAmong(lines: readonly OrderLine[], storefront: StorefrontApi): Promise<number[]> {
  const write = () => ({ query: SELLING_PLANS, variables: { ids: lines.map(variantGid) } });
  const answer = await storefront
    .ask({ name: 'SellingPlans', size: 1, write, data: sellingPlans })
    .catch(unlessPassing);
  return answer?.nodes.flatMap((node, index) => (node?.product.requiresSellingPlan ? index : [])) ?? [];
}

async function fillCart(
  storefront: StorefrontApi,
  request: OrderRequest,
  country?: string,
): Promise<HandOff | Refusal> {
  const create = async (input: object) => {
    const write = () => ({ query: CART_CREATE, variables: { input } });
    return (await storefront.ask({ name: 'Cart', size: 1, write, data: z.object({ cartCreate: payload }) })).cartCreate;
  };
  const bare = cartInput(request, country);
  const full = prefilled(bare, request);
  // The checkout asks for these details anyway, so one that Shopify does not take must not stand in the way.
  const tried = full && (await create(full).catch(unlessPassing));
  return readCart(tried?.cart && tried.userErrors.length === 0 ? tried : await create(bare), request);
}

function unlessPassing(error: unknown): undefined {
  if (error instanceof RemoteFailure && !error.passing) return undefined;
  throw error;
}

function readCart({ cart, userErrors: [error], warnings }: Payload, request: OrderRequest): HandOff | Refusal {
  const [, list, line, field] = error?.field ?? [];
  if (list === 'lines' && field === 'merchandiseId' && request.lines[Number(line)]) return notForSale(Number(line));
  if (error || !cart) return otherRefusal(error?.message ?? 'The store has made no cart.');

  const held = cart.lines.nodes.map(({ merchandise, quantity }) => ({ id: idOfGid(merchandise.id), quantity }));
  const short = firstShortLine(request.lines, held);
  if (short) return short;
  const dead = warnings.find(({ code }) => DEAD_COUPONS.includes(code));
  const unused = cart.discountCodes.find(({ applicable }) => !applicable);
  if (dead && unused) return couponRefusal(unused.code, dead.message);
  const { amount, currencyCode } = cart.cost.subtotalAmount;
  return { kind: 'handOff', url: cart.checkoutUrl, subTotal: readAmount(amount, currencyCode), currencyCode };
}

const moment = z.iso.datetime({ offset: true }).transform(Date.parse);
/** In the currency that the shopper paid in. */
const moneySet = z
  .object({ presentment_money: z.object({ amount: decimalAmount, currency_code: currencyCode }) })
  .transform(({ presentment_money: { amount, currency_code } }) => readAmount(amount, currency_code));

const ids = { id: looseText, admin_graphql_api_id: looseText };
const item = z.object({ product_id: looseText, variant_id: looseText, quantity: z.int() });
const lineItem = item.extend({
  id: looseText,
  name: looseText,
  current_quantity: z.int().optional(),
  price_set: moneySet,
  discount_allocations: looseList(z.object({ amount_set: moneySet })),
  tax_lines: looseList(z.object({ price_set: moneySet })),
});
const fulfillment = z.object({
  ...ids,
  status: looseText,
  shipment_status: looseText,
  tracking_company: looseText,
  tracking_number: looseText,
  tracking_url: pageUrl.optional().catch(undefined),
  line_items: looseList(item),
});
const transaction = z.object({ ...ids, kind: looseText, status: looseText, amount: decimalAmount, gateway: looseText });

const order = z.object({
  ...ids,
  name: z.string(),
  created_at: moment,
  updated_at: moment,
  cancelled_at: looseText,
  financial_status: looseText,
  fulfillment_status: looseText,
  taxes_included: z.boolean().default(false),
  currency: currencyCode,
  presentment_currency: currencyCode,
  total_price_set: moneySet,
  total_outstanding: decimalAmount.optional(),
  line_items: z.array(lineItem),
  fulfillments: looseList(fulfillment),
  refunds: looseList(
    z.object({
      note: looseText,
      transactions: looseList(transaction),
      refund_line_items: looseList(z.object({ line_item_id: looseText, quantity: z.int() })),
    }),
  ),
});
type Order = z.output<typeof order>;

const attributes = looseList(z.object({ name: looseText, value: looseText }));
const CAPTURED = ['paid', 'partially_refunded', 'refunded'];

/** The number can be too long for JSON.parse to keep. */
const idOf = ({ id, admin_graphql_api_id: gid }: Pick<Order, keyof typeof ids>) => idOfGid(gid) || id;
const idsOf = (line: z.output<typeof item>) => ({
  productId: line.product_id,
  variantId: line.variant_id || undefined,
});

/** The body of an orders/* webhook. Nothing for an order that did not begin at Storeweave. Throws `InvalidInput`. */
export function readShopifyOrder(body: unknown): StoreOrder | undefined {
  const noted = attributes.parse(memberOf(body, 'note_attributes'));
  const reference = noted.find(({ name }) => name === REFERENCE_ATTRIBUTE)?.value ?? '';
  if (!isReference(reference)) return undefined;
  const given = parseInput(order, body, 'body');
  const fulfillments = given.fulfillments.map(toFulfillment);
  const lines = given.line_items.map((line) => afterEdits(line, given));
  const total = given.total_price_set - sum(lines.map(({ removed }) => removed));
  return {
    id: idOf(given),
    code: given.name,
    reference,
    state: stateOf(given, fulfillments),
    storeState: [given.financial_status, given.fulfillment_status].filter(Boolean).join(', '),
    placedAt: given.created_at,
    updatedAt: given.updated_at,
    currencyCode: given.presentment_currency,
    total,
    paid: paidOf(given, total),
    lines: lines.map(({ line }) => line),
    fulfillments,
    refunds: given.refunds.flatMap(({ note, transactions }) =>
      transactions
        .filter(({ kind }) => kind === 'refund')
        .map((one) => ({
          id: idOf(one),
          state: one.status === 'success' ? 'SETTLED' : one.status === 'pending' ? 'PENDING' : 'FAILED',
          amount: readAmount(one.amount, given.presentment_currency),
          destination: one.gateway === 'shopify_store_credit' ? 'store-credit' : ORIGINAL_PAYMENT,
          reason: note || undefined,
        })),
    ),
  };
}

/**
 * A line without the units that an edit took out, and what those had cost. Shopify's `current_` figures also fall on a
 * refund, which the order lists by itself, so refunded units stay. An edit is a refund with no transaction.
 */
function afterEdits(line: z.output<typeof lineItem>, given: Order) {
  const refunded = given.refunds
    .flatMap(({ transactions, refund_line_items }) => (transactions.length > 0 ? refund_line_items : []))
    .filter(({ line_item_id }) => line_item_id === line.id);
  // Cancelling takes every unit out in the same way.
  const current = given.cancelled_at ? line.quantity : (line.current_quantity ?? line.quantity);
  const quantity = Math.min(line.quantity, current + sum(refunded.map((one) => one.quantity)));
  const whole =
    line.price_set * line.quantity -
    sum(line.discount_allocations.map(({ amount_set }) => amount_set)) +
    (given.taxes_included ? 0 : sum(line.tax_lines.map(({ price_set }) => price_set)));
  const total = quantity === line.quantity ? whole : Math.round((whole * quantity) / line.quantity);
  return { line: { ...idsOf(line), name: line.name, quantity, total }, removed: whole - total };
}

function toFulfillment(given: z.output<typeof fulfillment>): StoreFulfillment {
  const sent = given.shipment_status === 'delivered' ? 'DELIVERED' : 'SHIPPED';
  const unsent = ['pending', 'open'].includes(given.status) ? 'PENDING' : 'CANCELLED';
  return {
    id: idOf(given),
    state: given.status === 'success' ? sent : unsent,
    method: given.tracking_company || undefined,
    trackingCode: given.tracking_number || undefined,
    trackingUrl: given.tracking_url,
    lines: given.line_items.map((line) => ({ ...idsOf(line), quantity: line.quantity })),
  };
}

function stateOf(given: Order, fulfillments: StoreFulfillment[]): StoreOrderState {
  const has = (state: StoreFulfillment['state']) => fulfillments.some((one) => one.state === state);
  const isWhole = given.fulfillment_status === 'fulfilled';
  if (given.cancelled_at) return 'CANCELLED';
  if (has('DELIVERED')) return isWhole && !has('SHIPPED') ? 'DELIVERED' : 'PARTIALLY_DELIVERED';
  if (has('SHIPPED')) return isWhole ? 'SHIPPED' : 'PARTIALLY_SHIPPED';
  if (CAPTURED.includes(given.financial_status)) return 'PAID';
  return given.financial_status === 'authorized' ? 'PAYMENT_AUTHORIZED' : 'AWAITING_PAYMENT';
}

/** `total` is the one after edits. What is outstanding is given in the shop's currency alone. */
function paidOf({ financial_status: status, total_outstanding, ...given }: Order, total: number): number {
  // An order that was paid before its edit is owed the difference, or has had it back in a refund of no lines.
  const paidBeforeEdit =
    total_outstanding?.startsWith('-') === true ||
    given.refunds.some(({ transactions, refund_line_items: lines }) => transactions.length > 0 && lines.length === 0);
  if (CAPTURED.includes(status)) return paidBeforeEdit ? given.total_price_set : total;
  if (status !== 'partially_paid' || !total_outstanding || given.currency !== given.presentment_currency) return 0;
  return Math.max(total - readAmount(total_outstanding, given.currency), 0);
}
