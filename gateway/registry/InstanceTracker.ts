import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { allFields, type Space } from '../../platform/state/State.ts';
import { SECOND } from '../../platform/time.ts';

/** An instance that stops reporting, as when it is killed, is forgotten after this. */
const HEARTBEAT_TTL_MS = 15 * SECOND;
const MAX_WAIT_MS = 30 * SECOND;
const INSTANCES = 'instances';

const keyOf = (id: string) => `instance:${id}`;

/** Tracks which registry sequence each running instance has applied, so that a publisher knows when an old address is unused. */
export class InstanceTracker {
  private readonly id = randomUUID();

  constructor(private readonly space: Space) {}

  async report(sequence: number): Promise<void> {
    await this.space.commit(
      [
        { op: 'set', key: keyOf(this.id), value: String(sequence), ttlMs: HEARTBEAT_TTL_MS },
        { op: 'setFields', key: INSTANCES, fields: [[this.id, '']] },
        { op: 'expire', key: INSTANCES, ttlMs: HEARTBEAT_TTL_MS },
      ],
      [],
      'volatile',
    );
  }

  async leave(): Promise<void> {
    await this.space.commit([
      { op: 'delete', key: keyOf(this.id) },
      { op: 'setFields', key: INSTANCES, fields: [[this.id, null]] },
    ]);
  }

  /** The highest sequence that a running instance has applied. */
  async highestSequence(): Promise<number> {
    const sequences = await this.sequencesOf(await this.instanceIds());
    return Math.max(0, ...sequences.map(Number));
  }

  /** Waits until every instance has applied the sequence. Gives the number that have not when the wait ends. */
  async waitFor(sequence: number): Promise<number> {
    const deadline = performance.now() + MAX_WAIT_MS;
    let behind = await this.instanceIds();
    for (;;) {
      const sequences = await this.sequencesOf(behind);
      const gone = behind.filter((_, index) => sequences[index] === null);
      if (gone.length > 0)
        await this.space.commit([{ op: 'setFields', key: INSTANCES, fields: gone.map((id) => [id, null]) }]);
      behind = behind.filter((_, index) => Number(sequences[index] ?? Infinity) < sequence);
      if (behind.length === 0 || performance.now() > deadline) return behind.length;
      await sleep(50);
    }
  }

  private async instanceIds(): Promise<string[]> {
    return [...(await allFields(this.space, INSTANCES)).keys()];
  }

  /** Null for an instance that is gone. */
  private sequencesOf(ids: readonly string[]): Promise<(string | null)[]> {
    return Promise.all(ids.map((id) => this.space.get(keyOf(id))));
  }
}
