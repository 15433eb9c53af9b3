import { HttpError } from '../../platform/errors.ts';

const RETRY = { 'retry-after': 5 };

interface Options {
  /** Such as "subscription". */
  noun: string;
  code: string;
  total: number;
  perClient: number;
}

interface Open {
  client: string;
  cut: () => void;
}

/** Counts what clients hold open on this instance. When it is full, the client that holds the most makes room. */
export class ConnectionLimit {
  private readonly open = new Set<Open>();
  private readonly byClient = new Map<string, Set<Open>>();
  private closed = false;

  constructor(private readonly options: Options) {}

  get size(): number {
    return this.open.size;
  }

  /** `cut` ends it so that its client connects again. Gives a function to call once it has ended. Throws `HttpError`. */
  add(client: string, cut: () => void): () => void {
    const { noun, code, total, perClient } = this.options;
    const own = this.byClient.get(client) ?? new Set();
    if (this.closed) throw new HttpError(503, 'SERVICE_UNAVAILABLE', 'The server is stopping.', RETRY);
    if (own.size >= perClient)
      throw new HttpError(429, code, `A client may have ${perClient} ${noun}s open at most.`, RETRY);
    if (this.open.size >= total && !this.evictFromLargerThan(own.size + 1))
      throw new HttpError(503, code, `The server has no room for another ${noun}.`, RETRY);
    const one = { client, cut };
    this.open.add(one);
    this.byClient.set(client, own.add(one));
    return () => this.remove(one);
  }

  /** Cuts them all, and takes no more. */
  close(): void {
    this.closed = true;
    for (const { cut } of this.open) cut();
  }

  private remove(one: Open): void {
    if (!this.open.delete(one)) return;
    const own = this.byClient.get(one.client);
    own?.delete(one);
    if (own?.size === 0) this.byClient.delete(one.client);
  }

  /** Cuts the oldest of the client that holds the most, if that is more than `count`. */
  private evictFromLargerThan(count: number): boolean {
    const largest = [...this.byClient.values()].reduce((a, b) => (b.size > a.size ? b : a), new Set());
    const [oldest] = largest;
    if (!oldest || largest.size <= count) return false;
    this.remove(oldest);
    oldest.cut();
    return true;
  }
}
