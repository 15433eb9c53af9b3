import { useRef, useState } from 'preact/hooks';
import { explain } from '../api/explain.ts';
import { messageOf, ShownError } from '../api/http.ts';
import { AbandonPaymentDocument, type CartContentsFragment } from '../generated/graphql.ts';
import { AgeCheck } from '../shopper/AgeCheck.tsx';
import type { Shopper } from '../shopper/Shopper.ts';
import { Picture, Problem, WebLink } from '../ui/elements.tsx';
import { formatMoment, formatMoney } from '../ui/format.ts';
import { useAction } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';
import { Booking } from './Booking.tsx';
import { setQuantity } from './changeCart.ts';
import type { Group, Line, Quote } from './useQuotes.ts';

interface Props {
  cart: CartContentsFragment;
  group: Group;
  quote?: Quote;
  shopper: Shopper;
  onChanged: () => void;
}

/** Each press counts at once, and sends the quantity that it shows, so a repeat after a lost answer adds nothing. */
function useQuantity({ id, quantity, merchant }: Line, { shopper, onChanged }: Props) {
  const wanted = useRef<{ quantity: number }>();
  const [, render] = useState<object>();
  const [failure, setFailure] = useState<{ message: string; when: string }>();
  // A refusal is solved by another change to the cart, and a lost connection by its return.
  const situation = () => JSON.stringify([shopper.state.cart?.revision, shopper.state.error]);

  async function changeBy(step: number) {
    const press = { quantity: Math.max((wanted.current?.quantity ?? quantity) + step, 0) };
    render((wanted.current = press));
    setFailure(undefined);
    onChanged();
    await setQuantity(shopper, id, press.quantity, merchant?.timeZone).catch(async (error: unknown) => {
      await shopper.refresh();
      // Only the answer may have been lost.
      const now = shopper.state.cart?.groups.flatMap(({ lines }) => lines).find((line) => line.id === id);
      if (now?.quantity !== press.quantity) setFailure({ message: messageOf(error), when: situation() });
    });
    if (wanted.current === press) render((wanted.current = undefined));
  }

  return {
    wanted: wanted.current?.quantity,
    changeBy,
    error: failure?.when === situation() ? failure.message : undefined,
  };
}

function CartLine({ line, ...props }: Props & { line: Line }) {
  const { quote, shopper, onChanged } = props;
  const { name, variantName, currencyCode, problem } = line;
  const { wanted, changeBy, error } = useQuantity(line, props);
  const [ageToProve, setAgeToProve] = useState<number>();
  // The store's own price is the one that is charged.
  const unitPrice = quote?.lines.find(({ variantId }) => variantId === line.id)?.unitPrice ?? line.unitPrice;
  const earlierPrice = line.previousUnitPrice ?? line.unitPrice;
  // A slot's problem stands once, at the merchant's time.
  const isOwn = problem && problem.__typename !== 'SlotUnavailableError';

  return (
    <li class="line" aria-busy={wanted !== undefined}>
      <Picture url={line.imageUrl} name={name} />
      <div>
        <a href={hrefOf({ product: line.productId, variant: line.id })}>{name}</a>
        {variantName !== name && <p class="muted">{variantName}</p>}
        {earlierPrice !== unitPrice && (
          <p class="muted">
            The price was {formatMoney(earlierPrice, currencyCode)} when you added it, and is now{' '}
            {formatMoney(unitPrice, currencyCode)}.
          </p>
        )}
        <div class="quantity" role="group" aria-label={`Quantity of ${name}`}>
          <button type="button" aria-label="One less" onClick={() => void changeBy(-1)}>
            −
          </button>
          <output>{wanted ?? line.quantity}</output>
          <button type="button" aria-label="One more" onClick={() => void changeBy(1)}>
            +
          </button>
          <button type="button" class="plain" onClick={() => void changeBy(-Infinity)}>
            Remove
          </button>
        </div>
        <Problem message={error ?? (isOwn ? explain(problem, line.merchant?.timeZone) : undefined)} />
        {problem?.__typename === 'AgeVerificationRequiredError' && (
          <button type="button" onClick={() => setAgeToProve(problem.minimumAge)}>
            Prove your age
          </button>
        )}
        {ageToProve && (
          <AgeCheck
            shopper={shopper}
            minimumAge={ageToProve}
            onClose={() => {
              setAgeToProve(undefined);
              onChanged();
            }}
          />
        )}
      </div>
      <span class="price">{formatMoney(line.total && unitPrice * line.quantity, currencyCode)}</span>
    </li>
  );
}

/** A merchant's lines share one time and party. */
function MerchantLines({ id, ...props }: Props & { id: string }) {
  const { cart, group, shopper, onChanged } = props;
  const lines = group.lines.filter(({ merchantId }) => merchantId === id);
  const name = lines[0]?.merchant?.name ?? group.store?.name ?? id;
  const slot = cart.slots.find(({ merchantId }) => merchantId === id);
  const problem = lines
    .map((line) => line.problem)
    .find((one) => one?.__typename === 'SlotUnavailableError' || one?.__typename === 'MerchantClosedError');
  const merchant = { id, name, timeZone: lines[0]?.merchant?.timeZone ?? undefined };
  return (
    <div>
      {name !== group.store?.name && <h3>{name}</h3>}
      {(group.hosted || (slot ?? problem)) && (
        <Booking shopper={shopper} merchant={merchant} slot={slot} problem={problem} onChanged={onChanged} />
      )}
      <ul>
        {lines.map((line) => (
          <CartLine key={line.id} line={line} {...props} />
        ))}
      </ul>
    </div>
  );
}

/** Why a store's lines are locked. The cart knows it, so it also shows after a reload and on another device. */
function PaymentInProgress({ cart, group: { storeId, unansweredPayment }, shopper, onChanged }: Props) {
  const { run, busy, error } = useAction();
  const pending = cart.pendingPayments.find((one) => one.storeId === storeId);
  async function abandon() {
    const { abandonPayment: result } = await shopper.ask(AbandonPaymentDocument, { storeId });
    if (result.__typename === 'Cart') onChanged();
    await shopper.refresh();
    if (result.__typename === 'StoreUnavailableError') throw new ShownError(result.message);
  }

  if (!pending)
    return (
      <p class="notice" role="status">
        {unansweredPayment
          ? `The store has not said whether it took your payment of ${formatMoney(unansweredPayment.amount, unansweredPayment.currencyCode)}` +
            `${unansweredPayment.orderCode ? ` for order ${unansweredPayment.orderCode}` : ''}. Do not pay again. ` +
            'Either the order will appear below, or the shop will free these items.'
          : 'These items are being ordered. The order will appear below.'}
      </p>
    );
  const total = formatMoney(pending.total, pending.currencyCode);
  return (
    <div class="stack">
      <p class="notice" role="status">
        Your payment of {total} is still to be made. These items are held until {formatMoment(pending.expiresAt)}.
        {!pending.url && ' Finish it where you began it.'}
      </p>
      {pending.url && (
        <WebLink class="button primary" url={pending.url}>
          Pay {total} on the payment page
        </WebLink>
      )}
      <button type="button" aria-busy={busy} onClick={() => run(abandon)}>
        Give up this payment
      </button>
      <Problem message={error} />
    </div>
  );
}

/** One store's part of the cart. */
export function CartLines(props: Props) {
  const { storeId, store, checkoutInProgress, lines } = props.group;
  return (
    <section class="panel stack">
      <h2>{store?.name ?? storeId}</h2>
      {checkoutInProgress && <PaymentInProgress {...props} />}
      <fieldset class="stack merchant-lines" disabled={checkoutInProgress}>
        {[...new Set(lines.map(({ merchantId }) => merchantId))].map((id) => (
          <MerchantLines key={id} id={id} {...props} />
        ))}
      </fieldset>
    </section>
  );
}
