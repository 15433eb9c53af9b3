import DataLoader from 'dataloader';
import type { Config } from '../../platform/config/configSchema.ts';
import type { Logger } from '../../platform/logger.ts';
import type { Caller } from '../../platform/subgraph/Caller.ts';
import { SharedWork, type WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import type { Clock } from '../../platform/time.ts';
import { CollectionView } from './directory/CollectionView.ts';
import type { Directory } from './directory/Directory.ts';
import { readMerchants } from './engine/records.ts';
import type { SearchEngine } from './engine/SearchEngine.ts';
import type { SearchTerms } from './merchandising/SearchTerms.ts';
import { ChannelView } from './model/ChannelView.ts';
import type { IndexingConfig } from './model/IndexingConfig.ts';
import type { MerchantRecord } from './model/MerchantRecord.ts';
import type { Rates } from './model/prices.ts';
import type { ProductRecord } from './model/ProductRecord.ts';
import { ProductText } from './model/ProductText.ts';
import type { Alternatives } from './search/Alternatives.ts';
import { merchantsInChannel } from './search/merchants.ts';
import { readProducts } from './search/Pager.ts';
import type { ScrollPage } from './search/scroll.ts';
import type { Refined } from './semantic/refinedPages.ts';
import type { RefinementScope } from './semantic/Refinement.ts';
import type { Sources } from './sync/Sources.ts';

/** What has a scheme or a host is whole. */
const IS_WHOLE = /^([a-z][a-z\d+.-]*:|\/\/)/i;

/** Puts its store's prefix before an image's path, for one request. Only a path waits, and only for the first look-up. */
class ImageUrls {
  private prefixes?: ReadonlyMap<string, string>;
  private loading?: Promise<ReadonlyMap<string, string>>;

  constructor(private readonly load: () => Promise<ReadonlyMap<string, string>>) {}

  of(storeId: string, url: string): string | Promise<string> {
    if (IS_WHOLE.test(url)) return url;
    if (this.prefixes) return join(this.prefixes.get(storeId), url);
    return (this.loading ??= this.load()).then((prefixes) => join((this.prefixes = prefixes).get(storeId), url));
  }
}

function join(prefix: string | undefined, path: string): string {
  return prefix === undefined ? path : `${prefix.replace(/\/$/, '')}/${path.replace(/^\//, '')}`;
}

/** What a resolver reads through this keeps to the caller's channel and language. */
export interface Context extends RefinementScope {
  logger: Logger;
  rates: Rates;
  searchTerms: SearchTerms;
  /** The moment whose prices the request is shown, so that all its fields agree. */
  now: number;
  /** By their arguments: many cards of one merchant ask for the same page of its products. */
  searches: SharedWork<Refined<ScrollPage>>;
  products: DataLoader<string, ProductRecord | null>;
  /** Whether the channel shows the merchant with that id. */
  merchantIsShown: DataLoader<string, boolean>;
  /** Of merchants that it is known to show. */
  merchantRecords: DataLoader<string, MerchantRecord | null>;
  names: Record<'store' | 'merchant' | 'facet' | 'facetValue', DataLoader<string, string | null>>;
  /** The collections of another channel than the caller's. */
  collectionsIn: (channel: ChannelView) => CollectionView;
  images: ImageUrls;
  /** Made on first use. */
  alternatives?: Alternatives;
  /** By store: the names, in lower case, of the private custom fields that its settings publish. */
  publicFields: DataLoader<string, Set<string>>;
  textOf: (record: ProductRecord) => ProductText;
}

interface Dependencies {
  engine: SearchEngine;
  directory: Directory;
  indexing: IndexingConfig;
  sources: Sources;
  searchTerms: SearchTerms;
  config: Config;
  logger: Logger;
  clock: Clock;
}

export function createContext(deps: Dependencies, caller: Caller, budget: WorkBudget): Context {
  const { directory, engine, indexing, sources, config, logger } = deps;
  const collectionsIn = (view: ChannelView) => new CollectionView(deps, view);
  const channel = new ChannelView(config, caller);
  const texts = new Map<ProductRecord, ProductText>();
  return {
    caller,
    budget,
    searches: new SharedWork(),
    channel,
    logger,
    facets: indexing.facets,
    fields: directory.fields,
    rates: indexing.rates,
    searchTerms: deps.searchTerms,
    now: deps.clock(),
    products: new DataLoader(async (ids) =>
      (await readProducts(engine, ids, budget)).map((record) =>
        record && channel.holds(record.storeId) ? record : null,
      ),
    ),
    merchantIsShown: new DataLoader((ids) => merchantsInChannel(engine, channel, ids)),
    merchantRecords: new DataLoader((ids) => readMerchants(engine, ids)),
    names: {
      store: new DataLoader((ids) => directory.names('store', ids)),
      merchant: new DataLoader((ids) => directory.names('merchant', ids)),
      facet: new DataLoader((ids) => directory.facetNames('facet', ids, channel)),
      facetValue: new DataLoader((ids) => directory.facetNames('facetValue', ids, channel)),
    },
    collections: collectionsIn(channel),
    collectionsIn,
    images: new ImageUrls(() => sources.imagePrefixes()),
    publicFields: new DataLoader(async (storeIds) => {
      const [upserted, connected] = await Promise.all([directory.publicFields(storeIds), sources.all()]);
      return storeIds.map((id, i) => {
        const names = [...(upserted[i] ?? []), ...(connected.get(id)?.config.publicFields ?? [])];
        return new Set(names.map((name) => name.toLowerCase()));
      });
    }),
    refinements: 0,
    textOf(record) {
      if (record.translations.length === 0) return new ProductText(record);
      let text = texts.get(record);
      if (!text) texts.set(record, (text = ProductText.in(record, channel.fallbacks)));
      return text;
    },
  };
}
