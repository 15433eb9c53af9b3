import { Unavailable } from '../../../platform/errors.ts';
import { parseStored } from '../../../platform/json.ts';
import { SECOND } from '../../../platform/time.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import { NEXT_PRICE_CHANGE, PRICE_TAGS } from '../model/SearchDocument.ts';
import {
  type EntryStore,
  type Filter,
  type Hit,
  type IdRange,
  type Scan,
  type ScanRequest,
  type SearchEngine,
  SnapshotGone,
} from './SearchEngine.ts';

const ANY_ORDER = { ranked: false, key: 'prominence', descending: false };
/** What a scan or a tally costs before the engine has read anything. */
export const SCAN_WORK = 200;

/** Whether any product of a snapshot meets a filter. Throws `SnapshotGone`. */
export async function hasMatch(
  engine: Pick<SearchEngine, 'scan'>,
  snapshot: string,
  filter: Filter,
  budget?: WorkBudget,
): Promise<boolean> {
  await budget?.pace(SCAN_WORK);
  return (await scanFully(engine, { snapshot, filter, order: ANY_ORDER, limit: 1, budget })).hits.length > 0;
}

const MAX_HITS_PER_SCAN = 2500;

/** Scans forwards until it has `limit` hits or the order has ended, however many short scans that takes. */
export async function scanFully(
  engine: Pick<SearchEngine, 'scan'>,
  request: Omit<ScanRequest, 'backward' | 'deadline'>,
): Promise<Scan> {
  const hits: Hit[] = [];
  let next = request.from;
  do {
    const limit = Math.min(request.limit - hits.length, MAX_HITS_PER_SCAN);
    const scan = await engine.scan({ ...request, from: next, limit, backward: false, deadline: Infinity });
    hits.push(...scan.hits);
    next = scan.next;
  } while (next && hits.length < request.limit);
  return { hits, next };
}

export const EVERY_PRODUCT: Filter = { tags: [], facetValues: [], excludedFacetValues: [] };

export interface PriceChange {
  id: string;
  at: number;
}

/** Some of the products whose documents have a price change ahead of them, the earliest first. Throws `SnapshotGone`. */
export async function priceChanges(
  engine: SearchEngine,
  snapshot: string,
  { after, limit }: { after?: PriceChange; limit: number },
): Promise<PriceChange[]> {
  const { hits } = await scanFully(engine, {
    snapshot,
    filter: { ...EVERY_PRODUCT, tags: [[PRICE_TAGS.scheduled]] },
    order: { ranked: false, key: NEXT_PRICE_CHANGE, descending: false },
    from: after && [0, after.at, after.id],
    limit,
  });
  return hits.map(({ id, position: [, at] }) => ({ id, at: Number(at) }));
}

const BATCH = 1000;

/** Pages through one of the engine's lists of ids. No batch is empty. */
export async function* idBatches(
  list: (range: IdRange) => Promise<string[]>,
  { after, limit = BATCH }: Partial<IdRange> = {},
): AsyncGenerator<string[]> {
  let ids = await list({ after, limit });
  while (ids.length > 0) {
    yield ids;
    ids = ids.length < limit ? [] : await list({ after: ids.at(-1), limit });
  }
}

/** Drafts included. */
export const allProductIds = (engine: SearchEngine): AsyncGenerator<string[]> =>
  idBatches((range) => engine.productIds(range));

export const allMerchantIds = (engine: SearchEngine): AsyncGenerator<string[]> =>
  idBatches((range) => engine.merchantIds(range));

/** Whether it holds neither a product nor a merchant. */
export async function isEmpty(engine: SearchEngine): Promise<boolean> {
  return (await engine.productIds({ limit: 1 })).length === 0 && (await engine.merchantIds({ limit: 1 })).length === 0;
}

/** Runs work that promises no order on the preferred snapshot, or on today's where there is none or it is gone. */
export async function onAnySnapshot<T>(
  engine: SearchEngine,
  work: (snapshot: string) => Promise<T>,
  preferred?: string,
): Promise<T> {
  try {
    return await work(preferred ?? (await engine.snapshot()));
  } catch (error) {
    if (!(error instanceof SnapshotGone)) throw error;
  }
  return work(await engine.snapshot()).catch((error: unknown) => {
    throw error instanceof SnapshotGone ? new Unavailable('The search engine', error) : error;
  });
}

/** Bounds how long a change that was not announced, as while Redis is down, stays unseen. */
export const DIRECTORY_TTL = 10 * SECOND;

/** The directory deletes nothing: an empty value means gone. */
export async function readEntries(engine: EntryStore, kind: string): Promise<Map<string, string>> {
  const entries = new Map<string, string>();
  for await (const [id, value] of engine.allEntries(kind)) if (value !== '') entries.set(id, value);
  return entries;
}

/** As `readEntries`, for a kind whose values are JSON. */
export async function readJsonEntries<T>(engine: EntryStore, kind: string): Promise<Map<string, T>> {
  const entries = await readEntries(engine, kind);
  return new Map([...entries].map(([id, text]) => [id, parseStored<T>(text)]));
}
