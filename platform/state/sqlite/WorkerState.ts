import type { Logger } from '../../logger.ts';
import type { Rpc, RpcClient } from '../../Rpc.ts';
import type { Clock } from '../../time.ts';
import type { Space, State } from '../State.ts';
import { SqliteState } from './SqliteState.ts';

type Subscriber = { deliver: State['publish'] };

/** The primary's side of `WorkerState`. */
export class StateHost {
  private readonly workers = new Set<RpcClient<Subscriber>>();
  private readonly topics = new Set<string>();

  constructor(private readonly state: State) {}

  readonly methods = {
    increment: (space: string, ...args: Parameters<Space['increment']>) => this.state.space(space).increment(...args),
    commit: (space: string, ...args: Parameters<Space['commit']>) => this.state.space(space).commit(...args),
    sync: (space: string) => this.state.space(space).sync(),
    publish: (topic: string, message: string) => this.state.publish(topic, message),
    subscribe: (topic: string) => this.relay(topic),
    ping: () => this.state.ping(),
  };

  serve(rpc: Rpc): void {
    const worker = rpc.client<Subscriber>('state');
    rpc.serve('state', this.methods);
    this.workers.add(worker);
    void rpc.closed.then(() => this.workers.delete(worker));
  }

  /** To every worker, since all follow the same topics. */
  private async relay(topic: string): Promise<void> {
    if (this.topics.has(topic)) return;
    this.topics.add(topic);
    await this.state.subscribe(topic, (message) => {
      for (const worker of this.workers) worker('deliver', topic, message).catch(() => undefined);
    });
  }
}

/** The embedded state in a worker. It reads the file itself, so that a search never waits for the primary, which writes. */
export class WorkerState implements State {
  private readonly file;
  private readonly primary;
  private readonly spaces = new Map<string, Space>();

  constructor(path: string, rpc: Rpc, clock: Clock, logger?: Logger) {
    const file = (this.file = new SqliteState(path, clock, logger, { readonly: true }));
    this.primary = rpc.client<StateHost['methods']>('state');
    rpc.serve('state', { deliver: (topic, message) => file.publish(topic, message) } satisfies Subscriber);
  }

  space(name: string): Space {
    const space = this.spaces.get(name) ?? {
      ...this.file.space(name),
      increment: (...args) => this.primary('increment', name, ...args),
      commit: (...args) => this.primary('commit', name, ...args),
      sync: () => this.primary('sync', name),
    };
    this.spaces.set(name, space);
    return space;
  }

  publish(topic: string, message: string): Promise<void> {
    return this.primary('publish', topic, message);
  }

  async subscribe(topic: string, listener: (message: string) => void): Promise<void> {
    await this.file.subscribe(topic, listener);
    await this.primary('subscribe', topic);
  }

  async ping(): Promise<void> {
    await this.file.ping();
    await this.primary('ping');
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
