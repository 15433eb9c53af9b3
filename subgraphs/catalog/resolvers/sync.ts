import { z } from 'zod';
import { requireStore } from '../../../platform/access/permissions.ts';
import { mapInTurns } from '../../../platform/async/batches.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { parseInput, storeId, storeIdOf } from '../../../platform/input.ts';
import { currencyCode } from '../../../platform/money.ts';
import { pageOf } from '../../../platform/subgraph/resolvers.ts';
import { MAX_BATCH, writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import { MINUTE } from '../../../platform/time.ts';
import type { SourceEntry } from '../../../stores/Connector.ts';
import { CheckedProduct, productSchema } from '../../../stores/product.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import type { ImportEntry, SyncRun } from '../generated/schema.ts';
import { productIdOf } from '../model/ProductRecord.ts';
import { requestSyncs, type Sync } from '../sync/createSync.ts';
import { Quarantine } from '../sync/Quarantine.ts';
import { receiveWebhook } from '../sync/receiveWebhook.ts';
import { replay } from '../sync/replay.ts';
import type { Run } from '../sync/Runs.ts';
import { dateOf, optionalFlag } from './scalars.ts';

const REPLAY_LIMIT = 4 * MINUTE;

const runFlags = z.object({ dryRun: optionalFlag, force: optionalFlag, allowRemoval: optionalFlag });

const importOptions = z.object({
  allowRemoval: optionalFlag,
  dryRun: optionalFlag,
  stockRevision: z.string().max(200).optional(),
  currency: currencyCode.optional(),
});

const variantKeys = z
  .array(
    z.object({
      externalId: z.string().optional(),
      sku: z.string().optional(),
      options: z.array(z.object({ name: z.string(), value: z.string() })).optional(),
    }),
  )
  .optional();
const variantNotes = z.object({ unreadVariants: variantKeys, withdrawnVariants: variantKeys });
const withId = z.object({ externalId: z.string() });

/** An entry that cannot be used becomes a problem, and stops no other. */
function entryOf(given: ImportEntry): SourceEntry {
  const { product, problem, notForSale } = given;
  const line = given.line ?? undefined;
  const externalId = given.externalId ?? undefined;
  if (notForSale && externalId !== undefined) return { kind: 'notForSale', externalId, line };
  const excerpt = { name: given.name ?? undefined, text: given.text ?? undefined };
  if (!product)
    return { kind: 'problem', message: problem ?? 'the entry holds no product', externalId, line, ...excerpt };
  try {
    const notes = (given.unreadVariants ?? given.withdrawnVariants) && parseInput(variantNotes, given);
    const checked = product instanceof CheckedProduct ? product.toJSON() : parseInput(productSchema, product);
    return { kind: 'product', product: checked, ...notes, line };
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    const named = withId.safeParse(product).data?.externalId;
    return { kind: 'problem', message: error.message, externalId: named ?? externalId, line };
  }
}

function present(run: Run): SyncRun {
  const { queuedAt, startedAt, finishedAt, changes } = run;
  return {
    ...run,
    queuedAt: new Date(queuedAt),
    startedAt: dateOf(startedAt),
    finishedAt: dateOf(finishedAt),
    changes: changes.map(({ fields = [], ...change }) => ({ ...change, fields })),
  };
}

/** Stands for the products that a dry run of the store found missing. */
async function digestOf({ runs }: Sync, runId: string, storeIds: readonly string[]): Promise<string> {
  const run = await runs.find(runId);
  if (run?.dryRun && run.state === 'SUCCEEDED' && storeIds.length === 1 && storeIds[0] === run.storeId)
    return run.missingDigest ?? '';
  throw new InvalidInput(
    'reviewedRunId',
    'reviewedRunId: must be a recent dry run that succeeded, of the one store in storeIds',
  );
}

export const syncResolvers = (sync: Sync) =>
  ({
    Query: {
      async syncRun(_, { id }, { caller }) {
        requireStore(caller, storeIdOf(id));
        const run = await sync.runs.find(id);
        return run ? present(run) : null;
      },

      async syncRuns(_, { storeId, dryRun, trigger, ...window }) {
        const isWanted = (run: Run) =>
          run.dryRun === (dryRun ?? run.dryRun) && run.trigger === (trigger ?? run.trigger);
        const page = pageOf((await sync.runs.list(storeId)).filter(isWanted), ({ id }) => id, window, 'descending');
        return { ...page, nodes: page.nodes.map(present) };
      },

      importSettings: (_, args) => sync.imports.settingsOf(parseInput(storeId, args.storeId, 'storeId')),

      async quarantinedRecords(_, args) {
        const quarantine = new Quarantine(sync.records, args.storeId);
        const page = pageOf(
          await quarantine.list(),
          ({ line = 0, externalId = '', id }) => `${String(line).padStart(12, '0')} ${externalId} ${id}`,
          args,
        );
        const products = await quarantine.keptProducts(page.nodes.map(({ entryId }) => entryId));
        const stored = await sync.loader.read(
          page.nodes.map(({ externalId = '' }) => productIdOf(args.storeId, externalId)),
        );
        const nodes = page.nodes.map((entry, i) => {
          const name = entry.name ?? products[i]?.name ?? stored[i]?.name;
          return { ...entry, name, at: new Date(entry.at), record: products[i] };
        });
        return { ...page, nodes };
      },
    },

    Mutation: {
      async syncStores(_, { storeIds, strategy, reviewedRunId, ...flags }, { caller }) {
        if (reviewedRunId != null) requireStore(caller, storeIdOf(reviewedRunId));
        const reviewedDigest = reviewedRunId == null ? undefined : await digestOf(sync, reviewedRunId, storeIds ?? []);
        const options = { ...parseInput(runFlags, flags), reviewedDigest, strategy: strategy ?? undefined };
        return (await requestSyncs(sync, caller, storeIds ?? undefined, options)).map(present);
      },

      startImport: (_, args) =>
        sync.imports.start(parseInput(storeId, args.storeId, 'storeId'), parseInput(importOptions, args)),

      async importEntries(_, { storeId, id, entries }) {
        if (entries.length > MAX_BATCH)
          throw new InvalidInput('entries', `entries: a batch holds ${MAX_BATCH} at most, not ${entries.length}`);
        return sync.imports.take(storeId, id, await mapInTurns(entries, entryOf));
      },

      finishImport: async (_, { storeId, id }) => present(await sync.imports.finish(storeId, id)),

      replayQuarantined: (_, args) =>
        writeBatch('ids', args.ids, String, async (ids) => {
          const source = await sync.sources.forImport(parseInput(storeId, args.storeId, 'storeId'));
          return replay(sync, source, ids, AbortSignal.timeout(REPLAY_LIMIT));
        }),

      discardQuarantined: (_, args) =>
        writeBatch('ids', args.ids, String, async (ids) => {
          const listed = await new Quarantine(sync.records, args.storeId).discard(ids);
          return ids.map((id) => ({ id, changed: listed.has(id) }));
        }),
    },
  }) satisfies Resolvers;

/** The gateway hands in webhooks. */
export const webhookResolvers = (sync: Sync) =>
  ({
    Mutation: {
      receiveWebhook: (_, { storeId, headers, base64 }) =>
        receiveWebhook(sync, storeId, {
          headers: Object.fromEntries(headers.map(({ name, value }) => [name, value])),
          body: Buffer.from(base64, 'base64'),
        }),
    },
  }) satisfies Resolvers;
