import { settingsOf, SUBGRAPH_NAMES, type SubgraphName } from '../../platform/config/subgraphConfig.ts';
import { SetupError } from '../../platform/errors.ts';
import { listOf } from '../../platform/messages.ts';
import { subgraphRoute } from '../../platform/subgraph/host/subgraphRoute.ts';
import { Telemetry } from '../../platform/telemetry/Telemetry.ts';
import { Deployment } from '../deployment/Deployment.ts';
import { type ListenOptions, runListener } from '../deployment/runListener.ts';
import type { Settings } from '../settings.ts';
import { say } from '../terminal.ts';

export async function subgraph(
  settings: Settings,
  name: SubgraphName,
  options: ListenOptions,
  stop: AbortSignal,
): Promise<void> {
  const { secret, logger, config } = settings;
  const { plugins } = settingsOf(config, name);
  if (secret === undefined)
    throw new SetupError('Set STOREWEAVE_SECRET, to the same value here and for the gateway: its calls are signed.');
  const telemetry = await Telemetry.open(settings, `storeweave-${name}`);
  const deployment = await Deployment.open(settings, [name], { telemetry });
  await runListener(deployment, options, stop, {
    // It serves the local subgraph, even if the registry has published another address under that name.
    mount(server) {
      for (const service of deployment.services)
        subgraphRoute(server, telemetry.watchSubgraph(service.subgraph), { secret, logger, plugins });
    },
    greet: (url) => say(`The ${name} subgraph is ready at ${url}/graphql`),
  });
}

/** Runs jobs, and listens only for /health and /ready. */
export async function worker(settings: Settings, options: ListenOptions, stop: AbortSignal): Promise<void> {
  if (!settings.redisUrl)
    throw new SetupError('A worker needs REDIS_URL. Without Redis, `storeweave serve` runs the jobs itself.');
  const subgraphs = workableSubgraphs(settings);
  const telemetry = await Telemetry.open(settings, 'storeweave-worker');
  await runListener(await Deployment.open(settings, subgraphs, { telemetry }), options, stop, {
    greet: (url) => say(`The worker is taking the jobs of ${listOf(subgraphs)}. Its health is at ${url}/health`),
  });
}

/** An embedded catalog's jobs run only in the process that owns its file, and those of its callers only where it is in reach. */
function workableSubgraphs({ config, elasticsearchUrl }: Settings): readonly SubgraphName[] {
  if (elasticsearchUrl) return SUBGRAPH_NAMES;
  return config.subgraphs.catalog?.url ? SUBGRAPH_NAMES.filter((name) => name !== 'catalog') : ['availability'];
}
