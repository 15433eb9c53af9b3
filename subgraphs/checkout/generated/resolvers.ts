import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { CartModel, CartGroupModel, CartLineModel, CartSlotModel, CheckoutModel, OrderModel, FulfillmentModel, OrderHistoryEntryModel, RefundModel, Context } from '../context.ts';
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
  /** Any JSON value. */
  JSON: { input: unknown; output: unknown; }
  /** An amount in the currency's minor unit. A safe integer, so it may pass 2^31. */
  Money: { input: number; output: number; }
  _FieldSet: { input: string; output: string; }
};

/** The cart afterwards, the order where it had been paid already, or why nothing was changed. */
export type AbandonPaymentResult = Cart | NoSessionError | NotFoundError | Order | StoreUnavailableError;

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

/** The shopper must first prove their age. */
export type AgeVerificationRequiredError = ErrorResult & {
  __typename?: 'AgeVerificationRequiredError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** In years. */
  minimumAge: Scalars['Int']['output'];
};

/** The cancelled order, or why it stands. */
export type CancelOrderResult = NoSessionError | NotFoundError | Order | OrderStateError | StoreUnavailableError;

/** Why an order was cancelled. */
export type Cancellation = {
  __typename?: 'Cancellation';
  /** Who or what ended it. */
  cause: CancellationCause;
  /** In the merchant's words. */
  reason?: Maybe<Scalars['String']['output']>;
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

/** What a shopper means to buy in one channel, at the catalog's present prices. */
export type Cart = {
  __typename?: 'Cart';
  /** 24 hours later. It does not expire while a payment for it is under way. */
  expiresAt: Scalars['DateTime']['output'];
  /** The same lines, by store. Each group is checked out on its own. */
  groups: Array<CartGroup>;
  /** The same for as long as the shopper and the channel are. */
  id: Scalars['ID']['output'];
  /** In the order in which they were added. */
  lines: Array<CartLine>;
  /** The payments that wait for the shopper. Read them again after a reload. */
  pendingPayments: Array<PendingPayment>;
  /** Changes with the shopper, the lines, their quantities and their slots. Send it as the `cartRevision` of `checkout`. */
  revision: Scalars['String']['output'];
  /** At most one for each merchant. */
  slots: Array<CartSlot>;
  /** The sum of the lines' quantities. */
  totalQuantity: Scalars['Int']['output'];
  /** One for each currency, without shipping. Nothing is converted. */
  totals: Array<CartTotal>;
  /** When it was last changed. */
  updatedAt: Scalars['DateTime']['output'];
};

/** The cart is not as it was shown, or no longer holds what this key first checked out. Show it again, and use a new key. */
export type CartChangedError = ErrorResult & {
  __typename?: 'CartChangedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The lines of one store. */
export type CartGroup = {
  __typename?: 'CartGroup';
  /** Whether a checkout is ordering these lines now, or waits for their payment. Read the cart and the orders again soon. */
  checkoutInProgress: Scalars['Boolean']['output'];
  /** What a checkout does with them. */
  checkoutKind: CheckoutKind;
  /** Whether Storeweave takes the orders: one for each merchant, paid later, with no shipping methods or coupons. */
  hosted: Scalars['Boolean']['output'];
  /** In the order in which they were added. */
  lines: Array<CartLine>;
  /** As the cart's, for a checkout of this store alone. */
  revision: Scalars['String']['output'];
  /** Who sells them. */
  store?: Maybe<Store>;
  /** The id of `store`. */
  storeId: Scalars['ID']['output'];
  /** The sum of the lines' quantities. */
  totalQuantity: Scalars['Int']['output'];
  /** One for each currency, without shipping. */
  totals: Array<CartTotal>;
  /** While there is one, these lines cannot be checked out. */
  unansweredPayment?: Maybe<UnansweredPayment>;
};

/** Some of one variant. */
export type CartLine = {
  __typename?: 'CartLine';
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** For updateCartLine and removeCartLine. A cart has one line for a variant, so it is the variant's id. */
  id: Scalars['ID']['output'];
  /** The variant's image, or else the product's first. */
  imageUrl?: Maybe<Scalars['String']['output']>;
  /** Who fulfils it. */
  merchant?: Maybe<Merchant>;
  /** Who fulfils it. */
  merchantId: Scalars['ID']['output'];
  /** The product's. */
  name: Scalars['String']['output'];
  /** The price when the shopper last changed this line, where that was another. Otherwise null. */
  previousUnitPrice?: Maybe<Scalars['Money']['output']>;
  /** Why a checkout would refuse this line now. Null where it would not. */
  problem?: Maybe<CartLineProblem>;
  /** Null where the variant is no longer for sale. */
  product?: Maybe<Product>;
  /** The id of `product`. */
  productId: Scalars['ID']['output'];
  /** At least 1. */
  quantity: Scalars['Int']['output'];
  /** The variant's. */
  sku?: Maybe<Scalars['String']['output']>;
  /** Who sells it. */
  storeId: Scalars['ID']['output'];
  /** The quantity times the price. 0 where it is no longer for sale. */
  total: Scalars['Money']['output'];
  /** The catalog's price now. */
  unitPrice: Scalars['Money']['output'];
  /** Null where it is no longer for sale. */
  variant?: Maybe<Variant>;
  /** The id of `variant`. */
  variantId: Scalars['ID']['output'];
  /** Such as M / Red. */
  variantName: Scalars['String']['output'];
};

/** What stands in the way of buying a line. */
export type CartLineProblem = AgeVerificationRequiredError | InsufficientStockError | MerchantClosedError | NotFoundError | SlotUnavailableError;

/** What a checkout would come to. */
export type CartQuote = {
  __typename?: 'CartQuote';
  /** One for each store, in the cart's order. */
  results: Array<StoreQuote>;
};

/** The cart as it is afterwards, or why nothing was changed. */
export type CartResult = AgeVerificationRequiredError | Cart | IdempotencyKeyReusedError | InsufficientStockError | InvalidInputError | MerchantClosedError | NegativeQuantityError | NoSessionError | NotFoundError | OrderLimitError | PriceChangedError | SlotConflictError | SlotUnavailableError;

/** When a merchant is to fulfil an order. */
export type CartSlot = {
  __typename?: 'CartSlot';
  /** Exclusive. */
  endsAt: Scalars['DateTime']['output'];
  /** Whose slot it is. Show the time in its `timeZone`. */
  merchant?: Maybe<Merchant>;
  /** Whose slot it is. */
  merchantId: Scalars['ID']['output'];
  /** The places that it takes, such as the party's size. */
  quantity: Scalars['Int']['output'];
  /** Inclusive. */
  startsAt: Scalars['DateTime']['output'];
};

/** The sum of the lines in one currency. */
export type CartTotal = {
  __typename?: 'CartTotal';
  /** In minor units. */
  amount: Scalars['Money']['output'];
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
};

/** What came of one idempotency key. */
export type Checkout = {
  __typename?: 'Checkout';
  /** What is left: lines leave the cart once they are ordered. */
  cart?: Maybe<Cart>;
  /** The `checkoutId` of its orders. */
  id: Scalars['ID']['output'];
  /** One for each store, or for each merchant of a `hosted` one, in the cart's order. A failure undoes no other's order. */
  results: Array<StoreCheckout>;
};

/** A checkout with another key is ordering these lines. */
export type CheckoutInProgressError = ErrorResult & {
  __typename?: 'CheckoutInProgressError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** Set where that checkout waits for the shopper, who can make the payment or abandon it. */
  pendingPayment?: Maybe<PendingPayment>;
  /** When to look at the cart and the orders again. */
  retryAfterSeconds: Scalars['Int']['output'];
  /** Set where the store has failed to answer that checkout's payment. `message` is then fit for the shopper. */
  unansweredPayment?: Maybe<UnansweredPayment>;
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

/** After any error but CheckoutPendingError, this call has ordered and charged nothing at that store. */
export type CheckoutOutcome = AgeVerificationRequiredError | CartChangedError | CheckoutInProgressError | CheckoutPendingError | CouponError | HandOff | InsufficientStockError | InvalidInputError | MerchantClosedError | NotFoundError | Order | OrderLimitError | OrderRefusedError | PaymentDeclinedError | PendingPayment | PriceChangedError | ProductLinks | SlotUnavailableError | StoreUnavailableError;

/** It is not known yet whether the order was placed. Send the same call again, with the same key. */
export type CheckoutPendingError = ErrorResult & {
  __typename?: 'CheckoutPendingError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** When to ask again. */
  retryAfterSeconds: Scalars['Int']['output'];
  /** Set once the store has failed to answer the payment. `message` is then an account that is fit for the shopper. */
  unansweredPayment?: Maybe<UnansweredPayment>;
};

/** A result for each store, or why no store was asked. */
export type CheckoutResult = CartChangedError | Checkout | EmptyCartError | IdempotencyKeyReusedError | InvalidInputError | NoSessionError | OrderLimitError;

/** A shopper's details, as they gave them at checkout. */
export type Contact = {
  __typename?: 'Contact';
  /** Where it is not the shipping address. */
  billingAddress?: Maybe<ContactAddress>;
  /** Not verified. */
  emailAddress: Scalars['String']['output'];
  /** Given name. */
  firstName: Scalars['String']['output'];
  /** When it expires. */
  keptUntil: Scalars['DateTime']['output'];
  /** Family name. */
  lastName: Scalars['String']['output'];
  /** Not verified. */
  phoneNumber?: Maybe<Scalars['String']['output']>;
  /** Where the goods go. */
  shippingAddress?: Maybe<ContactAddress>;
};

/** A postal address. */
export type ContactAddress = {
  __typename?: 'ContactAddress';
  /** Town or city. */
  city?: Maybe<Scalars['String']['output']>;
  /** The recipient's firm. */
  company?: Maybe<Scalars['String']['output']>;
  /** ISO 3166-1 alpha-2. */
  countryCode: Scalars['String']['output'];
  /** The recipient. */
  fullName?: Maybe<Scalars['String']['output']>;
  /** For the carrier. */
  phoneNumber?: Maybe<Scalars['String']['output']>;
  /** Postal code. */
  postalCode?: Maybe<Scalars['String']['output']>;
  /** State, canton or county. */
  province?: Maybe<Scalars['String']['output']>;
  /** Street and number. */
  streetLine1: Scalars['String']['output'];
  /** Flat, floor or the like. */
  streetLine2?: Maybe<Scalars['String']['output']>;
};

/** The store does not take a coupon. */
export type CouponError = ErrorResult & {
  __typename?: 'CouponError';
  /** As it was given. */
  couponCode: Scalars['String']['output'];
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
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

/** What a coupon or a promotion takes off. */
export type Discount = {
  __typename?: 'Discount';
  /** With tax. */
  amount: Scalars['Money']['output'];
  /** In the store's words. */
  description: Scalars['String']['output'];
};

/** The cart holds nothing, or nothing of the stores that were named. */
export type EmptyCartError = ErrorResult & {
  __typename?: 'EmptyCartError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** What has been erased, or why nothing was. */
export type EraseContactsResult = ErasedContacts | InvalidInputError | NotFoundError;

/** What has been erased. */
export type ErasedContacts = {
  __typename?: 'ErasedContacts';
  /** How many orders had a contact, and now have none. */
  count: Scalars['Int']['output'];
};

/** Each code is its error type's name in upper snake case. */
export type ErrorCode =
  | 'AGE_VERIFICATION_REQUIRED_ERROR'
  | 'CART_CHANGED_ERROR'
  | 'CHECKOUT_IN_PROGRESS_ERROR'
  | 'CHECKOUT_PENDING_ERROR'
  | 'COUPON_ERROR'
  | 'EMPTY_CART_ERROR'
  | 'FORBIDDEN_ERROR'
  | 'IDEMPOTENCY_KEY_REUSED_ERROR'
  | 'INSUFFICIENT_STOCK_ERROR'
  | 'INVALID_INPUT_ERROR'
  | 'MERCHANT_CLOSED_ERROR'
  | 'NEGATIVE_QUANTITY_ERROR'
  | 'NOT_FOUND_ERROR'
  | 'NO_SESSION_ERROR'
  | 'ORDER_LIMIT_ERROR'
  | 'ORDER_REFUSED_ERROR'
  | 'ORDER_STATE_ERROR'
  | 'PAYMENT_DECLINED_ERROR'
  | 'PRICE_CHANGED_ERROR'
  | 'REFUND_AMOUNT_ERROR'
  | 'REFUND_DESTINATION_ERROR'
  | 'REFUND_NOT_SUPPORTED_ERROR'
  | 'REFUND_REFUSED_ERROR'
  | 'SLOT_CONFLICT_ERROR'
  | 'SLOT_UNAVAILABLE_ERROR'
  | 'STORE_UNAVAILABLE_ERROR';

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

/** One shipment. */
export type Fulfillment = {
  __typename?: 'Fulfillment';
  /** The id that its store gave it. */
  id: Scalars['ID']['output'];
  /** What is in it. */
  lines: Array<FulfillmentLine>;
  /** The carrier, or the way of delivery. */
  method?: Maybe<Scalars['String']['output']>;
  /** How far it has come. */
  state: FulfillmentState;
  /** The carrier's. */
  trackingCode?: Maybe<Scalars['String']['output']>;
  /** Where to follow it. */
  trackingUrl?: Maybe<Scalars['String']['output']>;
};

/** Some of one variant in a shipment. */
export type FulfillmentLine = {
  __typename?: 'FulfillmentLine';
  /** As in the order's lines. */
  productId: Scalars['ID']['output'];
  /** How many. */
  quantity: Scalars['Int']['output'];
  /** As in the order's lines. */
  variantId?: Maybe<Scalars['ID']['output']>;
};

/** How far a shipment has come. */
export type FulfillmentState =
  | 'CANCELLED'
  | 'DELIVERED'
  | 'PENDING'
  | 'SHIPPED';

/** The shopper pays at the store. Once it tells of the order, that stands in `orders` and its lines leave the cart. */
export type HandOff = {
  __typename?: 'HandOff';
  /** The store's own checkout, with the cart filled. */
  checkoutUrl: Scalars['String']['output'];
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** Lines that its checkout does not take, such as a subscription or another site's product. They stay in the cart. */
  linkedLines: Array<ProductLink>;
  /** Set where the store may never learn of the chosen slot. Show it to the shopper, and do not promise the slot. */
  slotNotice?: Maybe<Scalars['String']['output']>;
  /** Of the lines, as the store prices them. Its checkout adds shipping, and may add tax. */
  subTotal: Scalars['Money']['output'];
};

/** The key has been used with other input. Nothing was done. */
export type IdempotencyKeyReusedError = ErrorResult & {
  __typename?: 'IdempotencyKeyReusedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** There are fewer than were asked for. */
export type InsufficientStockError = ErrorResult & {
  __typename?: 'InsufficientStockError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** How many there are, those in the cart included. */
  quantityAvailable: Scalars['Int']['output'];
  /** The variant at fault. */
  variantId: Scalars['ID']['output'];
};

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

export type Merchant = {
  __typename?: 'Merchant';
  id: Scalars['ID']['output'];
};

/** The merchant is closed now, or at the slot that was chosen. */
export type MerchantClosedError = ErrorResult & {
  __typename?: 'MerchantClosedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The merchant at fault. */
  merchantId: Scalars['ID']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** Null where it does not open within a week. */
  nextOpening?: Maybe<Scalars['DateTime']['output']>;
};

export type Mutation = {
  __typename?: 'Mutation';
  /**
   * Gives up the cart's pending payment at a store, and frees its lines, stock and slots. It does not stop the provider: a
   * payment that is made all the same still becomes an order.
   */
  abandonPayment: AbandonPaymentResult;
  /** Promises to fulfil a hosted order, which then no longer lapses. Safe to repeat. */
  acceptOrder: OrderActionResult;
  /** Adds to what the cart holds of a variant, and makes the cart where there is none. */
  addToCart: CartResult;
  /** Cancels one of the shopper's orders, until its `cancellableUntil`. That frees its stock and slot. Safe to repeat. */
  cancelOrder: CancelOrderResult;
  /**
   * Cancels an order and frees its slot. A hosted order's stock is free at once, and a store's with its next count. It
   * refunds nothing. Safe to repeat.
   */
  cancelStoreOrder: OrderActionResult;
  /**
   * Buys the cart, from each store on its own. Make up a key, such as a UUID, for each press of the button, and send the
   * same call again where no answer came: it never orders or charges twice.
   */
  checkout: CheckoutResult;
  /** Takes out all lines and slots. */
  clearCart: CartResult;
  /** Erases a shopper's contact from all hosted orders, and leaves the orders. Give either argument, or both. */
  eraseContacts: EraseContactsResult;
  /**
   * Records that all that is left of an order has gone to the shopper. A hosted order becomes SHIPPED with a tracking code,
   * and DELIVERED without. Safe to repeat.
   */
  fulfilOrder: OrderActionResult;
  /** Asks each store what the cart would cost, and how it can be shipped and paid for. It orders and holds nothing. */
  quoteCart: QuoteCartResult;
  /** Has every channel's products and collections scored anew, as happens weekly. It answers at once. */
  recalculatePopularity: PopularityStatus;
  /** Has the store refund an order, in whole or in part. All refunds together never pass what was paid. */
  refundOrder: RefundOrderResult;
  /** Turns down a hosted order that has not been accepted, which frees its stock and slot. Safe to repeat. */
  rejectOrder: OrderActionResult;
  /**
   * Ends the wait for an unanswered request: the shopper can then pay again, and a refund fails. Call it only once the
   * store's payment provider shows that no money has moved.
   */
  releaseRequest: ReleaseRequestResult;
  /** Takes a line out. */
  removeCartLine: CartResult;
  /**
   * Chooses when a merchant is to fulfil the order: the 15-minute slot that holds `at`. Null takes the choice back. With a
   * slot, a merchant that is closed now can be ordered from. The slot is held only during checkout.
   */
  setCartSlot: CartResult;
  /** Sets a line's quantity. 0 removes the line, and a merchant's last line takes its slot with it. Lowering one always works. */
  updateCartLine: CartResult;
};


export type MutationAbandonPaymentArgs = {
  storeId: Scalars['ID']['input'];
};


export type MutationAcceptOrderArgs = {
  id: Scalars['ID']['input'];
};


export type MutationAddToCartArgs = {
  expectedTotal?: InputMaybe<Scalars['Money']['input']>;
  idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  quantity: Scalars['Int']['input'];
  variantId: Scalars['ID']['input'];
  when?: InputMaybe<WhenInput>;
};


export type MutationCancelOrderArgs = {
  id: Scalars['ID']['input'];
};


export type MutationCancelStoreOrderArgs = {
  id: Scalars['ID']['input'];
  reason?: InputMaybe<Scalars['String']['input']>;
};


export type MutationCheckoutArgs = {
  cartRevision?: InputMaybe<Scalars['String']['input']>;
  idempotencyKey: Scalars['String']['input'];
  input?: InputMaybe<CheckoutInput>;
};


export type MutationEraseContactsArgs = {
  emailAddress?: InputMaybe<Scalars['String']['input']>;
  orderId?: InputMaybe<Scalars['ID']['input']>;
};


export type MutationFulfilOrderArgs = {
  id: Scalars['ID']['input'];
  method?: InputMaybe<Scalars['String']['input']>;
  trackingCode?: InputMaybe<Scalars['String']['input']>;
};


export type MutationQuoteCartArgs = {
  input?: InputMaybe<CheckoutInput>;
};


export type MutationRefundOrderArgs = {
  amount?: InputMaybe<Scalars['Money']['input']>;
  destination?: InputMaybe<Scalars['String']['input']>;
  idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  orderId: Scalars['ID']['input'];
  reason?: InputMaybe<Scalars['String']['input']>;
};


export type MutationRejectOrderArgs = {
  id: Scalars['ID']['input'];
  reason?: InputMaybe<Scalars['String']['input']>;
};


export type MutationReleaseRequestArgs = {
  id: Scalars['ID']['input'];
};


export type MutationRemoveCartLineArgs = {
  lineId: Scalars['ID']['input'];
};


export type MutationSetCartSlotArgs = {
  at?: InputMaybe<Scalars['DateTime']['input']>;
  merchantId: Scalars['ID']['input'];
  quantity?: InputMaybe<Scalars['Int']['input']>;
};


export type MutationUpdateCartLineArgs = {
  lineId: Scalars['ID']['input'];
  quantity: Scalars['Int']['input'];
};

/** A quantity is below zero. */
export type NegativeQuantityError = ErrorResult & {
  __typename?: 'NegativeQuantityError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** There is no bearer token, or its session has ended. `startSession` gives a new one. */
export type NoSessionError = ErrorResult & {
  __typename?: 'NoSessionError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** There is no such thing, or the caller may not see it. */
export type NotFoundError = ErrorResult & {
  __typename?: 'NotFoundError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** An order at one store, as that store last reported it. */
export type Order = {
  __typename?: 'Order';
  /** While it is AWAITING_ACCEPTANCE: when it lapses. */
  acceptBy?: Maybe<Scalars['DateTime']['output']>;
  /** What this key can do with it now. */
  actions: Array<OrderAction>;
  /** Until when `cancelOrder` works, which acceptance can bring forward. Null where it does not work now. */
  cancellableUntil?: Maybe<Scalars['DateTime']['output']>;
  /** Why a hosted order is CANCELLED. Null for any other. */
  cancellation?: Maybe<Cancellation>;
  /** The channel that it was placed in. */
  channelId: Scalars['ID']['output'];
  /** The same for all orders of one checkout. */
  checkoutId: Scalars['ID']['output'];
  /** What the store calls it towards the shopper. */
  code: Scalars['String']['output'];
  /**
   * Whom a hosted order is for. Null for any other, and once it has expired or been erased. Also null in the answer to a
   * mutation, since that may be stored for a repeat.
   */
  contact?: Maybe<Contact>;
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** The start of its first slot. With none, when Storeweave recorded it. */
  dueAt: Scalars['DateTime']['output'];
  /** The id that its store gave it. */
  externalId: Scalars['String']['output'];
  /** Its shipments. */
  fulfillments: Array<Fulfillment>;
  /** What has happened to it, the oldest first. */
  history: Array<OrderHistoryEntry>;
  /** Unique across stores. */
  id: Scalars['ID']['output'];
  /** After a hand-off they may differ from the cart's. A cancelled order keeps its lines and its total. */
  lines: Array<OrderLine>;
  /** Who fulfils it. Null where its lines have several. */
  merchant?: Maybe<Merchant>;
  /** What has been captured, before refunds. */
  paid: Scalars['Money']['output'];
  /** How the merchant of a hosted order is to be paid: at-venue, on-collection or invoice. Null for any other. */
  paymentMethod?: Maybe<Scalars['String']['output']>;
  /** By the store's clock. */
  placedAt: Scalars['DateTime']['output'];
  /** The sum of the refunds that are pending or settled. */
  refunded: Scalars['Money']['output'];
  /** Those that were made at the store too. The oldest first. */
  refunds: Array<Refund>;
  /** Those that were chosen for it. */
  slots: Array<CartSlot>;
  /** How far it has come. */
  state: OrderState;
  /** Who sold it. */
  store?: Maybe<Store>;
  /** The id of `store`. */
  storeId: Scalars['ID']['output'];
  /** The same, in the store's own words. */
  storeState: Scalars['String']['output'];
  /** When the store last reported it. It falls behind while the store is down. */
  syncedAt: Scalars['DateTime']['output'];
  /** With shipping and tax. */
  total: Scalars['Money']['output'];
  /** The sum of the lines' quantities. */
  totalQuantity: Scalars['Int']['output'];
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

/** The order as it now stands, or why it has not changed. */
export type OrderActionResult = ForbiddenError | InvalidInputError | NotFoundError | Order | OrderStateError | StoreUnavailableError;

/** One thing that happened to an order. */
export type OrderHistoryEntry = {
  __typename?: 'OrderHistoryEntry';
  /** Of a refund. */
  amount?: Maybe<Scalars['Money']['output']>;
  /** When Storeweave learned of it. */
  at: Scalars['DateTime']['output'];
  /** Of a refund: where the money went. */
  destination?: Maybe<Scalars['String']['output']>;
  /** In English. */
  message: Scalars['String']['output'];
  /** The state that the order, the fulfilment or the refund came to. */
  state: Scalars['String']['output'];
  /** The id of the fulfilment or the refund. */
  subjectId?: Maybe<Scalars['ID']['output']>;
  /** Of a fulfilment. */
  trackingCode?: Maybe<Scalars['String']['output']>;
  /** What kind of thing it was. */
  type: OrderHistoryType;
};

/** What an entry of an order's history is about. */
export type OrderHistoryType =
  | 'FULFILLMENT'
  | 'PLACED'
  | 'REFUND'
  | 'STATE_CHANGED';

/** The cart or the order would be too large. */
export type OrderLimitError = ErrorResult & {
  __typename?: 'OrderLimitError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The most that it may hold. */
  maxItems: Scalars['Int']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** Some of one variant in an order. */
export type OrderLine = {
  __typename?: 'OrderLine';
  /** Who fulfils it. Null for a product that the shopper added at the store. */
  merchantId?: Maybe<Scalars['ID']['output']>;
  /** In the store's words. */
  name: Scalars['String']['output'];
  /** As the catalog has it, or had. */
  productId: Scalars['ID']['output'];
  /** How many. */
  quantity: Scalars['Int']['output'];
  /** The variant's, when it was ordered. */
  sku?: Maybe<Scalars['String']['output']>;
  /** With tax. */
  total: Scalars['Money']['output'];
  /** Null for a line that the shopper added at the store. */
  variantId?: Maybe<Scalars['ID']['output']>;
};

/** A page of a shopper's orders. */
export type OrderList = {
  __typename?: 'OrderList';
  /** Pass it as `after` for the next page. Null on the last. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** The newest first. */
  nodes: Array<Order>;
  /** On all pages. */
  totalCount: Scalars['Int']['output'];
};

/** The store refuses the order for a reason of its own, which the message gives. */
export type OrderRefusedError = ErrorResult & {
  __typename?: 'OrderRefusedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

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

/** That cannot be done with the order as it stands, or not through Storeweave. Nothing was changed. */
export type OrderStateError = ErrorResult & {
  __typename?: 'OrderStateError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** The order's, now. */
  state: OrderState;
};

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

/** The payment was refused or has lapsed, and nothing was charged. Another try needs a new key. */
export type PaymentDeclinedError = ErrorResult & {
  __typename?: 'PaymentDeclinedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** How to pay. */
export type PaymentInput = {
  /** An object for the store's payment handler, such as its provider's token. Never a card number. It is not stored. */
  metadata?: InputMaybe<Scalars['JSON']['input']>;
  /** The code of one of the quote's `paymentMethods`. */
  method: Scalars['String']['input'];
  /** Where the shopper comes back to after a REDIRECT, paid or not. By default, the page that the store has set. */
  returnUrl?: InputMaybe<Scalars['String']['input']>;
};

/** A way to pay. */
export type PaymentMethod = {
  __typename?: 'PaymentMethod';
  /** Set where `checkout` gives a PendingPayment for it. */
  action?: Maybe<PaymentAction>;
  /** Send it as the payment's `method`. */
  code: Scalars['String']['output'];
  /** May be empty. */
  description: Scalars['String']['output'];
  /** For the shopper. */
  name: Scalars['String']['output'];
};

/**
 * A payment that waits for the shopper. Its lines stay in the cart, and their stock and slots are held. Once it is made, the
 * order stands in `orders`, and the same `checkout` call gives it.
 */
export type PendingPayment = {
  __typename?: 'PendingPayment';
  /** What the shopper must do. */
  action: PaymentAction;
  /** For STRIPE_CLIENT_SECRET. Give it to no one but the shopper. */
  clientSecret?: Maybe<Scalars['String']['output']>;
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** When it lapses and the holds end. The provider's page may expire sooner. */
  expiresAt: Scalars['DateTime']['output'];
  /** What the store calls the order. Null where its connector does not say. */
  orderCode?: Maybe<Scalars['String']['output']>;
  /** Who is to be paid. */
  storeId: Scalars['ID']['output'];
  /** What is to be paid. */
  total: Scalars['Money']['output'];
  /** For REDIRECT. */
  url?: Maybe<Scalars['String']['output']>;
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

/** The job that sets every `popularityScore`. */
export type PopularityStatus = {
  __typename?: 'PopularityStatus';
  /** Why it is FAILED. */
  error?: Maybe<Scalars['String']['output']>;
  /** When the last complete run ended. */
  finishedAt?: Maybe<Scalars['DateTime']['output']>;
  /** When it next starts by itself. */
  nextRunAt?: Maybe<Scalars['DateTime']['output']>;
  /** The orders that the last complete run counted. */
  orders: Scalars['Int']['output'];
  /** The products that it gave a score. */
  products: Scalars['Int']['output'];
  /** What it is doing. */
  state: PopularityState;
  /** For each store whose own orders it could not read, the reason. */
  warnings: Array<Scalars['String']['output']>;
};

/** The total is not the one that was agreed to. Nothing was charged. To agree, ask again with a new key and this total. */
export type PriceChangedError = ErrorResult & {
  __typename?: 'PriceChangedError';
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** What was agreed to. */
  expectedTotal: Scalars['Money']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** How the total comes about. */
  quote?: Maybe<Quote>;
  /** What it costs now. */
  total: Scalars['Money']['output'];
};

export type Product = {
  __typename?: 'Product';
  id: Scalars['ID']['output'];
};

/** Where to buy one line. */
export type ProductLink = {
  __typename?: 'ProductLink';
  /** The product's. */
  name: Scalars['String']['output'];
  /** How many. */
  quantity: Scalars['Int']['output'];
  /** The product's page. Null where its store gave none. */
  url?: Maybe<Scalars['String']['output']>;
  /** What to buy. */
  variantId: Scalars['ID']['output'];
};

/** The store takes no order for these lines through Storeweave. They stay in the cart. */
export type ProductLinks = {
  __typename?: 'ProductLinks';
  /** One for each line. */
  links: Array<ProductLink>;
};

export type Query = {
  __typename?: 'Query';
  /** The shopper's cart in this channel. Null where there is none, or no session. */
  cart?: Maybe<Cart>;
  /** Every fault in the customer and the addresses, each with its `field` and a message that can stand beside it in a form. */
  checkoutFieldErrors: Array<InvalidInputError>;
  /** Null unless it is the shopper's own. */
  order?: Maybe<Order>;
  /** The shopper's orders from this channel's stores, the newest first. Up to 1,000 a page. Empty without a session. */
  orders: OrderList;
  /** How the scoring of products and collections stands. */
  popularityStatus: PopularityStatus;
  /** Where the store can send a refund of this order now. Empty where it cannot refund. */
  refundDestinations: Array<RefundDestination>;
  /** Any shopper's order. Null where there is none. */
  storeOrder?: Maybe<Order>;
  /**
   * Every shopper's orders from the stores and merchants that the key reaches, up to 1,000 a page. Of an order that several
   * merchants share, a merchant's key sees its own lines and their total.
   */
  storeOrders: StoreOrderList;
  /** The payments and refunds that a store has been sent and has not answered. The oldest first, up to 1,000 a page. */
  unansweredRequests: UnansweredRequestList;
};


export type QueryCheckoutFieldErrorsArgs = {
  input: CheckoutInput;
};


export type QueryOrderArgs = {
  id: Scalars['ID']['input'];
};


export type QueryOrdersArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryRefundDestinationsArgs = {
  orderId: Scalars['ID']['input'];
};


export type QueryStoreOrderArgs = {
  id: Scalars['ID']['input'];
};


export type QueryStoreOrdersArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  by?: InputMaybe<OrderTime>;
  first?: InputMaybe<Scalars['Int']['input']>;
  from?: InputMaybe<Scalars['DateTime']['input']>;
  merchantId?: InputMaybe<Scalars['ID']['input']>;
  state?: InputMaybe<OrderState>;
  storeId?: InputMaybe<Scalars['ID']['input']>;
  to?: InputMaybe<Scalars['DateTime']['input']>;
};


export type QueryUnansweredRequestsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  storeId?: InputMaybe<Scalars['ID']['input']>;
};

/** What one store's lines cost. Unless it is DIRECT that is the catalog's price, and its own checkout adds shipping. */
export type Quote = {
  __typename?: 'Quote';
  /** How the store sells. */
  checkoutKind: CheckoutKind;
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** What coupons and promotions have taken off. */
  discounts: Array<Discount>;
  /** At the store's prices, which may be newer than the cart's. Before discounts. */
  lines: Array<QuoteLine>;
  /** Those that the store offers for this order. */
  paymentMethods: Array<PaymentMethod>;
  /** Shipping's part of the total. */
  shipping: Scalars['Money']['output'];
  /** The method that the total holds. */
  shippingMethodId?: Maybe<Scalars['ID']['output']>;
  /** Those that the store offers for this order. */
  shippingMethods: Array<ShippingMethod>;
  /** The lines' part of the total, after discounts. */
  subTotal: Scalars['Money']['output'];
  /** What would be charged, with tax. Send it as `expectedTotal`. */
  total: Scalars['Money']['output'];
  /** The method that was asked for, where it no longer applies. The cheapest has taken its place, so tell the shopper. */
  unavailableShippingMethodId?: Maybe<Scalars['ID']['output']>;
};

/** A quote for each store, or why there is none at all. */
export type QuoteCartResult = CartQuote | EmptyCartError | InvalidInputError | NoSessionError | OrderLimitError;

/** What a store asks for one line. */
export type QuoteLine = {
  __typename?: 'QuoteLine';
  /** As in the cart. */
  quantity: Scalars['Int']['output'];
  /** The quantity times the price. */
  total: Scalars['Money']['output'];
  /** With tax. */
  unitPrice: Scalars['Money']['output'];
  /** As in the cart. */
  variantId: Scalars['ID']['output'];
};

/** A store's quote, or why it would not take the order. */
export type QuoteOutcome = AgeVerificationRequiredError | CouponError | InsufficientStockError | InvalidInputError | MerchantClosedError | NotFoundError | OrderLimitError | OrderRefusedError | Quote | SlotUnavailableError | StoreUnavailableError;

/** Money that goes back. It may draw on several payments. */
export type Refund = {
  __typename?: 'Refund';
  /** What goes back. Where the store made only a part of it, that part. */
  amount: Scalars['Money']['output'];
  /** When it was asked for, or first seen at the store. */
  createdAt: Scalars['DateTime']['output'];
  /** ISO 4217. */
  currencyCode: Scalars['String']['output'];
  /** Where the money goes: `default` is the original payment, and any other is the store's own, such as store-credit. */
  destination: Scalars['String']['output'];
  /** Why it failed, in whole or in part. */
  failure?: Maybe<Scalars['String']['output']>;
  /** Unique across orders. */
  id: Scalars['ID']['output'];
  /** The order that it is for. */
  orderId: Scalars['ID']['output'];
  /** As it was given. */
  reason?: Maybe<Scalars['String']['output']>;
  /** What was asked for. */
  requestedAmount: Scalars['Money']['output'];
  /** Pending while any part of it is. */
  state: RefundState;
};

/** The refund would pass what was paid. */
export type RefundAmountError = ErrorResult & {
  __typename?: 'RefundAmountError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** The most that can still be refunded. */
  refundable: Scalars['Money']['output'];
};

/** Where a store can send a refund. */
export type RefundDestination = {
  __typename?: 'RefundDestination';
  /** `default` is the original payment. */
  code: Scalars['String']['output'];
  /** In the store's words. */
  description: Scalars['String']['output'];
  /** The most that can still go there. */
  refundable: Scalars['Money']['output'];
};

/** The store has no such destination for this order. */
export type RefundDestinationError = ErrorResult & {
  __typename?: 'RefundDestinationError';
  /** The codes of those that it has. */
  destinations: Array<Scalars['String']['output']>;
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The store cannot refund through Storeweave. Refund in its own admin. */
export type RefundNotSupportedError = ErrorResult & {
  __typename?: 'RefundNotSupportedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The refund, or why none was made. */
export type RefundOrderResult = ForbiddenError | IdempotencyKeyReusedError | InvalidInputError | NotFoundError | Refund | RefundAmountError | RefundDestinationError | RefundNotSupportedError | RefundRefusedError | StoreUnavailableError;

/** The store has not made the refund, for a reason that the message gives. No money has gone back. */
export type RefundRefusedError = ErrorResult & {
  __typename?: 'RefundRefusedError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** How far a refund has come. */
export type RefundState =
  /** No money has gone back, and the amount can be refunded again. */
  | 'FAILED'
  /** The store has not paid it yet, or has not yet said whether it made it. */
  | 'PENDING'
  | 'SETTLED';

/** What came of it, or why it still waits. */
export type ReleaseRequestResult = ForbiddenError | NotFoundError | ReleasedRequest | StoreUnavailableError;

/** A request that no longer waits. */
export type ReleasedRequest = {
  __typename?: 'ReleasedRequest';
  /** True where a last look at the store has found it made after all. It then stands. */
  wasMade: Scalars['Boolean']['output'];
};

/** A way to get the goods. */
export type ShippingMethod = {
  __typename?: 'ShippingMethod';
  /** Such as express-shipping. */
  code: Scalars['String']['output'];
  /** May be empty. */
  description: Scalars['String']['output'];
  /** Send it as `shippingMethodId`. */
  id: Scalars['ID']['output'];
  /** For the shopper. */
  name: Scalars['String']['output'];
  /** With tax. */
  price: Scalars['Money']['output'];
};

/**
 * The cart's lines from this merchant are for another time or party. Ask the shopper: adding without `when` joins them, and
 * `setCartSlot` moves them.
 */
export type SlotConflictError = ErrorResult & {
  __typename?: 'SlotConflictError';
  /** What they are for. Null for now. */
  cartSlot?: Maybe<CartSlot>;
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** Whose lines they are. */
  merchantId: Scalars['ID']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/** The slot is full, has passed, or cannot be booked. */
export type SlotUnavailableError = ErrorResult & {
  __typename?: 'SlotUnavailableError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The merchant at fault. */
  merchantId: Scalars['ID']['output'];
  /** The cause, in English. */
  message: Scalars['String']['output'];
  /** The start of the next slot within a week that has room, where that is known. */
  nextAvailable?: Maybe<Scalars['DateTime']['output']>;
  /** When the slot begins. */
  startsAt: Scalars['DateTime']['output'];
};

export type Store = {
  __typename?: 'Store';
  id: Scalars['ID']['output'];
};

/** What came of one store's lines. */
export type StoreCheckout = {
  __typename?: 'StoreCheckout';
  /** Whose lines they are, where the store's orders are hosted. */
  merchant?: Maybe<Merchant>;
  /** Set where the store's orders are hosted. */
  merchantId?: Maybe<Scalars['ID']['output']>;
  /** The order, where to go on, or why nothing was ordered. */
  outcome: CheckoutOutcome;
  /** Who was asked. */
  store?: Maybe<Store>;
  /** The id of `store`. */
  storeId: Scalars['ID']['output'];
};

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

/** A page of all shoppers' orders. */
export type StoreOrderList = {
  __typename?: 'StoreOrderList';
  /** Pass it as `after` for the next page. Null on the last. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** In the order of `by`. */
  nodes: Array<Order>;
};

/** One store's answer. */
export type StoreQuote = {
  __typename?: 'StoreQuote';
  /** The `revision` of the cart's group that was quoted. */
  cartRevision: Scalars['String']['output'];
  /** Its quote, or why it would not take the order. */
  outcome: QuoteOutcome;
  /** Who was asked. */
  store?: Maybe<Store>;
  /** The id of `store`. */
  storeId: Scalars['ID']['output'];
};

/** The store could not be asked, and nothing was done there. The same call can be sent again. */
export type StoreUnavailableError = ErrorResult & {
  __typename?: 'StoreUnavailableError';
  /** Which failure it is. */
  errorCode: ErrorCode;
  /** The cause, in English. */
  message: Scalars['String']['output'];
};

/**
 * A payment that a store was asked to take, and may have taken. Nothing more is paid at that store from this cart until the
 * store shows the order, or an operator has checked that no money moved.
 */
export type UnansweredPayment = {
  __typename?: 'UnansweredPayment';
  /** What was to be charged. */
  amount: Scalars['Money']['output'];
  /** When the wait for the store's answer ended. */
  askedAt: Scalars['DateTime']['output'];
  /** That of `amount`. */
  currencyCode: Scalars['String']['output'];
  /** What the shop's staff know it by. Null where the store's connector does not say. */
  orderCode?: Maybe<Scalars['String']['output']>;
};

/** A payment or a refund that its store may still be at work on. */
export type UnansweredRequest = {
  __typename?: 'UnansweredRequest';
  /** What was to be charged or refunded. */
  amount: Scalars['Money']['output'];
  /** When it was sent, or when the wait for its answer ended. */
  askedAt: Scalars['DateTime']['output'];
  /** That of `amount`. */
  currencyCode: Scalars['String']['output'];
  /** For `releaseRequest`. */
  id: Scalars['ID']['output'];
  /** Which of the two it is. */
  kind: UnansweredRequestKind;
  /** What the store calls the order or its draft. Null where its connector does not say. */
  orderCode?: Maybe<Scalars['String']['output']>;
  /** The store that was asked. */
  storeId: Scalars['ID']['output'];
};

/** What a store has been asked for. */
export type UnansweredRequestKind =
  /** To charge a shopper. */
  | 'PAYMENT'
  /** To give money back. */
  | 'REFUND';

/** A page of unanswered requests. */
export type UnansweredRequestList = {
  __typename?: 'UnansweredRequestList';
  /** Pass it as `after` for the next page. Null on the last. */
  nextCursor?: Maybe<Scalars['String']['output']>;
  /** The oldest first. */
  nodes: Array<UnansweredRequest>;
};

export type Variant = {
  __typename?: 'Variant';
  id: Scalars['ID']['output'];
};

/** When a line is wanted. */
export type WhenInput = {
  /** A moment in the slot. Left out, it is for now, and needs no slot. */
  at?: InputMaybe<Scalars['DateTime']['input']>;
  /** With `at`, the places to take. Left out, it is as for `setCartSlot`. */
  partySize?: InputMaybe<Scalars['Int']['input']>;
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
  AbandonPaymentResult:
    | ( CartModel & { __typename: 'Cart' } )
    | ( NoSessionError & { __typename: 'NoSessionError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( OrderModel & { __typename: 'Order' } )
    | ( StoreUnavailableError & { __typename: 'StoreUnavailableError' } )
  ;
  CancelOrderResult:
    | ( NoSessionError & { __typename: 'NoSessionError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( OrderModel & { __typename: 'Order' } )
    | ( OrderStateError & { __typename: 'OrderStateError' } )
    | ( StoreUnavailableError & { __typename: 'StoreUnavailableError' } )
  ;
  CartLineProblem:
    | ( AgeVerificationRequiredError & { __typename: 'AgeVerificationRequiredError' } )
    | ( InsufficientStockError & { __typename: 'InsufficientStockError' } )
    | ( MerchantClosedError & { __typename: 'MerchantClosedError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( SlotUnavailableError & { __typename: 'SlotUnavailableError' } )
  ;
  CartResult:
    | ( AgeVerificationRequiredError & { __typename: 'AgeVerificationRequiredError' } )
    | ( CartModel & { __typename: 'Cart' } )
    | ( IdempotencyKeyReusedError & { __typename: 'IdempotencyKeyReusedError' } )
    | ( InsufficientStockError & { __typename: 'InsufficientStockError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( MerchantClosedError & { __typename: 'MerchantClosedError' } )
    | ( NegativeQuantityError & { __typename: 'NegativeQuantityError' } )
    | ( NoSessionError & { __typename: 'NoSessionError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( OrderLimitError & { __typename: 'OrderLimitError' } )
    | ( PriceChangedError & { __typename: 'PriceChangedError' } )
    | ( Omit<SlotConflictError, 'cartSlot'> & { cartSlot?: Maybe<_RefType['CartSlot']> } & { __typename: 'SlotConflictError' } )
    | ( SlotUnavailableError & { __typename: 'SlotUnavailableError' } )
  ;
  CheckoutOutcome:
    | ( AgeVerificationRequiredError & { __typename: 'AgeVerificationRequiredError' } )
    | ( CartChangedError & { __typename: 'CartChangedError' } )
    | ( CheckoutInProgressError & { __typename: 'CheckoutInProgressError' } )
    | ( CheckoutPendingError & { __typename: 'CheckoutPendingError' } )
    | ( CouponError & { __typename: 'CouponError' } )
    | ( HandOff & { __typename: 'HandOff' } )
    | ( InsufficientStockError & { __typename: 'InsufficientStockError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( MerchantClosedError & { __typename: 'MerchantClosedError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( OrderModel & { __typename: 'Order' } )
    | ( OrderLimitError & { __typename: 'OrderLimitError' } )
    | ( OrderRefusedError & { __typename: 'OrderRefusedError' } )
    | ( PaymentDeclinedError & { __typename: 'PaymentDeclinedError' } )
    | ( PendingPayment & { __typename: 'PendingPayment' } )
    | ( PriceChangedError & { __typename: 'PriceChangedError' } )
    | ( ProductLinks & { __typename: 'ProductLinks' } )
    | ( SlotUnavailableError & { __typename: 'SlotUnavailableError' } )
    | ( StoreUnavailableError & { __typename: 'StoreUnavailableError' } )
  ;
  CheckoutResult:
    | ( CartChangedError & { __typename: 'CartChangedError' } )
    | ( CheckoutModel & { __typename: 'Checkout' } )
    | ( EmptyCartError & { __typename: 'EmptyCartError' } )
    | ( IdempotencyKeyReusedError & { __typename: 'IdempotencyKeyReusedError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( NoSessionError & { __typename: 'NoSessionError' } )
    | ( OrderLimitError & { __typename: 'OrderLimitError' } )
  ;
  EraseContactsResult:
    | ( ErasedContacts & { __typename: 'ErasedContacts' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
  ;
  OrderActionResult:
    | ( ForbiddenError & { __typename: 'ForbiddenError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( OrderModel & { __typename: 'Order' } )
    | ( OrderStateError & { __typename: 'OrderStateError' } )
    | ( StoreUnavailableError & { __typename: 'StoreUnavailableError' } )
  ;
  QuoteCartResult:
    | ( Omit<CartQuote, 'results'> & { results: Array<_RefType['StoreQuote']> } & { __typename: 'CartQuote' } )
    | ( EmptyCartError & { __typename: 'EmptyCartError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( NoSessionError & { __typename: 'NoSessionError' } )
    | ( OrderLimitError & { __typename: 'OrderLimitError' } )
  ;
  QuoteOutcome:
    | ( AgeVerificationRequiredError & { __typename: 'AgeVerificationRequiredError' } )
    | ( CouponError & { __typename: 'CouponError' } )
    | ( InsufficientStockError & { __typename: 'InsufficientStockError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( MerchantClosedError & { __typename: 'MerchantClosedError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( OrderLimitError & { __typename: 'OrderLimitError' } )
    | ( OrderRefusedError & { __typename: 'OrderRefusedError' } )
    | ( Quote & { __typename: 'Quote' } )
    | ( SlotUnavailableError & { __typename: 'SlotUnavailableError' } )
    | ( StoreUnavailableError & { __typename: 'StoreUnavailableError' } )
  ;
  RefundOrderResult:
    | ( ForbiddenError & { __typename: 'ForbiddenError' } )
    | ( IdempotencyKeyReusedError & { __typename: 'IdempotencyKeyReusedError' } )
    | ( InvalidInputError & { __typename: 'InvalidInputError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( RefundModel & { __typename: 'Refund' } )
    | ( RefundAmountError & { __typename: 'RefundAmountError' } )
    | ( RefundDestinationError & { __typename: 'RefundDestinationError' } )
    | ( RefundNotSupportedError & { __typename: 'RefundNotSupportedError' } )
    | ( RefundRefusedError & { __typename: 'RefundRefusedError' } )
    | ( StoreUnavailableError & { __typename: 'StoreUnavailableError' } )
  ;
  ReleaseRequestResult:
    | ( ForbiddenError & { __typename: 'ForbiddenError' } )
    | ( NotFoundError & { __typename: 'NotFoundError' } )
    | ( ReleasedRequest & { __typename: 'ReleasedRequest' } )
    | ( StoreUnavailableError & { __typename: 'StoreUnavailableError' } )
  ;
};

/** Mapping of interface types */
export type ResolversInterfaceTypes<_RefType extends Record<string, unknown>> = {
  ErrorResult:
    | ( AgeVerificationRequiredError )
    | ( CartChangedError )
    | ( CheckoutInProgressError )
    | ( CheckoutPendingError )
    | ( CouponError )
    | ( EmptyCartError )
    | ( ForbiddenError )
    | ( IdempotencyKeyReusedError )
    | ( InsufficientStockError )
    | ( InvalidInputError )
    | ( MerchantClosedError )
    | ( NegativeQuantityError )
    | ( NoSessionError )
    | ( NotFoundError )
    | ( OrderLimitError )
    | ( OrderRefusedError )
    | ( OrderStateError )
    | ( PaymentDeclinedError )
    | ( PriceChangedError )
    | ( RefundAmountError )
    | ( RefundDestinationError )
    | ( RefundNotSupportedError )
    | ( RefundRefusedError )
    | ( Omit<SlotConflictError, 'cartSlot'> & { cartSlot?: Maybe<_RefType['CartSlot']> } )
    | ( SlotUnavailableError )
    | ( StoreUnavailableError )
  ;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  AbandonPaymentResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['AbandonPaymentResult']>;
  AddressInput: AddressInput;
  AgeVerificationRequiredError: ResolverTypeWrapper<AgeVerificationRequiredError>;
  CancelOrderResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['CancelOrderResult']>;
  Cancellation: ResolverTypeWrapper<Cancellation>;
  CancellationCause: CancellationCause;
  Cart: ResolverTypeWrapper<CartModel>;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  CartChangedError: ResolverTypeWrapper<CartChangedError>;
  CartGroup: ResolverTypeWrapper<CartGroupModel>;
  CartLine: ResolverTypeWrapper<CartLineModel>;
  CartLineProblem: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['CartLineProblem']>;
  CartQuote: ResolverTypeWrapper<Omit<CartQuote, 'results'> & { results: Array<ResolversTypes['StoreQuote']> }>;
  CartResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['CartResult']>;
  CartSlot: ResolverTypeWrapper<CartSlotModel>;
  CartTotal: ResolverTypeWrapper<CartTotal>;
  Checkout: ResolverTypeWrapper<CheckoutModel>;
  CheckoutInProgressError: ResolverTypeWrapper<CheckoutInProgressError>;
  CheckoutInput: CheckoutInput;
  CheckoutKind: CheckoutKind;
  CheckoutOutcome: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['CheckoutOutcome']>;
  CheckoutPendingError: ResolverTypeWrapper<CheckoutPendingError>;
  CheckoutResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['CheckoutResult']>;
  Contact: ResolverTypeWrapper<Contact>;
  ContactAddress: ResolverTypeWrapper<ContactAddress>;
  CouponError: ResolverTypeWrapper<CouponError>;
  CustomerInput: CustomerInput;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  Discount: ResolverTypeWrapper<Discount>;
  EmptyCartError: ResolverTypeWrapper<EmptyCartError>;
  EraseContactsResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['EraseContactsResult']>;
  ErasedContacts: ResolverTypeWrapper<ErasedContacts>;
  ErrorCode: ErrorCode;
  ErrorResult: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['ErrorResult']>;
  ForbiddenError: ResolverTypeWrapper<ForbiddenError>;
  Fulfillment: ResolverTypeWrapper<FulfillmentModel>;
  FulfillmentLine: ResolverTypeWrapper<FulfillmentLine>;
  FulfillmentState: FulfillmentState;
  HandOff: ResolverTypeWrapper<HandOff>;
  IdempotencyKeyReusedError: ResolverTypeWrapper<IdempotencyKeyReusedError>;
  InsufficientStockError: ResolverTypeWrapper<InsufficientStockError>;
  InvalidInputError: ResolverTypeWrapper<InvalidInputError>;
  JSON: ResolverTypeWrapper<Scalars['JSON']['output']>;
  Merchant: ResolverTypeWrapper<Merchant>;
  MerchantClosedError: ResolverTypeWrapper<MerchantClosedError>;
  Money: ResolverTypeWrapper<Scalars['Money']['output']>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  NegativeQuantityError: ResolverTypeWrapper<NegativeQuantityError>;
  NoSessionError: ResolverTypeWrapper<NoSessionError>;
  NotFoundError: ResolverTypeWrapper<NotFoundError>;
  Order: ResolverTypeWrapper<OrderModel>;
  OrderAction: OrderAction;
  OrderActionResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['OrderActionResult']>;
  OrderHistoryEntry: ResolverTypeWrapper<OrderHistoryEntryModel>;
  OrderHistoryType: OrderHistoryType;
  OrderLimitError: ResolverTypeWrapper<OrderLimitError>;
  OrderLine: ResolverTypeWrapper<OrderLine>;
  OrderList: ResolverTypeWrapper<Omit<OrderList, 'nodes'> & { nodes: Array<ResolversTypes['Order']> }>;
  OrderRefusedError: ResolverTypeWrapper<OrderRefusedError>;
  OrderState: OrderState;
  OrderStateError: ResolverTypeWrapper<OrderStateError>;
  OrderTime: OrderTime;
  PaymentAction: PaymentAction;
  PaymentDeclinedError: ResolverTypeWrapper<PaymentDeclinedError>;
  PaymentInput: PaymentInput;
  PaymentMethod: ResolverTypeWrapper<PaymentMethod>;
  PendingPayment: ResolverTypeWrapper<PendingPayment>;
  Permission: Permission;
  PopularityState: PopularityState;
  PopularityStatus: ResolverTypeWrapper<PopularityStatus>;
  PriceChangedError: ResolverTypeWrapper<PriceChangedError>;
  Product: ResolverTypeWrapper<Product>;
  ProductLink: ResolverTypeWrapper<ProductLink>;
  ProductLinks: ResolverTypeWrapper<ProductLinks>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Quote: ResolverTypeWrapper<Quote>;
  QuoteCartResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['QuoteCartResult']>;
  QuoteLine: ResolverTypeWrapper<QuoteLine>;
  QuoteOutcome: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['QuoteOutcome']>;
  Refund: ResolverTypeWrapper<RefundModel>;
  RefundAmountError: ResolverTypeWrapper<RefundAmountError>;
  RefundDestination: ResolverTypeWrapper<RefundDestination>;
  RefundDestinationError: ResolverTypeWrapper<RefundDestinationError>;
  RefundNotSupportedError: ResolverTypeWrapper<RefundNotSupportedError>;
  RefundOrderResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['RefundOrderResult']>;
  RefundRefusedError: ResolverTypeWrapper<RefundRefusedError>;
  RefundState: RefundState;
  ReleaseRequestResult: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['ReleaseRequestResult']>;
  ReleasedRequest: ResolverTypeWrapper<ReleasedRequest>;
  ShippingMethod: ResolverTypeWrapper<ShippingMethod>;
  SlotConflictError: ResolverTypeWrapper<Omit<SlotConflictError, 'cartSlot'> & { cartSlot?: Maybe<ResolversTypes['CartSlot']> }>;
  SlotUnavailableError: ResolverTypeWrapper<SlotUnavailableError>;
  Store: ResolverTypeWrapper<Store>;
  StoreCheckout: ResolverTypeWrapper<Omit<StoreCheckout, 'outcome'> & { outcome: ResolversTypes['CheckoutOutcome'] }>;
  StoreCheckoutInput: StoreCheckoutInput;
  StoreOrderList: ResolverTypeWrapper<Omit<StoreOrderList, 'nodes'> & { nodes: Array<ResolversTypes['Order']> }>;
  StoreQuote: ResolverTypeWrapper<Omit<StoreQuote, 'outcome'> & { outcome: ResolversTypes['QuoteOutcome'] }>;
  StoreUnavailableError: ResolverTypeWrapper<StoreUnavailableError>;
  UnansweredPayment: ResolverTypeWrapper<UnansweredPayment>;
  UnansweredRequest: ResolverTypeWrapper<UnansweredRequest>;
  UnansweredRequestKind: UnansweredRequestKind;
  UnansweredRequestList: ResolverTypeWrapper<UnansweredRequestList>;
  Variant: ResolverTypeWrapper<Variant>;
  WhenInput: WhenInput;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  AbandonPaymentResult: ResolversUnionTypes<ResolversParentTypes>['AbandonPaymentResult'];
  AddressInput: AddressInput;
  AgeVerificationRequiredError: AgeVerificationRequiredError;
  CancelOrderResult: ResolversUnionTypes<ResolversParentTypes>['CancelOrderResult'];
  Cancellation: Cancellation;
  Cart: CartModel;
  ID: Scalars['ID']['output'];
  CartChangedError: CartChangedError;
  CartGroup: CartGroupModel;
  CartLine: CartLineModel;
  CartLineProblem: ResolversUnionTypes<ResolversParentTypes>['CartLineProblem'];
  CartQuote: Omit<CartQuote, 'results'> & { results: Array<ResolversParentTypes['StoreQuote']> };
  CartResult: ResolversUnionTypes<ResolversParentTypes>['CartResult'];
  CartSlot: CartSlotModel;
  CartTotal: CartTotal;
  Checkout: CheckoutModel;
  CheckoutInProgressError: CheckoutInProgressError;
  CheckoutInput: CheckoutInput;
  CheckoutOutcome: ResolversUnionTypes<ResolversParentTypes>['CheckoutOutcome'];
  CheckoutPendingError: CheckoutPendingError;
  CheckoutResult: ResolversUnionTypes<ResolversParentTypes>['CheckoutResult'];
  Contact: Contact;
  ContactAddress: ContactAddress;
  CouponError: CouponError;
  CustomerInput: CustomerInput;
  DateTime: Scalars['DateTime']['output'];
  Discount: Discount;
  EmptyCartError: EmptyCartError;
  EraseContactsResult: ResolversUnionTypes<ResolversParentTypes>['EraseContactsResult'];
  ErasedContacts: ErasedContacts;
  ErrorResult: ResolversInterfaceTypes<ResolversParentTypes>['ErrorResult'];
  ForbiddenError: ForbiddenError;
  Fulfillment: FulfillmentModel;
  FulfillmentLine: FulfillmentLine;
  HandOff: HandOff;
  IdempotencyKeyReusedError: IdempotencyKeyReusedError;
  InsufficientStockError: InsufficientStockError;
  InvalidInputError: InvalidInputError;
  JSON: Scalars['JSON']['output'];
  Merchant: Merchant;
  MerchantClosedError: MerchantClosedError;
  Money: Scalars['Money']['output'];
  Mutation: Record<PropertyKey, never>;
  NegativeQuantityError: NegativeQuantityError;
  NoSessionError: NoSessionError;
  NotFoundError: NotFoundError;
  Order: OrderModel;
  OrderActionResult: ResolversUnionTypes<ResolversParentTypes>['OrderActionResult'];
  OrderHistoryEntry: OrderHistoryEntryModel;
  OrderLimitError: OrderLimitError;
  OrderLine: OrderLine;
  OrderList: Omit<OrderList, 'nodes'> & { nodes: Array<ResolversParentTypes['Order']> };
  OrderRefusedError: OrderRefusedError;
  OrderStateError: OrderStateError;
  PaymentDeclinedError: PaymentDeclinedError;
  PaymentInput: PaymentInput;
  PaymentMethod: PaymentMethod;
  PendingPayment: PendingPayment;
  PopularityStatus: PopularityStatus;
  PriceChangedError: PriceChangedError;
  Product: Product;
  ProductLink: ProductLink;
  ProductLinks: ProductLinks;
  Query: Record<PropertyKey, never>;
  Quote: Quote;
  QuoteCartResult: ResolversUnionTypes<ResolversParentTypes>['QuoteCartResult'];
  QuoteLine: QuoteLine;
  QuoteOutcome: ResolversUnionTypes<ResolversParentTypes>['QuoteOutcome'];
  Refund: RefundModel;
  RefundAmountError: RefundAmountError;
  RefundDestination: RefundDestination;
  RefundDestinationError: RefundDestinationError;
  RefundNotSupportedError: RefundNotSupportedError;
  RefundOrderResult: ResolversUnionTypes<ResolversParentTypes>['RefundOrderResult'];
  RefundRefusedError: RefundRefusedError;
  ReleaseRequestResult: ResolversUnionTypes<ResolversParentTypes>['ReleaseRequestResult'];
  ReleasedRequest: ReleasedRequest;
  ShippingMethod: ShippingMethod;
  SlotConflictError: Omit<SlotConflictError, 'cartSlot'> & { cartSlot?: Maybe<ResolversParentTypes['CartSlot']> };
  SlotUnavailableError: SlotUnavailableError;
  Store: Store;
  StoreCheckout: Omit<StoreCheckout, 'outcome'> & { outcome: ResolversParentTypes['CheckoutOutcome'] };
  StoreCheckoutInput: StoreCheckoutInput;
  StoreOrderList: Omit<StoreOrderList, 'nodes'> & { nodes: Array<ResolversParentTypes['Order']> };
  StoreQuote: Omit<StoreQuote, 'outcome'> & { outcome: ResolversParentTypes['QuoteOutcome'] };
  StoreUnavailableError: StoreUnavailableError;
  UnansweredPayment: UnansweredPayment;
  UnansweredRequest: UnansweredRequest;
  UnansweredRequestList: UnansweredRequestList;
  Variant: Variant;
  WhenInput: WhenInput;
  Int: Scalars['Int']['output'];
  String: Scalars['String']['output'];
  Boolean: Scalars['Boolean']['output'];
};

export type PageSizeDirectiveArgs = {
  assumedSize?: Maybe<Scalars['Int']['input']>;
  maxSize?: Maybe<Scalars['Int']['input']>;
  sizedFields?: Maybe<Array<Scalars['String']['input']>>;
  slicingArguments?: Maybe<Array<Scalars['String']['input']>>;
};

export type PageSizeDirectiveResolver<Result, Parent, ContextType = Context, Args = PageSizeDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type PermissionDirectiveArgs = {
  needs: Permission;
  resolverChecksScope?: Maybe<Scalars['Boolean']['input']>;
  storeArgument?: Maybe<Scalars['String']['input']>;
};

export type PermissionDirectiveResolver<Result, Parent, ContextType = Context, Args = PermissionDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type AbandonPaymentResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AbandonPaymentResult'] = ResolversParentTypes['AbandonPaymentResult']> = {
  __resolveType: TypeResolveFn<'Cart' | 'NoSessionError' | 'NotFoundError' | 'Order' | 'StoreUnavailableError', ParentType, ContextType>;
};

export type AgeVerificationRequiredErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['AgeVerificationRequiredError'] = ResolversParentTypes['AgeVerificationRequiredError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  minimumAge?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CancelOrderResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CancelOrderResult'] = ResolversParentTypes['CancelOrderResult']> = {
  __resolveType: TypeResolveFn<'NoSessionError' | 'NotFoundError' | 'Order' | 'OrderStateError' | 'StoreUnavailableError', ParentType, ContextType>;
};

export type CancellationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Cancellation'] = ResolversParentTypes['Cancellation']> = {
  cause?: Resolver<ResolversTypes['CancellationCause'], ParentType, ContextType>;
  reason?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type CartResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Cart'] = ResolversParentTypes['Cart']> = {
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  groups?: Resolver<Array<ResolversTypes['CartGroup']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lines?: Resolver<Array<ResolversTypes['CartLine']>, ParentType, ContextType>;
  pendingPayments?: Resolver<Array<ResolversTypes['PendingPayment']>, ParentType, ContextType>;
  revision?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  slots?: Resolver<Array<ResolversTypes['CartSlot']>, ParentType, ContextType>;
  totalQuantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  totals?: Resolver<Array<ResolversTypes['CartTotal']>, ParentType, ContextType>;
  updatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CartChangedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CartChangedError'] = ResolversParentTypes['CartChangedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CartGroupResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CartGroup'] = ResolversParentTypes['CartGroup']> = {
  checkoutInProgress?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  checkoutKind?: Resolver<ResolversTypes['CheckoutKind'], ParentType, ContextType>;
  hosted?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  lines?: Resolver<Array<ResolversTypes['CartLine']>, ParentType, ContextType>;
  revision?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  store?: Resolver<Maybe<ResolversTypes['Store']>, ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  totalQuantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  totals?: Resolver<Array<ResolversTypes['CartTotal']>, ParentType, ContextType>;
  unansweredPayment?: Resolver<Maybe<ResolversTypes['UnansweredPayment']>, ParentType, ContextType>;
};

export type CartLineResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CartLine'] = ResolversParentTypes['CartLine']> = {
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  imageUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  merchant?: Resolver<Maybe<ResolversTypes['Merchant']>, ParentType, ContextType>;
  merchantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  previousUnitPrice?: Resolver<Maybe<ResolversTypes['Money']>, ParentType, ContextType>;
  problem?: Resolver<Maybe<ResolversTypes['CartLineProblem']>, ParentType, ContextType>;
  product?: Resolver<Maybe<ResolversTypes['Product']>, ParentType, ContextType>;
  productId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  quantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  sku?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  unitPrice?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  variant?: Resolver<Maybe<ResolversTypes['Variant']>, ParentType, ContextType>;
  variantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  variantName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CartLineProblemResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CartLineProblem'] = ResolversParentTypes['CartLineProblem']> = {
  __resolveType: TypeResolveFn<'AgeVerificationRequiredError' | 'InsufficientStockError' | 'MerchantClosedError' | 'NotFoundError' | 'SlotUnavailableError', ParentType, ContextType>;
};

export type CartQuoteResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CartQuote'] = ResolversParentTypes['CartQuote']> = {
  results?: Resolver<Array<ResolversTypes['StoreQuote']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CartResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CartResult'] = ResolversParentTypes['CartResult']> = {
  __resolveType: TypeResolveFn<'AgeVerificationRequiredError' | 'Cart' | 'IdempotencyKeyReusedError' | 'InsufficientStockError' | 'InvalidInputError' | 'MerchantClosedError' | 'NegativeQuantityError' | 'NoSessionError' | 'NotFoundError' | 'OrderLimitError' | 'PriceChangedError' | 'SlotConflictError' | 'SlotUnavailableError', ParentType, ContextType>;
};

export type CartSlotResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CartSlot'] = ResolversParentTypes['CartSlot']> = {
  endsAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  merchant?: Resolver<Maybe<ResolversTypes['Merchant']>, ParentType, ContextType>;
  merchantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  quantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  startsAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
};

export type CartTotalResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CartTotal'] = ResolversParentTypes['CartTotal']> = {
  amount?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type CheckoutResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Checkout'] = ResolversParentTypes['Checkout']> = {
  cart?: Resolver<Maybe<ResolversTypes['Cart']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  results?: Resolver<Array<ResolversTypes['StoreCheckout']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CheckoutInProgressErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CheckoutInProgressError'] = ResolversParentTypes['CheckoutInProgressError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  pendingPayment?: Resolver<Maybe<ResolversTypes['PendingPayment']>, ParentType, ContextType>;
  retryAfterSeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  unansweredPayment?: Resolver<Maybe<ResolversTypes['UnansweredPayment']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CheckoutOutcomeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CheckoutOutcome'] = ResolversParentTypes['CheckoutOutcome']> = {
  __resolveType: TypeResolveFn<'AgeVerificationRequiredError' | 'CartChangedError' | 'CheckoutInProgressError' | 'CheckoutPendingError' | 'CouponError' | 'HandOff' | 'InsufficientStockError' | 'InvalidInputError' | 'MerchantClosedError' | 'NotFoundError' | 'Order' | 'OrderLimitError' | 'OrderRefusedError' | 'PaymentDeclinedError' | 'PendingPayment' | 'PriceChangedError' | 'ProductLinks' | 'SlotUnavailableError' | 'StoreUnavailableError', ParentType, ContextType>;
};

export type CheckoutPendingErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CheckoutPendingError'] = ResolversParentTypes['CheckoutPendingError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  retryAfterSeconds?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  unansweredPayment?: Resolver<Maybe<ResolversTypes['UnansweredPayment']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type CheckoutResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CheckoutResult'] = ResolversParentTypes['CheckoutResult']> = {
  __resolveType: TypeResolveFn<'CartChangedError' | 'Checkout' | 'EmptyCartError' | 'IdempotencyKeyReusedError' | 'InvalidInputError' | 'NoSessionError' | 'OrderLimitError', ParentType, ContextType>;
};

export type ContactResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Contact'] = ResolversParentTypes['Contact']> = {
  billingAddress?: Resolver<Maybe<ResolversTypes['ContactAddress']>, ParentType, ContextType>;
  emailAddress?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  firstName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  keptUntil?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  lastName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  phoneNumber?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  shippingAddress?: Resolver<Maybe<ResolversTypes['ContactAddress']>, ParentType, ContextType>;
};

export type ContactAddressResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ContactAddress'] = ResolversParentTypes['ContactAddress']> = {
  city?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  company?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  countryCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  fullName?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  phoneNumber?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  postalCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  province?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  streetLine1?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  streetLine2?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type CouponErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['CouponError'] = ResolversParentTypes['CouponError']> = {
  couponCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type DiscountResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Discount'] = ResolversParentTypes['Discount']> = {
  amount?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type EmptyCartErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EmptyCartError'] = ResolversParentTypes['EmptyCartError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type EraseContactsResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['EraseContactsResult'] = ResolversParentTypes['EraseContactsResult']> = {
  __resolveType: TypeResolveFn<'ErasedContacts' | 'InvalidInputError' | 'NotFoundError', ParentType, ContextType>;
};

export type ErasedContactsResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ErasedContacts'] = ResolversParentTypes['ErasedContacts']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ErrorResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ErrorResult'] = ResolversParentTypes['ErrorResult']> = {
  __resolveType: TypeResolveFn<'AgeVerificationRequiredError' | 'CartChangedError' | 'CheckoutInProgressError' | 'CheckoutPendingError' | 'CouponError' | 'EmptyCartError' | 'ForbiddenError' | 'IdempotencyKeyReusedError' | 'InsufficientStockError' | 'InvalidInputError' | 'MerchantClosedError' | 'NegativeQuantityError' | 'NoSessionError' | 'NotFoundError' | 'OrderLimitError' | 'OrderRefusedError' | 'OrderStateError' | 'PaymentDeclinedError' | 'PriceChangedError' | 'RefundAmountError' | 'RefundDestinationError' | 'RefundNotSupportedError' | 'RefundRefusedError' | 'SlotConflictError' | 'SlotUnavailableError' | 'StoreUnavailableError', ParentType, ContextType>;
};

export type ForbiddenErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ForbiddenError'] = ResolversParentTypes['ForbiddenError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type FulfillmentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Fulfillment'] = ResolversParentTypes['Fulfillment']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lines?: Resolver<Array<ResolversTypes['FulfillmentLine']>, ParentType, ContextType>;
  method?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  state?: Resolver<ResolversTypes['FulfillmentState'], ParentType, ContextType>;
  trackingCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  trackingUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type FulfillmentLineResolvers<ContextType = Context, ParentType extends ResolversParentTypes['FulfillmentLine'] = ResolversParentTypes['FulfillmentLine']> = {
  productId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  quantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  variantId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type HandOffResolvers<ContextType = Context, ParentType extends ResolversParentTypes['HandOff'] = ResolversParentTypes['HandOff']> = {
  checkoutUrl?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  linkedLines?: Resolver<Array<ResolversTypes['ProductLink']>, ParentType, ContextType>;
  slotNotice?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  subTotal?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type IdempotencyKeyReusedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['IdempotencyKeyReusedError'] = ResolversParentTypes['IdempotencyKeyReusedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type InsufficientStockErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InsufficientStockError'] = ResolversParentTypes['InsufficientStockError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  quantityAvailable?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  variantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type InvalidInputErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['InvalidInputError'] = ResolversParentTypes['InvalidInputError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  field?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export interface JsonScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSON'], any> {
  name: 'JSON';
}

export type MerchantResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Merchant'] = ResolversParentTypes['Merchant']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type MerchantClosedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['MerchantClosedError'] = ResolversParentTypes['MerchantClosedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  merchantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nextOpening?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export interface MoneyScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Money'], any> {
  name: 'Money';
}

export type MutationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  abandonPayment?: Resolver<ResolversTypes['AbandonPaymentResult'], ParentType, ContextType, RequireFields<MutationAbandonPaymentArgs, 'storeId'>>;
  acceptOrder?: Resolver<ResolversTypes['OrderActionResult'], ParentType, ContextType, RequireFields<MutationAcceptOrderArgs, 'id'>>;
  addToCart?: Resolver<ResolversTypes['CartResult'], ParentType, ContextType, RequireFields<MutationAddToCartArgs, 'quantity' | 'variantId'>>;
  cancelOrder?: Resolver<ResolversTypes['CancelOrderResult'], ParentType, ContextType, RequireFields<MutationCancelOrderArgs, 'id'>>;
  cancelStoreOrder?: Resolver<ResolversTypes['OrderActionResult'], ParentType, ContextType, RequireFields<MutationCancelStoreOrderArgs, 'id'>>;
  checkout?: Resolver<ResolversTypes['CheckoutResult'], ParentType, ContextType, RequireFields<MutationCheckoutArgs, 'idempotencyKey'>>;
  clearCart?: Resolver<ResolversTypes['CartResult'], ParentType, ContextType>;
  eraseContacts?: Resolver<ResolversTypes['EraseContactsResult'], ParentType, ContextType, Partial<MutationEraseContactsArgs>>;
  fulfilOrder?: Resolver<ResolversTypes['OrderActionResult'], ParentType, ContextType, RequireFields<MutationFulfilOrderArgs, 'id'>>;
  quoteCart?: Resolver<ResolversTypes['QuoteCartResult'], ParentType, ContextType, Partial<MutationQuoteCartArgs>>;
  recalculatePopularity?: Resolver<ResolversTypes['PopularityStatus'], ParentType, ContextType>;
  refundOrder?: Resolver<ResolversTypes['RefundOrderResult'], ParentType, ContextType, RequireFields<MutationRefundOrderArgs, 'orderId'>>;
  rejectOrder?: Resolver<ResolversTypes['OrderActionResult'], ParentType, ContextType, RequireFields<MutationRejectOrderArgs, 'id'>>;
  releaseRequest?: Resolver<ResolversTypes['ReleaseRequestResult'], ParentType, ContextType, RequireFields<MutationReleaseRequestArgs, 'id'>>;
  removeCartLine?: Resolver<ResolversTypes['CartResult'], ParentType, ContextType, RequireFields<MutationRemoveCartLineArgs, 'lineId'>>;
  setCartSlot?: Resolver<ResolversTypes['CartResult'], ParentType, ContextType, RequireFields<MutationSetCartSlotArgs, 'merchantId'>>;
  updateCartLine?: Resolver<ResolversTypes['CartResult'], ParentType, ContextType, RequireFields<MutationUpdateCartLineArgs, 'lineId' | 'quantity'>>;
};

export type NegativeQuantityErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['NegativeQuantityError'] = ResolversParentTypes['NegativeQuantityError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type NoSessionErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['NoSessionError'] = ResolversParentTypes['NoSessionError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type NotFoundErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['NotFoundError'] = ResolversParentTypes['NotFoundError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type OrderResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Order'] = ResolversParentTypes['Order']> = {
  acceptBy?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  actions?: Resolver<Array<ResolversTypes['OrderAction']>, ParentType, ContextType>;
  cancellableUntil?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  cancellation?: Resolver<Maybe<ResolversTypes['Cancellation']>, ParentType, ContextType>;
  channelId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  checkoutId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  contact?: Resolver<Maybe<ResolversTypes['Contact']>, ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  dueAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  externalId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  fulfillments?: Resolver<Array<ResolversTypes['Fulfillment']>, ParentType, ContextType>;
  history?: Resolver<Array<ResolversTypes['OrderHistoryEntry']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  lines?: Resolver<Array<ResolversTypes['OrderLine']>, ParentType, ContextType>;
  merchant?: Resolver<Maybe<ResolversTypes['Merchant']>, ParentType, ContextType>;
  paid?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  paymentMethod?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  placedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  refunded?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  refunds?: Resolver<Array<ResolversTypes['Refund']>, ParentType, ContextType>;
  slots?: Resolver<Array<ResolversTypes['CartSlot']>, ParentType, ContextType>;
  state?: Resolver<ResolversTypes['OrderState'], ParentType, ContextType>;
  store?: Resolver<Maybe<ResolversTypes['Store']>, ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  storeState?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  syncedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  totalQuantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type OrderActionResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrderActionResult'] = ResolversParentTypes['OrderActionResult']> = {
  __resolveType: TypeResolveFn<'ForbiddenError' | 'InvalidInputError' | 'NotFoundError' | 'Order' | 'OrderStateError' | 'StoreUnavailableError', ParentType, ContextType>;
};

export type OrderHistoryEntryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrderHistoryEntry'] = ResolversParentTypes['OrderHistoryEntry']> = {
  amount?: Resolver<Maybe<ResolversTypes['Money']>, ParentType, ContextType>;
  at?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  destination?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  subjectId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  trackingCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['OrderHistoryType'], ParentType, ContextType>;
};

export type OrderLimitErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrderLimitError'] = ResolversParentTypes['OrderLimitError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  maxItems?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type OrderLineResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrderLine'] = ResolversParentTypes['OrderLine']> = {
  merchantId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  productId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  quantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  sku?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  variantId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
};

export type OrderListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrderList'] = ResolversParentTypes['OrderList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Order']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type OrderRefusedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrderRefusedError'] = ResolversParentTypes['OrderRefusedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type OrderStateErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['OrderStateError'] = ResolversParentTypes['OrderStateError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['OrderState'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type PaymentDeclinedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PaymentDeclinedError'] = ResolversParentTypes['PaymentDeclinedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type PaymentMethodResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PaymentMethod'] = ResolversParentTypes['PaymentMethod']> = {
  action?: Resolver<Maybe<ResolversTypes['PaymentAction']>, ParentType, ContextType>;
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type PendingPaymentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PendingPayment'] = ResolversParentTypes['PendingPayment']> = {
  action?: Resolver<ResolversTypes['PaymentAction'], ParentType, ContextType>;
  clientSecret?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  expiresAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  orderCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  url?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type PopularityStatusResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PopularityStatus'] = ResolversParentTypes['PopularityStatus']> = {
  error?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  finishedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  nextRunAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  orders?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  products?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['PopularityState'], ParentType, ContextType>;
  warnings?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PriceChangedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['PriceChangedError'] = ResolversParentTypes['PriceChangedError']> = {
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  expectedTotal?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  quote?: Resolver<Maybe<ResolversTypes['Quote']>, ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ProductResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Product'] = ResolversParentTypes['Product']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type ProductLinkResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductLink'] = ResolversParentTypes['ProductLink']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  quantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  url?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  variantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type ProductLinksResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ProductLinks'] = ResolversParentTypes['ProductLinks']> = {
  links?: Resolver<Array<ResolversTypes['ProductLink']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type QueryResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  cart?: Resolver<Maybe<ResolversTypes['Cart']>, ParentType, ContextType>;
  checkoutFieldErrors?: Resolver<Array<ResolversTypes['InvalidInputError']>, ParentType, ContextType, RequireFields<QueryCheckoutFieldErrorsArgs, 'input'>>;
  order?: Resolver<Maybe<ResolversTypes['Order']>, ParentType, ContextType, RequireFields<QueryOrderArgs, 'id'>>;
  orders?: Resolver<ResolversTypes['OrderList'], ParentType, ContextType, RequireFields<QueryOrdersArgs, 'first'>>;
  popularityStatus?: Resolver<ResolversTypes['PopularityStatus'], ParentType, ContextType>;
  refundDestinations?: Resolver<Array<ResolversTypes['RefundDestination']>, ParentType, ContextType, RequireFields<QueryRefundDestinationsArgs, 'orderId'>>;
  storeOrder?: Resolver<Maybe<ResolversTypes['Order']>, ParentType, ContextType, RequireFields<QueryStoreOrderArgs, 'id'>>;
  storeOrders?: Resolver<ResolversTypes['StoreOrderList'], ParentType, ContextType, RequireFields<QueryStoreOrdersArgs, 'by' | 'first'>>;
  unansweredRequests?: Resolver<ResolversTypes['UnansweredRequestList'], ParentType, ContextType, RequireFields<QueryUnansweredRequestsArgs, 'first'>>;
};

export type QuoteResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Quote'] = ResolversParentTypes['Quote']> = {
  checkoutKind?: Resolver<ResolversTypes['CheckoutKind'], ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  discounts?: Resolver<Array<ResolversTypes['Discount']>, ParentType, ContextType>;
  lines?: Resolver<Array<ResolversTypes['QuoteLine']>, ParentType, ContextType>;
  paymentMethods?: Resolver<Array<ResolversTypes['PaymentMethod']>, ParentType, ContextType>;
  shipping?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  shippingMethodId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  shippingMethods?: Resolver<Array<ResolversTypes['ShippingMethod']>, ParentType, ContextType>;
  subTotal?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  unavailableShippingMethodId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type QuoteCartResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['QuoteCartResult'] = ResolversParentTypes['QuoteCartResult']> = {
  __resolveType: TypeResolveFn<'CartQuote' | 'EmptyCartError' | 'InvalidInputError' | 'NoSessionError' | 'OrderLimitError', ParentType, ContextType>;
};

export type QuoteLineResolvers<ContextType = Context, ParentType extends ResolversParentTypes['QuoteLine'] = ResolversParentTypes['QuoteLine']> = {
  quantity?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  unitPrice?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  variantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type QuoteOutcomeResolvers<ContextType = Context, ParentType extends ResolversParentTypes['QuoteOutcome'] = ResolversParentTypes['QuoteOutcome']> = {
  __resolveType: TypeResolveFn<'AgeVerificationRequiredError' | 'CouponError' | 'InsufficientStockError' | 'InvalidInputError' | 'MerchantClosedError' | 'NotFoundError' | 'OrderLimitError' | 'OrderRefusedError' | 'Quote' | 'SlotUnavailableError' | 'StoreUnavailableError', ParentType, ContextType>;
};

export type RefundResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Refund'] = ResolversParentTypes['Refund']> = {
  amount?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  destination?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  failure?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  orderId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  reason?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  requestedAmount?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['RefundState'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type RefundAmountErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RefundAmountError'] = ResolversParentTypes['RefundAmountError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  refundable?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type RefundDestinationResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RefundDestination'] = ResolversParentTypes['RefundDestination']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  refundable?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
};

export type RefundDestinationErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RefundDestinationError'] = ResolversParentTypes['RefundDestinationError']> = {
  destinations?: Resolver<Array<ResolversTypes['String']>, ParentType, ContextType>;
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type RefundNotSupportedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RefundNotSupportedError'] = ResolversParentTypes['RefundNotSupportedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type RefundOrderResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RefundOrderResult'] = ResolversParentTypes['RefundOrderResult']> = {
  __resolveType: TypeResolveFn<'ForbiddenError' | 'IdempotencyKeyReusedError' | 'InvalidInputError' | 'NotFoundError' | 'Refund' | 'RefundAmountError' | 'RefundDestinationError' | 'RefundNotSupportedError' | 'RefundRefusedError' | 'StoreUnavailableError', ParentType, ContextType>;
};

export type RefundRefusedErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['RefundRefusedError'] = ResolversParentTypes['RefundRefusedError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ReleaseRequestResultResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ReleaseRequestResult'] = ResolversParentTypes['ReleaseRequestResult']> = {
  __resolveType: TypeResolveFn<'ForbiddenError' | 'NotFoundError' | 'ReleasedRequest' | 'StoreUnavailableError', ParentType, ContextType>;
};

export type ReleasedRequestResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ReleasedRequest'] = ResolversParentTypes['ReleasedRequest']> = {
  wasMade?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ShippingMethodResolvers<ContextType = Context, ParentType extends ResolversParentTypes['ShippingMethod'] = ResolversParentTypes['ShippingMethod']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  description?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  price?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
};

export type SlotConflictErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SlotConflictError'] = ResolversParentTypes['SlotConflictError']> = {
  cartSlot?: Resolver<Maybe<ResolversTypes['CartSlot']>, ParentType, ContextType>;
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  merchantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SlotUnavailableErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['SlotUnavailableError'] = ResolversParentTypes['SlotUnavailableError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  merchantId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nextAvailable?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  startsAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type StoreResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Store'] = ResolversParentTypes['Store']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type StoreCheckoutResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoreCheckout'] = ResolversParentTypes['StoreCheckout']> = {
  merchant?: Resolver<Maybe<ResolversTypes['Merchant']>, ParentType, ContextType>;
  merchantId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  outcome?: Resolver<ResolversTypes['CheckoutOutcome'], ParentType, ContextType>;
  store?: Resolver<Maybe<ResolversTypes['Store']>, ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type StoreOrderListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoreOrderList'] = ResolversParentTypes['StoreOrderList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['Order']>, ParentType, ContextType>;
};

export type StoreQuoteResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoreQuote'] = ResolversParentTypes['StoreQuote']> = {
  cartRevision?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  outcome?: Resolver<ResolversTypes['QuoteOutcome'], ParentType, ContextType>;
  store?: Resolver<Maybe<ResolversTypes['Store']>, ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type StoreUnavailableErrorResolvers<ContextType = Context, ParentType extends ResolversParentTypes['StoreUnavailableError'] = ResolversParentTypes['StoreUnavailableError']> = {
  errorCode?: Resolver<ResolversTypes['ErrorCode'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type UnansweredPaymentResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UnansweredPayment'] = ResolversParentTypes['UnansweredPayment']> = {
  amount?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  askedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  orderCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type UnansweredRequestResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UnansweredRequest'] = ResolversParentTypes['UnansweredRequest']> = {
  amount?: Resolver<ResolversTypes['Money'], ParentType, ContextType>;
  askedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  currencyCode?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['UnansweredRequestKind'], ParentType, ContextType>;
  orderCode?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  storeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type UnansweredRequestListResolvers<ContextType = Context, ParentType extends ResolversParentTypes['UnansweredRequestList'] = ResolversParentTypes['UnansweredRequestList']> = {
  nextCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodes?: Resolver<Array<ResolversTypes['UnansweredRequest']>, ParentType, ContextType>;
};

export type VariantResolvers<ContextType = Context, ParentType extends ResolversParentTypes['Variant'] = ResolversParentTypes['Variant']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
};

export type Resolvers<ContextType = Context> = {
  AbandonPaymentResult?: AbandonPaymentResultResolvers<ContextType>;
  AgeVerificationRequiredError?: AgeVerificationRequiredErrorResolvers<ContextType>;
  CancelOrderResult?: CancelOrderResultResolvers<ContextType>;
  Cancellation?: CancellationResolvers<ContextType>;
  Cart?: CartResolvers<ContextType>;
  CartChangedError?: CartChangedErrorResolvers<ContextType>;
  CartGroup?: CartGroupResolvers<ContextType>;
  CartLine?: CartLineResolvers<ContextType>;
  CartLineProblem?: CartLineProblemResolvers<ContextType>;
  CartQuote?: CartQuoteResolvers<ContextType>;
  CartResult?: CartResultResolvers<ContextType>;
  CartSlot?: CartSlotResolvers<ContextType>;
  CartTotal?: CartTotalResolvers<ContextType>;
  Checkout?: CheckoutResolvers<ContextType>;
  CheckoutInProgressError?: CheckoutInProgressErrorResolvers<ContextType>;
  CheckoutOutcome?: CheckoutOutcomeResolvers<ContextType>;
  CheckoutPendingError?: CheckoutPendingErrorResolvers<ContextType>;
  CheckoutResult?: CheckoutResultResolvers<ContextType>;
  Contact?: ContactResolvers<ContextType>;
  ContactAddress?: ContactAddressResolvers<ContextType>;
  CouponError?: CouponErrorResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  Discount?: DiscountResolvers<ContextType>;
  EmptyCartError?: EmptyCartErrorResolvers<ContextType>;
  EraseContactsResult?: EraseContactsResultResolvers<ContextType>;
  ErasedContacts?: ErasedContactsResolvers<ContextType>;
  ErrorResult?: ErrorResultResolvers<ContextType>;
  ForbiddenError?: ForbiddenErrorResolvers<ContextType>;
  Fulfillment?: FulfillmentResolvers<ContextType>;
  FulfillmentLine?: FulfillmentLineResolvers<ContextType>;
  HandOff?: HandOffResolvers<ContextType>;
  IdempotencyKeyReusedError?: IdempotencyKeyReusedErrorResolvers<ContextType>;
  InsufficientStockError?: InsufficientStockErrorResolvers<ContextType>;
  InvalidInputError?: InvalidInputErrorResolvers<ContextType>;
  JSON?: GraphQLScalarType;
  Merchant?: MerchantResolvers<ContextType>;
  MerchantClosedError?: MerchantClosedErrorResolvers<ContextType>;
  Money?: GraphQLScalarType;
  Mutation?: MutationResolvers<ContextType>;
  NegativeQuantityError?: NegativeQuantityErrorResolvers<ContextType>;
  NoSessionError?: NoSessionErrorResolvers<ContextType>;
  NotFoundError?: NotFoundErrorResolvers<ContextType>;
  Order?: OrderResolvers<ContextType>;
  OrderActionResult?: OrderActionResultResolvers<ContextType>;
  OrderHistoryEntry?: OrderHistoryEntryResolvers<ContextType>;
  OrderLimitError?: OrderLimitErrorResolvers<ContextType>;
  OrderLine?: OrderLineResolvers<ContextType>;
  OrderList?: OrderListResolvers<ContextType>;
  OrderRefusedError?: OrderRefusedErrorResolvers<ContextType>;
  OrderStateError?: OrderStateErrorResolvers<ContextType>;
  PaymentDeclinedError?: PaymentDeclinedErrorResolvers<ContextType>;
  PaymentMethod?: PaymentMethodResolvers<ContextType>;
  PendingPayment?: PendingPaymentResolvers<ContextType>;
  PopularityStatus?: PopularityStatusResolvers<ContextType>;
  PriceChangedError?: PriceChangedErrorResolvers<ContextType>;
  Product?: ProductResolvers<ContextType>;
  ProductLink?: ProductLinkResolvers<ContextType>;
  ProductLinks?: ProductLinksResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  Quote?: QuoteResolvers<ContextType>;
  QuoteCartResult?: QuoteCartResultResolvers<ContextType>;
  QuoteLine?: QuoteLineResolvers<ContextType>;
  QuoteOutcome?: QuoteOutcomeResolvers<ContextType>;
  Refund?: RefundResolvers<ContextType>;
  RefundAmountError?: RefundAmountErrorResolvers<ContextType>;
  RefundDestination?: RefundDestinationResolvers<ContextType>;
  RefundDestinationError?: RefundDestinationErrorResolvers<ContextType>;
  RefundNotSupportedError?: RefundNotSupportedErrorResolvers<ContextType>;
  RefundOrderResult?: RefundOrderResultResolvers<ContextType>;
  RefundRefusedError?: RefundRefusedErrorResolvers<ContextType>;
  ReleaseRequestResult?: ReleaseRequestResultResolvers<ContextType>;
  ReleasedRequest?: ReleasedRequestResolvers<ContextType>;
  ShippingMethod?: ShippingMethodResolvers<ContextType>;
  SlotConflictError?: SlotConflictErrorResolvers<ContextType>;
  SlotUnavailableError?: SlotUnavailableErrorResolvers<ContextType>;
  Store?: StoreResolvers<ContextType>;
  StoreCheckout?: StoreCheckoutResolvers<ContextType>;
  StoreOrderList?: StoreOrderListResolvers<ContextType>;
  StoreQuote?: StoreQuoteResolvers<ContextType>;
  StoreUnavailableError?: StoreUnavailableErrorResolvers<ContextType>;
  UnansweredPayment?: UnansweredPaymentResolvers<ContextType>;
  UnansweredRequest?: UnansweredRequestResolvers<ContextType>;
  UnansweredRequestList?: UnansweredRequestListResolvers<ContextType>;
  Variant?: VariantResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = Context> = {
  pageSize?: PageSizeDirectiveResolver<any, any, ContextType>;
  permission?: PermissionDirectiveResolver<any, any, ContextType>;
};
