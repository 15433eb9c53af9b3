import { isOutage } from '../../../platform/errors.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Records } from '../../../platform/records/Records.ts';
import {
  arrange,
  describeSlots,
  type DirectOrdering,
  type HandOffOrdering,
  type PaymentOutcome,
} from '../../../stores/ordering/Ordering.ts';
import {
  cartChanged,
  IN_PROGRESS,
  invalidInput,
  orderRefused,
  paymentDeclined,
  PENDING,
  priceChanged,
  storeUnavailable,
  explainWait,
} from '../failures.ts';
import type { CheckoutOutcome } from '../generated/schema.ts';
import {
  type Attempt,
  attempts,
  claimsCart,
  type Draft,
  isAt,
  moveAttempt,
  pendingPaymentOf,
  type Progress,
  unansweredPaymentOf,
} from '../model/Attempt.ts';
import { type Cart, getCart, holdsAll, slotAt } from '../model/Cart.ts';
import { type Order, orders } from '../model/Order.ts';
import { clientOf } from '../model/Shopper.ts';
import { HostedOrdering } from '../orders/HostedOrdering.ts';
import type { Eligibility } from '../peers/Eligibility.ts';
import type { Holds } from '../peers/Holds.ts';
import { hasIdledFor } from '../storage/guestLimits.ts';
import { kindOf, type OrderingStore, STEP_REQUESTS, type Stores } from '../Stores.ts';
import { Basket, type CheckoutRequest, disagreementWith, paymentMethodFor } from './Basket.ts';
import { withoutMetadata } from './input.ts';
import { type Payments, unlessOutage } from './Payments.ts';

export type Outcome = Exclude<CheckoutOutcome, { history: unknown }> | (Order & { __typename: 'Order' });

const UNAVAILABLE = storeUnavailable({ message: 'The store cannot be reached, and nothing was ordered there.' });
const NOT_NOW = storeUnavailable({ message: 'The order cannot be checked now, and was not placed. Try again.' });
const CART_CHANGED = cartChanged({
  message:
    'The cart no longer holds the lines and the time that this key was first used for. They may have been ordered with another.',
});
const LAPSED = paymentDeclined({ message: 'The payment was abandoned, or was not made in time.' });
const AWAITED = {
  ...IN_PROGRESS,
  message: 'A payment for these items is waiting for you. Make it, or abandon it before you check out again.',
};
const HELD_TOO_LONG = orderRefused({
  message:
    'Orders from your network address have held these items or slots for too long today, and were not paid or accepted.',
});
const NO_CUSTOMER = invalidInput({ message: 'Enter your name and email address.', field: 'customer' });

const slotNotice = (slots: string) =>
  'The store may not learn of your time slot, which is booked only once the order shows here. ' +
  `To be sure, write it in the order's notes at the store: ${slots}`;

interface PurchaseOptions {
  records: Records;
  stores: Stores;
  eligibility: Eligibility;
  holds: Holds;
  payments: Payments;
  logger: Logger;
  /** How long a request waits for a store. */
  waitMs: number;
  /** How long in a day a client may hold a variant, or a merchant's slots, without buying. */
  maxIdleMs: number;
}

/** Takes one attempt as far as it can go, from whatever stage it is in. */
export class Purchase {
  constructor(
    private readonly options: PurchaseOptions,
    private readonly request: CheckoutRequest,
  ) {}

  async run(id: string): Promise<Outcome> {
    const { payments, logger, waitMs } = this.options;
    const recorded = await payments.read(id);
    if (['placed', 'declined', 'handedOff'].includes(recorded.progress.stage)) return this.report(recorded);
    return payments.withLock(id, waitMs, async (found) => {
      const attempt = await payments.recover(found);
      if (attempt.progress.stage !== 'open') return this.report(attempt);
      // The release that is still due would free what a new payment reserves.
      if (attempt.mustRelease) return NOT_NOW;
      return this.begin(attempt).catch(async (err: unknown) => {
        if ((await payments.read(id)).progress.stage !== 'open') throw err;
        logger[isOutage(err) ? 'warn' : 'error']({ err, attemptId: id }, 'a checkout could not begin');
        return NOT_NOW;
      });
    });
  }

  private async report(attempt: Attempt): Promise<Outcome> {
    const { records } = this.options;
    const { progress } = attempt;
    switch (progress.stage) {
      case 'placed': {
        const order = await records.get(orders, progress.orderId);
        return order ? { ...order, __typename: 'Order' } : PENDING;
      }
      case 'handedOff':
        return { linkedLines: [], ...progress, __typename: 'HandOff' };
      case 'declined':
        return paymentDeclined({ message: progress.message });
      case 'awaiting':
        return pendingPaymentOf(attempt) ?? PENDING;
      case 'lapsed':
        return LAPSED;
      case 'open':
      case 'paying':
        return explainWait(PENDING, unansweredPaymentOf(attempt), records.clock());
    }
  }

  private async begin(attempt: Attempt): Promise<Outcome> {
    const obstacle = await this.awaitRivals(attempt);
    if (obstacle) return obstacle;
    const basket = await Basket.check(this.options.eligibility, this.request, attempt);
    if ('errorCode' in basket) return basket;
    const store = await this.options.stores.open(attempt.storeId);
    const links = { __typename: 'ProductLinks', links: basket.links } as const;
    if (basket.mixedCurrencies) return store ? basket.mixedCurrencies : links;
    if (store?.ordering instanceof HostedOrdering) return this.orderHosted(attempt, basket, store, store.ordering);
    if (store?.ordering.kind === 'direct') return this.order(attempt, basket, store, store.ordering);
    const disagreement = disagreementWith(basket.catalogQuote(kindOf(store)), attempt, basket);
    if (disagreement) return disagreement;
    return store ? this.handOff(attempt, basket, store, store.ordering) : links;
  }

  /** Lets a checkout with another key finish, or finds out what became of one whose process has died. */
  private async awaitRivals(attempt: Attempt) {
    const { records, payments, waitMs } = this.options;
    const readCart = () => getCart(records, attempt.owner, attempt.channelId);
    for (const other of await records.getMany(attempts, (await readCart())?.claims ?? [])) {
      if (!isRival(other, attempt)) continue;
      const latest = await payments.withLock(other.id, waitMs / 2, (one) => payments.recover(one)).catch(unlessOutage);
      if (latest && !claimsCart(latest.progress)) continue;
      const pendingPayment = pendingPaymentOf(latest ?? other);
      if (pendingPayment) return { ...AWAITED, pendingPayment };
      return explainWait(IN_PROGRESS, unansweredPaymentOf(latest ?? other), records.clock());
    }
    const cart = await readCart();
    return cart && stillHolds(cart, attempt) ? undefined : CART_CHANGED;
  }

  private async handOff(attempt: Attempt, basket: Basket, store: OrderingStore, ordering: HandOffOrdering) {
    const order = basket.orderRequest(attempt.id);
    const answer = await store.ask((signal) => ordering.handOff(order, signal), { requests: STEP_REQUESTS });
    if (!answer) return UNAVAILABLE;
    if (answer.kind === 'refused') return basket.failureOf(answer);
    if (answer.kind === 'links') return { __typename: 'ProductLinks', links: basket.links } as const;

    const [linked, taken] = basket.split(answer.linkedLines ?? []);
    const slots = attempt.slots.filter((slot) => taken.sent.some(({ merchantId }) => merchantId === slot.merchantId));
    const noRoom = await this.options.holds.forHandOff({ ...attempt, slots }, this.request.shopper);
    if (noRoom) return noRoom;
    const { url: checkoutUrl, subTotal, currencyCode, mayLoseSlots } = answer;
    const slotText = mayLoseSlots ? describeSlots(taken.orderRequest(attempt.id).slots) : undefined;
    const moved = await this.commit(attempt, taken, {
      stage: 'handedOff',
      checkoutUrl,
      subTotal,
      currencyCode,
      linkedLines: linked.links,
      slotNotice: slotText && slotNotice(slotText),
    });
    return 'errorCode' in moved ? moved : this.report(moved);
  }

  private async orderHosted(attempt: Attempt, basket: Basket, store: OrderingStore, ordering: HostedOrdering) {
    const { merchantId, slots } = attempt;
    // The store's settings or a product's merchant have changed since the key was first used.
    if (merchantId === undefined || basket.sent.some((line) => line.merchantId !== merchantId)) return CART_CHANGED;
    const { shopper, input } = this.request;
    const { customer, shippingAddress, billingAddress } = input;
    const merchantOpensAt = slots.length > 0 ? await this.options.eligibility.nextOpening(merchantId) : undefined;
    const buyer = { customer, shippingAddress, billingAddress, client: clientOf(shopper), merchantOpensAt };
    return this.order(attempt, basket, store, ordering.for(buyer));
  }

  private async order(
    attempt: Attempt,
    basket: Basket,
    store: OrderingStore,
    ordering: DirectOrdering,
  ): Promise<Outcome> {
    if (!this.request.input.customer) return NO_CUSTOMER;
    // A draft whose payment was given up is used again, since a store makes no two orders of one draft.
    const earlier = attempt.progress.stage === 'open' ? attempt.progress.draft : undefined;
    if (earlier) {
      const outcome = await this.pay(attempt, basket, earlier, store, ordering);
      return outcome ?? this.order({ ...attempt, progress: { stage: 'open' } }, basket, store, ordering);
    }

    const order = basket.orderRequest(attempt.id);
    const quote = await store.ask((signal) => ordering.prepare(order, signal), { requests: STEP_REQUESTS });
    if (quote?.kind === 'refused') return basket.failureOf(quote);
    if (quote?.kind === 'links') return { __typename: 'ProductLinks', links: basket.links };
    if (quote?.kind !== 'quote') return UNAVAILABLE;
    const disagreement = disagreementWith(basket.publicQuote(quote), attempt, basket);
    if (disagreement) return disagreement;
    const method = paymentMethodFor(quote, basket);
    if (typeof method !== 'string') return method;
    const draft = { handle: quote.handle, code: quote.code, method, total: quote.total };
    return (await this.pay(attempt, basket, draft, store, ordering)) ?? UNAVAILABLE;
  }

  /** Nothing where the store no longer has the draft. */
  private async pay(attempt: Attempt, basket: Basket, draft: Draft, store: OrderingStore, ordering: DirectOrdering) {
    const { records, payments, holds } = this.options;
    const { handle, method, total } = draft;
    const { metadata, returnUrl } = basket.choices.payment ?? {};
    const confidential = metadata !== undefined;
    const askedNow = () => ({ stage: 'paying', draft, askedAt: records.clock() }) as const;
    const conclude = async (paying: Attempt, answer: PaymentOutcome) => {
      const outcome = await this.conclude(attempt, paying, basket, draft, answer);
      if (outcome?.__typename !== 'PriceChangedError') return outcome;
      // A refusal has only the total, and the shopper must see parts that add up to it.
      const request = basket.orderRequest(attempt.id);
      const quote = await store.ask((signal) => ordering.prepare(request, signal), { requests: STEP_REQUESTS });
      return (quote?.kind === 'quote' && disagreementWith(basket.publicQuote(quote), attempt, basket)) || outcome;
    };

    const claimed = await this.commit(attempt, basket, { ...askedNow(), isUnsent: true });
    if ('errorCode' in claimed) return claimed;
    // Only after the claim, since a shopper's second checkout would take over the slot holds of their first.
    const shortage = await holds.forPayment(attempt, this.request.shopper).catch(async (error: unknown) => {
      // The reservation may still be on its way, so it is released later, by the follow-up.
      await payments.move(claimed, attempt.progress);
      throw error;
    });
    if (shortage) return payments.giveUp(claimed, attempt.progress).then(() => shortage);
    const payment = { method, metadata, total, returnUrl };
    const arranged = await store.ask((signal) => arrange(ordering, handle, payment, signal), {
      requests: STEP_REQUESTS,
      confidential,
    });
    if (!arranged)
      return payments.giveUp(claimed, { ...attempt.progress, stage: 'open', draft }).then(() => UNAVAILABLE);
    if (arranged.kind !== 'arranged') return conclude(claimed, arranged);

    const sent = askedNow();
    const paying = await payments.move(claimed, sent);
    if (paying.progress !== sent) {
      // This process stalled and lost the lock, and may have reserved stock after another had finished the attempt.
      if (!claimsCart(paying.progress)) await holds.release(attempt);
      return this.report(paying);
    }
    const answer = await store.send((signal) => arranged.charge(signal), { confidential });
    if (answer.kind === 'unknown') {
      const waiting = await payments.move(paying, { ...askedNow(), hasNoOrder: answer.hasNoOrder });
      return this.report(await payments.recover(waiting));
    }
    if (answer.kind !== 'unsent') return conclude(paying, answer);
    await payments.giveUp(paying, { ...attempt.progress, stage: 'open', draft });
    return UNAVAILABLE;
  }

  /** Records the store's answer to a payment. Most refusals put the attempt back to where it was `before`. */
  private async conclude(before: Attempt, paying: Attempt, basket: Basket, draft: Draft, answer: PaymentOutcome) {
    const { payments } = this.options;
    if (answer.kind === 'placed') {
      return { ...(await payments.place(paying.id, answer.order, draft.handle)), __typename: 'Order' as const };
    }
    if (answer.kind === 'actionRequired') return this.report(await payments.awaitShopper(paying, draft, answer));
    // Final, or each repeat of the call would try the card again.
    if (answer.reason === 'PAYMENT_DECLINED') {
      const message = withoutMetadata(answer.message, basket.choices.payment?.metadata);
      return this.report(await payments.giveUp(paying, { stage: 'declined', message }));
    }
    await payments.giveUp(paying, answer.reason === 'LAPSED' ? { stage: 'open' } : before.progress);
    if (answer.reason === 'LAPSED') return undefined;
    if (answer.reason !== 'PRICE_CHANGED') return basket.failureOf(answer);
    const { currencyCode } = basket;
    return priceChanged({ message: answer.message, total: answer.total, expectedTotal: draft.total, currencyCode });
  }

  /** Leaves the open stage, if the cart still holds the lines and no other attempt is paying for them. */
  private commit(from: Attempt, { sent }: Basket, progress: Progress) {
    return this.options.records.transact(async (transaction) => {
      const attempt = await transaction.get(attempts, from.id);
      if (!attempt || !isAt(attempt, from.progress) || attempt.mustRelease) return PENDING;
      const cart = await getCart(transaction, attempt.owner, attempt.channelId);
      if (!cart || !stillHolds(cart, attempt)) return CART_CHANGED;
      const others = await transaction.getMany(attempts, cart.claims);
      if (others.some((other) => isRival(other, attempt))) return IN_PROGRESS;
      if (claimsCart(progress) && (await hasIdledFor(transaction, attempt, this.options.maxIdleMs)))
        return HELD_TOO_LONG;
      return moveAttempt(transaction, { ...attempt, sent }, progress);
    });
  }
}

/** A late repeat must not order what has left the cart, nor book a time or a party that the shopper has changed since. */
const stillHolds = (cart: Cart, attempt: Attempt) =>
  holdsAll(cart, attempt.lines) &&
  attempt.lines.every((line) => {
    const [now, then] = [cart, attempt].map((one) => slotAt(one, attempt.merchantId ?? line.merchantId));
    return now?.start === then?.start && now?.quantity === then?.quantity;
  });

const isRival = (other: Attempt | undefined, { id, storeId, merchantId }: Attempt): other is Attempt =>
  other?.storeId === storeId &&
  (other.merchantId ?? merchantId) === (merchantId ?? other.merchantId) &&
  other.id !== id &&
  claimsCart(other.progress);
