import { bulkhead, type BulkheadPolicy } from 'cockatiel';
import { setMaxListeners } from 'node:events';
import { CodedError, isOutage } from '../../../platform/errors.ts';
import type { Logger } from '../../../platform/logger.ts';
import { MINUTE, SECOND } from '../../../platform/time.ts';
import { FullSync, type SyncResult } from './FullSync.ts';
import type { IntakeDeps } from './Intake.ts';
import { Quarantine } from './Quarantine.ts';
import type { Run } from './Runs.ts';
import { type Source, SourceFailure, superseded } from './Sources.ts';
import type { StoreHealth, StoreSyncStatus } from './StoreHealth.ts';

interface Slice {
  /** Its holder should take another before it goes on. */
  isOver: boolean;
  /** Gives the place back early. */
  end(): void;
}

/**
 * Shares a few places among long tasks, in order of arrival. A place is free again after one slice, whatever its holder is
 * doing, so tasks that hang cannot keep the others waiting.
 */
export class TimeSlices {
  private readonly places: BulkheadPolicy;
  private readonly sliceMs: number;

  constructor({ places, sliceMs }: { places: number; sliceMs: number }) {
    this.places = bulkhead(places, Infinity);
    this.sliceMs = sliceMs;
  }

  async take(signal: AbortSignal): Promise<Slice> {
    const slice = await new Promise<Slice>((begin, fail) => {
      this.places.execute(() => new Promise<void>((free) => begin(this.begin(free)))).catch(fail);
    });
    if (signal.aborted) slice.end();
    signal.throwIfAborted();
    return slice;
  }

  private begin(free: () => void): Slice {
    const timer = setTimeout(() => slice.end(), this.sliceMs);
    const slice: Slice = {
      isOver: false,
      end() {
        slice.isOver = true;
        clearTimeout(timer);
        free();
      },
    };
    return slice;
  }
}

const PROGRESS_INTERVAL = SECOND;
/** A store whose sync crashes the process must not do so for ever. */
const MAX_CRASHES = 3;

export interface RunDeps extends IntakeDeps {
  health: StoreHealth;
  slices: TimeSlices;
  logger: Logger;
}

/** The job: works through a store's queue. A run stays queued during an import, or if a shutdown or an outage cuts it off. */
export async function runSyncs(deps: RunDeps, storeId: string, stopping: AbortSignal): Promise<void> {
  await deps.runs.exclusively(storeId, async () => {
    for (;;) {
      // A process whose config lacks the store leaves the run to one that has it.
      const source = await deps.sources.findLatest(storeId);
      const run = source && (await deps.runs.begin(storeId));
      if (!source || !run) return;
      try {
        await perform(deps, source, run, stopping);
      } catch (error) {
        await deps.runs.save({ ...run, state: 'QUEUED' });
        throw error;
      }
    }
  });
}

async function perform(deps: RunDeps, source: Source, run: Run, stopping: AbortSignal): Promise<void> {
  const { health, runs } = deps;
  const status = await health.read(source.id);
  const isOrdinary = !run.dryRun && run.strategy === undefined;
  const settings = source.fingerprint + (await new Quarantine(deps.records, source.id).version());
  const revision =
    isOrdinary && !run.force && status.revision?.settings === settings ? status.revision.value : undefined;
  if (run.trigger === 'OPERATOR') source.remote.resetBreaker();
  if (!run.dryRun) await deps.loader.nameStore(source.id, source.config.name);

  const result = await supervise(deps, source, run, stopping, (signal) =>
    readStore(deps, source, run, { heldAmong: status.heldAmong, revision }, signal),
  );
  const ended: Run =
    typeof result === 'string'
      ? { ...run, state: 'FAILED', error: result }
      : { ...run, state: result.state, progress: 1 };
  if (!run.dryRun && (await saveProgress(deps, source, run))) {
    const next = nextStatus(status, settings, run, result, deps.clock());
    await health.write(source.id, isOrdinary ? next : { ...status, revision: undefined });
  }
  await runs.end(ended);
  const { id: runId, storeId, state, counts, error } = ended;
  deps.logger[state === 'FAILED' || state === 'HELD' ? 'warn' : 'info'](
    { storeId, runId, state, counts, error },
    'sync ended',
  );
}

async function readStore(
  deps: RunDeps,
  source: Source,
  run: Run,
  { revision, heldAmong }: Pick<SyncResult, 'revision' | 'heldAmong'>,
  signal: AbortSignal,
): Promise<SyncResult> {
  let slice = await deps.slices.take(signal);
  const sync = await FullSync.open(deps, source, run, { signal });
  try {
    for await (const entry of sync.intake.read(revision)) {
      if (entry.kind === 'unchanged') return { state: 'UNCHANGED', revision, isWhole: true };
      await sync.take(entry);
      if (!slice.isOver) continue;
      // So a slow store's products show as they come, and a sync that waits for its next slice holds none in memory.
      await sync.intake.flush();
      slice = await deps.slices.take(signal);
    }
    return await sync.finish(heldAmong);
  } catch (error) {
    // What came before the store failed is good.
    if (error instanceof SourceFailure && !signal.aborted) await sync.intake.flush();
    throw error;
  } finally {
    slice.end();
    sync.close();
  }
}

/** Says whether the run is still wanted: its store may have been disconnected and connected again. */
async function saveProgress({ runs, sources }: RunDeps, source: Source, run: Run): Promise<boolean> {
  return (await runs.save(run)) && sources.isCurrent(source);
}

/** Runs a sync within its time, and keeps its progress readable. Gives the reason where it fails. */
async function supervise(
  deps: RunDeps,
  source: Source,
  run: Run,
  stopping: AbortSignal,
  sync: (signal: AbortSignal) => Promise<SyncResult>,
): Promise<SyncResult | string> {
  if (run.crashes >= MAX_CRASHES) return `The process ended ${run.crashes} times during this sync.`;
  const { maxMinutes } = source.config.sync;
  const over = new AbortController();
  const stop = () => over.abort(stopping.reason);
  const limit = setTimeout(
    () => over.abort(new SourceFailure(`The sync took more than ${maxMinutes} minutes.`)),
    maxMinutes * MINUTE,
  );
  let saved: Promise<unknown> = Promise.resolve();
  const reporting = setInterval(() => {
    saved = saved
      .then(async () => (await saveProgress(deps, source, run)) || over.abort(superseded()))
      .catch(() => undefined);
  }, PROGRESS_INTERVAL);
  // All of the process's syncs listen to this one signal.
  setMaxListeners(0, stopping);
  stopping.addEventListener('abort', stop);
  try {
    stopping.throwIfAborted();
    return await sync(over.signal);
  } catch (error) {
    if (stopping.aborted || isOutage(error)) throw error;
    if (over.signal.aborted) return source.describe(over.signal.reason);
    if (error instanceof CodedError) return source.describe(error);
    deps.logger.error({ err: error, storeId: source.id }, 'sync failed');
    return 'Internal server error.';
  } finally {
    stopping.removeEventListener('abort', stop);
    clearTimeout(limit);
    clearInterval(reporting);
    await saved;
  }
}

function nextStatus(
  status: StoreSyncStatus,
  settings: string,
  run: Run,
  result: SyncResult | string,
  now: number,
): StoreSyncStatus {
  const { failures } = status;
  const tried = { triedAt: now, tookMs: now - (run.startedAt ?? now) };
  // A held sync leaves products that may be gone, so the store is stale until someone has looked.
  if (typeof result === 'string' || result.state === 'HELD') {
    // A sync that broke off may have left a part of another revision.
    const revision = run.counts.read > 0 ? undefined : status.revision;
    return {
      ...status,
      revision,
      heldAmong: typeof result === 'string' ? status.heldAmong : result.heldAmong,
      ...tried,
      failures: { count: (failures?.count ?? 0) + 1, since: failures?.since ?? now },
    };
  }
  const { state, revision, isWhole, heldAmong } = result;
  return {
    heldAmong,
    syncedAt: now,
    ...tried,
    readAt: state === 'SUCCEEDED' && isWhole && revision === undefined ? run.startedAt : status.readAt,
    revision: isWhole && revision !== undefined ? { value: revision, settings } : undefined,
  };
}
