import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { coalesce } from '../../platform/async/caching.ts';
import { waitAtMost } from '../../platform/async/timeouts.ts';
import { digest } from '../../platform/crypto.ts';
import { isOutage, messageOf } from '../../platform/errors.ts';
import type { Logger } from '../../platform/logger.ts';
import { allFields, type Space } from '../../platform/state/State.ts';
import { SECOND } from '../../platform/time.ts';
import { checkFormat, type Contents, contentsSchema, EMPTY, type RegistryStore } from './RegistryStore.ts';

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

const fileSchema = contentsSchema.extend({ deployment: z.string() });

/** The last contents that a process saw, on its own disk, for a start while Redis is down or empty. */
export class RegistryCacheFile {
  private readonly file: string;
  private readonly deployment: string;

  /** A file that another deployment wrote is ignored. `identity` may hold secrets, so only its digest is stored. */
  constructor(
    dataFolder: string,
    identity: string,
    private readonly logger: Logger,
  ) {
    this.file = join(dataFolder, 'registry.json');
    this.deployment = digest(identity, 16);
  }

  read(): Contents | undefined {
    if (!existsSync(this.file)) return undefined;
    try {
      const stored = checkFormat<unknown>(this.file, JSON.parse(readFileSync(this.file, 'utf8')));
      const { deployment, ...contents } = fileSchema.parse(stored);
      return deployment === this.deployment ? contents : undefined;
    } catch (error) {
      this.logger.warn({ file: this.file, reason: messageOf(error) }, 'the copy of the registry cannot be read');
      return undefined;
    }
  }

  /** Atomic, since several processes may share the folder. */
  async write(contents: Contents): Promise<void> {
    const partial = `${this.file}.${randomUUID()}`;
    try {
      await mkdir(dirname(this.file), { recursive: true, mode: 0o700 });
      await writeFile(partial, JSON.stringify({ ...contents, deployment: this.deployment }), { flush: true });
      await rename(partial, this.file);
    } catch (error) {
      this.logger.warn({ file: this.file, reason: messageOf(error) }, 'no copy of the registry can be kept');
      await rm(partial, { force: true }).catch(() => undefined);
    }
  }
}

/** Polling catches a change whose pub/sub message was lost. */
const POLL_MS = 4 * SECOND;

/** Keeps this process up to date with the registry. While the registry is down or wiped, the last contents stay in use. */
export class RegistryWatcher {
  contents = EMPTY;
  private readonly listeners: (() => Promise<void> | void)[] = [];
  private readonly instances: InstanceTracker;
  private applied = EMPTY;
  private timer?: NodeJS.Timeout;
  private warnedOfWipe = false;

  /** `cacheFile` is given where the state may be down. A publisher waits for those for which `reports` is set. */
  constructor(
    private readonly store: RegistryStore,
    private readonly logger: Logger,
    private readonly cacheFile?: RegistryCacheFile,
    private readonly reports = cacheFile !== undefined,
  ) {
    this.instances = new InstanceTracker(store.space);
  }

  /** Listeners run one after another, in the order in which they were added. */
  onChange(listener: () => Promise<void> | void): void {
    this.listeners.push(listener);
  }

  /** Throws where the registry has a newer format. */
  async start(): Promise<void> {
    this.contents = this.cacheFile?.read() ?? EMPTY;
    try {
      await this.read();
    } catch (error) {
      if (!isOutage(error)) throw error;
      this.logger.warn({ sequence: this.contents.sequence }, 'starting without the registry, from the last copy');
    }
    this.timer = setInterval(() => void Promise.all([this.refresh(), this.report()]), POLL_MS).unref();
    await this.notifyListeners();
    void this.report();
    void this.store.onChange(() => void this.refresh()).catch(() => undefined);
  }

  /** Resolves once this process has applied all that was written before the call. It never rejects. */
  readonly refresh = coalesce(async () => {
    try {
      if (this.timer) await this.read();
      if (await this.notifyListeners()) await this.report();
    } catch (err) {
      if (!isOutage(err)) this.logger.error({ err }, 'the registry cannot be followed');
    }
  });

  async close(): Promise<void> {
    if (!this.timer) return;
    clearInterval(this.timer);
    this.timer = undefined;
    if (this.reports) await waitAtMost(SECOND, this.instances.leave());
  }

  private async read(): Promise<void> {
    const hasContents = this.contents !== EMPTY;
    let stored = await this.store.read(this.contents);
    if (hasContents) stored ??= await this.store.offerCopy(this.contents);
    const wiped = hasContents && !stored;
    if (wiped && !this.warnedOfWipe)
      this.logger.warn('the registry is empty, so its last copy is served: restore it, or publish');
    this.warnedOfWipe = wiped;
    if (!stored || stored === this.contents) return;
    this.contents = stored;
    await this.cacheFile?.write(stored);
  }

  private async notifyListeners(): Promise<boolean> {
    const { contents } = this;
    if (contents === this.applied || !this.timer) return false;
    for (const listener of this.listeners) await listener();
    this.applied = contents;
    return true;
  }

  private async report(): Promise<void> {
    if (this.reports && this.timer) await this.instances.report(this.applied.sequence).catch(() => undefined);
  }
}
