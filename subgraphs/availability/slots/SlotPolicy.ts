import type { SlotProviderConfig } from '../../../platform/config/availabilityConfig.ts';
import { MINUTE, SECOND, SLOT } from '../../../platform/time.ts';
import type { Openings } from '../hours/openings.ts';
import {
  type CapacityBound,
  type Day,
  dayOf,
  daysOf,
  placesTaken,
  type SlotRange,
  type SlotReport,
  statusIn,
  withinDay,
} from './Day.ts';
import type { SlotRules } from './settings.ts';

/** Who asks for a slot. */
export interface Party {
  quantity: number;
  /** What holds and a provider's answers age by. */
  now: number;
  /** What the lead time counts from. Left out where no time was named, and then none applies. */
  askedAt?: number;
}

export interface SlotAvailability {
  /** Free, if its capacity is left aside. */
  open: boolean;
  free: boolean;
  /** Null where there is no limit. */
  remaining: number | null;
}

/** One merchant's records for one day. */
interface DayRecords {
  rules?: SlotRules;
  /** With its `CapacityBound`, a party that is too large for all its slots is refused without checking each. */
  day?: Day & Partial<CapacityBound>;
}

/** What is the same for all the slots of a day. */
interface DayLimits {
  /** None before it is on offer. */
  firstSlot: number;
  capacity: number;
  day: Day | undefined;
  /** The provider's answer, while it stands. */
  pulled: SlotReport | undefined;
}

type StalenessPolicy = Pick<SlotProviderConfig, 'maxAgeSeconds' | 'whenStale'>;

/** For a provider that has left the config, while merchants still name it. */
const ALWAYS_STALE: StalenessPolicy = { maxAgeSeconds: 0, whenStale: 'closed' };

/** The earliest slot that starts a lead time after the minute of `askedAt`. */
export const firstSlotAfterLead = (askedAt: number, leadTimeMinutes: number): number =>
  Math.ceil(((Math.floor(askedAt / MINUTE) + leadTimeMinutes) * MINUTE) / SLOT);

/** The one rule of "free", which flags, fields, holds and checkout share. */
export class SlotPolicy {
  private readonly staleness: ReadonlyMap<string, StalenessPolicy>;

  constructor(providers: readonly SlotProviderConfig[]) {
    this.staleness = new Map(providers.map((provider) => [provider.id, provider]));
  }

  /** `withinHours` says whether the schedule and the closures leave the slot open. */
  evaluate(dayRecords: DayRecords, slot: number, withinHours: boolean, party: Party): SlotAvailability {
    const limits = this.limitsOf(dayRecords, party);
    const open = withinHours && slot >= limits.firstSlot && !isClosed(limits, slot);
    const room = roomIn(limits, slot, party.now);
    return { open, free: open && room >= party.quantity, remaining: room === Infinity ? null : open ? room : 0 };
  }

  /** The first of some slots of the day that `evaluate` finds free. Flags ask this of every merchant. */
  firstFree(
    dayRecords: DayRecords,
    { first, last }: SlotRange,
    withinHours: (slot: number) => boolean,
    party: Party,
  ): number | undefined {
    const limits = this.limitsOf(dayRecords, party);
    if (party.quantity > mostRoom(dayRecords, limits)) return undefined;
    for (let slot = Math.max(first, limits.firstSlot); slot <= last; slot++) {
      if (!isClosed(limits, slot) && roomIn(limits, slot, party.now) >= party.quantity && withinHours(slot))
        return slot;
    }
    return undefined;
  }

  /** The next moment at which a result on this day can change with no write: a hold lapses, or an answer is too old. */
  nextExpiry(dayRecords: DayRecords, now: number): number {
    const staleAt = this.staleAt(dayRecords);
    let next = staleAt > now ? staleAt : Infinity;
    if (!dayRecords.day?.held) return next;
    for (const [, , , expiresAt] of dayRecords.day.held) if (expiresAt > now) next = Math.min(next, expiresAt);
    return next;
  }

  private limitsOf(dayRecords: DayRecords, { now, askedAt }: Party): DayLimits {
    const { rules, day } = dayRecords;
    const lead = rules?.leadTimeMinutes;
    const isFresh = now < this.staleAt(dayRecords);
    let firstSlot = lead && askedAt !== undefined ? firstSlotAfterLead(askedAt, lead) : 0;
    if (!isFresh && rules?.providerId !== undefined && this.stalenessOf(rules.providerId).whenStale === 'closed') {
      firstSlot = Infinity;
    }
    return { firstSlot, capacity: rules?.capacity ?? Infinity, day, pulled: isFresh ? day?.pulled : undefined };
  }

  private staleAt({ rules, day }: DayRecords): number {
    if (rules?.providerId === undefined || !day?.pulled) return -Infinity;
    return day.pulled.at + this.stalenessOf(rules.providerId).maxAgeSeconds * SECOND;
  }

  private stalenessOf(providerId: string): StalenessPolicy {
    return this.staleness.get(providerId) ?? ALWAYS_STALE;
  }
}

const isClosed = ({ day, pulled }: DayLimits, slot: number) =>
  statusIn(pulled, slot) === 'closed' || statusIn(day?.pushed, slot) === 'closed';

/** No slot of the day has more. */
function mostRoom({ day }: DayRecords, { capacity, pulled }: DayLimits): number {
  if (!day) return capacity;
  const { places = Infinity, hasGaps } = day;
  // An answer that no longer stands leaves a gap in every slot.
  return hasGaps || pulled !== day.pulled ? Math.max(places, capacity) : places;
}

function roomIn({ capacity, day, pulled }: DayLimits, slot: number, now: number): number {
  const reported = Math.min(capacityIn(pulled, slot), capacityIn(day?.pushed, slot));
  return Math.max(0, (reported < Infinity ? reported : capacity) - placesTaken(day, slot, now));
}

function capacityIn(report: SlotReport | undefined, slot: number): number {
  const status = statusIn(report, slot);
  return typeof status === 'number' ? status : Infinity;
}

/** One merchant's slots over some days, as its records were when they were read. */
export class Calendar {
  constructor(
    private readonly policy: SlotPolicy,
    private readonly openings: Openings,
    private readonly rules: SlotRules | undefined,
    private readonly days: ReadonlyMap<number, Day | undefined>,
  ) {}

  dayOf(slot: number): Day | undefined {
    return this.days.get(dayOf(slot));
  }

  /** By the schedule and the closures alone. */
  isOpen(slot: number): boolean {
    return this.openings(slot)(0);
  }

  /** `offered` closes a slot for a reason of the caller's own. */
  evaluate(slot: number, party: Party, offered = true): SlotAvailability {
    const dayRecords = { rules: this.rules, day: this.dayOf(slot) };
    return this.policy.evaluate(dayRecords, slot, offered && this.isOpen(slot), party);
  }

  whyNotFree(slot: number, party: Party, offered: boolean): 'FULL' | 'TOO_SOON' | 'CLOSED' {
    if (this.evaluate(slot, party, offered).open) return 'FULL';
    return this.evaluate(slot, { ...party, askedAt: undefined }, offered).open ? 'TOO_SOON' : 'CLOSED';
  }

  firstFree(first: number, last: number, party: Party, offered: (slot: number) => boolean): number | undefined {
    const withinHours = (slot: number) => offered(slot) && this.isOpen(slot);
    for (const day of daysOf(first, last)) {
      const dayRecords = { rules: this.rules, day: this.days.get(day) };
      const slot = this.policy.firstFree(dayRecords, withinDay(day, first, last), withinHours, party);
      if (slot !== undefined) return slot;
    }
    return undefined;
  }

  checkedAt(slot: number, now: number): number | undefined {
    const day = this.dayOf(slot);
    return this.rules?.providerId === undefined ? (day?.pushed?.at ?? now) : day?.pulled?.at;
  }
}
