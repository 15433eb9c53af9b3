// The members of the result unions that are errors.
import { errorResult } from '../../platform/subgraph/writeBatch.ts';
import { MINUTE, SECOND } from '../../platform/time.ts';
import type { UnansweredPayment } from './generated/schema.ts';
import { type Line, titleOf } from './model/Cart.ts';

export const ageVerificationRequired = errorResult('AgeVerificationRequiredError', 'AGE_VERIFICATION_REQUIRED_ERROR');
export const cartChanged = errorResult('CartChangedError', 'CART_CHANGED_ERROR');
const checkoutInProgress = errorResult('CheckoutInProgressError', 'CHECKOUT_IN_PROGRESS_ERROR');
const checkoutPending = errorResult('CheckoutPendingError', 'CHECKOUT_PENDING_ERROR');
export const couponRefused = errorResult('CouponError', 'COUPON_ERROR');
export const emptyCart = errorResult('EmptyCartError', 'EMPTY_CART_ERROR');
export const forbidden = errorResult('ForbiddenError', 'FORBIDDEN_ERROR');
const insufficientStock = errorResult('InsufficientStockError', 'INSUFFICIENT_STOCK_ERROR');
export const invalidInput = errorResult('InvalidInputError', 'INVALID_INPUT_ERROR');
export const merchantClosed = errorResult('MerchantClosedError', 'MERCHANT_CLOSED_ERROR');
export const negativeQuantity = errorResult('NegativeQuantityError', 'NEGATIVE_QUANTITY_ERROR');
export const notFound = errorResult('NotFoundError', 'NOT_FOUND_ERROR');
export const orderLimit = errorResult('OrderLimitError', 'ORDER_LIMIT_ERROR');
export const orderRefused = errorResult('OrderRefusedError', 'ORDER_REFUSED_ERROR');
export const orderState = errorResult('OrderStateError', 'ORDER_STATE_ERROR');
export const paymentDeclined = errorResult('PaymentDeclinedError', 'PAYMENT_DECLINED_ERROR');
export const priceChanged = errorResult('PriceChangedError', 'PRICE_CHANGED_ERROR');
export const refundAmount = errorResult('RefundAmountError', 'REFUND_AMOUNT_ERROR');
export const refundDestination = errorResult('RefundDestinationError', 'REFUND_DESTINATION_ERROR');
export const refundNotSupported = errorResult('RefundNotSupportedError', 'REFUND_NOT_SUPPORTED_ERROR');
export const refundRefused = errorResult('RefundRefusedError', 'REFUND_REFUSED_ERROR');
export const slotConflict = errorResult('SlotConflictError', 'SLOT_CONFLICT_ERROR');
export const slotUnavailable = errorResult('SlotUnavailableError', 'SLOT_UNAVAILABLE_ERROR');
export const storeUnavailable = errorResult('StoreUnavailableError', 'STORE_UNAVAILABLE_ERROR');

const noSession = errorResult('NoSessionError', 'NO_SESSION_ERROR');
export const NO_SESSION = noSession({ message: 'This needs a session. startSession gives one.' });

const keyReused = errorResult('IdempotencyKeyReusedError', 'IDEMPOTENCY_KEY_REUSED_ERROR');
export const KEY_REUSED = keyReused({ message: 'This idempotencyKey has been used with other input. Use a new one.' });

export const NO_ORDER = notFound({ message: 'There is no such order.' });

export const tooManyItems = (maxItems: number) =>
  orderLimit({ message: `A cart holds ${maxItems} items at most.`, maxItems });

/** `inOtherLines` is what the cart's other lines take of the same pool of stock. */
export function shortOfStock(line: Pick<Line, 'variantId' | 'name' | 'variantName'>, stock: number, inOtherLines = 0) {
  const [variantId, name] = [line.variantId, titleOf(line)];
  const quantityAvailable = Math.max(stock - inOtherLines, 0);
  const shared = inOtherLines > 0 ? `, and other lines of the cart take ${inOtherLines}` : '';
  const message = stock > 0 ? `Only ${stock} of ${name} can be had${shared}.` : `${name} is sold out.`;
  return insufficientStock({ message, variantId, quantityAvailable });
}

const describeUnanswered = ({ orderCode }: UnansweredPayment) =>
  `The store was asked to take the payment${orderCode ? ` for order ${orderCode}` : ''}, and has not said whether it did. ` +
  'Do not pay again. If the payment went through, the order will appear among your orders. ' +
  'If it did not, these items can be ordered again once the shop has checked that.';

/** The longer the wait has been, the less often it is worth asking. */
const retryAfter = (payment: UnansweredPayment, now: number) =>
  Math.ceil(Math.min(Math.max((now - payment.askedAt.getTime()) / 4, 2 * SECOND), MINUTE) / SECOND);

export const PENDING = checkoutPending({
  message: 'It is not known yet whether the order was placed. Send the same call again, with the same key.',
  retryAfterSeconds: 2,
});

export const IN_PROGRESS = checkoutInProgress({
  message: 'Another checkout is ordering these lines.',
  retryAfterSeconds: 5,
});

/** `PENDING` or `IN_PROGRESS`, with an explanation for the shopper where the wait is for a payment that got no answer. */
export const explainWait = <Failure>(failure: Failure, payment: UnansweredPayment | undefined, now: number): Failure =>
  payment
    ? {
        ...failure,
        message: describeUnanswered(payment),
        retryAfterSeconds: retryAfter(payment, now),
        unansweredPayment: payment,
      }
    : failure;
