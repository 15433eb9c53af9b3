import { Webhook } from 'standardwebhooks';
import { z } from 'zod';
import type { EndpointConfig } from '../config/operatorConfig.ts';
import { SetupError } from '../errors.ts';
import { Remote, RemoteFailure, type RemotePolicy, type Reply } from '../http/Remote.ts';
import type { Platform } from '../Platform.ts';
import { Records } from '../records/Records.ts';
import { Secrets } from '../Secrets.ts';
import type { Gauge } from '../subgraph/Subgraph.ts';
import { HOUR, MINUTE, SECOND } from '../time.ts';
import { Backlog, type Batch } from './Backlog.ts';
import { type Event, type EventType, type NewEvent, stamp } from './Event.ts';

const SECRET = /^(whsec_)?[A-Za-z\d+/]{32,86}={0,2}$/;

const graphqlReply = z.object({
  data: z.unknown().optional(),
  errors: z.array(z.object({ message: z.string() })).nullish(),
});

/** Whether the endpoint is there and objects to these events, so that waiting may never help. */
const isRejection = (error: unknown): boolean =>
  error instanceof RemoteFailure && [200, 400, 413, 422].includes(error.status ?? 0);

/** Sends batches of events to one URL, signed as https://www.standardwebhooks.com says. */
export class Endpoint {
  private readonly who: string;
  private readonly remote: Remote;
  private readonly secrets: Secrets;

  constructor(
    private readonly config: EndpointConfig,
    env: NodeJS.ProcessEnv,
    policy: Partial<RemotePolicy> = {},
  ) {
    this.who = `The endpoint ${config.id}`;
    this.remote = new Remote(this.who, policy);
    this.secrets = new Secrets(env);
  }

  /** Throws where the environment does not hold what the config names. */
  checkSecrets(): void {
    this.signer();
    this.ownHeaders();
  }

  async send({ id, events }: Batch, signal: AbortSignal): Promise<void> {
    const { url, mutation } = this.config;
    const body = JSON.stringify(mutation === undefined ? { events } : { query: mutation, variables: { events } });
    const sign = () => this.headersFor(id, body);
    const request = {
      url,
      body,
      signal,
      // Read for each attempt, since receivers refuse an old timestamp.
      get headers() {
        return sign();
      },
    };
    await this.remote.send(request, async (reply) => {
      if (mutation !== undefined) await this.checkResult(reply);
    });
  }

  private headersFor(id: string, body: string): Record<string, string> {
    // The receiver judges it by the real time, whatever the platform's clock says.
    const now = new Date();
    return {
      accept: 'application/json',
      ...this.ownHeaders(),
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(now.getTime() / SECOND)),
      'webhook-signature': this.signer().sign(id, now, body),
    };
  }

  private async checkResult(reply: Reply): Promise<void> {
    const { data, errors } = await reply.json(graphqlReply);
    const fault = errors?.[0]?.message ?? (data == null ? 'the reply has no data' : undefined);
    if (fault === undefined) return;
    const message = `${this.who} answered with a GraphQL error: ${this.secrets.hide(fault).slice(0, 500)}`;
    throw new RemoteFailure(message, { passing: true, status: 200 });
  }

  private signer(): Webhook {
    const secret = this.secrets.read(this.config.secret);
    if (SECRET.test(secret) && secret.replace('whsec_', '').length % 4 === 0) return new Webhook(secret);
    throw new SetupError(
      `${this.config.secret.env} must hold 24 to 64 bytes in base64. Make one with: echo whsec_$(openssl rand -base64 32)`,
    );
  }

  private ownHeaders(): Record<string, string> {
    const headers = Object.entries(this.config.headers).map(([name, ref]) => {
      const value = this.secrets.read(ref);
      // fetch would refuse it with a message that repeats it.
      if (/[^ -~]/.test(value))
        throw new SetupError(`${ref.env} must be printable ASCII, since it is sent in a header.`);
      return [name.toLowerCase(), value] as const;
    });
    return Object.fromEntries(headers);
  }
}

const SPACE = 'events';
const RESUME = 'events.resume';
/** How long a batch that the endpoint rejects holds up those behind it. */
const MAX_REJECTION = HOUR;

interface Route {
  config: EndpointConfig;
  backlog: Backlog;
  endpoint: Endpoint;
  /** Each endpoint has its own kind of job, so that a slow one delays no other. */
  job: string;
}

const takesType = ({ types }: EndpointConfig, type: EventType) => types?.some((wanted) => wanted === type) ?? true;
const takes = (config: EndpointConfig, { type, storeId }: Event) =>
  takesType(config, type) && (storeId === null || (config.storeIds?.includes(storeId) ?? true));

/**
 * Sends events on to the endpoints in the config. See docs/monitoring.md. Making one registers its job handlers and does no I/O.
 *
 *     if (events.wants('product.deleted')) {
 *       await events.emit([{ type: 'product.deleted', storeId, data: { productId, externalId } }]);
 *     }
 */
export class Events {
  private readonly routes: Route[];

  constructor(
    private readonly platform: Platform,
    policy?: Partial<RemotePolicy>,
  ) {
    const { state, jobs, clock, env } = platform;
    this.routes = platform.config.events.map((config) => ({
      config,
      backlog: new Backlog(new Records(state.space(SPACE), clock), config),
      endpoint: new Endpoint(config, env, policy),
      job: `events.deliver.${config.id}`,
    }));
    for (const route of this.routes) {
      jobs.handle(route.job, (run, signal) => this.deliver(route, z.string().parse(run), signal));
    }
    if (this.routes.length > 0) jobs.handle(RESUME, () => this.resume());
  }

  async start(): Promise<void> {
    for (const { endpoint, backlog } of this.routes) {
      endpoint.checkSecrets();
      await backlog.migrate();
      await backlog.status();
    }
    if (this.routes.length > 0) await this.platform.jobs.repeat(RESUME, MINUTE);
  }

  wants(type: EventType): boolean {
    return this.routes.some(({ config }) => takesType(config, type));
  }

  /** Resolves once the events are stored. It waits for no endpoint. An event keeps an id that it already has. */
  async emit(events: readonly (NewEvent | Event)[]): Promise<void> {
    if (this.routes.length === 0) return;
    const stamped = events.map((event) => ('id' in event ? event : stamp(event, this.platform.clock())));
    await Promise.all(this.routes.map((route) => this.add(route, stamped)));
  }

  async gauges(): Promise<Gauge[]> {
    const statuses = await Promise.all(this.routes.map(({ backlog }) => backlog.status()));
    const now = this.platform.clock();
    const values = (read: (status: { size: number; oldest: number }) => number) =>
      this.routes.map(({ config }, at) => ({
        labels: { endpoint: config.id },
        value: read(statuses[at] ?? { size: 0, oldest: now }),
      }));
    return [
      { name: 'events_waiting', help: 'Events that an endpoint has yet to get.', values: values(({ size }) => size) },
      {
        name: 'events_oldest_age_seconds',
        help: 'How long the oldest of them has waited.',
        values: values(({ oldest }) => (now - oldest) / SECOND),
      },
    ];
  }

  private async add({ config, backlog, job }: Route, events: readonly Event[]): Promise<void> {
    const wanted = events.filter((event) => takes(config, event));
    if (wanted.length === 0) return;
    const { jobs, logger } = this.platform;
    const { begun, overflowed } = await backlog.add(wanted);
    if (overflowed) logger.error({ endpoint: config.id }, 'the backlog of events is full: new ones are dropped');
    if (begun === undefined) return;
    // As a process stops, its jobs close first. `resume` makes up for it.
    await jobs.enqueue(job, begun, begun).catch((err: unknown) => logger.debug({ err }, 'events will be sent late'));
  }

  private async deliver({ config, backlog, endpoint }: Route, run: string, signal: AbortSignal): Promise<void> {
    const { logger } = this.platform;
    for (let batch; (batch = await backlog.next(run));) {
      try {
        await endpoint.send(batch, signal);
        await backlog.remove(batch, 'delivered');
      } catch (err) {
        if (!isRejection(err) || (await backlog.reject(batch)) < MAX_REJECTION) throw err;
        logger.error(
          { err, endpoint: config.id, events: batch.events },
          'dropped events that were rejected for an hour',
        );
        await backlog.remove(batch, 'dropped');
      }
    }
  }

  /** Enqueues delivery again, in case a crash came before the job was enqueued, or the job has used up its attempts. */
  private async resume(): Promise<void> {
    for (const { backlog, job } of this.routes) {
      const status = await backlog.status();
      if (status) await this.platform.jobs.enqueue(job, status.run, status.run);
    }
  }
}
