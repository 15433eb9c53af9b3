import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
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

/** Name at least one of a store, a collection, a facet value and a product. They need not exist yet. */
export type AgeRuleInput = {
  /** Products in this collection or one below it, such as drinks/spirits. */
  collectionId?: InputMaybe<Scalars['ID']['input']>;
  /** Products that have this value, such as tag:alcohol, or have a variant that does. */
  facetValueId?: InputMaybe<Scalars['ID']['input']>;
  /** Up to 64 of A-Z, a-z, 0-9, dot, dash and underscore. */
  id: Scalars['ID']['input'];
  /** From 1 to 120. */
  minimumAge: Scalars['Int']['input'];
  /** This product. */
  productId?: InputMaybe<Scalars['ID']['input']>;
  /** Products of this store. */
  storeId?: InputMaybe<Scalars['ID']['input']>;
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

/** A name and its value. */
export type AttributeInput = {
  /** Such as Size. */
  name: Scalars['String']['input'];
  /** Only for a custom field. If false, shoppers cannot read it unless the store's `publicFields` name it. */
  public?: InputMaybe<Scalars['Boolean']['input']>;
  /** Such as M. */
  value: Scalars['String']['input'];
};

/** Who or what ended an order. */
export type CancellationCause =
  /** It was not accepted in time. */
  | 'LAPSED'
  /** The merchant, or an operator. */
  | 'MERCHANT'
  /** The merchant would not accept it. */
  | 'REJECTED'
  | 'SHOPPER';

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

/** Shuts a merchant for a while whatever its schedule says, or lifts that. */
export type ClosureInput = {
  /** False lifts whatever closures cover this time. */
  closed?: InputMaybe<Scalars['Boolean']['input']>;
  /** Inclusive. */
  from: Scalars['DateTime']['input'];
  /** Who is shut. */
  merchantId: Scalars['ID']['input'];
  /** Exclusive. */
  to: Scalars['DateTime']['input'];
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

/** A collection's name in one language. */
export type CollectionTranslationInput = {
  /** Such as de or zh-Hans. */
  languageCode: Scalars['String']['input'];
  /** The name in this language. */
  name: Scalars['String']['input'];
  /** Made from the name unless told. */
  slug?: InputMaybe<Scalars['String']['input']>;
};

/** One of the two APIs. */
export type ComposedApi =
  | 'ADMIN'
  | 'SHOP';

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

/** One entry of a persisted-documents.json. */
export type ContractDocumentInput = {
  /** What a client sends as documentId. */
  id: Scalars['String']['input'];
  /** With its fragments. */
  text: Scalars['String']['input'];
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
  | 'FORBIDDEN_ERROR'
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
  | 'REFUND_AMOUNT_ERROR'
  | 'REFUND_DESTINATION_ERROR'
  | 'REFUND_NOT_SUPPORTED_ERROR'
  | 'REFUND_REFUSED_ERROR'
  | 'SCHEMA_REFUSED_ERROR'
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

/** What a merchant can do with an order. */
export type OrderAction =
  /** `acceptOrder` */
  | 'ACCEPT'
  /** `cancelStoreOrder` */
  | 'CANCEL'
  /** `fulfilOrder` */
  | 'FULFIL'
  /** `rejectOrder` */
  | 'REJECT';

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

/** A time of an order. */
export type OrderTime =
  /** Its `dueAt`. The earliest come first. */
  | 'DUE'
  /** When Storeweave recorded it. The newest come first. */
  | 'RECORDED';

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

/** What the popularity job is doing. */
export type PopularityState =
  /** A run broke off, and will be tried again. */
  | 'FAILED'
  /** Nothing. */
  | 'IDLE'
  /** A run has been asked for. */
  | 'QUEUED'
  /** It is counting or scoring. */
  | 'RUNNING';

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

/** When a product is sold. Its merchant must be open too. */
export type ProductHoursInput = {
  /** ISO 3166-1, such as CH. It gives PH its public holidays. */
  country?: InputMaybe<Scalars['String']['input']>;
  /** OpenStreetMap syntax, such as 07:00-11:00. Left out, the product has no hours of its own. */
  openingHours?: InputMaybe<Scalars['String']['input']>;
  /** Whose hours they are. */
  productId: Scalars['ID']['input'];
  /** A state or canton, where holidays differ within the country. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** An IANA name. Left out, the zone, country and region are copied from the merchant's schedule. */
  timeZone?: InputMaybe<Scalars['String']['input']>;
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

/** A subgraph's new SDL, its new address, or both. */
export type PublishSubgraphInput = {
  /** Publishes even what breaks a contract. It needs a key that reaches every subgraph. */
  force?: InputMaybe<Scalars['Boolean']['input']>;
  /** Publishes even what breaks a client's recent requests, as long as it breaks no contract. The team's own key may set it. */
  ignoreUsage?: InputMaybe<Scalars['Boolean']['input']>;
  /** A letter, and then up to 62 letters, digits, dashes and underscores. */
  name: Scalars['String']['input'];
  /** For the history, such as a commit. 500 characters at most. */
  note?: InputMaybe<Scalars['String']['input']>;
  /** 1,000,000 characters at most. Left out, the present one. */
  sdl?: InputMaybe<Scalars['String']['input']>;
  /** Where it answers GraphQL. Left out, where it was published before. */
  url?: InputMaybe<Scalars['String']['input']>;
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

/** The documents that one release of a consumer sends. */
export type RegisterContractInput = {
  /** Named like a subgraph. A key that is limited to some subgraphs must have this name among them. */
  consumer: Scalars['String']['input'];
  /** 5,000 at most, of 4,000,000 characters together. */
  documents: Array<ContractDocumentInput>;
  /** Lets several releases hold at once. 100 characters at most. */
  release?: InputMaybe<Scalars['String']['input']>;
  /** Where they are sent: shop, admin, or a subgraph's name. */
  target?: InputMaybe<Scalars['String']['input']>;
};

/** A merchant with no schedule is always open. A schedule may be set before the merchant has products. */
export type ScheduleInput = {
  /** ISO 3166-1, such as CH. It gives PH its public holidays. Left out, it is the country of the time zone. */
  country?: InputMaybe<Scalars['String']['input']>;
  /** Whose hours they are. */
  merchantId: Scalars['ID']['input'];
  /** OpenStreetMap syntax, such as Mo-Fr 09:00-17:00; Sa 22:00-02:00. */
  openingHours: Scalars['String']['input'];
  /** A state or canton, where holidays differ within the country. */
  region?: InputMaybe<Scalars['String']['input']>;
  /** An IANA name, such as Europe/Zurich. */
  timeZone: Scalars['String']['input'];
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

/** How a change bears on clients. */
export type SchemaCriticality =
  /** An operation that worked may fail. */
  | 'BREAKING'
  /** Operations stay valid, and may get what they do not expect, such as a new enum value. */
  | 'DANGEROUS'
  | 'SAFE';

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

/** Replaces what was pushed for some slots. With only a merchant and a time, it takes that away. */
export type SlotAvailabilityInput = {
  /** False closes them. */
  available?: InputMaybe<Scalars['Boolean']['input']>;
  /** The places in each that Storeweave may give out. It takes its own holds and bookings off them. */
  capacity?: InputMaybe<Scalars['Int']['input']>;
  /** Exclusive, and a week later at most. Left out, it is the one slot of start. */
  end?: InputMaybe<Scalars['DateTime']['input']>;
  /** Whose slots they are. */
  merchantId: Scalars['ID']['input'];
  /** In the place of capacity: the places left in each, with Storeweave's confirmed bookings already taken off. */
  remaining?: InputMaybe<Scalars['Int']['input']>;
  /** In the first slot. */
  start: Scalars['DateTime']['input'];
};

/** How a merchant's slots are given out. They may be set before the merchant has products. */
export type SlotRulesInput = {
  /** The places in each slot that has no capacity of its own. Left out, there is no limit. */
  capacity?: InputMaybe<Scalars['Int']['input']>;
  /** The notice that it needs before a slot starts. */
  leadTimeMinutes?: InputMaybe<Scalars['Int']['input']>;
  /** Whose rules they are. */
  merchantId: Scalars['ID']['input'];
  /** The id of the provider in the config that its slots are pulled from. */
  providerId?: InputMaybe<Scalars['ID']['input']>;
};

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

/** Where a store's settings come from. */
export type SourceOrigin =
  | 'API'
  | 'CONFIG';

/** A change to a stock level. The variant is named as in StockLevelInput. */
export type StockAdjustmentInput = {
  /** Negative to take some away. */
  by: Scalars['Int']['input'];
  /** Where the level changes. */
  location?: InputMaybe<Scalars['String']['input']>;
  /** Give this or variantId. */
  sku?: InputMaybe<Scalars['String']['input']>;
  /** Give this or sku. */
  variantId?: InputMaybe<Scalars['ID']['input']>;
};

/** A variant with no stock level is in stock. Name it by variantId, or by a SKU that just one variant of the store has. */
export type StockLevelInput = {
  /** A variant is in stock while any location has some. */
  location?: InputMaybe<Scalars['String']['input']>;
  /** How many there are. */
  quantity: Scalars['Int']['input'];
  /** Give this or variantId. */
  sku?: InputMaybe<Scalars['String']['input']>;
  /** Give this or sku. */
  variantId?: InputMaybe<Scalars['ID']['input']>;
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

/** What made a version. */
export type SubgraphAction =
  | 'PUBLISH'
  | 'REMOVE'
  | 'ROLLBACK';

/** Where a subgraph's SDL comes from. */
export type SubgraphOrigin =
  /** This gateway read it from the subgraph, which its config or its command line names. */
  | 'INTROSPECTION'
  /** It ships with Storeweave. */
  | 'PACKAGE'
  /** It was published. */
  | 'REGISTRY';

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

/** What a store has been asked for. */
export type UnansweredRequestKind =
  /** To charge a shopper. */
  | 'PAYMENT'
  /** To give money back. */
  | 'REFUND';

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

/** When a line is wanted. */
export type WhenInput = {
  /** A moment in the slot. Left out, it is for now, and needs no slot. */
  at?: InputMaybe<Scalars['DateTime']['input']>;
  /** With `at`, the places to take. Left out, it is as for `setCartSlot`. */
  partySize?: InputMaybe<Scalars['Int']['input']>;
};

export type FindMerchantsQueryVariables = Exact<{
  term?: InputMaybe<Scalars['String']['input']>;
  storeIds?: InputMaybe<Array<Scalars['ID']['input']> | Scalars['ID']['input']>;
  merchantIds?: InputMaybe<Array<Scalars['ID']['input']> | Scalars['ID']['input']>;
  sort?: InputMaybe<MerchantSort>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type FindMerchantsQuery = { result:
    | { __typename: 'AvailabilityUnknownError', message: string }
    | { __typename: 'CursorExpiredError', message: string }
    | { __typename: 'InvalidCursorError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'MerchantConnection', nodes: Array<{ id: string, name: string, address?: string | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } }
    | { __typename: 'PageSizeError', message: string }
   };

export type MerchantQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type MerchantQuery = { merchant?: { id: string, name: string, timeZone?: string | null, openingHours?: string | null } | null };

export type MerchantWeekQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  from?: InputMaybe<Scalars['DateTime']['input']>;
  to?: InputMaybe<Scalars['DateTime']['input']>;
}>;


export type MerchantWeekQuery = { merchant?: { slots?: Array<{ start: string, end: string, status: SlotStatus, remaining?: number | null }> | null, holds?: Array<{ start: string, quantity: number, state: HoldState }> | null } | null };

export type OpeningQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  mayRead: Scalars['Boolean']['input'];
}>;


export type OpeningQuery = { merchant?: { isOpen?: boolean | null, nextOpening?: string | null, closesAt?: string | null, closures?: Array<{ from: string, to: string }> | null } | null };

export type SetClosureMutationVariables = Exact<{
  closure: ClosureInput;
}>;


export type SetClosureMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type MenuQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  term?: InputMaybe<Scalars['String']['input']>;
  sort?: InputMaybe<SearchSort>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type MenuQuery = { result:
    | { __typename: 'AvailabilityUnknownError', message: string }
    | { __typename: 'CursorExpiredError', message: string }
    | { __typename: 'InvalidCursorError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'PageSizeError', message: string }
    | { __typename: 'ProductConnection', nodes: Array<{ id: string }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } }
   };

export type DishesQueryVariables = Exact<{
  ids: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
  mayRead: Scalars['Boolean']['input'];
}>;


export type DishesQuery = { products: Array<{ name: string, store: { id: string }, variants: Array<{ id: string, name: string, inStock?: boolean | null, stockLevels?: Array<{ location: string, quantity: number }> | null }> } | null> };

export type SetStockMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  levels: Array<StockLevelInput> | StockLevelInput;
}>;


export type SetStockMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type UntrackStockMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  variantId: Scalars['ID']['input'];
}>;


export type UntrackStockMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

type Refusal_ForbiddenError_Fragment = { __typename: 'ForbiddenError', message: string };

type Refusal_InvalidInputError_Fragment = { __typename: 'InvalidInputError', message: string };

type Refusal_Written_Fragment = { __typename: 'Written' };

export type RefusalFragment =
  | Refusal_ForbiddenError_Fragment
  | Refusal_InvalidInputError_Fragment
  | Refusal_Written_Fragment
;

export type SubgraphsQueryVariables = Exact<{ [key: string]: never; }>;


export type SubgraphsQuery = { removedSubgraphs: Array<string>, subgraphs: Array<{ name: string, url?: string | null, origin: SubgraphOrigin, version?: number | null }> };

export type SubgraphHistoryQueryVariables = Exact<{
  name: Scalars['String']['input'];
}>;


export type SubgraphHistoryQuery = { subgraph?: { sdl: string } | null, subgraphHistory: Array<{ version: number, action: SubgraphAction, url?: string | null, sdl?: string | null, restores?: number | null, note?: string | null, createdAt: string }> };

export type OrdersQueryVariables = Exact<{
  storeId?: InputMaybe<Scalars['ID']['input']>;
  merchantId?: InputMaybe<Scalars['ID']['input']>;
  state?: InputMaybe<OrderState>;
  by?: InputMaybe<OrderTime>;
  from?: InputMaybe<Scalars['DateTime']['input']>;
  to?: InputMaybe<Scalars['DateTime']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type OrdersQuery = { storeOrders: { nextCursor?: string | null, nodes: Array<{ id: string, code: string, state: OrderState, actions: Array<OrderAction>, placedAt: string, acceptBy?: string | null, paymentMethod?: string | null, storeId: string, total: number, paid: number, refunded: number, currencyCode: string, store?: { name: string } | null, merchant?: { name: string, timeZone?: string | null } | null, slots: Array<{ startsAt: string, quantity: number }>, lines: Array<{ name: string, sku?: string | null, quantity: number, total: number }>, cancellation?: { cause: CancellationCause, reason?: string | null } | null, contact?: { firstName: string, lastName: string, emailAddress: string, phoneNumber?: string | null, shippingAddress?: { fullName?: string | null, company?: string | null, streetLine1: string, streetLine2?: string | null, postalCode?: string | null, city?: string | null, province?: string | null, countryCode: string } | null, billingAddress?: { fullName?: string | null, company?: string | null, streetLine1: string, streetLine2?: string | null, postalCode?: string | null, city?: string | null, province?: string | null, countryCode: string } | null } | null, refunds: Array<{ id: string, state: RefundState, amount: number, reason?: string | null, failure?: string | null }>, history: Array<{ at: string, message: string }> }> } };

export type OrderFragment = { id: string, code: string, state: OrderState, actions: Array<OrderAction>, placedAt: string, acceptBy?: string | null, paymentMethod?: string | null, storeId: string, total: number, paid: number, refunded: number, currencyCode: string, store?: { name: string } | null, merchant?: { name: string, timeZone?: string | null } | null, slots: Array<{ startsAt: string, quantity: number }>, lines: Array<{ name: string, sku?: string | null, quantity: number, total: number }>, cancellation?: { cause: CancellationCause, reason?: string | null } | null, contact?: { firstName: string, lastName: string, emailAddress: string, phoneNumber?: string | null, shippingAddress?: { fullName?: string | null, company?: string | null, streetLine1: string, streetLine2?: string | null, postalCode?: string | null, city?: string | null, province?: string | null, countryCode: string } | null, billingAddress?: { fullName?: string | null, company?: string | null, streetLine1: string, streetLine2?: string | null, postalCode?: string | null, city?: string | null, province?: string | null, countryCode: string } | null } | null, refunds: Array<{ id: string, state: RefundState, amount: number, reason?: string | null, failure?: string | null }>, history: Array<{ at: string, message: string }> };

export type AddressFragment = { fullName?: string | null, company?: string | null, streetLine1: string, streetLine2?: string | null, postalCode?: string | null, city?: string | null, province?: string | null, countryCode: string };

type ActionOutcome_ForbiddenError_Fragment = { __typename: 'ForbiddenError', message: string };

type ActionOutcome_InvalidInputError_Fragment = { __typename: 'InvalidInputError', message: string };

type ActionOutcome_NotFoundError_Fragment = { __typename: 'NotFoundError', message: string };

type ActionOutcome_Order_Fragment = { __typename: 'Order' };

type ActionOutcome_OrderStateError_Fragment = { __typename: 'OrderStateError', message: string };

type ActionOutcome_StoreUnavailableError_Fragment = { __typename: 'StoreUnavailableError', message: string };

export type ActionOutcomeFragment =
  | ActionOutcome_ForbiddenError_Fragment
  | ActionOutcome_InvalidInputError_Fragment
  | ActionOutcome_NotFoundError_Fragment
  | ActionOutcome_Order_Fragment
  | ActionOutcome_OrderStateError_Fragment
  | ActionOutcome_StoreUnavailableError_Fragment
;

export type AcceptOrderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AcceptOrderMutation = { result:
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'Order' }
    | { __typename: 'OrderStateError', message: string }
    | { __typename: 'StoreUnavailableError', message: string }
   };

export type RejectOrderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  reason?: InputMaybe<Scalars['String']['input']>;
}>;


export type RejectOrderMutation = { result:
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'Order' }
    | { __typename: 'OrderStateError', message: string }
    | { __typename: 'StoreUnavailableError', message: string }
   };

export type FulfilOrderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  method?: InputMaybe<Scalars['String']['input']>;
  trackingCode?: InputMaybe<Scalars['String']['input']>;
}>;


export type FulfilOrderMutation = { result:
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'Order' }
    | { __typename: 'OrderStateError', message: string }
    | { __typename: 'StoreUnavailableError', message: string }
   };

export type CancelOrderMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  reason?: InputMaybe<Scalars['String']['input']>;
}>;


export type CancelOrderMutation = { result:
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'Order' }
    | { __typename: 'OrderStateError', message: string }
    | { __typename: 'StoreUnavailableError', message: string }
   };

export type EraseContactsMutationVariables = Exact<{
  orderId: Scalars['ID']['input'];
}>;


export type EraseContactsMutation = { result:
    | { __typename: 'ErasedContacts' }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NotFoundError', message: string }
   };

export type RefundDestinationsQueryVariables = Exact<{
  orderId: Scalars['ID']['input'];
}>;


export type RefundDestinationsQuery = { refundDestinations: Array<{ code: string, description: string, refundable: number }> };

export type RefundOrderMutationVariables = Exact<{
  orderId: Scalars['ID']['input'];
  amount: Scalars['Money']['input'];
  destination?: InputMaybe<Scalars['String']['input']>;
  reason?: InputMaybe<Scalars['String']['input']>;
  idempotencyKey: Scalars['String']['input'];
}>;


export type RefundOrderMutation = { result:
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'IdempotencyKeyReusedError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'Refund', state: RefundState, amount: number, failure?: string | null }
    | { __typename: 'RefundAmountError', message: string }
    | { __typename: 'RefundDestinationError', message: string }
    | { __typename: 'RefundNotSupportedError', message: string }
    | { __typename: 'RefundRefusedError', message: string }
    | { __typename: 'StoreUnavailableError', message: string }
   };

export type UnansweredQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type UnansweredQuery = { unansweredRequests: { nextCursor?: string | null, nodes: Array<{ id: string, kind: UnansweredRequestKind, storeId: string, orderCode?: string | null, amount: number, currencyCode: string, askedAt: string }> } };

export type ReleaseRequestMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type ReleaseRequestMutation = { result:
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'NotFoundError', message: string }
    | { __typename: 'ReleasedRequest', wasMade: boolean }
    | { __typename: 'StoreUnavailableError', message: string }
   };

export type EmptySearchesQueryVariables = Exact<{
  days: Scalars['Int']['input'];
}>;


export type EmptySearchesQuery = { searchTerms: Array<{ term: string, searches: number, emptySearches: number }> };

export type SynonymsQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type SynonymsQuery = { synonyms: { nextCursor?: string | null, nodes: Array<{ id: string, terms: Array<string>, alsoFind: Array<string>, channelIds: Array<string>, active: boolean }> } };

export type SearchRulesQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type SearchRulesQuery = { searchRules: { nextCursor?: string | null, nodes: Array<{ id: string, terms: Array<string>, collectionIds: Array<string>, channelIds: Array<string>, pinned: Array<string>, boosted: Array<string>, buried: Array<string>, hidden: Array<string>, active: boolean }> } };

export type ProductNamesQueryVariables = Exact<{
  ids: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
}>;


export type ProductNamesQuery = { products: Array<{ name: string, store: { name: string } } | null> };

export type FindProductsQueryVariables = Exact<{
  term: Scalars['String']['input'];
}>;


export type FindProductsQuery = { result:
    | { __typename: 'AvailabilityUnknownError', message: string }
    | { __typename: 'CursorExpiredError', message: string }
    | { __typename: 'InvalidCursorError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'PageSizeError', message: string }
    | { __typename: 'ProductConnection', nodes: Array<{ id: string, name: string, store: { name: string } }> }
   };

export type SaveSynonymMutationVariables = Exact<{
  synonym: SynonymInput;
}>;


export type SaveSynonymMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type DeleteSynonymMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeleteSynonymMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type SaveRuleMutationVariables = Exact<{
  rule: SearchRuleInput;
}>;


export type SaveRuleMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type DeleteRuleMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeleteRuleMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type StoresQueryVariables = Exact<{ [key: string]: never; }>;


export type StoresQuery = { stores: Array<{ id: string, name: string, status: { state: StoreState, lastSyncedAt?: string | null, staleSince?: string | null } }> };

export type SourcesQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type SourcesQuery = { storeSources: { nextCursor?: string | null, nodes: Array<{ platform: string, origin: SourceOrigin, nextSyncAt?: string | null, store: { id: string } }> } };

export type StoreRunFragment = { id: string, state: SyncState, trigger: SyncTrigger, finishedAt?: string | null, progress?: number | null, error?: string | null, warnings: Array<string>, counts: { read: number, created: number, updated: number, removed: number, quarantined: number, heldBack: number } };

export type LastRunQueryVariables = Exact<{
  storeId: Scalars['ID']['input'];
  trigger?: InputMaybe<SyncTrigger>;
}>;


export type LastRunQuery = { syncRuns: { nodes: Array<{ id: string, state: SyncState, trigger: SyncTrigger, finishedAt?: string | null, progress?: number | null, error?: string | null, warnings: Array<string>, counts: { read: number, created: number, updated: number, removed: number, quarantined: number, heldBack: number } }> } };

export type DryRunQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DryRunQuery = { syncRun?: { id: string, state: SyncState, trigger: SyncTrigger, finishedAt?: string | null, progress?: number | null, error?: string | null, warnings: Array<string>, changes: Array<{ externalId?: string | null, effect: SyncEffect, fields: Array<string>, reason?: string | null }>, counts: { read: number, created: number, updated: number, removed: number, quarantined: number, heldBack: number } } | null };

export type SyncStoreMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  allowRemoval?: InputMaybe<Scalars['Boolean']['input']>;
  reviewedRunId?: InputMaybe<Scalars['ID']['input']>;
}>;


export type SyncStoreMutation = { syncStores: Array<{ id: string }> };

export type PreviewStoreMutationVariables = Exact<{
  store: StoreSourceInput;
}>;


export type PreviewStoreMutation = { previewStore:
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'StorePreview', warnings: Array<string>, error?: string | null, products: Array<{ name: string, variants: number, price: number, currencyCode: string }>, problems: Array<{ line?: number | null, reason: string }> }
   };

export type ConnectStoreMutationVariables = Exact<{
  store: StoreSourceInput;
}>;


export type ConnectStoreMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type DisconnectStoreMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  deleteProducts?: InputMaybe<Scalars['Boolean']['input']>;
}>;


export type DisconnectStoreMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type QuarantineSizeQueryVariables = Exact<{
  storeId: Scalars['ID']['input'];
}>;


export type QuarantineSizeQuery = { quarantinedRecords: { totalCount: number } };

export type QuarantineQueryVariables = Exact<{
  storeId: Scalars['ID']['input'];
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type QuarantineQuery = { quarantinedRecords: { totalCount: number, nextCursor?: string | null, nodes: Array<{ id: string, externalId?: string | null, name?: string | null, line?: number | null, text?: string | null, reason: string, at: string, record?: unknown | null }> } };

export type ReplayRecordMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  id: Scalars['ID']['input'];
}>;


export type ReplayRecordMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

export type DiscardRecordMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  id: Scalars['ID']['input'];
}>;


export type DiscardRecordMutation = { results: Array<
    | { __typename: 'ForbiddenError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'Written' }
  > };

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
export const RefusalFragmentDoc = new TypedDocumentString(`
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}
    `, {"fragmentName":"Refusal"}) as unknown as TypedDocumentString<RefusalFragment, unknown>;
export const AddressFragmentDoc = new TypedDocumentString(`
    fragment Address on ContactAddress {
  fullName
  company
  streetLine1
  streetLine2
  postalCode
  city
  province
  countryCode
}
    `, {"fragmentName":"Address"}) as unknown as TypedDocumentString<AddressFragment, unknown>;
export const OrderFragmentDoc = new TypedDocumentString(`
    fragment Order on Order {
  id
  code
  state
  actions
  placedAt
  acceptBy
  paymentMethod
  storeId
  total
  paid
  refunded
  currencyCode
  store {
    name
  }
  merchant {
    name
    timeZone
  }
  slots {
    startsAt
    quantity
  }
  lines {
    name
    sku
    quantity
    total
  }
  cancellation {
    cause
    reason
  }
  contact {
    firstName
    lastName
    emailAddress
    phoneNumber
    shippingAddress {
      ...Address
    }
    billingAddress {
      ...Address
    }
  }
  refunds {
    id
    state
    amount
    reason
    failure
  }
  history {
    at
    message
  }
}
    fragment Address on ContactAddress {
  fullName
  company
  streetLine1
  streetLine2
  postalCode
  city
  province
  countryCode
}`, {"fragmentName":"Order"}) as unknown as TypedDocumentString<OrderFragment, unknown>;
export const ActionOutcomeFragmentDoc = new TypedDocumentString(`
    fragment ActionOutcome on OrderActionResult {
  __typename
  ... on ErrorResult {
    message
  }
}
    `, {"fragmentName":"ActionOutcome"}) as unknown as TypedDocumentString<ActionOutcomeFragment, unknown>;
export const StoreRunFragmentDoc = new TypedDocumentString(`
    fragment StoreRun on SyncRun {
  id
  state
  trigger
  finishedAt
  progress
  error
  warnings
  counts {
    read
    created
    updated
    removed
    quarantined
    heldBack
  }
}
    `, {"fragmentName":"StoreRun"}) as unknown as TypedDocumentString<StoreRunFragment, unknown>;
export const FindMerchantsDocument = new TypedDocumentString(`
    query FindMerchants($term: String, $storeIds: [ID!], $merchantIds: [ID!], $sort: MerchantSort, $after: String) {
  result: searchMerchants(
    input: {term: $term, storeIds: $storeIds, merchantIds: $merchantIds, availableOnly: false, sort: $sort}
    first: 50
    after: $after
  ) {
    __typename
    ... on MerchantConnection {
      nodes {
        id
        name
        address
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
    ... on ErrorResult {
      message
    }
  }
}
    `) as unknown as TypedDocumentString<FindMerchantsQuery, FindMerchantsQueryVariables>;
export const MerchantDocument = new TypedDocumentString(`
    query Merchant($id: ID!) {
  merchant(id: $id) {
    id
    name
    timeZone
    openingHours
  }
}
    `) as unknown as TypedDocumentString<MerchantQuery, MerchantQueryVariables>;
export const MerchantWeekDocument = new TypedDocumentString(`
    query MerchantWeek($id: ID!, $from: DateTime, $to: DateTime) {
  merchant(id: $id) {
    slots(from: $from, to: $to) {
      start
      end
      status
      remaining
    }
    holds(from: $from, to: $to) {
      start
      quantity
      state
    }
  }
}
    `) as unknown as TypedDocumentString<MerchantWeekQuery, MerchantWeekQueryVariables>;
export const OpeningDocument = new TypedDocumentString(`
    query Opening($id: ID!, $mayRead: Boolean!) {
  merchant(id: $id) {
    isOpen
    nextOpening
    closesAt
    closures @include(if: $mayRead) {
      from
      to
    }
  }
}
    `) as unknown as TypedDocumentString<OpeningQuery, OpeningQueryVariables>;
export const SetClosureDocument = new TypedDocumentString(`
    mutation SetClosure($closure: ClosureInput!) {
  results: setClosures(closures: [$closure]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<SetClosureMutation, SetClosureMutationVariables>;
export const MenuDocument = new TypedDocumentString(`
    query Menu($id: ID!, $term: String, $sort: SearchSort, $after: String) {
  result: search(
    input: {merchantIds: [$id], term: $term, availableOnly: false, sort: $sort}
    first: 50
    after: $after
  ) {
    __typename
    ... on ProductConnection {
      nodes {
        id
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
    ... on ErrorResult {
      message
    }
  }
}
    `) as unknown as TypedDocumentString<MenuQuery, MenuQueryVariables>;
export const DishesDocument = new TypedDocumentString(`
    query Dishes($ids: [ID!]!, $mayRead: Boolean!) {
  products(ids: $ids) {
    name
    store {
      id
    }
    variants {
      id
      name
      inStock
      stockLevels @include(if: $mayRead) {
        location
        quantity
      }
    }
  }
}
    `) as unknown as TypedDocumentString<DishesQuery, DishesQueryVariables>;
export const SetStockDocument = new TypedDocumentString(`
    mutation SetStock($storeId: ID!, $levels: [StockLevelInput!]!) {
  results: setStock(storeId: $storeId, levels: $levels) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<SetStockMutation, SetStockMutationVariables>;
export const UntrackStockDocument = new TypedDocumentString(`
    mutation UntrackStock($storeId: ID!, $variantId: ID!) {
  results: untrackStock(storeId: $storeId, variantIds: [$variantId]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<UntrackStockMutation, UntrackStockMutationVariables>;
export const SubgraphsDocument = new TypedDocumentString(`
    query Subgraphs {
  subgraphs {
    name
    url
    origin
    version
  }
  removedSubgraphs
}
    `) as unknown as TypedDocumentString<SubgraphsQuery, SubgraphsQueryVariables>;
export const SubgraphHistoryDocument = new TypedDocumentString(`
    query SubgraphHistory($name: String!) {
  subgraph(name: $name) {
    sdl
  }
  subgraphHistory(name: $name) {
    version
    action
    url
    sdl
    restores
    note
    createdAt
  }
}
    `) as unknown as TypedDocumentString<SubgraphHistoryQuery, SubgraphHistoryQueryVariables>;
export const OrdersDocument = new TypedDocumentString(`
    query Orders($storeId: ID, $merchantId: ID, $state: OrderState, $by: OrderTime, $from: DateTime, $to: DateTime, $after: String) {
  storeOrders(
    storeId: $storeId
    merchantId: $merchantId
    state: $state
    by: $by
    from: $from
    to: $to
    first: 50
    after: $after
  ) {
    nodes {
      ...Order
    }
    nextCursor
  }
}
    fragment Order on Order {
  id
  code
  state
  actions
  placedAt
  acceptBy
  paymentMethod
  storeId
  total
  paid
  refunded
  currencyCode
  store {
    name
  }
  merchant {
    name
    timeZone
  }
  slots {
    startsAt
    quantity
  }
  lines {
    name
    sku
    quantity
    total
  }
  cancellation {
    cause
    reason
  }
  contact {
    firstName
    lastName
    emailAddress
    phoneNumber
    shippingAddress {
      ...Address
    }
    billingAddress {
      ...Address
    }
  }
  refunds {
    id
    state
    amount
    reason
    failure
  }
  history {
    at
    message
  }
}
fragment Address on ContactAddress {
  fullName
  company
  streetLine1
  streetLine2
  postalCode
  city
  province
  countryCode
}`) as unknown as TypedDocumentString<OrdersQuery, OrdersQueryVariables>;
export const AcceptOrderDocument = new TypedDocumentString(`
    mutation AcceptOrder($id: ID!) {
  result: acceptOrder(id: $id) {
    ...ActionOutcome
  }
}
    fragment ActionOutcome on OrderActionResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<AcceptOrderMutation, AcceptOrderMutationVariables>;
export const RejectOrderDocument = new TypedDocumentString(`
    mutation RejectOrder($id: ID!, $reason: String) {
  result: rejectOrder(id: $id, reason: $reason) {
    ...ActionOutcome
  }
}
    fragment ActionOutcome on OrderActionResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<RejectOrderMutation, RejectOrderMutationVariables>;
export const FulfilOrderDocument = new TypedDocumentString(`
    mutation FulfilOrder($id: ID!, $method: String, $trackingCode: String) {
  result: fulfilOrder(id: $id, method: $method, trackingCode: $trackingCode) {
    ...ActionOutcome
  }
}
    fragment ActionOutcome on OrderActionResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<FulfilOrderMutation, FulfilOrderMutationVariables>;
export const CancelOrderDocument = new TypedDocumentString(`
    mutation CancelOrder($id: ID!, $reason: String) {
  result: cancelStoreOrder(id: $id, reason: $reason) {
    ...ActionOutcome
  }
}
    fragment ActionOutcome on OrderActionResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<CancelOrderMutation, CancelOrderMutationVariables>;
export const EraseContactsDocument = new TypedDocumentString(`
    mutation EraseContacts($orderId: ID!) {
  result: eraseContacts(orderId: $orderId) {
    __typename
    ... on ErrorResult {
      message
    }
  }
}
    `) as unknown as TypedDocumentString<EraseContactsMutation, EraseContactsMutationVariables>;
export const RefundDestinationsDocument = new TypedDocumentString(`
    query RefundDestinations($orderId: ID!) {
  refundDestinations(orderId: $orderId) {
    code
    description
    refundable
  }
}
    `) as unknown as TypedDocumentString<RefundDestinationsQuery, RefundDestinationsQueryVariables>;
export const RefundOrderDocument = new TypedDocumentString(`
    mutation RefundOrder($orderId: ID!, $amount: Money!, $destination: String, $reason: String, $idempotencyKey: String!) {
  result: refundOrder(
    orderId: $orderId
    amount: $amount
    destination: $destination
    reason: $reason
    idempotencyKey: $idempotencyKey
  ) {
    __typename
    ... on Refund {
      state
      amount
      failure
    }
    ... on ErrorResult {
      message
    }
  }
}
    `) as unknown as TypedDocumentString<RefundOrderMutation, RefundOrderMutationVariables>;
export const UnansweredDocument = new TypedDocumentString(`
    query Unanswered($after: String) {
  unansweredRequests(after: $after) {
    nodes {
      id
      kind
      storeId
      orderCode
      amount
      currencyCode
      askedAt
    }
    nextCursor
  }
}
    `) as unknown as TypedDocumentString<UnansweredQuery, UnansweredQueryVariables>;
export const ReleaseRequestDocument = new TypedDocumentString(`
    mutation ReleaseRequest($id: ID!) {
  result: releaseRequest(id: $id) {
    __typename
    ... on ReleasedRequest {
      wasMade
    }
    ... on ErrorResult {
      message
    }
  }
}
    `) as unknown as TypedDocumentString<ReleaseRequestMutation, ReleaseRequestMutationVariables>;
export const EmptySearchesDocument = new TypedDocumentString(`
    query EmptySearches($days: Int!) {
  searchTerms(empty: true, days: $days, first: 50) {
    term
    searches
    emptySearches
  }
}
    `) as unknown as TypedDocumentString<EmptySearchesQuery, EmptySearchesQueryVariables>;
export const SynonymsDocument = new TypedDocumentString(`
    query Synonyms($after: String) {
  synonyms(first: 1000, after: $after) {
    nodes {
      id
      terms
      alsoFind
      channelIds
      active
    }
    nextCursor
  }
}
    `) as unknown as TypedDocumentString<SynonymsQuery, SynonymsQueryVariables>;
export const SearchRulesDocument = new TypedDocumentString(`
    query SearchRules($after: String) {
  searchRules(first: 1000, after: $after) {
    nodes {
      id
      terms
      collectionIds
      channelIds
      pinned
      boosted
      buried
      hidden
      active
    }
    nextCursor
  }
}
    `) as unknown as TypedDocumentString<SearchRulesQuery, SearchRulesQueryVariables>;
export const ProductNamesDocument = new TypedDocumentString(`
    query ProductNames($ids: [ID!]!) {
  products(ids: $ids) {
    name
    store {
      name
    }
  }
}
    `) as unknown as TypedDocumentString<ProductNamesQuery, ProductNamesQueryVariables>;
export const FindProductsDocument = new TypedDocumentString(`
    query FindProducts($term: String!) {
  result: search(input: {term: $term, availableOnly: false}, first: 8) {
    __typename
    ... on ProductConnection {
      nodes {
        id
        name
        store {
          name
        }
      }
    }
    ... on ErrorResult {
      message
    }
  }
}
    `) as unknown as TypedDocumentString<FindProductsQuery, FindProductsQueryVariables>;
export const SaveSynonymDocument = new TypedDocumentString(`
    mutation SaveSynonym($synonym: SynonymInput!) {
  results: upsertSynonyms(synonyms: [$synonym]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<SaveSynonymMutation, SaveSynonymMutationVariables>;
export const DeleteSynonymDocument = new TypedDocumentString(`
    mutation DeleteSynonym($id: ID!) {
  results: deleteSynonyms(ids: [$id]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<DeleteSynonymMutation, DeleteSynonymMutationVariables>;
export const SaveRuleDocument = new TypedDocumentString(`
    mutation SaveRule($rule: SearchRuleInput!) {
  results: upsertSearchRules(rules: [$rule]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<SaveRuleMutation, SaveRuleMutationVariables>;
export const DeleteRuleDocument = new TypedDocumentString(`
    mutation DeleteRule($id: ID!) {
  results: deleteSearchRules(ids: [$id]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<DeleteRuleMutation, DeleteRuleMutationVariables>;
export const StoresDocument = new TypedDocumentString(`
    query Stores {
  stores {
    id
    name
    status {
      state
      lastSyncedAt
      staleSince
    }
  }
}
    `) as unknown as TypedDocumentString<StoresQuery, StoresQueryVariables>;
export const SourcesDocument = new TypedDocumentString(`
    query Sources($after: String) {
  storeSources(first: 1000, after: $after) {
    nodes {
      store {
        id
      }
      platform
      origin
      nextSyncAt
    }
    nextCursor
  }
}
    `) as unknown as TypedDocumentString<SourcesQuery, SourcesQueryVariables>;
export const LastRunDocument = new TypedDocumentString(`
    query LastRun($storeId: ID!, $trigger: SyncTrigger) {
  syncRuns(storeId: $storeId, dryRun: false, trigger: $trigger, first: 1) {
    nodes {
      ...StoreRun
    }
  }
}
    fragment StoreRun on SyncRun {
  id
  state
  trigger
  finishedAt
  progress
  error
  warnings
  counts {
    read
    created
    updated
    removed
    quarantined
    heldBack
  }
}`) as unknown as TypedDocumentString<LastRunQuery, LastRunQueryVariables>;
export const DryRunDocument = new TypedDocumentString(`
    query DryRun($id: ID!) {
  syncRun(id: $id) {
    ...StoreRun
    changes {
      externalId
      effect
      fields
      reason
    }
  }
}
    fragment StoreRun on SyncRun {
  id
  state
  trigger
  finishedAt
  progress
  error
  warnings
  counts {
    read
    created
    updated
    removed
    quarantined
    heldBack
  }
}`) as unknown as TypedDocumentString<DryRunQuery, DryRunQueryVariables>;
export const SyncStoreDocument = new TypedDocumentString(`
    mutation SyncStore($storeId: ID!, $dryRun: Boolean, $allowRemoval: Boolean, $reviewedRunId: ID) {
  syncStores(
    storeIds: [$storeId]
    dryRun: $dryRun
    allowRemoval: $allowRemoval
    reviewedRunId: $reviewedRunId
  ) {
    id
  }
}
    `) as unknown as TypedDocumentString<SyncStoreMutation, SyncStoreMutationVariables>;
export const PreviewStoreDocument = new TypedDocumentString(`
    mutation PreviewStore($store: StoreSourceInput!) {
  previewStore(store: $store) {
    __typename
    ... on StorePreview {
      products {
        name
        variants
        price
        currencyCode
      }
      problems {
        line
        reason
      }
      warnings
      error
    }
    ... on ErrorResult {
      message
    }
  }
}
    `) as unknown as TypedDocumentString<PreviewStoreMutation, PreviewStoreMutationVariables>;
export const ConnectStoreDocument = new TypedDocumentString(`
    mutation ConnectStore($store: StoreSourceInput!) {
  results: connectStores(stores: [$store]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<ConnectStoreMutation, ConnectStoreMutationVariables>;
export const DisconnectStoreDocument = new TypedDocumentString(`
    mutation DisconnectStore($id: ID!, $deleteProducts: Boolean) {
  results: disconnectStores(ids: [$id], deleteProducts: $deleteProducts) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<DisconnectStoreMutation, DisconnectStoreMutationVariables>;
export const QuarantineSizeDocument = new TypedDocumentString(`
    query QuarantineSize($storeId: ID!) {
  quarantinedRecords(storeId: $storeId, first: 1) {
    totalCount
  }
}
    `) as unknown as TypedDocumentString<QuarantineSizeQuery, QuarantineSizeQueryVariables>;
export const QuarantineDocument = new TypedDocumentString(`
    query Quarantine($storeId: ID!, $after: String) {
  quarantinedRecords(storeId: $storeId, first: 50, after: $after) {
    nodes {
      id
      externalId
      name
      line
      text
      reason
      at
      record
    }
    totalCount
    nextCursor
  }
}
    `) as unknown as TypedDocumentString<QuarantineQuery, QuarantineQueryVariables>;
export const ReplayRecordDocument = new TypedDocumentString(`
    mutation ReplayRecord($storeId: ID!, $id: ID!) {
  results: replayQuarantined(storeId: $storeId, ids: [$id]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<ReplayRecordMutation, ReplayRecordMutationVariables>;
export const DiscardRecordDocument = new TypedDocumentString(`
    mutation DiscardRecord($storeId: ID!, $id: ID!) {
  results: discardQuarantined(storeId: $storeId, ids: [$id]) {
    ...Refusal
  }
}
    fragment Refusal on WriteResult {
  __typename
  ... on ErrorResult {
    message
  }
}`) as unknown as TypedDocumentString<DiscardRecordMutation, DiscardRecordMutationVariables>;