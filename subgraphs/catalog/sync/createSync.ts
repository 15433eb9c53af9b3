import { ConstantBackoff } from 'cockatiel';
import { z } from 'zod';
import { coversStore } from '../../../platform/access/grants.ts';
import { grantOf, requireStore } from '../../../platform/access/permissions.ts';
import { withRetries } from '../../../platform/async/retries.ts';
import { InvalidInput, isOutage } from '../../../platform/errors.ts';
import type { Platform } from '../../../platform/Platform.ts';
import { Records } from '../../../platform/records/Records.ts';
import type { Space } from '../../../platform/state/State.ts';
import type { Caller, Gauge, Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import { DAY, isAhead, MINUTE, SECOND } from '../../../platform/time.ts';
import { OrderQueue } from '../../../stores/ordering/OrderQueue.ts';
import type { EntryStore } from '../engine/SearchEngine.ts';
import type { SettingsTable } from '../settings/SettingsTable.ts';
import type { Loader } from '../write/Loader.ts';
import { applyWebhooks, type WebhookDeps } from './applyWebhooks.ts';
import { startStore } from './connectStores.ts';
import { Imports } from './Imports.ts';
import { Inbox, WEBHOOK_JOB } from './Inbox.ts';
import { migrateStores, migrateWaitingOrders } from './migrate.ts';
import { PLAIN_RUN, type Run, type RunOptions, Runs, SYNC_JOB } from './Runs.ts';
import { type RunDeps, runSyncs, TimeSlices } from './runSyncs.ts';
import { type Source, Sources } from './Sources.ts';
import { StoreHealth, type StoreSyncStatus } from './StoreHealth.ts';
import { Watermarks } from './Watermarks.ts';

/** After a failure the next sync comes sooner than usual: in a minute, then two, then four. */
export function nextSyncAt({ config: { sync } }: Source, { triedAt, failures }: StoreSyncStatus): number | undefined {
  if (sync.everyMinutes === false) return undefined;
  if (triedAt === undefined) return 0;
  return triedAt + Math.min(sync.everyMinutes, failures ? 2 ** (failures.count - 1) : Infinity) * MINUTE;
}

/** Asks for the syncs that are due. It also restarts any store with work queued, which a crash or a pause leaves behind. */
async function planSyncs({ sources, health, runs, inbox, clock }: WebhookDeps): Promise<void> {
  const all = await sources.all();
  if (all.size === 0) return;
  const busy = await runs.busyStores();
  for (const storeId of busy) if (all.has(storeId)) await runs.wake(storeId);
  if (!runs.isServing) return;
  const statuses = await health.statuses.get();
  const isDue = (source: Source, status: StoreSyncStatus = {}) => {
    const next = nextSyncAt(source, status);
    // After the clock has stepped back, how long ago the last sync was is unknown.
    return next !== undefined && (next <= clock() || isAhead(status.triedAt ?? 0, clock()));
  };
  for (const source of all.values()) {
    if (busy.has(source.id)) continue;
    // The cached status may be from before the sync that has just ended.
    if (isDue(source, statuses.get(source.id)) && isDue(source, await health.read(source.id)))
      await runs.request(source.id, 'SCHEDULE', PLAIN_RUN);
  }
  for (const storeId of await inbox.waitingStores())
    if (all.has(storeId) && !(await inbox.isPaused(storeId))) await inbox.wake(storeId);
}

const PLAN_JOB = 'catalog.planSyncs';
const PRUNE_JOB = 'catalog.pruneWatermarks';
const PLAN_INTERVAL = 3 * SECOND;
/** Stores that one process has open at a time. They mostly wait for the network. */
const CONCURRENCY = 256;
/** Of those, this many read at a time, and take turns. So a slow store keeps the others waiting for one slice only. */
const SLICES = { places: 32, sliceMs: SECOND };

interface Dependencies {
  platform: Platform;
  space: Space;
  loader: Loader;
  availability: Subgraph;
  entries: EntryStore;
  connected: SettingsTable<object>;
}

export type Sync = ReturnType<typeof createSync>;

/** All that keeps the catalog current with its stores. See docs/stores.md. */
export function createSync({ platform, space, loader, availability, entries, connected }: Dependencies) {
  const { jobs, clock, logger } = platform;
  const sources = new Sources(connected, platform);
  const health = new StoreHealth(entries, sources, platform);
  const records = new Records(space, clock);
  const runs = new Runs(records, jobs);
  const deps = {
    clock,
    logger,
    availability,
    records,
    currency: platform.config.currency,
    slices: new TimeSlices(SLICES),
    sources,
    health,
    runs,
    loader,
    inbox: new Inbox(records, jobs),
    orderQueue: new OrderQueue(platform),
  };

  const imports = new Imports(deps);

  const options = { concurrency: CONCURRENCY };
  jobs.handle(SYNC_JOB, (storeId, signal) => runSyncs(deps, z.string().parse(storeId), signal), options);
  jobs.handle(WEBHOOK_JOB, (storeId, signal) => applyWebhooks(deps, z.string().parse(storeId), signal), options);
  jobs.handle(PLAN_JOB, () => planSyncs(deps));
  jobs.handle(PRUNE_JOB, async (_, signal) => {
    for (const storeId of (await sources.all()).keys())
      await records.sweep(new Watermarks(records, storeId).table, signal);
  });

  async function connect(): Promise<void> {
    await deps.orderQueue.connect();
    await migrateWaitingOrders(space, deps.orderQueue);
  }

  const closing = new AbortController();
  async function startStores() {
    await connect();
    if (platform.isWorker) return;
    for (const source of (await sources.all()).values()) await startStore(deps, source);
  }

  return {
    ...deps,
    imports,
    gauges: () => gaugesOf(deps),
    migrate: (storeIds: Iterable<string>) => migrateStores(records, deps.inbox, storeIds),
    connect,

    async start() {
      runs.serve();
      await Promise.all([sources.start(), health.start()]);
      await startStores().catch((error: unknown) => {
        if (!isOutage(error)) throw error;
        // Searches must not wait for the state to come back.
        const retrying = {
          when: isOutage,
          retries: Infinity,
          backoff: new ConstantBackoff(PLAN_INTERVAL),
          signal: closing.signal,
        };
        withRetries(retrying, startStores).catch((err: unknown) => {
          if (!closing.signal.aborted) logger.error({ err }, 'the first syncs could not be requested');
        });
      });
      await jobs.repeat(PLAN_JOB, PLAN_INTERVAL);
      await jobs.repeat(PRUNE_JOB, DAY);
    },
    close() {
      closing.abort();
      return imports.close();
    },
  };
}

async function gaugesOf({ sources, health, clock }: RunDeps): Promise<Gauge[]> {
  const now = clock();
  const ids = [...(await sources.all()).keys()];
  const statuses = await Promise.all(
    ids.map(async (store) => ({ labels: { store }, ...(await health.statusOf(store)) })),
  );
  return [
    {
      name: 'store_sync_age_seconds',
      help: 'Time since the last complete sync of a store.',
      values: statuses.flatMap(({ labels, syncedAt }) =>
        syncedAt === undefined ? [] : [{ labels, value: (now - syncedAt) / SECOND }],
      ),
    },
    {
      name: 'store_stale_seconds',
      help: 'How long a store has been stale, or 0.',
      values: statuses.map(({ labels, staleSince = now }) => ({ labels, value: (now - staleSince) / SECOND })),
    },
  ];
}

/** Asks for a sync of each of the stores, or of all that the operator's key reaches. One refusal stops them all. */
export async function requestSyncs(
  { sources, runs }: RunDeps,
  caller: Caller,
  storeIds: readonly string[] | undefined,
  options: RunOptions,
): Promise<Run[]> {
  if (!storeIds && (options.allowRemoval || options.strategy))
    throw new InvalidInput('storeIds', 'storeIds: name the stores that allowRemoval or strategy is meant for');
  const ids = storeIds ?? [...(await sources.all()).keys()].filter((id) => coversStore(grantOf(caller), id));
  for (const id of ids) {
    requireStore(caller, id);
    await sources.require(id, 'storeIds');
  }
  const requested: Run[] = [];
  for (const id of new Set(ids)) requested.push(await runs.request(id, 'OPERATOR', options));
  return requested;
}
