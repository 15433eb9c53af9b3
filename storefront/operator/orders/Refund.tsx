import { useRef, useState } from 'preact/hooks';
import { ShownError } from '../../api/http.ts';
import { Loaded, Select } from '../../ui/elements.tsx';
import { formatMoney } from '../../ui/format.ts';
import { useLoad } from '../../ui/hooks.ts';
import { randomId, succeeded } from '../adminApi.ts';
import { type Answers, Dialog, Field } from '../controls.tsx';
import { useDesk } from '../desk.ts';
import { type OrderFragment, RefundDestinationsDocument, RefundOrderDocument } from '../generated/graphql.ts';
import { readAmount, typedAmount } from './amounts.ts';

export function Refund({ order, onClose }: { order: OrderFragment; onClose: () => void }) {
  const { api } = useDesk();
  const { id: orderId, code, currencyCode } = order;
  const load = useLoad(
    async () => (await api.ask(RefundDestinationsDocument, { orderId })).refundDestinations,
    orderId,
  );
  const [chosen, setChosen] = useState<string>();
  const destination = load.value?.find((one) => one.code === chosen) ?? load.value?.[0];
  const money = (amount: number) => formatMoney(amount, currencyCode);
  // The key stays until the store has said no, so that a press after a lost answer refunds nothing twice.
  const key = useRef(randomId());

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
    if (result.__typename !== 'StoreUnavailableError') key.current = randomId();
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
