import { LRUCache } from 'lru-cache';
import { digest } from '../../platform/crypto.ts';
import { parseStored } from '../../platform/json.ts';
import type { Space } from '../../platform/state/State.ts';
import type { CacheHint } from '../../platform/subgraph/cacheHints.ts';
import { DAY } from '../../platform/time.ts';

export const MAX_CACHE_LIFETIME = DAY;
/** The most of the cache that one answer may take. */
const LARGEST_SHARE = 1 / 32;
/** What an answer costs besides its characters. */
const OVERHEAD = 300;
const HALVES = ['answers:0', 'answers:1'] as const;

/** What a subgraph said of one entity, or to one query for root fields. */
export interface StoredAnswer {
  /** JSON, since each reader writes into its own copy. */
  text: string;
  hint: CacheHint;
  fetchedAt: number;
  /** See `PurgeLog`. */
  stamp: string;
  labels: readonly string[];
}

const sizeOf = ({ text, labels }: StoredAnswer, key: string) =>
  labels.reduce((size, label) => size + label.length, OVERHEAD + key.length + text.length);

/**
 * Answers in memory, and in the state for the other instances. The state holds two halves: when one is full, the other is
 * emptied and takes the new answers. That bounds it in two round trips for a whole batch, where a quota takes several for each.
 */
export class AnswerStore {
  readonly memory: LRUCache<string, StoredAnswer>;

  constructor(
    private readonly space: Space,
    private readonly characters: number,
  ) {
    const maxEntrySize = Math.ceil(characters * LARGEST_SHARE);
    this.memory = new LRUCache({ maxSize: characters, maxEntrySize, sizeCalculation: sizeOf });
  }

  /** Copies into memory what the state has under these keys. */
  async load(keys: readonly string[], isGood: (answer: StoredAnswer) => boolean): Promise<void> {
    const fields = keys.map(fieldOf);
    for (const texts of await Promise.all(HALVES.map((half) => this.space.fields(half, fields)))) {
      for (const [index, key] of keys.entries()) {
        const answer = texts[index] && parseStored<StoredAnswer>(texts[index]);
        if (answer && isGood(answer)) this.memory.set(key, answer);
      }
    }
  }

  async share(answers: ReadonlyMap<string, StoredAnswer>): Promise<void> {
    const half = this.characters / 2;
    const fields: [string, string][] = [];
    let size = 0;
    for (const [key, answer] of answers) {
      const text = JSON.stringify(answer);
      if (text.length > this.characters * LARGEST_SHARE || size + text.length + OVERHEAD > half) continue;
      fields.push([fieldOf(key), text]);
      size += text.length + OVERHEAD;
    }
    if (size === 0) return;
    const { value: written } = await this.space.increment('written', size);
    const turn = Math.floor(written / half);
    const key = HALVES[turn % 2 === 0 ? 0 : 1];
    const opensHalf = Math.floor((written - size) / half) < turn;
    await this.space.commit(
      [
        ...(opensHalf ? [{ op: 'delete', key } as const] : []),
        { op: 'setFields', key, fields },
        { op: 'expire', key, ttlMs: MAX_CACHE_LIFETIME },
      ],
      [],
      'volatile',
    );
  }
}

const fieldOf = (key: string) => digest(key, 32);
