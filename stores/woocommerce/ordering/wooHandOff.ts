import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { RemoteFailure } from '../../../platform/http/Remote.ts';
import { currencyCode, exponentOf, rescale } from '../../../platform/money.ts';
import { htmlToText } from '../../html.ts';
import {
  describeSlots,
  type HandOffOrdering,
  type OrderLine,
  type OrderRequest,
  type Refusal,
} from '../../ordering/Ordering.ts';
import { couponRefusal, firstShortLine, insufficientStock, notForSale, otherRefusal } from '../../ordering/refusals.ts';
import { splitChoices } from '../../ordering/StoreOrder.ts';
import { spellChoices } from '../anyVariations.ts';
import { listByIds } from '../productFields.ts';
import { type Site, unlessRefused, type Visit } from '../Site.ts';

const minorUnits = z
  .string()
  .regex(/^\d{1,15}$/)
  .transform(Number);

const content = z.object({
  items: z.array(
    z.object({
      id: z.int().transform(String),
      quantity: z.number(),
      quantity_limits: z.object({ maximum: z.number() }).optional(),
    }),
  ),
  totals: z.object({
    total_items: minorUnits,
    total_items_tax: minorUnits,
    total_discount: minorUnits,
    total_discount_tax: minorUnits,
    currency_code: currencyCode,
    currency_minor_unit: z.int().min(0).max(10),
  }),
});

const cartError = z.object({ code: z.string(), message: z.string().transform((html) => htmlToText(html)) });
type CartError = z.output<typeof cartError>;

/** An order's line in WooCommerce's terms. */
interface Item {
  /** The variation's, else the product's. */
  id: string;
  quantity: number;
  /** The attributes that the variation leaves open, as far as the shop still offers what was chosen. */
  variation: { attribute: string; value: string }[];
  hasChoices: boolean;
  /** It is sold on another site. */
  isExternal: boolean;
}

/** A guest's cart at the Store API. */
class StoreCart {
  private constructor(
    private readonly site: Site,
    private readonly visit: Visit,
    private readonly signal: AbortSignal,
    public content: StoreCartContent,
  ) {}

  static async open(site: Site, signal: AbortSignal): Promise<StoreCart> {
    // A cache in front of the site would give everyone one cart.
    const answer = await site.get('cart', { _: randomUUID() }, content, signal).catch(unlessRefused);
    if (!answer?.visit.cartToken)
      throw new RemoteFailure(
        'The store gives no Cart-Token. Its Store API must be open, and that header let through.',
      );
    return new StoreCart(site, answer.visit, signal, answer.body);
  }

  get token(): string | undefined {
    return this.visit.cartToken;
  }

  add({ id, quantity, variation }: Item): Promise<CartError | undefined> {
    return this.change('cart/add-item', { id: Number(id), quantity, variation });
  }

  applyCoupon(code: string): Promise<CartError | undefined> {
    return this.change('cart/apply-coupon', { code });
  }

  private async change(route: string, body: object): Promise<CartError | undefined> {
    const answer = await this.site.post(route, body, z.union([content, cartError]), this.visit, this.signal);
    if ('code' in answer) return answer;
    this.content = answer;
    return undefined;
  }
}

type StoreCartContent = z.output<typeof content>;

export const UTM_SOURCE = 'storeweave';

/** Order attribution writes these into the order. Nothing else of a cart reaches the order without a plugin. */
function attribution({ reference, slots }: OrderRequest) {
  const slot = describeSlots(slots);
  return {
    utm_source: UTM_SOURCE,
    utm_content: reference,
    // The one of them that an order's page shows. WooCommerce's redirect writes a space as a plus, which its attribution
    // script then keeps, so the spaces are no-break ones.
    utm_campaign: slot && `Time slot: ${slot}`.replaceAll(' ', '\u00A0'),
  };
}

function withParameters(page: URL, parameters: Record<string, string | undefined>): string {
  const url = new URL(page);
  for (const [name, value] of Object.entries(parameters)) if (value) url.searchParams.set(name, value);
  return url.href;
}

/** What the shop's pages show a visitor. Its API does not tell, and fills carts even while the shop is closed. */
type Storefront =
  | { state: 'open'; cartPage: URL }
  | { state: 'comingSoon' }
  /** Before version 10.0. */
  | { state: 'withoutCheckoutLinks' }
  /** A firewall keeps programs from its pages. */
  | { state: 'unknown' };

/** A checkout link with no products leads to the cart page. The checkout page would make a draft order. */
async function readStorefront(site: Site, signal: AbortSignal): Promise<Storefront> {
  const page = await site.visitPage('?checkout-link=true', signal);
  if (!page) return { state: 'unknown' };
  if (/<meta name=["']?woo-coming-soon-page/.test(page.html)) return { state: 'comingSoon' };
  if (page.url.searchParams.has('checkout-link')) return { state: 'withoutCheckoutLinks' };
  page.url.searchParams.delete('wc_error');
  return { state: 'open', cartPage: page.url };
}

/** The Store API checks and prices the cart, and a link makes it again in the shopper's own session. */
export const wooHandOff = (site: Site): HandOffOrdering => ({
  kind: 'handOff',
  async handOff(request, signal) {
    const [coupon, second] = request.couponCodes ?? [];
    if (second !== undefined)
      return couponRefusal(second, "One coupon can be passed to this store. Enter others in the store's checkout.");

    const [cart, storefront] = await Promise.all([StoreCart.open(site, signal), readStorefront(site, signal)]);
    if (storefront.state === 'comingSoon') return otherRefusal('The store is not open yet.');
    if (storefront.state === 'withoutCheckoutLinks') return { kind: 'links' };
    const cartPage = storefront.state === 'open' ? storefront.cartPage : undefined;

    const items = await itemsOf(request.lines, site, signal);
    const linkedLines: number[] = [];
    for (const [index, item] of items.entries()) {
      const needsOwnPage = item.isExternal || (item.variation.length > 0 && !cartPage);
      const obstacle = needsOwnPage ? 'link' : await addItem(cart, item, index);
      if (obstacle === 'link') linkedLines.push(index);
      else if (obstacle) return obstacle;
    }
    const added = items.filter((_, index) => !linkedLines.includes(index));
    if (added.length === 0) return { kind: 'links' };
    const wanted = items.map(({ id, quantity }, index) => ({
      productId: id,
      quantity: linkedLines.includes(index) ? 0 : quantity,
    }));
    const short = firstShortLine(wanted, cart.content.items);
    if (short) return short;
    if (coupon !== undefined) {
      const cartError = await cart.applyCoupon(coupon);
      if (cartError) return couponRefusal(coupon, cartError.message);
    }

    // A checkout link goes straight to the checkout page, and unlike the path /checkout-link/ this form of it needs no
    // pretty permalinks. It cannot carry choices, so for those the cart page takes over the cart that was filled here.
    const products = added.map(({ id, quantity }) => `${id}:${quantity}`).join();
    const url =
      cartPage && added.some(({ variation }) => variation.length > 0)
        ? withParameters(cartPage, { session: cart.token, ...attribution(request) })
        : withParameters(site.home, { 'checkout-link': 'true', products, coupon, ...attribution(request) });
    const { totals } = cart.content;
    const amount = totals.total_items + totals.total_items_tax - totals.total_discount - totals.total_discount_tax;
    return {
      kind: 'handOff',
      url,
      subTotal: rescale(amount, totals.currency_minor_unit, exponentOf(totals.currency_code)),
      currencyCode: totals.currency_code,
      linkedLines,
      mayLoseSlots: true,
    };
  },
});

const isId = (text: string) => /^\d{1,15}$/.test(text);

async function itemsOf(lines: readonly OrderLine[], site: Site, signal: AbortSignal): Promise<Item[]> {
  const ids = lines.map(({ productId }) => productId).filter(isId);
  const products = await listByIds(site, ids.map(Number), {}, signal);
  return lines.map(({ productId, variantId = productId, quantity }) => {
    const product = products.find(({ id }) => String(id) === productId);
    const { variantId: id, choices } = splitChoices(variantId);
    return {
      id,
      quantity,
      variation: spellChoices(product, choices),
      hasChoices: choices.length > 0,
      isExternal: product?.type === 'external',
    };
  });
}

const GONE = ['woocommerce_rest_cart_invalid_product', 'woocommerce_rest_product_not_purchasable'];

async function addItem(cart: StoreCart, item: Item, line: number): Promise<Refusal | 'link' | undefined> {
  const { id, quantity } = item;
  if (!isId(id)) return notForSale(line);
  const cartError = await cart.add(item);
  if (!cartError) return undefined;
  if (GONE.includes(cartError.code)) return notForSale(line);
  // Either the shopper's choice is no longer offered, or they have yet to make one.
  if (cartError.code === 'woocommerce_rest_missing_variation_data') return item.hasChoices ? notForSale(line) : 'link';
  if (cartError.code === 'woocommerce_rest_product_out_of_stock') return insufficientStock(line, 0);
  // How many there are stands only in the words of the message, and in the limits of an item that is in the cart.
  const probed = quantity > 1 ? await cart.add({ ...item, quantity: 1 }) : cartError;
  if (probed?.code === 'woocommerce_rest_product_partially_out_of_stock') return insufficientStock(line, 0);
  const most = cart.content.items.find((held) => held.id === id)?.quantity_limits?.maximum ?? quantity;
  return most < quantity ? insufficientStock(line, Math.floor(most)) : otherRefusal(cartError.message);
}
