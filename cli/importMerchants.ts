import { outlastOutage } from '../platform/async/retries.ts';
import { quoted } from '../platform/messages.ts';
import { askPeer } from '../platform/subgraph/askPeer.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import { batches } from '../platform/async/batches.ts';
import { hoursProblem } from '../stores/merchants/mapMerchant.ts';
import { type Merchant, withoutHours } from '../stores/merchants/merchant.ts';
import type { MerchantExport } from '../stores/merchants/readMerchants.ts';
import type { Product } from '../stores/product.ts';
import { judgeRemoval } from '../subgraphs/catalog/sync/FullSync.ts';
import { DeleteMerchantsDocument, ListMerchantIdsDocument, UpsertMerchantsDocument } from './generated/catalog.ts';

const BATCH = 250;
const BATCH_CHARACTERS = 500_000;
const IDS_LISTED = 1000;
const HOURS = ['openingHours', 'timeZone', 'country', 'region'] as const;
const RULES = ['leadTimeMinutes', 'slotCapacity'] as const;

interface Row {
  line: number;
  merchant: Merchant;
}

export interface ImportCounts {
  taken: number;
  created: number;
  /** The new ones included. A dry run of merchants cannot tell which others would change. */
  changed: number;
  removed: number;
  /** Missing from the file, and kept until their removal is allowed. */
  heldBack: number;
}

/** One import, of products or of merchants. */
export interface Import {
  storeId: string;
  allowRemoval: boolean;
  dryRun: boolean;
  signal: AbortSignal;
  /** Kept current while it runs. */
  counts: ImportCounts;
  problem: (line: number, message: string) => void;
  warning: (message: string) => void;
  /** Hears of each product or merchant as it was read. */
  read?: (item: Product | Merchant) => void;
  /** Hears of what a dry run would remove, by its id in the store. */
  wouldRemove?: (externalId: string) => void;
}

export async function importMerchants(
  catalog: Subgraph,
  source: MerchantExport,
  maxRemovedShare: number,
  { storeId, allowRemoval, dryRun, signal, counts, problem, warning, read, wouldRemove }: Import,
): Promise<void> {
  const prefix = `${storeId}:`;
  const missing = await listMerchants(catalog, storeId, signal);
  const known = new Set(missing);
  let pending: Row[] = [];
  // Added before a removal is judged, they would make the same removal look smaller at the next import.
  const newcomers: Row[] = [];
  let [characters, unidentified] = [0, 0];

  async function flush(): Promise<void> {
    while (pending.length > 0) {
      signal.throwIfAborted();
      const merchants = pending.map(({ merchant }) => ({ ...merchant, id: prefix + merchant.id }));
      const { upsertMerchants } = await outlastOutage(signal, () =>
        askPeer(catalog, UpsertMerchantsDocument, { merchants }),
      );
      pending = pending.flatMap(({ line, merchant }, i) => {
        const outcome = upsertMerchants[i] ?? { message: 'the catalog gave no answer for it' };
        if ('changed' in outcome) {
          counts.taken++;
          if (outcome.changed) counts.changed++;
          return [];
        }
        const retry = withoutRefused(merchant, outcome);
        problem(line, (retry ?? outcome).message);
        return retry ? { line, merchant: retry.merchant } : [];
      });
    }
    characters = 0;
  }

  async function send(row: Row): Promise<void> {
    read?.(row.merchant);
    if (!known.has(prefix + row.merchant.id)) counts.created++;
    characters += JSON.stringify(row.merchant).length;
    if (dryRun) counts.taken++;
    else if (pending.push(row) === BATCH || characters > BATCH_CHARACTERS) await flush();
  }

  for await (const entry of source.merchants) {
    if (entry.kind === 'warning') {
      warning(entry.message);
    } else if (entry.kind === 'problem') {
      problem(entry.line, entry.message);
      if (entry.externalId === undefined) unidentified++;
      else missing.delete(prefix + entry.externalId);
    } else if (missing.delete(prefix + entry.merchant.id) || missing.size === 0 || allowRemoval) {
      await send(entry);
    } else {
      newcomers.push(entry);
    }
  }

  const removal = judgeRemoval({
    missing: missing.size,
    before: known.size,
    unidentified,
    maxRemovedShare,
    allowRemoval,
  });
  if (removal.warning) warning(removal.warning);
  if (removal.verdict === 'HOLD') {
    counts.heldBack = missing.size;
    if (newcomers.length > 0) warning(`New merchants are not added while the removal is held: ${newcomers.length}.`);
  } else for (const row of newcomers) await send(row);
  await flush();
  if (removal.verdict !== 'REMOVE') return;
  for (const ids of batches([...missing], IDS_LISTED)) {
    if (dryRun) for (const id of ids) wouldRemove?.(id.slice(prefix.length));
    else await outlastOutage(signal, () => askPeer(catalog, DeleteMerchantsDocument, { ids }));
    counts.removed += ids.length;
  }
}

/** Without the store as its own merchant, which is no row of any file. */
async function listMerchants(catalog: Subgraph, storeId: string, signal: AbortSignal): Promise<Set<string>> {
  const ids = new Set<string>();
  for (let after: string | undefined = `${storeId}:`; after !== undefined;) {
    const variables = { storeId, first: IDS_LISTED, after };
    const page: { merchantIds: string[] } = await outlastOutage(signal, () =>
      askPeer(catalog, ListMerchantIdsDocument, variables),
    );
    for (const id of page.merchantIds) ids.add(id);
    after = page.merchantIds.at(-1);
  }
  return ids;
}

/** The merchant to send again where availability has refused a part of it, and what to say of that. */
function withoutRefused(merchant: Merchant, { field, message }: { field?: string; message: string }) {
  const isGiven = (name: keyof Merchant) => merchant[name] !== undefined;
  const kept = `${quoted(merchant.name)} is kept without this: ${message}`;
  if (HOURS.some((name) => name === field) && HOURS.some(isGiven)) {
    const problem = isGiven('openingHours') ? hoursProblem(merchant.name, message) : kept;
    return { merchant: withoutHours(merchant), message: problem };
  }
  const rule = RULES.find((name) => name === field && isGiven(name));
  return rule && { merchant: { ...merchant, [rule]: undefined }, message: kept };
}
