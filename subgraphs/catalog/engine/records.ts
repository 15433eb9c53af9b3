import { LRUCache } from 'lru-cache';
import { setImmediate } from 'node:timers/promises';
import { batches } from '../../../platform/async/batches.ts';
import { storeIdOf } from '../../../platform/input.ts';
import { parseStored } from '../../../platform/json.ts';
import { runTogether } from '../model/analysis.ts';
import { slugToken } from '../model/IndexingConfig.ts';
import type { MerchantRecord } from '../model/MerchantRecord.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import { ProductText } from '../model/ProductText.ts';
import { tag } from '../model/SearchDocument.ts';
import { decodeRecord, firstLineLength } from '../model/storedRecord.ts';
import { idBatches } from './reads.ts';
import type { Change, SearchEngine } from './SearchEngine.ts';

/** Drafts too. */
export async function readRecords(engine: SearchEngine, ids: readonly string[]): Promise<(ProductRecord | null)[]> {
  if (ids.length === 0) return [];
  return (await engine.records(ids)).map((text) => (text === null ? null : decodeRecord(text)));
}

const PARSED_CHARACTERS = 1_000_000;
/** Text that is not parsed takes so much less memory. */
const UNPARSED_SHARE = 0.2;

/** Up to this length, a record is kept only once it is read a second time. */
const SHORT_RECORD = 4000;
const REMEMBERED_READS = 2048;

/** Records by id, with the text that each was parsed from. */
class ParsedRecords {
  private readonly kept = new LRUCache<string, { text: string; record: ProductRecord }>({ maxSize: PARSED_CHARACTERS });
  /** The numbers of products that were lately parsed. To keep what is read only once would cost more than its parsing. */
  private readonly lately = new Float64Array(REMEMBERED_READS).fill(-1);

  parse(id: string, text: string): ProductRecord {
    const known = this.kept.get(id);
    if (known?.text === text) return known.record;
    const keep = (characters: number) =>
      this.kept.set(
        id,
        { text, record },
        { size: Math.ceil(characters + (text.length - characters) * UNPARSED_SHARE) },
      );
    const record: ProductRecord = decodeRecord(text, () => keep(text.length));
    const slot = record.number % REMEMBERED_READS;
    if (known || text.length > SHORT_RECORD || this.lately[slot] === record.number) keep(firstLineLength(text));
    this.lately[slot] = record.number;
    return record;
  }
}

const parsed = new WeakMap<SearchEngine, ParsedRecords>();

/** What shoppers may see. Each record is read anew, and a popular one is parsed only if its text has changed, so requests share it. */
export async function readPublished(engine: SearchEngine, ids: readonly string[]): Promise<(ProductRecord | null)[]> {
  if (ids.length === 0) return [];
  const records = parsed.get(engine) ?? new ParsedRecords();
  parsed.set(engine, records);
  const texts = await engine.records(ids);
  return ids.map((id, i) => {
    const text = texts[i];
    const record = text ? records.parse(id, text) : undefined;
    return record?.published ? record : null;
  });
}

export async function readMerchants(engine: SearchEngine, ids: readonly string[]): Promise<(MerchantRecord | null)[]> {
  if (ids.length === 0) return [];
  const texts = await engine.records(ids, 'merchant');
  return texts.map((text) => (text === null ? null : parseStored<MerchantRecord>(text)));
}

/** Without a record it removes the merchant. */
export function merchantChange(id: string, record?: MerchantRecord): Change {
  return { kind: 'merchant', id, storeId: storeIdOf(id), record: record && JSON.stringify(record) };
}

const MAX_SLUG_LENGTH = 1000;

const RECORDS_AT_ONCE = 100;

/** A published product with that slug in any language: first one that has it in the reader's, then the first by id. */
export async function findBySlug(
  engine: SearchEngine,
  { storeId, slug, fallbacks }: { storeId: string; slug: string; fallbacks: readonly string[] },
): Promise<ProductRecord | undefined> {
  if (slug.length > MAX_SLUG_LENGTH) return undefined;
  const tokens = [slugToken(slug), runTogether(slug)].filter((token) => token !== undefined);
  async function find(fresh: boolean) {
    let foreign: ProductRecord | undefined;
    for (const ids of batches(await engine.findExact({ tag: tag('store', storeId), tokens, fresh }), RECORDS_AT_ONCE)) {
      for (const record of await readPublished(engine, ids)) {
        if (!record) continue;
        if (ProductText.in(record, fallbacks).slug === slug) return record;
        if (ProductText.all(record).some((text) => text.slug === slug)) foreign ??= record;
      }
    }
    return foreign;
  }
  return (await find(false)) ?? find(true);
}

/** Those of a store, in order: the merchant that has the store's own id, and those that have it as their prefix. */
export async function upsertedMerchantIds(
  engine: SearchEngine,
  { storeId, first, after }: { storeId: string; first: number; after?: string },
): Promise<string[]> {
  const upserted = async (ids: string[]) =>
    (await readMerchants(engine, ids)).flatMap((record) => (record && !record.implied ? record.id : []));
  const found = after === undefined ? await upserted([storeId]) : [];
  for await (const ids of idBatches((range) => engine.merchantIds({ prefix: `${storeId}:`, ...range }), { after })) {
    // An import in this process asks for one list after another.
    await setImmediate();
    found.push(...(await upserted(ids)));
    if (found.length >= first) break;
  }
  return found.slice(0, first);
}

/** The ids of those that are implied, and have no published product left. */
export async function lapsedAmong(
  engine: SearchEngine,
  records: readonly (MerchantRecord | null)[],
): Promise<Set<string>> {
  const ids = records.flatMap((record) => (record?.implied ? record.id : []));
  if (ids.length === 0) return new Set();
  const selling = await engine.tagsInUse(ids.map((id) => tag('merchant', id)));
  return new Set(ids.filter((id) => !selling.has(tag('merchant', id))));
}
