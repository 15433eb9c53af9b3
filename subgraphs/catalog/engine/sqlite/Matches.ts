import { LRUCache } from 'lru-cache';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { Term } from '../../model/Term.ts';
import { filterKeyOf } from '../matching.ts';
import type { Filter } from '../SearchEngine.ts';
import type { PlaceTrees } from './PlaceTrees.ts';
import type { PostingLists } from './PostingLists.ts';
import { everyDocument, probesOfOffers, withAnyTag } from './postings.ts';
import { Ranges } from './Ranges.ts';
import { BYTES_PER_UNIT, RowSet } from './RowSet.ts';
import { IS_VISIBLE } from './hits.ts';
import { type ByScore, TermMatcher } from './TermMatcher.ts';

const CACHE_BYTES = 8 * 2 ** 20;
/** Products read between two turns of the event loop. */
const SLICE = 3000;
/** So few documents are quicker to judge by their variants than to look up by price or facet value. */
const FEW = 24;

/** Narrows a search by all the indexes together: text and tags, ranges, places, and what merchants sell. */
export class Matches {
  private readonly merchantsOfRows;
  private readonly ranges;
  /** A version never changes, so neither does an answer that names it. */
  private readonly found = new LRUCache<string, { rows?: RowSet }>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ rows }, key) => 400 + (rows?.bytes ?? 0) + 2 * key.length,
  });
  private readonly scored = new LRUCache<string, ByScore>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (groups, key) => groups.reduce((sum, [, rows]) => sum + 250 + rows.bytes, 200 + 2 * key.length),
  });

  constructor(
    database: Database,
    private readonly lists: PostingLists,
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
  async find(version: number, filter: Filter, budget: WorkBudget, mayStop = false): Promise<RowSet | undefined> {
    const { kind = 'product', term, soldIn, near, deliversTo, ranges = [], excludedTags = [] } = filter;
    const [probes, ofOffers] = [filter.tags.map(withAnyTag), probesOfOffers(filter)];
    const narrowings = probes.length + ofOffers.length + ranges.length + excludedTags.length;
    if (!term && !near && !deliversTo && !soldIn && narrowings === 0) return undefined;
    return this.cached(`${version}${filterKeyOf(filter)}`, async () => {
      let found = term && (await this.withTerm(version, filter, term, budget, mayStop));
      const narrow = (rows: RowSet | undefined) => {
        found = found && rows ? found.and(rows) : (found ?? rows);
        return budget.afterStep(Math.ceil((rows?.bytes ?? 0) / BYTES_PER_UNIT));
      };
      if (kind === 'merchant' && probes.length + ofOffers.length > 0) probes.push(everyDocument(kind));
      for (const probe of probes) await narrow(await this.lists.find([probe], budget));
      for (const probe of ofOffers)
        if (!found || found.size > FEW) await narrow(await this.lists.find([probe], budget));
      if (soldIn) await narrow(await this.inStores(version, soldIn, budget));
      if (near) await narrow(await budget.timed(() => this.trees.around(kind, near, near.radius)));
      if (deliversTo) await narrow(await budget.timed(() => this.trees.reaching(kind, deliversTo)));
      for (const range of ranges) await narrow(await this.ranges.find(version, range, budget));
      if (excludedTags.length === 0) return found;
      found ??= await this.lists.find([everyDocument(kind)], budget);
      return found.without(await this.tagged(excludedTags, budget));
    });
  }

  /** As `find`, by the points that a term gives. It may throw `BudgetLow`. */
  async byScore(version: number, filter: Filter & { term: Term }, budget: WorkBudget): Promise<ByScore> {
    const key = `${version}${filterKeyOf(filter)}`;
    let groups = this.scored.get(key);
    if (groups) return groups;
    const matcher = new TermMatcher(this.lists, budget, { mayStop: true });
    const rows = (await this.find(version, filter, budget, true)) ?? RowSet.EMPTY;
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

  private tagged(tags: readonly string[], budget: WorkBudget): Promise<RowSet> {
    return this.lists.find([withAnyTag(tags)], budget);
  }

  private async withTerm(
    version: number,
    { kind, soldIn }: Filter,
    { where }: Term,
    budget: WorkBudget,
    mayStop: boolean,
  ): Promise<RowSet> {
    const [own = RowSet.EMPTY] = await new TermMatcher(this.lists, budget, { mayStop }).rowsOf([where]);
    if (kind !== 'merchant') return own;
    const matcher = new TermMatcher(this.lists, budget, { mayStop, withMerchant: true });
    const [products = RowSet.EMPTY] = await matcher.rowsOf([where]);
    const sold = soldIn ? products.and(await this.tagged(soldIn, budget)) : products;
    return RowSet.union([own, await this.merchantsOf(version, sold, budget)]);
  }

  private inStores(version: number, tags: string[], budget: WorkBudget): Promise<RowSet | undefined> {
    return this.cached(`${version}${JSON.stringify(tags)}`, async () => {
      const tagged = await this.tagged(tags, budget);
      const own = tagged.and(await this.lists.find([everyDocument('merchant')], budget));
      return RowSet.union([own, await this.merchantsOf(version, tagged, budget)]);
    });
  }

  private async merchantsOf(version: number, products: RowSet, budget: WorkBudget): Promise<RowSet> {
    const selling: number[][] = [];
    for (const part of products.parts(SLICE)) {
      const some = await budget.timed(() => this.merchantsOfRows.get({ rows: `[${part.toArray().join()}]`, version }));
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
