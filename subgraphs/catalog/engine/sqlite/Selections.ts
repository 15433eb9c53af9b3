import { Bitmap } from '../../../../platform/state/Bitmap.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { Filter, Flags, Kind } from '../SearchEngine.ts';
import { type Block, BLOCK_BITS, BLOCK_ROWS, indexIn } from './Block.ts';
import type { Columns } from './Columns.ts';
import { BYTES_PER_UNIT, RowSet } from './RowSet.ts';

/** Rows that are judged one by one: in one step, and for a unit of work. */
const JUDGED = { perStep: 65_536, perUnit: 60 };
/** Copying a selection costs as much as judging this share of its rows. */
const COPY_SHARE = 1 / 64;
const MAX_KEPT = 8;

interface Scope extends Pick<Flags, 'soldOutProducts' | 'closedMerchants'> {
  version: number;
  kind: Kind;
}

interface Selection extends Scope {
  rows: RowSet;
}

const orEmpty = (bitmap?: Bitmap) => (!bitmap || bitmap.isEmpty ? Bitmap.EMPTY : bitmap);

/**
 * Which rows are in a version and on sale. A write or a sell-out changes few blocks, so a new selection is made from the
 * nearest earlier one, and only those blocks are judged again.
 */
export class Selections {
  /** The most recently used first. */
  private readonly kept: Selection[] = [];
  /** Rows judged since a selection was last kept. Once they have cost as much as making one, it is made. */
  private judged = 0;

  constructor(private readonly columns: Columns) {}

  /** Of the rows, or of all: those that are in the version, of the filter's kind, and not flagged. */
  async select(
    rows: RowSet | undefined,
    version: number,
    { kind = 'product', flags }: Pick<Filter, 'kind' | 'flags'>,
    budget: WorkBudget,
  ): Promise<RowSet> {
    if (rows?.size === 0) return rows;
    const soldOutProducts = orEmpty(flags?.soldOutProducts);
    const scope = { version, kind, soldOutProducts, closedMerchants: orEmpty(flags?.closedMerchants) };
    let all = this.known(scope);
    if (!all) {
      await this.columns.catchUp(version);
      const { base, changed } = this.nearest(scope);
      const cost = (changed.size + this.columns.blocks.size * COPY_SHARE) * BLOCK_ROWS;
      if (rows && (this.judged += rows.size) < cost) return this.judge(rows, scope, budget);
      all = await this.make(scope, base, changed, budget);
    }
    budget.addToStep(Math.ceil((rows?.bytes ?? 0) / BYTES_PER_UNIT));
    return rows?.and(all) ?? all;
  }

  private known({ version, kind, soldOutProducts, closedMerchants }: Scope): RowSet | undefined {
    const at = this.kept.findIndex(
      (one) =>
        one.version === version &&
        one.kind === kind &&
        one.soldOutProducts === soldOutProducts &&
        one.closedMerchants === closedMerchants,
    );
    if (at > 1) this.kept.unshift(...this.kept.splice(at, 1));
    return this.kept[at > 1 ? 0 : at]?.rows;
  }

  /** The kept rows that leave the fewest blocks to be judged, and the numbers of those. */
  private nearest(scope: Scope): { base: RowSet; changed: ReadonlySet<number> } {
    const bases = this.kept.filter(({ kind }) => kind === scope.kind);
    let best: { base: RowSet; changed: ReadonlySet<number> } | undefined;
    for (const base of bases) {
      const changed = this.columns.blocksWhere((block) => mayDiffer(block, base, scope), best?.changed.size);
      if (changed) best = { base: base.rows, changed };
    }
    return best ?? { base: RowSet.EMPTY, changed: new Set(this.columns.blocks.keys()) };
  }

  private async make(scope: Scope, base: RowSet, changed: ReadonlySet<number>, budget: WorkBudget): Promise<RowSet> {
    this.judged = 0;
    const { blocks } = this.columns;
    const same = base.inBlocks(BLOCK_BITS, (number) => blocks.has(number) && !changed.has(number));
    budget.addToStep(Math.ceil((3 * base.bytes) / BYTES_PER_UNIT));
    const rows = RowSet.union([same, await this.judge(RowSet.ofBlocks(BLOCK_BITS, changed), scope, budget)]);
    this.kept.unshift({ ...scope, rows });
    this.kept.splice(MAX_KEPT);
    return rows;
  }

  private async judge(found: RowSet, scope: Scope, budget: WorkBudget): Promise<RowSet> {
    const parts: RowSet[] = [];
    for (const part of found.parts(JUDGED.perStep)) {
      const rows = part.toArray();
      const kept = new Uint32Array(rows.length);
      let size = 0;
      this.columns.forEachRun(rows, (block, from, to) => {
        for (let i = from; i < to; i++) if (isSelected(block, rows[i] ?? 0, scope)) kept[size++] = rows[i] ?? 0;
      });
      parts.push(size === part.size ? part : RowSet.ascending(kept.slice(0, size)));
      await budget.afterStep(Math.ceil(rows.length / JUDGED.perUnit));
    }
    return RowSet.union(parts);
  }
}

function mayDiffer({ changedAt, spans }: Block, a: Scope, b: Scope): boolean {
  return (
    (a.version !== b.version && changedAt > Math.min(a.version, b.version)) ||
    a.soldOutProducts.mayDiffer(b.soldOutProducts, spans.products) ||
    a.closedMerchants.mayDiffer(b.closedMerchants, spans.merchants)
  );
}

function isSelected(block: Block, row: number, { version, kind, soldOutProducts, closedMerchants }: Scope): boolean {
  const { lives, numbers } = block;
  const at = indexIn(block, row);
  return (
    at >= 0 &&
    (lives[3 * at] ?? 0) <= version &&
    version < (lives[3 * at + 1] ?? 0) &&
    lives[3 * at + 2] === Number(kind === 'merchant') &&
    !soldOutProducts.has(numbers[2 * at] ?? 0) &&
    !closedMerchants.has(numbers[2 * at + 1] ?? 0)
  );
}
