import { randomUUID } from 'node:crypto';
import { batches } from '../../platform/async/batches.ts';
import { CodedError, messageOf, SetupError } from '../../platform/errors.ts';
import { parseStored } from '../../platform/json.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { Records } from '../../platform/records/Records.ts';
import type { Space, Write } from '../../platform/state/State.ts';
import { withLock } from '../../platform/state/withLock.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import { DEFAULT_CHANNEL, type Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { DAY, isAhead, MINUTE } from '../../platform/time.ts';
import { popularityScore } from '../../stores/ordering/amounts.ts';
import {
  ProductsToScoreDocument,
  ScoreCollectionsDocument,
  ScoredProductsDocument,
  SetProductScoresDocument,
  SourcesOfSalesDocument,
} from './generated/catalog.ts';
import type { PopularityStatus } from './generated/schema.ts';
import { identifyLine, type Order } from './model/Order.ts';
import { ordersSince } from './orders/lists.ts';
import type { StoreConnection, Stores } from './Stores.ts';

/** Units sold, by the id of a product or a collection. */
class Units extends Map<string, number> {
  add(id: string, units: number): void {
    if (units > 0) this.set(id, (this.get(id) ?? 0) + units);
  }
}

/** A store's last readable order history is used for this long at most. */
const HISTORY_LIFE = 90 * DAY;
const HISTORY_FORMAT = 1;

interface Sales {
  /** Through Storeweave. */
  byChannel: Map<string, Units>;
  /** In any other way, as the stores have them. */
  byStore: Map<string, Units>;
  orders: number;
  warnings: string[];
}

interface History {
  format: number;
  orders: number;
  units: [productId: string, units: number][];
}

/** A store that cannot be read counts as it did when it last could be, so that an outage does not sink its products. */
async function countSales(
  orders: AsyncIterable<Order>,
  stores: Pick<Stores, 'connect'>,
  space: Space,
  { storeIds, since, signal }: { storeIds: readonly string[]; since: number; signal: AbortSignal },
): Promise<Sales> {
  const sales: Sales = { byChannel: new Map(), byStore: new Map(), orders: 0, warnings: [] };
  const ours = new Map(storeIds.map((id) => [id, new Set<string>()]));
  for await (const order of orders) {
    signal.throwIfAborted();
    const { channelId, storeId, atStore } = order;
    const { id: externalId, state, lines } = atStore;
    ours.get(storeId)?.add(externalId);
    // Anyone can leave an order unpaid, as often as they like.
    if (['CANCELLED', 'AWAITING_PAYMENT', 'AWAITING_ACCEPTANCE'].includes(state)) continue;
    sales.orders++;
    const units = sales.byChannel.get(channelId) ?? new Units();
    sales.byChannel.set(channelId, units);
    for (const line of lines) units.add(identifyLine(order, line).productId, line.quantity);
  }

  for (const [storeId, counted] of ours) {
    const key = `history:${storeId}`;
    let store: StoreConnection | undefined;
    let history: History | undefined;
    try {
      store = await stores.connect(storeId);
      history = await readHistory(storeId, store?.sales?.(since, signal) ?? [], counted);
      await space.commit([{ op: 'set', key, value: JSON.stringify(history), ttlMs: HISTORY_LIFE }]);
    } catch (error) {
      signal.throwIfAborted();
      const message = messageOf(error);
      sales.warnings.push(`${storeId}: ${(store?.hide(message) ?? message).slice(0, 1000)}`);
      const last = await space.get(key);
      history ??= last === null ? undefined : parseStored<History>(last);
    }
    if (history?.format !== HISTORY_FORMAT) continue;
    sales.orders += history.orders;
    sales.byStore.set(storeId, new Units(history.units));
  }
  return sales;
}

async function readHistory(
  storeId: string,
  all: ReturnType<NonNullable<StoreConnection['sales']>> | [],
  counted: Set<string>,
): Promise<History> {
  const units = new Units();
  let orders = 0;
  for await (const { orderId, lines } of all) {
    if (counted.has(orderId)) continue;
    counted.add(orderId);
    orders++;
    for (const { productId, quantity } of lines) units.add(`${storeId}:${productId}`, quantity);
  }
  return { format: HISTORY_FORMAT, orders, units: [...units] };
}

/** Products in one call, which the catalog must answer within a peer's timeout. */
const BATCH = 250;

interface Channel {
  id: string;
  /** Left out, it holds every store. */
  storeIds?: readonly string[];
}
type OnSale = Map<string, { storeId: string; collectionIds: readonly string[] }>;
type Scores = { channelId: string; score: number }[];

/** Makes the catalog's scores those of these sales, and gives the number of products that have one. Safe to repeat. */
async function publishScores(
  catalog: Subgraph,
  channels: readonly Channel[],
  sales: Sales,
  signal: AbortSignal,
): Promise<number> {
  const onSale = await readOnSale(catalog, sales, signal);
  const scores = new Map<string, Scores>();
  for (const channel of [{ id: DEFAULT_CHANNEL }, ...channels]) {
    signal.throwIfAborted();
    const { id: channelId } = channel;
    const sold = soldIn(channel, sales, onSale);
    const top = [...sold.values()].reduce((most, units) => Math.max(most, units), 0);
    const collections = new Units();
    for (const [id, units] of sold) {
      const own = scores.get(id) ?? [];
      own.push({ channelId, score: popularityScore(units, top) });
      scores.set(id, own);
      for (const collectionId of onSale.get(id)?.collectionIds ?? []) collections.add(collectionId, units);
    }
    const byCollection = [...collections].map(([collectionId, units]) => ({ collectionId, units }));
    await askPeer(catalog, ScoreCollectionsDocument, { channelId, sales: byCollection });
  }

  const write = async (ids: readonly string[]) => {
    for (const batch of batches(ids, BATCH)) {
      signal.throwIfAborted();
      const products = batch.map((id) => ({ id, scores: scores.get(id) ?? [] }));
      await askPeer(catalog, SetProductScoresDocument, { products });
    }
  };
  await write([...scores.keys()].sort());
  let after: string | null | undefined;
  do {
    signal.throwIfAborted();
    const { ids, cursor } = (await askPeer(catalog, ScoredProductsDocument, { after })).scoredProducts;
    await write(ids.filter((id) => !scores.has(id)));
    after = cursor;
  } while (after != null);
  return scores.size;
}

/** A best seller that is no longer on sale must not be the measure of the others. */
async function readOnSale(catalog: Subgraph, { byChannel, byStore }: Sales, signal: AbortSignal): Promise<OnSale> {
  const sold = new Set([...byChannel.values(), ...byStore.values()].flatMap((units) => [...units.keys()]));
  const onSale: OnSale = new Map();
  for (const ids of batches([...sold], BATCH)) {
    signal.throwIfAborted();
    for (const product of (await askPeer(catalog, ProductsToScoreDocument, { ids })).productsToScore)
      onSale.set(product.id, product);
  }
  return onSale;
}

/** What a store sold by itself counts in every channel that holds it. */
function soldIn({ id, storeIds }: Channel, { byChannel, byStore }: Sales, onSale: OnSale): Units {
  const held = storeIds && new Set(storeIds);
  const ofStores = [...(held ?? byStore.keys())].map((storeId) => byStore.get(storeId));
  const sold = new Units();
  for (const part of [byChannel.get(id), ...ofStores]) {
    for (const [productId, units] of part ?? []) {
      const product = onSale.get(productId);
      if (product && (held?.has(product.storeId) ?? true)) sold.add(productId, units);
    }
  }
  return sold;
}

const JOB = 'checkout.scorePopularity';
const PLAN_JOB = 'checkout.planPopularity';
const INTERVAL = 7 * DAY;
/** Lets the first syncs bring the products. */
const FIRST_DELAY = 30 * MINUTE;
const FORMAT = 1;
/** Holds a token from when a run is asked for until one that began later has ended. */
const WANTED = 'wanted';
const STATUS = 'standing';

interface StoredStatus {
  format: number;
  nextRunAt?: number;
  /** The token of the run that has begun and not ended well. */
  running?: string;
  error?: string;
  last?: { finishedAt: number; orders: number; products: number; warnings: string[] };
}

/** The job that scores products and collections. All that it keeps can be worked out again. */
export class Popularity {
  private readonly space: Space;

  constructor(
    private readonly platform: Pick<Platform, 'state' | 'jobs' | 'clock'>,
    private readonly catalog: Subgraph,
    private readonly records: Records,
    private readonly stores: Stores,
  ) {
    this.space = platform.state.space('checkout.popularity');
    platform.jobs.handle(JOB, (_, signal) => withLock(this.space, 'run', () => this.work(signal)));
    platform.jobs.handle(PLAN_JOB, () => this.plan());
  }

  start(): Promise<void> {
    return this.platform.jobs.repeat(PLAN_JOB, MINUTE);
  }

  /** A run that has begun may have missed the latest orders, so another follows it. */
  async request(): Promise<PopularityStatus> {
    await this.space.commit([{ op: 'set', key: WANTED, value: randomUUID() }]);
    const status = await this.status();
    await this.platform.jobs.enqueue(JOB, null, JOB);
    return status;
  }

  async status(): Promise<PopularityStatus> {
    // In this order, so that IDLE never comes with the figures of the run before.
    const wanted = await this.space.get(WANTED);
    const { nextRunAt, running, error, last } = await this.read();
    const { finishedAt, orders = 0, products = 0, warnings = [] } = last ?? {};
    const busy = error === undefined ? (running === wanted ? 'RUNNING' : 'QUEUED') : 'FAILED';
    const dateOf = (moment?: number) => (moment === undefined ? null : new Date(moment));
    return {
      state: wanted === null ? 'IDLE' : busy,
      finishedAt: dateOf(finishedAt),
      nextRunAt: dateOf(nextRunAt),
      orders,
      products,
      warnings,
      error,
    };
  }

  /** Also restarts the job, in case a crash came between a request and its job. */
  private async plan(): Promise<void> {
    const now = this.platform.clock();
    await this.space.commit([put({ nextRunAt: now + FIRST_DELAY })], [{ key: STATUS, value: null }]);
    const { nextRunAt = now, last, running } = await this.read();
    // A longer wait than was ever planned means that the clock has stepped back.
    if (nextRunAt <= now || isAhead(nextRunAt - (last || running ? INTERVAL : FIRST_DELAY), now))
      await this.space.commit([{ op: 'set', key: WANTED, value: randomUUID() }], [{ key: WANTED, value: null }]);
    if ((await this.space.get(WANTED)) !== null) await this.platform.jobs.enqueue(JOB, null, JOB);
  }

  private async work(signal: AbortSignal): Promise<void> {
    for (;;) {
      const token = await this.space.get(WANTED);
      if (token === null) return;
      const nextRunAt = this.platform.clock() + INTERVAL;
      const begun = { nextRunAt, last: (await this.read()).last, running: token };
      await this.space.commit([put(begun)]);
      try {
        await this.space.commit([put({ nextRunAt, last: await this.score(signal) })]);
      } catch (error) {
        signal.throwIfAborted();
        const message = error instanceof CodedError ? error.message : 'An internal error, which the log shows.';
        await this.space.commit([put({ ...begun, error: message })]);
        throw error;
      }
      await this.space.commit([{ op: 'delete', key: WANTED }], [{ key: WANTED, value: token }]);
    }
  }

  private async score(signal: AbortSignal): Promise<StoredStatus['last']> {
    const { catalog } = this;
    const since = new Date(this.platform.clock());
    since.setUTCFullYear(since.getUTCFullYear() - 1);
    const { allChannels, storesWith: storeIds } = await askPeer(catalog, SourcesOfSalesDocument, {});
    const orders = ordersSince(this.records, since.getTime());
    const sales = await countSales(orders, this.stores, this.space, { storeIds, since: since.getTime(), signal });
    const products = await publishScores(catalog, allChannels, sales, signal);
    return { finishedAt: this.platform.clock(), orders: sales.orders, products, warnings: sales.warnings };
  }

  private async read(): Promise<StoredStatus> {
    const text = await this.space.get(STATUS);
    const status = text === null ? { format: FORMAT } : parseStored<StoredStatus>(text);
    if (status.format > FORMAT) throw new SetupError('Popularity was scored by a newer Storeweave. Upgrade this one.');
    return status;
  }
}

const put = (status: Omit<StoredStatus, 'format'>): Write => ({
  op: 'set',
  key: STATUS,
  value: JSON.stringify({ format: FORMAT, ...status }),
});
