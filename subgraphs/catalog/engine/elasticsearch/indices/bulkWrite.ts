import type { estypes } from '@elastic/elasticsearch';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from '../cluster/Cluster.ts';
import { ClusterError } from '../cluster/ClusterError.ts';

/** The server keeps the highest version that it is sent, so a request that arrives late undoes nothing. */
export interface Versioned {
  id: string;
  version: number;
  /** JSON. */
  source: string;
}

/** A new write goes above a version that is in its way, such as one from a faster clock. A copy gives way to it. */
export type OnConflict = 'supersede' | 'yield';

const MAX_DOCUMENTS = 500;
const MAX_CHARACTERS = 2_000_000;
const FIRST_PAUSE_MS = 25;
const MAX_PAUSE_MS = 1000;

type Stored = Versioned & { index: string };

/** Indexes documents through an alias, checking each. Says where each went, and under which version. */
export async function bulkWrite(
  cluster: Cluster,
  alias: string,
  documents: readonly Versioned[],
  onConflict: OnConflict,
): Promise<Stored[]> {
  const stored: Stored[] = [];
  for (let pending of requests(documents)) {
    let progressAt = performance.now();
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, MAX_PAUSE_MS)) {
      const { done, again, refusal } = sortOut(pending, await send(cluster, alias, pending), onConflict);
      stored.push(...done);
      if (!refusal) break;
      if (done.length > 0) progressAt = performance.now();
      else if (performance.now() - progressAt > cluster.timeoutMs) throw refusal;
      pending = again;
      await sleep(pause * (0.5 + Math.random()));
    }
  }
  return stored;
}

function* requests(documents: readonly Versioned[]): Generator<Versioned[]> {
  let request: Versioned[] = [];
  let characters = 0;
  for (const document of documents) {
    characters += document.source.length;
    if (request.push(document) < MAX_DOCUMENTS && characters < MAX_CHARACTERS) continue;
    yield request;
    [request, characters] = [[], 0];
  }
  if (request.length > 0) yield request;
}

/** For each document, the index that took it or why none did. */
async function send(cluster: Cluster, alias: string, documents: readonly Versioned[]) {
  const request: estypes.BulkRequest<string> = {
    index: alias,
    require_alias: true,
    timeout: `${cluster.timeoutMs >> 1}ms`,
    operations: documents.flatMap(({ id, version, source }) => [
      { index: { _id: id, version, version_type: 'external' as const } },
      source,
    ]),
  };
  try {
    const { items } = await cluster.ask((client, options) => client.bulk(request, options));
    return items.map(({ index: item }) => item && { ...item, refusal: refusalOf(item) });
  } catch (error) {
    if (!(error instanceof ClusterError && error.isBusy)) throw error;
    return documents.map(() => ({ _index: alias, error: undefined, refusal: error }));
  }
}

const refusalOf = ({ status, error }: estypes.BulkResponseItem) =>
  status >= 300 ? ClusterError.fromAnswer(status, error) : undefined;

function sortOut(documents: readonly Versioned[], items: Awaited<ReturnType<typeof send>>, onConflict: OnConflict) {
  const done: Stored[] = [];
  const again: Versioned[] = [];
  let last: ClusterError | undefined;
  for (const [at, document] of documents.entries()) {
    const item = items[at];
    if (!item) throw new ClusterError('The answer to a bulk write left out a document.', 502);
    const { refusal } = item;
    if (!refusal || (refusal.status === 409 && onConflict === 'yield')) {
      done.push({ ...document, index: item._index });
      continue;
    }
    // The id comes first in the reason, and could hold these words too.
    const inTheWay = refusal.status === 409 && /^.*current version \[(\d+)\]/s.exec(item.error?.reason ?? '');
    if (inTheWay) again.push({ ...document, version: Number(inTheWay[1]) + 1 });
    else if (refusal.isBusy || refusal.status === 503) again.push(document);
    else throw refusal;
    last = refusal;
  }
  return { done, again, refusal: last };
}
