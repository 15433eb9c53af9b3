import { SECOND } from '../../../platform/time.ts';
import type {
  ChangeRefusal,
  DirectOrdering,
  FulfilRequest,
  Handle,
  Placed,
} from '../../../stores/ordering/Ordering.ts';
import { orderState, storeUnavailable } from '../failures.ts';
import type { OrderAction } from '../generated/schema.ts';
import type { Order } from '../model/Order.ts';
import { STEP_REQUESTS, type Stores } from '../Stores.ts';
import { HostedOrdering } from './HostedOrdering.ts';
import type { OrderTracker } from './OrderTracker.ts';

/** How long an action waits for others on its order. */
const LOCK_WAIT = 15 * SECOND;

const UNAVAILABLE = storeUnavailable({
  message: 'The store has not answered. It is safe to send the same call again.',
});

/** Gives nothing where the ordering has no such action. */
type Action = (
  ordering: DirectOrdering,
  handle: Handle,
) => ((signal: AbortSignal) => Promise<Placed | ChangeRefusal>) | undefined;

const ifHosted =
  (act: (ordering: HostedOrdering, handle: Handle) => Promise<Placed | ChangeRefusal>): Action =>
  (ordering, handle) =>
    ordering instanceof HostedOrdering ? () => act(ordering, handle) : undefined;

/** What merchants and shoppers can do with an order. Each action is safe to repeat, and gives nothing for an unknown id. */
export class OrderActions {
  constructor(
    private readonly stores: Stores,
    private readonly tracker: OrderTracker,
  ) {}

  /** Those that a merchant can take now. */
  async offeredFor(order: Order): Promise<OrderAction[]> {
    const { state } = order.atStore;
    if (['CANCELLED', 'SHIPPED', 'DELIVERED'].includes(state)) return [];
    if (state === 'AWAITING_ACCEPTANCE') return ['ACCEPT', 'REJECT', 'FULFIL'];
    const ordering = (await this.stores.openFor(order))?.ordering;
    if (ordering?.kind !== 'direct' || order.handle === undefined) return [];
    return [...(ordering.fulfil ? (['FULFIL'] as const) : []), ...(ordering.cancel ? (['CANCEL'] as const) : [])];
  }

  accept(id: string) {
    const action = ifHosted((ordering, handle) => ordering.accept(handle));
    return this.run(id, action, 'This order needs no accepting: its store has taken it.');
  }

  reject(id: string, reason?: string) {
    const action = ifHosted((ordering, handle) => ordering.end(handle, { cause: 'REJECTED', reason }));
    return this.run(id, action, 'Its store has taken this order. Cancel it instead.');
  }

  /** A shopper cannot cancel what they have paid for, since that would need a refund. */
  cancelForShopper(id: string) {
    const action = ifHosted((ordering, handle) => ordering.end(handle, { cause: 'SHOPPER' }));
    return this.run(id, action, 'Only the store can cancel this order. Please contact them.');
  }

  cancel(id: string, reason?: string) {
    const action: Action = (ordering, handle) => ordering.cancel?.bind(ordering, handle, { reason });
    return this.run(id, action, "Cancel this order in its store's own admin.");
  }

  fulfil(id: string, request: FulfilRequest) {
    const action: Action = (ordering, handle) => ordering.fulfil?.bind(ordering, handle, request);
    return this.run(id, action, "Fulfil this order in its store's own admin.");
  }

  private run(id: string, action: Action, unsupported: string) {
    const { stores, tracker } = this;
    const refuse = (message: string, { atStore: { state } }: Order) => orderState({ message, state });
    return tracker.withLock(id, LOCK_WAIT, async (order) => {
      const store = await stores.openFor(order);
      const { handle } = order;
      const call = store?.ordering.kind === 'direct' && handle !== undefined && action(store.ordering, handle);
      if (!store || !call) return refuse(unsupported, order);
      const answer = await store.ask(call, { requests: STEP_REQUESTS });
      if (!answer) return UNAVAILABLE;
      if (answer.kind === 'refused') return refuse(store.hide(answer.message), (await tracker.sync(order)) ?? order);
      return { ...(await tracker.record(id, answer.order)), __typename: 'Order' as const };
    });
  }
}
