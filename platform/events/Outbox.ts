import { parseStored } from '../json.ts';
import type { Platform } from '../Platform.ts';
import { Queue } from '../records/Queue.ts';
import { Records } from '../records/Records.ts';
import type { Transaction } from '../records/Transaction.ts';
import type { Space, Write } from '../state/State.ts';
import { withLock } from '../state/withLock.ts';
import { type Event, type NewEvent, stamp } from './Event.ts';
import type { Events } from './Events.ts';

const BATCH = 1000;
/** The delay lets the write be answered first, and later writes share one relay. */
const DELAY_MS = 50;

/** Release 0.1 kept a list, the id of its last event, and how many of it had been relayed. */
const OLD = { list: 'outbox', last: 'outbox:last', taken: 'outbox:taken' };

/**
 * A transactional outbox: events are stored in the same commit as the change that they report, and relayed to the
 * endpoints' backlogs afterwards. Its owner also calls `relay` from a repeating job, for a writer that died in between.
 */
export class Outbox {
  private readonly records: Records;
  private readonly queue: Queue<Event>;
  private timer?: NodeJS.Timeout;
  private relaying = Promise.resolve();

  constructor(
    space: Space,
    readonly events: Events,
    private readonly platform: Pick<Platform, 'clock' | 'logger'>,
  ) {
    this.records = new Records(space, platform.clock);
    this.queue = new Queue(this.records, 'outbox:queue');
  }

  /** Stores those that some endpoint wants. The transaction must be in this outbox's space. */
  add(transaction: Transaction, events: readonly NewEvent[]): void {
    const wanted = events.filter(({ type }) => this.events.wants(type)).map((event) => stamp(event, transaction.now));
    if (wanted.length === 0) return;
    this.queue.push(transaction, wanted);
    transaction.onCommit(() => this.relaySoon());
  }

  /** A relay that is interrupted passes its last events on again, with the same ids. */
  relay(): Promise<void> {
    return withLock(this.records.space, 'outbox', async () => {
      await this.relayOldList();
      for (;;) {
        const { rows } = await this.queue.peek(BATCH);
        if (rows.length === 0) return;
        await this.events.emit(rows.map(([, event]) => event));
        const ids = rows.map(([id]) => id);
        await this.records.transact((transaction) => this.queue.remove(transaction, ids), 'outbox:remove');
      }
    });
  }

  /** Relays what this process has written. */
  async close(): Promise<void> {
    clearTimeout(this.timer);
    if (this.timer) this.relayInTurn();
    await this.relaying;
  }

  private relaySoon(): void {
    this.timer ??= setTimeout(() => this.relayInTurn(), DELAY_MS);
  }

  private relayInTurn(): void {
    this.relaying = this.relaying
      .then(() => {
        this.timer = undefined;
        return this.relay();
      })
      .catch((err: unknown) => this.platform.logger.warn({ err }, 'events will be sent late'));
  }

  private async relayOldList(): Promise<void> {
    const { space } = this.records;
    const start = Number(await space.get(OLD.taken));
    let taken = start;
    for (let texts; (texts = await space.range(OLD.list, taken, BATCH)).length > 0; taken += texts.length)
      await this.events.emit(texts.map(parseStored<Event>));
    if (taken > start) await space.commit(Object.values(OLD).map((key): Write => ({ op: 'delete', key })));
  }
}
