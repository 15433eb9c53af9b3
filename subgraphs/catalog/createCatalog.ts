import { Cached } from '../../platform/async/caching.ts';
import { isOutage } from '../../platform/errors.ts';
import { Events } from '../../platform/events/Events.ts';
import type { Platform } from '../../platform/Platform.ts';
import { Records } from '../../platform/records/Records.ts';
import { StoredFormat } from '../../platform/state/StoredFormat.ts';
import { hostSubgraph } from '../../platform/subgraph/host/hostSubgraph.ts';
import { DateTime, mergeResolvers, Money } from '../../platform/subgraph/resolvers.ts';
import type { Service, Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { SECOND } from '../../platform/time.ts';
import { createContext } from './context.ts';
import { Directory } from './directory/Directory.ts';
import type { SearchEngine } from './engine/SearchEngine.ts';
import { FlagMirror } from './flags/FlagMirror.ts';
import { Numbering } from './flags/Numbering.ts';
import { Recovery } from './flags/Recovery.ts';
import { Merchandising } from './merchandising/Merchandising.ts';
import { SearchTerms } from './merchandising/SearchTerms.ts';
import { IndexingConfig } from './model/IndexingConfig.ts';
import { collectionResolvers } from './resolvers/collections.ts';
import { cursorSearchResolvers } from './resolvers/cursorSearch.ts';
import { facetResolvers } from './resolvers/facets.ts';
import { merchandisingResolvers } from './resolvers/merchandising.ts';
import { merchantAdminResolvers, merchantResolvers } from './resolvers/merchants.ts';
import {
  ageRulesCopyResolvers,
  membershipResolvers,
  offerResolvers,
  popularityResolvers,
  searchableResolvers,
} from './resolvers/peers.ts';
import { productAdminResolvers } from './resolvers/productAdmin.ts';
import { alternativeResolvers, productResolvers } from './resolvers/products.ts';
import { relayResolvers } from './resolvers/relay.ts';
import { refinementResolvers, searchResolvers, termResolvers } from './resolvers/search.ts';
import { channelResolvers, keyResolvers } from './resolvers/settings.ts';
import { sourceResolvers, storeResolvers } from './resolvers/stores.ts';
import { syncResolvers, webhookResolvers } from './resolvers/sync.ts';
import { Comparison } from './search/Comparison.ts';
import { Cursors } from './search/Cursors.ts';
import { Pager } from './search/Pager.ts';
import { Interpreter } from './semantic/intent/Interpreter.ts';
import { createVectors } from './semantic/vectors/createVectors.ts';
import { Settings } from './settings/Settings.ts';
import { createSync } from './sync/createSync.ts';
import { backupCatalog, checkCatalogBackup, isCatalogEmpty, restoreCatalog } from './write/backup.ts';
import { Journal } from './write/Journal.ts';
import { Loader } from './write/Loader.ts';
import { PriceUpkeep } from './write/PriceUpkeep.ts';
import { SearchableBacklog } from './write/SearchableBacklog.ts';
import { SearchableValues } from './write/SearchableValues.ts';
import { SharedIndexingConfig } from './write/SharedIndexingConfig.ts';
import { Writer } from './write/Writer.ts';

/** Of the catalog's records in the state. Format 1 left no mark. */
const FORMAT = new StoredFormat('catalog', 2);

const UPKEEP_INTERVAL = 15 * SECOND;

interface Dependencies {
  engine: SearchEngine;
  availability: Subgraph;
  scanBudgetMs?: number;
}

export function createCatalog(platform: Platform, { engine, availability, scanBudgetMs }: Dependencies): Service {
  const { config, clock, jobs, logger, secret, state } = platform;
  const space = state.space('catalog');
  // Searches read by this process's own config, and writes go by the one that all instances share.
  const indexing = new IndexingConfig(config);
  const sharedIndexing = new SharedIndexingConfig(engine, indexing);
  const records = new Records(space, clock);
  const settings = new Settings(records, engine, platform);
  const directory = new Directory(engine, platform, settings.collections);
  const merchandising = new Merchandising(settings, platform);
  const searchTerms = new SearchTerms(platform);
  const numbering = new Numbering(engine, availability, platform);

  const pager = new Pager({
    engine,
    indexing,
    clock,
    scanBudgetMs,
    merchandising,
    flags: new FlagMirror(availability, numbering),
    comparison: new Comparison(engine, directory, indexing.rates),
    cursors: new Cursors(secret),
  });
  const vectors = createVectors(platform, engine, pager);
  const interpreter = new Interpreter(platform, { engine, directory, rates: indexing.rates });
  const searches = {
    pager,
    interpreter,
    ranker: vectors.ranker,
    lists: vectors.lists,
    state,
    secret,
    limits: config.limits,
  };

  const recovery = new Recovery(engine, availability, numbering, logger);
  const events = new Events(platform);
  const journal = new Journal(records);
  const migrated = new Cached(() => FORMAT.claim(space, migrate), Infinity, clock);
  const backlog = new SearchableBacklog(records, engine);
  const writer = new Writer({
    engine,
    availability,
    numbering,
    directory,
    sharedIndexing,
    journal,
    space,
    clock,
    events,
    async onWritten(ids) {
      await Promise.all([vectors.onWritten(ids), recovery.saveIfNumbered()]);
    },
    onUpdated: (ids) => backlog.addChanged(ids),
    expected: () => migrated.get().then(() => numbering.verify()),
  });
  const priceUpkeep = new PriceUpkeep({ engine, availability, writer, space, jobs, clock });
  const syncSpace = state.space('catalog.sync');
  const loader = new Loader({ writer, engine, directory, space: syncSpace });
  const sync = createSync({
    platform,
    space: syncSpace,
    loader,
    availability,
    entries: engine,
    connected: settings.sources,
  });
  const { sources, health } = sync;
  const backups = { engine, settings, directory, numbering, sharedIndexing };

  const resolvers = mergeResolvers([
    searchResolvers({ searches, engine, directory, health }),
    refinementResolvers,
    termResolvers,
    facetResolvers(directory),
    cursorSearchResolvers(pager),
    merchandisingResolvers({ merchandising, searchTerms, channels: settings.channels, directory }),
    productResolvers(engine),
    alternativeResolvers(pager),
    productAdminResolvers({ engine, writer, recovery, loader, sources, health, settings }),
    merchantResolvers({ engine, searches }),
    merchantAdminResolvers({ engine, writer }),
    collectionResolvers(directory),
    relayResolvers({ engine, searches }),
    channelResolvers(settings.channels),
    keyResolvers(settings.adminKeys, platform),
    storeResolvers(directory),
    sourceResolvers(sync),
    syncResolvers(sync),
    webhookResolvers(sync),
    membershipResolvers(engine),
    ageRulesCopyResolvers(engine),
    offerResolvers,
    searchableResolvers(new SearchableValues({ engine, directory, writer, backlog, space, jobs })),
    popularityResolvers({ engine, channels: settings.channels, writer, config }),
  ]);
  const contextDeps = { engine, directory, indexing, sources, searchTerms, config, logger, clock };

  jobs.handle('catalog.sweep', (_, signal) => engine.sweep(signal));
  jobs.handle('catalog.recover', async () => {
    await migrated.get();
    await settings.synchronizeIfBehind();
    await recovery.save();
    await writer.recover();
  });
  jobs.handle('catalog.rewrite', (_, signal) => sharedIndexing.apply(() => writer.rewriteAll(signal)));

  async function migrate(): Promise<void> {
    await journal.migrate();
    await sync.migrate((await directory.stores.get()).keys());
  }

  async function connect() {
    await engine.start();
    await migrated.get().catch(unlessOutage);
  }

  return {
    subgraph: hostSubgraph({
      name: 'catalog',
      resolvers: { DateTime, Money, ...resolvers },
      createContext: (caller, budget) => createContext(contextDeps, caller, budget),
      logger,
    }),
    connect: () => connect().then(() => sync.connect()),
    async start() {
      await connect();
      await settings.synchronize().catch(unlessOutage);
      await settings.channels.configure(new Map(config.channels.map((channel) => [channel.id, channel])));
      await Promise.all([directory.start(), numbering.start(), recovery.start(state), sharedIndexing.publish()]);
      for (const job of ['catalog.sweep', 'catalog.recover', 'catalog.rewrite'])
        await jobs.repeat(job, UPKEEP_INTERVAL);
      await merchandising.start();
      searchTerms.start();
      await priceUpkeep.start();
      await vectors.start();
      await events.start();
      await sync.start();
    },
    async ready() {
      await Promise.all([engine.ping(), state.ping()]);
      await numbering.verifyEngine(await numbering.verify());
    },
    gauges: () => sync.gauges(),
    backup: () => backupCatalog(backups),
    isEmpty: () => isCatalogEmpty(backups),
    checkBackup: checkCatalogBackup,
    restore: (entries) => restoreCatalog(backups, entries),
    async close() {
      await searchTerms.close();
      await sync.close();
      await recovery.close();
      await vectors.close();
      await engine.close();
    },
  };
}

/** The catalog starts and searches while the state is down. The `catalog.recover` job makes up for what is skipped. */
function unlessOutage(error: unknown): void {
  if (!isOutage(error)) throw error;
}
