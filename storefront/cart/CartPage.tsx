import { useEffect, useState } from 'preact/hooks';
import { type CartContentsFragment, OrdersDocument } from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Empty, Heading, Loading, Problem } from '../ui/elements.tsx';
import { useLoad, useObserved } from '../ui/hooks.ts';
import { CartLines } from './CartLines.tsx';
import { CheckoutForm } from './CheckoutForm.tsx';
import { CheckoutStatus, resultsOf } from './CheckoutStatus.tsx';
import { OrderPage } from './OrderPage.tsx';
import { OrderRows } from './Orders.tsx';
import type { Purchase } from './Purchase.ts';
import { useQuotes } from './useQuotes.ts';

const POLL_SECONDS = 15;
const POLL_SECONDS_WHILE_PAYING = 5;

interface Props {
  shopper: Shopper;
  purchase: Purchase;
}

function Contents({ cart, shopper, purchase }: Props & { cart: CartContentsFragment }) {
  const quoting = useQuotes(shopper, cart, purchase.state);
  // What waits for the shopper comes first.
  const groups = cart.groups.toSorted((a, b) => Number(b.checkoutInProgress) - Number(a.checkoutInProgress));
  return (
    <fieldset class="cart" disabled={purchase.state.busy}>
      <div class="stack">
        {groups.map((group) => (
          <CartLines
            key={group.storeId}
            cart={cart}
            group={group}
            quote={quoting.quotes.get(group.storeId)}
            shopper={shopper}
            // A refusal or a hand-off's link is for the cart as it was.
            onChanged={() => purchase.dismiss()}
          />
        ))}
      </div>
      <CheckoutForm cart={cart} quoting={quoting} shopper={shopper} purchase={purchase} />
    </fieldset>
  );
}

function CartAndOrders({ shopper, purchase, tick }: Props & { tick: number }) {
  const { cart, viewer, error } = useObserved(shopper);
  const state = useObserved(purchase);
  useEffect(() => () => purchase.leave(), []);
  const orders = useLoad(
    async () => viewer && (await shopper.ask(OrdersDocument, {})).orders,
    [tick, state.round, cart?.groups.length],
  );

  // An order whose answer was lost has turned up.
  const isSettled = !cart?.totalQuantity && !!orders.value?.nodes.length;
  const results = resultsOf(state, cart, orders.value?.nodes ?? []);
  // Where a store has refused, or has lines left, the cart stays in view.
  const isThrough =
    results.length > 0 &&
    results.every(({ outcome }) => !('message' in outcome)) &&
    (cart?.groups ?? []).every((group) =>
      results.some(
        ({ storeId, outcome }) => storeId === group.storeId && (state.busy || outcome.__typename !== 'Order'),
      ),
    );

  function contents() {
    if (cart === undefined) return !error && <Loading />;
    if (!cart?.totalQuantity)
      return results.length > 0 ? (
        <a href="/">Go on shopping</a>
      ) : (
        <Empty title="Your cart is empty">
          <a href="/">Find something</a>
        </Empty>
      );
    if (!isThrough) return <Contents cart={cart} shopper={shopper} purchase={purchase} />;
    return (
      <button type="button" disabled={state.busy} onClick={() => purchase.dismiss()}>
        Back to the cart
      </button>
    );
  }

  return (
    <div class={isThrough ? 'stack narrow' : 'stack'}>
      <Heading>{isThrough ? 'Your checkout' : 'Your cart'}</Heading>
      {!state.error && (
        <Problem message={error ?? orders.error} retry={() => void shopper.refresh().then(orders.reload)} />
      )}
      <CheckoutStatus state={isSettled ? { ...state, error: undefined } : state} results={results} />
      {contents()}
      {orders.value && orders.value.nodes.length > 0 && (
        <section class="panel stack" aria-labelledby="orders">
          <h2 id="orders">Your orders</h2>
          <OrderRows shopper={shopper} page={orders.value} />
        </section>
      )}
    </div>
  );
}

/** Counts up every few `seconds` while the tab is in view, and when the tab or the connection comes back. */
function useTicks(seconds: number): number {
  const [tick, setTick] = useState(0);
  useEffect(() => {
    const next = () => document.hidden || setTick((n) => n + 1);
    const timer = setInterval(next, seconds * 1000);
    const ending = new AbortController();
    addEventListener('online', next, { signal: ending.signal });
    document.addEventListener('visibilitychange', next, { signal: ending.signal });
    return () => {
      clearInterval(timer);
      ending.abort();
    };
  }, [seconds]);
  return tick;
}

/** The cart and the orders, or one order. */
export function CartPage({ query, shopper, purchase }: Props & { query: URLSearchParams }) {
  const { cart, viewer } = useObserved(shopper);
  const isPaying = cart?.groups.some(({ checkoutInProgress }) => checkoutInProgress);
  // A slot can fill, another device can change the cart, and a payment or a merchant's answer can come.
  const tick = useTicks(isPaying ? POLL_SECONDS_WHILE_PAYING : POLL_SECONDS);
  useEffect(() => void shopper.refresh(), [tick]);

  const id = query.get('order');
  // Nothing of one shopper stays for the next.
  const key = JSON.stringify([viewer?.id, id]);
  return id ? (
    <OrderPage key={key} id={id} shopper={shopper} tick={tick} />
  ) : (
    <CartAndOrders key={key} shopper={shopper} purchase={purchase} tick={tick} />
  );
}
