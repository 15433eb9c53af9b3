import type { Link } from '../../redis/Link.ts';
import type { BitmapDelta } from '../Bitmap.ts';
import type { Condition, Space, Write } from '../State.ts';
import { wholeStep, wholeTtl } from '../wholeNumbers.ts';
import { encodeCommit } from './encodeCommit.ts';

const SCAN_BATCH = 1000;

/** The keys that start with one prefix, which holds their hash tag. Each call is one round trip. */
export class RedisSpace implements Space {
  constructor(
    private readonly link: Link,
    private readonly prefix: string,
  ) {}

  get(key: string): Promise<string | null> {
    return this.link.run((client) => client.get(this.prefix + key));
  }

  async fields(key: string, names: readonly string[]): Promise<(string | null)[]> {
    if (names.length === 0) return [];
    return this.link.run((client) => client.hmget([this.prefix + key, ...names]));
  }

  async scanFields(key: string, cursor = '0'): Promise<{ fields: [string, string][]; cursor?: string }> {
    const [next, flat] = await this.link.run((client) => client.hscan(this.prefix + key, cursor, 'COUNT', SCAN_BATCH));
    const fields = flat.flatMap((name, at): [string, string][] => (at % 2 === 0 ? [[name, flat[at + 1] ?? '']] : []));
    return next === '0' ? { fields } : { fields, cursor: next };
  }

  async range(key: string, start: number, count: number): Promise<string[]> {
    if (count <= 0) return [];
    return this.link.run((client) => client.lrange(this.prefix + key, start, start + count - 1));
  }

  async bitmap(key: string, since?: string): Promise<BitmapDelta | null> {
    const args = [1, this.prefix + key, ...(since === undefined ? [] : [since])];
    const reply = await this.link.run((client) => client.stateBitmapBuffer(args));
    if (!reply) return null;
    const [version, whole, chunks] = reply;
    return {
      version: version.toString(),
      whole: whole === 1,
      // Copied, or a chunk that is kept would keep the whole of the socket's buffer.
      chunks: chunks.map(([index, bytes]) => ({ index, bytes: new Uint8Array(bytes) })),
    };
  }

  async increment(key: string, by: number, ttlMs?: number): Promise<{ value: number; expiresInMs: number | null }> {
    const args = [1, this.prefix + key, wholeStep(by), ...(ttlMs === undefined ? [] : [wholeTtl(ttlMs)])];
    const [value, left] = await this.link.run((client) => client.stateIncrement(args));
    return { value, expiresInMs: left === -1 ? null : Math.max(left, 0) };
  }

  async commit(writes: readonly Write[], conditions: readonly Condition[] = []): Promise<boolean> {
    const args = encodeCommit(this.prefix, writes, conditions);
    return (await this.link.run((client) => client.stateCommit(args))) === 1;
  }
}
