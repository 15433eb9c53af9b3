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
  _FieldSet: { input: string; output: string; }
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

export type FlagVersionsInput = {
  closedMerchants?: InputMaybe<Scalars['String']['input']>;
  closedProducts?: InputMaybe<Scalars['String']['input']>;
  soldOutProducts?: InputMaybe<Scalars['String']['input']>;
  soldOutVariants?: InputMaybe<Scalars['String']['input']>;
};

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

export type MerchantHoursInput = {
  country?: InputMaybe<Scalars['String']['input']>;
  /** Left out, a schedule keeps its expression, and a merchant with none gets 24/7. */
  openingHours?: InputMaybe<Scalars['String']['input']>;
  region?: InputMaybe<Scalars['String']['input']>;
  timeZone: Scalars['String']['input'];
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

export type RegistrationInput = {
  id: Scalars['ID']['input'];
  merchantId: Scalars['ID']['input'];
  variants: Array<VariantRegistrationInput>;
};

export type ReservedLineInput = {
  quantity: Scalars['Int']['input'];
  variantId: Scalars['ID']['input'];
};

export type RetirementInput = {
  id: Scalars['ID']['input'];
  keep: Array<Scalars['ID']['input']>;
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

export type VariantRegistrationInput = {
  id: Scalars['ID']['input'];
  sku?: InputMaybe<Scalars['String']['input']>;
  /** Left out, stock stays as it is. */
  stock?: InputMaybe<SourceStockInput>;
  /** True keeps a variant that is not registered yet off sale until its stock is set.  */
  stockUnknown?: InputMaybe<Scalars['Boolean']['input']>;
};

export type VariantStateInput = {
  /** Left out, it is now, and no lead time applies. */
  at?: InputMaybe<Scalars['DateTime']['input']>;
  /** The party's size. */
  quantity?: InputMaybe<Scalars['Int']['input']>;
  variantId: Scalars['ID']['input'];
};

export type VariantStatesQueryVariables = Exact<{
  variants: Array<VariantStateInput> | VariantStateInput;
  shopperIds?: InputMaybe<Array<Scalars['ID']['input']> | Scalars['ID']['input']>;
  reservations?: InputMaybe<Array<Scalars['String']['input']> | Scalars['String']['input']>;
}>;


export type VariantStatesQuery = { variantStates: Array<{ quantity?: number | null, stockId: string, stockMark: number, slot: { free: boolean, open: boolean, nextOpening?: string | null, timeZone?: string | null } } | null> };

export type MerchantStateQueryVariables = Exact<{
  merchant: MerchantStateInput;
  shopperIds?: InputMaybe<Array<Scalars['ID']['input']> | Scalars['ID']['input']>;
}>;


export type MerchantStateQuery = { merchantStates: Array<{ free: boolean, open: boolean, held?: number | null, nextOpening?: string | null } | null> };

export type HoldSlotMutationVariables = Exact<{
  input: KeyedHoldInput;
}>;


export type HoldSlotMutation = { holdSlotByKey:
    | { __typename: 'HoldLimitError', message: string }
    | { __typename: 'InvalidInputError', message: string }
    | { __typename: 'SlotClosedError', message: string, nextAvailable?: string | null }
    | { __typename: 'SlotFullError', message: string, nextAvailable?: string | null }
    | { __typename: 'SlotHold' }
   };

export type ConfirmHoldMutationVariables = Exact<{
  key: Scalars['String']['input'];
}>;


export type ConfirmHoldMutation = { confirmHoldByKey?: { state: HoldState } | null };

export type ReleaseHoldMutationVariables = Exact<{
  key: Scalars['String']['input'];
  cancel: Scalars['Boolean']['input'];
}>;


export type ReleaseHoldMutation = { releaseHoldByKey?: { state: HoldState } | null };

export type ReserveStockMutationVariables = Exact<{
  key: Scalars['String']['input'];
  lines: Array<ReservedLineInput> | ReservedLineInput;
}>;


export type ReserveStockMutation = { reserveStock: Array<{ variantId: string, available: number }> };

export type ReleaseStockMutationVariables = Exact<{
  key: Scalars['String']['input'];
}>;


export type ReleaseStockMutation = { releaseStock: boolean };

export type LowerStockMutationVariables = Exact<{
  key: Scalars['String']['input'];
  lines: Array<SoldLineInput> | SoldLineInput;
  reservation?: InputMaybe<Scalars['String']['input']>;
  placedAt?: InputMaybe<Scalars['DateTime']['input']>;
  hosted?: InputMaybe<Scalars['Boolean']['input']>;
}>;


export type LowerStockMutation = { lowerStock: boolean };

export type ReturnStockMutationVariables = Exact<{
  key: Scalars['String']['input'];
  lines: Array<ReservedLineInput> | ReservedLineInput;
  placedAt: Scalars['DateTime']['input'];
}>;


export type ReturnStockMutation = { returnStock: boolean };


export const VariantStatesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"VariantStates"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"variants"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"VariantStateInput"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"shopperIds"}},"type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"reservations"}},"type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantStates"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"variants"},"value":{"kind":"Variable","name":{"kind":"Name","value":"variants"}}},{"kind":"Argument","name":{"kind":"Name","value":"shopperIds"},"value":{"kind":"Variable","name":{"kind":"Name","value":"shopperIds"}}},{"kind":"Argument","name":{"kind":"Name","value":"reservations"},"value":{"kind":"Variable","name":{"kind":"Name","value":"reservations"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"quantity"}},{"kind":"Field","name":{"kind":"Name","value":"stockId"}},{"kind":"Field","name":{"kind":"Name","value":"stockMark"}},{"kind":"Field","name":{"kind":"Name","value":"slot"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"free"}},{"kind":"Field","name":{"kind":"Name","value":"open"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}},{"kind":"Field","name":{"kind":"Name","value":"timeZone"}}]}}]}}]}}]} as unknown as DocumentNode<VariantStatesQuery, VariantStatesQueryVariables>;
export const MerchantStateDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"MerchantState"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"merchant"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantStateInput"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"shopperIds"}},"type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"merchantStates"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"merchants"},"value":{"kind":"ListValue","values":[{"kind":"Variable","name":{"kind":"Name","value":"merchant"}}]}},{"kind":"Argument","name":{"kind":"Name","value":"shopperIds"},"value":{"kind":"Variable","name":{"kind":"Name","value":"shopperIds"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"free"}},{"kind":"Field","name":{"kind":"Name","value":"open"}},{"kind":"Field","name":{"kind":"Name","value":"held"}},{"kind":"Field","name":{"kind":"Name","value":"nextOpening"}}]}}]}}]} as unknown as DocumentNode<MerchantStateQuery, MerchantStateQueryVariables>;
export const HoldSlotDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"HoldSlot"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"input"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"KeyedHoldInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"holdSlotByKey"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"input"},"value":{"kind":"Variable","name":{"kind":"Name","value":"input"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"__typename"}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotFullError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"SlotClosedError"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"nextAvailable"}}]}}]}}]}}]} as unknown as DocumentNode<HoldSlotMutation, HoldSlotMutationVariables>;
export const ConfirmHoldDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"ConfirmHold"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"key"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"confirmHoldByKey"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"key"},"value":{"kind":"Variable","name":{"kind":"Name","value":"key"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"state"}}]}}]}}]} as unknown as DocumentNode<ConfirmHoldMutation, ConfirmHoldMutationVariables>;
export const ReleaseHoldDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"ReleaseHold"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"key"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"cancel"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"releaseHoldByKey"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"key"},"value":{"kind":"Variable","name":{"kind":"Name","value":"key"}}},{"kind":"Argument","name":{"kind":"Name","value":"cancel"},"value":{"kind":"Variable","name":{"kind":"Name","value":"cancel"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"state"}}]}}]}}]} as unknown as DocumentNode<ReleaseHoldMutation, ReleaseHoldMutationVariables>;
export const ReserveStockDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"ReserveStock"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"key"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"lines"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ReservedLineInput"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"reserveStock"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"key"},"value":{"kind":"Variable","name":{"kind":"Name","value":"key"}}},{"kind":"Argument","name":{"kind":"Name","value":"lines"},"value":{"kind":"Variable","name":{"kind":"Name","value":"lines"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variantId"}},{"kind":"Field","name":{"kind":"Name","value":"available"}}]}}]}}]} as unknown as DocumentNode<ReserveStockMutation, ReserveStockMutationVariables>;
export const ReleaseStockDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"ReleaseStock"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"key"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"releaseStock"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"key"},"value":{"kind":"Variable","name":{"kind":"Name","value":"key"}}}]}]}}]} as unknown as DocumentNode<ReleaseStockMutation, ReleaseStockMutationVariables>;
export const LowerStockDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"LowerStock"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"key"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"lines"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"SoldLineInput"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"reservation"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"placedAt"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"hosted"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Boolean"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"lowerStock"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"key"},"value":{"kind":"Variable","name":{"kind":"Name","value":"key"}}},{"kind":"Argument","name":{"kind":"Name","value":"lines"},"value":{"kind":"Variable","name":{"kind":"Name","value":"lines"}}},{"kind":"Argument","name":{"kind":"Name","value":"reservation"},"value":{"kind":"Variable","name":{"kind":"Name","value":"reservation"}}},{"kind":"Argument","name":{"kind":"Name","value":"placedAt"},"value":{"kind":"Variable","name":{"kind":"Name","value":"placedAt"}}},{"kind":"Argument","name":{"kind":"Name","value":"hosted"},"value":{"kind":"Variable","name":{"kind":"Name","value":"hosted"}}}]}]}}]} as unknown as DocumentNode<LowerStockMutation, LowerStockMutationVariables>;
export const ReturnStockDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"ReturnStock"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"key"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"lines"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ReservedLineInput"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"placedAt"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"returnStock"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"key"},"value":{"kind":"Variable","name":{"kind":"Name","value":"key"}}},{"kind":"Argument","name":{"kind":"Name","value":"lines"},"value":{"kind":"Variable","name":{"kind":"Name","value":"lines"}}},{"kind":"Argument","name":{"kind":"Name","value":"placedAt"},"value":{"kind":"Variable","name":{"kind":"Name","value":"placedAt"}}}]}]}}]} as unknown as DocumentNode<ReturnStockMutation, ReturnStockMutationVariables>;