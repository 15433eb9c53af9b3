import type { Records } from '../../platform/records/Records.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import type { ChangeNotifier } from './changes/ChangeNotifier.ts';
import type { Change, ProductWatcher } from './changes/ProductWatcher.ts';
import type { Flags } from './flags/Flags.ts';
import type { Hold } from './holds/Hold.ts';
import type { Holds } from './holds/Holds.ts';
import type { WeekCache } from './hours/WeekCache.ts';
import type { Lookups } from './Lookups.ts';
import type { Providers } from './providers/Providers.ts';
import type { Head } from './records/head.ts';
import type { ChannelMerchants } from './registration/ChannelMerchants.ts';
import type { Inventory } from './stock/Inventory.ts';
import type { Reservations } from './stock/Reservations.ts';

/** What resolvers delegate to. Nothing below them receives it. */
export interface Context {
  caller: Caller;
  budget: WorkBudget;
  /** One moment for the whole request. */
  now: number;
  lookups: Lookups;
  records: Records;
  weeks: WeekCache;
  notifier: ChangeNotifier;
  inventory: Inventory;
  reservations: Reservations;
  holds: Holds;
  flags: Flags;
  providers: Providers;
  watcher: ProductWatcher;
  channelMerchants: ChannelMerchants;
  /** The head, once the config has been applied to its epoch. */
  numbering: () => Promise<Head>;
}

/** An entity is handed on as its key, and each field looks up what it needs. */
export interface Reference {
  id: string;
}

export type ProductModel = Reference;
export type VariantModel = Reference;
export type MerchantModel = Reference;
export type AvailabilityChangeModel = Change;
export type SlotHoldModel = Hold;
