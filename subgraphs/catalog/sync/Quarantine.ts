import { batches } from '../../../platform/async/batches.ts';
import { digest } from '../../../platform/crypto.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { RecordExcerpt } from '../../../stores/Connector.ts';
import type { Product } from '../../../stores/product.ts';

/** For each store. What a sync finds beyond them is counted, and found again by the next. */
export const MAX_QUARANTINED = 10_000;
const MAX_KEPT_LENGTH = 100_000;
const BATCH = 200;

/** A record that did not reach the catalog. */
export interface Rejection extends RecordExcerpt {
  reason: string;
  externalId?: string;
  line?: number;
  /** As it was before the transforms, where it got that far. */
  product?: Product;
}

/** The bad records of one product, or one that is too broken to name its product. */
export interface QuarantineEntry {
  externalId?: string;
  /** When they were last seen. */
  at: number;
  /** Set where a webhook brought them: when that happened. No sync clears those, unless it brings their product. */
  eventAt?: number;
  faults: ({ id: string; reason: string; line?: number } & RecordExcerpt)[];
}

export const entryIdOf = ({ externalId, line, reason }: Partial<Rejection>): string =>
  digest(externalId === undefined ? `line ${line ?? ''} ${reason ?? ''}` : `product ${externalId}`, 20);

/** An entry's first fault has the entry's id, and its further ones ID.1, ID.2 and so on. */
const entryIdOfFault = (faultId: string) => faultId.replace(/\.\d+$/, '');

/** One store's rejected records. */
export class Quarantine {
  readonly entries: Table<QuarantineEntry>;
  private readonly products: Table<Product>;
  private readonly versionKey: string;

  constructor(
    private readonly records: Records,
    storeId: string,
  ) {
    this.entries = new Table(`quarantined:${storeId}`, {
      ownerOf: () => undefined,
      sizeOf: (row) => row.faults.length,
    });
    this.products = new Table(`quarantinedProducts:${storeId}`);
    this.versionKey = `quarantineVersion:${storeId}`;
  }

  all(): Promise<Map<string, QuarantineEntry>> {
    return this.records.all(this.entries);
  }

  async size(): Promise<number> {
    return (await this.records.usage(this.entries)).size;
  }

  /** One item for each bad record. */
  async list() {
    return [...(await this.all())].flatMap(([entryId, { faults, ...entry }]) =>
      faults.map((fault) => ({ ...entry, ...fault, entryId })),
    );
  }

  keptProducts(entryIds: readonly string[]): Promise<(Product | undefined)[]> {
    return this.records.getMany(this.products, entryIds);
  }

  /**
   * Lists as many as there is room for, and gives their entries' ids. An entry in `current` was written by the same intake,
   * and is added to. Any other is replaced, which drops the faults that have been fixed.
   */
  add(
    rejections: readonly Rejection[],
    found: Pick<QuarantineEntry, 'at' | 'eventAt'>,
    current: ReadonlySet<string>,
  ): Promise<string[]> {
    return this.records.transact(async (transaction) => {
      const entries = await transaction.edit(this.entries, rejections.map(entryIdOf));
      let room = MAX_QUARANTINED - (await this.size());
      const admitted: string[] = [];
      for (const { externalId, line, reason, name, text, product } of rejections) {
        const id = entryIdOf({ externalId, line, reason });
        const listed = entries.get(id)?.faults ?? [];
        const faults = current.has(id) || admitted.includes(id) ? listed : [];
        room += listed.length - faults.length;
        if (room <= 0) continue;
        room--;
        const fault = { id: faults.length === 0 ? id : `${id}.${faults.length}`, line, reason, name, text };
        entries.set(id, { externalId, ...found, faults: [...faults, fault] });
        if (product && JSON.stringify(product).length <= MAX_KEPT_LENGTH) transaction.put(this.products, id, product);
        else transaction.delete(this.products, id);
        admitted.push(id);
      }
      return admitted;
    });
  }

  async release(entryIds: readonly string[]): Promise<void> {
    // Nearly every product has no entry, and then needs no transaction.
    const entries = await this.records.getMany(this.entries, entryIds);
    const listed = entryIds.filter((_, i) => entries[i]);
    for (const ids of batches(listed, BATCH)) {
      await this.records.transact((transaction) => {
        for (const id of ids) {
          transaction.delete(this.entries, id);
          transaction.delete(this.products, id);
        }
      });
    }
  }

  /** Takes single records off the list, and gives the ids of those that were on it. */
  async discard(faultIds: readonly string[]): Promise<Set<string>> {
    await this.raiseVersion();
    return this.records.transact(async (transaction) => {
      const entries = await transaction.edit(this.entries, faultIds.map(entryIdOfFault));
      const listed = new Set([...entries.values()].flatMap(({ faults }) => faults.map(({ id }) => id)));
      const discarded = new Set(faultIds.filter((id) => listed.has(id)));
      for (const [entryId, entry] of entries) {
        entry.faults = entry.faults.filter(({ id }) => !discarded.has(id));
        if (entry.faults.length > 0) continue;
        entries.delete(entryId);
        transaction.delete(this.products, entryId);
      }
      return discarded;
    });
  }

  /** Changes with each discard, replay and import. The next sync then reads its source even if that has not changed. */
  async version(): Promise<string> {
    return (await this.records.space.get(this.versionKey)) ?? '';
  }

  async raiseVersion(): Promise<void> {
    await this.records.space.increment(this.versionKey, 1);
  }

  async clear(): Promise<void> {
    await this.records.drop(this.entries);
    await this.records.drop(this.products);
  }
}
