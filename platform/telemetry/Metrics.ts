import Fastify from 'fastify';
import {
  AggregatorRegistry,
  collectDefaultMetrics,
  Counter,
  Gauge as PrometheusGauge,
  Histogram,
  Registry,
} from 'prom-client';
import { withTimeout } from '../async/timeouts.ts';
import { messageOf } from '../errors.ts';
import type { Logger } from '../logger.ts';
import type { Gauge } from '../subgraph/Subgraph.ts';
import { SECOND } from '../time.ts';

export interface OperationLabels {
  api: string;
  type: string;
  name?: string;
}

const PREFIX = 'storeweave_';
const BUCKETS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];
/** Clients name their operations, so only this many names become labels. */
const NAMES = { count: 100, length: 64 };
/** Well under Prometheus's own timeout, so that one source that hangs does not cost the whole scrape. */
const SOURCE_TIMEOUT = 3 * SECOND;

/** Figures that are read at each scrape. One whose name ends in _total is a counter. */
type Source = () => Promise<Gauge[]> | Gauge[];

type Reading = Awaited<ReturnType<Registry['getMetricsAsJSON']>>;

/** The one source whose figures are a process's own. The others are the same in all. */
const OWN_SOURCE = 'gateway';

/** Prometheus metrics. */
export class Metrics {
  /** Its own, so that they are never on a public port. */
  readonly server = Fastify({ forceCloseConnections: true });
  private readonly registry = new Registry();
  private readonly sources = new Map<string, Source>();
  private readonly workers: { read: () => Promise<Reading | undefined>; last: Reading }[] = [];
  private readonly names = new Set<string>();
  private readonly requests = this.histogram('http_request', 'HTTP requests', ['route', 'status']);
  private readonly operations = this.histogram('operation', 'Queries and mutations', [
    'api',
    'type',
    'name',
    'outcome',
  ]);
  private readonly subgraphs = this.histogram('subgraph_request', 'Calls to subgraphs', ['subgraph', 'outcome']);
  private readonly rejections = new Counter({
    name: `${PREFIX}operations_rejected_total`,
    help: 'Operations that a guard did not let run.',
    labelNames: ['api', 'code'],
    registers: [this.registry],
  });

  constructor(private readonly logger: Logger) {
    collectDefaultMetrics({ register: this.registry });
    this.server.get('/metrics', async (_, reply) => reply.type(this.registry.contentType).send(await this.scrape()));
  }

  request(route: string, status: number, seconds: number): void {
    this.requests.observe({ route, status }, seconds);
  }

  operation({ api, type, name = '' }: OperationLabels, outcome: string, seconds: number): void {
    if (outcome === 'ok' && this.names.size < NAMES.count && name.length <= NAMES.length) this.names.add(name);
    this.operations.observe({ api, type, name: this.names.has(name) ? name : '(other)', outcome }, seconds);
  }

  rejection(api: string, code: string): void {
    this.rejections.inc({ api, code });
  }

  subgraph(subgraph: string, outcome: string, seconds: number): void {
    this.subgraphs.observe({ subgraph, outcome }, seconds);
  }

  addSource(name: string, source: Source): void {
    this.sources.set(name, source);
  }

  /** Adds a worker's figures to this process's. Its last counts stay once it has ended, since a counter must not fall. */
  addWorker(read: () => Promise<Reading | undefined>): void {
    this.workers.push({ read, last: [] });
  }

  /** What a worker adds to its primary's figures. */
  async ownFigures(): Promise<Reading> {
    return this.withGauges((await this.sources.get(OWN_SOURCE)?.()) ?? []);
  }

  close(): Promise<void> {
    return this.server.close();
  }

  private async scrape(): Promise<string> {
    const sources = [...this.sources];
    const ofWorkers = this.workers.map(async (worker) => {
      const reading = await withTimeout(SOURCE_TIMEOUT, worker.read()).catch(() => undefined);
      return (worker.last = reading ?? worker.last.filter(({ type }) => String(type) !== 'gauge'));
    });
    const read = await Promise.all(sources.map(([name, source]) => this.read(name, source)));
    const values = sources.map(([source], i) => ({ labels: { source }, value: read[i] ? 1 : 0 }));
    const up = { name: 'metrics_source_up', help: 'Whether its figures could be read for this scrape.', values };
    const own = this.withGauges([up, ...read.flatMap((gauges) => gauges ?? [])]);
    return AggregatorRegistry.aggregate(await Promise.all([own, ...ofWorkers])).metrics();
  }

  private withGauges(gauges: Gauge[]): Promise<Reading> {
    const current = new Registry();
    for (const { name, help, values } of gauges) {
      const labelNames = [...new Set(values.flatMap(({ labels }) => Object.keys(labels)))];
      const Metric = name.endsWith('_total') ? Counter : PrometheusGauge;
      const metric = new Metric({ name: PREFIX + name, help, labelNames, registers: [current] });
      for (const { labels, value } of values) metric.inc(labels, value);
    }
    return Registry.merge([this.registry, current]).getMetricsAsJSON();
  }

  private async read(name: string, source: Source): Promise<Gauge[] | undefined> {
    try {
      return await withTimeout(SOURCE_TIMEOUT, Promise.resolve(source()));
    } catch (error) {
      this.logger.warn({ source: name, reason: messageOf(error) }, 'metrics cannot be read');
      return undefined;
    }
  }

  private histogram<Label extends string>(name: string, what: string, labelNames: Label[]): Histogram<Label> {
    const names = { name: `${PREFIX}${name}_duration_seconds`, help: `${what}, by how long they took.`, labelNames };
    return new Histogram({ ...names, buckets: BUCKETS, registers: [this.registry] });
  }
}
