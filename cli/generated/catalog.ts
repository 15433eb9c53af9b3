import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** An instant: ISO 8601 with an offset. */
  DateTime: { input: string; output: string; }
  /** Any JSON value. */
  JSON: { input: unknown; output: unknown; }
  /** An amount in the currency's minor unit. A safe integer, so it may pass 2^31. */
  Money: { input: number; output: number; }
  _FieldSet: { input: string; output: string; }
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

export type ChannelScoreInput = {
  channelId: Scalars['ID']['input'];
  score: Scalars['Int']['input'];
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
export type CollectionTranslationInput = {
  /** Such as de or zh-Hans. */
  languageCode: Scalars['String']['input'];
  /** The name in this language. */
  name: Scalars['String']['input'];
  /** Made from the name unless told. */
  slug?: InputMaybe<Scalars['String']['input']>;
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

/** A side of a conflict. */
export type ConflictSide =
  | 'EDIT'
  | 'SOURCE';

export type CopiedAgeRuleInput = {
  collectionId?: InputMaybe<Scalars['ID']['input']>;
  facetValueId?: InputMaybe<Scalars['ID']['input']>;
  id: Scalars['ID']['input'];
  minimumAge: Scalars['Int']['input'];
  productId?: InputMaybe<Scalars['ID']['input']>;
  storeId?: InputMaybe<Scalars['ID']['input']>;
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

/** A value to filter by. */
export type FacetValueInput = {
  /** Such as Color. */
  facet: Scalars['String']['input'];
  /** Such as Red. */
  name: Scalars['String']['input'];
};

/** A text of a product. */
export type HighlightedField =
  /** Its `brand`. */
  | 'BRAND'
  /** Its `description`, which is plain text. */
  | 'DESCRIPTION'
  /** Its `name`. */
  | 'NAME';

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

/** Names sort without regard to case or accents. DISTANCE is nearest first, and needs `near` or `deliversTo`. */
export type MerchantSort =
  | 'DISTANCE'
  | 'NAME_ASC'
  | 'NAME_DESC'
  | 'NEWEST'
  | 'POPULARITY'
  | 'RELEVANCE';

/** A point to measure distances from, and how far to look. */
export type NearInput = {
  /** From -90 to 90. North is positive. */
  lat: Scalars['Float']['input'];
  /** From -180 to 180. East is positive. */
  lng: Scalars['Float']['input'];
  /** Above 0. Any distance unless told. */
  radiusMeters?: InputMaybe<Scalars['Float']['input']>;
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

export type ProductScoresInput = {
  id: Scalars['ID']['input'];
  scores: Array<ChannelScoreInput>;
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

/** A price that holds from a moment on, until the next one starts. */
export type ScheduledPriceInput = {
  /** The price before a sale. */
  compareAtPrice?: InputMaybe<Scalars['Money']['input']>;
  /** What a shopper pays from then on. */
  price: Scalars['Money']['input'];
  /** When it takes effect. */
  startsAt: Scalars['DateTime']['input'];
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

/** Where both are given, the name decides. */
export type SearchResultSortParameter = {
  /** By the product's name. */
  name?: InputMaybe<SortOrder>;
  /** By the product's lowest price. */
  price?: InputMaybe<SortOrder>;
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

/** Whether a store's last sync went well. */
export type StoreState =
  /** It did. */
  | 'CURRENT'
  /** The first has not ended yet. */
  | 'PENDING'
  /** It failed, is held for the operator, or is long overdue. */
  | 'STALE';

/** What a sync does to a product. */
export type SyncEffect =
  | 'CREATED'
  | 'QUARANTINED'
  | 'REMOVED'
  | 'UPDATED';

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

/** Neither minds case, accents, English word endings or the order of the words. */
export type TermMatch =
  /** The shopper's term has these words, and perhaps more. */
  | 'CONTAINS'
  /** The shopper's term has the same words. */
  | 'EXACT';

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

export type WebhookVerdict =
  | 'ACCEPTED'
  | 'FULL'
  | 'IGNORED'
  | 'INVALID'
  | 'REPEAT'
  | 'UNKNOWN_STORE'
  | 'UNSIGNED';

export type ReadImportSettingsQueryVariables = Exact<{
  storeId: Scalars['ID']['input'];
}>;


export type ReadImportSettingsQuery = { importSettings: { currency?: string | null, defaultCurrency?: string | null, timeZone?: string | null, maxRemovedShare: number, batchSize: number } };

export type StartImportMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  stockRevision: Scalars['String']['input'];
  currency?: InputMaybe<Scalars['String']['input']>;
  allowRemoval: Scalars['Boolean']['input'];
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
}>;


export type StartImportMutation = { startImport: string };

export type ImportEntriesMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  id: Scalars['ID']['input'];
  entries: Array<ImportEntry> | ImportEntry;
}>;


export type ImportEntriesMutation = { importEntries: Array<{ line?: number | null, reason: string }> };

export type FinishImportMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  id: Scalars['ID']['input'];
}>;


export type FinishImportMutation = { finishImport: { id: string, storeId: string, state: SyncState, dryRun: boolean, progress?: number | null, error?: string | null, warnings: Array<string>, counts: { read: number, created: number, updated: number, unchanged: number, skipped: number, quarantined: number, removed: number, heldBack: number }, changes: Array<{ externalId?: string | null, effect: SyncEffect, fields: Array<string>, reason?: string | null }> } };

export type ReconcileMutationVariables = Exact<{ [key: string]: never; }>;


export type ReconcileMutation = { reconcile: { productsWithUnknownStock: number, closedMerchants: number, products: number, merchants: number } };

type Outcome_ForbiddenError_Fragment = { message: string };

type Outcome_InvalidInputError_Fragment = { message: string };

type Outcome_Written_Fragment = { changed: boolean };

export type OutcomeFragment =
  | Outcome_ForbiddenError_Fragment
  | Outcome_InvalidInputError_Fragment
  | Outcome_Written_Fragment
;

export type SyncStoresMutationVariables = Exact<{
  storeIds?: InputMaybe<Array<Scalars['ID']['input']> | Scalars['ID']['input']>;
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  force?: InputMaybe<Scalars['Boolean']['input']>;
  allowRemoval?: InputMaybe<Scalars['Boolean']['input']>;
}>;


export type SyncStoresMutation = { syncStores: Array<{ id: string, storeId: string, state: SyncState, dryRun: boolean, progress?: number | null, error?: string | null, warnings: Array<string>, counts: { read: number, created: number, updated: number, unchanged: number, skipped: number, quarantined: number, removed: number, heldBack: number }, changes: Array<{ externalId?: string | null, effect: SyncEffect, fields: Array<string>, reason?: string | null }> }> };

export type ReadSyncRunQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type ReadSyncRunQuery = { syncRun?: { id: string, storeId: string, state: SyncState, dryRun: boolean, progress?: number | null, error?: string | null, warnings: Array<string>, counts: { read: number, created: number, updated: number, unchanged: number, skipped: number, quarantined: number, removed: number, heldBack: number }, changes: Array<{ externalId?: string | null, effect: SyncEffect, fields: Array<string>, reason?: string | null }> } | null };

export type RunFragment = { id: string, storeId: string, state: SyncState, dryRun: boolean, progress?: number | null, error?: string | null, warnings: Array<string>, counts: { read: number, created: number, updated: number, unchanged: number, skipped: number, quarantined: number, removed: number, heldBack: number }, changes: Array<{ externalId?: string | null, effect: SyncEffect, fields: Array<string>, reason?: string | null }> };

export type ListMerchantIdsQueryVariables = Exact<{
  storeId: Scalars['ID']['input'];
  first: Scalars['Int']['input'];
  after?: InputMaybe<Scalars['ID']['input']>;
}>;


export type ListMerchantIdsQuery = { merchantIds: Array<string> };

export type UpsertMerchantsMutationVariables = Exact<{
  merchants: Array<MerchantInput> | MerchantInput;
}>;


export type UpsertMerchantsMutation = { upsertMerchants: Array<
    | { message: string }
    | { field: string, message: string }
    | { changed: boolean }
  > };

export type DeleteMerchantsMutationVariables = Exact<{
  ids: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
}>;


export type DeleteMerchantsMutation = { deleteMerchants: Array<
    | { message: string }
    | { message: string }
    | { changed: boolean }
  > };

export const OutcomeFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Outcome"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"WriteResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Written"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"changed"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]} as unknown as DocumentNode<OutcomeFragment, unknown>;
export const RunFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Run"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SyncRun"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"dryRun"}},{"kind":"Field","name":{"kind":"Name","value":"progress"}},{"kind":"Field","name":{"kind":"Name","value":"error"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"read"}},{"kind":"Field","name":{"kind":"Name","value":"created"}},{"kind":"Field","name":{"kind":"Name","value":"updated"}},{"kind":"Field","name":{"kind":"Name","value":"unchanged"}},{"kind":"Field","name":{"kind":"Name","value":"skipped"}},{"kind":"Field","name":{"kind":"Name","value":"quarantined"}},{"kind":"Field","name":{"kind":"Name","value":"removed"}},{"kind":"Field","name":{"kind":"Name","value":"heldBack"}}]}},{"kind":"Field","name":{"kind":"Name","value":"changes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"effect"}},{"kind":"Field","name":{"kind":"Name","value":"fields"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}}]}}]} as unknown as DocumentNode<RunFragment, unknown>;
export const ReadImportSettingsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ReadImportSettings"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"importSettings"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"currency"}},{"kind":"Field","name":{"kind":"Name","value":"defaultCurrency"}},{"kind":"Field","name":{"kind":"Name","value":"timeZone"}},{"kind":"Field","name":{"kind":"Name","value":"maxRemovedShare"}},{"kind":"Field","name":{"kind":"Name","value":"batchSize"}}]}}]}}]} as unknown as DocumentNode<ReadImportSettingsQuery, ReadImportSettingsQueryVariables>;
export const StartImportDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"StartImport"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"stockRevision"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"currency"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"allowRemoval"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"dryRun"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startImport"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}},{"kind":"Argument","name":{"kind":"Name","value":"stockRevision"},"value":{"kind":"Variable","name":{"kind":"Name","value":"stockRevision"}}},{"kind":"Argument","name":{"kind":"Name","value":"currency"},"value":{"kind":"Variable","name":{"kind":"Name","value":"currency"}}},{"kind":"Argument","name":{"kind":"Name","value":"allowRemoval"},"value":{"kind":"Variable","name":{"kind":"Name","value":"allowRemoval"}}},{"kind":"Argument","name":{"kind":"Name","value":"dryRun"},"value":{"kind":"Variable","name":{"kind":"Name","value":"dryRun"}}}]}]}}]} as unknown as DocumentNode<StartImportMutation, StartImportMutationVariables>;
export const ImportEntriesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"ImportEntries"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"entries"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ImportEntry"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"importEntries"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}},{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}},{"kind":"Argument","name":{"kind":"Name","value":"entries"},"value":{"kind":"Variable","name":{"kind":"Name","value":"entries"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"line"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}}]}}]} as unknown as DocumentNode<ImportEntriesMutation, ImportEntriesMutationVariables>;
export const FinishImportDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"FinishImport"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"finishImport"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}},{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Run"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Run"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SyncRun"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"dryRun"}},{"kind":"Field","name":{"kind":"Name","value":"progress"}},{"kind":"Field","name":{"kind":"Name","value":"error"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"read"}},{"kind":"Field","name":{"kind":"Name","value":"created"}},{"kind":"Field","name":{"kind":"Name","value":"updated"}},{"kind":"Field","name":{"kind":"Name","value":"unchanged"}},{"kind":"Field","name":{"kind":"Name","value":"skipped"}},{"kind":"Field","name":{"kind":"Name","value":"quarantined"}},{"kind":"Field","name":{"kind":"Name","value":"removed"}},{"kind":"Field","name":{"kind":"Name","value":"heldBack"}}]}},{"kind":"Field","name":{"kind":"Name","value":"changes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"effect"}},{"kind":"Field","name":{"kind":"Name","value":"fields"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}}]}}]} as unknown as DocumentNode<FinishImportMutation, FinishImportMutationVariables>;
export const ReconcileDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"Reconcile"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"reconcile"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"productsWithUnknownStock"}},{"kind":"Field","name":{"kind":"Name","value":"closedMerchants"}},{"kind":"Field","name":{"kind":"Name","value":"products"}},{"kind":"Field","name":{"kind":"Name","value":"merchants"}}]}}]}}]} as unknown as DocumentNode<ReconcileMutation, ReconcileMutationVariables>;
export const SyncStoresDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"SyncStores"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeIds"}},"type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"dryRun"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"force"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"allowRemoval"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"syncStores"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeIds"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeIds"}}},{"kind":"Argument","name":{"kind":"Name","value":"dryRun"},"value":{"kind":"Variable","name":{"kind":"Name","value":"dryRun"}}},{"kind":"Argument","name":{"kind":"Name","value":"force"},"value":{"kind":"Variable","name":{"kind":"Name","value":"force"}}},{"kind":"Argument","name":{"kind":"Name","value":"allowRemoval"},"value":{"kind":"Variable","name":{"kind":"Name","value":"allowRemoval"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Run"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Run"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SyncRun"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"dryRun"}},{"kind":"Field","name":{"kind":"Name","value":"progress"}},{"kind":"Field","name":{"kind":"Name","value":"error"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"read"}},{"kind":"Field","name":{"kind":"Name","value":"created"}},{"kind":"Field","name":{"kind":"Name","value":"updated"}},{"kind":"Field","name":{"kind":"Name","value":"unchanged"}},{"kind":"Field","name":{"kind":"Name","value":"skipped"}},{"kind":"Field","name":{"kind":"Name","value":"quarantined"}},{"kind":"Field","name":{"kind":"Name","value":"removed"}},{"kind":"Field","name":{"kind":"Name","value":"heldBack"}}]}},{"kind":"Field","name":{"kind":"Name","value":"changes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"effect"}},{"kind":"Field","name":{"kind":"Name","value":"fields"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}}]}}]} as unknown as DocumentNode<SyncStoresMutation, SyncStoresMutationVariables>;
export const ReadSyncRunDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ReadSyncRun"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"syncRun"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Run"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Run"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SyncRun"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"dryRun"}},{"kind":"Field","name":{"kind":"Name","value":"progress"}},{"kind":"Field","name":{"kind":"Name","value":"error"}},{"kind":"Field","name":{"kind":"Name","value":"warnings"}},{"kind":"Field","name":{"kind":"Name","value":"counts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"read"}},{"kind":"Field","name":{"kind":"Name","value":"created"}},{"kind":"Field","name":{"kind":"Name","value":"updated"}},{"kind":"Field","name":{"kind":"Name","value":"unchanged"}},{"kind":"Field","name":{"kind":"Name","value":"skipped"}},{"kind":"Field","name":{"kind":"Name","value":"quarantined"}},{"kind":"Field","name":{"kind":"Name","value":"removed"}},{"kind":"Field","name":{"kind":"Name","value":"heldBack"}}]}},{"kind":"Field","name":{"kind":"Name","value":"changes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"effect"}},{"kind":"Field","name":{"kind":"Name","value":"fields"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}}]}}]} as unknown as DocumentNode<ReadSyncRunQuery, ReadSyncRunQueryVariables>;
export const ListMerchantIdsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ListMerchantIds"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantIds"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}]}]}}]} as unknown as DocumentNode<ListMerchantIdsQuery, ListMerchantIdsQueryVariables>;
export const UpsertMerchantsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"UpsertMerchants"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"merchants"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantInput"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"upsertMerchants"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"merchants"},"value":{"kind":"Variable","name":{"kind":"Name","value":"merchants"}}},{"kind":"Argument","name":{"kind":"Name","value":"keepEdits"},"value":{"kind":"BooleanValue","value":true}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Written"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"changed"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}},{"kind":"Field","name":{"kind":"Name","value":"message"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ForbiddenError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]}}]} as unknown as DocumentNode<UpsertMerchantsMutation, UpsertMerchantsMutationVariables>;
export const DeleteMerchantsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"DeleteMerchants"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"ids"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"deleteMerchants"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"ids"},"value":{"kind":"Variable","name":{"kind":"Name","value":"ids"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Outcome"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Outcome"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"WriteResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Written"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"changed"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]} as unknown as DocumentNode<DeleteMerchantsMutation, DeleteMerchantsMutationVariables>;