import { Events } from '../../platform/events/Events.ts';
import { Outbox } from '../../platform/events/Outbox.ts';
import type { Platform } from '../../platform/Platform.ts';
import { Records } from '../../platform/records/Records.ts';
import { hostSubgraph } from '../../platform/subgraph/host/hostSubgraph.ts';
import { DateTime, mergeResolvers, Money } from '../../platform/subgraph/resolvers.ts';
import type { Caller, Service, Subgraph } from '../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../platform/time.ts';
import { OrderQueue } from '../../stores/ordering/OrderQueue.ts';
import { CartEditor } from './carts/CartEditor.ts';
import { identify } from './carts/signIn.ts';
import { Background } from './concurrency.ts';
import type { Context } from './context.ts';
import { attempts, checkouts } from './model/Attempt.ts';
import { carts } from './model/Cart.ts';
import { contacts } from './model/HostedOrder.ts';
import { HostedOrdering } from './orders/HostedOrdering.ts';
import { OrderActions } from './orders/OrderActions.ts';
import { type Emit, Orders } from './orders/Orders.ts';
import { OrderTracker } from './orders/OrderTracker.ts';
import { Refunder } from './orders/Refunder.ts';
import { Eligibility } from './peers/Eligibility.ts';
import { Holds } from './peers/Holds.ts';
import { Offers } from './peers/Offers.ts';
import { Popularity } from './Popularity.ts';
import { Checkouts } from './purchases/Checkouts.ts';
import { Payments, PendingPayments } from './purchases/Payments.ts';
import { Purchase } from './purchases/Purchase.ts';
import { Quoter } from './purchases/Quoter.ts';
import { FollowUpJobs } from './recovery/FollowUpJobs.ts';
import { UnansweredRequests } from './recovery/UnansweredRequests.ts';
import { actionResolvers, adminResolvers } from './resolvers/adminResolvers.ts';
import { cartResolvers } from './resolvers/cartResolvers.ts';
import { orderResolvers } from './resolvers/orderResolvers.ts';
import { backup, checkBackup, isEmpty, restore } from './storage/backup.ts';
import { claimFormat, SPACE } from './storage/format.ts';
import { idleHolds, recentOrders, StorageLimits } from './storage/guestLimits.ts';
import { Stores } from './Stores.ts';

const resolvers = {
  DateTime,
  Money,
  ...mergeResolvers([cartResolvers, orderResolvers, adminResolvers, actionResolvers]),
};

const SWEEP = 'checkout.sweep';
const TAKE_ORDERS = 'checkout.collectStoreOrders';
const RELAY_EVENTS = 'checkout.relayEvents';
const OWN_EVENTS = [
  'order.placed',
  'order.updated',
  'refund.updated',
  'payment.unanswered',
  'refund.unanswered',
] as const;

/** Carts, checkouts, orders and refunds. They share one space, so that an order, its attempt and its cart change together. */
export function createCheckout(
  platform: Platform,
  { availability, catalog, verification }: Record<'availability' | 'catalog' | 'verification', Subgraph>,
): Service {
  const { config, state, jobs, clock, logger } = platform;
  const { maxItems, waitSeconds, paymentMinutes, unansweredMinutes, keepOrdersDays, storage } = config.checkout;
  const waitMs = waitSeconds * SECOND;
  const resendAfterMs = (unansweredMinutes || Infinity) * MINUTE;
  const lapseAfterMs = paymentMinutes * MINUTE;
  const maxIdleMs = config.holds.perClient ? config.holds.perClient.minutesPerDay * MINUTE : Infinity;

  const records = new Records(state.space(SPACE), clock);
  const events = new Events(platform);
  const outbox = new Outbox(records.space, events, platform);
  const emit: Emit = (transaction, all) => {
    for (const { type, storeId, data } of all.filter((one) => one.type.endsWith('.unanswered')))
      transaction.onCommit(() => logger.error({ type, storeId, data }, 'a store has not said whether money moved'));
    outbox.add(transaction, all);
  };
  const queue = new OrderQueue(platform);
  const background = new Background(logger);
  const stores = new Stores(
    platform,
    catalog,
    background.closing,
    (settings) => new HostedOrdering(records, { ...config.checkout, ...settings }),
  );
  const eligibility = new Eligibility(availability, verification, clock);
  const holds = new Holds(availability, clock);
  const limits = new StorageLimits(records, storage);

  const orders = new Orders(records, emit);
  const tracker = new OrderTracker(records, orders, stores, holds, background, logger);
  const refunder = new Refunder(orders, tracker, stores, emit, resendAfterMs);
  const payments = new Payments({ records, stores, holds, orders, tracker, emit, logger, resendAfterMs, lapseAfterMs });
  const followUpJobs = new FollowUpJobs(jobs, records, payments, tracker, refunder, logger);
  const services = {
    records,
    stores,
    tracker,
    actions: new OrderActions(stores, tracker),
    refunder,
    quoter: new Quoter(stores, eligibility, background, logger, { maxItems, waitMs }),
    checkouts: new Checkouts({
      records,
      stores,
      limits,
      background,
      logger,
      maxItems,
      waitMs,
      purchase: (request, id) =>
        new Purchase({ records, stores, eligibility, holds, payments, logger, waitMs, maxIdleMs }, request).run(id),
    }),
    pendingPayments: new PendingPayments(records, payments, waitMs),
    unanswered: new UnansweredRequests(records, payments, tracker, refunder),
    popularity: new Popularity(platform, catalog, records, stores),
  };

  function createContext(caller: Caller, budget: WorkBudget): Context {
    const offers = new Offers(catalog, caller, budget);
    let identified: ReturnType<Context['shopper']> | undefined;
    return {
      ...services,
      caller,
      offers,
      shopper: () => (identified ??= identify(records, verification, caller, budget)),
      cartOf: (shopper) => new CartEditor({ records, eligibility, limits, maxItems }, shopper, offers),
    };
  }

  jobs.handle(SWEEP, async (_, signal) => {
    await records.sweep(contacts, signal);
    await records.sweep(recentOrders, signal);
    await records.sweep(idleHolds, signal);
    await records.sweep(carts, signal);
    await records.sweep(checkouts, signal);
    await records.sweep(attempts, signal);
    await orders.deleteBefore(clock() - keepOrdersDays * DAY, signal);
  });
  jobs.handle(TAKE_ORDERS, (_, signal) =>
    queue.consume(async ({ storeId, order }) => {
      const taken = await orders.receive(storeId, order);
      if (taken) await tracker.apply(taken);
    }, signal),
  );
  const sendsEvents = OWN_EVENTS.some((type) => events.wants(type));
  if (sendsEvents) jobs.handle(RELAY_EVENTS, () => outbox.relay());

  async function connect(): Promise<void> {
    await claimFormat(records);
    await queue.connect();
  }

  return {
    subgraph: hostSubgraph({ name: 'checkout', resolvers, createContext, logger }),
    connect,
    async start() {
      await connect();
      await followUpJobs.start();
      await queue.onArrival(() => {
        jobs.enqueue(TAKE_ORDERS, null).catch((err: unknown) => logger.warn({ err }, "a store's order must wait"));
      });
      await jobs.repeat(TAKE_ORDERS, 15 * SECOND);
      await services.popularity.start();
      await jobs.repeat(SWEEP, HOUR);
      await events.start();
      if (sendsEvents) await jobs.repeat(RELAY_EVENTS, 15 * SECOND);
    },
    ready: () => state.ping(),
    gauges: async () => [await followUpJobs.gauge()],
    backup: () => backup(records, queue),
    isEmpty: () => isEmpty(records),
    checkBackup,
    restore: (entries) => restore(records, orders, entries),
    async close() {
      await background.close();
      await outbox.close();
    },
  };
}
