// Lists of orders, read from the ordered indexes. An order's id starts with its store's, so index entries can be filtered
// and merged without reading the orders.
import { storeIdOf } from '../../../platform/input.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { boundsOf, idOfEntry, type IndexRange } from '../../../platform/records/Table.ts';
import { type ListArguments, pageOf, parsePage } from '../../../platform/subgraph/resolvers.ts';
import type { StoreOrderState } from '../../../stores/ordering/StoreOrder.ts';
import { ANY, type Order, orders } from '../model/Order.ts';
import { sees, type Shopper } from '../model/Shopper.ts';

/** Far above what one shopper orders in the time that orders are kept. */
const MAX_OWN_ORDERS = 1_000_000;
const READ_AT_ONCE = 200;

/** Either may be `ANY`. */
export interface Scope {
  storeId: string;
  merchantId: string;
}

interface OrderFilter {
  /** It lists the orders of any of these. */
  scopes: readonly Scope[];
  state?: StoreOrderState;
  /** Goes by when orders are due, the earliest first, and not by when they were recorded. */
  byDueTime: boolean;
  /** `from` is inclusive, and `to` exclusive. */
  from?: number;
  to?: number;
}

/** `position` is the time and the id, and so can be compared across the parts of an index. */
interface Entry {
  id: string;
  position: string;
}

export async function ordersOfShopper(records: Records, { id, caller }: Shopper, window: ListArguments) {
  const all = await entriesOf(records, 'owner', { prefix: [id] }, MAX_OWN_ORDERS);
  const visible = all.filter((entry) => sees(caller, storeIdOf(entry.id)));
  return readPage(records, visible, window, 'descending');
}

export async function ordersOfStores(records: Records, filter: OrderFilter, window: ListArguments) {
  const { scopes, state = ANY, byDueTime, from, to } = filter;
  const { size, after } = parsePage(window);
  const ofEachScope = scopes.map(({ storeId, merchantId }) => {
    const index = byDueTime ? 'due' : merchantId === ANY ? 'store' : 'merchant';
    const prefix = [...(index === 'store' ? [] : [merchantId]), storeId, state];
    return entriesOf(records, index, { prefix, from, to }, size + 1, after);
  });
  const distinct = new Map((await Promise.all(ofEachScope)).flat().map((entry) => [entry.id, entry]));
  const { nodes, nextCursor } = await readPage(
    records,
    [...distinct.values()],
    window,
    byDueTime ? 'ascending' : 'descending',
  );
  return { nodes, nextCursor };
}

/** Each order that was recorded since then, once, in any state. */
export async function* ordersSince(records: Records, from: number): AsyncGenerator<Order> {
  for await (const page of records.walk(orders, 'store', { prefix: [ANY, ANY], from, limit: READ_AT_ONCE }))
    for (const [, order] of page) yield order;
}

/** From after a position: the earliest first in the index `due`, and the newest first in the others. */
async function entriesOf(
  records: Records,
  index: 'owner' | 'store' | 'merchant' | 'due',
  range: IndexRange,
  limit: number,
  after?: string,
) {
  const start = boundsOf({ prefix: range.prefix }).from;
  const bounds = boundsOf(range);
  const descending = index !== 'due';
  if (after !== undefined && descending && start + after < bounds.to) bounds.to = start + after;
  if (after !== undefined && !descending && start + after >= bounds.from) bounds.from = `${start + after}\x01`;
  const members = await records.space.members(orders.indexKey(index), bounds, limit, descending);
  return members.map((member): Entry => ({ id: idOfEntry(member), position: member.slice(start.length) }));
}

async function readPage(
  records: Records,
  entries: readonly Entry[],
  window: ListArguments,
  order: 'ascending' | 'descending',
) {
  const page = pageOf(entries, ({ position }) => position, window, order);
  const ids = page.nodes.map(({ id }) => id);
  return { ...page, nodes: (await records.getMany(orders, ids)).filter((order) => order !== undefined) };
}
