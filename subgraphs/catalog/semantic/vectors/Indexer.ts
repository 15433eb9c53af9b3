import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { batches } from '../../../../platform/async/batches.ts';
import { digest } from '../../../../platform/crypto.ts';
import { NewerFormat } from '../../../../platform/errors.ts';
import { RemoteFailure } from '../../../../platform/http/Remote.ts';
import { parseStored } from '../../../../platform/json.ts';
import type { Embedder } from '../../../../platform/models/embedders.ts';
import type { Platform } from '../../../../platform/Platform.ts';
import { fieldBatches, type Space } from '../../../../platform/state/State.ts';
import { DAY, HOUR, MINUTE } from '../../../../platform/time.ts';
import { idBatches } from '../../engine/reads.ts';
import { readRecords } from '../../engine/records.ts';
import type { SearchEngine } from '../../engine/SearchEngine.ts';
import type { Embedded, VectorIndex, VectorSpace } from '../../engine/VectorIndex.ts';
import type { ProductRecord } from '../../model/ProductRecord.ts';
import { truncate } from '../../model/text.ts';

export const VECTOR_STATE = 'catalog.vectors';
const FORMAT = 1;

/** Which model the vectors are of, and how far they have come. */
interface VectorStatus {
  model: string;
  space: VectorSpace;
  /** The vector of a fixed sentence, which shows up another model behind the same name. */
  sample: number[];
  /** Whether every product has been looked at once. */
  isComplete: boolean;
}

export async function readVectorStatus(state: Space): Promise<VectorStatus | undefined> {
  const text = await state.get('standing');
  if (text === null) return undefined;
  const { format, ...status } = parseStored<VectorStatus & { format: number }>(text);
  if (format <= FORMAT) return status;
  throw new NewerFormat('The index of vectors', format, FORMAT);
}

async function writeVectorStatus(state: Space, status: VectorStatus): Promise<void> {
  await state.commit([{ op: 'set', key: 'standing', value: JSON.stringify({ format: FORMAT, ...status }) }]);
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, i) => sum + value * (b[i] ?? 0), 0);

/** The same direction at length 1. Throws `RemoteFailure` for a vector that cannot be compared. */
export function toUnit(vector: readonly number[], dimensions = vector.length): number[] {
  if (vector.length !== dimensions)
    throw new RemoteFailure(`The model gave a vector of ${vector.length} dimensions, and not ${dimensions}.`);
  const length = Math.sqrt(dot(vector, vector));
  if (length === 0 || !Number.isFinite(length)) throw new RemoteFailure('The model gave a vector with no direction.');
  return vector.map((value) => value / length);
}

const SAMPLE_TEXT = 'A warm red wool jacket for long walks in winter.';
/** One model's answers to the same text differ a little from call to call. */
const SAME_MODEL_SIMILARITY = 0.98;
const PRODUCTS_AT_ONCE = 250;
const MAX_TEXT_LENGTH = 400;
/** How servers refuse an input, or too many of them. */
const REFUSALS = [400, 413, 422];

interface Dependencies {
  platform: Platform;
  engine: SearchEngine;
  embedder: Embedder;
  index: () => Promise<VectorIndex>;
}

type Text = Omit<Embedded, 'vector'> & { text: string };

/** What a product's vector is made from. Its price and stock are not in it, so changing them costs nothing. */
function textOf({ name, brand, categories, description }: ProductRecord): string {
  const parts = [name, brand, ...new Set(categories.flatMap((path) => path.slice(-2))), description];
  return truncate(parts.filter(Boolean).join('. ').replace(/\s+/g, ' '), MAX_TEXT_LENGTH);
}

/**
 * Keeps the vectors in step with the products. A write marks its products as stale. A sweep over all of them, after a
 * start and then daily, finds what a crash or a process with another config left unmarked.
 */
export class Indexer {
  private readonly state: Space;
  private sampledAt = -Infinity;

  constructor(private readonly deps: Dependencies) {
    this.state = deps.platform.state.space(VECTOR_STATE);
  }

  async askForSweep(): Promise<void> {
    await this.state.commit([{ op: 'delete', key: 'swept' }]);
  }

  async markStale(ids: readonly string[]): Promise<void> {
    const mark = randomUUID().slice(0, 8);
    await this.state.commit([{ op: 'setFields', key: 'stale', fields: ids.map((id) => [id, mark]) }]);
  }

  async run(signal: AbortSignal): Promise<void> {
    try {
      const status = await this.currentStatus(signal);
      if ((await this.state.get('swept')) !== status.space.id) await this.sweep(status, signal);
      await this.drain(status.space, signal);
    } catch (error) {
      // Perhaps the model has changed, or the vectors were wiped.
      this.sampledAt = -Infinity;
      if (!signal.aborted) await this.state.commit([{ op: 'set', key: 'failing', value: '1', ttlMs: MINUTE }]);
      if (!(error instanceof RemoteFailure)) await this.askForSweep();
      throw error;
    }
  }

  /** Begins a new space where the model is another than before. */
  private async currentStatus(signal: AbortSignal): Promise<VectorStatus> {
    const { embedder, platform } = this.deps;
    const stored = await readVectorStatus(this.state);
    const isSameName = stored?.model === embedder.name;
    if (isSameName && platform.clock() - this.sampledAt < HOUR) return stored;
    const sample = await this.sample(signal);
    this.sampledAt = platform.clock();
    const isAlike = stored?.sample.length === sample.length && dot(stored.sample, sample) >= SAME_MODEL_SIMILARITY;
    if (isSameName && isAlike) return stored;

    // By the name alone where that will do, so that the vectors outlive the state.
    const id = digest(JSON.stringify([embedder.name, sample.length, isSameName && sample]), 16);
    const status = { model: embedder.name, space: { id, dimensions: sample.length }, sample, isComplete: false };
    await this.askForSweep();
    await writeVectorStatus(this.state, status);
    platform.logger.info({ model: embedder.name }, 'products are being embedded with a new model');
    return status;
  }

  private async sample(signal: AbortSignal): Promise<number[]> {
    return toUnit((await this.deps.embedder.embedAll([SAMPLE_TEXT], signal)).flat());
  }

  private async sweep(status: VectorStatus, signal: AbortSignal): Promise<void> {
    const { space } = status;
    const index = await this.deps.index();
    await index.prepare(space);
    const products = idBatches((range) => this.deps.engine.productIds(range), { limit: PRODUCTS_AT_ONCE });
    for await (const ids of products) await this.refresh(space, ids, signal);
    await index.keepOnly(space);
    await writeVectorStatus(this.state, { ...status, isComplete: true });
    await this.state.commit([{ op: 'set', key: 'swept', value: space.id, ttlMs: DAY }]);
  }

  private async drain(space: VectorSpace, signal: AbortSignal): Promise<void> {
    for await (const batch of fieldBatches(this.state, 'stale')) {
      for (const marks of batches(batch, PRODUCTS_AT_ONCE)) {
        await this.refresh(space, [...new Set(marks.map(([id]) => id))], signal);
        // If one was marked anew meanwhile, all stay for the next run, which embeds only that one.
        await this.state.commit(
          [{ op: 'setFields', key: 'stale', fields: marks.map(([id]) => [id, null]) }],
          marks.map(([field, value]) => ({ key: 'stale', field, value })),
        );
      }
    }
  }

  private async refresh(space: VectorSpace, ids: string[], signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const { engine, embedder } = this.deps;
    const index = await this.deps.index();
    const [records, stored] = await Promise.all([readRecords(engine, ids), index.fingerprints(space, ids)]);
    const removed = ids.filter((_, i) => stored[i] !== null && !records[i]?.published);
    const changed = records.flatMap((record, i) => {
      if (!record?.published) return [];
      const text = textOf(record);
      const fingerprint = digest(text, 16);
      return fingerprint === stored[i] ? [] : { id: record.id, text, fingerprint };
    });
    if (removed.length > 0) await index.write(space, [], removed);
    for (const batch of batches(changed, embedder.batchSize)) {
      signal.throwIfAborted();
      const embedded = await this.embed(space, batch, signal);
      if (embedded.length > 0) await index.write(space, embedded, []);
    }
    await setImmediate();
  }

  /** A batch that is refused is halved, so that one text cannot hold up the catalog. */
  private async embed(space: VectorSpace, texts: Text[], signal: AbortSignal): Promise<Embedded[]> {
    try {
      const vectors = await this.deps.embedder.embedAll(
        texts.map(({ text }) => text),
        signal,
      );
      return texts.map(({ id, fingerprint }, i) => ({
        id,
        fingerprint,
        vector: toUnit(vectors[i] ?? [], space.dimensions),
      }));
    } catch (error) {
      if (!(error instanceof RemoteFailure && REFUSALS.includes(error.status ?? 0))) throw error;
    }
    if (texts.length === 1) {
      // This throws where the server refuses every text.
      await this.sample(signal);
      this.deps.platform.logger.warn({ productId: texts[0]?.id }, 'the model refuses to embed a product');
      return [];
    }
    const half = texts.length >> 1;
    return [
      ...(await this.embed(space, texts.slice(0, half), signal)),
      ...(await this.embed(space, texts.slice(half), signal)),
    ];
  }
}
