import { join } from 'node:path';
import type { SubgraphName } from '../../platform/config/subgraphConfig.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { Rpc } from '../../platform/Rpc.ts';
import type { Service, Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { createAvailability } from '../../subgraphs/availability/createAvailability.ts';
import type { HoursWorker } from '../../subgraphs/availability/hours/HoursWorker.ts';
import { createCatalog } from '../../subgraphs/catalog/createCatalog.ts';
import type { SearchEngine } from '../../subgraphs/catalog/engine/SearchEngine.ts';
import type { Owner } from '../../subgraphs/catalog/engine/sqlite/FileOwner.ts';
import { SqliteEngine } from '../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { createCheckout } from '../../subgraphs/checkout/createCheckout.ts';
import { createVerification } from '../../subgraphs/verification/createVerification.ts';
import type { Settings } from '../settings.ts';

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
export async function openEngine(
  { elasticsearchUrl, dataFolder }: Settings,
  platform: Platform,
  primary?: Rpc,
): Promise<SearchEngine> {
  if (elasticsearchUrl) return openElasticsearch(elasticsearchUrl, platform);
  const call = primary?.client<EngineWrites>('engine');
  const owner: Owner | undefined = call && {
    write: (changes) => call('write', changes),
    putEntries: (kind, entries) => call('putEntries', kind, entries),
    sweep: () => call('sweep'),
    keep: (snapshot) => call('keep', snapshot),
  };
  return new SqliteEngine(join(dataFolder, 'catalog.db'), platform.clock, { owner });
}

/** The primary's side of that. */
export function serveEngine(worker: Rpc, engine?: SearchEngine): void {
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
