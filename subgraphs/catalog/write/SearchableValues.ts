import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { batches } from '../../../platform/async/batches.ts';
import type { Jobs } from '../../../platform/jobs/Jobs.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Space } from '../../../platform/state/State.ts';
import { withLock } from '../../../platform/state/withLock.ts';
import type { Directory } from '../directory/Directory.ts';
import { type Declaration, readDeclarations } from '../directory/FieldDirectory.ts';
import { allProductIds } from '../engine/reads.ts';
import { readRecords } from '../engine/records.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { SearchableBatch, SearchableSubgraphInput, SearchableValuesInput } from '../generated/schema.ts';
import { fieldKey } from '../model/fieldKeys.ts';
import { groupByStore, type SearchableValue } from '../model/ProductRecord.ts';
import { SLICE } from './MerchantWrites.ts';
import type { Receipt, SearchableBacklog } from './SearchableBacklog.ts';
import type { Writer } from './Writer.ts';

const DROP_JOB = 'catalog.dropSearchable';
const LOCK = 'searchableFields';

interface Dependencies {
  engine: SearchEngine;
  directory: Directory;
  writer: Writer;
  backlog: SearchableBacklog;
  space: Space;
  jobs: Jobs;
}

const keysOf = (declarations: ReadonlyMap<string, Declaration>) =>
  new Set([...declarations.values()].flatMap(({ fields }) => fields.map(fieldKey)));

/**
 * The catalog's copy of other subgraphs' `@searchable` fields. The catalog cannot call those subgraphs, so a gateway
 * declares their fields, asks which products are due, and brings their values.
 */
export class SearchableValues {
  constructor(private readonly deps: Dependencies) {
    deps.jobs.handle(DROP_JOB, (former, signal) => this.dropUndeclared(z.array(z.string()).parse(former), signal));
  }

  /** Says whether anything changed. */
  async declare(subgraphs: readonly SearchableSubgraphInput[], keep: readonly string[]): Promise<boolean> {
    const { engine, directory, space, jobs } = this.deps;
    const plan = async () => {
      const before = await readDeclarations(engine);
      const after = new Map([...before].filter(([name]) => keep.includes(name)));
      for (const { name, revision, fields } of subgraphs) {
        const known = before.get(name);
        after.set(name, known?.revision === revision ? known : { id: randomUUID(), revision, fields });
      }
      return { before, after };
    };
    // Nearly always nothing has changed, and to see that needs no lock, and so no state.
    const first = await plan();
    if (isDeepStrictEqual(first.before, first.after)) return false;
    await withLock(space, LOCK, async () => {
      const { before, after } = await plan();
      const kept = keysOf(after);
      const former = [...before.keys()].filter((name) => !after.has(name));
      // The job comes first and waits for the lock, so that no crash leaves values behind.
      if ([...keysOf(before)].some((key) => !kept.has(key))) await jobs.enqueue(DROP_JOB, former);
      const entries = [...after].map(([name, declaration]) => [name, JSON.stringify(declaration)] as const);
      await engine.putEntries('searchableFields', [...entries, ...former.map((name) => [name, ''] as const)]);
    });
    await directory.announce();
    return true;
  }

  /** Gives the number of those that are published. The others would only fill the backlog. */
  async queue(subgraph: string, productIds: readonly string[]): Promise<number> {
    const ids = await this.published([...new Set(productIds)]);
    await this.deps.backlog.add(subgraph, 'reported', ids);
    return ids.length;
  }

  async nextBatch(subgraph: string, revision: string, refreshMs: number): Promise<SearchableBatch> {
    const declaration = (await readDeclarations(this.deps.engine)).get(subgraph);
    if (declaration?.revision !== revision) return { isDeclared: false, productIds: [] };
    const { ids = [], receipt } = (await this.deps.backlog.next(subgraph, declaration.id, refreshMs)) ?? {};
    return { isDeclared: true, productIds: await this.published(ids), receipt: receipt && JSON.stringify(receipt) };
  }

  /** Gives the number of products that changed. A batch of an earlier declaration is passed over, and comes again. */
  async store(text: string, products: readonly SearchableValuesInput[], failedIds: readonly string[]): Promise<number> {
    const receipt = parseStored<Receipt>(text);
    const declaration = (await readDeclarations(this.deps.engine)).get(receipt.subgraph);
    if (declaration?.id !== receipt.declarationId) return 0;
    const given = new Map(products.map(({ id, values }) => [id, values]));
    const changed = await this.update([...given.keys()], (id, stored) => {
      const values = new Map(stored.map((value) => [value.name, value]));
      for (const field of declaration.fields) {
        const read = given.get(id)?.find(({ name }) => name === field.name);
        const value = read?.number ?? read?.text;
        if (value != null) values.set(field.name, { ...field, value });
        else if (read) values.delete(field.name);
      }
      return [...values.values()];
    });
    await this.deps.backlog.finish(receipt, failedIds);
    return changed;
  }

  /** When the subgraph's last full pass ended. */
  async readAt(subgraph: string): Promise<number | undefined> {
    const declaration = (await readDeclarations(this.deps.engine)).get(subgraph);
    return (await this.deps.backlog.passOf(subgraph, declaration?.id))?.readAt;
  }

  private async published(ids: readonly string[]): Promise<string[]> {
    return (await readRecords(this.deps.engine, ids)).flatMap((record) => (record?.published ? record.id : []));
  }

  private async dropUndeclared(formerSubgraphs: readonly string[], signal: AbortSignal): Promise<void> {
    const { engine, backlog, space } = this.deps;
    const declarations = await withLock(space, LOCK, () => readDeclarations(engine));
    for (const name of formerSubgraphs) if (!declarations.has(name)) await backlog.clear(name);
    for await (const ids of allProductIds(engine)) {
      signal.throwIfAborted();
      await this.update(ids, (_, stored) => stored);
    }
  }

  /** Writes only the products that change, and leaves none of them a value of a field that is no longer declared. */
  private async update(
    productIds: readonly string[],
    change: (id: string, stored: SearchableValue[]) => SearchableValue[],
  ): Promise<number> {
    let changed = 0;
    for (const [storeId, allIds] of groupByStore(productIds)) {
      for (const ids of batches(allIds, SLICE)) {
        changed += await this.deps.writer.withStore(storeId, async (writes) => {
          const declared = keysOf(await readDeclarations(this.deps.engine));
          const outdated = (await writes.read(ids)).flatMap((record) => {
            if (!record) return [];
            const { id, searchable: stored = [] } = record;
            const values = change(id, stored).filter((value) => declared.has(fieldKey(value)));
            return isDeepStrictEqual(values, stored) ? [] : { ...record, searchable: values };
          });
          await writes.update(outdated);
          return outdated.length;
        });
      }
    }
    return changed;
  }
}
