import type { estypes } from '@elastic/elasticsearch';
import { setTimeout as sleep } from 'node:timers/promises';
import { mapInTurns } from '../../../../platform/async/batches.ts';
import type { Clock } from '../../../../platform/time.ts';
import { type Change, type ExactLookup, type IdRange, type Kind, MAX_FOUND_EXACT } from '../SearchEngine.ts';
import { bulkWrite, documentId, type OnConflict, readField, readInOrder, type Versioned } from './bulk.ts';
import type { Cluster } from './Cluster.ts';
import { isIndexMissing } from './ClusterError.ts';
import { FIELDS_OF, plainId, productSource, storedId } from './documents.ts';
import type { Indices } from './Indices.ts';

const MAX_IDS_AT_ONCE = 5000;
/** Shoppers can cause refreshes by asking for what is not there, and under writes each makes a segment. */
const REFRESH_SPACING_MS = 250;
const REMOVED = { term: { removed: true } };
const LISTED = { term: { listed: true } };

/** The products and merchants as they are now. */
export class Products {
  private nextRefresh?: Promise<void>;
  private refreshedAt = -Infinity;

  constructor(
    private readonly cluster: Cluster,
    private readonly indices: Indices,
    private readonly clock: Clock,
    private readonly nextVersion: () => number,
  ) {}

  records(ids: readonly string[], kind: Kind = 'product'): Promise<(string | null)[]> {
    const documentIds = ids.map((id) => documentId(storedId(kind, id)));
    return readField(this.cluster, this.indices.products, FIELDS_OF[kind].record, documentIds);
  }

  productIds({ storeId, ...range }: IdRange & { storeId?: string }): Promise<string[]> {
    const all = { bool: { must_not: [REMOVED, { prefix: { id: storedId('merchant', '') } }] } };
    return this.ids(storeId === undefined ? all : { term: { store: storeId } }, range);
  }

  taggedIds({ tags, ...range }: IdRange & { tags: readonly string[] }): Promise<string[]> {
    return this.ids({ bool: { filter: [LISTED, { terms: { tags: [...tags] } }] } }, range);
  }

  async merchantIds({ prefix = '', after, limit }: IdRange & { prefix?: string }): Promise<string[]> {
    const query = { bool: { filter: { prefix: { id: storedId('merchant', prefix) } }, must_not: REMOVED } };
    const ids = await this.ids(query, { after: after && storedId('merchant', after), limit });
    return ids.map((id) => plainId('merchant', id));
  }

  private async ids(query: estypes.QueryDslQueryContainer, { after, limit }: IdRange): Promise<string[]> {
    if (limit <= 0) return [];
    const ids: string[] = [];
    for await (const hits of readInOrder(this.cluster, {
      index: this.indices.products,
      query,
      size: Math.min(limit, MAX_IDS_AT_ONCE),
      search_after: after === undefined ? undefined : [after],
      stored_fields: '_none_',
    })) {
      if (ids.push(...hits.map(({ sort }) => String(sort?.[0]))) >= limit) break;
    }
    return ids.slice(0, limit);
  }

  async findExact({ tag, tokens, fresh }: ExactLookup): Promise<string[]> {
    if (fresh) await (this.nextRefresh ??= this.refreshSoon());
    const { hits } = await this.cluster.search({
      index: this.indices.products,
      query: { bool: { filter: [LISTED, { term: { tags: tag } }, { terms: { exact: [...tokens] } }] } },
      size: MAX_FOUND_EXACT,
      sort: [{ id: 'asc' }],
      stored_fields: '_none_',
    });
    return hits.hits.map(({ sort }) => String(sort?.[0]));
  }

  async write(changes: readonly Change[]): Promise<void> {
    const version = this.nextVersion();
    const now = this.clock();
    const documents = await mapInTurns(changes, (change) => ({
      id: documentId(storedId(change.kind, change.id)),
      version,
      source: JSON.stringify(productSource(change, now)),
    }));
    return this.store(documents, 'supersede');
  }

  /**
   * Writes to the current index, and then to any that a reindex is filling or has just switched to.
   * Looking for those after the write leaves no gap: a reindex that is not seen here begins later, and copies it.
   */
  async store(documents: readonly Versioned[], onConflict: OnConflict): Promise<void> {
    if (documents.length === 0) return;
    const stored = await bulkWrite(this.cluster, this.indices.products, documents, onConflict);
    const mirror = async () => {
      const generations = await this.indices.generations();
      const current = this.indices.currentOf(generations);
      for (const { index, writeAlias } of generations.slice(generations.indexOf(current))) {
        const missing = stored.filter((document) => document.index !== index);
        await bulkWrite(this.cluster, writeAlias, missing, 'yield');
      }
    };
    await mirror().catch((error: unknown) => {
      // A reindex that gives up takes its index with it.
      if (isIndexMissing(error)) return mirror();
      throw error;
    });
  }

  /** All who ask before it starts share it. */
  private async refreshSoon(): Promise<void> {
    await sleep(Math.max(this.refreshedAt + REFRESH_SPACING_MS - performance.now(), 0));
    this.nextRefresh = undefined;
    this.refreshedAt = performance.now();
    await this.cluster.refresh(this.indices.products);
  }
}
