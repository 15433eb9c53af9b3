import { isIP } from 'node:net';
import { Temporal } from 'temporal-polyfill';
import { SLOT } from '../../../platform/time.ts';
import type { OrderRequest, Quote as StoreQuote, Refusal } from '../../../stores/ordering/Ordering.ts';
import { visibleLines } from '../carts/CartView.ts';
import {
  couponRefused,
  emptyCart,
  invalidInput,
  notFound,
  orderLimit,
  orderRefused,
  priceChanged,
  shortOfStock,
  tooManyItems,
} from '../failures.ts';
import type { CheckoutKind, Quote } from '../generated/schema.ts';
import type { Attempt, SentLine } from '../model/Attempt.ts';
import { type Cart, groupBy, type Line, quantityOf, type Slot, titleOf, totalOf } from '../model/Cart.ts';
import type { Shopper } from '../model/Shopper.ts';
import { type Eligibility, problemOf, type VariantStatus } from '../peers/Eligibility.ts';
import { lineOf, type Offers } from '../peers/Offers.ts';
import { type CheckoutDetails, choicesFor } from './input.ts';

/** One request to quote or to check out. */
export interface CheckoutRequest {
  shopper: Shopper;
  offers: Offers;
  input: CheckoutDetails;
}

/** One store's part of a cart. */
export interface StoreLines {
  storeId: string;
  lines: Line[];
  slots: Slot[];
}

/** Splits the chosen part of a cart by store, or says why there is nothing to ask any store. */
export function splitByStore(
  cart: Cart | undefined,
  { shopper, input: { storeIds, merchantIds } }: CheckoutRequest,
  maxItems: number,
) {
  const all = cart ? visibleLines(cart, shopper) : [];
  const chosen = all.filter(
    (line) => (storeIds?.includes(line.storeId) ?? true) && (merchantIds?.includes(line.merchantId) ?? true),
  );
  if (!cart || chosen.length === 0) {
    return emptyCart({ message: all.length > 0 ? 'The cart holds nothing of those stores.' : 'The cart is empty.' });
  }
  // A merge can take a cart past the limit.
  if (quantityOf(chosen) > maxItems) return tooManyItems(maxItems);
  return groupBy(chosen, ({ storeId }) => storeId).map(([storeId, lines]): StoreLines => ({
    storeId,
    lines,
    slots: slotsFor(lines, cart),
  }));
}

export const slotsFor = (lines: readonly Line[], { slots }: Pick<Cart, 'slots'>): Slot[] =>
  slots.filter((slot) => lines.some(({ merchantId }) => merchantId === slot.merchantId));

/** ISO 8601 with the zone's own offset, such as 2030-06-03T19:30:00+02:00, which a store's staff can read as it is. */
const localTime = (at: number, timeZone = 'UTC'): string =>
  Temporal.Instant.fromEpochMilliseconds(at).toString({ timeZone, smallestUnit: 'second' });

/** A caller's `client` is its IPv4 address, the first half of its IPv6 address, or no address at all. */
const ipOf = (client: string) => [client, `${client}::`].find((text) => isIP(text));

/** A store's lines, which have just been checked and priced again. */
export class Basket {
  private constructor(
    private readonly request: CheckoutRequest,
    readonly storeId: string,
    private readonly items: readonly (VariantStatus & { line: Line })[],
  ) {}

  /** Gives the first thing that stands in the way, if anything does. */
  static async check(eligibility: Eligibility, request: CheckoutRequest, { storeId, lines, slots }: StoreLines) {
    const statuses = await eligibility.statusesOf(request.shopper, await request.offers.attach(lines), { slots });
    const items = [];
    for (const line of lines) {
      const status = statuses.get(line.variantId);
      const problem = problemOf(line, lines, statuses);
      if (problem) return problem;
      if (status) items.push({ ...status, line: lineOf(status.offer, line.quantity) });
    }
    return new Basket(request, storeId, items);
  }

  get currencyCode(): string {
    return this.items[0]?.line.currencyCode ?? '';
  }

  /** The failure where the lines are in several currencies, and so have no one total. */
  get mixedCurrencies() {
    const codes = new Set(this.items.map(({ line }) => line.currencyCode));
    if (codes.size === 1) return undefined;
    return orderRefused({ message: `One order has one currency, and these lines have ${[...codes].join(' and ')}.` });
  }

  get choices() {
    return choicesFor(this.request.input, this.storeId);
  }

  get sent(): SentLine[] {
    return this.items.map(({ line, offer, stockMark }) => ({
      ...line,
      externalProductId: offer.product.externalId,
      externalVariantId: offer.externalId ?? undefined,
      sku: offer.sku ?? undefined,
      stockMark,
    }));
  }

  get links() {
    return this.items.map(({ line: { variantId, name, quantity }, offer }) => ({
      variantId,
      name,
      quantity,
      url: offer.product.url,
    }));
  }

  /** The lines at these indexes, and the others. */
  split(indexes: readonly number[]): [Basket, Basket] {
    const part = (isAmong: boolean) =>
      new Basket(
        this.request,
        this.storeId,
        this.items.filter((_, index) => indexes.includes(index) === isAmong),
      );
    return [part(true), part(false)];
  }

  orderRequest(reference: string): OrderRequest {
    const { customer, shippingAddress, billingAddress, paymentActions } = this.request.input;
    const { shippingMethodId, couponCodes } = this.choices;
    const lines = this.items.map(({ line, offer }) => ({
      productId: offer.product.externalId,
      variantId: offer.externalId ?? undefined,
      options: offer.storeOptions,
      quantity: line.quantity,
      listing: { variantId: line.variantId, name: titleOf(line), unitPrice: line.unitPrice },
    }));
    const byMerchant = new Map(this.items.map((item) => [item.line.merchantId, item]));
    const slots = [...byMerchant.values()].flatMap(({ slot, offer, timeZone }) => {
      if (!slot) return [];
      const [start, end] = [localTime(slot.start, timeZone), localTime(slot.start + SLOT, timeZone)];
      return [{ merchant: offer.product.merchant.name, start, end, partySize: slot.quantity }];
    });
    const { languages, channel, client } = this.request.shopper.caller;
    const languageCode = languages?.[0] ?? channel?.languages[0];
    const details = {
      customer,
      shippingAddress,
      billingAddress,
      shippingMethodId,
      couponCodes,
      paymentActions,
      shopperIp: ipOf(client),
    };
    return { reference, currencyCode: this.currencyCode, languageCode, lines, slots, ...details };
  }

  /** For a store that is not asked for one. */
  catalogQuote(checkoutKind: CheckoutKind) {
    const total = totalOf(this.items.map(({ line }) => line));
    const nothing = { shipping: 0, discounts: [], shippingMethods: [], paymentMethods: [], lines: this.quoteLines([]) };
    const quote: Quote = { checkoutKind, total, subTotal: total, currencyCode: this.currencyCode, ...nothing };
    return { ...quote, __typename: 'Quote' as const };
  }

  /** Without the handle, which must never be shown. */
  publicQuote({ kind, handle, code, unitPrices, ...quote }: StoreQuote) {
    return {
      ...quote,
      lines: this.quoteLines(unitPrices),
      checkoutKind: 'DIRECT' as const,
      __typename: 'Quote' as const,
    };
  }

  private quoteLines(unitPrices: readonly number[]) {
    return this.items.map(({ line: { variantId, quantity, unitPrice: listed } }, at) => {
      const unitPrice = unitPrices[at] ?? listed;
      return { variantId, quantity, unitPrice, total: quantity * unitPrice };
    });
  }

  /** A store's refusal as the API has it. */
  failureOf(refusal: Refusal) {
    const { message } = refusal;
    switch (refusal.reason) {
      case 'INSUFFICIENT_STOCK': {
        const line = this.items[refusal.line]?.line ?? { variantId: '', name: 'A line', variantName: '' };
        return shortOfStock(line, refusal.quantityAvailable);
      }
      case 'NOT_FOR_SALE':
        return notFound({ message: `${this.items[refusal.line]?.line.name ?? 'A line'} is no longer for sale.` });
      case 'ORDER_LIMIT':
        return orderLimit({ message, maxItems: refusal.maxItems });
      case 'COUPON':
        return couponRefused({ message, couponCode: refusal.couponCode });
      case 'INVALID_INPUT':
        return invalidInput({ message, field: this.pathTo(refusal.field.replace('paymentMethod', 'payment.method')) });
      case 'PRICE_CHANGED':
      case 'PAYMENT_DECLINED':
      case 'LAPSED':
      case 'OTHER':
        return orderRefused({ message });
    }
  }

  /** Where a field stands in the input. */
  pathTo(field: string): string {
    if (!/^(shippingMethodId|couponCodes|payment)/.test(field)) return field;
    const at = this.request.input.stores.findIndex(({ storeId }) => storeId === this.storeId);
    return at < 0 ? 'stores' : `stores.${at}.${field}`;
  }
}

/** The failure where a quote is not what the shopper agreed to. */
export function disagreementWith(
  own: Quote,
  { lines, othersTotal = 0 }: Attempt,
  { choices, currencyCode: expectedCurrency }: Basket,
) {
  const quote = { ...own, total: own.total + othersTotal, subTotal: own.subTotal + othersTotal };
  const { total, currencyCode } = quote;
  const expectedTotal = choices.expectedTotal ?? totalOf(lines) + othersTotal;
  // A total that the shopper names is in the currency that they were last shown.
  const shown = choices.expectedTotal === undefined ? lines.map((line) => line.currencyCode) : [expectedCurrency];
  if (total === expectedTotal && shown.every((code) => code === currencyCode)) return undefined;
  const message = `The total is ${total} (in minor units of ${currencyCode}), and ${expectedTotal} was agreed to.`;
  return priceChanged({ message, total, expectedTotal, currencyCode, quote });
}

/** Its code, or the failure that lists those to choose from. */
export function paymentMethodFor({ paymentMethods }: StoreQuote, basket: Basket) {
  const codes = paymentMethods.map(({ code }) => code);
  const method = basket.choices.payment?.method ?? (codes.length === 1 ? codes[0] : undefined);
  if (method !== undefined && codes.includes(method)) return method;
  const message = `The store ${basket.storeId} needs one of these payment methods: ${codes.join(', ') || 'it offers none'}.`;
  return invalidInput({ message, field: basket.pathTo('payment.method') });
}
