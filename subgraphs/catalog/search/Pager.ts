import { InvalidInput } from '../../../platform/errors.ts';
import { type Clock, HOUR, SECOND } from '../../../platform/time.ts';
import type { Directory } from '../directory/Directory.ts';
import { concernsVariants, judgeVariants } from '../engine/judgeVariants.ts';
import {
  type Filter,
  type Hit,
  type Position,
  type Scan,
  type SearchEngine,
  SnapshotGone,
} from '../engine/SearchEngine.ts';
import type { FlagMirror } from '../flags/FlagMirror.ts';
import { type ProductRecord, readPublished, type VariantRecord } from '../products/ProductRecord.ts';
import { type Recipe, tag } from '../products/Recipe.ts';
import type { Search } from './Search.ts';

/** How long one page may be looked for. */
const SCAN_BUDGET = 5 * SECOND;
/** However much it is used, a snapshot ends here. */
const MAX_SNAPSHOT_AGE = 6 * HOUR;
const MAX_SCAN_LIMIT = 1001;

/** What keeps a search's pages on one snapshot. */
export interface Anchor {
  snapshot: string;
  /** Of the numbers in the snapshot. Empty where the search reads no flags. */
  generation: string;
  takenAt: number;
}

/** A search for the length of one request: the order of its snapshot, and the flags as they are now. */
export interface View {
  search: Search;
  anchor: Anchor;
  at: number;
  /** The search's, with the flags. */
  filter: Filter;
}

export interface Found {
  record: ProductRecord;
  /** Those that met the filters. */
  variants: VariantRecord[];
  position: Position;
}

export interface Haul {
  found: Found[];
  /** Where the time ran out, with fewer found than were asked for. */
  stoppedAt?: Position;
}

interface Dependencies {
  engine: SearchEngine;
  flags: FlagMirror;
  directory: Directory;
  recipe: Recipe;
  clock: Clock;
  scanBudgetMs?: number;
}

/** Takes the order from a snapshot, checks each product against its live record, and refills what that takes away. */
export class Pager {
  constructor(private readonly deps: Dependencies) {}

  /** Without an anchor, on today's catalog. Throws `SnapshotGone`, `AvailabilityUnknown` and `InvalidInput`. */
  async open(search: Search, at: number, requestId: string, given?: Anchor): Promise<View> {
    const now = this.deps.clock();
    if (given && now - given.takenAt > MAX_SNAPSHOT_AGE) throw new SnapshotGone();
    // The snapshot comes first, so that the flags know every product in it.
    const snapshot = given?.snapshot ?? (await this.deps.engine.snapshot());
    const { flags, generation = '' } = search.availableOnly
      ? await this.deps.flags.read(at, requestId)
      : { flags: undefined };
    if (given && given.generation !== generation) throw new SnapshotGone();
    const view = {
      search,
      at,
      anchor: given ?? { snapshot, generation, takenAt: now },
      filter: { ...search.filter, flags },
    };
    if (!given) await this.checkPrices(view);
    return view;
  }

  /** The next `limit` products after a place, or before it. */
  async collect(
    view: View,
    { from, backward = false, limit }: { from?: Position; backward?: boolean; limit: number },
  ): Promise<Haul> {
    const { engine } = this.deps;
    const { filter } = view;
    const request = this.scanOf(view, backward);
    const found: Found[] = [];
    for (let place = from, dropped = 0; ;) {
      // The more hits have turned out to be gone, the more are asked for.
      const wanted = Math.min(limit - found.length + dropped, MAX_SCAN_LIMIT);
      const { hits, next } = await engine.scan({ ...request, from: place, limit: wanted });
      const records = await readPublished(
        engine,
        hits.map(({ id }) => id),
      );
      for (const [i, { position, judged }] of hits.entries()) {
        const record = records[i];
        const variants = record ? this.matchedVariants(record, filter, judged) : [];
        if (!record || variants.length === 0) dropped++;
        else if (found.push({ record, variants, position }) === limit) return { found };
      }
      if (!next) return { found };
      if (performance.now() > request.deadline) return { found, stoppedAt: next };
      place = next;
    }
  }

  /** The next hits as the snapshot and the flags give them, with no look at the live records. */
  skim(view: View, from: Position | undefined, limit: number): Promise<Scan> {
    return this.deps.engine.scan({ ...this.scanOf(view, false), from, limit });
  }

  /** Stock and merchant as they are now. Other filters as in the snapshot, for the variants that were in it. */
  matchedVariants(record: ProductRecord, filter: Filter, judged: Hit['judged'] = new Map()): VariantRecord[] {
    const { flags } = filter;
    if (flags?.closedMerchants.has(record.merchantNumber)) return [];
    const inStock = record.variants.filter(({ number }) => !flags?.soldOutVariants.has(number));
    if (!concernsVariants(filter)) return inStock;
    let today: Hit['judged'] | undefined;
    return inStock.filter(
      ({ number }) =>
        judged.get(number) ?? (today ??= judgeVariants(this.deps.recipe.offers(record), filter)).get(number),
    );
  }

  /** The currency that the search's prices can be compared in. Throws `InvalidInput` where there is none. */
  async currencyOf({ anchor, search }: View, field: string): Promise<string | undefined> {
    const { rates } = this.deps.recipe;
    const known = [...(await this.deps.directory.currencies.get()).keys()];
    if (known.every((currency) => rates.covers(currency))) return rates.currency;
    const present = known.length === 1 ? known : await this.currenciesIn(anchor.snapshot, search, known);
    const unrated = present.filter((currency) => !rates.covers(currency));
    if (unrated.length === 0) return rates.currency;
    // One currency alone needs no rate, unless bounds are given in another.
    if (present.length === 1 && (field !== 'price' || rates.currency === undefined)) return present[0];
    const remedy = rates.currency ? `Add a rate to ${rates.currency} under "rates"` : 'Set "currency" and "rates"';
    throw new InvalidInput(
      field,
      `Prices cannot be compared: there is no rate for ${unrated.join(' or ')}. ${remedy} in the config, or search stores of one currency.`,
    );
  }

  private scanOf({ anchor, filter, search }: View, backward: boolean) {
    const deadline = performance.now() + (this.deps.scanBudgetMs ?? SCAN_BUDGET);
    return { snapshot: anchor.snapshot, filter, order: search.order, backward, deadline };
  }

  private async checkPrices(view: View): Promise<void> {
    if (view.filter.price) await this.currencyOf(view, 'price');
    else if (view.search.order.key === 'price') await this.currencyOf(view, 'sort');
  }

  private async currenciesIn(snapshot: string, { filter }: Search, currencies: string[]): Promise<string[]> {
    const order = { ranked: false, key: 'prominence', descending: false };
    const scans = currencies.map(async (currency) => {
      const narrowed = { ...filter, price: undefined, tags: [...filter.tags, [tag('currency', currency)]] };
      const request = { snapshot, filter: narrowed, order, backward: false, limit: 1, deadline: Infinity };
      let scan = await this.deps.engine.scan(request);
      while (scan.hits.length === 0 && scan.next) scan = await this.deps.engine.scan({ ...request, from: scan.next });
      return scan.hits.length > 0 ? [currency] : [];
    });
    return (await Promise.all(scans)).flat();
  }
}
