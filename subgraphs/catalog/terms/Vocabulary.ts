import DataLoader from 'dataloader';
import type { LRUCache } from 'lru-cache';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import type { Scope, SearchEngine } from '../engine/SearchEngine.ts';
import { LANGUAGE_CODES } from '../model/languages.ts';
import { MARKS } from '../model/marks.ts';
import { fits, isSpellable, type WordPattern } from '../model/spelling.ts';
import { type Condition, keyOf, lookupsIn } from '../model/Term.ts';

/** For one question, beside what the engine charges for the rows that it reads. */
const WORK = { count: 10, words: 100 };
/** A search server takes about 1,000 clauses in a request. */
const LOOKUPS_AT_ONCE = 200;

export type Answers = LRUCache<string, number | string[] | Uint32Array>;

/** What the documents of one channel say in one snapshot, whether or not they are available. Throws `SnapshotGone`. */
export class Vocabulary {
  private readonly prefix;
  private readonly counts = new DataLoader<Condition, number>((conditions) => this.countAll(conditions), {
    cache: false,
  });

  /** Counts are summed over `scopes`. A snapshot never changes, so all requests share the `answers`. */
  constructor(
    private readonly engine: SearchEngine,
    private readonly snapshot: string,
    private readonly scopes: readonly Scope[],
    private readonly budget: WorkBudget,
    private readonly answers: Answers,
    scopeName: string,
  ) {
    this.prefix = `${snapshot} ${scopeName} `;
  }

  /** How many documents meet a condition. Those that are asked together go to the engine together. */
  async count(condition: Condition): Promise<number> {
    const key = this.prefix + keyOf(condition);
    const known = this.answers.get(key);
    if (typeof known === 'number') return known;
    const count = await this.counts.load(condition);
    this.answers.set(key, count);
    return count;
  }

  /** How many documents have a text in each of `LANGUAGE_CODES`. */
  async languageSizes(): Promise<Uint32Array> {
    const key = `${this.prefix}languages`;
    const known = this.answers.get(key);
    if (known instanceof Uint32Array) return known;
    const marks = LANGUAGE_CODES.map((code): Condition => ({ fields: ['marks'], tokens: [MARKS.language(code)] }));
    const sizes = new Uint32Array(await this.countAll(marks));
    this.answers.set(key, sizes);
    return sizes;
  }

  /** How many documents have the word as it is spelled, in their name, brand or labels. */
  uses(word: string): Promise<number> {
    return this.count({ fields: ['words'], tokens: [word] });
  }

  /** The shortest first. They are those of every channel, so nothing may be done with one that has no `uses`. */
  async candidates(pattern: WordPattern): Promise<string[]> {
    const key = `${this.snapshot} ${JSON.stringify(pattern)}`;
    const known = this.answers.get(key);
    if (Array.isArray(known)) return known;
    await this.budget.pace(WORK.words);
    const words = (await this.engine.words(this.snapshot, pattern, this.budget))
      .filter((word) => isSpellable(word) && fits(word, pattern))
      .sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
    this.answers.set(key, words);
    return words;
  }

  private async countAll(conditions: readonly Condition[]): Promise<number[]> {
    await this.budget.pace(conditions.length * WORK.count);
    const counts: number[] = [];
    for (const batch of inBatches(conditions)) {
      const start = counts.length;
      for (const scope of this.scopes) {
        const found = await this.engine.count(this.snapshot, scope, batch, this.budget);
        found.forEach((count, i) => (counts[start + i] = (counts[start + i] ?? 0) + count));
      }
    }
    return counts;
  }
}

function inBatches(conditions: readonly Condition[]): Condition[][] {
  const batches: Condition[][] = [];
  let room = 0;
  for (const condition of conditions) {
    const size = lookupsIn(condition).length;
    if ((room -= size) < 0 || batches.length === 0) {
      batches.push([]);
      room = LOOKUPS_AT_ONCE - size;
    }
    batches.at(-1)?.push(condition);
  }
  return batches;
}
