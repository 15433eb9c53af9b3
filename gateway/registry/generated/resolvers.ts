import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { SubgraphInfoModel, SubgraphVersionModel, RegisteredContractModel, BrokenClientModel, FieldUsageModel, Context } from '../context.ts';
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

/** A client that a change would break. */
export type BrokenClient = {
  __typename?: 'BrokenClient';
  /** When the last one came. */
  lastUsedAt: Scalars['DateTime']['output'];
  /** As in FieldUsage.client. */
  name: Scalars['String']['output'];
  /** Those that used what changes. */
  requests: Scalars['Float']['output'];
};

/** An operation that a change would break. */
export type BrokenOperation = {
  __typename?: 'BrokenOperation';
  /** The frontend or subgraph that sends it. */
  consumer: Scalars['String']['output'];
  /** The operation's name. */
  name: Scalars['String']['output'];
  /** Whether it goes straight to the subgraph, as a peer's does. */
  peer: Scalars['Boolean']['output'];
};

/** One of the two APIs. */
export type ComposedApi =
  | 'ADMIN'
  | 'SHOP';

/** One entry of a persisted-documents.json. */
export type ContractDocumentInput = {
  /** What a client sends as documentId. */
  id: Scalars['String']['input'];
  /** With its fragments. */
  text: Scalars['String']['input'];
};

export type ErrorCode =
  | 'INVALID_INPUT_ERROR'
  | 'SCHEMA_REFUSED_ERROR';

export type ErrorResult = {
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** How much one client has used one part of an API. */
export type FieldUsage = {
  __typename?: 'FieldUsage';
  /** Which API. */
  api: ComposedApi;
  /** What it sends in apollographql-client-name. It is (unnamed) without that header, and (other) past the limit on names. */
  client: Scalars['String']['output'];
  /** A field, an argument, an input field or an enum value, such as Product.name or Query.product.id. A variable counts as using all that its type can hold. */
  coordinate: Scalars['String']['output'];
  /** When the last one came. */
  lastUsedAt: Scalars['DateTime']['output'];
  /** In the last 30 days. */
  requests: Scalars['Float']['output'];
};

export type InvalidInputError = ErrorResult & {
  __typename?: 'InvalidInputError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The path to the value at fault, such as variants.0.price. */
  field: Scalars['String']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

export type Mutation = {
  __typename?: 'Mutation';
  /** Adds or changes a subgraph that the admin key reaches, and waits until every instance has taken it. */
  publishSubgraph: SubgraphChangeResult;
  /** Registers a consumer's documents, in place of those of the same release and target. */
  registerContract: RegisterContractResult;
  /** Removes one release of a consumer, or all. Gives what was removed. */
  removeContracts: Array<RegisteredContract>;
  /** Takes an outside subgraph out. One of Storeweave's own goes back to the package's SDL and the config's address. */
  removeSubgraph: SubgraphChangeResult;
  /** Has a subgraph's `@searchable` fields read again for these products, within seconds. 1,000 ids at most. The key must reach that subgraph. */
  reportSearchableChanges: ReportChangesResult;
  /** Publishes an earlier version's SDL and address again: by default those from before the present ones. */
  rollBackSubgraph: SubgraphChangeResult;
};


export type MutationPublishSubgraphArgs = {
  input: PublishSubgraphInput;
};


export type MutationRegisterContractArgs = {
  input: RegisterContractInput;
};


export type MutationRemoveContractsArgs = {
  consumer: Scalars['String']['input'];
  release?: InputMaybe<Scalars['String']['input']>;
};


export type MutationRemoveSubgraphArgs = {
  force?: InputMaybe<Scalars['Boolean']['input']>;
  ignoreUsage?: InputMaybe<Scalars['Boolean']['input']>;
  name: Scalars['String']['input'];
};


export type MutationReportSearchableChangesArgs = {
  productIds: Array<Scalars['ID']['input']>;
  subgraph: Scalars['String']['input'];
};


export type MutationRollBackSubgraphArgs = {
  force?: InputMaybe<Scalars['Boolean']['input']>;
  name: Scalars['String']['input'];
  version?: InputMaybe<Scalars['Int']['input']>;
};

export type Permission =
  | 'SCHEMA'
  | 'SEARCHABLE';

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

export type Query = {
  __typename?: 'Query';
  /** One API's SDL, as its clients see it. */
  apiSdl: Scalars['String']['output'];
  /** What publishing this SDL would change and break. It stores nothing. */
  checkSubgraph: SchemaCheck;
  /** The contracts that consumers have registered. Those that ship with Storeweave hold too, and are not listed. */
  contracts: Array<RegisteredContract>;
  /** What clients have used in the last 30 days, by coordinate. Another instance's requests show within 10 seconds. */
  fieldUsage: Array<FieldUsage>;
  /** The names of those that have been removed, in order. `subgraphHistory` still has their versions. */
  removedSubgraphs: Array<Scalars['String']['output']>;
  /** Null where there is none of that name. */
  subgraph?: Maybe<SubgraphInfo>;
  /** The last 100 versions of a subgraph, the newest first. It outlasts the subgraph's removal. */
  subgraphHistory: Array<SubgraphVersion>;
  /** What an outside subgraph verifies the gateway's calls with. The admin key must reach that subgraph. */
  subgraphKey: Scalars['String']['output'];
  /** The subgraphs that the APIs are composed from, by name. */
  subgraphs: Array<SubgraphInfo>;
  /** One API's supergraph. */
  supergraphSdl: Scalars['String']['output'];
};


export type QueryApiSdlArgs = {
  api?: ComposedApi;
};


export type QueryCheckSubgraphArgs = {
  name: Scalars['String']['input'];
  sdl: Scalars['String']['input'];
};


export type QueryFieldUsageArgs = {
  client?: InputMaybe<Scalars['String']['input']>;
  coordinate?: InputMaybe<Scalars['String']['input']>;
};


export type QuerySubgraphArgs = {
  name: Scalars['String']['input'];
};


export type QuerySubgraphHistoryArgs = {
  name: Scalars['String']['input'];
};


export type QuerySubgraphKeyArgs = {
  name: Scalars['String']['input'];
};


export type QuerySupergraphSdlArgs = {
  api?: ComposedApi;
};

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

/** The contract, or why it was not registered. */
export type RegisterContractResult = InvalidInputError | RegisteredContract;

/** The documents that one release of a consumer has registered. */
export type RegisteredContract = {
  __typename?: 'RegisteredContract';
  /** Who sends them. */
  consumer: Scalars['String']['output'];
  /** How many there are. */
  documentCount: Scalars['Int']['output'];
  /** When they were last registered. */
  registeredAt: Scalars['DateTime']['output'];
  /** Which of its releases. */
  release: Scalars['String']['output'];
  /** Where they are sent: shop, admin, or a subgraph's name. */
  target: Scalars['String']['output'];
};

/** The report, or why it was not taken. */
export type ReportChangesResult = InvalidInputError | ReportedChanges;

/** A report that is stored, so it outlasts a restart and an outage of the subgraph. */
export type ReportedChanges = {
  __typename?: 'ReportedChanges';
  /** How many of the ids are those of published products. The others are passed over. */
  queued: Scalars['Int']['output'];
};

/** One difference between two schemas. */
export type SchemaChange = {
  __typename?: 'SchemaChange';
  /** The clients that have used what it breaks in the last 30 days, the busiest first. */
  clients: Array<BrokenClient>;
  /** How it bears on clients. */
  criticality: SchemaCriticality;
  /** In English. */
  message: Scalars['String']['output'];
  /** The operations under contract that it breaks. */
  operations: Array<BrokenOperation>;
  /** Such as Product.slug. */
  path?: Maybe<Scalars['String']['output']>;
  /** Where it shows: shop, admin, or the subgraph's own schema by its name. */
  schemas: Array<Scalars['String']['output']>;
  /** GraphQL Inspector's name for it, such as FIELD_REMOVED. */
  type: Scalars['String']['output'];
};

/** What a change to one subgraph does to the APIs and their consumers. */
export type SchemaCheck = {
  __typename?: 'SchemaCheck';
  /** The breaking ones first. */
  changes: Array<SchemaChange>;
  /** Why the subgraphs would not compose. Empty where they do. */
  compositionErrors: Array<Scalars['String']['output']>;
};

/** How a change bears on clients. */
export type SchemaCriticality =
  /** An operation that worked may fail. */
  | 'BREAKING'
  /** Operations stay valid, and may get what they do not expect, such as a new enum value. */
  | 'DANGEROUS'
  | 'SAFE';

/** The change does not compose, or breaks a contract or a client. Nothing was stored. */
export type SchemaRefusedError = ErrorResult & {
  __typename?: 'SchemaRefusedError';
  /** All that was found. */
  check: SchemaCheck;
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** What made a version. */
export type SubgraphAction =
  | 'PUBLISH'
  | 'REMOVE'
  | 'ROLLBACK';

/** The change, or why there is none. */
export type SubgraphChangeResult = InvalidInputError | SchemaRefusedError | SubgraphChanged;

/** A change that the registry has taken. */
export type SubgraphChanged = {
  __typename?: 'SubgraphChanged';
  /** False where it was so already. */
  changed: Scalars['Boolean']['output'];
  /** What it did to the APIs. */
  check: SchemaCheck;
  /** The subgraph's. */
  name: Scalars['String']['output'];
  /** Running instances that had not taken it after 30 seconds. Keep the old address alive while there are any. */
  pendingInstances: Scalars['Int']['output'];
  /** The one that is now the newest. */
  version: Scalars['Int']['output'];
};

/** A subgraph as it is now. */
export type SubgraphInfo = {
  __typename?: 'SubgraphInfo';
  /** Tells it from the others. */
  name: Scalars['String']['output'];
  /** Where that comes from. */
  origin: SubgraphOrigin;
  /** Null unless it is published. */
  publishedAt?: Maybe<Scalars['DateTime']['output']>;
  /** Its whole schema. */
  sdl: Scalars['String']['output'];
  /** Null where it runs in the gateway's process. */
  url?: Maybe<Scalars['String']['output']>;
  /** Null unless it is published. */
  version?: Maybe<Scalars['Int']['output']>;
};

/** Where a subgraph's SDL comes from. */
export type SubgraphOrigin =
  /** This gateway read it from the subgraph, which its config or its command line names. */
  | 'INTROSPECTION'
  /** It ships with Storeweave. */
  | 'PACKAGE'
  /** It was published. */
  | 'REGISTRY';

/** One step in a subgraph's history. */
export type SubgraphVersion = {
  __typename?: 'SubgraphVersion';
  /** What made it. */
  action: SubgraphAction;
  /** When it was made. */
  createdAt: Scalars['DateTime']['output'];
  /** The id of the admin key that made it: main, config:NAME or a stored key's. Null for a command that wrote to the state itself. */
  keyId?: Maybe<Scalars['ID']['output']>;
  /** What the publisher said of it. */
  note?: Maybe<Scalars['String']['output']>;
  /** The version that a rollback brought back. */
  restores?: Maybe<Scalars['Int']['output']>;
  /** Null for a removal. */
  sdl?: Maybe<Scalars['String']['output']>;
  /** Null for a removal. */
  url?: Maybe<Scalars['String']['output']>;
  /** Counts from 1 for each subgraph. */
  version: Scalars['Int']['output'];
};



export type ResolverTypeWrapper<T> = Promise<T> | T;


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



/** Mapping of union types */
export type ResolversUnionTypes<_RefType extends Record<string, unknown>> = {
  RegisterContractResult:
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( RegisteredContractModel & { __typename: 'RegisteredContract' } )
  ;
  ReportChangesResult:
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( ReportedChanges & { __typename: 'ReportedChanges' } )
  ;
  SubgraphChangeResult:
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( Omit<SchemaRefusedError, 'check'> & { check: _RefType['SchemaCheck'] } & { __typename: 'SchemaRefusedError' } )
    | ( Omit<SubgraphChanged, 'check'> & { check: _RefType['SchemaCheck'] } & { __typename: 'SubgraphChanged' } )
  ;
};

/** Mapping of interface types */
export type ResolversInterfaceTypes<_RefType extends Record<string, unknown>> = {
  ErrorResult:
    | ( InvalidInputError )
    | ( Omit<SchemaRefusedError, 'check'> & { check: _RefType['SchemaCheck'] } )
  ;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  BrokenClient: ResolverTypeWrapper<BrokenClientModel>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  BrokenOperation: ResolverTypeWrapper<BrokenOperation>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  ComposedApi: ComposedApi;
  ContractDocumentInput: ContractDocumentInput;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  ErrorCode: ErrorCode;
  ErrorResult: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['ErrorResult']>;
  FieldUsage: ResolverTypeWrapper<FieldUsageModel>;
  InvalidInputError: ResolverTypeWrapper<InvalidInputError>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  Permission: Permission;
  PublishSubgraphInput: PublishSubgraphInput;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  RegisterContractInput: RegisterContractInput;
  RegisterContractResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['RegisterContractResult']>;
  RegisteredContract: ResolverTypeWrapper<RegisteredContractModel>;
  ReportChangesResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['ReportChangesResult']>;
  ReportedChanges: ResolverTypeWrapper<ReportedChanges>;
  SchemaChange: ResolverTypeWrapper<Omit<SchemaChange, 'clients'> & { clients: Array<ResolversTypes['BrokenClient']> }>;
  SchemaCheck: ResolverTypeWrapper<Omit<SchemaCheck, 'changes'> & { changes: Array<ResolversTypes['SchemaChange']> }>;
  SchemaCriticality: SchemaCriticality;
  SchemaRefusedError: ResolverTypeWrapper<Omit<SchemaRefusedError, 'check'> & { check: ResolversTypes['SchemaCheck'] }>;
  SubgraphAction: SubgraphAction;
  SubgraphChangeResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['SubgraphChangeResult']>;
  SubgraphChanged: ResolverTypeWrapper<Omit<SubgraphChanged, 'check'> & { check: ResolversTypes['SchemaCheck'] }>;
  SubgraphInfo: ResolverTypeWrapper<SubgraphInfoModel>;
  SubgraphOrigin: SubgraphOrigin;
  SubgraphVersion: ResolverTypeWrapper<SubgraphVersionModel>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  BrokenClient: BrokenClientModel;
  String: Scalars['String']['output'];
  Float: Scalars['Float']['output'];
  BrokenOperation: BrokenOperation;
  Boolean: Scalars['Boolean']['output'];
  ContractDocumentInput: ContractDocumentInput;
  DateTime: Scalars['DateTime']['output'];
  ErrorResult: ResolversInterfaceTypes<ResolversParentTypes>['ErrorResult'];
  FieldUsage: FieldUsageModel;
  InvalidInputError: InvalidInputError;
  Mutation: Record<PropertyKey, never>;
  ID: Scalars['ID']['output'];
  Int: Scalars['Int']['output'];
  PublishSubgraphInput: PublishSubgraphInput;
  Query: Record<PropertyKey, never>;
  RegisterContractInput: RegisterContractInput;
  RegisterContractResult: ResolversUnionTypes<ResolversParentTypes>['RegisterContractResult'];
  RegisteredContract: RegisteredContractModel;
  ReportChangesResult: ResolversUnionTypes<ResolversParentTypes>['ReportChangesResult'];
  ReportedChanges: ReportedChanges;
  SchemaChange: Omit<SchemaChange, 'clients'> & { clients: Array<ResolversParentTypes['BrokenClient']> };
  SchemaCheck: Omit<SchemaCheck, 'changes'> & { changes: Array<ResolversParentTypes['SchemaChange']> };
  SchemaRefusedError: Omit<SchemaRefusedError, 'check'> & { check: ResolversParentTypes['SchemaCheck'] };
  SubgraphChangeResult: ResolversUnionTypes<ResolversParentTypes>['SubgraphChangeResult'];
  SubgraphChanged: Omit<SubgraphChanged, 'check'> & { check: ResolversParentTypes['SchemaCheck'] };
  SubgraphInfo: SubgraphInfoModel;
  SubgraphVersion: SubgraphVersionModel;
};

export type PermissionDirectiveArgs = {
  needs: Permission;
};

export type PermissionDirectiveResolver<Result, Parent, ContextType = Context, Args = PermissionDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type BrokenClientResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BrokenClient'] = ResolversParentTypes['BrokenClient']> = {
  lastUsedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  requests?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type BrokenOperationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['BrokenOperation'] = ResolversParentTypes['BrokenOperation']> = {
  consumer?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  peer?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type ErrorResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ErrorResult'] = ResolversParentTypes['ErrorResult']> = {
  __resolveType: TypeResolveFn<'InvalidInputError' | 'SchemaRefusedError', ParentType, ContextType>;
};

export type FieldUsageResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FieldUsage'] = ResolversParentTypes['FieldUsage']> = {
  api?: Resolver<ResolversTypes['ComposedApi'], ParentType, ContextType>;
  client?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  coordinate?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  lastUsedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  requests?: Resolver<ResolversTypes['Float'], ParentType, ContextType>;
};

export type InvalidInputErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidInputError'] = ResolversParentTypes['InvalidInputError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  publishSubgraph?: Resolver<ResolversTypes['SubgraphChangeResult'], ParentType, ContextType, RequireFields<MutationPublishSubgraphArgs, 'input'>>;
  registerContract?: Resolver<ResolversTypes['RegisterContractResult'], ParentType, ContextType, RequireFields<MutationRegisterContractArgs, 'input'>>;
  removeContracts?: Resolver<Array<ResolversTypes['RegisteredContract']>, ParentType, ContextType, RequireFields<MutationRemoveContractsArgs, 'consumer'>>;
  removeSubgraph?: Resolver<ResolversTypes['SubgraphChangeResult'], ParentType, ContextType, RequireFields<MutationRemoveSubgraphArgs, 'force' | 'ignoreUsage' | 'name'>>;
  reportSearchableChanges?: Resolver<ResolversTypes['ReportChangesResult'], ParentType, ContextType, RequireFields<MutationReportSearchableChangesArgs, 'productIds' | 'subgraph'>>;
  rollBackSubgraph?: Resolver<ResolversTypes['SubgraphChangeResult'], ParentType, ContextType, RequireFields<MutationRollBackSubgraphArgs, 'force' | 'name'>>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  apiSdl?: Resolver<ResolversTypes['String'], ParentType, ContextType, RequireFields<QueryApiSdlArgs, 'api'>>;
  checkSubgraph?: Resolver<ResolversTypes['SchemaCheck'], ParentType, ContextType, RequireFields<QueryCheckSubgraphArgs, 'name' | 'sdl'>>;
  contracts?: Resolver<Array<ResolversTypes['RegisteredContract']>, ParentType, ContextType>;
  fieldUsage?: Resolver<Array<ResolversTypes['FieldUsage']>, ParentType, ContextType, Partial<QueryFieldUsageArgs>>;
  removedSubgraphs?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  subgraph?: Resolver<Maybe<ResolversTypes['SubgraphInfo']>, ParentType, ContextType, RequireFields<QuerySubgraphArgs, 'name'>>;
  subgraphHistory?: Resolver<Array<ResolversTypes['SubgraphVersion']>, ParentType, ContextType, RequireFields<QuerySubgraphHistoryArgs, 'name'>>;
  subgraphKey?: Resolver<ResolversTypes['String'], ParentType, ContextType, RequireFields<QuerySubgraphKeyArgs, 'name'>>;
  subgraphs?: Resolver<Array<ResolversTypes['SubgraphInfo']>, ParentType, ContextType>;
  supergraphSdl?: Resolver<ResolversTypes['String'], ParentType, ContextType, RequireFields<QuerySupergraphSdlArgs, 'api'>>;
};

export type RegisterContractResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RegisterContractResult'] = ResolversParentTypes['RegisterContractResult']> = {
  __resolveType: TypeResolveFn<'InvalidInputError' | 'RegisteredContract', ParentType, ContextType>;
};

export type RegisteredContractResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RegisteredContract'] = ResolversParentTypes['RegisteredContract']> = {
  consumer?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  documentCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  registeredAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  release?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  target?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ReportChangesResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ReportChangesResult'] = ResolversParentTypes['ReportChangesResult']> = {
  __resolveType: TypeResolveFn<'InvalidInputError' | 'ReportedChanges', ParentType, ContextType>;
};

export type ReportedChangesResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ReportedChanges'] = ResolversParentTypes['ReportedChanges']> = {
  queued?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SchemaChangeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SchemaChange'] = ResolversParentTypes['SchemaChange']> = {
  clients?: Resolver<Array<ResolversTypes['BrokenClient']>, ParentType, ContextType>;
  criticality?: Resolver<ResolversTypes['SchemaCriticality'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  operations?: Resolver<Array<ResolversTypes['BrokenOperation']>, ParentType, ContextType>;
  path?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  schemas?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type SchemaCheckResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SchemaCheck'] = ResolversParentTypes['SchemaCheck']> = {
  changes?: Resolver<Array<ResolversTypes['SchemaChange']>, ParentType, ContextType>;
  compositionErrors?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SchemaRefusedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SchemaRefusedError'] = ResolversParentTypes['SchemaRefusedError']> = {
  check?: Resolver<ResolversTypes['SchemaCheck'], ParentType, ContextType>;
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SubgraphChangeResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SubgraphChangeResult'] = ResolversParentTypes['SubgraphChangeResult']> = {
  __resolveType: TypeResolveFn<'InvalidInputError' | 'SchemaRefusedError' | 'SubgraphChanged', ParentType, ContextType>;
};

export type SubgraphChangedResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SubgraphChanged'] = ResolversParentTypes['SubgraphChanged']> = {
  changed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  check?: Resolver<ResolversTypes['SchemaCheck'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  pendingInstances?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SubgraphInfoResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SubgraphInfo'] = ResolversParentTypes['SubgraphInfo']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  origin?: Resolver<ResolversTypes['SubgraphOrigin'], ParentType, ContextType>;
  publishedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  sdl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  url?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
};

export type SubgraphVersionResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SubgraphVersion'] = ResolversParentTypes['SubgraphVersion']> = {
  action?: Resolver<ResolversTypes['SubgraphAction'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  keyId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  note?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  restores?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  sdl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  url?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type Resolvers<ContextType = Context> = {
  BrokenClient?: BrokenClientResolvers<ContextType>;
  BrokenOperation?: BrokenOperationResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  ErrorResult?: ErrorResultResolvers<ContextType>;
  FieldUsage?: FieldUsageResolvers<ContextType>;
  InvalidInputError?: InvalidInputErrorResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  RegisterContractResult?: RegisterContractResultResolvers<ContextType>;
  RegisteredContract?: RegisteredContractResolvers<ContextType>;
  ReportChangesResult?: ReportChangesResultResolvers<ContextType>;
  ReportedChanges?: ReportedChangesResolvers<ContextType>;
  SchemaChange?: SchemaChangeResolvers<ContextType>;
  SchemaCheck?: SchemaCheckResolvers<ContextType>;
  SchemaRefusedError?: SchemaRefusedErrorResolvers<ContextType>;
  SubgraphChangeResult?: SubgraphChangeResultResolvers<ContextType>;
  SubgraphChanged?: SubgraphChangedResolvers<ContextType>;
  SubgraphInfo?: SubgraphInfoResolvers<ContextType>;
  SubgraphVersion?: SubgraphVersionResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = Context> = {
  permission?: PermissionDirectiveResolver<any, any, ContextType>;
};
