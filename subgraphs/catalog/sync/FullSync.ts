import { createHash } from 'node:crypto';
import { batches } from '../../../platform/async/batches.ts';
import { giveWay } from '../../../platform/async/giveWay.ts';
import { SeenIds } from '../../../stores/buffers.ts';
import type { SourceEntry } from '../../../stores/Connector.ts';
import { externalIdOf, productIdOf } from '../model/ProductRecord.ts';
import { externalIdOfEntry, Intake, type IntakeDeps, type IntakeOptions } from './Intake.ts';
import type { Run } from './Runs.ts';
import { type Source, SourceFailure } from './Sources.ts';

const REMOVAL_BATCH = 100;

export interface SyncResult {
  state: 'SUCCEEDED' | 'UNCHANGED' | 'HELD';
  /** Where the source gave one. */
  revision?: string;
  /** Whether the catalog now holds all that the source has, and no more. */
  isWhole: boolean;
  /** See `StoreSyncStatus`. */
  heldAmong?: number;
}

interface Removal {
  /** How many the source no longer lists. */
  missing: number;
  /** How many the store had. */
  before: number;
  /** Records too broken to show their id. Each may be that of a missing one. */
  unidentified: number;
  maxRemovedShare: number;
  allowRemoval: boolean;
}

/** The one rule for removing what a source no longer lists, be it products or merchants. */
export function judgeRemoval({ missing, before, unidentified, maxRemovedShare, allowRemoval }: Removal): {
  verdict: 'KEEP' | 'HOLD' | 'REMOVE';
  warning?: string;
} {
  if (missing === 0) return { verdict: 'KEEP' };
  if (missing <= unidentified) {
    const warning = `Not found, but kept, as records that could not be read may be theirs: ${missing}.`;
    return { verdict: 'KEEP', warning };
  }
  if (allowRemoval || missing <= before * maxRemovedShare) return { verdict: 'REMOVE' };
  return {
    verdict: 'HOLD',
    warning: `${missing} of ${before} were not found, and are kept until their removal is allowed.`,
  };
}

/**
 * Takes all of a store's entries, from its connector or from an import, and then removes the products that did not come.
 * It works in bounded memory, and keeps the run's results current.
 */
export class FullSync {
  private readonly seen = new SeenIds();
  private unidentified = 0;
  private isComplete = true;
  private isVerified = true;
  private revision?: string;

  private constructor(
    private readonly deps: IntakeDeps,
    private readonly source: Source,
    private readonly run: Run,
    readonly intake: Intake,
  ) {}

  /** The caller must `close` it. */
  static async open(
    deps: IntakeDeps,
    source: Source,
    run: Run,
    options: Pick<IntakeOptions, 'signal' | 'onRejection' | 'beforeWrite'>,
  ): Promise<FullSync> {
    const { dryRun, strategy } = run;
    const intake = await Intake.open(deps, source, { ...options, freshness: {}, results: run, dryRun, strategy });
    return new FullSync(deps, source, run, intake);
  }

  async take(entry: SourceEntry): Promise<void> {
    if (entry.kind === 'progress') this.run.progress = entry.share;
    if (entry.kind === 'revision') this.revision = entry.revision;
    if (entry.kind === 'unverified') this.isVerified = false;
    if (entry.kind === 'incomplete') {
      this.isComplete = false;
      this.intake.report.warn(`Nothing was removed. ${entry.message}`);
    }
    const externalId = await this.intake.take(entry);
    if (externalId !== undefined) this.seen.add(externalId);
    else if (entry.kind === 'problem') this.unidentified++;
    await giveWay();
  }

  /** `heldAmong` is what the last sync left. Throws `SourceFailure` where no record got through. */
  async finish(heldAmong?: number): Promise<SyncResult> {
    const { intake, revision } = this;
    await intake.flush();
    const { created, updated, unchanged, skipped, removed, quarantined } = this.run.counts;
    if (quarantined > 0 && created + updated + unchanged + skipped + removed === 0)
      throw new SourceFailure('No record could be taken. The quarantine gives the reasons.');
    if (!this.isComplete) return { state: 'SUCCEEDED', revision, isWhole: false, heldAmong };
    await intake.report.releaseTheRest();
    const before = await this.removeMissing(heldAmong);
    return before === undefined
      ? { state: 'SUCCEEDED', revision, isWhole: this.isComplete }
      : { state: 'HELD', isWhole: false, heldAmong: before };
  }

  close(): void {
    this.seen.close();
  }

  /** Where the removal is held for the operator, it gives the number of products that the missing ones are a share of. */
  private async removeMissing(heldAmong = Infinity): Promise<number | undefined> {
    const { intake, unidentified } = this;
    const { counts, dryRun, allowRemoval, reviewedDigest } = this.run;
    if (intake.missing === 'KEEP') return undefined;
    // A record without an id may be that of any missing product, so those only become drafts until it is mended.
    const how = unidentified > 0 && !allowRemoval ? 'SOFT_DELETE' : intake.missing;
    let [total, missing] = [0, 0];
    const missingIds = createHash('sha256');
    for await (const batch of this.unseen(how)) {
      [total, missing] = [total + batch.among, missing + batch.externalIds.length];
      for (const id of batch.externalIds) missingIds.update(JSON.stringify(id));
    }
    this.run.missingDigest = missingIds.digest('hex');
    // New products do not count: a store that comes back under new ids is as suspect as one that comes back empty.
    const before = Math.min(total - (dryRun ? 0 : counts.created), heldAmong);
    const { maxRemovedShare } = this.source.config.sync;
    const { verdict, warning } = judgeRemoval({ missing, before, unidentified, maxRemovedShare, allowRemoval });
    if (warning) intake.report.warn(warning);
    if (verdict === 'KEEP') return undefined;
    const isUnreviewed = reviewedDigest !== undefined && reviewedDigest !== this.run.missingDigest;
    if (isUnreviewed) intake.report.warn('The missing products are not those that were reviewed, so none was removed.');
    if (verdict === 'HOLD' || isUnreviewed) {
      counts.heldBack = missing;
      return before;
    }
    if (!this.isVerified) await this.readAgain();
    if (!this.isComplete) return undefined;
    for await (const batch of this.unseen(how)) {
      // The look-up finds a product that moved between two pages while they were read.
      for (const ids of batches(batch.externalIds, REMOVAL_BATCH))
        await intake.remove((await intake.lookUp(ids)) ?? ids, how);
    }
    return undefined;
  }

  /** Takes the products that the first reading skipped. */
  private async readAgain(): Promise<void> {
    for await (const entry of this.intake.read()) {
      const externalId = externalIdOfEntry(entry);
      if (externalId === undefined ? entry.kind === 'incomplete' : this.seen.missing([externalId]).length > 0)
        await this.take(entry);
    }
    await this.intake.flush();
  }

  /**
   * The stored products that did not come, and among how many. Both leave out those that a webhook has brought meanwhile,
   * and those that are soft-deleted already.
   */
  private async *unseen(how: 'HARD_DELETE' | 'SOFT_DELETE') {
    const { intake, seen } = this;
    const { loader } = this.deps;
    for await (const ids of loader.productIds(this.source.id)) {
      await giveWay();
      intake.signal.throwIfAborted();
      const absent = seen.missing(ids.map(externalIdOf)).map((id) => productIdOf(this.source.id, id));
      const records = how === 'SOFT_DELETE' ? await loader.read(absent) : undefined;
      const due = absent.filter((_, i) => !records || records[i]?.published);
      const externalIds = await intake.withoutNewer(due.map(externalIdOf));
      yield { externalIds, among: ids.length - absent.length + externalIds.length };
    }
  }
}
