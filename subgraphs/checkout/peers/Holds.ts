import { digest } from '../../../platform/crypto.ts';
import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import { type Clock, DAY, MINUTE, SECOND, SLOT } from '../../../platform/time.ts';
import { shortOfStock, slotUnavailable } from '../failures.ts';
import {
  ConfirmHoldDocument,
  HoldSlotDocument,
  LowerStockDocument,
  ReleaseHoldDocument,
  ReleaseStockDocument,
  ReserveStockDocument,
  ReturnStockDocument,
} from '../generated/availability.ts';
import type { Attempt } from '../model/Attempt.ts';
import type { Slot } from '../model/Cart.ts';
import { isHosted } from '../model/HostedOrder.ts';
import { type Order, soldLines } from '../model/Order.ts';
import type { Shopper } from '../model/Shopper.ts';

/** Long enough to pay in a store's own checkout. */
const HAND_OFF_HOLD = 30 * MINUTE;
/** The longest that availability allows. It is renewed for as long as a payment's outcome is unknown. */
const PAYMENT_HOLD = DAY;

export const reservationKey = (attemptId: string): string => `checkout:${attemptId}`;
const holdKey = (attemptId: string, { merchantId }: Slot) => `checkout:${attemptId}:${digest(merchantId, 16)}`;

// Between subgraphs, a moment is ISO 8601 text.
export const dateOf = (text: string | null | undefined): Date | null => (text ? new Date(text) : null);
const placedAtOf = ({ atStore }: Order) => new Date(atStore.placedAt).toISOString();
/** The moment to ask availability about. A slot that has begun is asked for as of now. */
export const momentIn = ({ start }: Slot, now: number): string => new Date(Math.max(start, now)).toISOString();

/** The stock and the slots that availability keeps for an attempt. Every call is safe to repeat. */
export class Holds {
  constructor(
    private readonly availability: Subgraph,
    private readonly clock: Clock,
  ) {}

  /**
   * Reserves the stock and holds the slots, or gives the failure. The reservation does not lapse, so the attempt must be
   * recorded as paying first: whatever ends that stage ends the reservation too.
   */
  async forPayment(attempt: Attempt, shopper: Shopper) {
    const lines = attempt.lines.map(({ variantId, quantity }) => ({ variantId, quantity }));
    const key = reservationKey(attempt.id);
    const [shortage] = (await askPeer(this.availability, ReserveStockDocument, { key, lines })).reserveStock;
    if (!shortage) return this.holdSlots(attempt, PAYMENT_HOLD, shopper);
    const line = attempt.lines.find(({ variantId }) => variantId === shortage.variantId);
    return shortOfStock(line ?? { ...shortage, name: 'A line', variantName: '' }, shortage.available);
  }

  /**
   * Holds all the slots or none. No stock is reserved: the store's own checkout refuses to oversell, and a hand-off costs
   * a guest nothing, so reserving would let anyone take all the stock off sale.
   */
  async forHandOff(attempt: Attempt, shopper: Shopper) {
    const failure = await this.holdSlots(attempt, HAND_OFF_HOLD, shopper);
    if (failure) await this.releaseSlots(attempt.id, attempt.slots, false);
    return failure;
  }

  /** For a payment that still has no answer. A slot that has ended is left out, or its hold would move to the present one. */
  async renew(attempt: Attempt): Promise<void> {
    const slots = attempt.slots.filter(({ start }) => this.clock() < start + SLOT);
    await this.holdSlots({ ...attempt, slots }, PAYMENT_HOLD);
  }

  /** For a payment that was not made. */
  async release({ id, slots }: Attempt): Promise<void> {
    await askPeer(this.availability, ReleaseStockDocument, { key: reservationKey(id) });
    await this.releaseSlots(id, slots, false);
  }

  /** Takes an order off the stock, in place of its reservation, and books its slots. */
  async confirm(order: Order): Promise<void> {
    const { attemptId, slots } = order;
    await this.lowerStock(order);
    for (const slot of slots) await askPeer(this.availability, ConfirmHoldDocument, { key: holdKey(attemptId, slot) });
  }

  /** A hosted order's stock is given back. A store's comes back with its next count. */
  async cancel(order: Order): Promise<void> {
    const { id: key, attemptId, handle, slots, appliedStatus } = order;
    if (isHosted(handle)) {
      // It is not known whether the stock was taken, and taking it counts once.
      if (appliedStatus === undefined) await this.lowerStock(order);
      const lines = soldLines(order).map(({ variantId, quantity }) => ({ variantId, quantity }));
      await askPeer(this.availability, ReturnStockDocument, { key, lines, placedAt: placedAtOf(order) });
    } else if (handle !== undefined) {
      await askPeer(this.availability, ReleaseStockDocument, { key: reservationKey(attemptId) });
    }
    await this.releaseSlots(attemptId, slots, true);
  }

  private async lowerStock(order: Order): Promise<void> {
    const { id: key, attemptId, handle } = order;
    const reservation = handle === undefined ? undefined : reservationKey(attemptId);
    const sale = { key, lines: soldLines(order), reservation, placedAt: placedAtOf(order), hosted: isHosted(handle) };
    await askPeer(this.availability, LowerStockDocument, sale);
  }

  private async holdSlots({ id, slots }: Attempt, forMs: number, shopper?: Shopper) {
    const holder = { shopperIds: shopper?.ids, client: shopper?.caller.client };
    for (const slot of slots) {
      const { merchantId, quantity } = slot;
      const place = { merchantId, quantity, start: momentIn(slot, this.clock()), seconds: forMs / SECOND };
      const input = { key: holdKey(id, slot), ...place, ...holder };
      const { holdSlotByKey: held } = await askPeer(this.availability, HoldSlotDocument, { input });
      if (held.__typename === 'SlotHold') continue;
      const nextAvailable = 'nextAvailable' in held ? dateOf(held.nextAvailable) : null;
      return slotUnavailable({ message: held.message, merchantId, startsAt: new Date(slot.start), nextAvailable });
    }
    return undefined;
  }

  private async releaseSlots(attemptId: string, slots: readonly Slot[], cancel: boolean): Promise<void> {
    for (const slot of slots)
      await askPeer(this.availability, ReleaseHoldDocument, { key: holdKey(attemptId, slot), cancel });
  }
}
