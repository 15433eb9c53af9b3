import type { Records } from '../../../platform/records/Records.ts';
import { CappedTable } from '../../../platform/records/CappedTable.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY } from '../../../platform/time.ts';

export const CART_LIFE = DAY;
export const MAX_LINES = 500;
export const MAX_SLOTS = 100;
export const MAX_KEYED_ADDS = 100;
/** Two full carts can be merged with nothing lost. Peers take no longer lists. */
const MAX_MERGED_LINES = 2 * MAX_LINES;

/** The names and the price are those that the shopper saw when they last changed the line. */
export interface Line {
  variantId: string;
  productId: string;
  storeId: string;
  merchantId: string;
  name: string;
  variantName: string;
  quantity: number;
  unitPrice: number;
  currencyCode: string;
}

export interface Slot {
  merchantId: string;
  start: number;
  /** The places that it takes. */
  quantity: number;
}

export interface Cart {
  channelId: string;
  lines: Line[];
  slots: Slot[];
  /** The ids of the attempts that are paying for its lines. While one is, no other may pay at the same store. */
  claims: string[];
  updatedAt: number;
  /** `clientOf` the shopper who last edited it. */
  client?: string;
  /** The latest adds that came with an idempotency key, as digests. */
  adds?: KeyedAdd[];
}

export interface KeyedAdd {
  key: string;
  input: string;
}

type Quantities = readonly Pick<Line, 'variantId' | 'quantity'>[];

/** A claimed cart does not expire: without its claim, the shopper could pay a second time. */
const expiryOf = ({ claims, updatedAt }: Cart) => (claims.length > 0 ? Infinity : updatedAt + CART_LIFE);

export const isAlive = (cart: Cart, now: number): boolean => now < expiryOf(cart);

/** By shopper: one cart for each channel, with the one that was written last at the end. */
export const carts = new CappedTable<Cart[]>('carts', {
  timeOf: (all) => all.at(-1)?.updatedAt ?? 0,
  expiresAt: (all) => [Math.max(0, ...all.map(expiryOf))].find(Number.isFinite),
  clientOf: (all) => (all.some(({ claims }) => claims.length > 0) ? undefined : all.at(-1)?.client),
});

export const newCart = (channelId: string, now: number): Cart => ({
  channelId,
  lines: [],
  slots: [],
  claims: [],
  updatedAt: now,
});

export async function getCart(from: Records | Transaction, owner: string, channelId: string) {
  const now = 'now' in from ? from.now : from.clock();
  return (await from.get(carts, owner))?.find((cart) => cart.channelId === channelId && isAlive(cart, now));
}

export async function putCart(transaction: Transaction, owner: string, cart: Cart): Promise<void> {
  const all = (await transaction.get(carts, owner)) ?? [];
  const others = all.filter((one) => one.channelId !== cart.channelId && isAlive(one, transaction.now));
  transaction.put(carts, owner, [...others, cart]);
}

/** In the order in which each key first comes. Node 20 has no `Map.groupBy`. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [key: string, items: Item[]][] {
  return [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

export const quantityOf = (lines: readonly { quantity: number }[]): number =>
  lines.reduce((sum, { quantity }) => sum + quantity, 0);

export const totalOf = (lines: readonly Line[]): number =>
  lines.reduce((sum, { unitPrice, quantity }) => sum + unitPrice * quantity, 0);

/** Tells a line from another of the same product. */
export function titleOf({ name, variantName }: Pick<Line, 'name' | 'variantName'>): string {
  if (variantName.includes(name)) return variantName;
  return variantName ? `${name} (${variantName})` : name;
}

export const quantityIn = (lines: Quantities, variantId: string): number =>
  quantityOf(lines.filter((line) => line.variantId === variantId));

export const holdsAll = (cart: Cart, wanted: Quantities): boolean =>
  wanted.every(({ variantId, quantity }) => quantityIn(cart.lines, variantId) >= quantity);

/** A line keeps its place. With a quantity of 0 it goes. */
export function withLine(cart: Cart, line: Line): Cart {
  const at = cart.lines.findIndex(({ variantId }) => variantId === line.variantId);
  const lines = at < 0 ? [...cart.lines, line] : cart.lines.with(at, line);
  const left = lines.filter(({ quantity }) => quantity > 0);
  return { ...cart, lines: left, slots: slotsLeft(cart, left) };
}

/** Null takes the merchant's slot out. */
export const withSlot = (cart: Cart, merchantId: string, slot: Slot | null): Cart => ({
  ...cart,
  slots: [...cart.slots.filter((one) => one.merchantId !== merchantId), ...(slot ? [slot] : [])],
});

export const slotAt = (cart: Pick<Cart, 'slots'> | undefined, merchantId: string): Slot | undefined =>
  cart?.slots.find((one) => one.merchantId === merchantId);

/** What was added while the order was being placed stays. */
export function withoutOrdered(cart: Cart, ordered: Quantities): Cart {
  const lines = cart.lines
    .map((line) => ({ ...line, quantity: line.quantity - quantityIn(ordered, line.variantId) }))
    .filter(({ quantity }) => quantity > 0);
  return { ...cart, lines, slots: slotsLeft(cart, lines) };
}

/** A slot is dropped with its merchant's last line. One that was chosen before any line stays. */
export function slotsLeft(cart: Cart, linesLeft: readonly Line[]): Slot[] {
  const serve = (lines: readonly Line[], { merchantId }: Slot) => lines.some((line) => line.merchantId === merchantId);
  return cart.slots.filter((slot) => serve(linesLeft, slot) || !serve(cart.lines, slot));
}

/** Quantities add up. Where prices or slots differ, the cart that was changed last wins. */
export function mergeCarts(own: Cart, taken: Cart): Cart {
  const [earlier, later] = own.updatedAt <= taken.updatedAt ? [own, taken] : [taken, own];
  const both = [...earlier.lines, ...later.lines];
  const lines = new Map(both.map((line) => [line.variantId, { ...line, quantity: quantityIn(both, line.variantId) }]));
  const slots = new Map([...earlier.slots, ...later.slots].map((slot) => [slot.merchantId, slot]));
  return {
    ...later,
    lines: [...lines.values()].slice(-MAX_MERGED_LINES),
    slots: [...slots.values()].slice(-2 * MAX_SLOTS),
    claims: [...own.claims, ...taken.claims],
    adds: [...(earlier.adds ?? []), ...(later.adds ?? [])].slice(-MAX_KEYED_ADDS),
  };
}
