import { Unavailable } from '../../../platform/errors.ts';
import { Bitmap } from '../../../platform/state/Bitmap.ts';
import { type Clock, HOUR, SECOND } from '../../../platform/time.ts';
import { scanFully } from '../engine/reads.ts';
import { type Filter, type Position, type Scan, type SearchEngine, SnapshotGone } from '../engine/SearchEngine.ts';
import type { FlagMirror, FlagReading, SlotQuery } from '../flags/FlagMirror.ts';
import type { Merchandising } from '../merchandising/Merchandising.ts';
import { NO_PLACEMENT, type Placement } from '../merchandising/SearchRules.ts';
import type { IndexingConfig } from '../model/IndexingConfig.ts';
import { Explanation } from '../terms/explain.ts';
import { termOf } from '../terms/ranking.ts';
import { Rewriter } from '../terms/Rewriter.ts';
import { type TermReading, wordingsOf } from '../terms/TermReading.ts';
import { type Comparison, ruleOf } from './Comparison.ts';
import { Counts } from './Counts.ts';
import type { Cursor, Cursors } from './Cursors.ts';
import { CursorExpired } from './failures.ts';
import { type Found, LiveProducts } from './LiveProducts.ts';
import { withMissingLast } from './missingLast.ts';
import { Partitions } from './Partitions.ts';
import type { Anchor, LiveRecords, Positioned, Search, SearchView } from './Search.ts';
import { SharedSearcher } from './SharedSearcher.ts';
import { ignoringTerm, Tiers, without } from './Tiers.ts';

/** How long one page may be looked for. */
const SCAN_BUDGET = 5 * SECOND;
/** However much it is used, a snapshot ends here. */
const MAX_SNAPSHOT_AGE = 6 * HOUR;
const MAX_SCAN_LIMIT = 1001;

interface CollectOptions {
  from?: Position;
  backward?: boolean;
  limit: number;
  /** False for records that no shopper is shown, which are not worth a provider's time. */
  recheck?: boolean;
}

interface Collected<Item = Found> {
  found: Item[];
  /** Where the time or the budget ran out, with fewer found than were asked for. */
  stoppedAt?: Position;
}

interface Dependencies {
  engine: SearchEngine;
  flags: FlagMirror;
  comparison: Comparison;
  merchandising: Merchandising;
  indexing: IndexingConfig;
  cursors: Cursors;
  clock: Clock;
  scanBudgetMs?: number;
}

const FRESH_ATTEMPTS = 3;

/** Takes the order from a snapshot, checks each hit against its live record, and scans on to replace the hits that fail. */
export class Pager {
  readonly products: LiveProducts;
  readonly cursors: Cursors;
  readonly clock: Clock;
  private readonly searcher: SharedSearcher;
  private readonly rewriter: Rewriter;

  constructor(private readonly deps: Dependencies) {
    this.cursors = deps.cursors;
    this.clock = deps.clock;
    this.products = new LiveProducts(deps.engine, deps.indexing);
    this.searcher = new SharedSearcher(deps.engine);
    this.rewriter = new Rewriter(deps.engine);
  }

  /** Without an anchor, on today's catalog. Throws `SnapshotGone`, `AvailabilityUnknown` and `InvalidInput`. */
  async open(search: Search, at: number, given?: Anchor): Promise<SearchView> {
    const now = this.clock();
    if (given && now - given.takenAt > MAX_SNAPSHOT_AGE) throw new SnapshotGone();
    if (given && given.basis?.rule !== ruleOf(search)) throw new SnapshotGone();
    // The snapshot comes first, so that the flags know every product in it.
    const snapshot = given?.snapshot ?? (await this.deps.engine.snapshot());
    const askedAt = given ? given.askedAt : search.namesTime ? now : undefined;
    const reading = search.availableOnly
      ? await this.deps.flags.read(slotQueryOf(search, at, askedAt), search.requestId)
      : undefined;
    const generation = reading?.generation ?? '';
    if (given && given.generation !== generation) throw new SnapshotGone();
    const termReading = given ? given.reading : await this.readTerm(search, snapshot, reading);
    search = withReading(search, termReading);
    const placement = await this.placementOf(search, now, given);
    const anchor = given ?? {
      snapshot,
      generation,
      takenAt: now,
      askedAt,
      reading: termReading,
      basis: await this.deps.comparison.basisOf(search, snapshot, now),
    };
    if (!given && placement.digest) anchor.basis = { ...anchor.basis, placement: placement.digest };
    const searcher = this.searcher.on(search.budget);
    const partitions = new Partitions(search.through?.(searcher) ?? searcher, anchor.basis);
    const byFilters = ignoringTerm(new Partitions(searcher, anchor.basis), search.listed);
    const view: SearchView = {
      search,
      at,
      anchor,
      filter: without(filterOf(search, anchor, reading), placement.hidden),
      partitions,
      searcher: withMissingLast(new Tiers(partitions, byFilters, placement)),
      recheck: reading?.rechecks ? { asked: new Set() } : undefined,
    };
    if (given) return view;
    await search.checkFields?.();
    await this.checkPrices(view);
    return view;
  }

  /** Runs `work` on a new snapshot. If that is lost meanwhile, no page has relied on it yet, so another is taken. */
  async onFreshSnapshot<T>(search: Search, at: number, work: (view: SearchView) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await work(await this.open(search, at));
      } catch (error) {
        if (!(error instanceof SnapshotGone)) throw error;
        if (attempt === FRESH_ATTEMPTS) throw new Unavailable('The search engine', error);
      }
    }
  }

  /** Runs `work` on a cursor's snapshot. Throws `CursorExpired` where that is gone. */
  async onCursorSnapshot<T>(search: Search, cursor: Cursor, work: (view: SearchView) => Promise<T>): Promise<T> {
    // A resumed search checks availability from now on, unless its whole range has passed.
    const at = Math.min(Math.max(cursor.at, this.clock()), (search.range?.to ?? Infinity) - 1);
    if (!cursor.anchor) return this.onFreshSnapshot({ ...search, reading: cursor.reading }, at, work);
    try {
      return await work(await this.open(search, cursor.at, cursor.anchor));
    } catch (error) {
      if (!(error instanceof SnapshotGone)) throw error;
      throw new CursorExpired(this.cursors.write(search.hash, { ...cursor, anchor: undefined }));
    }
  }

  /** `seen` is how many products the client has been shown. */
  counts(view: SearchView, seen = 0): Counts {
    return new Counts({ searcher: this.searcher, ...this.deps }, view, seen);
  }

  /** The next `limit` products after a place, or before it. */
  collect(view: SearchView, options: CollectOptions): Promise<Collected> {
    return this.collectFrom(this.products, view, options);
  }

  async collectFrom<Stored, Item extends Positioned>(
    live: LiveRecords<Stored, Item>,
    view: SearchView,
    { from, backward = false, limit, recheck = true }: CollectOptions,
  ): Promise<Collected<Item>> {
    const { budget, order } = view.search;
    const deadline = performance.now() + (this.deps.scanBudgetMs ?? SCAN_BUDGET);
    const request = { snapshot: view.anchor.snapshot, order, backward, deadline };
    const found: Item[] = [];
    for (let place = from, dropped = 0; ;) {
      // The more hits have turned out to be gone, the more are asked for.
      const wanted = Math.min(limit - found.length + dropped, MAX_SCAN_LIMIT);
      const { hits, next } = await view.searcher.scan({
        filter: view.filter,
        from: place,
        limit: wanted,
        ...request,
      });
      const records = await live.read(
        hits.map(({ id }) => id),
        budget,
      );
      if (recheck && view.recheck) {
        await this.recheck(
          view,
          records.flatMap((record) => (record ? live.merchantOf(record) : [])),
        );
      }
      for (const [i, hit] of hits.entries()) {
        const record = records[i];
        const item = record && live.judge(record, hit, view);
        if (!item) dropped++;
        else if (found.push(item) === limit) return { found };
      }
      if (!next) return { found };
      if (budget.isLow || performance.now() > deadline) return { found, stoppedAt: next };
      place = next;
    }
  }

  /** The next hits as the snapshot and the flags give them, with no look at the live records. */
  skim({ searcher, anchor, filter, search }: SearchView, limit: number, from?: Position): Promise<Scan> {
    return scanFully(searcher, { snapshot: anchor.snapshot, filter, order: search.order, from, limit });
  }

  /** Throws `SnapshotGone` where the rules of a later page's first are no longer known. */
  private async placementOf({ channel, subject, filter }: Search, now: number, given?: Anchor): Promise<Placement> {
    const { merchandising } = this.deps;
    if (filter.kind === 'merchant') return NO_PLACEMENT;
    const occasion = { channelId: channel.id, at: given?.takenAt ?? now, ...subject };
    if (!given) return merchandising.place(occasion);
    const digest = given.basis?.placement;
    const placement = digest === undefined ? NO_PLACEMENT : await merchandising.recall(occasion, digest);
    if (!placement) throw new SnapshotGone();
    return placement;
  }

  /** Asks the slot providers about each merchant once in a request, and puts the new flags in the view's filter. */
  private async recheck(view: SearchView, merchantIds: string[]): Promise<void> {
    const { search, at, anchor, recheck } = view;
    const unasked = [...new Set(merchantIds)].filter((id) => !recheck?.asked.has(id));
    if (!recheck || unasked.length === 0) return;
    const reading = await this.deps.flags.recheck(slotQueryOf(search, at, anchor.askedAt), unasked, search.requestId);
    if (reading.generation !== anchor.generation) throw new SnapshotGone();
    for (const id of unasked) recheck.asked.add(id);
    view.filter = { ...view.filter, flags: filterOf(search, anchor, reading).flags };
  }

  private async readTerm(search: Search, snapshot: string, flags: FlagReading | undefined) {
    const { text, reading, filter, channel, order, budget } = search;
    if (reading || !text || !filter.term) return reading;
    const synonyms = await this.deps.merchandising.synonymsIn(channel.id);
    const scope = { kind: filter.kind, tags: filter.tags, flags: flags?.flags };
    return this.rewriter.read({ text, snapshot, channel, scope, synonyms, budget, isRanked: order.ranked });
  }

  private async checkPrices(view: SearchView): Promise<void> {
    if (view.filter.price) await this.deps.comparison.currencyOf(view, 'price');
    else if (view.search.order.key === 'price') await this.deps.comparison.currencyOf(view, 'sort');
  }
}

/** A search whose order is a ranked list has no term in its filter, and gets none. */
function withReading(search: Search, reading: TermReading | undefined): Search {
  const { text, filter } = search;
  if (!text || !reading) return search;
  const { fit, ...term } = termOf(text, reading);
  // A rule for "sweater" also applies to "sweter", and to its synonyms.
  const subject = { ...search.subject, texts: [...search.subject.texts, ...wordingsOf(text, reading)] };
  return {
    ...search,
    subject,
    reading,
    fit,
    explanation: new Explanation(text, reading),
    filter: filter.term ? { ...filter, term } : filter,
  };
}

function slotQueryOf({ range, quantity }: Search, at: number, askedAt: number | undefined): SlotQuery {
  return { at, until: range?.to, local: range?.local, quantity, askedAt };
}

/** A merchant has no stock, and its number is not a product's. */
function filterOf({ filter }: Search, { basis }: Anchor, reading: FlagReading | undefined): Filter {
  if (!reading || filter.kind !== 'merchant') return { ...filter, pricedAt: basis?.pricedAt, flags: reading?.flags };
  return { ...filter, flags: { ...reading.flags, soldOutProducts: Bitmap.EMPTY, soldOutVariants: Bitmap.EMPTY } };
}
