import { LRUCache } from 'lru-cache';
import { randomUUID } from 'node:crypto';
import { isOutage } from '../../../platform/errors.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Handle } from '../../../stores/ordering/Ordering.ts';
import { revisionFor } from '../carts/CartView.ts';
import type { Background } from '../concurrency.ts';
import { storeUnavailable } from '../failures.ts';
import type { Cart } from '../model/Cart.ts';
import type { Eligibility } from '../peers/Eligibility.ts';
import { kindOf, STEP_REQUESTS, type Stores } from '../Stores.ts';
import { Basket, type CheckoutRequest, splitByStore, type StoreLines } from './Basket.ts';

/** In units of the work budget: the few requests that a quote makes to a store. */
const WORK_PER_STORE = 5000;

const UNAVAILABLE = storeUnavailable({ message: 'The store cannot be reached. Try again shortly.' });

/** Asks stores what a cart would cost. */
export class Quoter {
  /**
   * Each shopper's last draft at each store, so that a form which quotes at every change leaves few drafts behind. None is
   * ever paid for, and losing one costs only another draft.
   */
  private readonly drafts = new LRUCache<string, { handle: Handle }>({
    max: 10_000,
    maxSize: 10_000_000,
    sizeCalculation: (draft) => JSON.stringify(draft).length,
  });

  constructor(
    private readonly stores: Stores,
    private readonly eligibility: Eligibility,
    private readonly background: Background,
    private readonly logger: Logger,
    private readonly settings: { maxItems: number; waitMs: number },
  ) {}

  async quote(request: CheckoutRequest, cart: Cart | undefined) {
    const { maxItems, waitMs } = this.settings;
    const byStore = splitByStore(cart, request, maxItems);
    if (!Array.isArray(byStore)) return byStore;
    const results = byStore.map(async (lines) => {
      const { storeId } = lines;
      const outcome = await this.background.within(waitMs, this.quoteStore(request, lines)).catch((err: unknown) => {
        if (!isOutage(err)) throw err;
        this.logger.warn({ err, storeId }, 'a quote failed');
      });
      const cartRevision = cart ? revisionFor(cart, request.shopper, [storeId]) : '';
      return { storeId, cartRevision, outcome: outcome ?? UNAVAILABLE };
    });
    return { __typename: 'CartQuote' as const, results: await Promise.all(results) };
  }

  private async quoteStore(request: CheckoutRequest, lines: StoreLines) {
    const basket = await Basket.check(this.eligibility, request, lines);
    if ('errorCode' in basket) return basket;
    if (basket.mixedCurrencies) return basket.mixedCurrencies;
    const store = await this.stores.open(lines.storeId);
    const ordering = store?.ordering;
    if (!store || ordering?.kind !== 'direct') return basket.catalogQuote(kindOf(store));

    await request.shopper.budget.pace(WORK_PER_STORE);
    const key = JSON.stringify([request.shopper.id, request.shopper.channelId, lines.storeId]);
    const earlier = this.drafts.get(key)?.handle;
    // Taken out, so that no two quotes work on one draft.
    this.drafts.delete(key);
    const order = basket.orderRequest(randomUUID());
    const prepare = (shippingMethodId?: string) =>
      store.ask((signal) => ordering.prepare({ ...order, shippingMethodId }, signal, earlier), {
        requests: STEP_REQUESTS,
      });
    const first = await prepare(order.shippingMethodId);
    // A refusal would leave the shopper with no methods to choose another from.
    const hasLostMethod =
      first?.kind === 'refused' && first.reason === 'INVALID_INPUT' && first.field === 'shippingMethodId';
    const unavailableShippingMethodId = hasLostMethod ? order.shippingMethodId : undefined;
    const answer = unavailableShippingMethodId === undefined ? first : await prepare();
    if (answer?.kind === 'refused') return basket.failureOf(answer);
    if (answer?.kind === 'links') return basket.catalogQuote('LINKS');
    if (answer?.kind !== 'quote') return UNAVAILABLE;
    this.drafts.set(key, { handle: answer.handle });
    return { ...basket.publicQuote(answer), unavailableShippingMethodId };
  }
}
