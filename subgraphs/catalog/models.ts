import type { CollectionDefinition } from '../../platform/config/catalogConfig.ts';
import type { SearchRuleDefinition, SynonymDefinition } from '../../platform/config/merchandisingConfig.ts';
import type { Collection } from './directory/CollectionTree.ts';
import type { MerchantRecord } from './model/MerchantRecord.ts';
import type { ProductRecord, SearchableField, VariantRecord } from './model/ProductRecord.ts';
import type { FacetCounts } from './search/Counts.ts';
import type { CursorPage } from './search/cursorSearch.ts';
import type { FoundMerchant } from './search/merchants.ts';
import type { NumberedPage } from './search/numberedPage.ts';
import type { Found } from './search/Pager.ts';
import type { ScrollPage } from './search/scroll.ts';
import type { Positioned, Search } from './search/Search.ts';
import type { NameSuggestions } from './search/suggest.ts';
import type { Interpretation } from './semantic/Intent.ts';
import type { Refined } from './semantic/refinedPages.ts';

/** A first page has `count`, which adds it to the counts of search terms. */
export type Counted<Page> = Page & { count?: () => void };
import type { Explanation } from './terms/explain.ts';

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
