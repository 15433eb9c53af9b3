import { messageOf, type Operation, ShownError } from '../api/http.ts';
import { ask } from '../api/shopApi.ts';
import {
  type CartChangeFragment,
  type CartContentsFragment,
  CartDocument,
  type ShopperFragment,
  SignOutDocument,
  StartSessionDocument,
  ViewerDocument,
} from '../generated/graphql.ts';
import { Observable, recall, remember } from '../ui/hooks.ts';

interface State {
  viewer?: ShopperFragment | null;
  /** Undefined until it has been read. */
  cart?: CartContentsFragment | null;
  /** The changes to the cart that have no answer yet. */
  changing: number;
  error?: string;
}

/** A request that hangs would hold up every change behind it. It is above the gateway's own wait for a store. */
const TIMEOUT_MS = 60_000;

/** The page's shopper: their session and cart. A session starts only when something needs one. */
export class Shopper extends Observable<State> {
  private token = recall('localStorage', 'session');
  private starting?: Promise<void>;
  private changes: Promise<unknown> = Promise.resolve();
  /** Counts what makes a read that is under way out of date. */
  private version = 0;

  constructor() {
    super({ changing: 0 });
    // Another tab has started a session, or signed in or out.
    addEventListener('storage', () => {
      const token = recall('localStorage', 'session');
      if (token !== this.token) void this.signIn(token);
    });
  }

  get headers(): Record<string, string> {
    return this.token ? { authorization: `Bearer ${this.token}` } : {};
  }

  ask<Data, Variables>(document: Operation<Data, Variables>, variables: NoInfer<Variables>): Promise<Data> {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    return ask(document, variables, { headers: this.headers, signal }).catch((error: unknown) => {
      // A token that the gateway cannot read would fail every request for good.
      if (!(error instanceof ShownError) || error.code !== 'UNAUTHENTICATED' || !this.token) throw error;
      this.keep(undefined);
      this.update({ viewer: null, cart: null });
      return ask(document, variables, { signal });
    });
  }

  async refresh(): Promise<void> {
    const { token, version } = this;
    if (!token) {
      this.update({ viewer: null, cart: null, error: undefined });
      return;
    }
    const change = await Promise.all([this.ask(ViewerDocument, {}), this.ask(CartDocument, {})]).then(
      ([{ viewer }, { cart }]) => ({ viewer, cart, error: undefined }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    if (version === this.version) this.update(change);
    else if (token === this.token) await this.refresh();
  }

  /** Asks in a session, and in a new one where the last has ended. */
  async inSession<Result extends { __typename: string }>(request: () => Promise<Result>): Promise<Result> {
    const result = this.token ? await request() : undefined;
    if (result && result.__typename !== 'NoSessionError') return result;
    await (this.starting ??= this.start().finally(() => (this.starting = undefined)));
    return request();
  }

  /** Changes go one at a time, so that they arrive in the order of the presses and no answer replaces a later one. */
  changeCart<Result extends CartChangeFragment>(request: () => Promise<Result>): Promise<Result> {
    this.update({ changing: this.state.changing + 1 });
    const change = this.changes
      .then(async () => {
        let asker: string | undefined;
        const result = await this.inSession(() => {
          asker = this.token;
          return request();
        });
        const answer: CartChangeFragment = result;
        this.version++;
        if (answer.__typename === 'Cart' && asker === this.token) this.update({ cart: answer, error: undefined });
        return result;
      })
      .finally(() => this.update({ changing: this.state.changing - 1 }));
    this.changes = change.catch(() => undefined);
    return change;
  }

  /** Nothing of the last shopper stays in view, even if the next one's cart cannot be read. */
  async signIn(token: string | undefined): Promise<void> {
    this.keep(token);
    this.update({ viewer: undefined, cart: undefined });
    await this.refresh();
  }

  async signOut(): Promise<void> {
    await this.ask(SignOutDocument, {});
    await this.signIn(undefined);
  }

  private async start(): Promise<void> {
    const { token, viewer } = (await ask(StartSessionDocument, {})).startSession;
    this.keep(token);
    this.update({ viewer, cart: null });
  }

  private keep(token: string | undefined): void {
    this.version++;
    remember('localStorage', 'session', (this.token = token));
  }
}
