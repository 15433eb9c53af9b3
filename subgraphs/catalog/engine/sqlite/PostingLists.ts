import { LRUCache } from 'lru-cache';
import { batches } from '../../../../platform/async/batches.ts';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { BudgetLow } from '../SearchEngine.ts';
import type { Counters } from './History.ts';
import {
  type Column,
  COLUMNS,
  type Probe,
  queryOf,
  quoted,
  ROWS_FOUND,
  type RowsFound,
  tokenTable,
} from './postings.ts';
import { RecentPostings } from './RecentPostings.ts';
import { BYTES_PER_UNIT, RowSet } from './RowSet.ts';
import type { Snapshots } from './Snapshots.ts';
import { TokenFilter } from './TokenFilter.ts';

const CACHE_BYTES = 24 * 2 ** 20;
/** Rows read in one step: of a token, and of a query with a prefix or many tokens. */
const SLICE = { token: 5000, query: 20_000 };
/** Rows that one step of such a query looks through, whether it finds them or not. */
const MAX_SPAN = 1_000_000;
/** In characters. A longer query reads fewer rows in a step. */
const SHORT_QUERY = 4000;
/** Of a probe with more tokens than `apart`, the rare ones are asked for `together`. */
const TOKENS = { apart: 40, together: 100 };
/** The start of a common token is looked up as the tokens that have it, if they are no more than this. */
const MAX_COMPLETIONS = 100;
/** A catalog of so many rows makes that quicker than leaving it to FTS5, which merges their lists anew. */
const COMPLETED_FROM_ROWS = 50_000;

/** In units of work: to ask FTS5, and the rows that it passes for one. */
const WORK = { query: 20, rows: 6 };

interface List {
  rows: RowSet;
  /** Every row up to this one has been looked at. */
  upTo: number;
}

const UNREAD: List = { rows: RowSet.EMPTY, upTo: 0 };

/** Of a token, its list in each of `COLUMNS`. A query has only one. */
type Lists = readonly (List | undefined)[];

/**
 * The rows that have a token, of every version. They come from FTS5, after what `IndexUpkeep` has stored for a common one.
 * A document never changes, so a cached list stays true and only needs the rows that were added since.
 */
export class PostingLists {
  private readonly sql;
  private readonly recent;
  private readonly cache = new LRUCache<string, Lists>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (lists, key) =>
      lists.reduce((sum, list) => sum + (list?.rows.size ? 300 + list.rows.bytes : 40), 200 + 2 * key.length),
  });
  private readonly completions = new LRUCache<string, string[]>({ max: 500 });
  /** What `IndexUpkeep` has found out about the rows up to `upTo`. */
  private tidied: { upTo: number; common: Set<string>; filter?: TokenFilter } = { upTo: 0, common: new Set() };

  constructor(
    database: Database,
    private readonly snapshots: Snapshots,
  ) {
    this.recent = new RecentPostings(database);
    this.sql = {
      completions: database
        .prepare<[string, string], string>(
          // No character starts with the byte FF.
          `SELECT term FROM ${tokenTable(database, 'row')} WHERE term >= ? AND term < ? || CAST(x'ff' AS TEXT)
           LIMIT ${MAX_COMPLETIONS + 1}`,
        )
        .pluck(),
      filter: database.prepare<[], [number, Uint8Array]>('SELECT up_to, bits FROM token_filter').raw(),
      commonTokens: database.prepare<[], string>('SELECT DISTINCT token FROM common_postings').pluck(),
      common: database
        .prepare<[string], [Column, number, Uint8Array]>(
          'SELECT field, up_to, rows FROM common_postings WHERE token = ?',
        )
        .raw(),
      extent: database
        .prepare<RowsFound, [count: number, last: number | null]>(
          `SELECT count(*), max(rowid) FROM (SELECT rowid ${ROWS_FOUND} ORDER BY rowid LIMIT ${SLICE.token})`,
        )
        .raw(),
      rows: database
        .prepare<[...RowsFound, limit: bigint], string>(
          `SELECT json_group_array(rowid) FROM (SELECT rowid ${ROWS_FOUND} ORDER BY rowid LIMIT +?)`,
        )
        .pluck(),
    };
  }

  /** As `find`, for probes that need no query. Nothing for others. */
  known(probes: readonly Probe[], budget: WorkBudget): RowSet | undefined {
    const { lastRow } = this.refresh();
    const sets: RowSet[] = [];
    for (const { columns, tokens, prefix } of probes) {
      if (prefix === true || tokens.length > TOKENS.apart) return undefined;
      for (const token of tokens) {
        const lists = this.cache.get(token);
        const held = lists ? 0 : this.columnsOf(token);
        for (const name of columns) {
          const column = COLUMNS.indexOf(name);
          const { rows, upTo } = lists?.[column] ?? UNREAD;
          if ((lists !== undefined || held & (1 << column) ? upTo : this.tidied.upTo) < lastRow) return undefined;
          if (rows.size > 0) sets.push(rows);
        }
      }
    }
    return united(sets, budget);
  }

  /**
   * The rows that meet any of the probes. With `mayStop` it throws `BudgetLow` once the budget is, but makes some progress
   * first. The next call goes on from there.
   */
  async find(probes: readonly Probe[], budget: WorkBudget, mayStop = false): Promise<RowSet> {
    const { lastRow } = this.refresh();
    const sets: RowSet[] = [];
    const isBehind = (list = UNREAD) => list.upTo < lastRow;
    for (const probe of probes) {
      const completes = probe.prefix && lastRow >= COMPLETED_FROM_ROWS;
      const { tokens, together } = this.divide(completes ? await budget.timed(() => this.completed(probe)) : probe);
      const columns = probe.columns.map((column) => COLUMNS.indexOf(column));
      for (const token of tokens) {
        let lists = this.cache.get(token) ?? this.stored(token);
        for (let behind; (behind = columns.filter((column) => isBehind(lists[column]))).length > 0;) {
          const step = this.extendToken(token, lists, behind, lastRow);
          this.cache.set(token, (lists = step.lists));
          await budget.afterStep(step.work);
          if (mayStop && budget.isLow) throw new BudgetLow();
        }
        for (const column of columns) sets.push(lists[column]?.rows ?? RowSet.EMPTY);
      }
      for (const some of together) {
        const query = queryOf(some);
        let [list = UNREAD] = this.cache.get(query) ?? [];
        while (isBehind(list)) {
          // What such a query costs cannot be told from its answer.
          await budget.timed(() => this.cache.set(query, [(list = this.extendQuery(some, list, lastRow))]));
          if (mayStop && budget.isLow) throw new BudgetLow();
        }
        sets.push(list.rows);
      }
    }
    return united(sets, budget);
  }

  private refresh(): Counters {
    const { counters } = this.snapshots;
    if (counters.tidiedAt > this.tidied.upTo) {
      const [upTo = counters.tidiedAt, bits] = this.sql.filter.get() ?? [];
      const common = new Set(this.sql.commonTokens.all());
      this.tidied = { upTo, common, filter: bits && TokenFilter.deserialize(bits) };
      // So that rows that have been swept do not pile up in it.
      this.cache.clear();
    }
    return counters;
  }

  /** A bit for each column that may hold the token in the tidied rows. */
  private columnsOf(token: string): number {
    return this.tidied.filter?.columnsOf(token) ?? ~0;
  }

  private completed(probe: Probe): Probe {
    const { completions } = this;
    const { common } = this.tidied;
    const { lastRow } = this.snapshots.counters;
    if (![...common].some((token) => probe.tokens.some((start) => token.startsWith(start)))) return probe;
    const lists = probe.tokens.map((start) => {
      const key = `${lastRow} ${start}`;
      if (!completions.has(key)) completions.set(key, this.sql.completions.all(start, start));
      return completions.get(key) ?? [];
    });
    return lists.some(({ length }) => length > MAX_COMPLETIONS)
      ? probe
      : { columns: probe.columns, tokens: lists.flat() };
  }

  /** Into the tokens that have lists of their own, and probes for the rest, which are each one query. */
  private divide(probe: Probe): { tokens: readonly string[]; together: Probe[] } {
    if (!probe.prefix && probe.tokens.length <= TOKENS.apart) return { tokens: probe.tokens, together: [] };
    const isApart = (token: string) => !probe.prefix && this.tidied.common.has(token);
    const rest = probe.tokens.filter((token) => !isApart(token));
    return {
      tokens: probe.tokens.filter(isApart),
      together: Array.from(batches(rest, TOKENS.together), (tokens) => ({ ...probe, tokens })),
    };
  }

  private stored(token: string): Lists {
    const stored = this.tidied.common.has(token) ? this.sql.common.all(token) : [];
    const upTo = stored[0]?.[1];
    if (upTo === undefined) {
      const [held, none] = [this.columnsOf(token), { rows: RowSet.EMPTY, upTo: this.tidied.upTo }];
      return COLUMNS.map((_, column) => (held & (1 << column) ? UNREAD : none));
    }
    const lists = COLUMNS.map((column) => {
      const bytes = stored.find(([field]) => field === column)?.[2];
      return { rows: bytes ? RowSet.deserialize(bytes) : RowSet.EMPTY, upTo };
    });
    this.cache.set(token, lists);
    return lists;
  }

  /** FTS5 passes a token's rows in all columns whichever is asked for, so it first finds out how far one step should go. */
  private extendToken(token: string, before: Lists, behind: readonly number[], lastRow: number) {
    const from = Math.min(...behind.map((column) => (before[column] ?? UNREAD).upTo));
    if (this.recent.covers(from, lastRow)) {
      const lists = COLUMNS.map((name, column) => {
        const list = before[column] ?? UNREAD;
        return behind.includes(column) ? this.withRecent({ columns: [name], tokens: [token] }, list, lastRow) : list;
      });
      return { lists, work: behind.length };
    }
    if (from < this.tidied.upTo && !this.tidied.common.has(token)) return this.readRare(token, before, behind);
    const [count = 0, last] = this.sql.extent.get(quoted(token), BigInt(from), BigInt(lastRow)) ?? [];
    const upTo = count === SLICE.token ? (last ?? lastRow) : lastRow;
    const lists = COLUMNS.map((name, column) => {
      const list = before[column] ?? UNREAD;
      if (list.upTo < from || list.upTo >= upTo) return list;
      if (count === 0) return { rows: list.rows, upTo };
      if (!behind.includes(column)) return list;
      return { rows: extended(list, this.read(`${name}:${quoted(token)}`, list.upTo, upTo, SLICE.token)), upTo };
    });
    const queries = count === 0 ? 1 : 1 + behind.length;
    return { lists, work: queries * (WORK.query + Math.ceil(count / WORK.rows)) };
  }

  /** A token that is not common has few rows among the tidied ones, so one step reads them all. */
  private readRare(token: string, before: Lists, behind: readonly number[]) {
    const { upTo } = this.tidied;
    let work = 0;
    const lists = COLUMNS.map((name, column) => {
      const list = before[column] ?? UNREAD;
      if (list.upTo >= upTo || !behind.includes(column)) return list;
      const rows = this.read(`${name}:${quoted(token)}`, list.upTo, upTo, -1);
      work += WORK.query + Math.ceil(rows.length / WORK.rows);
      return { rows: extended(list, rows), upTo };
    });
    return { lists, work };
  }

  private withRecent({ columns, tokens }: Probe, { rows, upTo }: List, lastRow: number): List {
    const added = columns.flatMap((column) => this.recent.rowsOf(column, tokens, upTo, lastRow));
    return { rows: added.length === 0 ? rows : RowSet.union([rows, RowSet.of(added)]), upTo: lastRow };
  }

  private extendQuery(probe: Probe, list: List, lastRow: number): List {
    if (!probe.prefix && this.recent.covers(list.upTo, lastRow)) return this.withRecent(probe, list, lastRow);
    const query = queryOf(probe);
    const bound = Math.min(lastRow, list.upTo + MAX_SPAN);
    // Each row that is found is compared with every alternative of the query.
    const limit = Math.min(SLICE.query, Math.ceil((SLICE.query * SHORT_QUERY) / query.length));
    const rows = this.read(query, list.upTo, bound, limit);
    return { rows: extended(list, rows), upTo: rows.length === limit ? (rows.at(-1) ?? bound) : bound };
  }

  private read(query: string, after: number, upTo: number, limit: number): number[] {
    return parseStored(this.sql.rows.get(query, BigInt(after), BigInt(upTo), BigInt(limit)) ?? '[]');
  }
}

const extended = ({ rows }: List, added: readonly number[]): RowSet =>
  added.length === 0 ? rows : RowSet.union([rows, RowSet.ascending(new Uint32Array(added))]);

function united(sets: readonly RowSet[], budget: WorkBudget): RowSet {
  if (sets.length < 2) return sets[0] ?? RowSet.EMPTY;
  budget.addToStep(Math.ceil(sets.reduce((sum, { bytes }) => sum + bytes, 0) / BYTES_PER_UNIT));
  return RowSet.union(sets);
}
