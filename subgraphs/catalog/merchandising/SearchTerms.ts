import { InvalidInput } from '../../../platform/errors.ts';
import type { Platform } from '../../../platform/Platform.ts';
import type { Space, Write } from '../../../platform/state/State.ts';
import type { Caller } from '../../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import { DAY, SECOND } from '../../../platform/time.ts';

const COUNTED_DAYS = 30;
/** Of each day, in all channels together. At twice as many the rarer half goes, which gives new ones time to gain. */
const KEPT_TERMS = 2000;
const MAX_COUNTED_LENGTH = 100;
const SAVE_COUNTS_EVERY = 30 * SECOND;

/** An e-mail address, an international phone number, or a number that is longer than any barcode, as a card's is. */
const PERSONAL = /\S@\S+\.\S|(^|\s)\+\d(\W*\d){7}|\d([ -]?\d){14}/;

type Measure = 'searches' | 'emptySearches';
export type TermCounts = { term: string } & Record<Measure, number>;

/** The 1 is the format: totals by the channel's id and the term, with a space between. */
const keyOf = (measure: Measure, day: number) => `${measure}1:${day}`;

/** Counts what shoppers search for, by day. A search only adds to this instance's memory, which a timer saves. */
export class SearchTerms {
  private readonly space: Space;
  /** By key. */
  private unsaved = new Map<string, Map<string, number>>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly platform: Pick<Platform, 'state' | 'clock' | 'logger'>) {
    this.space = platform.state.space('catalog.terms');
  }

  start(): void {
    this.timer = setInterval(() => void this.save(), SAVE_COUNTS_EVERY).unref();
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.save();
  }

  count({ role }: Caller, channelId: string, text: string, isEmpty: boolean): void {
    if (role !== 'shopper' || text.length > MAX_COUNTED_LENGTH) return;
    const term = text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
      .trim();
    if (term === '' || PERSONAL.test(term)) return;
    const name = `${channelId} ${term}`;
    for (const measure of isEmpty ? (['searches', 'emptySearches'] as const) : (['searches'] as const)) {
      const key = keyOf(measure, this.today());
      const counts = this.unsaved.get(key) ?? new Map<string, number>();
      if (counts.has(name) || counts.size < 2 * KEPT_TERMS) counts.set(name, (counts.get(name) ?? 0) + 1);
      this.unsaved.set(key, counts);
    }
  }

  /** The highest of a measure first. Throws `InvalidInput`. */
  async top(by: Measure, days: number, channelId: string | undefined, budget: WorkBudget): Promise<TermCounts[]> {
    if (days < 1 || days > COUNTED_DAYS)
      throw new InvalidInput('days', `days must be from 1 to ${COUNTED_DAYS}, not ${days}.`);
    await this.save();
    const terms = new Map<string, TermCounts>();
    for (let day = this.today(), left = days; left > 0; day--, left--) {
      for (const measure of ['searches', 'emptySearches'] as const) {
        const totals = await this.space.largestTotals(keyOf(measure, day), 2 * KEPT_TERMS);
        await budget.pace(Math.ceil(totals.length / 4));
        for (const [name, total] of totals) {
          if (channelId !== undefined && !name.startsWith(`${channelId} `)) continue;
          const term = name.slice(name.indexOf(' ') + 1);
          const counts = terms.get(term) ?? { term, searches: 0, emptySearches: 0 };
          counts[measure] += total;
          terms.set(term, counts);
        }
      }
    }
    // A rare term may have been dropped from the longer of the two lists alone.
    for (const counts of terms.values()) counts.searches = Math.max(counts.searches, counts.emptySearches);
    return [...terms.values()].filter((one) => one[by] > 0).sort((a, b) => b[by] - a[by] || (a.term < b.term ? -1 : 1));
  }

  /** Counts that cannot be saved are given up, since a write that timed out may still have been made. */
  private async save(): Promise<void> {
    const { unsaved, space } = this;
    this.unsaved = new Map();
    const commit = (...writes: Write[]) => space.commit(writes, [], 'volatile');
    try {
      for (const [key, counts] of unsaved) {
        await commit(
          { op: 'addToTotals', key, amounts: [...counts] },
          { op: 'expire', key, ttlMs: COUNTED_DAYS * DAY },
        );
        const totals = await space.largestTotals(key, 8 * KEPT_TERMS);
        if (totals.length <= 2 * KEPT_TERMS) continue;
        await commit({ op: 'addToTotals', key, amounts: totals.slice(KEPT_TERMS).map(([name, n]) => [name, -n]) });
      }
    } catch (err) {
      this.platform.logger.warn({ err }, 'could not save the counts of search terms');
    }
  }

  private today(): number {
    return Math.floor(this.platform.clock() / DAY);
  }
}
