import { randomBytes } from 'node:crypto';
import { storeIdOf } from '../../../platform/input.ts';
import type { Jobs } from '../../../platform/jobs/Jobs.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { withLock } from '../../../platform/state/withLock.ts';
import { MINUTE } from '../../../platform/time.ts';
import type { LoadStrategy } from '../../../stores/storeConfig.ts';
import type { Loaded } from '../write/Loader.ts';

export interface RunOptions {
  dryRun: boolean;
  /** Reads a source that says it has not changed. */
  force: boolean;
  /** Lets it remove most of the store. */
  allowRemoval: boolean;
  /** The `missingDigest` of a dry run that the operator has seen. Any other removal is held. */
  reviewedDigest?: string;
  strategy?: LoadStrategy;
}

export const PLAIN_RUN: RunOptions = { dryRun: false, force: false, allowRemoval: false };

export type RunCounts = Record<
  'read' | 'created' | 'updated' | 'unchanged' | 'skipped' | 'quarantined' | 'removed' | 'heldBack',
  number
>;

/** One sync of a store, from when it is asked for. The SDL's `SyncRun` says what each part means. */
export interface Run extends RunOptions, RunResults {
  id: string;
  storeId: string;
  trigger: 'START' | 'SCHEDULE' | 'OPERATOR' | 'WEBHOOK' | 'IMPORT';
  state: 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'UNCHANGED' | 'HELD' | 'FAILED';
  queuedAt: number;
  startedAt?: number;
  finishedAt?: number;
  /** How often its process died during it. */
  crashes: number;
  /** Of the ids of the products that it found missing. */
  missingDigest?: string;
  error?: string;
}

/** What a run has done so far. */
export interface RunResults {
  counts: RunCounts;
  progress?: number;
  warnings: string[];
  /** Of a dry run. */
  changes: {
    externalId?: string;
    effect: Exclude<Loaded['effect'], 'UNCHANGED' | 'SKIPPED'> | 'QUARANTINED';
    fields?: string[];
    reason?: string;
  }[];
}

export const emptyResults = (): RunResults => ({
  counts: { read: 0, created: 0, updated: 0, unchanged: 0, skipped: 0, quarantined: 0, removed: 0, heldBack: 0 },
  progress: undefined,
  warnings: [],
  changes: [],
});

export const SYNC_JOB = 'catalog.sync';
/** An import that is sent nothing for this long has been abandoned. */
export const IMPORT_IDLE_LIMIT = 10 * MINUTE;
const KEPT_RUNS = 100;
/** By store, the ids of the runs that have not ended, the oldest first. */
const QUEUES = new Table<string[]>('queues');

/** An import spans many requests, so it holds a lease and not the run lock. The value is its id. */
const leaseOf = ({ storeId, id }: Run) => ({ key: `import:${storeId}`, value: id });
const runsOf = (storeId: string) => new Table<Run>(`runs:${storeId}`);
const optionsOf = ({ dryRun, force, allowRemoval, reviewedDigest, strategy }: RunOptions) =>
  [dryRun, force, allowRemoval, reviewedDigest, strategy].join();

/** Each store's runs: those that wait, the one under way, and the latest that have ended. */
export class Runs {
  /** The runs that this process has asked for, for as long as it is a command and no server. It performs no others. */
  private own?: Set<string> = new Set();

  constructor(
    private readonly records: Records,
    private readonly jobs: Jobs,
  ) {}

  /** A command may have a config that is only being tried out, so it leaves schedules and webhooks to the servers. */
  get isServing(): boolean {
    return this.own === undefined;
  }

  serve(): void {
    this.own = undefined;
  }

  /** Runs `work` while no other sync or replay of the store runs. Gives nothing while an import of it is open. */
  exclusively<T>(storeId: string, work: () => Promise<T>): Promise<T | undefined> {
    const { space } = this.records;
    return withLock(space, `run:${storeId}`, async () =>
      (await space.get(`import:${storeId}`)) === null ? work() : undefined,
    );
  }

  /** Waits for a sync or replay that is under way, and takes the lease from any earlier import, on any instance. */
  async beginImport(storeId: string, allowRemoval: boolean): Promise<Run> {
    const { space, clock } = this.records;
    const run = await this.create(storeId, 'IMPORT', { ...PLAIN_RUN, allowRemoval });
    await withLock(space, `run:${storeId}`, () =>
      space.commit([{ op: 'set', ...leaseOf(run), ttlMs: IMPORT_IDLE_LIMIT }], [], 'volatile'),
    );
    return { ...run, state: 'RUNNING', startedAt: clock() };
  }

  /** For an import that writes nothing. It needs no lease, and is never stored. */
  async beginDryImport(storeId: string, allowRemoval: boolean): Promise<Run> {
    const run = await this.create(storeId, 'IMPORT', { ...PLAIN_RUN, allowRemoval, dryRun: true });
    return { ...run, state: 'RUNNING', startedAt: run.queuedAt };
  }

  /** False once the import has lost its lease. */
  renewImport(run: Run): Promise<boolean> {
    const lease = leaseOf(run);
    return this.records.space.commit([{ op: 'expire', key: lease.key, ttlMs: IMPORT_IDLE_LIMIT }], [lease], 'volatile');
  }

  async releaseImport(run: Run): Promise<void> {
    const lease = leaseOf(run);
    await this.records.space.commit([{ op: 'delete', key: lease.key }], [lease], 'volatile');
    if (await this.isBusy(run.storeId)) await this.wake(run.storeId);
  }

  /** A run that is not stored yet. Ids sort in the order of creation. */
  private async create(storeId: string, trigger: Run['trigger'], options: RunOptions): Promise<Run> {
    const { space, clock } = this.records;
    const { value: serial } = await space.increment('runs', 1);
    const id = `${storeId}:${String(serial).padStart(10, '0')}-${randomBytes(3).toString('hex')}`;
    return { id, storeId, trigger, state: 'QUEUED', queuedAt: clock(), crashes: 0, ...options, ...emptyResults() };
  }

  /** Joins a run with the same options that has not begun, so asking often makes no backlog. */
  async request(storeId: string, trigger: Run['trigger'], options: RunOptions): Promise<Run> {
    const run = await this.edit(storeId, async (queue, runs) => {
      const same = [...runs.values()].find((one) => one.state === 'QUEUED' && optionsOf(one) === optionsOf(options));
      if (same) return same;
      const added = await this.create(storeId, trigger, options);
      queue.push(added.id);
      runs.set(added.id, added);
      return added;
    });
    this.own?.add(run.id);
    await this.wake(storeId);
    return run;
  }

  wake(storeId: string): Promise<void> {
    return this.jobs.enqueue(SYNC_JOB, storeId, storeId);
  }

  async busyStores(): Promise<Set<string>> {
    return new Set((await this.records.all(QUEUES)).keys());
  }

  async isBusy(storeId: string): Promise<boolean> {
    return (await this.records.get(QUEUES, storeId)) !== undefined;
  }

  find(id: string): Promise<Run | undefined> {
    return this.records.get(runsOf(storeIdOf(id)), id);
  }

  /** The newest first. */
  async list(storeId: string): Promise<Run[]> {
    const runs = await this.records.all(runsOf(storeId));
    return [...runs.values()].sort((a, b) => (a.id < b.id ? 1 : -1));
  }

  /** Starts the oldest run that has not ended, anew if it was cut off. Call it within `exclusively`. */
  begin(storeId: string): Promise<Run | undefined> {
    return this.edit(storeId, (_, runs) => {
      const waiting = [...runs.values()].find(({ id }) => this.own?.has(id) ?? true);
      if (!waiting) return undefined;
      const crashes = waiting.crashes + Number(waiting.state === 'RUNNING');
      const run: Run = { ...waiting, ...emptyResults(), state: 'RUNNING', startedAt: this.records.clock(), crashes };
      runs.set(run.id, run);
      return run;
    });
  }

  /** False for a run that was forgotten, as its store was disconnected. */
  save(run: Run): Promise<boolean> {
    return this.edit(run.storeId, (_, runs) => runs.has(run.id) && Boolean(runs.set(run.id, run)));
  }

  /** Stores a run as ended, unless it was forgotten. An import is never queued, so it is first stored here. */
  async end(run: Run): Promise<Run> {
    const ended = { ...run, finishedAt: this.records.clock() };
    const earlier = await this.list(run.storeId);
    // Scheduled syncs of a push store would soon push out the only run that says how its products came.
    const lastImport = earlier.find(({ trigger }) => trigger === 'IMPORT');
    const old = earlier.slice(KEPT_RUNS).flatMap((one) => (one === lastImport ? [] : one.id));
    await this.edit(run.storeId, (queue, runs, transaction) => {
      if (runs.has(run.id)) queue.splice(queue.indexOf(run.id), 1);
      else if (run.trigger !== 'IMPORT') return;
      for (const id of old) if (!runs.has(id)) transaction.delete(runsOf(run.storeId), id);
      runs.set(run.id, ended);
    });
    return ended;
  }

  async forget(storeId: string): Promise<void> {
    await this.edit(storeId, (queue, _, transaction) => {
      queue.length = 0;
      transaction.write({ op: 'delete', key: runsOf(storeId).key });
    });
  }

  /** Stores whatever `change` does to the store's queue, and to the map of the queue's runs. */
  private edit<T>(
    storeId: string,
    change: (queue: string[], runs: Map<string, Run>, transaction: Transaction) => T | Promise<T>,
  ): Promise<T> {
    const table = runsOf(storeId);
    return this.records.transact(async (transaction) => {
      const queue = (await transaction.get(QUEUES, storeId)) ?? [];
      const queued = await transaction.getMany(table, queue);
      const runs = new Map(queued.flatMap((run) => (run ? [[run.id, run] as const] : [])));
      const result = await change(queue, runs, transaction);
      for (const [id, run] of runs) transaction.put(table, id, run);
      if (queue.length > 0) transaction.put(QUEUES, storeId, queue);
      else transaction.delete(QUEUES, storeId);
      return result;
    }, `queue:${storeId}`);
  }
}
