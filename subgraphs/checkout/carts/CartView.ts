import { digest } from '../../../platform/crypto.ts';
import { type Cart, groupBy, type Line, slotAt, slotsLeft, totalOf } from '../model/Cart.ts';
import { sees, type Shopper } from '../model/Shopper.ts';
import { type Eligibility, type Problem, problemOf, type Statuses } from '../peers/Eligibility.ts';
import { lineOf, type Offer, type Offers } from '../peers/Offers.ts';

/** In units of the work budget: to read and price a line, and to compare it with the others that may share its stock. */
const WORK_PER_LINE = 40;

export interface PricedLine extends Line {
  offer: Offer | null;
  previousUnitPrice: number | null;
  total: number;
  problem(): Promise<Problem | undefined>;
}

export interface CartView extends Pick<Cart, 'slots' | 'claims' | 'updatedAt'> {
  __typename: 'Cart';
  id: string;
  lines: PricedLine[];
  revisionOf(storeIds?: readonly string[]): string;
}

/** A store may have left the channel since its lines were added. */
export const visibleLines = ({ lines }: Cart, { caller }: Shopper): Line[] =>
  lines.filter(({ storeId }) => sees(caller, storeId));

const cartIdOf = ({ id, channelId }: Shopper) => digest(JSON.stringify([id, channelId]), 24);

/** Names whose cart it is, and what it holds for when, of some stores or of all. Prices are for `expectedTotal` to guard. */
export function revisionFor(cart: Cart, shopper: Shopper, storeIds?: readonly string[]): string {
  const lines = visibleLines(cart, shopper).filter(({ storeId }) => storeIds?.includes(storeId) ?? true);
  const facts = lines.map(({ variantId, quantity, merchantId }) => {
    const slot = slotAt(cart, merchantId);
    return JSON.stringify([variantId, quantity, slot?.start, slot?.quantity]);
  });
  return digest([cartIdOf(shopper), ...facts.sort()].join(), 24);
}

/** The cart at the catalog's present prices. Its lines' problems are looked up only if they are asked for. */
export async function viewCart(
  cart: Cart,
  shopper: Shopper,
  offers: Offers,
  eligibility: Eligibility,
): Promise<CartView> {
  await shopper.budget.pace(cart.lines.length * WORK_PER_LINE);
  const lines = await offers.attach(visibleLines(cart, shopper));
  let statuses: Promise<Statuses> | undefined;
  const problemWith = async (line: Line) =>
    problemOf(line, lines, await (statuses ??= eligibility.statusesOf(shopper, lines, cart)));
  return {
    __typename: 'Cart',
    id: cartIdOf(shopper),
    slots: slotsLeft(cart, lines),
    revisionOf: (storeIds) => revisionFor(cart, shopper, storeIds),
    claims: cart.claims,
    updatedAt: cart.updatedAt,
    lines: lines.map(({ offer, ...seen }) => {
      const line = offer ? lineOf(offer, seen.quantity) : seen;
      const hasChanged = line.unitPrice !== seen.unitPrice && line.currencyCode === seen.currencyCode;
      let problem: Promise<Problem | undefined> | undefined;
      return {
        ...line,
        offer,
        previousUnitPrice: hasChanged ? seen.unitPrice : null,
        total: offer ? totalOf([line]) : 0,
        problem: () => (problem ??= problemWith(line)),
      };
    }),
  };
}

export const totalsOf = (lines: readonly PricedLine[]) =>
  groupBy(
    lines.filter(({ offer }) => offer),
    ({ currencyCode }) => currencyCode,
  ).map(([currencyCode, some]) => ({ currencyCode, amount: totalOf(some) }));
