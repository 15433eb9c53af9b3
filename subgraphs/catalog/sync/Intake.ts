import { batches } from '../../../platform/async/batches.ts';
import { outlastOutage } from '../../../platform/async/retries.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import type { Clock } from '../../../platform/time.ts';
import { ProductBatch } from '../../../stores/buffers.ts';
import type { ProductEntry, SourceEntry } from '../../../stores/Connector.ts';
import { type Product, withGlobalMerchant } from '../../../stores/product.ts';
import type { LoadStrategy } from '../../../stores/storeConfig.ts';
import { applyTransforms } from '../../../stores/transforms/Transform.ts';
import { ReadLastSaleSerialDocument, type StockAgeInput } from '../generated/availability.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import type { Loaded, Loader, Task } from '../write/Loader.ts';
import { planLoad, planRemoval, type Step } from '../write/plans.ts';
import { Quarantine } from './Quarantine.ts';
import type { Runs } from './Runs.ts';
import { type Source, type Sources, superseded } from './Sources.ts';
import { type ReportOptions, SyncReport } from './SyncReport.ts';
import { type Freshness, productMark, stockMarksOf, Watermarks, withoutStock } from './Watermarks.ts';

const LOOKUP_SIZE = 100;

export interface IntakeDeps {
  records: Records;
  loader: Loader;
  availability: Subgraph;
  sources: Sources;
  runs: Runs;
  clock: Clock;
  /** The config's `currency`. */
  currency?: string;
}

export interface IntakeOptions extends Omit<ReportOptions, 'eventAt'> {
  freshness: Freshness;
  signal: AbortSignal;
  strategy?: LoadStrategy;
  /** Called under the store's write lock. Throws to stop the intake. */
  beforeWrite?: () => Promise<void>;
}

/** For prices of which nothing else tells the currency: that of the store's products, or the config's if it has none. */
export async function defaultCurrencyOf(
  { loader, currency }: IntakeDeps,
  storeId: string,
): Promise<string | undefined> {
  const [only = currency, another] = await loader.currencies(storeId);
  return another === undefined ? only : undefined;
}

export function externalIdOfEntry(entry: SourceEntry): string | undefined {
  if (entry.kind === 'product') return entry.product.externalId;
  return 'externalId' in entry ? entry.externalId : undefined;
}

interface Change {
  externalId: string;
  /** Unset for a removal. */
  product?: Product;
  plan(record: ProductRecord | null, newer: ReadonlySet<string>): Step;
}

type Pending = Extract<ProductEntry, { kind: 'product' }> & { original: Product };

/** The way from a store's entries into the catalog, for a sync, an import, a webhook and a replay alike. */
export class Intake {
  readonly report: SyncReport;
  /** What becomes of a product that the store no longer has. */
  readonly missing;
  readonly signal: AbortSignal;
  /** Names the source's content. Under one name, stock is taken only once. */
  stockRevision?: string;
  private readonly rules;
  private readonly watermarks;
  private readonly batch = new ProductBatch<Pending>();
  private readonly notForSale: string[] = [];

  /** Open it before reading the store, so that what it reads undoes no sale and no webhook that comes meanwhile. */
  static async open(deps: IntakeDeps, source: Source, options: IntakeOptions): Promise<Intake> {
    const { signal } = options;
    const freshness = { ...options.freshness };
    if (!freshness.isEvent) freshness.readAfter = await new Watermarks(deps.records, source.id).serial();
    const read = () => askPeer(deps.availability, ReadLastSaleSerialDocument, {});
    const { lastSaleSerial: readAfter } = await outlastOutage(signal, read);
    const countedAt = freshness.occurredAt === undefined ? undefined : new Date(freshness.occurredAt).toISOString();
    return new Intake(deps, source, { ...options, freshness }, { readAfter, countedAt });
  }

  private constructor(
    private readonly deps: IntakeDeps,
    private readonly source: Source,
    private readonly options: IntakeOptions,
    private readonly stockAge: StockAgeInput,
  ) {
    const { occurredAt = deps.clock(), isEvent } = options.freshness;
    this.signal = options.signal;
    const { load, conflicts } = source.config;
    const strategy = options.strategy ?? load.strategy;
    this.rules = { strategy, facets: load.facets, conflicts };
    // Only under UPSERT is a source taken to list all of the store's products.
    this.missing = strategy.endsWith('_DELETE')
      ? 'KEEP'
      : (load.missing ?? (strategy === 'UPSERT' ? 'HARD_DELETE' : 'KEEP'));
    this.watermarks = new Watermarks(deps.records, source.id);
    const quarantine = new Quarantine(deps.records, source.id);
    this.report = new SyncReport(quarantine, deps.clock, { ...options, eventAt: isEvent ? occurredAt : undefined });
  }

  /** All of the source's entries, or only `unchanged` where it still has this revision. */
  read(revision?: string): AsyncGenerator<SourceEntry> {
    const { deps, source, signal } = this;
    const defaultCurrency = () => defaultCurrencyOf(deps, source.id);
    return source.read({ now: deps.clock(), signal, revision, defaultCurrency });
  }

  /** Gives the external id that the entry is about, unless a transform has skipped it: that product is then missing. */
  async take(entry: SourceEntry): Promise<string | undefined> {
    if (entry.kind === 'revision') this.stockRevision = entry.contentId;
    if (entry.kind === 'warning') this.report.warn(entry.message);
    if (entry.kind === 'problem') {
      const { message: reason, externalId, line } = entry;
      const [name, text] = [entry.name, entry.text].map((part) => (part ? this.source.describe(part) : undefined));
      await this.report.reject({ reason, externalId, line, name, text });
      return externalId;
    }
    if (entry.kind === 'notForSale') {
      await this.withdraw(entry.externalId);
      return entry.externalId;
    }
    if (entry.kind !== 'product') return undefined;
    const { product: original, line } = entry;
    const { externalId } = original;
    const { id, transforms, languageCode } = this.source.config;
    this.report.counts.read++;
    let product: Product | null;
    try {
      product = await applyTransforms(transforms, original, id);
    } catch (error) {
      await this.report.reject({ reason: this.source.describe(error), externalId, line, product: original });
      // A failing transform must not keep on sale what the store no longer sells.
      if (!original.published || original.variants.every(({ stock }) => stock?.quantity === 0))
        await this.withdraw(externalId);
      return externalId;
    }
    if (!product) {
      this.report.note({ externalId, effect: 'SKIPPED' });
      return undefined;
    }
    if (languageCode && !product.languageCode) product = { ...product, languageCode };
    // A transform may change what identifies a variant, so a bad row could then be that of any stored one.
    const unreadVariants = transforms.length > 0 ? entry.unreadVariants?.map(() => ({})) : entry.unreadVariants;
    const pending = { ...entry, product: withGlobalMerchant(id, product), original, unreadVariants };
    if (this.batch.add(pending)) await this.flush();
    return externalId;
  }

  /** Takes products as the store has them now. Gives the ids of those that are missing, or nothing where it cannot be asked. */
  async lookUp(externalIds: readonly string[], onProduct?: (product: Product) => void): Promise<string[] | undefined> {
    const missing = new Set(externalIds);
    for (const some of batches(externalIds, LOOKUP_SIZE)) {
      const entries = this.source.lookUp(some, { now: this.deps.clock(), signal: this.signal });
      if (!entries) return undefined;
      for await (const entry of entries) {
        if (entry.kind === 'product') onProduct?.(entry.product);
        missing.delete((await this.take(entry)) ?? '');
      }
    }
    await this.flush();
    return [...missing];
  }

  async flush(): Promise<void> {
    const entries = this.batch.drain();
    const outcomes = await this.write(
      entries.map(({ product, unreadVariants, withdrawnVariants }) => ({
        externalId: product.externalId,
        product,
        plan: (record, newer) =>
          planLoad(this.source.id, record, withoutStock(product, newer), {
            ...this.rules,
            now: this.deps.clock(),
            unreadVariants,
            withdrawnVariants,
          }),
      })),
    );
    for (const [i, { original, line }] of entries.entries()) {
      const outcome = outcomes[i];
      if (outcome instanceof InvalidInput)
        await this.report.reject({ reason: outcome.message, externalId: original.externalId, line, product: original });
      else if (outcome) this.report.note(this.rules.strategy === 'SOFT_DELETE' ? asRemoval(outcome) : outcome);
    }
    await this.remove(this.notForSale.splice(0), this.rules.strategy === 'HARD_DELETE' ? 'HARD_DELETE' : 'SOFT_DELETE');
  }

  /** For those that the store no longer has. Does what `load.missing` says. */
  async removeMissing(externalIds: readonly string[]): Promise<void> {
    await (this.missing === 'KEEP' ? this.report.save() : this.remove(externalIds, this.missing));
  }

  /** Deletes products, or makes drafts of them. */
  async remove(externalIds: readonly string[], how: 'HARD_DELETE' | 'SOFT_DELETE'): Promise<void> {
    const changes = externalIds.map((externalId): Change => ({
      externalId,
      plan: (record) => planRemoval(record, how),
    }));
    for (const outcome of await this.write(changes)) {
      if (outcome instanceof InvalidInput) this.report.warn(outcome.message);
      else if (outcome.effect === 'SKIPPED') this.report.clear(outcome.externalId);
      else this.report.note(asRemoval(outcome));
    }
    await this.report.save();
  }

  /** Without those that a webhook has written since this intake's data was read. */
  async withoutNewer(externalIds: readonly string[]): Promise<string[]> {
    const newer = await this.watermarks.newerThan(() => externalIds.map(productMark), this.options.freshness);
    return externalIds.filter((id) => !newer.has(productMark(id)));
  }

  /** Whatever `load.missing` says: the store has not dropped the product, and its old price must not stay on sale. */
  private async withdraw(externalId: string): Promise<void> {
    if (this.rules.strategy !== 'CREATE' && this.notForSale.push(externalId) >= LOOKUP_SIZE) await this.flush();
  }

  /** Skips the products and stock levels of which a webhook has written something newer. */
  private async write(changes: Change[]): Promise<(Loaded | InvalidInput)[]> {
    if (changes.length === 0) return [];
    const { loader, sources, clock } = this.deps;
    const { freshness, dryRun, signal, beforeWrite } = this.options;
    const marksOf = (some: Change[]) =>
      some.flatMap(({ externalId, product }) => [productMark(externalId), ...(product ? stockMarksOf(product) : [])]);
    return outlastOutage(signal, () =>
      loader.exclusively(this.source.id, async (load) => {
        if (!(await sources.isCurrent(this.source))) throw superseded();
        await beforeWrite?.();
        const newer = await this.watermarks.newerThan(() => marksOf(changes), freshness);
        const isCurrent = ({ externalId }: Change) => !newer.has(productMark(externalId));
        // Marked before the write: an event that is cut off in between is applied again, and is not older than itself.
        if (freshness.isEvent) {
          const names = marksOf(changes.filter(isCurrent)).filter((name) => !newer.has(name));
          await this.watermarks.mark(names, freshness.occurredAt ?? clock(), freshness.occurredAt === undefined);
        }
        const tasks = changes.map((change): Task => ({
          externalId: change.externalId,
          plan: (record) => (isCurrent(change) ? change.plan(record, newer) : undefined),
        }));
        return load(tasks, { dryRun, stockRevision: this.stockRevision, stockAge: this.stockAge });
      }),
    );
  }
}

const asRemoval = (outcome: Loaded): Loaded =>
  outcome.effect === 'UPDATED' ? { ...outcome, effect: 'REMOVED', fields: undefined } : outcome;
