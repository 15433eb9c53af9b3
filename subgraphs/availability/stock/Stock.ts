import {
  DEFAULT_LOCATION,
  type Level,
  MAX_QUANTITY,
  type Product,
  type ReservedStock,
  suffixOf,
  type Variant,
} from './Product.ts';

/** The stock that a variant draws on: its own, or its pool's. It reads and changes the product's record in place. */
export class Stock {
  /** The same for the variants of one pool. */
  readonly id: string;
  private readonly members: Variant[];

  constructor(
    product: Product,
    suffix: string,
    readonly variant: Variant,
  ) {
    const { pool } = variant;
    this.id = stockIdOf(product.id, suffix, pool);
    this.members = pool === undefined ? [variant] : [...product.variants.values()].filter((one) => one.pool === pool);
  }

  /** Undefined where there is no such variant. */
  static of(product: Product | undefined, variantId: string): Stock | undefined {
    const variant = product?.variants.get(suffixOf(variantId));
    return product && variant && new Stock(product, suffixOf(variantId), variant);
  }

  /** Over all locations, reserved or not. */
  get onHand(): number {
    return this.variant.levels.reduce((sum, [, quantity]) => sum + Math.max(0, quantity), 0);
  }

  /** What can still be bought by someone who has these reservations. Infinity where it is not tracked. */
  available(ownReservationIds: readonly string[] = []): number {
    if (!hasStockLimit(this.variant)) return Infinity;
    const others = this.reserved.filter(({ reservationId }) => !ownReservationIds.includes(reservationId));
    return Math.max(0, this.onHand - others.reduce((sum, { quantity }) => sum + quantity, 0));
  }

  get reserved(): ReservedStock[] {
    return this.members.flatMap(({ reserved = [] }) => reserved);
  }

  levelAt(location: string): number | undefined {
    return this.variant.levels.find(([name]) => name === location)?.[1];
  }

  /** For a change that is made here. Undefined removes the level. Says whether anything changed. */
  setLevel(location: string, quantity: number | undefined): boolean {
    if (this.levelAt(location) === quantity && !this.variant.stockUnknown) return false;
    const levels = this.variant.levels.filter(([name]) => name !== location);
    if (quantity !== undefined) levels.push([location, quantity]);
    levels.sort(([a], [b]) => (a < b ? -1 : 1));
    for (const member of this.members) Object.assign(member, { levels, stockUnknown: undefined });
    return true;
  }

  /** Says whether it had a limit. */
  untrack(): boolean {
    if (!hasStockLimit(this.variant)) return false;
    this.rememberStoreCount();
    this.noteRecount();
    for (const member of this.members) Object.assign(member, { levels: [], stockUnknown: undefined });
    return true;
  }

  /** As `setLevel`, for a count from the store, which may already be without the orders that are being paid. */
  reportLevel(location: string, quantity: number | undefined): boolean {
    const before = this.onHand;
    if (!this.setLevel(location, quantity)) return false;
    const drop = quantity === undefined ? 0 : before - this.onHand;
    // A rise may be a cancellation, or an older count that came late. Either way it takes back a drop.
    for (const one of this.reserved) one.reportedDrop = Math.max(0, one.reportedDrop + drop);
    return true;
  }

  /**
   * Attributes to an order as much as it can of the drop that its reservation saw, and says how much. The oldest units go
   * first, and no other reservation can then claim them.
   */
  claimDrop(seen: number, quantity: number): number {
    const claimed = Math.min(seen, quantity);
    for (const other of this.reserved) {
      other.reportedDrop -= Math.min(claimed, Math.max(0, other.reportedDrop - (seen - claimed)));
    }
    return claimed;
  }

  /** From the store's own location first, and never below zero. Gives how many there were to take. */
  take(wanted: number): number {
    const isDefault = ([location]: Level) => Number(location === DEFAULT_LOCATION);
    let left = wanted;
    for (const [location, quantity] of this.variant.levels.toSorted((a, b) => isDefault(b) - isDefault(a))) {
      const taken = Math.min(left, Math.max(0, quantity));
      this.setLevel(location, quantity - taken);
      left -= taken;
    }
    return wanted - left;
  }

  /** Call it before a level is changed here, so that the store's next count can be told from a repeat of its last. */
  rememberStoreCount(): void {
    if (this.variant.storeCount === undefined) this.note({ storeCount: this.levelAt(DEFAULT_LOCATION) ?? null });
  }

  /** Whether to take a count from the store. A repeat of its last would bring back what hosted orders have taken. */
  admitStoreCount(count: number | undefined): boolean {
    const { storeCount, hostedSales } = this.variant;
    if (hostedSales !== undefined && storeCount === (count ?? null)) return false;
    if (storeCount !== undefined) this.note({ storeCount: undefined, hostedSales: undefined });
    return true;
  }

  /** An operator's count is what there is to sell, so no earlier order can add to it by being cancelled. */
  noteRecount(): void {
    if (this.variant.hostedSales) this.note({ hostedSales: 0 });
  }

  takeHosted(quantity: number, placedAt: number): void {
    this.rememberStoreCount();
    const { hostedSales = 0, hostedSince = 0 } = this.variant;
    this.note({
      hostedSales: hostedSales + this.take(quantity),
      hostedSince: hostedSales > 0 ? Math.min(hostedSince, placedAt) : placedAt,
    });
  }

  /** An order from before the last count gives nothing back, or it would return what later orders have taken. */
  returnHosted(quantity: number, placedAt: number): void {
    const { levels, hostedSales = 0, hostedSince = 0 } = this.variant;
    if (placedAt < hostedSince) return;
    const [location, level] = levels.find(([name]) => name === DEFAULT_LOCATION) ?? levels[0] ?? [];
    const returned = Math.min(quantity, hostedSales);
    if (location === undefined || level === undefined || returned === 0) return;
    this.setLevel(location, Math.min(level + returned, MAX_QUANTITY));
    this.note({ hostedSales: hostedSales - returned });
  }

  private note(facts: Pick<Variant, 'storeCount' | 'hostedSales' | 'hostedSince'>): void {
    for (const member of this.members) Object.assign(member, facts);
  }
}

export const stockIdOf = (productId: string, suffix: string, pool: string | undefined): string =>
  productId + (pool === undefined ? suffix : `~pool:${pool}`);

export const hasStockLimit = ({ levels, stockUnknown }: Variant): boolean => levels.length > 0 || stockUnknown === true;

/** By suffix. Each pool is counted once. */
export function soldOutVariantsOf(product: Product): Map<string, Variant> {
  const pools = new Map<string | undefined, boolean>();
  const isSoldOut = ([suffix, variant]: [string, Variant]) => {
    if (!hasStockLimit(variant)) return false;
    const soldOut = pools.get(variant.pool) ?? new Stock(product, suffix, variant).available() === 0;
    if (variant.pool !== undefined) pools.set(variant.pool, soldOut);
    return soldOut;
  };
  return new Map([...product.variants].filter(isSoldOut));
}

export const isProductInStock = (product: Product): boolean => soldOutVariantsOf(product).size < product.variants.size;

/** Moves a variant into a pool or out of one. It takes on the levels of a pool that has other variants. */
export function setPool(product: Product, variant: Variant, pool: string | undefined): void {
  const member = pool === undefined ? undefined : [...product.variants.values()].find((one) => one.pool === pool);
  variant.pool = pool;
  if (!member) return;
  const { levels, stockUnknown, storeCount, hostedSales, hostedSince } = member;
  Object.assign(variant, { levels, stockUnknown, storeCount, hostedSales, hostedSince });
}
