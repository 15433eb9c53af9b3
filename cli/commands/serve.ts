import type { FastifyInstance } from 'fastify';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { noteShopper } from '../../platform/async/giveWay.ts';
import { type Config, MAX_WORKERS } from '../../platform/config/configSchema.ts';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { hasRoom } from '../../platform/disk.ts';
import { SetupError } from '../../platform/errors.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import { Telemetry } from '../../platform/telemetry/Telemetry.ts';
import { DemoVerifier } from '../demo/DemoVerifier.ts';
import { pictureRoutes } from '../demo/pictures.ts';
import { DEMO_FEED, demoImports } from '../demo/stores.ts';
import { Deployment } from '../deployment/Deployment.ts';
import { Primary } from '../deployment/Primary.ts';
import { type FederationOptions, runGateway } from '../deployment/runGateway.ts';
import type { ListenOptions } from '../deployment/runListener.ts';
import { Workers } from '../deployment/Workers.ts';
import { SyncStoresDocument } from '../generated/catalog.ts';
import { importAndReport, type ImportFlags, storeIdOfFile } from '../importFile.ts';
import type { Settings } from '../settings.ts';
import { say } from '../terminal.ts';
import { follow } from './catalog.ts';

const NOT_FOR_SHOPPERS = /^\/(admin|webhooks|health|ready)/;

export interface ServeOptions extends ListenOptions, FederationOptions, ImportFlags {
  demo?: boolean;
  /** Only the command can have several, since each runs it again. */
  workers?: Config['workers'];
  /** Takes the place of the greeting, and sends all else that would be printed to the log. */
  onReady?: (at: { url: string; adminKey: string }) => void;
}

/** The gateway, and every subgraph that the config gives no URL for. */
export async function serve(
  settings: Settings,
  files: string[],
  options: ServeOptions,
  stop: AbortSignal,
): Promise<void> {
  const primary = await Primary.connect(settings.env, stop);
  if (primary) return serveAsWorker(primary, settings, options);
  const { currency, encoding, timeZone, allowRemoval, onReady } = options;
  // Warnings are for a file's owner, and the demo's files are not the user's.
  const demo = { currency: 'USD', allowRemoval: true, hidesWarnings: true };
  const stores = storesOf([
    ...(options.demo ? demoImports().map((file) => ({ file, ...demo })) : []),
    ...files.map((file) => ({ file, currency, encoding, timeZone, allowRemoval, mayAsk: !onReady })),
  ]);
  const { deployment, mount } = await open(settings, options);
  // Inside another program, stdout is not ours.
  const tell = onReady ? (line: string) => settings.logger.info(line) : say;
  await runGateway(deployment, options, stop, {
    tell,
    greet: onReady && ((url) => onReady({ url, adminKey: deployment.adminKey() })),
    workers: workersFor(deployment, options, stop),
    mount,
    async prepare() {
      for (const [storeId, { file, ...reading }] of stores) {
        await importAndReport(deployment.subgraph('catalog'), file, { storeId, ...reading, signal: stop }, tell);
        // Where a later file must wait for a service, this one is not read again.
        stores.delete(storeId);
      }
      if (!options.demo) return;
      const catalog = deployment.subgraph('catalog');
      const { syncStores } = await askPeer(catalog, SyncStoresDocument, { storeIds: [DEMO_FEED], force: true });
      for (const run of syncStores) await follow(catalog, run, stop, tell);
    },
  });
}

/** It imports nothing, runs no job and prints nothing. */
async function serveAsWorker(primary: Primary, settings: Settings, options: ServeOptions): Promise<void> {
  const { deployment, mount } = await open(settings, options, primary);
  await runGateway(deployment, { ...options, port: primary.assignment.port }, primary.stop, {
    mount,
    tell: () => undefined,
    greet: () => primary.ready(deployment.telemetry.metrics),
  });
  primary.leave();
}

async function open(settings: Settings, { subgraph = {}, demo }: ServeOptions, primary?: Primary) {
  const { config, env } = settings;
  const pinned = new Map(Object.entries(subgraph));
  const local = SUBGRAPH_NAMES.filter((name) => !config.subgraphs[name]?.url && !pinned.has(name));
  const listening = { telemetry: await Telemetry.open(settings, 'storeweave'), pinned, primary };
  const demoVerifier = demo && !config.ageVerification.swiyu ? new DemoVerifier(env) : undefined;
  const deployment = await Deployment.open(demoVerifier?.configure(settings) ?? settings, local, listening);
  async function mount(server: FastifyInstance) {
    server.addHook('onRequest', ({ url }, _, done) => {
      if (!NOT_FOR_SHOPPERS.test(url)) {
        noteShopper();
        primary?.noteShopper();
      }
      done();
    });
    await demoVerifier?.mount(server, deployment.platform);
    if (demo) pictureRoutes(server);
  }
  return { deployment, mount };
}

function workersFor(deployment: Deployment, { workers = 1 }: ServeOptions, stop: AbortSignal): Workers | undefined {
  const { dataFolder, logger } = deployment.settings;
  const count = workers === 'auto' ? Math.min(availableParallelism(), MAX_WORKERS) : workers;
  if (count === 1) return undefined;
  if (hasRoom(dataFolder)) return new Workers(count, deployment, stop);
  // SQLite then has no room for the file through which processes share a database.
  logger.warn('the disk is full, so one process serves until the next start');
  return undefined;
}

function storesOf<Source extends { file: string }>(sources: Source[]): Map<string, Source> {
  const stores = new Map<string, Source>();
  for (const source of sources) {
    if (!existsSync(source.file)) throw new SetupError(`There is no file at ${source.file}.`);
    const id = storeIdOfFile(source.file);
    const other = stores.get(id);
    if (other)
      throw new SetupError(`${other.file} and ${source.file} would both be the store ${id}. Rename one of them.`);
    stores.set(id, source);
  }
  return stores;
}
