import { afterEach } from '@jest/globals';
import { randomUUID } from 'node:crypto';
import { createService } from '../../cli/deployment/Deployment.ts';
import { importRoute } from '../../cli/importRoute.ts';
import { mountGateway } from '../../gateway/mountGateway.ts';
import { configSchema } from '../../platform/config/configSchema.ts';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { createHttpServer } from '../../platform/http/server.ts';
import { SqliteJobs } from '../../platform/jobs/SqliteJobs.ts';
import { createLogger } from '../../platform/logger.ts';
import { SqliteState } from '../../platform/state/sqlite/SqliteState.ts';
import { SqliteEngine } from '../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { Client } from './Client.ts';
import { openFixedApis } from './openFixedApis.ts';
import { sharedHoursWorker } from './sharedHoursWorker.ts';

const ADMIN_KEY = 'key-of-the-tests';
/** A Monday. */
export const NOON = Date.parse('2030-06-03T12:00:00Z');

/** Outlives the suite, so that a worker loads the supergraphs once. */
const worker = (globalThis.shopsOfWorker ??= { shops: new Map(), apis: undefined });
const { shops } = worker;

const subgraphsOf = (shopOf) =>
  SUBGRAPH_NAMES.map((name) => ({
    name,
    execute: (request, caller) => shopOf(caller)[name].subgraph.execute(request, caller),
    subscribe: (request, caller) => shopOf(caller)[name].subgraph.subscribe(request, caller),
  }));

/** Loading a supergraph takes a while, so the shops of a worker share their APIs, which tell them apart by the request id. */
function sharedApis() {
  const config = configSchema.parse({
    subgraphs: { '*': { deduplicate: false } },
    limits: { requestsPerMinute: false },
    execution: { planningTimeoutMs: 60_000, planInThread: false },
  });
  const platform = {
    config,
    clock: Date.now,
    logger: createLogger('silent'),
    state: new SqliteState(':memory:', Date.now),
  };
  return (worker.apis ??= openFixedApis(
    subgraphsOf(({ requestId }) => shops.get(requestId)),
    platform,
  ));
}

/** All that a gateway remembers of a shop, such as its channels and keys, is in here, and so is that shop's alone. */
async function serverOf(shop) {
  const server = createHttpServer({ logger: createLogger('silent'), ready: async () => {} });
  const { callers } = await mountGateway(server, {
    platform: shop.platform,
    adminKey: ADMIN_KEY,
    subgraphs: subgraphsOf(() => shop),
    apis: await sharedApis(),
  });
  importRoute(server, { callers, catalog: shop.catalog.subgraph, clock: shop.clock });
  return server;
}

/** The whole product in this process, reached through its HTTP routes, on a clock that stands until it is moved. */
export class Shop extends Client {
  adminKey = ADMIN_KEY;
  time = NOON;
  clock = () => this.time;
  id = randomUUID();
  platform;
  engine;
  catalog;
  availability;
  verification;
  checkout;
  server;

  get now() {
    return this.time;
  }

  set now(time) {
    this.time = time;
    this.platform.jobs.clockMoved();
  }

  /** `state` and `engine` are made from the clock. `peer(subgraph, consumer)` may stand between a subgraph and its peer. */
  static async open({
    config = {},
    state,
    engine,
    peer = (subgraph) => subgraph,
    scanBudgetMs,
    logger,
    env = {},
  } = {}) {
    const shop = new Shop();
    logger ??= createLogger('silent');
    const platform = (shop.platform = {
      config: configSchema.parse(config),
      state: (await state?.(shop.clock)) ?? new SqliteState(':memory:', shop.clock),
      jobs: new SqliteJobs(':memory:', shop.clock, logger),
      clock: shop.clock,
      logger,
      env,
      secret: 'secret-of-the-tests',
    });
    shop.engine = (await engine?.(shop.clock, platform)) ?? new SqliteEngine(':memory:', shop.clock);
    for (const name of SUBGRAPH_NAMES) {
      shop[name] = await createService(name, {
        platform,
        peer: (other) => peer(shop[other].subgraph, name),
        openEngine: async () => shop.engine,
        scanBudgetMs,
        hoursWorker: sharedHoursWorker,
      });
    }
    for (const name of SUBGRAPH_NAMES) await shop[name].start();
    shops.set(shop.id, shop);
    return shop;
  }

  async close() {
    shops.delete(this.id);
    await (await this.server)?.close();
    await this.platform.jobs.close();
    for (const name of SUBGRAPH_NAMES.toReversed()) await this[name].close();
    await this.platform.state.close();
  }

  /** Any request, and its whole response. */
  async inject({ headers, ...request }) {
    const server = await (this.server ??= serverOf(this));
    return server.inject({ ...request, headers: { 'x-request-id': this.id, ...headers } });
  }

  async send(url, payload, headers = {}, remoteAddress = undefined) {
    return (await this.inject({ method: 'POST', url, payload, headers, remoteAddress })).json();
  }
}

/** Gives a function that opens a shop, which is closed after the test. */
export function shopsOfEachTest() {
  const open = [];
  afterEach(async () => {
    for (const shop of open.splice(0)) await shop.close();
  });
  return async (options) => {
    open.push(await Shop.open(options));
    return open.at(-1);
  };
}

/** Lets two shops use one state or engine, as instances or restarts do. */
export function unclosable(part) {
  return new Proxy(part, {
    get: (target, name) => (name === 'close' ? async () => {} : (target[name]?.bind?.(target) ?? target[name])),
  });
}
