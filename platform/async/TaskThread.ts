import { Worker } from 'node:worker_threads';
import { CodedError } from '../errors.ts';
import { packagePath } from '../packageInfo.ts';
import { SECOND } from '../time.ts';
import { withTimeout } from './timeouts.ts';

/** V8's default takes 48 MB for each thread, of the 512 that a small server has. */
const YOUNG_HEAP_MB = 12;

interface Options {
  /** Under dist/. It posts one message for each that it gets. */
  entry: string;
  workerData?: unknown;
  /** For one task, once its turn has come. */
  timeoutMs?: number;
  heapMb?: number;
  /** How long the thread is kept with nothing to do. Tasks tend to come in runs, and starting it is slow. */
  idleMs?: number;
  /** How many tasks may wait, and what the error calls them. */
  backlog?: { max: number; noun: string };
  /** The error for a task that throws, or runs out of time or memory. */
  failure: (cause: unknown) => CodedError;
}

/** Runs long synchronous tasks one at a time in a worker thread, which starts on demand and stops when idle. */
export class TaskThread<Task> {
  private worker?: Worker;
  private idle?: NodeJS.Timeout;
  private queue: Promise<unknown> = Promise.resolve();
  private answering?: Worker;
  private waiting = 0;
  private closed = false;

  constructor(private readonly options: Options) {}

  /** How many tasks a new one would wait for. Infinite until the thread has started, and has answered one. */
  get queueLength(): number {
    return this.worker && this.worker === this.answering ? this.waiting : Infinity;
  }

  /** A task whose signal has fired before its turn is not started. */
  async run<Result>(task: Task, signal?: AbortSignal): Promise<Result> {
    const { backlog } = this.options;
    if (backlog && this.waiting >= backlog.max)
      throw new CodedError('SERVICE_UNAVAILABLE', `${backlog.max} ${backlog.noun} are waiting. Try again shortly.`);
    this.waiting++;
    const result = this.queue.then(() => this.send<Result>(task, signal)).finally(() => this.waiting--);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Fails the tasks that are running or waiting. */
  async close(): Promise<void> {
    this.closed = true;
    await this.stop();
  }

  private async send<Result>(task: Task, signal?: AbortSignal): Promise<Result> {
    const { timeoutMs = Infinity, idleMs = 30 * SECOND, failure } = this.options;
    if (this.closed) throw new CodedError('SERVICE_UNAVAILABLE', 'The server is stopping.');
    signal?.throwIfAborted();
    clearTimeout(this.idle);
    const worker = (this.worker ??= this.start());
    const answer = new Promise<Result>((resolve, reject) => {
      const onMessage = (result: Result) => {
        worker.off('error', reject).off('exit', reject);
        resolve(result);
      };
      worker.once('message', onMessage).on('error', reject).on('exit', reject).postMessage(task);
    });
    try {
      const result = await withTimeout(timeoutMs, answer);
      (this.answering = worker).unref();
      if (idleMs < Infinity) this.idle = setTimeout(() => void this.stop(), idleMs).unref();
      return result;
    } catch (cause) {
      await this.stop();
      throw failure(cause);
    }
  }

  private start(): Worker {
    const { entry, workerData, heapMb } = this.options;
    const resourceLimits = { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: YOUNG_HEAP_MB };
    // The process's own flags, such as --input-type, may not suit a worker.
    const worker = new Worker(packagePath('dist', entry), { execArgv: [], workerData, resourceLimits });
    // One that dies while it is idle is replaced at the next task.
    const forget = () => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on('error', forget).on('exit', forget);
  }

  private async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    clearTimeout(this.idle);
    await worker?.terminate();
  }
}
