import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { batches } from '../platform/async/batches.ts';
import { coalesce } from '../platform/async/caching.ts';
import { waitAtMost } from '../platform/async/timeouts.ts';
import { settingsOf } from '../platform/config/subgraphConfig.ts';
import { digest } from '../platform/crypto.ts';
import { CodedError, errorOf, InvalidInput, messageOf } from '../platform/errors.ts';
import { ExactNumber } from '../platform/exactNumbers.ts';
import { quoted } from '../platform/messages.ts';
import type { Platform } from '../platform/Platform.ts';
import { withLock } from '../platform/state/withLock.ts';
import { askPeer } from '../platform/subgraph/askPeer.ts';
import type { Caller, Subgraph } from '../platform/subgraph/Subgraph.ts';
import { isWithin, MINUTE, SECOND } from '../platform/time.ts';
import type { SearchableField } from './composition/Composition.ts';
import {
  DeclareSearchableFieldsDocument,
  NextSearchableBatchDocument,
  QueueSearchableProductsDocument,
  type SearchableValueInput,
  type SearchableValuesInput,
  StoreSearchableValuesDocument,
} from './generated/catalog.ts';
import type { Member } from './registry/members.ts';

/** Every shopper sees the values in facets and orders, so they are read as one who has no session and no channel. */
const ANYONE: Caller = { role: 'shopper', requestId: 'searchable', client: 'storeweave' };

/** As long as the name of a facet value can be. */
const MAX_SEARCHABLE_TEXT = 500;

const number = z.union([z.number(), z.instanceof(ExactNumber).transform(String).transform(Number).pipe(z.number())]);
const date = z.union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 }), z.iso.date()]);
const text = z.string().trim().max(MAX_SEARCHABLE_TEXT);

const VALUES: Record<SearchableField['type'], z.ZodType<Omit<SearchableValueInput, 'name'>>> = {
  NUMBER: number.transform((value) => ({ number: value })),
  DATE: date.transform((value) => ({ number: Date.parse(value) })),
  BOOLEAN: z.boolean().transform((value) => ({ text: String(value) })),
  STRING: z.union([text, z.int().transform(String)]).transform((value) => ({ text: value || null })),
};

const objects = z.array(z.record(z.string(), z.unknown()).nullable());

interface Reading {
  products: SearchableValuesInput[];
  /** Those with an error. The fields that it concerns are left out of `products`, so their last values stand. */
  failedIds: string[];
  /** The first error, or the first value that does not fit its type and so counts as missing. */
  problem?: string;
}

interface Asked {
  id: string;
  representation: object;
}

/** Asks a subgraph for some products' values, through `_entities`. Throws where it cannot be asked. */
async function readValues(
  { owner, catalog }: Record<'owner' | 'catalog', Subgraph>,
  fields: readonly SearchableField[],
  productIds: readonly string[],
): Promise<Reading> {
  const reading: Reading = { products: [], failedIds: [] };
  const query = `query SearchableValues($representations: [_Any!]!) {
    _entities(representations: $representations) { ... on Product { ${fields.map(({ name }) => name).join(' ')} } } }`;

  async function ask(asked: readonly Asked[]): Promise<void> {
    const variables = { representations: asked.map(({ representation }) => representation) };
    const { data, errors = [] } = await owner.execute({ query, variables, readOnly: true }, ANYONE);
    const [error] = errors;
    reading.problem ??= error?.message;
    const entities = objects.length(asked.length).safeParse(data?._entities).data;
    // An error that names no product may be the cause of any null.
    if (entities && errors.every(({ path }) => typeof path?.[1] === 'number')) {
      for (const [i, { id }] of asked.entries()) {
        const failed = errors.filter(({ path }) => path?.[1] === i).map(({ path }) => path?.[2]);
        take(id, entities[i], failed);
      }
    } else if (error?.path?.[0] !== '_entities') {
      throw errorOf(error ?? { message: '_entities did not give one entity for each product.' });
    } else if (asked.length > 1) {
      // One product can fail the whole field, and must not hold the others up for good.
      for (const half of batches(asked, Math.ceil(asked.length / 2))) await ask(half);
    } else reading.failedIds.push(...asked.map(({ id }) => id));
  }

  function take(id: string, entity: Record<string, unknown> | null | undefined, failed: unknown[]): void {
    if (failed.length > 0) reading.failedIds.push(id);
    if (failed.length > 0 && !entity) return;
    const values = fields
      .filter(({ name }) => !failed.includes(name))
      .map(({ name, type, values: allowed }) => {
        const given = entity?.[name];
        const value = allowed?.every((one) => one !== given) ? undefined : VALUES[type].safeParse(given).data;
        if (!value && given != null) reading.problem ??= `The ${name} of ${id} does not fit its type, or is too long.`;
        return { name, ...value };
      });
    reading.products.push({ id, values });
  }

  const asked = await representationsOf(catalog, fields, productIds);
  if (asked.length > 0) await ask(asked);
  return reading;
}

/** With the key, and what the fields `@requires`, from the catalog. A product that has gone meanwhile is left out. */
async function representationsOf(catalog: Subgraph, fields: readonly SearchableField[], ids: readonly string[]) {
  const inputs = [...new Set(fields.flatMap((field) => field.inputs))].join(' ');
  let products: z.output<typeof objects> = ids.map((id) => ({ id }));
  if (inputs !== 'id') {
    const query = `query SearchableInputs($ids: [ID!]!) { products(ids: $ids) { ${inputs} } }`;
    const { data, errors } = await catalog.execute({ query, variables: { ids }, readOnly: true }, ANYONE);
    if (errors?.length) throw errorOf(errors[0]);
    products = objects.parse(data?.products);
  }
  return ids.flatMap((id, i) => (products[i] ? { id, representation: { __typename: 'Product', ...products[i] } } : []));
}

const POLL_MS = SECOND;
/** After a failure the pause doubles, up to this. */
const MAX_SEARCHABLE_PAUSE = 8 * SECOND;
const REFRESH_MINUTES = 60;
const MAX_REPORTED_IDS = 1000;
/** An instance that finds the lock taken does not wait: another one is reading. */
const LOCK = { leaseMs: 5 * SECOND, waitMs: 0 };
/** The task of declaring, beside those of reading, which have their subgraph's name. */
const DECLARING = '';

interface Source {
  name: string;
  revision: string;
  fields: SearchableField[];
}

interface Declarations {
  sources: Source[];
  keep: string[];
}

/**
 * Brings the values of `@searchable` fields from their subgraphs to the catalog, which knows what is due. Every gateway
 * declares the fields, and for each subgraph a lock lets one of them read at a time.
 */
export class SearchableReader {
  private wanted?: Declarations;
  private declared?: { fields: Declarations; at: number };
  private readonly running = new Map<string, Promise<void>>();
  private readonly failures = new Map<string, { count: number; at: number }>();
  private readonly stopped = new AbortController();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly platform: Omit<Platform, 'jobs'>,
    private readonly subgraph: (name: string) => Subgraph,
  ) {}

  /**
   * Takes the fields of the supergraph that is served. The subgraphs in `keep` have yet to give their SDL, so their
   * fields stay as they are. Once started, it resolves when the catalog knows them, or has failed to take them.
   */
  async follow(fields: readonly SearchableField[], members: readonly Member[], keep: string[]): Promise<void> {
    const sources = members.flatMap(({ name, sdl, published }) => {
      const own = fields.filter(({ subgraph }) => subgraph === name);
      const revision = digest(JSON.stringify([own, sdl, published?.version]), 16);
      return own.length > 0 ? { name, revision, fields: own } : [];
    });
    if (isDeepStrictEqual({ sources, keep }, this.wanted)) return;
    this.wanted = { sources, keep };
    // If it fails, the next poll tries again and logs why.
    if (this.timer) await this.declare().catch(() => undefined);
  }

  /** Once the catalog has started. */
  start(): void {
    this.timer ??= setInterval(() => void this.poll(), POLL_MS).unref();
    void this.poll();
  }

  /** Has these products read next. Gives the number of them that are published. Throws `InvalidInput`. */
  async report(subgraph: string, productIds: string[]): Promise<number> {
    const { sources = [], keep = [] } = this.wanted ?? {};
    if (!sources.some(({ name }) => name === subgraph) && !keep.includes(subgraph))
      throw new InvalidInput('subgraph', `No subgraph named ${quoted(subgraph)} has a @searchable field.`);
    if (productIds.length > MAX_REPORTED_IDS)
      throw new InvalidInput('productIds', `productIds holds ${MAX_REPORTED_IDS} at most, not ${productIds.length}.`);
    const answer = await askPeer(this.subgraph('catalog'), QueueSearchableProductsDocument, { subgraph, productIds });
    return answer.queueSearchableProducts;
  }

  /** Does all that is due, and never rejects. A subgraph that is slow or down holds no other up. */
  async poll(): Promise<void> {
    if (this.declared?.fields !== this.wanted) await this.attempt(DECLARING, this.declare);
    const sources = this.wanted?.sources ?? [];
    await Promise.all(sources.map((source) => this.attempt(source.name, () => this.readAlone(source))));
  }

  async close(): Promise<void> {
    this.stopped.abort();
    clearInterval(this.timer);
    // A batch that is cut short is read again.
    await waitAtMost(SECOND, Promise.all(this.running.values()));
  }

  private readonly declare = coalesce(async () => {
    const { wanted } = this;
    if (!wanted) return;
    const subgraphs = wanted.sources.map(({ fields, ...source }) => ({
      ...source,
      fields: fields.map(({ name, type }) => ({ name, type })),
    }));
    await askPeer(this.subgraph('catalog'), DeclareSearchableFieldsDocument, { subgraphs, keep: wanted.keep });
    this.declared = { fields: wanted, at: this.platform.clock() };
  });

  /** Passes a task over while it is running, and during the pause after a failure. */
  private async attempt(task: string, work: () => Promise<void>): Promise<void> {
    const { clock, logger } = this.platform;
    const { count = 0, at = -Infinity } = this.failures.get(task) ?? {};
    const isPaused = isWithin(at, Math.min(POLL_MS * 2 ** (count - 1), MAX_SEARCHABLE_PAUSE), clock());
    if (this.running.has(task) || isPaused || this.stopped.signal.aborted) return;
    const run = work().then(
      () => void this.failures.delete(task),
      (error: unknown) => {
        this.failures.set(task, { count: count + 1, at: clock() });
        if (count > 0 || this.stopped.signal.aborted) return;
        const details = { subgraph: task || 'catalog', reason: messageOf(error) };
        logger.warn(details, 'searchable fields cannot be brought up to date, so their last values stand');
      },
    );
    this.running.set(task, run);
    await run;
    this.running.delete(task);
  }

  private async readAlone(source: Source): Promise<void> {
    const space = this.platform.state.space('gateway.searchable');
    await withLock(space, source.name, () => this.read(source), LOCK).catch((error: unknown) => {
      if (!(error instanceof CodedError && error.code === 'LOCK_TIMEOUT')) throw error;
    });
  }

  private async read({ name, revision, fields }: Source): Promise<void> {
    const { config, clock, logger } = this.platform;
    const { searchableRefreshMinutes: refreshMinutes = REFRESH_MINUTES } = settingsOf(config, name);
    const subgraphs = { owner: this.subgraph(name), catalog: this.subgraph('catalog') };
    const variables = { subgraph: name, revision, refreshMinutes };
    for (let hasWarned = false; !this.stopped.signal.aborted;) {
      const { searchableBatch: batch } = await askPeer(subgraphs.catalog, NextSearchableBatchDocument, variables);
      // The catalog was wiped or restored, or another gateway has other fields.
      // The wait keeps two gateways from overwriting each other in a loop.
      if (!batch.isDeclared && !isWithin(this.declared?.at ?? -Infinity, MINUTE, clock())) await this.declare();
      if (batch.receipt == null) return;
      const { problem, ...reading } = await readValues(subgraphs, fields, batch.productIds);
      await askPeer(subgraphs.catalog, StoreSearchableValuesDocument, { receipt: batch.receipt, ...reading });
      if (reading.failedIds.length > 0 && reading.products.every(({ values }) => values.length === 0))
        throw new Error(problem);
      if (problem === undefined || hasWarned) continue;
      logger.warn({ subgraph: name, reason: problem }, 'some searchable values cannot be read');
      hasWarned = true;
    }
  }
}
