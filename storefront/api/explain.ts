import type { FailureFragment } from '../generated/graphql.ts';
import { formatMoment, formatMoney } from '../ui/format.ts';
import { ShownError } from './http.ts';

export const shownErrorOf = (failure: FailureFragment, timeZone?: string | null): ShownError =>
  new ShownError(explain(failure, timeZone), failure.__typename);

/** For a refusal that stands apart from the cart's lines, and so must name the one at fault. */
export const explainRefusal = (failure: FailureFragment): string =>
  ['NotFoundError', 'AgeVerificationRequiredError', 'MerchantClosedError', 'SlotUnavailableError'].includes(
    failure.__typename,
  )
    ? failure.message
    : explain(failure);

/** A plain message for every typed error. One that is forgotten here does not compile. `timeZone` is the merchant's. */
export function explain(failure: FailureFragment, timeZone?: string | null): string {
  const { message } = failure;
  switch (failure.__typename) {
    case 'CursorExpiredError':
    case 'InvalidCursorError':
    case 'SearchSessionExpiredError':
      return 'This list is out of date. Please search again.';
    case 'SearchSessionLimitError':
      return 'Numbered pages are busy just now. Scrolling still works.';
    case 'PageSizeError':
      return 'That is too many products for one page.';
    case 'AvailabilityUnknownError':
      return 'We cannot tell what is in stock just now. You can still browse everything.';

    case 'NoSessionError':
      return 'Your session has ended. Please try again.';
    case 'TooManyAttemptsError':
      return 'That was too many attempts. Please try again later.';
    case 'VerifierNotConfiguredError':
      return 'This shop has no way to check your age.';
    case 'VerifierUnavailableError':
      return 'The age check is not answering. Please try again shortly.';
    case 'InvalidSignInMessageError':
      return failure.field === 'chainId'
        ? 'Your wallet is on a network that this shop does not take. Switch it and try again.'
        : 'This shop does not take wallet sign-ins at this address.';
    case 'InvalidNonceError':
      return 'The sign-in took too long. Please try again.';
    case 'InvalidSignatureError':
      return 'That signature is not from this account.';
    case 'ChainUnavailableError':
      return 'Your wallet cannot be checked just now. Please try again shortly.';

    case 'NotFoundError':
      return 'This is no longer for sale.';
    case 'AgeVerificationRequiredError':
      return `Please prove that you are ${failure.minimumAge} or older.`;
    case 'MerchantClosedError':
      // It also stands for a product's own hours, such as a breakfast's.
      return `This cannot be ordered ${failure.nextOpening ? `until ${formatMoment(failure.nextOpening, timeZone)}` : 'just now'}.`;
    case 'SlotUnavailableError':
      return `That time is not available.${failure.nextAvailable ? ` The next is ${formatMoment(failure.nextAvailable, timeZone)}.` : ''}`;
    case 'SlotFullError':
    case 'SlotClosedError':
      return 'That time is not available. Please choose another.';
    case 'HoldLimitError':
      return 'You hold as many reservations as one may.';
    case 'HoldNotFoundError':
    case 'HoldEndedError':
      return 'That reservation has ended.';
    case 'NegativeQuantityError':
      return 'A quantity cannot be below zero.';

    case 'EmptyCartError':
      return 'Your cart is empty.';
    case 'CartChangedError':
    case 'IdempotencyKeyReusedError':
      return 'Your cart has changed meanwhile, so this was not ordered. Please look it over.';
    case 'PriceChangedError':
      return `The total is now ${formatMoney(failure.newTotal, failure.currencyCode)}. Nothing was charged.`;
    case 'PaymentDeclinedError':
      return 'The payment was declined, and nothing was charged.';
    case 'CouponError':
      return `The store does not take the coupon ${failure.couponCode}.`;
    case 'StoreUnavailableError':
      return 'The store is not answering, and nothing was ordered. Please try again shortly.';
    case 'CheckoutPendingError':
      if (failure.unansweredPayment) return message;
      return 'The store has not answered yet, so the order may still come. You will not be charged twice.';
    case 'CheckoutInProgressError':
      return failure.unansweredPayment ? message : 'An earlier checkout of these items is still under way.';

    // Only the API knows what is wrong here.
    case 'InsufficientStockError':
    case 'InvalidInputError':
    case 'OrderLimitError':
    case 'OrderRefusedError':
    case 'OrderStateError':
    case 'SlotConflictError':
      return message;
    default:
      // An error of a later release.
      failure satisfies never;
      return message;
  }
}
