import type { FastifyInstance } from 'fastify';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SetupError } from '../platform/errors.ts';
import type { Logger } from '../platform/logger.ts';
import type { Platform } from '../platform/Platform.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import type { Telemetry } from '../platform/telemetry/Telemetry.ts';
import { SECOND } from '../platform/time.ts';
import { loadApi, openGuardedApi } from './api/openGuardedApi.ts';
import { AdminKeys, KeyAttempts } from './callers/AdminKeys.ts';
import { Callers } from './callers/Callers.ts';
import { authenticators } from './callers/jwt.ts';
import { type Gateway, gaugesOf } from './Gateway.ts';
import { AuthHooks } from './http/admission.ts';
import { shopRoutes } from './routes/graphqlRoutes.ts';
import { purgeRoute, usageRoute } from './routes/operatorRoutes.ts';

interface Options {
  platform: Pick<Platform, 'config' | 'state' | 'clock' | 'logger' | 'env'>;
  /** With the config's `adminKeys`, it may purge the cache, and see query plans and the fields in use. */
  adminKey?: string;
  supergraphSdl: string;
  subgraphs: readonly Subgraph[];
  telemetry?: Telemetry;
}

interface SupergraphGateway extends Gateway {
  /** Serves another supergraph from now on. Where it throws, the present one stays. */
  load(supergraphSdl: string, subgraphs: readonly Subgraph[]): Promise<void>;
}

/** Adds anyone's supergraph at /graphql, behind the shop API's guards. It has no channels and no admin API. */
export async function mountSupergraph(server: FastifyInstance, options: Options): Promise<SupergraphGateway> {
  const { platform, supergraphSdl, subgraphs, telemetry, adminKey } = options;
  const keyAttempts = new KeyAttempts(new AdminKeys(adminKey, undefined, platform), platform.state, platform.clock);
  const shop = await openGuardedApi('shop', supergraphSdl, subgraphs, platform, telemetry);
  server.addHook('onClose', () => shop.close());
  const callers = new Callers({ rateLimit: shop.rateLimit, keyAttempts, authenticators: authenticators(platform) });
  const operators = AuthHooks.forOperators(callers);
  purgeRoute(server, shop, operators);
  usageRoute(server, platform, { shop }, operators);
  const subscriptions = await shopRoutes(server, { platform, shop, callers, examples: false });
  const gateway = { apis: { shop }, callers, subscriptions };
  telemetry?.metrics?.addSource('gateway', () => gaugesOf(gateway));
  return { ...gateway, load: async (sdl, next) => shop.adopt(await loadApi('shop', sdl, next, platform)) };
}

const SUPERGRAPH_POLL = SECOND;

/** The file that `--supergraph` names. */
export class SupergraphFile {
  constructor(
    private readonly path: string,
    private readonly logger: Logger,
  ) {}

  /** Throws `SetupError`. */
  async read(): Promise<string> {
    const sdl = await readFile(this.path, 'utf8').catch((cause: unknown) => {
      throw new SetupError(`The supergraph ${this.path} cannot be read: ${messageOf(cause)}`, { cause });
    });
    if (sdl.includes('specs.apollo.dev/join/')) return sdl;
    throw new SetupError(
      `${this.path} is not a supergraph. It must be what composition writes, as \`rover supergraph compose\` does, and not the schema of a subgraph or of the API.`,
    );
  }

  /**
   * Gives each new content to `load`, until `stop`. The start of a supergraph can be a valid one, so a content must be the
   * same at two readings in a row. The file is read and not watched, which also sees a swapped link or a network disk.
   */
  async follow(served: string, load: (sdl: string) => Promise<void>, stop: AbortSignal): Promise<void> {
    let [previous, tried] = [served, served];
    while (await sleep(SUPERGRAPH_POLL, true, { signal: stop, ref: false }).catch(() => false)) {
      const reading = this.read();
      const outcome = await reading.catch(messageOf);
      const isNew = outcome === previous && outcome !== tried;
      previous = outcome;
      if (!isNew) continue;
      tried = outcome;
      try {
        await load(await reading);
        this.logger.info({ file: this.path }, 'serving a new supergraph');
      } catch (error) {
        const details = error instanceof SetupError ? { reason: error.message } : { err: error };
        this.logger.error(
          { file: this.path, ...details },
          'the supergraph cannot be used, so the last good one is kept',
        );
      }
    }
  }
}
