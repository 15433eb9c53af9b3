import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { MOLLIE, startPaymentProviders, STRIPE } from './standIns/paymentProviders.ts';
import { until } from './until.ts';
import { V8_FLAGS } from './v8Flags.js';

/** For `beforeAll`: the first start on a machine also fills the database. */
export const VENDURE_START_MS = 240_000;

export type Vendure = Awaited<ReturnType<typeof startVendure>>;

const ORDER = `id code state totalWithTax currencyCode couponCodes customer { emailAddress firstName lastName }
  shippingAddress { streetLine1 streetLine2 city countryCode } billingAddress { streetLine1 }
  shippingLines { shippingMethod { id code } } lines { id quantity productVariant { id } }
  payments { id method state amount metadata refunds { id state total reason destination } }
  history { items { type data } }`;

interface Asking {
  channelToken?: string;
  /** Such as languageCode and currencyCode. */
  params?: Record<string, string>;
}

/**
 * A real Vendure with its sample catalog (54 products, 88 variants, USD, 20% tax) and a database of its own.
 * For suites named *.vendure.test.ts. vendure/server.js says what an `extension` is, and vendure/selling.js which payment
 * methods, coupons and refund destinations there are. vendure/production.js has its plugins and custom fields.
 */
export async function startVendure({ extension }: { extension?: URL } = {}) {
  const providers = await startPaymentProviders();
  const args = ['--providers', providers.port, ...(extension ? ['--extension', fileURLToPath(extension)] : [])];
  const child = fork(fileURLToPath(new URL('vendure/server.js', import.meta.url)), args, {
    silent: true,
    execArgv: V8_FLAGS,
    // The suites run Storeweave as in production. This Vendure is a throwaway one, with its sample password.
    env: { ...process.env, NODE_ENV: 'test' },
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  const closed = once(child, 'close').finally(providers.stop);
  const url = await new Promise<string>((resolve, reject) => {
    child.once('message', ({ url }) => resolve(url));
    closed.then(() => reject(new Error(`Vendure did not start:\n${log}`)), reject);
  });

  /** Gives a reply's `data`, throws on `errors`, and keeps its session. */
  function client(path: string) {
    let token;
    return async (query: string, variables = {}, { channelToken, params }: Asking = {}) => {
      const response = await fetch(`${url}/${path}?${new URLSearchParams(params)}`, {
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          'x-harden': 'skip',
          ...(token && { authorization: `Bearer ${token}` }),
          ...(channelToken && { 'vendure-token': channelToken }),
        },
        body: JSON.stringify({ query, variables }),
      });
      token = response.headers.get('vendure-auth-token') ?? token;
      const { data, errors } = await response.json();
      if (errors) throw new Error(`Vendure: ${errors[0].message}\n${query}`);
      return data;
    };
  }

  const credentials = { username: 'superadmin', password: 'superadmin' };
  const admin = client('admin-api');
  await admin(
    'mutation ($username: String!, $password: String!) { login(username: $username, password: $password) { __typename } }',
    credentials,
  );

  /** Gives a mutation's result, and throws for an ErrorResult. */
  async function change(field: string, selection = '') {
    const { result } = await admin(`mutation { result: ${field} { ... on ErrorResult { message } ${selection} } }`);
    if (result.message) throw new Error(`Vendure: ${result.message}`);
    return result;
  }

  async function order(code: string) {
    const query = `query ($code: String!) { orders(options: { filter: { code: { eq: $code } } }) { items { id } } }`;
    const [{ id }] = (await admin(query, { code })).orders.items;
    return (await admin(`{ order(id: ${id}) { ${ORDER} } }`)).order;
  }

  return {
    url,
    ...credentials,
    pid: child.pid,
    admin,
    shop: client('shop-api'),
    /** A Shop API client with a session of its own. */
    newShopper: () => client('shop-api'),
    /** As the Admin API has it. */
    order,
    /** Those that were placed, the oldest first. */
    async placedOrders(): Promise<{ id: string; code: string; state: string }[]> {
      const options = '{ filter: { active: { eq: false } }, sort: { id: ASC } }';
      return (await admin(`{ orders(options: ${options}) { items { id code state } } }`)).orders.items;
    },
    /** Sends off all of an order, or `quantity` of each line. */
    async fulfil(code: string, { trackingCode = 'TRACK-1', state = 'Shipped', quantity = 0 } = {}) {
      const { lines } = await order(code);
      const sent = lines.map((line) => `{ orderLineId: ${line.id}, quantity: ${quantity || line.quantity} }`);
      const args = `[{ name: "method", value: "Post" }, { name: "trackingCode", value: "${trackingCode}" }]`;
      const input = `{ lines: [${sent}], handler: { code: "manual-fulfillment", arguments: ${args} } }`;
      const { id } = await change(`addFulfillmentToOrder(input: ${input})`, '... on Fulfillment { id }');
      await change(`transitionFulfillmentToState(id: ${id}, state: "${state}")`);
    },
    /** Adds a method whose handler is 'stripe' or 'mollie', and gives a function that deletes it. */
    async addPaymentMethod(handler: string, code = handler, args = {}) {
      const given = {
        ...(handler === 'stripe' ? STRIPE : { ...MOLLIE, redirectUrl: 'https://store.example/paid' }),
        ...args,
      };
      const input = {
        ...{ code, enabled: true, translations: [{ languageCode: 'en', name: code }] },
        handler: {
          code: handler === 'mollie' ? 'mollie-payment-handler' : handler,
          arguments: Object.entries(given).map(([name, value]) => ({ name, value })),
        },
      };
      const query =
        'mutation ($input: CreatePaymentMethodInput!) { method: createPaymentMethod(input: $input) { id } }';
      const { id } = (await admin(query, { input })).method;
      return () => admin(`mutation { deletePaymentMethod(id: ${id}, force: true) { result } }`);
    },
    /** Pays at the provider's stand-in, by a `url` or a `clientSecret`. Mollie's `status` may also be 'authorized'. */
    payAtProvider: (pending, status?: string) => providers.pay(url, pending, status),
    molliePaymentAt: providers.paymentAt,
    cancel: async (code: string) => change(`cancelOrder(input: { orderId: ${(await order(code)).id} })`),
    settlePayment: (id: string) => change(`settlePayment(id: ${id})`),
    settleRefund: (id: string) => change(`settleRefund(input: { id: ${id}, transactionId: "settled-${id}" })`),
    /** Collections and the search index follow a change through jobs. */
    jobsDone: () =>
      until(async () => {
        const { jobs } = await admin('{ jobs(options: { filter: { isSettled: { eq: false } } }) { items { id } } }');
        return jobs.items.length === 0;
      }, 120_000),
    async stop() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}
