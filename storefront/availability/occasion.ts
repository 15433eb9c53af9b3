import type { AvailabilityFragment, LocalTimeInput } from '../generated/graphql.ts';
import { countIn, type QueryParameters } from '../ui/navigation.ts';

/** When the shopper wants it, and for how many. It goes with them from the list to the product. */
export type Occasion = {
  /** A moment, such as a slot's start. With neither this nor `atLocal`, it is now. */
  at?: string;
  /** A time that the shopper typed, which each merchant reads from its own clock. */
  atLocal?: LocalTimeInput;
  party?: number;
};

/** The API looks a little further ahead, and takes larger parties. */
const MAX_AHEAD_MS = 364 * 24 * 60 * 60 * 1000;
const MAX_PARTY = 1000;
/** Where every hour comes last. */
const LAST_ZONE = 'Etc/GMT+12';

export const ownZone = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;

/** As an input of the type datetime-local has it, which is nearly how Swedish writes it. */
export const localTime = (time: number, timeZone: string): string =>
  new Date(time).toLocaleString('sv', { timeZone }).replace(' ', 'T').slice(0, 16);

/** The local times that can be asked for in a zone, or else somewhere. */
export const bookableTimes = (timeZone = LAST_ZONE) => ({
  min: localTime(Date.now(), timeZone),
  max: localTime(Date.now() + MAX_AHEAD_MS, timeZone),
});

export function isBookable(dateTime: string, timeZone?: string): boolean {
  const { min, max } = bookableTimes(timeZone);
  return localTime(Date.parse(`${dateTime}Z`), 'UTC') === dateTime && dateTime > min && dateTime <= max;
}

/** A time that cannot be asked for, as in an old link, is now. */
export function occasionOf(query: URLSearchParams): Occasion {
  const [text, size] = [query.get('at') ?? '', countIn(query, 'party')];
  const party = size && Math.min(size, MAX_PARTY);
  if (/T\d\d:\d\d$/.test(text))
    return { atLocal: isBookable(text) ? { dateTime: text, defaultTimeZone: ownZone() } : undefined, party };
  const ahead = Date.parse(text) - Date.now();
  return { at: ahead > 0 && ahead <= MAX_AHEAD_MS ? new Date(text).toISOString() : undefined, party };
}

export const parametersOf = ({ at, atLocal, party }: Occasion): QueryParameters => ({
  at: at ?? atLocal?.dateTime,
  party,
});

interface OccasionInput {
  availableAt?: string | null;
  availableAtLocal?: LocalTimeInput | null;
  quantity?: number | null;
}

export const inputOf = ({ at, atLocal, party }: Occasion): OccasionInput => ({
  availableAt: at,
  availableAtLocal: atLocal,
  quantity: party,
});

export const occasionOfSearch = ({ availableAt, availableAtLocal, quantity }: OccasionInput): Occasion => ({
  at: availableAt ?? undefined,
  atLocal: availableAtLocal ?? undefined,
  party: quantity ?? undefined,
});

/** Why a product cannot be had, in a word or two. One whose availability is not known has none. */
export function obstacleOf(availability?: AvailabilityFragment | null): string | undefined {
  if (!availability) return undefined;
  if (!availability.inStock) return 'Sold out';
  if (!availability.merchantOpen) return 'Closed';
  if (!availability.withinHours) return 'Not at this hour';
  return availability.slotFree ? undefined : 'No free slot';
}
