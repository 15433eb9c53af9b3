import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { messageOf } from '../../platform/errors.ts';
import { graphqlReply, Remote } from '../../platform/http/Remote.ts';
import type { Platform } from '../../platform/Platform.ts';
import { signCall } from '../../platform/subgraph/signedCalls.ts';
import { SECOND } from '../../platform/time.ts';
import { sdlInput } from './inputs.ts';
import type { Introspected } from './members.ts';

const POLL_MS = SECOND;
const TIMEOUT = 5 * SECOND;
const GATEWAY = { role: 'peer', requestId: 'introspection', client: 'peer' } as const;

const answer = z.object({ _service: z.object({ sdl: sdlInput }) });

export interface Address {
  name: string;
  url: string;
  pinned: boolean;
}

/** Reads the SDL of the subgraphs that the config or the command line names, from the subgraphs themselves. */
export class Introspection {
  /** Polling does the retries. Without a breaker, one subgraph that is down does not keep the others from being read. */
  private readonly remote = new Remote('It', { timeoutMs: TIMEOUT, retries: 0, breakerFailures: Infinity });
  private readonly sdls = new Map<string, string>();
  private readonly problems = new Map<string, string>();
  private readonly stopped = new AbortController();

  constructor(
    private readonly addresses: readonly Address[],
    private readonly platform: Pick<Platform, 'secret' | 'logger'>,
    /** Whether to go on asking one that has answered. */
    private readonly watch: boolean,
  ) {}

  get subgraphs(): Introspected[] {
    return this.addresses.flatMap(({ name, pinned }) => {
      const sdl = this.sdls.get(name);
      return sdl === undefined ? [] : { name, sdl, pinned };
    });
  }

  /** The names of those that have not answered yet. */
  get awaited(): string[] {
    return this.addresses.map(({ name }) => name).filter((name) => !this.sdls.has(name));
  }

  /** Says whether any SDL has changed. One that cannot be read stays as it was. */
  async read(): Promise<boolean> {
    return (await Promise.all(this.due().map((address) => this.readOne(address)))).includes(true);
  }

  /** Until `close`, or until there is nothing left to ask for. */
  async poll(onChange: () => Promise<void>): Promise<void> {
    const { signal } = this.stopped;
    while (this.due().length > 0 && (await sleep(POLL_MS, true, { signal, ref: false }).catch(() => false)))
      if ((await this.read()) && !signal.aborted) await onChange();
  }

  close(): void {
    this.stopped.abort();
  }

  private due(): Address[] {
    return this.addresses.filter(({ name }) => this.watch || !this.sdls.has(name));
  }

  private async readOne({ name, url }: Address): Promise<boolean> {
    const { secret, logger } = this.platform;
    try {
      const headers = { authorization: await signCall(GATEWAY, { subgraph: name, secret }) };
      const request = { url, headers, body: { query: '{ _service { sdl } }' }, signal: new AbortController().signal };
      const result = await this.remote.json({ ...request, accept: [400, 401, 403] }, graphqlReply);
      const sdl = answer.safeParse(result.data).data?._service.sdl;
      if (sdl === undefined) throw new Error(result.errors?.[0]?.message ?? 'It gives no SDL, or too long a one.');
      if (declaresUnusedPermission(sdl))
        throw new Error(
          'Its SDL declares @permission and no field has it, so its library may have dropped the uses, which would make ' +
            'admin fields public. Have _service return the SDL as written, or remove the declaration.',
        );
      const changed = sdl !== this.sdls.get(name);
      this.sdls.set(name, sdl);
      this.problems.delete(name);
      return changed;
    } catch (error) {
      const reason = messageOf(error);
      if (this.problems.get(name) !== reason) logger.warn({ subgraph: name, url, reason }, 'waiting for its schema');
      this.problems.set(name, reason);
      return false;
    }
  }
}

/** graphql-js's `printSchema`, and libraries built like it, print a directive's declaration and none of its uses. */
const declaresUnusedPermission = (sdl: string) =>
  /\bdirective\s+@permission\b/.test(sdl) && !/(?<!\bdirective\s+)@permission\s*\(/.test(sdl);
