import DataLoader from 'dataloader';
import type { CollectionDefinition } from '../../platform/config/catalogConfig.ts';
import type { Config } from '../../platform/config/configSchema.ts';
import type { SearchRuleDefinition, SynonymDefinition } from '../../platform/config/merchandisingConfig.ts';
import type { Logger } from '../../platform/logger.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import { SharedWork, type WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import type { Clock } from '../../platform/time.ts';
import type { Collection } from './directory/CollectionTree.ts';
import { CollectionView } from './directory/CollectionView.ts';
import type { Directory } from './directory/Directory.ts';
import { readMerchants } from './engine/records.ts';
import type { SearchEngine } from './engine/SearchEngine.ts';
import type { SearchTerms } from './merchandising/SearchTerms.ts';
import { ChannelView } from './model/ChannelView.ts';
import type { IndexingConfig } from './model/IndexingConfig.ts';
import type { MerchantRecord } from './model/MerchantRecord.ts';
import type { Rates } from './model/prices.ts';
import type { ProductRecord, SearchableField, VariantRecord } from './model/ProductRecord.ts';
import { ProductText } from './model/ProductText.ts';
import type { Alternatives } from './search/Alternatives.ts';
import type { FacetCounts } from './search/Counts.ts';
import type { CursorPage } from './search/cursorSearch.ts';
import { type FoundMerchant, merchantsInChannel } from './search/merchants.ts';
import type { NumberedPage } from './search/numberedPage.ts';
import { type Found, readProducts } from './search/LiveProducts.ts';
import type { ScrollPage } from './search/scroll.ts';
import type { Positioned, Search } from './search/Search.ts';
import type { NameSuggestions } from './search/suggest.ts';
import type { Interpretation } from './semantic/intent/Intent.ts';
import type { Refined, RefinementScope } from './semantic/Refinement.ts';
import type { Sources } from './sync/Sources.ts';
import type { Explanation } from './terms/explain.ts';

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

/** A first page has `count`, which adds it to the counts of search terms. */
export type Counted<Page> = Page & { count?: () => void };

export type ProductModel = ProductRecord;
export type VariantModel = VariantRecord & { product: ProductRecord };
export type CollectionModel = Collection;
export type DefinedCollectionModel = CollectionDefinition;
export type SynonymModel = SynonymDefinition;
export type SearchRuleModel = SearchRuleDefinition;
export type ImageModel = ProductRecord['images'][number] & { storeId: string };
export type StoreModel = { id: string };
/** Without a record, it is looked up. */
export type MerchantModel = { id: string; record?: MerchantRecord };
export type MerchantConnectionModel = ScrollPage<FoundMerchant>;
export type MerchantEdgeModel = FoundMerchant & { page: ScrollPage<Positioned> };
/** Without a name, it is looked up. */
export type FacetValueModel = { id: string; name?: string };
/** Without a subgraph, an attribute. */
export type SearchableFieldModel = SearchableField & { subgraph?: string; units: string[] };
export type FacetCountsModel = FacetCounts;
export type ProductConnectionModel = Counted<Refined<ScrollPage>>;
export type PageInfoModel = ScrollPage<Positioned>;
export type ProductEdgeModel = Found & { page: Refined<ScrollPage> };
export type ProductOfferModel = Pick<Found, 'record' | 'offer'>;
export type ProductPageEdgeModel = ProductOfferModel & { page: { search: Search } };
export type ProductPageModel = Counted<Refined<NumberedPage>>;
export type SuggestionsModel = NameSuggestions;
export type InterpretationModel = Interpretation & { explanation?: Explanation };
export type CursorSearchResultModel = CursorPage;
export type SearchResultModel = Found;
