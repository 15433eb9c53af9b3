import { LRUCache } from 'lru-cache';
import { digest } from '../../../platform/crypto.ts';
import type { Bitmap } from '../../../platform/state/Bitmap.ts';
import { SharedWork, type WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import { FacetTally } from '../engine/FacetTally.ts';
import { filterKeyOf } from '../engine/matching.ts';
import { SCAN_WORK } from '../engine/reads.ts';
import {
  type Filter,
  MATCHED_PRICE,
  type Scan,
  type ScanRequest,
  type SearchEngine,
  type Tally,
  type Wanted,
} from '../engine/SearchEngine.ts';
import type { Searcher } from './Partitions.ts';

const CACHE_BYTES = 16 * 2 ** 20;
/** Of a filter as JSON, for a unit of work. */
const CHARACTERS_PER_UNIT = 20;
/** The engine charges by the row, and a hit whose variants it has to parse and judge takes longer. */
const WORK_PER_VARIANT = { judged: 5, priced: 9 };

/**
 * Runs identical scans and tallies once while they are in flight, and remembers the tallies. A snapshot and a bitmap never
 * change, so an answer is never stale: a write or a sell-out makes another key. Callers must not change what they share.
 */
export class SharedSearcher {
  private readonly scans = new SharedWork<Scan>();
  private readonly tallies = new SharedWork<Tally>();
  private readonly answers = new LRUCache<string, Tally>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ facets }) => 500 + FacetTally.of(facets).bytes,
  });
  private readonly serials = new WeakMap<Bitmap, number>();
  private lastSerial = 0;

  constructor(private readonly engine: Pick<SearchEngine, 'scan' | 'tally'>) {}

  /** The engine as one request uses it. */
  on(budget: WorkBudget): Searcher {
    return {
      scan: (request) => this.scan(request, budget),
      tally: (snapshot, filter, wanted) => this.tally(snapshot, filter, wanted, budget),
    };
  }

  private async scan(request: ScanRequest, budget: WorkBudget): Promise<Scan> {
    const { snapshot, filter, order, backward, from, limit } = request;
    const key = await this.keyOf(filter, [snapshot, order, backward, from, limit], budget);
    return this.scans.run(key, async () => {
      await budget.beforeLoop();
      const scan = await this.engine.scan({ ...request, budget });
      const variants = scan.hits.reduce((sum, { judged }) => sum + judged.size, 0);
      budget.record(variants * WORK_PER_VARIANT[order.key === MATCHED_PRICE ? 'priced' : 'judged']);
      return scan;
    });
  }

  private async tally(snapshot: string, filter: Filter, wanted: Wanted, budget: WorkBudget): Promise<Tally> {
    const key = digest(await this.keyOf(filter, [snapshot, wanted], budget), 32);
    const count = async () => {
      await budget.beforeLoop();
      const counted = await this.engine.tally(snapshot, filter, wanted, budget);
      // So that its ranking is remembered with it.
      const tally = { ...counted, facets: FacetTally.of(counted.facets) };
      if (!tally.cutShort) this.answers.set(key, tally);
      return tally;
    };
    return this.answers.get(key) ?? this.tallies.run(key, count, ({ cutShort = false }) => cutShort);
  }

  /** It also charges for the call, whether or not the engine is asked. */
  private async keyOf(filter: Filter, rest: unknown[], budget: WorkBudget): Promise<string> {
    const { flags } = filter;
    const bitmaps = flags ? [flags.closedMerchants, flags.soldOutProducts, flags.soldOutVariants] : [];
    const key = filterKeyOf(filter) + JSON.stringify([bitmaps.map((one) => this.serialOf(one)), rest]);
    await budget.pace(SCAN_WORK + Math.ceil(key.length / CHARACTERS_PER_UNIT));
    return key;
  }

  private serialOf(bitmap: Bitmap): number {
    let serial = this.serials.get(bitmap);
    if (serial === undefined) this.serials.set(bitmap, (serial = ++this.lastSerial));
    return serial;
  }
}
