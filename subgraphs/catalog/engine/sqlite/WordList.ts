import type { Database } from '../../../../platform/sqlite.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { COMPOUND, type WordPattern } from '../../model/spelling.ts';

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

/**
 * Every word that a spelling may be corrected to. FTS5 can list its tokens only by reading all its postings, so they have a
 * table of their own. None is ever removed: a language has only so many.
 */
export class WordList {
  private readonly after;
  /** By length. */
  private readonly shelves: { words: string[]; letters: number[] }[] = [];
  private lastRead = 0;
  /** It holds all the words of this version. */
  private version = -1;

  constructor(database: Database) {
    this.after = database
      .prepare<[number], [number, string]>(`SELECT id, word FROM words WHERE id > ? ORDER BY id LIMIT ${SLICE}`)
      .raw();
  }

  /** All that fit the pattern, and some others. */
  async find(version: number, pattern: WordPattern, budget: WorkBudget): Promise<string[]> {
    while (this.version < version) if ((await budget.timed(() => this.readNew())) < SLICE) this.version = version;
    const text = 'near' in pattern ? pattern.near : pattern.compoundOf;
    const own = lettersOf(text);
    const edits = 'near' in pattern ? pattern.edits : 0;
    const shelves =
      edits > 0
        ? this.shelves.slice(text.length - edits, text.length + edits + 1)
        : this.shelves.slice(text.length + COMPOUND.modifier);
    const found: string[] = [];
    let examined = 0;
    shelves.forEach(({ words, letters }) => {
      examined += letters.length;
      for (let i = 0; i < letters.length; i++) {
        const theirs = letters[i] ?? 0;
        // An edit takes away one letter at most, and brings one at most.
        if (!hasAtMost(own & ~theirs, edits)) continue;
        const word = words[i] ?? '';
        if (edits > 0 ? hasAtMost(theirs & ~own, edits) : word.includes(text)) found.push(word);
      }
    });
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
