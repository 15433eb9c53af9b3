import { WorkScheduler } from '../../platform/async/scheduling.ts';
import { formatted } from '../../platform/errors.ts';
import { chargeResult, WorkBudget, WorkStopped } from '../../platform/subgraph/WorkBudget.ts';
import type { Part, Subsequent } from '../execution/Executor.ts';
import { type RateLimit, tooManyRequests } from './RateLimit.ts';

/**
 * An estimate assumes the lengths of lists, so the real work may be this many times the limit on the estimate.
 * With the default limit, that keeps a request under a second of CPU, and still lets a numbered page lie 100,000 deep.
 */
const HEADROOM = 1.5;
/** A long request is charged to the rate limit as it goes, or many at once would all get in before any had counted. */
const CHARGE_EVERY = 10_000;

/** Stops the work of a client that has reached its rate limit. */
export class RateLimited extends WorkStopped {
  constructor(readonly retryAfter: number) {
    const { code, message } = tooManyRequests(retryAfter);
    super(code, message);
  }
}

export interface MeteredBudget {
  budget: WorkBudget;
  /** Fires when the work is stopped from outside: its client has left, or has reached the rate limit. */
  signal: AbortSignal;
  /** Charges what has not been yet. Call it when the operation has ended, and again after any later work. */
  close: () => void;
}

/** Gives each operation its budget of work, and charges what it spends to its client's rate limit. */
export class Budgets {
  private readonly scheduler = new WorkScheduler();
  private readonly limit: number;
  /** By client. A subgraph in another process reports its work only at the end, so these are stopped together. */
  private readonly queries = new Map<string, Set<AbortController>>();

  constructor(
    costLimit: number | false,
    private readonly rateLimit: RateLimit,
  ) {
    this.limit = costLimit === false ? Infinity : costLimit * HEADROOM;
  }

  forQuery(client: string, left?: AbortSignal): MeteredBudget {
    const stop = new AbortController();
    const cancel = () => stop.abort();
    if (left?.aborted) cancel();
    left?.addEventListener('abort', cancel);
    const running = this.queries.get(client) ?? new Set();
    this.queries.set(client, running.add(stop));
    const metered = this.open(client, stop.signal);
    const close = () => {
      left?.removeEventListener('abort', cancel);
      if (running.delete(stop) && running.size === 0) this.queries.delete(client);
      metered.close();
    };
    return { budget: metered.budget, signal: metered.signal, close };
  }

  /**
   * Only its own limit stops a mutation: its client may come back for the outcome. In a batch it runs alone, on what is
   * left of the batch's budget.
   */
  forMutation(client: string, batch?: WorkBudget): MeteredBudget {
    const metered = this.open(client, new AbortController().signal);
    if (!batch) return metered;
    metered.budget.spent = batch.spent;
    const close = () => {
      batch.spent = metered.budget.spent;
      metered.close();
    };
    return { ...metered, close };
  }

  /** Each event renews the budget. The first whose work is past the rate limit stops it for good. */
  forSubscription(client: string): MeteredBudget {
    const stop = new AbortController();
    return this.open(client, stop.signal, stop);
  }

  private open(client: string, signal: AbortSignal, own?: AbortController): MeteredBudget {
    let uncharged = 0;
    const charge = async () => {
      const units = uncharged;
      uncharged = 0;
      const wait = await this.rateLimit.charge(client, units);
      if (wait === undefined) return;
      const reason = new RateLimited(wait);
      for (const stop of [own, ...(this.queries.get(client) ?? [])]) stop?.abort(reason);
    };
    const onSpend = (units: number) => {
      if ((uncharged += units) >= CHARGE_EVERY) void charge();
    };
    const budget = new WorkBudget({ limit: this.limit, signal, client, scheduler: this.scheduler, onSpend });
    return { budget, signal, close: () => void charge() };
  }
}

/** Has the later parts of an answer draw on the budget of its first. It closes the budget, even if no one reads them. */
export function chargeParts(subsequent: Subsequent, { budget, close }: MeteredBudget): Subsequent {
  async function* charged(): AsyncGenerator<Part> {
    try {
      for await (const part of subsequent.parts) {
        chargeResult({ data: { ...part } }, budget);
        const { failure } = budget;
        yield failure ? { patches: [], pending: [], hasNext: false, failure: formatted(failure) } : part;
        if (failure) return;
      }
    } finally {
      void subsequent.fetched.then(close);
    }
  }
  void subsequent.fetched.then(close);
  return { ...subsequent, parts: charged() };
}
