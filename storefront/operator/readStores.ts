import { may, reachesStore, readAll } from './adminApi.ts';
import type { Operator } from './context.ts';
import { SourcesDocument, StoresDocument } from './generated/graphql.ts';

export type Store = Awaited<ReturnType<typeof readStores>>[number];

/** Those that the key reaches. One with no source came from a file or through the admin API. */
export async function readStores({ api, grant }: Operator) {
  const [{ stores }, sources] = await Promise.all([
    api.ask(StoresDocument, {}),
    may(grant, 'READ', 'catalog')
      ? readAll(async (after) => (await api.ask(SourcesDocument, { after })).storeSources)
      : [],
  ]);
  const byId = new Map(sources.map((source) => [source.store.id, source]));
  return stores.filter(({ id }) => reachesStore(grant, id)).map((store) => ({ ...store, source: byId.get(store.id) }));
}

/** Whether Storeweave can read it by itself. */
export const isSynced = ({ source }: Store): boolean => source !== undefined && source.platform !== 'push';
