import { isServingShoppers } from '../../../platform/async/giveWay.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { MAX_BATCH } from '../../../platform/subgraph/writeBatch.ts';
import { MINUTE } from '../../../platform/time.ts';
import type { SourceEntry } from '../../../stores/Connector.ts';
import { FullSync } from './FullSync.ts';
import { defaultCurrencyOf } from './Intake.ts';
import { Quarantine, type Rejection } from './Quarantine.ts';
import { IMPORT_IDLE_LIMIT, type Run } from './Runs.ts';
import type { RunDeps } from './runSyncs.ts';
import { type Source, SourceFailure } from './Sources.ts';

const BATCH_WHILE_SERVING = 100;

interface ImportOptions {
  allowRemoval: boolean;
  dryRun: boolean;
  /** Names the file's content. Under one name, stock is taken only once. */
  stockRevision?: string;
  /** The one that the file's reader was told. */
  currency?: string;
}

interface OpenImport {
  source: Source;
  run: Run;
  sync: FullSync;
  currency?: string;
  /** Whether a product has had that currency. */
  isCurrencyUsed?: boolean;
  /** Since the last batch. */
  rejections: Rejection[];
  stop: AbortController;
  idle: NodeJS.Timeout;
}

/** A store can have one import and one dry run open. */
const keyOf = ({ storeId, dryRun }: Pick<Run, 'storeId' | 'dryRun'>) => (dryRun ? `${storeId}:dry` : storeId);

/**
 * Syncs whose entries a client sends, since the file is the client's. An import lives in the process that started it,
 * and no sync, replay or other import of its store runs meanwhile. One that is cut off leaves every product whole and
 * removes nothing, so it is simply run again.
 */
export class Imports {
  private readonly open = new Map<string, OpenImport>();

  constructor(private readonly deps: RunDeps) {}

  /** What a store's file is read with, unless the operator says otherwise. */
  async settingsOf(storeId: string) {
    const { config } = await this.deps.sources.forImport(storeId);
    return {
      currency: config.currency ?? (await this.deps.loader.importCurrency(storeId)),
      defaultCurrency: await defaultCurrencyOf(this.deps, storeId),
      timeZone: config.timeZone,
      maxRemovedShare: config.sync.maxRemovedShare,
      batchSize: isServingShoppers(MINUTE) ? BATCH_WHILE_SERVING : MAX_BATCH,
    };
  }

  /** Ends the store's earlier import, if one is open. Gives the id of its run. */
  async start(storeId: string, { allowRemoval, dryRun, stockRevision, currency }: ImportOptions): Promise<string> {
    const { sources, runs, records } = this.deps;
    const source = await sources.forImport(storeId);
    const run = await (dryRun ? runs.beginDryImport(storeId, allowRemoval) : runs.beginImport(storeId, allowRemoval));
    if (!dryRun) await new Quarantine(records, storeId).raiseVersion();
    const stop = new AbortController();
    const rejections: Rejection[] = [];
    const sync = await FullSync.open(this.deps, source, run, {
      signal: stop.signal,
      onRejection: (rejection) => rejections.push(rejection),
      beforeWrite: () => this.renew(run),
    });
    sync.intake.stockRevision = stockRevision;
    const key = keyOf(run);
    await this.end(this.open.get(key));
    const idle = setTimeout(() => void this.end(this.open.get(key)), IMPORT_IDLE_LIMIT).unref();
    this.open.set(key, { source, run, sync, currency, rejections, stop, idle });
    return run.id;
  }

  /** Writes a batch, and gives its records that went into quarantine. */
  take(storeId: string, id: string, entries: readonly SourceEntry[]): Promise<Rejection[]> {
    return this.resume(storeId, id, async (current) => {
      const { source, run, sync, rejections } = current;
      for (const entry of entries) {
        if (entry.kind === 'product') {
          if (run.counts.read === 0 && !run.dryRun) await this.deps.loader.nameStore(storeId, source.config.name);
          current.isCurrencyUsed ||= entry.product.variants[0]?.currencyCode === current.currency;
        }
        await sync.take(entry.kind === 'problem' ? { ...entry, message: source.describe(entry.message) } : entry);
      }
      await sync.intake.flush();
      return rejections.splice(0);
    });
  }

  /** Removes what the file did not hold, as a sync does, and stores the run. */
  finish(storeId: string, id: string): Promise<Run> {
    const { health, runs, loader } = this.deps;
    return this.resume(storeId, id, async (current) => {
      const { run, sync, isCurrencyUsed } = current;
      clearTimeout(current.idle);
      let outcome: Partial<Run>;
      try {
        const status = await health.read(storeId);
        const { state, heldAmong } = await sync.finish(status.heldAmong);
        if (heldAmong !== status.heldAmong && !run.dryRun) await health.write(storeId, { ...status, heldAmong });
        // A file with products only in other currencies has moved the store to those.
        if (run.counts.read > 0 && !run.dryRun)
          await loader.setImportCurrency(storeId, isCurrencyUsed ? current.currency : undefined);
        outcome = { state, progress: 1 };
      } catch (error) {
        if (!(error instanceof SourceFailure)) throw error;
        outcome = { state: 'FAILED', error: error.message };
      }
      await this.end(current);
      return run.dryRun ? { ...run, ...outcome, finishedAt: this.deps.clock() } : runs.end({ ...run, ...outcome });
    });
  }

  async close(): Promise<void> {
    for (const current of this.open.values()) await this.end(current);
  }

  /** A step that fails ends the import, since going on without its products would remove them. */
  private async resume<T>(storeId: string, id: string, step: (current: OpenImport) => Promise<T>): Promise<T> {
    const current = [false, true]
      .map((dryRun) => this.open.get(keyOf({ storeId, dryRun })))
      .find((one) => one?.run.id === id);
    if (!current) throw interrupted();
    current.idle.refresh();
    try {
      await this.renew(current.run);
      return await step(current);
    } catch (error) {
      const wasEnded = current.stop.signal.aborted;
      await this.end(current);
      throw wasEnded ? interrupted() : error;
    }
  }

  private async renew(run: Run): Promise<void> {
    if (!run.dryRun && !(await this.deps.runs.renewImport(run))) throw interrupted();
  }

  private async end(current: OpenImport | undefined): Promise<void> {
    if (!current || current.stop.signal.aborted) return;
    current.stop.abort(interrupted());
    clearTimeout(current.idle);
    current.sync.close();
    this.open.delete(keyOf(current.run));
    // Where this fails, the lease runs out by itself.
    await this.deps.runs.releaseImport(current.run).catch(() => undefined);
  }
}

const interrupted = () =>
  new InvalidInput(
    'id',
    'The import was ended by a restart, a long pause or a later import of the store. Run it again.',
  );
