import { Composer } from '../../gateway/composition/Composer.ts';
import type { Member } from '../../gateway/registry/members.ts';
import { Registry } from '../../gateway/registry/Registry.ts';
import { RegistryStore } from '../../gateway/registry/RegistryStore.ts';
import { hostRegistry } from '../../gateway/registry/resolvers.ts';
import { UsageStore } from '../../gateway/usage/UsageStore.ts';
import { openState } from '../../platform/openBackends.ts';
import { SqliteState } from '../../platform/state/sqlite/SqliteState.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import type { Settings } from '../settings.ts';

/** Runs the registry's API in this process. In a file of its own, so that a command which asks a gateway does not load it. */
export async function withLocalRegistry<T>(
  settings: Settings,
  { shipped, secret }: { shipped: boolean; secret: () => string },
  work: (registry: Subgraph) => Promise<T>,
): Promise<T> {
  const { config, logger } = settings;
  const clock = Date.now;
  const state = shipped ? new SqliteState(':memory:', clock, logger) : await openState({ ...settings, clock });
  const composer = new Composer();
  const usage = () => new UsageStore({ state, clock }).read();
  const registry = new Registry({ registryStore: new RegistryStore(state), composer, usage });
  const urlOf = ({ name, published }: Member) => published?.url ?? config.subgraphs[name]?.url;
  try {
    return await work(hostRegistry({ registry, clock, secret, urlOf }, logger));
  } finally {
    await composer.close();
    await state.close();
  }
}
