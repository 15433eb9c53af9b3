import { useEffect, useRef } from 'preact/hooks';
import { explainRefusal } from '../api/explain.ts';
import type { CartContentsFragment, OrderSummaryFragment } from '../generated/graphql.ts';
import { Loading, Problem, WebLink } from '../ui/elements.tsx';
import { formatMoney } from '../ui/format.ts';
import { Confirmation } from './Orders.tsx';
import type { Checkout, PurchaseState } from './Purchase.ts';

type StoreResult = Checkout['results'][number];
type Outcome = StoreResult['outcome'];

type Links = Pick<Extract<Outcome, { links: unknown }>, 'links'>;

function LinkList({ links }: Links) {
  return (
    <ul>
      {links.map(({ name, quantity, url }, i) => (
        <li key={i}>
          {quantity} × <WebLink url={url}>{name}</WebLink>
        </li>
      ))}
    </ul>
  );
}

function ProductLinks({ links }: Links) {
  return (
    <>
      <LinkList links={links} />
      <p class="notice quiet">
        {links.some(({ url }) => url)
          ? 'This store takes orders on its own site.'
          : 'Nothing was ordered: this store only lists its products here.'}
      </p>
    </>
  );
}

function StoreOutcome({ outcome }: { outcome: Outcome }) {
  if (outcome.__typename === 'Order') return <Confirmation order={outcome} />;
  if (outcome.__typename === 'ProductLinks') return <ProductLinks links={outcome.links} />;
  if (outcome.__typename === 'PendingPayment') return null;
  if (outcome.__typename !== 'HandOff') return <Problem message={explainRefusal(outcome)} />;
  return (
    <>
      <p class="muted">
        {formatMoney(outcome.subTotal, outcome.currencyCode)} before shipping. Its checkout opens in a new tab.
      </p>
      {outcome.slotNotice && <p class="notice">{outcome.slotNotice}</p>}
      <WebLink class="button primary" url={outcome.checkoutUrl}>
        Pay at the store
      </WebLink>
      {outcome.linkedLines.length > 0 && (
        <>
          <p class="muted">Its checkout does not take these. Buy them on their own pages.</p>
          <LinkList links={outcome.linkedLines} />
        </>
      )}
    </>
  );
}

/** What was paid or refused comes first, and then what is still to be done. */
const LAST: readonly Outcome['__typename'][] = ['HandOff', 'ProductLinks'];
const rankOf = ({ outcome }: StoreResult) => LAST.indexOf(outcome.__typename);

/** The last checkout's results, as far as they still hold. One that has become an order since is that order. */
export function resultsOf(
  { checkout, busy, revision }: PurchaseState,
  cart: CartContentsFragment | null | undefined,
  orders: readonly OrderSummaryFragment[],
): StoreResult[] {
  return (checkout?.results ?? []).flatMap((result): StoreResult[] => {
    const { storeId, merchantId, outcome } = result;
    const order = orders.find(
      (one) =>
        one.checkoutId === checkout?.id && one.storeId === storeId && (!merchantId || one.merchant?.id === merchantId),
    );
    if (order) return [{ ...result, outcome: { ...order, __typename: 'Order' } }];
    if (busy || outcome.__typename === 'Order') return [result];
    // The cart itself shows a payment that is under way.
    const isInCart =
      ['PendingPayment', 'CheckoutInProgressError'].includes(outcome.__typename) ||
      cart?.groups.some((group) => group.storeId === storeId && group.checkoutInProgress);
    if (isInCart) return [];
    // A link would buy lines again that have left the cart.
    const holds =
      'message' in outcome ? cart?.revision === revision : cart?.groups.some((group) => group.storeId === storeId);
    return holds ? [result] : [];
  });
}

interface Props {
  state: PurchaseState;
  results: readonly StoreResult[];
}

/** How a checkout stands, store by store. It takes the focus, since the button that began it may be far below. */
export function CheckoutStatus({ state: { busy, error }, results }: Props) {
  const section = useRef<HTMLElement>(null);
  useEffect(() => section.current?.focus(), [busy]);
  if (!busy && !error && results.length === 0) return null;
  return (
    <section ref={section} tabIndex={-1} class="stack" aria-label="Your checkout">
      <Problem message={error} />
      {results
        .toSorted((a, b) => rankOf(a) - rankOf(b))
        .map(({ storeId, store, merchantId, merchant, outcome }) => (
          <div key={merchantId ?? storeId} class="panel stack">
            <h2>{merchant?.name ?? store?.name ?? storeId}</h2>
            <StoreOutcome outcome={outcome} />
          </div>
        ))}
      {busy && <Loading />}
    </section>
  );
}
