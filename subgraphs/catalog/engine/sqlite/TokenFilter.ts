import { COLUMNS } from './postings.ts';

/** In words of 32 bits. A document brings about eight tokens that no other has. */
const SIZE = { perDocument: 2, most: 2 ** 20 };
const EVERY_COLUMN = 2 ** COLUMNS.length - 1;
/** FTS5 stores these as they are given. */
const VERBATIM = /^[a-z\d\u0080-\ud7ff]{1,1000}$/;

/**
 * A Bloom filter of the tokens in each of `COLUMNS`. Most look-ups of a search are guesses, such as two words joined, and
 * FTS5 takes as long to find nothing as to find a rare word. Its hashes are a stored format.
 */
export class TokenFilter {
  private constructor(private readonly words: Uint32Array) {}

  static forDocuments(count: number): TokenFilter {
    return new TokenFilter(new Uint32Array(Math.min(1 + count * SIZE.perDocument, SIZE.most)));
  }

  static deserialize(bytes: Uint8Array): TokenFilter {
    return new TokenFilter(new Uint32Array(new Uint8Array(bytes).buffer));
  }

  serialize(): Uint8Array {
    return new Uint8Array(this.words.buffer);
  }

  add(token: string, column: number): void {
    const hash = hashOf(token);
    const at = hash % this.words.length;
    this.words[at] = (this.words[at] ?? 0) | bitsOf(hash, column);
  }

  /** A bit for each column that may hold the token. */
  columnsOf(token: string): number {
    if (!VERBATIM.test(token)) return EVERY_COLUMN;
    const hash = hashOf(token);
    const word = this.words[hash % this.words.length] ?? 0;
    let columns = 0;
    for (let column = 0; column < COLUMNS.length; column++)
      if ((bitsOf(hash, column) & ~word) === 0) columns |= 1 << column;
    return columns;
  }
}

/** FNV-1a, cut to 30 bits so that V8 keeps it an integer. */
function hashOf(token: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < token.length; i++) hash = Math.imul(hash ^ token.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 2;
}

/** Three bits of one word, so that a look-up reads memory once for all columns. */
function bitsOf(hash: number, column: number): number {
  const mixed = Math.imul(hash ^ Math.imul(column + 1, 0x85ebca6b), 0x9e3779b1);
  return (1 << (mixed >>> 27)) | (1 << ((mixed >>> 22) & 31)) | (1 << ((mixed >>> 17) & 31));
}
