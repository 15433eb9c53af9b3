import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { ProductModel, VariantModel, CollectionModel, DefinedCollectionModel, SynonymModel, SearchRuleModel, ImageModel, StoreModel, MerchantModel, MerchantConnectionModel, MerchantEdgeModel, FacetValueModel, SearchableFieldModel, FacetCountsModel, ProductConnectionModel, PageInfoModel, ProductEdgeModel, ProductOfferModel, ProductPageEdgeModel, ProductPageModel, SuggestionsModel, InterpretationModel, CursorSearchResultModel, SearchResultModel, Context } from '../context.ts';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** An instant: ISO 8601 with an offset. */
  DateTime: { input: Date; output: Date; }
  /** Any JSON value. */
  JSON: { input: unknown; output: unknown; }
  /** An amount in the currency's minor unit. A safe integer, so it may pass 2^31. */
  Money: { input: number; output: number; }
  _FieldSet: { input: string; output: string; }
};

/** What a key may do. It reaches its stores and its merchants, or everything where both lists are null. */
export type AdminKey = {
  __typename?: 'AdminKey';
  /** Null for a key from the config, which can only be changed there. */
  createdAt?: Maybe<Scalars['DateTime']['output']>;
  /** No secret. It is the part of a made key between the underscores. */
  id: Scalars['ID']['output'];
  /** The merchants that it reaches, with their products' stock. */
  merchantIds?: Maybe<Array<Scalars['ID']['output']>>;
  /** Who or what uses it. */
  name: Scalars['String']['output'];
  /** What it may do. */
  permissions: Array<Permission>;
  /** The stores that it reaches, with their merchants. */
  storeIds?: Maybe<Array<Scalars['ID']['output']>>;
  /** The subgraphs whose admin fields it may use. Null for all. */
  subgraphs?: Maybe<Array<Scalars['String']['output']>>;
};

/** A page of keys. */
export type AdminKeyList = {
  __typename?: 'AdminKeyList';
  /** Send it as `after` for the next page. Null at the end. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** Those of this page. */
  nodes: Array<AdminKey>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

export type AgeRulesCopy = {
  __typename?: 'AgeRulesCopy';
  rules: Array<CopiedAgeRule>;
  version: Scalars['String']['output'];
};

/** A name and its value. */
export type Attribute = {
  __typename?: 'Attribute';
  /** Such as Size. */
  name: Scalars['String']['output'];
  /** Such as M. */
  value: Scalars['String']['output'];
};

/** A name and its value. */
export type AttributeInput = {
  /** Such as Size. */
  name: Scalars['String']['input'];
  /** Only for a custom field. If false, shoppers cannot read it unless the store's `publicFields` name it. */
  public?: InputMaybe<Scalars['Boolean']['input']>;
  /** Such as M. */
  value: Scalars['String']['input'];
};

/** The flags cannot be reached. The same search with availableOnly: false still works. */
export type AvailabilityUnknownError = ErrorResult & {
  __typename?: 'AvailabilityUnknownError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** A storefront's view of some stores. `stores` lists them. */
export type Channel = {
  __typename?: 'Channel';
  /** ISO 4217: what variants are shown in where they have a price in it, and what prices are compared in. */
  currencyCode?: Maybe<Scalars['String']['output']>;
  /** It is default where the request names none. */
  id: Scalars['ID']['output'];
  /** The one that this request is answered in, as far as products are translated. */
  languageCode?: Maybe<Scalars['String']['output']>;
  /** Those that it offers, the default one first. Empty where it names none. */
  languages: Array<Scalars['String']['output']>;
};

/** A channel, as an operator set it up. */
export type ChannelDefinition = {
  __typename?: 'ChannelDefinition';
  /** ISO 4217. Null where it takes the config's. */
  currency?: Maybe<Scalars['String']['output']>;
  /** What a storefront sends as x-channel or vendure-token. */
  id: Scalars['ID']['output'];
  /** The default one first. Empty where it takes the config's. */
  languages: Array<Scalars['String']['output']>;
  /** The stores that it shows. */
  storeIds: Array<Scalars['ID']['output']>;
};

/** A new channel, or changes to one. */
export type ChannelInput = {
  /** ISO 4217. */
  currency?: InputMaybe<Scalars['String']['input']>;
  /** Up to 64 of A-Z, a-z, 0-9, dot, dash and underscore. */
  id: Scalars['ID']['input'];
  /** Such as de or zh-Hans, the default one first. 50 at most. */
  languages?: InputMaybe<Array<Scalars['String']['input']>>;
  /** A new channel needs them. 250 at most, and they need not exist yet. */
  storeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
};

/** A page of `channels`. */
export type ChannelList = {
  __typename?: 'ChannelList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** By id. */
  nodes: Array<ChannelDefinition>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

export type ChannelScoreInput = {
  channelId: Scalars['ID']['input'];
  score: Scalars['Int']['input'];
};

/** A store's category, or products that facet values define. The same path in several stores is one collection. */
export type Collection = Node & {
  __typename?: 'Collection';
  /** From the top down to itself. */
  breadcrumbs: Array<Collection>;
  /** Those directly below it that hold a product. */
  children: Array<Collection>;
  /** The same in every language: its path, such as clothing/shirts, or filter: and a defined one's code. */
  id: Scalars['ID']['output'];
  /** Such as Shirts. */
  name: Scalars['String']['output'];
  /** For `node`. */
  nodeId: Scalars['ID']['output'];
  /** Null at the top. */
  parent?: Maybe<Collection>;
  /** From 0 to 1,000 where it has no children, by the channel's orders. Otherwise the sum of its children's. */
  popularityScore: Scalars['Int']['output'];
  /** Unique in its language: shirts, or clothing-shirts where that was taken. */
  slug: Scalars['String']['output'];
};

/** A new defined collection, or changes to one. */
export type CollectionInput = {
  /** Up to 64 of A-Z, a-z, 0-9, dot, dash and underscore. */
  code: Scalars['String']['input'];
  /** Any of the values within one facet, and every facet. A new collection needs them: 100 at most, of 10 facets. */
  facetValueIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** A new collection needs one. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** The id of any collection: a store's, or a defined one. */
  parentId?: InputMaybe<Scalars['ID']['input']>;
  /** Made from the name unless told. */
  slug?: InputMaybe<Scalars['String']['input']>;
  /** They replace those that it had. */
  translations?: InputMaybe<Array<CollectionTranslationInput>>;
};

export type CollectionSalesInput = {
  collectionId: Scalars['ID']['input'];
  units: Scalars['Float']['input'];
};

/** A collection's name in one language. */
export type CollectionTranslation = {
  __typename?: 'CollectionTranslation';
  /** Such as de or zh-Hans. */
  languageCode: Scalars['String']['output'];
  /** The name in this language. */
  name: Scalars['String']['output'];
  /** Null where it is made from the name. */
  slug?: Maybe<Scalars['String']['output']>;
};

/** A collection's name in one language. */
export type CollectionTranslationInput = {
  /** Such as de or zh-Hans. */
  languageCode: Scalars['String']['input'];
  /** The name in this language. */
  name: Scalars['String']['input'];
  /** Made from the name unless told. */
  slug?: InputMaybe<Scalars['String']['input']>;
};

/** A field with two changes. Shoppers see the edit until it is decided. Each value is an object, such as {"name": "Tea"}. */
export type Conflict = {
  __typename?: 'Conflict';
  /** What the operator made of it. */
  edited: Scalars['JSON']['output'];
  /** Which product. */
  externalId: Scalars['String']['output'];
  /** Such as name, description or price. */
  field: Scalars['String']['output'];
  /** As shoppers see it. */
  productName: Scalars['String']['output'];
  /** What the store says now. */
  source: Scalars['JSON']['output'];
  /** Null where the field is the product's own. */
  variantId?: Maybe<Scalars['ID']['output']>;
  /** What the store said when the edit was made. */
  was: Scalars['JSON']['output'];
};

/** Which side of a conflict stands. */
export type ConflictDecision = {
  /** As in the conflict. */
  externalId: Scalars['String']['input'];
  /** As in the conflict. */
  field: Scalars['String']['input'];
  /** A kept edit is in conflict again when the store next changes the field. */
  keep: ConflictSide;
  /** As in the conflict. */
  variantId?: InputMaybe<Scalars['ID']['input']>;
};

/** A page of `conflicts`. */
export type ConflictList = {
  __typename?: 'ConflictList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** Those of this page. */
  nodes: Array<Conflict>;
  /** Of all pages. */
  totalCount: Scalars['Int']['output'];
};

/** A side of a conflict. */
export type ConflictSide =
  | 'EDIT'
  | 'SOURCE';

/** A point in an image. */
export type Coordinate = {
  __typename?: 'Coordinate';
  /** From the left, 0 to 1. */
  x: Scalars['Float']['output'];
  /** From the top, 0 to 1. */
  y: Scalars['Float']['output'];
};

export type CopiedAgeRule = {
  __typename?: 'CopiedAgeRule';
  collectionId?: Maybe<Scalars['ID']['output']>;
  facetValueId?: Maybe<Scalars['ID']['output']>;
  id: Scalars['ID']['output'];
  minimumAge: Scalars['Int']['output'];
  productId?: Maybe<Scalars['ID']['output']>;
  storeId?: Maybe<Scalars['ID']['output']>;
};

export type CopiedAgeRuleInput = {
  collectionId?: InputMaybe<Scalars['ID']['input']>;
  facetValueId?: InputMaybe<Scalars['ID']['input']>;
  id: Scalars['ID']['input'];
  minimumAge: Scalars['Int']['input'];
  productId?: InputMaybe<Scalars['ID']['input']>;
  storeId?: InputMaybe<Scalars['ID']['input']>;
};

/** A word of a term that was taken for another. */
export type Correction = {
  __typename?: 'Correction';
  /** What was searched for: one word, or the two that were typed as one. */
  replacement: Scalars['String']['output'];
  /** As it was typed, in lower case. */
  word: Scalars['String']['output'];
};

/** A new key. It reaches every store and merchant where both lists are left out. */
export type CreateAdminKeyInput = {
  /** The merchants that it reaches, with their products' stock. */
  merchantIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Who or what uses it. */
  name: Scalars['String']['input'];
  /** At least one. */
  permissions: Array<Permission>;
  /** The stores that it reaches, with their merchants. */
  storeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** The subgraphs whose admin fields it may use. Left out, all. */
  subgraphs?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** The new key, or why there is none. */
export type CreateAdminKeyResult = CreatedAdminKey | ForbiddenError | InvalidInputError;

/** A key that has just been made. */
export type CreatedAdminKey = {
  __typename?: 'CreatedAdminKey';
  /** What it may do. */
  adminKey: AdminKey;
  /** What to send in x-admin-api-key. Only its hash is stored, so it cannot be shown again. */
  key: Scalars['String']['output'];
};

/** The snapshot behind the cursor is gone. */
export type CursorExpiredError = ErrorResult & {
  __typename?: 'CursorExpiredError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** Goes on from the same place in today's catalog. */
  resumeCursor: Scalars['String']['output'];
};

/** The input of Vendure's deep-pagination plugin. */
export type CursorSearchInput = {
  /** Keep only what can be bought now. Off unless told. */
  availableOnly?: InputMaybe<Scalars['Boolean']['input']>;
  /** In this collection or one below it. */
  collectionId?: InputMaybe<Scalars['ID']['input']>;
  /** Like collectionId. */
  collectionSlug?: InputMaybe<Scalars['String']['input']>;
  /** The nextCursor of the page before. One that has expired goes on in today's catalog. */
  cursor?: InputMaybe<Scalars['String']['input']>;
  /** Joined by facetValueOperator, whatever their facets. */
  facetValueIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** OR unless told. */
  facetValueOperator?: InputMaybe<LogicalOperator>;
  /** False gives one item for each variant, in its product's order. */
  groupByProduct?: InputMaybe<Scalars['Boolean']['input']>;
  /** By relevance unless told. */
  sort?: InputMaybe<SearchResultSortParameter>;
  /** 100 unless told. More than 1,000 gives 1,000. */
  take?: InputMaybe<Scalars['Int']['input']>;
  /** Any text. */
  term?: InputMaybe<Scalars['String']['input']>;
};

/** A page of `cursorSearch`. */
export type CursorSearchResult = {
  __typename?: 'CursorSearchResult';
  /** False always means the end. */
  hasMore: Scalars['Boolean']['output'];
  /** Products, or variants with groupByProduct: false. */
  items: Array<SearchResult>;
  /** Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** Always null, as in the plugin. */
  prevCursor?: Maybe<Scalars['String']['output']>;
  /** Items in the whole search. Exact where at most 10,000 products match. */
  totalItems: Scalars['Int']['output'];
};

/** A collection that facet values define, as an operator set it up. */
export type DefinedCollection = {
  __typename?: 'DefinedCollection';
  /** The operator's name for it. */
  code: Scalars['String']['output'];
  /** It holds those of its parent's products that a search for these finds. */
  facetValueIds: Array<Scalars['ID']['output']>;
  /** That of its Collection: filter: and its code. */
  id: Scalars['ID']['output'];
  /** In the main language. */
  name: Scalars['String']['output'];
  /** Null at the top. */
  parentId?: Maybe<Scalars['ID']['output']>;
  /** Null where it is made from the name. */
  slug?: Maybe<Scalars['String']['output']>;
  /** Its name in other languages. */
  translations: Array<CollectionTranslation>;
};

/** A page of `definedCollections`. */
export type DefinedCollectionList = {
  __typename?: 'DefinedCollectionList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** By code. */
  nodes: Array<DefinedCollection>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

/** Each code is its error type's name in upper snake case. */
export type ErrorCode =
  | 'AVAILABILITY_UNKNOWN_ERROR'
  | 'CURSOR_EXPIRED_ERROR'
  | 'FORBIDDEN_ERROR'
  | 'INVALID_CURSOR_ERROR'
  | 'INVALID_INPUT_ERROR'
  | 'PAGE_SIZE_ERROR'
  | 'SEARCH_SESSION_EXPIRED_ERROR'
  | 'SEARCH_SESSION_LIMIT_ERROR';

/** A failure that a client can expect and act on. Keep a fallback on this: new kinds may come. */
export type ErrorResult = {
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** Something to filter by, such as the brand or the colour. */
export type Facet = {
  __typename?: 'Facet';
  /** Such as color. */
  code: Scalars['String']['output'];
  /** Such as Color. */
  name: Scalars['String']['output'];
};

/** Counted like totalCount, but without this facet's own selection, so ticking one brand does not hide the others. */
export type FacetCounts = {
  __typename?: 'FacetCounts';
  /** Such as color. */
  code: Scalars['String']['output'];
  /** Such as Color. */
  name: Scalars['String']['output'];
  /** The selected and the most frequent, the highest count first, but sizes in size order. With `matching`, those whose names have words that start with its words. */
  values: Array<FacetValueCount>;
};


/** Counted like totalCount, but without this facet's own selection, so ticking one brand does not hide the others. */
export type FacetCountsValuesArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
  matching?: InputMaybe<Scalars['String']['input']>;
};

/** Which facets a channel's product searches list, and in what order. */
export type FacetLayout = {
  __typename?: 'FacetLayout';
  /** The layout of `default` also serves the channels that have none. */
  channelId: Scalars['ID']['output'];
  /** The codes of the facets that are not listed. They still filter. */
  hidden: Array<Scalars['String']['output']>;
  /** The codes of the facets that come first, in this order. */
  order: Array<Scalars['String']['output']>;
  /** Whether the other facets follow, the most widely used first and the tags last. */
  showOthers: Scalars['Boolean']['output'];
};

/** A channel's first facet layout, or changes to it. */
export type FacetLayoutInput = {
  /** `default`, or the id of a channel. */
  channelId: Scalars['ID']['input'];
  /** The codes of the facets that are not listed. 200 at most. */
  hidden?: InputMaybe<Array<Scalars['String']['input']>>;
  /** The codes of the facets that come first, such as color. 200 at most. */
  order?: InputMaybe<Array<Scalars['String']['input']>>;
  /** False lists only the facets in `order`. True unless told. */
  showOthers?: InputMaybe<Scalars['Boolean']['input']>;
};

/** A page of `facetLayouts`. */
export type FacetLayoutList = {
  __typename?: 'FacetLayoutList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** By channel. */
  nodes: Array<FacetLayout>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

/** A page of `facets`. */
export type FacetList = {
  __typename?: 'FacetList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** By code. */
  nodes: Array<Facet>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

/** What the facet values that are given do to those of the product and of its variants. */
export type FacetMode =
  /** Nothing, unless the product or variant is new. */
  | 'LEAVE'
  /** They are added. */
  | 'MERGE'
  /** They are taken away. */
  | 'REMOVE'
  /** They take their place. */
  | 'REPLACE';

/** A brand, type, tag or option to filter by. */
export type FacetValue = {
  __typename?: 'FacetValue';
  /** Its facet's code, such as color. */
  facet: Scalars['String']['output'];
  /** The same in every store and fit for a URL, such as color:red. */
  id: Scalars['ID']['output'];
  /** Such as Red. */
  name: Scalars['String']['output'];
};

/** How many products have a facet value. */
export type FacetValueCount = {
  __typename?: 'FacetValueCount';
  /** Products, not variants. In a search for merchants, merchants. */
  count: Scalars['Int']['output'];
  /** The value that was counted. */
  facetValue: FacetValue;
  /** Whether the search's facetValueIds holds it. */
  selected: Scalars['Boolean']['output'];
};

/** A value to filter by. */
export type FacetValueInput = {
  /** Such as Color. */
  facet: Scalars['String']['input'];
  /** Such as Red. */
  name: Scalars['String']['input'];
};

/** The admin key does not reach this. */
export type ForbiddenError = ErrorResult & {
  __typename?: 'ForbiddenError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** A text of a product. */
export type HighlightedField =
  /** Its `brand`. */
  | 'BRAND'
  /** Its `description`, which is plain text. */
  | 'DESCRIPTION'
  /** Its `name`. */
  | 'NAME';

/** A picture, as its store hosts it. */
export type Image = {
  __typename?: 'Image';
  /** Null where the store gave none. */
  altText?: Maybe<Scalars['String']['output']>;
  /** An http or https URL, or a path where its store has no prefix for images. */
  url: Scalars['String']['output'];
};

/** A picture. */
export type ImageInput = {
  /** What it shows. */
  altText?: InputMaybe<Scalars['String']['input']>;
  /** An http or https URL, or a path. */
  url: Scalars['String']['input'];
};

/** What a file says of one product. It has one of `product`, `problem` and `notForSale`. */
export type ImportEntry = {
  /** The product that the entry is about. It is needed where there is no `product`. */
  externalId?: InputMaybe<Scalars['String']['input']>;
  /** Where it starts in the file. */
  line?: InputMaybe<Scalars['Int']['input']>;
  /** With a `problem`: the product's name, where it could be read. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** No variant of the product can be bought, so it becomes a draft. */
  notForSale?: InputMaybe<Scalars['Boolean']['input']>;
  /** Why a row could not be read. */
  problem?: InputMaybe<Scalars['String']['input']>;
  /** In the shape of a `ProductInput`. One that is not valid goes into quarantine. Its merchantId gets STORE: in front. */
  product?: InputMaybe<Scalars['JSON']['input']>;
  /** With a `problem`: what the row says. */
  text?: InputMaybe<Scalars['String']['input']>;
  /** The product's variants whose rows are bad. They stay as they are stored. */
  unreadVariants?: InputMaybe<Array<VariantKeyInput>>;
  /** The product's variants that the file takes off sale, so that they are not taken for unread ones. */
  withdrawnVariants?: InputMaybe<Array<VariantKeyInput>>;
};

/** An entry that went into quarantine. */
export type ImportProblem = {
  __typename?: 'ImportProblem';
  /** Where it starts in the file. */
  line?: Maybe<Scalars['Int']['output']>;
  /** What is wrong with it. */
  reason: Scalars['String']['output'];
};

/** How a store's file is read. */
export type ImportSettings = {
  __typename?: 'ImportSettings';
  /** How many entries to send at once. It is lower on a server with shoppers, who wait while it reads a request. */
  batchSize: Scalars['Int']['output'];
  /** For prices that name none: that of the store's settings, else the one that its last import was told. */
  currency?: Maybe<Scalars['String']['output']>;
  /** For where the file names none at all: that of the store's products, or the config's if it has none. */
  defaultCurrency?: Maybe<Scalars['String']['output']>;
  /** An import that would remove more of the store is held. */
  maxRemovedShare: Scalars['Float']['output'];
  /** For dates without an offset. */
  timeZone?: Maybe<Scalars['String']['output']>;
};

/** The term and the filters that were applied. They are the same on every page of a search. */
export type Interpretation = {
  __typename?: 'Interpretation';
  /** The moment to be open at. */
  availableAt?: Maybe<Scalars['DateTime']['output']>;
  /** Any of these, as the catalog spells them. */
  brands: Array<Scalars['String']['output']>;
  /** Any of these, or called so by its name or a tag. */
  categories: Array<Scalars['String']['output']>;
  /** The same by the configured rates, where the channel has another currency. */
  convertedPrice?: Maybe<PriceBounds>;
  /** How many of the best results the model's check took out. */
  droppedCount: Scalars['Int']['output'];
  /** None of these. */
  excludedBrands: Array<Scalars['String']['output']>;
  /** None of these. */
  excludedCategories: Array<Scalars['String']['output']>;
  /** Wishes that became neither a filter nor a term, such as: not leather, cheap, near me. */
  ignored: Array<Scalars['String']['output']>;
  /** True for only what can be bought, false for the rest too. Null where the query does not say. */
  inStock?: Maybe<Scalars['Boolean']['output']>;
  /** What to tell the shopper of what is missing, left out, corrected or ignored, in English. Null where nothing is. */
  message?: Maybe<Scalars['String']['output']>;
  /** Asked for and not carried. Unless one in `brands` is, nothing is found. */
  missingBrands: Array<Scalars['String']['output']>;
  /** Asked for and not there, so nothing is found. */
  missingCategories: Array<Scalars['String']['output']>;
  /** Whether a configured model was slow or wrong, so that the search went on without it. */
  modelFailed: Scalars['Boolean']['output'];
  /** True where the query asks for reduced prices. Null where it does not. */
  onSale?: Maybe<Scalars['Boolean']['output']>;
  /** In the currency that was asked in. */
  price?: Maybe<PriceBounds>;
  /** What chose the filters. */
  readBy: QueryReader;
  /** The order that words such as cheapest ask for. */
  sort?: Maybe<SearchSort>;
  /** The words that are searched for. Empty where the filters say it all. */
  term: Scalars['String']['output'];
  /** The zone that the moment was read in. */
  timeZone?: Maybe<Scalars['String']['output']>;
};

/** The cursor was altered, or belongs to another search. */
export type InvalidCursorError = ErrorResult & {
  __typename?: 'InvalidCursorError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** An argument cannot be used as it is. */
export type InvalidInputError = ErrorResult & {
  __typename?: 'InvalidInputError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The path to the value at fault, such as variants.0.price. */
  field: Scalars['String']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** A name in another language. */
export type LabelInput = {
  /** As it stands in the product, such as Red. */
  text: Scalars['String']['input'];
  /** Such as Rot. */
  translation: Scalars['String']['input'];
};

/** What becomes of each product that is given. */
export type LoadStrategy =
  /** It is added if it is new. */
  | 'CREATE'
  /** It is deleted. */
  | 'HARD_DELETE'
  /** As UPSERT, but the fields that it leaves blank and the variants that it does not name are kept. */
  | 'MERGE'
  /** It is made a draft. */
  | 'SOFT_DELETE'
  /** It replaces the one that is there, if there is one. */
  | 'UPDATE'
  /** It is added, or replaces the one that is there. */
  | 'UPSERT';

/** A date and time by each merchant's own clock, so that 19:30 is one moment in Zürich and a later one in New York. */
export type LocalTimeInput = {
  /** With no offset, such as 2030-01-31T19:30. One that the clocks skip counts as that much later, and one that comes twice as the first. */
  dateTime: Scalars['String']['input'];
  /** The IANA zone for merchants that have none, such as the shopper's. UTC unless told. */
  defaultTimeZone?: InputMaybe<Scalars['String']['input']>;
};

/** A point on the Earth, in degrees of WGS 84. */
export type Location = {
  __typename?: 'Location';
  /** From -90 to 90. North is positive. */
  lat: Scalars['Float']['output'];
  /** From -180 to 180. East is positive. */
  lng: Scalars['Float']['output'];
};

/** A point on the Earth, in degrees of WGS 84. */
export type LocationInput = {
  /** From -90 to 90. North is positive. */
  lat: Scalars['Float']['input'];
  /** From -180 to 180. East is positive. */
  lng: Scalars['Float']['input'];
};

/** Whether a product needs every value, or any. */
export type LogicalOperator =
  | 'AND'
  | 'OR';

export type Membership = {
  __typename?: 'Membership';
  collectionIds: Array<Scalars['ID']['output']>;
  facetValueIds: Array<Scalars['ID']['output']>;
};

/** Who fulfils an order, and so whose opening hours count. A store is its own merchant unless a product names one. */
export type Merchant = Node & {
  __typename?: 'Merchant';
  /** Its postal address, to show. */
  address?: Maybe<Scalars['String']['output']>;
  /** How far from its location it delivers, as the crow flies. Null where it does not. */
  deliveryRadiusMeters?: Maybe<Scalars['Float']['output']>;
  /** Plain text. */
  description?: Maybe<Scalars['String']['output']>;
  /** Such as its cuisine. */
  facetValues: Array<FacetValue>;
  /** Unique across stores. */
  id: Scalars['ID']['output'];
  /** Its picture or logo. */
  image?: Maybe<Image>;
  /** The URL of its image. */
  imageUrl?: Maybe<Scalars['String']['output']>;
  /** Where it is. */
  location?: Maybe<Location>;
  /** Its id, until it is given a name. */
  name: Scalars['String']['output'];
  /** For `node`. */
  nodeId: Scalars['ID']['output'];
  /** `products` as a plain connection. A failure is a GraphQL error whose code is its `errorCode`. */
  productConnection: ProductConnection;
  /** What it sells: a `search` that keeps to this merchant. */
  products: ProductSearchResult;
  /** Its own, else one made from the name. */
  slug: Scalars['String']['output'];
  /** Its website. Always http or https. */
  url?: Maybe<Scalars['String']['output']>;
};


/** Who fulfils an order, and so whose opening hours count. A store is its own merchant unless a product names one. */
export type MerchantProductConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  input?: InputMaybe<SearchInput>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


/** Who fulfils an order, and so whose opening hours count. A store is its own merchant unless a product names one. */
export type MerchantProductsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  input?: InputMaybe<SearchInput>;
  last?: InputMaybe<Scalars['Int']['input']>;
};

/** A page of `searchMerchants`. */
export type MerchantConnection = {
  __typename?: 'MerchantConnection';
  /** The moment that availability was judged at, or from. */
  availableAt: Scalars['DateTime']['output'];
  /** The words of the term that no merchant or product has, with those that were searched for in their place. */
  corrections: Array<Correction>;
  /** The merchants, each with its cursor and distance. */
  edges: Array<MerchantEdge>;
  /** The facets of the merchants that match, or those with these codes. The most widely used first, and tags last. */
  facets: Array<FacetCounts>;
  /** The merchants alone. */
  nodes: Array<Merchant>;
  /** How to go on. */
  pageInfo: PageInfo;
  /** Merchants that match and, under availableOnly, are available. */
  totalCount: Scalars['Int']['output'];
  /** Always true where at most 10,000 merchants match before availability is looked at. */
  totalCountIsExact: Scalars['Boolean']['output'];
};


/** A page of `searchMerchants`. */
export type MerchantConnectionFacetsArgs = {
  codes?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** A merchant's place in a search. */
export type MerchantEdge = {
  __typename?: 'MerchantEdge';
  /** Pass it as `after` or `before`. */
  cursor: Scalars['String']['output'];
  /** From `near`, or else `deliversTo`, to where the merchant was when the search began. Null without either. */
  distanceMeters?: Maybe<Scalars['Float']['output']>;
  /** The merchant as it is now. */
  node: Merchant;
};

/** A whole merchant. It replaces what was stored under its id, but hours, lead time and capacity stay unless given. */
export type MerchantInput = {
  /** Its postal address, to show. */
  address?: InputMaybe<Scalars['String']['input']>;
  /** ISO 3166-1, such as CH. It gives PH its public holidays. */
  country?: InputMaybe<Scalars['String']['input']>;
  /** How far it delivers. It needs a location. */
  deliveryRadiusMeters?: InputMaybe<Scalars['Float']['input']>;
  /** Plain text. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** Such as Cuisine: Thai. */
  facetValues?: InputMaybe<Array<FacetValueInput>>;
  /** In the place of openingHours. A merchant that has none yet is closed until it is given some. */
  hoursUnknown?: InputMaybe<Scalars['Boolean']['input']>;
  /** Global. One that is STORE or STORE:anything belongs to that store, and so to its channels and keys. */
  id: Scalars['ID']['input'];
  /** Its picture or logo. */
  image?: InputMaybe<ImageInput>;
  /** How long before its start a slot can no longer be had. */
  leadTimeMinutes?: InputMaybe<Scalars['Int']['input']>;
  /** Without one, it and its products are left out of searches by place. */
  location?: InputMaybe<LocationInput>;
  /** What shoppers see. */
  name: Scalars['String']['input'];
  /** OpenStreetMap syntax, such as Mo-Fr 09:00-17:00. A merchant that was never given any is always open. */
  openingHours?: InputMaybe<Scalars['String']['input']>;
  /** From 0 to 1,000. POPULARITY sorts by it, and it breaks ties in relevance. */
  popularity?: InputMaybe<Scalars['Int']['input']>;
  /** A state or canton, where holidays differ within the country. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** How many places each slot has. */
  slotCapacity?: InputMaybe<Scalars['Int']['input']>;
  /** Made from the name unless told. */
  slug?: InputMaybe<Scalars['String']['input']>;
  /** An IANA name, such as Europe/Zurich. For hours without one, that of its location. */
  timeZone?: InputMaybe<Scalars['String']['input']>;
  /** Its website: http or https. */
  url?: InputMaybe<Scalars['String']['input']>;
};

/** What to look for among the merchants. */
export type MerchantSearchInput = {
  /** The moment to be open at, from now to 366 days ahead. Now, unless told; later pages keep the first page's moment. */
  availableAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** In the place of availableAt: the time to be open at, by each merchant's own clock. Where it has passed, nothing is free. */
  availableAtLocal?: InputMaybe<LocalTimeInput>;
  /** In the place of availableAt: any free slot in this range will do. */
  availableBetween?: InputMaybe<TimeRangeInput>;
  /** Keep only those that are open and have room. */
  availableOnly?: InputMaybe<Scalars['Boolean']['input']>;
  /** Those whose delivery radius reaches this point. */
  deliversTo?: InputMaybe<LocationInput>;
  /** None of these values. */
  excludeFacetValueIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Of the merchant's own. Any of the values within one facet, and every facet. */
  facetValueIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Any of these merchants. */
  merchantIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Within a distance of a point. A merchant with no location is left out. */
  near?: InputMaybe<NearInput>;
  /** The party's size: a slot is free only with this many places left. 1 unless told. */
  quantity?: InputMaybe<Scalars['Int']['input']>;
  /** Ties are broken by the merchant's id. */
  sort?: InputMaybe<MerchantSort>;
  /** Those that belong to one of these stores, or sell one of their products. */
  storeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Takes the term as it stands: every word is required, and none is corrected, completed or replaced by a synonym. */
  strictTerm?: InputMaybe<Scalars['Boolean']['input']>;
  /** Any text. A merchant must hold every word of it, alone or together with one of its products. */
  term?: InputMaybe<Scalars['String']['input']>;
};

/** A page of `searchMerchants`, or why there is none. */
export type MerchantSearchResult = AvailabilityUnknownError | CursorExpiredError | InvalidCursorError | InvalidInputError | MerchantConnection | PageSizeError;

/** Names sort without regard to case or accents. DISTANCE is nearest first, and needs `near` or `deliversTo`. */
export type MerchantSort =
  | 'DISTANCE'
  | 'NAME_ASC'
  | 'NAME_DESC'
  | 'NEWEST'
  | 'POPULARITY'
  | 'RELEVANCE';

export type Mutation = {
  __typename?: 'Mutation';
  /** Adds stores to read, or changes how they are read, and syncs them. An omitted field is kept, and null clears it. */
  connectStores: Array<WriteResult>;
  /** Makes a key that can do no more than the one that asks. */
  createAdminKey: CreateAdminKeyResult;
  /** Replaces the searchable fields of all subgraphs but those in `keep`, whose SDL is not known. Gives whether any changed. */
  declareSearchableFields: Scalars['Boolean']['output'];
  /** Removes channels, and nothing in them. One that is not there is no error. */
  deleteChannels: Array<WriteResult>;
  /** Removes defined collections, children first, and no product. One that is not there is no error. */
  deleteCollections: Array<WriteResult>;
  /** Removes channels' facet layouts. One that is not there is no error. */
  deleteFacetLayouts: Array<WriteResult>;
  /** Takes merchants out of `searchMerchants` until they are upserted again. Their products stay, with no location, and so do their hours. */
  deleteMerchants: Array<WriteResult>;
  /** Removes products with their stock. One that is not there is no error. */
  deleteProducts: Array<WriteResult>;
  /** Removes search rules. One that is not there is no error. */
  deleteSearchRules: Array<WriteResult>;
  /** Removes synonyms. One that is not there is no error. */
  deleteSynonyms: Array<WriteResult>;
  /** Takes records off the list. The next sync lists them again if they are still wrong. */
  discardQuarantined: Array<WriteResult>;
  /** Stops reading stores. Their products stay, unless told. Those of a store that is imported can be deleted this way too. */
  disconnectStores: Array<WriteResult>;
  /** Removes the products that no entry has named, as a sync does. */
  finishImport: SyncRun;
  /** Takes the file's next entries, 1,000 at most, and gives those that went into quarantine. */
  importEntries: Array<ImportProblem>;
  /** Reads the first records of a store with the settings that `connectStores` would give it, and stores nothing. */
  previewStore: PreviewStoreResult;
  /** Puts those of the products that are published first in a subgraph's batches, and gives their number. */
  queueSearchableProducts: Scalars['Int']['output'];
  /** Checks a store's webhook and keeps it to be applied. The gateway hands it on as it came. */
  receiveWebhook: WebhookReceipt;
  /** The way back from EPOCH_MISMATCH: registers every product with availability again. It takes as long as an import. */
  reconcile: Reconciliation;
  /** Sends quarantined records through the pipeline again, as their source has them now. One that still fails gives the reason, and stays. */
  replayQuarantined: Array<WriteResult>;
  /** Has products read again at their store, once for each key. False where that is left to its next sync. */
  rereadProducts: Scalars['Boolean']['output'];
  /** Decides conflicts. Keeping the source's value also takes back an edit that is in no conflict. */
  resolveConflicts: Array<WriteResult>;
  /** Ends a key, on every instance within five seconds. One that is not there is no error. */
  revokeAdminKey: WriteResult;
  /** Keeps verification's age rules outside the state. The catalog does not read them. */
  saveAgeRulesCopy: Scalars['Boolean']['output'];
  /** Scores all of a channel's collections, by the units that their products sold. False where there is no such channel. */
  scoreCollections: Scalars['Boolean']['output'];
  /** Replaces all the scores of each product, and gives the number that changed. One that is gone is passed over. */
  setProductScores: Scalars['Int']['output'];
  /**
   * Begins to make a store hold what a file holds, by the store's settings, and gives the import's id. Its further calls must
   * reach the same instance, each within 10 minutes of the last. It waits up to 30 seconds for a running sync of the
   * store, and ends an earlier import of it. The store's syncs wait until it has ended.
   */
  startImport: Scalars['ID']['output'];
  /** Finishes a batch, and gives the number of products that changed. Those in `failedIds` come again later. */
  storeSearchableValues: Scalars['Int']['output'];
  /** Asks for a sync of each store, or of all that the key reaches, and answers at once. Follow a run with `syncRun`. */
  syncStores: Array<SyncRun>;
  /** Changes a key. Both before and after, it can do no more than the one that asks. */
  updateAdminKey: UpdateAdminKeyResult;
  /** Edits products. An omitted field is kept, and null clears it. The store's `conflicts` setting says what a sync then does. */
  updateProducts: Array<WriteResult>;
  /** Creates or updates channels. An omitted field is kept, and null clears it. A change holds on every instance. */
  upsertChannels: Array<WriteResult>;
  /** Creates or updates defined collections, parents first. An omitted field is kept, and null clears it. */
  upsertCollections: Array<WriteResult>;
  /** Creates or updates channels' facet layouts. An omitted field is kept, and null clears it. */
  upsertFacetLayouts: Array<WriteResult>;
  /** Creates or replaces merchants. Their products follow. Hours, a lead time or a capacity also need AVAILABILITY. */
  upsertMerchants: Array<WriteResult>;
  /** Creates the store and the merchant if they are new. Leaves stock as it is, unless a variant brings its own. */
  upsertProducts: Array<WriteResult>;
  /** Creates or updates search rules. An omitted field is kept, and null clears it. Searches that have begun keep their order. */
  upsertSearchRules: Array<WriteResult>;
  /** Creates or renames stores. */
  upsertStores: Array<WriteResult>;
  /** Creates or updates synonyms. An omitted field is kept, and null clears it. */
  upsertSynonyms: Array<WriteResult>;
};


export type MutationConnectStoresArgs = {
  stores: Array<StoreSourceInput>;
};


export type MutationCreateAdminKeyArgs = {
  input: CreateAdminKeyInput;
};


export type MutationDeclareSearchableFieldsArgs = {
  keep: Array<Scalars['String']['input']>;
  subgraphs: Array<SearchableSubgraphInput>;
};


export type MutationDeleteChannelsArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type MutationDeleteCollectionsArgs = {
  codes: Array<Scalars['String']['input']>;
};


export type MutationDeleteFacetLayoutsArgs = {
  channelIds: Array<Scalars['ID']['input']>;
};


export type MutationDeleteMerchantsArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type MutationDeleteProductsArgs = {
  externalIds: Array<Scalars['String']['input']>;
  storeId: Scalars['ID']['input'];
};


export type MutationDeleteSearchRulesArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type MutationDeleteSynonymsArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type MutationDiscardQuarantinedArgs = {
  ids: Array<Scalars['ID']['input']>;
  storeId: Scalars['ID']['input'];
};


export type MutationDisconnectStoresArgs = {
  deleteProducts?: InputMaybe<Scalars['Boolean']['input']>;
  ids: Array<Scalars['ID']['input']>;
};


export type MutationFinishImportArgs = {
  id: Scalars['ID']['input'];
  storeId: Scalars['ID']['input'];
};


export type MutationImportEntriesArgs = {
  entries: Array<ImportEntry>;
  id: Scalars['ID']['input'];
  storeId: Scalars['ID']['input'];
};


export type MutationPreviewStoreArgs = {
  store: StoreSourceInput;
};


export type MutationQueueSearchableProductsArgs = {
  productIds: Array<Scalars['ID']['input']>;
  subgraph: Scalars['String']['input'];
};


export type MutationReceiveWebhookArgs = {
  base64: Scalars['String']['input'];
  headers: Array<AttributeInput>;
  storeId: Scalars['ID']['input'];
};


export type MutationReplayQuarantinedArgs = {
  ids: Array<Scalars['ID']['input']>;
  storeId: Scalars['ID']['input'];
};


export type MutationRereadProductsArgs = {
  externalIds: Array<Scalars['String']['input']>;
  key: Scalars['String']['input'];
  storeId: Scalars['ID']['input'];
};


export type MutationResolveConflictsArgs = {
  decisions: Array<ConflictDecision>;
  storeId: Scalars['ID']['input'];
};


export type MutationRevokeAdminKeyArgs = {
  id: Scalars['ID']['input'];
};


export type MutationSaveAgeRulesCopyArgs = {
  rules: Array<CopiedAgeRuleInput>;
  version: Scalars['String']['input'];
};


export type MutationScoreCollectionsArgs = {
  channelId: Scalars['ID']['input'];
  sales: Array<CollectionSalesInput>;
};


export type MutationSetProductScoresArgs = {
  products: Array<ProductScoresInput>;
};


export type MutationStartImportArgs = {
  allowRemoval?: InputMaybe<Scalars['Boolean']['input']>;
  currency?: InputMaybe<Scalars['String']['input']>;
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  stockRevision?: InputMaybe<Scalars['String']['input']>;
  storeId: Scalars['ID']['input'];
};


export type MutationStoreSearchableValuesArgs = {
  failedIds: Array<Scalars['ID']['input']>;
  products: Array<SearchableValuesInput>;
  receipt: Scalars['String']['input'];
};


export type MutationSyncStoresArgs = {
  allowRemoval?: InputMaybe<Scalars['Boolean']['input']>;
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  force?: InputMaybe<Scalars['Boolean']['input']>;
  reviewedRunId?: InputMaybe<Scalars['ID']['input']>;
  storeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  strategy?: InputMaybe<LoadStrategy>;
};


export type MutationUpdateAdminKeyArgs = {
  id: Scalars['ID']['input'];
  input: UpdateAdminKeyInput;
};


export type MutationUpdateProductsArgs = {
  products: Array<ProductPatch>;
  storeId: Scalars['ID']['input'];
};


export type MutationUpsertChannelsArgs = {
  channels: Array<ChannelInput>;
};


export type MutationUpsertCollectionsArgs = {
  collections: Array<CollectionInput>;
};


export type MutationUpsertFacetLayoutsArgs = {
  layouts: Array<FacetLayoutInput>;
};


export type MutationUpsertMerchantsArgs = {
  keepEdits?: InputMaybe<Scalars['Boolean']['input']>;
  merchants: Array<MerchantInput>;
};


export type MutationUpsertProductsArgs = {
  facets?: InputMaybe<FacetMode>;
  products: Array<ProductInput>;
  stockRevision?: InputMaybe<Scalars['String']['input']>;
  storeId: Scalars['ID']['input'];
  strategy?: InputMaybe<LoadStrategy>;
};


export type MutationUpsertSearchRulesArgs = {
  rules: Array<SearchRuleInput>;
};


export type MutationUpsertStoresArgs = {
  stores: Array<StoreInput>;
};


export type MutationUpsertSynonymsArgs = {
  synonyms: Array<SynonymInput>;
};

/** A point to measure distances from, and how far to look. */
export type NearInput = {
  /** From -90 to 90. North is positive. */
  lat: Scalars['Float']['input'];
  /** From -180 to 180. East is positive. */
  lng: Scalars['Float']['input'];
  /** Above 0. Any distance unless told. */
  radiusMeters?: InputMaybe<Scalars['Float']['input']>;
};

/** An object that can be fetched again by one id. For Relay, set `nodeInterfaceIdField` to `nodeId`. */
export type Node = {
  /** Unique across all types, which `id` is not: a store and its merchant share one. */
  nodeId: Scalars['ID']['output'];
};

/** Where a page stands in its search. */
export type PageInfo = {
  __typename?: 'PageInfo';
  /** Pass it as `after` for the next page. */
  endCursor?: Maybe<Scalars['String']['output']>;
  /** False always means the end. */
  hasNextPage: Scalars['Boolean']['output'];
  /** False always means the start. */
  hasPreviousPage: Scalars['Boolean']['output'];
  /** Pass it as `before` for the previous page. */
  startCursor?: Maybe<Scalars['String']['output']>;
};

/** The page size is out of range. */
export type PageSizeError = ErrorResult & {
  __typename?: 'PageSizeError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The largest page. */
  maxItems: Scalars['Int']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** What an admin key may do. None implies another. */
export type Permission =
  /** Change stock, schedules and closures. */
  | 'AVAILABILITY'
  /** Change products, stores and channels. */
  | 'CATALOG'
  /** List, make, change and revoke keys that can do no more than this one. */
  | 'KEYS'
  /** Work on orders. */
  | 'ORDERS'
  /** Read what shoppers cannot. */
  | 'READ'
  /** Change the schemas of subgraphs. */
  | 'SCHEMA'
  /** Report the products whose `@searchable` values have changed. */
  | 'SEARCHABLE';

/** The preview, or why the settings cannot be used. */
export type PreviewStoreResult = InvalidInputError | StorePreview;

/** What a variant costs in one currency. */
export type Price = {
  __typename?: 'Price';
  /** The price before a sale. */
  compareAtPrice?: Maybe<Scalars['Money']['output']>;
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** What a shopper pays. */
  price: Scalars['Money']['output'];
};

/** Inclusive bounds on a price. */
export type PriceBounds = {
  __typename?: 'PriceBounds';
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** The most that it may cost. */
  max?: Maybe<Scalars['Money']['output']>;
  /** The least that it may cost. */
  min?: Maybe<Scalars['Money']['output']>;
};

/** Bounds on a variant's price. */
export type PriceFilter = {
  /** The most that it may cost. */
  max?: InputMaybe<Scalars['Money']['input']>;
  /** The least that it may cost. */
  min?: InputMaybe<Scalars['Money']['input']>;
};

/** What a variant costs in one more currency. */
export type PriceInput = {
  /** The price before a sale. */
  compareAtPrice?: InputMaybe<Scalars['Money']['input']>;
  /** ISO 4217. */
  currencyCode: Scalars['String']['input'];
  /** What a shopper pays. */
  price: Scalars['Money']['input'];
  /** Later prices in this currency, up to 10. A sale is two of them: its start and its end. */
  scheduledPrices?: InputMaybe<Array<ScheduledPriceInput>>;
};

/** From the lowest price to the highest. */
export type PriceRange = {
  __typename?: 'PriceRange';
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** The highest price. */
  max: Scalars['Money']['output'];
  /** The lowest price. */
  min: Scalars['Money']['output'];
};

/** Something for sale, with its variants. */
export type Product = Node & {
  __typename?: 'Product';
  /** Facts to list on its page, such as material or weight. */
  attributes: Array<Attribute>;
  /** Its brand or vendor. */
  brand?: Maybe<Scalars['String']['output']>;
  /** Those that its store put it in, and the defined ones that hold it. Their parents are in `breadcrumbs`. */
  collections: Array<Collection>;
  /** When its store made it, else when it was first seen. NEWEST sorts by this. */
  createdAt: Scalars['DateTime']['output'];
  /** The store's own fields, such as Shopify's metafields. Shoppers get those that were written as public or that the store's `publicFields` name. */
  customFields: Array<Attribute>;
  /** Plain text. */
  description: Scalars['String']['output'];
  /** Safe to put into a page: no scripts, styles or event handlers. */
  descriptionHtml: Scalars['String']['output'];
  /** The id that its store gave it. */
  externalId: Scalars['String']['output'];
  /** Its own and those of its variants. */
  facetValues: Array<FacetValue>;
  /** Unique across stores, and the same after every sync. */
  id: Scalars['ID']['output'];
  /** The first image. */
  imageUrl?: Maybe<Scalars['String']['output']>;
  /** In the store's order. */
  images: Array<Image>;
  /** Who fulfils an order for it. */
  merchant: Merchant;
  /** In the request's language, else in the channel's default, else in its store's. So are its other texts. */
  name: Scalars['String']['output'];
  /** For `node`. */
  nodeId: Scalars['ID']['output'];
  /**
   * The channel's other listings of the same thing that can be bought now, the cheapest first. Two variants are the same by
   * their GTIN or, where one has none, by brand and maker's part number. Prices are compared in the channel's currency, else
   * in this product's, and listings that have no rate to it come last. Null while availability is unknown. 100 at most.
   */
  offers?: Maybe<Array<ProductOffer>>;
  /** From 0 to 1,000, by the channel's orders of the last twelve months. Without any, it is what its store says, or 0. */
  popularityScore: Scalars['Int']['output'];
  /** Of all its variants, in stock or not. In a list of results, show the edge's `priceRange`. */
  priceRange: PriceRange;
  /**
   * Other products of the channel that can be bought now, the most similar first: by name, category, brand and facets.
   * Listings of the same thing are in `offers`, and not here. Null while availability is unknown. 24 at most.
   */
  related?: Maybe<Array<Product>>;
  /** Its store's slug, else one made from the name. */
  slug: Scalars['String']['output'];
  /** Where it comes from. */
  store: Store;
  /** Its text in other languages. Search finds all of them. */
  translations: Array<ProductTranslation>;
  /** When its store last changed it, else when a change was last seen. */
  updatedAt: Scalars['DateTime']['output'];
  /** Its page in its store. Always http or https. */
  url?: Maybe<Scalars['String']['output']>;
  /** At least one, in the store's order. */
  variants: Array<Variant>;
};


/** Something for sale, with its variants. */
export type ProductOffersArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
};


/** Something for sale, with its variants. */
export type ProductRelatedArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
};

/** A page of `search`. */
export type ProductConnection = {
  __typename?: 'ProductConnection';
  /** The moment that availability was judged at. */
  availableAt: Scalars['DateTime']['output'];
  /** The words of the term that no product has, with those that were searched for in their place. */
  corrections: Array<Correction>;
  /** The words that some results lack, because all together found too little. Products that have them all come first. */
  droppedWords: Array<Scalars['String']['output']>;
  /** The products, each with its cursor and the variants that matched. */
  edges: Array<ProductEdge>;
  /** The facets of the products that match, or those with these codes. In the channel's order, else the most widely used first and tags last. */
  facets: Array<FacetCounts>;
  /** Those of the stores that the search covers whose products may be out of date, or not all there yet. */
  failedStores: Array<Store>;
  /** What `query` and `queryFilters` became. Null without them. */
  interpretation?: Maybe<Interpretation>;
  /** The products alone. */
  nodes: Array<Product>;
  /** How to go on. */
  pageInfo: PageInfo;
  /** Whether one of the stores that the search covers has failed. Its last good catalog is still searched. */
  partial: Scalars['Boolean']['output'];
  /** Of the products that match when the price filter is left out. Null where there are none. */
  priceRange?: Maybe<PriceRange>;
  /** Which ranking answered. */
  ranking: RankingStatus;
  /** The other stores that the search covers, whether or not they have a match. */
  successfulStores: Array<Store>;
  /** Products that match and, under availableOnly, are available. */
  totalCount: Scalars['Int']['output'];
  /** Always true where at most 10,000 products match before stock is looked at. */
  totalCountIsExact: Scalars['Boolean']['output'];
};


/** A page of `search`. */
export type ProductConnectionFacetsArgs = {
  codes?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** A product's place in a search. */
export type ProductEdge = {
  __typename?: 'ProductEdge';
  /** Pass it as `after` or `before`. */
  cursor: Scalars['String']['output'];
  /** From `near`, or else `deliversTo`, to where its merchant was when the search began. Null without either. */
  distanceMeters?: Maybe<Scalars['Float']['output']>;
  /** Where the term matched in one of the product's texts, in the request's language. The first 20, within its first 5,000 characters. */
  highlights: Array<TextRange>;
  /** The variants that met the filters and, under availableOnly, are in stock. */
  matchedVariants: Array<Variant>;
  /** The product as it is now. */
  node: Product;
  /** Whether it stands here because the shop has pinned it. */
  pinned: Scalars['Boolean']['output'];
  /** What `matchedVariants` cost now: the price to show in a list. A price sort goes by the lowest, as it was at the first page. */
  priceRange: PriceRange;
  /** How well it fits the term, from 0 to 1. It is 1 where no term orders the search. */
  score: Scalars['Float']['output'];
};


/** A product's place in a search. */
export type ProductEdgeHighlightsArgs = {
  field?: InputMaybe<HighlightedField>;
};

/** A whole product. It replaces what was stored under its externalId. */
export type ProductInput = {
  /** Facts to list on its page. */
  attributes?: InputMaybe<Array<AttributeInput>>;
  /** Also a facet value. */
  brand?: InputMaybe<Scalars['String']['input']>;
  /** Paths from the top, such as [["Clothing", "Shirts"]]. Each becomes a collection. */
  categories?: InputMaybe<Array<Array<Scalars['String']['input']>>>;
  /** When the store made it. */
  createdAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The store's own fields. Shoppers can read those that are `public`. */
  customFields?: InputMaybe<Array<AttributeInput>>;
  /** Plain text. Made from descriptionHtml unless told. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** It is sanitised before it is stored. */
  descriptionHtml?: InputMaybe<Scalars['String']['input']>;
  /** Unique within the store. */
  externalId: Scalars['String']['input'];
  /** Those that hold for every variant. */
  facetValues?: InputMaybe<Array<FacetValueInput>>;
  /** The main one first. */
  images?: InputMaybe<Array<ImageInput>>;
  /** Of its text outside `translations`, such as en. */
  languageCode?: InputMaybe<Scalars['String']['input']>;
  /** The store's id unless told. Merchant ids are global. */
  merchantId?: InputMaybe<Scalars['ID']['input']>;
  /** Names or renames a merchant that has not been upserted. */
  merchantName?: InputMaybe<Scalars['String']['input']>;
  /** In the store's main language. */
  name: Scalars['String']['input'];
  /** From 0 to 1,000. POPULARITY sorts by it, and it breaks ties in relevance. */
  popularity?: InputMaybe<Scalars['Int']['input']>;
  /** A draft is kept and not shown. */
  published?: InputMaybe<Scalars['Boolean']['input']>;
  /** Made from the name unless told. */
  slug?: InputMaybe<Scalars['String']['input']>;
  /** Its text in other languages. */
  translations?: InputMaybe<Array<ProductTranslationInput>>;
  /** When the store last changed it. */
  updatedAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Its page in the store: http or https. */
  url?: InputMaybe<Scalars['String']['input']>;
  /** At least one, all in one currency. */
  variants: Array<VariantInput>;
};

/** Another listing of a product. */
export type ProductOffer = {
  __typename?: 'ProductOffer';
  /** What `variants` cost now. */
  priceRange: PriceRange;
  /** The listing, with its store and merchant. */
  product: Product;
  /** Those of its variants that are the same thing and in stock. */
  variants: Array<Variant>;
};

/** A numbered page. */
export type ProductPage = {
  __typename?: 'ProductPage';
  /** The moment that availability was judged at. */
  availableAt: Scalars['DateTime']['output'];
  /** The words of the term that no product has, with those that were searched for in their place. */
  corrections: Array<Correction>;
  /** The words that some results lack, because all together found too little. Products that have them all come first. */
  droppedWords: Array<Scalars['String']['output']>;
  /** The same products, each with the variants that matched and their prices. */
  edges: Array<ProductPageEdge>;
  /** The facets of the products that match, or those with these codes. In the channel's order, else the most widely used first and tags last. */
  facets: Array<FacetCounts>;
  /** Those of the stores that the search covers whose products may be out of date, or not all there yet. */
  failedStores: Array<Store>;
  /** Whether a later page holds anything. */
  hasNext: Scalars['Boolean']['output'];
  /** What `query` and `queryFilters` became. Null without them. */
  interpretation?: Maybe<Interpretation>;
  /** One that has become unavailable keeps its place. One that was deleted leaves the page shorter. */
  items: Array<Product>;
  /** Whether one of the stores that the search covers has failed. Its last good catalog is still searched. */
  partial: Scalars['Boolean']['output'];
  /** Of the products that match when the price filter is left out. Null where there are none. */
  priceRange?: Maybe<PriceRange>;
  /** Which ranking answered. */
  ranking: RankingStatus;
  /** Send it back with the same input. It lasts 30 minutes. */
  sessionToken: Scalars['String']['output'];
  /** The other stores that the search covers, whether or not they have a match. */
  successfulStores: Array<Store>;
  /** Products in the whole search, those that have since become unavailable included. */
  total: Scalars['Int']['output'];
  /** False where `total` is an estimate. */
  totalIsExact: Scalars['Boolean']['output'];
};


/** A numbered page. */
export type ProductPageFacetsArgs = {
  codes?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** A product on a numbered page. */
export type ProductPageEdge = {
  __typename?: 'ProductPageEdge';
  /** Where the term matched in one of the product's texts, in the request's language. The first 20, within its first 5,000 characters. */
  highlights: Array<TextRange>;
  /** Those that meet the filters and, under availableOnly, are in stock. If none is left, those that meet the filters, or else all. */
  matchedVariants: Array<Variant>;
  /** The product as it is now. */
  node: Product;
  /** What `matchedVariants` cost now: the price to show in a list. */
  priceRange: PriceRange;
};


/** A product on a numbered page. */
export type ProductPageEdgeHighlightsArgs = {
  field?: InputMaybe<HighlightedField>;
};

/** A page of `searchPage`, or why there is none. */
export type ProductPageResult = AvailabilityUnknownError | InvalidInputError | PageSizeError | ProductPage | SearchSessionExpiredError | SearchSessionLimitError;

/** Changes to a product. ProductInput says what each field holds. A list is replaced as a whole. */
export type ProductPatch = {
  /** Facts to list on its page. */
  attributes?: InputMaybe<Array<AttributeInput>>;
  /** Also a facet value. */
  brand?: InputMaybe<Scalars['String']['input']>;
  /** Paths from the top. */
  categories?: InputMaybe<Array<Array<Scalars['String']['input']>>>;
  /** The store's own fields. */
  customFields?: InputMaybe<Array<AttributeInput>>;
  /** Plain text. Given alone, it replaces descriptionHtml too. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** Given alone, it replaces description too. */
  descriptionHtml?: InputMaybe<Scalars['String']['input']>;
  /** Which product. */
  externalId: Scalars['String']['input'];
  /** Those that hold for every variant. */
  facetValues?: InputMaybe<Array<FacetValueInput>>;
  /** The main one first. */
  images?: InputMaybe<Array<ImageInput>>;
  /** Cleared, the store is its merchant. */
  merchantId?: InputMaybe<Scalars['ID']['input']>;
  /** It cannot be cleared. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** From 0 to 1,000. */
  popularity?: InputMaybe<Scalars['Int']['input']>;
  /** False makes it a draft. */
  published?: InputMaybe<Scalars['Boolean']['input']>;
  /** Cleared, it is made from the name. */
  slug?: InputMaybe<Scalars['String']['input']>;
  /** Its text in other languages. */
  translations?: InputMaybe<Array<ProductTranslationInput>>;
  /** Its page in the store. */
  url?: InputMaybe<Scalars['String']['input']>;
  /** Only those that change. */
  variants?: InputMaybe<Array<VariantPatch>>;
};

/** A product as it was read. */
export type ProductSample = {
  __typename?: 'ProductSample';
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** In the store's main language. */
  name: Scalars['String']['output'];
  /** That of its first variant. */
  price: Scalars['Money']['output'];
  /** How many variants it has. */
  variants: Scalars['Int']['output'];
};

export type ProductScoresInput = {
  id: Scalars['ID']['input'];
  scores: Array<ChannelScoreInput>;
};

/** A page of `search`, or why there is none. */
export type ProductSearchResult = AvailabilityUnknownError | CursorExpiredError | InvalidCursorError | InvalidInputError | PageSizeError | ProductConnection;

export type ProductToScore = {
  __typename?: 'ProductToScore';
  /** Of every collection that a search finds it in. */
  collectionIds: Array<Scalars['ID']['output']>;
  id: Scalars['ID']['output'];
  storeId: Scalars['ID']['output'];
};

/** A product's text in one language. What is not translated falls back to the product's own. */
export type ProductTranslation = {
  __typename?: 'ProductTranslation';
  /** Plain text. */
  description: Scalars['String']['output'];
  /** Safe to put into a page. */
  descriptionHtml: Scalars['String']['output'];
  /** Such as de or zh-Hans. */
  languageCode: Scalars['String']['output'];
  /** The name in this language. */
  name: Scalars['String']['output'];
  /** The slug in this language. */
  slug: Scalars['String']['output'];
};

/** A product's text in one language. */
export type ProductTranslationInput = {
  /** Plain text. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** It is sanitised before it is stored. */
  descriptionHtml?: InputMaybe<Scalars['String']['input']>;
  /** The names of its facets, facet values, options, variants and categories in this language. */
  labels?: InputMaybe<Array<LabelInput>>;
  /** Such as de or zh-Hans. */
  languageCode: Scalars['String']['input'];
  /** The name in this language. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** The slug in this language. */
  slug?: InputMaybe<Scalars['String']['input']>;
};

/** A record that did not reach the catalog, or not whole. A product or variant that was there stays as it was. */
export type QuarantinedRecord = {
  __typename?: 'QuarantinedRecord';
  /** When that was last seen. */
  at: Scalars['DateTime']['output'];
  /** The id that its store gave it, where that could be read. */
  externalId?: Maybe<Scalars['String']['output']>;
  /** For `replayQuarantined`. */
  id: Scalars['ID']['output'];
  /** Where it starts in its file. */
  line?: Maybe<Scalars['Int']['output']>;
  /** Its product's name, as it was read or else as the catalog has it. */
  name?: Maybe<Scalars['String']['output']>;
  /** What is wrong with it. */
  reason: Scalars['String']['output'];
  /** The product before the transforms, where it could be read and is at most 100,000 characters. */
  record?: Maybe<Scalars['JSON']['output']>;
  /** What its file says there, field by field and cut short. Null for a store that is no file. */
  text?: Maybe<Scalars['String']['output']>;
};

/** A page of `quarantinedRecords`. */
export type QuarantinedRecordList = {
  __typename?: 'QuarantinedRecordList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** Those of this page. */
  nodes: Array<QuarantinedRecord>;
  /** Of all pages. */
  totalCount: Scalars['Int']['output'];
};

export type Query = {
  __typename?: 'Query';
  /** The keys that can do no more than the one that asks, by id. 1,000 at most. */
  adminKeys: AdminKeyList;
  /** What verification last saved. Null where it never has. */
  ageRulesCopy?: Maybe<AgeRulesCopy>;
  /** Every channel but the default one, as it is now. The gateway caches them. */
  allChannels: Array<ChannelDefinition>;
  /** The channel that this request is in, by its x-channel or vendure-token. */
  channel: Channel;
  /** Every channel but the default one, by id. 1,000 a page at most. */
  channels: ChannelList;
  /** One collection, by id, or by its slug in the request's language or the main one. */
  collection?: Maybe<Collection>;
  /** The collections that hold a product in the channel, parents before their children. */
  collections: Array<Collection>;
  /** Fields that an operator has edited and the store has changed since, where its `conflicts` setting is QUEUE. */
  conflicts: ConflictList;
  /** The query of Vendure's deep-pagination plugin, for storefronts that were written against it. */
  cursorSearch: CursorSearchResult;
  /** The collections that facet values define, by code. 1,000 a page at most. */
  definedCollections: DefinedCollectionList;
  /** The external ids of a store's products, drafts included, in a fixed order. 10,000 at most. */
  externalIds: Array<Scalars['String']['output']>;
  /** The channels' choices of facets, by channel. 1,000 a page at most. */
  facetLayouts: FacetLayoutList;
  /** Every facet that the catalog has had, hidden or not, by code: what a layout can name. 1,000 a page at most. */
  facets: FacetList;
  /** What a store's file is read with, unless the operator says otherwise. */
  importSettings: ImportSettings;
  /**
   * For each product, drafts too, in the order asked for: which of these collections it is in or below, and which of these
   * values it has, as they were spelled here. Null for one that is not there.
   */
  memberships: Array<Maybe<Membership>>;
  /** Null where there is no such merchant in the channel. */
  merchant?: Maybe<Merchant>;
  /** Null where there is none. Where several have the slug, the oldest. */
  merchantBySlug?: Maybe<Merchant>;
  /** `searchMerchants` as a plain connection. A failure is a GraphQL error whose code is its `errorCode`. */
  merchantConnection: MerchantConnection;
  /** The ids of the merchants that were upserted as STORE or STORE:anything, in a fixed order. 10,000 at most. */
  merchantIds: Array<Scalars['ID']['output']>;
  /** Null where there is no such object, or its own query would not show it. */
  node?: Maybe<Node>;
  /** Up to 1,000, in the order asked for, with null for one that the caller's channel does not sell. */
  offeredVariants: Array<Maybe<Variant>>;
  /** Null unless the caller's channel shows it. */
  offeringMerchant?: Maybe<Merchant>;
  /** Null where there is no such product in the channel, or it is not published. */
  product?: Maybe<Product>;
  /** A store's product by its slug in any language. Null where there is none. */
  productBySlug?: Maybe<Product>;
  /** `search` as a plain connection. A failure is a GraphQL error whose code is its `errorCode`. */
  productConnection: ProductConnection;
  /** In the order asked for, with null for one that is not there. 1,000 at most. */
  products: Array<Maybe<Product>>;
  /** Those of the products that are published, in any channel. */
  productsToScore: Array<ProductToScore>;
  /** A store's records that did not reach the catalog, by line and id. */
  quarantinedRecords: QuarantinedRecordList;
  /** A stretch of the catalog, of which those products are named that have a score. Start without `after`. */
  scoredProducts: ScoredProducts;
  /** Scroll through the catalog in either direction. 24 products a page unless told, 1,000 at most. */
  search: ProductSearchResult;
  /** Scroll through the merchants, with the promises of `search`. 24 a page unless told, 1,000 at most. */
  searchMerchants: MerchantSearchResult;
  /** Numbered pages, from 1. Send back the session token and earlier pages keep their products and order. */
  searchPage: ProductPageResult;
  /** The rules that pin, boost, bury and hide products, or those that apply in one channel, by id. 1,000 a page at most. */
  searchRules: SearchRuleList;
  /**
   * What shoppers searched for most in the last `days`, which are days of UTC, today included and 30 at most. With `empty`,
   * what most often found nothing. Of all channels together unless one is named. 1,000 terms at most.
   */
  searchTerms: Array<SearchTerm>;
  /** The next products whose values are to be read from a subgraph. All are due again `refreshMinutes` after a full pass. */
  searchableBatch: SearchableBatch;
  /** What `ranges` and `sortBy` may name: the fields that subgraphs mark `@searchable`, and then up to 1,000 numeric attributes of the channel's products. */
  searchableFields: Array<SearchableField>;
  /** The JSON of a store that the admin API has added. It names its secrets, and holds none. */
  storeSettings?: Maybe<Scalars['String']['output']>;
  /** The stores that are read from somewhere, by id. */
  storeSources: StoreSourceList;
  /** In the order asked for, with null for a key that is not there. */
  storedKeys: Array<Maybe<StoredKey>>;
  /** The channel's stores, by id. */
  stores: Array<Store>;
  /** The stores whose connectors can do this. */
  storesWith: Array<Scalars['ID']['output']>;
  /** Completes the last word of a term. Each completion finds something under the filters of `input`, whose `term`, `query` and order play no part. 50 at most. */
  suggest: Array<Scalars['String']['output']>;
  /**
   * The categories, brands and merchants that a term may be the start of: each of its words begins a word of the name. Each
   * has a product that meets the filters of `input`, and so by default can be bought. `first` is for each kind, 20 at most.
   */
  suggestions: Suggestions;
  /** Null where there is no such run, or it is no longer kept. */
  syncRun?: Maybe<SyncRun>;
  /** A store's last 100 runs and its last import, the newest first. */
  syncRuns: SyncRunList;
  /** The synonyms, or those that apply in one channel, by id. 1,000 a page at most. */
  synonyms: SynonymList;
};


export type QueryAdminKeysArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryChannelsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryCollectionArgs = {
  id?: InputMaybe<Scalars['ID']['input']>;
  slug?: InputMaybe<Scalars['String']['input']>;
};


export type QueryCollectionsArgs = {
  topLevelOnly?: InputMaybe<Scalars['Boolean']['input']>;
};


export type QueryConflictsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  storeId: Scalars['ID']['input'];
};


export type QueryCursorSearchArgs = {
  input: CursorSearchInput;
};


export type QueryDefinedCollectionsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryExternalIdsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  storeId: Scalars['ID']['input'];
};


export type QueryFacetLayoutsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryFacetsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryImportSettingsArgs = {
  storeId: Scalars['ID']['input'];
};


export type QueryMembershipsArgs = {
  collectionIds: Array<Scalars['ID']['input']>;
  facetValueIds: Array<Scalars['ID']['input']>;
  productIds: Array<Scalars['ID']['input']>;
};


export type QueryMerchantArgs = {
  id: Scalars['ID']['input'];
};


export type QueryMerchantBySlugArgs = {
  slug: Scalars['String']['input'];
};


export type QueryMerchantConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  input?: InputMaybe<MerchantSearchInput>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryMerchantIdsArgs = {
  after?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  storeId: Scalars['ID']['input'];
};


export type QueryNodeArgs = {
  nodeId: Scalars['ID']['input'];
};


export type QueryOfferedVariantsArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type QueryOfferingMerchantArgs = {
  id: Scalars['ID']['input'];
};


export type QueryProductArgs = {
  id: Scalars['ID']['input'];
};


export type QueryProductBySlugArgs = {
  slug: Scalars['String']['input'];
  storeId: Scalars['ID']['input'];
};


export type QueryProductConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  input?: InputMaybe<SearchInput>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryProductsArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type QueryProductsToScoreArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type QueryQuarantinedRecordsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  storeId: Scalars['ID']['input'];
};


export type QueryScoredProductsArgs = {
  after?: InputMaybe<Scalars['ID']['input']>;
};


export type QuerySearchArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  input?: InputMaybe<SearchInput>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type QuerySearchMerchantsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  input?: InputMaybe<MerchantSearchInput>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type QuerySearchPageArgs = {
  input?: InputMaybe<SearchInput>;
  page?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
  sessionToken?: InputMaybe<Scalars['String']['input']>;
};


export type QuerySearchRulesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  channelId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QuerySearchTermsArgs = {
  channelId?: InputMaybe<Scalars['ID']['input']>;
  days?: Scalars['Int']['input'];
  empty?: InputMaybe<Scalars['Boolean']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QuerySearchableBatchArgs = {
  refreshMinutes: Scalars['Float']['input'];
  revision: Scalars['String']['input'];
  subgraph: Scalars['String']['input'];
};


export type QueryStoreSettingsArgs = {
  storeId: Scalars['ID']['input'];
};


export type QueryStoreSourcesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryStoredKeysArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type QueryStoresWithArgs = {
  capability: StoreCapability;
};


export type QuerySuggestArgs = {
  availableOnly?: InputMaybe<Scalars['Boolean']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  input?: InputMaybe<SearchInput>;
  storeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  term: Scalars['String']['input'];
};


export type QuerySuggestionsArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
  input?: InputMaybe<SearchInput>;
  term: Scalars['String']['input'];
};


export type QuerySyncRunArgs = {
  id: Scalars['ID']['input'];
};


export type QuerySyncRunsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  storeId: Scalars['ID']['input'];
  trigger?: InputMaybe<SyncTrigger>;
};


export type QuerySynonymsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  channelId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};

/** Filters in a shopper's terms, for a client that knows no ids. */
export type QueryFilters = {
  /** A category's name, such as Shoes. */
  category?: InputMaybe<Scalars['String']['input']>;
  /** ISO 4217. Unless told, that of the query's price, else the channel's. */
  currencyCode?: InputMaybe<Scalars['String']['input']>;
  /** In major units. */
  maxPrice?: InputMaybe<Scalars['Float']['input']>;
  /** In major units, such as 19.99. */
  minPrice?: InputMaybe<Scalars['Float']['input']>;
};

/** What reads plain language. */
export type QueryReader =
  /** The configured language model. */
  | 'MODEL'
  /** The built-in rules, which need no network. */
  | 'RULES';

/** Inclusive bounds on a value, as it was at the search's first page. Without any bound it is no filter. */
export type RangeInput = {
  /** A number or date among `searchableFields`. An attribute's name may be in any case. */
  field: Scalars['String']['input'];
  /** The earliest that a date may be. */
  from?: InputMaybe<Scalars['DateTime']['input']>;
  /** The most that a number may be. */
  max?: InputMaybe<Scalars['Float']['input']>;
  /** The least that a number may be. */
  min?: InputMaybe<Scalars['Float']['input']>;
  /** The latest that a date may be. */
  to?: InputMaybe<Scalars['DateTime']['input']>;
  /** That of `min` and `max`, for an attribute. It is needed where its values have several. Units of mass, length and volume are converted. */
  unit?: InputMaybe<Scalars['String']['input']>;
};

/** Why keywords answered in the place of vectors. */
export type RankingFallback =
  /** The model or the vector search failed, or was too slow. */
  | 'FAILED'
  /** The search has no term, or is not sorted by relevance. */
  | 'NOT_APPLICABLE'
  /** The shop has no embedding model. */
  | 'NOT_CONFIGURED'
  /** The catalog is still being embedded with this model. */
  | 'NOT_READY';

/** Which ranking answered a search. It is the same on every page. */
export type RankingStatus = {
  __typename?: 'RankingStatus';
  /** How many products the search holds at most. Null for keywords, which have no such end. */
  depth?: Maybe<Scalars['Int']['output']>;
  /** Why it could not. Null where it was. */
  fallback?: Maybe<RankingFallback>;
  /** KEYWORDS where the one that was asked for could not be used. */
  used: SearchRanking;
};

/** What `reconcile` did. */
export type Reconciliation = {
  __typename?: 'Reconciliation';
  /** How many merchants it has closed until their hours or capacity are set again. */
  closedMerchants: Scalars['Int']['output'];
  /** How many merchants it holds. */
  merchants: Scalars['Int']['output'];
  /** How many products the catalog holds. */
  products: Scalars['Int']['output'];
  /** How many products have a variant that is off sale until its stock is set again. */
  productsWithUnknownStock: Scalars['Int']['output'];
};

/** A price that holds from a moment on, until the next one starts. */
export type ScheduledPriceInput = {
  /** The price before a sale. */
  compareAtPrice?: InputMaybe<Scalars['Money']['input']>;
  /** What a shopper pays from then on. */
  price: Scalars['Money']['input'];
  /** When it takes effect. */
  startsAt: Scalars['DateTime']['input'];
};

export type ScoredProducts = {
  __typename?: 'ScoredProducts';
  /** Pass it as `after`. Null at the end. */
  cursor?: Maybe<Scalars['ID']['output']>;
  ids: Array<Scalars['ID']['output']>;
};

/** One and the same variant must meet every filter: a sold-out size M is not found because XL is in stock. */
export type SearchInput = {
  /** The moment to be open at, from now to 366 days ahead. Now, unless told; later pages keep the first page's moment. */
  availableAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** In the place of availableAt: the time to be open at, by each merchant's own clock. Where it has passed, nothing is free. */
  availableAtLocal?: InputMaybe<LocalTimeInput>;
  /** In the place of availableAt: any free slot in this range will do. */
  availableBetween?: InputMaybe<TimeRangeInput>;
  /** Keep only what can be bought: its merchant is open and the variant is in stock. */
  availableOnly?: InputMaybe<Scalars['Boolean']['input']>;
  /** In this collection or one below it. */
  collectionId?: InputMaybe<Scalars['ID']['input']>;
  /** Like collectionId. */
  collectionSlug?: InputMaybe<Scalars['String']['input']>;
  /** Those whose merchant's delivery radius reaches this point. */
  deliversTo?: InputMaybe<LocationInput>;
  /** None of these values. */
  excludeFacetValueIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Any of the values within one facet, and every facet: (red or blue) and size M. */
  facetValueIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Any of these merchants. */
  merchantIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Those whose merchant is within a distance of a point. One whose merchant has no location is left out. */
  near?: InputMaybe<NearInput>;
  /** True keeps the variants whose price, as the channel shows it when the search begins, is below their `compareAtPrice`. False is no filter. */
  onSale?: InputMaybe<Scalars['Boolean']['input']>;
  /** Inclusive, in the channel's currency, or else in the one that all the products have. */
  price?: InputMaybe<PriceFilter>;
  /** The party's size: a slot is free only with this many places left. 1 unless told. */
  quantity?: InputMaybe<Scalars['Int']['input']>;
  /** Plain language, such as: Nike shoes under $100. It becomes a term and filters, beside the others. 500 characters at most. */
  query?: InputMaybe<Scalars['String']['input']>;
  /** What the client knows outright. It takes the place of what `query` says of the same thing. */
  queryFilters?: InputMaybe<QueryFilters>;
  /** Bounds on numbers and dates, 20 at most. A product must be within all of them, so one without the value is left out. */
  ranges?: InputMaybe<Array<RangeInput>>;
  /** How the term finds and orders products. KEYWORDS unless told. */
  ranking?: InputMaybe<SearchRanking>;
  /** Ties are broken by the product's id. */
  sort?: InputMaybe<SearchSort>;
  /** Takes the place of `sort`. Products without a value come last in both directions. */
  sortBy?: InputMaybe<SortByInput>;
  /** Any of these stores. */
  storeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Takes the term as it stands: every word is required, and none is corrected, completed or replaced by a synonym. */
  strictTerm?: InputMaybe<Scalars['Boolean']['input']>;
  /** Any text: words, a SKU or its start, or a barcode. Typos are forgiven, and words are dropped if too few products have them all. */
  term?: InputMaybe<Scalars['String']['input']>;
  /** The IANA zone that a time in `query` is read in. The shop's, unless told. */
  timeZone?: InputMaybe<Scalars['String']['input']>;
};

/** How a term finds and orders products. Filters and availability are the same for all. */
export type SearchRanking =
  /** The keyword matches, and the products nearest in meaning, with the two ranks fused. */
  | 'HYBRID'
  /** By the words of the term. */
  | 'KEYWORDS'
  /** Ordered by nearness in meaning alone. */
  | 'VECTORS';

/** A product or a variant, in Vendure's shape. */
export type SearchResult = {
  __typename?: 'SearchResult';
  /** Its collections and their parents. */
  collectionIds: Array<Scalars['ID']['output']>;
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** Plain text. */
  description: Scalars['String']['output'];
  /** The codes of its facets. */
  facetIds: Array<Scalars['ID']['output']>;
  /** The ids of its facet values. */
  facetValueIds: Array<Scalars['ID']['output']>;
  /** The same as priceWithTax: only what a shopper pays is known. */
  price: SearchResultPrice;
  /** A range where the variants that matched differ in price. */
  priceWithTax: SearchResultPrice;
  /** The product's first image. */
  productAsset?: Maybe<SearchResultAsset>;
  /** The product's id. */
  productId: Scalars['ID']['output'];
  /** The product's name. */
  productName: Scalars['String']['output'];
  /** The variant's own image. */
  productVariantAsset?: Maybe<SearchResultAsset>;
  /** The variant's id. For a product, that of the first variant that matched. */
  productVariantId: Scalars['ID']['output'];
  /** The variant's name. */
  productVariantName: Scalars['String']['output'];
  /** Its relevance, or 0 where the search is not ranked by a term. */
  score: Scalars['Float']['output'];
  /** Empty where the variant has none. */
  sku: Scalars['String']['output'];
  /** The product's slug. */
  slug: Scalars['String']['output'];
};

/** An image, in Vendure's shape. */
export type SearchResultAsset = {
  __typename?: 'SearchResultAsset';
  /** Always null. */
  focalPoint?: Maybe<Coordinate>;
  /** Its URL. */
  id: Scalars['ID']['output'];
  /** Its URL. */
  preview: Scalars['String']['output'];
};

/** One price, or several. */
export type SearchResultPrice = PriceRange | SinglePrice;

/** Where both are given, the name decides. */
export type SearchResultSortParameter = {
  /** By the product's name. */
  name?: InputMaybe<SortOrder>;
  /** By the product's lowest price. */
  price?: InputMaybe<SortOrder>;
};

/**
 * Moves or hides products in the searches that it applies to. Of several rules, any can hide a product. Otherwise one for a
 * term wins over one for a collection, that over one for a channel, and then the first by id.
 */
export type SearchRule = {
  __typename?: 'SearchRule';
  /** Whether its dates let it apply now. */
  active: Scalars['Boolean']['output'];
  /** The ids of products that come before the other matches under RELEVANCE. */
  boosted: Array<Scalars['ID']['output']>;
  /** The ids of products that come after the other matches under RELEVANCE. */
  buried: Array<Scalars['ID']['output']>;
  /** Where it applies. Empty for every channel. */
  channelIds: Array<Scalars['ID']['output']>;
  /** It applies to a search in one of these collections, and not in those below them. Empty where it applies to any. */
  collectionIds: Array<Scalars['ID']['output']>;
  /** When it no longer applies. Null where it always will. */
  endsAt?: Maybe<Scalars['DateTime']['output']>;
  /** The ids of products that are left out, of totals and facets too. They can still be looked up by id, and bought. */
  hidden: Array<Scalars['ID']['output']>;
  /** The operator's name for it. */
  id: Scalars['ID']['output'];
  /** How a shopper's term is compared with `terms`. */
  match: TermMatch;
  /** The ids of products that come first under RELEVANCE, in this order. With `terms`, they need not match the term. */
  pinned: Array<Scalars['ID']['output']>;
  /** When it begins to apply. Null where it always has. */
  startsAt?: Maybe<Scalars['DateTime']['output']>;
  /** It applies to a search for one of these. Empty where it applies whatever is searched for. */
  terms: Array<Scalars['String']['output']>;
};

/** A new search rule, or changes to one. Each list of products holds 500 at most, which need not exist yet. */
export type SearchRuleInput = {
  /** The ids of products that come before the other matches. */
  boosted?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** The ids of products that come after the other matches. */
  buried?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Where it applies: `default` or ids of channels. Without any, in every channel. */
  channelIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** It applies to a search in one of these collections. Without any, wherever the search is. 100 at most. */
  collectionIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** When it no longer applies. */
  endsAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The ids of products that are left out. */
  hidden?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Up to 64 of A-Z, a-z, 0-9, dot, dash and underscore. */
  id: Scalars['ID']['input'];
  /** EXACT unless told. */
  match?: InputMaybe<TermMatch>;
  /** The ids of products that come first, in this order. They still obey the filters, the channel and availability. */
  pinned?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** When it begins to apply. */
  startsAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** It applies to a search for one of these, as `term` or as `query`. Without any, whatever is searched for. 100 at most. */
  terms?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** A page of `searchRules`. */
export type SearchRuleList = {
  __typename?: 'SearchRuleList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** By id. */
  nodes: Array<SearchRule>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

/** The session token is unknown, too old, or has made room for newer ones. Ask again without it. */
export type SearchSessionExpiredError = ErrorResult & {
  __typename?: 'SearchSessionExpiredError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The page lies deeper than the server lets one numbered search store. Scrolling with search has no such limit. */
export type SearchSessionLimitError = ErrorResult & {
  __typename?: 'SearchSessionLimitError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** When the session ends. */
  retryAfterSeconds: Scalars['Int']['output'];
};

/** Names sort without regard to case or accents. */
export type SearchSort =
  /** Nearest first. It needs `near` or `deliversTo`. */
  | 'DISTANCE'
  | 'NAME_ASC'
  | 'NAME_DESC'
  | 'NEWEST'
  | 'POPULARITY'
  /** By the lowest price among the variants that meet the filters and, under availableOnly, are in stock. */
  | 'PRICE_ASC'
  /** By the same price, the highest first. */
  | 'PRICE_DESC'
  | 'RELEVANCE';

/** How often shoppers searched for something. The counts of a rare term may be too low. */
export type SearchTerm = {
  __typename?: 'SearchTerm';
  /** Those of them that found nothing, with their filters. */
  emptySearches: Scalars['Int']['output'];
  /** The first pages of products that were asked for. */
  searches: Scalars['Int']['output'];
  /** As it was typed, in lower case. Treat it as untrusted text. */
  term: Scalars['String']['output'];
};

export type SearchableBatch = {
  __typename?: 'SearchableBatch';
  /** False where the catalog has another revision of the subgraph, or none. */
  isDeclared: Scalars['Boolean']['output'];
  productIds: Array<Scalars['ID']['output']>;
  /** Null where nothing is due. */
  receipt?: Maybe<Scalars['String']['output']>;
};

/** Something beyond a product's built-in fields that a search can filter or sort by. */
export type SearchableField = {
  __typename?: 'SearchableField';
  /** The code of its facet, for a string or a boolean. */
  facet?: Maybe<Scalars['String']['output']>;
  /** For `field` in `ranges` and `sortBy`. An attribute's is the same in every store, such as min-temp. */
  name: Scalars['String']['output'];
  /** When its subgraph was last asked about every product. Null for an attribute, and from a publish until that is done. */
  readAt?: Maybe<Scalars['DateTime']['output']>;
  /** Whether `sortBy` takes it. It takes every subgraph's field, and no attribute. */
  sortable: Scalars['Boolean']['output'];
  /** Numbers and dates go into `ranges`, and the others into `facetValueIds`. */
  type: SearchableType;
  /** Those that an attribute's values are written with. The empty string stands for bare numbers. */
  units: Array<Scalars['String']['output']>;
};

export type SearchableFieldInput = {
  name: Scalars['String']['input'];
  type: SearchableType;
};

export type SearchableSubgraphInput = {
  fields: Array<SearchableFieldInput>;
  name: Scalars['String']['input'];
  /** Another one has every product read again. */
  revision: Scalars['String']['input'];
};

/** How a searchable field's values compare. */
export type SearchableType =
  /** A Boolean, whose facet has the values true and false. */
  | 'BOOLEAN'
  /** A DateTime, or a Date, which counts from midnight UTC. */
  | 'DATE'
  /** An Int, Float or Money. */
  | 'NUMBER'
  /** A String, ID or enum. */
  | 'STRING';

/** With neither `number` nor `text`, the product has no value. */
export type SearchableValueInput = {
  name: Scalars['String']['input'];
  /** A date is in milliseconds since 1970. */
  number?: InputMaybe<Scalars['Float']['input']>;
  text?: InputMaybe<Scalars['String']['input']>;
};

export type SearchableValuesInput = {
  id: Scalars['ID']['input'];
  /** A field that is left out keeps its value. */
  values: Array<SearchableValueInput>;
};

/** The one price that an item has. */
export type SinglePrice = {
  __typename?: 'SinglePrice';
  /** The price. */
  value: Scalars['Money']['output'];
};

/** An order by a subgraph's field. Text sorts without regard to case or accents, an enum by its values' names, and false before true. */
export type SortByInput = {
  /** Ties are broken by the product's id. */
  direction?: InputMaybe<SortDirection>;
  /** A `sortable` one among `searchableFields`. */
  field: Scalars['String']['input'];
};

/** Which end comes first. */
export type SortDirection =
  /** The lowest or earliest. */
  | 'ASC'
  /** The highest or latest. */
  | 'DESC';

/** A direction to sort in. */
export type SortOrder =
  | 'ASC'
  | 'DESC';

/** Where a store's settings come from. */
export type SourceOrigin =
  | 'API'
  | 'CONFIG';

/** Where products come from. */
export type Store = Node & {
  __typename?: 'Store';
  /** What is known of its products, how it is kept current, and how it sells. Empty for a store that is imported. */
  capabilities: Array<StoreCapability>;
  /** Letters, digits, dots, dashes and underscores. */
  id: Scalars['ID']['output'];
  /** Its id, until it is given a name. */
  name: Scalars['String']['output'];
  /** For `node`. */
  nodeId: Scalars['ID']['output'];
  /** Whether its products are up to date. */
  status: StoreStatus;
};

/** Something that a store's connector can do. */
export type StoreCapability =
  /** It is not read again while it has not changed. */
  | 'CHANGE_DETECTION'
  /** It puts products into collections. */
  | 'COLLECTIONS'
  /** It gives prices in several currencies. */
  | 'CURRENCIES'
  /** Checkout fills a cart, which the shopper pays for in the store's own checkout. */
  | 'HAND_OFF'
  /** Single products can be asked for. */
  | 'LOOKUP'
  /** Its products can have merchants of their own. */
  | 'MERCHANTS'
  /** Checkout places its orders, and pays for them unless they are hosted. */
  | 'ORDERS'
  /** Its own orders count towards popularity. */
  | 'ORDER_HISTORY'
  /** Its orders can be refunded. */
  | 'REFUNDS'
  /** It tells how many there are. */
  | 'STOCK_LEVELS'
  /** It tells what is sold out. */
  | 'STOCK_STATUS'
  /** It gives text in several languages. */
  | 'TRANSLATIONS'
  /** It can send its changes as they happen. */
  | 'WEBHOOKS';

/** A store's name. */
export type StoreInput = {
  /** Up to 64 letters, digits, dots, dashes and underscores. */
  id: Scalars['ID']['input'];
  /** What shoppers see. */
  name: Scalars['String']['input'];
  /** Its private custom fields that shoppers may read, by name, beside those of its config. Left out, the list stays. */
  publicFields?: InputMaybe<Array<Scalars['String']['input']>>;
};

export type StoreOption = {
  __typename?: 'StoreOption';
  name: Scalars['String']['output'];
  value: Scalars['String']['output'];
};

/** A store's first records, before its transforms. */
export type StorePreview = {
  __typename?: 'StorePreview';
  /** Why the store could not be read, or not to the end of the preview. */
  error?: Maybe<Scalars['String']['output']>;
  /** Those that could not. */
  problems: Array<ImportProblem>;
  /** Those that could be read. */
  products: Array<ProductSample>;
  /** What was assumed or ignored. */
  warnings: Array<Scalars['String']['output']>;
};

/** How a store is read. */
export type StoreSource = {
  __typename?: 'StoreSource';
  /** Null where it has no schedule. */
  nextSyncAt?: Maybe<Scalars['DateTime']['output']>;
  /** Where its settings are changed. */
  origin: SourceOrigin;
  /** Such as vendure. */
  platform: Scalars['String']['output'];
  /** As they were given. Secrets stand here by the names of their variables. */
  settings: Scalars['JSON']['output'];
  /** With its capabilities and status. */
  store: Store;
};

/** A store to read, as an entry of the config's `stores` has it. */
export type StoreSourceInput = {
  /** Up to 64 letters, digits, dots, dashes and underscores. */
  id: Scalars['ID']['input'];
  /** What shoppers see. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** vendure, shopify, woocommerce, feed, custom or push. A new store needs it. */
  platform?: InputMaybe<Scalars['String']['input']>;
  /**
   * An object with any other keys of the config. Each replaces the one that was there, and null clears it. A secret is
   * {"env": "NAME"}, where the name starts with STOREWEAVE_STORE_.
   */
  settings?: InputMaybe<Scalars['JSON']['input']>;
  /** Where the store is. */
  url?: InputMaybe<Scalars['String']['input']>;
};

/** A page of `storeSources`. */
export type StoreSourceList = {
  __typename?: 'StoreSourceList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** Those of this page. */
  nodes: Array<StoreSource>;
  /** Of all pages. */
  totalCount: Scalars['Int']['output'];
};

/** Whether a store's last sync went well. */
export type StoreState =
  /** It did. */
  | 'CURRENT'
  /** The first has not ended yet. */
  | 'PENDING'
  /** It failed, is held for the operator, or is long overdue. */
  | 'STALE';

/** How current a store's products are. Those of a stale store are still served. */
export type StoreStatus = {
  __typename?: 'StoreStatus';
  /** When its last complete sync ended. */
  lastSyncedAt?: Maybe<Scalars['DateTime']['output']>;
  /** When the first of the syncs that have failed since did so. Null unless it is STALE. */
  staleSince?: Maybe<Scalars['DateTime']['output']>;
  /** A store that is imported is always CURRENT. */
  state: StoreState;
};

export type StoredKey = {
  __typename?: 'StoredKey';
  /** SHA-256, in hexadecimal digits. */
  hash: Scalars['String']['output'];
  merchantIds?: Maybe<Array<Scalars['ID']['output']>>;
  permissions: Array<Permission>;
  storeIds?: Maybe<Array<Scalars['ID']['output']>>;
  subgraphs?: Maybe<Array<Scalars['String']['output']>>;
};

/** What a search box can offer beside completions. Names that start with the term come first, and then the shorter. */
export type Suggestions = {
  __typename?: 'Suggestions';
  /** For `facetValueIds`. */
  brands: Array<FacetValue>;
  /** For `collectionId`. */
  categories: Array<Collection>;
  /** For `merchantIds`. */
  merchants: Array<Merchant>;
};

/** What a dry run would do to one product. */
export type SyncChange = {
  __typename?: 'SyncChange';
  /** What would become of it. */
  effect: SyncEffect;
  /** Null for a record too broken to tell. */
  externalId?: Maybe<Scalars['String']['output']>;
  /** Of an update, such as name or variants.price. */
  fields: Array<Scalars['String']['output']>;
  /** Why it would be quarantined. */
  reason?: Maybe<Scalars['String']['output']>;
};

/** Products, by what became of them. */
export type SyncCounts = {
  __typename?: 'SyncCounts';
  /** New to the catalog. */
  created: Scalars['Int']['output'];
  /** Missing, and kept for the operator to decide. */
  heldBack: Scalars['Int']['output'];
  /** Records, or parts of them, that could not be read or transformed. */
  quarantined: Scalars['Int']['output'];
  /** Those that the store gave. */
  read: Scalars['Int']['output'];
  /** Deleted, or made drafts. */
  removed: Scalars['Int']['output'];
  /** Left out by a transform or the load strategy, or overtaken by a webhook. */
  skipped: Scalars['Int']['output'];
  /** Not written. */
  unchanged: Scalars['Int']['output'];
  /** In their content or their stock. */
  updated: Scalars['Int']['output'];
};

/** What a sync does to a product. */
export type SyncEffect =
  | 'CREATED'
  | 'QUARANTINED'
  | 'REMOVED'
  | 'UPDATED';

/** One pass over a store. */
export type SyncRun = {
  __typename?: 'SyncRun';
  /** What a dry run would do. The first 1,000. */
  changes: Array<SyncChange>;
  /** So far. */
  counts: SyncCounts;
  /** Whether it writes nothing. */
  dryRun: Scalars['Boolean']['output'];
  /** Why it failed. */
  error?: Maybe<Scalars['String']['output']>;
  /** Null until it has ended. */
  finishedAt?: Maybe<Scalars['DateTime']['output']>;
  /** For `syncRun`. */
  id: Scalars['ID']['output'];
  /** From 0 to 1. Null while the store has not told how much there is. */
  progress?: Maybe<Scalars['Float']['output']>;
  /** When it was asked for. */
  queuedAt: Scalars['DateTime']['output'];
  /** Null until it begins. */
  startedAt?: Maybe<Scalars['DateTime']['output']>;
  /** How far it has come. */
  state: SyncState;
  /** The store that is read. */
  storeId: Scalars['ID']['output'];
  /** What asked for it first. */
  trigger: SyncTrigger;
  /** What was assumed, ignored or held. The first 50. */
  warnings: Array<Scalars['String']['output']>;
};

/** A page of `syncRuns`. */
export type SyncRunList = {
  __typename?: 'SyncRunList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** Those of this page. */
  nodes: Array<SyncRun>;
  /** Of all pages. */
  totalCount: Scalars['Int']['output'];
};

/** Where a run stands. */
export type SyncState =
  /** What was read before the failure was written, and nothing was removed after it. */
  | 'FAILED'
  /** All was written, but it would have removed too much of the store, or other products than were reviewed, and removed nothing. See `allowRemoval`. */
  | 'HELD'
  | 'QUEUED'
  | 'RUNNING'
  | 'SUCCEEDED'
  /** The source had not changed, and was not read. */
  | 'UNCHANGED';

/** What asks for a sync. */
export type SyncTrigger =
  /** A file was imported. Such a run is listed once it has ended. */
  | 'IMPORT'
  | 'OPERATOR'
  | 'SCHEDULE'
  /** A server started, or the store was connected. */
  | 'START'
  | 'WEBHOOK';

/** Words or phrases that find others. */
export type Synonym = {
  __typename?: 'Synonym';
  /** Whether its dates let it apply now. */
  active: Scalars['Boolean']['output'];
  /** Empty for a two-way synonym. Otherwise each of `terms` also finds these, and not the other way round. */
  alsoFind: Array<Scalars['String']['output']>;
  /** Where it applies. Empty for every channel. */
  channelIds: Array<Scalars['ID']['output']>;
  /** When it no longer applies. Null where it always will. */
  endsAt?: Maybe<Scalars['DateTime']['output']>;
  /** The operator's name for it. */
  id: Scalars['ID']['output'];
  /** When it begins to apply. Null where it always has. */
  startsAt?: Maybe<Scalars['DateTime']['output']>;
  /** They find each other, unless there is `alsoFind`. */
  terms: Array<Scalars['String']['output']>;
};

/** A new synonym, or changes to one. */
export type SynonymInput = {
  /** Makes it one-way: each of `terms` also finds these, and not the other way round. 20 at most. */
  alsoFind?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Where it applies: `default` or ids of channels. Without any, in every channel. */
  channelIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** When it no longer applies. */
  endsAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Up to 64 of A-Z, a-z, 0-9, dot, dash and underscore. */
  id: Scalars['ID']['input'];
  /** When it begins to apply. */
  startsAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Words or phrases that find each other. A new synonym needs two, or one and `alsoFind`. 20 at most. */
  terms?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** A page of `synonyms`. */
export type SynonymList = {
  __typename?: 'SynonymList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** By id. */
  nodes: Array<Synonym>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

/** Neither minds case, accents, English word endings or the order of the words. */
export type TermMatch =
  /** The shopper's term has these words, and perhaps more. */
  | 'CONTAINS'
  /** The shopper's term has the same words. */
  | 'EXACT';

/** A part of a text, in UTF-16 units, as JavaScript's `slice` takes it. */
export type TextRange = {
  __typename?: 'TextRange';
  /** The index after its last. */
  end: Scalars['Int']['output'];
  /** The index of its first character. */
  start: Scalars['Int']['output'];
};

/** A stretch of time. */
export type TimeRangeInput = {
  /** Inclusive. One that has passed counts as now. */
  from: Scalars['DateTime']['input'];
  /** Exclusive. 7 days after `from` at most. */
  to: Scalars['DateTime']['input'];
};

/** An omitted field is kept, and null clears it. With both storeIds and merchantIds cleared, a key reaches everything. */
export type UpdateAdminKeyInput = {
  /** The merchants that it reaches, with their products' stock. */
  merchantIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** It cannot be cleared. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** It cannot be cleared. */
  permissions?: InputMaybe<Array<Permission>>;
  /** The stores that it reaches, with their merchants. */
  storeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** The subgraphs whose admin fields it may use. */
  subgraphs?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** The key as it now is, or why it has not changed. */
export type UpdateAdminKeyResult = AdminKey | ForbiddenError | InvalidInputError;

/** What goes into a cart: one size and colour of a product. */
export type Variant = Node & {
  __typename?: 'Variant';
  /** The price before a sale. */
  compareAtPrice?: Maybe<Scalars['Money']['output']>;
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** The store's own fields. Shoppers get those that were written as public or that the store's `publicFields` name. */
  customFields: Array<Attribute>;
  /** The id that its store gave it. */
  externalId?: Maybe<Scalars['String']['output']>;
  /** Unique across stores, and the same after every sync. */
  id: Scalars['ID']['output'];
  /** Null where it has none of its own. */
  image?: Maybe<Image>;
  /** Its store's name for it, else its options, else the product's name. */
  name: Scalars['String']['output'];
  /** For `node`. */
  nodeId: Scalars['ID']['output'];
  /** What tells it from its siblings, such as Size: M. */
  options: Array<Attribute>;
  /** What a shopper pays: its own price in the channel's currency where it has one, else its main price. */
  price: Scalars['Money']['output'];
  /** In every currency that its store gave, the main one first. */
  prices: Array<Price>;
  /** The product that it belongs to. */
  product: Product;
  /** It may be missing, and another variant may have the same. */
  sku?: Maybe<Scalars['String']['output']>;
  /** Its options in its store's own words, whatever the caller's language. */
  storeOptions: Array<StoreOption>;
};

/** A variant's id follows from its externalId, else its options, else its SKU. Position only tells twins apart. */
export type VariantInput = {
  /** The price before a sale. */
  compareAtPrice?: InputMaybe<Scalars['Money']['input']>;
  /** ISO 4217. */
  currencyCode: Scalars['String']['input'];
  /** The store's own fields. Shoppers can read those that are `public`. */
  customFields?: InputMaybe<Array<AttributeInput>>;
  /** The id that the store gave it. */
  externalId?: InputMaybe<Scalars['String']['input']>;
  /** Those that hold for this variant alone. */
  facetValues?: InputMaybe<Array<FacetValueInput>>;
  /** Its own picture. */
  image?: InputMaybe<ImageInput>;
  /** Made from its options unless told. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** What tells it from its siblings. Each is also a facet value. */
  options?: InputMaybe<Array<AttributeInput>>;
  /** What a shopper pays. */
  price: Scalars['Money']['input'];
  /** What it costs in other currencies. */
  prices?: InputMaybe<Array<PriceInput>>;
  /** Later prices in this currency, up to 10. A sale is two of them: its start and its end. */
  scheduledPrices?: InputMaybe<Array<ScheduledPriceInput>>;
  /** It need not be unique. */
  sku?: InputMaybe<Scalars['String']['input']>;
  /** Its level at the default location. Left out, stock stays as it is. */
  stock?: InputMaybe<VariantStockInput>;
};

/** What is known of a variant. With nothing, it could be any. */
export type VariantKeyInput = {
  /** Its store's id for it. */
  externalId?: InputMaybe<Scalars['String']['input']>;
  /** Such as its size. */
  options?: InputMaybe<Array<AttributeInput>>;
  /** Its SKU. */
  sku?: InputMaybe<Scalars['String']['input']>;
};

/** Changes to a variant. */
export type VariantPatch = {
  /** The price before a sale. */
  compareAtPrice?: InputMaybe<Scalars['Money']['input']>;
  /** The store's own fields. */
  customFields?: InputMaybe<Array<AttributeInput>>;
  /** Those that hold for this variant alone. */
  facetValues?: InputMaybe<Array<FacetValueInput>>;
  /** Which variant. */
  id: Scalars['ID']['input'];
  /** Its own picture. */
  image?: InputMaybe<ImageInput>;
  /** Cleared, it is made from its options. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** It cannot be cleared. */
  price?: InputMaybe<Scalars['Money']['input']>;
  /** What it costs in other currencies. */
  prices?: InputMaybe<Array<PriceInput>>;
  /** Later prices, such as a sale's start and end. A new `price` clears them unless they are given with it. */
  scheduledPrices?: InputMaybe<Array<ScheduledPriceInput>>;
};

/** Stock as a store reports it with the product. */
export type VariantStockInput = {
  /** Variants of one product that name the same pool share one count, which each of them states as its `quantity`. */
  pool?: InputMaybe<Scalars['String']['input']>;
  /** Left out, stock is not tracked, which counts as in stock. */
  quantity?: InputMaybe<Scalars['Int']['input']>;
};

export type WebhookReceipt = {
  __typename?: 'WebhookReceipt';
  /** For the sender. */
  message: Scalars['String']['output'];
  verdict: WebhookVerdict;
};

export type WebhookVerdict =
  | 'ACCEPTED'
  | 'FULL'
  | 'IGNORED'
  | 'INVALID'
  | 'REPEAT'
  | 'UNKNOWN_STORE'
  | 'UNSIGNED';

/** What became of one entry of a batch. */
export type WriteResult = ForbiddenError | InvalidInputError | Written;

/** An entry that was taken. */
export type Written = {
  __typename?: 'Written';
  /** False where it was so already. */
  changed: Scalars['Boolean']['output'];
  /** The product, variant, store or merchant that it was about. */
  id: Scalars['ID']['output'];
};



export type ResolverTypeWrapper<T> = Promise<T> | T;

export type ReferenceResolver<TResult, TReference, TContext> = (
      reference: TReference,
      context: TContext,
      info: GraphQLResolveInfo
    ) => Promise<TResult> | TResult;

      type ScalarCheck<T, S> = S extends true ? T : NullableCheck<T, S>;
      type NullableCheck<T, S> = Maybe<T> extends T ? Maybe<ListCheck<NonNullable<T>, S>> : ListCheck<T, S>;
      type ListCheck<T, S> = T extends (infer U)[] ? NullableCheck<U, S>[] : GraphQLRecursivePick<T, S>;
      export type GraphQLRecursivePick<T, S> = { [K in keyof T & keyof S]: ScalarCheck<T[K], S[K]> };
    

export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

/** Mapping of federation types */
export type FederationTypes = {
  Collection: Collection;
  Merchant: Merchant;
  Product: Product;
  Store: Store;
  Variant: Variant;
};

/** Mapping of federation reference types */
export type FederationReferenceTypes = {
  Collection:
    ( { __typename: 'Collection' }
    & GraphQLRecursivePick<FederationTypes['Collection'], {"id":true}> );
  Merchant:
    ( { __typename: 'Merchant' }
    & GraphQLRecursivePick<FederationTypes['Merchant'], {"id":true}> );
  Product:
    ( { __typename: 'Product' }
    & GraphQLRecursivePick<FederationTypes['Product'], {"id":true}> );
  Store:
    ( { __typename: 'Store' }
    & GraphQLRecursivePick<FederationTypes['Store'], {"id":true}> );
  Variant:
    ( { __typename: 'Variant' }
    & GraphQLRecursivePick<FederationTypes['Variant'], {"id":true}> );
};

/** Mapping of union types */
export type ResolversUnionTypes<_RefType extends Record<string, unknown>> = {
  CreateAdminKeyResult:
    | ( CreatedAdminKey & { __typename: 'CreatedAdminKey' } )
    | ( ForbiddenError & { __typename: 'ForbiddenError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
  ;
  MerchantSearchResult:
    | ( AvailabilityUnknownError & { __typename: 'AvailabilityUnknownError' } )
    | ( CursorExpiredError & { __typename: 'CursorExpiredError' } )
    | ( InvalidCursorError & { __typename: 'InvalidCursorError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( MerchantConnectionModel & { __typename: 'MerchantConnection' } )
    | ( PageSizeError & { __typename: 'PageSizeError' } )
  ;
  PreviewStoreResult:
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( StorePreview & { __typename: 'StorePreview' } )
  ;
  ProductPageResult:
    | ( AvailabilityUnknownError & { __typename: 'AvailabilityUnknownError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( PageSizeError & { __typename: 'PageSizeError' } )
    | ( ProductPageModel & { __typename: 'ProductPage' } )
    | ( SearchSessionExpiredError & { __typename: 'SearchSessionExpiredError' } )
    | ( SearchSessionLimitError & { __typename: 'SearchSessionLimitError' } )
  ;
  ProductSearchResult:
    | ( AvailabilityUnknownError & { __typename: 'AvailabilityUnknownError' } )
    | ( CursorExpiredError & { __typename: 'CursorExpiredError' } )
    | ( InvalidCursorError & { __typename: 'InvalidCursorError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( PageSizeError & { __typename: 'PageSizeError' } )
    | ( ProductConnectionModel & { __typename: 'ProductConnection' } )
  ;
  SearchResultPrice:
    | ( PriceRange & { __typename: 'PriceRange' } )
    | ( SinglePrice & { __typename: 'SinglePrice' } )
  ;
  UpdateAdminKeyResult:
    | ( AdminKey & { __typename: 'AdminKey' } )
    | ( ForbiddenError & { __typename: 'ForbiddenError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
  ;
  WriteResult:
    | ( ForbiddenError & { __typename: 'ForbiddenError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( Written & { __typename: 'Written' } )
  ;
};

/** Mapping of interface types */
export type ResolversInterfaceTypes<_RefType extends Record<string, unknown>> = {
  ErrorResult:
    | ( AvailabilityUnknownError )
    | ( CursorExpiredError )
    | ( ForbiddenError )
    | ( InvalidCursorError )
    | ( InvalidInputError )
    | ( PageSizeError )
    | ( SearchSessionExpiredError )
    | ( SearchSessionLimitError )
  ;
  Node:
    | ( CollectionModel )
    | ( MerchantModel )
    | ( ProductModel )
    | ( StoreModel )
    | ( VariantModel )
  ;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  AdminKey: ResolverTypeWrapper<AdminKey>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  AdminKeyList: ResolverTypeWrapper<AdminKeyList>;
  AgeRulesCopy: ResolverTypeWrapper<AgeRulesCopy>;
  Attribute: ResolverTypeWrapper<Attribute>;
  AttributeInput: AttributeInput;
  AvailabilityUnknownError: ResolverTypeWrapper<AvailabilityUnknownError>;
  Channel: ResolverTypeWrapper<Channel>;
  ChannelDefinition: ResolverTypeWrapper<ChannelDefinition>;
  ChannelInput: ChannelInput;
  ChannelList: ResolverTypeWrapper<ChannelList>;
  ChannelScoreInput: ChannelScoreInput;
  Collection: ResolverTypeWrapper<CollectionModel>;
  CollectionInput: CollectionInput;
  CollectionSalesInput: CollectionSalesInput;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  CollectionTranslation: ResolverTypeWrapper<CollectionTranslation>;
  CollectionTranslationInput: CollectionTranslationInput;
  Conflict: ResolverTypeWrapper<Conflict>;
  ConflictDecision: ConflictDecision;
  ConflictList: ResolverTypeWrapper<ConflictList>;
  ConflictSide: ConflictSide;
  Coordinate: ResolverTypeWrapper<Coordinate>;
  CopiedAgeRule: ResolverTypeWrapper<CopiedAgeRule>;
  CopiedAgeRuleInput: CopiedAgeRuleInput;
  Correction: ResolverTypeWrapper<Correction>;
  CreateAdminKeyInput: CreateAdminKeyInput;
  CreateAdminKeyResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['CreateAdminKeyResult']>;
  CreatedAdminKey: ResolverTypeWrapper<CreatedAdminKey>;
  CursorExpiredError: ResolverTypeWrapper<CursorExpiredError>;
  CursorSearchInput: CursorSearchInput;
  CursorSearchResult: ResolverTypeWrapper<CursorSearchResultModel>;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  DefinedCollection: ResolverTypeWrapper<DefinedCollectionModel>;
  DefinedCollectionList: ResolverTypeWrapper<Omit<DefinedCollectionList, 'nodes'> & { nodes: Array<ResolversTypes['DefinedCollection']> }>;
  ErrorCode: ErrorCode;
  ErrorResult: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['ErrorResult']>;
  Facet: ResolverTypeWrapper<Facet>;
  FacetCounts: ResolverTypeWrapper<FacetCountsModel>;
  FacetLayout: ResolverTypeWrapper<FacetLayout>;
  FacetLayoutInput: FacetLayoutInput;
  FacetLayoutList: ResolverTypeWrapper<FacetLayoutList>;
  FacetList: ResolverTypeWrapper<FacetList>;
  FacetMode: FacetMode;
  FacetValue: ResolverTypeWrapper<FacetValueModel>;
  FacetValueCount: ResolverTypeWrapper<Omit<FacetValueCount, 'facetValue'> & { facetValue: ResolversTypes['FacetValue'] }>;
  FacetValueInput: FacetValueInput;
  ForbiddenError: ResolverTypeWrapper<ForbiddenError>;
  HighlightedField: HighlightedField;
  Image: ResolverTypeWrapper<ImageModel>;
  ImageInput: ImageInput;
  ImportEntry: ImportEntry;
  ImportProblem: ResolverTypeWrapper<ImportProblem>;
  ImportSettings: ResolverTypeWrapper<ImportSettings>;
  Interpretation: ResolverTypeWrapper<InterpretationModel>;
  InvalidCursorError: ResolverTypeWrapper<InvalidCursorError>;
  InvalidInputError: ResolverTypeWrapper<InvalidInputError>;
  JSON: ResolverTypeWrapper<Scalars['JSON']['output']>;
  LabelInput: LabelInput;
  LoadStrategy: LoadStrategy;
  LocalTimeInput: LocalTimeInput;
  Location: ResolverTypeWrapper<Location>;
  LocationInput: LocationInput;
  LogicalOperator: LogicalOperator;
  Membership: ResolverTypeWrapper<Membership>;
  Merchant: ResolverTypeWrapper<MerchantModel>;
  MerchantConnection: ResolverTypeWrapper<MerchantConnectionModel>;
  MerchantEdge: ResolverTypeWrapper<MerchantEdgeModel>;
  MerchantInput: MerchantInput;
  MerchantSearchInput: MerchantSearchInput;
  MerchantSearchResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['MerchantSearchResult']>;
  MerchantSort: MerchantSort;
  Money: ResolverTypeWrapper<Scalars['Money']['output']>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  NearInput: NearInput;
  Node: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['Node']>;
  PageInfo: ResolverTypeWrapper<PageInfoModel>;
  PageSizeError: ResolverTypeWrapper<PageSizeError>;
  Permission: Permission;
  PreviewStoreResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['PreviewStoreResult']>;
  Price: ResolverTypeWrapper<Price>;
  PriceBounds: ResolverTypeWrapper<PriceBounds>;
  PriceFilter: PriceFilter;
  PriceInput: PriceInput;
  PriceRange: ResolverTypeWrapper<PriceRange>;
  Product: ResolverTypeWrapper<ProductModel>;
  ProductConnection: ResolverTypeWrapper<ProductConnectionModel>;
  ProductEdge: ResolverTypeWrapper<ProductEdgeModel>;
  ProductInput: ProductInput;
  ProductOffer: ResolverTypeWrapper<ProductOfferModel>;
  ProductPage: ResolverTypeWrapper<ProductPageModel>;
  ProductPageEdge: ResolverTypeWrapper<ProductPageEdgeModel>;
  ProductPageResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['ProductPageResult']>;
  ProductPatch: ProductPatch;
  ProductSample: ResolverTypeWrapper<ProductSample>;
  ProductScoresInput: ProductScoresInput;
  ProductSearchResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['ProductSearchResult']>;
  ProductToScore: ResolverTypeWrapper<ProductToScore>;
  ProductTranslation: ResolverTypeWrapper<ProductTranslation>;
  ProductTranslationInput: ProductTranslationInput;
  QuarantinedRecord: ResolverTypeWrapper<QuarantinedRecord>;
  QuarantinedRecordList: ResolverTypeWrapper<QuarantinedRecordList>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  QueryFilters: QueryFilters;
  QueryReader: QueryReader;
  RangeInput: RangeInput;
  RankingFallback: RankingFallback;
  RankingStatus: ResolverTypeWrapper<RankingStatus>;
  Reconciliation: ResolverTypeWrapper<Reconciliation>;
  ScheduledPriceInput: ScheduledPriceInput;
  ScoredProducts: ResolverTypeWrapper<ScoredProducts>;
  SearchInput: SearchInput;
  SearchRanking: SearchRanking;
  SearchResult: ResolverTypeWrapper<SearchResultModel>;
  SearchResultAsset: ResolverTypeWrapper<SearchResultAsset>;
  SearchResultPrice: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['SearchResultPrice']>;
  SearchResultSortParameter: SearchResultSortParameter;
  SearchRule: ResolverTypeWrapper<SearchRuleModel>;
  SearchRuleInput: SearchRuleInput;
  SearchRuleList: ResolverTypeWrapper<Omit<SearchRuleList, 'nodes'> & { nodes: Array<ResolversTypes['SearchRule']> }>;
  SearchSessionExpiredError: ResolverTypeWrapper<SearchSessionExpiredError>;
  SearchSessionLimitError: ResolverTypeWrapper<SearchSessionLimitError>;
  SearchSort: SearchSort;
  SearchTerm: ResolverTypeWrapper<SearchTerm>;
  SearchableBatch: ResolverTypeWrapper<SearchableBatch>;
  SearchableField: ResolverTypeWrapper<SearchableFieldModel>;
  SearchableFieldInput: SearchableFieldInput;
  SearchableSubgraphInput: SearchableSubgraphInput;
  SearchableType: SearchableType;
  SearchableValueInput: SearchableValueInput;
  SearchableValuesInput: SearchableValuesInput;
  SinglePrice: ResolverTypeWrapper<SinglePrice>;
  SortByInput: SortByInput;
  SortDirection: SortDirection;
  SortOrder: SortOrder;
  SourceOrigin: SourceOrigin;
  Store: ResolverTypeWrapper<StoreModel>;
  StoreCapability: StoreCapability;
  StoreInput: StoreInput;
  StoreOption: ResolverTypeWrapper<StoreOption>;
  StorePreview: ResolverTypeWrapper<StorePreview>;
  StoreSource: ResolverTypeWrapper<Omit<StoreSource, 'store'> & { store: ResolversTypes['Store'] }>;
  StoreSourceInput: StoreSourceInput;
  StoreSourceList: ResolverTypeWrapper<Omit<StoreSourceList, 'nodes'> & { nodes: Array<ResolversTypes['StoreSource']> }>;
  StoreState: StoreState;
  StoreStatus: ResolverTypeWrapper<StoreStatus>;
  StoredKey: ResolverTypeWrapper<StoredKey>;
  Suggestions: ResolverTypeWrapper<SuggestionsModel>;
  SyncChange: ResolverTypeWrapper<SyncChange>;
  SyncCounts: ResolverTypeWrapper<SyncCounts>;
  SyncEffect: SyncEffect;
  SyncRun: ResolverTypeWrapper<SyncRun>;
  SyncRunList: ResolverTypeWrapper<SyncRunList>;
  SyncState: SyncState;
  SyncTrigger: SyncTrigger;
  Synonym: ResolverTypeWrapper<SynonymModel>;
  SynonymInput: SynonymInput;
  SynonymList: ResolverTypeWrapper<Omit<SynonymList, 'nodes'> & { nodes: Array<ResolversTypes['Synonym']> }>;
  TermMatch: TermMatch;
  TextRange: ResolverTypeWrapper<TextRange>;
  TimeRangeInput: TimeRangeInput;
  UpdateAdminKeyInput: UpdateAdminKeyInput;
  UpdateAdminKeyResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['UpdateAdminKeyResult']>;
  Variant: ResolverTypeWrapper<VariantModel>;
  VariantInput: VariantInput;
  VariantKeyInput: VariantKeyInput;
  VariantPatch: VariantPatch;
  VariantStockInput: VariantStockInput;
  WebhookReceipt: ResolverTypeWrapper<WebhookReceipt>;
  WebhookVerdict: WebhookVerdict;
  WriteResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['WriteResult']>;
  Written: ResolverTypeWrapper<Written>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  AdminKey: AdminKey;
  ID: Scalars['ID']['output'];
  AdminKeyList: AdminKeyList;
  AgeRulesCopy: AgeRulesCopy;
  Attribute: Attribute;
  AttributeInput: AttributeInput;
  AvailabilityUnknownError: AvailabilityUnknownError;
  Channel: Channel;
  ChannelDefinition: ChannelDefinition;
  ChannelInput: ChannelInput;
  ChannelList: ChannelList;
  ChannelScoreInput: ChannelScoreInput;
  Collection: CollectionModel;
  CollectionInput: CollectionInput;
  CollectionSalesInput: CollectionSalesInput;
  Float: Scalars['Float']['output'];
  CollectionTranslation: CollectionTranslation;
  CollectionTranslationInput: CollectionTranslationInput;
  Conflict: Conflict;
  ConflictDecision: ConflictDecision;
  ConflictList: ConflictList;
  Coordinate: Coordinate;
  CopiedAgeRule: CopiedAgeRule;
  CopiedAgeRuleInput: CopiedAgeRuleInput;
  Correction: Correction;
  CreateAdminKeyInput: CreateAdminKeyInput;
  CreateAdminKeyResult: ResolversUnionTypes<ResolversParentTypes>['CreateAdminKeyResult'];
  CreatedAdminKey: CreatedAdminKey;
  CursorExpiredError: CursorExpiredError;
  CursorSearchInput: CursorSearchInput;
  CursorSearchResult: CursorSearchResultModel;
  DateTime: Scalars['DateTime']['output'];
  DefinedCollection: DefinedCollectionModel;
  DefinedCollectionList: Omit<DefinedCollectionList, 'nodes'> & { nodes: Array<ResolversParentTypes['DefinedCollection']> };
  ErrorResult: ResolversInterfaceTypes<ResolversParentTypes>['ErrorResult'];
  Facet: Facet;
  FacetCounts: FacetCountsModel;
  FacetLayout: FacetLayout;
  FacetLayoutInput: FacetLayoutInput;
  FacetLayoutList: FacetLayoutList;
  FacetList: FacetList;
  FacetValue: FacetValueModel;
  FacetValueCount: Omit<FacetValueCount, 'facetValue'> & { facetValue: ResolversParentTypes['FacetValue'] };
  FacetValueInput: FacetValueInput;
  ForbiddenError: ForbiddenError;
  Image: ImageModel;
  ImageInput: ImageInput;
  ImportEntry: ImportEntry;
  ImportProblem: ImportProblem;
  ImportSettings: ImportSettings;
  Interpretation: InterpretationModel;
  InvalidCursorError: InvalidCursorError;
  InvalidInputError: InvalidInputError;
  JSON: Scalars['JSON']['output'];
  LabelInput: LabelInput;
  LocalTimeInput: LocalTimeInput;
  Location: Location;
  LocationInput: LocationInput;
  Membership: Membership;
  Merchant: MerchantModel;
  MerchantConnection: MerchantConnectionModel;
  MerchantEdge: MerchantEdgeModel;
  MerchantInput: MerchantInput;
  MerchantSearchInput: MerchantSearchInput;
  MerchantSearchResult: ResolversUnionTypes<ResolversParentTypes>['MerchantSearchResult'];
  Money: Scalars['Money']['output'];
  Mutation: Record<PropertyKey, never>;
  NearInput: NearInput;
  Node: ResolversInterfaceTypes<ResolversParentTypes>['Node'];
  PageInfo: PageInfoModel;
  PageSizeError: PageSizeError;
  PreviewStoreResult: ResolversUnionTypes<ResolversParentTypes>['PreviewStoreResult'];
  Price: Price;
  PriceBounds: PriceBounds;
  PriceFilter: PriceFilter;
  PriceInput: PriceInput;
  PriceRange: PriceRange;
  Product: ProductModel;
  ProductConnection: ProductConnectionModel;
  ProductEdge: ProductEdgeModel;
  ProductInput: ProductInput;
  ProductOffer: ProductOfferModel;
  ProductPage: ProductPageModel;
  ProductPageEdge: ProductPageEdgeModel;
  ProductPageResult: ResolversUnionTypes<ResolversParentTypes>['ProductPageResult'];
  ProductPatch: ProductPatch;
  ProductSample: ProductSample;
  ProductScoresInput: ProductScoresInput;
  ProductSearchResult: ResolversUnionTypes<ResolversParentTypes>['ProductSearchResult'];
  ProductToScore: ProductToScore;
  ProductTranslation: ProductTranslation;
  ProductTranslationInput: ProductTranslationInput;
  QuarantinedRecord: QuarantinedRecord;
  QuarantinedRecordList: QuarantinedRecordList;
  Query: Record<PropertyKey, never>;
  QueryFilters: QueryFilters;
  RangeInput: RangeInput;
  RankingStatus: RankingStatus;
  Reconciliation: Reconciliation;
  ScheduledPriceInput: ScheduledPriceInput;
  ScoredProducts: ScoredProducts;
  SearchInput: SearchInput;
  SearchResult: SearchResultModel;
  SearchResultAsset: SearchResultAsset;
  SearchResultPrice: ResolversUnionTypes<ResolversParentTypes>['SearchResultPrice'];
  SearchResultSortParameter: SearchResultSortParameter;
  SearchRule: SearchRuleModel;
  SearchRuleInput: SearchRuleInput;
  SearchRuleList: Omit<SearchRuleList, 'nodes'> & { nodes: Array<ResolversParentTypes['SearchRule']> };
  SearchSessionExpiredError: SearchSessionExpiredError;
  SearchSessionLimitError: SearchSessionLimitError;
  SearchTerm: SearchTerm;
  SearchableBatch: SearchableBatch;
  SearchableField: SearchableFieldModel;
  SearchableFieldInput: SearchableFieldInput;
  SearchableSubgraphInput: SearchableSubgraphInput;
  SearchableValueInput: SearchableValueInput;
  SearchableValuesInput: SearchableValuesInput;
  SinglePrice: SinglePrice;
  SortByInput: SortByInput;
  Store: StoreModel;
  StoreInput: StoreInput;
  StoreOption: StoreOption;
  StorePreview: StorePreview;
  StoreSource: Omit<StoreSource, 'store'> & { store: ResolversParentTypes['Store'] };
  StoreSourceInput: StoreSourceInput;
  StoreSourceList: Omit<StoreSourceList, 'nodes'> & { nodes: Array<ResolversParentTypes['StoreSource']> };
  StoreStatus: StoreStatus;
  StoredKey: StoredKey;
  Suggestions: SuggestionsModel;
  SyncChange: SyncChange;
  SyncCounts: SyncCounts;
  SyncRun: SyncRun;
  SyncRunList: SyncRunList;
  Synonym: SynonymModel;
  SynonymInput: SynonymInput;
  SynonymList: Omit<SynonymList, 'nodes'> & { nodes: Array<ResolversParentTypes['Synonym']> };
  TextRange: TextRange;
  TimeRangeInput: TimeRangeInput;
  UpdateAdminKeyInput: UpdateAdminKeyInput;
  UpdateAdminKeyResult: ResolversUnionTypes<ResolversParentTypes>['UpdateAdminKeyResult'];
  Variant: VariantModel;
  VariantInput: VariantInput;
  VariantKeyInput: VariantKeyInput;
  VariantPatch: VariantPatch;
  VariantStockInput: VariantStockInput;
  WebhookReceipt: WebhookReceipt;
  WriteResult: ResolversUnionTypes<ResolversParentTypes>['WriteResult'];
  Written: Written;
  Int: Scalars['Int']['output'];
  String: Scalars['String']['output'];
  Boolean: Scalars['Boolean']['output'];
};

export type PageSizeDirectiveArgs = {
  assumedSize?: Maybe<Scalars['Int']['input']>;
  maxSize?: Maybe<Scalars['Int']['input']>;
  sizedFields?: Maybe<Array<Scalars['String']['input']>>;
  slicingArguments?: Maybe<Array<Scalars['String']['input']>>;
};

export type PageSizeDirectiveResolver<Result, Parent, ContextType = Context, Args = PageSizeDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type PermissionDirectiveArgs = {
  needs: Permission;
  resolverChecksScope?: Maybe<Scalars['Boolean']['input']>;
  storeArgument?: Maybe<Scalars['String']['input']>;
};

export type PermissionDirectiveResolver<Result, Parent, ContextType = Context, Args = PermissionDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type AdminKeyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AdminKey'] = ResolversParentTypes['AdminKey']> = {
  createdAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  merchantIds?: Resolver<Maybe<Array<ResolversTypes['ID']>>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  permissions?: Resolver<Array<ResolversTypes['Permission']>, ParentType, ContextType>;
  storeIds?: Resolver<Maybe<Array<ResolversTypes['ID']>>, ParentType, ContextType>;
  subgraphs?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type AdminKeyListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AdminKeyList'] = ResolversParentTypes['AdminKeyList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['AdminKey']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type AgeRulesCopyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AgeRulesCopy'] = ResolversParentTypes['AgeRulesCopy']> = {
  rules?: Resolver<Array<ResolversTypes['CopiedAgeRule']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AttributeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Attribute'] = ResolversParentTypes['Attribute']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  value?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AvailabilityUnknownErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AvailabilityUnknownError'] = ResolversParentTypes['AvailabilityUnknownError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ChannelResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Channel'] = ResolversParentTypes['Channel']> = {
  currencyCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  languageCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  languages?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type ChannelDefinitionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ChannelDefinition'] = ResolversParentTypes['ChannelDefinition']> = {
  currency?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  languages?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  storeIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type ChannelListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ChannelList'] = ResolversParentTypes['ChannelList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['ChannelDefinition']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type CollectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Collection'] = ResolversParentTypes['Collection'], FederationReferenceType extends FederationReferenceTypes['Collection'] = FederationReferenceTypes['Collection']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Collection']> | FederationReferenceType, FederationReferenceType, ContextType>;
  breadcrumbs?: Resolver<Array<ResolversTypes['Collection']>, ParentType, ContextType>;
  children?: Resolver<Array<ResolversTypes['Collection']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  parent?: Resolver<Maybe<ResolversTypes['Collection']>, ParentType, ContextType>;
  popularityScore?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CollectionTranslationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CollectionTranslation'] = ResolversParentTypes['CollectionTranslation']> = {
  languageCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  slug?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type ConflictResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Conflict'] = ResolversParentTypes['Conflict']> = {
  edited?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  externalId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  productName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  source?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  variantId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  was?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
};

export type ConflictListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ConflictList'] = ResolversParentTypes['ConflictList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Conflict']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type CoordinateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Coordinate'] = ResolversParentTypes['Coordinate']> = {
  x?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  y?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type CopiedAgeRuleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CopiedAgeRule'] = ResolversParentTypes['CopiedAgeRule']> = {
  collectionId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  facetValueId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  minimumAge?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  productId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  storeId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type CorrectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Correction'] = ResolversParentTypes['Correction']> = {
  replacement?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  word?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CreateAdminKeyResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreateAdminKeyResult'] = ResolversParentTypes['CreateAdminKeyResult']> = {
  __resolveType: TypeResolveFn<'CreatedAdminKey' | 'ForbiddenError' | 'InvalidInputError', ParentType, ContextType>;
};

export type CreatedAdminKeyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CreatedAdminKey'] = ResolversParentTypes['CreatedAdminKey']> = {
  adminKey?: Resolver<ResolversTypes['AdminKey'], ParentType, ContextType>;
  key?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CursorExpiredErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CursorExpiredError'] = ResolversParentTypes['CursorExpiredError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  resumeCursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CursorSearchResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CursorSearchResult'] = ResolversParentTypes['CursorSearchResult']> = {
  hasMore?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  items?: Resolver<Array<ResolversTypes['SearchResult']>, ParentType, ContextType>;
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  prevCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  totalItems?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type DefinedCollectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DefinedCollection'] = ResolversParentTypes['DefinedCollection']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  facetValueIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  parentId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  slug?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  translations?: Resolver<Array<ResolversTypes['CollectionTranslation']>, ParentType, ContextType>;
};

export type DefinedCollectionListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['DefinedCollectionList'] = ResolversParentTypes['DefinedCollectionList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['DefinedCollection']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ErrorResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ErrorResult'] = ResolversParentTypes['ErrorResult']> = {
  __resolveType: TypeResolveFn<'AvailabilityUnknownError' | 'CursorExpiredError' | 'ForbiddenError' | 'InvalidCursorError' | 'InvalidInputError' | 'PageSizeError' | 'SearchSessionExpiredError' | 'SearchSessionLimitError', ParentType, ContextType>;
};

export type FacetResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Facet'] = ResolversParentTypes['Facet']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type FacetCountsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FacetCounts'] = ResolversParentTypes['FacetCounts']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  values?: Resolver<Array<ResolversTypes['FacetValueCount']>, ParentType, ContextType, RequireFields<FacetCountsValuesArgs, 'first'>>;
};

export type FacetLayoutResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FacetLayout'] = ResolversParentTypes['FacetLayout']> = {
  channelId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  hidden?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  order?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  showOthers?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type FacetLayoutListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FacetLayoutList'] = ResolversParentTypes['FacetLayoutList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['FacetLayout']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type FacetListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FacetList'] = ResolversParentTypes['FacetList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Facet']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type FacetValueResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FacetValue'] = ResolversParentTypes['FacetValue']> = {
  facet?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type FacetValueCountResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FacetValueCount'] = ResolversParentTypes['FacetValueCount']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  facetValue?: Resolver<ResolversTypes['FacetValue'], ParentType, ContextType>;
  selected?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type ForbiddenErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ForbiddenError'] = ResolversParentTypes['ForbiddenError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ImageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Image'] = ResolversParentTypes['Image']> = {
  altText?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ImportProblemResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ImportProblem'] = ResolversParentTypes['ImportProblem']> = {
  line?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  reason?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ImportSettingsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ImportSettings'] = ResolversParentTypes['ImportSettings']> = {
  batchSize?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  currency?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  defaultCurrency?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  maxRemovedShare?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  timeZone?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type InterpretationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Interpretation'] = ResolversParentTypes['Interpretation']> = {
  availableAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  brands?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  categories?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  convertedPrice?: Resolver<Maybe<ResolversTypes['PriceBounds']>, ParentType, ContextType>;
  droppedCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  excludedBrands?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  excludedCategories?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  ignored?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  inStock?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  message?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  missingBrands?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  missingCategories?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  modelFailed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  onSale?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  price?: Resolver<Maybe<ResolversTypes['PriceBounds']>, ParentType, ContextType>;
  readBy?: Resolver<ResolversTypes['QueryReader'], ParentType, ContextType>;
  sort?: Resolver<Maybe<ResolversTypes['SearchSort']>, ParentType, ContextType>;
  term?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  timeZone?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type InvalidCursorErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidCursorError'] = ResolversParentTypes['InvalidCursorError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type InvalidInputErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidInputError'] = ResolversParentTypes['InvalidInputError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export interface JsonScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSON'], any> {
  name: 'JSON';
}

export type LocationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Location'] = ResolversParentTypes['Location']> = {
  lat?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  lng?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type MembershipResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Membership'] = ResolversParentTypes['Membership']> = {
  collectionIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  facetValueIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type MerchantResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Merchant'] = ResolversParentTypes['Merchant'], FederationReferenceType extends FederationReferenceTypes['Merchant'] = FederationReferenceTypes['Merchant']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Merchant']> | FederationReferenceType, FederationReferenceType, ContextType>;
  address?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  deliveryRadiusMeters?: Resolver<Maybe<ResolversTypes['Float']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  facetValues?: Resolver<Array<ResolversTypes['FacetValue']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  image?: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  imageUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  location?: Resolver<Maybe<ResolversTypes['Location']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  productConnection?: Resolver<ResolversTypes['ProductConnection'], ParentType, ContextType, Partial<MerchantProductConnectionArgs>>;
  products?: Resolver<ResolversTypes['ProductSearchResult'], ParentType, ContextType, Partial<MerchantProductsArgs>>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type MerchantConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MerchantConnection'] = ResolversParentTypes['MerchantConnection']> = {
  availableAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  corrections?: Resolver<Array<ResolversTypes['Correction']>, ParentType, ContextType>;
  edges?: Resolver<Array<ResolversTypes['MerchantEdge']>, ParentType, ContextType>;
  facets?: Resolver<Array<ResolversTypes['FacetCounts']>, ParentType, ContextType, Partial<MerchantConnectionFacetsArgs>>;
  nodes?: Resolver<Array<ResolversTypes['Merchant']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  totalCountIsExact?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type MerchantEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MerchantEdge'] = ResolversParentTypes['MerchantEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  distanceMeters?: Resolver<Maybe<ResolversTypes['Float']>, ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Merchant'], ParentType, ContextType>;
};

export type MerchantSearchResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MerchantSearchResult'] = ResolversParentTypes['MerchantSearchResult']> = {
  __resolveType: TypeResolveFn<'AvailabilityUnknownError' | 'CursorExpiredError' | 'InvalidCursorError' | 'InvalidInputError' | 'MerchantConnection' | 'PageSizeError', ParentType, ContextType>;
};

export interface MoneyScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Money'], any> {
  name: 'Money';
}

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  connectStores?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationConnectStoresArgs, 'stores'>>;
  createAdminKey?: Resolver<ResolversTypes['CreateAdminKeyResult'], ParentType, ContextType, RequireFields<MutationCreateAdminKeyArgs, 'input'>>;
  declareSearchableFields?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationDeclareSearchableFieldsArgs, 'keep' | 'subgraphs'>>;
  deleteChannels?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDeleteChannelsArgs, 'ids'>>;
  deleteCollections?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDeleteCollectionsArgs, 'codes'>>;
  deleteFacetLayouts?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDeleteFacetLayoutsArgs, 'channelIds'>>;
  deleteMerchants?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDeleteMerchantsArgs, 'ids'>>;
  deleteProducts?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDeleteProductsArgs, 'externalIds' | 'storeId'>>;
  deleteSearchRules?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDeleteSearchRulesArgs, 'ids'>>;
  deleteSynonyms?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDeleteSynonymsArgs, 'ids'>>;
  discardQuarantined?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDiscardQuarantinedArgs, 'ids' | 'storeId'>>;
  disconnectStores?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDisconnectStoresArgs, 'deleteProducts' | 'ids'>>;
  finishImport?: Resolver<ResolversTypes['SyncRun'], ParentType, ContextType, RequireFields<MutationFinishImportArgs, 'id' | 'storeId'>>;
  importEntries?: Resolver<Array<ResolversTypes['ImportProblem']>, ParentType, ContextType, RequireFields<MutationImportEntriesArgs, 'entries' | 'id' | 'storeId'>>;
  previewStore?: Resolver<ResolversTypes['PreviewStoreResult'], ParentType, ContextType, RequireFields<MutationPreviewStoreArgs, 'store'>>;
  queueSearchableProducts?: Resolver<ResolversTypes['Int'], ParentType, ContextType, RequireFields<MutationQueueSearchableProductsArgs, 'productIds' | 'subgraph'>>;
  receiveWebhook?: Resolver<ResolversTypes['WebhookReceipt'], ParentType, ContextType, RequireFields<MutationReceiveWebhookArgs, 'base64' | 'headers' | 'storeId'>>;
  reconcile?: Resolver<ResolversTypes['Reconciliation'], ParentType, ContextType>;
  replayQuarantined?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationReplayQuarantinedArgs, 'ids' | 'storeId'>>;
  rereadProducts?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRereadProductsArgs, 'externalIds' | 'key' | 'storeId'>>;
  resolveConflicts?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationResolveConflictsArgs, 'decisions' | 'storeId'>>;
  revokeAdminKey?: Resolver<ResolversTypes['WriteResult'], ParentType, ContextType, RequireFields<MutationRevokeAdminKeyArgs, 'id'>>;
  saveAgeRulesCopy?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationSaveAgeRulesCopyArgs, 'rules' | 'version'>>;
  scoreCollections?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationScoreCollectionsArgs, 'channelId' | 'sales'>>;
  setProductScores?: Resolver<ResolversTypes['Int'], ParentType, ContextType, RequireFields<MutationSetProductScoresArgs, 'products'>>;
  startImport?: Resolver<ResolversTypes['ID'], ParentType, ContextType, RequireFields<MutationStartImportArgs, 'allowRemoval' | 'dryRun' | 'storeId'>>;
  storeSearchableValues?: Resolver<ResolversTypes['Int'], ParentType, ContextType, RequireFields<MutationStoreSearchableValuesArgs, 'failedIds' | 'products' | 'receipt'>>;
  syncStores?: Resolver<Array<ResolversTypes['SyncRun']>, ParentType, ContextType, RequireFields<MutationSyncStoresArgs, 'allowRemoval' | 'dryRun' | 'force'>>;
  updateAdminKey?: Resolver<ResolversTypes['UpdateAdminKeyResult'], ParentType, ContextType, RequireFields<MutationUpdateAdminKeyArgs, 'id' | 'input'>>;
  updateProducts?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpdateProductsArgs, 'products' | 'storeId'>>;
  upsertChannels?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpsertChannelsArgs, 'channels'>>;
  upsertCollections?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpsertCollectionsArgs, 'collections'>>;
  upsertFacetLayouts?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpsertFacetLayoutsArgs, 'layouts'>>;
  upsertMerchants?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpsertMerchantsArgs, 'merchants'>>;
  upsertProducts?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpsertProductsArgs, 'products' | 'storeId'>>;
  upsertSearchRules?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpsertSearchRulesArgs, 'rules'>>;
  upsertStores?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpsertStoresArgs, 'stores'>>;
  upsertSynonyms?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUpsertSynonymsArgs, 'synonyms'>>;
};

export type NodeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Node'] = ResolversParentTypes['Node']> = {
  __resolveType: TypeResolveFn<'Collection' | 'Merchant' | 'Product' | 'Store' | 'Variant', ParentType, ContextType>;
};

export type PageInfoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PageSizeErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PageSizeError'] = ResolversParentTypes['PageSizeError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  maxItems?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type PreviewStoreResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PreviewStoreResult'] = ResolversParentTypes['PreviewStoreResult']> = {
  __resolveType: TypeResolveFn<'InvalidInputError' | 'StorePreview', ParentType, ContextType>;
};

export type PriceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Price'] = ResolversParentTypes['Price']> = {
  compareAtPrice?: Resolver<Maybe<ResolversTypes['Money']>, ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  price?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
};

export type PriceBoundsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PriceBounds'] = ResolversParentTypes['PriceBounds']> = {
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  max?: Resolver<Maybe<ResolversTypes['Money']>, ParentType, ContextType>;
  min?: Resolver<Maybe<ResolversTypes['Money']>, ParentType, ContextType>;
};

export type PriceRangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PriceRange'] = ResolversParentTypes['PriceRange']> = {
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  max?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  min?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ProductResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Product'] = ResolversParentTypes['Product'], FederationReferenceType extends FederationReferenceTypes['Product'] = FederationReferenceTypes['Product']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Product']> | FederationReferenceType, FederationReferenceType, ContextType>;
  attributes?: Resolver<Array<ResolversTypes['Attribute']>, ParentType, ContextType>;
  brand?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  collections?: Resolver<Array<ResolversTypes['Collection']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  customFields?: Resolver<Array<ResolversTypes['Attribute']>, ParentType, ContextType>;
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  descriptionHtml?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  externalId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  facetValues?: Resolver<Array<ResolversTypes['FacetValue']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  imageUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  images?: Resolver<Array<ResolversTypes['Image']>, ParentType, ContextType>;
  merchant?: Resolver<ResolversTypes['Merchant'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  offers?: Resolver<Maybe<Array<ResolversTypes['ProductOffer']>>, ParentType, ContextType, RequireFields<ProductOffersArgs, 'first'>>;
  popularityScore?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  priceRange?: Resolver<ResolversTypes['PriceRange'], ParentType, ContextType>;
  related?: Resolver<Maybe<Array<ResolversTypes['Product']>>, ParentType, ContextType, RequireFields<ProductRelatedArgs, 'first'>>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  store?: Resolver<ResolversTypes['Store'], ParentType, ContextType>;
  translations?: Resolver<Array<ResolversTypes['ProductTranslation']>, ParentType, ContextType>;
  updatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  url?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  variants?: Resolver<Array<ResolversTypes['Variant']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ProductConnectionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductConnection'] = ResolversParentTypes['ProductConnection']> = {
  availableAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  corrections?: Resolver<Array<ResolversTypes['Correction']>, ParentType, ContextType>;
  droppedWords?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  edges?: Resolver<Array<ResolversTypes['ProductEdge']>, ParentType, ContextType>;
  facets?: Resolver<Array<ResolversTypes['FacetCounts']>, ParentType, ContextType, Partial<ProductConnectionFacetsArgs>>;
  failedStores?: Resolver<Array<ResolversTypes['Store']>, ParentType, ContextType>;
  interpretation?: Resolver<Maybe<ResolversTypes['Interpretation']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Product']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  partial?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  priceRange?: Resolver<Maybe<ResolversTypes['PriceRange']>, ParentType, ContextType>;
  ranking?: Resolver<ResolversTypes['RankingStatus'], ParentType, ContextType>;
  successfulStores?: Resolver<Array<ResolversTypes['Store']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  totalCountIsExact?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ProductEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductEdge'] = ResolversParentTypes['ProductEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  distanceMeters?: Resolver<Maybe<ResolversTypes['Float']>, ParentType, ContextType>;
  highlights?: Resolver<Array<ResolversTypes['TextRange']>, ParentType, ContextType, RequireFields<ProductEdgeHighlightsArgs, 'field'>>;
  matchedVariants?: Resolver<Array<ResolversTypes['Variant']>, ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Product'], ParentType, ContextType>;
  pinned?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  priceRange?: Resolver<ResolversTypes['PriceRange'], ParentType, ContextType>;
  score?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type ProductOfferResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductOffer'] = ResolversParentTypes['ProductOffer']> = {
  priceRange?: Resolver<ResolversTypes['PriceRange'], ParentType, ContextType>;
  product?: Resolver<ResolversTypes['Product'], ParentType, ContextType>;
  variants?: Resolver<Array<ResolversTypes['Variant']>, ParentType, ContextType>;
};

export type ProductPageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductPage'] = ResolversParentTypes['ProductPage']> = {
  availableAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  corrections?: Resolver<Array<ResolversTypes['Correction']>, ParentType, ContextType>;
  droppedWords?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  edges?: Resolver<Array<ResolversTypes['ProductPageEdge']>, ParentType, ContextType>;
  facets?: Resolver<Array<ResolversTypes['FacetCounts']>, ParentType, ContextType, Partial<ProductPageFacetsArgs>>;
  failedStores?: Resolver<Array<ResolversTypes['Store']>, ParentType, ContextType>;
  hasNext?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  interpretation?: Resolver<Maybe<ResolversTypes['Interpretation']>, ParentType, ContextType>;
  items?: Resolver<Array<ResolversTypes['Product']>, ParentType, ContextType>;
  partial?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  priceRange?: Resolver<Maybe<ResolversTypes['PriceRange']>, ParentType, ContextType>;
  ranking?: Resolver<ResolversTypes['RankingStatus'], ParentType, ContextType>;
  sessionToken?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  successfulStores?: Resolver<Array<ResolversTypes['Store']>, ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  totalIsExact?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ProductPageEdgeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductPageEdge'] = ResolversParentTypes['ProductPageEdge']> = {
  highlights?: Resolver<Array<ResolversTypes['TextRange']>, ParentType, ContextType, RequireFields<ProductPageEdgeHighlightsArgs, 'field'>>;
  matchedVariants?: Resolver<Array<ResolversTypes['Variant']>, ParentType, ContextType>;
  node?: Resolver<ResolversTypes['Product'], ParentType, ContextType>;
  priceRange?: Resolver<ResolversTypes['PriceRange'], ParentType, ContextType>;
};

export type ProductPageResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductPageResult'] = ResolversParentTypes['ProductPageResult']> = {
  __resolveType: TypeResolveFn<'AvailabilityUnknownError' | 'InvalidInputError' | 'PageSizeError' | 'ProductPage' | 'SearchSessionExpiredError' | 'SearchSessionLimitError', ParentType, ContextType>;
};

export type ProductSampleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductSample'] = ResolversParentTypes['ProductSample']> = {
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  price?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  variants?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ProductSearchResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductSearchResult'] = ResolversParentTypes['ProductSearchResult']> = {
  __resolveType: TypeResolveFn<'AvailabilityUnknownError' | 'CursorExpiredError' | 'InvalidCursorError' | 'InvalidInputError' | 'PageSizeError' | 'ProductConnection', ParentType, ContextType>;
};

export type ProductToScoreResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductToScore'] = ResolversParentTypes['ProductToScore']> = {
  collectionIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type ProductTranslationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductTranslation'] = ResolversParentTypes['ProductTranslation']> = {
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  descriptionHtml?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  languageCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type QuarantinedRecordResolvers<ContextType = Context, ParentType extends ResolversParentTypes['QuarantinedRecord'] = ResolversParentTypes['QuarantinedRecord']> = {
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  externalId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  line?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  reason?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  record?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  text?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type QuarantinedRecordListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['QuarantinedRecordList'] = ResolversParentTypes['QuarantinedRecordList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['QuarantinedRecord']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  adminKeys?: Resolver<ResolversTypes['AdminKeyList'], ParentType, ContextType, RequireFields<QueryAdminKeysArgs, 'first'>>;
  ageRulesCopy?: Resolver<Maybe<ResolversTypes['AgeRulesCopy']>, ParentType, ContextType>;
  allChannels?: Resolver<Array<ResolversTypes['ChannelDefinition']>, ParentType, ContextType>;
  channel?: Resolver<ResolversTypes['Channel'], ParentType, ContextType>;
  channels?: Resolver<ResolversTypes['ChannelList'], ParentType, ContextType, RequireFields<QueryChannelsArgs, 'first'>>;
  collection?: Resolver<Maybe<ResolversTypes['Collection']>, ParentType, ContextType, Partial<QueryCollectionArgs>>;
  collections?: Resolver<Array<ResolversTypes['Collection']>, ParentType, ContextType, RequireFields<QueryCollectionsArgs, 'topLevelOnly'>>;
  conflicts?: Resolver<ResolversTypes['ConflictList'], ParentType, ContextType, RequireFields<QueryConflictsArgs, 'first' | 'storeId'>>;
  cursorSearch?: Resolver<ResolversTypes['CursorSearchResult'], ParentType, ContextType, RequireFields<QueryCursorSearchArgs, 'input'>>;
  definedCollections?: Resolver<ResolversTypes['DefinedCollectionList'], ParentType, ContextType, RequireFields<QueryDefinedCollectionsArgs, 'first'>>;
  externalIds?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType, RequireFields<QueryExternalIdsArgs, 'first' | 'storeId'>>;
  facetLayouts?: Resolver<ResolversTypes['FacetLayoutList'], ParentType, ContextType, RequireFields<QueryFacetLayoutsArgs, 'first'>>;
  facets?: Resolver<ResolversTypes['FacetList'], ParentType, ContextType, RequireFields<QueryFacetsArgs, 'first'>>;
  importSettings?: Resolver<ResolversTypes['ImportSettings'], ParentType, ContextType, RequireFields<QueryImportSettingsArgs, 'storeId'>>;
  memberships?: Resolver<Array<Maybe<ResolversTypes['Membership']>>, ParentType, ContextType, RequireFields<QueryMembershipsArgs, 'collectionIds' | 'facetValueIds' | 'productIds'>>;
  merchant?: Resolver<Maybe<ResolversTypes['Merchant']>, ParentType, ContextType, RequireFields<QueryMerchantArgs, 'id'>>;
  merchantBySlug?: Resolver<Maybe<ResolversTypes['Merchant']>, ParentType, ContextType, RequireFields<QueryMerchantBySlugArgs, 'slug'>>;
  merchantConnection?: Resolver<ResolversTypes['MerchantConnection'], ParentType, ContextType, Partial<QueryMerchantConnectionArgs>>;
  merchantIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType, RequireFields<QueryMerchantIdsArgs, 'first' | 'storeId'>>;
  node?: Resolver<Maybe<ResolversTypes['Node']>, ParentType, ContextType, RequireFields<QueryNodeArgs, 'nodeId'>>;
  offeredVariants?: Resolver<Array<Maybe<ResolversTypes['Variant']>>, ParentType, ContextType, RequireFields<QueryOfferedVariantsArgs, 'ids'>>;
  offeringMerchant?: Resolver<Maybe<ResolversTypes['Merchant']>, ParentType, ContextType, RequireFields<QueryOfferingMerchantArgs, 'id'>>;
  product?: Resolver<Maybe<ResolversTypes['Product']>, ParentType, ContextType, RequireFields<QueryProductArgs, 'id'>>;
  productBySlug?: Resolver<Maybe<ResolversTypes['Product']>, ParentType, ContextType, RequireFields<QueryProductBySlugArgs, 'slug' | 'storeId'>>;
  productConnection?: Resolver<ResolversTypes['ProductConnection'], ParentType, ContextType, Partial<QueryProductConnectionArgs>>;
  products?: Resolver<Array<Maybe<ResolversTypes['Product']>>, ParentType, ContextType, RequireFields<QueryProductsArgs, 'ids'>>;
  productsToScore?: Resolver<Array<ResolversTypes['ProductToScore']>, ParentType, ContextType, RequireFields<QueryProductsToScoreArgs, 'ids'>>;
  quarantinedRecords?: Resolver<ResolversTypes['QuarantinedRecordList'], ParentType, ContextType, RequireFields<QueryQuarantinedRecordsArgs, 'first' | 'storeId'>>;
  scoredProducts?: Resolver<ResolversTypes['ScoredProducts'], ParentType, ContextType, Partial<QueryScoredProductsArgs>>;
  search?: Resolver<ResolversTypes['ProductSearchResult'], ParentType, ContextType, Partial<QuerySearchArgs>>;
  searchMerchants?: Resolver<ResolversTypes['MerchantSearchResult'], ParentType, ContextType, Partial<QuerySearchMerchantsArgs>>;
  searchPage?: Resolver<ResolversTypes['ProductPageResult'], ParentType, ContextType, RequireFields<QuerySearchPageArgs, 'page' | 'pageSize'>>;
  searchRules?: Resolver<ResolversTypes['SearchRuleList'], ParentType, ContextType, RequireFields<QuerySearchRulesArgs, 'first'>>;
  searchTerms?: Resolver<Array<ResolversTypes['SearchTerm']>, ParentType, ContextType, RequireFields<QuerySearchTermsArgs, 'days' | 'empty' | 'first'>>;
  searchableBatch?: Resolver<ResolversTypes['SearchableBatch'], ParentType, ContextType, RequireFields<QuerySearchableBatchArgs, 'refreshMinutes' | 'revision' | 'subgraph'>>;
  searchableFields?: Resolver<Array<ResolversTypes['SearchableField']>, ParentType, ContextType>;
  storeSettings?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<QueryStoreSettingsArgs, 'storeId'>>;
  storeSources?: Resolver<ResolversTypes['StoreSourceList'], ParentType, ContextType, RequireFields<QueryStoreSourcesArgs, 'first'>>;
  storedKeys?: Resolver<Array<Maybe<ResolversTypes['StoredKey']>>, ParentType, ContextType, RequireFields<QueryStoredKeysArgs, 'ids'>>;
  stores?: Resolver<Array<ResolversTypes['Store']>, ParentType, ContextType>;
  storesWith?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType, RequireFields<QueryStoresWithArgs, 'capability'>>;
  suggest?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType, RequireFields<QuerySuggestArgs, 'availableOnly' | 'first' | 'term'>>;
  suggestions?: Resolver<ResolversTypes['Suggestions'], ParentType, ContextType, RequireFields<QuerySuggestionsArgs, 'first' | 'term'>>;
  syncRun?: Resolver<Maybe<ResolversTypes['SyncRun']>, ParentType, ContextType, RequireFields<QuerySyncRunArgs, 'id'>>;
  syncRuns?: Resolver<ResolversTypes['SyncRunList'], ParentType, ContextType, RequireFields<QuerySyncRunsArgs, 'first' | 'storeId'>>;
  synonyms?: Resolver<ResolversTypes['SynonymList'], ParentType, ContextType, RequireFields<QuerySynonymsArgs, 'first'>>;
};

export type RankingStatusResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RankingStatus'] = ResolversParentTypes['RankingStatus']> = {
  depth?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  fallback?: Resolver<Maybe<ResolversTypes['RankingFallback']>, ParentType, ContextType>;
  used?: Resolver<ResolversTypes['SearchRanking'], ParentType, ContextType>;
};

export type ReconciliationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Reconciliation'] = ResolversParentTypes['Reconciliation']> = {
  closedMerchants?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  merchants?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  products?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  productsWithUnknownStock?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ScoredProductsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ScoredProducts'] = ResolversParentTypes['ScoredProducts']> = {
  cursor?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  ids?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type SearchResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchResult'] = ResolversParentTypes['SearchResult']> = {
  collectionIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  facetIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  facetValueIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  price?: Resolver<ResolversTypes['SearchResultPrice'], ParentType, ContextType>;
  priceWithTax?: Resolver<ResolversTypes['SearchResultPrice'], ParentType, ContextType>;
  productAsset?: Resolver<Maybe<ResolversTypes['SearchResultAsset']>, ParentType, ContextType>;
  productId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  productName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  productVariantAsset?: Resolver<Maybe<ResolversTypes['SearchResultAsset']>, ParentType, ContextType>;
  productVariantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  productVariantName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  score?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  sku?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SearchResultAssetResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchResultAsset'] = ResolversParentTypes['SearchResultAsset']> = {
  focalPoint?: Resolver<Maybe<ResolversTypes['Coordinate']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  preview?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SearchResultPriceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchResultPrice'] = ResolversParentTypes['SearchResultPrice']> = {
  __resolveType: TypeResolveFn<'PriceRange' | 'SinglePrice', ParentType, ContextType>;
};

export type SearchRuleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchRule'] = ResolversParentTypes['SearchRule']> = {
  active?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  boosted?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  buried?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  channelIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  collectionIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  endsAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  hidden?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  match?: Resolver<ResolversTypes['TermMatch'], ParentType, ContextType>;
  pinned?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  startsAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  terms?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SearchRuleListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchRuleList'] = ResolversParentTypes['SearchRuleList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['SearchRule']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type SearchSessionExpiredErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchSessionExpiredError'] = ResolversParentTypes['SearchSessionExpiredError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SearchSessionLimitErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchSessionLimitError'] = ResolversParentTypes['SearchSessionLimitError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  retryAfterSeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SearchTermResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchTerm'] = ResolversParentTypes['SearchTerm']> = {
  emptySearches?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  searches?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  term?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SearchableBatchResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchableBatch'] = ResolversParentTypes['SearchableBatch']> = {
  isDeclared?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  productIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  receipt?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SearchableFieldResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SearchableField'] = ResolversParentTypes['SearchableField']> = {
  facet?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  readAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  sortable?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  type?: Resolver<ResolversTypes['SearchableType'], ParentType, ContextType>;
  units?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SinglePriceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SinglePrice'] = ResolversParentTypes['SinglePrice']> = {
  value?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type StoreResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Store'] = ResolversParentTypes['Store'], FederationReferenceType extends FederationReferenceTypes['Store'] = FederationReferenceTypes['Store']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Store']> | FederationReferenceType, FederationReferenceType, ContextType>;
  capabilities?: Resolver<Array<ResolversTypes['StoreCapability']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['StoreStatus'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type StoreOptionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoreOption'] = ResolversParentTypes['StoreOption']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  value?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type StorePreviewResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StorePreview'] = ResolversParentTypes['StorePreview']> = {
  error?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  problems?: Resolver<Array<ResolversTypes['ImportProblem']>, ParentType, ContextType>;
  products?: Resolver<Array<ResolversTypes['ProductSample']>, ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type StoreSourceResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoreSource'] = ResolversParentTypes['StoreSource']> = {
  nextSyncAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  origin?: Resolver<ResolversTypes['SourceOrigin'], ParentType, ContextType>;
  platform?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  settings?: Resolver<ResolversTypes['JSON'], ParentType, ContextType>;
  store?: Resolver<ResolversTypes['Store'], ParentType, ContextType>;
};

export type StoreSourceListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoreSourceList'] = ResolversParentTypes['StoreSourceList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['StoreSource']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type StoreStatusResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoreStatus'] = ResolversParentTypes['StoreStatus']> = {
  lastSyncedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  staleSince?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  state?: Resolver<ResolversTypes['StoreState'], ParentType, ContextType>;
};

export type StoredKeyResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoredKey'] = ResolversParentTypes['StoredKey']> = {
  hash?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  merchantIds?: Resolver<Maybe<Array<ResolversTypes['ID']>>, ParentType, ContextType>;
  permissions?: Resolver<Array<ResolversTypes['Permission']>, ParentType, ContextType>;
  storeIds?: Resolver<Maybe<Array<ResolversTypes['ID']>>, ParentType, ContextType>;
  subgraphs?: Resolver<Maybe<Array<ResolversTypes['String']>>, ParentType, ContextType>;
};

export type SuggestionsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Suggestions'] = ResolversParentTypes['Suggestions']> = {
  brands?: Resolver<Array<ResolversTypes['FacetValue']>, ParentType, ContextType>;
  categories?: Resolver<Array<ResolversTypes['Collection']>, ParentType, ContextType>;
  merchants?: Resolver<Array<ResolversTypes['Merchant']>, ParentType, ContextType>;
};

export type SyncChangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SyncChange'] = ResolversParentTypes['SyncChange']> = {
  effect?: Resolver<ResolversTypes['SyncEffect'], ParentType, ContextType>;
  externalId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  fields?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  reason?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SyncCountsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SyncCounts'] = ResolversParentTypes['SyncCounts']> = {
  created?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  heldBack?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  quarantined?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  read?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  removed?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  skipped?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  unchanged?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  updated?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type SyncRunResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SyncRun'] = ResolversParentTypes['SyncRun']> = {
  changes?: Resolver<Array<ResolversTypes['SyncChange']>, ParentType, ContextType>;
  counts?: Resolver<ResolversTypes['SyncCounts'], ParentType, ContextType>;
  dryRun?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  finishedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  progress?: Resolver<Maybe<ResolversTypes['Float']>, ParentType, ContextType>;
  queuedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  startedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  state?: Resolver<ResolversTypes['SyncState'], ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  trigger?: Resolver<ResolversTypes['SyncTrigger'], ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SyncRunListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SyncRunList'] = ResolversParentTypes['SyncRunList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['SyncRun']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type SynonymResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Synonym'] = ResolversParentTypes['Synonym']> = {
  active?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  alsoFind?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  channelIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
  endsAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  startsAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  terms?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SynonymListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SynonymList'] = ResolversParentTypes['SynonymList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Synonym']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type TextRangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TextRange'] = ResolversParentTypes['TextRange']> = {
  end?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  start?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type UpdateAdminKeyResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UpdateAdminKeyResult'] = ResolversParentTypes['UpdateAdminKeyResult']> = {
  __resolveType: TypeResolveFn<'AdminKey' | 'ForbiddenError' | 'InvalidInputError', ParentType, ContextType>;
};

export type VariantResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Variant'] = ResolversParentTypes['Variant'], FederationReferenceType extends FederationReferenceTypes['Variant'] = FederationReferenceTypes['Variant']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Variant']> | FederationReferenceType, FederationReferenceType, ContextType>;
  compareAtPrice?: Resolver<Maybe<ResolversTypes['Money']>, ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  customFields?: Resolver<Array<ResolversTypes['Attribute']>, ParentType, ContextType>;
  externalId?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  image?: Resolver<Maybe<ResolversTypes['Image']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  options?: Resolver<Array<ResolversTypes['Attribute']>, ParentType, ContextType>;
  price?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  prices?: Resolver<Array<ResolversTypes['Price']>, ParentType, ContextType>;
  product?: Resolver<ResolversTypes['Product'], ParentType, ContextType>;
  sku?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  storeOptions?: Resolver<Array<ResolversTypes['StoreOption']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type WebhookReceiptResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WebhookReceipt'] = ResolversParentTypes['WebhookReceipt']> = {
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  verdict?: Resolver<ResolversTypes['WebhookVerdict'], ParentType, ContextType>;
};

export type WriteResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['WriteResult'] = ResolversParentTypes['WriteResult']> = {
  __resolveType: TypeResolveFn<'ForbiddenError' | 'InvalidInputError' | 'Written', ParentType, ContextType>;
};

export type WrittenResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Written'] = ResolversParentTypes['Written']> = {
  changed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type Resolvers<ContextType = Context> = {
  AdminKey?: AdminKeyResolvers<ContextType>;
  AdminKeyList?: AdminKeyListResolvers<ContextType>;
  AgeRulesCopy?: AgeRulesCopyResolvers<ContextType>;
  Attribute?: AttributeResolvers<ContextType>;
  AvailabilityUnknownError?: AvailabilityUnknownErrorResolvers<ContextType>;
  Channel?: ChannelResolvers<ContextType>;
  ChannelDefinition?: ChannelDefinitionResolvers<ContextType>;
  ChannelList?: ChannelListResolvers<ContextType>;
  Collection?: CollectionResolvers<ContextType>;
  CollectionTranslation?: CollectionTranslationResolvers<ContextType>;
  Conflict?: ConflictResolvers<ContextType>;
  ConflictList?: ConflictListResolvers<ContextType>;
  Coordinate?: CoordinateResolvers<ContextType>;
  CopiedAgeRule?: CopiedAgeRuleResolvers<ContextType>;
  Correction?: CorrectionResolvers<ContextType>;
  CreateAdminKeyResult?: CreateAdminKeyResultResolvers<ContextType>;
  CreatedAdminKey?: CreatedAdminKeyResolvers<ContextType>;
  CursorExpiredError?: CursorExpiredErrorResolvers<ContextType>;
  CursorSearchResult?: CursorSearchResultResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  DefinedCollection?: DefinedCollectionResolvers<ContextType>;
  DefinedCollectionList?: DefinedCollectionListResolvers<ContextType>;
  ErrorResult?: ErrorResultResolvers<ContextType>;
  Facet?: FacetResolvers<ContextType>;
  FacetCounts?: FacetCountsResolvers<ContextType>;
  FacetLayout?: FacetLayoutResolvers<ContextType>;
  FacetLayoutList?: FacetLayoutListResolvers<ContextType>;
  FacetList?: FacetListResolvers<ContextType>;
  FacetValue?: FacetValueResolvers<ContextType>;
  FacetValueCount?: FacetValueCountResolvers<ContextType>;
  ForbiddenError?: ForbiddenErrorResolvers<ContextType>;
  Image?: ImageResolvers<ContextType>;
  ImportProblem?: ImportProblemResolvers<ContextType>;
  ImportSettings?: ImportSettingsResolvers<ContextType>;
  Interpretation?: InterpretationResolvers<ContextType>;
  InvalidCursorError?: InvalidCursorErrorResolvers<ContextType>;
  InvalidInputError?: InvalidInputErrorResolvers<ContextType>;
  JSON?: GraphQLScalarType;
  Location?: LocationResolvers<ContextType>;
  Membership?: MembershipResolvers<ContextType>;
  Merchant?: MerchantResolvers<ContextType>;
  MerchantConnection?: MerchantConnectionResolvers<ContextType>;
  MerchantEdge?: MerchantEdgeResolvers<ContextType>;
  MerchantSearchResult?: MerchantSearchResultResolvers<ContextType>;
  Money?: GraphQLScalarType;
  Mutation?: MutationResolvers<ContextType>;
  Node?: NodeResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  PageSizeError?: PageSizeErrorResolvers<ContextType>;
  PreviewStoreResult?: PreviewStoreResultResolvers<ContextType>;
  Price?: PriceResolvers<ContextType>;
  PriceBounds?: PriceBoundsResolvers<ContextType>;
  PriceRange?: PriceRangeResolvers<ContextType>;
  Product?: ProductResolvers<ContextType>;
  ProductConnection?: ProductConnectionResolvers<ContextType>;
  ProductEdge?: ProductEdgeResolvers<ContextType>;
  ProductOffer?: ProductOfferResolvers<ContextType>;
  ProductPage?: ProductPageResolvers<ContextType>;
  ProductPageEdge?: ProductPageEdgeResolvers<ContextType>;
  ProductPageResult?: ProductPageResultResolvers<ContextType>;
  ProductSample?: ProductSampleResolvers<ContextType>;
  ProductSearchResult?: ProductSearchResultResolvers<ContextType>;
  ProductToScore?: ProductToScoreResolvers<ContextType>;
  ProductTranslation?: ProductTranslationResolvers<ContextType>;
  QuarantinedRecord?: QuarantinedRecordResolvers<ContextType>;
  QuarantinedRecordList?: QuarantinedRecordListResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  RankingStatus?: RankingStatusResolvers<ContextType>;
  Reconciliation?: ReconciliationResolvers<ContextType>;
  ScoredProducts?: ScoredProductsResolvers<ContextType>;
  SearchResult?: SearchResultResolvers<ContextType>;
  SearchResultAsset?: SearchResultAssetResolvers<ContextType>;
  SearchResultPrice?: SearchResultPriceResolvers<ContextType>;
  SearchRule?: SearchRuleResolvers<ContextType>;
  SearchRuleList?: SearchRuleListResolvers<ContextType>;
  SearchSessionExpiredError?: SearchSessionExpiredErrorResolvers<ContextType>;
  SearchSessionLimitError?: SearchSessionLimitErrorResolvers<ContextType>;
  SearchTerm?: SearchTermResolvers<ContextType>;
  SearchableBatch?: SearchableBatchResolvers<ContextType>;
  SearchableField?: SearchableFieldResolvers<ContextType>;
  SinglePrice?: SinglePriceResolvers<ContextType>;
  Store?: StoreResolvers<ContextType>;
  StoreOption?: StoreOptionResolvers<ContextType>;
  StorePreview?: StorePreviewResolvers<ContextType>;
  StoreSource?: StoreSourceResolvers<ContextType>;
  StoreSourceList?: StoreSourceListResolvers<ContextType>;
  StoreStatus?: StoreStatusResolvers<ContextType>;
  StoredKey?: StoredKeyResolvers<ContextType>;
  Suggestions?: SuggestionsResolvers<ContextType>;
  SyncChange?: SyncChangeResolvers<ContextType>;
  SyncCounts?: SyncCountsResolvers<ContextType>;
  SyncRun?: SyncRunResolvers<ContextType>;
  SyncRunList?: SyncRunListResolvers<ContextType>;
  Synonym?: SynonymResolvers<ContextType>;
  SynonymList?: SynonymListResolvers<ContextType>;
  TextRange?: TextRangeResolvers<ContextType>;
  UpdateAdminKeyResult?: UpdateAdminKeyResultResolvers<ContextType>;
  Variant?: VariantResolvers<ContextType>;
  WebhookReceipt?: WebhookReceiptResolvers<ContextType>;
  WriteResult?: WriteResultResolvers<ContextType>;
  Written?: WrittenResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = Context> = {
  pageSize?: PageSizeDirectiveResolver<any, any, ContextType>;
  permission?: PermissionDirectiveResolver<any, any, ContextType>;
};
