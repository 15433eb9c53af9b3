import { digest } from '../crypto.ts';
import type { Space } from '../state/State.ts';
import { withLock } from '../state/withLock.ts';
import type { Clock } from '../time.ts';
import { Records, type Usage } from './Records.ts';
import { boundsOf, idOfEntry, Table, type TableOptions } from './Table.ts';

/** The most rows that one write evicts, so that a cap which was lowered is met over several writes. */
const MAX_EVICTIONS = 1000;
/** Among clients that hold as much as each other, the oldest row of this many is evicted. */
const COMPARED_CLIENTS = 16;
/** The owner of the rows that no client is charged for. Clients are digests or addresses, so none is called this. */
const NO_CLIENT = '';

interface CappedTableOptions<Row> extends Pick<TableOptions<Row, never>, 'codec' | 'sizeOf'> {
  expiresAt: (row: Row) => number | undefined;
  /** A row with no client is never evicted, and counts towards no cap. */
  clientOf: (row: Row) => string | undefined;
  /** The row with the earliest time is evicted first. It is the expiry unless told. */
  timeOf?: (row: Row) => number;
}

export interface Caps {
  perClient: number;
  total: number;
  /** Rows unless told. */
  measure?: keyof Usage;
}

/** Deletes rows, with whatever depends on them. */
type Evict = (ids: string[]) => Promise<unknown>;

/**
 * Rows that callers with no key can make. A new row is never refused: it displaces its client's oldest one or, where the
 * table is full, the oldest of the client that holds the most. So a few clients cannot shut the others out.
 *
 *     await records.transact((transaction) => transaction.put(sessions, id, session));
 *     await sessions.trim(records, session.client, { perClient: 1000, total: 1_000_000 });
 */
export class CappedTable<Row> extends Table<Row, 'client'> {
  readonly clientOf;

  constructor(key: string, options: CappedTableOptions<Row>) {
    const { clientOf, expiresAt, timeOf = expiresAt } = options;
    const byClient = (row: Row) =>
      [clientOf(row)].flatMap((client) => (client ? [[client, Math.ceil(timeOf(row) ?? 0)]] : []));
    super(key, { ...options, ownerOf: (row) => clientOf(row) ?? NO_CLIENT, indexes: { client: byClient } });
    this.clientOf = clientOf;
  }

  /** Call it with each write of a client's row. The row `spared` is not evicted. */
  async trim(
    records: Records,
    client: string | undefined,
    caps: Caps,
    evict: Evict = (ids) => records.transact((transaction) => ids.forEach((id) => transaction.delete(this, id))),
    spared?: string,
  ): Promise<void> {
    if (!client || (await this.surplusRow(records, client, caps, spared)) === undefined) return;
    // Two writers that saw the same surplus would both evict.
    await withLock(records.space, `trim:${this.key}`, async () => {
      for (let evicted = 0; evicted < MAX_EVICTIONS; evicted++) {
        const id = await this.surplusRow(records, client, caps, spared);
        if (id === undefined) return;
        await evict([id]);
      }
    });
  }

  private async surplusRow(records: Records, client: string, caps: Caps, spared?: string): Promise<string | undefined> {
    const { perClient, total, measure = 'rows' } = caps;
    const heldBy = async (owner?: string) => (await records.usage(this, owner))[measure];
    const [own, all] = await Promise.all([heldBy(client), heldBy()]);
    if (own > perClient) return this.oldestOf(records, [client], spared);
    if (all <= total || all - (await heldBy(NO_CLIENT)) <= total) return undefined;

    const largest = await records.largestOwners(this, measure, COMPARED_CLIENTS);
    // The largest client may hold only the spared row.
    for (const amount of new Set(largest.map(([, held]) => held))) {
      const clients = largest.flatMap(([owner, held]) => (held === amount ? owner : []));
      const id = await this.oldestOf(records, clients, spared);
      if (id !== undefined) return id;
    }
    return undefined;
  }

  /** By the index, since a row that has expired reads as missing but still takes room. */
  private async oldestOf(records: Records, clients: string[], spared?: string): Promise<string | undefined> {
    const reading = clients.map(async (client) => {
      const bounds = boundsOf({ prefix: [client] });
      const entries = await records.space.members(this.indexKey('client'), bounds, 2);
      return entries.map((entry) => entry.slice(bounds.from.length));
    });
    return (await Promise.all(reading))
      .flat()
      .sort()
      .map(idOfEntry)
      .find((id) => id !== spared);
  }
}

export interface StorageQuotaOptions {
  /** Of its table. */
  name: string;
  total: Usage;
  perClient: Usage;
  /** The longest that an entry lasts. */
  lifetimeMs: number;
  /** Deletes what an entry stands for. */
  evict: (id: string, expiresAt: number) => Promise<unknown>;
}

/** Caps data that is stored outside any table with a time to live, such as cached answers. A row stands for each entry. */
export class StorageQuota {
  private readonly records: Records;
  private readonly entries: CappedTable<{ client: string; size: number; expiresAt: number }>;

  constructor(
    space: Space,
    clock: Clock,
    private readonly options: StorageQuotaOptions,
  ) {
    this.records = new Records(space, clock, true);
    this.entries = new CappedTable(options.name, {
      expiresAt: ({ expiresAt }) => expiresAt,
      clientOf: ({ client }) => client,
      sizeOf: ({ size }) => size,
    });
  }

  /** Makes room for an entry that is about to be stored or to grow. False for one that would not fit even alone. */
  async reserve(id: string, address: string, size: number, expiresAt?: number): Promise<boolean> {
    const { records, entries } = this;
    const { total, perClient, lifetimeMs } = this.options;
    if (size > Math.min(perClient.size, total.size)) return false;
    const client = digest(address, 16);
    await records.sweep(entries);
    await records.transact((transaction) => {
      transaction.put(entries, id, { client, size, expiresAt: Math.ceil(expiresAt ?? transaction.now + lifetimeMs) });
      // So that the rows go too, where no later entry comes to sweep them.
      for (const key of [entries.key, ...entries.derivedKeys])
        transaction.write({ op: 'expire', key, ttlMs: 2 * lifetimeMs });
    });
    for (const measure of ['size', 'rows'] as const) {
      const caps = { measure, perClient: perClient[measure], total: total[measure] };
      if (caps.perClient < Infinity) await entries.trim(records, client, caps, (ids) => this.evict(ids), id);
    }
    return true;
  }

  private async evict(ids: string[]): Promise<void> {
    for (const id of ids) {
      const entry = await this.records.get(this.entries, id);
      if (entry) await this.options.evict(id, entry.expiresAt);
      await this.records.transact((transaction) => transaction.delete(this.entries, id));
    }
  }
}
