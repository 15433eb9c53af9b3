import { parse } from 'node:path';
import { outlastOutage } from '../platform/async/retries.ts';
import { hasCode, SetupError } from '../platform/errors.ts';
import { storeId } from '../platform/input.ts';
import { jsonLength } from '../platform/json.ts';
import { askPeer } from '../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import { SECOND } from '../platform/time.ts';
import type { ExportEntry, StoreExport } from '../stores/files/Format.ts';
import { openImport } from '../stores/files/openExport.ts';
import { contentIdOf } from '../stores/files/TextFile.ts';
import type { HoursDefaults } from '../stores/merchants/mapMerchant.ts';
import { CheckedProduct } from '../stores/product.ts';
import { withCurrency } from './askCurrency.ts';
import {
  FinishImportDocument,
  ImportEntriesDocument,
  type ImportEntry,
  ReadImportSettingsDocument,
  StartImportDocument,
} from './generated/catalog.ts';
import { type Import, type ImportCounts, importMerchants } from './importMerchants.ts';
import { count, printable, say as toStdout } from './terminal.ts';

/** "Alpine goods (1).csv" is the store Alpine-goods-1. */
export function storeIdOfFile(file: string): string {
  const words =
    parse(file)
      .name.normalize('NFC')
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}._-]*/gu) ?? [];
  const id = storeId.safeParse(Array.from(words.join('-')).slice(0, 64).join('')).data;
  if (id === undefined)
    throw new SetupError(`No store id can be made from the name of ${file}. Rename it, or import it with --store.`);
  return id;
}

/** A batch is full at this length, however few its entries. */
const BATCH_CHARACTERS = 4_000_000;
const PROGRESS_INTERVAL = 2 * SECOND;

/** What the command line can say of how files are imported. */
export interface ImportFlags extends HoursDefaults {
  currency?: string;
  encoding?: string;
  allowRemoval?: boolean;
}

interface ImportOptions extends ImportFlags {
  storeId: string;
  /** Stands for the file in messages. */
  name?: string;
  /** Writes nothing. */
  dryRun?: boolean;
  /** Whether an unknown currency may be asked for, where there is a terminal. */
  mayAsk?: boolean;
  now: number;
  signal: AbortSignal;
  report: Pick<Import, 'problem' | 'warning' | 'read' | 'wouldRemove'> & {
    progress?(summary: ImportSummary, share: number): void;
  };
}

interface ImportSummary extends ImportCounts {
  storeId: string;
  format: string;
  /** What the file lists. */
  noun: 'product' | 'merchant';
  problems: number;
  /** Why it failed. */
  error?: string;
}

/** Makes a store hold the products or the merchants that a file holds. Run again after an interruption, it does what is left. */
export async function importFile(catalog: Subgraph, file: string, options: ImportOptions): Promise<ImportSummary> {
  const {
    storeId,
    name,
    allowRemoval = false,
    dryRun = false,
    encoding,
    timeZone,
    region,
    now,
    signal,
    report,
  } = options;
  const { importSettings: store } = await outlastOutage(signal, () =>
    askPeer(catalog, ReadImportSettingsDocument, { storeId }),
  );
  const told = { ...options, currency: options.currency ?? store.currency ?? undefined };
  return withCurrency(name ?? file, told, async (currency) => {
    const reading = { currency, defaultCurrency: store.defaultCurrency ?? undefined, encoding, region, now, name };
    let source = await openImport(file, { ...reading, timeZone: timeZone ?? store.timeZone ?? undefined });
    // The store's zone is for its dates. A merchant's is found by its coordinates.
    if ('merchants' in source && store.timeZone) source = await openImport(file, { ...reading, timeZone });

    const summary: ImportSummary = {
      // eat.csv and eat.merchants.csv are two halves of one store.
      storeId: 'merchants' in source ? storeId.replace(/\.merchants$/, '') : storeId,
      noun: 'merchants' in source ? 'merchant' : 'product',
      format: source.format,
      ...{ taken: 0, created: 0, changed: 0, removed: 0, heldBack: 0, problems: 0 },
    };
    const problem: Import['problem'] = (line, message) => {
      summary.problems++;
      report.problem(line, message);
    };
    const run = { ...report, storeId: summary.storeId, allowRemoval, dryRun, signal, counts: summary, problem };
    // On a timer, since a reader may check the whole file before it gives the first entry.
    const progress = setInterval(() => report.progress?.(summary, source.progress()), PROGRESS_INTERVAL);
    try {
      if ('merchants' in source) await importMerchants(catalog, source, store.maxRemovedShare, run);
      else {
        const origin = { currency, stockRevision: await contentIdOf(file) };
        summary.error = await sendProducts(catalog, source, origin, store.batchSize, run);
      }
      return summary;
    } finally {
      clearInterval(progress);
    }
  });
}

/** Hands the file's entries to the catalog, which treats them as a sync's. Gives the reason where the run failed. */
async function sendProducts(
  catalog: Subgraph,
  source: StoreExport,
  origin: { currency?: string; stockRevision: string },
  batchSize: number,
  { storeId, allowRemoval, dryRun, signal, counts, problem, warning, read, wouldRemove }: Import,
): Promise<string | undefined> {
  let id: string | undefined;
  let [batch, characters]: [ImportEntry[], number] = [[], 0];

  async function start(): Promise<string> {
    for (;;) {
      try {
        const variables = { storeId, allowRemoval, dryRun, ...origin };
        return (await outlastOutage(signal, () => askPeer(catalog, StartImportDocument, variables))).startImport;
      } catch (error) {
        if (!hasCode(error, 'LOCK_TIMEOUT')) throw error;
        warning('A sync of the store is running. The import waits for it to end.');
        signal.throwIfAborted();
      }
    }
  }

  async function send(): Promise<string> {
    signal.throwIfAborted();
    // Started only now, since checking a large file can take longer than an import may pause.
    id ??= await start();
    const { importEntries: problems } = await askPeer(catalog, ImportEntriesDocument, { storeId, id, entries: batch });
    for (const { line, reason } of problems) problem(line ?? 0, reason);
    counts.taken += batch.filter(({ product }) => product).length;
    [batch, characters] = [[], 0];
    return id;
  }

  for await (const entry of source.entries) {
    if (entry.kind === 'warning') {
      warning(entry.message);
      continue;
    }
    if (entry.kind === 'product') read?.(entry.product);
    characters += jsonLength(entry);
    if (batch.push(toInput(entry)) >= batchSize || characters >= BATCH_CHARACTERS) await send();
  }
  const { finishImport: run } = await askPeer(catalog, FinishImportDocument, { storeId, id: await send() });
  for (const message of run.warnings) warning(message);
  for (const { effect, externalId } of run.changes) if (effect === 'REMOVED' && externalId) wouldRemove?.(externalId);
  const { created, updated, unchanged, removed, heldBack } = run.counts;
  Object.assign(counts, {
    taken: created + updated + unchanged,
    created,
    changed: created + updated,
    removed,
    heldBack,
  });
  return run.error ?? undefined;
}

function toInput(entry: Exclude<ExportEntry, { kind: 'warning' }>): ImportEntry {
  const { line } = entry;
  if (entry.kind === 'problem')
    return { line, externalId: entry.externalId, problem: entry.message, name: entry.name, text: entry.text };
  if (entry.kind === 'notForSale') return { line, externalId: entry.externalId, notForSale: true };
  const { product, unreadVariants, withdrawnVariants } = entry;
  return { line, product: new CheckedProduct(product), unreadVariants, withdrawnVariants };
}

/** Imports a file, and tells the operator how it goes. It writes to stdout unless told, since stderr is the log's. */
export async function importAndReport(
  catalog: Subgraph,
  file: string,
  { hidesWarnings, ...options }: Omit<ImportOptions, 'report' | 'now'> & { hidesWarnings?: boolean },
  say = toStdout,
): Promise<ImportSummary> {
  const summary = await importFile(catalog, file, {
    ...options,
    now: Date.now(),
    report: {
      problem: (line, message) => say(printable(`${file}, line ${line}: ${message}`)),
      warning(message) {
        if (!hidesWarnings) say(printable(`${options.storeId}: warning: ${message}`));
      },
      progress: ({ storeId, taken, noun }, share) =>
        say(`${storeId}: ${Math.floor(share * 100)}%, ${count(taken, noun)}`),
    },
  });
  const { storeId, format, noun, taken, changed, removed, heldBack, problems } = summary;
  const figures = `${changed.toLocaleString('en')} changed, ${removed.toLocaleString('en')} removed, ${count(problems, 'problem')}`;
  say(`${storeId}: ${count(taken, noun)} (${format}), ${figures}`);
  if (heldBack > 0) say(`${storeId}: To remove ${count(heldBack, noun)}, run it again with --allow-removal.`);
  return summary;
}
