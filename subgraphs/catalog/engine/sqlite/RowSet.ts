/** Row numbers in ascending order. It only grows, at its end. */
export class RowSet {
  /** `rows` are ascending and distinct. */
  constructor(
    private rows: Uint32Array = new Uint32Array(),
    public size = rows.length,
  ) {}

  /** From rows in any order, which may repeat. */
  static of(rows: ArrayLike<number>): RowSet {
    const sorted = Uint32Array.from(rows).sort();
    return new RowSet(sorted.filter((row, i) => row !== sorted[i - 1]));
  }

  get bytes(): number {
    return this.rows.byteLength;
  }

  /** Takes rows that are above all that it holds. */
  append(rows: readonly number[]): void {
    if (this.size + rows.length > this.rows.length) {
      const larger = new Uint32Array(Math.max(this.size + rows.length, Math.ceil(this.size * 1.25)));
      larger.set(this.rows);
      this.rows = larger;
    }
    this.rows.set(rows, this.size);
    this.size += rows.length;
  }

  has(row: number): boolean {
    const at = firstFrom(this.rows, row, 0, this.size);
    return at < this.size && this.rows[at] === row;
  }

  /** Calls `visit` with the index in this set of each row that the other holds too. */
  forEachShared(other: RowSet, visit: (index: number) => void): void {
    const { rows: own, size } = this;
    const { rows: theirs, size: theirSize } = other;
    for (let i = 0, j = 0; i < size && j < theirSize;) {
      const [a, b] = [own[i] ?? 0, theirs[j] ?? 0];
      if (a < b) i = gallop(own, b, i + 1, size);
      else if (b < a) j = gallop(theirs, a, j + 1, theirSize);
      else {
        visit(i++);
        j++;
      }
    }
  }

  and(other: RowSet): RowSet {
    const both = new Uint32Array(Math.min(this.size, other.size));
    let size = 0;
    this.forEachShared(other, (index) => (both[size++] = this.rows[index] ?? 0));
    return new RowSet(both, size);
  }

  without(other: RowSet): RowSet {
    const kept = new Uint32Array(this.size);
    let [from, size] = [0, 0];
    const keepUpTo = (index: number) => {
      kept.set(this.rows.subarray(from, index), size);
      size += index - from;
      from = index + 1;
    };
    this.forEachShared(other, keepUpTo);
    keepUpTo(this.size);
    return new RowSet(kept, size);
  }

  or(other: RowSet): RowSet {
    if (this.size === 0 || other.size === 0) return new RowSet(this.size === 0 ? other.view() : this.view());
    const [own, theirs] = [this.view(), other.view()];
    const either = new Uint32Array(own.length + theirs.length);
    let [i, j, size] = [0, 0, 0];
    while (i < own.length && j < theirs.length) {
      const [a, b] = [own[i] ?? 0, theirs[j] ?? 0];
      either[size++] = a < b ? a : b;
      if (a <= b) i++;
      if (b <= a) j++;
    }
    const rest = i < own.length ? own.subarray(i) : theirs.subarray(j);
    either.set(rest, size);
    return new RowSet(either, size + rest.length);
  }

  /** The rows that it holds now. Later ones do not show up in it. */
  view(): Uint32Array {
    return this.rows.subarray(0, this.size);
  }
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
