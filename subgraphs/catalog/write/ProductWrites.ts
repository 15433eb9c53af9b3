import { isDeepStrictEqual } from 'node:util';
import { batches, mapInTurns } from '../../../platform/async/batches.ts';
import { giveWay } from '../../../platform/async/giveWay.ts';
import type { NewEvent } from '../../../platform/events/Event.ts';
import type { Events } from '../../../platform/events/Events.ts';
import { storeIdOf } from '../../../platform/input.ts';
import type { Condition } from '../../../platform/state/State.ts';
import { withLock } from '../../../platform/state/withLock.ts';
import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import { readMerchants, readRecords } from '../engine/records.ts';
import type { Change, SearchEngine } from '../engine/SearchEngine.ts';
import type { ExpectedNumbering } from '../flags/Numbering.ts';
import { RegisterProductsDocument, RetireVariantsDocument, type StockAgeInput } from '../generated/availability.ts';
import type { IndexingConfig } from '../model/IndexingConfig.ts';
import { type MerchantFields, merchantFieldsOf } from '../model/MerchantRecord.ts';
import {
  differInPrice,
  externalIdOf,
  hasNumbers,
  hasStock,
  type IncomingProduct,
  type Numbers,
  type ProductRecord,
  toRecord,
  withNumbers,
} from '../model/ProductRecord.ts';
import { encodeRecord } from '../model/storedRecord.ts';
import type { JournalEntry } from './Journal.ts';
import { idsOf, implyMerchants, type MerchantWriteDeps, SLICE, withOwnMerchant } from './MerchantWrites.ts';

export interface WriteDeps extends MerchantWriteDeps {
  events: Events;
  /** Called with the products that were written or removed. */
  onWritten: (ids: string[]) => Promise<void>;
  /** Called with those that are new or have other content, and again after a crash. */
  onUpdated: (ids: string[]) => Promise<void>;
}

/** What stays the same for as long as the store's lock is held. */
interface Scope {
  storeId: string;
  expected: ExpectedNumbering;
  indexing: IndexingConfig;
  held: Condition;
}

type FieldsByMerchant = ReadonlyMap<string, MerchantFields | undefined>;

interface ProductWrite {
  incoming: IncomingProduct;
  /** As `read` gave it. */
  previous: ProductRecord | null;
}

/** Lets availability tell whether the stock that products bring is newer than what it has. */
export interface StockOrigin {
  stockRevision?: string;
  stockAge?: StockAgeInput;
}

/**
 * The Writer's work on one store's products, under that store's lock. A call takes a thousand products at most, each once.
 *
 * They go to two places that share no transaction: availability, which numbers them, and the engine. Numbers are given
 * before a document needs them and taken away afterwards, so a search is right at every step.
 */
export class ProductWrites {
  private constructor(
    private readonly deps: WriteDeps,
    private readonly scope: Scope,
  ) {}

  /** Finishes the store's last write first, if that was interrupted. */
  static locked<T>(deps: WriteDeps, storeId: string, work: (writes: ProductWrites) => Promise<T>): Promise<T> {
    return withLock(deps.space, `store:${storeId}`, async (held) => {
      const [expected, indexing] = await Promise.all([deps.expected(), deps.sharedIndexing.current()]);
      const writes = new ProductWrites(deps, { storeId, held, expected, indexing });
      await writes.finishInterrupted();
      return work(writes);
    });
  }

  read(ids: readonly string[]): Promise<(ProductRecord | null)[]> {
    return readRecords(this.deps.engine, ids);
  }

  /** Gives back the ids of those that changed, in their content or their stock. */
  async write(products: readonly ProductWrite[], origin?: StockOrigin): Promise<Set<string>> {
    if (products.length === 0) return new Set();
    const allIncoming = products.map(({ incoming }) => incoming);
    const before = products.map(({ previous }) => previous);
    const edited = allIncoming.filter(({ fingerprint }, i) => fingerprint !== before[i]?.fingerprint);
    const leaving = products.flatMap(({ incoming, previous }) =>
      previous && previous.fingerprint !== incoming.fingerprint && leavesMerchant(previous, incoming) ? previous : [],
    );
    if (edited.length > 0) await this.begin(idsOf(edited), leaving);

    const { registered, issued } = await this.register(allIncoming, origin);
    const today = new Date(this.deps.clock()).toISOString();
    const planned = await mapInTurns(registered, ({ product, numbers }, i) => {
      const previous = before[i] ?? null;
      const isSame = previous?.fingerprint === product.fingerprint && hasNumbers(previous, numbers);
      if (isSame && hasStock(previous, numbers)) return undefined;
      return { previous, isSame, record: toRecord(product, numbers, previous, today) };
    });
    const changes = planned.filter((change) => change !== undefined);
    const records = changes.map(({ record }) => record);
    await this.index(records, issued);
    await this.retire(
      changes.filter(({ previous, record }) => previous && lostVariants(previous, record)).map(({ record }) => record),
    );

    const updates = changes.filter(({ previous, record }) => previous?.fingerprint !== record.fingerprint);
    await this.emit(
      updates.map(({ previous, record }) => [previous ? 'product.updated' : 'product.created', record.id]),
    );
    if (edited.length > 0) await this.end();
    const restocked = registered.filter(({ numbers }) => numbers.stockChanged);
    const changed = changes.filter(({ isSame }) => !isSame);
    return new Set([...changed.map(({ record }) => record.id), ...restocked.map(({ product }) => product.id)]);
  }

  /** Stores records that `read` gave, with changes that concern neither availability nor events, such as `scores`. */
  update(records: ProductRecord[]): Promise<void> {
    return this.index(records, this.scope.expected.issued);
  }

  async remove(ids: string[]): Promise<void> {
    if (ids.length === 0) return;
    const { storeId, expected } = this.scope;
    const records = (await this.read(ids)).filter((record) => record !== null);
    await this.begin(ids, records);
    await this.deps.numbering.checkpoint(storeId, expected, expected.issued);

    await this.deps.engine.write(ids.map((id) => ({ id, storeId })));
    this.deps.directory.collectionsInUse.drop();
    await this.deps.onWritten(ids);
    await this.retire(ids.map((id) => ({ id, variants: [] })));
    await this.emit(ids.map((id) => ['product.deleted', id]));
    await this.end();
  }

  /** Registers these products again as the engine has them, and rebuilds their documents. Availability forgets those that are gone. */
  async rewrite(allIds: readonly string[]): Promise<void> {
    for (const ids of batches(allIds, SLICE)) {
      const records = await this.read(ids);
      const { registered, issued } = await this.register(records.filter((record) => record !== null));
      await this.index(registered.map(renumbered), issued);
      await this.retire(ids.map((id, i) => records[i] ?? { id, variants: [] }));
      await giveWay();
    }
  }

  /** Rewrites those whose variants differ in price, and have sold out or come back since they were written. */
  async followStock(allIds: readonly string[]): Promise<void> {
    for (const ids of batches(allIds, SLICE)) {
      const records = (await this.read(ids)).flatMap((one) => (one && differInPrice(one.variants) ? one : []));
      if (records.length === 0) continue;
      const { registered, issued } = await this.register(records);
      const outdated = registered.filter(({ product, numbers }) => !hasStock(product, numbers));
      await this.index(outdated.map(renumbered), issued);
    }
  }

  private async finishInterrupted(): Promise<void> {
    const ids = await this.deps.journal.interruptedProducts(this.scope.storeId);
    if (!ids) return;
    await this.rewrite(ids);
    // How far the write got is not known, so each product gets an event for its present state.
    const records = await this.deps.engine.records(ids);
    await this.emit(ids.map((id, i) => [records[i] === null ? 'product.deleted' : 'product.updated', id]));
    await this.end();
  }

  /** While the ids are still in the journal, so that a crash loses no event. */
  private async emit(updates: [type: `product.${'created' | 'updated' | 'deleted'}`, id: string][]): Promise<void> {
    await this.deps.onUpdated(updates.filter(([type]) => type !== 'product.deleted').map(([, id]) => id));
    await this.deps.events.emit(
      updates.map(([type, id]): NewEvent => ({
        type,
        storeId: storeIdOf(id),
        data: { productId: id, externalId: externalIdOf(id) },
      })),
    );
  }

  private async register<T extends IncomingProduct>(products: T[], origin: StockOrigin = {}) {
    const { storeId, expected } = this.scope;
    const { registerProducts: answer } = await askPeer(this.deps.availability, RegisterProductsDocument, {
      storeId,
      stockRevision: origin.stockRevision,
      stockAge: origin.stockAge,
      expected: { epoch: expected.epoch, issued: expected.issued },
      products: products.map(({ id, merchantId, variants }) => ({
        id,
        merchantId,
        variants: variants.map(({ id, sku, stock }) => ({ id, sku, stock })),
      })),
    });
    const registered = products.map((product, i) => {
      const numbers = answer.products[i];
      if (!numbers) throw new Error(`${product.id} was given no numbers`);
      return { product, numbers };
    });
    return { registered, issued: answer.numbering.issued };
  }

  private async index(records: ProductRecord[], issued: number): Promise<void> {
    if (records.length === 0) return;
    const { directory, engine, numbering } = this.deps;
    const { storeId, expected, indexing } = this.scope;
    await Promise.all([directory.include(records, indexing.facets), numbering.checkpoint(storeId, expected, issued)]);
    await withMerchantFields(engine, records, (some, fields) => engine.write(this.changesOf(some, fields)));
    directory.collectionsInUse.drop();
    await implyMerchants(this.deps, records, issued);
    await this.deps.onWritten(idsOf(records));
  }

  private *changesOf(records: readonly ProductRecord[], merchantFields: FieldsByMerchant): Generator<Change> {
    for (const record of records) {
      const { id, storeId, published, merchantId } = record;
      const document = published
        ? Object.assign(this.scope.indexing.document(record, this.deps.clock()), merchantFields.get(merchantId))
        : undefined;
      yield { id, storeId, record: encodeRecord(record), document };
    }
  }

  /** Leaves availability with only these variants of each product. */
  private async retire(kept: { id: string; variants: { id: string }[] }[]): Promise<void> {
    if (kept.length === 0) return;
    const products = kept.map(({ id, variants }) => ({ id, keep: idsOf(variants) }));
    await askPeer(this.deps.availability, RetireVariantsDocument, { products });
  }

  /** Journals the products, and the merchants that `leaving` are about to be taken from. */
  private async begin(productIds: string[], leaving: ProductRecord[]): Promise<void> {
    const { storeId, held } = this.scope;
    const merchantIds = [...new Set(withOwnMerchant(leaving).map(({ merchantId }) => merchantId))];
    const entries: JournalEntry[] = [{ kind: 'products', storeId, productIds }];
    if (merchantIds.length > 0) entries.push({ kind: 'formerMerchants', merchantIds, at: this.deps.clock() });
    await this.deps.journal.add(entries, held);
  }

  private end(): Promise<void> {
    return this.deps.journal.remove([this.scope.storeId], this.scope.held);
  }
}

const renumbered = ({ product, numbers }: { product: ProductRecord; numbers: Numbers }) =>
  withNumbers(product, numbers);

const leavesMerchant = (previous: ProductRecord, next: IncomingProduct) =>
  !next.published || next.merchantId !== previous.merchantId;

function lostVariants(previous: ProductRecord, record: ProductRecord): boolean {
  const kept = new Set(record.variants.map(({ id }) => id));
  return previous.variants.some(({ id }) => !kept.has(id));
}

/**
 * Calls `write` with the products' current merchant fields, and again for those whose merchant changed meanwhile. That
 * needs no lock: a write of a merchant after the last check finds these products, and rewrites them itself.
 */
async function withMerchantFields(
  engine: SearchEngine,
  products: readonly ProductRecord[],
  write: (products: readonly ProductRecord[], fields: FieldsByMerchant) => Promise<void>,
): Promise<void> {
  const ids = [...new Set(products.map(({ merchantId }) => merchantId))];
  const read = async () => {
    const records = await readMerchants(engine, ids);
    return new Map(ids.map((id, i) => [id, merchantFieldsOf(records[i])]));
  };
  for (let stale = products, fields = await read(); stale.length > 0;) {
    await write(stale, fields);
    const written = fields;
    const now = await read();
    const changed = new Set(ids.filter((id) => !isDeepStrictEqual(written.get(id), now.get(id))));
    [stale, fields] = [products.filter(({ merchantId }) => changed.has(merchantId)), now];
  }
}
