import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY } from '../../../platform/time.ts';
import type { StockShortage } from '../generated/schema.ts';
import { KEYS, shortDigest } from '../records/keys.ts';
import type { Inventory } from './Inventory.ts';
import { type Product, productOf, products, suffixOf } from './Product.ts';
import { countedOrders, nextSaleSerial, recordSale, reportedSinceMark, sales } from './sales.ts';
import { hasStockLimit, Stock } from './Stock.ts';

/** A backup's reservation may belong to a checkout that has ended since, so no one might ever release it. */
const RESTORED_LASTS_MS = DAY;
const PAGE = 500;

/** It only says where to look: the quantities are in the products' records, where the flags follow from them. */
interface Reservation {
  productIds: string[];
  /** Only for one from a backup. Any other lasts until it is confirmed or released. */
  expiresAt?: number;
}

export const reservations = new Table<Reservation, 'deadline'>(KEYS.reservations, {
  indexes: { deadline: ({ expiresAt }) => (expiresAt === undefined ? [] : [[Math.ceil(expiresAt)]]) },
});

export const reservationIdOf = (key: string): string => shortDigest(key);

interface StockLine {
  variantId: string;
  quantity: number;
  /** `VariantState.stockMark` from before the order, for one that has no reservation. */
  stockMark?: number;
}

interface PlacedOrder {
  key: string;
  lines: readonly StockLine[];
  reservation?: string;
  /** By the store's clock. */
  placedAt?: number;
  /** It was taken in Storeweave, so no count from the store allows for it. */
  hosted?: boolean;
}

/** The lines that draw on one stock. */
interface Demand {
  stock: Stock;
  lines: StockLine[];
  quantity: number;
}

/** Sets stock aside for checkouts, and takes their orders off it. */
export class Reservations {
  constructor(
    private readonly records: Records,
    private readonly inventory: Inventory,
  ) {}

  /** All or nothing. It replaces what the key had reserved. */
  reserve(key: string, lines: readonly StockLine[]): Promise<StockShortage[]> {
    const id = reservationIdOf(key);
    const productIds = productsOf(lines);
    return this.records.transact(async (transaction) => {
      const old = await transaction.get(reservations, id);
      return this.inventory.edit(transaction, [...productIds, ...(old?.productIds ?? [])], (rows) => {
        const demands = demandsOf(rows, lines);
        const shortages = [...missingAmong(rows, lines), ...demands.flatMap((demand) => shortagesOf(demand, id))];
        if (shortages.length > 0) return shortages;

        removeReservation(rows, id);
        for (const { stock, quantity } of demands.filter((demand) => hasStockLimit(demand.stock.variant)))
          (stock.variant.reserved ??= []).push({ reservationId: id, quantity, reportedDrop: 0 });
        transaction.put(reservations, id, { productIds });
        return [];
      });
    });
  }

  /** Says whether there was one. */
  release(key: string): Promise<boolean> {
    return this.records.transact((transaction) => this.remove(transaction, reservationIdOf(key)));
  }

  /** Takes an order off the stock, once for its key, and ends its reservation. False for a repeat. */
  confirm({ key, lines, reservation: reservationKey = key, placedAt = 0, hosted }: PlacedOrder): Promise<boolean> {
    const id = reservationIdOf(reservationKey);
    return this.records.transact(async (transaction) => {
      if (await transaction.get(countedOrders, key)) {
        await this.remove(transaction, id);
        return false;
      }
      transaction.put(countedOrders, key, { id: key, at: transaction.now });
      const reservation = await transaction.get(reservations, id);
      transaction.delete(reservations, id);

      const productIds = [...productsOf(lines), ...(reservation?.productIds ?? [])];
      const found = (await transaction.getMany(products, productIds)).filter((row) => row !== undefined);
      const stockIds = demandsOf(new Map(found.map((row) => [row.id, row])), lines).map(({ stock }) => stock.id);
      const sold = await transaction.edit(sales, stockIds);
      // Numbered after its rows were read, so a stock's later order has the higher number.
      const stamp = { serial: await nextSaleSerial(transaction.space), placedAt };
      await this.inventory.edit(transaction, productIds, (rows) => {
        const drops = removeReservation(rows, id);
        for (const { stock, quantity, lines: own } of demandsOf(rows, lines)) {
          if (stock.variant.levels.length === 0) continue;
          if (hosted) {
            stock.takeHosted(quantity, placedAt);
            continue;
          }
          const [drop, earlier, stockMark] = [drops.get(stock.id), sold.get(stock.id), own[0]?.stockMark];
          let reported = 0;
          if (drop !== undefined) reported = stock.claimDrop(drop, quantity);
          else if (stockMark !== undefined) reported = reportedSinceMark(stock, earlier, quantity, stockMark);
          sold.set(stock.id, recordSale(stock, earlier, quantity, reported, stamp));
        }
      });
      return true;
    });
  }

  /** Undoes `confirm` for a hosted order, once for its key. False for a repeat. */
  giveBack(key: string, lines: readonly StockLine[], placedAt: number): Promise<boolean> {
    const id = `returned:${key}`;
    return this.records.transact(async (transaction) => {
      if (await transaction.get(countedOrders, id)) return false;
      transaction.put(countedOrders, id, { id, at: transaction.now });
      await this.inventory.edit(transaction, productsOf(lines), (rows) => {
        for (const { stock, quantity } of demandsOf(rows, lines)) stock.returnHosted(quantity, placedAt);
      });
      return true;
    });
  }

  async releaseExpired(signal: AbortSignal): Promise<void> {
    const expired = { to: Math.floor(this.records.clock()) + 1, limit: PAGE };
    for await (const page of this.records.walk(reservations, 'deadline', expired)) {
      for (const [id] of page) {
        signal.throwIfAborted();
        await this.records.transact(async (transaction) => {
          // Its checkout may have reserved anew since it was listed.
          if ((await transaction.get(reservations, id))?.expiresAt !== undefined) await this.remove(transaction, id);
        });
      }
    }
  }

  private async remove(transaction: Transaction, id: string): Promise<boolean> {
    const reservation = await transaction.get(reservations, id);
    if (!reservation) return false;
    transaction.delete(reservations, id);
    await this.inventory.edit(transaction, reservation.productIds, (rows) => removeReservation(rows, id));
    return true;
  }
}

/** Makes the records of the reservations that a backup's products hold. */
export async function restoreReservations(transaction: Transaction, restored: readonly Product[]): Promise<void> {
  const held = restored.flatMap(({ id, variants }) =>
    [...variants.values()].flatMap(({ reserved = [] }) => reserved.map(({ reservationId }) => ({ reservationId, id }))),
  );
  const rows = await transaction.edit(
    reservations,
    held.map(({ reservationId }) => reservationId),
  );
  for (const { reservationId, id } of held) {
    const productIds = [...new Set(rows.get(reservationId)?.productIds).add(id)];
    rows.set(reservationId, { productIds, expiresAt: transaction.now + RESTORED_LASTS_MS });
  }
}

const productsOf = (lines: readonly StockLine[]) => [...new Set(lines.map(({ variantId }) => productOf(variantId)))];

function demandsOf(rows: ReadonlyMap<string, Product>, lines: readonly StockLine[]): Demand[] {
  const demands = new Map<string, Demand>();
  for (const line of lines) {
    const stock = Stock.of(rows.get(productOf(line.variantId)), line.variantId);
    if (!stock) continue;
    const demand = demands.get(stock.id) ?? { stock, lines: [], quantity: 0 };
    demand.lines.push(line);
    demand.quantity += line.quantity;
    demands.set(stock.id, demand);
  }
  return [...demands.values()];
}

const missingAmong = (rows: ReadonlyMap<string, Product>, lines: readonly StockLine[]): StockShortage[] =>
  lines
    .filter(({ variantId }) => !rows.get(productOf(variantId))?.variants.has(suffixOf(variantId)))
    .map(({ variantId }) => ({ variantId, available: 0 }));

function shortagesOf({ stock, lines, quantity }: Demand, reservationId: string): StockShortage[] {
  const available = stock.available([reservationId]);
  return quantity > available ? lines.map(({ variantId }) => ({ variantId, available })) : [];
}

/** Takes a reservation out of these products. Gives the `reportedDrop` that it had, by stock. */
function removeReservation(rows: ReadonlyMap<string, Product>, id: string): Map<string, number> {
  const drops = new Map<string, number>();
  for (const product of rows.values()) {
    for (const [suffix, variant] of product.variants) {
      const own = variant.reserved?.find(({ reservationId }) => reservationId === id);
      if (!own) continue;
      drops.set(new Stock(product, suffix, variant).id, own.reportedDrop);
      const others = variant.reserved?.filter((one) => one !== own);
      variant.reserved = others?.length ? others : undefined;
    }
  }
  return drops;
}
