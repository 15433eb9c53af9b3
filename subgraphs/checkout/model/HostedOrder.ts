import { z } from 'zod';
import { digest } from '../../../platform/crypto.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import { sum } from '../../../stores/ordering/amounts.ts';
import type { Customer, FulfilRequest, Handle, PostalAddress } from '../../../stores/ordering/Ordering.ts';
import type { Cancellation, StoreOrder } from '../../../stores/ordering/StoreOrder.ts';
import { orders } from './Order.ts';

/** The handle of a hosted order. It holds the whole draft, so a quote stores nothing. */
export const hostedDraft = z.object({
  hostedByStoreweave: z.literal(true),
  reference: z.string(),
  currencyCode: z.string(),
  lines: z.array(
    z.object({
      productId: z.string(),
      listedVariantId: z.string(),
      name: z.string(),
      quantity: z.number(),
      total: z.number(),
    }),
  ),
  slotStart: z.number().optional(),
});
export type HostedDraft = z.output<typeof hostedDraft>;

export const isHosted = (handle: Handle | undefined): boolean =>
  typeof handle === 'object' && handle !== null && 'hostedByStoreweave' in handle;

/** What a store would know of an order, beside its draft. */
export interface HostedOrder {
  state: 'AWAITING_ACCEPTANCE' | 'ACCEPTED' | 'SHIPPED' | 'DELIVERED' | 'CANCELLED';
  placedAt: number;
  updatedAt: number;
  paymentMethod: string;
  acceptBy: number;
  /** Until when its shopper can cancel it once it is accepted. */
  cancelBy?: number;
  fulfillment?: FulfilRequest;
  cancellation?: Cancellation;
  /** Whose limit it counts against, while it is open. */
  client?: string;
}

/** By the id of the attempt. A row is deleted with its `Order`. */
export const hostedOrders = new Table<HostedOrder>('hostedOrders');

export const totalOfDraft = ({ lines }: HostedDraft): number => sum(lines.map(({ total }) => total));

/** Short enough to say at a counter. */
export const codeOf = ({ reference }: HostedDraft): string => digest(reference, 8).toUpperCase();

export function storeOrderOf(draft: HostedDraft, order: HostedOrder): StoreOrder {
  const { currencyCode, lines } = draft;
  const { state, placedAt, updatedAt, paymentMethod, acceptBy, cancelBy, fulfillment, cancellation } = order;
  const code = codeOf(draft);
  return {
    id: code,
    code,
    state,
    storeState: state.toLowerCase().replace('_', ' '),
    placedAt,
    updatedAt,
    currencyCode,
    total: totalOfDraft(draft),
    paid: 0,
    lines,
    fulfillments: fulfillment
      ? [{ id: code, state: state === 'SHIPPED' ? state : 'DELIVERED', ...fulfillment, lines }]
      : [],
    refunds: [],
    paymentMethod,
    cancellation,
    ...(state === 'AWAITING_ACCEPTANCE' && { acceptBy, cancellableUntil: acceptBy }),
    ...(state === 'ACCEPTED' && { cancellableUntil: cancelBy }),
  };
}

const PAGE = 200;

/** How a merchant reaches the shopper of a hosted order. It is stored nowhere else, so deleting it erases it. */
export interface Contact extends Customer {
  shippingAddress?: PostalAddress;
  billingAddress?: PostalAddress;
  keptUntil: number;
}

const emailKey = (address: string) => digest(address.trim().toLowerCase(), 32);

/** By the id of the order's attempt. */
export const contacts = new Table<Contact, 'email'>('contacts', {
  indexes: { email: ({ emailAddress }) => [[emailKey(emailAddress)]] },
  expiresAt: ({ keptUntil }) => keptUntil,
});

/** Erases the contacts with these email addresses, and those of all orders of a shopper. Says how many there were. */
export async function eraseContacts(records: Records, emailAddresses: readonly string[], owner?: string) {
  let count = 0;
  const erase = async (ids: string[]) => {
    count += await records.transact(async (transaction) => {
      const found = await transaction.getMany(contacts, ids);
      for (const id of ids) transaction.delete(contacts, id);
      return found.filter(Boolean).length;
    });
  };
  if (owner !== undefined) {
    for await (const page of records.walk(orders, 'owner', { prefix: [owner], limit: PAGE }))
      await erase(page.map(([, { attemptId }]) => attemptId));
  }
  for (const emailAddress of emailAddresses) {
    for await (const page of records.walk(contacts, 'email', { prefix: [emailKey(emailAddress)], limit: PAGE }))
      await erase(page.map(([id]) => id));
  }
  // Those that have expired are in no list, and may still be stored.
  await records.sweep(contacts);
  return count;
}
