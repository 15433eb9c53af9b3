import { storeIdOf } from '../../../platform/input.ts';
import { lapsedAmong, readMerchants } from '../engine/records.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { MerchantSearchInput, QuerySearchMerchantsArgs } from '../generated/schema.ts';
import type { ChannelView } from '../model/ChannelView.ts';
import { slugTag } from '../model/IndexingConfig.ts';
import { type MerchantRecord, slugOf } from '../model/MerchantRecord.ts';
import { tag } from '../model/SearchDocument.ts';
import type { Term } from '../model/Term.ts';
import { RECORD_WORK } from './LiveProducts.ts';
import type { Pager } from './Pager.ts';
import { planSearch } from './planSearch.ts';
import { type ScrollPage, scrollThrough } from './scroll.ts';
import { type LiveRecords, narrowed, type Positioned, type Search, type SearchScope } from './Search.ts';

/** Whether a channel shows each merchant: it belongs to one of the channel's stores, or sells one of their products. */
export async function merchantsInChannel(
  engine: SearchEngine,
  channel: ChannelView,
  ids: readonly string[],
): Promise<boolean[]> {
  const isOwn = (id: string) => channel.holds(storeIdOf(id));
  const others = ids.filter((id) => !isOwn(id)).map((id) => tag('merchant', id));
  const selling = others.length > 0 ? await engine.tagsInUse(others, channel.storeTags()) : undefined;
  return ids.map((id) => isOwn(id) || selling?.has(tag('merchant', id)) === true);
}

interface Deps {
  engine: SearchEngine;
  pager: Pager;
}

export interface FoundMerchant extends Positioned {
  record: MerchantRecord;
}

const liveMerchants = (engine: SearchEngine, channel: ChannelView): LiveRecords<MerchantRecord, FoundMerchant> => ({
  async read(ids, budget) {
    await budget.pace(ids.length * RECORD_WORK.record);
    const [records, shown] = await Promise.all([readMerchants(engine, ids), merchantsInChannel(engine, channel, ids)]);
    const lapsed = await lapsedAmong(engine, records);
    return records.map((record, i) => (record && shown[i] && !lapsed.has(record.id) ? record : null));
  },
  judge: (record, { position, distance }, { filter }) =>
    filter.flags?.closedMerchants.has(record.number) ? undefined : { record, position, distance },
  merchantOf: ({ id }) => id,
});

/** One page of `searchMerchants`. */
export function searchMerchants(
  { engine, pager }: Deps,
  scope: SearchScope,
  args: QuerySearchMerchantsArgs,
): Promise<ScrollPage<FoundMerchant>> {
  return scrollThrough(pager, args, liveMerchants(engine, scope.channel), () =>
    planMerchantSearch(scope, args.input ?? {}),
  );
}

/** Some of the channel's merchants that meet a term, open or not. */
export async function merchantsMatching(
  { engine, pager }: Deps,
  scope: SearchScope,
  term: Term,
  limit: number,
): Promise<MerchantRecord[]> {
  const search = await planMerchantSearch(scope, { availableOnly: false });
  const { found } = await pager.onFreshSnapshot(search, pager.clock(), (view) =>
    pager.collectFrom(liveMerchants(engine, scope.channel), narrowed(view, { term }), { limit }),
  );
  return found.map(({ record }) => record);
}

/** The oldest with that slug, so that a newcomer cannot take over a page. */
export async function findMerchantBySlug(
  { engine, pager }: Deps,
  scope: SearchScope,
  slug: string,
): Promise<MerchantRecord | undefined> {
  const planned = await planMerchantSearch(scope, { availableOnly: false, sort: 'NEWEST' });
  const search = { ...planned, filter: { ...planned.filter, tags: [[slugTag(slug)]] } };
  const { found } = await pager.onFreshSnapshot(search, pager.clock(), (view) =>
    pager.collectFrom(liveMerchants(engine, scope.channel), view, { backward: true, limit: 1 }),
  );
  return found.map(({ record }) => record).find((record) => slugOf(record) === slug);
}

/** As `planSearch`. A merchant is in a store by its products too, so stores are no tags here. */
async function planMerchantSearch(scope: SearchScope, input: MerchantSearchInput): Promise<Search> {
  const { channel } = scope;
  const search = await planSearch(scope, input);
  const named = [...search.storeIds].filter((id) => channel.holds(id)).sort();
  const soldIn = search.storeIds.size > 0 ? named.map((id) => tag('store', id)) : channel.storeTags();
  const tags = input.merchantIds?.length ? [input.merchantIds.map((id) => tag('merchant', id))] : [];
  return { ...search, filter: { ...search.filter, kind: 'merchant', tags, soldIn }, hash: `${search.hash}m` };
}
