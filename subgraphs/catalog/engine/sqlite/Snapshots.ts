import type { Database } from '../../../../platform/sqlite.ts';
import { type Clock, MINUTE } from '../../../../platform/time.ts';
import { SnapshotGone } from '../SearchEngine.ts';
import { type Counters, COUNTERS, LEASE_MINUTES } from './History.ts';

/** The file's writer, as its readers see it. */
export interface Leaser {
  /** Keeps a snapshot, and all later ones, for another 30 minutes. */
  keep(snapshot: string): Promise<void>;
  /** Changes with every write. Nothing during one, or where the writer is another process. */
  readonly writes?: number;
}

interface Lease {
  minute: number;
  version: number;
  /** Resolves once a lease holds that version. */
  held: Promise<void>;
}

/** Which versions of the catalog can be read. The writer has a connection of its own, and may sweep one during a read. */
export class Snapshots {
  private readonly sql;
  private known?: { counters: Counters; writes?: number };
  private lease?: Lease;

  constructor(
    database: Database,
    private readonly clock: Clock,
    private readonly writer: Leaser,
  ) {
    this.sql = database.prepare<[], Counters>(COUNTERS);
  }

  /** As last read. They cover every version that is being read. */
  get counters(): Counters {
    return this.known?.counters ?? this.refresh();
  }

  refresh(): Counters {
    const { writes } = this.writer;
    if (writes !== undefined && this.known?.writes === writes) return this.known.counters;
    const counters = this.sql.get();
    if (!counters) throw new Error('the history table is empty');
    this.known = { counters, writes };
    return counters;
  }

  async newest(): Promise<string> {
    await this.keep(this.refresh().version);
    // That version may have been swept before its lease was stored, which holds the later ones as well.
    return String(this.refresh().version);
  }

  /** Runs `work` on the version that a snapshot names, which is kept for another 30 minutes. Throws `SnapshotGone`. */
  async read<Result>(snapshot: string, work: (version: number) => Promise<Result>): Promise<Result> {
    const version = /^\d+$/.test(snapshot) ? Number(snapshot) : NaN;
    const { horizon, version: newest } = version <= this.counters.version ? this.counters : this.refresh();
    if (!(version >= horizon && version <= newest)) throw new SnapshotGone();
    await this.keep(version);
    const result = await work(version);
    if (version < this.refresh().horizon) throw new SnapshotGone();
    return result;
  }

  /** It waits for the writer only where no recent lease holds the version. */
  keep(version: number): Promise<void> {
    const minute = Math.floor(this.clock() / MINUTE);
    const last = this.lease && this.lease.version <= version ? this.lease : undefined;
    if (last?.minute === minute) return last.held;
    // Searches go on where the disk is full. Only a write can sweep a snapshot, and then its cursors can be resumed.
    const stored = this.writer.keep(String(version)).catch(() => (this.lease = undefined));
    const isHeld = last && minute > last.minute && minute - last.minute < LEASE_MINUTES / 2;
    return (this.lease = { minute, version, held: isHeld ? last.held : stored }).held;
  }
}
