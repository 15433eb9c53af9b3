import { z } from 'zod';
import { RemoteFailure } from '../../../platform/http/Remote.ts';
import { htmlToText } from '../../html.ts';
import type { LinksOnly, Quote, Refusal } from '../../ordering/Ordering.ts';
import { invalidInput } from '../../ordering/refusals.ts';
import type { DraftOrder, OrderClient, ShopSession } from './OrderClient.ts';
import { readPaymentMethods } from './paymentMethods.ts';
import { runSteps, setShippingMethod } from './steps.ts';
import { holdsLines } from './VendureOrder.ts';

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
export async function chooseShipping(
  client: OrderClient,
  shopper: ShopSession,
  wanted?: string,
): Promise<Shipping | Refusal> {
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

export async function readQuote(
  client: OrderClient,
  draft: DraftOrder,
  shipping: Shipping,
): Promise<Quote | LinksOnly> {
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
