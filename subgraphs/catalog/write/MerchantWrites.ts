import { isServingShoppers } from '../../../platform/async/giveWay.ts';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { digest } from '../../../platform/crypto.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { storeIdOf } from '../../../platform/input.ts';
import type { Condition, Space } from '../../../platform/state/State.ts';
import { withLock } from '../../../platform/state/withLock.ts';
import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import { MAX_BATCH, type Outcome } from '../../../platform/subgraph/writeBatch.ts';
import type { Clock } from '../../../platform/time.ts';
import { type Merchant, timeZoneOf } from '../../../stores/merchants/merchant.ts';
import type { Directory } from '../directory/Directory.ts';
import { merchantChange, readMerchants } from '../engine/records.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { ExpectedNumbering, Numbering } from '../flags/Numbering.ts';
import { type MerchantRegistrationInput, RegisterMerchantsDocument } from '../generated/availability.ts';
import { merchantDocument } from '../model/IndexingConfig.ts';
import { merchantFieldsOf, type MerchantRecord } from '../model/MerchantRecord.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import type { Journal, JournalRow } from './Journal.ts';
import type { SharedIndexingConfig } from './SharedIndexingConfig.ts';

/** How many records are handled before other requests get to run. */
export const SLICE = 250;
/** How many of a load are written together. A commit costs much the same for many as for few, but shoppers wait for it. */
const LOADED_AT_ONCE = { idle: MAX_BATCH, serving: 25 };

/** A second item with the same key starts a new slice, so that it sees what the first has written. */
export function* distinctSlices<Item>(items: readonly Item[], keyOf: (item: Item) => string): Generator<Item[]> {
  let slice = new Map<string, Item>();
  for (const item of items) {
    if (slice.size >= LOADED_AT_ONCE[isServingShoppers() ? 'serving' : 'idle'] || slice.has(keyOf(item))) {
      yield [...slice.values()];
      slice = new Map();
    }
    slice.set(keyOf(item), item);
  }
  if (slice.size > 0) yield [...slice.values()];
}

/** Names the merchants' lock and their checkpoint in the numbering, as a store's id does. No store has this id. */
const ALL_MERCHANTS = '#merchants';

export interface MerchantWriteDeps {
  engine: SearchEngine;
  availability: Subgraph;
  numbering: Numbering;
  directory: Directory;
  sharedIndexing: SharedIndexingConfig;
  journal: Journal;
  space: Space;
  clock: Clock;
  /** Gives the numbering that the write goes by. Throws `EpochMismatch`. */
  expected: () => Promise<ExpectedNumbering>;
}

/** Without a record, the merchant is removed. */
interface MerchantChange {
  id: string;
  previous: MerchantRecord | null;
  record?: MerchantRecord;
}

/** Some of the items that were asked for, each with its merchant's record as it is now. */
type Slice<Item> = { item: Item; previous: MerchantRecord | null }[];

/**
 * The Writer's work on merchants, under one lock for all of them. It never writes a product or takes a store's lock:
 * it journals the merchants whose products must follow, and leaves those to its caller.
 */
export class MerchantWrites {
  /** The journal entries of the merchants that have moved. */
  readonly moves: JournalRow[] = [];

  private constructor(
    private readonly deps: MerchantWriteDeps,
    private readonly held: Condition,
    private expected: ExpectedNumbering,
  ) {}

  static locked<T>(deps: MerchantWriteDeps, work: (writes: MerchantWrites) => Promise<T>): Promise<T> {
    // The numbering is read under the lock, and copied, since other writes raise its count.
    return withLock(deps.space, ALL_MERCHANTS, async (held) =>
      work(new MerchantWrites(deps, held, { ...(await deps.expected()) })),
    );
  }

  /** With `keepEdits`, hours that the source has not changed are not sent again, so an operator's edit of them stays. */
  async upsert(merchants: readonly Merchant[], keepEdits: boolean): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for await (const slice of this.slices(merchants)) {
      const incoming = slice.map(({ item, previous }) => ({ ...splitMerchant(item, this.expected.epoch), previous }));
      const registered = await this.register(
        incoming.map(({ profile: { id }, terms, termsDigest, previous }) =>
          keepEdits && termsDigest === previous?.terms ? { id } : { id, ...terms },
        ),
      );
      const changes: MerchantChange[] = [];
      for (const [i, { profile, termsDigest, previous }] of incoming.entries()) {
        const { id } = profile;
        const { number, changed, refusal } = registered(i);
        if (refusal) {
          outcomes.push(new InvalidInput(refusal.field, refusal.message));
          continue;
        }
        const record = {
          ...profile,
          number,
          createdAt: this.createdAt(previous),
          terms: termsDigest ?? previous?.terms,
        };
        const isSame = isDeepStrictEqual(JSON.parse(JSON.stringify(record)), previous);
        if (!isSame) changes.push({ id, previous, record });
        outcomes.push({ id, changed: changed || !isSame });
      }
      await this.write(changes);
    }
    return outcomes;
  }

  async remove(ids: readonly string[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for await (const slice of this.slices(withIds(ids))) {
      const known = recordsIn(slice);
      // This comes first, or the products that a merchant leaves behind would imply it again.
      await this.deps.directory.rename('deletedMerchant', new Map(known.map(({ id }) => [id, id])));
      await this.write(known.map(removalOf));
      outcomes.push(...slice.map(({ item, previous }) => ({ id: item.id, changed: previous !== null })));
    }
    return outcomes;
  }

  /** Lists merchants that only products name, unless they were upserted or deleted. `issued` covers their numbers. */
  async imply(named: readonly ImpliedMerchant[], issued: number): Promise<void> {
    this.expected.issued = Math.max(this.expected.issued, issued);
    for await (const slice of this.slices(named)) {
      const deleted = await this.deps.directory.names('deletedMerchant', idsOf(slice.map(({ item }) => item)));
      const changes = slice.flatMap(({ item, previous }, i): MerchantChange[] => {
        if (deleted[i] || (previous && !previous.implied)) return [];
        const createdAt = this.createdAt(previous);
        return [{ id: item.id, previous, record: { ...item, facetValues: [], createdAt, implied: true } }];
      });
      await this.write(changes);
    }
  }

  /** Removes those that are implied. If one has gained a product meanwhile, rewriting that product implies it again. */
  async removeImplied(ids: readonly string[]): Promise<void> {
    for await (const slice of this.slices(withIds(ids)))
      await this.write(recordsIn(slice).flatMap((record) => (record.implied ? removalOf(record) : [])));
  }

  /** Registers merchants again and rebuilds their documents. */
  async rewrite(ids: readonly string[]): Promise<void> {
    for await (const slice of this.slices(withIds(ids))) {
      const records = recordsIn(slice);
      const registered = await this.register(records.map(({ id }) => ({ id })));
      await this.write(
        records.map((one, i) => ({ id: one.id, previous: one, record: { ...one, number: registered(i).number } })),
      );
    }
  }

  private async *slices<Item extends { id: string }>(items: readonly Item[]): AsyncGenerator<Slice<Item>> {
    for (const some of distinctSlices(items, ({ id }) => id)) {
      const records = await readMerchants(this.deps.engine, idsOf(some));
      yield some.map((item, i) => ({ item, previous: records[i] ?? null }));
      await setImmediate();
    }
  }

  /** Has availability number the merchants and take their hours. Gives its answer for the merchant at an index. */
  private async register(merchants: MerchantRegistrationInput[]) {
    const { epoch, issued } = this.expected;
    const { registerMerchants: answer } = await askPeer(this.deps.availability, RegisterMerchantsDocument, {
      merchants,
      expected: { epoch, issued },
    });
    this.expected = { ...this.expected, issued: answer.numbering.issued };
    return (index: number) => {
      const registered = answer.merchants[index];
      if (!registered) throw new Error(`${merchants[index]?.id ?? 'a merchant'} was given no number`);
      return registered;
    };
  }

  private async write(changes: MerchantChange[]): Promise<void> {
    if (changes.length === 0) return;
    const { directory, engine, numbering, sharedIndexing, journal, clock } = this.deps;
    const indexing = await sharedIndexing.current();
    const named = changes.flatMap(({ id, record }) =>
      record ? { storeId: storeIdOf(id), values: indexing.facets.ofProduct(record) } : [],
    );
    await Promise.all([
      directory.nameFacets(named),
      numbering.checkpoint(ALL_MERCHANTS, this.expected, this.expected.issued),
    ]);
    const merchantIds = changes
      .filter(
        ({ previous, record }) => !record || !isDeepStrictEqual(merchantFieldsOf(previous), merchantFieldsOf(record)),
      )
      .map(({ id }) => id);
    if (merchantIds.length > 0)
      this.moves.push(...(await journal.add([{ kind: 'movedMerchants', merchantIds, at: clock() }], this.held)));
    await engine.write(
      changes.map(({ id, record }) => ({
        ...merchantChange(id, record),
        document: record && merchantDocument(record, indexing),
      })),
    );
  }

  private createdAt(previous: MerchantRecord | null): string {
    return previous?.createdAt ?? new Date(this.deps.clock()).toISOString();
  }
}

export const idsOf = (items: readonly { id: string }[]): string[] => items.map(({ id }) => id);
const withIds = (ids: readonly string[]) => ids.map((id) => ({ id }));
const recordsIn = (slice: Slice<unknown>) => slice.flatMap(({ previous }) => previous ?? []);
const removalOf = (previous: MerchantRecord): MerchantChange => ({ id: previous.id, previous });

/** What products say of their merchant. */
type ImpliedMerchant = Pick<MerchantRecord, 'id' | 'name' | 'number'>;

/** Those that name a merchant of their own. A store is never an implied merchant. */
export const withOwnMerchant = (products: readonly ProductRecord[]): ProductRecord[] =>
  products.filter(({ published, merchantId, storeId }) => published && merchantId !== storeId);

/** Gives these products' merchants a record where they have none. That is rare, so it looks without the lock first. */
export async function implyMerchants(
  deps: MerchantWriteDeps,
  products: readonly ProductRecord[],
  issued: number,
): Promise<void> {
  const { engine, directory } = deps;
  const numbers = new Map(
    withOwnMerchant(products).map(({ merchantId, merchantNumber }) => [merchantId, merchantNumber]),
  );
  const records = await readMerchants(engine, [...numbers.keys()]);
  const unlisted = [...numbers]
    .map(([id, number], i) => ({ id, number, record: records[i] }))
    .filter(({ record }) => !record || record.implied);
  if (unlisted.length === 0) return;
  const ids = idsOf(unlisted);
  const [names, stores, deleted] = await Promise.all([
    directory.names('merchant', ids),
    directory.names('store', ids),
    directory.names('deletedMerchant', ids),
  ]);
  const changed = unlisted.flatMap(({ id, number, record }, i) => {
    const name = names[i] ?? id;
    return (stores[i] ?? deleted[i]) || record?.name === name ? [] : { id, name, number };
  });
  // An implied merchant adds nothing to its products' documents, so this causes no moves.
  if (changed.length > 0) await MerchantWrites.locked(deps, (writes) => writes.imply(changed, issued));
}

const NEVER = 'off';

/**
 * Splits a merchant into its profile, for the catalog, and its terms (hours, lead time and capacity), for availability.
 * The terms' digest includes the epoch, so that after a wipe of the state an unchanged file sends them again.
 */
function splitMerchant(merchant: Merchant, epoch: string) {
  const { timeZone: _, openingHours, hoursUnknown, country, region, ...rest } = merchant;
  const { leadTimeMinutes, slotCapacity, ...profile } = rest;
  const timeZone = timeZoneOf(merchant);
  const hours = timeZone === undefined ? undefined : { timeZone, openingHours, country, region };
  const terms = hoursUnknown
    ? { defaultHours: { timeZone: 'UTC', ...hours, openingHours: NEVER }, leadTimeMinutes, slotCapacity }
    : { hours, leadTimeMinutes, slotCapacity };
  const text = JSON.stringify(terms);
  return { profile, terms, termsDigest: text === '{}' ? undefined : digest(epoch + text, 16) };
}
