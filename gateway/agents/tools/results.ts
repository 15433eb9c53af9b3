import { z } from 'zod';
import { CodedError } from '../../../platform/errors.ts';
import { currencyCode } from '../../../platform/money.ts';
import { AgentViewerDocument, type AgentViewerQuery, type ErrorCode } from '../../generated/shop.ts';
import { type AskShop, ResultError, type TypedError } from '../askShop.ts';
import { type Amount, amountOf } from '../findProducts.ts';

export const id = z.string().min(1).max(1000);
export const instant = z.iso.datetime({ offset: true });
export const currency = currencyCode.describe('ISO 4217, such as USD.');
export const partySize = z
  .int()
  .min(1)
  .max(10_000)
  .optional()
  .describe('The places needed, as at a table. 1 unless told.');

/** In major units. */
export const money = z.object({ amount: z.number(), currency: z.string() });
export const moneyOf = (price: number, currencyCode: string): Amount => amountOf({ price, currencyCode });

export const attribute = z.object({ name: z.string(), value: z.string() });
export const slot = z.object({ merchantId: z.string(), startsAt: z.string(), quantity: z.number() });
export const problem = z.looseObject({ errorCode: z.string(), message: z.string(), next: z.string() });

/** Tag characters, direction overrides and controls can show a model text that its user does not see. */
const HIDDEN = /[\u{E0000}-\u{E007F}\u202A-\u202E\u2066-\u2069]|[^\P{Cc}\s]/gu;

/** A store's text as one line, of `length` characters at most. */
export function clip(text: string, length = 200): string {
  const line = text.replace(HIDDEN, '').replace(/\s+/g, ' ').trim();
  return line.length <= length ? line : `${line.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…`;
}

export const clipAttributes = (all: z.output<typeof attribute>[], most: number) =>
  all.slice(0, most).map(({ name, value }) => ({ name: clip(name), value: clip(value) }));

/** Where not all fit, those that can be bought come first. */
export function fitVariants<Variant extends { available?: boolean }>(all: Variant[], most: number) {
  if (all.length <= most) return { variants: all };
  const sorted = all.toSorted((a, b) => Number(b.available === true) - Number(a.available === true));
  return { variants: sorted.slice(0, most), moreVariants: all.length - most };
}

const RETRY_LATER = 'Wait a few seconds, and make the same call again.';
const FIX_INPUT = 'Correct the argument that the message names, and call again.';
const NO_PROOF = 'Tell the shopper that this product cannot be bought here for now.';

type GatewayCode =
  'SERVICE_UNAVAILABLE' | 'RATE_LIMITED' | 'COST_TOO_HIGH' | 'UNAUTHENTICATED' | 'FORBIDDEN' | 'UNTRUSTED_DOCUMENT';

const STEPS = new Map<string, string>(
  Object.entries({
    INVALID_INPUT_ERROR: FIX_INPUT,
    NEGATIVE_QUANTITY_ERROR: FIX_INPUT,
    NOT_FOUND_ERROR: 'Use an id just as a tool gave it: search_product, view_cart and list_orders have them.',
    NO_SESSION_ERROR:
      'Call again without `session` to start anew, with an empty cart. If the client sends a bearer token, it needs a new one.',
    INVALID_CURSOR_ERROR: 'Send the cursor with the same query and filters as before, or search again without it.',
    CURSOR_EXPIRED_ERROR: 'Call again with `resumeCursor` as the cursor.',
    AVAILABILITY_UNKNOWN_ERROR: 'Try again shortly, or search with filters.inStock false, which ignores availability.',
    INSUFFICIENT_STOCK_ERROR:
      'The cart may hold `quantityAvailable` at most. Ask for fewer, lower the line with update_cart_item, or choose another variant.',
    MERCHANT_CLOSED_ERROR: 'Call choose_slot for a time when it is open, such as `nextOpening`, and then try again.',
    SLOT_UNAVAILABLE_ERROR: 'Call choose_slot with another time, such as `nextAvailable`.',
    SLOT_CONFLICT_ERROR:
      'Ask the shopper. To keep the time in `cartSlot`, or now if it is null, add without `when`. To move all these items, call choose_slot first.',
    ORDER_STATE_ERROR: 'The order is unchanged. Tell the shopper why.',
    AGE_VERIFICATION_REQUIRED_ERROR: 'Call prove_age with this `minimumAge`, and try again once the age is verified.',
    VERIFIER_NOT_CONFIGURED_ERROR: NO_PROOF,
    VERIFIER_UNAVAILABLE_ERROR: RETRY_LATER,
    TOO_MANY_ATTEMPTS_ERROR: 'Wait for `retryAfterSeconds` before you ask again.',
    ORDER_LIMIT_ERROR: 'Lower the quantities, with update_cart_item, to `maxItems` in all.',
    EMPTY_CART_ERROR: 'Call add_to_cart first. If you have just checked out, list_orders has the order.',
    CART_CHANGED_ERROR: 'Call view_cart and list_orders to see what is left, and quote_cart for a new total and key.',
    IDEMPOTENCY_KEY_REUSED_ERROR:
      'To repeat a checkout, send just what you sent before. For another one, call quote_cart for a new key.',
    PRICE_CHANGED_ERROR:
      'Nothing was charged. Show `total` to the shopper. If they agree, call checkout with it as confirmedTotal, and with a new idempotencyKey or none.',
    PAYMENT_DECLINED_ERROR:
      'Nothing was charged. Ask the shopper for another way to pay, and call checkout with a new idempotencyKey or none.',
    COUPON_ERROR: 'Call quote_cart again without `couponCode`.',
    ORDER_REFUSED_ERROR: 'Nothing was ordered. Tell the shopper why, and call quote_cart again once that is fixed.',
    STORE_UNAVAILABLE_ERROR: `Nothing was ordered. ${RETRY_LATER}`,
    CHECKOUT_PENDING_ERROR:
      'The order may have been placed. After `retryAfterSeconds`, repeat the call with this `storeId` and `idempotencyKey`: that never orders twice. After three tries, tell the shopper that it may still come, and look at list_orders later.',
    CHECKOUT_IN_PROGRESS_ERROR:
      'Do not order again. Where there is a `pendingPayment`, follow its `next`. Otherwise, after `retryAfterSeconds`, call list_orders and view_cart.',
    SERVICE_UNAVAILABLE:
      'Try again in a few seconds. After a change to the cart, first see with view_cart if it was made.',
    RATE_LIMITED: 'Wait as long as the message says, and call again.',
    COST_TOO_HIGH: 'Ask for fewer results.',
    UNAUTHENTICATED: 'The shopper must sign in, and the client must send their bearer token.',
    UNTRUSTED_DOCUMENT: 'Tell the shopper that this shop is closed to agents.',
    FORBIDDEN: 'Tell the shopper that this shop does not allow them that.',
  } satisfies Partial<Record<ErrorCode | GatewayCode, string>>),
);

/** What an agent should do about an error, in terms of the tools. */
const nextStepAfter = (code: string): string =>
  STEPS.get(code) ?? 'Try once more. If it fails again, tell the shopper.';

const PAYMENT_UNANSWERED =
  'Do not order these items again, here or elsewhere: the shopper may have been charged. Tell them what the message says, and look at list_orders later.';

/** A store's own words may stand in `message`, so it is kept short. `next` is always Storeweave's. */
export function explain({ __typename, errorCode, message, ...facts }: TypedError) {
  const next = 'unansweredPayment' in facts && facts.unansweredPayment ? PAYMENT_UNANSWERED : nextStepAfter(errorCode);
  return { errorCode, message: clip(message, 500), next, ...facts };
}

export function typedErrorOf(error: unknown): TypedError {
  if (error instanceof ResultError) return error.error;
  if (error instanceof CodedError) return { errorCode: error.code, message: error.message };
  return { errorCode: 'INTERNAL_SERVER_ERROR', message: 'Internal server error.' };
}

export const notFound = (noun: string): ResultError =>
  new ResultError({ errorCode: 'NOT_FOUND_ERROR', message: `There is no such ${noun}.` });

export const invalidInput = (field: string, message: string, facts: object = {}): ResultError =>
  new ResultError({ errorCode: 'INVALID_INPUT_ERROR', message, field, ...facts });

export const sessionEnded = (): ResultError =>
  new ResultError({ errorCode: 'NO_SESSION_ERROR', message: 'The session is unknown, or has ended.' });

/** Throws where the session has ended, which the queries for a cart or for orders do not tell from having none. */
export async function viewerOf(ask: AskShop): Promise<NonNullable<AgentViewerQuery['viewer']>> {
  const { viewer } = await ask(AgentViewerDocument, {});
  if (!viewer) throw sessionEnded();
  return viewer;
}
