import { useEffect, useRef } from 'preact/hooks';
import { explain } from '../api/explain.ts';
import { Loading, Problem, WebLink } from '../ui/elements.tsx';
import { formatMoney } from '../ui/format.ts';
import type { PurchaseState, StoreResult } from './Purchase.ts';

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

function StoreOutcome({ outcome, hasLeftCart }: { outcome: Outcome; hasLeftCart: boolean }) {
  if (outcome.__typename === 'Order')
    return (
      <p class="notice good">
        Thank you. Order {outcome.code} is placed, for {formatMoney(outcome.total, outcome.currencyCode)}.
      </p>
    );
  if (outcome.__typename === 'ProductLinks') return <ProductLinks links={outcome.links} />;
  if (outcome.__typename === 'PendingPayment') return <p class="notice">Your payment is still to be made.</p>;
  if (outcome.__typename !== 'HandOff') return <Problem message={explain(outcome)} />;
  // The lines leave the cart when the store tells of the order. The link would then buy them again.
  if (hasLeftCart) return <p class="notice good">These items have left your cart. See your orders below.</p>;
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

const leadsNowhere = ({ outcome }: StoreResult) =>
  outcome.__typename === 'ProductLinks' && outcome.links.every(({ url }) => !url);

interface Props {
  state: PurchaseState;
  hasLeftCart: (storeId: string) => boolean;
}

/** How a checkout stands, store by store. It takes the focus, since the button that began it may be far below. */
export function CheckoutStatus({ state: { open, results = [], error }, hasLeftCart }: Props) {
  const section = useRef<HTMLElement>(null);
  useEffect(() => section.current?.focus(), [open]);
  if (!open && !error && results.length === 0) return null;
  return (
    <section ref={section} tabIndex={-1} class="stack" aria-label="Your checkout">
      <Problem message={error} />
      {results
        .toSorted((a, b) => rankOf(a) - rankOf(b))
        .map(({ storeId, store, outcome }) => (
          <div key={storeId} class="panel stack">
            <h2>{store?.name ?? storeId}</h2>
            <StoreOutcome outcome={outcome} hasLeftCart={hasLeftCart(storeId)} />
          </div>
        ))}
      {results.some(leadsNowhere) && (
        <p class="muted">
          A store that comes from a file, as the demo's do, takes no orders. Connect a Vendure to pay on this page, or a
          Shopify or WooCommerce to go on to its own checkout.
        </p>
      )}
      {open && <Loading />}
    </section>
  );
}
