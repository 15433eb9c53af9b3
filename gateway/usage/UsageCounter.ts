import { getOperationAST, type GraphQLSchema } from 'graphql';
import type { IncomingHttpHeaders } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { coalesce } from '../../platform/async/caching.ts';
import type { Platform } from '../../platform/Platform.ts';
import { SECOND } from '../../platform/time.ts';
import type { ApiName } from '../composition/Composition.ts';
import { bytesOf } from '../documents/ast.ts';
import type { Analysis } from '../documents/Documents.ts';
import { documentOf, readOperation } from '../execution/Executor.ts';
import { coordinatesOf } from './SchemaUsage.ts';
import { addUse, type ClientUsage, UNNAMED, type Use, UsageStore } from './UsageStore.ts';

const USAGE_FLUSH = { everyMs: 10 * SECOND, atCounts: 500, maxCounts: 2000 };
/** Of the documents that wait, which are held in memory even after the cache has dropped them. */
const WAITING_BYTES = { flushAt: 8 * 2 ** 20, max: 32 * 2 ** 20 };
const MAX_CLIENT_NAME = 64;

interface Count extends Use {
  address: string;
}

/** Counts each operation by its client's name. What fields an operation has is worked out once, and not during a request. */
export class UsageCounter {
  private readonly store: UsageStore;
  private readonly coordinates = new WeakMap<Analysis, Set<string>>();
  private pending = new Map<Analysis, { schema: GraphQLSchema; byClient: Map<string, Count> }>();
  private counts = 0;
  private bytes = 0;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly api: ApiName,
    private readonly platform: Pick<Platform, 'state' | 'clock' | 'logger'>,
  ) {
    this.store = new UsageStore(platform);
  }

  count(operation: Analysis, schema: GraphQLSchema, address: string, headers?: IncomingHttpHeaders): void {
    const client = String(headers?.['apollographql-client-name'] || UNNAMED).slice(0, MAX_CLIENT_NAME);
    let counted = this.pending.get(operation);
    let count = counted?.byClient.get(client);
    if (!count) {
      // The state has fallen behind.
      if (this.counts === USAGE_FLUSH.maxCounts || this.bytes > WAITING_BYTES.max) return;
      if (!counted) this.bytes += bytesOf(operation.document);
      if (!counted) this.pending.set(operation, (counted = { schema, byClient: new Map() }));
      counted.byClient.set(client, (count = { requests: 0, lastUsedAt: 0, address }));
      if (++this.counts === USAGE_FLUSH.atCounts || this.bytes > WAITING_BYTES.flushAt) void this.flush();
      else this.timer ??= setTimeout(() => void this.flush(), USAGE_FLUSH.everyMs).unref();
    }
    count.requests++;
    count.lastUsedAt = this.platform.clock();
  }

  /** Stores all that has been counted. It never rejects: what is counted while the state is down is lost. */
  readonly flush = coalesce(async () => {
    const { pending, api } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.pending = new Map();
    this.counts = this.bytes = 0;
    if (pending.size === 0) return;
    const usages = new Map<string, ClientUsage & { address: string }>();
    for (const [operation, { schema, byClient }] of pending) {
      await nextTurn();
      pending.delete(operation);
      for (const [client, count] of byClient) {
        const usage = usages.get(client) ?? { api, client, address: count.address, uses: new Map<string, Use>() };
        usages.set(client, usage);
        for (const coordinate of this.coordinatesOf(operation, schema)) addUse(usage.uses, coordinate, count);
      }
    }
    await this.store
      .add(usages.values())
      .catch((err: unknown) => this.platform.logger.warn({ err }, 'field usage could not be stored'));
  });

  private coordinatesOf(operation: Analysis, schema: GraphQLSchema): Set<string> {
    const { document, name } = operation;
    const node = getOperationAST(document, name);
    const found =
      this.coordinates.get(operation) ??
      coordinatesOf(schema, node ? documentOf(readOperation(schema, document, node)) : document);
    this.coordinates.set(operation, found);
    return found;
  }
}
