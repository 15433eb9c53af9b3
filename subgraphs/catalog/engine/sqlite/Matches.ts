import { LRUCache } from 'lru-cache';
import { batches } from '../../../../platform/async/batches.ts';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { Term } from '../../model/Term.ts';
import { filterKeyOf } from '../matching.ts';
import type { Filter } from '../SearchEngine.ts';
import type { Candidates } from './Candidates.ts';
import type { History } from './History.ts';
import type { PlaceTrees } from './PlaceTrees.ts';
import { everyDocument, queryOf, withAnyTag } from './postings.ts';
import { Ranges } from './Ranges.ts';
import { RowSet } from './RowSet.ts';
import { IS_VISIBLE } from './schema.ts';
import { type ByScore, TermMatcher } from './TermMatcher.ts';

const CACHE_BYTES = 16 * 2 ** 20;
/** Products read between two turns of the event loop. */
const SLICE = 3000;
/** FTS5 compares each row that it finds with every tag of a query, so a longer list is looked up in parts. */
const TAGS_IN_QUERY = 100;

/** Narrows a search by all the indexes together: text and tags, ranges, places, and what merchants sell. */
export class Matches {
  private readonly merchantsOfRows;
  private readonly ranges;
  /** A snapshot never changes, so neither does an answer that names it. */
  private readonly found = new LRUCache<string, { rows?: RowSet }>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ rows }, key) => 300 + (rows?.bytes ?? 0) + 2 * key.length,
  });
  private readonly scored = new LRUCache<string, ByScore>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (groups, key) => groups.reduce((sum, [, rows]) => sum + 250 + rows.bytes, 200 + 2 * key.length),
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
   * The rows that may match. Terms, tags, ranges and `soldIn` are settled by that; version, kind, variants and place are
   * left to `toHit`. Nothing where every row may. With `mayStop`, looking the term up may throw `BudgetLow`.
   */
  async find(snapshot: string, filter: Filter, budget: WorkBudget, mayStop = false): Promise<RowSet | undefined> {
    const { kind = 'product', term, soldIn, near, deliversTo, ranges = [] } = filter;
    const isLong = (tags: readonly string[] = []) => tags.length > TAGS_IN_QUERY;
    const longGroups = filter.tags.filter((group) => isLong(group));
    const excluded = isLong(filter.excludedTags) ? filter.excludedTags : undefined;
    const tags = filter.tags.filter((group) => !isLong(group));
    const query = queryOf({ ...filter, tags, excludedTags: excluded ? [] : filter.excludedTags });
    if (!term && !near && !deliversTo && !soldIn && !excluded && ranges.length + longGroups.length === 0)
      return query === undefined ? undefined : this.candidates.find(query, budget);
    return this.cached(snapshot + filterKeyOf(filter), async () => {
      const bounds = [
        term && (await this.withTerm(snapshot, filter, term, budget, mayStop)),
        query === undefined ? undefined : await this.candidates.find(query, budget),
        soldIn && (await this.inStores(snapshot, soldIn, budget)),
        near && (await budget.timed(() => this.trees.around(kind, near, near.radius))),
        deliversTo && (await budget.timed(() => this.trees.reaching(kind, deliversTo))),
      ];
      for (const range of ranges) bounds.push(await this.ranges.find(snapshot, range, budget));
      for (const group of longGroups) bounds.push(await this.tagged(group, budget));
      const found = bounds.reduce((both, rows) => (both && rows ? both.and(rows) : (both ?? rows)));
      if (!excluded) return found;
      return (found ?? (await this.candidates.find(everyDocument(kind), budget))).without(
        await this.tagged(excluded, budget),
      );
    });
  }

  /** As `find`, by the points that a term gives. It may throw `BudgetLow`. */
  async byScore(snapshot: string, filter: Filter & { term: Term }, budget: WorkBudget): Promise<ByScore> {
    const key = snapshot + filterKeyOf(filter);
    let groups = this.scored.get(key);
    if (groups) return groups;
    const matcher = new TermMatcher(this.candidates, budget, { mayStop: true });
    const rows = (await this.find(snapshot, filter, budget, true)) ?? new RowSet();
    // A merchant that only a product makes a match earns nothing.
    const onlyOwn = ({ points, when }: Term['scores'][number][number]) => ({
      points,
      when: { all: [filter.term.where, when] },
    });
    const { scores } = filter.term;
    groups = await matcher.byScore(
      rows,
      filter.kind === 'merchant' ? scores.map((group) => group.map(onlyOwn)) : scores,
    );
    this.scored.set(key, groups);
    return groups;
  }

  private async tagged(tags: readonly string[], budget: WorkBudget): Promise<RowSet> {
    let rows = new RowSet();
    for (const some of batches(tags, TAGS_IN_QUERY))
      rows = rows.or(await this.candidates.find(withAnyTag(some), budget));
    return rows;
  }

  private async withTerm(
    snapshot: string,
    { kind, soldIn }: Filter,
    { where }: Term,
    budget: WorkBudget,
    mayStop: boolean,
  ) {
    const own = await new TermMatcher(this.candidates, budget, { mayStop }).rowsOf(where);
    if (kind !== 'merchant') return own;
    const products = await new TermMatcher(this.candidates, budget, { mayStop, withMerchant: true }).rowsOf(where);
    const sold = soldIn ? products.and(await this.candidates.find(withAnyTag(soldIn), budget)) : products;
    return own.or(await this.merchantsOf(snapshot, sold, budget));
  }

  private inStores(snapshot: string, tags: string[], budget: WorkBudget): Promise<RowSet | undefined> {
    return this.cached(snapshot + JSON.stringify(tags), async () => {
      const own = await this.candidates.find(`${everyDocument('merchant')} AND ${withAnyTag(tags)}`, budget);
      return own.or(await this.merchantsOf(snapshot, await this.candidates.find(withAnyTag(tags), budget), budget));
    });
  }

  private async merchantsOf(snapshot: string, found: RowSet, budget: WorkBudget): Promise<RowSet> {
    const products = found.view();
    const selling: number[][] = [];
    for (let start = 0; start < products.length; start += SLICE) {
      const rows = `[${products.subarray(start, start + SLICE).join()}]`;
      const some = await budget.timed(() => this.merchantsOfRows.get({ rows, version: this.history.use(snapshot) }));
      selling.push(parseStored(some ?? '[]'));
    }
    return RowSet.of(selling.flat());
  }

  private async cached(key: string, work: () => Promise<RowSet | undefined>): Promise<RowSet | undefined> {
    let known = this.found.get(key);
    if (!known) this.found.set(key, (known = { rows: await work() }));
    return known.rows;
  }
}
