import type { Config } from '../../platform/config/configSchema.ts';
import { isShipped } from '../../platform/config/subgraphConfig.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { Telemetry } from '../../platform/telemetry/Telemetry.ts';
import { trustedAgentTexts } from '../agents/askShop.ts';
import { hintsInSupergraph } from '../cache/declaredHints.ts';
import { SubgraphCache } from '../cache/SubgraphCache.ts';
import { REGISTRY } from '../composition/compose.ts';
import type { ApiName, Composition } from '../composition/Composition.ts';
import { Documents } from '../documents/Documents.ts';
import { DocumentStore } from '../documents/DocumentStore.ts';
import { createExecutor } from '../execution/createExecutor.ts';
import { yieldToRequests } from '../execution/Plans.ts';
import { RateLimit } from '../guards/RateLimit.ts';
import { storefrontManifests } from '../pages.ts';
import { Annotations } from '../supergraph.ts';
import { UsageCounter } from '../usage/UsageCounter.ts';
import { GuardedApi, type Loaded, servedSchemaOf } from './GuardedApi.ts';

type Needs = Pick<Platform, 'config' | 'state' | 'clock' | 'logger'>;

/** Close it after use. */
export async function openGuardedApi(
  api: ApiName,
  supergraphSdl: string,
  subgraphs: readonly Subgraph[],
  platform: Needs,
  telemetry = new Telemetry(),
  cacheHints?: Composition['cacheHints'],
): Promise<GuardedApi> {
  const config = configOf(api, platform.config);
  const documentStore =
    api === 'shop'
      ? new DocumentStore(config, platform, storefrontManifests(config), trustedAgentTexts(config))
      : new DocumentStore(config, platform);
  const rateLimit = new RateLimit(platform.state, config.limits, platform.clock);
  const loaded = await loadApi(api, supergraphSdl, subgraphs, platform, cacheHints);
  const usage = new UsageCounter(api, platform);
  const plugins = config.plugins.length > 0 ? await startPlugins(config, loaded, platform) : undefined;
  return new GuardedApi({ api, documentStore, limits: config.limits, rateLimit, telemetry, usage, plugins }, loaded);
}

async function startPlugins({ plugins }: Config, loaded: Loaded, { logger }: Needs) {
  const { PluginPipeline } = await import('../../platform/plugins/PluginPipeline.ts');
  return PluginPipeline.start(plugins, servedSchemaOf(loaded), logger);
}

/** For `GuardedApi.adopt`. It works in steps, between which requests are served. Only our own compositions have `cacheHints`. */
export async function loadApi(
  api: ApiName,
  supergraphSdl: string,
  subgraphs: readonly Subgraph[],
  platform: Needs,
  cacheHints?: Composition['cacheHints'],
): Promise<Loaded> {
  const config = configOf(api, platform.config);
  await yieldToRequests();
  const annotations = new Annotations(supergraphSdl);
  // Operators always get fresh answers.
  const cache = api === 'shop' ? new SubgraphCache(supergraphSdl, annotations, platform) : undefined;
  const composed = cacheHints ? {} : hintsInSupergraph(annotations);
  const cached = subgraphs.map((subgraph) => {
    const { name } = subgraph;
    const hints = cacheHints?.[name];
    // Storeweave's own subgraphs send no Cache-Control.
    const isSilent = cacheHints && !hints && (isShipped(name) || name === REGISTRY);
    return cache && !isSilent ? cache.wrap(subgraph, hints ?? composed) : subgraph;
  });
  const executor = await createExecutor({
    supergraphSdl,
    subgraphs: cached,
    config,
    logger: platform.logger,
    annotations,
    isValid: cacheHints !== undefined,
  });
  await yieldToRequests();
  return {
    supergraphSdl,
    executor,
    cache,
    documents: new Documents(executor.schema, annotations, config.limits, config.introspection),
  };
}

const configOf = (api: ApiName, config: Config) => (api === 'admin' ? forOperators(config) : config);

/** They write their own operations and send large batches, which the size of the body bounds. */
function forOperators(config: Config): Config {
  return {
    ...config,
    introspection: true,
    trustedDocuments: undefined,
    // A plugin is started once, for one schema.
    plugins: [],
    limits: {
      ...config.limits,
      requestsPerMinute: false,
      cost: false,
      documentCharacters: Infinity,
      variableValues: Infinity,
    },
  };
}
