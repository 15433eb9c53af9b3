import { z } from 'zod';
import { messageOf } from '../../../platform/errors.ts';
import { RemoteFailure } from '../../../platform/http/Remote.ts';
import {
  type Arranged,
  NoOrderMade,
  NotSent,
  type Payment,
  type PaymentAction,
  type PaymentOutcome,
  type Placed,
  type Refusal,
} from '../../ordering/Ordering.ts';
import { invalidInput, otherRefusal, priceChanged, refused } from '../../ordering/refusals.ts';
import { OperationFailure } from '../VendureApi.ts';
import { findOrder, readActive } from './findOrder.ts';
import type { DraftOrder, OrderClient } from './OrderClient.ts';
import { createIntent, readPaymentMethods } from './paymentMethods.ts';
import { ACTIVE } from './prepareOrder.ts';
import { runSteps, setLines } from './steps.ts';
import { holdsLines, isPlaced, orderFields, toPlaced, vendureOrder } from './VendureOrder.ts';

const LAPSED = refused('LAPSED', 'The store has not kept the draft of the order.');
const NOT_OFFERED = invalidInput('paymentMethod', 'The store does not offer this payment method for this order.');
/** What a handler throws, before it does anything, that takes payments only from its provider's webhook. */
const WEBHOOK_ONLY = /^CreatePayment is not allowed for apiType/;
const LACKS = {
  customer: "The store needs the customer's name and email address.",
  shippingAddress: 'The store needs a shipping address to record the time slot.',
};

const failure = z.object({ errorCode: z.string(), message: z.string(), detail: z.string().nullish() });
const reply = z.object({ result: z.union([failure, vendureOrder]) });

/** Vendure does not lock an order while its provider is asked: a second `addPaymentToOrder` meanwhile charges again. */
export async function arrangePayment(
  client: OrderClient,
  draft: DraftOrder,
  payment: Payment,
): Promise<Arranged | PaymentOutcome> {
  if (draft.lacks) return invalidInput(draft.lacks, LACKS[draft.lacks]);
  const { order } = await readActive(client, draft);
  if (!order) return refuseIfUnpaid(client, draft, LAPSED);
  if (isPlaced(order)) return toPlaced(client, order);
  if (!holdsLines(order, draft.lines)) return LAPSED;
  const method = await methodOf(client, draft, payment);
  if (!method) return NOT_OFFERED;

  // Here Vendure prices the order for the last time, and from here on nothing in it can change.
  const locked = order.state === 'ArrangingPayment' ? order : await transition(client, draft, 'ArrangingPayment');
  if ('errorCode' in locked) {
    // It names a line that is short of stock in words alone. Adding the lines anew gives the facts.
    const refusal = await runSteps(client, draft, setLines(draft.lines));
    return refusal ?? otherRefusal(locked.detail ?? locked.message);
  }
  const total = client.toMinorUnits(locked.totalWithTax, draft.currencyCode);
  if (total !== payment.total) return unlockIfRefused(client, draft, priceChanged(total));
  if (method.action) return unlockIfRefused(client, draft, await requireAction(client, draft, method.action, payment));
  return {
    kind: 'arranged',
    async charge(signal) {
      const own = client.withSignal(signal);
      return unlockIfRefused(own, draft, await charge(own, draft, payment));
    },
  };
}

const methodOf = async (client: OrderClient, draft: DraftOrder, { method }: Payment) =>
  (await readPaymentMethods(client, draft)).find(({ code, isEligible }) => code === method && isEligible);

async function requireAction(client: OrderClient, draft: DraftOrder, action: PaymentAction, payment: Payment) {
  const outcome = await createIntent(client, draft, action, payment);
  // Mollie's plugin records a payment that is only authorized, such as Klarna's, on no order that is locked.
  if (outcome.kind === 'actionRequired' && action === 'REDIRECT') await transition(client, draft, 'AddingItems');
  return outcome;
}

/**
 * Vendure drops a late payment for an unlocked order whose stock has gone, and keeps the money. So an abandoned order is
 * locked, unless that would use up a coupon. One that cannot be locked may have lost its payment already.
 */
export async function abandonPayment(client: OrderClient, draft: DraftOrder) {
  const order = (await client.shop(draft, ACTIVE)).data.activeOrder;
  if (order?.code !== draft.code) return undefined;
  if (order.state === 'AddingItems' && 'errorCode' in (await transition(client, draft, 'ArrangingPayment')))
    return { kind: 'unknown' } as const;
  if (order.couponCodes.length > 0) await transition(client, draft, 'AddingItems');
  return undefined;
}

/** A locked order counts against the limits of its coupons. The refusal is true whether or not this succeeds. */
async function unlockIfRefused(client: OrderClient, draft: DraftOrder, outcome: PaymentOutcome) {
  if (outcome.kind === 'refused' && outcome !== LAPSED)
    await transition(client, draft, 'AddingItems').catch(() => null);
  return outcome;
}

async function charge(client: OrderClient, draft: DraftOrder, payment: Payment): Promise<PaymentOutcome> {
  const { method, metadata } = payment;
  const query = `mutation ($input: PaymentInput!) { result: addPaymentToOrder(input: $input) {
    ... on Order { ${orderFields(client.profile)} }
    ... on ErrorResult { errorCode message }
    ... on PaymentDeclinedError { detail: paymentErrorMessage }
    ... on PaymentFailedError { detail: paymentErrorMessage }
  } }`;
  const variables = { input: { method, metadata: metadata ?? {} } };
  const answer = await client.shop(draft, { query, variables, reply, once: true }).catch((error: unknown) => {
    // An error that the mutation itself has raised, unlike a lost answer, shows that Vendure is done with it.
    if (!(error instanceof OperationFailure && error.field === 'result')) throw error;
    return error;
  });
  if (answer instanceof OperationFailure) {
    if (WEBHOOK_ONLY.test(answer.said)) return payThroughPlugin(client, draft, payment);
    const found = await findOrder(client, draft);
    if (found.kind === 'placed') return found;
    // Vendure rolls back its own records, and not what the provider did. The handler's words may hold the metadata.
    throw new NoOrderMade("The payment handler has failed. The store's log says why.");
  }
  const { result } = answer.data;
  if (!('errorCode' in result))
    return isPlaced(result) ? toPlaced(client, result) : otherRefusal('The store has cancelled the payment.');

  switch (result.errorCode) {
    case 'PAYMENT_DECLINED_ERROR':
    case 'PAYMENT_FAILED_ERROR':
      return refused('PAYMENT_DECLINED', result.detail || 'The payment was declined.');
    case 'INELIGIBLE_PAYMENT_METHOD_ERROR':
      return invalidInput('paymentMethod', result.message);
    case 'COUPON_REMOVED_DURING_CHECKOUT_ERROR': {
      const { order } = await readActive(client, draft);
      return order ? priceChanged(client.toMinorUnits(order.totalWithTax, draft.currencyCode)) : LAPSED;
    }
    // This is also the answer to a payment that is repeated.
    case 'NO_ACTIVE_ORDER_ERROR':
      return refuseIfUnpaid(client, draft, LAPSED);
    default:
      return refuseIfUnpaid(client, draft, otherRefusal(result.message));
  }
}

/** For a method that has just shown itself to be a plugin's. Where it is not clear whose, it is no longer offered. */
async function payThroughPlugin(client: OrderClient, draft: DraftOrder, payment: Payment) {
  client.profile.webhookOnly.add(payment.method);
  try {
    const action = (await methodOf(client, draft, payment))?.action;
    return action ? await requireAction(client, draft, action, payment) : NOT_OFFERED;
  } catch (cause) {
    throw new NotSent(messageOf(cause), { cause });
  }
}

/** Gives the refusal only where the order is known not to have been paid for. */
async function refuseIfUnpaid(client: OrderClient, draft: DraftOrder, refusal: Refusal): Promise<Placed | Refusal> {
  const found = await findOrder(client, draft);
  if (found.kind === 'unknown') throw new RemoteFailure('Vendure no longer tells whether the order was paid for.');
  return found.kind === 'placed' ? found : refusal;
}

async function transition(client: OrderClient, draft: DraftOrder, state: string) {
  const query = `mutation ($state: String!) { result: transitionOrderToState(state: $state) {
    ... on Order { ${orderFields(client.profile)} }
    ... on OrderStateTransitionError { errorCode message detail: transitionError }
  } }`;
  // Its repeat would be refused, and the refusal taken for the store's.
  return (await client.shop(draft, { query, variables: { state }, reply, once: true })).data.result;
}
