import { shownErrorOf } from '../api/explain.ts';
import { ShownError } from '../api/http.ts';
import {
  type CartContentsFragment,
  type CheckoutInput,
  QuoteCartDocument,
  type QuoteCartMutation,
} from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { useLoad } from '../ui/hooks.ts';
import type { PurchaseState } from './Purchase.ts';

export type Group = CartContentsFragment['groups'][number];
export type Line = Group['lines'][number];
export type StoreQuote = Extract<QuoteCartMutation['quoteCart'], { results: unknown }>['results'][number];
export type Quote = Extract<StoreQuote['outcome'], { __typename: 'Quote' }>;

/**
 * Each merchant of a hosted store gets its own order, so one that cannot take it need not stop the others. The store
 * has one total, so it is ordered from in one currency at a time.
 */
function orderableLines({ hosted, checkoutInProgress, lines }: Group): Line[] {
  if (checkoutInProgress) return [];
  if (!hosted) return lines;
  const blocked = new Set(lines.filter(({ problem }) => problem).map(({ merchantId }) => merchantId));
  const free = lines.filter(({ merchantId }) => !blocked.has(merchantId));
  return free.filter(({ currencyCode }) => currencyCode === free[0]?.currencyCode);
}

/** What the stores ask for the cart on the screen, once the shopper has said who they are. */
export function useQuotes(shopper: Shopper, cart: CartContentsFragment, { details, choices, round }: PurchaseState) {
  const groups = cart.groups
    .map((group) => ({ ...group, lines: orderableLines(group) }))
    .filter(({ lines }) => lines.length > 0);
  const input = {
    ...details,
    // Stripe's form needs its script, which this page may not load.
    paymentActions: ['REDIRECT'],
    merchantIds: [...new Set(groups.flatMap(({ lines }) => lines.map(({ merchantId }) => merchantId)))],
    stores: groups.map(({ storeId }) => {
      const { shippingMethodId, coupon } = choices.get(storeId) ?? {};
      return { storeId, shippingMethodId, couponCodes: coupon ? [coupon] : undefined };
    }),
  } satisfies CheckoutInput;

  const load = useLoad(async () => {
    if (!details || !groups.some(({ checkoutKind }) => checkoutKind === 'DIRECT')) return [];
    const { quoteCart } = await shopper.ask(QuoteCartDocument, { input });
    const isAsShown = ({ storeId, cartRevision }: StoreQuote) =>
      groups.some((group) => group.storeId === storeId && group.revision === cartRevision);
    if (quoteCart.__typename === 'CartQuote' && quoteCart.results.every(isAsShown)) return quoteCart.results;
    // Another device may have changed the cart. Showing it asks again.
    await shopper.refresh();
    throw quoteCart.__typename === 'CartQuote' ? new ShownError('Your cart has changed.') : shownErrorOf(quoteCart);
  }, [input, cart, round]);

  const quotes = new Map(
    load.value?.flatMap(({ storeId, outcome }) =>
      outcome.__typename === 'Quote' ? [[storeId, outcome] as const] : [],
    ),
  );
  return { groups, input, load, quotes };
}

export type Quoting = ReturnType<typeof useQuotes>;
