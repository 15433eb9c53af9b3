import { useRef, useState } from 'preact/hooks';
import { shownErrorOf } from '../api/explain.ts';
import { newKey, ShownError } from '../api/http.ts';
import { AddToCartDocument, type AddToCartMutation, type WhenInput } from '../generated/graphql.ts';
import { AgeCheck } from '../shopper/AgeCheck.tsx';
import type { Shopper } from '../shopper/Shopper.ts';
import { Problem } from '../ui/elements.tsx';
import { formatMoment, formatMoney, formatSlot } from '../ui/format.ts';
import { useAction, useObserved } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';
import { setSlot } from './changeCart.ts';

type Answer = Extract<AddToCartMutation['addToCart'], { __typename: 'Cart' | 'SlotConflictError' }>;

interface Props {
  shopper: Shopper;
  /** As the page shows it. */
  variant: { id: string; price: number; inStock?: boolean | null };
  merchant: { id: string; name: string; timeZone?: string | null };
  minimumAge?: number | null;
  /** The time and party that the page shows. With no `at`, it is for now. */
  occasion: { at?: string; party?: number };
  disabled?: boolean;
  /** What the page shows may be out of date. */
  onRefused: () => void;
}

function Added({ cart, merchant }: Props & { cart: Extract<Answer, { __typename: 'Cart' }> }) {
  const slot = cart.slots.find(({ merchantId }) => merchantId === merchant.id);
  return (
    <p class="notice good" role="status">
      Added to your cart{slot && ` for ${formatSlot(slot, merchant.timeZone)}`}.
      <a href={hrefOf({ view: 'cart' })}>Go to the cart</a>
    </p>
  );
}

function AddButton(props: Props) {
  const { shopper, variant, merchant, minimumAge, occasion, disabled, onRefused } = props;
  const { viewer } = useObserved(shopper);
  const { run, busy, error } = useAction();
  const [answer, setAnswer] = useState<Answer>();
  const [isProving, setProving] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  // A press that got no answer may have added the line, so the next one repeats its key.
  const key = useRef<string>();
  const shown: WhenInput = occasion.at ? { at: occasion.at, partySize: occasion.party } : {};

  async function add(when: WhenInput) {
    const variables = { variantId: variant.id, price: variant.price, when, idempotencyKey: (key.current ??= newKey()) };
    const result = await shopper.changeCart(async () => (await shopper.ask(AddToCartDocument, variables)).addToCart);
    key.current = undefined;
    if (result.__typename !== 'Cart') onRefused();
    if (result.__typename === 'PriceChangedError')
      throw new ShownError(`The price is now ${formatMoney(result.newTotal, result.currencyCode)}. Nothing was added.`);
    if (result.__typename !== 'Cart' && result.__typename !== 'SlotConflictError')
      throw shownErrorOf(result, merchant.timeZone);
    setAnswer(result);
  }

  async function moveAndAdd() {
    await setSlot(shopper, { merchantId: merchant.id, at: shown.at, quantity: shown.partySize }, merchant.timeZone);
    await add(shown);
  }

  function press(action: () => Promise<void>) {
    setAnswer(undefined);
    button.current?.focus();
    run(action);
  }

  function conflict({ cartSlot }: Extract<Answer, { __typename: 'SlotConflictError' }>) {
    const { at, party = cartSlot?.quantity } = occasion;
    const { name, timeZone } = merchant;
    const wanted = at && (party ? formatSlot({ startsAt: at, quantity: party }, timeZone) : formatMoment(at, timeZone));
    const join = () => add(cartSlot ? { at: cartSlot.startsAt, partySize: cartSlot.quantity } : {});
    return (
      <div class="notice conflict" role="alert">
        <p>
          Your order from {name} is for {cartSlot ? formatSlot(cartSlot, timeZone) : 'now'}. Nothing was added yet.
        </p>
        <button type="button" onClick={() => press(join)}>
          Add this to that order
        </button>
        <button type="button" onClick={() => press(moveAndAdd)}>
          Move it all to {wanted ?? 'now'}
        </button>
      </div>
    );
  }

  const ageToProve = minimumAge != null && (viewer?.verifiedAge ?? 0) < minimumAge ? minimumAge : undefined;
  const soldOut = variant.inStock === false;
  return (
    <>
      <button
        ref={button}
        type="button"
        class="primary"
        disabled={soldOut || disabled}
        aria-busy={busy}
        onClick={() => (ageToProve ? setProving(true) : press(() => add(shown)))}
      >
        {soldOut ? 'Sold out' : ageToProve ? `Prove you are ${ageToProve}+ and add to cart` : 'Add to cart'}
      </button>
      <Problem message={error} />
      {answer?.__typename === 'Cart' && <Added {...props} cart={answer} />}
      {answer?.__typename === 'SlotConflictError' && conflict(answer)}
      {isProving && minimumAge != null && (
        <AgeCheck
          shopper={shopper}
          minimumAge={minimumAge}
          onClose={(verified) => {
            setProving(false);
            if (verified) press(() => add(shown));
          }}
        />
      )}
    </>
  );
}

/** The button, the age check and what came of a press. Another variant, time or party starts afresh. */
export const AddToCart = (props: Props) => (
  <AddButton key={JSON.stringify([props.variant.id, props.occasion])} {...props} />
);
