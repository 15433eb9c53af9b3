import { randomUUID } from 'node:crypto';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import { isWithin, SECOND } from '../../../platform/time.ts';
import { readDeclarations } from '../directory/FieldDirectory.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';

const SEARCHABLE_BATCH = 250;
/** The rest of a batch is left to the other products, so that a flood of reports cannot hold them up for good. */
const MAX_REPORTED_IN_BATCH = 200;
/** The wait doubles with each. After the last, a product waits for the next full pass. */
const SEARCHABLE_RETRIES = { times: 8, firstMs: 5 * SECOND };
const LOCK = 'searchable';

/** What a subgraph's owner has reported goes before what has changed in the catalog, which an import can make a lot. */
type PriorityLane = 'reported' | 'changed';

interface Stale {
  subgraph: string;
  lane: PriorityLane;
  productId: string;
  dueAt: number;
  failures: number;
  /** Shows that the product was queued again while it was being read. */
  mark: string;
}

/** A subgraph's full pass over the catalog. */
interface Pass {
  declarationId: string;
  /** Given while it is under way. */
  after?: string;
  readAt?: number;
}

const STALE = new Table<Stale, 'due'>('staleSearchable', {
  indexes: { due: ({ subgraph, lane, dueAt }) => [[subgraph, lane, dueAt]] },
});
const PASSES = new Table<Pass>('searchablePasses');

const idOf = ({ subgraph, lane, productId }: Pick<Stale, 'subgraph' | 'lane' | 'productId'>) =>
  `${subgraph} ${lane} ${productId}`;

/** What a batch took on. Nothing leaves the backlog until it is finished, so a reader that dies loses nothing. */
export interface Receipt {
  subgraph: string;
  declarationId: string;
  taken: Stale[];
  /** Given where the batch is part of a full pass: how far that has then come. */
  pass?: { after?: string };
}

/** The products whose searchable values are to be read, by subgraph. If it is lost, all of them are. */
export class SearchableBacklog {
  constructor(
    private readonly records: Records,
    private readonly engine: SearchEngine,
  ) {}

  add(subgraph: string, lane: PriorityLane, productIds: readonly string[]): Promise<void> {
    const mark = randomUUID().slice(0, 8);
    return this.records.transact((transaction) => {
      for (const productId of productIds) {
        const row = { subgraph, lane, productId, dueAt: 0, failures: 0, mark };
        transaction.put(STALE, idOf(row), row);
      }
    }, LOCK);
  }

  /** For every subgraph, since a field may depend on any of a product's content. */
  async addChanged(productIds: readonly string[]): Promise<void> {
    if (productIds.length === 0) return;
    // Not from a cache: a full pass may have gone by these products since a new field was declared.
    for (const subgraph of (await readDeclarations(this.engine)).keys())
      await this.add(subgraph, 'changed', productIds);
  }

  /** Nothing where none is due. */
  async next(subgraph: string, declarationId: string, refreshMs: number) {
    const { records, engine } = this;
    const now = records.clock();
    const due = async (lane: PriorityLane, limit: number) => {
      const { rows } = await records.list(STALE, 'due', { prefix: [subgraph, lane], to: Math.floor(now) + 1, limit });
      return rows.map(([, row]) => row);
    };
    const reported = await due('reported', MAX_REPORTED_IN_BATCH);
    const taken = [...reported, ...(await due('changed', SEARCHABLE_BATCH - reported.length))];
    const ids = taken.map(({ productId }) => productId);
    const receipt: Receipt = { subgraph, declarationId, taken };

    const { after, readAt = -Infinity } = (await this.passOf(subgraph, declarationId)) ?? {};
    const limit = SEARCHABLE_BATCH - ids.length;
    if (limit > 0 && (after !== undefined || !isWithin(readAt, refreshMs, now))) {
      const passed = await engine.productIds({ after, limit });
      ids.push(...passed);
      receipt.pass = { after: passed[limit - 1] };
    }
    return ids.length > 0 || receipt.pass ? { ids: [...new Set(ids)], receipt } : undefined;
  }

  finish({ subgraph, declarationId, taken, pass }: Receipt, failedIds: readonly string[]): Promise<void> {
    const failures = new Map(taken.map((row) => [row.productId, row.failures]));
    return this.records.transact(async (transaction) => {
      const retries = failedIds.flatMap((productId): Stale[] => {
        const before = failures.get(productId) ?? 0;
        const dueAt = Math.ceil(transaction.now) + SEARCHABLE_RETRIES.firstMs * 2 ** before;
        const row = { subgraph, lane: 'changed', productId, dueAt, failures: before + 1, mark: '' } as const;
        return before < SEARCHABLE_RETRIES.times ? [row] : [];
      });
      const rows = await transaction.edit(STALE, [...taken, ...retries].map(idOf));
      for (const row of taken) if (rows.get(idOf(row))?.mark === row.mark) rows.delete(idOf(row));
      for (const row of retries) if (!rows.has(idOf(row))) rows.set(idOf(row), row);
      if (!pass) return;
      const readAt = pass.after === undefined ? transaction.now : (await this.passOf(subgraph, declarationId))?.readAt;
      transaction.put(PASSES, subgraph, { declarationId, after: pass.after, readAt });
    }, LOCK);
  }

  async passOf(subgraph: string, declarationId: string | undefined): Promise<Pass | undefined> {
    const pass = await this.records.get(PASSES, subgraph);
    return pass?.declarationId === declarationId ? pass : undefined;
  }

  async clear(subgraph: string): Promise<void> {
    for await (const rows of this.records.walk(STALE, 'due', { prefix: [subgraph], limit: SEARCHABLE_BATCH }))
      await this.records.transact((transaction) => rows.forEach(([id]) => transaction.delete(STALE, id)), LOCK);
  }
}
