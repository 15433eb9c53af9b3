import { CodedError, messageOf, Unavailable } from './errors.ts';

type Methods = Record<string, (...args: never[]) => unknown>;

/** Calls a method that the other process serves. */
export type RpcClient<Served extends Methods> = <Name extends keyof Served & string>(
  method: Name,
  ...args: Parameters<Served[Name]>
) => Promise<Awaited<ReturnType<Served[Name]>>>;

interface Call<Value> {
  kind: 'call';
  id: number;
  method: string;
  args: Value[];
}

type Reply<Value> =
  | { kind: 'result'; id: number; result: Value }
  /** A clone of an error keeps only its message and its stack. */
  | { kind: 'failure'; id: number; error: unknown; code?: string };

/** A cluster's worker, as either side sees it. Messages are structured clones. */
export interface Channel {
  send(message: Call<unknown> | Reply<unknown>, sent: (error: Error | null) => void): unknown;
  on(event: 'message', listener: (message: Call<never> | Reply<never>) => void): unknown;
  once(event: 'disconnect', listener: () => void): unknown;
}

/**
 * Calls between two processes of one server, in both directions and in order. Both run the same code, so nothing is parsed.
 *
 *     rpc.serve('math', math); // in one process
 *     await rpc.client<typeof math>('math')('add', 1, 2); // in the other
 */
export class Rpc {
  /** Resolves once the other process is gone. Calls then fail with `Unavailable`. */
  readonly closed: Promise<void>;
  private readonly served = new Map<string, Methods[string]>();
  private readonly pending = new Map<number, { resolve: (result: never) => void; reject: (error: unknown) => void }>();
  private nextId = 0;

  constructor(private readonly channel: Channel) {
    channel.on('message', (message) => (message.kind === 'call' ? void this.answer(message) : this.settle(message)));
    this.closed = new Promise<void>((resolve) => channel.once('disconnect', resolve)).then(() => {
      for (const id of this.pending.keys()) this.giveUp(id, new Error('It has ended.'));
    });
  }

  serve(service: string, methods: Methods): void {
    for (const [name, method] of Object.entries(methods)) this.served.set(`${service}.${name}`, method);
  }

  client<Served extends Methods>(service: string): RpcClient<Served> {
    return (name, ...args) =>
      new Promise<never>((resolve, reject) => {
        const id = this.nextId++;
        const call = { kind: 'call', id, method: `${service}.${name}`, args } as const;
        this.channel.send(call, (error) => error && this.giveUp(id, error));
        this.pending.set(id, { resolve, reject });
      });
  }

  private async answer({ id, method, args }: Call<never>): Promise<void> {
    // Where the caller has gone, no one waits for the reply.
    const reply = (message: Reply<unknown>) => this.channel.send(message, () => undefined);
    try {
      const served = this.served.get(method);
      if (!served) throw new Error(`${method} is not served`);
      reply({ kind: 'result', id, result: await served(...args) });
    } catch (error) {
      reply({ kind: 'failure', id, error, code: error instanceof CodedError ? error.code : undefined });
    }
  }

  private settle(reply: Reply<never>): void {
    const call = this.pending.get(reply.id);
    this.pending.delete(reply.id);
    if (reply.kind === 'result') call?.resolve(reply.result);
    else call?.reject(reply.code ? new CodedError(reply.code, messageOf(reply.error)) : reply.error);
  }

  private giveUp(id: number, cause: Error): void {
    this.settle({ kind: 'failure', id, error: new Unavailable('Another process of the server', cause) });
  }
}
