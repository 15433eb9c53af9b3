import type { z } from 'zod';
import type { Remote } from '../platform/http/Remote.ts';
import type { Secrets } from '../platform/Secrets.ts';
import type { Clock } from '../platform/time.ts';
import type { VariantKey } from './mapping/Mapping.ts';
import type { Ordering } from './ordering/Ordering.ts';
import type { Sale } from './ordering/StoreOrder.ts';
import type { Product } from './product.ts';
import type { Webhooks } from './Webhooks.ts';

/** The SDL's `StoreCapability` says what each means. */
export type Capability =
  | 'STOCK_STATUS'
  | 'STOCK_LEVELS'
  | 'TRANSLATIONS'
  | 'CURRENCIES'
  | 'COLLECTIONS'
  | 'MERCHANTS'
  | 'LOOKUP'
  | 'WEBHOOKS'
  | 'CHANGE_DETECTION'
  | 'ORDERS'
  | 'HAND_OFF'
  | 'REFUNDS'
  | 'ORDER_HISTORY';

/** The way to one store. It lasts as long as the store's settings do, and its methods may run at the same time. */
export interface Connector {
  /** With LOOKUP it has `lookUp`, and with WEBHOOKS `webhooks`. */
  capabilities: readonly Capability[];
  /**
   * One pass over all the store's products, a page at a time. Coming to its end says that none was missed, since those
   * that did not come are then removed: where in doubt, throw, or give an `incomplete` entry. A product may come twice.
   */
  read(reading: Reading): AsyncIterable<SourceEntry>;
  /** Up to 100 products as they are now. One that gives no entry is no longer on offer. */
  lookUp?(externalIds: readonly string[], reading: Reading): AsyncIterable<SourceEntry>;
  /** The platform's own. Every store also takes the generic ones. */
  webhooks?: Webhooks;
  /** With ORDERS it is direct, and with HAND_OFF a hand-off. Without it, shoppers get links to the product pages. */
  ordering?: Ordering;
  /** With ORDER_HISTORY: the orders that were placed since that moment, each once. */
  sales?(since: number, signal: AbortSignal): AsyncIterable<Sale>;
}

export interface Reading {
  /** The moment at which sales are judged to run. */
  now: number;
  signal: AbortSignal;
  /** That of the last complete pass, unless the settings have changed since. */
  revision?: string;
  /** For a source that names no currency at all: that of the store's products, or the config's if it has none. */
  defaultCurrency?: () => Promise<string | undefined>;
}

/** What a store's records say of one product. */
export type ProductEntry =
  /**
   * A `merchantId` is the store's own, not yet prefixed. `unreadVariants` are those that are missing from the product
   * because their records are bad, and so have not left the store. An empty key could be any variant's, except those of
   * `withdrawnVariants`, which the store has taken off sale.
   */
  | {
      kind: 'product';
      product: Product;
      unreadVariants?: VariantKey[];
      withdrawnVariants?: VariantKey[];
      line?: number;
    }
  /** The store has the product, and no variant of it can be bought, as when its price is blank. It is taken off sale. */
  | { kind: 'notForSale'; externalId: string; line?: number };

/** What lets an operator recognise a bad record: its product's name, and what the record says. */
export interface RecordExcerpt {
  name?: string;
  text?: string;
}

export type SourceEntry =
  | ProductEntry
  /** A record, or a part of one, that was left out. With an `externalId`, that product is not removed. */
  | ({ kind: 'problem'; message: string; line?: number; externalId?: string } & RecordExcerpt)
  /** Something was assumed or ignored, and no product was lost. */
  | { kind: 'warning'; message: string }
  /** How far the pass has come, from 0 to 1, where that is known. */
  | { kind: 'progress'; share: number }
  /** Products may have been missed, so this pass removes none. */
  | { kind: 'incomplete'; message: string }
  /** A product may have slipped between two pages unnoticed, so one is removed only if a second pass lacks it too. */
  | { kind: 'unverified' }
  /**
   * Names the state of the whole source, before the first product. Under one `contentId` stock is taken only once.
   * `revision` comes back in the next `Reading`, and may hold whatever tells a change cheaply, such as an ETag.
   * It may come again with a better one, and the last counts.
   */
  | { kind: 'revision'; revision: string; contentId: string }
  /** The source is as it was at `Reading.revision`. The only entry of its pass. */
  | { kind: 'unchanged' };

/** What a connector is given beside its settings. */
export interface StoreContext {
  /** For every request to the store: it brings the timeout, the retries and the breaker. */
  remote: Remote;
  /** Read a secret when it is needed, so that a missing one fails a sync of this store and nothing else. */
  secrets: Secrets;
  /** Of prices for which the store names none. */
  currency?: string;
  /** Of dates for which the store gives no offset. */
  timeZone?: string;
  /** The language to read as the main one. */
  languageCode?: string;
  /** Those of its config, for a store that gives a custom field only when it is asked for by name. */
  publicFields?: readonly string[];
  /** For the time outside a pass, which has `Reading.now`. Left out, it is the system's. */
  clock?: Clock;
}

/** A kind of store. */
export interface StorePlatform<Input = unknown, Name extends string = string> {
  name: Name;
  /** Checks the keys of a store's config that are this platform's own, and gives the way to connect with them. */
  settings: z.ZodType<(context: StoreContext) => Connector, Input>;
}

/**
 * Makes a platform that can stand as a store's `platform` in the config. `connect` does no I/O.
 *
 *     const acme = definePlatform('acme', z.strictObject({ url: z.url() }), ({ url }, { remote, currency }) => ({
 *       capabilities: [],
 *       async *read({ now, signal }) {
 *         const mapper = new RecordMapper({ now, currency });
 *         const items = z.array(z.object({ id: z.string(), title: z.string(), price: z.string() }));
 *         for (const { id, title, price } of await remote.json({ url, signal }, items))
 *           yield* mapper.map(id, ({ prices }) => ({ name: title, variants: [prices.read(price)] }));
 *       },
 *     }));
 */
export function definePlatform<Settings, Input = unknown, Name extends string = string>(
  name: Name,
  settings: z.ZodType<Settings, Input>,
  connect: (settings: Settings, context: StoreContext) => Connector,
): StorePlatform<Input, Name> {
  return { name, settings: settings.transform((checked) => (context: StoreContext) => connect(checked, context)) };
}
