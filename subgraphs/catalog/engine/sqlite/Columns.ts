import { LRUCache } from 'lru-cache';
import { setImmediate } from 'node:timers/promises';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { Filter, Flags, Kind } from '../SearchEngine.ts';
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
import { BYTES_PER_UNIT } from './PostingLists.ts';
import { RowSet } from './RowSet.ts';
import type { Snapshots } from './Snapshots.ts';

/** Documents are read in steps of about this many characters, with other requests served in between. */
const STEP_CHARACTERS = 70_000;
/** Rows whose flags are looked at: in one step, and for a unit of work. */
const FLAGGED = { perStep: 65_536, perUnit: 60 };
/** Where this share of all rows is asked about, the flags are applied to all, and the answer is kept. */
const WORTH_KEEPING = 1 / 4;

/**
 * What counting and choosing need of every document, in memory, at about 100 bytes for a plain product. SQL and JSON take
 * microseconds for a row, and this takes nanoseconds.
 */
export class Columns {
  private readonly builder = new BlockBuilder();
  readonly facetValues = this.builder.facetValues;
  /** In the order of their rows. */
  private readonly blocks = new Map<number, Block>();
  /** The blocks that hold replaced documents: how many, and the last version that replaced one. */
  private readonly worn = new Map<number, { replaced: number; version: number }>();
  private readonly visibleRows = new LRUCache<string, RowSet>({ max: 8 });
  private onSale?: { of: RowSet; flags: Flags; rows: RowSet };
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

  /** Of the rows, or of all: those that are in the version, of the filter's kind, and not flagged. */
  async select(
    rows: RowSet | undefined,
    version: number,
    { kind = 'product', flags }: Pick<Filter, 'kind' | 'flags'>,
    budget: WorkBudget,
  ): Promise<RowSet> {
    if (rows?.size === 0) return rows;
    if (this.read.version < version) await this.catchUp(version);
    const visible = this.visible(version, kind, budget);
    budget.spend(Math.ceil((rows?.bytes ?? 0) / BYTES_PER_UNIT));
    const within = (all: RowSet) => rows?.and(all) ?? all;
    if (!flags || (flags.soldOutProducts.isEmpty && flags.closedMerchants.isEmpty)) return within(visible);
    const { onSale } = this;
    if (onSale?.of === visible && areSame(onSale.flags, flags)) return within(onSale.rows);
    if (rows && rows.size < visible.size * WORTH_KEEPING) return this.unflagged(within(visible), flags, budget);
    const all = await this.unflagged(visible, flags, budget);
    this.onSale = { of: visible, flags, rows: all };
    return within(all);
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

  private visible(version: number, kind: Kind, budget: WorkBudget): RowSet {
    const key = `${version} ${kind}`;
    let visible = this.visibleRows.get(key);
    if (visible) return visible;
    const rows = new Uint32Array([...this.blocks.values()].reduce((sum, { starts }) => sum + starts.length, 0));
    let size = 0;
    for (const [number, block] of this.blocks) size = addVisible(block, number, version, kind, rows, size);
    this.visibleRows.set(key, (visible = RowSet.ascending(rows.slice(0, size))));
    budget.spend(Math.ceil(rows.length / FLAGGED.perUnit));
    return visible;
  }

  private async unflagged(found: RowSet, { soldOutProducts, closedMerchants }: Flags, budget: WorkBudget) {
    const parts: RowSet[] = [];
    for (const part of found.parts(FLAGGED.perStep)) {
      const rows = part.toArray();
      const kept = new Uint32Array(rows.length);
      let size = 0;
      this.forEachRun(rows, (block, from, to) => {
        const { numbers } = block;
        for (let i = from; i < to; i++) {
          const row = rows[i] ?? 0;
          const at = 2 * indexIn(block, row);
          if (!soldOutProducts.has(numbers[at] ?? 0) && !closedMerchants.has(numbers[at + 1] ?? 0)) kept[size++] = row;
        }
      });
      parts.push(size === part.size ? part : RowSet.ascending(kept.slice(0, size)));
      await budget.afterStep(Math.ceil(rows.length / FLAGGED.perUnit));
    }
    return RowSet.union(parts);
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
      const end = Math.min((number + 1) * BLOCK_ROWS, this.read.row + 1);
      this.store(undefined, number * BLOCK_ROWS, end, horizon);
      await setImmediate();
    }
    while (this.readStep(horizon)) await setImmediate();
    this.read = { ...this.read, version, horizon };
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
    if (stored.length > 0) this.blocks.set(number, this.builder.append(before, stored));
    else if (!before) this.blocks.delete(number);
    for (const [row, , replacedIn] of stored) this.noteWear(row, replacedIn);
  }

  private retire(row: number, version: number): void {
    const block = this.blocks.get(row >>> BLOCK_BITS);
    const at = block ? 3 * indexIn(block, row) + 1 : -1;
    if (block?.lives[at] !== STILL_VALID) return;
    block.lives[at] = version;
    this.noteWear(row, version);
  }

  private noteWear(row: number, replacedIn: number): void {
    if (replacedIn === STILL_VALID) return;
    const { replaced = 0, version = 0 } = this.worn.get(row >>> BLOCK_BITS) ?? {};
    this.worn.set(row >>> BLOCK_BITS, { replaced: replaced + 1, version: Math.max(version, replacedIn) });
  }
}

const areSame = (a: Flags, b: Flags) =>
  a.soldOutProducts === b.soldOutProducts && a.closedMerchants === b.closedMerchants;

/** Adds a block's rows to the first `size` of `rows`, and gives the new size. */
function addVisible(block: Block, number: number, version: number, kind: Kind, rows: Uint32Array, size: number) {
  const { lives } = block;
  const isMerchant = Number(kind === 'merchant');
  for (let row = number * BLOCK_ROWS; row < (number + 1) * BLOCK_ROWS; row++) {
    const at = 3 * indexIn(block, row);
    if (at >= 0 && (lives[at] ?? 0) <= version && version < (lives[at + 1] ?? 0) && lives[at + 2] === isMerchant)
      rows[size++] = row;
  }
  return size;
}
