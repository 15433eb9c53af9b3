import type { Logger } from '../logger.ts';

export function logFailure(logger: Logger, job: string, error: unknown, forGood: boolean): void {
  if (forGood) logger.error({ err: error, job }, 'A job failed for good');
  else logger.warn({ err: error, job }, 'A job failed and will be run again');
}
