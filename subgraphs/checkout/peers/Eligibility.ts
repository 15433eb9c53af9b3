import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import { type Clock, SLOT } from '../../../platform/time.ts';
import { ageVerificationRequired, merchantClosed, notFound, shortOfStock, slotUnavailable } from '../failures.ts';
import { MerchantStateDocument, VariantStatesDocument } from '../generated/availability.ts';
import { UnmetAgesDocument } from '../generated/verification.ts';
import { type Cart, type Line, quantityOf, type Slot } from '../model/Cart.ts';
import type { Shopper } from '../model/Shopper.ts';
import { dateOf, momentIn, reservationKey } from './Holds.ts';
import type { Offer } from './Offers.ts';

/** What availability and verification say of one variant, for one shopper. */
export interface VariantStatus {
  offer: Offer;
  slot?: Slot;
  /** What is left of its pool after other shoppers' reservations. Null where it is not tracked. */
  stock: number | null;
  /** The same for variants that share one pool of stock. */
  stockId: string;
  stockMark?: number;
  unmetAge: number | null;
  isOpen: boolean;
  /** Its slot is open, and has no room for the party. */
  isSlotFull: boolean;
  hasSlotPassed: boolean;
  nextOpening: Date | null;
  timeZone?: string;
}

/** By variant id. A variant that is no longer for sale has none. */
export type Statuses = ReadonlyMap<string, VariantStatus>;
export type Problem = NonNullable<ReturnType<typeof problemOf>>;

export const NO_MERCHANT = notFound({ message: 'This channel has no such merchant.' });

/** Asks whether a shopper can buy some variants, or book a slot, now. */
export class Eligibility {
  constructor(
    private readonly availability: Subgraph,
    private readonly verification: Subgraph,
    private readonly clock: Clock,
  ) {}

  /** Stock that is reserved for the cart's own payments counts as available. */
  async statusesOf(
    { id: shopperId, ids: shopperIds, caller: { requestId }, budget }: Shopper,
    lines: readonly { offer: Offer | null }[],
    { slots = [], claims = [] }: Partial<Pick<Cart, 'slots' | 'claims'>> = {},
  ): Promise<Statuses> {
    const now = this.clock();
    const asked = lines.flatMap(({ offer }) =>
      offer ? [{ offer, slot: slots.find(({ merchantId }) => merchantId === offer.product.merchant.id) }] : [],
    );
    const statuses = new Map<string, VariantStatus>();
    if (asked.length === 0) return statuses;
    const variants = asked.map(({ offer, slot }) => ({
      variantId: offer.id,
      at: slot && momentIn(slot, now),
      quantity: slot?.quantity,
    }));
    const productIds = asked.map(({ offer }) => offer.product.id);
    const reservations = claims.map(reservationKey);
    const [{ variantStates }, { unmetAges }] = await Promise.all([
      askPeer(this.availability, VariantStatesDocument, { variants, shopperIds, reservations }, requestId, budget),
      askPeer(this.verification, UnmetAgesDocument, { shopperId, productIds }, requestId, budget),
    ]);
    for (const [at, { offer, slot }] of asked.entries()) {
      const state = variantStates[at];
      if (!state) continue;
      statuses.set(offer.id, {
        offer,
        slot,
        stock: state.quantity ?? null,
        stockId: state.stockId,
        stockMark: state.stockMark,
        unmetAge: unmetAges[at] ?? null,
        isOpen: slot ? state.slot.open : state.slot.free,
        isSlotFull: slot !== undefined && state.slot.open && !state.slot.free,
        hasSlotPassed: slot !== undefined && slot.start + SLOT <= now,
        nextOpening: dateOf(state.slot.nextOpening),
        timeZone: state.slot.timeZone ?? undefined,
      });
    }
    return statuses;
  }

  /** When a merchant that is closed now opens, where that is known. */
  async nextOpening(merchantId: string): Promise<number | undefined> {
    const [state] = (await askPeer(this.availability, MerchantStateDocument, { merchant: { merchantId } }))
      .merchantStates;
    return state?.open ? undefined : dateOf(state?.nextOpening)?.getTime();
  }

  /** Gives the places that the shopper already holds in a slot, or why it cannot be booked. */
  async checkSlot({ ids: shopperIds, caller }: Shopper, slot: Slot) {
    const { merchantId, start, quantity } = slot;
    const merchant = { merchantId, at: momentIn(slot, this.clock()), quantity };
    const [state] = (
      await askPeer(this.availability, MerchantStateDocument, { merchant, shopperIds }, caller.requestId)
    ).merchantStates;
    if (!state) return NO_MERCHANT;
    const nextOpening = dateOf(state.nextOpening);
    const facts = { merchantId, startsAt: new Date(start), nextAvailable: nextOpening };
    if (start + SLOT <= this.clock()) return slotUnavailable({ message: 'That slot has passed.', ...facts });
    if (!state.open) return merchantClosed({ message: 'The merchant takes no orders then.', merchantId, nextOpening });
    if (!state.free) return slotUnavailable({ message: 'That slot is full.', ...facts });
    return { held: state.held };
  }
}

/** Why a line cannot be bought together with the other `lines`. The cart and the checkout both go by this. */
export function problemOf(line: Line, lines: readonly Line[], statuses: Statuses) {
  const { variantId, name, quantity } = line;
  const status = statuses.get(variantId);
  if (!status) return notFound({ message: `${name} is no longer for sale.` });
  const { offer, slot, stock, stockId, unmetAge, isOpen, isSlotFull, hasSlotPassed, nextOpening } = status;
  const { id: merchantId, name: merchant } = offer.product.merchant;
  if (unmetAge !== null) {
    return ageVerificationRequired({ message: `${name} needs proof of age ${unmetAge}.`, minimumAge: unmetAge });
  }
  if (slot && (hasSlotPassed || isSlotFull)) {
    const message = `The slot at ${merchant} ${hasSlotPassed ? 'has passed' : `has no room for ${slot.quantity}`}. Choose another.`;
    return slotUnavailable({ message, merchantId, startsAt: new Date(slot.start), nextAvailable: nextOpening });
  }
  if (!isOpen) {
    const message = `${merchant} does not sell ${name} ${slot ? 'in the chosen slot' : 'now'}.`;
    return merchantClosed({ message, merchantId, nextOpening });
  }
  if (stock === null) return undefined;
  const sharing = lines.filter(
    (one) => one.variantId !== variantId && statuses.get(one.variantId)?.stockId === stockId,
  );
  return stock - quantityOf(sharing) < quantity ? shortOfStock(line, stock, quantityOf(sharing)) : undefined;
}
