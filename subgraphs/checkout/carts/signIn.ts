import { isGuest, shopperOf } from '../../../platform/access/shoppers.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { OWNER_PREFIX } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { askPeer } from '../../../platform/subgraph/askPeer.ts';
import { type Caller, DEFAULT_CHANNEL, type Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import { FormerIdsDocument } from '../generated/verification.ts';
import { attempts, checkouts, MAX_CHECKOUTS } from '../model/Attempt.ts';
import { carts, getCart, isAlive, mergeCarts, putCart } from '../model/Cart.ts';
import { orders } from '../model/Order.ts';
import type { Shopper } from '../model/Shopper.ts';

const PAGE = 500;

/** The caller as a shopper, or nothing without a session. By the time it answers, what they had as a guest is theirs. */
export async function identify(
  records: Records,
  verification: Subgraph,
  caller: Caller,
  budget: WorkBudget,
): Promise<Shopper | undefined> {
  const id = shopperOf(caller)?.id;
  if (id === undefined) return undefined;
  const formerIds = isGuest(id)
    ? []
    : (await askPeer(verification, FormerIdsDocument, { shopperId: id }, caller.requestId)).formerIds;
  for (const guestId of await guestsWithRecords(records, formerIds))
    await records.transact((transaction) => takeOver(records, transaction, guestId, id));
  return { id, ids: [id, ...formerIds], channelId: caller.channel?.id ?? DEFAULT_CHANNEL, caller, budget };
}

/** It runs for each request of a customer, so it takes three reads however many guests they have been. */
async function guestsWithRecords(records: Records, guestIds: readonly string[]): Promise<string[]> {
  if (guestIds.length === 0) return [];
  const owners = guestIds.map((id) => OWNER_PREFIX + id);
  const found = await Promise.all([
    records.getMany(carts, guestIds),
    records.getMany(checkouts, guestIds),
    records.space.totals(orders.usageKey('rows'), owners),
  ]);
  return guestIds.filter((_, at) => found.some((ofTable) => ofTable[at]));
}

/** Records are moved and not copied, so each comes over once. */
async function takeOver(records: Records, transaction: Transaction, guestId: string, owner: string): Promise<void> {
  for (const cart of (await transaction.get(carts, guestId)) ?? []) {
    if (!isAlive(cart, transaction.now)) continue;
    const own = await getCart(transaction, owner, cart.channelId);
    await putCart(transaction, owner, own ? mergeCarts(own, cart) : cart);
  }
  const claims = (await transaction.get(carts, guestId))?.flatMap((cart) => cart.claims) ?? [];
  transaction.delete(carts, guestId);

  const keys = (await transaction.get(checkouts, guestId)) ?? [];
  const attemptIds = [...claims, ...keys.flatMap((key) => key.attempts.map(({ id }) => id))];
  for (const attempt of (await transaction.edit(attempts, attemptIds)).values()) attempt.owner = owner;
  const allKeys = [...((await transaction.get(checkouts, owner)) ?? []), ...keys];
  if (keys.length > 0) transaction.put(checkouts, owner, allKeys.slice(-MAX_CHECKOUTS));
  transaction.delete(checkouts, guestId);

  // Listed after the attempts were read: a new order changes its attempt, which makes this transaction start over.
  for await (const page of records.walk(orders, 'owner', { prefix: [guestId], limit: PAGE })) {
    const ids = page.map(([id]) => id);
    for (const order of (await transaction.edit(orders, ids)).values()) order.owner = owner;
  }
}
