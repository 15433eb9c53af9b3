import { useRef, useState } from 'preact/hooks';
import { explain } from '../api/explain.ts';
import { messageOf, ShownError } from '../api/http.ts';
import { ask } from '../api/shopApi.ts';
import {
  AbandonPaymentDocument,
  type CartContentsFragment,
  type FailureFragment,
  FreeSlotsDocument,
} from '../generated/graphql.ts';
import { AgeCheck } from '../shopper/AgeCheck.tsx';
import type { Shopper } from '../shopper/Shopper.ts';
import { Loaded, Picture, Problem, Select, WebLink } from '../ui/elements.tsx';
import { formatMoment, formatMoney, formatSlot } from '../ui/format.ts';
import { useAction, useLoad } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';
import { setQuantity, setSlot } from './changeCart.ts';
import type { Group, Line, Quote } from './useQuotes.ts';

const HOUR = 3_600_000;
/** The API looks no further ahead. */
const YEAR = 365 * 24 * HOUR;

interface BookingProps {
  shopper: Shopper;
  merchant: { id: string; name: string; timeZone?: string };
  slot?: CartContentsFragment['slots'][number];
  /** Why that time cannot be had. */
  problem?: FailureFragment | null;
  onChanged: () => void;
}

/** As an input of the type date has it. */
const dayOf = (time: number | string, timeZone?: string) => new Date(time).toLocaleDateString('sv', { timeZone });

/** The starts of a day's slots that have room for the party. The day is the merchant's, in whichever zone that is. */
async function freeSlots({ id: merchantId, timeZone }: BookingProps['merchant'], day: string, quantity: number) {
  const [from, to] = [Math.max(Date.parse(day) - 14 * HOUR, Date.now()), Date.parse(day) + 36 * HOUR];
  if (!(from < to && from < Date.now() + YEAR && Number.isInteger(quantity) && quantity > 0)) return [];
  const period = { from: new Date(from).toISOString(), to: new Date(to).toISOString() };
  const { merchant } = await ask(FreeSlotsDocument, { merchantId, ...period, quantity });
  const free = merchant?.slots?.filter(({ start, available }) => available && dayOf(start, timeZone) === day);
  return free?.map(({ start }) => start) ?? [];
}

function SlotForm({ shopper, merchant, slot, problem, onChanged }: BookingProps) {
  const { id: merchantId, timeZone } = merchant;
  const next = problem?.__typename === 'MerchantClosedError' ? problem.nextOpening : undefined;
  const first = (problem?.__typename === 'SlotUnavailableError' ? problem.nextAvailable : next) ?? slot?.startsAt;
  const [day, setDay] = useState(dayOf(first ?? Date.now(), timeZone));
  const [party, setParty] = useState(String(slot?.quantity ?? 1));
  const [time, setTime] = useState<string>();
  const load = useLoad(() => freeSlots(merchant, day, Number(party)), [day, party]);
  const { run, busy, error } = useAction();

  const timeOf = (start: string) => new Date(start).toLocaleTimeString([], { timeStyle: 'short', timeZone });
  // The time of day stays as the day changes.
  const wanted = time ?? (first && timeOf(first));
  const at = load.value?.find((start) => timeOf(start) === wanted) ?? load.value?.[0];
  const save = (change: { at?: string; quantity?: number }) =>
    run(() => setSlot(shopper, { merchantId, ...change }, timeZone).then(onChanged));

  return (
    <form
      class="toolbar"
      onSubmit={(event) => {
        event.preventDefault();
        if (at && !load.loading) save({ at, quantity: Number(party) });
      }}
    >
      <label class="field">
        <span>Day</span>
        <input
          type="date"
          required
          min={dayOf(Date.now(), timeZone)}
          max={dayOf(Date.now() + YEAR, timeZone)}
          value={day}
          onInput={(event) => setDay(event.currentTarget.value)}
        />
      </label>
      <label class="field party">
        <span>People</span>
        <input type="number" required min={1} value={party} onInput={(event) => setParty(event.currentTarget.value)} />
      </label>
      <Loaded load={load}>
        {(starts) =>
          at ? (
            <Select
              label="Local time"
              value={timeOf(at)}
              options={starts.map((start) => [timeOf(start), timeOf(start)])}
              onChange={setTime}
            />
          ) : (
            <p class="notice quiet" role="status">
              No time is free for that day and party.
            </p>
          )
        }
      </Loaded>
      <button disabled={!at || load.loading} aria-busy={busy}>
        Take this time
      </button>
      {slot && (
        <button type="button" onClick={() => save({})}>
          Order for now instead
        </button>
      )}
      <Problem message={error} />
    </form>
  );
}

/** When a merchant's lines are for, and for how many. */
function Booking(props: BookingProps) {
  const { merchant, slot, problem, onChanged } = props;
  const [isOpen, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  function close() {
    setOpen(false);
    toggle.current?.focus();
    onChanged();
  }
  return (
    <div class="booking" role="group" aria-label={`Time at ${merchant.name}`}>
      <p>
        For {slot ? formatSlot(slot, merchant.timeZone) : 'now'}.{' '}
        <button ref={toggle} type="button" class="plain" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {slot ? 'Change time or party' : 'Choose a time'}
        </button>
      </p>
      {problem?.__typename === 'SlotUnavailableError' && <Problem message={explain(problem, merchant.timeZone)} />}
      {isOpen && <SlotForm {...props} onChanged={close} />}
    </div>
  );
}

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
