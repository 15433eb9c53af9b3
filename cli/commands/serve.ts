import { existsSync } from 'node:fs';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { SetupError } from '../../platform/errors.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import { Telemetry } from '../../platform/telemetry/Telemetry.ts';
import { DemoVerifier } from '../demo/DemoVerifier.ts';
import { pictureRoutes } from '../demo/pictures.ts';
import { DEMO_FEED, demoImports } from '../demo/stores.ts';
import { Deployment } from '../deployment/Deployment.ts';
import { type FederationOptions, runGateway } from '../deployment/runGateway.ts';
import type { ListenOptions } from '../deployment/runListener.ts';
import { SyncStoresDocument } from '../generated/catalog.ts';
import { importAndReport, type ImportFlags, storeIdOfFile } from '../importFile.ts';
import type { Settings } from '../settings.ts';
import { say } from '../terminal.ts';
import { follow } from './catalog.ts';

export interface ServeOptions extends ListenOptions, FederationOptions, ImportFlags {
  demo?: boolean;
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
  const { currency, encoding, timeZone, allowRemoval, onReady } = options;
  // Warnings are for a file's owner, and the demo's files are not the user's.
  const demo = { currency: 'USD', allowRemoval: true, hidesWarnings: true };
  const stores = storesOf([
    ...(options.demo ? demoImports().map((file) => ({ file, ...demo })) : []),
    ...files.map((file) => ({ file, currency, encoding, timeZone, allowRemoval, mayAsk: !onReady })),
  ]);
  const pinned = new Map(Object.entries(options.subgraph ?? {}));
  const local = SUBGRAPH_NAMES.filter((name) => !settings.config.subgraphs[name]?.url && !pinned.has(name));
  const telemetry = await Telemetry.open(settings, 'storeweave');
  const demoVerifier = options.demo && !settings.config.ageVerification.swiyu ? new DemoVerifier() : undefined;
  const deployment = await Deployment.open(demoVerifier?.configure(settings) ?? settings, local, { telemetry, pinned });
  // Inside another program, stdout is not ours.
  const tell = onReady ? (line: string) => settings.logger.info(line) : say;
  await runGateway(deployment, options, stop, {
    tell,
    greet: onReady && ((url) => onReady({ url, adminKey: deployment.adminKey() })),
    async mount(server) {
      await demoVerifier?.mount(server, deployment.platform);
      if (options.demo) pictureRoutes(server);
    },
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
