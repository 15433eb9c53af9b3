import { digest } from '../../../platform/crypto.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { MAX_PLACES } from '../../../platform/slots.ts';
import { DATE_TIME_RULE, MAX_LEAD, SLOT, slotOf } from '../../../platform/time.ts';
import {
  KEY_REUSED,
  negativeQuantity,
  notFound,
  orderLimit,
  priceChanged,
  slotConflict,
  tooManyItems,
} from '../failures.ts';
import {
  type Cart,
  getCart,
  type KeyedAdd,
  MAX_KEYED_ADDS,
  MAX_LINES,
  MAX_SLOTS,
  newCart,
  putCart,
  quantityIn,
  quantityOf,
  type Slot,
  slotAt,
  totalOf,
  withLine,
  withSlot,
} from '../model/Cart.ts';
import { clientOf, type Shopper } from '../model/Shopper.ts';
import { type Eligibility, NO_MERCHANT, problemOf } from '../peers/Eligibility.ts';
import { lineOf, type Offers } from '../peers/Offers.ts';
import type { StorageLimits } from '../storage/guestLimits.ts';
import { type CartView, viewCart, visibleLines } from './CartView.ts';

/** As stored. A cart of 500 usual lines has a sixth of this. */
const MAX_CHARACTERS = 1_000_000;

const NEGATIVE = negativeQuantity({ message: 'quantity must not be negative.' });
const NO_VARIANT = notFound({ message: 'This channel sells no such variant.' });
const NO_LINE = notFound({ message: 'The cart has no such line.' });

const TOO_MANY_SLOTS = orderLimit({ message: `A cart holds ${MAX_SLOTS} slots at most.`, maxItems: MAX_SLOTS });

/** When a line is wanted. With no `at`, that is now. */
interface When {
  at?: Date | null;
  partySize?: number | null;
}

const WHEN_FIELDS = { at: 'when.at', quantity: 'when.partySize' };

interface AddOptions {
  when?: When;
  key?: string;
  /** What the shopper was shown for that quantity. */
  expectedTotal?: number;
}

interface CartEditorOptions {
  records: Records;
  eligibility: Eligibility;
  limits: Pick<StorageLimits, 'admitCart'>;
  maxItems: number;
}

/** One shopper's cart in one channel. Peers are asked first, and the change is then made to the latest stored cart. */
export class CartEditor {
  constructor(
    private readonly options: CartEditorOptions,
    private readonly shopper: Shopper,
    private readonly offers: Offers,
  ) {}

  read(): Promise<Cart | undefined> {
    return getCart(this.options.records, this.shopper.id, this.shopper.channelId);
  }

  async view(): Promise<CartView | null> {
    const cart = await this.read();
    return cart ? viewCart(cart, this.shopper, this.offers, this.options.eligibility) : null;
  }

  async add(variantId: string, quantity: number, { when, key, expectedTotal }: AddOptions) {
    if (quantity < 0) return NEGATIVE;
    const input = digest(JSON.stringify([variantId, quantity, when && [when.at, when.partySize]]), 8);
    const keyed = key === undefined ? undefined : { key: digest(key, 16), input };
    const before = await this.read();
    // A repeat must get its answer even where the line can no longer be added.
    if (keyed && before?.adds?.some((one) => one.key === keyed.key))
      return this.change((cart) => repeatOf(cart, keyed) ?? cart);
    await this.options.limits.admitCart(this.shopper);
    const offer = await this.offers.of(variantId);
    if (!offer) return NO_VARIANT;
    const [total, { currencyCode }, merchantId] = [offer.price * quantity, offer, offer.product.merchant.id];
    if (expectedTotal !== undefined && expectedTotal !== total)
      return priceChanged({
        message: 'The price has changed, so nothing was added.',
        total,
        expectedTotal,
        currencyCode,
      });
    const slot =
      when && (when.at ? await this.checkSlot(merchantId, when.at, when.partySize ?? undefined, WHEN_FIELDS) : null);
    if (slot && 'errorCode' in slot) return slot;
    return this.raise(variantId, (cart) => quantityIn(cart.lines, variantId) + quantity, slot, keyed);
  }

  async update(variantId: string, quantity: number) {
    if (quantity < 0) return NEGATIVE;
    const offer = await this.offers.of(variantId);
    const lineIn = (cart: Cart) => visibleLines(cart, this.shopper).find((one) => one.variantId === variantId);
    // A line can always be lowered, even while it cannot be bought.
    const lowered = await this.change((cart) => {
      const line = lineIn(cart);
      if (!line) return NO_LINE;
      if (quantity > line.quantity) return undefined;
      return withLine(cart, offer ? lineOf(offer, quantity) : { ...line, quantity });
    });
    return lowered ?? this.raise(variantId, () => quantity);
  }

  clear() {
    return this.change<never>((cart) => ({ ...cart, lines: [], slots: [] }));
  }

  async setSlot(merchantId: string, at: Date | undefined, quantity: number | undefined) {
    const slot = at && (await this.checkSlot(merchantId, at, quantity, { at: 'at', quantity: 'quantity' }));
    if (slot && 'errorCode' in slot) return slot;
    return this.change((cart) => {
      const changed = withSlot(cart, merchantId, slot ?? null);
      return slot && changed.slots.length > MAX_SLOTS ? TOO_MANY_SLOTS : changed;
    });
  }

  /**
   * Sets a variant's quantity, if that many can be bought beside the lines that share its stock. `slot` is the one that
   * the line is wanted for, and null for now. Left out, the line goes with its merchant's others.
   */
  private async raise(variantId: string, quantityFor: (cart: Cart) => number, slot?: Slot | null, keyed?: KeyedAdd) {
    const { shopper, offers } = this;
    const offer = await offers.of(variantId);
    if (!offer) return NO_VARIANT;
    const { merchant } = offer.product;
    const timed = (cart: Cart) => (slot === undefined ? cart : withSlot(cart, merchant.id, slot));
    const sameStore = (cart: Cart) =>
      cart.lines.filter((one) => one.storeId === offer.product.store.id && one.variantId !== variantId);
    for (;;) {
      const before = timed((await this.read()) ?? newCart(shopper.channelId, 0));
      const asked = await offers.attach([{ variantId }, ...sameStore(before)]);
      const statuses = await this.options.eligibility.statusesOf(shopper, asked, before);
      if (!statuses.has(variantId)) return NO_VARIANT;
      const askedIds = new Set(asked.map((one) => one.variantId));
      const result = await this.change((cart) => {
        const repeat = keyed && repeatOf(cart, keyed);
        if (repeat) return repeat;
        const conflict = slot !== undefined && conflictOf(cart, merchant, slot);
        if (conflict) return conflict;
        // A line that another request has added meanwhile may share the stock, so availability is asked again.
        const isTracked = statuses.get(variantId)?.stock !== null;
        if (isTracked && sameStore(cart).some((one) => !askedIds.has(one.variantId))) return undefined;
        const line = lineOf(offer, quantityFor(cart));
        const changed = withLine(timed(cart), line);
        if (slot && changed.slots.length > MAX_SLOTS) return TOO_MANY_SLOTS;
        if (keyed) changed.adds = [...(cart.adds ?? []), keyed].slice(-MAX_KEYED_ADDS);
        return problemOf(line, changed.lines, statuses) ?? this.refuseSize(changed) ?? changed;
      });
      if (result) return result;
    }
  }

  private refuseSize(cart: Cart) {
    const { maxItems } = this.options;
    const lines = visibleLines(cart, this.shopper);
    if (quantityOf(lines) > maxItems) return tooManyItems(maxItems);
    if (cart.lines.length > MAX_LINES) {
      return orderLimit({ message: `A cart holds ${MAX_LINES} different variants at most.`, maxItems: MAX_LINES });
    }
    const full = (message: string) => orderLimit({ message, maxItems: quantityOf(lines) - 1 });
    if (JSON.stringify(cart).length > MAX_CHARACTERS) return full('The cart would be too large to store.');
    return Number.isSafeInteger(totalOf(lines)) ? undefined : full('The total would be too large to count.');
  }

  /** The slot, or why it cannot be had. With no quantity it takes the places that the shopper holds in it, or the cart's. */
  private async checkSlot(merchantId: string, at: Date, wanted: number | undefined, fields: typeof WHEN_FIELDS) {
    const { records, eligibility, limits } = this.options;
    const quantity = wanted ?? slotAt(await this.read(), merchantId)?.quantity ?? 1;
    const invalid = (field: string, rule: string) => new InvalidInput(field, `${field} ${rule}.`);
    if (Number.isNaN(at.getTime())) throw invalid(fields.at, DATE_TIME_RULE);
    if (at.getTime() > records.clock() + MAX_LEAD) throw invalid(fields.at, 'must be within 366 days');
    if (quantity < 1) throw invalid(fields.quantity, 'must be at least 1');
    if (quantity > MAX_PLACES) throw invalid(fields.quantity, `must be ${MAX_PLACES} at most`);
    if (!(await this.offers.hasMerchant(merchantId))) return NO_MERCHANT;
    await limits.admitCart(this.shopper);
    const slot: Slot = { merchantId, start: slotOf(at.getTime()) * SLOT, quantity };
    const answer = await eligibility.checkSlot(this.shopper, slot);
    return 'errorCode' in answer ? answer : { ...slot, quantity: wanted ?? answer.held ?? quantity };
  }

  /** Stores the cart that `edit` gives. Anything else that it gives is passed on, and changes nothing. */
  private async change<Failure extends { errorCode: string } | undefined>(
    edit: (cart: Cart) => Cart | Failure,
  ): Promise<CartView | Failure> {
    const { options, shopper, offers } = this;
    const { id, channelId } = shopper;
    // Priced beforehand too, so that a catalog which is down fails the mutation before it has changed anything.
    await this.view();
    const changed = await options.records.transact(async (transaction) => {
      const stored = await getCart(transaction, id, channelId);
      const cart = edit({
        ...(stored ?? newCart(channelId, 0)),
        updatedAt: transaction.now,
        client: clientOf(shopper),
      });
      if (!cart || 'errorCode' in cart) return cart;
      if (stored || cart.lines.length + cart.slots.length > 0) await putCart(transaction, id, cart);
      return cart;
    }, `writes:${id}`);
    return !changed || 'errorCode' in changed ? changed : viewCart(changed, shopper, offers, options.eligibility);
  }
}

/** The answer to an add whose key the cart has seen. */
function repeatOf(cart: Cart, { key, input }: KeyedAdd) {
  const earlier = cart.adds?.find((one) => one.key === key);
  return earlier && (earlier.input === input ? cart : KEY_REUSED);
}

/** A merchant's lines share one time and party, which adding another must not change. */
function conflictOf(cart: Cart, { id: merchantId, name }: { id: string; name: string }, wanted: Slot | null) {
  const chosen = slotAt(cart, merchantId);
  if (chosen?.start === wanted?.start && chosen?.quantity === wanted?.quantity) return undefined;
  if (!cart.lines.some((line) => line.merchantId === merchantId)) return undefined;
  const other = !chosen ? 'now' : chosen.start === wanted?.start ? `a party of ${chosen.quantity}` : 'another time';
  const message = `The cart's order from ${name} is for ${other}. Add this to it, or change the order first.`;
  return slotConflict({ message, merchantId, cartSlot: chosen ?? null });
}
