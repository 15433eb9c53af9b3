import { useEffect, useRef, useState } from 'preact/hooks';
import { shownErrorOf } from '../api/explain.ts';
import { CancelOrderDocument, type CancellationCause, OrderDocument, type OrderQuery } from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Empty, Facts, Heading, Loaded, Problem, WebLink } from '../ui/elements.tsx';
import { formatEnum, formatMoment, formatMoney } from '../ui/format.ts';
import { useAction, useLoad } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';
import { Acceptance, OrderState, Slots, sumOf, Totals } from './Orders.tsx';

type Order = NonNullable<OrderQuery['order']>;

const CAUSES: Record<CancellationCause, string> = {
  SHOPPER: 'You cancelled this order.',
  MERCHANT: 'The merchant cancelled this order.',
  REJECTED: 'The merchant could not take this order.',
  LAPSED: 'This order lapsed, since the merchant did not accept it in time.',
};

const PAYMENTS: Partial<Record<string, string>> = {
  'at-venue': 'At the venue',
  'on-collection': 'On collection',
  invoice: 'By invoice',
};

interface Props {
  order: Order;
  shopper: Shopper;
  onChanged: () => void;
}

function Cancelling({ order: { id, state, cancellableUntil, merchant }, shopper, onChanged }: Props) {
  const [isAsking, setAsking] = useState(false);
  const { run, busy, error } = useAction();
  async function cancel() {
    const { cancelOrder: result } = await shopper.ask(CancelOrderDocument, { id }).finally(onChanged);
    if (result.__typename !== 'Order') throw shownErrorOf(result);
  }
  return (
    <>
      {cancellableUntil && (
        <>
          <p class="muted">You can cancel until {formatMoment(cancellableUntil, merchant?.timeZone)}.</p>
          <button type="button" onClick={() => setAsking(!isAsking)}>
            {isAsking ? 'Keep the order' : 'Cancel this order'}
          </button>
          {isAsking && (
            <button type="button" class="primary" aria-busy={busy} onClick={() => run(cancel)}>
              Yes, cancel it
            </button>
          )}
        </>
      )}
      {state !== 'CANCELLED' && <Problem message={error} />}
    </>
  );
}

function Shipments({ fulfillments }: Pick<Order, 'fulfillments'>) {
  if (fulfillments.length === 0) return null;
  return (
    <section class="panel stack">
      <h2>Delivery</h2>
      {fulfillments.map(({ id, state, method, trackingCode, trackingUrl }) => (
        <p key={id}>
          <span class="badge">{formatEnum(state)}</span> {method && `${method}. `}
          {(trackingCode ?? trackingUrl) && <WebLink url={trackingUrl}>Tracking {trackingCode}</WebLink>}
        </p>
      ))}
    </section>
  );
}

function Refunds({ refunds, currencyCode }: Pick<Order, 'refunds' | 'currencyCode'>) {
  if (refunds.length === 0) return null;
  return (
    <section class="panel stack">
      <h2>Refunds</h2>
      {refunds.map(({ id, state, amount, destination, createdAt }) => (
        <p key={id} class="spread">
          <span>
            <span class="badge">{formatEnum(state)}</span> {formatMoment(createdAt)}, to{' '}
            {destination === 'default' ? 'your payment method' : destination.replaceAll('-', ' ')}
          </span>
          <b>{formatMoney(amount, currencyCode)}</b>
        </p>
      ))}
    </section>
  );
}

function OrderDetails(props: Props) {
  const { order } = props;
  const { store, merchant, lines, total, currencyCode, cancellation, paymentMethod, history } = order;
  const rest = total - sumOf(lines);
  const parts = lines.map(({ name, quantity, total }) => [`${quantity} × ${name}`, total] as const);
  const facts = [
    { name: 'Store', value: store?.name },
    { name: 'Merchant', value: merchant?.name === store?.name ? undefined : merchant?.name },
    { name: 'Placed', value: formatMoment(order.placedAt) },
    { name: 'Payment', value: paymentMethod && (PAYMENTS[paymentMethod] ?? paymentMethod) },
  ];
  return (
    <>
      <Heading>{`Order ${order.code}`}</Heading>
      <section class="panel stack">
        <div class="stack" role="status">
          <p>
            <OrderState order={order} />
          </p>
          {cancellation && (
            <p class="notice quiet">
              {CAUSES[cancellation.cause]} {cancellation.reason}
            </p>
          )}
        </div>
        <Slots order={order} />
        <Acceptance order={order} />
        <Totals
          parts={rest ? [...parts, [rest > 0 ? 'Shipping and fees' : 'Discounts', rest]] : parts}
          total={['Total', total]}
          currencyCode={currencyCode}
        />
        <Facts facts={facts} />
        <Cancelling {...props} />
      </section>
      <Shipments fulfillments={order.fulfillments} />
      <Refunds refunds={order.refunds} currencyCode={currencyCode} />
      <section class="panel stack">
        <h2>History</h2>
        <Facts facts={history.map(({ at, message }) => ({ name: formatMoment(at), value: message }))} />
      </section>
    </>
  );
}

/** One of the shopper's orders. It is read again whenever `tick` changes. */
export function OrderPage({ id, shopper, tick }: { id: string; shopper: Shopper; tick: number }) {
  const load = useLoad(async () => (await shopper.ask(OrderDocument, { id })).order ?? null, tick);
  // A booking stays in view when the connection goes.
  const last = useRef(load.value);
  if (!load.error && !load.loading) last.current = load.value;
  const page = useRef<HTMLElement>(null);
  // The link that led here is gone, and the focus with it.
  useEffect(() => page.current?.focus({ preventScroll: true }), []);
  return (
    <article ref={page} tabIndex={-1} class="stack narrow">
      <Problem message={last.current ? load.error : undefined} />
      <Loaded load={last.current ? { ...load, value: last.current, error: undefined } : load}>
        {(order) =>
          order ? (
            <OrderDetails order={order} shopper={shopper} onChanged={load.reload} />
          ) : (
            <>
              <Heading>Not found</Heading>
              <Empty title="You have no such order">An order shows only to the shopper who placed it.</Empty>
            </>
          )
        }
      </Loaded>
      <a href={hrefOf({ view: 'cart' })}>Your cart and orders</a>
    </article>
  );
}
