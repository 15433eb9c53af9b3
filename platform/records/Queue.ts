import type { Page, Records, Usage } from './Records.ts';
import { Table } from './Table.ts';
import type { Transaction } from './Transaction.ts';

/**
 * Items that wait, in the order in which they came, until they are removed. They are pushed and removed inside
 * transactions, so an item is stored together with what it tells of, and goes together with what it caused.
 * Pushes never conflict with each other. Readers that must not overlap run under one job key or lock.
 *
 *     await records.transact((transaction) => queue.push(transaction, [item]));
 *     const { rows } = await queue.peek(100);
 *     await records.transact((transaction) => queue.remove(transaction, rows.map(([id]) => id)));
 */
export class Queue<Item> {
  private readonly table: Table<Item, 'serial'>;

  /** With `ownerOf`, `size` can also be asked for one owner. */
  constructor(
    private readonly records: Records,
    key: string,
    ownerOf: (item: Item) => string | undefined = () => undefined,
  ) {
    this.table = new Table(key, { indexes: { serial: (_, id) => [[Number(id)]] }, ownerOf });
  }

  /** An item's id is its serial number, which is never given twice. */
  push(transaction: Transaction, items: readonly Item[]): void {
    if (items.length === 0) return;
    // Numbered after all reads, so a transaction that has seen another's writes queues its items behind that one's.
    transaction.beforeCommit(async () => {
      const { value: last } = await transaction.space.increment(`${this.table.key}#serial`, items.length);
      for (const [at, item] of items.entries())
        transaction.insert(this.table, String(last - items.length + 1 + at), item);
    });
  }

  /** The oldest items. Pass `after` only to get past some that are left for later, and start without it the next time. */
  peek(limit: number, after?: string): Promise<Page<Item>> {
    return this.records.list(this.table, 'serial', { limit, after });
  }

  remove(transaction: Transaction, ids: readonly string[]): void {
    for (const id of ids) transaction.delete(this.table, id);
  }

  size(owner?: string): Promise<Usage> {
    return this.records.usage(this.table, owner);
  }

  clear(): Promise<void> {
    return this.records.drop(this.table);
  }
}
