import { useState } from 'preact/hooks';
import { OrdersDocument, type OrdersQuery, type OrderSummaryFragment } from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Loaded } from '../ui/elements.tsx';
import { formatEnum, formatMoment, formatMoney, formatSlot } from '../ui/format.ts';
import { useLoad } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';

interface Props {
  order: OrderSummaryFragment;
}

const pageOf = ({ id }: OrderSummaryFragment) => hrefOf({ view: 'cart', order: id });
const linesOf = ({ lines }: OrderSummaryFragment) =>
  lines.map(({ name, quantity }) => `${quantity} × ${name}`).join(', ');

export const OrderState = ({ order: { state } }: Props) => (
  <span class={state === 'CANCELLED' ? 'badge bad' : 'badge'}>{formatEnum(state)}</span>
);

/** When it is for, and for how many. */
export const Slots = ({ order: { slots } }: Props) => (
  <>
    {slots.map(({ merchant, ...slot }, i) => (
      <p key={i}>
        For {formatSlot(slot, merchant?.timeZone)}
        {slots.length > 1 && merchant && `, at ${merchant.name}`}
      </p>
    ))}
  </>
);

export const Acceptance = ({ order: { acceptBy, merchant } }: Props) =>
  acceptBy ? (
    <p class="muted">
      {merchant?.name ?? 'The merchant'} has until {formatMoment(acceptBy, merchant?.timeZone)} to accept it. Otherwise
      it lapses.
    </p>
  ) : null;

export function Confirmation({ order }: Props) {
  const { code, state, total, currencyCode } = order;
  return (
    <>
      {state === 'CANCELLED' ? (
        <p class="notice bad">Order {code} is cancelled.</p>
      ) : (
        <p class="notice good">
          Thank you. Order {code} is placed, for {formatMoney(total, currencyCode)}.
        </p>
      )}
      <Slots order={order} />
      <p>{linesOf(order)}</p>
      <Acceptance order={order} />
      <a href={pageOf(order)}>See this order</a>
    </>
  );
}

function OrderRow({ order }: Props) {
  const { code, store, merchant, placedAt, total, refunded, currencyCode } = order;
  return (
    <div class="order-row">
      <p class="spread">
        <span>
          <a href={pageOf(order)}>
            {merchant?.name ?? store?.name}, {code}
          </a>{' '}
          <OrderState order={order} />
        </span>
        <b>{formatMoney(total, currencyCode)}</b>
      </p>
      <Slots order={order} />
      <p class="muted">
        {linesOf(order)} · placed {formatMoment(placedAt)}
        {refunded > 0 && ` · ${formatMoney(refunded, currencyCode)} refunded`}
      </p>
    </div>
  );
}

function EarlierOrders({ shopper, after }: { shopper: Shopper; after: string }) {
  const load = useLoad(async () => (await shopper.ask(OrdersDocument, { after })).orders, after);
  return <Loaded load={load}>{(page) => <OrderRows shopper={shopper} page={page} />}</Loaded>;
}

/** A page of the shopper's orders, and the earlier ones on request. */
export function OrderRows({ shopper, page: { nodes, nextCursor } }: { shopper: Shopper; page: OrdersQuery['orders'] }) {
  const [showsEarlier, setShowsEarlier] = useState(false);
  return (
    <>
      {nodes.map((order) => (
        <OrderRow key={order.id} order={order} />
      ))}
      {nextCursor &&
        (showsEarlier ? (
          <EarlierOrders shopper={shopper} after={nextCursor} />
        ) : (
          <button type="button" onClick={() => setShowsEarlier(true)}>
            Show earlier orders
          </button>
        ))}
    </>
  );
}

type Row = readonly [label: string, amount: number];

export const sumOf = (lines: readonly { total: number }[]): number => lines.reduce((sum, { total }) => sum + total, 0);

/** A total, below the parts that add up to it. */
export const Totals = ({
  parts = [],
  total,
  currencyCode,
}: {
  parts?: readonly Row[];
  total: Row;
  currencyCode: string;
}) => (
  <div class="sums">
    {parts.map(([label, amount], i) => (
      <p key={i} class="spread">
        <span>{label}</span> <span>{formatMoney(amount, currencyCode)}</span>
      </p>
    ))}
    <p class="spread">
      <b>{total[0]}</b> <b>{formatMoney(total[1], currencyCode)}</b>
    </p>
  </div>
);
