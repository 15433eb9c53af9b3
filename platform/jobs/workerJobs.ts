import type { Rpc } from '../Rpc.ts';
import type { Jobs } from './Jobs.ts';

type Requests = Pick<Jobs, 'enqueue' | 'repeat'>;

/** The primary's side of `workerJobs`. */
export function serveJobs(rpc: Rpc, jobs: Jobs): void {
  rpc.serve('jobs', { enqueue: jobs.enqueue.bind(jobs), repeat: jobs.repeat.bind(jobs) } satisfies Requests);
}

/** The jobs in a worker, which asks for them. The primary runs them all. */
export function workerJobs(rpc: Rpc): Jobs {
  const primary = rpc.client<Requests>('jobs');
  return {
    enqueue: (...args) => primary('enqueue', ...args),
    repeat: (...args) => primary('repeat', ...args),
    handle: () => undefined,
    work: () => Promise.resolve(),
    close: () => Promise.resolve(),
  };
}
