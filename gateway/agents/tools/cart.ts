import { z } from 'zod';
import {
  AgentAddToCartDocument,
  type AgentCartContentsFragment,
  AgentCartDocument,
  type AgentCartResultFragment,
  AgentChooseSlotDocument,
  AgentClearCartDocument,
  AgentUpdateCartDocument,
  AgentVariantsDocument,
} from '../../generated/shop.ts';
import { type AskShop, ResultError } from '../askShop.ts';
import { pendingPayment, pendingPaymentOf } from './orders.ts';
import {
  clip,
  explain,
  id,
  instant,
  invalidInput,
  money,
  moneyOf,
  notFound,
  partySize,
  problem,
  slot,
  viewerOf,
} from './results.ts';
import { ADDS, READS, REPLACES, shopperTool } from './Tool.ts';

const MAX_QUANTITY = 1_000_000;
const MAX_CHOICES = 50;

const output = z.object({
  items: z.array(
    z.object({
      variantId: z.string(),
      productId: z.string(),
      storeId: z.string(),
      merchantId: z.string(),
      title: z.string(),
      variantTitle: z.string(),
      quantity: z.number(),
      unitPrice: money,
      total: money,
      previousUnitPrice: money.optional().describe('Where the price has changed since.'),
      problem: problem.optional().describe('Why it cannot be bought now.'),
    }),
  ),
  totalQuantity: z.number(),
  totals: z.array(money).describe('One for each currency, without shipping.'),
  slots: z.array(slot),
  pendingPayments: z.array(pendingPayment).optional().describe('Those that wait for the shopper.'),
});
type Cart = z.input<typeof output>;

const emptyCart = (): Cart => ({ items: [], totalQuantity: 0, totals: [], slots: [] });

function cartOf({ lines, totalQuantity, totals, slots, pendingPayments }: AgentCartContentsFragment): Cart {
  return {
    items: lines.map(({ name, variantName, unitPrice, previousUnitPrice, total, currencyCode, problem, ...line }) => ({
      ...line,
      title: clip(name),
      variantTitle: clip(variantName),
      unitPrice: moneyOf(unitPrice, currencyCode),
      total: moneyOf(total, currencyCode),
      previousUnitPrice: previousUnitPrice == null ? undefined : moneyOf(previousUnitPrice, currencyCode),
      problem: problem ? explain(problem) : undefined,
    })),
    totalQuantity,
    totals: totals.map(({ amount, currencyCode }) => moneyOf(amount, currencyCode)),
    slots,
    pendingPayments: pendingPayments.length > 0 ? pendingPayments.map(pendingPaymentOf) : undefined,
  };
}

function changed({ result }: { result: AgentCartResultFragment }): Cart {
  if (result.__typename !== 'Cart') throw new ResultError(result);
  return cartOf(result);
}

async function onlyVariantOf(ask: AskShop, productId: string | undefined): Promise<string> {
  if (!productId) throw invalidInput('variantId', 'Give a variantId, or a productId.');
  const { product } = await ask(AgentVariantsDocument, { id: productId });
  const [only, other] = product?.variants ?? [];
  if (!product || !only) throw notFound('product');
  if (!other) return only.id;
  const variants = product.variants.slice(0, MAX_CHOICES).map(({ id, name }) => ({ id, title: clip(name) }));
  throw invalidInput('variantId', `The product has ${product.variants.length} variants. Give a variantId.`, {
    variants,
  });
}

export const addToCart = shopperTool({
  name: 'add_to_cart',
  title: 'Add to the cart',
  description:
    'Adds some of a variant to the cart, and gives the cart. It needs no set-up, but pass the `session` of its result to later calls. One cart holds products of several stores, reserves nothing, and lasts 24 hours from its last change.',
  annotations: ADDS,
  input: z.object({
    variantId: z.string().max(1000).optional().describe("The `id` of one of a product's variants."),
    productId: z.string().max(1000).optional().describe('Enough where the product has only one variant.'),
    quantity: z.int().min(1).max(MAX_QUANTITY).default(1),
    when: z
      .union([z.literal('now'), instant])
      .optional()
      .describe("`now`, or the time with an offset for which the shopper wants it. Left out, the cart's slot holds."),
    partySize: partySize.describe("With a time in `when`. Unless told, the cart's, or 1."),
    idempotencyKey: z.string().max(255).optional().describe('Make one up. A repeat with it adds nothing.'),
  }),
  output,
  async run({ variantId, productId, quantity, when: time, partySize, idempotencyKey }, { ask }) {
    const chosen = variantId || (await onlyVariantOf(ask, productId));
    const when = time === undefined ? undefined : { at: time === 'now' ? undefined : time, partySize };
    const add = { variantId: chosen, quantity, when, idempotencyKey: idempotencyKey || undefined };
    return changed(await ask(AgentAddToCartDocument, add));
  },
});

export const viewCart = shopperTool({
  name: 'view_cart',
  title: 'View the cart',
  description: "Gives the cart at today's prices, and says of each item what stands in the way of buying it.",
  annotations: READS,
  input: z.object({}),
  output,
  withoutSession: emptyCart,
  async run(_, { ask }) {
    const { cart } = await ask(AgentCartDocument, {});
    if (cart) return cartOf(cart);
    await viewerOf(ask);
    return emptyCart();
  },
});

export const updateCartItem = shopperTool({
  name: 'update_cart_item',
  title: 'Change a quantity',
  description: 'Sets the quantity of an item that is in the cart, and gives the cart. 0 removes the item.',
  annotations: REPLACES,
  input: z.object({ variantId: id.describe('As view_cart has it.'), quantity: z.int().min(0).max(MAX_QUANTITY) }),
  output,
  run: async ({ variantId, quantity }, { ask }) => changed(await ask(AgentUpdateCartDocument, { variantId, quantity })),
});

export const clearCart = shopperTool({
  name: 'clear_cart',
  title: 'Empty the cart',
  description: 'Removes every item and chosen slot from the cart. To remove one item, use update_cart_item.',
  annotations: REPLACES,
  input: z.object({}),
  output,
  withoutSession: emptyCart,
  run: async (_, { ask }) => changed(await ask(AgentClearCartDocument, {})),
});

export const chooseSlot = shopperTool({
  name: 'choose_slot',
  title: 'Choose a time',
  description:
    'Chooses the 15-minute slot in which a merchant is to fulfil the order, as for a delivery or a table. With one, you can order from a merchant that is closed now. It is held only at checkout.',
  annotations: REPLACES,
  input: z.object({
    merchantId: id.describe('From get_product, check_availability or view_cart.'),
    at: instant.optional().describe('With an offset. Left out, it takes the choice back.'),
    partySize,
  }),
  output,
  run: async ({ merchantId, at, partySize }, { ask }) =>
    changed(await ask(AgentChooseSlotDocument, { merchantId, at, partySize })),
});
