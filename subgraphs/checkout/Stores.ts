import { withTimeout } from '../../platform/async/timeouts.ts';
import { isOutage, messageOf, SetupError, Unavailable } from '../../platform/errors.ts';
import { Remote, type RemoteRequest } from '../../platform/http/Remote.ts';
import { RemoteFailure, type Reply } from '../../platform/http/Reply.ts';
import { describeIssues } from '../../platform/input.ts';
import { parseStored } from '../../platform/json.ts';
import type { Platform } from '../../platform/Platform.ts';
import { Secrets } from '../../platform/Secrets.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { SECOND } from '../../platform/time.ts';
import type { Connector } from '../../stores/Connector.ts';
import { type Handle, NoOrderMade, NotSent, type Ordering } from '../../stores/ordering/Ordering.ts';
import type { HostedSettings } from '../../stores/ordering/hostedSettings.ts';
import { storeConfig } from '../../stores/storeConfig.ts';
import { RereadProductsDocument, StoreSettingsDocument } from './generated/catalog.ts';
import type { CheckoutKind } from './generated/schema.ts';
import { isHosted } from './model/HostedOrder.ts';
import type { Order } from './model/Order.ts';

/** A shopper is waiting, so a store that is down must be given up on soon. */
const POLICY = { retries: 1, firstBackoffMs: 200, maxWaitMs: 5 * SECOND, breakerPauseMs: 2 * SECOND };
/** How many of the store's timeouts a step of several requests may take. A payment or a refund gets one. */
export const STEP_REQUESTS = 4;

type Call<T> = (signal: AbortSignal) => Promise<T>;

interface CallOptions {
  /** How many timeouts it may take. */
  requests?: number;
  /** The store's error may repeat what it was sent, so its words stay out of the log. */
  confidential?: boolean;
}

/** `unsent` proves that the store was not asked. After `unknown`, money may have moved. */
type NoAnswer = { kind: 'unsent' } | { kind: 'unknown'; hasNoOrder?: true };

export interface StoreConnection extends Pick<Connector, 'ordering' | 'sales'> {
  /** Removes the store's secrets from a text, such as the message of an error that its connector threw. */
  hide(text: string): string;
  /** For a call that is safe to repeat. Whatever goes wrong is logged, and gives nothing. */
  ask<T>(call: Call<T>, options?: CallOptions): Promise<T | undefined>;
  /** For a call that moves money. */
  send<T extends object>(call: Call<T>, options?: CallOptions): Promise<T | NoAnswer>;
}

/** A store that takes orders. */
export type OrderingStore = StoreConnection & { ordering: Ordering };

export const kindOf = (store: OrderingStore | undefined): CheckoutKind =>
  store ? ({ direct: 'DIRECT', handOff: 'HAND_OFF' } as const)[store.ordering.kind] : 'LINKS';

/** Opens stores' connectors. Each keeps its circuit breaker and its session until its settings change. */
export class Stores {
  private readonly configured: ReadonlyMap<string, object>;
  private readonly opened = new Map<string, { text?: string; store: StoreConnection }>();

  constructor(
    private readonly platform: Pick<Platform, 'config' | 'env' | 'clock' | 'logger'>,
    private readonly catalog: Subgraph,
    private readonly closing: AbortSignal,
    private readonly hostedOrdering: (settings: HostedSettings) => Ordering,
  ) {
    this.configured = new Map(platform.config.stores.map((settings) => [settings.id, settings]));
  }

  /** Nothing for a store that takes no orders. Throws `Unavailable`. */
  async open(storeId: string): Promise<OrderingStore | undefined> {
    const store = await this.connect(storeId).catch((cause: unknown) => {
      throw new Unavailable('The store', cause);
    });
    return store?.ordering && { ...store, ordering: store.ordering };
  }

  /** As `open`, for a draft or an order. A hosted one can be finished whatever has become of its store's settings. */
  async openFor({ storeId, handle }: { storeId: string; handle?: Handle }): Promise<OrderingStore | undefined> {
    if (!isHosted(handle)) return this.open(storeId);
    const store = this.createConnection(storeId, { id: storeId, platform: 'push', orders: {} });
    return store.ordering && { ...store, ordering: store.ordering };
  }

  /** Nothing for a store that is imported, or has been disconnected. Throws `SetupError` for unusable settings. */
  async connect(storeId: string): Promise<StoreConnection | undefined> {
    const configured = this.configured.get(storeId);
    const known = this.opened.get(storeId);
    const text = configured ? undefined : await this.settingsOf(storeId, known?.text);
    if (known && known.text === text) return known.store;
    this.opened.delete(storeId);
    const settings = text === undefined ? configured : parseStored<object>(text);
    if (!settings) return undefined;
    const store = this.createConnection(storeId, settings);
    this.opened.set(storeId, { text, store });
    return store;
  }

  /** Has the catalog read a cancelled order's stock at its store, since only that knows whether it has restocked. */
  async recount({ id: key, storeId, handle, sent }: Order): Promise<void> {
    if (isHosted(handle)) return;
    const externalIds = [...new Set(sent.map(({ externalProductId }) => externalProductId))];
    await askPeer(this.catalog, RereadProductsDocument, { storeId, externalIds, key });
  }

  /** Of a store that the admin API has added. The last known ones outlast an outage, so that a payment can be settled. */
  private async settingsOf(storeId: string, lastKnown: string | undefined): Promise<string | undefined> {
    try {
      return (await askPeer(this.catalog, StoreSettingsDocument, { storeId })).storeSettings ?? undefined;
    } catch (error) {
      if (lastKnown === undefined || !isOutage(error)) throw error;
      return lastKnown;
    }
  }

  private createConnection(storeId: string, settings: object): StoreConnection {
    const { env, clock, logger } = this.platform;
    const { data: config, error } = storeConfig.safeParse(settings);
    if (!config)
      throw new SetupError(`The settings of the store ${storeId} cannot be used: ${describeIssues(error).join('; ')}`);
    const { currency, languageCode, sync } = config;
    const timeoutMs = sync.timeoutSeconds * SECOND;
    const secrets = new Secrets(env);
    const remote = new WatchedRemote('The store', { ...POLICY, timeoutMs });
    const connector = config.connect({ remote, secrets, currency, languageCode, clock });

    const run = async <T>(
      call: Call<T>,
      options: CallOptions = {},
    ): Promise<{ kind: 'answer'; answer: T } | NoAnswer> => {
      const { requests = 1, confidential } = options;
      let given: AbortSignal | undefined;
      try {
        const answer = await withTimeout(requests * timeoutMs, (signal) => call((given = signal)), this.closing);
        return { kind: 'answer', answer };
      } catch (failure) {
        const reason = confidential ? undefined : secrets.hide(messageOf(failure));
        logger.warn({ storeId, reason }, 'a store failed, or did not answer');
        if (!given || failure instanceof NotSent || remote.provesUnsent(given, failure)) return { kind: 'unsent' };
        return { kind: 'unknown', hasNoOrder: failure instanceof NoOrderMade || undefined };
      }
    };
    return {
      ordering: config.orders ? this.hostedOrdering(config.orders) : connector.ordering,
      sales: connector.sales?.bind(connector),
      hide: (text) => secrets.hide(text),
      ask: (call, options) => run(call, options).then((one) => (one.kind === 'answer' ? one.answer : undefined)),
      send: (call, options) => run(call, options).then((one) => (one.kind === 'answer' ? one.answer : one)),
    };
  }
}

/**
 * A request that never left proves nothing about the requests before it: a connector may have charged, and then failed to
 * read the order back. So only the failure of a call's first `once` request counts.
 */
class WatchedRemote extends Remote {
  private readonly firstFailures = new WeakMap<AbortSignal, unknown>();

  override async send<T>(request: RemoteRequest, read: (reply: Reply) => Promise<T>): Promise<T> {
    const { once, signal } = request;
    if (!once || this.firstFailures.has(signal)) return super.send(request, read);
    this.firstFailures.set(signal, undefined);
    return super.send(request, read).catch((error: unknown) => {
      this.firstFailures.set(signal, error);
      throw error;
    });
  }

  /** Whether the error that a call has thrown shows that none of its `once` requests left this machine. */
  provesUnsent(signal: AbortSignal, error: unknown): boolean {
    return error instanceof RemoteFailure && error.unsent && error === this.firstFailures.get(signal);
  }
}
