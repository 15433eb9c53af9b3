import { z } from 'zod';
import { webUrl } from '../../../platform/input.ts';
import { htmlToText } from '../../html.ts';
import type { ActionRequired, Payment, PaymentAction, Refusal } from '../../ordering/Ordering.ts';
import { invalidInput, otherRefusal } from '../../ordering/refusals.ts';
import { NotPermitted, OperationFailure, type VendureApi } from '../VendureApi.ts';
import type { DraftOrder, OrderClient } from './OrderClient.ts';

/** Vendure's plugins whose handlers take a payment only from their provider's webhook. */
const PLUGINS = [
  { name: 'stripe', handler: 'stripe', action: 'STRIPE_CLIENT_SECRET', probe: ['createStripePaymentIntent', ''] },
  {
    name: 'mollie',
    handler: 'mollie-payment-handler',
    action: 'REDIRECT',
    probe: ['createMolliePaymentIntent(input: {})', '{ __typename }'],
  },
] as const;

const HANDLERS = '{ paymentMethods { items { code handler { code } } } }';
const handlersReply = z.object({
  paymentMethods: z.object({ items: z.array(z.object({ code: z.string(), handler: z.object({ code: z.string() }) })) }),
});

export async function readPaymentSetup(api: VendureApi, signal: AbortSignal) {
  const plugins = [];
  for (const plugin of PLUGINS) {
    const [field, selection] = plugin.probe;
    if (await api.hasField('mutation', field, selection, signal)) plugins.push(plugin);
  }
  const handlers = new Map<string, string | false>();
  try {
    if (api.settings.admin && plugins.length > 0) {
      const { paymentMethods } = await api.ask({ api: 'admin', signal }, HANDLERS, {}, handlersReply);
      for (const { code, handler } of paymentMethods.items) handlers.set(code, handler.code);
    }
  } catch (error) {
    if (!(error instanceof NotPermitted)) throw error;
  }
  for (const [code, name] of Object.entries(api.settings.paymentMethods))
    handlers.set(code, PLUGINS.find((plugin) => plugin.name === name)?.handler ?? false);
  return { plugins, handlers };
}

const METHODS = {
  query: '{ methods: eligiblePaymentMethods { code name description isEligible } }',
  reply: z.object({
    methods: z.array(
      z.object({
        code: z.string(),
        name: z.string(),
        description: z.string().transform((html) => htmlToText(html)),
        isEligible: z.boolean(),
      }),
    ),
  }),
};

/** The channel's methods that can finish for this shopper, whether or not the order is eligible for them. */
export async function readPaymentMethods(client: OrderClient, draft: DraftOrder) {
  const { plugins, handlers, webhookOnly } = client.profile;
  const methods = (await client.shop(draft, METHODS)).data.methods.map((method) => {
    // The Shop API does not name a method's handler, but its code or its name mostly does.
    const namedIn = (text: string) => plugins.find((one) => text.toLowerCase().includes(one.name))?.handler;
    return { ...method, handler: handlers.get(method.code) ?? namedIn(method.code) ?? namedIn(method.name) };
  });
  const unclaimed = plugins.filter((plugin) => methods.every(({ handler }) => handler !== plugin.handler));
  return methods.flatMap(({ handler, ...method }): (typeof method & { action?: PaymentAction })[] => {
    if (handler === false) return [];
    const isWebhookOnly = webhookOnly.has(method.code);
    const byElimination = isWebhookOnly && handler === undefined && unclaimed.length === 1 ? unclaimed[0] : undefined;
    const action = (plugins.find((one) => one.handler === handler) ?? byElimination)?.action;
    if (!action) return isWebhookOnly ? [] : [method];
    return (draft.paymentActions?.includes(action) ?? true) ? [{ ...method, action }] : [];
  });
}

const STRIPE = {
  query: 'mutation { result: createStripePaymentIntent }',
  reply: z.object({ result: z.string() }),
};
const MOLLIE = {
  query: `mutation ($input: MolliePaymentIntentInput!) { result: createMolliePaymentIntent(input: $input) {
    ... on MolliePaymentIntent { url } ... on ErrorResult { message }
  } }`,
  reply: z.object({ result: z.union([z.object({ url: webUrl }), z.object({ message: z.string() })]) }),
};

/** Has the provider expect the order's total. That moves no money, so it is safe to repeat. */
export async function createIntent(
  client: OrderClient,
  draft: DraftOrder,
  action: PaymentAction,
  { method, returnUrl }: Payment,
): Promise<ActionRequired | Refusal> {
  try {
    if (action === 'STRIPE_CLIENT_SECRET')
      return { kind: 'actionRequired', action, clientSecret: (await client.shop(draft, STRIPE)).data.result };
    const variables = { input: { paymentMethodCode: method, redirectUrl: returnUrl } };
    const { result } = (await client.shop(draft, { ...MOLLIE, variables })).data;
    if ('url' in result) return { kind: 'actionRequired', action, url: result.url };
    // The plugin has the same codes for many causes.
    if (/complete shipping address/i.test(result.message))
      return invalidInput(
        draft.given.includes('billingAddress') ? 'billingAddress' : 'shippingAddress',
        'This payment method needs an address with a street, a postal code and a city.',
      );
    return otherRefusal(result.message);
  } catch (error) {
    // The provider's own words are for the store, and may quote its key.
    if (error instanceof OperationFailure && error.field === 'result')
      return otherRefusal('The payment provider has not taken this payment. Try again, or choose another way to pay.');
    throw error;
  }
}
