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

/** A postal address. */
export type AddressInput = {
  /** Town or city. */
  city?: InputMaybe<Scalars['String']['input']>;
  /** The recipient's firm. */
  company?: InputMaybe<Scalars['String']['input']>;
  /** ISO 3166-1 alpha-2, such as CH. */
  countryCode: Scalars['String']['input'];
  /** The recipient. */
  fullName?: InputMaybe<Scalars['String']['input']>;
  /** For the carrier. */
  phoneNumber?: InputMaybe<Scalars['String']['input']>;
  /** Postal code. */
  postalCode?: InputMaybe<Scalars['String']['input']>;
  /** State, canton or county. */
  province?: InputMaybe<Scalars['String']['input']>;
  /** Street and number. */
  streetLine1: Scalars['String']['input'];
  /** Flat, floor or the like. */
  streetLine2?: InputMaybe<Scalars['String']['input']>;
};

/** How a request for proof of age stands. */
export type AgeVerificationStatus =
  /** The shopper refused in the wallet. */
  | 'DECLINED'
  /** No answer came in time. */
  | 'EXPIRED'
  /** The answer proves nothing, as with a revoked e-ID or one of another issuer. */
  | 'FAILED'
  /** The wallet has not answered yet. */
  | 'PENDING'
  /** The e-ID says that the shopper has not reached the age. */
  | 'UNDER_AGE'
  /** The shopper is of age. */
  | 'VERIFIED';

/** Who or what ended an order. */
export type CancellationCause =
  /** It was not accepted in time. */
  | 'LAPSED'
  /** The merchant, or an operator. */
  | 'MERCHANT'
  /** The merchant would not accept it. */
  | 'REJECTED'
  | 'SHOPPER';

/** Only a DIRECT store needs any of it, and a quote can do without. */
export type CheckoutInput = {
  /** Where it is not the shipping address. */
  billingAddress?: InputMaybe<AddressInput>;
  /** Who orders. */
  customer?: InputMaybe<CustomerInput>;
  /** Only these merchants' lines. By default, all. */
  merchantIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Those that your frontend can lead a shopper through. Methods that need another are not offered. By default, all. */
  paymentActions?: InputMaybe<Array<PaymentAction>>;
  /** Where the goods go. */
  shippingAddress?: InputMaybe<AddressInput>;
  /** Only these stores' lines. By default, all. */
  storeIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** What is chosen for single stores. */
  stores?: InputMaybe<Array<StoreCheckoutInput>>;
};

/** How a store sells. */
export type CheckoutKind =
  /** `checkout` places the order, and pays for it unless it is `hosted`. */
  | 'DIRECT'
  /** The shopper pays in the store's own checkout, whose cart is filled for them. */
  | 'HAND_OFF'
  /** The shopper gets links to the product pages. */
  | 'LINKS';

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

/** The shopper, as the store is to know them. */
export type CustomerInput = {
  /** The store sends its confirmation there. */
  emailAddress: Scalars['String']['input'];
  /** Given name. */
  firstName: Scalars['String']['input'];
  /** Family name. */
  lastName: Scalars['String']['input'];
  /** For the carrier. */
  phoneNumber?: InputMaybe<Scalars['String']['input']>;
};

/** Each code is its error type's name in upper snake case. */
export type ErrorCode =
  | 'AGE_VERIFICATION_REQUIRED_ERROR'
  | 'AVAILABILITY_UNKNOWN_ERROR'
  | 'CART_CHANGED_ERROR'
  | 'CHAIN_UNAVAILABLE_ERROR'
  | 'CHECKOUT_IN_PROGRESS_ERROR'
  | 'CHECKOUT_PENDING_ERROR'
  | 'COUPON_ERROR'
  | 'CURSOR_EXPIRED_ERROR'
  | 'EMPTY_CART_ERROR'
  | 'HOLD_ENDED_ERROR'
  | 'HOLD_LIMIT_ERROR'
  | 'HOLD_NOT_FOUND_ERROR'
  | 'IDEMPOTENCY_KEY_REUSED_ERROR'
  | 'INSUFFICIENT_STOCK_ERROR'
  | 'INVALID_CURSOR_ERROR'
  | 'INVALID_INPUT_ERROR'
  | 'INVALID_NONCE_ERROR'
  | 'INVALID_SIGNATURE_ERROR'
  | 'INVALID_SIGN_IN_MESSAGE_ERROR'
  | 'MERCHANT_CLOSED_ERROR'
  | 'NEGATIVE_QUANTITY_ERROR'
  | 'NOT_FOUND_ERROR'
  | 'NO_SESSION_ERROR'
  | 'ORDER_LIMIT_ERROR'
  | 'ORDER_REFUSED_ERROR'
  | 'ORDER_STATE_ERROR'
  | 'PAGE_SIZE_ERROR'
  | 'PAYMENT_DECLINED_ERROR'
  | 'PRICE_CHANGED_ERROR'
  | 'SEARCH_SESSION_EXPIRED_ERROR'
  | 'SEARCH_SESSION_LIMIT_ERROR'
  | 'SLOT_CLOSED_ERROR'
  | 'SLOT_CONFLICT_ERROR'
  | 'SLOT_FULL_ERROR'
  | 'SLOT_UNAVAILABLE_ERROR'
  | 'STORE_UNAVAILABLE_ERROR'
  | 'TOO_MANY_ATTEMPTS_ERROR'
  | 'VERIFIER_NOT_CONFIGURED_ERROR'
  | 'VERIFIER_UNAVAILABLE_ERROR';

/** How far a shipment has come. */
export type FulfillmentState =
  | 'CANCELLED'
  | 'DELIVERED'
  | 'PENDING'
  | 'SHIPPED';

/** A text of a product. */
export type HighlightedField =
  /** Its `brand`. */
  | 'BRAND'
  /** Its `description`, which is plain text. */
  | 'DESCRIPTION'
  /** Its `name`. */
  | 'NAME';

/** Only a hold that is HELD or CONFIRMED takes places. */
export type HoldState =
  /** An operator, or the end of its order, took it away. */
  | 'CANCELLED'
  /** Booked for good. */
  | 'CONFIRMED'
  /** Its time ran out. */
  | 'EXPIRED'
  /** Kept until expiresAt. */
  | 'HELD'
  /** Its holder gave it back. */
  | 'RELEASED';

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

/** What an entry of an order's history is about. */
export type OrderHistoryType =
  | 'FULFILLMENT'
  | 'PLACED'
  | 'REFUND'
  | 'STATE_CHANGED';

/** How far an order has come. Refunds do not change it. */
export type OrderState =
  /** A hosted order that its merchant has promised to fulfil. */
  | 'ACCEPTED'
  /** A hosted order that its merchant has yet to accept. */
  | 'AWAITING_ACCEPTANCE'
  | 'AWAITING_PAYMENT'
  | 'CANCELLED'
  | 'DELIVERED'
  | 'PAID'
  | 'PARTIALLY_DELIVERED'
  | 'PARTIALLY_SHIPPED'
  | 'PAYMENT_AUTHORIZED'
  | 'SHIPPED';

/** What a payment method needs the shopper to do. */
export type PaymentAction =
  /** To pay on the provider's page, at `url`. */
  | 'REDIRECT'
  /** To confirm `clientSecret` on a page that runs Stripe.js with the store's publishable key. */
  | 'STRIPE_CLIENT_SECRET';

/** How to pay. */
export type PaymentInput = {
  /** An object for the store's payment handler, such as its provider's token. Never a card number. It is not stored. */
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  /** The code of one of the quote's `paymentMethods`. */
  method: Scalars['String']['input'];
  /** Where the shopper comes back to after a REDIRECT, paid or not. By default, the page that the store has set. */
  returnUrl?: InputMaybe<Scalars['String']['input']>;
};

/** Bounds on a variant's price. */
export type PriceFilter = {
  /** The most that it may cost. */
  max?: InputMaybe<Scalars['Money']['input']>;
  /** The least that it may cost. */
  min?: InputMaybe<Scalars['Money']['input']>;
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

/** How far a refund has come. */
export type RefundState =
  /** No money has gone back, and the amount can be refunded again. */
  | 'FAILED'
  /** The store has not paid it yet, or has not yet said whether it made it. */
  | 'PENDING'
  | 'SETTLED';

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

/** Whether a party can have a slot. */
export type SlotStatus =
  /** It is past, outside the merchant's hours, or shut by a closure or another system. */
  | 'CLOSED'
  | 'FREE'
  /** It is on offer, and has too few places left. */
  | 'FULL'
  /** It is within the merchant's hours, and starts before the notice that the merchant needs. */
  | 'TOO_SOON';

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

/** What the shopper has chosen and agreed to for one store. */
export type StoreCheckoutInput = {
  /** Up to 10. */
  couponCodes?: InputMaybe<Array<Scalars['String']['input']>>;
  /**
   * The quote's `total`. Any other gives PriceChangedError. Left out, it is what the lines cost when the shopper last
   * changed them, with no shipping.
   */
  expectedTotal?: InputMaybe<Scalars['Money']['input']>;
  /** May be left out where the store has one method, which needs no metadata. */
  payment?: InputMaybe<PaymentInput>;
  /** One of the quote's `shippingMethods`. By default, the cheapest. */
  shippingMethodId?: InputMaybe<Scalars['ID']['input']>;
  /** Whom it is for. */
  storeId: Scalars['ID']['input'];
};

/** Whether a store's last sync went well. */
export type StoreState =
  /** It did. */
  | 'CURRENT'
  /** The first has not ended yet. */
  | 'PENDING'
  /** It failed, is held for the operator, or is long overdue. */
  | 'STALE';

/** A stretch of time. */
export type TimeRangeInput = {
  /** Inclusive. One that has passed counts as now. */
  from: Scalars['DateTime']['input'];
  /** Exclusive. 7 days after `from` at most. */
  to: Scalars['DateTime']['input'];
};

/** When a line is wanted. */
export type WhenInput = {
  /** A moment in the slot. Left out, it is for now, and needs no slot. */
  at?: InputMaybe<Scalars['DateTime']['input']>;
  /** With `at`, the places to take. Left out, it is as for `setCartSlot`. */
  partySize?: InputMaybe<Scalars['Int']['input']>;
};

export type FindProductsQueryVariables = Exact<{
  input: SearchInput;
  first: Scalars['Int']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type FindProductsQuery = { search:
    | { __typename: 'AvailabilityUnknownError', errorCode: ErrorCode, message: string }
    | { __typename: 'CursorExpiredError', resumeCursor: string, errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidCursorError', errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidInputError', errorCode: ErrorCode, message: string }
    | { __typename: 'PageSizeError', errorCode: ErrorCode, message: string }
    | { __typename: 'ProductConnection', droppedWords: Array<string>, edges: Array<{ score: number, priceRange: { min: number, currencyCode: string }, node: { id: string, externalId: string, url?: string | null, name: string, description: string, brand?: string | null, imageUrl?: string | null, collections: Array<{ name: string }>, attributes: Array<{ name: string, value: string }>, facetValues: Array<{ facet: string, name: string }>, variants: Array<{ id: string, sku?: string | null, name: string, price: number, currencyCode: string, inStock?: boolean | null }> } }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null }, ranking: { used: SearchRanking, fallback?: RankingFallback | null }, corrections: Array<{ word: string, replacement: string }>, interpretation?: { term: string, brands: Array<string>, excludedBrands: Array<string>, missingBrands: Array<string>, categories: Array<string>, excludedCategories: Array<string>, missingCategories: Array<string>, inStock?: boolean | null, onSale?: boolean | null, availableAt?: string | null, timeZone?: string | null, sort?: SearchSort | null, message?: string | null, modelFailed: boolean, price?: { min?: number | null, max?: number | null, currencyCode: string } | null } | null }
   };

export type SkipProductsQueryVariables = Exact<{
  input: SearchInput;
  first: Scalars['Int']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type SkipProductsQuery = { search:
    | { __typename: 'AvailabilityUnknownError', errorCode: ErrorCode, message: string }
    | { __typename: 'CursorExpiredError', resumeCursor: string, errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidCursorError', errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidInputError', errorCode: ErrorCode, message: string }
    | { __typename: 'PageSizeError', errorCode: ErrorCode, message: string }
    | { __typename: 'ProductConnection', pageInfo: { hasNextPage: boolean, endCursor?: string | null } }
   };

type SearchRefusal_AgeVerificationRequiredError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_AvailabilityUnknownError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_CartChangedError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_ChainUnavailableError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_CheckoutInProgressError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_CheckoutPendingError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_CouponError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_CursorExpiredError_Fragment = { resumeCursor: string, errorCode: ErrorCode, message: string };

type SearchRefusal_EmptyCartError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_HoldEndedError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_HoldLimitError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_HoldNotFoundError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_IdempotencyKeyReusedError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_InsufficientStockError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_InvalidCursorError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_InvalidInputError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_InvalidNonceError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_InvalidSignInMessageError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_InvalidSignatureError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_MerchantClosedError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_NegativeQuantityError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_NoSessionError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_NotFoundError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_OrderLimitError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_OrderRefusedError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_OrderStateError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_PageSizeError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_PaymentDeclinedError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_PriceChangedError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_SearchSessionExpiredError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_SearchSessionLimitError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_SlotClosedError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_SlotConflictError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_SlotFullError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_SlotUnavailableError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_StoreUnavailableError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_TooManyAttemptsError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_VerifierNotConfiguredError_Fragment = { errorCode: ErrorCode, message: string };

type SearchRefusal_VerifierUnavailableError_Fragment = { errorCode: ErrorCode, message: string };

export type SearchRefusalFragment =
  | SearchRefusal_AgeVerificationRequiredError_Fragment
  | SearchRefusal_AvailabilityUnknownError_Fragment
  | SearchRefusal_CartChangedError_Fragment
  | SearchRefusal_ChainUnavailableError_Fragment
  | SearchRefusal_CheckoutInProgressError_Fragment
  | SearchRefusal_CheckoutPendingError_Fragment
  | SearchRefusal_CouponError_Fragment
  | SearchRefusal_CursorExpiredError_Fragment
  | SearchRefusal_EmptyCartError_Fragment
  | SearchRefusal_HoldEndedError_Fragment
  | SearchRefusal_HoldLimitError_Fragment
  | SearchRefusal_HoldNotFoundError_Fragment
  | SearchRefusal_IdempotencyKeyReusedError_Fragment
  | SearchRefusal_InsufficientStockError_Fragment
  | SearchRefusal_InvalidCursorError_Fragment
  | SearchRefusal_InvalidInputError_Fragment
  | SearchRefusal_InvalidNonceError_Fragment
  | SearchRefusal_InvalidSignInMessageError_Fragment
  | SearchRefusal_InvalidSignatureError_Fragment
  | SearchRefusal_MerchantClosedError_Fragment
  | SearchRefusal_NegativeQuantityError_Fragment
  | SearchRefusal_NoSessionError_Fragment
  | SearchRefusal_NotFoundError_Fragment
  | SearchRefusal_OrderLimitError_Fragment
  | SearchRefusal_OrderRefusedError_Fragment
  | SearchRefusal_OrderStateError_Fragment
  | SearchRefusal_PageSizeError_Fragment
  | SearchRefusal_PaymentDeclinedError_Fragment
  | SearchRefusal_PriceChangedError_Fragment
  | SearchRefusal_SearchSessionExpiredError_Fragment
  | SearchRefusal_SearchSessionLimitError_Fragment
  | SearchRefusal_SlotClosedError_Fragment
  | SearchRefusal_SlotConflictError_Fragment
  | SearchRefusal_SlotFullError_Fragment
  | SearchRefusal_SlotUnavailableError_Fragment
  | SearchRefusal_StoreUnavailableError_Fragment
  | SearchRefusal_TooManyAttemptsError_Fragment
  | SearchRefusal_VerifierNotConfiguredError_Fragment
  | SearchRefusal_VerifierUnavailableError_Fragment
;

export type FoundProductFragment = { score: number, priceRange: { min: number, currencyCode: string }, node: { id: string, externalId: string, url?: string | null, name: string, description: string, brand?: string | null, imageUrl?: string | null, collections: Array<{ name: string }>, attributes: Array<{ name: string, value: string }>, facetValues: Array<{ facet: string, name: string }>, variants: Array<{ id: string, sku?: string | null, name: string, price: number, currencyCode: string, inStock?: boolean | null }> } };

export type AppliedFragment = { term: string, brands: Array<string>, excludedBrands: Array<string>, missingBrands: Array<string>, categories: Array<string>, excludedCategories: Array<string>, missingCategories: Array<string>, inStock?: boolean | null, onSale?: boolean | null, availableAt?: string | null, timeZone?: string | null, sort?: SearchSort | null, message?: string | null, modelFailed: boolean, price?: { min?: number | null, max?: number | null, currencyCode: string } | null };

export type AgentSessionMutationVariables = Exact<{ [key: string]: never; }>;


export type AgentSessionMutation = { startSession: { token: string } };

export type AgentProductQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AgentProductQuery = { product?: { id: string, name: string, description: string, brand?: string | null, url?: string | null, imageUrl?: string | null, minimumAge?: number | null, store: { id: string }, merchant: { id: string, name: string }, collections: Array<{ name: string }>, attributes: Array<{ name: string, value: string }>, variants: Array<{ id: string, sku?: string | null, name: string, price: number, compareAtPrice?: number | null, currencyCode: string, inStock?: boolean | null, options: Array<{ name: string, value: string }> }> } | null };

export type AgentAlternativesQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AgentAlternativesQuery = { product?: { offers?: Array<{ product: { id: string, name: string, store: { id: string }, merchant: { name: string } }, variants: Array<{ id: string, name: string, price: number, currencyCode: string }> }> | null, related?: Array<{ id: string, name: string, variants: Array<{ price: number, currencyCode: string, inStock?: boolean | null }>, store: { id: string }, merchant: { name: string } }> | null } | null };

export type AgentListingFragment = { id: string, name: string, store: { id: string }, merchant: { name: string } };

export type AgentVariantsQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AgentVariantsQuery = { product?: { variants: Array<{ id: string, name: string }> } | null };

export type AgentStoresQueryVariables = Exact<{ [key: string]: never; }>;


export type AgentStoresQuery = { searchableFields: Array<{ name: string, type: SearchableType, sortable: boolean, units: Array<string> }>, stores: Array<{ id: string, name: string, capabilities: Array<StoreCapability>, status: { state: StoreState } }> };

export type AgentAvailabilityQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  at?: InputMaybe<Scalars['DateTime']['input']>;
  partySize?: InputMaybe<Scalars['Int']['input']>;
}>;


export type AgentAvailabilityQuery = { product?: { minimumAge?: number | null, availability?: { available: boolean, merchantOpen: boolean, inStock: boolean, withinHours: boolean, slotFree: boolean } | null, variants: Array<{ id: string, name: string, inStock?: boolean | null }>, merchant: { id: string, name: string, timeZone?: string | null, openingHours?: string | null, nextAvailable?: string | null } } | null };

export type AgentCartQueryVariables = Exact<{ [key: string]: never; }>;


export type AgentCartQuery = { cart?: { totalQuantity: number, pendingPayments: Array<{ storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ variantId: string, productId: string, storeId: string, merchantId: string, name: string, variantName: string, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, problem?:
        | { minimumAge: number, errorCode: ErrorCode, message: string }
        | { variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
        | { merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
        | { errorCode: ErrorCode, message: string }
        | { merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
       | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> } | null };

export type AgentCartStoresQueryVariables = Exact<{ [key: string]: never; }>;


export type AgentCartStoresQuery = { cart?: { groups: Array<{ storeId: string, totals: Array<{ currencyCode: string }> }> } | null };

export type AgentAddToCartMutationVariables = Exact<{
  variantId: Scalars['ID']['input'];
  quantity: Scalars['Int']['input'];
  when?: InputMaybe<WhenInput>;
  idempotencyKey?: InputMaybe<Scalars['String']['input']>;
}>;


export type AgentAddToCartMutation = { result:
    | { __typename: 'AgeVerificationRequiredError', minimumAge: number, errorCode: ErrorCode, message: string }
    | { __typename: 'Cart', totalQuantity: number, pendingPayments: Array<{ storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ variantId: string, productId: string, storeId: string, merchantId: string, name: string, variantName: string, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, problem?:
          | { minimumAge: number, errorCode: ErrorCode, message: string }
          | { variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
          | { merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
          | { errorCode: ErrorCode, message: string }
          | { merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
         | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> }
    | { __typename: 'IdempotencyKeyReusedError', errorCode: ErrorCode, message: string }
    | { __typename: 'InsufficientStockError', variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string }
    | { __typename: 'MerchantClosedError', merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
    | { __typename: 'NegativeQuantityError', errorCode: ErrorCode, message: string }
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'NotFoundError', errorCode: ErrorCode, message: string }
    | { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string }
    | { __typename: 'PriceChangedError', errorCode: ErrorCode, message: string }
    | { __typename: 'SlotConflictError', merchantId: string, errorCode: ErrorCode, message: string, cartSlot?: { startsAt: string, quantity: number } | null }
    | { __typename: 'SlotUnavailableError', merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
   };

export type AgentUpdateCartMutationVariables = Exact<{
  variantId: Scalars['ID']['input'];
  quantity: Scalars['Int']['input'];
}>;


export type AgentUpdateCartMutation = { result:
    | { __typename: 'AgeVerificationRequiredError', minimumAge: number, errorCode: ErrorCode, message: string }
    | { __typename: 'Cart', totalQuantity: number, pendingPayments: Array<{ storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ variantId: string, productId: string, storeId: string, merchantId: string, name: string, variantName: string, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, problem?:
          | { minimumAge: number, errorCode: ErrorCode, message: string }
          | { variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
          | { merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
          | { errorCode: ErrorCode, message: string }
          | { merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
         | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> }
    | { __typename: 'IdempotencyKeyReusedError', errorCode: ErrorCode, message: string }
    | { __typename: 'InsufficientStockError', variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string }
    | { __typename: 'MerchantClosedError', merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
    | { __typename: 'NegativeQuantityError', errorCode: ErrorCode, message: string }
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'NotFoundError', errorCode: ErrorCode, message: string }
    | { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string }
    | { __typename: 'PriceChangedError', errorCode: ErrorCode, message: string }
    | { __typename: 'SlotConflictError', merchantId: string, errorCode: ErrorCode, message: string, cartSlot?: { startsAt: string, quantity: number } | null }
    | { __typename: 'SlotUnavailableError', merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
   };

export type AgentClearCartMutationVariables = Exact<{ [key: string]: never; }>;


export type AgentClearCartMutation = { result:
    | { __typename: 'AgeVerificationRequiredError', minimumAge: number, errorCode: ErrorCode, message: string }
    | { __typename: 'Cart', totalQuantity: number, pendingPayments: Array<{ storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ variantId: string, productId: string, storeId: string, merchantId: string, name: string, variantName: string, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, problem?:
          | { minimumAge: number, errorCode: ErrorCode, message: string }
          | { variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
          | { merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
          | { errorCode: ErrorCode, message: string }
          | { merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
         | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> }
    | { __typename: 'IdempotencyKeyReusedError', errorCode: ErrorCode, message: string }
    | { __typename: 'InsufficientStockError', variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string }
    | { __typename: 'MerchantClosedError', merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
    | { __typename: 'NegativeQuantityError', errorCode: ErrorCode, message: string }
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'NotFoundError', errorCode: ErrorCode, message: string }
    | { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string }
    | { __typename: 'PriceChangedError', errorCode: ErrorCode, message: string }
    | { __typename: 'SlotConflictError', merchantId: string, errorCode: ErrorCode, message: string, cartSlot?: { startsAt: string, quantity: number } | null }
    | { __typename: 'SlotUnavailableError', merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
   };

export type AgentChooseSlotMutationVariables = Exact<{
  merchantId: Scalars['ID']['input'];
  at?: InputMaybe<Scalars['DateTime']['input']>;
  partySize?: InputMaybe<Scalars['Int']['input']>;
}>;


export type AgentChooseSlotMutation = { result:
    | { __typename: 'AgeVerificationRequiredError', minimumAge: number, errorCode: ErrorCode, message: string }
    | { __typename: 'Cart', totalQuantity: number, pendingPayments: Array<{ storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ variantId: string, productId: string, storeId: string, merchantId: string, name: string, variantName: string, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, problem?:
          | { minimumAge: number, errorCode: ErrorCode, message: string }
          | { variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
          | { merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
          | { errorCode: ErrorCode, message: string }
          | { merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
         | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> }
    | { __typename: 'IdempotencyKeyReusedError', errorCode: ErrorCode, message: string }
    | { __typename: 'InsufficientStockError', variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string }
    | { __typename: 'MerchantClosedError', merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
    | { __typename: 'NegativeQuantityError', errorCode: ErrorCode, message: string }
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'NotFoundError', errorCode: ErrorCode, message: string }
    | { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string }
    | { __typename: 'PriceChangedError', errorCode: ErrorCode, message: string }
    | { __typename: 'SlotConflictError', merchantId: string, errorCode: ErrorCode, message: string, cartSlot?: { startsAt: string, quantity: number } | null }
    | { __typename: 'SlotUnavailableError', merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
   };

export type AgentViewerQueryVariables = Exact<{ [key: string]: never; }>;


export type AgentViewerQuery = { viewer?: { verifiedAge?: number | null } | null };

export type AgentProveAgeMutationVariables = Exact<{
  minimumAge: Scalars['Int']['input'];
}>;


export type AgentProveAgeMutation = { result:
    | { __typename: 'AgeVerification', id: string, status: AgeVerificationStatus, minimumAge: number, url: string, deepLink: string, expiresAt: string }
    | { __typename: 'InvalidInputError', errorCode: ErrorCode, message: string }
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'TooManyAttemptsError', errorCode: ErrorCode, message: string, retryAfterSeconds: number }
    | { __typename: 'VerifierNotConfiguredError', errorCode: ErrorCode, message: string }
    | { __typename: 'VerifierUnavailableError', errorCode: ErrorCode, message: string }
   };

export type AgentAgeProofQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AgentAgeProofQuery = { ageVerification?: { status: AgeVerificationStatus, minimumAge: number } | null };

export type AgentQuoteMutationVariables = Exact<{
  input?: InputMaybe<CheckoutInput>;
}>;


export type AgentQuoteMutation = { result:
    | { __typename: 'CartQuote', results: Array<{ storeId: string, cartRevision: string, outcome:
          | { __typename: 'AgeVerificationRequiredError', minimumAge: number, errorCode: ErrorCode, message: string }
          | { __typename: 'CouponError', couponCode: string, errorCode: ErrorCode, message: string }
          | { __typename: 'InsufficientStockError', variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
          | { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string }
          | { __typename: 'MerchantClosedError', merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
          | { __typename: 'NotFoundError', errorCode: ErrorCode, message: string }
          | { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string }
          | { __typename: 'OrderRefusedError', errorCode: ErrorCode, message: string }
          | { __typename: 'Quote', checkoutKind: CheckoutKind, total: number, subTotal: number, shipping: number, currencyCode: string, shippingMethodId?: string | null, unavailableShippingMethodId?: string | null, discounts: Array<{ description: string, amount: number }>, shippingMethods: Array<{ id: string, name: string, price: number }>, paymentMethods: Array<{ code: string, name: string, action?: PaymentAction | null }> }
          | { __typename: 'SlotUnavailableError', merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
          | { __typename: 'StoreUnavailableError', errorCode: ErrorCode, message: string }
         }> }
    | { __typename: 'EmptyCartError', errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string }
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string }
   };

export type AgentCheckoutMutationVariables = Exact<{
  idempotencyKey: Scalars['String']['input'];
  input?: InputMaybe<CheckoutInput>;
  cartRevision?: InputMaybe<Scalars['String']['input']>;
}>;


export type AgentCheckoutMutation = { result:
    | { __typename: 'CartChangedError', errorCode: ErrorCode, message: string }
    | { __typename: 'Checkout', results: Array<{ merchantId?: string | null, outcome:
          | { __typename: 'AgeVerificationRequiredError', minimumAge: number, errorCode: ErrorCode, message: string }
          | { __typename: 'CartChangedError', errorCode: ErrorCode, message: string }
          | { __typename: 'CheckoutInProgressError', retryAfterSeconds: number, errorCode: ErrorCode, message: string, pendingPayment?: { storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string } | null, unansweredPayment?: { orderCode?: string | null } | null }
          | { __typename: 'CheckoutPendingError', retryAfterSeconds: number, errorCode: ErrorCode, message: string, unansweredPayment?: { orderCode?: string | null } | null }
          | { __typename: 'CouponError', couponCode: string, errorCode: ErrorCode, message: string }
          | { __typename: 'HandOff', checkoutUrl: string, slotNotice?: string | null, linkedLines: Array<{ name: string, quantity: number, url?: string | null }> }
          | { __typename: 'InsufficientStockError', variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
          | { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string }
          | { __typename: 'MerchantClosedError', merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
          | { __typename: 'NotFoundError', errorCode: ErrorCode, message: string }
          | { __typename: 'Order', paymentMethod?: string | null, acceptBy?: string | null, cancellableUntil?: string | null, refunded: number, id: string, code: string, storeId: string, state: OrderState, placedAt: string, total: number, currencyCode: string, cancellation?: { cause: CancellationCause, reason?: string | null } | null, lines: Array<{ name: string, quantity: number, total: number }>, fulfillments: Array<{ state: FulfillmentState, method?: string | null, trackingCode?: string | null, trackingUrl?: string | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> }
          | { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string }
          | { __typename: 'OrderRefusedError', errorCode: ErrorCode, message: string }
          | { __typename: 'PaymentDeclinedError', errorCode: ErrorCode, message: string }
          | { __typename: 'PendingPayment', storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string }
          | { __typename: 'PriceChangedError', total: number, currencyCode: string, errorCode: ErrorCode, message: string }
          | { __typename: 'ProductLinks', links: Array<{ name: string, quantity: number, url?: string | null }> }
          | { __typename: 'SlotUnavailableError', merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
          | { __typename: 'StoreUnavailableError', errorCode: ErrorCode, message: string }
         }> }
    | { __typename: 'EmptyCartError', errorCode: ErrorCode, message: string }
    | { __typename: 'IdempotencyKeyReusedError', errorCode: ErrorCode, message: string }
    | { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string }
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string }
   };

export type AgentPendingPaymentFragment = { storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string };

export type AgentAbandonPaymentMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
}>;


export type AgentAbandonPaymentMutation = { result:
    | { __typename: 'Cart' }
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'NotFoundError', errorCode: ErrorCode, message: string }
    | { __typename: 'Order', paymentMethod?: string | null, acceptBy?: string | null, cancellableUntil?: string | null, refunded: number, id: string, code: string, storeId: string, state: OrderState, placedAt: string, total: number, currencyCode: string, cancellation?: { cause: CancellationCause, reason?: string | null } | null, lines: Array<{ name: string, quantity: number, total: number }>, fulfillments: Array<{ state: FulfillmentState, method?: string | null, trackingCode?: string | null, trackingUrl?: string | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> }
    | { __typename: 'StoreUnavailableError', errorCode: ErrorCode, message: string }
   };

export type AgentOrderQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AgentOrderQuery = { order?: { paymentMethod?: string | null, acceptBy?: string | null, cancellableUntil?: string | null, refunded: number, id: string, code: string, storeId: string, state: OrderState, placedAt: string, total: number, currencyCode: string, cancellation?: { cause: CancellationCause, reason?: string | null } | null, lines: Array<{ name: string, quantity: number, total: number }>, fulfillments: Array<{ state: FulfillmentState, method?: string | null, trackingCode?: string | null, trackingUrl?: string | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> } | null };

export type AgentCancelOrderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AgentCancelOrderMutation = { result:
    | { __typename: 'NoSessionError', errorCode: ErrorCode, message: string }
    | { __typename: 'NotFoundError', errorCode: ErrorCode, message: string }
    | { __typename: 'Order', paymentMethod?: string | null, acceptBy?: string | null, cancellableUntil?: string | null, refunded: number, id: string, code: string, storeId: string, state: OrderState, placedAt: string, total: number, currencyCode: string, cancellation?: { cause: CancellationCause, reason?: string | null } | null, lines: Array<{ name: string, quantity: number, total: number }>, fulfillments: Array<{ state: FulfillmentState, method?: string | null, trackingCode?: string | null, trackingUrl?: string | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> }
    | { __typename: 'OrderStateError', errorCode: ErrorCode, message: string }
    | { __typename: 'StoreUnavailableError', errorCode: ErrorCode, message: string }
   };

export type AgentOrdersQueryVariables = Exact<{
  first: Scalars['Int']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type AgentOrdersQuery = { orders: { nextCursor?: string | null, nodes: Array<{ id: string, code: string, storeId: string, state: OrderState, placedAt: string, total: number, currencyCode: string }> } };

type AgentCartResult_AgeVerificationRequiredError_Fragment = { __typename: 'AgeVerificationRequiredError', minimumAge: number, errorCode: ErrorCode, message: string };

type AgentCartResult_Cart_Fragment = { __typename: 'Cart', totalQuantity: number, pendingPayments: Array<{ storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ variantId: string, productId: string, storeId: string, merchantId: string, name: string, variantName: string, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, problem?:
      | { minimumAge: number, errorCode: ErrorCode, message: string }
      | { variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
      | { merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
      | { errorCode: ErrorCode, message: string }
      | { merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
     | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> };

type AgentCartResult_IdempotencyKeyReusedError_Fragment = { __typename: 'IdempotencyKeyReusedError', errorCode: ErrorCode, message: string };

type AgentCartResult_InsufficientStockError_Fragment = { __typename: 'InsufficientStockError', variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string };

type AgentCartResult_InvalidInputError_Fragment = { __typename: 'InvalidInputError', field: string, errorCode: ErrorCode, message: string };

type AgentCartResult_MerchantClosedError_Fragment = { __typename: 'MerchantClosedError', merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string };

type AgentCartResult_NegativeQuantityError_Fragment = { __typename: 'NegativeQuantityError', errorCode: ErrorCode, message: string };

type AgentCartResult_NoSessionError_Fragment = { __typename: 'NoSessionError', errorCode: ErrorCode, message: string };

type AgentCartResult_NotFoundError_Fragment = { __typename: 'NotFoundError', errorCode: ErrorCode, message: string };

type AgentCartResult_OrderLimitError_Fragment = { __typename: 'OrderLimitError', maxItems: number, errorCode: ErrorCode, message: string };

type AgentCartResult_PriceChangedError_Fragment = { __typename: 'PriceChangedError', errorCode: ErrorCode, message: string };

type AgentCartResult_SlotConflictError_Fragment = { __typename: 'SlotConflictError', merchantId: string, errorCode: ErrorCode, message: string, cartSlot?: { startsAt: string, quantity: number } | null };

type AgentCartResult_SlotUnavailableError_Fragment = { __typename: 'SlotUnavailableError', merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string };

export type AgentCartResultFragment =
  | AgentCartResult_AgeVerificationRequiredError_Fragment
  | AgentCartResult_Cart_Fragment
  | AgentCartResult_IdempotencyKeyReusedError_Fragment
  | AgentCartResult_InsufficientStockError_Fragment
  | AgentCartResult_InvalidInputError_Fragment
  | AgentCartResult_MerchantClosedError_Fragment
  | AgentCartResult_NegativeQuantityError_Fragment
  | AgentCartResult_NoSessionError_Fragment
  | AgentCartResult_NotFoundError_Fragment
  | AgentCartResult_OrderLimitError_Fragment
  | AgentCartResult_PriceChangedError_Fragment
  | AgentCartResult_SlotConflictError_Fragment
  | AgentCartResult_SlotUnavailableError_Fragment
;

export type AgentCartContentsFragment = { totalQuantity: number, pendingPayments: Array<{ storeId: string, action: PaymentAction, url?: string | null, clientSecret?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ variantId: string, productId: string, storeId: string, merchantId: string, name: string, variantName: string, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, problem?:
      | { minimumAge: number, errorCode: ErrorCode, message: string }
      | { variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string }
      | { merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string }
      | { errorCode: ErrorCode, message: string }
      | { merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string }
     | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> };

export type AgentOrderSummaryFragment = { id: string, code: string, storeId: string, state: OrderState, placedAt: string, total: number, currencyCode: string };

export type AgentOrderDetailsFragment = { paymentMethod?: string | null, acceptBy?: string | null, cancellableUntil?: string | null, refunded: number, id: string, code: string, storeId: string, state: OrderState, placedAt: string, total: number, currencyCode: string, cancellation?: { cause: CancellationCause, reason?: string | null } | null, lines: Array<{ name: string, quantity: number, total: number }>, fulfillments: Array<{ state: FulfillmentState, method?: string | null, trackingCode?: string | null, trackingUrl?: string | null }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }> };

type AgentRefusal_AgeVerificationRequiredError_Fragment = { minimumAge: number, errorCode: ErrorCode, message: string };

type AgentRefusal_AvailabilityUnknownError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_CartChangedError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_ChainUnavailableError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_CheckoutInProgressError_Fragment = { retryAfterSeconds: number, errorCode: ErrorCode, message: string, unansweredPayment?: { orderCode?: string | null } | null };

type AgentRefusal_CheckoutPendingError_Fragment = { retryAfterSeconds: number, errorCode: ErrorCode, message: string, unansweredPayment?: { orderCode?: string | null } | null };

type AgentRefusal_CouponError_Fragment = { couponCode: string, errorCode: ErrorCode, message: string };

type AgentRefusal_CursorExpiredError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_EmptyCartError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_HoldEndedError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_HoldLimitError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_HoldNotFoundError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_IdempotencyKeyReusedError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_InsufficientStockError_Fragment = { variantId: string, quantityAvailable: number, errorCode: ErrorCode, message: string };

type AgentRefusal_InvalidCursorError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_InvalidInputError_Fragment = { field: string, errorCode: ErrorCode, message: string };

type AgentRefusal_InvalidNonceError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_InvalidSignInMessageError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_InvalidSignatureError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_MerchantClosedError_Fragment = { merchantId: string, nextOpening?: string | null, errorCode: ErrorCode, message: string };

type AgentRefusal_NegativeQuantityError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_NoSessionError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_NotFoundError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_OrderLimitError_Fragment = { maxItems: number, errorCode: ErrorCode, message: string };

type AgentRefusal_OrderRefusedError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_OrderStateError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_PageSizeError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_PaymentDeclinedError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_PriceChangedError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_SearchSessionExpiredError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_SearchSessionLimitError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_SlotClosedError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_SlotConflictError_Fragment = { merchantId: string, errorCode: ErrorCode, message: string, cartSlot?: { startsAt: string, quantity: number } | null };

type AgentRefusal_SlotFullError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_SlotUnavailableError_Fragment = { merchantId: string, nextAvailable?: string | null, errorCode: ErrorCode, message: string };

type AgentRefusal_StoreUnavailableError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_TooManyAttemptsError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_VerifierNotConfiguredError_Fragment = { errorCode: ErrorCode, message: string };

type AgentRefusal_VerifierUnavailableError_Fragment = { errorCode: ErrorCode, message: string };

export type AgentRefusalFragment =
  | AgentRefusal_AgeVerificationRequiredError_Fragment
  | AgentRefusal_AvailabilityUnknownError_Fragment
  | AgentRefusal_CartChangedError_Fragment
  | AgentRefusal_ChainUnavailableError_Fragment
  | AgentRefusal_CheckoutInProgressError_Fragment
  | AgentRefusal_CheckoutPendingError_Fragment
  | AgentRefusal_CouponError_Fragment
  | AgentRefusal_CursorExpiredError_Fragment
  | AgentRefusal_EmptyCartError_Fragment
  | AgentRefusal_HoldEndedError_Fragment
  | AgentRefusal_HoldLimitError_Fragment
  | AgentRefusal_HoldNotFoundError_Fragment
  | AgentRefusal_IdempotencyKeyReusedError_Fragment
  | AgentRefusal_InsufficientStockError_Fragment
  | AgentRefusal_InvalidCursorError_Fragment
  | AgentRefusal_InvalidInputError_Fragment
  | AgentRefusal_InvalidNonceError_Fragment
  | AgentRefusal_InvalidSignInMessageError_Fragment
  | AgentRefusal_InvalidSignatureError_Fragment
  | AgentRefusal_MerchantClosedError_Fragment
  | AgentRefusal_NegativeQuantityError_Fragment
  | AgentRefusal_NoSessionError_Fragment
  | AgentRefusal_NotFoundError_Fragment
  | AgentRefusal_OrderLimitError_Fragment
  | AgentRefusal_OrderRefusedError_Fragment
  | AgentRefusal_OrderStateError_Fragment
  | AgentRefusal_PageSizeError_Fragment
  | AgentRefusal_PaymentDeclinedError_Fragment
  | AgentRefusal_PriceChangedError_Fragment
  | AgentRefusal_SearchSessionExpiredError_Fragment
  | AgentRefusal_SearchSessionLimitError_Fragment
  | AgentRefusal_SlotClosedError_Fragment
  | AgentRefusal_SlotConflictError_Fragment
  | AgentRefusal_SlotFullError_Fragment
  | AgentRefusal_SlotUnavailableError_Fragment
  | AgentRefusal_StoreUnavailableError_Fragment
  | AgentRefusal_TooManyAttemptsError_Fragment
  | AgentRefusal_VerifierNotConfiguredError_Fragment
  | AgentRefusal_VerifierUnavailableError_Fragment
;

export const SearchRefusalFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"SearchRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CursorExpiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"resumeCursor"}}]}}]}}]} as unknown as DocumentNode<SearchRefusalFragment, unknown>;
export const FoundProductFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"FoundProduct"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ProductEdge"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"score"}},{"kind":"Field","name":{"kind":"Name","value":"priceRange"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"min"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"node"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"brand"}},{"kind":"Field","name":{"kind":"Name","value":"imageUrl"}},{"kind":"Field","name":{"kind":"Name","value":"collections"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"attributes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"value"}}]}},{"kind":"Field","name":{"kind":"Name","value":"facetValues"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"facet"}},{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"variants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"sku"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"price"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"inStock"}}]}}]}}]}}]} as unknown as DocumentNode<FoundProductFragment, unknown>;
export const AppliedFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Applied"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Interpretation"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"term"}},{"kind":"Field","name":{"kind":"Name","value":"brands"}},{"kind":"Field","name":{"kind":"Name","value":"excludedBrands"}},{"kind":"Field","name":{"kind":"Name","value":"missingBrands"}},{"kind":"Field","name":{"kind":"Name","value":"categories"}},{"kind":"Field","name":{"kind":"Name","value":"excludedCategories"}},{"kind":"Field","name":{"kind":"Name","value":"missingCategories"}},{"kind":"Field","name":{"kind":"Name","value":"price"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"min"}},{"kind":"Field","name":{"kind":"Name","value":"max"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"inStock"}},{"kind":"Field","name":{"kind":"Name","value":"onSale"}},{"kind":"Field","name":{"kind":"Name","value":"availableAt"}},{"kind":"Field","name":{"kind":"Name","value":"timeZone"}},{"kind":"Field","name":{"kind":"Name","value":"sort"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"Field","name":{"kind":"Name","value":"modelFailed"}}]}}]} as unknown as DocumentNode<AppliedFragment, unknown>;
export const AgentListingFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentListing"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Product"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"store"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}},{"kind":"Field","name":{"kind":"Name","value":"merchant"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}}]}}]} as unknown as DocumentNode<AgentListingFragment, unknown>;
export const AgentPendingPaymentFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}}]} as unknown as DocumentNode<AgentPendingPaymentFragment, unknown>;
export const AgentRefusalFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}}]} as unknown as DocumentNode<AgentRefusalFragment, unknown>;
export const AgentCartContentsFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartContents"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Cart"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pendingPayments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}}]}},{"kind":"Field","name":{"kind":"Name","value":"totalQuantity"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"amount"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"variantName"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"unitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"previousUnitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"problem"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}}]} as unknown as DocumentNode<AgentCartContentsFragment, unknown>;
export const AgentCartResultFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartResult"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CartResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartContents"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartContents"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Cart"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pendingPayments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}}]}},{"kind":"Field","name":{"kind":"Name","value":"totalQuantity"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"amount"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"variantName"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"unitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"previousUnitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"problem"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}}]} as unknown as DocumentNode<AgentCartResultFragment, unknown>;
export const AgentOrderSummaryFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"placedAt"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}}]} as unknown as DocumentNode<AgentOrderSummaryFragment, unknown>;
export const AgentOrderDetailsFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderDetails"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderSummary"}},{"kind":"Field","name":{"kind":"Name","value":"paymentMethod"}},{"kind":"Field","name":{"kind":"Name","value":"acceptBy"}},{"kind":"Field","name":{"kind":"Name","value":"cancellableUntil"}},{"kind":"Field","name":{"kind":"Name","value":"cancellation"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cause"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}},{"kind":"Field","name":{"kind":"Name","value":"refunded"}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"total"}}]}},{"kind":"Field","name":{"kind":"Name","value":"fulfillments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"method"}},{"kind":"Field","name":{"kind":"Name","value":"trackingCode"}},{"kind":"Field","name":{"kind":"Name","value":"trackingUrl"}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"placedAt"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}}]} as unknown as DocumentNode<AgentOrderDetailsFragment, unknown>;
export const FindProductsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"FindProducts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"SearchInput"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"search"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ProductConnection"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"edges"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"FoundProduct"}}]}},{"kind":"Field","name":{"kind":"Name","value":"pageInfo"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"hasNextPage"}},{"kind":"Field","name":{"kind":"Name","value":"endCursor"}}]}},{"kind":"Field","name":{"kind":"Name","value":"ranking"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"used"}},{"kind":"Field","name":{"kind":"Name","value":"fallback"}}]}},{"kind":"Field","name":{"kind":"Name","value":"corrections"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"word"}},{"kind":"Field","name":{"kind":"Name","value":"replacement"}}]}},{"kind":"Field","name":{"kind":"Name","value":"droppedWords"}},{"kind":"Field","name":{"kind":"Name","value":"interpretation"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Applied"}}]}}]}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"SearchRefusal"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"FoundProduct"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ProductEdge"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"score"}},{"kind":"Field","name":{"kind":"Name","value":"priceRange"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"min"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"node"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"externalId"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"brand"}},{"kind":"Field","name":{"kind":"Name","value":"imageUrl"}},{"kind":"Field","name":{"kind":"Name","value":"collections"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"attributes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"value"}}]}},{"kind":"Field","name":{"kind":"Name","value":"facetValues"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"facet"}},{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"variants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"sku"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"price"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"inStock"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Applied"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Interpretation"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"term"}},{"kind":"Field","name":{"kind":"Name","value":"brands"}},{"kind":"Field","name":{"kind":"Name","value":"excludedBrands"}},{"kind":"Field","name":{"kind":"Name","value":"missingBrands"}},{"kind":"Field","name":{"kind":"Name","value":"categories"}},{"kind":"Field","name":{"kind":"Name","value":"excludedCategories"}},{"kind":"Field","name":{"kind":"Name","value":"missingCategories"}},{"kind":"Field","name":{"kind":"Name","value":"price"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"min"}},{"kind":"Field","name":{"kind":"Name","value":"max"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"inStock"}},{"kind":"Field","name":{"kind":"Name","value":"onSale"}},{"kind":"Field","name":{"kind":"Name","value":"availableAt"}},{"kind":"Field","name":{"kind":"Name","value":"timeZone"}},{"kind":"Field","name":{"kind":"Name","value":"sort"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"Field","name":{"kind":"Name","value":"modelFailed"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"SearchRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CursorExpiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"resumeCursor"}}]}}]}}]} as unknown as DocumentNode<FindProductsQuery, FindProductsQueryVariables>;
export const SkipProductsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"SkipProducts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"SearchInput"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"search"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ProductConnection"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pageInfo"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"hasNextPage"}},{"kind":"Field","name":{"kind":"Name","value":"endCursor"}}]}}]}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"SearchRefusal"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"SearchRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CursorExpiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"resumeCursor"}}]}}]}}]} as unknown as DocumentNode<SkipProductsQuery, SkipProductsQueryVariables>;
export const AgentSessionDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentSession"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startSession"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"token"}}]}}]}}]} as unknown as DocumentNode<AgentSessionMutation, AgentSessionMutationVariables>;
export const AgentProductDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentProduct"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"product"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"brand"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"imageUrl"}},{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}},{"kind":"Field","name":{"kind":"Name","value":"store"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}},{"kind":"Field","name":{"kind":"Name","value":"merchant"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"collections"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"attributes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"value"}}]}},{"kind":"Field","name":{"kind":"Name","value":"variants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"sku"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"price"}},{"kind":"Field","name":{"kind":"Name","value":"compareAtPrice"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"inStock"}},{"kind":"Field","name":{"kind":"Name","value":"options"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"value"}}]}}]}}]}}]}}]} as unknown as DocumentNode<AgentProductQuery, AgentProductQueryVariables>;
export const AgentAlternativesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentAlternatives"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"product"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"offers"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"product"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentListing"}}]}},{"kind":"Field","name":{"kind":"Name","value":"variants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"price"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"related"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentListing"}},{"kind":"Field","name":{"kind":"Name","value":"variants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"price"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"inStock"}}]}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentListing"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Product"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"store"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}},{"kind":"Field","name":{"kind":"Name","value":"merchant"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}}]}}]} as unknown as DocumentNode<AgentAlternativesQuery, AgentAlternativesQueryVariables>;
export const AgentVariantsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentVariants"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"product"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}}]}}]}}]}}]} as unknown as DocumentNode<AgentVariantsQuery, AgentVariantsQueryVariables>;
export const AgentStoresDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentStores"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"searchableFields"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"type"}},{"kind":"Field","name":{"kind":"Name","value":"sortable"}},{"kind":"Field","name":{"kind":"Name","value":"units"}}]}},{"kind":"Field","name":{"kind":"Name","value":"stores"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"capabilities"}},{"kind":"Field","name":{"kind":"Name","value":"status"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"state"}}]}}]}}]}}]} as unknown as DocumentNode<AgentStoresQuery, AgentStoresQueryVariables>;
export const AgentAvailabilityDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentAvailability"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"at"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"partySize"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"product"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}},{"kind":"Field","name":{"kind":"Name","value":"availability"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"at"},"value":{"kind":"Variable","name":{"kind":"Name","value":"at"}}},{"kind":"Argument","name":{"kind":"Name","value":"quantity"},"value":{"kind":"Variable","name":{"kind":"Name","value":"partySize"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"available"}},{"kind":"Field","name":{"kind":"Name","value":"merchantOpen"}},{"kind":"Field","name":{"kind":"Name","value":"inStock"}},{"kind":"Field","name":{"kind":"Name","value":"withinHours"}},{"kind":"Field","name":{"kind":"Name","value":"slotFree"}}]}},{"kind":"Field","name":{"kind":"Name","value":"variants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"inStock"}}]}},{"kind":"Field","name":{"kind":"Name","value":"merchant"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"timeZone"}},{"kind":"Field","name":{"kind":"Name","value":"openingHours"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"at"}}},{"kind":"Argument","name":{"kind":"Name","value":"quantity"},"value":{"kind":"Variable","name":{"kind":"Name","value":"partySize"}}}]}]}}]}}]}}]} as unknown as DocumentNode<AgentAvailabilityQuery, AgentAvailabilityQueryVariables>;
export const AgentCartDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentCart"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cart"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartContents"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartContents"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Cart"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pendingPayments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}}]}},{"kind":"Field","name":{"kind":"Name","value":"totalQuantity"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"amount"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"variantName"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"unitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"previousUnitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"problem"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}}]} as unknown as DocumentNode<AgentCartQuery, AgentCartQueryVariables>;
export const AgentCartStoresDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentCartStores"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cart"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"groups"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}}]}}]}}]}}]} as unknown as DocumentNode<AgentCartStoresQuery, AgentCartStoresQueryVariables>;
export const AgentAddToCartDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentAddToCart"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"variantId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"quantity"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"when"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"WhenInput"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"idempotencyKey"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"addToCart"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"variantId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"variantId"}}},{"kind":"Argument","name":{"kind":"Name","value":"quantity"},"value":{"kind":"Variable","name":{"kind":"Name","value":"quantity"}}},{"kind":"Argument","name":{"kind":"Name","value":"when"},"value":{"kind":"Variable","name":{"kind":"Name","value":"when"}}},{"kind":"Argument","name":{"kind":"Name","value":"idempotencyKey"},"value":{"kind":"Variable","name":{"kind":"Name","value":"idempotencyKey"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartResult"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartContents"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Cart"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pendingPayments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}}]}},{"kind":"Field","name":{"kind":"Name","value":"totalQuantity"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"amount"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"variantName"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"unitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"previousUnitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"problem"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartResult"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CartResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartContents"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]} as unknown as DocumentNode<AgentAddToCartMutation, AgentAddToCartMutationVariables>;
export const AgentUpdateCartDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentUpdateCart"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"variantId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"quantity"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"updateCartLine"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"lineId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"variantId"}}},{"kind":"Argument","name":{"kind":"Name","value":"quantity"},"value":{"kind":"Variable","name":{"kind":"Name","value":"quantity"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartResult"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartContents"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Cart"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pendingPayments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}}]}},{"kind":"Field","name":{"kind":"Name","value":"totalQuantity"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"amount"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"variantName"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"unitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"previousUnitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"problem"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartResult"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CartResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartContents"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]} as unknown as DocumentNode<AgentUpdateCartMutation, AgentUpdateCartMutationVariables>;
export const AgentClearCartDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentClearCart"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"clearCart"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartResult"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartContents"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Cart"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pendingPayments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}}]}},{"kind":"Field","name":{"kind":"Name","value":"totalQuantity"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"amount"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"variantName"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"unitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"previousUnitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"problem"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartResult"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CartResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartContents"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]} as unknown as DocumentNode<AgentClearCartMutation, AgentClearCartMutationVariables>;
export const AgentChooseSlotDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentChooseSlot"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"merchantId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"at"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"partySize"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"setCartSlot"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"merchantId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"merchantId"}}},{"kind":"Argument","name":{"kind":"Name","value":"at"},"value":{"kind":"Variable","name":{"kind":"Name","value":"at"}}},{"kind":"Argument","name":{"kind":"Name","value":"quantity"},"value":{"kind":"Variable","name":{"kind":"Name","value":"partySize"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartResult"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartContents"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Cart"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pendingPayments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}}]}},{"kind":"Field","name":{"kind":"Name","value":"totalQuantity"}},{"kind":"Field","name":{"kind":"Name","value":"totals"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"amount"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"variantName"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"unitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"previousUnitPrice"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"problem"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentCartResult"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CartResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentCartContents"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]} as unknown as DocumentNode<AgentChooseSlotMutation, AgentChooseSlotMutationVariables>;
export const AgentViewerDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentViewer"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"viewer"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"verifiedAge"}}]}}]}}]} as unknown as DocumentNode<AgentViewerQuery, AgentViewerQueryVariables>;
export const AgentProveAgeDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentProveAge"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"minimumAge"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"initAgeVerification"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"minimumAge"},"value":{"kind":"Variable","name":{"kind":"Name","value":"minimumAge"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerification"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"deepLink"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"TooManyAttemptsError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}}]}}]}}]}}]} as unknown as DocumentNode<AgentProveAgeMutation, AgentProveAgeMutationVariables>;
export const AgentAgeProofDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentAgeProof"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"ageVerification"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}}]}}]} as unknown as DocumentNode<AgentAgeProofQuery, AgentAgeProofQueryVariables>;
export const AgentQuoteDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentQuote"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInput"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"quoteCart"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CartQuote"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"results"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"cartRevision"}},{"kind":"Field","name":{"kind":"Name","value":"outcome"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Quote"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"checkoutKind"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"subTotal"}},{"kind":"Field","name":{"kind":"Name","value":"shipping"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"discounts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"description"}},{"kind":"Field","name":{"kind":"Name","value":"amount"}}]}},{"kind":"Field","name":{"kind":"Name","value":"shippingMethodId"}},{"kind":"Field","name":{"kind":"Name","value":"unavailableShippingMethodId"}},{"kind":"Field","name":{"kind":"Name","value":"shippingMethods"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"price"}}]}},{"kind":"Field","name":{"kind":"Name","value":"paymentMethods"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"action"}}]}}]}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}}]}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}}]} as unknown as DocumentNode<AgentQuoteMutation, AgentQuoteMutationVariables>;
export const AgentCheckoutDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentCheckout"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"idempotencyKey"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInput"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"cartRevision"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"checkout"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"idempotencyKey"},"value":{"kind":"Variable","name":{"kind":"Name","value":"idempotencyKey"}}},{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}},{"kind":"Argument","name":{"kind":"Name","value":"cartRevision"},"value":{"kind":"Variable","name":{"kind":"Name","value":"cartRevision"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Checkout"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"results"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"outcome"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderDetails"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pendingPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentPendingPayment"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"HandOff"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"checkoutUrl"}},{"kind":"Field","name":{"kind":"Name","value":"slotNotice"}},{"kind":"Field","name":{"kind":"Name","value":"linkedLines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"url"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ProductLinks"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"links"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"url"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PriceChangedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}}]}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"placedAt"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderDetails"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderSummary"}},{"kind":"Field","name":{"kind":"Name","value":"paymentMethod"}},{"kind":"Field","name":{"kind":"Name","value":"acceptBy"}},{"kind":"Field","name":{"kind":"Name","value":"cancellableUntil"}},{"kind":"Field","name":{"kind":"Name","value":"cancellation"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cause"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}},{"kind":"Field","name":{"kind":"Name","value":"refunded"}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"total"}}]}},{"kind":"Field","name":{"kind":"Name","value":"fulfillments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"method"}},{"kind":"Field","name":{"kind":"Name","value":"trackingCode"}},{"kind":"Field","name":{"kind":"Name","value":"trackingUrl"}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentPendingPayment"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"PendingPayment"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"action"}},{"kind":"Field","name":{"kind":"Name","value":"url"}},{"kind":"Field","name":{"kind":"Name","value":"clientSecret"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}}]} as unknown as DocumentNode<AgentCheckoutMutation, AgentCheckoutMutationVariables>;
export const AgentAbandonPaymentDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentAbandonPayment"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"abandonPayment"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderDetails"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"placedAt"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderDetails"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderSummary"}},{"kind":"Field","name":{"kind":"Name","value":"paymentMethod"}},{"kind":"Field","name":{"kind":"Name","value":"acceptBy"}},{"kind":"Field","name":{"kind":"Name","value":"cancellableUntil"}},{"kind":"Field","name":{"kind":"Name","value":"cancellation"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cause"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}},{"kind":"Field","name":{"kind":"Name","value":"refunded"}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"total"}}]}},{"kind":"Field","name":{"kind":"Name","value":"fulfillments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"method"}},{"kind":"Field","name":{"kind":"Name","value":"trackingCode"}},{"kind":"Field","name":{"kind":"Name","value":"trackingUrl"}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}}]} as unknown as DocumentNode<AgentAbandonPaymentMutation, AgentAbandonPaymentMutationVariables>;
export const AgentOrderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentOrder"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"order"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderDetails"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"placedAt"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderDetails"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderSummary"}},{"kind":"Field","name":{"kind":"Name","value":"paymentMethod"}},{"kind":"Field","name":{"kind":"Name","value":"acceptBy"}},{"kind":"Field","name":{"kind":"Name","value":"cancellableUntil"}},{"kind":"Field","name":{"kind":"Name","value":"cancellation"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cause"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}},{"kind":"Field","name":{"kind":"Name","value":"refunded"}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"total"}}]}},{"kind":"Field","name":{"kind":"Name","value":"fulfillments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"method"}},{"kind":"Field","name":{"kind":"Name","value":"trackingCode"}},{"kind":"Field","name":{"kind":"Name","value":"trackingUrl"}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}}]} as unknown as DocumentNode<AgentOrderQuery, AgentOrderQueryVariables>;
export const AgentCancelOrderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"AgentCancelOrder"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"result"},"name":{"kind":"Name","value":"cancelOrder"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderDetails"}},{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentRefusal"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"placedAt"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderDetails"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderSummary"}},{"kind":"Field","name":{"kind":"Name","value":"paymentMethod"}},{"kind":"Field","name":{"kind":"Name","value":"acceptBy"}},{"kind":"Field","name":{"kind":"Name","value":"cancellableUntil"}},{"kind":"Field","name":{"kind":"Name","value":"cancellation"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"cause"}},{"kind":"Field","name":{"kind":"Name","value":"reason"}}]}},{"kind":"Field","name":{"kind":"Name","value":"refunded"}},{"kind":"Field","name":{"kind":"Name","value":"lines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"total"}}]}},{"kind":"Field","name":{"kind":"Name","value":"fulfillments"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"method"}},{"kind":"Field","name":{"kind":"Name","value":"trackingCode"}},{"kind":"Field","name":{"kind":"Name","value":"trackingUrl"}}]}},{"kind":"Field","name":{"kind":"Name","value":"slots"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentRefusal"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"errorCode"}},{"kind":"Field","name":{"kind":"Name","value":"message"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InvalidInputError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"InsufficientStockError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"quantityAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotUnavailableError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotConflictError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantId"}},{"kind":"Field","name":{"kind":"Name","value":"cartSlot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"startsAt"}},{"kind":"Field","name":{"kind":"Name","value":"quantity"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"AgeVerificationRequiredError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"OrderLimitError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"maxItems"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CouponError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"couponCode"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutPendingError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"CheckoutInProgressError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retryAfterSeconds"}},{"kind":"Field","name":{"kind":"Name","value":"unansweredPayment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orderCode"}}]}}]}}]}}]} as unknown as DocumentNode<AgentCancelOrderMutation, AgentCancelOrderMutationVariables>;
export const AgentOrdersDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgentOrders"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orders"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"AgentOrderSummary"}}]}},{"kind":"Field","name":{"kind":"Name","value":"nextCursor"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"AgentOrderSummary"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"code"}},{"kind":"Field","name":{"kind":"Name","value":"storeId"}},{"kind":"Field","name":{"kind":"Name","value":"state"}},{"kind":"Field","name":{"kind":"Name","value":"placedAt"}},{"kind":"Field","name":{"kind":"Name","value":"total"}},{"kind":"Field","name":{"kind":"Name","value":"currencyCode"}}]}}]} as unknown as DocumentNode<AgentOrdersQuery, AgentOrdersQueryVariables>;