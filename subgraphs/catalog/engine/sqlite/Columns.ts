import { setImmediate } from 'node:timers/promises';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import {
  type Block,
  BLOCK_BITS,
  BLOCK_ROWS,
  BlockBuilder,
  indexIn,
  STILL_VALID,
  STORED_ROWS,
  type StoredRow,
} from './Block.ts';
import { LOGGED_VERSIONS } from './History.ts';
import type { Snapshots } from './Snapshots.ts';

/** Documents are read in steps of about this many characters, with other requests served in between. */
const STEP_CHARACTERS = 70_000;

/**
 * What counting and choosing need of every document, in memory, at about 100 bytes for a plain product. SQL and JSON take
 * microseconds for a row, and this takes nanoseconds.
 */
export class Columns {
  private readonly builder = new BlockBuilder();
  readonly facetValues = this.builder.facetValues;
  /** By number. */
  readonly blocks = new Map<number, Block>();
  /** The blocks that hold replaced documents: how many, and the last version that replaced one. */
  private readonly worn = new Map<number, { replaced: number; version: number }>();
  /** It may have let go of rows that earlier versions have. */
  oldestVersion = 0;
  private readonly sql;
  /** Every row up to this one has been read, and so has all of that version. */
  private read = { row: 0, version: -1, horizon: 0 };
  private reading?: Promise<void>;

  constructor(
    private readonly database: Database,
    private readonly snapshots: Snapshots,
  ) {
    this.sql = {
      next: database.prepare<[number], number | null>('SELECT min(row) FROM documents WHERE row > ?').pluck(),
      sizes: database
        .prepare<[from: number, to: number], string>(
          'SELECT json_group_array(json_array(row, octet_length(offers))) FROM documents WHERE row >= ? AND row < ?',
        )
        .pluck(),
      rows: database
        .prepare<[from: number, to: number, horizon: number], string>(
          `SELECT ${STORED_ROWS} FROM documents WHERE row >= ? AND row < ? AND coalesce(valid_to > ?, TRUE)`,
        )
        .pluck(),
      replaced: database
        .prepare<[number], [version: number, rows: string]>('SELECT version, rows FROM replacements WHERE version > ?')
        .raw(),
    };
  }

  /** Resolves once it holds every document of the version. The first time, that takes some seconds for a million. */
  async catchUp(version: number): Promise<void> {
    while (this.read.version < version) await this.update();
  }

  /** Reads what has changed, and lets go of what no snapshot needs. */
  update(): Promise<void> {
    return (this.reading ??= this.readChanges().finally(() => (this.reading = undefined)));
  }

  /** The numbers of the blocks that meet a condition. Nothing where they are not fewer than `limit`. */
  blocksWhere(meets: (block: Block) => boolean, limit = Infinity): Set<number> | undefined {
    const numbers = new Set<number>();
    for (const [number, block] of this.blocks) if (meets(block) && numbers.add(number).size >= limit) break;
    return numbers.size < limit ? numbers : undefined;
  }

  /** Calls `visit` for each run of the rows that lies in one block. */
  forEachRun(rows: Uint32Array, visit: (block: Block, from: number, to: number) => void): void {
    for (let from = 0, to = 0; from < rows.length; from = to) {
      const number = (rows[from] ?? 0) >>> BLOCK_BITS;
      // Rows are distinct, so a run that fills its block needs no search for its end.
      const full = from + BLOCK_ROWS;
      if (full <= rows.length && (rows[full - 1] ?? 0) >>> BLOCK_BITS === number) to = full;
      else while (to < rows.length && (rows[to] ?? 0) >>> BLOCK_BITS === number) to++;
      const block = this.blocks.get(number);
      if (block) visit(block, from, to);
    }
  }

  private async readChanges(): Promise<void> {
    const { version, horizon, log } = this.database.reading(() => {
      const counters = this.snapshots.refresh();
      return { ...counters, log: this.blocks.size > 0 ? this.sql.replaced.all(this.read.version) : [] };
    });
    if (version === this.read.version && horizon === this.read.horizon) return;
    for (const [replacedIn, rows] of log) for (const row of parseStored<number[]>(rows)) this.retire(row, replacedIn);
    // A block is read again once half of it is dead. All are, where the log no longer says what was replaced.
    const isLost = version - this.read.version > LOGGED_VERSIONS;
    for (const [number, { starts }] of this.blocks) {
      const worn = this.worn.get(number);
      if (!isLost && !(worn && worn.version <= horizon && 2 * worn.replaced > starts.length)) continue;
      this.database.reading(() => this.readAgain(number));
      await setImmediate();
    }
    while (this.readStep(horizon)) await setImmediate();
    this.read = { ...this.read, version, horizon };
  }

  /** The writer may have swept more rows since the update began, so the horizon is read together with the block. */
  private readAgain(number: number): void {
    const end = Math.min((number + 1) * BLOCK_ROWS, this.read.row + 1);
    this.oldestVersion = this.snapshots.refresh().horizon;
    this.store(undefined, number * BLOCK_ROWS, end, this.oldestVersion);
  }

  /** Reads rows that are new, and says whether there may be more. */
  private readStep(horizon: number): boolean {
    for (let characters = 0; characters < STEP_CHARACTERS; characters += 1000) {
      const first = this.sql.next.get(this.read.row);
      if (first == null) return false;
      const number = first >>> BLOCK_BITS;
      const sizes = parseStored<[number, number][]>(this.sql.sizes.get(first, (number + 1) * BLOCK_ROWS) ?? '[]');
      const [last = first] =
        sizes.find(([, size]) => (characters += size + 100) > STEP_CHARACTERS) ?? sizes.at(-1) ?? [];
      this.store(this.blocks.get(number), first, last + 1, horizon);
      this.read.row = last;
    }
    return true;
  }

  /** Adds some rows of one block to what it held `before`. */
  private store(before: Block | undefined, from: number, to: number, horizon: number): void {
    const number = from >>> BLOCK_BITS;
    const stored = parseStored<StoredRow[]>(this.sql.rows.get(from, to, horizon) ?? '[]');
    if (!before) this.worn.delete(number);
    if (stored.length > 0) this.blocks.set(number, this.builder.append(before, stored, horizon));
    else if (!before) this.blocks.delete(number);
    for (const [row, , replacedIn] of stored) this.noteWear(row, replacedIn);
  }

  private retire(row: number, version: number): void {
    const block = this.blocks.get(row >>> BLOCK_BITS);
    const at = block ? 3 * indexIn(block, row) + 1 : -1;
    if (block?.lives[at] !== STILL_VALID) return;
    block.lives[at] = version;
    block.changedAt = Math.max(block.changedAt, version);
    this.noteWear(row, version);
  }

  private noteWear(row: number, replacedIn: number): void {
    if (replacedIn === STILL_VALID) return;
    const { replaced = 0, version = 0 } = this.worn.get(row >>> BLOCK_BITS) ?? {};
    this.worn.set(row >>> BLOCK_BITS, { replaced: replaced + 1, version: Math.max(version, replacedIn) });
  }
}
