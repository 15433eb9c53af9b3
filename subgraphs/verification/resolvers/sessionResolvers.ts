import { randomBytes } from 'node:crypto';
import { addressOf, guestId, isGuest, sessionIdOf, shopperOf } from '../../../platform/access/shoppers.ts';
import { CodedError, InvalidInput } from '../../../platform/errors.ts';
import type { Caller } from '../../../platform/subgraph/Subgraph.ts';
import { invalidInputError } from '../../../platform/subgraph/writeBatch.ts';
import { noSession } from '../failures.ts';
import type { Resolvers } from '../generated/resolvers.ts';

/** In units of the work budget. */
const SIGNATURE_COST = 10_000;

/** A nonce is a session's, or that of a shop's own customer, who has none. */
const ownerOf = (caller: Caller) => caller.sessionId ?? shopperOf(caller)?.id;

export const ethereumResolvers = {
  Mutation: {
    generateNonce: (_, __, { caller, nonces }) => nonces.issue(ownerOf(caller)),
    async signInWithEthereum(_, attempt, context) {
      const sender = ownerOf(context.caller);
      await context.budget.pace(SIGNATURE_COST);
      return (await context.walletSignIn()).signIn(context.caller, { ...attempt, sender, client: context.client() });
    },
  },
} satisfies Resolvers;

export const sessionResolvers = {
  Query: {
    viewer: (_, __, { caller }) => shopperOf(caller) ?? null,
    liveSessions: async (_, { ids }, { sessions }) =>
      (await sessions.find(ids)).map((session) =>
        session ? { ...session, expiresAt: new Date(session.expiresAt) } : null,
      ),
    formerIds: (_, { shopperId }, { shoppers }) => shoppers.formerIds(shopperId),
  },

  Mutation: {
    async startSession(_, __, { client, sessions }) {
      const wait = await sessions.quota.take(client());
      if (wait !== undefined)
        throw new CodedError('RATE_LIMITED', `This client has started too many sessions. Try again in ${wait} s.`);
      const id = guestId(randomBytes(16).toString('hex'));
      const { token, expiresAt } = await sessions.start(id, client());
      return { token, expiresAt: new Date(expiresAt), viewer: { id } };
    },

    async signOut(_, __, { caller, client, shoppers }) {
      const shopper = shopperOf(caller);
      if (!shopper || caller.sessionId === undefined) return false;
      await shoppers.signOut(caller.sessionId, client());
      return true;
    },

    async adoptSession(_, { guestToken }, { caller, client, shoppers }) {
      const customer = shopperOf(caller);
      if (!customer || isGuest(customer.id)) return noSession("Send the customer's own token as the bearer token.");
      if (await shoppers.carryOver(sessionIdOf(guestToken), customer.id, client()))
        return { __typename: 'Viewer', id: customer.id };
      return invalidInputError(new InvalidInput('guestToken', "guestToken: is no guest's, or its session has ended"));
    },
  },

  Viewer: {
    signedIn: ({ id }) => !isGuest(id),
    async address({ id }) {
      const address = addressOf(id);
      // viem is slow to load, and most shops never need it.
      return address === undefined ? null : (await import('viem/utils')).getAddress(address);
    },
    verifiedAge: async ({ id }, _, { proofs }) => (await proofs.load(id))?.minimumAge ?? null,
    async ageProof({ id }, _, { proofs }) {
      const proof = await proofs.load(id);
      return proof ? { ...proof, verifiedAt: new Date(proof.verifiedAt), expiresAt: new Date(proof.expiresAt) } : null;
    },
  },
} satisfies Resolvers;
