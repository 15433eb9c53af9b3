import type { FastifyReply } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { WorkScheduler } from '../async/scheduling.ts';
import { whenClientLeaves } from '../http/replies.ts';
import type { Caller } from './Subgraph.ts';
import { chargeResult, WorkBudget } from './WorkBudget.ts';

// A budget crosses HTTP as a header with its id and the units that are left. The reply says what was spent.
const HEADER = 'storeweave-budget';
const SPENT_HEADER = 'storeweave-spent';

const ids = new WeakMap<WorkBudget, string>();

export function budgetHeaders(budget: WorkBudget): Record<string, string> {
  const id = ids.get(budget) ?? randomUUID();
  ids.set(budget, id);
  return { [HEADER]: `${id} ${budget.limit - budget.spent}` };
}

/** Counts what a subgraph says it has spent. */
export function chargeReply(budget: WorkBudget, headers: IncomingHttpHeaders): void {
  budget.record(Number(headers[SPENT_HEADER]) || 0);
}

interface SharedBudget {
  budget: WorkBudget;
  stop: AbortController;
  calls: number;
  reported: number;
}

/** The budgets of the requests that a subgraph's process is working for. A request's parallel calls draw on one. */
export class RemoteBudgets {
  private readonly scheduler = new WorkScheduler();
  private readonly running = new Map<string, SharedBudget>();

  /** A budget that no other call shares, as for a subscription. Nothing for a call that brought none. */
  open(headers: IncomingHttpHeaders, caller: Caller, signal: AbortSignal): WorkBudget | undefined {
    const terms = termsOf(headers);
    return terms && this.create(terms.limit, caller, signal);
  }

  /** Runs a call on its request's budget. The work stops once the callers of all that request's calls have left. */
  async execute(
    reply: FastifyReply,
    caller: Caller,
    call: (budget?: WorkBudget) => Promise<FormattedExecutionResult>,
  ): Promise<FormattedExecutionResult> {
    const terms = termsOf(reply.request.headers);
    if (!terms) return call();
    const left = whenClientLeaves(reply);
    const shared = this.join(terms, caller);
    const leave = () => {
      if (--shared.calls === 0) this.running.delete(terms.id);
    };
    const cancel = () => {
      leave();
      if (shared.calls === 0) shared.stop.abort();
    };
    if (left.aborted) cancel();
    left.addEventListener('abort', cancel);
    try {
      const result = chargeResult(await call(shared.budget), shared.budget);
      const work = shared.budget.spent - shared.reported;
      shared.reported += work;
      void reply.header(SPENT_HEADER, work);
      return result;
    } finally {
      left.removeEventListener('abort', cancel);
      if (!left.aborted) leave();
    }
  }

  private join({ id, limit }: { id: string; limit: number }, caller: Caller): SharedBudget {
    let shared = this.running.get(id);
    if (!shared) {
      const stop = new AbortController();
      this.running.set(id, (shared = { budget: this.create(limit, caller, stop.signal), stop, calls: 0, reported: 0 }));
    }
    shared.calls++;
    return shared;
  }

  private create(limit: number, { client }: Caller, signal: AbortSignal): WorkBudget {
    return new WorkBudget({ limit, signal, client, scheduler: this.scheduler });
  }
}

function termsOf(headers: IncomingHttpHeaders): { id: string; limit: number } | undefined {
  const [id, limit] = String(headers[HEADER] ?? '').split(' ');
  return id ? { id, limit: Number(limit) } : undefined;
}
