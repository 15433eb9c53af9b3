import { giveWay } from './giveWay.ts';

/** Splits a list into runs of at most `size`. */
export function* batches<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** As `map`, with other requests served in between. */
export async function mapInTurns<T, U>(items: Iterable<T>, work: (item: T, index: number) => U): Promise<U[]> {
  const results: U[] = [];
  for (const item of items) {
    results.push(work(item, results.length));
    const pause = giveWay();
    if (pause) await pause;
  }
  return results;
}

/** Gathers a stream into runs of at most `size`. */
export async function* streamBatches<T>(items: AsyncIterable<T>, size: number): AsyncGenerator<T[]> {
  let batch: T[] = [];
  for await (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Reads a stream to its end, for what that throws. */
export async function drain(items: AsyncIterator<unknown>): Promise<void> {
  while (!(await items.next()).done);
}
