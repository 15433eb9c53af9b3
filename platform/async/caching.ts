import { type Clock, isWithin } from '../time.ts';

/** One value, loaded on first use and again when it is too old or was dropped. A failed load is not kept. */
export class Cached<T> {
  private current?: { value: Promise<T>; loadedAt: number };

  constructor(
    private readonly load: () => Promise<T>,
    private readonly ttlMs: number,
    private readonly clock: Clock,
  ) {}

  get(): Promise<T> {
    if (this.current && isWithin(this.current.loadedAt, this.ttlMs, this.clock())) return this.current.value;
    const current = (this.current = { value: this.load(), loadedAt: this.clock() });
    current.value.catch(() => {
      if (this.current === current) this.drop();
    });
    return current.value;
  }

  drop(): void {
    this.current = undefined;
  }
}

/** One value, loaded on first use and then kept. A failed load is tried again at the next. */
export class Lazy<T> {
  /** Missing until it has been loaded. */
  value?: T;
  private loading?: Promise<T>;

  constructor(private readonly load: () => Promise<T>) {}

  get(): Promise<T> {
    return (this.loading ??= this.load().then(
      (value) => (this.value = value),
      (error: unknown) => {
        this.loading = undefined;
        throw error;
      },
    ));
  }
}

/**
 * Makes callers share runs of `work`, one at a time. Each gets a run that began after it called, so that it never
 * misses a write that it has already heard of.
 */
export function coalesce<T>(work: () => Promise<T>): () => Promise<T> {
  let running: Promise<unknown> = Promise.resolve();
  let next: Promise<T> | undefined;
  return () =>
    (next ??= running.then(() => {
      next = undefined;
      const run = work();
      running = run.catch(() => undefined);
      return run;
    }));
}

const MAX_MEMOIZED_LENGTH = 200;

/**
 * Remembers a pure function's answers for short texts, and forgets them all once it has that many. An import calls such
 * functions millions of times, and an LRU cache's bookkeeping would cost more than the function.
 */
export function memoize<Answer extends object | string>(
  max: number,
  work: (text: string) => Answer,
): (text: string) => Answer {
  const known = new Map<string, Answer>();
  return (text) => {
    let answer = known.get(text);
    if (answer !== undefined) return answer;
    if (text.length > MAX_MEMOIZED_LENGTH) return work(text);
    if (known.size >= max) known.clear();
    // A copy, since a slice of a long text would keep all of that text alive.
    const own = Buffer.from(text, 'utf16le').toString('utf16le');
    known.set(own, (answer = work(own)));
    return answer;
  };
}

/** Options for an `LRUCache` of many entries. With `max`, it would allocate room for all of them at once. */
export const growingTo = (entries: number) => ({ maxSize: entries, sizeCalculation: () => 1 });
