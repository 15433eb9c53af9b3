import { randomUUID } from 'node:crypto';
import { openGuardedApi } from '../../gateway/api/openGuardedApi.ts';
import { composeShipped } from '../../gateway/composition/compose.ts';
import { Composer } from '../../gateway/composition/Composer.ts';
import { Registry } from '../../gateway/registry/Registry.ts';
import { RegistryStore } from '../../gateway/registry/RegistryStore.ts';
import { hostRegistry } from '../../gateway/registry/resolvers.ts';
import { Lazy } from '../../platform/async/caching.ts';

/** Both APIs over some of the package's subgraphs, for good: they do not follow what is published, as a `Federation` does. */
export async function openFixedApis(given, platform) {
  const composition = composeShipped(given.map(({ name }) => name));
  const registry = new Registry({
    registryStore: new RegistryStore(platform.state),
    composer: new Composer(),
    usage: async () => [],
  });
  const parts = { registry, clock: Date.now, secret: randomUUID, urlOf: () => undefined };
  const subgraphs = [...given, hostRegistry(parts, platform.logger)];
  const open = (api) => openGuardedApi(api, composition[api], subgraphs, platform, undefined, {});
  return { shop: await open('shop'), admin: new Lazy(() => open('admin')) };
}
