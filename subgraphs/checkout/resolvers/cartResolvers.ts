import { parseInput } from '../../../platform/input.ts';
import { invalidInputError, orInvalidInput } from '../../../platform/subgraph/writeBatch.ts';
import { SLOT } from '../../../platform/time.ts';
import type { CartEditor } from '../carts/CartEditor.ts';
import { totalsOf } from '../carts/CartView.ts';
import type { CartGroupModel, Context } from '../context.ts';
import { NO_SESSION } from '../failures.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { attempts, unansweredPaymentOf } from '../model/Attempt.ts';
import { CART_LIFE, groupBy, quantityOf } from '../model/Cart.ts';
import type { Shopper } from '../model/Shopper.ts';
import { HostedOrdering } from '../orders/HostedOrdering.ts';
import { faultsOfDetails, idempotencyKey, parseCheckoutInput } from '../purchases/input.ts';
import { NO_PAYMENT } from '../purchases/Payments.ts';
import { kindOf } from '../Stores.ts';

async function viewOf(context: Context) {
  const shopper = await context.shopper();
  return shopper ? context.cartOf(shopper).view() : null;
}

async function asShopper<T>(context: Context, work: (shopper: Shopper) => Promise<T>) {
  const shopper = await context.shopper();
  return shopper ? orInvalidInput(() => work(shopper)) : NO_SESSION;
}

const edit = <T>(context: Context, work: (editor: CartEditor) => Promise<T>) =>
  asShopper(context, (shopper) => work(context.cartOf(shopper)));

/** The attempt that is paying for a group's lines. */
const claimOn = async ({ storeId, cart }: CartGroupModel, { records }: Context) =>
  (await records.getMany(attempts, cart.claims)).find((attempt) => attempt?.storeId === storeId);

/** The cart, and its quotes and checkouts. */
export const cartResolvers = {
  Query: {
    cart: (_, __, context) => viewOf(context),
    checkoutFieldErrors: (_, { input }) => faultsOfDetails(input).map(invalidInputError),
  },

  Mutation: {
    addToCart: (_, { variantId, quantity, when, expectedTotal, ...args }, context) =>
      edit(context, (cart) => {
        const key = parseInput(idempotencyKey.optional(), args.idempotencyKey, 'idempotencyKey');
        return cart.add(variantId, quantity, {
          when: when ?? undefined,
          key,
          expectedTotal: expectedTotal ?? undefined,
        });
      }),
    updateCartLine: (_, { lineId, quantity }, context) => edit(context, (cart) => cart.update(lineId, quantity)),
    removeCartLine: (_, { lineId }, context) => edit(context, (cart) => cart.update(lineId, 0)),
    clearCart: (_, __, context) => edit(context, (cart) => cart.clear()),
    setCartSlot: (_, { merchantId, at, quantity }, context) =>
      edit(context, (cart) => cart.setSlot(merchantId, at ?? undefined, quantity ?? undefined)),
    quoteCart: (_, args, context) =>
      asShopper(context, async (shopper) => {
        const request = { shopper, offers: context.offers, input: parseCheckoutInput(args.input) };
        return context.quoter.quote(request, await context.cartOf(shopper).read());
      }),
    checkout: (_, args, context) =>
      asShopper(context, (shopper) => {
        const key = parseInput(idempotencyKey, args.idempotencyKey, 'idempotencyKey');
        const input = parseCheckoutInput(args.input);
        return context.checkouts.checkOut(
          { shopper, offers: context.offers, input },
          key,
          args.cartRevision ?? undefined,
        );
      }),
    async abandonPayment(_, { storeId }, context) {
      const shopper = await context.shopper();
      if (!shopper) return NO_SESSION;
      const outcome = await context.pendingPayments.abandon(shopper, storeId);
      return outcome ?? (await context.cartOf(shopper).view()) ?? NO_PAYMENT;
    },
  },

  Cart: {
    revision: (cart) => cart.revisionOf(),
    groups: (cart) =>
      groupBy(cart.lines, ({ storeId }) => storeId).map(([storeId, lines]) => ({ storeId, lines, cart })),
    totalQuantity: ({ lines }) => quantityOf(lines),
    totals: ({ lines }) => totalsOf(lines),
    pendingPayments: ({ claims }, _, { pendingPayments, caller }) => pendingPayments.of(claims, caller),
    updatedAt: ({ updatedAt }) => new Date(updatedAt),
    expiresAt: ({ updatedAt, claims }, _, { records }) =>
      new Date((claims.length > 0 ? records.clock() : updatedAt) + CART_LIFE),
  },

  CartGroup: {
    store: ({ storeId }) => ({ id: storeId }),
    checkoutKind: async ({ storeId }, _, { stores }) => kindOf(await stores.open(storeId)),
    revision: ({ storeId, cart }) => cart.revisionOf([storeId]),
    hosted: async ({ storeId }, _, { stores }) => (await stores.open(storeId))?.ordering instanceof HostedOrdering,
    checkoutInProgress: async (group, _, context) => (await claimOn(group, context)) !== undefined,
    async unansweredPayment(group, _, context) {
      const paying = await claimOn(group, context);
      return (paying && unansweredPaymentOf(paying)) ?? null;
    },
    totalQuantity: ({ lines }) => quantityOf(lines),
    totals: ({ lines }) => totalsOf(lines),
  },

  CartLine: {
    id: ({ variantId }) => variantId,
    variant: ({ offer }) => offer && { id: offer.id },
    product: ({ offer }) => offer && { id: offer.product.id },
    merchant: ({ merchantId }) => ({ id: merchantId }),
    sku: ({ offer }) => offer?.sku ?? null,
    imageUrl: ({ offer }) => offer?.image?.url ?? offer?.product.imageUrl ?? null,
    problem: async (line) => (await line.problem()) ?? null,
  },

  CartSlot: {
    merchant: ({ merchantId }) => ({ id: merchantId }),
    startsAt: ({ start }) => new Date(start),
    endsAt: ({ start }) => new Date(start + SLOT),
  },

  Checkout: {
    cart: (_, __, context) => viewOf(context),
  },

  StoreQuote: {
    store: ({ storeId }) => ({ id: storeId }),
  },

  StoreCheckout: {
    merchant: ({ merchantId }) => (merchantId == null ? null : { id: merchantId }),
    store: ({ storeId }) => ({ id: storeId }),
  },
} satisfies Resolvers;
