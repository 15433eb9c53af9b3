import { randomUUID } from 'node:crypto';
import { digest } from '../../../platform/crypto.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { SharedWork } from '../../../platform/subgraph/WorkBudget.ts';
import { revisionFor, visibleLines } from '../carts/CartView.ts';
import type { Background } from '../concurrency.ts';
import { cartChanged, KEY_REUSED, PENDING } from '../failures.ts';
import { type Attempt, type Checkout, checkouts, isRemembered, MAX_CHECKOUTS, putAttempt } from '../model/Attempt.ts';
import { getCart, groupBy, type Line, totalOf } from '../model/Cart.ts';
import { clientOf, sees } from '../model/Shopper.ts';
import { HostedOrdering } from '../orders/HostedOrdering.ts';
import { lineOf } from '../peers/Offers.ts';
import type { StorageLimits } from '../storage/guestLimits.ts';
import type { Stores } from '../Stores.ts';
import { type CheckoutRequest, slotsFor, splitByStore, type StoreLines } from './Basket.ts';
import { unlessOutage } from './Payments.ts';
import type { Outcome } from './Purchase.ts';

const NOT_AS_SHOWN = cartChanged({ message: 'The cart has changed since it was shown. Nothing was ordered.' });

interface CheckoutsOptions {
  records: Records;
  stores: Pick<Stores, 'open'>;
  limits: Pick<StorageLimits, 'admitCheckout'>;
  background: Background;
  logger: Logger;
  maxItems: number;
  waitMs: number;
  purchase: (request: CheckoutRequest, attemptId: string) => Promise<Outcome>;
}

/** Turns an idempotency key into one attempt for each store, or for each merchant where orders are hosted, and runs those side by side. */
export class Checkouts {
  private readonly running = new SharedWork<Outcome>();

  constructor(private readonly options: CheckoutsOptions) {}

  async checkOut(request: CheckoutRequest, key: string, cartRevision?: string) {
    const checkout = await this.open(request, key, cartRevision);
    if ('errorCode' in checkout) return checkout;
    const results = checkout.attempts
      .filter(({ storeId }) => sees(request.shopper.caller, storeId))
      .map(async ({ id, storeId, merchantId }) => ({
        storeId,
        merchantId,
        outcome: await this.outcomeOf(request, id),
      }));
    return {
      __typename: 'Checkout' as const,
      id: checkout.id ?? checkout.keyDigest,
      results: await Promise.all(results),
    };
  }

  /** The key's checkout. Its first use fixes the lines, so that a late repeat cannot order what was added since. */
  private async open(request: CheckoutRequest, key: string, cartRevision?: string) {
    const { records, limits, maxItems } = this.options;
    const { id: owner, channelId } = request.shopper;
    const keyDigest = digest(key, 32);
    // Salted with the key, so that the digest reveals nothing of the payment's metadata.
    const inputDigest = digest(JSON.stringify([key, channelId, request.input], withSortedKeys), 32);
    const hasKey = (one: Checkout) => one.keyDigest === keyDigest && isRemembered(one, records.clock());
    // A repeat stores nothing new, and must get its outcome whatever the quota says.
    const isRepeat = (await records.get(checkouts, owner))?.some(hasKey);
    if (!isRepeat) await limits.admitCheckout(request.shopper);
    const hosted = isRepeat ? undefined : await this.hostedLines(request);

    return records.transact(async (transaction) => {
      const { now: createdAt } = transaction;
      const known = (await transaction.get(checkouts, owner))?.filter((one) => isRemembered(one, createdAt)) ?? [];
      const earlier = known.find(hasKey);
      if (earlier) return earlier.inputDigest === inputDigest ? earlier : KEY_REUSED;

      const cart = await getCart(transaction, owner, channelId);
      const byStore = splitByStore(cart, request, maxItems);
      if (!Array.isArray(byStore)) return byStore;
      // Either the whole cart's revision or that of the chosen stores is accepted.
      const isAsShown = (storeIds?: string[]) => cart && revisionFor(cart, request.shopper, storeIds) === cartRevision;
      if (cartRevision !== undefined && !isAsShown() && !isAsShown(byStore.map(({ storeId }) => storeId)))
        return NOT_AS_SHOWN;

      const checkout: Checkout = { id: randomUUID(), keyDigest, inputDigest, createdAt, attempts: [] };
      const origin = { owner, channelId, checkoutId: checkout.id, client: clientOf(request.shopper), createdAt };
      for (const part of byStore.flatMap((lines) => splitByMerchant(lines, hosted))) {
        const id = randomUUID();
        putAttempt(transaction, { id, ...origin, ...part, progress: { stage: 'open' } });
        checkout.attempts.push({ id, storeId: part.storeId, merchantId: part.merchantId });
      }
      transaction.put(checkouts, owner, [...known, checkout].slice(-MAX_CHECKOUTS));
      return checkout;
    }, `writes:${owner}`);
  }

  /** By variant: the cart's lines from stores whose orders are hosted, as the catalog has them now. */
  private async hostedLines({ shopper, offers }: CheckoutRequest): Promise<Map<string, Line>> {
    const { records, stores } = this.options;
    const cart = await getCart(records, shopper.id, shopper.channelId);
    const ofEachStore = groupBy(cart ? visibleLines(cart, shopper) : [], ({ storeId }) => storeId).map(
      async ([storeId, lines]) => {
        // Its attempt will say that the store cannot be reached.
        const store = await stores.open(storeId).catch(unlessOutage);
        return store?.ordering instanceof HostedOrdering ? offers.attach(lines) : [];
      },
    );
    const lines = (await Promise.all(ofEachStore)).flat();
    return new Map(lines.map(({ offer, ...line }) => [line.variantId, offer ? lineOf(offer, line.quantity) : line]));
  }

  /** It never throws, since that would hide the other stores' orders. */
  private async outcomeOf(request: CheckoutRequest, id: string): Promise<Outcome> {
    const { background, waitMs, logger, purchase } = this.options;
    const work = this.running.run(id, () => purchase(request, id));
    const outcome = await background.within(waitMs, work).catch((err: unknown) => {
      logger.warn({ err, attemptId: id }, 'a checkout was cut short');
    });
    return outcome ?? PENDING;
  }
}

/** A store's lines stay together unless its orders are hosted. */
function splitByMerchant(
  store: StoreLines,
  hosted: ReadonlyMap<string, Line> | undefined,
): (StoreLines & Pick<Attempt, 'merchantId' | 'othersTotal'>)[] {
  if (!store.lines.some(({ variantId }) => hosted?.has(variantId))) return [store];
  const current = (line: Line) => ({ ...(hosted?.get(line.variantId) ?? line), quantity: line.quantity });
  const totalIn = (lines: readonly Line[], { currencyCode }: Line) =>
    totalOf(lines.map(current).filter((line) => line.currencyCode === currencyCode));
  return groupBy(store.lines, (line) => current(line).merchantId).map(([merchantId, lines]) => ({
    storeId: store.storeId,
    merchantId,
    lines,
    slots: slotsFor(lines.map(current), store),
    othersTotal: lines[0] && totalIn(store.lines, current(lines[0])) - totalIn(lines, current(lines[0])),
  }));
}

/** A client may well send the same metadata with its members in another order. */
function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
