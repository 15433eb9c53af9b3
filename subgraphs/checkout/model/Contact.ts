import { digest } from '../../../platform/crypto.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Customer, PostalAddress } from '../../../stores/ordering/Ordering.ts';
import { orders } from './Order.ts';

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
