import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import { isWithin, SECOND } from '../../../../platform/time.ts';
import type { History } from './History.ts';
import { type Column, COLUMNS, quoted, ROWS_FOUND, type RowsFound, tokenTable } from './postings.ts';
import { RowSet } from './RowSet.ts';
import { TokenFilter } from './TokenFilter.ts';

/** It is due once this many documents have been added, and this share of all. */
const DUE = { documents: 5000, share: 1 / 8 };
/** During a load, which writes so many at once and pauses for less than this, it waits for a larger share. */
export const LOAD = { documents: 200, pauseMs: 3 * SECOND, share: 1 / 2 };
/** A token is common where this many documents have it in one column. FTS5 takes about 0.15 ms to list them. */
const COMMON = 1000;
/** In one step: the pages that are merged, and the tokens that are counted. */
const STEP = { pages: 1000, tokens: 20_000 };
const COLUMN_NUMBER = `CASE col ${COLUMNS.map((name, i) => `WHEN '${name}' THEN ${i}`).join(' ')} END`;

/** Tokens with spaces between them, a digit for the column of each, and the common ones as JSON. */
type Tokens = [tokens: string | null, columns: string | null, common: string];

/**
 * Makes look-ups quick again after many writes. It merges FTS5's segments, since a look-up searches each. It stores the
 * rows of common tokens as sets, which load a thousand times faster, and a `TokenFilter`. Answers are the same before, during and after it.
 */
export class IndexUpkeep {
  private readonly sql;
  private round?: Iterator<void>;
  private loadedAt = -Infinity;

  constructor(
    private readonly database: Database,
    private readonly history: History,
  ) {
    this.sql = {
      merge: database.prepare<[bigint]>("INSERT INTO postings (postings, rank) VALUES ('merge', ?)"),
      changes: database.prepare<[], number>('SELECT total_changes()').pluck(),
      tokens: database
        .prepare<[string], Tokens>(
          `SELECT group_concat(term, ' '), group_concat(${COLUMN_NUMBER}, ''), json_group_array(term) FILTER (WHERE doc >= ${COMMON})
           FROM (SELECT * FROM ${tokenTable(database, 'col')} WHERE term >= ? ORDER BY term LIMIT ${STEP.tokens})`,
        )
        .raw(),
      columns: database
        .prepare<[string], Column>(`SELECT col FROM ${tokenTable(database, 'col')} WHERE term = ?`)
        .pluck(),
      rows: database.prepare<RowsFound, string>(`SELECT json_group_array(rowid) ${ROWS_FOUND}`).pluck(),
      remove: database.prepare<[string]>('DELETE FROM common_postings WHERE token = ?'),
      add: database.prepare<[string, Column, number, Uint8Array]>('INSERT INTO common_postings VALUES (?, ?, ?, ?)'),
      removeOlder: database.prepare<[number]>('DELETE FROM common_postings WHERE up_to < ?'),
      setFilter: database.prepare<[number, Uint8Array]>('REPLACE INTO token_filter VALUES (1, ?, ?)'),
      finish: database.prepare<[number]>('UPDATE history SET tidied_at = ?'),
    };
  }

  noteWrite(documents: number, now: number): void {
    if (documents >= LOAD.documents) this.loadedAt = now;
  }

  /** Takes a short step if there is anything to do, and says whether there was. */
  step(now: number): boolean {
    const { lastRow, tidiedAt, live } = this.history.counters();
    // Each round rewrites the whole index.
    const { share } = isWithin(this.loadedAt, LOAD.pauseMs, now) ? LOAD : DUE;
    if (!this.round && lastRow - tidiedAt < Math.max(DUE.documents, live * share)) return false;
    const round = this.round ?? this.steps(lastRow, live);
    // A round that fails starts again.
    this.round = undefined;
    if (!this.database.transaction(() => round.next().done)()) this.round = round;
    return true;
  }

  private *steps(upTo: number, documents: number): Generator<void> {
    // A negative count starts a merge of all segments, and a positive one goes on with it.
    for (let pages = -STEP.pages; this.merge(pages); pages = STEP.pages) yield;
    const filter = TokenFilter.forDocuments(documents);
    // A step may end among the columns of a token, so the next starts with that token again.
    for (let from: string | undefined = ''; from !== undefined;) {
      const [listed, columns, common]: Tokens = this.sql.tokens.get(from) ?? [null, null, '[]'];
      const tokens: string[] = listed?.split(' ') ?? [];
      tokens.forEach((token, i) => filter.add(token, Number(columns?.[i])));
      for (const token of new Set(parseStored<string[]>(common))) {
        this.store(token, upTo);
        yield;
      }
      from = tokens.length < STEP.tokens ? undefined : tokens.at(-1);
      yield;
    }
    this.sql.setFilter.run(upTo, filter.serialize());
    this.sql.removeOlder.run(upTo);
    this.sql.finish.run(upTo);
  }

  /** Whether it found anything to merge, which FTS5 tells only by the count of changes. */
  private merge(pages: number): boolean {
    const before = this.sql.changes.get() ?? 0;
    this.sql.merge.run(BigInt(pages));
    return (this.sql.changes.get() ?? 0) - before > 1;
  }

  private store(token: string, upTo: number): void {
    this.sql.remove.run(token);
    for (const column of this.sql.columns.all(token)) {
      const rows = parseStored<number[]>(this.sql.rows.get(`${column}:${quoted(token)}`, 0n, BigInt(upTo)) ?? '[]');
      this.sql.add.run(token, column, upTo, RowSet.ascending(new Uint32Array(rows)).serialize());
    }
  }
}
