import { mapInTurns } from '../../../../platform/async/batches.ts';
import type { ElasticsearchSettings } from '../../../../platform/config/catalogConfig.ts';
import type { Logger } from '../../../../platform/logger.ts';
import type { State } from '../../../../platform/state/State.ts';
import { type Clock, MINUTE, SECOND } from '../../../../platform/time.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { WordPattern } from '../../model/spelling.ts';
import type { Condition, Term } from '../../model/Term.ts';
import { onAnySnapshot } from '../reads.ts';
import type {
  Change,
  ExactLookup,
  Filter,
  IdRange,
  Kind,
  Scan,
  ScanRequest,
  Scope,
  SearchEngine,
  Tally,
  Wanted,
} from '../SearchEngine.ts';
import type { VectorIndex } from '../VectorIndex.ts';
import { versionClock } from './bulk.ts';
import { clientOptions, Cluster, type Environment } from './Cluster.ts';
import { ClusterError, isIndexMissing, portError, setupFault } from './ClusterError.ts';
import { ClusterSearcher } from './ClusterSearcher.ts';
import { ClusterVectors } from './ClusterVectors.ts';
import { Entries } from './Entries.ts';
import { Indices } from './Indices.ts';
import { PointsInTime } from './PointsInTime.ts';
import { Products } from './Products.ts';
import { type Reindexed, Reindexer } from './Reindexer.ts';
import { Snapshots } from './Snapshots.ts';
import { SortSamples } from './SortSamples.ts';
import { findTags } from './tally.ts';
import { count, countByScore, findWords } from './vocabulary.ts';

/** Most of it is the search server's, which the budget also protects. */
const TALLY_WORK = 5000;
const LOOKUP_WORK = 1000;

export interface ElasticsearchEngineOptions {
  /** One node or several with commas between them. It may carry a user and password. */
  url: string;
  settings: ElasticsearchSettings;
  state: State;
  clock: Clock;
  logger: Logger;
  /** Where ELASTICSEARCH_API_KEY and ELASTICSEARCH_CA_FILE are looked for. The process's by default. */
  env?: Environment;
}

/** The catalog in Elasticsearch or OpenSearch. docs/architecture.md says how it works. */
export class ElasticsearchEngine implements SearchEngine {
  readonly snapshotLag = 2 * SECOND;
  private readonly settings;
  private readonly logger;
  private readonly cluster;
  private readonly indices;
  private readonly products;
  private readonly directory;
  private readonly reindexer;
  private readonly snapshots;
  private readonly searcher;
  private repair?: Promise<void>;

  constructor({ url, settings, state, clock, logger, env = process.env }: ElasticsearchEngineOptions) {
    const cluster = new Cluster(clientOptions(url, settings, env), settings.requestTimeoutMs);
    const indices = new Indices(cluster, settings);
    const nextVersion = versionClock(clock);
    this.settings = settings;
    this.logger = logger;
    this.cluster = cluster;
    this.indices = indices;
    this.products = new Products(cluster, indices, clock, nextVersion);
    this.directory = new Entries(cluster, indices.directory, nextVersion);
    this.reindexer = new Reindexer(cluster, indices, this.products, clock, logger);
    this.snapshots = new Snapshots(
      state.space(`catalog-snapshots-${settings.indexPrefix}`),
      new PointsInTime(cluster, indices.products, logger),
      { count: settings.maxSnapshots, ageMs: settings.maxSnapshotAgeMinutes * MINUTE },
      clock,
      logger,
    );
    this.searcher = new ClusterSearcher(cluster, this.snapshots, new SortSamples(clock, logger), settings);
  }

  /** Throws `SetupError` for what only the operator can fix. After `Unavailable` it can be called again. */
  async start(): Promise<void> {
    try {
      const { product, version } = await this.cluster.dialect();
      await this.indices.ensure();
      this.logger.info({ product, version, indexPrefix: this.settings.indexPrefix }, 'Connected to the search engine');
    } catch (error) {
      throw error instanceof ClusterError ? (setupFault(error) ?? portError(error)) : error;
    }
  }

  records(ids: readonly string[], kind?: Kind): Promise<(string | null)[]> {
    return this.guard(() => this.products.records(ids, kind));
  }

  productIds(range: IdRange & { storeId?: string }): Promise<string[]> {
    return this.guard(() => this.products.productIds(range));
  }

  taggedIds(range: IdRange & { tags: readonly string[] }): Promise<string[]> {
    return this.guard(() => this.products.taggedIds(range));
  }

  merchantIds(range: IdRange & { prefix?: string }): Promise<string[]> {
    return this.guard(() => this.products.merchantIds(range));
  }

  findExact(lookup: ExactLookup): Promise<string[]> {
    return this.guard(() => this.products.findExact(lookup));
  }

  async write(changes: Iterable<Change>): Promise<void> {
    // A generator gives them only once, and `guard` may try twice.
    const all = await mapInTurns(changes, (change) => change);
    return this.guard(() => this.products.write(all));
  }

  entries(kind: string, ids: readonly string[]): Promise<(string | null)[]> {
    return this.guard(() => this.directory.read(kind, ids));
  }

  async *allEntries(kind: string): AsyncIterable<[id: string, value: string]> {
    await this.guard(() => this.probe(this.indices.directory));
    try {
      yield* this.directory.readAll(kind);
    } catch (error) {
      throw portError(error);
    }
  }

  putEntries(kind: string, entries: readonly (readonly [id: string, value: string])[]): Promise<void> {
    return this.guard(() => this.directory.write(kind, entries));
  }

  snapshot(): Promise<string> {
    return this.guard(() => this.snapshots.current());
  }

  scan(request: ScanRequest): Promise<Scan> {
    return this.guard(() => this.searcher.scan(request));
  }

  async tally(snapshot: string, filter: Filter, wanted: Wanted, budget?: WorkBudget): Promise<Tally> {
    await budget?.afterStep(TALLY_WORK);
    return this.guard(() => this.searcher.tally(snapshot, filter, wanted));
  }

  async count(snapshot: string, scope: Scope, conditions: readonly Condition[], budget?: WorkBudget) {
    await budget?.afterStep(LOOKUP_WORK);
    return this.guard(() =>
      this.searcher.search(snapshot, scope, (view, tools) => count(view, scope, conditions, tools)),
    );
  }

  async countByScore(snapshot: string, scope: Scope, term: Term, budget?: WorkBudget) {
    await budget?.afterStep(TALLY_WORK);
    return this.guard(() =>
      this.searcher.search(snapshot, scope, (view, tools) => countByScore(view, scope, term, tools)),
    );
  }

  async words(snapshot: string, pattern: WordPattern, budget?: WorkBudget): Promise<string[]> {
    await budget?.afterStep(LOOKUP_WORK);
    return this.guard(() => this.snapshots.read(snapshot, (view) => findWords(view, pattern)));
  }

  tagsInUse(tags: readonly string[], among?: readonly string[]): Promise<Set<string>> {
    return onAnySnapshot(this, (snapshot) =>
      this.guard(() => this.snapshots.read(snapshot, (view) => findTags(view, tags, among))),
    );
  }

  openVectors(): Promise<VectorIndex> {
    return Promise.resolve(new ClusterVectors(this.cluster, this.settings));
  }

  /** Also deletes the index that a reindex left behind, once no snapshot reads it. */
  sweep(): Promise<void> {
    return this.guard(async () => this.reindexer.tidy(await this.snapshots.sweep()));
  }

  /**
   * Moves the products to a new index with today's mappings and shard count, while all instances read and write.
   * Safe to run again after a failure or a kill.
   */
  async reindex(): Promise<Reindexed> {
    const done = await this.reindexer.run().catch((error: unknown) => {
      throw portError(error);
    });
    await this.sweep().catch((error: unknown) => this.logger.warn({ err: error }, 'The old index stays for now'));
    return done;
  }

  async ping(): Promise<void> {
    await this.guard(() => this.probe(this.indices.products, this.indices.directory));
  }

  async close(): Promise<void> {
    await this.snapshots.close();
    await this.cluster.close();
  }

  private probe(...index: string[]) {
    return this.cluster.search({ index, size: 0, terminate_after: 1 });
  }

  /** Makes the indices anew where they have been wiped, and translates failures with `portError`. */
  private async guard<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work().catch(async (error: unknown) => {
        if (!isIndexMissing(error)) throw error;
        if (!this.repair) this.logger.warn({ err: error }, 'An index is missing, and is being made anew');
        await (this.repair ??= this.indices.ensure().finally(() => (this.repair = undefined)));
        return work();
      });
    } catch (error) {
      throw portError(error);
    }
  }
}
