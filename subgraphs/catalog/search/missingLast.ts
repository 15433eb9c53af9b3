import type { Hit, Position, Scan, ScanRequest } from '../engine/SearchEngine.ts';
import { narrow, type Searcher } from './Partitions.ts';

const HAVING = 1;
const LACKING = 0;

/** Adds the orders that are `missingLast`. It goes outside any merge of scans, since its two sections may run in opposite directions. */
export const withMissingLast = (searcher: Searcher): Searcher => ({
  scan: (request) => (request.order.missingLast ? scanInSections(searcher, request) : searcher.scan(request)),
  tally: (snapshot, filter, wanted) => searcher.tally(snapshot, filter, wanted),
});

/**
 * Scans by a sort key that only the products with the tag of that name have, and then the others, by their prominence.
 * The lowest bit of a position's score says which of the two it is in.
 */
async function scanInSections(searcher: Searcher, request: ScanRequest): Promise<Scan> {
  const { filter, order, backward, from, limit } = request;
  const having = {
    section: HAVING,
    filter: narrow(filter, [order.key], []),
    order: { ranked: false, key: order.key, descending: order.descending },
  };
  const lacking = {
    section: LACKING,
    filter: narrow(filter, [], [order.key]),
    order: { ranked: false, key: 'prominence', descending: false },
  };
  const sections = backward ? [lacking, having] : [having, lacking];
  const first = from ? sections.findIndex(({ section }) => section === (from[0] & 1)) : 0;

  const hits: Hit[] = [];
  let start: Position | undefined = from && [from[0] >> 1, from[1], from[2]];
  for (const { section, ...part } of sections.slice(first)) {
    if (hits.length === limit) return { hits, next: hits.at(-1)?.position };
    const outside = ([score, key, id]: Position): Position => [2 * score + section, key, id];
    const scan = await searcher.scan({ ...request, ...part, from: start, limit: limit - hits.length });
    hits.push(...scan.hits.map((hit) => ({ ...hit, position: outside(hit.position) })));
    if (scan.next) return { hits, next: outside(scan.next) };
    start = undefined;
  }
  return { hits };
}
