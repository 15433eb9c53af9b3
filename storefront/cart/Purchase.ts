import { explain } from '../api/explain.ts';
import { messageOf, newKey } from '../api/http.ts';
import {
  CheckoutDocument,
  type CheckoutInput,
  type CheckoutMutation,
  type CheckoutMutationVariables,
} from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Observable, recall, remember } from '../ui/hooks.ts';

export type StoreResult = Extract<CheckoutMutation['checkout'], { results: unknown }>['results'][number];

const RETRY_SECONDS = 3;
/** After this the cart is the shopper's again. The gateway still keeps a second checkout from lines that are being paid for. */
const PATIENCE_MS = 120_000;
const UNKNOWN = 'We could not learn whether your order went through. It may still come: look under your orders later.';

export interface PurchaseState {
  /** A call whose outcome is not known yet. No other is made meanwhile. */
  open?: CheckoutMutationVariables;
  /** Counts the calls that have ended. After each, a quote is out of date. */
  round: number;
  results?: readonly StoreResult[];
  error?: string;
}

const pause = (seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

/** Checks out once for each press: the same call, with the same key, is sent until it has an answer, even after a reload. */
export class Purchase extends Observable<PurchaseState> {
  constructor(private readonly shopper: Shopper) {
    super({ round: 0 });
  }

  start(input: CheckoutInput): void {
    if (!this.state.open) void this.pursue({ idempotencyKey: newKey(), input });
  }

  resume(): void {
    const saved = recall('sessionStorage', 'checkout');
    // eslint-disable-next-line @typescript-eslint/no-unsafe-argument -- pursue wrote it.
    if (saved) void this.pursue(JSON.parse(saved));
  }

  dismiss(): void {
    if (!this.state.open) this.update({ results: undefined, error: undefined });
  }

  private async pursue(call: CheckoutMutationVariables): Promise<void> {
    remember('sessionStorage', 'checkout', JSON.stringify(call));
    this.update({ open: call, results: undefined, error: undefined });
    const deadline = Date.now() + PATIENCE_MS;
    let seconds = await this.send(call);
    while (seconds && Date.now() < deadline) {
      await pause(seconds);
      seconds = await this.send(call);
    }
    if (seconds) this.update({ error: UNKNOWN });
    remember('sessionStorage', 'checkout', undefined);
    await this.shopper.refresh();
    this.update({ open: undefined, round: this.state.round + 1 });
  }

  /** Gives the seconds until it must be sent again, if it must. */
  private async send(call: CheckoutMutationVariables): Promise<number | undefined> {
    try {
      const { checkout } = await this.shopper.ask(CheckoutDocument, call);
      if (checkout.__typename !== 'Checkout') {
        this.update({ error: explain(checkout) });
        return undefined;
      }
      this.update({ results: checkout.results, error: undefined });
      const pending = checkout.results
        .map(({ outcome }) => outcome)
        .find((one) => one.__typename === 'CheckoutPendingError');
      return pending && Math.max(pending.retryAfterSeconds, 1);
    } catch (error) {
      this.update({ error: `${messageOf(error)} We keep trying, and you will not be charged twice.` });
      return RETRY_SECONDS;
    }
  }
}
