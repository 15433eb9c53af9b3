import { join } from 'node:path';
import { type Jobs, workerJobs } from './jobs/Jobs.ts';
import type { Logger } from './logger.ts';
import type { Rpc } from './Rpc.ts';
import type { State } from './state/State.ts';
import type { Clock } from './time.ts';

export interface BackendOptions {
  redisUrl?: string;
  dataFolder: string;
  clock: Clock;
  logger: Logger;
  /** In a worker, the way to the process that owns the data folder. */
  primary?: Rpc;
}

export interface Backends {
  state: State;
  jobs: Jobs;
  /** Stops the jobs first, since they use the state. */
  close(): Promise<void>;
}

/** The state and the jobs: on Redis where there is a URL, and in the data folder otherwise. Only that side is loaded. */
export async function openBackends(options: BackendOptions): Promise<Backends> {
  const state = await openState(options);
  try {
    const jobs = await openJobs(options);
    return { state, jobs, close: () => jobs.close().finally(() => state.close()) };
  } catch (error) {
    await state.close();
    throw error;
  }
}

export async function openState({ redisUrl, dataFolder, clock, logger, primary }: BackendOptions): Promise<State> {
  if (redisUrl) return (await import('./state/redis/RedisState.ts')).RedisState.connect(redisUrl, logger);
  const path = join(dataFolder, 'state.db');
  if (primary) return new (await import('./state/sqlite/WorkerState.ts')).WorkerState(path, primary, clock, logger);
  return new (await import('./state/sqlite/SqliteState.ts')).SqliteState(path, clock, logger);
}

async function openJobs({ redisUrl, dataFolder, clock, logger, primary }: BackendOptions): Promise<Jobs> {
  if (primary) return workerJobs(primary);
  if (redisUrl) return (await import('./jobs/BullJobs.ts')).BullJobs.connect(redisUrl, logger);
  const { SqliteJobs } = await import('./jobs/SqliteJobs.ts');
  return new SqliteJobs(join(dataFolder, 'jobs.db'), clock, logger);
}
