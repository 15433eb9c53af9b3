import { z } from 'zod';
import { drain, streamBatches } from '../../../platform/async/batches.ts';
import { SetupError } from '../../../platform/errors.ts';
import { storeId, storeIdOf } from '../../../platform/input.ts';
import type { Json } from '../../../platform/json.ts';
import { storedProductSchema } from '../../../stores/product.ts';
import { type Directory, DIRECTORY_KINDS } from '../directory/Directory.ts';
import { allMerchantIds, allProductIds, isEmpty } from '../engine/reads.ts';
import { merchantChange, readMerchants, readRecords } from '../engine/records.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { Numbering } from '../flags/Numbering.ts';
import { merchantRecordSchema } from '../model/MerchantRecord.ts';
import { encodeRecord } from '../model/storedRecord.ts';
import { type Settings, SETTINGS_KINDS } from '../settings/Settings.ts';
import type { SharedIndexingConfig } from './SharedIndexingConfig.ts';

const numbered = { id: z.string(), number: z.int() };
const { variants, createdAt, updatedAt, merchantId } = storedProductSchema.shape;
// Sanitising may have made a description longer than one that is let in.
const descriptions = { description: z.string().optional(), descriptionHtml: z.string().optional() };

const fieldValue = z.record(z.string(), z.json());

const entrySchema = z.union([
  z.object({ kind: z.enum([...DIRECTORY_KINDS, ...SETTINGS_KINDS]), id: z.string(), value: z.string() }),
  z.object({ merchant: merchantRecordSchema }),
  z.object({
    product: storedProductSchema.extend({
      ...numbered,
      ...descriptions,
      storeId,
      fingerprint: z.string(),
      edits: z.record(z.string(), z.object({ source: fieldValue, was: fieldValue.optional() })).optional(),
      scores: z.array(z.tuple([z.string(), z.int()])).optional(),
      searchable: z
        .array(
          z.object({
            name: z.string(),
            type: z.enum(['NUMBER', 'DATE', 'BOOLEAN', 'STRING']),
            value: z.number().or(z.string()),
          }),
        )
        .optional(),
      merchantId: merchantId.unwrap(),
      merchantNumber: z.int(),
      createdAt: createdAt.unwrap(),
      updatedAt: updatedAt.unwrap(),
      translations: z.array(storedProductSchema.shape.translations.unwrap().element.extend(descriptions)),
      variants: z.array(variants.element.extend(numbered)).min(1),
    }),
  }),
]);

interface BackupDeps {
  engine: SearchEngine;
  directory: Directory;
  numbering: Numbering;
  settings: Settings;
  sharedIndexing: SharedIndexingConfig;
}

export async function* backupCatalog({ engine, settings }: BackupDeps): AsyncGenerator<Json> {
  for await (const ids of allProductIds(engine)) {
    for (const record of await readRecords(engine, ids)) {
      if (record) yield { product: { ...record, variants: record.variants.map((variant) => ({ ...variant })) } };
    }
  }
  for await (const ids of allMerchantIds(engine)) {
    for (const merchant of await readMerchants(engine, ids)) if (merchant) yield { merchant };
  }
  // After the products, so that nothing that they refer to is missing.
  for (const kind of DIRECTORY_KINDS) {
    for await (const [id, value] of engine.allEntries(kind)) yield { kind, id, value };
  }
  yield* settings.backup();
}

export async function isCatalogEmpty({ engine, numbering }: BackupDeps): Promise<boolean> {
  await engine.start();
  return (await isEmpty(engine)) || numbering.isRestoring();
}

export async function checkCatalogBackup(entries: AsyncIterable<unknown>): Promise<void> {
  await drain(parseEntries(entries));
}

/** Brings back the records alone. It is `reconcile` that numbers them and makes their documents. */
export async function restoreCatalog(deps: BackupDeps, entries: AsyncIterable<unknown>): Promise<void> {
  if (!(await isCatalogEmpty(deps)))
    throw new SetupError('The catalog already holds products. Restore into an empty one.');
  const { engine, directory, numbering, sharedIndexing } = deps;
  await numbering.whileRestoring(async () => {
    // A restore that was cut short may have been of another backup.
    for await (const ids of allProductIds(engine))
      await engine.write(ids.map((id) => ({ id, storeId: storeIdOf(id) })));
    for await (const ids of allMerchantIds(engine)) await engine.write(ids.map((id) => merchantChange(id)));
    // While the catalog is empty, choosing the indexing config leaves nothing to rewrite.
    await sharedIndexing.current();
    await store(deps, entries);
  });
  await directory.announce();
}

async function* parseEntries(entries: AsyncIterable<unknown>): AsyncGenerator<z.output<typeof entrySchema>> {
  let count = 0;
  for await (const entry of entries) {
    count++;
    const { data } = entrySchema.safeParse(entry);
    if (!data) throw new SetupError(`Entry ${count} of the catalog backup is damaged, or from a newer Storeweave.`);
    yield data;
  }
}

async function store({ engine, settings }: BackupDeps, entries: AsyncIterable<unknown>): Promise<void> {
  for await (const parsed of streamBatches(parseEntries(entries), 500)) {
    const products = parsed.flatMap((entry) => ('product' in entry ? [entry.product] : []));
    if (products.length > 0) {
      await engine.write(
        products.map((record) => ({ id: record.id, storeId: record.storeId, record: encodeRecord(record) })),
      );
    }
    const merchants = parsed.flatMap((entry) => ('merchant' in entry ? [entry.merchant] : []));
    if (merchants.length > 0) await engine.write(merchants.map((record) => merchantChange(record.id, record)));
    const ofKind = (kind: string) =>
      parsed.flatMap((entry) => ('kind' in entry && entry.kind === kind ? [[entry.id, entry.value] as const] : []));
    for (const kind of DIRECTORY_KINDS) if (ofKind(kind).length > 0) await engine.putEntries(kind, ofKind(kind));
    for (const kind of SETTINGS_KINDS) if (ofKind(kind).length > 0) await settings.restore(kind, new Map(ofKind(kind)));
  }
}
