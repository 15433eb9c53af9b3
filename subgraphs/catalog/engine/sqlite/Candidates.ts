import { LRUCache } from 'lru-cache';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import { MINUTE } from '../../../../platform/time.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { BudgetLow } from '../SearchEngine.ts';
import type { History } from './History.ts';
import { RowSet } from './RowSet.ts';

const CACHE_BYTES = 48 * 2 ** 20;
/** Rows read in one step. */
const SLICE = 20_000;
/** Rows that one step looks through, whether it finds them or not. */
const MAX_SPAN = 1_000_000;
/** In characters. A longer query reads fewer rows in a step. */
const SHORT_QUERY = 4000;

/** In units of work: to ask FTS5, and the rows that it lists for one. */
const WORK = { query: 50, rows: 4 };

interface Entry {
  rows: RowSet;
  /** Every row up to this one has been looked at. */
  upTo: number;
}

/**
 * The documents that an FTS5 query finds, of every version.
 * A document never changes, so a cached answer stays true and only needs the rows that were added since.
 */
export class Candidates {
  private readonly sql;
  private last = { version: -1, row: 0 };
  // Entries expire, so that rows that have been swept do not pile up in them.
  private readonly cache = new LRUCache<string, Entry>({
    maxSize: CACHE_BYTES,
    ttl: 30 * MINUTE,
    noUpdateTTL: true,
    sizeCalculation: ({ rows }, key) => 400 + rows.bytes + 2 * key.length,
  });

  constructor(
    database: Database,
    private readonly history: History,
  ) {
    this.sql = {
      lastRow: database.prepare<[], number | null>('SELECT max(row) FROM documents').pluck(),
      // One JSON text is much quicker to hand over than a row at a time. FTS5 applies a bound only if it is an integer.
      rows: database
        .prepare<[string, bigint, bigint, bigint], string>(
          `SELECT json_group_array(rowid) FROM (
             SELECT rowid FROM postings WHERE postings MATCH ? AND rowid > ? AND rowid <= ? ORDER BY rowid LIMIT ?)`,
        )
        .pluck(),
    };
  }

  /**
   * With `mayStop` it throws `BudgetLow` once the budget is, but makes some progress first. The next call goes on from
   * there. What a query costs cannot be told from its answer, and so is timed, unless it `isSimple`: a few whole tokens.
   */
  async find(query: string, budget: WorkBudget, { mayStop = false, isSimple = false } = {}): Promise<RowSet> {
    let entry = this.cache.get(query);
    if (!entry) this.cache.set(query, (entry = { rows: new RowSet(), upTo: 0 }));
    const lastRow = this.lastRow();
    while (entry.upTo < lastRow) {
      const { bytes, size } = entry.rows;
      const step = () => this.extend(entry, query, lastRow);
      if (isSimple) step();
      await (isSimple
        ? budget.afterStep(WORK.query + Math.ceil((entry.rows.size - size) / WORK.rows))
        : budget.timed(step));
      if (entry.rows.bytes > bytes && this.cache.peek(query) === entry) this.resize(query, entry);
      if (mayStop && budget.isLow) throw new BudgetLow();
    }
    return entry.rows;
  }

  private lastRow(): number {
    const { version } = this.history.counters();
    if (version !== this.last.version) this.last = { version, row: this.sql.lastRow.get() ?? 0 };
    return this.last.row;
  }

  /** The cache measures a value when it is first set, so it is set anew. */
  private resize(key: string, entry: Entry): void {
    const ttl = Math.max(this.cache.getRemainingTTL(key), 1);
    this.cache.delete(key);
    this.cache.set(key, entry, { ttl });
  }

  private extend(entry: Entry, query: string, lastRow: number): void {
    const bound = Math.min(lastRow, entry.upTo + MAX_SPAN);
    // Each row that is found is compared with every alternative of the query, of which there may be thousands.
    const limit = Math.min(SLICE, Math.ceil((SLICE * SHORT_QUERY) / query.length));
    const rows = parseStored<number[]>(
      this.sql.rows.get(query, BigInt(entry.upTo), BigInt(bound), BigInt(limit)) ?? '[]',
    );
    entry.rows.append(rows);
    entry.upTo = rows.length === limit ? (rows.at(-1) ?? bound) : bound;
  }
}
