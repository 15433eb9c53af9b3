import { LRUCache } from 'lru-cache';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { Filter } from '../SearchEngine.ts';
import { type Candidates, RowSet } from './Candidates.ts';
import type { History } from './History.ts';
import type { PlaceTrees } from './PlaceTrees.ts';
import { everyDocument, queryOf, soldQueryOf, withAnyTag } from './postings.ts';
import { Ranges } from './Ranges.ts';
import { IS_VISIBLE } from './schema.ts';

const CACHE_BYTES = 16 * 2 ** 20;
/** Products read between two turns of the event loop. */
const SLICE = 3000;

type ByScore = ReadonlyMap<number, RowSet>;

/** Narrows a search by all the indexes together: text and tags, ranges, places, and what merchants sell. */
export class Matches {
  private readonly merchantsOfRows;
  private readonly ranges;
  private readonly cache = new LRUCache<string, { found: ByScore | undefined }>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ found }, key) =>
      [...(found?.values() ?? [])].reduce((sum, rows) => sum + 200 + rows.bytes, 200 + 2 * key.length),
  });

  constructor(
    database: Database,
    private readonly history: History,
    private readonly candidates: Candidates,
    private readonly trees: PlaceTrees,
  ) {
    this.ranges = new Ranges(database);
    this.merchantsOfRows = database
      .prepare<{ rows: string; version: number }, string>(
        `SELECT json_group_array(d.row) FROM documents d INDEXED BY merchant_documents
         WHERE d.kind = 'merchant' AND ${IS_VISIBLE} AND d.merchant_number IN (
           SELECT d.merchant_number FROM json_each(:rows) c CROSS JOIN documents d ON d.row = c.value
           WHERE d.kind = 'product' AND ${IS_VISIBLE})`,
      )
      .pluck();
  }

  /**
   * The rows that may match, by score. Terms, tags, ranges and `soldIn` are settled by that; version, kind, variants and
   * place are left to `toHit`. Nothing where every row may.
   */
  async find(snapshot: string, filter: Filter, ranked: boolean, budget: WorkBudget): Promise<ByScore | undefined> {
    const { flags, ...asked } = filter;
    const { kind = 'product', term, soldIn, near, deliversTo, ranges = [] } = filter;
    if (!near && !deliversTo && !soldIn && ranges.length === 0 && !(term && kind === 'merchant'))
      return this.byText(filter, ranked, budget);
    return this.cached([snapshot, asked, ranked], async () => {
      let found = await this.byText(filter, ranked, budget);
      if (found && term && kind === 'merchant') found = await this.withSelling(snapshot, filter, found, budget);
      const bounds = [
        soldIn && (await this.inStores(snapshot, soldIn, budget)),
        near && (await budget.timed(() => this.trees.around(kind, near, near.radius))),
        deliversTo && (await budget.timed(() => this.trees.reaching(kind, deliversTo))),
      ];
      for (const range of ranges) bounds.push(await this.ranges.find(snapshot, range, budget));
      for (const rows of bounds) {
        if (rows) found = new Map([...(found ?? [[0, rows] as const])].map(([score, own]) => [score, own.and(rows)]));
      }
      return found;
    });
  }

  /** Looks the term up ahead of `find`, until the budget is low. Says whether it finished. */
  async preload(filter: Filter, ranked: boolean, budget: WorkBudget): Promise<boolean> {
    const query = filter.term && queryOf(filter);
    return query === undefined || this.candidates.preload(query, budget, ranked ? filter.term : undefined);
  }

  /** As `find`, but always a list. */
  async list(snapshot: string, filter: Filter, budget: WorkBudget): Promise<Float64Array> {
    const found =
      (await this.find(snapshot, filter, false, budget)) ??
      (await this.candidates.find(everyDocument(filter.kind), budget));
    return found.get(0)?.view() ?? new Float64Array();
  }

  private async byText(filter: Filter, ranked: boolean, budget: WorkBudget): Promise<ByScore | undefined> {
    const query = queryOf(filter);
    return query === undefined ? undefined : this.candidates.find(query, budget, ranked ? filter.term : undefined);
  }

  /** Adds the merchants that only a product makes a match, with no points. */
  private async withSelling(snapshot: string, filter: Filter, own: ByScore, budget: WorkBudget): Promise<ByScore> {
    const selling = await this.selling(snapshot, soldQueryOf(filter), budget);
    const others = await this.byText({ ...filter, term: undefined }, false, budget);
    const scored = [...own.values()];
    const added = selling
      .view()
      .filter((row) => (!others || others.get(0)?.has(row)) && !scored.some((rows) => rows.has(row)));
    return new Map([...own, [0, RowSet.of([...(own.get(0)?.view() ?? []), ...added])]]);
  }

  private async inStores(snapshot: string, tags: string[], budget: WorkBudget): Promise<RowSet> {
    return this.cachedRows([snapshot, tags], async () => {
      const own = await this.candidates.find(`${everyDocument('merchant')} AND ${withAnyTag(tags)}`, budget);
      const selling = await this.selling(snapshot, withAnyTag(tags), budget);
      return RowSet.of([...(own.get(0)?.view() ?? []), ...selling.view()]);
    });
  }

  /** The merchants of the products that a query finds. */
  private selling(snapshot: string, query: string, budget: WorkBudget): Promise<RowSet> {
    return this.cachedRows([snapshot, query], async () => {
      const products = (await this.candidates.find(query, budget)).get(0)?.view() ?? new Float64Array();
      const selling: number[][] = [];
      for (let start = 0; start < products.length; start += SLICE) {
        const rows = `[${products.subarray(start, start + SLICE).join()}]`;
        const found = await budget.timed(() => this.merchantsOfRows.get({ rows, version: this.history.use(snapshot) }));
        selling.push(parseStored(found ?? '[]'));
      }
      return RowSet.of(selling.flat());
    });
  }

  private async cachedRows(parts: unknown[], work: () => Promise<RowSet>): Promise<RowSet> {
    return (await this.cached(parts, async () => new Map([[0, await work()]])))?.get(0) ?? new RowSet();
  }

  /** A snapshot never changes, so neither does an answer that names it. */
  private async cached(parts: unknown[], work: () => Promise<ByScore | undefined>) {
    const key = JSON.stringify(parts);
    let known = this.cache.get(key);
    if (!known) this.cache.set(key, (known = { found: await work() }));
    return known.found;
  }
}
