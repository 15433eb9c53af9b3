import type { Database } from '../../../../platform/sqlite.ts';
import { type Column, COLUMNS } from './postings.ts';

/** The table keeps this many rows. A write of more is not listed in it, and neither is a document with more characters. */
export const LOGGED = { rows: 200, characters: 10_000 };
/** It starts afresh once it holds this many tokens. */
const MAX_TOKENS = 100_000;

/** A document's columns as the table has them. No token holds a bar. */
export const loggedText = (columns: readonly string[]): string => columns.join('|');

/**
 * The tokens of the newest rows, in memory. Without them, each small write would send every token of the next search to
 * FTS5 again, which doubles what a search costs.
 */
export class RecentPostings {
  private readonly sql;
  /** It has all rows after the one, and up to the other. */
  private span = { after: 0, upTo: 0 };
  private readonly byColumn = new Map(COLUMNS.map((column) => [column, new Map<string, number[]>()]));
  private size = 0;

  constructor(database: Database) {
    this.sql = database
      .prepare<[number, number], [row: number, text: string]>(
        'SELECT row, text FROM recent_postings WHERE row > ? AND row <= ? ORDER BY row',
      )
      .raw();
  }

  /** Whether it knows every row after the one, and up to the other. */
  covers(after: number, upTo: number): boolean {
    if (this.span.upTo < upTo) this.readUpTo(upTo);
    return after >= this.span.after;
  }

  /** Within a span that it `covers`, in any order. */
  rowsOf(column: Column, tokens: readonly string[], after: number, upTo: number): number[] {
    const found: number[] = [];
    for (const token of tokens) {
      const rows = this.byColumn.get(column)?.get(token) ?? [];
      for (let i = rows.length - 1, row; i >= 0 && (row = rows[i] ?? 0) > after; i--) if (row <= upTo) found.push(row);
    }
    return found;
  }

  private readUpTo(upTo: number): void {
    const logged = this.size < MAX_TOKENS ? this.sql.all(this.span.upTo, upTo) : [];
    if (logged.length < upTo - this.span.upTo) {
      for (const tokens of this.byColumn.values()) tokens.clear();
      [this.span, this.size] = [{ after: upTo, upTo }, 0];
      return;
    }
    for (const [row, text] of logged) {
      const columns = text.split('|');
      for (const [column, tokens] of this.byColumn) {
        for (const token of columns[COLUMNS.indexOf(column)]?.split(' ') ?? []) {
          const rows = tokens.get(token);
          if (rows) rows.push(row);
          else tokens.set(token, [row]);
          this.size++;
        }
      }
    }
    this.span.upTo = upTo;
  }
}
