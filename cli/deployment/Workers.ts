import cluster from 'node:cluster';
import { EventEmitter, once } from 'node:events';
import { noteShopper } from '../../platform/async/giveWay.ts';
import { SetupError } from '../../platform/errors.ts';
import { Rpc } from '../../platform/Rpc.ts';
import { SECOND } from '../../platform/time.ts';
import type { Deployment } from './Deployment.ts';
import { type Assignment, type PrimaryMethods, WORKER_VARIABLE, type WorkerMethods } from './Primary.ts';

/** Before another try, where a replacement could not start. */
const REPLACEMENT_PAUSE = 2 * SECOND;

/**
 * The processes that serve shoppers, as the primary sees them. Each runs the same command, and is one more instance of
 * the deployment. Node shares the connections among them, and ends them when the primary dies.
 */
export class Workers {
  private readonly events = new EventEmitter();
  private readonly started = once(this.events, 'started');
  private readonly stopping = once(this.events, 'stopping');
  private readonly exits = new Set<Promise<unknown>>();
  private first: ReturnType<Workers['fork']>[] = [];
  private isClosed = false;

  constructor(
    private readonly count: number,
    private readonly deployment: Deployment,
    stop: AbortSignal,
  ) {
    // Ctrl-C reaches the workers too, and they may end before `close` is called.
    stop.addEventListener('abort', () => (this.isClosed = true));
  }

  /** Resolves once they all listen, and answer that the server is starting. */
  async listen(place: Omit<Assignment, 'isReplacement'>): Promise<void> {
    if (!cluster.isPrimary) throw new SetupError('This process is part of a cluster already, so workers must be 1.');
    cluster.setupPrimary({ serialization: 'advanced' });
    this.first = Array.from({ length: this.count }, () => this.fork({ ...place, isReplacement: false }));
    await this.allReach('listening');
  }

  /** Once the primary has migrated the data. Resolves when they all serve. */
  async start(): Promise<void> {
    this.events.emit('started');
    await this.allReach('ready');
  }

  /** Resolves once they have finished their requests and ended. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.events.emit('stopping');
    await Promise.all(this.exits);
  }

  private async allReach(phase: 'listening' | 'ready'): Promise<void> {
    const failed = async (exit: Promise<unknown>) => {
      await exit;
      throw new SetupError('A worker ended before it was ready.');
    };
    await Promise.all(this.first.map((worker) => Promise.race([worker[phase], failed(worker.exit)])));
  }

  private fork(assignment: Assignment) {
    const { settings, telemetry } = this.deployment;
    const { logger, env } = settings;
    const worker = cluster.fork({ ...env, [WORKER_VARIABLE]: '1' });
    const { pid } = worker.process;
    worker.on('error', (err) => logger.warn({ err, worker: pid }, 'a worker cannot be reached'));
    const rpc = new Rpc(worker);
    this.deployment.share(rpc);

    let isReady = false;
    const ready = new Promise<void>((resolve) => {
      rpc.serve('primary', {
        assignment: () => assignment,
        started: () => this.started,
        stopping: () => this.stopping,
        noteShopper,
        ready() {
          isReady = true;
          telemetry.metrics?.addWorker(() => rpc.client<WorkerMethods>('worker')('metrics'));
          resolve();
        },
      } satisfies PrimaryMethods);
    });

    const replace = () => this.isClosed || this.fork({ ...assignment, isReplacement: true });
    const exit = new Promise((resolve) => worker.process.once('close', resolve)).then(() => {
      this.exits.delete(exit);
      if (this.isClosed || !(isReady || assignment.isReplacement)) return;
      const { exitCode, signalCode } = worker.process;
      logger.error({ worker: pid, exitCode, signal: signalCode }, 'a worker has ended, and is replaced');
      setTimeout(replace, isReady ? 0 : REPLACEMENT_PAUSE).unref();
    });
    this.exits.add(exit);
    return { listening: new Promise((resolve) => worker.once('listening', resolve)), ready, exit };
  }
}
