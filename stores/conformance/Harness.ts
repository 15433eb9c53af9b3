import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { messageOf } from '../../platform/errors.ts';
import { Remote, RemoteFailure, type RemoteRequest, Reply } from '../../platform/http/Remote.ts';
import { Secrets } from '../../platform/Secrets.ts';
import type { Capability, Connector, Reading, SourceEntry, StorePlatform } from '../Connector.ts';
import type { OrderRequest, Payment } from '../ordering/Ordering.ts';
import type { Product } from '../product.ts';

type Later<T> = T | Promise<T>;

/** A connector, and a store of your own for it to read. Give the store more than one page, and use for every capability. */
export interface ConnectorSubject {
  platform: StorePlatform;
  /** The platform's own keys of a store's config. Asked for when a check runs, so the store may start after the checks are listed. */
  settings(): Later<object>;
  /** The secrets that the settings name. None of them may show in a message. */
  env?: Record<string, string>;
  /** The test store's, for prices that name none. The default is USD. */
  currency?: string;
  languageCode?: string;
  /** Of every product that the store now offers. */
  externalIds(): Later<readonly string[]>;
  /** An id of the platform's form that no product has. The default is 987654321. */
  unknownId?: string;
  /** Capabilities that the connector has, and of which this store's products show nothing. */
  unused?: readonly Capability[];
  /** Gives a product this name, and returns its id. */
  rename?(name: string): Later<string>;
  /** Deletes a product, and returns its id. */
  remove?(): Later<string>;
  /** For a direct `ordering`: what the store will sell, and a payment that it settles at once. Four orders are placed. */
  order?(): Later<{ request: Omit<OrderRequest, 'reference'>; payment: Omit<Payment, 'total'> }>;
  /**
   * Makes the store fail part of the way through a pass, and returns what fixes it. The checks fail requests through
   * `remote` by themselves: this is for other faults, and for a connector that reads a file or a database.
   */
  breakDown?(): Later<() => Later<unknown>>;
}

const WHO = 'The store';

/** What a failing store does to a request: it throws, or gives the body of a reply with status 200. */
const FAULTS = {
  'goes down': (): string => {
    throw new RemoteFailure(`${WHO} answered with HTTP 503.`, { status: 503, passing: true });
  },
  'answers with a web page': () => '<!doctype html><html><body><h1>Back soon</h1></body></html>',
  'answers with an error that repeats the request': ({ url, headers, body }: RemoteRequest) => {
    const message = `Refused: ${JSON.stringify({ headers, url, body })}`;
    return JSON.stringify({ message, errors: [{ message }] });
  },
};

interface Failing {
  fault: keyof typeof FAULTS;
  /** Requests that reach the store before the fault sets in. */
  after: number;
}

/** Counts requests, and can stand in for a store that fails. It hardly waits before a retry. */
export class FaultyRemote extends Remote {
  requests = 0;

  constructor(private readonly failing?: Failing) {
    super(WHO, { firstBackoffMs: 1 });
  }

  override async send<T>(request: RemoteRequest, read: (reply: Reply) => Promise<T>): Promise<T> {
    const before = this.requests++;
    if (!this.failing || before < this.failing.after) return super.send(request, read);
    const body = Readable.from([Buffer.from(FAULTS[this.failing.fault](request))]);
    return read(new Reply(WHO, { status: 200, url: String(request.url), headers: {}, body }));
  }
}

/** All that one call of `read` or `lookUp` gave. */
export class Pass {
  readonly entries: SourceEntry[] = [];
  readonly products = new Map<string, Product>();
  /** The message of what it threw. */
  failure?: string;

  static async of(start: () => AsyncIterable<SourceEntry>, onEntry?: (entry: SourceEntry) => void): Promise<Pass> {
    const pass = new Pass();
    try {
      for await (const entry of start()) {
        pass.entries.push(entry);
        if (entry.kind === 'product') pass.products.set(entry.product.externalId, entry.product);
        onEntry?.(entry);
      }
    } catch (error) {
      pass.failure = messageOf(error);
    }
    return pass;
  }

  get ids(): string[] {
    return [...this.products.keys()].sort();
  }

  get messages(): string[] {
    const given = this.entries.flatMap((entry) => ('message' in entry ? [entry.message] : []));
    return this.failure === undefined ? given : [...given, this.failure];
  }

  get revision(): string | undefined {
    return this.entries.findLast((entry) => entry.kind === 'revision')?.revision;
  }

  get isComplete(): boolean {
    return this.failure === undefined && !this.entries.some(({ kind }) => kind === 'incomplete');
  }

  /** Those of `ids` that a sync would remove after this pass. */
  wouldRemove(ids: readonly string[]): string[] {
    if (!this.isComplete) return [];
    const spared = new Set(this.entries.map((entry) => 'externalId' in entry && entry.externalId));
    return ids.filter((id) => !this.products.has(id) && !spared.has(id));
  }

  assertComplete(): this {
    assert.ok(this.isComplete, `The pass did not come to its end: ${this.messages.join(' ')}`);
    return this;
  }
}

/** Runs a subject's connector for the checks, and shares between them the passes that several look at. */
export class Harness {
  private readonly now = Date.now();
  private baselinePass?: Promise<{ connector: Connector; pass: Pass; requests: number }>;
  private failed?: Promise<{ how: string; pass: Pass }[]>;

  constructor(readonly subject: ConnectorSubject) {}

  async connect(remote = new FaultyRemote()): Promise<Connector> {
    const { platform, env, currency = 'USD', languageCode } = this.subject;
    const connect = platform.settings.parse(await this.subject.settings());
    return connect({ remote, secrets: new Secrets(env), currency, languageCode });
  }

  reading(given: Partial<Reading> = {}): Reading {
    return { now: this.now, signal: new AbortController().signal, ...given };
  }

  read(connector: Connector, given?: Partial<Reading>): Promise<Pass> {
    return Pass.of(() => connector.read(this.reading(given)));
  }

  async lookUp(connector: Connector, ids: readonly string[]): Promise<Pass | undefined> {
    const lookUp = connector.lookUp?.bind(connector);
    return lookUp && Pass.of(() => lookUp(ids, this.reading()));
  }

  /** A whole pass over the store as it is. */
  baseline(): Promise<{ connector: Connector; pass: Pass; requests: number }> {
    return (this.baselinePass ??= (async () => {
      const remote = new FaultyRemote();
      const connector = await this.connect(remote);
      const pass = (await this.read(connector)).assertComplete();
      return { connector, pass, requests: remote.requests };
    })());
  }

  /** A pass for each way in which the store can be made to fail. */
  failures(): Promise<{ how: string; pass: Pass }[]> {
    return (this.failed ??= this.fail());
  }

  /** To be called when the store has been changed. */
  forget(): void {
    this.baselinePass = this.failed = undefined;
  }

  private async fail(): Promise<{ how: string; pass: Pass }[]> {
    const { requests } = await this.baseline();
    const passes = [];
    for (const failing of requests > 0 ? failingsOver(requests) : []) {
      const pass = await this.read(await this.connect(new FaultyRemote(failing)));
      passes.push({ how: `${failing.fault} after ${failing.after} of ${requests} requests`, pass });
    }
    const mend = await this.subject.breakDown?.();
    try {
      if (mend) passes.push({ how: 'breaks down', pass: await this.read(await this.connect()) });
    } finally {
      await mend?.();
    }
    return passes;
  }
}

function failingsOver(requests: number): Failing[] {
  const [middle, last] = [Math.floor(requests / 2), requests - 1];
  const at = (fault: Failing['fault'], ...places: number[]) => [...new Set(places)].map((after) => ({ fault, after }));
  return [
    ...at('goes down', 0, middle, last),
    ...at('answers with a web page', middle),
    ...at('answers with an error that repeats the request', 0, middle),
  ];
}
