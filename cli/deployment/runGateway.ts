import type { FastifyInstance } from 'fastify';
import { setTimeout as sleep } from 'node:timers/promises';
import type { GuardedApis } from '../../gateway/api/GuardedApi.ts';
import { Federation } from '../../gateway/Federation.ts';
import { mountGateway } from '../../gateway/mountGateway.ts';
import { servesStorefront } from '../../gateway/pages.ts';
import { type Address, Introspection } from '../../gateway/registry/Introspection.ts';
import { SearchableReader } from '../../gateway/SearchableReader.ts';
import { isShipped, SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { indented } from '../../platform/messages.ts';
import { subgraphKey } from '../../platform/subgraph/signedCalls.ts';
import { SECOND } from '../../platform/time.ts';
import { backupLines } from '../backupFile.ts';
import { importRoute } from '../importRoute.ts';
import { DEFAULTS } from '../settings.ts';
import { say } from '../terminal.ts';
import type { Deployment } from './Deployment.ts';
import { type ListenOptions, runListener } from './runListener.ts';
import type { Workers } from './Workers.ts';

export interface FederationOptions {
  /** Addresses by name, which stand in for the published ones. */
  subgraph?: Record<string, string>;
  watch?: boolean;
}

/** The APIs of a deployment's gateway, which follow the registry until the server closes. */
async function mountFederation(
  server: FastifyInstance,
  deployment: Deployment,
  searchableReader: SearchableReader,
  { subgraph: pinned = {}, watch = false }: FederationOptions,
  tell: (line: string) => void,
): Promise<GuardedApis> {
  const { platform, telemetry, directory, registryStore, registryWatcher } = deployment;
  const introspection = new Introspection(toIntrospect(deployment, pinned), platform, watch);
  let failure: string | undefined;
  const onComposed = (errors: readonly string[]) => {
    const lines = indented(errors);
    failure = errors.length > 0 ? `The subgraphs do not compose:${lines}` : undefined;
    if (watch) tell(failure ?? 'Composed. The new schema is being served.');
  };
  const federation = new Federation({
    platform,
    telemetry,
    directory,
    registryStore,
    registryWatcher,
    introspection,
    searchableReader,
    onComposed,
  });
  server.addHook('onClose', () => federation.close());
  const apis = await federation.open();
  if (failure !== undefined && !watch && introspection.subgraphs.some((one) => one.pinned))
    throw new SetupError(failure);
  return apis;
}

/** The subgraphs whose SDL must be fetched: those on the command line, and the config's unpublished ones. */
function toIntrospect({ platform, unpublished }: Deployment, pinned: Record<string, string>): Address[] {
  const addresses = Object.entries(pinned).map(([name, url]) => ({ name, url, pinned: true }));
  for (const { name, url } of unpublished) {
    if (Object.hasOwn(pinned, name)) continue;
    if (url !== undefined) addresses.push({ name, url, pinned: false });
    else
      platform.logger.warn({ subgraph: name }, 'the config names a subgraph that is not published, and gives no url');
  }
  return addresses;
}

const REMOTES_TIMEOUT = 10 * SECOND;
const POLL_INTERVAL = SECOND / 5;

/** What `serve` adds to a gateway. */
interface Extras {
  workers?: Workers;
  /** Adds routes, before the gateway's own. */
  mount?: (server: FastifyInstance) => Promise<void>;
  /** What must be done before /ready says so. */
  prepare?: () => Promise<void>;
  /** In place of the printed greeting. */
  greet?: (url: string) => void;
  /** Called with each composition's outcome. */
  tell?: (line: string) => void;
}

/** Serves a deployment's APIs until `stop`. */
export function runGateway(
  deployment: Deployment,
  options: ListenOptions & FederationOptions,
  stop: AbortSignal,
  { workers, mount, prepare, greet, tell = say }: Extras = {},
): Promise<void> {
  const { platform, services, backupSources, telemetry, directory } = deployment;
  const searchableReader = new SearchableReader(platform, (name) => directory.subgraph(name));
  return runListener(deployment, options, stop, {
    workers,
    async mount(server) {
      await mount?.(server);
      const { callers } = await mountGateway(server, {
        platform,
        telemetry,
        adminKey: deployment.adminKey(),
        subgraphs: SUBGRAPH_NAMES.map((name) => deployment.subgraph(name)),
        apis: await mountFederation(server, deployment, searchableReader, options, tell),
        backup:
          services.length === SUBGRAPH_NAMES.length ? () => backupLines(backupSources, platform.clock) : undefined,
      });
      importRoute(server, { callers, catalog: deployment.subgraph('catalog'), clock: platform.clock });
    },
    async prepare() {
      await prepare?.();
      // A worker leaves the rest to its primary.
      if (deployment.primary) return;
      await awaitRemotes(deployment, stop);
      searchableReader.start();
    },
    // Every gateway shares the remote subgraphs, so one of those that is down must not take them all out.
    ready: () => deployment.ready('local'),
    greet: greet ?? ((url) => printGreeting(url, deployment, Object.keys(options.subgraph ?? {}))),
  });
}

function printGreeting(url: string, deployment: Deployment, pinned: string[]): void {
  const { config, secret, adminKey, dataFolder } = deployment.settings;
  const start = servesStorefront(config) ? '/' : '/graphql';
  say(`\nStoreweave is ready. Open ${url}${start} in a browser to try it.\n`);
  say(`  Shop API   ${url}/graphql`);
  say(`  Admin API  ${url}/admin/graphql (in a browser: ${url}/graphql?admin)`);
  if (config.pages.admin) say(`  Operator   ${url}/admin`);
  if (config.agents.mcp) say(`  MCP        ${url}/mcp`);
  // Output that is not a terminal ends up in a log.
  const shown = (key: string, command: string) => (process.stdout.isTTY ? key : `run: storeweave ${command}`);
  const data = dataFolder === DEFAULTS.data ? '' : ` --data ${/\s/.test(dataFolder) ? `"${dataFolder}"` : dataFolder}`;
  for (const name of secret === undefined ? pinned.filter((one) => !isShipped(one)) : []) {
    const key = shown(subgraphKey(deployment.platform.secret, name), `schema key --name ${name}${data}`);
    say(`  Key of the subgraph ${name}  ${key}`);
  }
  const key =
    adminKey === undefined ? shown(deployment.adminKey(), `admin-key${data}`) : 'as set in STOREWEAVE_ADMIN_KEY';
  say(`  Admin key  ${key}\n`);
}

/** Where all start together, the first requests find the subgraphs there. One that stays down holds nothing up for long. */
async function awaitRemotes(deployment: Deployment, stop: AbortSignal): Promise<void> {
  const deadline = performance.now() + REMOTES_TIMEOUT;
  const problem = () => deployment.ready('remote').then(() => undefined, messageOf);
  let reason;
  while ((reason = await problem()) && performance.now() < deadline)
    await sleep(POLL_INTERVAL, undefined, { signal: stop });
  if (reason) deployment.platform.logger.warn({ reason }, 'starting without a subgraph');
}
