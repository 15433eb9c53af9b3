import { useRef, useState } from 'preact/hooks';
import { explainRefusal } from '../api/explain.ts';
import type { CartContentsFragment } from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Loaded, Problem, Select } from '../ui/elements.tsx';
import { formatMoney, formatTotals } from '../ui/format.ts';
import { hrefOf } from '../ui/navigation.ts';
import { DetailsForm } from './DetailsForm.tsx';
import { sumOf, Totals } from './Orders.tsx';
import type { Choices, Details, Purchase } from './Purchase.ts';
import type { Quote, Quoting, StoreQuote } from './useQuotes.ts';

/** Leaving the field applies it as well, so that a coupon that was typed is never left out of the total. */
function CouponForm({ coupon = '', onApply }: { coupon?: string; onApply: (coupon: string) => void }) {
  const input = useRef<HTMLInputElement>(null);
  function apply(event: Event) {
    event.preventDefault();
    onApply(input.current?.value.trim() ?? '');
  }
  return (
    <form class="coupon" onSubmit={apply}>
      <label class="field">
        <span>Coupon</span>
        <input ref={input} defaultValue={coupon} maxLength={120} onChange={apply} />
      </label>
      <button>Apply</button>
    </form>
  );
}

/** The shopper's choice, for as long as the store offers it. */
const methodOf = ({ paymentMethods }: Quote, { method }: Choices = {}) =>
  (paymentMethods.find(({ code }) => code === method) ?? paymentMethods[0])?.code;

function QuoteSums({ quote, hosted }: { quote: Quote; hosted: boolean }) {
  const { checkoutKind, lines, discounts, subTotal, shipping, total, currencyCode } = quote;
  if (checkoutKind !== 'DIRECT' || hosted)
    return <Totals total={[hosted ? 'To pay later' : 'To pay at the store', total]} currencyCode={currencyCode} />;
  // A store's discounts may also cover its shipping, whose price has them taken off already.
  const change = subTotal - sumOf(lines);
  const cause = discounts.map(({ description }) => description).join(', ') || 'Rounding and fees';
  const parts = [
    ['Items', sumOf(lines)],
    ...(change ? [[cause, change] as const] : []),
    ['Shipping', shipping],
  ] as const;
  return <Totals parts={parts} total={['Total with tax', total]} currencyCode={currencyCode} />;
}

interface StoreChoicesProps {
  result: StoreQuote;
  hosted: boolean;
  choices?: Choices;
  onChange: (change: Choices) => void;
}

/** One store's quote, with what can be chosen there. */
function StoreChoices({ result: { store, storeId, outcome }, hosted, choices = {}, onChange }: StoreChoicesProps) {
  const quote = outcome.__typename === 'Quote' ? outcome : undefined;
  const shipping = quote?.shippingMethods.find(({ id }) => id === choices.shippingMethodId);
  return (
    <fieldset class="stack">
      <legend>{store?.name ?? storeId}</legend>
      {outcome.__typename !== 'Quote' && <Problem message={explainRefusal(outcome)} />}
      {quote?.unavailableShippingMethodId && (
        <p class="notice" role="status">
          The shipping that you chose does not apply to this order. The cheapest has taken its place.
        </p>
      )}
      {quote && quote.shippingMethods.length > 0 && (
        <Select
          label="Shipping"
          value={shipping?.id ?? quote.shippingMethodId ?? ''}
          options={quote.shippingMethods.map(({ id, name, price }) => [
            id,
            `${name}, ${formatMoney(price, quote.currencyCode)}`,
          ])}
          onChange={(shippingMethodId) => onChange({ shippingMethodId })}
        />
      )}
      {quote?.checkoutKind === 'DIRECT' && (
        <Select
          label="Payment"
          value={methodOf(quote, choices) ?? ''}
          options={quote.paymentMethods.map(({ code, name }) => [code, name])}
          onChange={(method) => onChange({ method })}
        />
      )}
      {((quote?.checkoutKind === 'DIRECT' && !hosted) || choices.coupon !== undefined) && (
        <CouponForm coupon={choices.coupon} onApply={(coupon) => onChange({ coupon })} />
      )}
      {quote && <QuoteSums quote={quote} hosted={hosted} />}
    </fieldset>
  );
}

interface Props {
  cart: CartContentsFragment;
  quoting: Quoting;
  shopper: Shopper;
  purchase: Purchase;
}

/** Names what the button does not order. */
function LeftOut({ cart, merchantIds }: { cart: CartContentsFragment; merchantIds: readonly string[] }) {
  const names = cart.groups
    .flatMap(({ lines }) => lines.filter(({ merchantId }) => !merchantIds.includes(merchantId)))
    .map(({ name }) => name);
  if (names.length === 0 || merchantIds.length === 0) return null;
  return (
    <p class="notice">This order leaves out what stays in your cart for later: {[...new Set(names)].join(', ')}.</p>
  );
}

/** It agrees to exactly the lines and totals that are shown. */
function OrderButton({ cart, quoting: { groups, input, load, quotes }, shopper, purchase }: Props) {
  const quoted = groups.filter(({ storeId }) => quotes.has(storeId));
  const merchantIds = [...new Set(quoted.flatMap(({ lines }) => lines.map(({ merchantId }) => merchantId)))];
  const charged = quoted.flatMap(({ storeId, hosted }) => {
    const quote = quotes.get(storeId);
    return quote?.checkoutKind === 'DIRECT' && !hosted ? { amount: quote.total, currencyCode: quote.currencyCode } : [];
  });

  function order() {
    const returnUrl = new URL(hrefOf({ view: 'cart' }), location.href).href;
    const stores = input.stores.flatMap((store) => {
      const quote = quotes.get(store.storeId);
      if (!quote) return [];
      const method = methodOf(quote, purchase.state.choices.get(store.storeId));
      // A payment provider's token would go into this as `metadata`.
      const payment = method === undefined ? undefined : { method, returnUrl };
      return { ...store, shippingMethodId: quote.shippingMethodId, expectedTotal: quote.total, payment };
    });
    purchase.start({ ...input, stores, merchantIds }, cart.revision);
  }

  const paysLater = quoted.some(({ hosted }) => hosted);
  const withCharge = `Pay ${formatTotals(charged)}${paysLater ? ' and place order' : ''}`;
  return (
    <>
      {quoted.length < groups.length && !load.loading && (
        <button type="button" onClick={load.reload}>
          Ask the stores again
        </button>
      )}
      {!load.loading && <LeftOut cart={cart} merchantIds={merchantIds} />}
      <button
        type="button"
        class="primary"
        disabled={load.loading || shopper.state.changing > 0 || quoted.length === 0}
        onClick={order}
      >
        {charged.length > 0 ? withCharge : paysLater ? 'Place order' : 'Check out'}
      </button>
    </>
  );
}

const describe = ({ customer, shippingAddress }: Details) =>
  [
    `${customer.firstName} ${customer.lastName}`,
    customer.emailAddress,
    shippingAddress?.streetLine1,
    shippingAddress?.city,
  ]
    .filter(Boolean)
    .join(', ');

/** Who orders, and then each store's shipping and payment. */
function DirectCheckout(props: Props) {
  const { quoting, purchase } = props;
  const { groups, load, quotes } = quoting;
  const { details, choices } = purchase.state;
  const [isChanging, setChanging] = useState(false);
  const steps = useRef<HTMLDivElement>(null);
  const needsAddress = groups.some(({ storeId, checkoutKind, hosted }) => {
    const quote = quotes.get(storeId);
    return hosted ? quote && methodOf(quote, choices.get(storeId)) === 'invoice' : checkoutKind === 'DIRECT';
  });
  const isSettled = details && !isChanging && (!needsAddress || details.shippingAddress);

  function goOn(next?: Details) {
    if (next) purchase.setDetails(next);
    setChanging(!next);
    // The button that was pressed goes out of view, and the focus would go with it.
    steps.current?.focus({ preventScroll: true });
  }

  return (
    <div ref={steps} tabIndex={-1} class="stack">
      {isSettled ? (
        <p class="muted">
          For {describe(details)}.{' '}
          <button type="button" class="plain" aria-label="Change your details" onClick={() => goOn()}>
            Change
          </button>
        </p>
      ) : (
        <DetailsForm earlier={details} needsAddress={needsAddress} onDone={goOn} />
      )}
      {details && (
        <Loaded load={load}>
          {(results) => (
            <div class="stack" aria-busy={load.loading}>
              {results.map((result) => (
                <StoreChoices
                  key={result.storeId}
                  result={result}
                  hosted={groups.some(({ storeId, hosted }) => hosted && storeId === result.storeId)}
                  choices={choices.get(result.storeId)}
                  onChange={(change) => purchase.choose(result.storeId, change)}
                />
              ))}
              {isSettled ? <OrderButton {...props} /> : <p class="muted">Complete the form above to order.</p>}
            </div>
          )}
        </Loaded>
      )}
    </div>
  );
}

function CheckoutAtStores({ cart, quoting: { groups, input }, shopper, purchase }: Props) {
  const { merchantIds, paymentActions } = input;
  // Lines in several currencies have no one total to agree to.
  const stores = groups.map(({ storeId, totals }) => ({
    storeId,
    expectedTotal: totals.length === 1 ? totals[0]?.amount : undefined,
  }));
  return (
    <>
      <p class="muted">Nothing is charged here. The next step says how to buy from each store.</p>
      <LeftOut cart={cart} merchantIds={merchantIds} />
      <button
        type="button"
        class="primary"
        disabled={shopper.state.changing > 0}
        onClick={() => purchase.start({ stores, merchantIds, paymentActions }, cart.revision)}
      >
        Check out
      </button>
    </>
  );
}

/** Only a store that sells through Storeweave needs to know the shopper. The others have their own checkout. */
export function CheckoutForm(props: Props) {
  const { cart, quoting } = props;
  const { groups, quotes } = quoting;
  if (cart.groups.every(({ checkoutInProgress }) => checkoutInProgress)) return null;
  const Steps = groups.some(({ checkoutKind }) => checkoutKind === 'DIRECT') ? DirectCheckout : CheckoutAtStores;
  return (
    <section class="panel stack" aria-labelledby="checkout">
      <h2 id="checkout">Checkout</h2>
      {/* A store's own prices may be newer than the cart's. */}
      {quotes.size === 0 && cart.totals.length > 0 && (
        <p class="spread">
          <span>Subtotal</span> <b>{formatTotals(cart.totals)}</b>
        </p>
      )}
      {groups.length > 0 ? (
        <Steps {...props} />
      ) : (
        <p class="muted">Change or remove what is marked, and you can order.</p>
      )}
    </section>
  );
}
