import { useEffect, useState } from 'preact/hooks';
import { ShownError } from '../../api/http.ts';
import { hrefOf, navigate } from '../../ui/navigation.ts';
import { may, readAll } from '../adminApi.ts';
import { boundsOf, dateIn, dateParameter, dayIn, SLOT, soonIn, startOfSlot } from '../clock.ts';
import { useOperator } from '../context.ts';
import { ActionButton, type Answers, ConfirmButton, count, Field, Pages, SearchField, Toolbar } from '../controls.tsx';
import {
  DishesDocument,
  type DishesQuery,
  MenuDocument,
  OpeningDocument,
  OrdersDocument,
  type OrdersQueryVariables,
  SetClosureDocument,
  SetStockDocument,
  UntrackStockDocument,
} from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';
import { OrderCards } from '../orders/OrderCard.tsx';
import { ChosenMerchant, type Merchant } from './ChosenMerchant.tsx';

type Product = NonNullable<DishesQuery['products'][number]>;

function MenuItem({ product, variant }: { product: Product; variant: Product['variants'][number] }) {
  const { api } = useOperator();
  const { id: variantId, inStock, stockLevels } = variant;
  const storeId = product.store.id;
  const name = variant.name === product.name ? product.name : `${product.name} (${variant.name})`;
  const levels = stockLevels?.length ? stockLevels : undefined;
  const left = levels?.reduce((sum, { quantity }) => sum + quantity, 0);
  const locations = levels?.map(({ location }) => location) ?? ['default'];

  async function sellOut() {
    await api.write(SetStockDocument, {
      storeId,
      levels: locations.map((location) => ({ variantId, location, quantity: 0 })),
    });
    return `${name} is sold out.${left ? ` Its count was ${left}.` : ''}`;
  }
  async function restock(answers: Answers) {
    const quantity = answers('quantity');
    if (quantity === undefined) await api.write(UntrackStockDocument, { storeId, variantId });
    else
      await api.write(SetStockDocument, {
        storeId,
        levels: [{ variantId, location: locations[0], quantity: Number(quantity) }],
      });
    return `${name} is back on sale.`;
  }

  return (
    <li class="row">
      <span>
        {name}{' '}
        {inStock === false ? (
          <span class="badge bad">Sold out</span>
        ) : (
          <span class="muted">{inStock ? left && `${left} left` : 'Stock unknown'}</span>
        )}
      </span>
      {inStock === false ? (
        <ConfirmButton
          label="Restock"
          about={name}
          title={`Put ${name} back on sale`}
          confirm="Put on sale"
          action={restock}
        >
          <Field
            label="How many are there?"
            name="quantity"
            type="number"
            min={1}
            max={1_000_000}
            hint="Leave it empty for no limit."
          />
        </ConfirmButton>
      ) : (
        <ActionButton label="Sell out" about={name} action={sellOut} />
      )}
    </li>
  );
}

function MenuItems({ ids }: { ids: string[] }) {
  const { api, grant } = useOperator();
  const variables = { ids, mayRead: may(grant, 'READ', 'availability') };
  const reading = useLive(async () => (await api.ask(DishesDocument, variables)).products, variables);
  return (
    <Live of={reading}>
      {(products) => (
        <ul class="rows">
          {products.flatMap((product) =>
            product?.variants.map((variant) => <MenuItem key={variant.id} product={product} variant={variant} />),
          )}
        </ul>
      )}
    </Live>
  );
}

function Menu({ merchantId: id }: { merchantId: string }) {
  const { api } = useOperator();
  const [term, setTerm] = useState('');
  return (
    <section class="panel stack" aria-label="On sale">
      <h2>On sale</h2>
      <SearchField label="Find a dish or product" onTerm={setTerm} />
      <Pages
        key={term}
        read={(after) => api.ask(MenuDocument, { id, term, sort: term ? 'RELEVANCE' : 'NAME_ASC', after })}
        empty={<p class="muted">Nothing found.</p>}
      >
        {(nodes) => <MenuItems ids={nodes.map((node) => node.id)} />}
      </Pages>
    </section>
  );
}

function Pause({ merchant: { id, timeZone } }: { merchant: Merchant }) {
  const { api, grant } = useOperator();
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
                <ActionButton label="Resume" primary action={() => close(pause.to, false)} />
              ) : (
                <div class="actions">
                  {isOpen && <ActionButton label="Pause 30 minutes" action={() => close(after(30), true)} />}
                  {isOpen && <ActionButton label="Pause 1 hour" action={() => close(after(60), true)} />}
                  <ActionButton label="Pause for today" action={() => close(endOfDay(), true)} />
                </div>
              ))}
          </section>
        );
      }}
    </Live>
  );
}

function DaysOrders({ merchant: { id, name, timeZone } }: { merchant: Merchant }) {
  const { api, query } = useOperator();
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
  const { grant } = useOperator();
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
