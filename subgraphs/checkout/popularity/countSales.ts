import { messageOf } from '../../../platform/errors.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Space } from '../../../platform/state/State.ts';
import { DAY } from '../../../platform/time.ts';
import { identifyLine, type Order } from '../model/Order.ts';
import type { StoreConnection, Stores } from '../Stores.ts';

/** Units sold, by the id of a product or a collection. */
export class Units extends Map<string, number> {
  add(id: string, units: number): void {
    if (units > 0) this.set(id, (this.get(id) ?? 0) + units);
  }
}

/** A history that could not be read for this long is no longer of the last twelve months. */
const HISTORY_LIFE = 90 * DAY;
const HISTORY_FORMAT = 1;

export interface Sales {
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
export async function countSales(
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
