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

export type CallbackHeader = {
  name: Scalars['String']['input'];
  value: Scalars['String']['input'];
};

export type CallbackVerdict =
  | 'INVALID'
  | 'TAKEN'
  | 'UNAUTHENTICATED';

/** Each code is its error type's name in upper snake case. */
export type ErrorCode =
  | 'CHAIN_UNAVAILABLE_ERROR'
  | 'FORBIDDEN_ERROR'
  | 'INVALID_INPUT_ERROR'
  | 'INVALID_NONCE_ERROR'
  | 'INVALID_SIGNATURE_ERROR'
  | 'INVALID_SIGN_IN_MESSAGE_ERROR'
  | 'NO_SESSION_ERROR'
  | 'TOO_MANY_ATTEMPTS_ERROR'
  | 'VERIFIER_NOT_CONFIGURED_ERROR'
  | 'VERIFIER_UNAVAILABLE_ERROR';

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

export type LiveSessionsQueryVariables = Exact<{
  ids: Array<Scalars['ID']['input']> | Scalars['ID']['input'];
}>;


export type LiveSessionsQuery = { liveSessions: Array<{ shopperId: string, expiresAt: string } | null> };

export type ReceiveVerifierCallbackMutationVariables = Exact<{
  headers: Array<CallbackHeader> | CallbackHeader;
  body: Scalars['String']['input'];
}>;


export type ReceiveVerifierCallbackMutation = { receiveVerifierCallback: CallbackVerdict };

export type AgeVerificationForQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  shopperId?: InputMaybe<Scalars['ID']['input']>;
  ticket?: InputMaybe<Scalars['String']['input']>;
}>;


export type AgeVerificationForQuery = { ageVerificationFor?: { status: AgeVerificationStatus } | null };

export type AgeUpdatesSubscriptionVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type AgeUpdatesSubscription = { update: { id: string, status: AgeVerificationStatus, minimumAge: number } };


export const LiveSessionsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"LiveSessions"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"ids"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"liveSessions"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"ids"},"value":{"kind":"Variable","name":{"kind":"Name","value":"ids"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"shopperId"}},{"kind":"Field","name":{"kind":"Name","value":"expiresAt"}}]}}]}}]} as unknown as DocumentNode<LiveSessionsQuery, LiveSessionsQueryVariables>;
export const ReceiveVerifierCallbackDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"ReceiveVerifierCallback"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"headers"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"CallbackHeader"}}}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"body"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"receiveVerifierCallback"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"headers"},"value":{"kind":"Variable","name":{"kind":"Name","value":"headers"}}},{"kind":"Argument","name":{"kind":"Name","value":"body"},"value":{"kind":"Variable","name":{"kind":"Name","value":"body"}}}]}]}}]} as unknown as DocumentNode<ReceiveVerifierCallbackMutation, ReceiveVerifierCallbackMutationVariables>;
export const AgeVerificationForDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"AgeVerificationFor"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"shopperId"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"ticket"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"ageVerificationFor"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}},{"kind":"Argument","name":{"kind":"Name","value":"shopperId"},"value":{"kind":"Variable","name":{"kind":"Name","value":"shopperId"}}},{"kind":"Argument","name":{"kind":"Name","value":"ticket"},"value":{"kind":"Variable","name":{"kind":"Name","value":"ticket"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"status"}}]}}]}}]} as unknown as DocumentNode<AgeVerificationForQuery, AgeVerificationForQueryVariables>;
export const AgeUpdatesDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"subscription","name":{"kind":"Name","value":"AgeUpdates"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"ID"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"update"},"name":{"kind":"Name","value":"anyAgeVerificationChanged"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"minimumAge"}}]}}]}}]} as unknown as DocumentNode<AgeUpdatesSubscription, AgeUpdatesSubscriptionVariables>;