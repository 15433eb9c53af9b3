import { useRef, useState } from 'preact/hooks';
import { newKey, ShownError } from '../../api/http.ts';
import { Loaded, Select } from '../../ui/elements.tsx';
import { formatEnum, formatMoney, formatParty, readAmount, typedAmount } from '../../ui/format.ts';
import { useLoad } from '../../ui/hooks.ts';
import { reachesAll, reachesStore, succeeded } from '../adminApi.ts';
import { momentIn, soonIn } from '../clock.ts';
import { useOperator } from '../context.ts';
import { ActionButton, type Answers, ConfirmButton, Dialog, DialogButton, Field } from '../controls.tsx';
import {
  AcceptOrderDocument,
  type AddressFragment,
  CancelOrderDocument,
  EraseContactsDocument,
  FulfilOrderDocument,
  type OrderFragment,
  RefundDestinationsDocument,
  RefundOrderDocument,
  RejectOrderDocument,
} from '../generated/graphql.ts';

function Refund({ order, onClose }: { order: OrderFragment; onClose: () => void }) {
  const { api } = useOperator();
  const { id: orderId, code, currencyCode } = order;
  const load = useLoad(
    async () => (await api.ask(RefundDestinationsDocument, { orderId })).refundDestinations,
    orderId,
  );
  const [chosen, setChosen] = useState<string>();
  const destination = load.value?.find((one) => one.code === chosen) ?? load.value?.[0];
  const money = (amount: number) => formatMoney(amount, currencyCode);
  // The key stays until the store has said no, so that a press after a lost answer refunds nothing twice.
  const key = useRef(newKey());

  async function refund(answers: Answers) {
    const amount = readAmount(answers('amount') ?? '', currencyCode);
    if (!amount) throw new ShownError(`Write an amount above zero, such as ${typedAmount(1250, currencyCode)}.`);
    const variables = {
      orderId,
      amount,
      destination: destination?.code,
      reason: answers('reason'),
      idempotencyKey: key.current,
    };
    const { result } = await api.ask(RefundOrderDocument, variables);
    if (result.__typename === 'IdempotencyKeyReusedError')
      throw new ShownError("Your earlier press has reached the store. Go back, and look at the order's refunds.");
    if (result.__typename !== 'StoreUnavailableError') key.current = newKey();
    const made = succeeded(result);
    if (made.state === 'FAILED') throw new ShownError(made.failure ?? 'The store has not made the refund.');
    return `The refund of ${money(made.amount)} for order ${code} is ${made.state.toLowerCase()}. ${made.failure ?? ''}`;
  }

  return (
    <Dialog title={`Refund order ${code}`} confirm={destination && 'Refund'} action={refund} onClose={onClose}>
      <Loaded load={load}>
        {(destinations) =>
          destination ? (
            <>
              <Select
                label="To"
                value={destination.code}
                options={destinations.map((one) => [one.code, one.description])}
                onChange={setChosen}
              />
              <Field
                key={destination.code}
                label={`Amount in ${currencyCode}`}
                name="amount"
                inputMode="decimal"
                required
                defaultValue={typedAmount(destination.refundable, currencyCode)}
                hint={`${money(destination.refundable)} at most.`}
              />
              <Field label="Reason" name="reason" maxLength={200} hint="The shopper sees it." />
            </>
          ) : (
            <p>This order cannot be refunded from here. Refund it in the store's own admin.</p>
          )
        }
      </Loaded>
    </Dialog>
  );
}

const CAUSES = {
  SHOPPER: 'Cancelled by the shopper',
  MERCHANT: 'Cancelled by the merchant',
  REJECTED: 'Rejected',
  LAPSED: 'Not accepted in time',
};
const PAYMENTS: Record<string, string> = {
  'at-venue': 'to pay at the venue',
  'on-collection': 'to pay on collection',
  invoice: 'to be invoiced',
};
const TONES: Record<string, string> = {
  AWAITING_ACCEPTANCE: 'strong',
  ACCEPTED: 'good',
  PAID: 'good',
  CANCELLED: 'bad',
};

function Actions({ order }: { order: OrderFragment }) {
  const { api, grant } = useOperator();
  const { id, code, actions, paid, refunded, contact } = order;
  const news = (what: string) => (answer: { result: { __typename: string; message?: string } }) => {
    succeeded(answer.result);
    return `Order ${code} ${what}.`;
  };
  const reason = <Field label="Reason" name="reason" maxLength={200} hint="The shopper sees it." />;
  const isShipped = !order.paymentMethod || contact?.shippingAddress;
  return (
    <div class="actions">
      {actions.includes('ACCEPT') && (
        <ActionButton
          label="Accept"
          about={code}
          primary
          action={() => api.ask(AcceptOrderDocument, { id }).then(news('is accepted'))}
        />
      )}
      {actions.includes('FULFIL') && (
        <ConfirmButton
          label="Fulfil"
          about={code}
          title={`Has all of order ${code} gone to the shopper?`}
          confirm="Mark as fulfilled"
          action={(answers) =>
            api
              .ask(FulfilOrderDocument, { id, method: answers('method'), trackingCode: answers('code') })
              .then(news('is fulfilled'))
          }
        >
          <p>This cannot be undone.</p>
          {isShipped && (
            <>
              <Field label="Carrier" name="method" />
              <Field label="Tracking code" name="code" />
            </>
          )}
        </ConfirmButton>
      )}
      {actions.includes('REJECT') ? (
        <ConfirmButton
          label="Reject"
          about={code}
          title={`Reject order ${code}?`}
          confirm="Reject the order"
          action={(answers) =>
            api.ask(RejectOrderDocument, { id, reason: answers('reason') }).then(news('is rejected'))
          }
        >
          {reason}
        </ConfirmButton>
      ) : (
        actions.includes('CANCEL') && (
          <ConfirmButton
            label="Cancel"
            about={code}
            title={`Cancel order ${code}?`}
            confirm="Cancel the order"
            action={(answers) =>
              api.ask(CancelOrderDocument, { id, reason: answers('reason') }).then(news('is cancelled'))
            }
          >
            {paid > refunded && <p class="notice">Cancelling refunds nothing.</p>}
            {reason}
          </ConfirmButton>
        )
      )}
      {paid > refunded && reachesStore(grant, order.storeId) && (
        <DialogButton label="Refund" about={code}>
          {(close) => <Refund order={order} onClose={close} />}
        </DialogButton>
      )}
    </div>
  );
}

const addressLine = ({
  fullName,
  company,
  streetLine1,
  streetLine2,
  postalCode,
  city,
  province,
  countryCode,
}: AddressFragment) =>
  [fullName, company, streetLine1, streetLine2, [postalCode, city].join(' ').trim(), province, countryCode]
    .filter(Boolean)
    .join(', ');

function Contact({ contact }: { contact: NonNullable<OrderFragment['contact']> }) {
  const { firstName, lastName, emailAddress, phoneNumber, shippingAddress, billingAddress } = contact;
  return (
    <div>
      <p>
        {firstName} {lastName}
      </p>
      <p class="muted">{[phoneNumber, emailAddress].filter(Boolean).join(' · ')}</p>
      {shippingAddress && <p class="muted">Deliver to {addressLine(shippingAddress)}</p>}
      {billingAddress && <p class="muted">Bill to {addressLine(billingAddress)}</p>}
    </div>
  );
}

function OrderCard({ order }: { order: OrderFragment }) {
  const { api, grant } = useOperator();
  const { id, code, state, merchant, slots, acceptBy, cancellation, contact, paymentMethod } = order;
  const zone = merchant?.timeZone;
  const money = (amount: number) => formatMoney(amount, order.currencyCode);
  const sellers = new Set([merchant?.name, order.store?.name ?? order.storeId].filter(Boolean));
  const payment = paymentMethod
    ? !cancellation && (PAYMENTS[paymentMethod] ?? paymentMethod)
    : `${money(order.paid)} paid`;
  async function erase() {
    succeeded((await api.ask(EraseContactsDocument, { orderId: id })).result);
    return "The shopper's contact is erased.";
  }
  return (
    <li class="panel stack order" data-state={state}>
      <div>
        <h3>
          {slots.map(({ startsAt, quantity }) => `${soonIn(startsAt, zone)} · ${formatParty(quantity)}`).join('; ') ||
            `Ordered ${soonIn(order.placedAt, zone)}`}
        </h3>
        <p class="muted">{[code, ...sellers].join(' · ')}</p>
        <span class={`badge ${TONES[state] ?? ''}`}>
          {paymentMethod && state === 'DELIVERED' ? 'Fulfilled' : formatEnum(state)}
        </span>
      </div>
      {acceptBy && <p class="notice">It lapses unless accepted by {soonIn(acceptBy, zone)}.</p>}
      {cancellation && (
        <p class="notice quiet">{[CAUSES[cancellation.cause], cancellation.reason].filter(Boolean).join(': ')}</p>
      )}
      <ul class="rows">
        {order.lines.map(({ quantity, name, sku, total }, i) => (
          <li key={i} class="spread">
            <span>
              <b>{quantity} ×</b> {name} <span class="muted">{sku}</span>
            </span>
            <span>{money(total)}</span>
          </li>
        ))}
        <li class="spread">
          <span>
            <b>Total</b> <span class="muted">{payment}</span>
          </span>
          <b>{money(order.total)}</b>
        </li>
        {order.refunds.map((refund) => (
          <li key={refund.id} class="spread">
            <span>
              Refund {refund.state.toLowerCase()} <span class="muted">{refund.failure ?? refund.reason}</span>
            </span>
            <span>{money(refund.amount)}</span>
          </li>
        ))}
      </ul>
      {contact && <Contact contact={contact} />}
      <Actions order={order} />
      <details>
        <summary>History</summary>
        <ul class="muted">
          {order.history.map(({ at, message }, i) => (
            <li key={i}>
              {momentIn(at, zone)}: {message}
            </li>
          ))}
        </ul>
        {contact && reachesAll(grant) && (
          <ConfirmButton
            label="Erase the contact"
            about={code}
            title={`Erase ${contact.firstName} ${contact.lastName}?`}
            confirm="Erase"
            action={erase}
          >
            <p>Their name, addresses and phone number leave all their orders, open ones too. This cannot be undone.</p>
          </ConfirmButton>
        )}
      </details>
    </li>
  );
}

export const OrderCards = ({ orders }: { orders: OrderFragment[] }) => (
  <ul class="cards">
    {orders.map((order) => (
      <OrderCard key={order.id} order={order} />
    ))}
  </ul>
);
