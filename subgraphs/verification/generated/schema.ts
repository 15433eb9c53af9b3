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
