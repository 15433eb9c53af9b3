import { digest } from '../../../platform/crypto.ts';
import { CappedTable } from '../../../platform/records/CappedTable.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../../platform/time.ts';
import type { ActionRequired, Handle } from '../../../stores/ordering/Ordering.ts';
import type { ProductLink } from '../generated/schema.ts';
import { CART_LIFE, getCart, type Line, putCart, type Slot } from './Cart.ts';
import { type Next, schedule } from './FollowUp.ts';

/** How long an idempotency key is remembered, and a hand-off or a lapsed payment waits for its order. */
const RETENTION = 30 * DAY;
/** For each shopper. */
export const MAX_CHECKOUTS = 1000;

/** One use of an idempotency key. Only digests of the key and the input are kept. */
export interface Checkout {
  /** Missing in one from before checkouts had ids. */
  id?: string;
  keyDigest: string;
  inputDigest: string;
  createdAt: number;
  attempts: Pick<Attempt, 'id' | 'storeId' | 'merchantId'>[];
}

export const isRemembered = ({ createdAt }: Checkout, now: number): boolean => now < createdAt + RETENTION;

/** By shopper, the oldest first. */
export const checkouts = new Table<Checkout[]>('checkouts', {
  expiresAt: (all) => Math.max(0, ...all.map(({ createdAt }) => createdAt + RETENTION)),
});

/** A line with its store's ids. */
export interface SentLine extends Line {
  externalProductId: string;
  externalVariantId?: string;
  sku?: string;
  stockMark?: number;
}

/** An order at the store that the shopper has agreed to pay. */
export interface Draft {
  handle: Handle;
  code?: string;
  method: string;
  total: number;
}

/**
 *     open ──► paying ──► placed
 *      │ ▲──────┘ │ └───► declined
 *      │          └─────► awaiting ──► placed, or lapsed ──► placed
 *      └──► handedOff
 */
export type Progress =
  /** Nothing was charged. After a payment was given up, the store is asked about its draft once more, at `lookAt`. */
  | { stage: 'open'; draft?: Draft; lookAt?: number }
  /**
   * It claims the cart, and holds the stock and the slots. `isUnsent` is cleared before the store is asked to charge, and
   * from then on it may have. `isReported` says that operators have had the event about a missing answer. With
   * `hasNoOrder`, the store has failed and made no order, so the claim stays and the stock and the slots are freed.
   */
  | { stage: 'paying'; draft: Draft; askedAt: number; isUnsent?: true; isReported?: true; hasNoOrder?: true }
  /** The shopper is to act at the payment provider. It claims and holds as `paying` does. */
  | { stage: 'awaiting'; draft: Draft; askedAt: number; expiresAt: number; required: ActionRequired }
  /** The shopper has not paid in time. The provider may take the money all the same, so the `draft` is still followed. */
  | { stage: 'lapsed'; lapsedAt: number; draft: Draft }
  | { stage: 'placed'; orderId: string }
  | { stage: 'declined'; message: string }
  /** `orderId` is the one order that it has led to. */
  | {
      stage: 'handedOff';
      checkoutUrl: string;
      subTotal: number;
      currencyCode: string;
      linkedLines?: ProductLink[];
      slotNotice?: string;
      orderId?: string;
    };

/** One checkout's progress at one store. Its id is the reference that the store gets. */
export interface Attempt {
  id: string;
  owner: string;
  channelId: string;
  storeId: string;
  checkoutId?: string;
  /** A store whose orders are hosted gets an attempt for each merchant. */
  merchantId?: string;
  /** What the lines of its other merchants cost in its currency, which the total that the shopper agrees to includes. */
  othersTotal?: number;
  /** `clientOf` the shopper who made it. */
  client?: string;
  createdAt: number;
  /** When its progress last changed. */
  movedAt?: number;
  /** As the cart had them when the key was first used. */
  lines: Line[];
  slots: Slot[];
  /** Once they have gone to the store. */
  sent?: SentLine[];
  progress: Progress;
  /** Its payment has led to no order, and availability has yet to confirm that its stock and slots are free. */
  mustRelease?: true;
}

export const claimsCart = ({ stage }: Progress): boolean => stage === 'paying' || stage === 'awaiting';

export const holdsStock = (progress: Progress): boolean =>
  progress.stage === 'paying' ? !progress.hasNoOrder : progress.stage === 'awaiting';

const needsFollowUp = ({ progress, mustRelease }: Attempt) =>
  mustRelease ?? (claimsCart(progress) || (progress.stage === 'open' && progress.lookAt !== undefined));

export const attempts = new CappedTable<Attempt>('attempts', {
  timeOf: (attempt) => attempt.createdAt,
  // A payment with an unknown outcome is kept until it is settled, however long that takes.
  expiresAt: (attempt) =>
    needsFollowUp(attempt) ? undefined : Math.max(attempt.createdAt, attempt.movedAt ?? 0) + RETENTION,
  // One that money or an order depends on is charged to no client, and so is never evicted.
  clientOf: (attempt) => ('orderId' in attempt.progress || needsFollowUp(attempt) ? undefined : attempt.client),
});

export const isAt = (attempt: Attempt, progress: Progress): boolean =>
  JSON.stringify(attempt.progress) === JSON.stringify(progress);

/** Stores it with its follow-up, so that a job finishes it if no request does. */
export function putAttempt(transaction: Transaction, attempt: Attempt): void {
  transaction.put(attempts, attempt.id, attempt);
  schedule(transaction, 'attempt', attempt, nextFollowUp(attempt, transaction.now));
}

function nextFollowUp({ progress, mustRelease, client }: Attempt, now: number): Next | undefined {
  const backOff = (ms: number, most: number) => Math.min(Math.max(ms, 5 * SECOND), most);
  if (progress.stage === 'paying') {
    const delayMs = mustRelease ? 5 * SECOND : backOff((now - progress.askedAt) / 4, 10 * MINUTE);
    return { priority: 'urgent', delayMs, client: progress.hasNoOrder && client };
  }
  if (mustRelease) return { priority: 'urgent', delayMs: 5 * SECOND };
  if (progress.stage === 'awaiting')
    return { priority: 'awaited', delayMs: backOff((now - progress.askedAt) / 60, 30 * SECOND), client };
  // Vendure shows a guest's order for two hours only.
  if (progress.stage === 'lapsed' && now < progress.lapsedAt + RETENTION)
    return { priority: 'awaited', delayMs: backOff((now - progress.lapsedAt) / 10, HOUR) };
  if (progress.stage !== 'open' || progress.lookAt === undefined) return undefined;
  return { priority: 'urgent', delayMs: progress.lookAt - now };
}

/** Changes an attempt's progress. Its cart has its claim exactly while it is paying or awaiting. */
export async function moveAttempt(transaction: Transaction, attempt: Attempt, progress: Progress): Promise<Attempt> {
  const { id, owner, channelId } = attempt;
  const { now } = transaction;
  const isPaying = claimsCart(progress);
  const mustRelease = holdsStock(attempt.progress) && !holdsStock(progress) && progress.stage !== 'placed';
  const moved = { ...attempt, progress, movedAt: now, ...(mustRelease && { mustRelease }) };
  putAttempt(transaction, moved);

  const cart = await getCart(transaction, owner, channelId);
  if (!cart || cart.claims.includes(id) === isPaying) return moved;
  const claims = isPaying ? [...cart.claims, id] : cart.claims.filter((one) => one !== id);
  // A cart that would have expired without its claim lives one more day.
  const updatedAt = now < cart.updatedAt + CART_LIFE ? cart.updatedAt : now;
  await putCart(transaction, owner, { ...cart, claims, updatedAt });
  return moved;
}

/** Names one sending of a payment or a refund, so that an operator's decision about it cannot release the next. */
export const requestIdOf = ({ id, storeId }: { id: string; storeId: string }, askedAt: number): string =>
  `${storeId}:${digest(`${id} ${askedAt}`, 24)}`;

/** The payment that an attempt has sent, while its outcome is unknown. */
export function sentPaymentOf({ progress, sent = [] }: Attempt) {
  if (progress.stage !== 'paying' || progress.isUnsent) return undefined;
  const { code: orderCode = null, total: amount } = progress.draft;
  return { orderCode, amount, currencyCode: sent[0]?.currencyCode ?? '', askedAt: new Date(progress.askedAt) };
}

/** The payment that waits for the shopper, as the API has it. */
export function pendingPaymentOf({ storeId, progress, sent = [] }: Attempt) {
  if (progress.stage !== 'awaiting') return undefined;
  const { draft, required, expiresAt } = progress;
  const facts = { storeId, orderCode: draft.code, total: draft.total, currencyCode: sent[0]?.currencyCode ?? '' };
  return { ...required, ...facts, expiresAt: new Date(expiresAt), __typename: 'PendingPayment' as const };
}

/** The same as `sentPaymentOf`, once the wait for the store's answer has ended. */
export const unansweredPaymentOf = (attempt: Attempt) =>
  'isReported' in attempt.progress ? sentPaymentOf(attempt) : undefined;
