import { drain } from '../../platform/async/batches.ts';
import { Events } from '../../platform/events/Events.ts';
import { Outbox } from '../../platform/events/Outbox.ts';
import type { Platform } from '../../platform/Platform.ts';
import { Records } from '../../platform/records/Records.ts';
import { hostSubgraph } from '../../platform/subgraph/host/hostSubgraph.ts';
import { DateTime, mergeResolvers } from '../../platform/subgraph/resolvers.ts';
import type { Service } from '../../platform/subgraph/Subgraph.ts';
import { HOUR, SECOND, slotOf } from '../../platform/time.ts';
import { backup, parseEntries } from './backup/backup.ts';
import { isEmpty, restore } from './backup/restore.ts';
import { ChangeNotifier } from './changes/ChangeNotifier.ts';
import { ProductWatcher } from './changes/ProductWatcher.ts';
import type { Context } from './context.ts';
import { Flags } from './flags/Flags.ts';
import { holdsOf } from './holds/Hold.ts';
import { Holds } from './holds/Holds.ts';
import { HoursWorker, WeekCache } from './hours/WeekCache.ts';
import { Lookups } from './Lookups.ts';
import { applySchedules, sweepClosures } from './merchants/writeHours.ts';
import { migrate } from './migrate.ts';
import { Providers } from './providers/Providers.ts';
import { type Head, readHead } from './records/head.ts';
import { SPACE } from './records/keys.ts';
import { ChannelMerchants } from './registration/ChannelMerchants.ts';
import { holdResolvers } from './resolvers/holdResolvers.ts';
import { merchantResolvers } from './resolvers/merchantResolvers.ts';
import { catalogResolvers, checkoutResolvers } from './resolvers/peerResolvers.ts';
import { slotResolvers } from './resolvers/slotResolvers.ts';
import { changeResolvers, stockResolvers } from './resolvers/stockResolvers.ts';
import { MAX_LAG } from './slots/arguments.ts';
import { dayOf, dayTable, storedDays } from './slots/Day.ts';
import { SlotPolicy } from './slots/SlotPolicy.ts';
import { applySettings } from './slots/writeSettings.ts';
import { Inventory } from './stock/Inventory.ts';
import { Reservations } from './stock/Reservations.ts';
import { countedOrders } from './stock/sales.ts';

const resolvers = {
  DateTime,
  ...mergeResolvers([
    merchantResolvers,
    stockResolvers,
    slotResolvers,
    holdResolvers,
    changeResolvers,
    catalogResolvers,
    checkoutResolvers,
  ]),
};

const SWEEP = 'availability.pruneClosures';
const RELAY_EVENTS = 'availability.relayEvents';
const OWN_EVENTS = ['stock.changed', 'booking.confirmed', 'booking.cancelled'] as const;

/** Hours, stock and bookings, and the flags that are derived from them. */
export function createAvailability(platform: Platform, hoursWorker = new HoursWorker()): Service {
  const { config, state, jobs, clock, logger } = platform;
  const records = new Records(state.space(SPACE), clock);
  const events = new Events(platform);
  const outbox = new Outbox(records.space, events, platform);
  const notifier = new ChangeNotifier(outbox, events, state, logger);
  const weeks = new WeekCache(records, hoursWorker, logger);
  const slotPolicy = new SlotPolicy(config.slotProviders);
  const inventory = new Inventory(notifier);
  const reservations = new Reservations(records, inventory);
  const holds = new Holds(records, slotPolicy, notifier, config.holds, logger);
  const providers = new Providers(records, notifier, platform);
  const flags = new Flags(records, weeks, slotPolicy, providers.rechecks, jobs, logger);
  const newLookups = () => new Lookups(records, weeks, slotPolicy);
  const watcher = new ProductWatcher(notifier, newLookups, platform);
  const channelMerchants = new ChannelMerchants(records);

  const sendsEvents = OWN_EVENTS.some((type) => events.wants(type));
  if (sendsEvents) jobs.handle(RELAY_EVENTS, () => outbox.relay());
  jobs.handle(SWEEP, (_, signal) => sweep(records, holds, reservations, signal));

  async function connect() {
    await migrate(records);
    return readHead(records);
  }

  let configuredEpoch: string | undefined;
  async function configure(head: Head) {
    await applySchedules(records, weeks, config.schedules);
    await applySettings(records, weeks, providers, config);
    configuredEpoch = head.epoch;
  }

  /** A wipe takes the config's schedules and rules with it. They are back before anyone takes up the new epoch. */
  async function numbering() {
    const head = await readHead(records);
    if (configuredEpoch === undefined || configuredEpoch === head.epoch) return head;
    await configure(head);
    return readHead(records);
  }

  const shared = {
    records,
    weeks,
    notifier,
    inventory,
    reservations,
    holds,
    flags,
    providers,
    watcher,
    channelMerchants,
    numbering,
  };
  return {
    subgraph: hostSubgraph({
      name: 'availability',
      resolvers,
      createContext: (caller, budget): Context => ({ ...shared, caller, budget, now: clock(), lookups: newLookups() }),
      logger,
    }),
    async connect() {
      await connect();
    },
    async start() {
      await configure(await connect());
      await flags.start();
      await jobs.repeat(SWEEP, 6 * HOUR);
      await providers.start();
      await events.start();
      if (sendsEvents) await jobs.repeat(RELAY_EVENTS, 15 * SECOND);
    },
    async ready() {
      await numbering();
      await flags.stock.check();
    },
    gauges: async () => (await Promise.all([flags.metrics.gauges(), providers.gauges(), events.gauges()])).flat(),
    backup: () => backup(records),
    isEmpty: () => isEmpty(records),
    checkBackup: (entries) => drain(parseEntries(entries)),
    restore: (entries) => restore(records, entries),
    async close() {
      await Promise.all([watcher.close(), outbox.close()]);
      await weeks.close();
    },
  };
}

/** Deletes the closures and days that can no longer be asked about, and the rows that have expired. */
async function sweep(records: Records, holds: Holds, reservations: Reservations, signal: AbortSignal): Promise<void> {
  const now = records.clock();
  await sweepClosures(records, now, signal);
  await holds.sweep(signal);
  await reservations.releaseExpired(signal);
  await records.sweep(countedOrders, signal);

  const oldest = dayOf(slotOf(now - MAX_LAG));
  for (const day of (await storedDays(records)).filter((stored) => stored < oldest)) {
    for await (const batch of records.scan(dayTable(day))) {
      signal.throwIfAborted();
      const tables = batch.flatMap(([id, { held }]) => (held ? holdsOf(day, id) : []));
      const keys = tables.flatMap(({ key, derivedKeys }) => [...derivedKeys, key]);
      await records.space.commit(keys.map((key) => ({ op: 'delete', key })));
    }
    await dayTable(day).drop(records);
  }
}
