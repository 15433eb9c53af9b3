/* eslint-disable */
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = T | null | undefined;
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

export type InitAgeVerificationMutationVariables = Exact<{
  minimumAge?: InputMaybe<Scalars['Int']['input']>;
}>;


export type InitAgeVerificationMutation = { initAgeVerification:
    | { __typename: 'AgeVerification', id: string, url: string, deepLink: string, qrCode: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NoSessionError', message: string }
    | { __typename: 'TooManyAttemptsError', message: string }
    | { __typename: 'VerifierNotConfiguredError', message: string }
    | { __typename: 'VerifierUnavailableError', message: string }
   };

export type AgeVerificationChangedSubscriptionVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AgeVerificationChangedSubscription = { ageVerificationChanged: { status: AgeVerificationStatus } };

export type CartQueryVariables = Exact<{ [key: string]: never; }>;


export type CartQuery = { cart?: { revision: string, totalQuantity: number, pendingPayments: Array<{ storeId: string, url?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }>, groups: Array<{ storeId: string, revision: string, checkoutKind: CheckoutKind, hosted: boolean, checkoutInProgress: boolean, store?: { name: string } | null, unansweredPayment?: { orderCode?: string | null, amount: number, currencyCode: string } | null, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ id: string, productId: string, merchantId: string, name: string, variantName: string, imageUrl?: string | null, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, merchant?: { name: string, timeZone?: string | null } | null, problem?:
          | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
          | { __typename: 'InsufficientStockError', message: string }
          | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
          | { __typename: 'NotFoundError', message: string }
          | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
         | null }> }> } | null };

export type AddToCartMutationVariables = Exact<{
  variantId: Scalars['ID']['input'];
  price: Scalars['Money']['input'];
  when?: InputMaybe<WhenInput>;
  idempotencyKey?: InputMaybe<Scalars['String']['input']>;
}>;


export type AddToCartMutation = { addToCart:
    | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
    | { __typename: 'Cart', revision: string, totalQuantity: number, pendingPayments: Array<{ storeId: string, url?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }>, groups: Array<{ storeId: string, revision: string, checkoutKind: CheckoutKind, hosted: boolean, checkoutInProgress: boolean, store?: { name: string } | null, unansweredPayment?: { orderCode?: string | null, amount: number, currencyCode: string } | null, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ id: string, productId: string, merchantId: string, name: string, variantName: string, imageUrl?: string | null, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, merchant?: { name: string, timeZone?: string | null } | null, problem?:
            | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
            | { __typename: 'InsufficientStockError', message: string }
            | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
            | { __typename: 'NotFoundError', message: string }
            | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
           | null }> }> }
    | { __typename: 'IdempotencyKeyReusedError', message: string }
    | { __typename: 'InsufficientStockError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
    | { __typename: 'NegativeQuantityError', message: string }
    | { __typename: 'NoSessionError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'OrderLimitError', message: string }
    | { __typename: 'PriceChangedError', currencyCode: string, message: string, newTotal: number }
    | { __typename: 'SlotConflictError', message: string, cartSlot?: { startsAt: string, quantity: number } | null }
    | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
   };

export type UpdateCartLineMutationVariables = Exact<{
  lineId: Scalars['ID']['input'];
  quantity: Scalars['Int']['input'];
}>;


export type UpdateCartLineMutation = { updateCartLine:
    | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
    | { __typename: 'Cart', revision: string, totalQuantity: number, pendingPayments: Array<{ storeId: string, url?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }>, groups: Array<{ storeId: string, revision: string, checkoutKind: CheckoutKind, hosted: boolean, checkoutInProgress: boolean, store?: { name: string } | null, unansweredPayment?: { orderCode?: string | null, amount: number, currencyCode: string } | null, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ id: string, productId: string, merchantId: string, name: string, variantName: string, imageUrl?: string | null, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, merchant?: { name: string, timeZone?: string | null } | null, problem?:
            | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
            | { __typename: 'InsufficientStockError', message: string }
            | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
            | { __typename: 'NotFoundError', message: string }
            | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
           | null }> }> }
    | { __typename: 'IdempotencyKeyReusedError', message: string }
    | { __typename: 'InsufficientStockError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
    | { __typename: 'NegativeQuantityError', message: string }
    | { __typename: 'NoSessionError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'OrderLimitError', message: string }
    | { __typename: 'PriceChangedError', currencyCode: string, message: string, newTotal: number }
    | { __typename: 'SlotConflictError', message: string }
    | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
   };

export type SetCartSlotMutationVariables = Exact<{
  merchantId: Scalars['ID']['input'];
  at?: InputMaybe<Scalars['DateTime']['input']>;
  quantity?: InputMaybe<Scalars['Int']['input']>;
}>;


export type SetCartSlotMutation = { setCartSlot:
    | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
    | { __typename: 'Cart', revision: string, totalQuantity: number, pendingPayments: Array<{ storeId: string, url?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }>, groups: Array<{ storeId: string, revision: string, checkoutKind: CheckoutKind, hosted: boolean, checkoutInProgress: boolean, store?: { name: string } | null, unansweredPayment?: { orderCode?: string | null, amount: number, currencyCode: string } | null, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ id: string, productId: string, merchantId: string, name: string, variantName: string, imageUrl?: string | null, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, merchant?: { name: string, timeZone?: string | null } | null, problem?:
            | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
            | { __typename: 'InsufficientStockError', message: string }
            | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
            | { __typename: 'NotFoundError', message: string }
            | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
           | null }> }> }
    | { __typename: 'IdempotencyKeyReusedError', message: string }
    | { __typename: 'InsufficientStockError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
    | { __typename: 'NegativeQuantityError', message: string }
    | { __typename: 'NoSessionError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'OrderLimitError', message: string }
    | { __typename: 'PriceChangedError', currencyCode: string, message: string, newTotal: number }
    | { __typename: 'SlotConflictError', message: string }
    | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
   };

export type FreeSlotsQueryVariables = Exact<{
  merchantId: Scalars['ID']['input'];
  from?: InputMaybe<Scalars['DateTime']['input']>;
  to?: InputMaybe<Scalars['DateTime']['input']>;
  quantity?: InputMaybe<Scalars['Int']['input']>;
}>;


export type FreeSlotsQuery = { merchant?: { slots?: Array<{ start: string, available: boolean }> | null } | null };

type CartChange_AgeVerificationRequiredError_Fragment = { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string };

type CartChange_Cart_Fragment = { __typename: 'Cart', revision: string, totalQuantity: number, pendingPayments: Array<{ storeId: string, url?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }>, groups: Array<{ storeId: string, revision: string, checkoutKind: CheckoutKind, hosted: boolean, checkoutInProgress: boolean, store?: { name: string } | null, unansweredPayment?: { orderCode?: string | null, amount: number, currencyCode: string } | null, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ id: string, productId: string, merchantId: string, name: string, variantName: string, imageUrl?: string | null, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, merchant?: { name: string, timeZone?: string | null } | null, problem?:
        | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
        | { __typename: 'InsufficientStockError', message: string }
        | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
        | { __typename: 'NotFoundError', message: string }
        | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
       | null }> }> };

type CartChange_IdempotencyKeyReusedError_Fragment = { __typename: 'IdempotencyKeyReusedError', message: string };

type CartChange_InsufficientStockError_Fragment = { __typename: 'InsufficientStockError', message: string };

type CartChange_InvalidInputError_Fragment = { __typename: 'InvalidInputError', message: string };

type CartChange_MerchantClosedError_Fragment = { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string };

type CartChange_NegativeQuantityError_Fragment = { __typename: 'NegativeQuantityError', message: string };

type CartChange_NoSessionError_Fragment = { __typename: 'NoSessionError', message: string };

type CartChange_NotFoundError_Fragment = { __typename: 'NotFoundError', message: string };

type CartChange_OrderLimitError_Fragment = { __typename: 'OrderLimitError', message: string };

type CartChange_PriceChangedError_Fragment = { __typename: 'PriceChangedError', currencyCode: string, message: string, newTotal: number };

type CartChange_SlotConflictError_Fragment = { __typename: 'SlotConflictError', message: string };

type CartChange_SlotUnavailableError_Fragment = { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string };

export type CartChangeFragment =
  | CartChange_AgeVerificationRequiredError_Fragment
  | CartChange_Cart_Fragment
  | CartChange_IdempotencyKeyReusedError_Fragment
  | CartChange_InsufficientStockError_Fragment
  | CartChange_InvalidInputError_Fragment
  | CartChange_MerchantClosedError_Fragment
  | CartChange_NegativeQuantityError_Fragment
  | CartChange_NoSessionError_Fragment
  | CartChange_NotFoundError_Fragment
  | CartChange_OrderLimitError_Fragment
  | CartChange_PriceChangedError_Fragment
  | CartChange_SlotConflictError_Fragment
  | CartChange_SlotUnavailableError_Fragment
;

export type CartContentsFragment = { revision: string, totalQuantity: number, pendingPayments: Array<{ storeId: string, url?: string | null, total: number, currencyCode: string, expiresAt: string }>, totals: Array<{ amount: number, currencyCode: string }>, slots: Array<{ merchantId: string, startsAt: string, quantity: number }>, groups: Array<{ storeId: string, revision: string, checkoutKind: CheckoutKind, hosted: boolean, checkoutInProgress: boolean, store?: { name: string } | null, unansweredPayment?: { orderCode?: string | null, amount: number, currencyCode: string } | null, totals: Array<{ amount: number, currencyCode: string }>, lines: Array<{ id: string, productId: string, merchantId: string, name: string, variantName: string, imageUrl?: string | null, quantity: number, unitPrice: number, previousUnitPrice?: number | null, total: number, currencyCode: string, merchant?: { name: string, timeZone?: string | null } | null, problem?:
        | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
        | { __typename: 'InsufficientStockError', message: string }
        | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
        | { __typename: 'NotFoundError', message: string }
        | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
       | null }> }> };

export type QuoteCartMutationVariables = Exact<{
  input?: InputMaybe<CheckoutInput>;
}>;


export type QuoteCartMutation = { quoteCart:
    | { __typename: 'CartQuote', results: Array<{ storeId: string, cartRevision: string, store?: { name: string } | null, outcome:
          | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
          | { __typename: 'CouponError', couponCode: string, message: string }
          | { __typename: 'InsufficientStockError', message: string }
          | { __typename: 'InvalidInputError', message: string }
          | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
          | { __typename: 'NotFoundError', message: string }
          | { __typename: 'OrderLimitError', message: string }
          | { __typename: 'OrderRefusedError', message: string }
          | { __typename: 'Quote', checkoutKind: CheckoutKind, subTotal: number, shipping: number, total: number, currencyCode: string, shippingMethodId?: string | null, unavailableShippingMethodId?: string | null, lines: Array<{ variantId: string, quantity: number, unitPrice: number, total: number }>, discounts: Array<{ description: string }>, shippingMethods: Array<{ id: string, name: string, price: number }>, paymentMethods: Array<{ code: string, name: string }> }
          | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
          | { __typename: 'StoreUnavailableError', message: string }
         }> }
    | { __typename: 'EmptyCartError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NoSessionError', message: string }
    | { __typename: 'OrderLimitError', message: string }
   };

export type CheckoutFieldErrorsQueryVariables = Exact<{
  input: CheckoutInput;
}>;


export type CheckoutFieldErrorsQuery = { checkoutFieldErrors: Array<{ field: string, message: string }> };

export type CheckoutMutationVariables = Exact<{
  idempotencyKey: Scalars['String']['input'];
  input?: InputMaybe<CheckoutInput>;
  cartRevision?: InputMaybe<Scalars['String']['input']>;
}>;


export type CheckoutMutation = { checkout:
    | { __typename: 'CartChangedError', message: string }
    | { __typename: 'Checkout', id: string, results: Array<{ merchantId?: string | null, storeId: string, merchant?: { name: string, timeZone?: string | null } | null, store?: { name: string } | null, outcome:
          | { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string }
          | { __typename: 'CartChangedError', message: string }
          | { __typename: 'CheckoutInProgressError', message: string, unansweredPayment?: { orderCode?: string | null } | null }
          | { __typename: 'CheckoutPendingError', retryAfterSeconds: number, message: string, unansweredPayment?: { orderCode?: string | null } | null }
          | { __typename: 'CouponError', couponCode: string, message: string }
          | { __typename: 'HandOff', checkoutUrl: string, subTotal: number, currencyCode: string, slotNotice?: string | null, linkedLines: Array<{ name: string, quantity: number, url?: string | null }> }
          | { __typename: 'InsufficientStockError', message: string }
          | { __typename: 'InvalidInputError', message: string }
          | { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string }
          | { __typename: 'NotFoundError', message: string }
          | { __typename: 'Order', id: string, code: string, checkoutId: string, storeId: string, state: OrderState, placedAt: string, acceptBy?: string | null, total: number, refunded: number, currencyCode: string, store?: { name: string } | null, merchant?: { id: string, name: string, timeZone?: string | null } | null, slots: Array<{ startsAt: string, quantity: number, merchant?: { name: string, timeZone?: string | null } | null }>, lines: Array<{ name: string, quantity: number, total: number }> }
          | { __typename: 'OrderLimitError', message: string }
          | { __typename: 'OrderRefusedError', message: string }
          | { __typename: 'PaymentDeclinedError', message: string }
          | { __typename: 'PendingPayment' }
          | { __typename: 'PriceChangedError', currencyCode: string, message: string, newTotal: number }
          | { __typename: 'ProductLinks', links: Array<{ name: string, quantity: number, url?: string | null }> }
          | { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string }
          | { __typename: 'StoreUnavailableError', message: string }
         }> }
    | { __typename: 'EmptyCartError', message: string }
    | { __typename: 'IdempotencyKeyReusedError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NoSessionError', message: string }
    | { __typename: 'OrderLimitError', message: string }
   };

export type AbandonPaymentMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
}>;


export type AbandonPaymentMutation = { abandonPayment:
    | { __typename: 'Cart' }
    | { __typename: 'NoSessionError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'Order' }
    | { __typename: 'StoreUnavailableError', message: string }
   };

export type ProductCardFragment = { id: string, name: string, brand?: string | null, imageUrl?: string | null, minimumAge?: number | null, store: { id: string, name: string }, availability?: { inStock: boolean, merchantOpen: boolean, withinHours: boolean, slotFree: boolean } | null };

export type CardPriceFragment = { min: number, max: number, currencyCode: string };

export type AvailabilityFragment = { inStock: boolean, merchantOpen: boolean, withinHours: boolean, slotFree: boolean };

type Failure_AgeVerificationRequiredError_Fragment = { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string };

type Failure_AvailabilityUnknownError_Fragment = { __typename: 'AvailabilityUnknownError', message: string };

type Failure_CartChangedError_Fragment = { __typename: 'CartChangedError', message: string };

type Failure_ChainUnavailableError_Fragment = { __typename: 'ChainUnavailableError', message: string };

type Failure_CheckoutInProgressError_Fragment = { __typename: 'CheckoutInProgressError', message: string, unansweredPayment?: { orderCode?: string | null } | null };

type Failure_CheckoutPendingError_Fragment = { __typename: 'CheckoutPendingError', retryAfterSeconds: number, message: string, unansweredPayment?: { orderCode?: string | null } | null };

type Failure_CouponError_Fragment = { __typename: 'CouponError', couponCode: string, message: string };

type Failure_CursorExpiredError_Fragment = { __typename: 'CursorExpiredError', message: string };

type Failure_EmptyCartError_Fragment = { __typename: 'EmptyCartError', message: string };

type Failure_HoldEndedError_Fragment = { __typename: 'HoldEndedError', message: string };

type Failure_HoldLimitError_Fragment = { __typename: 'HoldLimitError', message: string };

type Failure_HoldNotFoundError_Fragment = { __typename: 'HoldNotFoundError', message: string };

type Failure_IdempotencyKeyReusedError_Fragment = { __typename: 'IdempotencyKeyReusedError', message: string };

type Failure_InsufficientStockError_Fragment = { __typename: 'InsufficientStockError', message: string };

type Failure_InvalidCursorError_Fragment = { __typename: 'InvalidCursorError', message: string };

type Failure_InvalidInputError_Fragment = { __typename: 'InvalidInputError', message: string };

type Failure_InvalidNonceError_Fragment = { __typename: 'InvalidNonceError', message: string };

type Failure_InvalidSignInMessageError_Fragment = { __typename: 'InvalidSignInMessageError', field: string, message: string };

type Failure_InvalidSignatureError_Fragment = { __typename: 'InvalidSignatureError', message: string };

type Failure_MerchantClosedError_Fragment = { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string };

type Failure_NegativeQuantityError_Fragment = { __typename: 'NegativeQuantityError', message: string };

type Failure_NoSessionError_Fragment = { __typename: 'NoSessionError', message: string };

type Failure_NotFoundError_Fragment = { __typename: 'NotFoundError', message: string };

type Failure_OrderLimitError_Fragment = { __typename: 'OrderLimitError', message: string };

type Failure_OrderRefusedError_Fragment = { __typename: 'OrderRefusedError', message: string };

type Failure_OrderStateError_Fragment = { __typename: 'OrderStateError', message: string };

type Failure_PageSizeError_Fragment = { __typename: 'PageSizeError', message: string };

type Failure_PaymentDeclinedError_Fragment = { __typename: 'PaymentDeclinedError', message: string };

type Failure_PriceChangedError_Fragment = { __typename: 'PriceChangedError', currencyCode: string, message: string, newTotal: number };

type Failure_SearchSessionExpiredError_Fragment = { __typename: 'SearchSessionExpiredError', message: string };

type Failure_SearchSessionLimitError_Fragment = { __typename: 'SearchSessionLimitError', message: string };

type Failure_SlotClosedError_Fragment = { __typename: 'SlotClosedError', message: string };

type Failure_SlotConflictError_Fragment = { __typename: 'SlotConflictError', message: string };

type Failure_SlotFullError_Fragment = { __typename: 'SlotFullError', message: string };

type Failure_SlotUnavailableError_Fragment = { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string };

type Failure_StoreUnavailableError_Fragment = { __typename: 'StoreUnavailableError', message: string };

type Failure_TooManyAttemptsError_Fragment = { __typename: 'TooManyAttemptsError', message: string };

type Failure_VerifierNotConfiguredError_Fragment = { __typename: 'VerifierNotConfiguredError', message: string };

type Failure_VerifierUnavailableError_Fragment = { __typename: 'VerifierUnavailableError', message: string };

export type FailureFragment =
  | Failure_AgeVerificationRequiredError_Fragment
  | Failure_AvailabilityUnknownError_Fragment
  | Failure_CartChangedError_Fragment
  | Failure_ChainUnavailableError_Fragment
  | Failure_CheckoutInProgressError_Fragment
  | Failure_CheckoutPendingError_Fragment
  | Failure_CouponError_Fragment
  | Failure_CursorExpiredError_Fragment
  | Failure_EmptyCartError_Fragment
  | Failure_HoldEndedError_Fragment
  | Failure_HoldLimitError_Fragment
  | Failure_HoldNotFoundError_Fragment
  | Failure_IdempotencyKeyReusedError_Fragment
  | Failure_InsufficientStockError_Fragment
  | Failure_InvalidCursorError_Fragment
  | Failure_InvalidInputError_Fragment
  | Failure_InvalidNonceError_Fragment
  | Failure_InvalidSignInMessageError_Fragment
  | Failure_InvalidSignatureError_Fragment
  | Failure_MerchantClosedError_Fragment
  | Failure_NegativeQuantityError_Fragment
  | Failure_NoSessionError_Fragment
  | Failure_NotFoundError_Fragment
  | Failure_OrderLimitError_Fragment
  | Failure_OrderRefusedError_Fragment
  | Failure_OrderStateError_Fragment
  | Failure_PageSizeError_Fragment
  | Failure_PaymentDeclinedError_Fragment
  | Failure_PriceChangedError_Fragment
  | Failure_SearchSessionExpiredError_Fragment
  | Failure_SearchSessionLimitError_Fragment
  | Failure_SlotClosedError_Fragment
  | Failure_SlotConflictError_Fragment
  | Failure_SlotFullError_Fragment
  | Failure_SlotUnavailableError_Fragment
  | Failure_StoreUnavailableError_Fragment
  | Failure_TooManyAttemptsError_Fragment
  | Failure_VerifierNotConfiguredError_Fragment
  | Failure_VerifierUnavailableError_Fragment
;

export type SearchMerchantsQueryVariables = Exact<{
  input?: InputMaybe<MerchantSearchInput>;
  after?: InputMaybe<Scalars['String']['input']>;
  at?: InputMaybe<Scalars['DateTime']['input']>;
  atLocal?: InputMaybe<LocalTimeInput>;
  party?: InputMaybe<Scalars['Int']['input']>;
}>;


export type SearchMerchantsQuery = { searchMerchants:
    | { __typename: 'AvailabilityUnknownError', message: string }
    | { __typename: 'CursorExpiredError', resumeCursor: string, message: string }
    | { __typename: 'InvalidCursorError', message: string }
    | { __typename: 'InvalidInputError', field: string, message: string }
    | { __typename: 'MerchantConnection', edges: Array<{ distanceMeters?: number | null, node: { id: string, name: string, address?: string | null, imageUrl?: string | null, timeZone?: string | null, facetValues: Array<{ name: string }>, slots?: Array<{ start: string, available: boolean }> | null } }>, corrections: Array<{ word: string, replacement: string }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } }
    | { __typename: 'PageSizeError', message: string }
   };

export type MerchantNameQueryVariables = Exact<{
  merchantId: Scalars['ID']['input'];
}>;


export type MerchantNameQuery = { merchant?: { name: string, timeZone?: string | null } | null };

export type MerchantCardFragment = { distanceMeters?: number | null, node: { id: string, name: string, address?: string | null, imageUrl?: string | null, timeZone?: string | null, facetValues: Array<{ name: string }>, slots?: Array<{ start: string, available: boolean }> | null } };

export type OrdersQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type OrdersQuery = { orders: { nextCursor?: string | null, nodes: Array<{ id: string, code: string, checkoutId: string, storeId: string, state: OrderState, placedAt: string, acceptBy?: string | null, total: number, refunded: number, currencyCode: string, store?: { name: string } | null, merchant?: { id: string, name: string, timeZone?: string | null } | null, slots: Array<{ startsAt: string, quantity: number, merchant?: { name: string, timeZone?: string | null } | null }>, lines: Array<{ name: string, quantity: number, total: number }> }> } };

export type OrderQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type OrderQuery = { order?: { paymentMethod?: string | null, cancellableUntil?: string | null, id: string, code: string, checkoutId: string, storeId: string, state: OrderState, placedAt: string, acceptBy?: string | null, total: number, refunded: number, currencyCode: string, cancellation?: { cause: CancellationCause, reason?: string | null } | null, fulfillments: Array<{ id: string, state: FulfillmentState, method?: string | null, trackingCode?: string | null, trackingUrl?: string | null }>, refunds: Array<{ id: string, state: RefundState, amount: number, destination: string, createdAt: string }>, history: Array<{ at: string, message: string }>, store?: { name: string } | null, merchant?: { id: string, name: string, timeZone?: string | null } | null, slots: Array<{ startsAt: string, quantity: number, merchant?: { name: string, timeZone?: string | null } | null }>, lines: Array<{ name: string, quantity: number, total: number }> } | null };

export type CancelOrderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type CancelOrderMutation = { cancelOrder:
    | { __typename: 'NoSessionError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'Order' }
    | { __typename: 'OrderStateError', message: string }
    | { __typename: 'StoreUnavailableError', message: string }
   };

export type OrderSummaryFragment = { id: string, code: string, checkoutId: string, storeId: string, state: OrderState, placedAt: string, acceptBy?: string | null, total: number, refunded: number, currencyCode: string, store?: { name: string } | null, merchant?: { id: string, name: string, timeZone?: string | null } | null, slots: Array<{ startsAt: string, quantity: number, merchant?: { name: string, timeZone?: string | null } | null }>, lines: Array<{ name: string, quantity: number, total: number }> };

export type ProductQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  at?: InputMaybe<Scalars['DateTime']['input']>;
  atLocal?: InputMaybe<LocalTimeInput>;
  party?: InputMaybe<Scalars['Int']['input']>;
}>;


export type ProductQuery = { product?: { description: string, url?: string | null, id: string, name: string, brand?: string | null, imageUrl?: string | null, minimumAge?: number | null, images: Array<{ url: string, altText?: string | null }>, attributes: Array<{ name: string, value: string }>, variants: Array<{ id: string, name: string, price: number, compareAtPrice?: number | null, currencyCode: string, inStock?: boolean | null, options: Array<{ name: string, value: string }>, image?: { url: string, altText?: string | null } | null }>, merchant: { id: string, name: string, timeZone?: string | null, momentAt?: string | null }, store: { id: string, name: string }, availability?: { inStock: boolean, merchantOpen: boolean, withinHours: boolean, slotFree: boolean } | null } | null };

export type NextAvailableQueryVariables = Exact<{
  merchantId: Scalars['ID']['input'];
  at?: InputMaybe<Scalars['DateTime']['input']>;
  party?: InputMaybe<Scalars['Int']['input']>;
}>;


export type NextAvailableQuery = { merchant?: { nextAvailable?: string | null } | null };

export type AlternativesQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  at?: InputMaybe<Scalars['DateTime']['input']>;
  atLocal?: InputMaybe<LocalTimeInput>;
  party?: InputMaybe<Scalars['Int']['input']>;
}>;


export type AlternativesQuery = { product?: { offers?: Array<{ product: { id: string, name: string, merchant: { name: string } }, variants: Array<{ id: string, price: number }>, priceRange: { min: number, max: number, currencyCode: string } }> | null, related?: Array<{ id: string, name: string, brand?: string | null, imageUrl?: string | null, minimumAge?: number | null, priceRange: { min: number, max: number, currencyCode: string }, store: { id: string, name: string }, availability?: { inStock: boolean, merchantOpen: boolean, withinHours: boolean, slotFree: boolean } | null }> | null } | null };

export type AvailabilitiesQueryVariables = Exact<{
  productIds: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
  at?: InputMaybe<Scalars['DateTime']['input']>;
  atLocal?: InputMaybe<LocalTimeInput>;
  party?: InputMaybe<Scalars['Int']['input']>;
}>;


export type AvailabilitiesQuery = { products: Array<{ availability?: { inStock: boolean, merchantOpen: boolean, withinHours: boolean, slotFree: boolean } | null } | null> };

export type AvailabilityChangedSubscriptionVariables = Exact<{
  productIds: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
}>;


export type AvailabilityChangedSubscription = { availabilityChanged: { productId: string } };

export type SearchQueryVariables = Exact<{
  input?: InputMaybe<SearchInput>;
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  at?: InputMaybe<Scalars['DateTime']['input']>;
  atLocal?: InputMaybe<LocalTimeInput>;
  party?: InputMaybe<Scalars['Int']['input']>;
}>;


export type SearchQuery = { search:
    | { __typename: 'AvailabilityUnknownError', message: string }
    | { __typename: 'CursorExpiredError', resumeCursor: string, message: string }
    | { __typename: 'InvalidCursorError', message: string }
    | { __typename: 'InvalidInputError', field: string, message: string }
    | { __typename: 'PageSizeError', message: string }
    | { __typename: 'ProductConnection', edges: Array<{ cursor: string, priceRange: { min: number, max: number, currencyCode: string }, matchedVariants: Array<{ id: string, price: number, compareAtPrice?: number | null, image?: { url: string } | null }>, highlights: Array<{ start: number, end: number }>, node: { id: string, name: string, brand?: string | null, imageUrl?: string | null, minimumAge?: number | null, store: { id: string, name: string }, availability?: { inStock: boolean, merchantOpen: boolean, withinHours: boolean, slotFree: boolean } | null } }>, pageInfo: { hasNextPage: boolean, hasPreviousPage: boolean, startCursor?: string | null, endCursor?: string | null } }
   };

export type SearchSummaryQueryVariables = Exact<{
  input?: InputMaybe<SearchInput>;
}>;


export type SearchSummaryQuery = { search:
    | { __typename: 'AvailabilityUnknownError', message: string }
    | { __typename: 'CursorExpiredError', message: string }
    | { __typename: 'InvalidCursorError', message: string }
    | { __typename: 'InvalidInputError', field: string, message: string }
    | { __typename: 'PageSizeError', message: string }
    | { __typename: 'ProductConnection', totalCount: number, totalCountIsExact: boolean, droppedWords: Array<string>, facets: Array<{ code: string, name: string, values: Array<{ count: number, facetValue: { id: string, name: string } }> }>, priceRange?: { min: number, max: number, currencyCode: string } | null, corrections: Array<{ word: string, replacement: string }>, failedStores: Array<{ id: string, name: string }> }
   };

export type SearchPageQueryVariables = Exact<{
  input?: InputMaybe<SearchInput>;
  page?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
  sessionToken?: InputMaybe<Scalars['String']['input']>;
  at?: InputMaybe<Scalars['DateTime']['input']>;
  atLocal?: InputMaybe<LocalTimeInput>;
  party?: InputMaybe<Scalars['Int']['input']>;
}>;


export type SearchPageQuery = { searchPage:
    | { __typename: 'AvailabilityUnknownError', message: string }
    | { __typename: 'InvalidInputError', field: string, message: string }
    | { __typename: 'PageSizeError', message: string }
    | { __typename: 'ProductPage', hasNext: boolean, sessionToken: string, totalCount: number, totalCountIsExact: boolean, edges: Array<{ priceRange: { min: number, max: number, currencyCode: string }, matchedVariants: Array<{ id: string, price: number, compareAtPrice?: number | null, image?: { url: string } | null }>, highlights: Array<{ start: number, end: number }>, node: { id: string, name: string, brand?: string | null, imageUrl?: string | null, minimumAge?: number | null, store: { id: string, name: string }, availability?: { inStock: boolean, merchantOpen: boolean, withinHours: boolean, slotFree: boolean } | null } }> }
    | { __typename: 'SearchSessionExpiredError', message: string }
    | { __typename: 'SearchSessionLimitError', message: string }
   };

export type SuggestQueryVariables = Exact<{
  term: Scalars['String']['input'];
  input?: InputMaybe<SearchInput>;
}>;


export type SuggestQuery = { suggest: Array<string>, suggestions: { categories: Array<{ id: string, breadcrumbs: Array<{ name: string }> }>, brands: Array<{ id: string, name: string }>, merchants: Array<{ id: string, name: string }> } };

export type FacetValuesQueryVariables = Exact<{
  input?: InputMaybe<SearchInput>;
  code: Scalars['String']['input'];
  first: Scalars['Int']['input'];
  matching?: InputMaybe<Scalars['String']['input']>;
}>;


export type FacetValuesQuery = { search:
    | { __typename: 'AvailabilityUnknownError', message: string }
    | { __typename: 'CursorExpiredError', message: string }
    | { __typename: 'InvalidCursorError', message: string }
    | { __typename: 'InvalidInputError', field: string, message: string }
    | { __typename: 'PageSizeError', message: string }
    | { __typename: 'ProductConnection', facets: Array<{ values: Array<{ count: number, facetValue: { id: string, name: string } }> }> }
   };

export type CollectionPathQueryVariables = Exact<{
  collectionId: Scalars['ID']['input'];
}>;


export type CollectionPathQuery = { collection?: { breadcrumbs: Array<{ id: string, name: string, children: Array<{ id: string, name: string }> }> } | null };

export type FacetChoiceFragment = { count: number, facetValue: { id: string, name: string } };

export type CardVariantFragment = { id: string, price: number, compareAtPrice?: number | null, image?: { url: string } | null };

type SearchFailure_AgeVerificationRequiredError_Fragment = { __typename: 'AgeVerificationRequiredError', minimumAge: number, message: string };

type SearchFailure_AvailabilityUnknownError_Fragment = { __typename: 'AvailabilityUnknownError', message: string };

type SearchFailure_CartChangedError_Fragment = { __typename: 'CartChangedError', message: string };

type SearchFailure_ChainUnavailableError_Fragment = { __typename: 'ChainUnavailableError', message: string };

type SearchFailure_CheckoutInProgressError_Fragment = { __typename: 'CheckoutInProgressError', message: string, unansweredPayment?: { orderCode?: string | null } | null };

type SearchFailure_CheckoutPendingError_Fragment = { __typename: 'CheckoutPendingError', retryAfterSeconds: number, message: string, unansweredPayment?: { orderCode?: string | null } | null };

type SearchFailure_CouponError_Fragment = { __typename: 'CouponError', couponCode: string, message: string };

type SearchFailure_CursorExpiredError_Fragment = { __typename: 'CursorExpiredError', message: string };

type SearchFailure_EmptyCartError_Fragment = { __typename: 'EmptyCartError', message: string };

type SearchFailure_HoldEndedError_Fragment = { __typename: 'HoldEndedError', message: string };

type SearchFailure_HoldLimitError_Fragment = { __typename: 'HoldLimitError', message: string };

type SearchFailure_HoldNotFoundError_Fragment = { __typename: 'HoldNotFoundError', message: string };

type SearchFailure_IdempotencyKeyReusedError_Fragment = { __typename: 'IdempotencyKeyReusedError', message: string };

type SearchFailure_InsufficientStockError_Fragment = { __typename: 'InsufficientStockError', message: string };

type SearchFailure_InvalidCursorError_Fragment = { __typename: 'InvalidCursorError', message: string };

type SearchFailure_InvalidInputError_Fragment = { __typename: 'InvalidInputError', field: string, message: string };

type SearchFailure_InvalidNonceError_Fragment = { __typename: 'InvalidNonceError', message: string };

type SearchFailure_InvalidSignInMessageError_Fragment = { __typename: 'InvalidSignInMessageError', field: string, message: string };

type SearchFailure_InvalidSignatureError_Fragment = { __typename: 'InvalidSignatureError', message: string };

type SearchFailure_MerchantClosedError_Fragment = { __typename: 'MerchantClosedError', nextOpening?: string | null, message: string };

type SearchFailure_NegativeQuantityError_Fragment = { __typename: 'NegativeQuantityError', message: string };

type SearchFailure_NoSessionError_Fragment = { __typename: 'NoSessionError', message: string };

type SearchFailure_NotFoundError_Fragment = { __typename: 'NotFoundError', message: string };

type SearchFailure_OrderLimitError_Fragment = { __typename: 'OrderLimitError', message: string };

type SearchFailure_OrderRefusedError_Fragment = { __typename: 'OrderRefusedError', message: string };

type SearchFailure_OrderStateError_Fragment = { __typename: 'OrderStateError', message: string };

type SearchFailure_PageSizeError_Fragment = { __typename: 'PageSizeError', message: string };

type SearchFailure_PaymentDeclinedError_Fragment = { __typename: 'PaymentDeclinedError', message: string };

type SearchFailure_PriceChangedError_Fragment = { __typename: 'PriceChangedError', currencyCode: string, message: string, newTotal: number };

type SearchFailure_SearchSessionExpiredError_Fragment = { __typename: 'SearchSessionExpiredError', message: string };

type SearchFailure_SearchSessionLimitError_Fragment = { __typename: 'SearchSessionLimitError', message: string };

type SearchFailure_SlotClosedError_Fragment = { __typename: 'SlotClosedError', message: string };

type SearchFailure_SlotConflictError_Fragment = { __typename: 'SlotConflictError', message: string };

type SearchFailure_SlotFullError_Fragment = { __typename: 'SlotFullError', message: string };

type SearchFailure_SlotUnavailableError_Fragment = { __typename: 'SlotUnavailableError', nextAvailable?: string | null, message: string };

type SearchFailure_StoreUnavailableError_Fragment = { __typename: 'StoreUnavailableError', message: string };

type SearchFailure_TooManyAttemptsError_Fragment = { __typename: 'TooManyAttemptsError', message: string };

type SearchFailure_VerifierNotConfiguredError_Fragment = { __typename: 'VerifierNotConfiguredError', message: string };

type SearchFailure_VerifierUnavailableError_Fragment = { __typename: 'VerifierUnavailableError', message: string };

export type SearchFailureFragment =
  | SearchFailure_AgeVerificationRequiredError_Fragment
  | SearchFailure_AvailabilityUnknownError_Fragment
  | SearchFailure_CartChangedError_Fragment
  | SearchFailure_ChainUnavailableError_Fragment
  | SearchFailure_CheckoutInProgressError_Fragment
  | SearchFailure_CheckoutPendingError_Fragment
  | SearchFailure_CouponError_Fragment
  | SearchFailure_CursorExpiredError_Fragment
  | SearchFailure_EmptyCartError_Fragment
  | SearchFailure_HoldEndedError_Fragment
  | SearchFailure_HoldLimitError_Fragment
  | SearchFailure_HoldNotFoundError_Fragment
  | SearchFailure_IdempotencyKeyReusedError_Fragment
  | SearchFailure_InsufficientStockError_Fragment
  | SearchFailure_InvalidCursorError_Fragment
  | SearchFailure_InvalidInputError_Fragment
  | SearchFailure_InvalidNonceError_Fragment
  | SearchFailure_InvalidSignInMessageError_Fragment
  | SearchFailure_InvalidSignatureError_Fragment
  | SearchFailure_MerchantClosedError_Fragment
  | SearchFailure_NegativeQuantityError_Fragment
  | SearchFailure_NoSessionError_Fragment
  | SearchFailure_NotFoundError_Fragment
  | SearchFailure_OrderLimitError_Fragment
  | SearchFailure_OrderRefusedError_Fragment
  | SearchFailure_OrderStateError_Fragment
  | SearchFailure_PageSizeError_Fragment
  | SearchFailure_PaymentDeclinedError_Fragment
  | SearchFailure_PriceChangedError_Fragment
  | SearchFailure_SearchSessionExpiredError_Fragment
  | SearchFailure_SearchSessionLimitError_Fragment
  | SearchFailure_SlotClosedError_Fragment
  | SearchFailure_SlotConflictError_Fragment
  | SearchFailure_SlotFullError_Fragment
  | SearchFailure_SlotUnavailableError_Fragment
  | SearchFailure_StoreUnavailableError_Fragment
  | SearchFailure_TooManyAttemptsError_Fragment
  | SearchFailure_VerifierNotConfiguredError_Fragment
  | SearchFailure_VerifierUnavailableError_Fragment
;

export type ViewerQueryVariables = Exact<{ [key: string]: never; }>;


export type ViewerQuery = { viewer?: { id: string, address?: string | null, verifiedAge?: number | null } | null };

export type StartSessionMutationVariables = Exact<{ [key: string]: never; }>;


export type StartSessionMutation = { startSession: { token: string, viewer: { id: string, address?: string | null, verifiedAge?: number | null } } };

export type SignOutMutationVariables = Exact<{ [key: string]: never; }>;


export type SignOutMutation = { signOut: boolean };

export type GenerateNonceMutationVariables = Exact<{ [key: string]: never; }>;


export type GenerateNonceMutation = { generateNonce: string };

export type SignInWithEthereumMutationVariables = Exact<{
  message: Scalars['String']['input'];
  signature: Scalars['String']['input'];
}>;


export type SignInWithEthereumMutation = { signInWithEthereum:
    | { __typename: 'ChainUnavailableError', message: string }
    | { __typename: 'InvalidNonceError', message: string }
    | { __typename: 'InvalidSignInMessageError', field: string, message: string }
    | { __typename: 'InvalidSignatureError', message: string }
    | { __typename: 'SignedIn', token: string }
    | { __typename: 'TooManyAttemptsError', message: string }
   };

export type ShopperFragment = { id: string, address?: string | null, verifiedAge?: number | null };

export type ShopQueryVariables = Exact<{ [key: string]: never; }>;


export type ShopQuery = { channel: { currencyCode?: string | null }, searchMerchants:
    | { __typename: 'AvailabilityUnknownError' }
    | { __typename: 'CursorExpiredError' }
    | { __typename: 'InvalidCursorError' }
    | { __typename: 'InvalidInputError' }
    | { __typename: 'MerchantConnection', nodes: Array<{ id: string }> }
    | { __typename: 'PageSizeError' }
  , stores: Array<{ id: string, name: string }>, collections: Array<{ id: string, name: string }> };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const FailureFragmentDoc = new TypedDocumentString(`
    fragment Failure on ErrorResult {
  __typename
  message
  ... on MerchantClosedError {
    nextOpening
  }
  ... on SlotUnavailableError {
    nextAvailable
  }
  ... on AgeVerificationRequiredError {
    minimumAge
  }
  ... on CouponError {
    couponCode
  }
  ... on PriceChangedError {
    newTotal: total
    currencyCode
  }
  ... on InvalidSignInMessageError {
    field
  }
  ... on CheckoutPendingError {
    retryAfterSeconds
    unansweredPayment {
      orderCode
    }
  }
  ... on CheckoutInProgressError {
    unansweredPayment {
      orderCode
    }
  }
}
    `, {"fragmentName":"Failure"}) as unknown as TypedDocumentString<FailureFragment, unknown>;
export const CartContentsFragmentDoc = new TypedDocumentString(`
    fragment CartContents on Cart {
  revision
  pendingPayments {
    storeId
    url
    total
    currencyCode
    expiresAt
  }
  totalQuantity
  totals {
    amount
    currencyCode
  }
  slots {
    merchantId
    startsAt
    quantity
  }
  groups {
    storeId
    store {
      name
    }
    revision
    checkoutKind
    hosted
    checkoutInProgress
    unansweredPayment {
      orderCode
      amount
      currencyCode
    }
    totals {
      amount
      currencyCode
    }
    lines {
      id
      productId
      merchantId
      merchant {
        name
        timeZone
      }
      name
      variantName
      imageUrl
      quantity
      unitPrice
      previousUnitPrice
      total
      currencyCode
      problem {
        __typename
        ...Failure
      }
    }
  }
}
    fragment Failure on ErrorResult {
  __typename
  message
  ... on MerchantClosedError {
    nextOpening
  }
  ... on SlotUnavailableError {
    nextAvailable
  }
  ... on AgeVerificationRequiredError {
    minimumAge
  }
  ... on CouponError {
    couponCode
  }
  ... on PriceChangedError {
    newTotal: total
    currencyCode
  }
  ... on InvalidSignInMessageError {
    field
  }
  ... on CheckoutPendingError {
    retryAfterSeconds
    unansweredPayment {
      orderCode
    }
  }
  ... on CheckoutInProgressError {
    unansweredPayment {
      orderCode
    }
  }
}`, {"fragmentName":"CartContents"}) as unknown as TypedDocumentString<CartContentsFragment, unknown>;
export const CartChangeFragmentDoc = new TypedDocumentString(`
    fragment CartChange on CartResult {
  __typename
  ...CartContents
  ...Failure
}
    fragment CartContents on Cart {
  revision
  pendingPayments {
    storeId
    url
    total
    currencyCode
    expiresAt
  }
  totalQuantity
  totals {
    amount
    currencyCode
  }
  slots {
    merchantId
    startsAt
    quantity
  }
  groups {
    storeId
    store {
      name
    }
    revision
    checkoutKind
    hosted
    checkoutInProgress
    unansweredPayment {
      orderCode
      amount
      currencyCode
    }
    totals {
      amount
      currencyCode
    }
    lines {
      id
      productId
      merchantId
      merchant {
        name
        timeZone
      }
      name
      variantName
      imageUrl
      quantity
      unitPrice
      previousUnitPrice
      total
      currencyCode
      problem {
        __typename
        ...Failure
      }
    }
  }
}
fragment Failure on ErrorResult {
  __typename
  message
  ... on MerchantClosedError {
    nextOpening
  }
  ... on SlotUnavailableError {
    nextAvailable
  }
  ... on AgeVerificationRequiredError {
    minimumAge
  }
  ... on CouponError {
    couponCode
  }
  ... on PriceChangedError {
    newTotal: total
    currencyCode
  }
  ... on InvalidSignInMessageError {
    field
  }
  ... on CheckoutPendingError {
    retryAfterSeconds
    unansweredPayment {
      orderCode
    }
  }
  ... on CheckoutInProgressError {
    unansweredPayment {
      orderCode
    }
  }
}`, {"fragmentName":"CartChange"}) as unknown as TypedDocumentString<CartChangeFragment, unknown>;
export const AvailabilityFragmentDoc = new TypedDocumentString(`
    fragment Availability on Availability {
  inStock
  merchantOpen
  withinHours
  slotFree
}
    `, {"fragmentName":"Availability"}) as unknown as TypedDocumentString<AvailabilityFragment, unknown>;
export const ProductCardFragmentDoc = new TypedDocumentString(`
    fragment ProductCard on Product {
  id
  name
  brand
  imageUrl
  store {
    id
    name
  }
  minimumAge
  availability(at: $at, atLocal: $atLocal, quantity: $party) {
    ...Availability
  }
}
    fragment Availability on Availability {
  inStock
  merchantOpen
  withinHours
  slotFree
}`, {"fragmentName":"ProductCard"}) as unknown as TypedDocumentString<ProductCardFragment, unknown>;
export const CardPriceFragmentDoc = new TypedDocumentString(`
    fragment CardPrice on PriceRange {
  min
  max
  currencyCode
}
    `, {"fragmentName":"CardPrice"}) as unknown as TypedDocumentString<CardPriceFragment, unknown>;
export const MerchantCardFragmentDoc = new TypedDocumentString(`
    fragment MerchantCard on MerchantEdge {
  distanceMeters
  node {
    id
    name
    address
    imageUrl
    facetValues {
      name
    }
    timeZone
    slots(from: $at, fromLocal: $atLocal, quantity: $party) {
      start
      available
    }
  }
}
    `, {"fragmentName":"MerchantCard"}) as unknown as TypedDocumentString<MerchantCardFragment, unknown>;
export const OrderSummaryFragmentDoc = new TypedDocumentString(`
    fragment OrderSummary on Order {
  id
  code
  checkoutId
  storeId
  store {
    name
  }
  merchant {
    id
    name
    timeZone
  }
  state
  placedAt
  acceptBy
  total
  refunded
  currencyCode
  slots {
    startsAt
    quantity
    merchant {
      name
      timeZone
    }
  }
  lines {
    name
    quantity
    total
  }
}
    `, {"fragmentName":"OrderSummary"}) as unknown as TypedDocumentString<OrderSummaryFragment, unknown>;
export const FacetChoiceFragmentDoc = new TypedDocumentString(`
    fragment FacetChoice on FacetValueCount {
  count
  facetValue {
    id
    name
  }
}
    `, {"fragmentName":"FacetChoice"}) as unknown as TypedDocumentString<FacetChoiceFragment, unknown>;
export const CardVariantFragmentDoc = new TypedDocumentString(`
    fragment CardVariant on Variant {
  id
  price
  compareAtPrice
  image {
    url
  }
}
    `, {"fragmentName":"CardVariant"}) as unknown as TypedDocumentString<CardVariantFragment, unknown>;
export const SearchFailureFragmentDoc = new TypedDocumentString(`
    fragment SearchFailure on ErrorResult {
  ...Failure
  ... on InvalidInputError {
    field
  }
}
    fragment Failure on ErrorResult {
  __typename
  message
  ... on MerchantClosedError {
    nextOpening
  }
  ... on SlotUnavailableError {
    nextAvailable
  }
  ... on AgeVerificationRequiredError {
    minimumAge
  }
  ... on CouponError {
    couponCode
  }
  ... on PriceChangedError {
    newTotal: total
    currencyCode
  }
  ... on InvalidSignInMessageError {
    field
  }
  ... on CheckoutPendingError {
    retryAfterSeconds
    unansweredPayment {
      orderCode
    }
  }
  ... on CheckoutInProgressError {
    unansweredPayment {
      orderCode
    }
  }
}`, {"fragmentName":"SearchFailure"}) as unknown as TypedDocumentString<SearchFailureFragment, unknown>;
export const ShopperFragmentDoc = new TypedDocumentString(`
    fragment Shopper on Viewer {
  id
  address
  verifiedAge
}
    `, {"fragmentName":"Shopper"}) as unknown as TypedDocumentString<ShopperFragment, unknown>;
export const InitAgeVerificationDocument = {"__meta__":{"hash":"49ec2355c0b465d16124aa449a615d2d898c1201d54afb2f61777c68ed15a7cd"}} as unknown as TypedDocumentString<InitAgeVerificationMutation, InitAgeVerificationMutationVariables>;
export const AgeVerificationChangedDocument = {"__meta__":{"hash":"2345ae1584da80e9a71aa746521e0cb100906904db742b9439304ee866c3b40b"}} as unknown as TypedDocumentString<AgeVerificationChangedSubscription, AgeVerificationChangedSubscriptionVariables>;
export const CartDocument = {"__meta__":{"hash":"f5f5501c16f460d401c9034123cc8f90f9838a4219cba481607fa881e176375f"}} as unknown as TypedDocumentString<CartQuery, CartQueryVariables>;
export const AddToCartDocument = {"__meta__":{"hash":"472ad07a576faebd191e9535a3dc55f7a65aa8da0cd73b9f7e477a2a154dd936"}} as unknown as TypedDocumentString<AddToCartMutation, AddToCartMutationVariables>;
export const UpdateCartLineDocument = {"__meta__":{"hash":"73fbce6959eda85919cd9908371da4a052ec7cca5463d46fa4a1f08c4f4d963b"}} as unknown as TypedDocumentString<UpdateCartLineMutation, UpdateCartLineMutationVariables>;
export const SetCartSlotDocument = {"__meta__":{"hash":"853696805c0ccc9b3ffcf39f37900edf43fa91b3dcf6ee0c30a28a2f227f47a6"}} as unknown as TypedDocumentString<SetCartSlotMutation, SetCartSlotMutationVariables>;
export const FreeSlotsDocument = {"__meta__":{"hash":"8e995183a17e285f8b84552c114d289ea7a259c5337fd4534667c6af2be34b4d"}} as unknown as TypedDocumentString<FreeSlotsQuery, FreeSlotsQueryVariables>;
export const QuoteCartDocument = {"__meta__":{"hash":"92218149a32f00ab6befaa416a08c7aec50969ca4fe078aa9ab91d7a8631d46f"}} as unknown as TypedDocumentString<QuoteCartMutation, QuoteCartMutationVariables>;
export const CheckoutFieldErrorsDocument = {"__meta__":{"hash":"9831c6fca3f7f2e8718cd0401ed94cf7a6e7ca104712d7a8e4fda3efa68a2c04"}} as unknown as TypedDocumentString<CheckoutFieldErrorsQuery, CheckoutFieldErrorsQueryVariables>;
export const CheckoutDocument = {"__meta__":{"hash":"99dacd1b60da1154d733cc27519fa8c617a54b92df1fbc1cc49661c62c1a54b3"}} as unknown as TypedDocumentString<CheckoutMutation, CheckoutMutationVariables>;
export const AbandonPaymentDocument = {"__meta__":{"hash":"7ee5329808ba267d941f5437b3b2b3fa9e2a00cc4aec704a638f8120da852362"}} as unknown as TypedDocumentString<AbandonPaymentMutation, AbandonPaymentMutationVariables>;
export const SearchMerchantsDocument = {"__meta__":{"hash":"70bfe1ed3d2811bb4946aa53677c6641aaba3430cad0b66f4e71790b0f1d1710"}} as unknown as TypedDocumentString<SearchMerchantsQuery, SearchMerchantsQueryVariables>;
export const MerchantNameDocument = {"__meta__":{"hash":"31f1d3bd5f9e939e398379d86bb34600b761ecd9a6e2a2566afe66d4955a00a7"}} as unknown as TypedDocumentString<MerchantNameQuery, MerchantNameQueryVariables>;
export const OrdersDocument = {"__meta__":{"hash":"20ad28e0a7ebdef0e1720fecc4b46c6d4ab3bec7b614c4283fc9832f212f2145"}} as unknown as TypedDocumentString<OrdersQuery, OrdersQueryVariables>;
export const OrderDocument = {"__meta__":{"hash":"1b77cd832d7900b77779fad03031f09fede20eab5caaf4a7522379d02ff076e8"}} as unknown as TypedDocumentString<OrderQuery, OrderQueryVariables>;
export const CancelOrderDocument = {"__meta__":{"hash":"5b25b7fbfb59324851869aac1cbd312c509e61066ad685eb8397edb8396c5dcf"}} as unknown as TypedDocumentString<CancelOrderMutation, CancelOrderMutationVariables>;
export const ProductDocument = {"__meta__":{"hash":"f021ba5b9d0f0394f63ba8e045b99f77440b81c69b7ff788f80282e0441bdbba"}} as unknown as TypedDocumentString<ProductQuery, ProductQueryVariables>;
export const NextAvailableDocument = {"__meta__":{"hash":"627c3e35bfdbdb016f60adbdb1efd0a3938ea72e4da662eec41ab63e8a659852"}} as unknown as TypedDocumentString<NextAvailableQuery, NextAvailableQueryVariables>;
export const AlternativesDocument = {"__meta__":{"hash":"4b29c559d96c7b8a9a46a88432e1654c46da8c1fd48298b9236e382c3b5f3fee"}} as unknown as TypedDocumentString<AlternativesQuery, AlternativesQueryVariables>;
export const AvailabilitiesDocument = {"__meta__":{"hash":"8eefe6c428e1fd0a81ae662fe6bcc5f3297d41147ea88e18bda95d2685f4cff5"}} as unknown as TypedDocumentString<AvailabilitiesQuery, AvailabilitiesQueryVariables>;
export const AvailabilityChangedDocument = {"__meta__":{"hash":"08b84e59ea1d66916b83f364cf8cdefa90589820a52cc62e333a80a610994414"}} as unknown as TypedDocumentString<AvailabilityChangedSubscription, AvailabilityChangedSubscriptionVariables>;
export const SearchDocument = {"__meta__":{"hash":"9c4b4f754b09f3fcba90658a63e149d9fe744132670aecfd8dc4b4f87e32d987"}} as unknown as TypedDocumentString<SearchQuery, SearchQueryVariables>;
export const SearchSummaryDocument = {"__meta__":{"hash":"fc51e5551c158be87a35df1ab882a8bca19c83e15cb3386a91ca5b0fc4e0469d"}} as unknown as TypedDocumentString<SearchSummaryQuery, SearchSummaryQueryVariables>;
export const SearchPageDocument = {"__meta__":{"hash":"65f517359e6699de46a8472ae1ed91fcf03a4cc2e15f0bd93d374bc2c668013b"}} as unknown as TypedDocumentString<SearchPageQuery, SearchPageQueryVariables>;
export const SuggestDocument = {"__meta__":{"hash":"8e4d309d0fa3ee9565e175804d933321f4f7a91dd2697c3239ee349f54ac7c5a"}} as unknown as TypedDocumentString<SuggestQuery, SuggestQueryVariables>;
export const FacetValuesDocument = {"__meta__":{"hash":"a9236e8dd009d0c5a9c563e454c6de46515aebdcb5129e5a4175b4e44229b837"}} as unknown as TypedDocumentString<FacetValuesQuery, FacetValuesQueryVariables>;
export const CollectionPathDocument = {"__meta__":{"hash":"d3588c52f56b114a7f516a3f50c602da5a367da8f10682abedc5ef46b6373e70"}} as unknown as TypedDocumentString<CollectionPathQuery, CollectionPathQueryVariables>;
export const ViewerDocument = {"__meta__":{"hash":"4870755fc3f36b093c48bcf44647fed97b7e3c149d31283cabf362ed042d0f4e"}} as unknown as TypedDocumentString<ViewerQuery, ViewerQueryVariables>;
export const StartSessionDocument = {"__meta__":{"hash":"3a4ef5da0e6f9819c4ce577556e9287bf6651b19f4bf08cc20efefefbbe9f8a4"}} as unknown as TypedDocumentString<StartSessionMutation, StartSessionMutationVariables>;
export const SignOutDocument = {"__meta__":{"hash":"39300be1f6ff47633a8c264de2a924d5b71367b646d3bf86d82d7c51c6543956"}} as unknown as TypedDocumentString<SignOutMutation, SignOutMutationVariables>;
export const GenerateNonceDocument = {"__meta__":{"hash":"7c120909e373d55bc9600a5e19f54839456d4d81c5fab2302bfe55b696091059"}} as unknown as TypedDocumentString<GenerateNonceMutation, GenerateNonceMutationVariables>;
export const SignInWithEthereumDocument = {"__meta__":{"hash":"5370a8e6f979b6ae0f6f1fac390da3ce80f7e00d1cd7c1e6ea4aff58970c4937"}} as unknown as TypedDocumentString<SignInWithEthereumMutation, SignInWithEthereumMutationVariables>;
export const ShopDocument = {"__meta__":{"hash":"c8de3050d05a9e7b8568ea6401f248c89a731c8280c671ac6f79ae638b7f8875"}} as unknown as TypedDocumentString<ShopQuery, ShopQueryVariables>;