import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { COMPOUND, editsAllowed, type WordPattern } from '../../model/spelling.ts';

/** Words read between two turns of the event loop. */
const SLICE = 2000;
const WORDS_PER_UNIT = 300;

/** A bit for each letter that a word has. Letters may share one. */
function lettersOf(word: string): number {
  let bits = 0;
  for (let i = 0; i < word.length; i++) bits |= 1 << (word.charCodeAt(i) % 30);
  return bits;
}

/** Whether no more than `most` bits are set. */
function hasAtMost(bits: number, most: number): boolean {
  for (let i = 0; i < most; i++) bits &= bits - 1;
  return bits === 0;
}

/** The words of one length. */
interface Shelf {
  words: string[];
  letters: number[];
}

/** An edit takes away one letter at most, and brings one at most. */
function near({ words, letters }: Shelf, pattern: { near: string; edits: number }): string[] {
  const own = lettersOf(pattern.near);
  const found: string[] = [];
  for (let i = 0; i < letters.length; i++) {
    const theirs = letters[i] ?? 0;
    if (!hasAtMost(own & ~theirs, pattern.edits) || !hasAtMost(theirs & ~own, pattern.edits)) continue;
    const word = words[i] ?? '';
    const edits = editsAllowed(word, pattern);
    const isOfLength = Math.abs(word.length - pattern.near.length) <= edits;
    if (isOfLength && hasAtMost(own & ~theirs, edits) && hasAtMost(theirs & ~own, edits)) found.push(word);
  }
  return found;
}

function holding({ words, letters }: Shelf, part: string): string[] {
  const own = lettersOf(part);
  const found: string[] = [];
  for (let i = 0; i < letters.length; i++) {
    const word = (own & ~(letters[i] ?? 0)) === 0 ? words[i] : undefined;
    if (word?.includes(part)) found.push(word);
  }
  return found;
}

/**
 * Every word that a spelling may be corrected to. FTS5 can list its tokens only by reading all its postings, so they have a
 * table of their own. None is ever removed: a language has only so many.
 */
export class WordList {
  private readonly after;
  /** By length. */
  private readonly shelves: Shelf[] = [];
  private lastRead = 0;
  /** It holds all the words of this version. */
  private version = -1;

  constructor(database: Database) {
    this.after = database
      .prepare<[number], [number, string]>(`SELECT id, word FROM words WHERE id > ? ORDER BY id LIMIT ${SLICE}`)
      .raw();
  }

  async catchUp(version: number, budget: WorkBudget): Promise<void> {
    while (this.version < version) if ((await budget.timed(() => this.readNew())) < SLICE) this.version = version;
  }

  /** All that fit the pattern, and some others. */
  async find(version: number, pattern: WordPattern, budget: WorkBudget): Promise<string[]> {
    if (this.version < version) await this.catchUp(version, budget);
    const shelves =
      'near' in pattern
        ? this.shelves.slice(Math.max(pattern.near.length - pattern.edits, 0), pattern.near.length + pattern.edits + 1)
        : this.shelves.slice(pattern.compoundOf.length + COMPOUND.modifier);
    const found = shelves.flatMap((shelf) =>
      'near' in pattern ? near(shelf, pattern) : holding(shelf, pattern.compoundOf),
    );
    const examined = shelves.reduce((sum, { words }) => sum + words.length, 0);
    await budget.afterStep(Math.ceil(examined / WORDS_PER_UNIT) + found.length);
    return found;
  }

  private readNew(): number {
    const rows = this.after.all(this.lastRead);
    for (const [id, word] of rows) {
      const shelf = (this.shelves[word.length] ??= { words: [], letters: [] });
      shelf.words.push(word);
      shelf.letters.push(lettersOf(word));
      this.lastRead = id;
    }
    return rows.length;
  }
}
