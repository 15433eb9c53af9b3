import type { Logger } from '../../../platform/logger.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { SharedWork } from '../../../platform/subgraph/WorkBudget.ts';
import { SECOND } from '../../../platform/time.ts';
import type { StoreOrder } from '../../../stores/ordering/StoreOrder.ts';
import { type Background, withRecordLock } from '../concurrency.ts';
import { needsApplying, type Order, orders, statusOf } from '../model/Order.ts';
import type { Holds } from '../peers/Holds.ts';
import type { Stores } from '../Stores.ts';
import { type Orders, withStoreOrder } from './Orders.ts';

/** An order that was read at its store this recently is not read again for a list. */
const FRESH_FOR = SECOND;
/** How long a query waits for stores before it answers with what is recorded. */
const READ_WAIT = 3 * SECOND;
/** How many of a page are read at their stores. A job keeps the others current. */
const READ_AT_ONCE = 10;

/** Keeps orders in step with their stores, and availability in step with orders. */
export class OrderTracker {
  private readonly reads = new SharedWork<Order | undefined>();

  constructor(
    private readonly records: Records,
    private readonly orders: Orders,
    private readonly stores: Stores,
    private readonly holds: Holds,
    private readonly background: Background,
    private readonly logger: Logger,
  ) {}

  /** For a query. A store that is down or slow leaves the order as it was recorded. */
  async current(order: Order): Promise<Order> {
    if (order.handle === undefined) return order;
    const read = this.reads
      .run(order.id, () => this.withLock(order.id, READ_WAIT, (latest) => this.sync(latest)))
      .catch((err: unknown) => {
        this.logger.warn({ err, orderId: order.id }, 'an order could not be read at its store');
      });
    return (await this.background.within(READ_WAIT, read)) ?? order;
  }

  currentPage(page: readonly Order[]): Promise<Order[]> {
    const now = this.records.clock();
    const stale = page.filter(({ handle, syncedAt }) => handle !== undefined && Math.abs(now - syncedAt) >= FRESH_FOR);
    const chosen = stale.slice(0, READ_AT_ONCE);
    return Promise.all(page.map(async (order) => (chosen.includes(order) ? this.current(order) : order)));
  }

  /** Every call to a store about an order runs in here, so that no older answer is recorded over a newer one. */
  withLock<T>(id: string, waitMs: number, work: (order: Order) => Promise<T>): Promise<T | undefined> {
    return withRecordLock(this.records.space, id, waitMs, async () => {
      const order = await this.records.get(orders, id);
      return order && work(order);
    });
  }

  /** Reads an order at its store and records it. Nothing where the store does not show it. It needs the lock. */
  async sync(order: Order): Promise<Order | undefined> {
    const { id, handle } = order;
    const store = await this.stores.openFor(order);
    const ordering = store?.ordering;
    if (!store || handle === undefined || ordering?.kind !== 'direct') return undefined;
    const found = await store.ask((signal) => ordering.find(handle, signal));
    return found?.kind === 'placed' ? this.record(id, found.order) : undefined;
  }

  /** Records what a store has just said of an order. It needs the lock. */
  async record(id: string, atStore: StoreOrder): Promise<Order> {
    return this.apply(await this.orders.change(id, (order, { now }) => withStoreOrder(order, atStore, now)));
  }

  /** Lowers the stock and books the slots, or frees what a cancelled order had. Where that fails, a job retries it. */
  async apply(order: Order): Promise<Order> {
    if (!needsApplying(order)) return order;
    const appliedStatus = statusOf(order.atStore);
    try {
      await (appliedStatus === 'placed' ? this.holds.confirm(order) : this.holds.cancel(order));
      if (appliedStatus === 'cancelled') await this.stores.recount(order);
      return await this.orders.change(order.id, (latest) => ({ ...latest, appliedStatus }));
    } catch (err) {
      this.logger.warn({ err, orderId: order.id }, 'availability will learn of an order late');
      return order;
    }
  }
}
