import { useEffect, useState } from 'preact/hooks';
import { explain } from '../api/explain.ts';
import type { CartContentsFragment } from '../generated/graphql.ts';
import { AgeCheck } from '../shopper/AgeCheck.tsx';
import type { Shopper } from '../shopper/Shopper.ts';
import { Empty, Heading, Loading, Picture, Problem } from '../ui/elements.tsx';
import { formatMoment, formatMoney, formatParty } from '../ui/format.ts';
import { useAction, useIsVisible, useObserved } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';
import { setQuantity, setSlot } from './changeCart.ts';
import { CheckoutForm } from './CheckoutForm.tsx';
import { CheckoutStatus } from './CheckoutStatus.tsx';
import { Orders } from './Orders.tsx';
import type { Purchase } from './Purchase.ts';

interface CartLineProps {
  line: CartContentsFragment['groups'][number]['lines'][number];
  slot?: CartContentsFragment['slots'][number];
  shopper: Shopper;
  onChanged: () => void;
}

function CartLine({ line, slot, shopper, onChanged }: CartLineProps) {
  const { id: lineId, name, variantName, quantity, currencyCode, merchantId, problem } = line;
  const { run, busy, error } = useAction();
  const [ageToProve, setAgeToProve] = useState<number>();
  const change = (request: () => Promise<void>) => () => run(() => request().then(onChanged));
  const changeTo = (wanted: number) => change(() => setQuantity(shopper, lineId, wanted));
  const dropSlot = change(() => setSlot(shopper, { merchantId }));

  return (
    <li class="line" aria-busy={busy}>
      <Picture url={line.imageUrl} name={name} />
      <div>
        <a href={hrefOf({ product: line.productId })}>{name}</a>
        {variantName !== name && <p class="muted">{variantName}</p>}
        {line.previousUnitPrice != null && (
          <p class="muted">The price was {formatMoney(line.previousUnitPrice, currencyCode)} when you added it.</p>
        )}
        {slot && (
          <p class="muted">
            For {formatMoment(slot.startsAt)}
            {slot.quantity > 1 && `, ${formatParty(slot.quantity)}`}.{' '}
            <button type="button" class="plain" onClick={dropSlot}>
              Order for now instead
            </button>
          </p>
        )}
        <div class="quantity" role="group" aria-label={`Quantity of ${name}`}>
          <button type="button" aria-label="One less" onClick={changeTo(quantity - 1)}>
            −
          </button>
          <output>{quantity}</output>
          <button type="button" aria-label="One more" onClick={changeTo(quantity + 1)}>
            +
          </button>
          <button type="button" class="plain" onClick={changeTo(0)}>
            Remove
          </button>
        </div>
        <Problem message={error ?? (problem ? explain(problem) : undefined)} />
        {problem?.__typename === 'AgeVerificationRequiredError' && (
          <button type="button" onClick={() => setAgeToProve(problem.minimumAge)}>
            Prove your age
          </button>
        )}
        {ageToProve && <AgeCheck shopper={shopper} minimumAge={ageToProve} onClose={() => setAgeToProve(undefined)} />}
      </div>
      <span class="price">{formatMoney(line.total, currencyCode)}</span>
    </li>
  );
}

interface Props {
  shopper: Shopper;
  purchase: Purchase;
}

function Lines({ cart, shopper, purchase }: Props & { cart: CartContentsFragment }) {
  return (
    <div class="stack">
      {cart.groups.map(({ storeId, store, lines }) => (
        <section key={storeId} class="panel">
          <h2>{store?.name ?? storeId}</h2>
          <ul>
            {lines.map((line) => (
              <CartLine
                key={line.id}
                line={line}
                slot={cart.slots.find(({ merchantId }) => merchantId === line.merchantId)}
                shopper={shopper}
                // A hand-off's link holds the cart as it was.
                onChanged={() => purchase.dismiss()}
              />
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}

export function CartPage({ shopper, purchase }: Props & { query: URLSearchParams }) {
  const { cart, viewer, error } = useObserved(shopper);
  const checkout = useObserved(purchase);
  // The shopper may come back from paying at a store, in another tab.
  const visible = useIsVisible();
  useEffect(() => {
    if (visible) void shopper.refresh();
  }, [visible]);
  useEffect(() => () => purchase.dismiss(), []);

  // Where a store has refused, the cart stays in view to be mended.
  const isThrough = checkout.results?.every(({ outcome }) => !('message' in outcome)) ?? false;
  const storesInCart = cart?.groups.map(({ storeId }) => storeId) ?? [];
  const hasLeftCart = (storeId: string) => cart !== undefined && !storesInCart.includes(storeId);

  function contents() {
    if (cart === undefined) return !error && <Loading />;
    if (!cart?.totalQuantity)
      return checkout.results ? (
        <a href="/">Go on shopping</a>
      ) : (
        <Empty title="Your cart is empty">
          <a href="/">Find something</a>
        </Empty>
      );
    if (isThrough)
      return (
        <button type="button" disabled={checkout.open !== undefined} onClick={() => purchase.dismiss()}>
          Back to the cart
        </button>
      );
    return (
      <fieldset class="cart" disabled={checkout.open !== undefined}>
        <Lines cart={cart} shopper={shopper} purchase={purchase} />
        <CheckoutForm cart={cart} shopper={shopper} purchase={purchase} />
      </fieldset>
    );
  }

  return (
    <div class={isThrough ? 'stack narrow' : 'stack'}>
      <Heading>{isThrough ? 'Your checkout' : 'Your cart'}</Heading>
      <Problem message={error} retry={() => void shopper.refresh()} />
      <CheckoutStatus state={checkout} hasLeftCart={hasLeftCart} />
      {contents()}
      {viewer && <Orders shopper={shopper} revision={[viewer.id, checkout.round, storesInCart]} />}
    </div>
  );
}
