import { z } from 'zod';
import { SetupError } from '../../../platform/errors.ts';
import { RemoteFailure } from '../../../platform/http/Remote.ts';
import { htmlToText } from '../../html.ts';
import {
  describeSlots,
  type LinksOnly,
  type OrderRequest,
  type Placed,
  type Quote,
  type Refusal,
} from '../../ordering/Ordering.ts';
import { invalidInput, notForSale } from '../../ordering/refusals.ts';
import { languageTag } from '../channel.ts';
import { selectPrices } from '../queries.ts';
import { NotPermitted } from '../VendureApi.ts';
import { findOrder } from './findOrder.ts';
import { DRAFT_FORMAT, type DraftOrder, type OrderClient, type ShopSession } from './OrderClient.ts';
import { readPaymentMethods } from './paymentMethods.ts';
import {
  applyCoupon,
  removeCoupon,
  runSteps,
  setAddress,
  setCustomer,
  setCustomField,
  setLines,
  setShippingMethod,
} from './steps.ts';
import { holdsLines } from './VendureOrder.ts';

const PARTS = ['customer', 'shippingAddress', 'billingAddress', 'slots'] as const;

export const ACTIVE = {
  query: '{ activeOrder { id code state couponCodes } }',
  reply: z.object({
    activeOrder: z
      .object({ id: z.string(), code: z.string(), state: z.string(), couponCodes: z.array(z.string()) })
      .nullable(),
  }),
};
const NOTE = 'mutation ($input: AddNoteToOrderInput!) { addNoteToOrder(input: $input) { id } }';

export async function prepareOrder(
  client: OrderClient,
  request: OrderRequest,
  earlier?: DraftOrder,
): Promise<Quote | Placed | LinksOnly | Refusal> {
  const found = earlier && (await findOrder(client, earlier));
  if (found?.kind === 'placed') return found;

  const { currencyCode, customer, shippingAddress, billingAddress, couponCodes = [] } = request;
  if (![client.profile.currency, ...client.profile.otherCurrencies].includes(currencyCode))
    return invalidInput('currencyCode', `The store does not sell in ${currencyCode}.`);
  const lines = request.lines.map(({ variantId = '', quantity }) => ({ variantId, quantity }));
  const withoutId = lines.findIndex(({ variantId }) => variantId === '');
  if (withoutId >= 0) return notForSale(withoutId);

  const slots = describeSlots(request.slots);
  const given = PARTS.filter((part) => (part === 'slots' ? slots : request[part]));
  const { shopper, kept, staleCoupons } = await openSession(
    client,
    request,
    earlier && reusableDraft(earlier, request, given, slots),
  );
  const refusal = await runSteps(client, shopper, [
    ...staleCoupons.map(removeCoupon),
    ...setLines(lines),
    // Before the coupons, some of which a customer may use only once.
    ...(customer ? [setCustomer(customer)] : []),
    ...(shippingAddress ? [setAddress('shippingAddress', shippingAddress)] : []),
    ...(billingAddress ? [setAddress('billingAddress', billingAddress)] : []),
    ...couponCodes.map(applyCoupon),
  ]);
  if (refusal) return refusal;

  const order = (await client.shop(shopper, ACTIVE)).data.activeOrder;
  if (!order) throw new RemoteFailure('Vendure has not kept the session of the order.', { passing: true });
  const draft: DraftOrder = {
    format: DRAFT_FORMAT,
    ...shopper,
    orderId: order.id,
    code: order.code,
    createdAt: kept?.createdAt ?? client.clock(),
    lines,
    given,
    paymentActions: request.paymentActions && [...request.paymentActions],
    noted: kept?.noted,
    lacks: customer ? undefined : 'customer',
  };
  const passed = slots && customer ? await passSlots(client, draft, request, slots) : {};
  const shipping = await chooseShipping(client, shopper, request.shippingMethodId);
  if ('reason' in shipping) return shipping;
  const quote = await readQuote(client, { ...draft, ...passed }, shipping);
  if (quote.kind === 'links') return quote;
  return (await refuseUnpriced(client, request, quote)) ?? quote;
}

/** Vendure gives a variant away in a currency in which it has no price. One that is meant to be free is so in all. */
async function refuseUnpriced({ api, profile, signal }: OrderClient, request: OrderRequest, { unitPrices }: Quote) {
  const free = request.lines.filter((_, line) => unitPrices[line] === 0);
  const variants = free.map(({ productId, variantId = '' }) => ({ productId, variantIds: [variantId] }));
  for (const currencyCode of [profile.currency, ...profile.otherCurrencies]) {
    if (currencyCode === request.currencyCode) continue;
    const prices = await selectPrices(api, { api: 'shop', signal, currencyCode }, variants);
    const priced = prices.find(({ priceWithTax }) => priceWithTax > 0);
    if (priced) return notForSale(request.lines.findIndex(({ variantId }) => variantId === priced.id));
  }
  return undefined;
}

/** The earlier draft, if the request replaces all that it holds. */
function reusableDraft(
  earlier: DraftOrder,
  { currencyCode }: OrderRequest,
  given: string[],
  slots?: string,
): DraftOrder | undefined {
  const isReplaced = earlier.given.every((part) => given.includes(part)) && (earlier.noted ?? slots) === slots;
  return isReplaced && earlier.currencyCode === currencyCode ? earlier : undefined;
}

/** A session comes first and alone, since Vendure would start one for each mutation of a request that has none. */
async function openSession(
  client: OrderClient,
  { currencyCode, languageCode = '' }: OrderRequest,
  earlier?: DraftOrder,
) {
  const { language, otherLanguages } = client.profile;
  const closest = [languageCode, languageCode.split('-')[0]].flatMap((wanted) =>
    [language, ...otherLanguages].filter((code) => languageTag(code) === wanted),
  );
  const shopper: ShopSession = { session: earlier?.session ?? {}, currencyCode, languageCode: closest[0] ?? language };
  const { data, started } = await client.shop(shopper, ACTIVE);
  if (earlier && data.activeOrder?.code === earlier.code && data.activeOrder.state === 'AddingItems')
    return { shopper, kept: earlier, staleCoupons: data.activeOrder.couponCodes };
  const session = started ?? (earlier && (await client.shop({ ...shopper, session: {} }, ACTIVE)).started);
  if (!session) throw new SetupError('Vendure gave neither a vendure-auth-token header nor a cookie.');
  return { shopper: { ...shopper, session }, staleCoupons: [] };
}

/** A plain Vendure has no place for a time slot, so it goes to the best one that the store's settings allow. */
async function passSlots(client: OrderClient, draft: DraftOrder, { shippingAddress }: OrderRequest, slots: string) {
  const { slotField, admin } = client.api.settings;
  if (slotField !== undefined) {
    await runSteps(client, draft, [setCustomField(slotField, slots)]);
    return {};
  }
  const note = `Time slot: ${slots}`;
  if (draft.noted === slots) return {};
  if (admin) {
    try {
      const variables = { input: { id: draft.orderId, note, isPublic: true } };
      await client.admin('UpdateOrder', { query: NOTE, variables, reply: z.unknown() });
      return { noted: slots };
    } catch (error) {
      if (!(error instanceof NotPermitted)) throw error;
    }
  }
  if (!shippingAddress) return { lacks: 'shippingAddress' } as const;
  const streetLine2 = [shippingAddress.streetLine2, note].filter(Boolean).join(', ').slice(0, 255);
  const refusal = await runSteps(client, draft, [setAddress('shippingAddress', { ...shippingAddress, streetLine2 })]);
  if (refusal) throw new RemoteFailure(`Vendure does not take the time slot in the address: ${refusal.message}`);
  return {};
}

const named = { code: z.string(), name: z.string(), description: z.string().transform((html) => htmlToText(html)) };

const SHIPPING = {
  query: '{ methods: eligibleShippingMethods { id code name description priceWithTax } }',
  reply: z.object({ methods: z.array(z.object({ ...named, id: z.string(), priceWithTax: z.int() })) }),
};

const TOTALS = {
  query: `{ activeOrder {
    totalWithTax shippingWithTax discounts { description amountWithTax }
    lines { quantity unitPriceWithTax productVariant { id } }
  } }`,
  reply: z.object({
    activeOrder: z
      .object({
        totalWithTax: z.int(),
        shippingWithTax: z.int(),
        discounts: z.array(z.object({ description: z.string(), amountWithTax: z.int() })),
        lines: z.array(
          z.object({ quantity: z.int(), unitPriceWithTax: z.int(), productVariant: z.object({ id: z.string() }) }),
        ),
      })
      .nullable(),
  }),
};

type Shipping = Pick<Quote, 'shippingMethodId' | 'shippingMethods'>;

/** Where no method applies none is set, since a store may be set up to need none. */
async function chooseShipping(client: OrderClient, shopper: ShopSession, wanted?: string): Promise<Shipping | Refusal> {
  const { methods } = (await client.shop(shopper, SHIPPING)).data;
  const shippingMethods = methods
    .map(({ priceWithTax, ...method }) => ({
      ...method,
      price: client.toMinorUnits(priceWithTax, shopper.currencyCode),
    }))
    .sort((a, b) => a.price - b.price);
  const chosen = shippingMethods.find(({ id }) => id === (wanted ?? id));
  if (!chosen && wanted !== undefined)
    return invalidInput('shippingMethodId', 'The store does not offer this shipping method for this order.');
  const refusal = chosen && (await runSteps(client, shopper, [setShippingMethod(chosen.id)]));
  return refusal ?? { shippingMethods, shippingMethodId: chosen?.id };
}

async function readQuote(client: OrderClient, draft: DraftOrder, shipping: Shipping): Promise<Quote | LinksOnly> {
  const { activeOrder: order } = (await client.shop(draft, TOTALS)).data;
  // As when a request that had timed out ran beside its repeat.
  if (!order || !holdsLines(order, draft.lines))
    throw new RemoteFailure('Vendure holds other lines than it was given.', { passing: true });
  const methods = await readPaymentMethods(client, draft);
  // Stripe takes no payment of nothing.
  const offered = methods.filter(
    ({ isEligible, action }) => isEligible && (order.totalWithTax > 0 || action !== 'STRIPE_CLIENT_SECRET'),
  );
  // Without an address, a method may yet become eligible.
  if ((draft.given.includes('shippingAddress') ? offered : methods).length === 0) return { kind: 'links' };
  const money = (amount: number) => client.toMinorUnits(amount, draft.currencyCode);
  const unitPrices = new Map(order.lines.map((line) => [line.productVariant.id, money(line.unitPriceWithTax)]));
  return {
    kind: 'quote',
    handle: draft,
    code: draft.code,
    currencyCode: draft.currencyCode,
    total: money(order.totalWithTax),
    subTotal: money(order.totalWithTax) - money(order.shippingWithTax),
    shipping: money(order.shippingWithTax),
    unitPrices: draft.lines.map(({ variantId }) => unitPrices.get(variantId) ?? 0),
    discounts: order.discounts.map(({ description, amountWithTax }) => ({
      description,
      amount: money(-amountWithTax),
    })),
    ...shipping,
    paymentMethods: offered.map(({ isEligible, ...method }) => method),
  };
}
