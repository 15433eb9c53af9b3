import type { Config } from './config/configSchema.ts';
import type { Jobs } from './jobs/Jobs.ts';
import type { Logger } from './logger.ts';
import type { State } from './state/State.ts';
import type { Clock } from './time.ts';

/** The infrastructure that every service is given. */
export interface Platform {
  config: Config;
  state: State;
  jobs: Jobs;
  clock: Clock;
  logger: Logger;
  /** Signs what leaves the server and comes back. The same on every instance. */
  secret: string;
  /** Where the secrets that the config names are read from. */
  env: NodeJS.ProcessEnv;
  /** One of a server's workers. It leaves to the primary what is due once at the server's start. */
  isWorker?: boolean;
}
