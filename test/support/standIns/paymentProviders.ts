import { createHmac, randomUUID } from 'node:crypto';
import { serve } from '../../stores/serve.ts';

export const STRIPE = { apiKey: 'sk_test_standIn', webhookSecret: 'whsec_standIn' };
export const MOLLIE = { apiKey: 'test_standInstandInstandInstandIn00' };

const newId = (prefix) => `${prefix}_${randomUUID().replaceAll('-', '')}`;
const cents = ({ value }) => Math.round(Number(value) * 100);

/** Stripe's PaymentIntents and Refunds and Mollie's Payments, with their webhooks, as far as Vendure's plugins use them. */
export async function startPaymentProviders() {
  /** By idempotency key. */
  const intents = new Map();
  const payments = new Map();

  function stripe({ url, headers, body }) {
    const failure = (status, message) => [status, { error: { type: 'invalid_request_error', message } }];
    if (headers.authorization !== `Bearer ${STRIPE.apiKey}`)
      return failure(401, 'Invalid API Key provided: sk_test_***');
    const form = Object.fromEntries(new URLSearchParams(body));
    const amount = Number(form.amount);
    if (url.pathname === '/v1/refunds')
      return [200, { id: newId('re'), object: 'refund', amount, status: 'succeeded' }];
    if (url.pathname !== '/v1/payment_intents') return failure(404, 'Unrecognized request URL.');
    if (amount < 50) return failure(400, 'Amount must be at least $0.50 usd');
    const id = newId('pi');
    const metadata = Object.entries(form).flatMap(([key, value]) =>
      key.startsWith('metadata[') ? [[key.slice(9, -1), value]] : [],
    );
    const key = headers['idempotency-key'] ?? id;
    if (!intents.has(key))
      intents.set(key, {
        ...{ id, object: 'payment_intent', amount, amount_received: 0, currency: form.currency },
        ...{ client_secret: newId(`${id}_secret`), status: 'requires_payment_method' },
        metadata: Object.fromEntries(metadata),
      });
    return [200, intents.get(key)];
  }

  function mollie({ url, headers, body }) {
    const failure = (status, title, detail) => [status, { status, title, detail }];
    if (headers.authorization !== `Bearer ${MOLLIE.apiKey}`)
      return failure(401, 'Unauthorized Request', 'Missing authentication, or failed to authenticate');
    if (url.pathname !== '/v2/payments') {
      const payment = payments.get(url.pathname.replace('/v2/payments/', ''));
      return payment ? [200, payment] : failure(404, 'Not Found', 'No payment exists with that token.');
    }
    const given = JSON.parse(body);
    if (given.lines.reduce((sum, line) => sum + cents(line.totalAmount), 0) !== cents(given.amount))
      return failure(422, 'Unprocessable Entity', 'The amount does not match the total of the lines.');
    const id = newId('tr');
    const checkout = { href: `${server.url}/checkout/${id}`, type: 'text/html' };
    payments.set(id, { resource: 'payment', id, mode: 'test', status: 'open', ...given, _links: { checkout } });
    return [201, payments.get(id)];
  }

  const server = await serve((asked, response) => {
    const [status, body] = asked.headers.host.startsWith('api.stripe.com') ? stripe(asked) : mollie(asked);
    response.writeHead(status, { 'content-type': 'application/json' });
    return body;
  });

  const paymentAt = (url) => payments.get(url.split('/').at(-1));
  const intentOf = (clientSecret) => [...intents.values()].find((one) => one.client_secret === clientSecret);
  return {
    port: new URL(server.url).port,
    stop: server.stop,
    paymentAt,
    /** Does what the shopper must, and gives the status of Vendure's answer to the webhook. Again, it sends that again. */
    async pay(vendureUrl, { url, clientSecret }, status = 'paid') {
      if (url) {
        const { id, webhookUrl } = Object.assign(paymentAt(url), { status });
        return (await fetch(webhookUrl, { method: 'POST', body: new URLSearchParams({ id }) })).status;
      }
      const intent = intentOf(clientSecret);
      Object.assign(intent, { status: 'succeeded', amount_received: intent.amount });
      const event = { id: newId('evt'), object: 'event', type: 'payment_intent.succeeded', data: { object: intent } };
      const [body, time] = [JSON.stringify(event), Math.floor(Date.now() / 1000)];
      const signature = createHmac('sha256', STRIPE.webhookSecret).update(`${time}.${body}`).digest('hex');
      const headers = { 'content-type': 'application/json', 'stripe-signature': `t=${time},v1=${signature}` };
      return (await fetch(`${vendureUrl}/payments/stripe`, { method: 'POST', headers, body })).status;
    },
  };
}
