import DataLoader from 'dataloader';
import type { Records } from '../../platform/records/Records.ts';
import type { Table } from '../../platform/records/Table.ts';
import { slotOf } from '../../platform/time.ts';
import type { Availability } from './generated/schema.ts';
import { openingsOf } from './hours/openings.ts';
import { type Schedule, WEEK_SLOTS } from './hours/Schedule.ts';
import type { WeekCache } from './hours/WeekCache.ts';
import { type Merchant, merchants } from './merchants/Merchant.ts';
import { findHead } from './records/head.ts';
import { type Day, daysOf, dayTable } from './slots/Day.ts';
import { productHours, type Setting, type SlotRules, slotRules } from './slots/settings.ts';
import { Calendar, type Party, type SlotPolicy } from './slots/SlotPolicy.ts';
import { type Product, productOf, products } from './stock/Product.ts';
import { isProductInStock, Stock } from './stock/Stock.ts';

type Loader<Row> = DataLoader<string, Row | undefined>;

function remember<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** One request's reads of the records, batched. What is not registered, as after a wipe, has no answer. */
export class Lookups {
  private readonly products: Loader<Product>;
  private readonly merchants: Loader<Merchant>;
  private readonly slotRules: Loader<Setting<SlotRules>>;
  private readonly productHours: Loader<Setting<Schedule>>;
  private readonly days = new Map<number, Loader<Day>>();
  /** By slots and merchant: a page of products has few merchants. */
  private readonly calendars = new Map<string, Promise<Calendar | undefined>>();
  private bookable?: Promise<boolean>;

  constructor(
    private readonly records: Records,
    private readonly weeks: WeekCache,
    private readonly slotPolicy: SlotPolicy,
  ) {
    this.products = new DataLoader((ids) => records.getMany(products, ids));
    this.merchants = new DataLoader((ids) => records.getMany(merchants, ids));
    this.slotRules = this.bookingLoader(slotRules);
    this.productHours = this.bookingLoader(productHours);
  }

  product(id: string): Promise<Product | undefined> {
    return this.products.load(id);
  }

  merchant(id: string): Promise<Merchant | undefined> {
    return this.merchants.load(id);
  }

  async stock(variantId: string): Promise<Stock | undefined> {
    return Stock.of(await this.products.load(productOf(variantId)), variantId);
  }

  async rules(merchantId: string): Promise<SlotRules | undefined> {
    return (await this.slotRules.load(merchantId))?.value;
  }

  async ownHours(productId: string): Promise<Schedule | undefined> {
    return (await this.productHours.load(productId))?.value;
  }

  async availability(productId: string, slot: number, party: Party): Promise<Availability | null> {
    const [product, isOffered] = await Promise.all([
      this.product(productId),
      this.withinOwnHours(productId, slot, slot),
    ]);
    const calendar = product && (await this.calendar(product.merchantId, slot, slot));
    if (!product || !calendar) return null;
    const inStock = isProductInStock(product);
    const withinHours = isOffered(slot);
    const slotFree = calendar.evaluate(slot, party).free;
    const checkedAt = calendar.checkedAt(slot, party.now);
    return {
      available: inStock && withinHours && slotFree,
      merchantOpen: calendar.isOpen(slot),
      inStock,
      withinHours,
      slotFree,
      checkedAt: checkedAt === undefined ? null : new Date(checkedAt),
    };
  }

  /** The first free slot in the week from `from`. None is past. */
  async nextFreeSlot(merchantId: string, from: number, party: Party, productId?: string): Promise<number | null> {
    const first = Math.max(from, slotOf(party.now));
    const last = first + WEEK_SLOTS;
    const [calendar, isOffered] = await Promise.all([
      this.calendar(merchantId, first, last),
      this.withinOwnHours(productId, first, last),
    ]);
    return calendar?.firstFree(first, last, party, isOffered) ?? null;
  }

  calendar(merchantId: string, first: number, last: number): Promise<Calendar | undefined> {
    return remember(this.calendars, `${first} ${last} ${merchantId}`, async () => {
      const reading = daysOf(first, last).map(async (day) => {
        const loader = remember(this.days, day, () => this.bookingLoader(dayTable(day)));
        return [day, await loader.load(merchantId)] as const;
      });
      const [merchant, rules, rows] = await Promise.all([
        this.merchant(merchantId),
        this.rules(merchantId),
        Promise.all(reading),
      ]);
      const openings = merchant && (await openingsOf(this.weeks, [merchant], [first, last]));
      return openings && new Calendar(this.slotPolicy, openings, rules, new Map(rows));
    });
  }

  /** By the schedule and the closures alone, as `nextChange` is. */
  async isOpen(merchantId: string, slot: number): Promise<boolean | null> {
    const merchant = await this.merchant(merchantId);
    return merchant ? (await openingsOf(this.weeks, [merchant], [slot]))(slot)(0) : null;
  }

  /** The first slot in the week after this one in which a closed merchant is open, or an open one closed. */
  async nextChange(merchantId: string, after: number, to: 'open' | 'closed'): Promise<number | null> {
    const merchant = await this.merchant(merchantId);
    if (!merchant) return null;
    const last = after + WEEK_SLOTS;
    const openings = await openingsOf(this.weeks, [merchant], [after, last]);
    for (let slot = after; slot <= last; slot++) {
      if (openings(slot)(0) === (to === 'open')) return slot === after ? null : slot;
    }
    return null;
  }

  /** Whether a product's own hours cover each of these slots. They do where it has none, and for no product. */
  async withinOwnHours(productId: string | undefined, first: number, last: number): Promise<(slot: number) => boolean> {
    const schedule = productId === undefined ? undefined : await this.ownHours(productId);
    if (!schedule) return () => true;
    const openings = await openingsOf(this.weeks, [{ schedule, closures: [] }], [first, last]);
    return (slot) => openings(slot)(0);
  }

  /** Where slots have never had more than opening hours, one look at the head stands for all these reads. */
  private bookingLoader<Row>(table: Table<Row>): Loader<Row> {
    return new DataLoader(async (ids) => {
      this.bookable ??= findHead(this.records).then((head) => head?.bookable ?? false);
      return (await this.bookable) ? this.records.getMany(table, ids) : ids.map(() => undefined);
    });
  }
}
