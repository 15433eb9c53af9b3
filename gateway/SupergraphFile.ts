import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SetupError } from '../platform/errors.ts';
import type { Logger } from '../platform/logger.ts';
import { SECOND } from '../platform/time.ts';

const SUPERGRAPH_POLL = SECOND;

/** The file that `--supergraph` names. */
export class SupergraphFile {
  constructor(
    private readonly path: string,
    private readonly logger: Logger,
  ) {}

  /** Throws `SetupError`. */
  async read(): Promise<string> {
    const sdl = await readFile(this.path, 'utf8').catch((cause: unknown) => {
      throw new SetupError(`The supergraph ${this.path} cannot be read: ${messageOf(cause)}`, { cause });
    });
    if (sdl.includes('specs.apollo.dev/join/')) return sdl;
    throw new SetupError(
      `${this.path} is not a supergraph. It must be what composition writes, as \`rover supergraph compose\` does, and not the schema of a subgraph or of the API.`,
    );
  }

  /**
   * Gives each new content to `load`, until `stop`. The start of a supergraph can be a valid one, so a content must be the
   * same at two readings in a row. The file is read and not watched, which also sees a swapped link or a network disk.
   */
  async follow(served: string, load: (sdl: string) => Promise<void>, stop: AbortSignal): Promise<void> {
    let [previous, tried] = [served, served];
    while (await sleep(SUPERGRAPH_POLL, true, { signal: stop, ref: false }).catch(() => false)) {
      const reading = this.read();
      const outcome = await reading.catch(messageOf);
      const isNew = outcome === previous && outcome !== tried;
      previous = outcome;
      if (!isNew) continue;
      tried = outcome;
      try {
        await load(await reading);
        this.logger.info({ file: this.path }, 'serving a new supergraph');
      } catch (error) {
        const details = error instanceof SetupError ? { reason: error.message } : { err: error };
        this.logger.error(
          { file: this.path, ...details },
          'the supergraph cannot be used, so the last good one is kept',
        );
      }
    }
  }
}
