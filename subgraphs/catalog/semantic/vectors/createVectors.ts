import { Cached } from '../../../../platform/async/caching.ts';
import { createEmbedder } from '../../../../platform/models/embedders.ts';
import type { Platform } from '../../../../platform/Platform.ts';
import { SECOND } from '../../../../platform/time.ts';
import type { SearchEngine } from '../../engine/SearchEngine.ts';
import type { VectorIndex } from '../../engine/VectorIndex.ts';
import type { Pager } from '../../search/Pager.ts';
import { Indexer, readVectorStatus, VECTOR_STATE } from './Indexer.ts';
import { RankedLists } from './RankedLists.ts';
import { Ranker } from './Ranker.ts';

const JOB = 'catalog.embed';
const INTERVAL = 2 * SECOND;

export interface Vectors {
  ranker: Ranker;
  lists: RankedLists;
  /** Call it with the products that were written or removed. */
  onWritten: (ids: string[]) => Promise<void>;
  start(): Promise<void>;
  close(): Promise<void>;
}

/** The catalog's side of hybrid search. Without an embedding model it stores nothing and runs no job. */
export function createVectors(platform: Platform, engine: SearchEngine, pager: Pager): Vectors {
  const { config, env, jobs, state, clock } = platform;
  const embedder = createEmbedder(config, env);
  let opened: VectorIndex | undefined;
  const opening = new Cached(async () => (opened = await engine.openVectors()), Infinity, clock);
  const index = () => opening.get();
  const lists = new RankedLists(state, clock);
  const indexer = embedder && new Indexer({ platform, engine, embedder, index });
  jobs.handle(JOB, async (_, signal) => indexer?.run(signal));

  return {
    ranker: new Ranker({ platform, pager, embedder, index, lists }),
    lists,
    onWritten: async (ids) => indexer?.markStale(ids),

    async start() {
      if (!indexer) return;
      // A format that is too new stops the start.
      await Promise.all([index(), readVectorStatus(state.space(VECTOR_STATE))]);
      await indexer.askForSweep();
      await jobs.repeat(JOB, INTERVAL);
    },

    async close() {
      await Promise.all([embedder?.close(), opened?.close()]);
    },
  };
}
