import { LRUCache } from 'lru-cache';
import { growingTo } from '../../../platform/async/caching.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Hours } from '../hours/openings.ts';
import { type Schedule, scheduleKey } from '../hours/Schedule.ts';
import { merchants } from '../merchants/Merchant.ts';
import { type Numbered, Replica } from '../records/LoggedTable.ts';
import { type CapacityBound, capacityBoundOf, type Day, dayTable } from '../slots/Day.ts';
import { productHours, type Setting, type SlotRules, slotRules } from '../slots/settings.ts';
import { products } from '../stock/Product.ts';

const REPLICATED_DAYS = 32;
const SHARED_SCHEDULES = 10_000;

export type RulesReplica = Replica<Setting<SlotRules>, SlotRules & Numbered>;
export type DayReplica = Replica<Day, Day & CapacityBound & Numbered>;
export type TimedProduct = Numbered & Hours & { merchantNumber: number };

/** This process's copies of what slots depend on besides opening hours. A day is read when it is first searched. */
export class Replicas {
  readonly rules: RulesReplica;
  readonly products: Replica<Setting<Schedule>, TimedProduct>;
  /** Every one that a merchant has, or has had. */
  readonly leadTimes = new Set<number>();
  private readonly days = new LRUCache<number, DayReplica>({ max: REPLICATED_DAYS });
  /** Products with the same hours share one object, so that its weeks are looked up once. */
  private readonly schedules = new LRUCache<string, Schedule>(growingTo(SHARED_SCHEDULES));

  constructor(private readonly records: Records) {
    this.rules = new Replica(records, slotRules, (rows) => {
      for (const { value } of rows) if (value?.leadTimeMinutes) this.leadTimes.add(value.leadTimeMinutes);
      return this.numberMerchants(rows, copyRules);
    });
    this.products = new Replica(records, productHours, (rows) => this.numberProducts(rows));
  }

  day(day: number): DayReplica {
    const replica =
      this.days.get(day) ?? new Replica(this.records, dayTable(day), (rows) => this.numberMerchants(rows, copyDay));
    this.days.set(day, replica);
    return replica;
  }

  private async numberMerchants<Row extends { id: string }, Copy>(
    rows: Row[],
    copy: (row: Row, number: number) => Copy,
  ) {
    const found = await this.records.getMany(merchants, idsOf(rows));
    return rows.flatMap((row, index) => (found[index] ? [copy(row, found[index].number)] : []));
  }

  private async numberProducts(rows: Setting<Schedule>[]): Promise<TimedProduct[]> {
    const found = await this.records.getMany(products, idsOf(rows));
    const merchantIds = found.map((product) => product?.merchantId ?? '');
    const merchantRows = await this.records.getMany(merchants, merchantIds);
    return rows.flatMap(({ id, value }, index) => {
      const [product, merchant] = [found[index], merchantRows[index]];
      if (!product || !merchant || !value) return [];
      const schedule = this.schedules.get(scheduleKey(value)) ?? value;
      this.schedules.set(scheduleKey(value), schedule);
      return [{ id, number: product.number, merchantNumber: merchant.number, schedule, closures: [] }];
    });
  }
}

const idsOf = (rows: readonly { id: string }[]) => rows.map(({ id }) => id);

// Field by field, so that all copies have one shape: a pass over them is then several times as fast.
function copyDay(day: Day, number: number) {
  const { id, pushed, pulled, booked, held } = day;
  const { places, hasGaps } = capacityBoundOf(day);
  return { id, number, pushed, pulled, booked, held, places, hasGaps };
}

function copyRules({ id, value }: Setting<SlotRules>, number: number) {
  const { capacity, leadTimeMinutes, providerId } = value ?? {};
  return { id, number, capacity, leadTimeMinutes, providerId };
}
