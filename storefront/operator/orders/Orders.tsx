import { Empty, Select } from '../../ui/elements.tsx';
import { formatEnum, formatMoment, formatMoney } from '../../ui/format.ts';
import { useLoad } from '../../ui/hooks.ts';
import { hrefOf, navigate, type QueryParameters } from '../../ui/navigation.ts';
import { reachesAnyStore, readAll, succeeded } from '../adminApi.ts';
import { boundsOf, dateParameter } from '../clock.ts';
import { useOperator } from '../context.ts';
import { ConfirmButton, Field, Toolbar } from '../controls.tsx';
import {
  OrdersDocument,
  type OrderState,
  ReleaseRequestDocument,
  UnansweredDocument,
  type UnansweredQuery,
} from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';
import { readStores } from '../readStores.ts';
import { OrderCards } from './OrderCard.tsx';

const STATES: OrderState[] = [
  'AWAITING_ACCEPTANCE',
  'ACCEPTED',
  'AWAITING_PAYMENT',
  'PAYMENT_AUTHORIZED',
  'PAID',
  'PARTIALLY_SHIPPED',
  'SHIPPED',
  'PARTIALLY_DELIVERED',
  'DELIVERED',
  'CANCELLED',
];

function Request({ request }: { request: UnansweredQuery['unansweredRequests']['nodes'][number] }) {
  const { api } = useOperator();
  const { id, kind, storeId, orderCode, amount, currencyCode, askedAt } = request;
  const title = `${formatEnum(kind)} of ${formatMoney(amount, currencyCode)}`;
  async function release() {
    const { wasMade } = succeeded((await api.ask(ReleaseRequestDocument, { id })).result);
    return wasMade ? `${title}: the store has made it after all, so it stands.` : `${title}: released.`;
  }
  return (
    <li class="row">
      <span>
        <b>{title}</b>{' '}
        <span class="muted">{[storeId, orderCode, formatMoment(askedAt)].filter(Boolean).join(' · ')}</span>
      </span>
      <ConfirmButton
        label="Release"
        about={title}
        title={`${title}: has no money moved?`}
        confirm="No money has moved"
        action={release}
      >
        <p>
          Look at the store's payment provider first.{' '}
          {kind === 'PAYMENT'
            ? 'The shopper can then pay again, and might pay twice.'
            : 'The refund then counts as failed, and might be made twice.'}
        </p>
      </ConfirmButton>
    </li>
  );
}

function Unanswered() {
  const { api } = useOperator();
  const reading = useLive(
    () => readAll(async (after) => (await api.ask(UnansweredDocument, { after })).unansweredRequests),
    null,
  );
  if (!reading.error && !reading.value?.length) return null;
  return (
    <section class="panel stack attention">
      <h2>Payments and refunds that a store has not answered</h2>
      <Live of={reading}>
        {(requests) => (
          <ul class="rows">
            {requests.map((request) => (
              <Request key={request.id} request={request} />
            ))}
          </ul>
        )}
      </Live>
    </section>
  );
}

export function Orders() {
  const operator = useOperator();
  const { api, grant, query } = operator;
  const stores = useLoad(() => readStores(operator), grant).value ?? [];
  const [from, to] = [dateParameter(query, 'from'), dateParameter(query, 'to')];
  const variables = {
    storeId: query.get('store'),
    state: STATES.find((state) => state === query.get('state')),
    from: from && boundsOf(from, undefined).from,
    to: to && boundsOf(to, undefined).to,
    after: query.get('after'),
  };
  const reading = useLive(async () => (await api.ask(OrdersDocument, variables)).storeOrders, variables);
  const filter = (change: QueryParameters) =>
    navigate(hrefOf({ ...change, view: 'orders', after: undefined }, location.search), { replace: true });
  const date = (label: string, name: string, value?: string) => (
    <Field
      label={label}
      type="date"
      defaultValue={value}
      onChange={(event) => filter({ [name]: event.currentTarget.value })}
    />
  );
  return (
    <>
      <Toolbar title="Orders" note="The newest first, each by its merchant's clock">
        {stores.length > 1 && (
          <Select
            label="Store"
            value={variables.storeId ?? ''}
            options={[['', 'All'], ...stores.map(({ id, name }) => [id, name] as const)]}
            onChange={(store) => filter({ store })}
          />
        )}
        <Select
          label="State"
          value={variables.state ?? ''}
          options={[['', 'Any'], ...STATES.map((state) => [state, formatEnum(state)] as const)]}
          onChange={(state) => filter({ state })}
        />
        {date('Placed from', 'from', from)}
        {date('Placed until', 'to', to)}
      </Toolbar>
      {reachesAnyStore(grant) && <Unanswered />}
      <Live of={reading}>
        {({ nodes, nextCursor }) => (
          <>
            {nodes.length > 0 ? <OrderCards orders={nodes} /> : !nextCursor && <Empty title="No orders here" />}
            <p class="actions">
              {variables.after && <a href={hrefOf({ after: undefined }, location.search)}>Newest orders</a>}
              {nextCursor && <a href={hrefOf({ after: nextCursor }, location.search)}>Older orders</a>}
            </p>
          </>
        )}
      </Live>
    </>
  );
}
