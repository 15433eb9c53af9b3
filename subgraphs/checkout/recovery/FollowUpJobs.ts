import { z } from 'zod';
import type { Jobs } from '../../../platform/jobs/Jobs.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Gauge } from '../../../platform/subgraph/Subgraph.ts';
import { MINUTE, SECOND } from '../../../platform/time.ts';
import { attempts, putAttempt } from '../model/Attempt.ts';
import { dueFollowUps, type FollowUp, followUps, isDue, type Priority, urgentFollowUps } from '../model/FollowUp.ts';
import { orders } from '../model/Order.ts';
import { putOrder } from '../orders/Orders.ts';
import type { OrderTracker } from '../orders/OrderTracker.ts';
import type { Refunder } from '../orders/Refunder.ts';
import type { Payments } from '../purchases/Payments.ts';

/** How many follow-ups of one store a job takes on. The rest wait for the next round. */
const BATCH = 500;
const STORES_AT_ONCE = 20;
/** A job waits this long for a request that is already working on the same record. */
const LOCK_WAIT = 100;

const JOBS = [
  { name: 'checkout.finish', priority: 'urgent', everyMs: 5 * SECOND },
  { name: 'checkout.awaitPayments', priority: 'awaited', everyMs: 5 * SECOND },
  { name: 'checkout.track', priority: 'routine', everyMs: MINUTE },
] as const;

const recordIds = z.array(z.string());

/**
 * The jobs that finish what a crash or an outage cut short, and ask stores about payments and open orders. Each store has a job
 * of its own, so that a slow one holds up no other.
 */
export class FollowUpJobs {
  constructor(
    private readonly jobs: Jobs,
    private readonly records: Records,
    private readonly payments: Payments,
    private readonly tracker: OrderTracker,
    private readonly refunder: Refunder,
    private readonly logger: Logger,
  ) {
    for (const { name, priority } of JOBS) {
      const storeJob = `${name}Store`;
      jobs.handle(name, () => this.plan(storeJob, priority));
      jobs.handle(storeJob, (ids, signal) => this.runAll(recordIds.parse(ids), signal), {
        concurrency: STORES_AT_ONCE,
      });
    }
  }

  async start(): Promise<void> {
    for (const { name, everyMs } of JOBS) await this.jobs.repeat(name, everyMs);
  }

  async gauge(): Promise<Gauge> {
    const counts = new Map<string, number>();
    for (const { storeId } of (await urgentFollowUps(this.records)).values())
      counts.set(storeId, (counts.get(storeId) ?? 0) + 1);
    return {
      name: 'checkout_unfinished',
      help: 'Payments and refunds whose outcome is not known yet, and orders that availability has yet to learn of.',
      values: [...counts].map(([store, value]) => ({ labels: { store }, value })),
    };
  }

  private async plan(storeJob: string, priority: Priority): Promise<void> {
    const byStore = new Map<string, string[]>();
    for await (const page of dueFollowUps(this.records, priority)) {
      for (const [id, { storeId }] of page) {
        const ids = byStore.get(storeId) ?? [];
        if (ids.length < BATCH) ids.push(id);
        byStore.set(storeId, ids);
      }
    }
    for (const [storeId, ids] of byStore) await this.jobs.enqueue(storeJob, ids, storeId);
  }

  private async runAll(ids: readonly string[], signal: AbortSignal): Promise<void> {
    for (const id of ids) {
      if (signal.aborted) return;
      const followUp = await this.ifDue(id);
      if (!followUp) continue;
      await this.run(id, followUp).catch((err: unknown) => this.logger.debug({ err, id }, 'a follow-up was put off'));
      if (await this.ifDue(id)) await this.reschedule(id);
    }
  }

  private async ifDue(id: string): Promise<FollowUp | undefined> {
    const followUp = await this.records.get(followUps, id);
    return followUp && isDue(followUp, this.records.clock()) ? followUp : undefined;
  }

  private run(id: string, { kind }: FollowUp): Promise<unknown> {
    const { payments, tracker, refunder } = this;
    if (kind === 'attempt') return payments.withLock(id, LOCK_WAIT, (attempt) => payments.recover(attempt));
    return tracker.withLock(id, LOCK_WAIT, async (order) => refunder.resume(await tracker.apply(order)));
  }

  /** Storing a record as it is gives it its next follow-up, or none. */
  private reschedule(id: string): Promise<void> {
    return this.records.transact(async (transaction) => {
      const [attempt, order] = [await transaction.get(attempts, id), await transaction.get(orders, id)];
      if (attempt) putAttempt(transaction, attempt);
      else if (order) putOrder(transaction, order);
      else transaction.delete(followUps, id);
    });
  }
}
