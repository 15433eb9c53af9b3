import { randomUUID } from 'node:crypto';
import { coalesce } from '../../platform/async/caching.ts';
import { parseStored } from '../../platform/json.ts';
import type { Space, Write } from '../../platform/state/State.ts';

/** Past this, the next purge starts a new log, which drops every answer. */
const MAX_PURGE_LOG_CHARACTERS = 4_000_000;
const PAGE = 500;
const KEY = 'purges';

type Purge = [id: string, labels: readonly string[]];

/**
 * Every instance's purges, in order. A purge deletes nothing. An answer is stamped, before it is fetched, with the id of the
 * newest purge, and holds until a later one names one of its labels. So a fetch that was in flight cannot undo a purge.
 */
export class PurgeLog {
  /** When this instance last learnt of a purge, in `performance.now()` time. */
  changedAt = 0;
  private newest?: { id: string; text: string };
  private characters = 0;
  /** Positions in the log: of each purge by its id, and of the last that named each label. */
  private readonly positions = new Map<string, number>();
  private readonly purgedAt = new Map<string, number>();

  constructor(private readonly space: Space) {}

  /** Reads all that was purged before this call, and gives the stamp for a fetch that starts now. */
  readonly catchUp = coalesce(async (): Promise<string> => {
    for (;;) {
      const { newest } = this;
      const texts = await this.space.range(KEY, Math.max(this.positions.size - 1, 0), PAGE);
      const isWhole = texts.length < PAGE;
      // The newest is read again, which shows whether the log has been replaced, wiped or restored.
      if (newest && texts.shift() !== newest.text) this.forget();
      else for (const text of texts) this.apply(text);
      if (this.newest && isWhole) return this.newest.id;
      if (!newest && !this.newest) await this.space.commit([appending([])], [], 'volatile');
    }
  });

  async purge(labels: readonly string[]): Promise<void> {
    await this.catchUp();
    const restart: Write[] = this.characters > MAX_PURGE_LOG_CHARACTERS ? [{ op: 'delete', key: KEY }] : [];
    await this.space.commit([...restart, appending(labels)]);
  }

  /** As of the last `catchUp`. */
  holds({ stamp, labels }: { stamp: string; labels: readonly string[] }): boolean {
    if (stamp === this.newest?.id) return true;
    const position = this.positions.get(stamp);
    return position !== undefined && labels.every((label) => (this.purgedAt.get(label) ?? 0) <= position);
  }

  private apply(text: string): void {
    const [id, labels] = parseStored<Purge>(text);
    for (const label of labels) this.purgedAt.set(label, this.positions.size);
    this.positions.set(id, this.positions.size);
    this.newest = { id, text };
    this.characters += text.length;
    this.changedAt = performance.now();
  }

  private forget(): void {
    this.positions.clear();
    this.purgedAt.clear();
    this.newest = undefined;
    this.characters = 0;
  }
}

function appending(labels: readonly string[]): Write {
  return { op: 'append', key: KEY, items: [JSON.stringify([randomUUID(), labels] satisfies Purge)] };
}
