import { Cached } from '../../../platform/async/caching.ts';
import { untilAborted } from '../../../platform/async/timeouts.ts';
import { configError } from '../../../platform/config/loadConfig.ts';
import { digest } from '../../../platform/crypto.ts';
import { CodedError, InvalidInput, messageOf } from '../../../platform/errors.ts';
import { Remote } from '../../../platform/http/Remote.ts';
import { describeIssues, type Fault, faultsOf } from '../../../platform/input.ts';
import type { Platform } from '../../../platform/Platform.ts';
import { Secrets } from '../../../platform/Secrets.ts';
import { SECOND } from '../../../platform/time.ts';
import type { Capability, Connector, Reading, SourceEntry } from '../../../stores/Connector.ts';
import { productSchema } from '../../../stores/product.ts';
import { type StoreConfig, storeConfig } from '../../../stores/storeConfig.ts';
import { truncate } from '../model/text.ts';
import { SOURCES_CHANGED } from '../settings/Settings.ts';
import type { SettingsTable } from '../settings/SettingsTable.ts';

const MAX_MESSAGE_LENGTH = 1000;

/** The store, or its connector, failed. Its message is free of secrets. */
export class SourceFailure extends CodedError {
  constructor(message: string) {
    super('STORE_FAILURE', message);
  }
}

export const superseded = (): SourceFailure =>
  new SourceFailure('The store was disconnected, or its settings were changed.');

export const inConfig = (id: string): InvalidInput =>
  new InvalidInput('id', `id: the store ${id} is in the config, and is changed there`);

/** How one store is read. Secrets are cut out of all that its connector says. */
export class Source {
  readonly id: string;
  /** Changes with any setting, a function's text included. */
  readonly fingerprint: string;
  readonly secrets: Secrets;
  readonly remote: Remote;
  readonly connector: Connector;

  constructor(
    readonly config: StoreConfig,
    /** As the operator wrote them. */
    readonly settings: object,
    readonly origin: 'CONFIG' | 'API',
    env: NodeJS.ProcessEnv,
  ) {
    const { id, sync, currency, timeZone, languageCode } = config;
    this.id = id;
    this.fingerprint = digest(this.settingsText(String), 16);
    this.secrets = new Secrets(env);
    const policy = { timeoutMs: sync.timeoutSeconds * SECOND, firstBackoffMs: sync.backoffSeconds * SECOND };
    this.remote = new Remote('The store', policy);
    this.connector = config.connect({ remote: this.remote, secrets: this.secrets, currency, timeZone, languageCode });
  }

  /** The generic webhooks work for any store, so it is the secret that decides. */
  get capabilities(): Capability[] {
    const own = this.connector.capabilities.filter((capability) => capability !== 'WEBHOOKS');
    if (this.config.orders && !own.includes('ORDERS')) own.push('ORDERS');
    return this.config.webhookSecret ? [...own, 'WEBHOOKS'] : own;
  }

  settingsText(showFunction: (code: unknown) => string): string {
    const settings = { ...this.settings, platform: this.config.platform.name };
    return JSON.stringify(settings, (_, value: unknown) => (typeof value === 'function' ? showFunction(value) : value));
  }

  read(reading: Reading): AsyncGenerator<SourceEntry> {
    return this.guard(() => this.connector.read(reading), reading.signal);
  }

  /** Nothing, where the connector cannot. */
  lookUp(externalIds: readonly string[], reading: Reading): AsyncGenerator<SourceEntry> | undefined {
    const lookUp = this.connector.lookUp?.bind(this.connector);
    return lookUp && this.guard(() => lookUp(externalIds, reading), reading.signal);
  }

  /** Text from the store or the operator's code, fit to be kept and shown. */
  describe(what: unknown): string {
    return truncate(this.secrets.hide(messageOf(what)), MAX_MESSAGE_LENGTH);
  }

  private async *guard(open: () => AsyncIterable<SourceEntry>, signal: AbortSignal): AsyncGenerator<SourceEntry> {
    try {
      for await (const entry of untilAborted(open, signal)) {
        yield 'message' in entry ? { ...entry, message: this.describe(entry.message) } : this.checked(entry);
      }
    } catch (error) {
      signal.throwIfAborted();
      throw new SourceFailure(this.describe(error));
    }
  }

  /** The built-in connectors have checked their products. Someone else's may not have. */
  private checked(entry: SourceEntry): SourceEntry {
    if (entry.kind !== 'product' || !('platform' in this.settings) || typeof this.settings.platform === 'string')
      return entry;
    const { data, error } = productSchema.safeParse(entry.product);
    if (data) return { ...entry, product: data };
    const message = error.issues
      .slice(0, 1)
      .map(({ path, message }) => `${path.join('.')} ${message}`)
      .join();
    return { kind: 'problem', line: entry.line, externalId: entry.product.externalId, message };
  }
}

const MAX_SOURCES = 10_000;

const TTL = 10 * SECOND;

/** The stores that are read from somewhere: those of the config, and those that the admin API has added. */
export class Sources {
  private readonly configured = new Map<string, Source>();
  /** By their stored text, so that a source keeps its breaker and its session for as long as its settings stand. */
  private added = new Map<string, Source | undefined>();
  private readonly cached: Cached<{ sources: Map<string, Source>; imagePrefixes: Map<string, string> }>;

  /** Throws `SetupError` for a fault in the config's stores. */
  constructor(
    private readonly table: SettingsTable<object>,
    private readonly platform: Platform,
  ) {
    const faults: Fault[] = [];
    for (const [i, settings] of platform.config.stores.entries()) {
      const { data, error } = storeConfig.safeParse(settings);
      if (this.configured.has(settings.id))
        faults.push({ path: ['stores', i, 'id'], message: `an earlier store has the id ${settings.id}` });
      else if (data) this.configured.set(data.id, new Source(data, settings, 'CONFIG', platform.env));
      else faults.push(...faultsOf(error, settings, ['stores', i]));
    }
    if (faults.length > 0) throw configError(faults, platform.config.files ?? []);
    this.cached = new Cached(() => this.read(), TTL, platform.clock);
  }

  start(): Promise<void> {
    return this.platform.state.subscribe(SOURCES_CHANGED, () => this.cached.drop());
  }

  async all(): Promise<ReadonlyMap<string, Source>> {
    return (await this.cached.get()).sources;
  }

  async imagePrefixes(): Promise<ReadonlyMap<string, string>> {
    return (await this.cached.get()).imagePrefixes;
  }

  async find(storeId: string): Promise<Source | undefined> {
    return this.configured.get(storeId) ?? (await this.all()).get(storeId);
  }

  /** As `find`, with what another instance has written just now. */
  async findLatest(storeId: string): Promise<Source | undefined> {
    const configured = this.configured.get(storeId);
    if (configured) return configured;
    const [settings] = await this.table.get([storeId]);
    if (!settings) return undefined;
    if (!this.added.has(JSON.stringify(settings))) this.cached.drop();
    return this.find(storeId);
  }

  /** An import goes by its store's settings. A store that has none is like a push store with the defaults. */
  async forImport(id: string): Promise<Source> {
    const source = await this.findLatest(id);
    return source ?? new Source(storeConfig.parse({ id, platform: 'push' }), {}, 'API', this.platform.env);
  }

  /** A source that is not stored. Its settings must be valid. */
  draft(settings: object): Source {
    return new Source(storeConfig.parse(settings), settings, 'API', this.platform.env);
  }

  /** False once the store has been connected, disconnected, or given other settings. */
  async isCurrent({ id, fingerprint }: Source): Promise<boolean> {
    return (await this.forImport(id)).fingerprint === fingerprint;
  }

  async require(storeId: string, field = 'storeId'): Promise<Source> {
    const source = await this.findLatest(storeId);
    if (source) return source;
    throw new InvalidInput(field, `${field}: no store with the id ${storeId} is in the config or has been connected`);
  }

  /**
   * Gives a connected store the settings that `revise` makes of its present ones, or disconnects it where there are none.
   * Says whether that changed anything. Throws `InvalidInput`.
   */
  async change(id: string, revise: (current?: object) => object | undefined): Promise<boolean> {
    if (this.configured.has(id)) throw inConfig(id);
    const changing = this.table.change((all) => {
      const current = all.get(id);
      const settings = revise(current);
      if (settings && !current && all.size + this.configured.size >= MAX_SOURCES)
        throw new InvalidInput('id', `id: ${MAX_SOURCES} stores can be connected at most`);
      if (settings) all.set(id, settings);
      else all.delete(id);
      return JSON.stringify(settings) !== JSON.stringify(current);
    });
    return changing.finally(() => this.cached.drop());
  }

  private async read() {
    const added = new Map<string, Source | undefined>();
    for (const [storeId, settings] of await this.table.all()) {
      const text = JSON.stringify(settings);
      added.set(text, this.added.has(text) ? this.added.get(text) : this.open(storeId, settings));
    }
    this.added = added;
    const all = [...added.values(), ...this.configured.values()].filter((source) => source !== undefined);
    const sources = new Map(all.map((source) => [source.id, source]));
    const prefixed = [...sources.values()].flatMap(({ id, config }) =>
      config.imageUrlPrefix ? [[id, config.imageUrlPrefix] as const] : [],
    );
    return { sources, imagePrefixes: new Map(prefixed) };
  }

  private open(storeId: string, settings: object): Source | undefined {
    const { data, error } = storeConfig.safeParse(settings);
    if (data) return new Source(data, settings, 'API', this.platform.env);
    // As when a newer release has written them.
    this.platform.logger.error({ storeId, faults: describeIssues(error) }, 'the settings of a store cannot be used');
    return undefined;
  }
}
