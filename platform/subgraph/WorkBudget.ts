import type { FormattedExecutionResult } from 'graphql';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { WORK_SLICE, type WorkScheduler } from '../async/scheduling.ts';
import { CodedError, formatted } from '../errors.ts';
import { jsonLength } from '../json.ts';
import { printedOf } from '../http/replies.ts';

/** A request runs straight through until it has done this much, so an ordinary page never waits for a turn. */
const SHORT_REQUEST = 10_000;
/** Of a result, which is serialized and sent. */
const CHARACTERS_PER_UNIT = 50;
export const UNITS_PER_MS = 1000;
/** A request starts this many scans and counts at once, and any more one in each turn. */
const LOOPS_AT_ONCE = 3;

export const WORK_LIMIT_EXCEEDED = 'WORK_LIMIT_EXCEEDED';

/** Why a request's work was stopped: its budget is spent, or its client has left or is past the rate limit. */
export class WorkStopped extends CodedError {}

/** Reading the CPU time is a system call, which would cost a short step more than its work. */
const CPU_READING_MS = 2;
let cpuReading = { at: -Infinity, usage: { user: 0, system: 0 } };

/**
 * Gives a function that tells the milliseconds of work since this call, for a step that blocks. The clock also runs while another
 * process has the core, and the process's CPU time includes its other threads, so the lesser of the two counts.
 */
export function startWorkTimer(): () => number {
  const startedAt = performance.now();
  if (startedAt - cpuReading.at > CPU_READING_MS) cpuReading = { at: startedAt, usage: process.cpuUsage() };
  const before = cpuReading.usage;
  return () => {
    const ms = performance.now() - startedAt;
    if (ms < CPU_READING_MS / 4) return ms;
    const { user, system } = process.cpuUsage(before);
    return Math.min((user + system) / 1000, ms);
  };
}

export interface BudgetOptions {
  limit?: number;
  /** Stops the work. A reason that is a `WorkStopped` becomes the request's error. */
  signal?: AbortSignal;
  /** Without it, work is counted but never made to wait for others. */
  scheduler?: WorkScheduler;
  /** Whose turns it takes. */
  client?: string;
  onSpend?: (units: number) => void;
}

/**
 * The work that one request may cause, in every subgraph together. It is counted in the units of the cost estimate, each
 * about a microsecond of CPU. The subgraph host charges for the fields of a result. Whatever else grows with the data or
 * the input is charged by the code that does it:
 *
 *     for (const merchant of merchants) {
 *       await budget.pace(days * WORK_PER_DAY);
 *       slots.push(slotsOf(merchant, days));
 *     }
 */
export class WorkBudget {
  readonly limit: number;
  spent = 0;
  /** A client's earlier request is finished before its next goes on, so that few hold memory at once. */
  private readonly startedAt = performance.now();
  private sinceTurn = 0;
  private loops = 0;
  private reason?: WorkStopped;

  /** Without options it is unlimited, for jobs and peers. */
  constructor(private readonly options: BudgetOptions = {}) {
    this.limit = options.limit ?? Infinity;
  }

  /** Set once the work must stop. */
  get failure(): WorkStopped | undefined {
    const { signal } = this.options;
    if (signal?.aborted)
      this.reason ??=
        signal.reason instanceof WorkStopped ? signal.reason : new WorkStopped('CANCELLED', 'The client has left.');
    if (this.spent > this.limit)
      this.reason ??= new WorkStopped(
        WORK_LIMIT_EXCEEDED,
        'The operation needs more work than one request may cause. Ask for smaller pages, or for fewer lists, searches or counts.',
      );
    return this.reason;
  }

  /** Work that can settle for less, as a search can for a short page, stops here and leaves the rest for the result. */
  get isLow(): boolean {
    return this.spent > this.limit / 2;
  }

  /** Whether further work must wait for its turn. */
  get isLong(): boolean {
    return this.spent > SHORT_REQUEST && this.options.scheduler !== undefined;
  }

  /** A full budget on the same terms, for the next event of a subscription. */
  renew(): WorkBudget {
    return new WorkBudget(this.options);
  }

  /** Counts work, and leaves it to the caller to look at `failure`. */
  record(units: number): void {
    this.spent += units;
    this.options.onSpend?.(units);
  }

  /** For work that is timed and not counted. This budget does not pay, so that a slow machine cannot fail a request. */
  chargeTime(ms: number): void {
    this.options.onSpend?.(Math.ceil(ms * UNITS_PER_MS));
  }

  /** Counts work. Throws `WorkStopped`. */
  spend(units: number): void {
    this.record(units);
    this.throwIfStopped();
  }

  /** Pays for work that is about to be done, and lets other requests go first if this one is long. Throws `WorkStopped`. */
  async pace(units: number): Promise<void> {
    this.spend(units);
    if (!this.isLong) return;
    await this.turn(units);
    this.throwIfStopped();
  }

  /** A loop's first step is paid for only afterwards, so many loops must not start in one turn. Throws `WorkStopped`. */
  async beforeLoop(): Promise<void> {
    if (++this.loops <= LOOPS_AT_ONCE) return;
    await this.turn(WORK_SLICE, 0);
    this.throwIfStopped();
  }

  /**
   * Pays for a step of a loop, and lets other requests in whenever the steps add up to a slice. It goes ahead of its
   * client's other work, since requests of other clients may share its outcome. Throws `WorkStopped`.
   */
  async afterStep(units: number): Promise<void> {
    this.addToStep(units);
    if (!this.isTurnDue) return;
    this.sinceTurn = 0;
    await this.turn(WORK_SLICE, 0);
    this.throwIfStopped();
  }

  /** For steps that cost less than an `await`. Their loop calls `afterStep(0)` when `isTurnDue`. Throws `WorkStopped`. */
  addToStep(units: number): void {
    this.spend(units);
    this.sinceTurn += units;
  }

  get isTurnDue(): boolean {
    return this.sinceTurn >= WORK_SLICE;
  }

  /** For an opaque step, such as a full-text query: it is charged the CPU time that it took. Throws `WorkStopped`. */
  async timed<T>(step: () => T): Promise<T> {
    const elapsed = startWorkTimer();
    const result = step();
    await this.afterStep(Math.ceil(elapsed() * UNITS_PER_MS));
    return result;
  }

  /** Waits for a turn in which to do work that has been paid for. It never rejects. */
  turn(units: number, rank = this.startedAt): Promise<void> {
    const { scheduler, client = '' } = this.options;
    if (!scheduler) return nextTurn();
    return new Promise((resume) => {
      scheduler.schedule(client, rank, () => {
        resume();
        return this.failure ? 1 : units;
      });
    });
  }

  private throwIfStopped(): void {
    const { failure } = this;
    if (failure) throw failure;
  }
}

/** Charges for the text of a result. Gives the result, or only the budget's error where that has cut it short. */
export function chargeResult(result: FormattedExecutionResult, budget: WorkBudget): FormattedExecutionResult {
  const length = printedOf(result)?.length ?? jsonLength(result, (budget.limit - budget.spent) * CHARACTERS_PER_UNIT);
  budget.record(Math.ceil(length / CHARACTERS_PER_UNIT));
  const { failure } = budget;
  return failure ? { data: null, errors: [formatted(failure)] } : result;
}

/** Runs identical work once while it is in flight, on the budget of the request that came first. */
export class SharedWork<Result> {
  private readonly running = new Map<string, Promise<Result>>();

  /** Where that request is stopped, or its result `isPartial` for want of budget, the others start anew on their own. */
  async run(key: string, work: () => Promise<Result>, isPartial?: (result: Result) => boolean): Promise<Result> {
    for (let shared; (shared = this.running.get(key));) {
      try {
        const result = await shared;
        if (!isPartial?.(result)) return result;
      } catch (error) {
        if (!(error instanceof WorkStopped)) throw error;
      }
    }
    const own = work().finally(() => this.running.delete(key));
    this.running.set(key, own);
    return own;
  }
}
