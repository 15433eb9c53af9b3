import type { Clock } from '../../../platform/time.ts';
import type { Loaded } from '../write/Loader.ts';
import { entryIdOf, MAX_QUARANTINED, type Quarantine, type Rejection } from './Quarantine.ts';
import type { RunCounts, RunResults } from './Runs.ts';

const MAX_WARNINGS = 50;
const MAX_CHANGES = 1000;
const REJECTIONS_PER_SAVE = 200;
const COUNTED_AS = {
  CREATED: 'created',
  UPDATED: 'updated',
  REMOVED: 'removed',
  UNCHANGED: 'unchanged',
  SKIPPED: 'skipped',
} as const;

export interface ReportOptions {
  results: RunResults;
  dryRun?: boolean;
  /** For a webhook: when it happened. */
  eventAt?: number;
  onRejection?: (rejection: Rejection) => void;
}

/** Keeps the counts and warnings of an intake, and the quarantine in step with it. */
export class SyncReport {
  readonly counts: RunCounts;
  /** The quarantine entries that this intake has written. A product that is loaded without a bad variant keeps its entry. */
  private readonly rejected = new Set<string>();
  private readonly rejections: Rejection[] = [];
  private readonly cleared: string[] = [];

  constructor(
    private readonly quarantine: Quarantine,
    private readonly clock: Clock,
    private readonly options: ReportOptions,
  ) {
    this.counts = options.results.counts;
  }

  warn(message: string): void {
    const { warnings } = this.options.results;
    if (warnings.length < MAX_WARNINGS && !warnings.includes(message)) warnings.push(message);
  }

  note({ externalId, effect, fields }: Omit<Loaded, 'id'>): void {
    this.counts[COUNTED_AS[effect]]++;
    if (effect !== 'UNCHANGED' && effect !== 'SKIPPED') this.preview({ externalId, effect, fields });
    this.clear(externalId);
  }

  /** Releases what earlier intakes quarantined of a product. */
  clear(externalId: string): void {
    if (!this.options.dryRun) this.cleared.push(externalId);
  }

  async reject(rejection: Rejection): Promise<void> {
    this.counts.quarantined++;
    this.options.onRejection?.(rejection);
    this.preview({ externalId: rejection.externalId, effect: 'QUARANTINED', reason: rejection.reason });
    if (!this.options.dryRun && this.rejections.push(rejection) >= REJECTIONS_PER_SAVE) await this.save();
  }

  async save(): Promise<void> {
    const rejections = this.rejections.splice(0);
    if (rejections.length > 0) {
      const found = { at: this.clock(), eventAt: this.options.eventAt };
      const admitted = await this.quarantine.add(rejections, found, this.rejected);
      for (const id of admitted) this.rejected.add(id);
      if (admitted.length < rejections.length)
        this.warn(`The quarantine is full at ${MAX_QUARANTINED} records. The rest were only counted.`);
    }
    const cleared = this.cleared.splice(0);
    if (cleared.length === 0 || (await this.quarantine.size()) === 0) return;
    const ids = cleared.map((externalId) => entryIdOf({ externalId }));
    await this.quarantine.release(ids.filter((id) => !this.rejected.has(id)));
  }

  /** Once a whole source was taken: what earlier syncs rejected and this one did not is fixed, or has left the store. */
  async releaseTheRest(): Promise<void> {
    if (this.options.dryRun) return;
    const stale = [...(await this.quarantine.all())].filter(
      ([id, { eventAt }]) => eventAt === undefined && !this.rejected.has(id),
    );
    await this.quarantine.release(stale.map(([id]) => id));
  }

  private preview(change: RunResults['changes'][number]): void {
    const { dryRun, results } = this.options;
    if (dryRun && results.changes.length < MAX_CHANGES) results.changes.push(change);
  }
}
