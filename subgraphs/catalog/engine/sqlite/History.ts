import type { Database } from '../../../../platform/sqlite.ts';
import { MINUTE } from '../../../../platform/time.ts';

export const LEASE_MINUTES = 30;
/** For how many versions the table `replacements` says what they replaced. */
export const LOGGED_VERSIONS = 2000;

export interface Counters {
  version: number;
  horizon: number;
  live: number;
  replaced: number;
  /** Rises with every write to `entries`. */
  entries: number;
  /** The last row at the time of the last `IndexUpkeep`. */
  tidiedAt: number;
  lastRow: number;
}

export const COUNTERS = `SELECT version, horizon, live, replaced, entries, tidied_at AS tidiedAt,
  coalesce((SELECT seq FROM sqlite_sequence WHERE name = 'documents'), 0) AS lastRow FROM history`;

/** The writer's account of versions. A snapshot is a version, and costs nothing until rows are replaced. */
export class History {
  private readonly sql;

  /** Replaced documents are kept up to the number of live ones, or up to `replacedFloor` where that is more. */
  constructor(
    database: Database,
    private readonly replacedFloor: number,
  ) {
    this.sql = {
      counters: database.prepare<[], Counters>(COUNTERS),
      advance: database.prepare<[number, number]>(
        'UPDATE history SET version = version + 1, live = live + ?, replaced = replaced + ?',
      ),
      log: database.prepare<[bigint, string]>('INSERT INTO replacements VALUES (?, ?)'),
      trimLog: database.prepare<[number]>('DELETE FROM replacements WHERE version <= ?'),
      swept: database.prepare<[number]>('UPDATE history SET replaced = replaced - ?'),
      moveHorizon: database.prepare<[number]>('UPDATE history SET horizon = ?'),
      lease: database.prepare<[number, number]>(
        'INSERT INTO leases VALUES (?, ?) ON CONFLICT DO UPDATE SET version = min(version, excluded.version)',
      ),
      endLeases: database.prepare<[number]>('DELETE FROM leases WHERE minute < ?'),
      oldestLeased: database.prepare<[], number | null>('SELECT min(version) FROM leases').pluck(),
      nthReplaced: database
        .prepare<[number], number>(
          'SELECT valid_to FROM documents WHERE valid_to IS NOT NULL ORDER BY valid_to LIMIT 1 OFFSET CAST(? AS INTEGER)',
        )
        .pluck(),
    };
  }

  counters(): Counters {
    const counters = this.sql.counters.get();
    if (!counters) throw new Error('the history table is empty');
    return counters;
  }

  keep(version: number, now: number): void {
    this.sql.lease.run(Math.floor(now / MINUTE), version);
  }

  /** Within the transaction that has written the next version. */
  advance(version: number, added: number, replaced: readonly number[]): void {
    this.sql.advance.run(added - replaced.length, replaced.length);
    if (replaced.length > 0) this.sql.log.run(BigInt(version), JSON.stringify(replaced));
    this.sql.trimLog.run(version - LOGGED_VERSIONS);
  }

  noteSwept(documents: number): void {
    if (documents > 0) this.sql.swept.run(documents);
  }

  /** Gives up the snapshots that no one uses, and the oldest in use where they hold too much. Returns the horizon. */
  release(now: number): number {
    const { version, horizon, live, replaced } = this.counters();
    this.sql.endLeases.run(Math.floor(now / MINUTE) - LEASE_MINUTES);
    const excess = replaced - Math.max(live, this.replacedFloor);
    const forced = excess > 0 ? this.sql.nthReplaced.get(excess - 1) : undefined;
    const moved = Math.max(horizon, this.sql.oldestLeased.get() ?? version, forced ?? 0);
    if (moved > horizon) this.sql.moveHorizon.run(moved);
    return moved;
  }
}
