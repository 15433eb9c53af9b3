import { z } from 'zod';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { graphqlReply, Remote, RemoteFailure, type RemoteRequest, type Reply } from '../../platform/http/Remote.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import type { Settings } from '../settings.ts';
import { DataFolder, type FolderInUse } from './DataFolder.ts';

/** Statuses whose body says what is wrong. */
export const STATUSES_WITH_REASON = [400, 403, 413, 422, 429, 500, 503];

const usageReply = z.object({
  fieldUsage: z.array(
    z.object({
      coordinate: z.string(),
      api: z.string(),
      client: z.string(),
      requests: z.number(),
      lastUsedAt: z.string(),
    }),
  ),
});

const refusal = ({ errors }: z.output<typeof graphqlReply>) => new SetupError(`Refused. ${errors?.[0]?.message ?? ''}`);

/** A running server's admin API, for a command. */
export class AdminClient {
  /** A write may wait long for a lock, and must not be sent twice. */
  private readonly remote = new Remote('It', { timeoutMs: Infinity, retries: 0 });

  private constructor(
    private readonly url: string,
    private readonly adminKey: string,
    /** How messages begin. */
    private readonly who: string,
    /** What to do where it has no such route. */
    private readonly advice: string,
  ) {}

  /** Throws `inUse` where the folder's owner is no server. */
  static ofOwner({ dataFolder, adminKey }: Settings, inUse: FolderInUse): AdminClient {
    const folder = new DataFolder(dataFolder);
    const url = folder.ownerUrl();
    if (url === undefined) throw inUse;
    const who = `The server at ${url}, which owns the data folder,`;
    return new AdminClient(url, adminKey ?? folder.storedSecret('admin-key') ?? '', who, 'Stop it and try again.');
  }

  /** Takes the address of either API too. The data folder's key goes only to the server that owns the folder. */
  static ofGateway({ dataFolder, adminKey }: Settings, address: string): AdminClient {
    const url = address.replace(/(\/admin)?(\/graphql)?\/*$/, '');
    const folder = new DataFolder(dataFolder);
    const isOwner = folder.ownerUrl() === url.replace('//localhost:', '//127.0.0.1:');
    const key = adminKey ?? (isOwner ? folder.storedSecret('admin-key') : undefined);
    if (key === undefined) throw new SetupError('Set STOREWEAVE_ADMIN_KEY to a key with the permission SCHEMA.');
    return new AdminClient(url, key, `The gateway at ${url}`, 'Is that the address of a Storeweave gateway?');
  }

  /** The whole admin API, in the place of one subgraph. */
  as(name: string): Subgraph {
    return {
      name,
      execute: ({ query, variables, operationName }) =>
        this.send('admin/graphql', { query, variables, operationName }, (reply) => reply.json(graphqlReply)),
    };
  }

  /** Sends JSON to the shop API, with the key that lets its plan be seen. */
  askForPlan<T>(body: string, given: Record<string, string>, shape: z.ZodType<T>): Promise<T> {
    const headers = { ...given, 'content-type': 'application/json', 'x-query-plan': '1' };
    return this.send('graphql', body, (reply) => reply.json(shape), headers);
  }

  backup(save: (lines: AsyncIterable<Uint8Array>) => Promise<void>): Promise<void> {
    return this.send('admin/backup', undefined, async (reply) => {
      if (reply.status !== 200) throw new SetupError(`${this.who} answered ${reply.status}: ${await reply.text()}`);
      await save(reply.chunks(Infinity, { deadlineMs: Infinity }));
    });
  }

  /** Takes JSON, and gives the subgraphs whose answers were purged. */
  async purge(body: string): Promise<string[]> {
    const outcome = z.union([z.object({ subgraphs: z.array(z.string()) }), graphqlReply]);
    const reply = await this.send('admin/cache/purge', body, (answer) => answer.json(outcome), {
      'content-type': 'application/json',
    });
    if ('subgraphs' in reply) return reply.subgraphs;
    throw refusal(reply);
  }

  async usage(filter: Record<string, string | undefined>): Promise<z.output<typeof usageReply>> {
    const given = Object.entries(filter).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : []));
    const route = `admin/usage?${String(new URLSearchParams(given))}`;
    const reply = await this.send(route, undefined, (answer) => answer.json(z.union([usageReply, graphqlReply])));
    if ('fieldUsage' in reply) return reply;
    throw refusal(reply);
  }

  private async send<T>(
    route: string,
    body: RemoteRequest['body'],
    read: (reply: Reply) => Promise<T>,
    headers = {},
  ): Promise<T> {
    const request = { url: `${this.url}/${route}`, body, headers: { ...headers, 'x-admin-api-key': this.adminKey } };
    const { signal } = new AbortController();
    try {
      return await this.remote.send({ ...request, accept: STATUSES_WITH_REASON, once: true, signal }, read);
    } catch (cause) {
      if (!(cause instanceof RemoteFailure)) throw cause;
      if (cause.status === 401)
        throw new SetupError(`${this.who} refused the admin key. Set STOREWEAVE_ADMIN_KEY as it is set there.`);
      if (cause.status === 404) throw new SetupError(`${this.who} does not offer this. ${this.advice}`);
      throw new SetupError(`${this.who} did not answer: ${messageOf(cause)}`, { cause });
    }
  }
}
