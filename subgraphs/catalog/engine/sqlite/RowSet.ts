/** A smaller set is always a list. */
const MIN_BITMAP_ROWS = 256;
/** A set is a bitmap where that has no more than this many words for each row. */
const MAX_WORDS_PER_ROW = 2;
const IS_LIST = -1;
/** Of sets that are combined, for a unit of work. */
export const BYTES_PER_UNIT = 1000;

/** Scratch space for `locate`, since a typed array takes longer to make than a short one takes to fill. */
const places = new Uint32Array(8192);
export const roomFor = (size: number): Uint32Array => (size <= places.length ? places : new Uint32Array(size));

/**
 * An immutable set of rows: a sorted list, or a bitmap where they lie close together. Caches and requests share these
 * freely, which roaring-wasm's bitmaps would not allow, since each must be freed by hand.
 */
export class RowSet {
  static readonly EMPTY = new RowSet(0, IS_LIST, new Uint32Array());

  /** `data` is the list, or else the words of the bitmap from `firstWord` on. */
  private constructor(
    readonly size: number,
    private readonly firstWord: number,
    private readonly data: Uint32Array,
  ) {}

  /** From rows in any order, which may repeat. */
  static of(rows: readonly number[]): RowSet {
    const sorted = new Uint32Array(rows).sort();
    return RowSet.ascending(sorted.filter((row, i) => row !== sorted[i - 1]));
  }

  /** From distinct rows in order. It keeps the array. */
  static ascending(rows: Uint32Array): RowSet {
    if (rows.length === 0) return RowSet.EMPTY;
    const list = new RowSet(rows.length, IS_LIST, rows);
    return suitsBitmap(rows.length, list.endWord - list.startWord) ? RowSet.paint([list]) : list;
  }

  /** Every row of the blocks with these numbers. A block has `2 ** bits` rows, and 32 at least. */
  static ofBlocks(bits: number, numbers: ReadonlySet<number>): RowSet {
    const full = new Uint32Array(1 << (bits - 5)).fill(~0);
    return RowSet.union(Array.from(numbers, (number) => new RowSet(1 << bits, number * full.length, full)));
  }

  static union(all: readonly RowSet[]): RowSet {
    let largest = RowSet.EMPTY;
    for (const set of all) if (set.size > largest.size) largest = set;
    // A word's rows in a brand are mostly among those in the names.
    const sets = all.filter((set) => set !== largest && !set.isListWithin(largest));
    if (sets.length === 0) return largest;
    sets.push(largest);
    const [start, end] = RowSet.spanOf(sets);
    const size = sets.reduce((sum, set) => sum + set.size, 0);
    if (suitsBitmap(size, end - start)) return RowSet.paint(sets);
    const halves = [sets.slice(0, sets.length >> 1), sets.slice(sets.length >> 1)];
    const [left = RowSet.EMPTY, right = RowSet.EMPTY] = halves.map((half) => RowSet.union(half));
    return RowSet.ascending(merged(left.toArray(), right.toArray()));
  }

  static deserialize(bytes: Uint8Array): RowSet {
    const numbers = new Uint32Array(new Uint8Array(bytes).buffer);
    return new RowSet(numbers[0] ?? 0, (numbers[1] ?? 0) | 0, numbers.subarray(2));
  }

  /** A stored format: the size, `firstWord` and the data, in 32 bits each. */
  serialize(): Uint8Array {
    const numbers = new Uint32Array(2 + this.data.length);
    numbers.set([this.size, this.firstWord]);
    numbers.set(this.data, 2);
    return new Uint8Array(numbers.buffer);
  }

  /** What it takes in memory, which is also the measure of what an operation on it costs. */
  get bytes(): number {
    return this.data.byteLength;
  }

  has(row: number): boolean {
    const { data, firstWord, size } = this;
    if (firstWord !== IS_LIST) return hasBit(data, firstWord, row);
    const at = firstFrom(data, row, 0, size);
    return at < size && data[at] === row;
  }

  /** Writes to `found` where in an ascending list the rows stand that it holds, and says how many they are. */
  locate(rows: Uint32Array, found: Uint32Array): number {
    const { data, firstWord, size } = this;
    let count = 0;
    if (firstWord !== IS_LIST) {
      for (let i = 0; i < rows.length; i++) if (hasBit(data, firstWord, rows[i] ?? 0)) found[count++] = i;
      return count;
    }
    for (let i = 0, j = 0; i < rows.length && j < size;) {
      const theirs = rows[i] ?? 0;
      const own = data[j] ?? 0;
      if (theirs < own) i = gallop(rows, own, i + 1, rows.length);
      else if (own < theirs) j = gallop(data, theirs, j + 1, size);
      else found[count++] = i++;
    }
    return count;
  }

  and(other: RowSet): RowSet {
    if (this.size === 0 || other.size === 0) return RowSet.EMPTY;
    if (this.isList && (!other.isList || this.size <= other.size)) return this.keeping(other, true);
    if (other.isList) return other.keeping(this, true);
    const start = Math.max(this.startWord, other.startWord);
    const end = Math.max(Math.min(this.endWord, other.endWord), start);
    if (other.holdsBitmap(this)) return this;
    const words = this.data.slice(start - this.firstWord, end - this.firstWord);
    const { data: theirs, firstWord } = other;
    for (let i = 0; i < words.length; i++) words[i] = (words[i] ?? 0) & (theirs[i + start - firstWord] ?? 0);
    return RowSet.fromWords(start, words);
  }

  without(other: RowSet): RowSet {
    if (this.size === 0 || other.size === 0) return this;
    if (this.isList) return this.keeping(other, false);
    const shared = other.isList ? other.and(this) : other;
    if (shared.size === 0) return this;
    const words = this.data.slice();
    const { data: theirs, firstWord } = shared.isList ? RowSet.paint([shared]) : shared;
    const end = Math.min(this.endWord, firstWord + theirs.length);
    for (let word = Math.max(this.firstWord, firstWord); word < end; word++)
      words[word - this.firstWord] = (words[word - this.firstWord] ?? 0) & ~(theirs[word - firstWord] ?? 0);
    return RowSet.fromWords(this.firstWord, words);
  }

  /** Its rows in the blocks that `keeps` accepts by number. A block has `2 ** bits` rows, and 32 at least. */
  inBlocks(bits: number, keeps: (block: number) => boolean): RowSet {
    if (this.isList) return RowSet.ascending(this.data.filter((row) => keeps(row >>> bits)));
    const [words, shift, { firstWord }] = [this.data.slice(), bits - 5, this];
    for (let block = firstWord >>> shift; block << shift < this.endWord; block++)
      if (!keeps(block)) words.fill(0, Math.max((block << shift) - firstWord, 0), ((block + 1) << shift) - firstWord);
    return RowSet.fromWords(firstWord, words);
  }

  /** Ascending. It must not be changed. */
  toArray(): Uint32Array {
    return this.isList ? this.data : rowsIn(this.data, this.firstWord, this.size);
  }

  /** In order, in parts of about that many rows, so that long work can pause between them. */
  parts(rows: number): RowSet[] {
    if (this.size <= rows) return this.size > 0 ? [this] : [];
    const { data, firstWord, isList } = this;
    const parts: RowSet[] = [];
    for (let from = 0, to = 0; from < data.length; from = to) {
      let size = 0;
      if (isList) size = (to = Math.min(from + rows, data.length)) - from;
      else while (size < rows && to < data.length) size += bitsIn(data[to++] ?? 0);
      if (size > 0) parts.push(new RowSet(size, isList ? IS_LIST : firstWord + from, data.subarray(from, to)));
    }
    return parts;
  }

  private get isList(): boolean {
    return this.firstWord === IS_LIST;
  }

  private get startWord(): number {
    return this.isList ? (this.data[0] ?? 0) >>> 5 : this.firstWord;
  }

  private get endWord(): number {
    return this.isList ? ((this.data[this.size - 1] ?? 0) >>> 5) + 1 : this.firstWord + this.data.length;
  }

  private isListWithin(other: RowSet): boolean {
    const { isList, data } = this;
    for (let i = 0; isList && i < data.length; i++) if (!other.has(data[i] ?? 0)) return false;
    return isList;
  }

  /** Of a bitmap. */
  private holdsBitmap({ data: theirs, firstWord, endWord }: RowSet): boolean {
    const { data } = this;
    const offset = firstWord - this.firstWord;
    if (offset < 0 || endWord > this.endWord) return false;
    for (let i = 0; i < theirs.length; i++) if (((theirs[i] ?? 0) & ~(data[offset + i] ?? 0)) !== 0) return false;
    return true;
  }

  /** Of a list: the rows that the other set holds, or those that it lacks. */
  private keeping(other: RowSet, isHeld: boolean): RowSet {
    const { data, size } = this;
    const found = roomFor(size);
    const count = other.locate(data, found);
    const kept = isHeld ? count : size - count;
    if (kept === 0 || kept === size) return kept === 0 ? RowSet.EMPTY : this;
    const rows = new Uint32Array(kept);
    if (isHeld) for (let i = 0; i < count; i++) rows[i] = data[found[i] ?? 0] ?? 0;
    else
      for (let i = 0, passed = 0; i < size; i++) {
        if (passed < count && found[passed] === i) passed++;
        else rows[i - passed] = data[i] ?? 0;
      }
    return new RowSet(kept, IS_LIST, rows);
  }

  private static spanOf(sets: readonly RowSet[]): [start: number, end: number] {
    return [
      sets.reduce((least, set) => Math.min(least, set.startWord), Infinity),
      sets.reduce((most, set) => Math.max(most, set.endWord), 0),
    ];
  }

  /** Their union as a bitmap, however few they are. */
  private static paint(sets: readonly RowSet[]): RowSet {
    const [start, end] = RowSet.spanOf(sets);
    const words = new Uint32Array(end - start);
    const largest = sets.reduce((a, b) => (b.size > a.size ? b : a));
    const copied = largest.isList ? undefined : largest;
    if (copied) words.set(copied.data, copied.firstWord - start);
    let size = copied?.size ?? 0;
    for (const set of sets) {
      if (set === copied) continue;
      size += set.isList ? addRows(words, start, set.data) : addWords(words, set.firstWord - start, set.data);
    }
    return new RowSet(size, start, words);
  }

  private static fromWords(firstWord: number, words: Uint32Array): RowSet {
    const size = countBits(words);
    if (suitsBitmap(size, words.length)) return new RowSet(size, firstWord, words);
    return size === 0 ? RowSet.EMPTY : new RowSet(size, IS_LIST, rowsIn(words, firstWord, size));
  }
}

const suitsBitmap = (rows: number, words: number) => rows >= MIN_BITMAP_ROWS && words <= rows * MAX_WORDS_PER_ROW;

function hasBit(words: Uint32Array, firstWord: number, row: number): boolean {
  // A read past an array's end is slow.
  const at = (row >>> 5) - firstWord;
  return at >= 0 && at < words.length && ((words[at] ?? 0) & (1 << (row & 31))) !== 0;
}

function bitsIn(word: number): number {
  const pairs = (word | 0) - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Says how many of them were new. */
function addRows(words: Uint32Array, firstWord: number, rows: Uint32Array): number {
  let added = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i] ?? 0;
    const at = (row >>> 5) - firstWord;
    const word = words[at] ?? 0;
    added += (~word >>> (row & 31)) & 1;
    words[at] = word | (1 << (row & 31));
  }
  return added;
}

/** Says how many rows were new. */
function addWords(words: Uint32Array, offset: number, others: Uint32Array): number {
  let added = 0;
  for (let i = 0; i < others.length; i++) {
    const word = words[offset + i] ?? 0;
    const fresh = (others[i] ?? 0) & ~word;
    if (fresh === 0) continue;
    added += bitsIn(fresh);
    words[offset + i] = word | fresh;
  }
  return added;
}

function countBits(words: Uint32Array): number {
  let count = 0;
  for (let i = 0; i < words.length; i++) count += bitsIn(words[i] ?? 0);
  return count;
}

function rowsIn(words: Uint32Array, firstWord: number, size: number): Uint32Array {
  const rows = new Uint32Array(size);
  for (let i = 0, count = 0; i < words.length; i++) {
    const last = (firstWord + i) * 32 + 31;
    for (let word = (words[i] ?? 0) | 0; word !== 0; word &= word - 1) rows[count++] = last - Math.clz32(word & -word);
  }
  return rows;
}

function merged(left: Uint32Array, right: Uint32Array): Uint32Array {
  const rows = new Uint32Array(left.length + right.length);
  let [i, j, size] = [0, 0, 0];
  while (i < left.length || j < right.length) {
    const a = i < left.length ? (left[i] ?? 0) : Infinity;
    const b = j < right.length ? (right[j] ?? 0) : Infinity;
    rows[size++] = a < b ? a : b;
    if (a <= b) i++;
    if (b <= a) j++;
  }
  return size < rows.length ? rows.slice(0, size) : rows;
}

/** The index of the first row that is not below `row`. */
function firstFrom(rows: Uint32Array, row: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((rows[middle] ?? 0) < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As `firstFrom`, and quicker where the row is near. */
function gallop(rows: Uint32Array, row: number, from: number, size: number): number {
  let step = 1;
  while (from + step <= size && (rows[from + step - 1] ?? 0) < row) {
    from += step;
    step *= 2;
  }
  return firstFrom(rows, row, from, Math.min(from + step - 1, size));
}
