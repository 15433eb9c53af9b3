import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { isTimeZone, parseInput, TIME_ZONE_RULE } from './input.ts';
import { HOUR, SLOT } from './time.ts';

const RULE = 'must be a date and time with no offset, such as 2030-01-31T19:30';

const localTimeSchema = z.object({
  dateTime: z.iso.datetime({ local: true, error: RULE }).refine((text) => !text.endsWith('Z'), RULE),
  defaultTimeZone: z.string().refine(isTimeZone, TIME_ZONE_RULE).default('UTC'),
});

/** A date and time that each merchant reads from its own clock. */
export type LocalTime = z.output<typeof localTimeSchema>;

/** `field` is the argument's name. Throws `InvalidInput`. */
export function parseLocalTime(input: unknown, field: string): LocalTime | undefined {
  return input == null ? undefined : parseInput(z.record(z.string(), localTimeSchema), { [field]: input })[field];
}

/** A time that the clocks skip counts as that much later, and one that comes twice as the first. */
export const momentIn = ({ dateTime, defaultTimeZone }: LocalTime, timeZone = defaultTimeZone): number =>
  Temporal.PlainDateTime.from(dateTime).toZonedDateTime(timeZone).epochMilliseconds;

/** The range that holds its slot in every zone, from UTC+14 to UTC-12. */
export function rangeOf(local: LocalTime): { from: number; to: number } {
  const utc = momentIn(local, 'UTC');
  return { from: utc - 14 * HOUR, to: utc + 12 * HOUR + SLOT };
}
