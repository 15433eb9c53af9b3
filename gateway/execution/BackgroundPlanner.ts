import { type DocumentNode, Kind, print, type SelectionSetNode } from 'graphql';
import { TaskThread } from '../../platform/async/TaskThread.ts';
import type { ExecutionSettings } from '../../platform/config/subgraphConfig.ts';
import { CodedError } from '../../platform/errors.ts';
import { MINUTE, SECOND } from '../../platform/time.ts';
import type { Execution, Operation } from './Executor.ts';
import type { Plan } from './Planner.ts';
import type { PlanReply, PlanTask } from './plannerThread.ts';

/** With fragments spread out. Ordinary pages stay below it. */
const MAX_INLINE_SELECTIONS = 200;
const MAX_WAITING = 50;
/** Below this many requests a second, a plan on the main thread seldom meets one, and a thread is not worth its memory. */
const BUSY_REQUESTS = 20;
/** A crowd with one new operation is served sooner by one plan on the main thread than by a queue of them. */
const MAX_WAITING_SMALL = 8;
const PLANNER_IDLE = 2 * MINUTE;
/** The thread loads the supergraph before its first plan. */
const STARTUP_MS = MINUTE;

/** Whether the operation is so large that planning it on the main thread is not worth a try. */
export function isLarge({ node, fragments }: Operation): boolean {
  let count = 0;
  const exceeds = (set?: SelectionSetNode): boolean =>
    (set?.selections ?? []).some((selection) => {
      const inner = selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
      return ++count > MAX_INLINE_SELECTIONS || exceeds(inner?.selectionSet);
    });
  return exceeds(node.selectionSet);
}

/**
 * Plans in a worker thread: large and hard operations, and all of them while the gateway is busy. Each client has one in
 * the queue at a time, so none can starve another.
 */
export class BackgroundPlanner {
  private readonly thread: TaskThread<PlanTask>;
  private readonly lastOfClient = new Map<string, Promise<unknown>>();
  /** When the latest requests came, oldest first. */
  private readonly arrivals: number[] = [];
  private isWarming = false;
  /** The places taken by operations that wait for their turn or their plan. */
  private placesTaken = 0;

  constructor(
    sdl: string,
    private readonly settings: Pick<ExecutionSettings, 'planningTimeoutMs' | 'planInThread'>,
  ) {
    const timeoutMs = settings.planningTimeoutMs;
    this.thread = new TaskThread({
      entry: 'gateway/execution/plannerThread.js',
      workerData: { sdl, timeoutMs },
      timeoutMs: timeoutMs + STARTUP_MS,
      heapMb: 256,
      idleMs: PLANNER_IDLE,
      backlog: { max: MAX_WAITING, noun: 'large operations' },
      failure: (cause) => new CodedError('QUERY_PLANNING_FAILED', 'The operation cannot be planned.', { cause }),
    });
  }

  /** For a request that has its plan, and so would be delayed by another's. */
  countRequest(): void {
    if (this.arrivals.push(performance.now()) > BUSY_REQUESTS) this.arrivals.shift();
  }

  /** Whether it takes even a small operation now. No one is made to wait for the thread's start, which this sets going. */
  takesSmall(): boolean {
    const since = this.arrivals.at(-BUSY_REQUESTS) ?? -Infinity;
    if (!this.settings.planInThread || performance.now() - since > SECOND) return false;
    if (this.thread.queueLength === Infinity && !this.isWarming) {
      this.isWarming = true;
      const started = this.thread.run({ query: '{ __typename }', labels: [] });
      void Promise.allSettled([started]).then(() => (this.isWarming = false));
    }
    return Math.max(this.thread.queueLength, this.placesTaken) < MAX_WAITING_SMALL;
  }

  /** Runs `work` after the client's earlier work, unless its request has been stopped by then. */
  inTurn<T>({ caller: { client }, budget }: Execution, isSmall: boolean, work: () => T | Promise<T>): Promise<T> {
    // A large or hard operation takes every place, so that no small one waits behind it.
    const places = isSmall ? 1 : MAX_WAITING_SMALL;
    this.placesTaken += places;
    const result = (this.lastOfClient.get(client) ?? Promise.resolve()).then(() => {
      if (budget?.failure) throw budget.failure;
      return work();
    });
    const done = Promise.allSettled([result]).then(() => {
      this.placesTaken -= places;
      if (this.lastOfClient.get(client) === done) this.lastOfClient.delete(client);
    });
    this.lastOfClient.set(client, done);
    return result;
  }

  /** Throws a `CodedError` where there is no plan. `onElapsed` gets the time that planning took, also then. */
  async plan(document: DocumentNode, labels: readonly string[], onElapsed: (ms: number) => void): Promise<Plan> {
    const reply = await this.thread.run<PlanReply>({ query: print(document), labels });
    onElapsed(reply.elapsedMs);
    if ('plan' in reply) return reply.plan;
    throw new CodedError(reply.code, reply.message, { cause: reply.cause });
  }
}
