import { buildASTSchema, parse } from 'graphql';
import { isDeepStrictEqual } from 'node:util';
import { coalesce, Lazy } from '../platform/async/caching.ts';
import { isShipped } from '../platform/config/subgraphConfig.ts';
import { SetupError } from '../platform/errors.ts';
import type { Platform } from '../platform/Platform.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import type { SubgraphDirectory } from '../platform/subgraph/SubgraphDirectory.ts';
import type { Telemetry } from '../platform/telemetry/Telemetry.ts';
import { type GuardedApis, loadedApis } from './api/GuardedApi.ts';
import { loadApi, openGuardedApi } from './api/openGuardedApi.ts';
import { REGISTRY } from './composition/compose.ts';
import { Composer } from './composition/Composer.ts';
import type { ApiName, Composition } from './composition/Composition.ts';
import { guardAdminFields } from './guards/guardAdminFields.ts';
import type { Introspection } from './registry/Introspection.ts';
import { Registry } from './registry/Registry.ts';
import type { RegistryStore } from './registry/RegistryStore.ts';
import type { RegistryWatcher } from './registry/RegistryWatcher.ts';
import { hostRegistry } from './registry/resolvers.ts';
import type { SearchableReader } from './SearchableReader.ts';
import { UsageStore } from './usage/UsageStore.ts';

interface Parts {
  platform: Omit<Platform, 'jobs'>;
  telemetry: Telemetry;
  directory: SubgraphDirectory;
  registryStore: RegistryStore;
  registryWatcher: RegistryWatcher;
  introspection: Introspection;
  searchableReader: SearchableReader;
  /** Called for each new composition after the first, and for each that fails, with its errors. */
  onComposed?: (errors: readonly string[]) => void;
}

/** A gateway's two APIs, kept up to date with the registry. When composing fails, the last good ones stay in place. */
export class Federation {
  private readonly composer = new Composer();
  private readonly registry: Registry;
  private readonly registrySubgraph: Subgraph;
  private serving?: { apis: GuardedApis; composition: Composition };

  constructor(private readonly parts: Parts) {
    const { platform, registryStore, registryWatcher, introspection, directory, searchableReader } = parts;
    const introspected = () => introspection.subgraphs;
    const usage = async () => {
      for (const [, api] of this.serving ? loadedApis(this.serving.apis) : []) await api.flushUsage();
      return new UsageStore(platform).read();
    };
    const registry = new Registry({ registryStore, composer: this.composer, registryWatcher, introspected, usage });
    this.registry = registry;
    const { clock, secret, logger } = platform;
    this.registrySubgraph = hostRegistry(
      { registry, searchableReader, clock, secret: () => secret, urlOf: ({ name }) => directory.urlOf(name) },
      logger,
    );
  }

  async open(): Promise<GuardedApis> {
    const { registryWatcher, introspection, platform } = this.parts;
    const opened = this.loadInitial();
    const update = coalesce(() => opened.then(() => this.applyLatest()).then(() => this.followSearchable()));
    registryWatcher.onChange(update);
    const apis = await opened;
    await this.followSearchable();
    void introspection.poll(() => update().catch((err: unknown) => platform.logger.error({ err }, 'composing failed')));
    return apis;
  }

  async close(): Promise<void> {
    this.parts.introspection.close();
    await this.parts.searchableReader.close();
    await this.composer.close();
    for (const [, api] of this.serving ? loadedApis(this.serving.apis) : []) await api.close();
  }

  private async loadInitial(): Promise<GuardedApis> {
    const { registryWatcher, introspection, platform, telemetry } = this.parts;
    await introspection.read();
    const { contents } = registryWatcher;
    const composed = await this.registry.compose(contents);
    if ('errors' in composed) this.reportFailure(composed.errors);
    const composition = await this.registry.composition(contents);
    const open = (api: ApiName) =>
      openGuardedApi(
        api,
        composition[api],
        this.subgraphsOf(composition, api),
        platform,
        telemetry,
        composition.cacheHints,
      );
    const apis = { shop: await open('shop'), admin: new Lazy(() => open('admin')) };
    // Only the package's own supergraph is known to load. A fault in another must stop the start.
    if (this.registry.members(contents).some(({ origin }) => origin !== 'PACKAGE')) await apis.admin.get();
    this.serving = { apis, composition };
    this.trustContracts(apis);
    return apis;
  }

  private async applyLatest(): Promise<void> {
    if (!this.serving) return;
    const { registryWatcher, platform, onComposed } = this.parts;
    const { apis, composition: present } = this.serving;
    const { contents } = registryWatcher;
    this.trustContracts(apis);
    const next = await this.registry.compose(contents);
    if ('errors' in next) {
      this.reportFailure(next.errors);
      return;
    }
    if (next.key === present.key) return;
    const load = (api: ApiName) => loadApi(api, next[api], this.subgraphsOf(next, api), platform, next.cacheHints);
    try {
      // Where only admin fields change, shoppers keep their plans.
      const isSame = next.shop === present.shop && isDeepStrictEqual(next.cacheHints, present.cacheHints);
      const shop = isSame ? undefined : await load('shop');
      const admin = await apis.admin.get();
      admin.adopt(await load('admin'));
      if (shop) apis.shop.adopt(shop);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      this.reportFailure([error.message]);
      return;
    }
    this.serving = { apis, composition: next };
    platform.logger.info({ sequence: contents.sequence, composition: next.key }, 'serving a new supergraph');
    onComposed?.([]);
  }

  private async followSearchable(): Promise<void> {
    const { searchableReader, registryWatcher, introspection } = this.parts;
    const members = this.registry.members(registryWatcher.contents);
    await searchableReader.follow(this.serving?.composition.searchable ?? [], members, introspection.awaited);
  }

  private reportFailure(errors: readonly string[]): void {
    this.parts.platform.logger.error({ errors }, 'the subgraphs do not compose, so the last good supergraph is kept');
    this.parts.onComposed?.(errors);
  }

  private trustContracts({ shop }: GuardedApis): void {
    const { contracts, documents } = this.parts.registryWatcher.contents;
    const forShop = contracts.filter(({ target }) => target === 'shop');
    shop.documentStore.trust(forShop.flatMap(({ digest }) => Object.entries(documents[digest] ?? {})));
  }

  private subgraphsOf({ permissions, admin }: Composition, api: ApiName): Subgraph[] {
    const { directory, telemetry } = this.parts;
    let schema;
    const subgraphs = [];
    for (const [name, rules] of Object.entries(permissions)) {
      const subgraph = name === REGISTRY ? this.registrySubgraph : telemetry.watchSubgraph(directory.subgraph(name));
      if (api === 'shop' || name === REGISTRY || isShipped(name) || Object.keys(rules).length === 0) {
        subgraphs.push(subgraph);
      } else {
        schema ??= buildASTSchema(parse(admin, { noLocation: true }), { assumeValid: true });
        subgraphs.push(guardAdminFields(subgraph, rules, schema));
      }
    }
    return subgraphs;
  }
}
