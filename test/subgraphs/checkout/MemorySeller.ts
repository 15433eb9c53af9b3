import { z } from 'zod';
import { definePlatform } from '../../../stores/Connector.ts';

export const SHIPPING = 500;
const PRICE = 1000;

/**
 * A store that sells everything for 10.00, as a user's own platform. It is careless on purpose: it charges each time it
 * is asked to pay, and refunds whatever it is told, so that only checkout stands between a retry and a double.
 */
export class MemorySeller {
  drafts = [];
  charges = [];
  requests = [];
  abandoned = [];
  /** By the name of a call: runs in its place, and is handed the real one and the last argument. */
  meddle = {};

  constructor(id, { kind = 'direct', refunds = true, arranges = false, lookUp = undefined } = {}) {
    this.id = id;
    const calls = (...names) =>
      Object.fromEntries(
        names.map((name) => [
          name,
          async (...args) => {
            const real = async () => structuredClone(this[name](...args));
            return this.meddle[name] ? this.meddle[name](real, args.at(-1)) : real();
          },
        ]),
      );
    const ordering = {
      kind,
      ...calls('prepare', 'pay', 'find', 'abandon', 'handOff'),
      ...(arranges && {
        async arrange(handle, payment) {
          await calls('arrange').arrange();
          return { kind: 'arranged', charge: (signal) => ordering.pay(handle, payment, signal) };
        },
      }),
      ...(refunds && { refunds: calls('destinations', 'refund') }),
    };
    this.platform = definePlatform('memory', z.strictObject({}), (_, { remote }) => {
      this.remote = remote;
      return { capabilities: [], read: () => this.read(), lookUp, ordering };
    });
  }

  get config() {
    return { id: this.id, platform: this.platform, sync: { onStart: false, everyMinutes: false } };
  }

  get orders() {
    return this.drafts.flatMap(({ order }) => order ?? []);
  }

  read() {
    return [];
  }

  arrange() {}

  prepare(request, _, earlier) {
    this.requests.push(request);
    const handle = earlier ?? this.drafts.push({}) - 1;
    const draft = Object.assign(this.drafts[handle], { lines: request.lines });
    if (draft.order) return this.find(handle);
    const subTotal = request.lines.reduce((sum, { quantity }) => sum + quantity * PRICE, 0);
    return {
      ...{
        kind: 'quote',
        handle,
        code: `NO-${handle}`,
        currencyCode: 'USD',
        total: subTotal + SHIPPING,
        subTotal,
        shipping: SHIPPING,
      },
      ...{ unitPrices: [], discounts: [], shippingMethodId: 'post' },
      shippingMethods: [{ id: 'post', code: 'post', name: 'Post', description: '', price: SHIPPING }],
      paymentMethods: [{ code: 'card', name: 'Card', description: '' }],
    };
  }

  pay(handle, payment) {
    if (payment.returnUrl) {
      this.drafts[handle].total = payment.total;
      return { kind: 'actionRequired', action: 'REDIRECT', url: `https://pay.example/${handle}` };
    }
    this.charges.push(payment);
    if (payment.metadata?.decline)
      return { kind: 'refused', reason: 'PAYMENT_DECLINED', message: `No funds for ${payment.metadata.token}.` };
    this.drafts[handle].order = orderOf(String(handle), this.drafts[handle].lines, payment.total);
    return this.find(handle);
  }

  /** As a shopper does who follows the redirect. */
  payAtProvider(handle) {
    this.pay(handle, { total: this.drafts[handle].total });
  }

  abandon(handle) {
    this.abandoned.push(handle);
  }

  find(handle) {
    const { order } = this.drafts[handle];
    return order ? { kind: 'placed', order } : { kind: 'unpaid' };
  }

  handOff(request) {
    this.requests.push(request);
    return {
      kind: 'handOff',
      url: `https://store.example/cart/${request.reference}`,
      subTotal: 0,
      currencyCode: 'USD',
    };
  }

  destinations() {
    return ['default', 'credit'].map((code) => ({ code, description: code, refundable: 1_000_000 }));
  }

  refund(handle, { reference, amount, destination }) {
    const { refunds } = this.drafts[handle].order;
    const state = destination === 'credit' ? 'SETTLED' : 'PENDING';
    refunds.push({ id: String(refunds.length), reference, amount, destination, state });
    return this.find(handle);
  }
}

export function orderOf(id, lines, total) {
  return {
    ...{ id, code: `NO-${id}`, state: 'PAID', storeState: 'paid', placedAt: 0, updatedAt: 0, currencyCode: 'USD' },
    ...{ total, paid: total, fulfillments: [], refunds: [] },
    lines: lines.map(({ productId, quantity }) => ({ productId, quantity, name: productId, total: quantity * PRICE })),
  };
}

export const down = () => Promise.reject(new Error('connect ECONNREFUSED'));
/** The store does what it is asked, and the answer is lost. */
export const unanswered = (real) => real().then(down);

/** Holds calls up until `open`. */
export function gate() {
  const result = {};
  result.reached = new Promise((resolve) => (result.reach = resolve));
  const opened = new Promise((resolve) => (result.open = resolve));
  result.pass = (real) => {
    result.reach();
    return opened.then(real);
  };
  return result;
}
