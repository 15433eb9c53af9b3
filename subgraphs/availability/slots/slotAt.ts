import { InvalidInput } from '../../../platform/errors.ts';
import { DATE_TIME_RULE, DAY, MAX_LEAD, SLOT, slotOf } from '../../../platform/time.ts';

/** How far back availability can be asked for. */
export const MAX_LAG = 7 * DAY;

/** The slot of a moment that someone asks about. `field` names the argument, for the error. */
export function slotAt(at: number, now: number, field: string): number {
  if (Number.isNaN(at)) throw new InvalidInput(field, `${field}: ${DATE_TIME_RULE}`);
  // The slack lets in what a caller with a faster clock found to be in range.
  if (at >= now - MAX_LAG && at <= now + MAX_LEAD + SLOT) return slotOf(at);
  throw new InvalidInput(field, `${field}: must be from ${MAX_LAG / DAY} days ago to ${MAX_LEAD / DAY} days ahead`);
}
