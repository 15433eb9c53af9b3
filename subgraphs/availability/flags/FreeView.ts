import { LRUCache } from 'lru-cache';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { coalesce } from '../../../platform/async/caching.ts';
import type { LocalTime } from '../../../platform/localTime.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { BitmapDelta } from '../../../platform/state/Bitmap.ts';
import { isAhead, MINUTE } from '../../../platform/time.ts';
import type { FlagVersionsInput } from '../generated/schema.ts';
import { openingsOf } from '../hours/openings.ts';
import type { WeekCache } from '../hours/WeekCache.ts';
import { changesSince } from '../merchants/Merchant.ts';
import { type Head, readHead } from '../records/head.ts';
import { shortDigest } from '../records/keys.ts';
import type { Mark, Numbered } from '../records/LoggedTable.ts';
import { daysOf, type SlotRange, withinDay } from '../slots/Day.ts';
import { firstSlotAfterLead, type Party, type SlotPolicy } from '../slots/SlotPolicy.ts';
import { type Chunks, deltaOf, type DigestedChunks, withBits, withDigests } from './chunks.ts';
import type { HoursFlags, Timetable, Timetables } from './HoursFlags.ts';
import type { DayReplica, Replicas, RulesReplica, TimedProduct } from './Replicas.ts';

/** Beyond this many, only those that are near are listed: every merchant with a provider has a lapse. */
const LISTED = 2000;
const NEAR = MINUTE;

/** When merchants' results can change with no write. Merchants go by their numbers. */
class Expiries {
  /** None comes before this. */
  next = Infinity;
  private readonly listed = new Map<number, number>();
  private firstUnlisted = Infinity;

  /** The earliest of a merchant's lapses counts. */
  note(merchant: number, at: number, now: number): void {
    if (at === Infinity) return;
    if (this.listed.size < LISTED || at < now + NEAR) {
      this.listed.set(merchant, Math.min(at, this.listed.get(merchant) ?? Infinity));
    } else this.firstUnlisted = Math.min(this.firstUnlisted, at);
    this.next = Math.min(this.next, at);
  }

  /** A copy for the next update, which evaluates these merchants again. */
  without(merchants: Iterable<number>): Expiries {
    const [rest, left] = [new Expiries(), new Set(merchants)];
    rest.next = rest.firstUnlisted = this.firstUnlisted;
    for (const [merchant, at] of this.listed) {
      if (left.has(merchant)) continue;
      rest.listed.set(merchant, at);
      rest.next = Math.min(rest.next, at);
    }
    return rest;
  }

  /** The merchants whose results have expired. Undefined if an unlisted one may have. */
  dueBy(now: number): number[] | undefined {
    if (now >= this.firstUnlisted) return undefined;
    return now < this.next ? [] : [...this.listed].filter(([, at]) => at <= now).map(([merchant]) => merchant);
  }
}

const ITEMS_IN_A_TURN = 1000;

/**
 * Runs long passes a piece at a time. However many are under way, a turn of the event loop has a piece of only one, so
 * they slow each other and not the process's other requests.
 */
export class TimeSlicer {
  private last: Promise<void> = Promise.resolve();

  /** Calls `work` with each index below `count`. A pass that is one piece long does not wait. */
  async run(count: number, work: (index: number) => void): Promise<void> {
    for (let start = 0; start < count; start += ITEMS_IN_A_TURN) {
      if (count > ITEMS_IN_A_TURN) await (this.last = this.last.then(() => nextTurn()));
      const end = Math.min(count, start + ITEMS_IN_A_TURN);
      for (let index = start; index < end; index++) work(index);
    }
  }
}

interface CheckInputs {
  slotPolicy: SlotPolicy;
  timetable: Timetable;
  rules: RulesReplica['byNumber'];
  /** Each day of the slot query: its slots that count, and its records. */
  days: { slots: SlotRange; rows: DayReplica['byNumber'] }[];
  party: Party;
}

/** Evaluates merchants, by their numbers, for one update of a view. It notes in `expiries` how long each result lasts. */
class FreeSlotCheck {
  constructor(
    private readonly inputs: CheckInputs,
    readonly expiries: Expiries,
  ) {}

  /** Merchants with this number or a higher one have nothing against them. */
  get size(): number {
    const { timetable, rules, days } = this.inputs;
    return Math.max(timetable.size, rules.length, ...days.map(({ rows }) => rows.length));
  }

  /** Whether it has a free slot, among those that are `offered`. */
  isFree(merchant: number, offered?: (slot: number) => boolean): boolean {
    const { slotPolicy, timetable, rules, days, party } = this.inputs;
    const withinHours = (slot: number) => timetable.isOpen(merchant, slot) && (!offered || offered(slot));
    let [free, lapse] = [false, Infinity];
    for (const { slots, rows } of days) {
      const dayRecords = { rules: rules[merchant], day: rows[merchant] };
      lapse = Math.min(lapse, slotPolicy.nextExpiry(dayRecords, party.now));
      free = slotPolicy.firstFree(dayRecords, slots, withinHours, party) !== undefined;
      if (free) break;
    }
    this.expiries.note(merchant, lapse, party.now);
    return free;
  }
}

/** Some slots, of which a party needs one. */
export interface SlotQuery extends SlotRange, Omit<Party, 'now'> {
  /** With it, a merchant has only the slot at which its clock shows this. */
  local?: LocalTime;
}

interface ViewSources {
  records: Records;
  weeks: WeekCache;
  slotPolicy: SlotPolicy;
  timetables: Timetables;
  replicas: Replicas;
  slicer: TimeSlicer;
}

interface Flagged {
  chunks: Chunks;
  digested: DigestedChunks;
}

interface ViewState {
  head: Head;
  /** Of the products' hours, the rules and each day, in that order. */
  marks: Mark[];
  expiries: Expiries;
  evaluatedAt: number;
  merchants: Flagged;
  products: Flagged;
}

type Days = [day: number, replica: DayReplica][];

const flagged = (chunks: Chunks): Flagged => ({ chunks, digested: withDigests(chunks) });
const numbersOf = (rows: readonly Numbered[]) => rows.map(({ number }) => number);

/**
 * The merchants and products that have no free slot for one slot query. After a write, or when a hold lapses, it evaluates
 * again only those concerned.
 */
class FreeView {
  private state?: ViewState;
  private readonly refresh = coalesce(() => this.update());

  constructor(
    private readonly from: ViewSources,
    private readonly query: SlotQuery,
  ) {}

  /** The replicas must have been synced. It asks the state nothing while nothing has changed. */
  async read(head: Head): Promise<ViewState> {
    const { state } = this;
    const now = this.from.records.clock();
    const isCurrent =
      state?.head.revision.token === head.revision.token &&
      !this.lacks(state, head) &&
      now < state.expiries.next &&
      !isAhead(state.evaluatedAt, now) &&
      this.changesTo(state, this.days())?.every((rows) => rows.length === 0);
    return isCurrent ? state : this.refresh();
  }

  /** A local time can have passed even for a merchant with no hours or rules, so each new one must be evaluated. */
  private lacks(state: ViewState, head: Head): boolean {
    return this.query.local !== undefined && state.head.next.merchant < head.next.merchant;
  }

  private days(): Days {
    return daysOf(this.query.first, this.query.last).map((day) => [day, this.from.replicas.day(day)]);
  }

  private sources(days: Days) {
    return [this.from.replicas.products, this.from.replicas.rules, ...days.map(([, replica]) => replica)];
  }

  private changesTo({ marks }: ViewState, days: Days): Numbered[][] | undefined {
    const changes = this.sources(days).map((replica, index) => replica.changedSince(marks[index]));
    return changes.every((rows) => rows !== undefined) ? changes : undefined;
  }

  private async update(): Promise<ViewState> {
    const { records, slotPolicy, timetables, replicas } = this.from;
    const { first, last, local, quantity, askedAt } = this.query;
    const hours = this.state && (await changesSince(records, this.state.head.revision));
    const head = hours?.head ?? (await readHead(records));
    const timetable = await timetables.read(head, first, last, local);
    const days = this.days();
    await Promise.all(days.filter(([, replica]) => !replica.isLoaded).map(([, replica]) => replica.sync()));

    // What changes from here on is past these marks, and is evaluated again next time.
    const marks = this.sources(days).map((replica) => replica.mark());
    const party = { quantity, askedAt, now: records.clock() };
    const inputs = {
      slotPolicy,
      timetable,
      party,
      rules: replicas.rules.byNumber,
      days: days.map(([day, replica]) => ({ slots: withinDay(day, first, last), rows: replica.byNumber })),
    };
    const old = this.state;
    const [lapsed, changes] = old ? [old.expiries.dueBy(party.now), this.changesTo(old, days)] : [];
    const asOf = { head, marks, evaluatedAt: party.now };
    if (!old || !hours || !lapsed || !changes || isAhead(old.evaluatedAt, party.now) || this.lacks(old, head)) {
      const check = new FreeSlotCheck(inputs, new Expiries());
      return (this.state = { ...asOf, ...(await this.evaluateAll(check, local ? head.next.merchant : check.size)) });
    }
    const [products = [], ...rulesAndDays] = changes;
    const merchants = new Set([...numbersOf([...hours.changed, ...rulesAndDays.flat()]), ...lapsed]);
    const check = new FreeSlotCheck(inputs, old.expiries.without(merchants));
    return (this.state = { ...asOf, ...(await this.evaluateChanged(check, old, merchants, products)) });
  }

  private async evaluateAll(check: FreeSlotCheck, size: number) {
    const everyone = new Uint32Array(size).map((_, number) => number);
    const timed = [...this.from.replicas.products.rows.values()];
    return {
      expiries: check.expiries,
      merchants: await this.flagMerchants(check, [], everyone),
      products: await this.flagProducts(check, [], timed),
    };
  }

  private async evaluateChanged(check: FreeSlotCheck, old: ViewState, merchants: Set<number>, products: Numbered[]) {
    const { rows } = this.from.replicas.products;
    const timed = products.flatMap(({ id }) => rows.get(id) ?? []);
    if (this.isRange && merchants.size > 0) {
      for (const product of rows.values()) if (merchants.has(product.merchantNumber)) timed.push(product);
    }
    const cleared = withBits(old.products.chunks, numbersOf(products), () => true);
    return {
      expiries: check.expiries,
      merchants: await this.flagMerchants(check, old.merchants.chunks, [...merchants]),
      products: await this.flagProducts(check, cleared, timed),
    };
  }

  /** In a range, a product needs one slot in which its merchant is free too. For one slot, the merchant's flag says that. */
  private get isRange(): boolean {
    return this.query.first < this.query.last;
  }

  private flagMerchants(check: FreeSlotCheck, old: Chunks, numbers: ArrayLike<number>): Promise<Flagged> {
    return this.flag(old, numbers, (index) => check.isFree(numbers[index] ?? 0));
  }

  private async flagProducts(check: FreeSlotCheck, old: Chunks, timed: readonly TimedProduct[]): Promise<Flagged> {
    const { first, last } = this.query;
    const openings = await openingsOf(this.from.weeks, timed, [first, last]);
    const bySlot = Array.from({ length: last - first + 1 }, (_, index) => openings(first + index));
    return this.flag(old, numbersOf(timed), (index) => {
      const isOffered = (slot: number) => bySlot[slot - first]?.(index) === true;
      return this.isRange ? check.isFree(timed[index]?.merchantNumber ?? 0, isOffered) : isOffered(first);
    });
  }

  private async flag(old: Chunks, numbers: ArrayLike<number>, isFree: (index: number) => boolean): Promise<Flagged> {
    const free = new Uint8Array(numbers.length);
    await this.from.slicer.run(numbers.length, (index) => (free[index] = Number(isFree(index))));
    return flagged(withBits(old, numbers, (index) => free[index] === 1));
  }
}

const CACHED_VIEWS = 128;

interface ClosedFlags {
  /** The one that the bitmaps are of. */
  epoch: string;
  merchants: BitmapDelta;
  products?: BitmapDelta;
}

/** Who has no free slot for a slot query, never older than the request. */
export class FreeFlags {
  private readonly views = new LRUCache<string, FreeView>({ max: CACHED_VIEWS });

  constructor(
    private readonly hoursFlags: HoursFlags,
    private readonly from: ViewSources,
  ) {}

  async read(asked: SlotQuery, head: Head, known: FlagVersionsInput): Promise<ClosedFlags> {
    const { first, last, local, quantity } = asked;
    if (first === last && !local && !head.bookable) {
      const { epoch, delta } = await this.hoursFlags.read(first, head, known.closedMerchants);
      return { epoch, merchants: delta };
    }
    const { replicas } = this.from;
    const sources = [replicas.rules, replicas.products, ...daysOf(first, last).map((day) => replicas.day(day))];
    await Promise.all(sources.map((replica) => replica.sync()));

    const leadEffect = this.leadEffect(asked);
    const key = [first, last, local?.dateTime, local?.defaultTimeZone, quantity, leadEffect].join();
    const view = this.views.get(key) ?? new FreeView(this.from, leadEffect ? asked : { first, last, local, quantity });
    this.views.set(key, view);
    const state = await view.read(head);
    return {
      epoch: state.head.epoch,
      merchants: deltaOf(state.merchants.digested, known.closedMerchants),
      products: state.products.chunks.length > 0 ? deltaOf(state.products.digested, known.closedProducts) : undefined,
    };
  }

  /** What the lead times take from the slots. While the clock leaves that as it is, searches share one view. */
  private leadEffect({ first, last, askedAt }: SlotQuery): string | undefined {
    if (askedAt === undefined) return undefined;
    const lost = [...this.from.replicas.leadTimes].map(
      (minutes) => Math.min(Math.max(firstSlotAfterLead(askedAt, minutes), first), last + 1) - first,
    );
    return lost.some((slots) => slots > 0) ? shortDigest(lost.join()) : undefined;
  }
}
