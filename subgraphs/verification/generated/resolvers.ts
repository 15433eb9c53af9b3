import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { ViewerModel, ProductModel, AgeVerificationModel, Context } from '../context.ts';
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
  _FieldSet: { input: string; output: string; }
};

/** The customer, or why nothing was taken over. */
export type AdoptSessionResult = InvalidInputError | NoSessionError | Viewer;

/** All that is kept of a proof of age. */
export type AgeProof = {
  __typename?: 'AgeProof';
  /** When it is forgotten. */
  expiresAt: Scalars['DateTime']['output'];
  /** The DID of the e-ID's issuer. Null where the verifier does not tell. */
  issuer?: Maybe<Scalars['String']['output']>;
  /** The age that the shopper has reached. It covers every lower one. */
  minimumAge: Scalars['Int']['output'];
  /** When it was given. */
  verifiedAt: Scalars['DateTime']['output'];
};

/** Holds for the products that meet all that it names. Where several hold, the highest age counts. */
export type AgeRule = {
  __typename?: 'AgeRule';
  /** Products in this collection or one below it. */
  collectionId?: Maybe<Scalars['ID']['output']>;
  /** Whether it is the config's, and so cannot be changed here. */
  configured: Scalars['Boolean']['output'];
  /** Products that have this value, or have a variant that does. */
  facetValueId?: Maybe<Scalars['ID']['output']>;
  /** As it was set. Those of the config are config:0, config:1 and so on. */
  id: Scalars['ID']['output'];
  /** What a buyer must have proved. */
  minimumAge: Scalars['Int']['output'];
  /** This product. */
  productId?: Maybe<Scalars['ID']['output']>;
  /** Products of this store. */
  storeId?: Maybe<Scalars['ID']['output']>;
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

/** A page of `ageRules`. */
export type AgeRuleList = {
  __typename?: 'AgeRuleList';
  /** Pass it as `after`. Null on the last page. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** By id. */
  nodes: Array<AgeRule>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

/** A request for proof of age. */
export type AgeVerification = {
  __typename?: 'AgeVerification';
  /** Opens the wallet on the same device. */
  deepLink: Scalars['String']['output'];
  /** When the wallet can no longer answer. */
  expiresAt: Scalars['DateTime']['output'];
  /** Of use only to the shopper who asked. */
  id: Scalars['ID']['output'];
  /** The age that the wallet is asked about: the lowest that the e-ID attests and that covers the one asked for. */
  minimumAge: Scalars['Int']['output'];
  /** The deep link as an SVG image in a data: URL, for a wallet on another device. */
  qrCode: Scalars['String']['output'];
  /** Only PENDING can still change. */
  status: AgeVerificationStatus;
  /** The path of its server-sent events, with a ticket that lets an EventSource read this status and nothing else. */
  updatesPath: Scalars['String']['output'];
  /** Where the wallet fetches the request. In the demo, a page that plays the wallet. */
  url: Scalars['String']['output'];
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

/** A contract wallet's signature cannot be checked now. The same message may be sent again. */
export type ChainUnavailableError = ErrorResult & {
  __typename?: 'ChainUnavailableError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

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

/** A failure that a client can expect and act on. Keep a fallback on this: new kinds may come. */
export type ErrorResult = {
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The admin key does not reach this. */
export type ForbiddenError = ErrorResult & {
  __typename?: 'ForbiddenError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** A request to the shopper's wallet, or why there is none. */
export type InitAgeVerificationResult = AgeVerification | InvalidInputError | NoSessionError | TooManyAttemptsError | VerifierNotConfiguredError | VerifierUnavailableError;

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

/** The nonce is unknown, used, too old or another session's. Ask for a new one. */
export type InvalidNonceError = ErrorResult & {
  __typename?: 'InvalidNonceError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The message breaks EIP-4361, or is for another site, chain or time. */
export type InvalidSignInMessageError = ErrorResult & {
  __typename?: 'InvalidSignInMessageError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The part at fault, such as domain, uri, chainId or expirationTime, or message for its layout. */
  field: Scalars['String']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The message's address did not sign it. */
export type InvalidSignatureError = ErrorResult & {
  __typename?: 'InvalidSignatureError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

export type LiveSession = {
  __typename?: 'LiveSession';
  expiresAt: Scalars['DateTime']['output'];
  shopperId: Scalars['ID']['output'];
};

export type Mutation = {
  __typename?: 'Mutation';
  /** For a customer who has just used the shop's own login: takes over what a guest had, and ends the guest's session. */
  adoptSession: AdoptSessionResult;
  /** Removes age rules. One that is not there is no error. */
  deleteAgeRules: Array<WriteResult>;
  /** A nonce for one EIP-4361 message. It expires, and works only in the session that asked, where there was one. */
  generateNonce: Scalars['String']['output'];
  /** Asks the shopper's e-ID wallet whether they have reached an age, and nothing else. */
  initAgeVerification: InitAgeVerificationResult;
  /** Takes a request to /verification-done as it came. */
  receiveVerifierCallback: CallbackVerdict;
  /** Creates or replaces age rules. A change holds for the next request on every instance. */
  setAgeRules: Array<WriteResult>;
  /** Signs in with an EIP-4361 message. The session that sends it ends, and what a guest had is carried over. */
  signInWithEthereum: SignInResult;
  /** Ends the session, on every instance. False where there was none, as with a shop's own JWT. */
  signOut: Scalars['Boolean']['output'];
  /** Starts a session for a new guest. Send its token as `Authorization: Bearer TOKEN`. */
  startSession: Session;
};


export type MutationAdoptSessionArgs = {
  guestToken: Scalars['String']['input'];
};


export type MutationDeleteAgeRulesArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type MutationInitAgeVerificationArgs = {
  minimumAge?: InputMaybe<Scalars['Int']['input']>;
};


export type MutationReceiveVerifierCallbackArgs = {
  body: Scalars['String']['input'];
  headers: Array<CallbackHeader>;
};


export type MutationSetAgeRulesArgs = {
  rules: Array<AgeRuleInput>;
};


export type MutationSignInWithEthereumArgs = {
  message: Scalars['String']['input'];
  signature: Scalars['String']['input'];
};

/** There is no bearer token, or its session has ended. `startSession` gives a new one. */
export type NoSessionError = ErrorResult & {
  __typename?: 'NoSessionError';
  /** Which failure it is. */
  errorCode: ErrorCode;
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

export type Product = {
  __typename?: 'Product';
  id: Scalars['ID']['output'];
  /** The age that a buyer must have proved. Null where no rule applies, or, with an error, while it cannot be known. */
  minimumAge?: Maybe<Scalars['Int']['output']>;
  /** Whether the shopper has proved that age, or none is needed. Null, with an error, while it cannot be known. */
  viewerMayBuy?: Maybe<Scalars['Boolean']['output']>;
};

export type Query = {
  __typename?: 'Query';
  /** Those of the config and those set here, by id. 1,000 a page at most. */
  ageRules: AgeRuleList;
  /** Null where it is another shopper's, or expired more than an hour ago. */
  ageVerification?: Maybe<AgeVerification>;
  /** Null unless the verification is that shopper's, or, with no shopper, the ticket is its own. */
  ageVerificationFor?: Maybe<AgeVerification>;
  /** The guests that a customer has been, the earliest first. Each belongs to one customer for good. */
  formerIds: Array<Scalars['ID']['output']>;
  /** Of each session, in the order asked for, with null for one that has ended. */
  liveSessions: Array<Maybe<LiveSession>>;
  /** For each product, in the order asked for: the minimum age that the shopper has not proved, or null where they may buy. */
  unmetAges: Array<Maybe<Scalars['Int']['output']>>;
  /** Who the bearer token stands for. Null without one, and where its session has ended. */
  viewer?: Maybe<Viewer>;
};


export type QueryAgeRulesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryAgeVerificationArgs = {
  id: Scalars['ID']['input'];
};


export type QueryAgeVerificationForArgs = {
  id: Scalars['ID']['input'];
  shopperId?: InputMaybe<Scalars['ID']['input']>;
  ticket?: InputMaybe<Scalars['String']['input']>;
};


export type QueryFormerIdsArgs = {
  shopperId: Scalars['ID']['input'];
};


export type QueryLiveSessionsArgs = {
  ids: Array<Scalars['ID']['input']>;
};


export type QueryUnmetAgesArgs = {
  productIds: Array<Scalars['ID']['input']>;
  shopperId: Scalars['ID']['input'];
};

/** A guest's new session. */
export type Session = {
  __typename?: 'Session';
  /** When the token stops working. */
  expiresAt: Scalars['DateTime']['output'];
  /** A secret, shown this once. */
  token: Scalars['String']['output'];
  /** The guest. */
  viewer: Viewer;
};

/** A customer's new session, or why there is none. */
export type SignInResult = ChainUnavailableError | InvalidNonceError | InvalidSignInMessageError | InvalidSignatureError | SignedIn | TooManyAttemptsError;

/** A customer's new session. */
export type SignedIn = {
  __typename?: 'SignedIn';
  /** With its EIP-55 checksum. */
  address: Scalars['String']['output'];
  /** When the token stops working. */
  expiresAt: Scalars['DateTime']['output'];
  /** A secret, shown this once. It takes the place of the guest's. */
  token: Scalars['String']['output'];
  /** The customer. */
  viewer: Viewer;
};

export type Subscription = {
  __typename?: 'Subscription';
  /** Gives the verification as it is now and, if that is PENDING, again with its result. Then it ends. */
  ageVerificationChanged: AgeVerification;
  /** As ageVerificationChanged, for a caller who has checked whose it is. */
  anyAgeVerificationChanged: AgeVerification;
};


export type SubscriptionAgeVerificationChangedArgs = {
  id: Scalars['ID']['input'];
};


export type SubscriptionAnyAgeVerificationChangedArgs = {
  id: Scalars['ID']['input'];
};

/** This shopper or client has tried too often. */
export type TooManyAttemptsError = ErrorResult & {
  __typename?: 'TooManyAttemptsError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** When it may try again. */
  retryAfterSeconds: Scalars['Int']['output'];
};

/** This shop has no way to check an age. */
export type VerifierNotConfiguredError = ErrorResult & {
  __typename?: 'VerifierNotConfiguredError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The verifier did not take the request. It may later. */
export type VerifierUnavailableError = ErrorResult & {
  __typename?: 'VerifierUnavailableError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** All that is known of a shopper. */
export type Viewer = {
  __typename?: 'Viewer';
  /** The wallet that signed in, with its EIP-55 checksum. Null for anyone else. */
  address?: Maybe<Scalars['String']['output']>;
  /** Null where there is none, or it is too old. */
  ageProof?: Maybe<AgeProof>;
  /** The same in every session of a customer. */
  id: Scalars['ID']['output'];
  /** False for a guest. */
  signedIn: Scalars['Boolean']['output'];
  /** The age that they have proved to have reached. Null without a proof. */
  verifiedAge?: Maybe<Scalars['Int']['output']>;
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
  Product: Product;
};

/** Mapping of federation reference types */
export type FederationReferenceTypes = {
  Product:
    ( { __typename: 'Product' }
    & GraphQLRecursivePick<FederationTypes['Product'], {"id":true}> );
};

/** Mapping of union types */
export type ResolversUnionTypes<_RefType extends Record<string, unknown>> = {
  AdoptSessionResult:
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( NoSessionError & { __typename: 'NoSessionError' } )
    | ( ViewerModel & { __typename: 'Viewer' } )
  ;
  InitAgeVerificationResult:
    | ( AgeVerificationModel & { __typename: 'AgeVerification' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( NoSessionError & { __typename: 'NoSessionError' } )
    | ( TooManyAttemptsError & { __typename: 'TooManyAttemptsError' } )
    | ( VerifierNotConfiguredError & { __typename: 'VerifierNotConfiguredError' } )
    | ( VerifierUnavailableError & { __typename: 'VerifierUnavailableError' } )
  ;
  SignInResult:
    | ( ChainUnavailableError & { __typename: 'ChainUnavailableError' } )
    | ( InvalidNonceError & { __typename: 'InvalidNonceError' } )
    | ( InvalidSignInMessageError & { __typename: 'InvalidSignInMessageError' } )
    | ( InvalidSignatureError & { __typename: 'InvalidSignatureError' } )
    | ( Omit<SignedIn, 'viewer'> & { viewer: _RefType['Viewer'] } & { __typename: 'SignedIn' } )
    | ( TooManyAttemptsError & { __typename: 'TooManyAttemptsError' } )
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
    | ( ChainUnavailableError )
    | ( ForbiddenError )
    | ( InvalidInputError )
    | ( InvalidNonceError )
    | ( InvalidSignInMessageError )
    | ( InvalidSignatureError )
    | ( NoSessionError )
    | ( TooManyAttemptsError )
    | ( VerifierNotConfiguredError )
    | ( VerifierUnavailableError )
  ;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  AdoptSessionResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['AdoptSessionResult']>;
  AgeProof: ResolverTypeWrapper<AgeProof>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  AgeRule: ResolverTypeWrapper<AgeRule>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  AgeRuleInput: AgeRuleInput;
  AgeRuleList: ResolverTypeWrapper<AgeRuleList>;
  AgeVerification: ResolverTypeWrapper<AgeVerificationModel>;
  AgeVerificationStatus: AgeVerificationStatus;
  CallbackHeader: CallbackHeader;
  CallbackVerdict: CallbackVerdict;
  ChainUnavailableError: ResolverTypeWrapper<ChainUnavailableError>;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  ErrorCode: ErrorCode;
  ErrorResult: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['ErrorResult']>;
  ForbiddenError: ResolverTypeWrapper<ForbiddenError>;
  InitAgeVerificationResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['InitAgeVerificationResult']>;
  InvalidInputError: ResolverTypeWrapper<InvalidInputError>;
  InvalidNonceError: ResolverTypeWrapper<InvalidNonceError>;
  InvalidSignInMessageError: ResolverTypeWrapper<InvalidSignInMessageError>;
  InvalidSignatureError: ResolverTypeWrapper<InvalidSignatureError>;
  LiveSession: ResolverTypeWrapper<LiveSession>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  NoSessionError: ResolverTypeWrapper<NoSessionError>;
  Permission: Permission;
  Product: ResolverTypeWrapper<ProductModel>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Session: ResolverTypeWrapper<Omit<Session, 'viewer'> & { viewer: ResolversTypes['Viewer'] }>;
  SignInResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['SignInResult']>;
  SignedIn: ResolverTypeWrapper<Omit<SignedIn, 'viewer'> & { viewer: ResolversTypes['Viewer'] }>;
  Subscription: ResolverTypeWrapper<Record<PropertyKey, never>>;
  TooManyAttemptsError: ResolverTypeWrapper<TooManyAttemptsError>;
  VerifierNotConfiguredError: ResolverTypeWrapper<VerifierNotConfiguredError>;
  VerifierUnavailableError: ResolverTypeWrapper<VerifierUnavailableError>;
  Viewer: ResolverTypeWrapper<ViewerModel>;
  WriteResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['WriteResult']>;
  Written: ResolverTypeWrapper<Written>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  AdoptSessionResult: ResolversUnionTypes<ResolversParentTypes>['AdoptSessionResult'];
  AgeProof: AgeProof;
  Int: Scalars['Int']['output'];
  AgeRule: AgeRule;
  ID: Scalars['ID']['output'];
  AgeRuleInput: AgeRuleInput;
  AgeRuleList: AgeRuleList;
  AgeVerification: AgeVerificationModel;
  CallbackHeader: CallbackHeader;
  ChainUnavailableError: ChainUnavailableError;
  DateTime: Scalars['DateTime']['output'];
  ErrorResult: ResolversInterfaceTypes<ResolversParentTypes>['ErrorResult'];
  ForbiddenError: ForbiddenError;
  InitAgeVerificationResult: ResolversUnionTypes<ResolversParentTypes>['InitAgeVerificationResult'];
  InvalidInputError: InvalidInputError;
  InvalidNonceError: InvalidNonceError;
  InvalidSignInMessageError: InvalidSignInMessageError;
  InvalidSignatureError: InvalidSignatureError;
  LiveSession: LiveSession;
  Mutation: Record<PropertyKey, never>;
  NoSessionError: NoSessionError;
  Product: ProductModel;
  Query: Record<PropertyKey, never>;
  Session: Omit<Session, 'viewer'> & { viewer: ResolversParentTypes['Viewer'] };
  SignInResult: ResolversUnionTypes<ResolversParentTypes>['SignInResult'];
  SignedIn: Omit<SignedIn, 'viewer'> & { viewer: ResolversParentTypes['Viewer'] };
  Subscription: Record<PropertyKey, never>;
  TooManyAttemptsError: TooManyAttemptsError;
  VerifierNotConfiguredError: VerifierNotConfiguredError;
  VerifierUnavailableError: VerifierUnavailableError;
  Viewer: ViewerModel;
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

export type AdoptSessionResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AdoptSessionResult'] = ResolversParentTypes['AdoptSessionResult']> = {
  __resolveType: TypeResolveFn<'InvalidInputError' | 'NoSessionError' | 'Viewer', ParentType, ContextType>;
};

export type AgeProofResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AgeProof'] = ResolversParentTypes['AgeProof']> = {
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  issuer?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  minimumAge?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  verifiedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
};

export type AgeRuleResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AgeRule'] = ResolversParentTypes['AgeRule']> = {
  collectionId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  configured?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  facetValueId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  minimumAge?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  productId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  storeId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type AgeRuleListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AgeRuleList'] = ResolversParentTypes['AgeRuleList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['AgeRule']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type AgeVerificationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AgeVerification'] = ResolversParentTypes['AgeVerification']> = {
  deepLink?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  minimumAge?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  qrCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['AgeVerificationStatus'], ParentType, ContextType>;
  updatesPath?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ChainUnavailableErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ChainUnavailableError'] = ResolversParentTypes['ChainUnavailableError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type ErrorResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ErrorResult'] = ResolversParentTypes['ErrorResult']> = {
  __resolveType: TypeResolveFn<'ChainUnavailableError' | 'ForbiddenError' | 'InvalidInputError' | 'InvalidNonceError' | 'InvalidSignInMessageError' | 'InvalidSignatureError' | 'NoSessionError' | 'TooManyAttemptsError' | 'VerifierNotConfiguredError' | 'VerifierUnavailableError', ParentType, ContextType>;
};

export type ForbiddenErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ForbiddenError'] = ResolversParentTypes['ForbiddenError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type InitAgeVerificationResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InitAgeVerificationResult'] = ResolversParentTypes['InitAgeVerificationResult']> = {
  __resolveType: TypeResolveFn<'AgeVerification' | 'InvalidInputError' | 'NoSessionError' | 'TooManyAttemptsError' | 'VerifierNotConfiguredError' | 'VerifierUnavailableError', ParentType, ContextType>;
};

export type InvalidInputErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidInputError'] = ResolversParentTypes['InvalidInputError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type InvalidNonceErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidNonceError'] = ResolversParentTypes['InvalidNonceError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type InvalidSignInMessageErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidSignInMessageError'] = ResolversParentTypes['InvalidSignInMessageError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type InvalidSignatureErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidSignatureError'] = ResolversParentTypes['InvalidSignatureError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type LiveSessionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['LiveSession'] = ResolversParentTypes['LiveSession']> = {
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  shopperId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  adoptSession?: Resolver<ResolversTypes['AdoptSessionResult'], ParentType, ContextType, RequireFields<MutationAdoptSessionArgs, 'guestToken'>>;
  deleteAgeRules?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationDeleteAgeRulesArgs, 'ids'>>;
  generateNonce?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  initAgeVerification?: Resolver<ResolversTypes['InitAgeVerificationResult'], ParentType, ContextType, RequireFields<MutationInitAgeVerificationArgs, 'minimumAge'>>;
  receiveVerifierCallback?: Resolver<ResolversTypes['CallbackVerdict'], ParentType, ContextType, RequireFields<MutationReceiveVerifierCallbackArgs, 'body' | 'headers'>>;
  setAgeRules?: Resolver<Array<ResolversTypes['WriteResult']>, ParentType, ContextType, RequireFields<MutationSetAgeRulesArgs, 'rules'>>;
  signInWithEthereum?: Resolver<ResolversTypes['SignInResult'], ParentType, ContextType, RequireFields<MutationSignInWithEthereumArgs, 'message' | 'signature'>>;
  signOut?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startSession?: Resolver<ResolversTypes['Session'], ParentType, ContextType>;
};

export type NoSessionErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['NoSessionError'] = ResolversParentTypes['NoSessionError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ProductResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Product'] = ResolversParentTypes['Product'], FederationReferenceType extends FederationReferenceTypes['Product'] = FederationReferenceTypes['Product']> = {
  __resolveReference?: ReferenceResolver<Maybe<ResolversTypes['Product']> | FederationReferenceType, FederationReferenceType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  minimumAge?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  viewerMayBuy?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  ageRules?: Resolver<ResolversTypes['AgeRuleList'], ParentType, ContextType, RequireFields<QueryAgeRulesArgs, 'first'>>;
  ageVerification?: Resolver<Maybe<ResolversTypes['AgeVerification']>, ParentType, ContextType, RequireFields<QueryAgeVerificationArgs, 'id'>>;
  ageVerificationFor?: Resolver<Maybe<ResolversTypes['AgeVerification']>, ParentType, ContextType, RequireFields<QueryAgeVerificationForArgs, 'id'>>;
  formerIds?: Resolver<Array<ResolversTypes['ID']>, ParentType, ContextType, RequireFields<QueryFormerIdsArgs, 'shopperId'>>;
  liveSessions?: Resolver<Array<Maybe<ResolversTypes['LiveSession']>>, ParentType, ContextType, RequireFields<QueryLiveSessionsArgs, 'ids'>>;
  unmetAges?: Resolver<Array<Maybe<ResolversTypes['Int']>>, ParentType, ContextType, RequireFields<QueryUnmetAgesArgs, 'productIds' | 'shopperId'>>;
  viewer?: Resolver<Maybe<ResolversTypes['Viewer']>, ParentType, ContextType>;
};

export type SessionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Session'] = ResolversParentTypes['Session']> = {
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  token?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  viewer?: Resolver<ResolversTypes['Viewer'], ParentType, ContextType>;
};

export type SignInResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignInResult'] = ResolversParentTypes['SignInResult']> = {
  __resolveType: TypeResolveFn<'ChainUnavailableError' | 'InvalidNonceError' | 'InvalidSignInMessageError' | 'InvalidSignatureError' | 'SignedIn' | 'TooManyAttemptsError', ParentType, ContextType>;
};

export type SignedInResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SignedIn'] = ResolversParentTypes['SignedIn']> = {
  address?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  token?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  viewer?: Resolver<ResolversTypes['Viewer'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SubscriptionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Subscription'] = ResolversParentTypes['Subscription']> = {
  ageVerificationChanged?: SubscriptionResolver<ResolversTypes['AgeVerification'], "ageVerificationChanged", ParentType, ContextType, RequireFields<SubscriptionAgeVerificationChangedArgs, 'id'>>;
  anyAgeVerificationChanged?: SubscriptionResolver<ResolversTypes['AgeVerification'], "anyAgeVerificationChanged", ParentType, ContextType, RequireFields<SubscriptionAnyAgeVerificationChangedArgs, 'id'>>;
};

export type TooManyAttemptsErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['TooManyAttemptsError'] = ResolversParentTypes['TooManyAttemptsError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  retryAfterSeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type VerifierNotConfiguredErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['VerifierNotConfiguredError'] = ResolversParentTypes['VerifierNotConfiguredError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type VerifierUnavailableErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['VerifierUnavailableError'] = ResolversParentTypes['VerifierUnavailableError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ViewerResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Viewer'] = ResolversParentTypes['Viewer']> = {
  address?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  ageProof?: Resolver<Maybe<ResolversTypes['AgeProof']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  signedIn?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  verifiedAge?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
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
  AdoptSessionResult?: AdoptSessionResultResolvers<ContextType>;
  AgeProof?: AgeProofResolvers<ContextType>;
  AgeRule?: AgeRuleResolvers<ContextType>;
  AgeRuleList?: AgeRuleListResolvers<ContextType>;
  AgeVerification?: AgeVerificationResolvers<ContextType>;
  ChainUnavailableError?: ChainUnavailableErrorResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  ErrorResult?: ErrorResultResolvers<ContextType>;
  ForbiddenError?: ForbiddenErrorResolvers<ContextType>;
  InitAgeVerificationResult?: InitAgeVerificationResultResolvers<ContextType>;
  InvalidInputError?: InvalidInputErrorResolvers<ContextType>;
  InvalidNonceError?: InvalidNonceErrorResolvers<ContextType>;
  InvalidSignInMessageError?: InvalidSignInMessageErrorResolvers<ContextType>;
  InvalidSignatureError?: InvalidSignatureErrorResolvers<ContextType>;
  LiveSession?: LiveSessionResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  NoSessionError?: NoSessionErrorResolvers<ContextType>;
  Product?: ProductResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  Session?: SessionResolvers<ContextType>;
  SignInResult?: SignInResultResolvers<ContextType>;
  SignedIn?: SignedInResolvers<ContextType>;
  Subscription?: SubscriptionResolvers<ContextType>;
  TooManyAttemptsError?: TooManyAttemptsErrorResolvers<ContextType>;
  VerifierNotConfiguredError?: VerifierNotConfiguredErrorResolvers<ContextType>;
  VerifierUnavailableError?: VerifierUnavailableErrorResolvers<ContextType>;
  Viewer?: ViewerResolvers<ContextType>;
  WriteResult?: WriteResultResolvers<ContextType>;
  Written?: WrittenResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = Context> = {
  permission?: PermissionDirectiveResolver<any, any, ContextType>;
};
