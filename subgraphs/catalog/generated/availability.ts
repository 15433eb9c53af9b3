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

export type ReadNumberingQueryVariables = Exact<{ [key: string]: never; }>;


export type ReadNumberingQuery = { numbering: { epoch: string, issued: number } };

export type ReadFlagsQueryVariables = Exact<{
  at: Scalars['DateTime']['input'];
  until?: InputMaybe<Scalars['DateTime']['input']>;
  local?: InputMaybe<LocalTimeInput>;
  quantity?: InputMaybe<Scalars['Int']['input']>;
  askedAt?: InputMaybe<Scalars['DateTime']['input']>;
  known: FlagVersionsInput;
}>;


export type ReadFlagsQuery = { flags: { rechecks: boolean, numbering: { epoch: string, issued: number }, closedMerchants: { version: string, whole: boolean, chunks: Array<{ index: number, base64: string }> }, closedProducts?: { version: string, whole: boolean, chunks: Array<{ index: number, base64: string }> } | null, soldOutProducts: { version: string, whole: boolean, chunks: Array<{ index: number, base64: string }> }, soldOutVariants: { version: string, whole: boolean, chunks: Array<{ index: number, base64: string }> } } };

export type DeltaFragment = { version: string, whole: boolean, chunks: Array<{ index: number, base64: string }> };

export type ReadStockChangesQueryVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ReadStockChangesQuery = { stockChanges: { reset: boolean, cursor: string, products: Array<{ id: string }> } };

export type ListRegisteredProductsQueryVariables = Exact<{
  cursor?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListRegisteredProductsQuery = { registeredProducts: { ids: Array<string>, cursor?: string | null } };

export type ReadLastSaleSerialQueryVariables = Exact<{ [key: string]: never; }>;


export type ReadLastSaleSerialQuery = { lastSaleSerial: number };

export type RegisterProductsMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  products: Array<RegistrationInput> | RegistrationInput;
  expected: NumberingInput;
  stockRevision?: InputMaybe<Scalars['String']['input']>;
  stockAge?: InputMaybe<StockAgeInput>;
}>;


export type RegisterProductsMutation = { registerProducts: { numbering: { epoch: string, issued: number }, products: Array<{ product: number, merchant: number, variants: Array<number>, soldOutVariants: Array<number>, stockChanged: boolean }> } };

export type ReadUnrestrictedQueryVariables = Exact<{
  expected: NumberingInput;
}>;


export type ReadUnrestrictedQuery = { unrestricted: { variants: string, products: string, merchantHours: string, merchantCapacities: string } };

export type CloseUnknownMutationVariables = Exact<{
  merchantHours: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
  merchantCapacities: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
  productHours: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
}>;


export type CloseUnknownMutation = { closeUnknown: Array<string> };

export type RecoverProductsMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  products: Array<RegistrationInput> | RegistrationInput;
  expected: NumberingInput;
}>;


export type RecoverProductsMutation = { registerProducts: { products: Array<{ stockUnknown: boolean }> } };

export type RetireVariantsMutationVariables = Exact<{
  products: Array<RetirementInput> | RetirementInput;
}>;


export type RetireVariantsMutation = { retireVariants: boolean };

export type RegisterMerchantsMutationVariables = Exact<{
  merchants: Array<MerchantRegistrationInput> | MerchantRegistrationInput;
  expected: NumberingInput;
}>;


export type RegisterMerchantsMutation = { registerMerchants: { numbering: { epoch: string, issued: number }, merchants: Array<{ number: number, changed: boolean, refusal?: { field: string, message: string } | null }> } };

export type RecheckSlotsMutationVariables = Exact<{
  merchantIds: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
  at: Scalars['DateTime']['input'];
  until?: InputMaybe<Scalars['DateTime']['input']>;
}>;


export type RecheckSlotsMutation = { recheckSlots: boolean };

export type SetStockMutationVariables = Exact<{
  storeId: Scalars['ID']['input'];
  levels: Array<StockLevelInput> | StockLevelInput;
}>;


export type SetStockMutation = { setStock: Array<
    | { message: string }
    | { message: string }
    | { id: string }
  > };

export const DeltaFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Delta"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"BitmapDelta"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"whole"}},{"kind":"Field","name":{"kind":"Name","value":"chunks"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"index"}},{"kind":"Field","name":{"kind":"Name","value":"base64"}}]}}]}}]} as unknown as DocumentNode<DeltaFragment, unknown>;
export const ReadNumberingDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ReadNumbering"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"numbering"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"epoch"}},{"kind":"Field","name":{"kind":"Name","value":"issued"}}]}}]}}]} as unknown as DocumentNode<ReadNumberingQuery, ReadNumberingQueryVariables>;
export const ReadFlagsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ReadFlags"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"at"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"until"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"local"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"LocalTimeInput"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"quantity"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"askedAt"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"known"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"FlagVersionsInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"flags"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"at"},"value":{"kind":"Variable","name":{"kind":"Name","value":"at"}}},{"kind":"Argument","name":{"kind":"Name","value":"until"},"value":{"kind":"Variable","name":{"kind":"Name","value":"until"}}},{"kind":"Argument","name":{"kind":"Name","value":"local"},"value":{"kind":"Variable","name":{"kind":"Name","value":"local"}}},{"kind":"Argument","name":{"kind":"Name","value":"quantity"},"value":{"kind":"Variable","name":{"kind":"Name","value":"quantity"}}},{"kind":"Argument","name":{"kind":"Name","value":"askedAt"},"value":{"kind":"Variable","name":{"kind":"Name","value":"askedAt"}}},{"kind":"Argument","name":{"kind":"Name","value":"known"},"value":{"kind":"Variable","name":{"kind":"Name","value":"known"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rechecks"}},{"kind":"Field","name":{"kind":"Name","value":"numbering"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"epoch"}},{"kind":"Field","name":{"kind":"Name","value":"issued"}}]}},{"kind":"Field","name":{"kind":"Name","value":"closedMerchants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Delta"}}]}},{"kind":"Field","name":{"kind":"Name","value":"closedProducts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Delta"}}]}},{"kind":"Field","name":{"kind":"Name","value":"soldOutProducts"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Delta"}}]}},{"kind":"Field","name":{"kind":"Name","value":"soldOutVariants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Delta"}}]}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Delta"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"BitmapDelta"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"whole"}},{"kind":"Field","name":{"kind":"Name","value":"chunks"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"index"}},{"kind":"Field","name":{"kind":"Name","value":"base64"}}]}}]}}]} as unknown as DocumentNode<ReadFlagsQuery, ReadFlagsQueryVariables>;
export const ReadStockChangesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ReadStockChanges"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"stockChanges"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"reset"}},{"kind":"Field","name":{"kind":"Name","value":"cursor"}},{"kind":"Field","name":{"kind":"Name","value":"products"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}}]}}]}}]} as unknown as DocumentNode<ReadStockChangesQuery, ReadStockChangesQueryVariables>;
export const ListRegisteredProductsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ListRegisteredProducts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"cursor"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"registeredProducts"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"cursor"},"value":{"kind":"Variable","name":{"kind":"Name","value":"cursor"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"ids"}},{"kind":"Field","name":{"kind":"Name","value":"cursor"}}]}}]}}]} as unknown as DocumentNode<ListRegisteredProductsQuery, ListRegisteredProductsQueryVariables>;
export const ReadLastSaleSerialDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ReadLastSaleSerial"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"lastSaleSerial"}}]}}]} as unknown as DocumentNode<ReadLastSaleSerialQuery, ReadLastSaleSerialQueryVariables>;
export const RegisterProductsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"RegisterProducts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"products"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"RegistrationInput"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"expected"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"NumberingInput"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"stockRevision"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"stockAge"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"StockAgeInput"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"registerProducts"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}},{"kind":"Argument","name":{"kind":"Name","value":"products"},"value":{"kind":"Variable","name":{"kind":"Name","value":"products"}}},{"kind":"Argument","name":{"kind":"Name","value":"expected"},"value":{"kind":"Variable","name":{"kind":"Name","value":"expected"}}},{"kind":"Argument","name":{"kind":"Name","value":"stockRevision"},"value":{"kind":"Variable","name":{"kind":"Name","value":"stockRevision"}}},{"kind":"Argument","name":{"kind":"Name","value":"stockAge"},"value":{"kind":"Variable","name":{"kind":"Name","value":"stockAge"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"numbering"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"epoch"}},{"kind":"Field","name":{"kind":"Name","value":"issued"}}]}},{"kind":"Field","name":{"kind":"Name","value":"products"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"product"}},{"kind":"Field","name":{"kind":"Name","value":"merchant"}},{"kind":"Field","name":{"kind":"Name","value":"variants"}},{"kind":"Field","name":{"kind":"Name","value":"soldOutVariants"}},{"kind":"Field","name":{"kind":"Name","value":"stockChanged"}}]}}]}}]}}]} as unknown as DocumentNode<RegisterProductsMutation, RegisterProductsMutationVariables>;
export const ReadUnrestrictedDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ReadUnrestricted"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"expected"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"NumberingInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"unrestricted"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"expected"},"value":{"kind":"Variable","name":{"kind":"Name","value":"expected"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"variants"}},{"kind":"Field","name":{"kind":"Name","value":"products"}},{"kind":"Field","name":{"kind":"Name","value":"merchantHours"}},{"kind":"Field","name":{"kind":"Name","value":"merchantCapacities"}}]}}]}}]} as unknown as DocumentNode<ReadUnrestrictedQuery, ReadUnrestrictedQueryVariables>;
export const CloseUnknownDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"CloseUnknown"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"merchantHours"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"merchantCapacities"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"productHours"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"closeUnknown"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"merchantHours"},"value":{"kind":"Variable","name":{"kind":"Name","value":"merchantHours"}}},{"kind":"Argument","name":{"kind":"Name","value":"merchantCapacities"},"value":{"kind":"Variable","name":{"kind":"Name","value":"merchantCapacities"}}},{"kind":"Argument","name":{"kind":"Name","value":"productHours"},"value":{"kind":"Variable","name":{"kind":"Name","value":"productHours"}}}]}]}}]} as unknown as DocumentNode<CloseUnknownMutation, CloseUnknownMutationVariables>;
export const RecoverProductsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"RecoverProducts"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"products"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"RegistrationInput"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"expected"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"NumberingInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"registerProducts"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}},{"kind":"Argument","name":{"kind":"Name","value":"products"},"value":{"kind":"Variable","name":{"kind":"Name","value":"products"}}},{"kind":"Argument","name":{"kind":"Name","value":"expected"},"value":{"kind":"Variable","name":{"kind":"Name","value":"expected"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"products"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"stockUnknown"}}]}}]}}]}}]} as unknown as DocumentNode<RecoverProductsMutation, RecoverProductsMutationVariables>;
export const RetireVariantsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"RetireVariants"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"products"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"RetirementInput"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"retireVariants"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"products"},"value":{"kind":"Variable","name":{"kind":"Name","value":"products"}}}]}]}}]} as unknown as DocumentNode<RetireVariantsMutation, RetireVariantsMutationVariables>;
export const RegisterMerchantsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"RegisterMerchants"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"merchants"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"MerchantRegistrationInput"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"expected"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"NumberingInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"registerMerchants"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"merchants"},"value":{"kind":"Variable","name":{"kind":"Name","value":"merchants"}}},{"kind":"Argument","name":{"kind":"Name","value":"expected"},"value":{"kind":"Variable","name":{"kind":"Name","value":"expected"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"numbering"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"epoch"}},{"kind":"Field","name":{"kind":"Name","value":"issued"}}]}},{"kind":"Field","name":{"kind":"Name","value":"merchants"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"number"}},{"kind":"Field","name":{"kind":"Name","value":"changed"}},{"kind":"Field","name":{"kind":"Name","value":"refusal"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"field"}},{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]}}]}}]} as unknown as DocumentNode<RegisterMerchantsMutation, RegisterMerchantsMutationVariables>;
export const RecheckSlotsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"RecheckSlots"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"merchantIds"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"at"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"until"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"DateTime"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"recheckSlots"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"merchantIds"},"value":{"kind":"Variable","name":{"kind":"Name","value":"merchantIds"}}},{"kind":"Argument","name":{"kind":"Name","value":"at"},"value":{"kind":"Variable","name":{"kind":"Name","value":"at"}}},{"kind":"Argument","name":{"kind":"Name","value":"until"},"value":{"kind":"Variable","name":{"kind":"Name","value":"until"}}}]}]}}]} as unknown as DocumentNode<RecheckSlotsMutation, RecheckSlotsMutationVariables>;
export const SetStockDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"SetStock"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"levels"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"StockLevelInput"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"setStock"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"storeId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"storeId"}}},{"kind":"Argument","name":{"kind":"Name","value":"levels"},"value":{"kind":"Variable","name":{"kind":"Name","value":"levels"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Written"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}}]}},{"kind":"InlineFragment","typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"ErrorResult"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"message"}}]}}]}}]}}]} as unknown as DocumentNode<SetStockMutation, SetStockMutationVariables>;