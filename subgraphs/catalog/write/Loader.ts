import { mapInTurns } from '../../../platform/async/batches.ts';
import { giveWay } from '../../../platform/async/giveWay.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { parseStored } from '../../../platform/json.ts';
import { allFields, type Space } from '../../../platform/state/State.ts';
import { type ListArguments, pageOf } from '../../../platform/subgraph/resolvers.ts';
import { storeNameOf } from '../../../stores/storeConfig.ts';
import type { Directory } from '../directory/Directory.ts';
import { idBatches } from '../engine/reads.ts';
import { readRecords } from '../engine/records.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { ConflictList } from '../generated/schema.ts';
import { externalIdOf, type IncomingProduct, productIdOf, type ProductRecord } from '../model/ProductRecord.ts';
import { conflictsIn } from './edits.ts';
import { distinctSlices } from './MerchantWrites.ts';
import { editedOf, planRemoval, type Step } from './plans.ts';
import { ProductFields, splitField } from './ProductFields.ts';
import type { ProductWrites, StockOrigin } from './ProductWrites.ts';
import type { Writer } from './Writer.ts';

export interface Task {
  externalId: string;
  /** Throws `InvalidInput` to refuse. */
  plan(record: ProductRecord | null): Step;
}

export interface Loaded {
  id: string;
  externalId: string;
  effect: 'CREATED' | 'UPDATED' | 'REMOVED' | 'UNCHANGED' | 'SKIPPED';
  /** Those that would change, in a dry run. */
  fields?: string[];
}

interface LoadOptions extends StockOrigin {
  dryRun?: boolean;
}

/** Runs tasks while no one else writes the store. One outcome for each, in order. */
type Load = (tasks: readonly Task[], options?: LoadOptions) => Promise<(Loaded | InvalidInput)[]>;

const CURRENCY_SAMPLE = 1000;

const conflictsKey = (storeId: string): string => `conflicts:${storeId}`;

/**
 * How products come into the catalog, for sync and the admin API alike. It reads, decides and writes under the store's
 * lock, so an edit and a sync never lose each other's change.
 */
export class Loader {
  constructor(private readonly deps: { writer: Writer; engine: SearchEngine; directory: Directory; space: Space }) {}

  load(storeId: string, ...args: Parameters<Load>): ReturnType<Load> {
    return this.exclusively(storeId, (load) => load(...args));
  }

  /** For work whose tasks depend on something else that the store's writers change. */
  exclusively<T>(storeId: string, work: (load: Load) => Promise<T>): Promise<T> {
    return this.deps.writer.withStore(storeId, (writes) =>
      work(async (tasks, options = {}) => {
        const outcomes: (Loaded | InvalidInput)[] = [];
        for (const slice of distinctSlices(tasks, ({ externalId }) => externalId)) {
          outcomes.push(...(await this.loadSlice(storeId, writes, slice, options)));
          await giveWay();
        }
        return outcomes;
      }),
    );
  }

  /** Drafts included. */
  productIds(storeId: string): AsyncGenerator<string[]> {
    return idBatches((range) => this.deps.engine.productIds({ storeId, ...range }));
  }

  /** Drafts included. */
  read(productIds: readonly string[]): Promise<(ProductRecord | null)[]> {
    return readRecords(this.deps.engine, productIds);
  }

  /** Those of the store's prices, as far as a sample of its products shows. */
  async currencies(storeId: string): Promise<string[]> {
    const records = await this.read(await this.deps.engine.productIds({ storeId, limit: CURRENCY_SAMPLE }));
    return [...new Set(records.flatMap((record) => record?.variants[0]?.currencyCode ?? []))];
  }

  /** The currency that the store's last import was told. It is in the directory, and so in backups. */
  async importCurrency(storeId: string): Promise<string | undefined> {
    return (await this.deps.directory.names('importCurrency', [storeId]))[0] ?? undefined;
  }

  async setImportCurrency(storeId: string, currency = ''): Promise<void> {
    await this.deps.directory.rename('importCurrency', new Map([[storeId, currency]]));
  }

  /** Lists a store, even before it has a product. Without a name it keeps the one that it has, or gets one from its id. */
  async nameStore(storeId: string, name?: string): Promise<void> {
    const { directory } = this.deps;
    const [current] = await directory.names('store', [storeId]);
    await directory.rename('store', new Map([[storeId, name ?? current ?? storeNameOf(storeId)]]));
  }

  /** Deletes a store's products and its name. Says whether it had any products. */
  async removeStore(storeId: string): Promise<boolean> {
    const { engine, directory, space } = this.deps;
    // Under the lock, so that it comes after a write that a sync had already begun.
    const removeSome = () =>
      this.exclusively(storeId, async (load) => {
        const ids = await engine.productIds({ storeId, limit: 1000 });
        await load(
          ids.map((id) => ({ externalId: externalIdOf(id), plan: (record) => planRemoval(record, 'HARD_DELETE') })),
        );
        return ids.length > 0;
      });
    let hadProducts = false;
    while (await removeSome()) hadProducts = true;
    await space.commit([{ op: 'delete', key: conflictsKey(storeId) }]);
    for (const kind of ['publicFields', 'importCurrency', 'store'] as const)
      await directory.rename(kind, new Map([[storeId, '']]));
    return hadProducts;
  }

  /** The state only lists conflicts. Each is kept in its product's record, and so in backups. */
  async conflicts(storeId: string, args: ListArguments): Promise<ConflictList> {
    const listed = [...(await allFields(this.deps.space, conflictsKey(storeId)))].flatMap(([externalId, names]) =>
      parseStored<string[]>(names).map((name) => ({ externalId, name })),
    );
    const page = pageOf(listed, ({ externalId, name }) => `${externalId}\n${name}`, args);
    const records = await this.read(page.nodes.map(({ externalId }) => productIdOf(storeId, externalId)));
    const nodes = page.nodes.flatMap(({ externalId, name }, i) => {
      const record = records[i];
      const edit = record?.edits?.[name];
      if (!record || !edit?.was) return [];
      const edited = editedOf(record).content.fields.get(name);
      return [
        { externalId, productName: record.name, ...splitField(name), was: edit.was, source: edit.source, edited },
      ];
    });
    return { ...page, nodes };
  }

  private async loadSlice(storeId: string, writes: ProductWrites, tasks: Task[], { dryRun, ...origin }: LoadOptions) {
    const records = await writes.read(tasks.map(({ externalId }) => productIdOf(storeId, externalId)));
    const planned = await mapInTurns(tasks, (task, i) => {
      const record = records[i] ?? null;
      const { externalId } = task;
      const id = productIdOf(storeId, externalId);
      const step = attempt(() => task.plan(record));
      const refusal = step instanceof InvalidInput ? step : undefined;
      const incoming = step && 'write' in step ? step.write : undefined;
      return { id, externalId, record, refusal, incoming, remove: step !== undefined && 'remove' in step };
    });

    let changed: ReadonlySet<string> | undefined;
    if (!dryRun) {
      const products = planned.flatMap(({ incoming, record }) => (incoming ? [{ incoming, previous: record }] : []));
      changed = await writes.write(products, origin);
      await writes.remove(planned.filter(({ remove }) => remove).map(({ id }) => id));
      const edited = planned.filter(({ record, incoming, remove }) => record?.edits && (incoming ?? remove));
      const fields = edited.map(({ externalId, incoming }) => {
        const conflicts = conflictsIn(incoming?.edits);
        return [externalId, conflicts.length > 0 ? JSON.stringify(conflicts) : null] as const;
      });
      if (fields.length > 0) await this.deps.space.commit([{ op: 'setFields', key: conflictsKey(storeId), fields }]);
    }

    return planned.map(({ id, externalId, record, refusal, incoming, remove }): Loaded | InvalidInput => {
      if (refusal) return refusal;
      if (!incoming) return { id, externalId, effect: remove ? 'REMOVED' : 'SKIPPED' };
      if (!record) return { id, externalId, effect: 'CREATED' };
      if (!(changed?.has(id) ?? incoming.fingerprint !== record.fingerprint))
        return { id, externalId, effect: 'UNCHANGED' };
      return { id, externalId, effect: 'UPDATED', fields: dryRun ? changedFields(record, incoming) : undefined };
    });
  }
}

function attempt<T>(work: () => T): T | InvalidInput {
  try {
    return work();
  } catch (error) {
    if (error instanceof InvalidInput) return error;
    throw error;
  }
}

function changedFields(record: ProductRecord, incoming: IncomingProduct): string[] {
  const names = attempt(() => ProductFields.ofRecord(record).differences(ProductFields.of(record, incoming)));
  if (names instanceof InvalidInput) return [names.field];
  return [...new Set(names.map(splitField).map(({ field, variantId }) => (variantId ? `variants.${field}` : field)))];
}
