import { explain } from '../api/explain.ts';
import { newKey, ShownError } from '../api/http.ts';
import {
  type AddressInput,
  CheckoutDocument,
  type CheckoutInput,
  type CheckoutMutation,
  type CheckoutMutationVariables,
  type CustomerInput,
} from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Observable } from '../ui/hooks.ts';

export type Checkout = Extract<CheckoutMutation['checkout'], { results: unknown }>;

export interface Details {
  customer: CustomerInput;
  shippingAddress?: AddressInput;
}

export interface Choices {
  shippingMethodId?: string;
  coupon?: string;
  method?: string;
}

/** After this the cart is the shopper's again. The gateway still keeps a second checkout from lines that are being paid for. */
const TIMEOUT_MS = 120_000;
const UNKNOWN = 'If it went through, it will appear under your orders. If not, order again: it cannot be placed twice.';

export interface PurchaseState {
  details?: Details;
  /** By store. */
  choices: ReadonlyMap<string, Choices>;
  /** A call is under way. No other is made meanwhile. */
  busy: boolean;
  /** Counts the calls that have ended. After each, a quote is out of date. */
  round: number;
  checkout?: Checkout;
  error?: string;
  /** The cart's, once the last call had ended. Its refusals say nothing of any other. */
  revision?: string;
}

const NO_ANSWER = { checkout: undefined, error: undefined, revision: undefined };

const pause = (seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

/**
 * What one shopper has entered for a checkout, and what came of it. Nothing is stored, and a call that got no answer is
 * repeated only by another press: it may never have arrived, and would then order behind the shopper's back.
 */
export class Purchase extends Observable<PurchaseState> {
  private unanswered?: CheckoutMutationVariables;
  /** The call that is under way, until its shopper leaves. */
  private current?: CheckoutMutationVariables;

  constructor(private readonly shopper: Shopper) {
    super({ choices: new Map(), busy: false, round: 0 });
    let owner: string | undefined;
    shopper.subscribe(({ viewer }) => {
      if (viewer?.id === owner) return;
      owner = viewer?.id;
      this.current = this.unanswered = undefined;
      this.update({ ...NO_ANSWER, details: undefined, choices: new Map(), busy: false });
    });
  }

  setDetails(details: Details): void {
    this.dismiss();
    this.update({ details });
  }

  choose(storeId: string, change: Choices): void {
    const { choices } = this.state;
    this.dismiss();
    this.update({ choices: new Map(choices).set(storeId, { ...choices.get(storeId), ...change }) });
  }

  /** `cartRevision` is that of the cart on the screen. */
  start(input: CheckoutInput, cartRevision: string): void {
    if (this.state.busy) return;
    const call = { idempotencyKey: this.unanswered?.idempotencyKey ?? '', input, cartRevision };
    if (JSON.stringify(call) !== JSON.stringify(this.unanswered)) call.idempotencyKey = newKey();
    void this.pursue(call);
  }

  dismiss(): void {
    if (!this.state.busy) this.update(NO_ANSWER);
  }

  /** The shopper has left the cart, so nothing more is sent for them. */
  leave(): void {
    this.current = undefined;
    this.update({ ...NO_ANSWER, busy: false });
  }

  private async pursue(call: CheckoutMutationVariables): Promise<void> {
    this.current = this.unanswered = call;
    this.update({ ...NO_ANSWER, busy: true });
    const deadline = Date.now() + TIMEOUT_MS;
    for (let seconds = await this.send(call); seconds; seconds = await this.send(call)) {
      await pause(seconds);
      if (this.current !== call || Date.now() > deadline) break;
    }
    await this.shopper.refresh();
    if (this.current !== call) return;
    this.update({ busy: false, round: this.state.round + 1, revision: this.shopper.state.cart?.revision });
  }

  /** Gives the seconds until it must be sent again, where the shop has taken it up and is not done. */
  private async send(call: CheckoutMutationVariables): Promise<number | undefined> {
    const answer = await this.shopper.ask(CheckoutDocument, call).then(
      ({ checkout }) => checkout,
      (error: unknown) => (error instanceof ShownError && error.code ? error.message : 'Your order got no answer.'),
    );
    if (this.current !== call) return undefined;
    if (typeof answer === 'string') {
      this.update({ error: `${answer} ${UNKNOWN}` });
      return undefined;
    }
    const checkout = answer.__typename === 'Checkout' ? answer : undefined;
    this.update({ checkout, error: answer.__typename === 'Checkout' ? undefined : explain(answer) });
    const pending = checkout?.results
      .map(({ outcome }) => outcome)
      .find((one) => one.__typename === 'CheckoutPendingError');
    if (!pending) this.unanswered = undefined;
    // A payment that the store has not answered can take hours, and the cart shows it.
    return pending && !pending.unansweredPayment ? Math.max(pending.retryAfterSeconds, 1) : undefined;
  }
}
