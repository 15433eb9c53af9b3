import { LRUCache } from 'lru-cache';
import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { Offers } from '../../model/SearchDocument.ts';
import { MAX_SCORE } from '../../model/Term.ts';
import { concernsVariants, isOnSale, matchedPrice, sortKeyOf } from '../matching.ts';
import { BudgetLow, type Filter, type Hit, MATCHED_PRICE, type Position, type Scan } from '../SearchEngine.ts';
import { KEPT_KEYS } from './Block.ts';
import type { Columns } from './Columns.ts';
import type { Matches } from './Matches.ts';
import { mayBePosition } from './priceOrderings.ts';
import type { RowSet } from './RowSet.ts';
import { DOCUMENT_COLUMNS, type DocumentRow, toHit, type VersionScan } from './hits.ts';
import type { Selections } from './Selections.ts';
import { shortlist, SHORTLISTED_PER_UNIT } from './shortlist.ts';
import type { Snapshots } from './Snapshots.ts';

/** Rows of an ordering that are walked in one step. */
const WINDOW = 2000;
/** After a whole window without a hit, the next is taken to be this many windows off. */
const FAR_OFF = 16;
/** To read a row that `accepts` lets through costs about as much as walking past this many. */
const READ_COST = 10;
const WORK_PER_ROW = 0.5;
/** Looking a candidate up and sorting it costs about as much as walking past this many rows. */
const GATHER_COST = 8;
/** For the order by matched price, its variants must be parsed as well. */
const PRICED_GATHER_COST = 30;
/** A walk by matched price passes over rows in SQL alone. One in so many calls `accepts` anyway, to bound a step. */
const CHECKED_EVERY = 64;
const MAX_GATHERED = 15_000;
const MAX_SHORTLISTED = 4000;
/** Groups of no more rows than this are gathered together, since a ranked search has many. */
const SMALL_GROUP = 40;

/**
 * A call of `accepts` costs seven times this test, which passes over a product whose whole byte of the bitmap is sold out.
 * Every 16th row still calls `accepts`, so that a long run of them uses up the window.
 */
const MAY_BE_IN_STOCK = `(o.row % 16 = 0 OR substr(:soldOut, o.product_number / 8 + 1, 1) IS NOT x'ff')`;

type RowFilter = (row: number, productNumber: number, merchantNumber: number) => boolean;

type Row = DocumentRow & { key: string | number };

const UP = { beyond: '>', before: '<=', direction: 'ASC' };
const DOWN = { beyond: '<', before: '>=', direction: 'DESC' };
type Direction = typeof UP;

interface Bindings {
  name?: string;
  key: string | number | Buffer;
  id: string;
  version: number;
  withOffers: number;
  soldOut?: Uint8Array;
  rows?: string;
  last?: number;
  pricedAt?: number;
}

/** The rows of one score, from a position on. */
interface ScoreGroup {
  score: number;
  rows?: RowSet;
  from?: Position;
}

interface Effort {
  /** In rows walked. */
  rows: number;
  /** Of the last document that was read. */
  last?: Position;
}

/**
 * Finds a page in one of three ways. It walks the stored order and lets a SQL function pass over what is no candidate or not
 * on sale. Where the candidates are few, it gathers and sorts them. Where they are many but far apart, it gathers a
 * shortlist from the columns. It walks until another way would have been cheaper.
 */
export class Scanner {
  private readonly sql;
  private accepts: RowFilter = () => true;
  private readonly priceWalks = new LRUCache({ max: 200, memoMethod: (sql: string) => this.prepare(sql) });
  private priceOf: (offers: Offers) => number | undefined = () => undefined;

  constructor(
    private readonly database: Database,
    private readonly snapshots: Snapshots,
    private readonly matches: Matches,
    private readonly columns: Columns,
    private readonly selections: Selections,
  ) {
    database.function('accepts', { directOnly: true }, (row: number, product: number, merchant: number) =>
      this.accepts(row, product, merchant) ? 1 : 0,
    );
    database.function(
      'matched_price',
      { directOnly: true },
      (offers: string) => this.priceOf(parseStored(offers)) ?? null,
    );
    const statements = ({ beyond, direction }: Direction) => ({
      walk: this.prepare(`
        SELECT o.key, o.id, ${DOCUMENT_COLUMNS} FROM orderings o CROSS JOIN documents d ON d.row = o.row
        WHERE o.name = :name AND (o.key, o.id) ${beyond} (:key, :id)
          AND ${MAY_BE_IN_STOCK} AND accepts(o.row, o.product_number, o.merchant_number)
        ORDER BY o.key ${direction}, o.id ${direction}`),
      gather: this.prepare(`
        SELECT d.sort_keys ->> :name AS key, d.id, ${DOCUMENT_COLUMNS} FROM json_each(:rows) c CROSS JOIN documents d ON d.row = c.value
        WHERE visible AND (d.sort_keys ->> :name, d.id) ${beyond} (:key, :id)
        ORDER BY 1 ${direction}, 2 ${direction}`),
      gatherByPrice: this.prepare(`
        WITH priced AS MATERIALIZED (
          SELECT matched_price(d.offers) AS key, d.id, ${DOCUMENT_COLUMNS}
          FROM json_each(:rows) c CROSS JOIN documents d ON d.row = c.value WHERE visible)
        SELECT * FROM priced WHERE (key, id) ${beyond} (:key, :id) ORDER BY key ${direction}, id ${direction}`),
    });
    this.sql = { up: statements(UP), down: statements(DOWN) };
  }

  async scan(request: VersionScan): Promise<Scan> {
    const { backward, from, limit, deadline, budget } = request;
    const groups = await this.scoreGroups(request).catch(unlessBudgetIsLow);
    // A position with a score that no document has comes before all others, or after them.
    if (!groups) return { hits: [], next: from ?? [backward ? -MAX_SCORE : MAX_SCORE, 0, ''] };
    const hits: Hit[] = [];
    const mustStop = () => hits.length >= limit || budget.isLow || performance.now() > deadline;
    for (let i = 0, group; (group = groups[i]);) {
      const small = smallGroups(groups, i, limit - hits.length);
      if (small.length > 1) {
        const next = await this.gatherGroups(request, small, hits);
        if (next && mustStop()) return { hits, next };
      } else {
        const next = await this.scanGroup(request, group, hits, mustStop);
        if (next) return { hits, next };
      }
      i += Math.max(small.length, 1);
    }
    return { hits };
  }

  /** Adds to `hits`, and says where it stopped, unless it came to the end of the group. */
  private async scanGroup(request: VersionScan, group: ScoreGroup, hits: Hit[], mustStop: () => boolean) {
    const { version, filter, order, backward, limit, budget } = request;
    const { live, replaced } = this.snapshots.counters;
    const size = group.rows?.size ?? live + replaced;
    const gatherCost = order.key === MATCHED_PRICE ? PRICED_GATHER_COST : GATHER_COST;
    const allCost = group.rows && size <= MAX_GATHERED ? size * gatherCost : Infinity;
    let { from } = group;
    let wanted = KEPT_KEYS.includes(sortKeyOf(filter.kind, order.key))
      ? Math.min(limit - hits.length, MAX_SHORTLISTED)
      : Infinity;
    // What a walk costs if the candidates are spread evenly, and then what it has cost so far.
    for (let cost = (limit * (live + replaced)) / size; ;) {
      const listCost = size / SHORTLISTED_PER_UNIT / WORK_PER_ROW + wanted * GATHER_COST;
      let list = group.rows && cost >= allCost ? { rows: group.rows, isAll: true } : undefined;
      if (listCost <= cost && listCost < allCost) {
        const rows = await this.selections.select(group.rows, version, filter, budget);
        const asked = { rows, wanted, key: order.key, down: order.descending !== backward };
        const picked = await shortlist(this.columns, { fromKey: from && Number(from[1]), ...asked }, budget);
        wanted = picked ? Math.min(4 * wanted, MAX_SHORTLISTED) : Infinity;
        list = picked ?? list;
      }
      const effort: Effort = { rows: 0 };
      const before = hits.length;
      const stop = this.step(
        request,
        { score: group.score, rows: list?.rows ?? group.rows, from },
        list !== undefined,
        hits,
        effort,
      );
      await budget.afterStep(Math.ceil((effort.rows + (list?.rows.size ?? 0) * gatherCost) * WORK_PER_ROW));
      from = stop ?? (list?.isAll === false ? effort.last : undefined);
      if (!from || mustStop()) return from;
      // Every way has to read the hits, so that is not held against the walk.
      cost +=
        hits.length === before ? FAR_OFF * WINDOW : Math.max(effort.rows - (hits.length - before) * (READ_COST + 1), 0);
    }
  }

  /** Adds to `hits`, and says where it stopped. Nothing where the groups had no document. */
  private async gatherGroups(request: VersionScan, groups: readonly ScoreGroup[], hits: Hit[]) {
    const { filter, order, backward, limit, budget } = request;
    const scores = new Map<number, number>();
    for (const { score, rows } of groups) for (const row of rows?.toArray() ?? []) scores.set(row, score);
    const { gather } = order.descending === backward ? this.sql.up : this.sql.down;
    const found = gather
      .all({
        name: sortKeyOf(filter.kind, order.key),
        rows: `[${[...scores.keys()].join()}]`,
        ...this.bindingsOf(request),
      })
      .map((document) => ({ document, position: [scores.get(document.row) ?? 0, document.key, document.id] as const }))
      .sort((a, b) => (backward ? 1 : -1) * (a.position[0] - b.position[0]));
    await budget.afterStep(Math.ceil(scores.size * (GATHER_COST + READ_COST) * WORK_PER_ROW));
    for (const { document, position } of found) {
      const hit = toHit(document, filter, position, order);
      if (hit && hits.push(hit) >= limit) return position;
    }
    return found.at(-1)?.position;
  }

  private bindingsOf({ version, filter, order, backward }: VersionScan, from?: Position): Bindings {
    return {
      // In SQLite every number sorts before every text, and every text before a blob.
      key: from?.[1] ?? (order.descending === backward ? -Infinity : Buffer.alloc(1)),
      id: from?.[2] ?? '',
      version,
      withOffers: Number(order.key === MATCHED_PRICE || concernsVariants(filter)),
    };
  }

  private async scoreGroups({ version, filter, order, backward, from, budget }: VersionScan): Promise<ScoreGroup[]> {
    const { term } = filter;
    const byScore =
      term && order.ranked
        ? await this.matches.byScore(version, { ...filter, term }, budget)
        : [[0, await this.matches.find(version, filter, budget, true)] as const];
    const sign = backward ? 1 : -1;
    return byScore
      .map(([score, rows]) => ({ score, rows, from: from?.[0] === score ? from : undefined }))
      .filter(({ score }) => !from || sign * (score - from[0]) >= 0)
      .sort((a, b) => sign * (a.score - b.score));
  }

  /** Adds to `hits`, and says where it stopped, unless it came to the end of the group. */
  private step(
    request: VersionScan,
    { score, rows, from }: ScoreGroup,
    gather: boolean,
    hits: Hit[],
    effort: Effort,
  ): Position | undefined {
    const { filter, order, backward, limit } = request;
    const { flags } = filter;
    const down = order.descending !== backward;
    const isByMatchedPrice = order.key === MATCHED_PRICE;
    const parameters = this.bindingsOf(request, from);
    const admits: RowFilter = (row, product, merchant) =>
      (!flags || isOnSale(flags, product, merchant)) && (!rows || rows.has(row));
    // To gather again would cost more than to read on.
    const window = gather ? Math.max(WINDOW, (rows?.size ?? 0) * (isByMatchedPrice ? READ_COST : GATHER_COST)) : WINDOW;
    // Once the window is used up every row is accepted, so that SQLite returns to the loop below.
    this.accepts = (row, product, merchant) => ++effort.rows > window || admits(row, product, merchant);
    this.priceOf = (offers) => matchedPrice(offers, filter, order);

    const sql = down ? this.sql.down : this.sql.up;
    const name = sortKeyOf(filter.kind, order.key);
    const gathered = gather ? { rows: `[${rows?.toArray().join() ?? ''}]`, ...parameters } : undefined;
    let found;
    if (isByMatchedPrice)
      found = gathered ? sql.gatherByPrice.iterate(gathered) : this.walkByPrice(filter, down, parameters);
    else
      found = gathered
        ? sql.gather.iterate({ name, ...gathered })
        : sql.walk.iterate({ name, soldOut: flags?.soldOutProducts.bytes, ...parameters });
    let stop: Position | undefined;
    for (const document of found) {
      const { key, id, row } = document;
      // A position does not tell a product's versions apart, so the stop comes only after the last of them.
      if (stop && (stop[1] !== key || stop[2] !== id)) return stop;
      const position: Position = (effort.last = [score, key, id]);
      if ((effort.rows += READ_COST) > window) stop = position;
      const hit = (!rows || rows.has(row)) && toHit(document, filter, position, order);
      if (hit && hits.push(hit) >= limit) return position;
    }
    return undefined;
  }

  /** Keeps within the filter's bounds, since a matched price does. */
  private walkByPrice(filter: Filter, down: boolean, parameters: Bindings): Iterable<Row> {
    const { beyond, before, direction } = down ? DOWN : UP;
    const { min = 0, max = Number.MAX_SAFE_INTEGER } = filter.price ?? {};
    const key = typeof parameters.key === 'number' ? parameters.key : Infinity;
    const start = (down ? key > max : key < min) ? { key: down ? max + 1 : min, id: '' } : {};
    const walk = this.priceWalks.memo(`
      SELECT o.key, o.id, ${DOCUMENT_COLUMNS} FROM price_orderings o CROSS JOIN documents d ON d.row = o.row
      WHERE o.list = :name AND (o.key, o.id) ${beyond} (:key, :id) AND o.key ${before} :last
        AND iif(o.row % ${CHECKED_EVERY} = 0 OR ${mayBePosition(filter)}, accepts(o.row, o.product_number, o.merchant_number), FALSE)
      ORDER BY o.key ${direction}, o.id ${direction}`);
    const { priceList: name = '', pricedAt = -Infinity } = filter;
    return walk.iterate({ ...parameters, ...start, name, pricedAt, last: down ? min : max });
  }

  private prepare(sql: string) {
    return this.database.prepare<Bindings, Row>(sql);
  }
}

/** The small groups from an index on, as many as may be needed for that many hits. */
function smallGroups(groups: readonly ScoreGroup[], start: number, wanted: number): ScoreGroup[] {
  let end = start;
  for (let group; wanted > 0 && (group = groups[end])?.rows && !group.from && group.rows.size <= SMALL_GROUP; end++)
    wanted -= group.rows.size;
  return groups.slice(start, end);
}

function unlessBudgetIsLow(error: unknown): undefined {
  if (!(error instanceof BudgetLow)) throw error;
}
