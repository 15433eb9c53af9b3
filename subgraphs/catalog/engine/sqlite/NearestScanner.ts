import { LRUCache } from 'lru-cache';
import TinyQueue from 'tinyqueue';
import type { Database } from '../../../../platform/sqlite.ts';
import { metersBetween, type Point } from '../../model/SearchDocument.ts';
import { compareBytes, concernsVariants, filterKeyOf, originOf } from '../matching.ts';
import type { Hit, Position, Scan, ScanRequest } from '../SearchEngine.ts';
import type { RowSet } from './RowSet.ts';
import type { Matches } from './Matches.ts';
import { boundsOf, type Box, boxAround, type PlaceTrees, split, vectorOf } from './PlaceTrees.ts';
import { DOCUMENT_COLUMNS, type DocumentRow, parsePlace, toHit, type VersionScan } from './hits.ts';

/** How many of the documents already returned are kept, so that a scan can go back to them. */
const MAX_TAKEN = 10_000;
/** About what an entry takes, apart from a document's texts. */
const ENTRY_BYTES = 200;

/** `rank` is a distance, negated in a backward scan. Of a box or a row it is the least that its documents can have. */
type Entry = Reached | ({ rank: number } & ({ box: Box } | { row: number }));

interface Reached {
  rank: number;
  document: DocumentRow;
}

interface Mark {
  rank: number;
  id: string;
}

const markOf = ({ rank, document: { id } }: Reached): Mark => ({ rank, id });

/** What a scan by distance has still to look at, of all that may lie past its start and within its radius. */
class Frontier {
  private readonly queue;
  private readonly sign;
  private readonly centre;
  private readonly radius;
  private start: Mark;
  /** Every document from the start to the last that was given out. */
  private taken: Reached[] = [];

  constructor(
    { filter, order, backward, from }: ScanRequest,
    private readonly origin: Point,
  ) {
    const sign = (this.sign = order.descending === backward ? 1 : -1);
    this.centre = vectorOf(origin);
    this.radius = filter.near?.radius ?? Infinity;
    this.start = from ? this.markAt(from) : { rank: -Infinity, id: '' };
    // A document comes out only once nothing is left that may hold one as near.
    const tie = (a: Entry, b: Entry) =>
      'document' in a && 'document' in b
        ? sign * compareBytes(a.document.id, b.document.id)
        : Number('document' in a) - Number('document' in b);
    this.queue = new TinyQueue<Entry>([], (a, b) => a.rank - b.rank || tie(a, b));
  }

  get bytes(): number {
    const textOf = (entry: Entry) =>
      'document' in entry ? entry.document.id.length + (entry.document.offers?.length ?? 0) : 0;
    return [...this.queue.data, ...this.taken].reduce((sum, entry) => sum + ENTRY_BYTES + textOf(entry), ENTRY_BYTES);
  }

  take(): Entry | undefined {
    const entry = this.queue.pop();
    if (entry && 'document' in entry && this.taken.push(entry) > MAX_TAKEN)
      [this.start, this.taken] = [markOf(entry), []];
    return entry;
  }

  /** Goes back to a position that it has passed. False where that is no longer among the documents kept. */
  returnTo(position: Position): boolean {
    const mark = this.markAt(position);
    const last = this.taken.at(-1);
    if (this.compare(mark, this.start) < 0 || this.compare(mark, last ? markOf(last) : this.start) > 0) return false;
    for (const entry of this.taken) if (this.compare(markOf(entry), mark) > 0) this.queue.push(entry);
    [this.start, this.taken] = [mark, []];
    return true;
  }

  addBox(box: Box): void {
    const rank = this.rankOf(box);
    if (rank !== undefined) this.queue.push({ rank, box });
  }

  addRow(row: number, at?: Box): void {
    const rank = at ? this.rankOf(at) : -Number.MAX_VALUE;
    if (rank !== undefined) this.queue.push({ rank, row });
  }

  addDocument(document: DocumentRow): void {
    const place = parsePlace(document.place);
    if (!place) return;
    const entry = { rank: this.sign * metersBetween(this.origin, place), document };
    if (this.compare(markOf(entry), this.start) > 0) this.queue.push(entry);
  }

  private markAt([, distance, id]: Position): Mark {
    return { rank: this.sign * Number(distance), id };
  }

  private compare(a: Mark, b: Mark): number {
    return a.rank - b.rank || this.sign * compareBytes(a.id, b.id);
  }

  private rankOf(box: Box): number | undefined {
    const { nearest, furthest } = boundsOf(box, this.centre);
    const [first, last] = this.sign > 0 ? [nearest, furthest] : [-furthest, -nearest];
    return nearest <= this.radius && last >= this.start.rank ? first : undefined;
  }
}

/** A box with more documents is split, unless it is only metres wide. */
const BOX_CAPACITY = 48;
const SMALLEST_SPLIT = 6;
/** So few candidates are quicker to read than to find in the tree. */
const FEW = 500;
/** Documents looked at between two turns of the event loop. */
const SLICE = 1000;
const WORK_PER_DOCUMENT = 4;
const CACHE_BYTES = 16 * 2 ** 20;

/**
 * Walks the documents by their distance from a point, best first: it opens only the boxes that may hold the next one.
 * Starting from a cursor means opening every box at the cursor's distance, so a walk's frontier is kept for its next page.
 */
export class NearestScanner {
  private readonly document;
  private readonly frontiers = new LRUCache<string, Frontier>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (frontier, key) => frontier.bytes + 2 * key.length,
  });

  constructor(
    database: Database,
    private readonly matches: Matches,
    private readonly trees: PlaceTrees,
  ) {
    this.document = database.prepare<{ row: number; kind: string; version: number; withOffers: number }, DocumentRow>(
      `SELECT d.id, ${DOCUMENT_COLUMNS} FROM documents d WHERE d.row = :row AND d.kind = :kind`,
    );
  }

  async scan(request: VersionScan): Promise<Scan> {
    const { version, filter, order, backward, from, budget } = request;
    const candidates = await this.matches.find(version, { ...filter, near: undefined }, budget);
    const key = [version, filterKeyOf(filter), order.descending === backward].join();
    const kept = this.frontiers.get(key);
    // It serves one scan at a time.
    this.frontiers.delete(key);
    const frontier = from && kept?.returnTo(from) ? kept : frontierOf(request, candidates);
    const scan = await this.walk(request, frontier, candidates);
    // A first page is cheap, and most have no second.
    if (from && scan.next) this.frontiers.set(key, frontier);
    return scan;
  }

  private async walk(request: VersionScan, frontier: Frontier, candidates: RowSet | undefined): Promise<Scan> {
    const { version, filter, limit, deadline, budget } = request;
    const { kind = 'product' } = filter;
    const reading = { kind, version, withOffers: Number(concernsVariants(filter)) };
    const hits: Hit[] = [];
    let next: Position | undefined;
    for (let entry, work = 0; (entry = frontier.take()); work++) {
      if ('box' in entry) {
        work += this.open(entry.box, request, frontier, (row) => candidates?.has(row) ?? true);
      } else if ('row' in entry) {
        const document = this.document.get({ row: entry.row, ...reading });
        if (document?.visible) frontier.addDocument(document);
      } else {
        next = [0, Math.abs(entry.rank), entry.document.id];
        const hit = toHit(entry.document, filter, next);
        if (hit && hits.push(hit) >= limit) return { hits, next };
      }
      if (work < SLICE) continue;
      await budget.afterStep(work * WORK_PER_DOCUMENT);
      if (next && (budget.isLow || performance.now() > deadline)) return { hits, next };
      work = 0;
    }
    return { hits };
  }

  /** Says how many rows it read. */
  private open(box: Box, { filter }: ScanRequest, frontier: Frontier, isCandidate: (row: number) => boolean): number {
    const canSplit = box.high[0] - box.low[0] >= SMALLEST_SPLIT;
    const located = this.trees.within(filter.kind ?? 'product', box, canSplit ? BOX_CAPACITY + 1 : undefined);
    if (canSplit && located.length > BOX_CAPACITY) for (const part of split(box)) frontier.addBox(part);
    else for (const [row, ...at] of located) if (isCandidate(row)) frontier.addRow(row, { low: at, high: at });
    return located.length;
  }
}

function frontierOf(request: ScanRequest, candidates: RowSet | undefined): Frontier {
  const origin = originOf(request.filter);
  if (!origin) throw new Error('An order by distance needs a point to measure from.');
  const frontier = new Frontier(request, origin);
  if (candidates && candidates.size <= FEW) for (const row of candidates.toArray()) frontier.addRow(row);
  else frontier.addBox(boxAround(origin, request.filter.near?.radius));
  return frontier;
}
