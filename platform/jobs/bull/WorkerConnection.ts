import { RedisConnection } from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';

/** BullMQ's own `reconnect` takes a close for one more failure and connects again, so the process could never exit. */
export class WorkerConnection extends RedisConnection {
  override async reconnect(): Promise<void> {
    const client = await this.client;
    while (!this.closing && client.status !== 'ready') {
      if (client.status === 'end') client.connect().catch(() => undefined);
      await sleep(50);
    }
  }
}
