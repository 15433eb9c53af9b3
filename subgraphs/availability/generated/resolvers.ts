import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { ProductModel, VariantModel, MerchantModel, AvailabilityChangeModel, SlotHoldModel, Context } from '../context.ts';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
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
  _FieldSet: { input: string; output: string; }
};

/** Whether a product can be bought, and if not, why. */
export type Availability = {
  __typename?: 'Availability';
  /** All of merchantOpen, inStock, withinHours and slotFree. */
  available: Scalars['Boolean']['output'];
  /**
   * When the merchant's provider last answered for that day, or its slots were last pushed. Null where the provider never
   * has, and the present where Storeweave's own records are all there is.
   */
  checkedAt?: Maybe<Scalars['DateTime']['output']>;
  /** At least one variant is in stock now. */
  inStock: Scalars['Boolean']['output'];
  /** Its merchant is open throughout the slot. */
  merchantOpen: Scalars['Boolean']['output'];
  /** The merchant can take the party in the slot: it is open, has the notice that it needs, and has room. */
  slotFree: Scalars['Boolean']['output'];
  /** The product's own hours, such as a breakfast menu's, cover the slot. True where it has none. */
  withinHours: Scalars['Boolean']['output'];
};

/** A product whose availability is no longer what it was. */
export type AvailabilityChange = {
  __typename?: 'AvailabilityChange';
  /** What it has changed to. Null where the product has been removed. */
  availability?: Maybe<Availability>;
  /** Null where it has been removed. */
  product?: Maybe<Product>;
  /** As it was subscribed to. */
  productId: Scalars['ID']['output'];
};

export type BitmapChunk = {
  __typename?: 'BitmapChunk';
  base64: Scalars['String']['output'];
  index: Scalars['Int']['output'];
};

export type BitmapDelta = {
  __typename?: 'BitmapDelta';
  chunks: Array<BitmapChunk>;
  version: Scalars['String']['output'];
  /** True where the chunks replace all that the caller holds. */
  whole: Scalars['Boolean']['output'];
};

/** The hold as it now stands, or why it could not be changed. */
export type ChangeHoldResult = ForbiddenError | HoldEndedError | HoldNotFoundError | SlotHold;

/** A time in which a merchant is shut. */
export type Closure = {
  __typename?: 'Closure';
  /** Inclusive. */
  from: Scalars['DateTime']['output'];
  /** Exclusive. */
  to: Scalars['DateTime']['output'];
};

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

/** Each code is its error type's name in upper snake case. */
export type ErrorCode =
  | 'FORBIDDEN_ERROR'
  | 'HOLD_ENDED_ERROR'
  | 'HOLD_LIMIT_ERROR'
  | 'HOLD_NOT_FOUND_ERROR'
  | 'INVALID_INPUT_ERROR'
  | 'SLOT_CLOSED_ERROR'
  | 'SLOT_FULL_ERROR';

/** A failure that a client can expect and act on. Keep a fallback on this: new kinds may come. */
export type ErrorResult = {
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

export type FlagVersionsInput = {
  closedMerchants?: InputMaybe<Scalars['String']['input']>;
  closedProducts?: InputMaybe<Scalars['String']['input']>;
  soldOutProducts?: InputMaybe<Scalars['String']['input']>;
  soldOutVariants?: InputMaybe<Scalars['String']['input']>;
};

/** A set bit means closed or sold out, so a number past the end of a bitmap is open and in stock. */
export type Flags = {
  __typename?: 'Flags';
  /** Those with no free slot. */
  closedMerchants: BitmapDelta;
  /** Those whose own hours leave them no free slot. Null where no product has ever had any. */
  closedProducts?: Maybe<BitmapDelta>;
  numbering: Numbering;
  /** Whether recheckSlots can have any effect. */
  rechecks: Scalars['Boolean']['output'];
  /** Those with no variant in stock. */
  soldOutProducts: BitmapDelta;
  soldOutVariants: BitmapDelta;
};

/** The admin key does not reach this. */
export type ForbiddenError = ErrorResult & {
  __typename?: 'ForbiddenError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The hold is no longer one that can be confirmed or released. */
export type HoldEndedError = ErrorResult & {
  __typename?: 'HoldEndedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** What has become of it. */
  state: HoldState;
};

/** The shopper, or their address, holds as much as one may. */
export type HoldLimitError = ErrorResult & {
  __typename?: 'HoldLimitError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** There is no such hold, or it is someone else's. */
export type HoldNotFoundError = ErrorResult & {
  __typename?: 'HoldNotFoundError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The hold, or why there is none. */
export type HoldSlotResult = HoldLimitError | InvalidInputError | SlotClosedError | SlotFullError | SlotHold;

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

export type KeyedHoldInput = {
  /** Caller.client, which is held to an address's limits. */
  client?: InputMaybe<Scalars['String']['input']>;
  key: Scalars['String']['input'];
  merchantId: Scalars['ID']['input'];
  quantity?: InputMaybe<Scalars['Int']['input']>;
  /** How long it lasts, up to a day. Left out, as long as a shopper's. */
  seconds?: InputMaybe<Scalars['Int']['input']>;
  /** The shopper's id, and then any that they had before. The first is held to a shopper's limits. */
  shopperIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  start: Scalars['DateTime']['input'];
};

/** A date and time by each merchant's own clock, so that 19:30 is one moment in Zürich and a later one in New York. */
export type LocalTimeInput = {
  /** With no offset, such as 2030-01-31T19:30. One that the clocks skip counts as that much later, and one that comes twice as the first. */
  dateTime: Scalars['String']['input'];
  /** The IANA zone for merchants that have none, such as the shopper's. UTC unless told. */
  defaultTimeZone?: InputMaybe<Scalars['String']['input']>;
};

export type Merchant = {
  __typename?: 'Merchant';
  /** When it next closes. Null while it is closed, and where it does not close within a week. */
  closesAt?: Maybe<Scalars['DateTime']['output']>;
  /** Those that have not ended, the earliest first. */
  closures?: Maybe<Array<Closure>>;
  /** Its bookings and running holds, the earliest slot first. The range is as for slots. */
  holds?: Maybe<Array<SlotHold>>;
  id: Scalars['ID']['output'];
  /** Whether it is open throughout the 15-minute slot of the given moment, or of now. */
  isOpen?: Maybe<Scalars['Boolean']['output']>;
  /** The notice that it needs before a slot starts. It counts only where a time is named. */
  leadTimeMinutes?: Maybe<Scalars['Int']['output']>;
  /** The moment at which its clock shows a time, such as for a cart's slot. Null where none is given. */
  momentAt?: Maybe<Scalars['DateTime']['output']>;
  /** The start of the first slot within a week that is free for a party of `quantity`. */
  nextAvailable?: Maybe<Scalars['DateTime']['output']>;
  /** Null while it is open, and where it does not open within a week. */
  nextOpening?: Maybe<Scalars['DateTime']['output']>;
  /** In OpenStreetMap syntax. Null where it is always open. */
  openingHours?: Maybe<Scalars['String']['output']>;
  /** Null where it has none, and so is always open. */
  schedule?: Maybe<Schedule>;
  /** As they were set. Null where it has none. */
  slotRules?: Maybe<SlotRules>;
  /**
   * Every 15-minute slot from `from` (now by default) up to `to` (a day later by default, and a week at most), judged for
   * a party of `quantity`.
   */
  slots?: Maybe<Array<Slot>>;
  /** That of its opening hours: an IANA name, such as Europe/Zurich. Null where it has none. */
  timeZone?: Maybe<Scalars['String']['output']>;
};


export type MerchantClosesAtArgs = {
  after?: InputMaybe<Scalars['DateTime']['input']>;
};


export type MerchantHoldsArgs = {
  from?: InputMaybe<Scalars['DateTime']['input']>;
  to?: InputMaybe<Scalars['DateTime']['input']>;
};


export type MerchantIsOpenArgs = {
  at?: InputMaybe<Scalars['DateTime']['input']>;
};


export type MerchantMomentAtArgs = {
  local?: InputMaybe<LocalTimeInput>;
};


export type MerchantNextAvailableArgs = {
  after?: InputMaybe<Scalars['DateTime']['input']>;
  quantity?: InputMaybe<Scalars['Int']['input']>;
};


export type MerchantNextOpeningArgs = {
  after?: InputMaybe<Scalars['DateTime']['input']>;
};


export type MerchantSlotsArgs = {
  from?: InputMaybe<Scalars['DateTime']['input']>;
  fromLocal?: InputMaybe<LocalTimeInput>;
  quantity?: InputMaybe<Scalars['Int']['input']>;
  to?: InputMaybe<Scalars['DateTime']['input']>;
};

export type MerchantHoursInput = {
  country?: InputMaybe<Scalars['String']['input']>;
  /** Left out, a schedule keeps its expression, and a merchant with none gets 24/7. */
  openingHours?: InputMaybe<Scalars['String']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  timeZone: Scalars['String']['input'];
};

export type MerchantNumber = {
  __typename?: 'MerchantNumber';
  /** Whether its hours or rules changed. */
  changed: Scalars['Boolean']['output'];
  number: Scalars['Int']['output'];
  /** Why they were left as they were. It has its number all the same. */
  refusal?: Maybe<MerchantRefusal>;
};

export type MerchantRefusal = {
  __typename?: 'MerchantRefusal';
  field: Scalars['String']['output'];
  message: Scalars['String']['output'];
};

/** What is left out stays as it is. */
export type MerchantRegistrationInput = {
  /** Taken in the place of hours, by a merchant that has no schedule yet. */
  defaultHours?: InputMaybe<MerchantHoursInput>;
  hours?: InputMaybe<MerchantHoursInput>;
  id: Scalars['ID']['input'];
  leadTimeMinutes?: InputMaybe<Scalars['Int']['input']>;
  slotCapacity?: InputMaybe<Scalars['Int']['input']>;
};

export type MerchantStateInput = {
  /** Left out, it is now, and no lead time applies. */
  at?: InputMaybe<Scalars['DateTime']['input']>;
  merchantId: Scalars['ID']['input'];
  /** The party's size. */
  quantity?: InputMaybe<Scalars['Int']['input']>;
};

export type Mutation = {
  __typename?: 'Mutation';
  /** Adds to stock levels or takes from them, atomically. One that would fall below zero is refused. */
  adjustStock: Array<WriteResult>;
  /** Frees the places of a hold or booking, whoever made it. */
  cancelHold: ChangeHoldResult;
  /**
   * Before they are registered again after a wipe: gives the hours `off` or a capacity of 0 to up to 1,000 of each. It leaves
   * alone those that are still registered, and those whose hours or rules have been set since. Gives the merchants that it has closed.
   */
  closeUnknown: Array<Scalars['ID']['output']>;
  /** Turns a hold into a booking. Doing so twice does no harm. */
  confirmHold: ChangeHoldResult;
  /** Books the key's hold, even one that has lapsed and whose slot is now full: its order stands. Null for an unknown key. */
  confirmHoldByKey?: Maybe<SlotHold>;
  /** Keeps places in the slot of `start` for a few minutes, unless an operator or a checkout confirms them. */
  holdSlot: HoldSlotResult;
  /**
   * Holds places under a key. Sent again, it gives the same hold more time, or holds anew if that has lapsed or was
   * released; a confirmed one is given back as it is. With another slot or quantity it moves the key's hold, or leaves it
   * where that fails. It takes over a running hold on the slot that is the shopper's, even from another key: that key
   * can then still confirm or cancel it, but not release it.
   */
  holdSlotByKey: HoldSlotResult;
  /**
   * Takes a placed order off the stock, never below zero, and ends the reservation with the key `reservation`, or else `key`.
   * What the store has reported of the order since it was reserved is not taken again. A key counts once in 30 days.
   * False where it has already. `placedAt` is by the store's clock.
   */
  lowerStock: Scalars['Boolean']['output'];
  /** Asks the providers of up to 1,000 merchants again, where they allow it. One that fails keeps its last flags. */
  recheckSlots: Scalars['Boolean']['output'];
  /** Gives numbers to up to 1,000 merchants, which need have no product. Fails as registerProducts does. */
  registerMerchants: RegisteredMerchants;
  /**
   * Gives numbers to up to 1,000 products, their variants and merchants. What has one keeps it, and nothing is removed.
   * Fails with the code EPOCH_MISMATCH, and changes nothing, unless `expected` is this numbering or an earlier state of it.
   */
  registerProducts: Registered;
  /** Gives back the places of a hold that is not confirmed. Only its holder can, and doing so twice does no harm. */
  releaseHold: ReleaseHoldResult;
  /** Frees the key's places. A confirmed hold stays, unless `cancel` is true. Null for an unknown key. */
  releaseHoldByKey?: Maybe<SlotHold>;
  /** Puts the key's stock back on sale. False where it had none. */
  releaseStock: Scalars['Boolean']['output'];
  /** Takes away merchants' opening hours, which leaves them always open. Their closures stay. */
  removeSchedules: Array<WriteResult>;
  /**
   * After `reconcile`: puts back on sale all that it has closed for unknown stock or opening hours, and that has not been given
   * any since. Such a variant is then not tracked, and such a merchant always open.
   */
  reopenUnknown: Reopened;
  /**
   * Sets stock aside under a key, all or nothing. It answers with the lines that are short, and then changes nothing. Sent
   * again, it replaces the key's lines. It lasts until lowerStock or releaseStock.
   */
  reserveStock: Array<StockShortage>;
  /** Forgets every variant of each product but those to keep, and the product too where none is kept. Clears their flags. */
  retireVariants: Scalars['Boolean']['output'];
  /**
   * Gives back what a hosted order took, except of stock that has been counted since. A key counts once in 30 days. False
   * where it has already.
   */
  returnStock: Scalars['Boolean']['output'];
  /** Shuts merchants for a while, or lifts that. */
  setClosures: Array<WriteResult>;
  /** Gives products hours of their own, such as a breakfast menu's, or takes them away. */
  setProductHours: Array<WriteResult>;
  /** Replaces each merchant's opening hours. */
  setSchedules: Array<WriteResult>;
  /** Says what another system knows of slots. It can close a slot or give it a capacity, but opens none outside the hours. */
  setSlotAvailability: Array<WriteResult>;
  /** Replaces each merchant's capacity, lead time and provider. What an entry leaves out is taken away. */
  setSlotRules: Array<WriteResult>;
  /** Sets stock levels. */
  setStock: Array<WriteResult>;
  /** Takes away variants' stock levels at every location, which leaves them in stock without a limit. */
  untrackStock: Array<WriteResult>;
};


export type MutationAdjustStockArgs = {
  adjustments: Array<StockAdjustmentInput>;
  storeId: Scalars['ID']['input'];
};


export type MutationCancelHoldArgs = {
  id: Scalars['ID']['input'];
};


export type MutationCloseUnknownArgs = {
  merchantCapacities: Array<Scalars['ID']['input']>;
  merchantHours: Array<Scalars['ID']['input']>;
  productHours: Array<Scalars['ID']['input']>;
};


export type MutationConfirmHoldArgs = {
  id: Scalars['ID']['input'];
};


export type MutationConfirmHoldByKeyArgs = {
  key: Scalars['String']['input'];
};


export type MutationHoldSlotArgs = {
  merchantId: Scalars['ID']['input'];
  quantity?: InputMaybe<Scalars['Int']['input']>;
  start: Scalars['DateTime']['input'];
};


export type MutationHoldSlotByKeyArgs = {
  input: KeyedHoldInput;
};


export type MutationLowerStockArgs = {
  hosted?: InputMaybe<Scalars['Boolean']['input']>;
  key: Scalars['String']['input'];
  lines: Array<SoldLineInput>;
  placedAt?: InputMaybe<Scalars['DateTime']['input']>;
  reservation?: InputMaybe<Scalars['String']['input']>;
};


export type MutationRecheckSlotsArgs = {
  at: Scalars['DateTime']['input'];
  merchantIds: Array<Scalars['ID']['input']>;
  until?: InputMaybe<Scalars['DateTime']['input']>;
};


export type MutationRegisterMerchantsArgs = {
  expected: NumberingInput;
  merchants: Array<MerchantRegistrationInput>;
};


export type MutationRegisterProductsArgs = {
  expected: NumberingInput;
  products: Array<RegistrationInput>;
  stockAge?: InputMaybe<StockAgeInput>;
  stockRevision?: InputMaybe<Scalars['String']['input']>;
  storeId: Scalars['ID']['input'];
};


export type MutationReleaseHoldArgs = {
  id: Scalars['ID']['input'];
};


export type MutationReleaseHoldByKeyArgs = {
  cancel?: InputMaybe<Scalars['Boolean']['input']>;
  key: Scalars['String']['input'];
};


export type MutationReleaseStockArgs = {
  key: Scalars['String']['input'];
};


export type MutationRemoveSchedulesArgs = {
  merchantIds: Array<Scalars['ID']['input']>;
};


export type MutationReserveStockArgs = {
  key: Scalars['String']['input'];
  lines: Array<ReservedLineInput>;
};


export type MutationRetireVariantsArgs = {
  products: Array<RetirementInput>;
};


export type MutationReturnStockArgs = {
  key: Scalars['String']['input'];
  lines: Array<ReservedLineInput>;
  placedAt: Scalars['DateTime']['input'];
};


export type MutationSetClosuresArgs = {
  closures: Array<ClosureInput>;
};


export type MutationSetProductHoursArgs = {
  hours: Array<ProductHoursInput>;
};


export type MutationSetSchedulesArgs = {
  schedules: Array<ScheduleInput>;
};


export type MutationSetSlotAvailabilityArgs = {
  slots: Array<SlotAvailabilityInput>;
};


export type MutationSetSlotRulesArgs = {
  rules: Array<SlotRulesInput>;
};


export type MutationSetStockArgs = {
  levels: Array<StockLevelInput>;
  storeId: Scalars['ID']['input'];
};


export type MutationUntrackStockArgs = {
  storeId: Scalars['ID']['input'];
  variantIds: Array<Scalars['ID']['input']>;
};

/** Numbers are dense and never reused, for as long as the epoch stays the same. */
export type Numbering = {
  __typename?: 'Numbering';
  /** Random, and made anew when the state is wiped. */
  epoch: Scalars['String']['output'];
  /** How many product, variant and merchant numbers registration has handed out. It falls only if an older state is restored. */
  issued: Scalars['Float']['output'];
};

export type NumberingInput = {
  epoch: Scalars['String']['input'];
  issued: Scalars['Float']['input'];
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

export type Product = {
  __typename?: 'Product';
  /**
   * For a party of `quantity`, at the given moment. With none it is now, and the merchant's lead time does not count. Null,
   * with an error, while it cannot be known.
   */
  availability?: Maybe<Availability>;
  /** Its own hours. Null where it is sold whenever its merchant is open. */
  hours?: Maybe<Schedule>;
  id: Scalars['ID']['output'];
};


export type ProductAvailabilityArgs = {
  at?: InputMaybe<Scalars['DateTime']['input']>;
  atLocal?: InputMaybe<LocalTimeInput>;
  quantity?: InputMaybe<Scalars['Int']['input']>;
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

export type ProductNumbers = {
  __typename?: 'ProductNumbers';
  merchant: Scalars['Int']['output'];
  product: Scalars['Int']['output'];
  /** The numbers of those that are sold out or wholly reserved. */
  soldOutVariants: Array<Scalars['Int']['output']>;
  /** Whether a stock level changed. */
  stockChanged: Scalars['Boolean']['output'];
  /** Whether a variant is off sale until its stock is set. */
  stockUnknown: Scalars['Boolean']['output'];
  /** In the order given. */
  variants: Array<Scalars['Int']['output']>;
};

export type Query = {
  __typename?: 'Query';
  /** The flags for the slot of a moment, past slots included, as changes to the versions that the caller holds. */
  flags: Flags;
  /** Counts the orders that have been taken off the stock. Read it before reading a store's stock. */
  lastSaleSerial: Scalars['Float']['output'];
  /**
   * In the order given. Null for a merchant that is not known. A running hold of the shopper's counts as room, and as
   * notice given.
   */
  merchantStates: Array<Maybe<SlotState>>;
  /** Which numbering is in force. */
  numbering: Numbering;
  /** The ids of all registered products, a batch at a time, in no order. Start without a cursor. */
  registeredProducts: RegisteredProducts;
  /** A hold or booking, for whoever made it. Null where there is none. */
  slotHold?: Maybe<SlotHold>;
  /**
   * Up to 1,000 products of several variants, of which one has sold out or come back since the cursor. Ask again until the
   * cursor stays the same. A cursor never grows too old.
   */
  stockChanges: StockChanges;
  /** What needs nothing from this state to be on sale. Keep it elsewhere, for after a wipe. Fails as registerProducts does. */
  unrestricted: Unrestricted;
  /**
   * In the order given. Null for a variant that is not registered. `shopperIds` is as for merchantStates. What is reserved
   * under one of the keys in `reservations` counts as available.
   */
  variantStates: Array<Maybe<VariantState>>;
};


export type QueryFlagsArgs = {
  askedAt?: InputMaybe<Scalars['DateTime']['input']>;
  at: Scalars['DateTime']['input'];
  known: FlagVersionsInput;
  local?: InputMaybe<LocalTimeInput>;
  quantity?: InputMaybe<Scalars['Int']['input']>;
  until?: InputMaybe<Scalars['DateTime']['input']>;
};


export type QueryMerchantStatesArgs = {
  merchants: Array<MerchantStateInput>;
  shopperIds?: InputMaybe<Array<Scalars['ID']['input']>>;
};


export type QueryRegisteredProductsArgs = {
  cursor?: InputMaybe<Scalars['String']['input']>;
};


export type QuerySlotHoldArgs = {
  id: Scalars['ID']['input'];
};


export type QueryStockChangesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
};


export type QueryUnrestrictedArgs = {
  expected: NumberingInput;
};


export type QueryVariantStatesArgs = {
  reservations?: InputMaybe<Array<Scalars['String']['input']>>;
  shopperIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  variants: Array<VariantStateInput>;
};

export type Registered = {
  __typename?: 'Registered';
  numbering: Numbering;
  /** In the order given. */
  products: Array<ProductNumbers>;
};

export type RegisteredMerchants = {
  __typename?: 'RegisteredMerchants';
  /** In the order given. */
  merchants: Array<MerchantNumber>;
  numbering: Numbering;
};

export type RegisteredProducts = {
  __typename?: 'RegisteredProducts';
  /** Null at the end. */
  cursor?: Maybe<Scalars['String']['output']>;
  ids: Array<Scalars['ID']['output']>;
};

export type RegistrationInput = {
  id: Scalars['ID']['input'];
  merchantId: Scalars['ID']['input'];
  variants: Array<VariantRegistrationInput>;
};

/** The hold as it now stands, or why it could not be released. */
export type ReleaseHoldResult = HoldEndedError | HoldNotFoundError | SlotHold;

/** What `reopenUnknown` put back on sale. */
export type Reopened = {
  __typename?: 'Reopened';
  /** How many merchants had unknown hours. */
  merchants: Scalars['Int']['output'];
  /** How many products had a variant of unknown stock. */
  products: Scalars['Int']['output'];
};

export type ReservedLineInput = {
  quantity: Scalars['Int']['input'];
  variantId: Scalars['ID']['input'];
};

export type RetirementInput = {
  id: Scalars['ID']['input'];
  keep: Array<Scalars['ID']['input']>;
};

/** A merchant's opening hours, as they were set. */
export type Schedule = {
  __typename?: 'Schedule';
  /** Whose public holidays count. */
  country?: Maybe<Scalars['String']['output']>;
  /** OpenStreetMap syntax. */
  openingHours: Scalars['String']['output'];
  /** The state or canton. */
  region?: Maybe<Scalars['String']['output']>;
  /** An IANA name. */
  timeZone: Scalars['String']['output'];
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

/** 15 minutes at one merchant. */
export type Slot = {
  __typename?: 'Slot';
  /** Whether the party can have it. */
  available: Scalars['Boolean']['output'];
  /** Exclusive. */
  end: Scalars['DateTime']['output'];
  /** The places that can still be held. Null where there is no limit. */
  remaining?: Maybe<Scalars['Int']['output']>;
  /** Inclusive. */
  start: Scalars['DateTime']['output'];
  /** Why it can or cannot. */
  status: SlotStatus;
};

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

/** The slot cannot be had by anyone: it is past, too soon, outside the merchant's hours or not on offer. */
export type SlotClosedError = ErrorResult & {
  __typename?: 'SlotClosedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** The start of the next slot within a week that has room for the party. */
  nextAvailable?: Maybe<Scalars['DateTime']['output']>;
};

/** The slot has too few places left. */
export type SlotFullError = ErrorResult & {
  __typename?: 'SlotFullError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** The start of the next slot within a week that has room for the party. */
  nextAvailable?: Maybe<Scalars['DateTime']['output']>;
  /** The places that it has left. */
  remaining: Scalars['Int']['output'];
};

/** Places in a slot, kept for someone. */
export type SlotHold = {
  __typename?: 'SlotHold';
  /** The slot's end. */
  end: Scalars['DateTime']['output'];
  /** When it lapses, or lapsed. Null once it has been confirmed, released or cancelled. */
  expiresAt?: Maybe<Scalars['DateTime']['output']>;
  /** Keep it secret: where a hold was made with no session, whoever knows this can release it. */
  id: Scalars['ID']['output'];
  /** Whose slot it is. */
  merchant?: Maybe<Merchant>;
  /** Whose slot it is. */
  merchantId: Scalars['ID']['output'];
  /** Its order came after it had ended, and was booked though the slot was no longer free. */
  overbooked: Scalars['Boolean']['output'];
  /** How many places. */
  quantity: Scalars['Int']['output'];
  /** The slot's start. */
  start: Scalars['DateTime']['output'];
  /** Where it stands. */
  state: HoldState;
};

/** How a merchant's slots are given out. */
export type SlotRules = {
  __typename?: 'SlotRules';
  /** The places in each slot that has no capacity of its own. Null where there is no limit. */
  capacity?: Maybe<Scalars['Int']['output']>;
  /** The notice that it needs before a slot starts. */
  leadTimeMinutes: Scalars['Int']['output'];
  /** Where its slots are pulled from. */
  providerId?: Maybe<Scalars['ID']['output']>;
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

export type SlotState = {
  __typename?: 'SlotState';
  /** What search goes by: it is open, and has room. */
  free: Scalars['Boolean']['output'];
  /** The places of the shopper's running hold on it. Null where they have none. */
  held?: Maybe<Scalars['Int']['output']>;
  /** The start of the next free slot within a week. Null while it is free. */
  nextOpening?: Maybe<Scalars['DateTime']['output']>;
  /** Free but for the room, of which the shopper's own hold may be taking the last. */
  open: Scalars['Boolean']['output'];
  /** Null where there is no limit. */
  remaining?: Maybe<Scalars['Int']['output']>;
  /** That of the merchant's schedule. */
  timeZone?: Maybe<Scalars['String']['output']>;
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

export type SoldLineInput = {
  quantity: Scalars['Int']['input'];
  /** With it, what the store has itself taken off the level since then is not taken again. */
  stockMark?: InputMaybe<Scalars['Float']['input']>;
  variantId: Scalars['ID']['input'];
};

export type SourceStockInput = {
  /** The variants of a product that name the same pool share their stock. */
  pool?: InputMaybe<Scalars['String']['input']>;
  /** The level at the default location. Left out, that level is removed. */
  quantity?: InputMaybe<Scalars['Int']['input']>;
};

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

export type StockAgeInput = {
  /** When it was true, by the store's clock. */
  countedAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** lastSaleSerial from before the stock was read. */
  readAfter?: InputMaybe<Scalars['Float']['input']>;
};

export type StockChange = {
  __typename?: 'StockChange';
  id: Scalars['ID']['output'];
  /** As they are now. */
  soldOutVariantIds: Array<Scalars['ID']['output']>;
};

export type StockChanges = {
  __typename?: 'StockChanges';
  cursor: Scalars['String']['output'];
  products: Array<StockChange>;
  /** The cursor was missing, or is from before a wipe or a restore. Any product may have changed: compare them with the flags. */
  reset: Scalars['Boolean']['output'];
};

/** How many of a variant one location has. */
export type StockLevel = {
  __typename?: 'StockLevel';
  /** Such as default. */
  location: Scalars['String']['output'];
  /** How many there are. */
  quantity: Scalars['Int']['output'];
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

export type StockShortage = {
  __typename?: 'StockShortage';
  /** For all the lines together that share its stock. */
  available: Scalars['Int']['output'];
  variantId: Scalars['ID']['output'];
};

export type Subscription = {
  __typename?: 'Subscription';
  /**
   * Fires when one of up to 1,000 products sells out, is restocked or is removed, and when its merchant opens or closes.
   * A reader that falls behind gets each product's latest state.
   */
  availabilityChanged: AvailabilityChange;
};


export type SubscriptionAvailabilityChangedArgs = {
  productIds: Array<Scalars['ID']['input']>;
};

/** Bitmaps by number, deflated and in base64. A number past the end of one may have been restricted. */
export type Unrestricted = {
  __typename?: 'Unrestricted';
  /** Those with no capacity and no provider. */
  merchantCapacities: Scalars['String']['output'];
  /** Those with no schedule, and no closure that has yet to end. */
  merchantHours: Scalars['String']['output'];
  /** Those with no hours of their own. */
  products: Scalars['String']['output'];
  /** Those whose stock is not tracked. */
  variants: Scalars['String']['output'];
};

export type Variant = {
  __typename?: 'Variant';
  id: Scalars['ID']['output'];
  /** True too where its stock is not tracked. Null, with an error, while it cannot be known. */
  inStock?: Maybe<Scalars['Boolean']['output']>;
  /** How many of those levels are set aside for checkouts under way, and for payments whose outcome is unknown. */
  reservedStock?: Maybe<Scalars['Int']['output']>;
  /** Empty where its stock is not tracked. Null where it was lost with the state, and has not been set since. */
  stockLevels?: Maybe<Array<StockLevel>>;
};

export type VariantRegistrationInput = {
  id: Scalars['ID']['input'];
  sku?: InputMaybe<Scalars['String']['input']>;
  /** Left out, stock stays as it is. */
  stock?: InputMaybe<SourceStockInput>;
  /** True keeps a variant that is not registered yet off sale until its stock is set.  */
  stockUnknown?: InputMaybe<Scalars['Boolean']['input']>;
};

export type VariantState = {
  __typename?: 'VariantState';
  merchantId: Scalars['ID']['output'];
  /** Over all locations, less what others have reserved. Null where its stock is not tracked. */
  quantity?: Maybe<Scalars['Int']['output']>;
  /** For the party, with the product's own hours. */
  slot: SlotState;
  /** The same for variants that share a pool. Their lines together can have `quantity`. */
  stockId: Scalars['ID']['output'];
  /** For an order that will have no reservation: read it before the shopper is handed off, and give it to lowerStock. */
  stockMark: Scalars['Float']['output'];
};

export type VariantStateInput = {
  /** Left out, it is now, and no lead time applies. */
  at?: InputMaybe<Scalars['DateTime']['input']>;
  /** The party's size. */
  quantity?: InputMaybe<Scalars['Int']['input']>;
  variantId: Scalars['ID']['input'];
};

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
  Merchant: Merchant;
  Product: Product;
  Variant: Variant;
};

/** Mapping of federation reference types */
export type FederationReferenceTypes = {
  Merchant:
    ( { __typename: 'Merchant' }
    & GraphQLRecursivePick<FederationTypes['Merchant'], {"id":true}> );
  Product:
    ( { __typename: 'Product' }
    & GraphQLRecursivePick<FederationTypes['Product'], {"id":true}> );
  Variant:
    ( { __typename: 'Variant' }
    & GraphQLRecursivePick<FederationTypes['Variant'], {"id":true}> );
};

/** Mapping of union types */
export type ResolversUnionTypes<_RefType extends Record<string, unknown>> = {
  ChangeHoldResult:
    | ( ForbiddenError & { __typename: 'ForbiddenError' } )
    | ( HoldEndedError & { __typename: 'HoldEndedError' } )
    | ( HoldNotFoundError & { __typename: 'HoldNotFoundError' } )
    | ( SlotHoldModel & { __typename: 'SlotHold' } )
  ;
  HoldSlotResult:
    | ( HoldLimitError & { __typename: 'HoldLimitError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( SlotClosedError & { __typename: 'SlotClosedError' } )
    | ( SlotFullError & { __typename: 'SlotFullError' } )
    | ( SlotHoldModel & { __typename: 'SlotHold' } )
  ;
  ReleaseHoldResult:
    | ( HoldEndedError & { __typename: 'HoldEndedError' } )
    | ( HoldNotFoundError & { __typename: 'HoldNotFoundError' } )
    | ( SlotHoldModel & { __typename: 'SlotHold' } )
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
    | ( ForbiddenError )
    | ( HoldEndedError )
    | ( HoldLimitError )
    | ( HoldNotFoundError )
    | ( InvalidInputError )
    | ( SlotClosedError )
    | ( SlotFullError )
  ;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  Availability: ResolverTypeWrapper<Availability>;
  AvailabilityChange: ResolverTypeWrapper<AvailabilityChangeModel>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  BitmapChunk: ResolverTypeWrapper<BitmapChunk>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  BitmapDelta: ResolverTypeWrapper<BitmapDelta>;
  ChangeHoldResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['ChangeHoldResult']>;
  Closure: ResolverTypeWrapper<Closure>;
  ClosureInput: ClosureInput;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  ErrorCode: ErrorCode;
  ErrorResult: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['ErrorResult']>;
  FlagVersionsInput: FlagVersionsInput;
  Flags: ResolverTypeWrapper<Flags>;
  ForbiddenError: ResolverTypeWrapper<ForbiddenError>;
  HoldEndedError: ResolverTypeWrapper<HoldEndedError>;
  HoldLimitError: ResolverTypeWrapper<HoldLimitError>;
  HoldNotFoundError: ResolverTypeWrapper<HoldNotFoundError>;
  HoldSlotResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['HoldSlotResult']>;
  HoldState: HoldState;
  InvalidInputError: ResolverTypeWrapper<InvalidInputError>;
  KeyedHoldInput: KeyedHoldInput;
  LocalTimeInput: LocalTimeInput;
  Merchant: ResolverTypeWrapper<MerchantModel>;
  MerchantHoursInput: MerchantHoursInput;
  MerchantNumber: ResolverTypeWrapper<MerchantNumber>;
  MerchantRefusal: ResolverTypeWrapper<MerchantRefusal>;
  MerchantRegistrationInput: MerchantRegistrationInput;
  MerchantStateInput: MerchantStateInput;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Numbering: ResolverTypeWrapper<Numbering>;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  NumberingInput: NumberingInput;
  Permission: Permission;
  Product: ResolverTypeWrapper<ProductModel>;
  ProductHoursInput: ProductHoursInput;
  ProductNumbers: ResolverTypeWrapper<ProductNumbers>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Registered: ResolverTypeWrapper<Registered>;
  RegisteredMerchants: ResolverTypeWrapper<RegisteredMerchants>;
  RegisteredProducts: ResolverTypeWrapper<RegisteredProducts>;
  RegistrationInput: RegistrationInput;
  ReleaseHoldResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['ReleaseHoldResult']>;
  Reopened: ResolverTypeWrapper<Reopened>;
  ReservedLineInput: ReservedLineInput;
  RetirementInput: RetirementInput;
  Schedule: ResolverTypeWrapper<Schedule>;
  ScheduleInput: ScheduleInput;
  Slot: ResolverTypeWrapper<Slot>;
  SlotAvailabilityInput: SlotAvailabilityInput;
  SlotClosedError: ResolverTypeWrapper<SlotClosedError>;
  SlotFullError: ResolverTypeWrapper<SlotFullError>;
  SlotHold: ResolverTypeWrapper<SlotHoldModel>;
  SlotRules: ResolverTypeWrapper<SlotRules>;
  SlotRulesInput: SlotRulesInput;
  SlotState: ResolverTypeWrapper<SlotState>;
  SlotStatus: SlotStatus;
  SoldLineInput: SoldLineInput;
  SourceStockInput: SourceStockInput;
  StockAdjustmentInput: StockAdjustmentInput;
  StockAgeInput: StockAgeInput;
  StockChange: ResolverTypeWrapper<StockChange>;
  StockChanges: ResolverTypeWrapper<StockChanges>;
  StockLevel: ResolverTypeWrapper<StockLevel>;
  StockLevelInput: StockLevelInput;
  StockShortage: ResolverTypeWrapper<StockShortage>;
  Subscription: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Unrestricted: ResolverTypeWrapper<Unrestricted>;
  Variant: ResolverTypeWrapper<VariantModel>;
  VariantRegistrationInput: VariantRegistrationInput;
  VariantState: ResolverTypeWrapper<VariantState>;
  VariantStateInput: VariantStateInput;
  WriteResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['WriteResult']>;
  Written: ResolverTypeWrapper<Written>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  Availability: Availability;
  AvailabilityChange: AvailabilityChangeModel;
  ID: Scalars['ID']['output'];
  BitmapChunk: BitmapChunk;
  Int: Scalars['Int']['output'];
  BitmapDelta: BitmapDelta;
  ChangeHoldResult: ResolversUnionTypes<ResolversParentTypes>['ChangeHoldResult'];
  Closure: Closure;
  ClosureInput: ClosureInput;
  DateTime: Scalars['DateTime']['output'];
  ErrorResult: ResolversInterfaceTypes<ResolversParentTypes>['ErrorResult'];
  FlagVersionsInput: FlagVersionsInput;
  Flags: Flags;
  ForbiddenError: ForbiddenError;
  HoldEndedError: HoldEndedError;
  HoldLimitError: HoldLimitError;
  HoldNotFoundError: HoldNotFoundError;
  HoldSlotResult: ResolversUnionTypes<ResolversParentTypes>['HoldSlotResult'];
  InvalidInputError: InvalidInputError;
  KeyedHoldInput: KeyedHoldInput;
  LocalTimeInput: LocalTimeInput;
  Merchant: MerchantModel;
  MerchantHoursInput: MerchantHoursInput;
  MerchantNumber: MerchantNumber;
  MerchantRefusal: MerchantRefusal;
  MerchantRegistrationInput: MerchantRegistrationInput;
  MerchantStateInput: MerchantStateInput;
  Mutation: Record<PropertyKey, never>;
  Numbering: Numbering;
  Float: Scalars['Float']['output'];
  NumberingInput: NumberingInput;
  Product: ProductModel;
  ProductHoursInput: ProductHoursInput;
  ProductNumbers: ProductNumbers;
  Query: Record<PropertyKey, never>;
  Registered: Registered;
  RegisteredMerchants: RegisteredMerchants;
  RegisteredProducts: RegisteredProducts;
  RegistrationInput: RegistrationInput;
  ReleaseHoldResult: ResolversUnionTypes<ResolversParentTypes>['ReleaseHoldResult'];
  Reopened: Reopened;
  ReservedLineInput: ReservedLineInput;
  RetirementInput: RetirementInput;
  Schedule: Schedule;
  ScheduleInput: ScheduleInput;
  Slot: Slot;
  SlotAvailabilityInput: SlotAvailabilityInput;
  SlotClosedError: SlotClosedError;
  SlotFullError: SlotFullError;
  SlotHold: SlotHoldModel;
  SlotRules: SlotRules;
  SlotRulesInput: SlotRulesInput;
  SlotState: SlotState;
  SoldLineInput: SoldLineInput;
  SourceStockInput: SourceStockInput;
  StockAdjustmentInput: StockAdjustmentInput;
  StockAgeInput: StockAgeInput;
  StockChange: StockChange;
  StockChanges: StockChanges;
  StockLevel: StockLevel;
  StockLevelInput: StockLevelInput;
  StockShortage: StockShortage;
  Subscription: Record<PropertyKey, never>;
  Unrestricted: Unrestricted;
  Variant: VariantModel;
  VariantRegistrationInput: VariantRegistrationInput;
  VariantState: VariantState;
  VariantStateInput: VariantStateInput;
  WriteResult: ResolversUnionTypes<ResolversParentTypes>['WriteResult'];
  Written: Written;
  Boolean: Scalars['Boolean']['output'];
  String: Scalars['String']['output'];
};

export type PermissionDirectiveArgs = {
  needs: Permission;
  resolverChecksScope?: Maybe<Scalars['Boolean']['input']>;
  storeArgument?: Maybe<Scalars['String']['input']>;
};

export type PermissionDirectiveResolver<Result, Parent, ContextType = Context, Args = PermissionDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type AvailabilityResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Availability'] = ResolversParentTypes['Availability']> = {
  available?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  checkedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  inStock?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  merchantOpen?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  slotFree?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  withinHours?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type AvailabilityChangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AvailabilityChange'] = ResolversParentTypes['AvailabilityChange']> = {
  availability?: Resolver<Maybe<ResolversTypes['Availability']>, ParentType, ContextType>;
  product?: Resolver<Maybe<ResolversTypes['Product']>, ParentType, ContextType>;
  productId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type BitmapChunkResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BitmapChunk'] = ResolversParentTypes['BitmapChunk']> = {
  base64?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  index?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type BitmapDeltaResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BitmapDelta'] = ResolversParentTypes['BitmapDelta']> = {
  chunks?: Resolver<Array<ResolversTypes['BitmapChunk']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  whole?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type ChangeHoldResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ChangeHoldResult'] = ResolversParentTypes['ChangeHoldResult']> = {
  __resolveType: TypeResolveFn<'ForbiddenError' | 'HoldEndedError' | 'HoldNotFoundError' | 'SlotHold', ParentType, ContextType>;
};

export type ClosureResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Closure'] = ResolversParentTypes['Closure']> = {
  from?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  to?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type ErrorResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ErrorResult'] = ResolversParentTypes['ErrorResult']> = {
  __resolveType: TypeResolveFn<'ForbiddenError' | 'HoldEndedError' | 'HoldLimitError' | 'HoldNotFoundError' | 'InvalidInputError' | 'SlotClosedError' | 'SlotFullError', ParentType, ContextType>;
};

export type FlagsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Flags'] = ResolversParentTypes['Flags']> = {
  closedMerchants?: Resolver<ResolversTypes['BitmapDelta'], ParentType, ContextType>;
  closedProducts?: Resolver<Maybe<ResolversTypes['BitmapDelta']>, ParentType, ContextType>;
  numbering?: Resolver<ResolversTypes['Numbering'], ParentType, ContextType>;
  rechecks?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  soldOutProducts?: Resolver<ResolversTypes['BitmapDelta'], ParentType, ContextType>;
  soldOutVariants?: Resolver<ResolversTypes['BitmapDelta'], ParentType, ContextType>;
};

export type ForbiddenErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ForbiddenError'] = ResolversParentTypes['ForbiddenError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type HoldEndedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['HoldEndedError'] = ResolversParentTypes['HoldEndedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['HoldState'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type HoldLimitErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['HoldLimitError'] = ResolversParentTypes['HoldLimitError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type HoldNotFoundErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['HoldNotFoundError'] = ResolversParentTypes['HoldNotFoundError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type HoldSlotResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['HoldSlotResult'] = ResolversParentTypes['HoldSlotResult']> = {
  __resolveType: TypeResolveFn<'HoldLimitError' | 'InvalidInputError' | 'SlotClosedError' | 'SlotFullError' | 'SlotHold', ParentType, ContextType>;
};

export type InvalidInputErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidInputError'] = ResolversParentTypes['InvalidInputError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type MerchantResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Merchant'] = ResolversParentTypes['Merchant'], FederationReferenceType extends FederationReferenceTypes['Merchant'] = FederationReferenceTypes['Merchant']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Merchant']> | FederationReferenceType, FederationReferenceType, ContextType>;
  closesAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType, Partial<MerchantClosesAtArgs>>;
  closures?: Resolver<Maybe<Array<ResolversTypes['Closure']>>, ParentType, ContextType>;
  holds?: Resolver<Maybe<Array<ResolversTypes['SlotHold']>>, ParentType, ContextType, Partial<MerchantHoldsArgs>>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  isOpen?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType, Partial<MerchantIsOpenArgs>>;
  leadTimeMinutes?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  momentAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType, Partial<MerchantMomentAtArgs>>;
  nextAvailable?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType, Partial<MerchantNextAvailableArgs>>;
  nextOpening?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType, Partial<MerchantNextOpeningArgs>>;
  openingHours?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  schedule?: Resolver<Maybe<ResolversTypes['Schedule']>, ParentType, ContextType>;
  slotRules?: Resolver<Maybe<ResolversTypes['SlotRules']>, ParentType, ContextType>;
  slots?: Resolver<Maybe<Array<ResolversTypes['Slot']>>, ParentType, ContextType, Partial<MerchantSlotsArgs>>;
  timeZone?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type MerchantNumberResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MerchantNumber'] = ResolversParentTypes['MerchantNumber']> = {
  changed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  number?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  refusal?: Resolver<Maybe<ResolversTypes['MerchantRefusal']>, ParentType, ContextType>;
};

export type MerchantRefusalResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MerchantRefusal'] = ResolversParentTypes['MerchantRefusal']> = {
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  adjustStock?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationAdjustStockArgs, 'adjustments' | 'storeId'>>;
  cancelHold?: Resolver<ResolversTypes['ChangeHoldResult'], ParentType, ContextType, RequireFields<MutationCancelHoldArgs, 'id'>>;
  closeUnknown?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType, RequireFields<MutationCloseUnknownArgs, 'merchantCapacities' | 'merchantHours' | 'productHours'>>;
  confirmHold?: Resolver<ResolversTypes['ChangeHoldResult'], ParentType, ContextType, RequireFields<MutationConfirmHoldArgs, 'id'>>;
  confirmHoldByKey?: Resolver<Maybe<ResolversTypes['SlotHold']>, ParentType, ContextType, RequireFields<MutationConfirmHoldByKeyArgs, 'key'>>;
  holdSlot?: Resolver<ResolversTypes['HoldSlotResult'], ParentType, ContextType, RequireFields<MutationHoldSlotArgs, 'merchantId' | 'quantity' | 'start'>>;
  holdSlotByKey?: Resolver<ResolversTypes['HoldSlotResult'], ParentType, ContextType, RequireFields<MutationHoldSlotByKeyArgs, 'input'>>;
  lowerStock?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationLowerStockArgs, 'key' | 'lines'>>;
  recheckSlots?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRecheckSlotsArgs, 'at' | 'merchantIds'>>;
  registerMerchants?: Resolver<ResolversTypes['RegisteredMerchants'], ParentType, ContextType, RequireFields<MutationRegisterMerchantsArgs, 'expected' | 'merchants'>>;
  registerProducts?: Resolver<ResolversTypes['Registered'], ParentType, ContextType, RequireFields<MutationRegisterProductsArgs, 'expected' | 'products' | 'storeId'>>;
  releaseHold?: Resolver<ResolversTypes['ReleaseHoldResult'], ParentType, ContextType, RequireFields<MutationReleaseHoldArgs, 'id'>>;
  releaseHoldByKey?: Resolver<Maybe<ResolversTypes['SlotHold']>, ParentType, ContextType, RequireFields<MutationReleaseHoldByKeyArgs, 'cancel' | 'key'>>;
  releaseStock?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationReleaseStockArgs, 'key'>>;
  removeSchedules?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationRemoveSchedulesArgs, 'merchantIds'>>;
  reopenUnknown?: Resolver<ResolversTypes['Reopened'], ParentType, ContextType>;
  reserveStock?: Resolver<Array<ResolversTypes['StockShortage']>, ParentType, ContextType, RequireFields<MutationReserveStockArgs, 'key' | 'lines'>>;
  retireVariants?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationRetireVariantsArgs, 'products'>>;
  returnStock?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType, RequireFields<MutationReturnStockArgs, 'key' | 'lines' | 'placedAt'>>;
  setClosures?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationSetClosuresArgs, 'closures'>>;
  setProductHours?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationSetProductHoursArgs, 'hours'>>;
  setSchedules?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationSetSchedulesArgs, 'schedules'>>;
  setSlotAvailability?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationSetSlotAvailabilityArgs, 'slots'>>;
  setSlotRules?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationSetSlotRulesArgs, 'rules'>>;
  setStock?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationSetStockArgs, 'levels' | 'storeId'>>;
  untrackStock?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationUntrackStockArgs, 'storeId' | 'variantIds'>>;
};

export type NumberingResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Numbering'] = ResolversParentTypes['Numbering']> = {
  epoch?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  issued?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type ProductResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Product'] = ResolversParentTypes['Product'], FederationReferenceType extends FederationReferenceTypes['Product'] = FederationReferenceTypes['Product']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Product']> | FederationReferenceType, FederationReferenceType, ContextType>;
  availability?: Resolver<Maybe<ResolversTypes['Availability']>, ParentType, ContextType, Partial<ProductAvailabilityArgs>>;
  hours?: Resolver<Maybe<ResolversTypes['Schedule']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type ProductNumbersResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductNumbers'] = ResolversParentTypes['ProductNumbers']> = {
  merchant?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  product?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  soldOutVariants?: Resolver<Array<ResolversTypes['Int']>, ParentType, ContextType>;
  stockChanged?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  stockUnknown?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  variants?: Resolver<Array<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  flags?: Resolver<ResolversTypes['Flags'], ParentType, ContextType, RequireFields<QueryFlagsArgs, 'at' | 'known'>>;
  lastSaleSerial?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
  merchantStates?: Resolver<Array<Maybe<ResolversTypes['SlotState']>>, ParentType, ContextType, RequireFields<QueryMerchantStatesArgs, 'merchants'>>;
  numbering?: Resolver<ResolversTypes['Numbering'], ParentType, ContextType>;
  registeredProducts?: Resolver<ResolversTypes['RegisteredProducts'], ParentType, ContextType, Partial<QueryRegisteredProductsArgs>>;
  slotHold?: Resolver<Maybe<ResolversTypes['SlotHold']>, ParentType, ContextType, RequireFields<QuerySlotHoldArgs, 'id'>>;
  stockChanges?: Resolver<ResolversTypes['StockChanges'], ParentType, ContextType, Partial<QueryStockChangesArgs>>;
  unrestricted?: Resolver<ResolversTypes['Unrestricted'], ParentType, ContextType, RequireFields<QueryUnrestrictedArgs, 'expected'>>;
  variantStates?: Resolver<Array<Maybe<ResolversTypes['VariantState']>>, ParentType, ContextType, RequireFields<QueryVariantStatesArgs, 'variants'>>;
};

export type RegisteredResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Registered'] = ResolversParentTypes['Registered']> = {
  numbering?: Resolver<ResolversTypes['Numbering'], ParentType, ContextType>;
  products?: Resolver<Array<ResolversTypes['ProductNumbers']>, ParentType, ContextType>;
};

export type RegisteredMerchantsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RegisteredMerchants'] = ResolversParentTypes['RegisteredMerchants']> = {
  merchants?: Resolver<Array<ResolversTypes['MerchantNumber']>, ParentType, ContextType>;
  numbering?: Resolver<ResolversTypes['Numbering'], ParentType, ContextType>;
};

export type RegisteredProductsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RegisteredProducts'] = ResolversParentTypes['RegisteredProducts']> = {
  cursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  ids?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type ReleaseHoldResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ReleaseHoldResult'] = ResolversParentTypes['ReleaseHoldResult']> = {
  __resolveType: TypeResolveFn<'HoldEndedError' | 'HoldNotFoundError' | 'SlotHold', ParentType, ContextType>;
};

export type ReopenedResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Reopened'] = ResolversParentTypes['Reopened']> = {
  merchants?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  products?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ScheduleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Schedule'] = ResolversParentTypes['Schedule']> = {
  country?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  openingHours?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  region?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  timeZone?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SlotResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Slot'] = ResolversParentTypes['Slot']> = {
  available?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  end?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  remaining?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  start?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['SlotStatus'], ParentType, ContextType>;
};

export type SlotClosedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SlotClosedError'] = ResolversParentTypes['SlotClosedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nextAvailable?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SlotFullErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SlotFullError'] = ResolversParentTypes['SlotFullError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nextAvailable?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  remaining?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SlotHoldResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SlotHold'] = ResolversParentTypes['SlotHold']> = {
  end?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  expiresAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  merchant?: Resolver<Maybe<ResolversTypes['Merchant']>, ParentType, ContextType>;
  merchantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  overbooked?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  quantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  start?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['HoldState'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SlotRulesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SlotRules'] = ResolversParentTypes['SlotRules']> = {
  capacity?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  leadTimeMinutes?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  providerId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type SlotStateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SlotState'] = ResolversParentTypes['SlotState']> = {
  free?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  held?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  nextOpening?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  open?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  remaining?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  timeZone?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type StockChangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StockChange'] = ResolversParentTypes['StockChange']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  soldOutVariantIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type StockChangesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StockChanges'] = ResolversParentTypes['StockChanges']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  products?: Resolver<Array<ResolversTypes['StockChange']>, ParentType, ContextType>;
  reset?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type StockLevelResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StockLevel'] = ResolversParentTypes['StockLevel']> = {
  location?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  quantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type StockShortageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StockShortage'] = ResolversParentTypes['StockShortage']> = {
  available?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  variantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type SubscriptionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Subscription'] = ResolversParentTypes['Subscription']> = {
  availabilityChanged?: SubscriptionResolver<ResolversTypes['AvailabilityChange'], "availabilityChanged", ParentType, ContextType, RequireFields<SubscriptionAvailabilityChangedArgs, 'productIds'>>;
};

export type UnrestrictedResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Unrestricted'] = ResolversParentTypes['Unrestricted']> = {
  merchantCapacities?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  merchantHours?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  products?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  variants?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type VariantResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Variant'] = ResolversParentTypes['Variant'], FederationReferenceType extends FederationReferenceTypes['Variant'] = FederationReferenceTypes['Variant']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Variant']> | FederationReferenceType, FederationReferenceType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  inStock?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  reservedStock?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  stockLevels?: Resolver<Maybe<Array<ResolversTypes['StockLevel']>>, ParentType, ContextType>;
};

export type VariantStateResolvers<ContextType = Context, ParentType extends ResolversParentTypes['VariantState'] = ResolversParentTypes['VariantState']> = {
  merchantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  quantity?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  slot?: Resolver<ResolversTypes['SlotState'], ParentType, ContextType>;
  stockId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  stockMark?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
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
  Availability?: AvailabilityResolvers<ContextType>;
  AvailabilityChange?: AvailabilityChangeResolvers<ContextType>;
  BitmapChunk?: BitmapChunkResolvers<ContextType>;
  BitmapDelta?: BitmapDeltaResolvers<ContextType>;
  ChangeHoldResult?: ChangeHoldResultResolvers<ContextType>;
  Closure?: ClosureResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  ErrorResult?: ErrorResultResolvers<ContextType>;
  Flags?: FlagsResolvers<ContextType>;
  ForbiddenError?: ForbiddenErrorResolvers<ContextType>;
  HoldEndedError?: HoldEndedErrorResolvers<ContextType>;
  HoldLimitError?: HoldLimitErrorResolvers<ContextType>;
  HoldNotFoundError?: HoldNotFoundErrorResolvers<ContextType>;
  HoldSlotResult?: HoldSlotResultResolvers<ContextType>;
  InvalidInputError?: InvalidInputErrorResolvers<ContextType>;
  Merchant?: MerchantResolvers<ContextType>;
  MerchantNumber?: MerchantNumberResolvers<ContextType>;
  MerchantRefusal?: MerchantRefusalResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  Numbering?: NumberingResolvers<ContextType>;
  Product?: ProductResolvers<ContextType>;
  ProductNumbers?: ProductNumbersResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  Registered?: RegisteredResolvers<ContextType>;
  RegisteredMerchants?: RegisteredMerchantsResolvers<ContextType>;
  RegisteredProducts?: RegisteredProductsResolvers<ContextType>;
  ReleaseHoldResult?: ReleaseHoldResultResolvers<ContextType>;
  Reopened?: ReopenedResolvers<ContextType>;
  Schedule?: ScheduleResolvers<ContextType>;
  Slot?: SlotResolvers<ContextType>;
  SlotClosedError?: SlotClosedErrorResolvers<ContextType>;
  SlotFullError?: SlotFullErrorResolvers<ContextType>;
  SlotHold?: SlotHoldResolvers<ContextType>;
  SlotRules?: SlotRulesResolvers<ContextType>;
  SlotState?: SlotStateResolvers<ContextType>;
  StockChange?: StockChangeResolvers<ContextType>;
  StockChanges?: StockChangesResolvers<ContextType>;
  StockLevel?: StockLevelResolvers<ContextType>;
  StockShortage?: StockShortageResolvers<ContextType>;
  Subscription?: SubscriptionResolvers<ContextType>;
  Unrestricted?: UnrestrictedResolvers<ContextType>;
  Variant?: VariantResolvers<ContextType>;
  VariantState?: VariantStateResolvers<ContextType>;
  WriteResult?: WriteResultResolvers<ContextType>;
  Written?: WrittenResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = Context> = {
  permission?: PermissionDirectiveResolver<any, any, ContextType>;
};
