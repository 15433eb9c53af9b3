import levenshtein from 'damerau-levenshtein';
import { join } from 'node:path';
import { addressesIn, registryBackup, RegistryStore } from '../../gateway/registry/RegistryStore.ts';
import { RegistryCacheFile, RegistryWatcher } from '../../gateway/registry/RegistryWatcher.ts';
import {
  isShipped,
  SUBGRAPH_NAMES,
  type SubgraphName,
  subgraphName,
  type SubgraphsConfig,
} from '../../platform/config/subgraphConfig.ts';
import { SetupError } from '../../platform/errors.ts';
import { serveJobs } from '../../platform/jobs/Jobs.ts';
import { type Backends, openBackends } from '../../platform/openBackends.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { Rpc } from '../../platform/Rpc.ts';
import { StateHost } from '../../platform/state/sqlite/WorkerState.ts';
import type { BackupSource, Service, Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { SubgraphDirectory } from '../../platform/subgraph/SubgraphDirectory.ts';
import { Telemetry } from '../../platform/telemetry/Telemetry.ts';
import { createAvailability } from '../../subgraphs/availability/createAvailability.ts';
import type { HoursWorker } from '../../subgraphs/availability/hours/WeekCache.ts';
import { createCatalog } from '../../subgraphs/catalog/createCatalog.ts';
import type { SearchEngine } from '../../subgraphs/catalog/engine/SearchEngine.ts';
import type { Owner } from '../../subgraphs/catalog/engine/sqlite/FileOwner.ts';
import { SqliteEngine } from '../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { createCheckout } from '../../subgraphs/checkout/createCheckout.ts';
import { createVerification } from '../../subgraphs/verification/createVerification.ts';
import type { Settings } from '../settings.ts';
import { adminKeyOf, DataFolder, secretOf } from './DataFolder.ts';
import type { Primary } from './Primary.ts';

interface ServiceDeps {
  platform: Platform;
  peer: (name: SubgraphName) => Subgraph;
  /** Called only for the catalog. */
  openEngine: () => Promise<SearchEngine>;
  scanBudgetMs?: number;
  hoursWorker?: HoursWorker;
}

/** Makes one of Storeweave's subgraphs, with the peers that it calls. */
export async function createService(name: SubgraphName, deps: ServiceDeps): Promise<Service> {
  const { platform, peer, openEngine, scanBudgetMs } = deps;
  switch (name) {
    case 'availability':
      return createAvailability(platform, deps.hoursWorker);
    case 'catalog':
      return createCatalog(platform, { availability: peer('availability'), engine: await openEngine(), scanBudgetMs });
    case 'verification':
      return createVerification(platform, { catalog: peer('catalog') });
    case 'checkout':
      return createCheckout(platform, {
        availability: peer('availability'),
        catalog: peer('catalog'),
        verification: peer('verification'),
      });
  }
}

type EngineWrites = Omit<Owner, 'writes'>;

/** A worker reads the embedded catalog itself, and has its `primary` write it. */
async function openEngine(
  { elasticsearchUrl, dataFolder }: Settings,
  platform: Platform,
  primary?: Rpc,
): Promise<SearchEngine> {
  if (elasticsearchUrl) return openElasticsearch(elasticsearchUrl, platform);
  const call = primary?.client<EngineWrites>('engine');
  const owner: Owner | undefined = call && {
    write: (changes) => call('write', [...changes]),
    putEntries: (kind, entries) => call('putEntries', kind, entries),
    sweep: () => call('sweep'),
    keep: (snapshot) => call('keep', snapshot),
  };
  return new SqliteEngine(join(dataFolder, 'catalog.db'), platform.clock, { owner });
}

/** The primary's side of that. */
function serveEngine(worker: Rpc, engine?: SearchEngine): void {
  if (!(engine instanceof SqliteEngine)) return;
  worker.serve('engine', {
    write: (changes) => engine.write(changes),
    putEntries: (kind, entries) => engine.putEntries(kind, entries),
    sweep: () => engine.sweep(),
    keep: (snapshot) => engine.keep(snapshot),
  } satisfies EngineWrites);
}

/** Loaded here, so that an embedded server never loads the client. */
export async function openElasticsearch(url: string, { config, state, clock, logger, env }: Platform) {
  const { ElasticsearchEngine } = await import('../../subgraphs/catalog/engine/elasticsearch/ElasticsearchEngine.ts');
  return new ElasticsearchEngine({ url, settings: config.elasticsearch, state, clock, logger, env });
}

const TYPO_EDITS = 2;

/**
 * The outside subgraphs that only the config knows of. Throws for what looks like one of Storeweave's own, which would
 * otherwise run in this process without a word, and on other data.
 */
function unpublishedIn(config: SubgraphsConfig, published: ReadonlyMap<string, string>) {
  const unknown = Object.keys(config.subgraphs).filter(
    (name) => name !== '*' && !isShipped(name) && !published.has(name),
  );
  return unknown.map((name) => {
    const fault = subgraphName.safeParse(name).error?.issues[0]?.message;
    if (fault) throw new SetupError(`The config has subgraphs.${name}, and a subgraph's name ${fault}.`);
    const meant = SUBGRAPH_NAMES.find((own) => levenshtein(own, name.toLowerCase()).steps <= TYPO_EDITS);
    if (meant) {
      throw new SetupError(
        `The config has subgraphs.${name}. Did you mean ${meant}? If ${name} is a subgraph of yours, publish it first.`,
      );
    }
    return { name, url: config.subgraphs[name]?.url };
  });
}

/** Given by a server, which then follows the registry. A one-off command gives none, and calls the subgraphs that it hosts. */
interface Listening {
  telemetry: Telemetry;
  /** Addresses from the command line, by subgraph. */
  pinned?: ReadonlyMap<string, string>;
  /** Where this process is a worker. */
  primary?: Primary;
}

/** This process's part of a deployment: the subgraphs that it runs, and the way to those that it does not. */
export class Deployment {
  /** In the order of their creation, so each comes after the peers that it needs. */
  readonly services: Service[] = [];
  readonly directory: SubgraphDirectory;
  readonly registryStore: RegistryStore;
  readonly registryWatcher: RegistryWatcher;
  readonly telemetry: Telemetry;
  readonly primary?: Primary;
  /** The outside subgraphs that only the config named, at the start. */
  unpublished: { name: string; url?: string }[] = [];
  private readonly stateHost: StateHost;
  private engine?: SearchEngine;

  private constructor(
    readonly settings: Settings,
    readonly folder: DataFolder,
    readonly platform: Platform,
    private readonly backends: Backends,
    listening?: Listening,
  ) {
    const { redisUrl, dataFolder, logger } = settings;
    this.telemetry = listening?.telemetry ?? new Telemetry();
    this.primary = listening?.primary;
    this.stateHost = new StateHost(platform.state);
    this.directory = new SubgraphDirectory(platform, listening?.pinned);
    this.registryStore = new RegistryStore(platform.state);
    const copy = redisUrl ? new RegistryCacheFile(dataFolder, `${platform.secret} ${redisUrl}`, logger) : undefined;
    this.registryWatcher = new RegistryWatcher(this.registryStore, logger, copy, Boolean(copy ?? this.primary));
    this.registryWatcher.onChange(() => this.directory.move(addressesIn(this.registryWatcher.contents)));
  }

  /** Runs the subgraphs named in `local`. Throws `FolderInUse` where it needs the data folder and another process has it. */
  static async open(settings: Settings, local: readonly SubgraphName[], listening?: Listening): Promise<Deployment> {
    const { config, logger, env, redisUrl, elasticsearchUrl, dataFolder } = settings;
    const folder = new DataFolder(dataFolder);
    let backends: Backends | undefined;
    let deployment: Deployment | undefined;
    try {
      const secret = secretOf(settings, folder);
      const primary = listening?.primary?.rpc;
      if (!primary && (!redisUrl || (!elasticsearchUrl && local.includes('catalog')))) folder.own();
      backends = await openBackends({ redisUrl, dataFolder, clock: Date.now, logger, primary });
      const { state, jobs } = backends;
      const platform = { config, logger, secret, env, state, jobs, clock: Date.now, isWorker: primary !== undefined };
      deployment = new Deployment(settings, folder, platform, backends, listening);
      if (listening) await deployment.follow();
      await deployment.host(local);
      return deployment;
    } catch (error) {
      // A program that called `startServer` lives on, and may try again.
      await (deployment ?? backends)?.close();
      folder.release();
      throw error;
    }
  }

  adminKey(): string {
    return adminKeyOf(this.settings, this.folder);
  }

  /** All that has records for a backup. */
  get backupSources(): BackupSource[] {
    return [...this.services, registryBackup(this.registryStore)];
  }

  /** It follows the subgraph to wherever it is published. */
  subgraph(name: SubgraphName): Subgraph {
    if (!this.directory.knows(name))
      throw new SetupError(`Say where the ${name} subgraph runs: set subgraphs.${name}.url in the config.`);
    // A published address must not stop the start, since it could then not be rolled back.
    const isHosted = this.services.some(({ subgraph }) => subgraph.name === name);
    if (!isHosted && this.settings.secret === undefined) {
      throw new SetupError(
        `Set STOREWEAVE_SECRET, to the same value here and for the ${name} subgraph: calls to it are signed.`,
      );
    }
    return this.telemetry.watchSubgraph(this.directory.subgraph(name));
  }

  /** Lets a worker write what only this process may. */
  share(worker: Rpc): void {
    this.stateHost.serve(worker);
    serveJobs(worker, this.platform.jobs);
    serveEngine(worker, this.engine);
  }

  async start(): Promise<void> {
    for (const service of this.services) await service.start();
  }

  work(): Promise<void> {
    return this.platform.jobs.work();
  }

  /** Enough to answer reads, for a `start` that must wait. */
  async connect(): Promise<void> {
    for (const service of this.services) await service.connect();
  }

  /** Asks both its own subgraphs and the remote ones, unless told. */
  async ready(only?: 'local' | 'remote'): Promise<void> {
    const parts = [...(only === 'remote' ? [] : this.services), ...(only === 'local' ? [] : [this.directory])];
    await Promise.all(parts.map((part) => part.ready()));
  }

  /** Jobs stop first, since they use all the rest. */
  async close(): Promise<void> {
    await this.platform.jobs.close();
    for (const part of [...this.services.toReversed(), this.registryWatcher, this.directory]) await part.close();
    await this.backends.close();
    this.folder.release();
  }

  private async follow(): Promise<void> {
    await this.registryWatcher.start();
    this.unpublished = unpublishedIn(this.platform.config, addressesIn(this.registryWatcher.contents));
  }

  private async host(local: readonly SubgraphName[]): Promise<void> {
    const { settings, platform } = this;
    const deps = {
      platform,
      peer: (name: SubgraphName) => this.subgraph(name),
      openEngine: async () => (this.engine = await openEngine(settings, platform, this.primary?.rpc)),
    };
    for (const name of SUBGRAPH_NAMES.filter((name) => local.includes(name))) {
      const service = await createService(name, deps);
      this.services.push(service);
      this.directory.host(service.subgraph);
      this.telemetry.metrics?.addSource(name, () => service.gauges?.() ?? []);
    }
  }
}
