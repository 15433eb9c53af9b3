import cluster from 'node:cluster';
import { withTimeout } from '../../platform/async/timeouts.ts';
import { Rpc, type RpcClient } from '../../platform/Rpc.ts';
import type { Metrics } from '../../platform/telemetry/Metrics.ts';

/** Marks Storeweave's own workers, since a process manager may have forked the command too. */
export const WORKER_VARIABLE = 'STOREWEAVE_IS_WORKER';

const SHOPPERS_NOTED_EVERY_MS = 250;

export interface Assignment {
  /** The server's, which is never 0. */
  port: number;
  /** Where the primary takes the requests that are passed on to it. */
  primaryUrl: string;
  /** Others are serving, so it must take no connection until it can answer. */
  isReplacement: boolean;
}

export type PrimaryMethods = {
  assignment: () => Assignment;
  /** Each resolves once the primary has got there. */
  started: () => Promise<unknown>;
  stopping: () => Promise<unknown>;
  ready: () => void;
  noteShopper: () => void;
};

export type WorkerMethods = { metrics: () => ReturnType<Metrics['ownFigures']> | undefined };

/** The process that owns the data folder and runs the jobs, as one of its workers sees it. */
export class Primary {
  private shopperNotedAt = -Infinity;

  private constructor(
    readonly rpc: Rpc,
    private readonly call: RpcClient<PrimaryMethods>,
    readonly assignment: Assignment,
    /** Fires when this process or the whole server is told to stop. */
    readonly stop: AbortSignal,
  ) {}

  /** Nothing where this process is no worker. */
  static async connect(env: NodeJS.ProcessEnv, ownStop: AbortSignal): Promise<Primary | undefined> {
    if (!cluster.worker || env[WORKER_VARIABLE] === undefined) return undefined;
    const rpc = new Rpc(cluster.worker);
    const call = rpc.client<PrimaryMethods>('primary');
    const stop = new AbortController();
    const abort = () => stop.abort();
    call('stopping').then(abort, abort);
    return new Primary(rpc, call, await call('assignment'), AbortSignal.any([ownStop, stop.signal]));
  }

  async started(): Promise<void> {
    await withTimeout(Infinity, this.call('started'), this.stop);
  }

  ready(metrics?: Metrics): void {
    this.rpc.serve('worker', { metrics: () => metrics?.ownFigures() } satisfies WorkerMethods);
    this.call('ready').catch(() => undefined);
  }

  /** So that the primary writes in small steps, which this process catches up with quickly. */
  noteShopper(): void {
    if (performance.now() - this.shopperNotedAt < SHOPPERS_NOTED_EVERY_MS) return;
    this.shopperNotedAt = performance.now();
    this.call('noteShopper').catch(() => undefined);
  }

  /** Ends this process, which the channel would keep alive. */
  leave(): void {
    cluster.worker?.disconnect();
  }
}
