import { useEffect } from 'preact/hooks';
import { ShownError } from '../../api/http.ts';
import { hrefOf, navigate } from '../../ui/navigation.ts';
import { may, readAll } from '../adminApi.ts';
import { boundsOf, dateIn, dateParameter, dayIn, SLOT, soonIn, startOfSlot } from '../clock.ts';
import { Act, count, Field, Toolbar } from '../controls.tsx';
import { useDesk } from '../desk.ts';
import {
  OpeningDocument,
  OrdersDocument,
  type OrdersQueryVariables,
  SetClosureDocument,
} from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';
import { OrderCards } from '../orders/OrderCard.tsx';
import { ChosenMerchant, type Merchant } from './ChosenMerchant.tsx';
import { Menu } from './Menu.tsx';

function Pause({ merchant: { id, timeZone } }: { merchant: Merchant }) {
  const { api, grant } = useDesk();
  const mayRead = may(grant, 'READ', 'availability');
  const reading = useLive(async () => {
    const { merchant } = await api.ask(OpeningDocument, { id, mayRead });
    if (merchant?.isOpen == null) throw new ShownError('Whether it is open cannot be read just now.');
    return merchant;
  }, [id, mayRead]);
  const iso = (moment: number) => new Date(moment).toISOString();
  const at = (moment: string) => soonIn(moment, timeZone);
  const endOfDay = () => boundsOf(dateIn(Date.now(), timeZone), timeZone).to;
  // A slot is shut as a whole, so a pause ends with one.
  const after = (minutes: number) => iso(startOfSlot(Date.now() + minutes * 60_000) + SLOT);
  async function close(to: string, closed: boolean) {
    await api.write(SetClosureDocument, {
      closure: { merchantId: id, from: iso(startOfSlot(Date.now())), to, closed },
    });
    return closed ? `Paused until ${at(to)}. Orders that you have stay.` : 'The pause has ended.';
  }
  return (
    <Live of={reading}>
      {({ isOpen, nextOpening, closesAt, closures }) => {
        const pause = closures?.find(({ from }) => Date.parse(from) < startOfSlot(Date.now()) + SLOT);
        const [state, until] = pause ? ['Paused', pause.to] : isOpen ? ['Open', closesAt] : ['Closed', nextOpening];
        return (
          <section class={`notice opening ${pause ? '' : isOpen ? 'good' : 'quiet'}`} aria-label="Opening">
            <b>
              {state}
              {until && ` until ${at(until)}`}
            </b>
            {may(grant, 'AVAILABILITY', 'availability') &&
              (!mayRead ? (
                <span>To pause, this key also needs the permission READ.</span>
              ) : pause ? (
                <Act label="Resume" primary action={() => close(pause.to, false)} />
              ) : (
                <div class="actions">
                  {isOpen && <Act label="Pause 30 minutes" action={() => close(after(30), true)} />}
                  {isOpen && <Act label="Pause 1 hour" action={() => close(after(60), true)} />}
                  <Act label="Pause for today" action={() => close(endOfDay(), true)} />
                </div>
              ))}
          </section>
        );
      }}
    </Live>
  );
}

function DaysOrders({ merchant: { id, name, timeZone } }: { merchant: Merchant }) {
  const { api, query } = useDesk();
  const chosen = dateParameter(query, 'date');
  const reading = useLive(async () => {
    const list = (filter: OrdersQueryVariables) =>
      readAll(
        async (after) => (await api.ask(OrdersDocument, { ...filter, merchantId: id, by: 'DUE', after })).storeOrders,
      );
    // Found anew each time, so that a tablet that stays on goes over to the next day.
    const date = chosen ?? dateIn(Date.now(), timeZone);
    const bounds = boundsOf(date, timeZone);
    const [waiting, late, due] = await Promise.all([
      list({ state: 'AWAITING_ACCEPTANCE' }),
      // An order from just before midnight is still to be served.
      chosen
        ? []
        : list({
            state: 'ACCEPTED',
            from: new Date(Date.parse(bounds.from) - 96 * SLOT).toISOString(),
            to: bounds.from,
          }),
      list(bounds),
    ]);
    const others = [...late, ...due].filter((order) => !waiting.some((one) => one.id === order.id));
    const hasEnded = ({ state }: (typeof due)[number]) => ['SHIPPED', 'DELIVERED', 'CANCELLED'].includes(state);
    return {
      day: dayIn(bounds.from, timeZone),
      waiting,
      open: others.filter((order) => !hasEnded(order)),
      ended: others.filter(hasEnded),
    };
  }, [id, chosen, timeZone]);
  const waitingCount = reading.value?.waiting.length ?? 0;
  useEffect(() => {
    document.title = `${waitingCount > 0 ? `(${waitingCount}) ` : ''}${name} · Storeweave`;
  }, [waitingCount, name]);

  const today = dateIn(Date.now(), timeZone);
  const show = (date: string) =>
    navigate(hrefOf({ date: date === today ? undefined : date }, location.search), {
      replace: true,
    });
  return (
    <div class="stack">
      <p role="status" class="unseen">
        {waitingCount > 0 && `${count(waitingCount, 'order')} to accept`}
      </p>
      {reading.value && waitingCount > 0 && (
        <section class="stack" aria-label="To accept">
          <h2>To accept ({waitingCount})</h2>
          <OrderCards orders={reading.value.waiting} />
        </section>
      )}
      <section class="stack" aria-label="The day's orders">
        <div class="row">
          <h2>{chosen ? (reading.value?.day ?? chosen) : 'Today'}</h2>
          <Field
            label="Day"
            type="date"
            key={today}
            defaultValue={chosen ?? today}
            onChange={(event) => show(event.currentTarget.value)}
          />
        </div>
        <Live of={reading}>
          {({ open, ended }) => (
            <>
              {open.length > 0 ? (
                <OrderCards orders={open} />
              ) : (
                <p class="muted">No accepted order is left for this day.</p>
              )}
              {ended.length > 0 && (
                <details>
                  <summary>Fulfilled or cancelled ({ended.length})</summary>
                  <OrderCards orders={ended} />
                </details>
              )}
            </>
          )}
        </Live>
      </section>
    </div>
  );
}

/** What a restaurant keeps open on its tablet. */
export function Day() {
  const { grant } = useDesk();
  return (
    <ChosenMerchant view="day" title="A merchant's day">
      {(merchant, change) => (
        <>
          <Toolbar
            title={merchant.name}
            note={`Times are by ${merchant.timeZone ? `the clock of ${merchant.timeZone}` : 'your clock'}`}
          >
            {change}
          </Toolbar>
          <Pause merchant={merchant} />
          <div class="columns shift">
            {may(grant, 'ORDERS', 'checkout') && <DaysOrders merchant={merchant} />}
            {may(grant, 'AVAILABILITY', 'availability') && <Menu key={merchant.id} merchantId={merchant.id} />}
          </div>
        </>
      )}
    </ChosenMerchant>
  );
}
