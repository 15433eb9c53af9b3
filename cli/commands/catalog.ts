import { setTimeout as sleep } from 'node:timers/promises';
import { outlastOutage } from '../../platform/async/retries.ts';
import { SetupError } from '../../platform/errors.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { SECOND } from '../../platform/time.ts';
import { Deployment, openElasticsearch } from '../deployment/Deployment.ts';
import { withAdmin } from '../deployment/withAdmin.ts';
import { ReadSyncRunDocument, ReconcileDocument, type RunFragment, SyncStoresDocument } from '../generated/catalog.ts';
import { importAndReport, type ImportFlags, storeIdOfFile } from '../importFile.ts';
import type { Settings } from '../settings.ts';
import { count, printable, say } from '../terminal.ts';

export async function importCommand(
  settings: Settings,
  file: string,
  { store, ...flags }: ImportFlags & { store?: string },
  signal: AbortSignal,
): Promise<void> {
  const storeId = store ?? storeIdOfFile(file);
  const { taken, removed, heldBack, problems, error } = await withAdmin(settings, ({ catalog }) =>
    importAndReport(catalog, file, { ...flags, storeId, mayAsk: true, signal }),
  );
  if (taken + removed === 0 && problems > 0) throw new SetupError(`No row of ${file} could be imported.`);
  if (error !== undefined) throw new SetupError(error);
  if (heldBack > 0) throw new SetupError(`${file} lacks too much of the store, so nothing was removed.`);
}

const POLL_INTERVAL = 200;
const PROGRESS_INTERVAL = 2 * SECOND;

interface SyncOptions {
  dryRun?: boolean;
  force?: boolean;
  allowRemoval?: boolean;
}

/** Syncs stores and waits for them. It fails if any of them fails or is held. */
export async function sync(
  settings: Settings,
  stores: string[],
  options: SyncOptions,
  signal: AbortSignal,
): Promise<void> {
  const { dryRun, force, allowRemoval } = options;
  if (allowRemoval && stores.length === 0) throw new SetupError('Name the stores that --allow-removal is meant for.');
  const runs = await withAdmin(settings, async ({ catalog, takeJobs }) => {
    const variables = { storeIds: stores.length > 0 ? stores : undefined, dryRun, force, allowRemoval };
    const { syncStores } = await askPeer(catalog, SyncStoresDocument, variables);
    if (syncStores.length === 0)
      throw new SetupError('There is no store to sync. List them under "stores" in the config.');
    await takeJobs();
    return Promise.all(syncStores.map((run) => follow(catalog, run, signal)));
  });
  const unfinished = runs.filter(({ state }) => state === 'FAILED' || state === 'HELD');
  if (unfinished.length > 0)
    throw new SetupError(`Not synced: ${unfinished.map(({ storeId }) => storeId).join(', ')}.`);
}

/** Waits for a run to end, and reports on it. */
export async function follow(
  catalog: Subgraph,
  queued: RunFragment,
  signal: AbortSignal,
  report = say,
): Promise<RunFragment> {
  const tell = (line: string) => report(printable(`${queued.storeId}: ${line}`));
  let run = queued;
  for (let tellAt = performance.now() + PROGRESS_INTERVAL; run.state === 'QUEUED' || run.state === 'RUNNING';) {
    await sleep(POLL_INTERVAL, undefined, { signal });
    const { syncRun } = await outlastOutage(signal, () => askPeer(catalog, ReadSyncRunDocument, { id: queued.id }));
    if (!syncRun) throw new SetupError(`${queued.storeId} was disconnected during its sync.`);
    run = syncRun;
    if (performance.now() < tellAt) continue;
    tellAt = performance.now() + PROGRESS_INTERVAL;
    const share = run.progress == null ? '' : `${Math.floor(run.progress * 100)}%, `;
    tell(run.state === 'QUEUED' ? 'waiting for its turn' : `${share}${count(run.counts.read, 'product')}`);
  }
  for (const change of run.changes) tell(describeChange(change));
  for (const warning of run.warnings) tell(`warning: ${warning}`);
  tell(summaryOf(run));
  return run;
}

function describeChange({ effect, externalId, fields, reason }: RunFragment['changes'][number]): string {
  const detail = reason ?? fields.join(', ');
  return `${externalId ?? 'a record'} would be ${effect.toLowerCase()}${detail && `: ${detail}`}`;
}

function summaryOf({ state, error, dryRun, counts: { read, heldBack, ...rest } }: RunFragment): string {
  if (state === 'UNCHANGED') return 'unchanged';
  const figures = Object.entries(rest).filter(([, amount]) => amount > 0);
  const tally = [
    count(read, 'product'),
    ...figures.map(([what, amount]) => `${amount.toLocaleString('en')} ${what}`),
  ].join(', ');
  if (state === 'FAILED') return `failed after ${tally}: ${error ?? ''}`;
  const held = state === 'HELD' ? `. To remove ${count(heldBack, 'product')}, run it again with --allow-removal.` : '';
  return `${tally}${dryRun ? ' (dry run)' : ''}${held}`;
}

export async function reconcile(settings: Settings): Promise<void> {
  const { reconcile: result } = await withAdmin(settings, ({ catalog }) => askPeer(catalog, ReconcileDocument, {}));
  say(
    `The flags agree with the catalog's ${count(result.products, 'product')} and ${count(result.merchants, 'merchant')}.`,
  );
  const { productsWithUnknownStock: products, closedMerchants: merchants } = result;
  if (products + merchants === 0) return;
  say(
    `The stock of ${count(products, 'product')} and the hours or capacity of ${count(merchants, 'merchant')} are unknown, so they are off sale.`,
  );
  say('Sync or import the stores, and set the hours and capacities again.');
  say('To sell without them, the admin mutation reopenUnknown stops tracking that stock and opens those merchants.');
}

export async function reindex(settings: Settings): Promise<void> {
  if (!settings.elasticsearchUrl)
    throw new SetupError('Set ELASTICSEARCH_URL. The embedded engine has no index to move.');
  const deployment = await Deployment.open(settings, []);
  const engine = await openElasticsearch(settings.elasticsearchUrl, deployment.platform);
  try {
    await engine.start();
    const { index, products } = await engine.reindex();
    say(`${count(products, 'product')} are now in ${index}.`);
  } finally {
    await engine.close();
    await deployment.close();
  }
}
