import { OperationTypeNode } from 'graphql';
import { z } from 'zod';
import { InvalidInput } from '../../../platform/errors.ts';
import { foreignId, parseInput } from '../../../platform/input.ts';
import { orInvalidInput, orRefusal } from '../../../platform/subgraph/writeBatch.ts';
import type { Context } from '../context.ts';
import { NO_ORDER } from '../failures.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { contacts, eraseContacts } from '../model/Contact.ts';
import type { OrderActions } from '../orders/OrderActions.ts';
import { findOrder, findWholeOrder, reachesOrder } from './orderScope.ts';

/** A form sends an empty field as a blank. */
const text = z.preprocess(
  (given) => (typeof given === 'string' ? given.trim() || undefined : given),
  foreignId(200).optional(),
);
const withReason = z.object({ reason: text });
const fulfilment = z.object({ method: text, trackingCode: text });

const act = (context: Context, id: string, action: () => ReturnType<OrderActions['accept']>) =>
  orRefusal(async () => ((await findWholeOrder(context, id)) && (await action())) ?? NO_ORDER);

/** What merchants do with orders, and the contacts that they need for it. */
export const actionResolvers = {
  Mutation: {
    acceptOrder: (_, { id }, context) => act(context, id, () => context.actions.accept(id)),
    rejectOrder: (_, { id, ...input }, context) =>
      act(context, id, () => context.actions.reject(id, parseInput(withReason, input).reason)),
    fulfilOrder: (_, { id, ...input }, context) =>
      act(context, id, () => context.actions.fulfil(id, parseInput(fulfilment, input))),
    cancelStoreOrder: (_, { id, ...input }, context) =>
      act(context, id, () => context.actions.cancel(id, parseInput(withReason, input).reason)),
    eraseContacts: (_, { emailAddress, orderId }, context) =>
      orInvalidInput(async () => {
        const { records } = context;
        if (!emailAddress && !orderId) throw new InvalidInput('emailAddress', 'Give an emailAddress or an orderId.');
        const order = orderId ? await findOrder(context, orderId) : undefined;
        if (orderId && !order) return NO_ORDER;
        const given = order && (await records.get(contacts, order.attemptId));
        const emailAddresses = [emailAddress, given?.emailAddress].filter((address) => address != null);
        return {
          __typename: 'ErasedContacts' as const,
          count: await eraseContacts(records, emailAddresses, order?.owner),
        };
      }),
  },

  Order: {
    async contact(order, _, { caller, records }, { operation }) {
      // The gateway keeps a mutation's answer for its Idempotency-Key, where no erasure would reach it.
      if (operation.operation !== OperationTypeNode.QUERY || !reachesOrder(caller, order)) return null;
      const contact = await records.get(contacts, order.attemptId);
      return contact ? { ...contact, keptUntil: new Date(contact.keptUntil) } : null;
    },
    actions: (order, _, { caller, actions }) =>
      order.isPart || !reachesOrder(caller, order) ? [] : actions.offeredFor(order),
  },
} satisfies Resolvers;
