import { foreignSubgraphs } from '../../gateway/foreignSubgraphs.ts';
import { mountSupergraph, SupergraphFile } from '../../gateway/mountSupergraph.ts';
import { openState } from '../../platform/openBackends.ts';
import { SqliteState } from '../../platform/state/sqlite/SqliteState.ts';
import type { RemoteSubgraph } from '../../platform/subgraph/remote/RemoteSubgraph.ts';
import { Telemetry } from '../../platform/telemetry/Telemetry.ts';
import { type ListenOptions, runListener } from '../deployment/runListener.ts';
import type { Settings } from '../settings.ts';
import { say } from '../terminal.ts';

export interface GatewayOptions extends ListenOptions {
  supergraph?: string;
}

/** The gateway alone: over Storeweave's own subgraphs, or over those of any supergraph. */
export async function gateway(settings: Settings, options: GatewayOptions, stop: AbortSignal): Promise<void> {
  if (options.supergraph !== undefined) return overSupergraph(settings, options.supergraph, options, stop);
  // Loaded here, since a gateway over a supergraph needs none of the subgraphs' code.
  const { Deployment } = await import('../deployment/Deployment.ts');
  const { runGateway } = await import('../deployment/runGateway.ts');
  const telemetry = await Telemetry.open(settings, 'storeweave-gateway');
  return runGateway(await Deployment.open(settings, [], { telemetry }), { ...options, jobs: false }, stop);
}

async function overSupergraph(
  settings: Settings,
  path: string,
  options: ListenOptions,
  stop: AbortSignal,
): Promise<void> {
  const { config, logger, env, redisUrl, adminKey } = settings;
  const file = new SupergraphFile(path, logger);
  const supergraphSdl = await file.read();
  // One that a later supergraph drops stays open, for the subscriptions that still use it.
  const remotes = new Map<string, RemoteSubgraph>();
  const first = foreignSubgraphs(supergraphSdl, config, logger, remotes);
  const telemetry = await Telemetry.open(settings, 'storeweave-gateway');
  const watched = (all: RemoteSubgraph[]) => all.map((remote) => telemetry.watchSubgraph(remote));
  const clock = Date.now;
  // It keeps nothing that must outlast it, so it needs no data folder.
  const state = redisUrl ? await openState({ ...settings, clock }) : new SqliteState(':memory:', clock, logger);
  const platform = { config, logger, env, state, clock };
  const parts = {
    settings,
    telemetry,
    async close() {
      for (const part of [...remotes.values(), state]) await part.close();
    },
  };
  await runListener(parts, options, stop, {
    async mount(server) {
      const mounted = await mountSupergraph(server, {
        platform,
        supergraphSdl,
        subgraphs: watched(first),
        telemetry,
        adminKey,
      });
      const load = (sdl: string) => mounted.load(sdl, watched(foreignSubgraphs(sdl, config, logger, remotes)));
      void file.follow(supergraphSdl, load, stop);
    },
    greet: (url) => say(`The gateway is ready at ${url}/graphql`),
  });
}
