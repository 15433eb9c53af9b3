import { z } from 'zod';
import { RemoteFailure } from '../../../platform/http/Remote.ts';
import { parseInput } from '../../../platform/input.ts';
import { currencyCode } from '../../../platform/money.ts';
import { htmlToText } from '../../html.ts';
import { looseList, looseText, memberOf, textOf } from '../../mapping/json.ts';
import { decimalAmount, readAmount } from '../../ordering/amounts.ts';
import { isReference, ORIGINAL_PAYMENT } from '../../ordering/Ordering.ts';
import {
  choiceKey,
  type DeletedOrder,
  type Sale,
  type StoreFulfillment,
  type StoreOrder,
  type StoreOrderLine,
  type StoreOrderState,
} from '../../ordering/StoreOrder.ts';
import { pageUrl } from '../../product.ts';
import { listAll } from '../productFields.ts';
import type { Site } from '../Site.ts';
import { UTM_SOURCE } from './wooHandOff.ts';

const gmt = z.iso.datetime({ local: true }).transform((text) => Date.parse(text.replace(/Z?$/, 'Z')));

/** A variation_id of 0 means none. */
const wooLine = z.object({ product_id: z.int(), variation_id: z.int().default(0), quantity: z.number() });

const toLine = ({ product_id, variation_id, quantity }: z.output<typeof wooLine>): StoreOrderLine => ({
  productId: String(product_id),
  variantId: variation_id === 0 ? undefined : String(variation_id),
  quantity: Math.ceil(quantity),
});

/** A variation's attributes, beside what plugins add. */
const lineMeta = looseList(z.object({ display_key: looseText, display_value: looseText }));

const order = z.object({
  id: z.int().transform(String),
  number: looseText,
  status: z.string(),
  currency: currencyCode,
  total: decimalAmount,
  date_created_gmt: gmt,
  date_modified_gmt: gmt,
  date_paid_gmt: looseText,
  line_items: z.array(
    wooLine.extend({
      name: looseText,
      total: decimalAmount,
      total_tax: decimalAmount.default('0'),
      meta_data: lineMeta,
    }),
  ),
  shipping_lines: looseList(z.object({ method_title: looseText })),
  refunds: looseList(z.object({ id: z.int().transform(String), reason: looseText, total: decimalAmount })),
});
type Order = z.output<typeof order>;

const metaData = looseList(z.object({ key: z.string(), value: z.unknown() }));

/** As the Shipment Tracking extension writes them, and the plugins that follow it. */
const shipments = looseList(
  z.object({
    tracking_id: looseText,
    tracking_number: looseText,
    tracking_provider: looseText,
    custom_tracking_provider: looseText,
    custom_tracking_link: pageUrl.optional().catch(undefined),
  }),
);

/** The body of an order.* webhook. Nothing for an order that did not begin at Storeweave. Throws `InvalidInput`. */
export function readWooOrder(body: unknown): StoreOrder | undefined {
  const meta = Object.fromEntries(metaData.parse(memberOf(body, 'meta_data')).map(({ key, value }) => [key, value]));
  const reference = textOf(meta, '_wc_order_attribution_utm_content');
  if (textOf(meta, '_wc_order_attribution_utm_source') !== UTM_SOURCE || !isReference(reference)) return undefined;
  const given = parseInput(order, body, 'body');
  // The checkout page makes one before the shopper has decided.
  if (given.status === 'checkout-draft') return undefined;

  const money = (text: string) => readAmount(text, given.currency);
  return {
    id: given.id,
    code: given.number || given.id,
    reference,
    state: stateOf(given),
    ...(['pending', 'failed'].includes(given.status) && !given.date_paid_gmt && { isUnconfirmed: true }),
    storeState: given.status,
    placedAt: given.date_created_gmt,
    updatedAt: given.date_modified_gmt,
    currencyCode: given.currency,
    total: money(given.total),
    paid: given.date_paid_gmt ? money(given.total) : 0,
    lines: given.line_items.map((line) => ({
      ...toLine(line),
      ...(line.meta_data.length > 0 && {
        choices: line.meta_data.map((one) => choiceKey(one.display_key, one.display_value)),
      }),
      name: htmlToText(line.name),
      total: money(line.total) + money(line.total_tax),
    })),
    fulfillments: fulfillmentsOf(given, meta._wc_shipment_tracking_items),
    refunds: given.refunds.map(({ id, reason, total }) => ({
      id,
      state: 'SETTLED',
      amount: money(total),
      destination: ORIGINAL_PAYMENT,
      reason: reason || undefined,
    })),
  };
}

/** The body of order.deleted, which is all that WooCommerce sends when an order is moved to the trash. */
export function readDeletedOrder(body: unknown): DeletedOrder {
  const { id } = parseInput(order.pick({ id: true }), body, 'body');
  return { id, code: id, isDeleted: true };
}

function stateOf({ status, date_paid_gmt: paidAt }: Order): StoreOrderState {
  if (['cancelled', 'refunded', 'trash'].includes(status)) return 'CANCELLED';
  if (status === 'completed') return 'SHIPPED';
  if (paidAt) return 'PAID';
  // As with cash on delivery: the store goes ahead, and has no money yet.
  return status === 'processing' ? 'PAYMENT_AUTHORIZED' : 'AWAITING_PAYMENT';
}

/** WooCommerce itself knows only that the whole order is completed, and a shipment does not say what it holds. */
function fulfillmentsOf(given: Order, tracked: unknown): StoreFulfillment[] {
  const all = shipments.parse(tracked);
  const lines = all.length > 1 ? [] : given.line_items.map(toLine);
  const method = given.shipping_lines[0]?.method_title || undefined;
  if (all.length === 0) return given.status === 'completed' ? [{ id: given.id, state: 'SHIPPED', method, lines }] : [];
  return all.map((one) => ({
    id: one.tracking_id || one.tracking_number,
    state: 'SHIPPED',
    method: one.custom_tracking_provider || one.tracking_provider || method,
    trackingCode: one.tracking_number || undefined,
    trackingUrl: one.custom_tracking_link,
    lines,
  }));
}

/** Any other counts, since plugins add statuses for the steps of delivery. */
const UNSOLD = ['checkout-draft', 'pending', 'failed', 'cancelled', 'refunded', 'trash'];

const pastOrder = z.object({ id: z.int(), status: z.string().catch('pending'), line_items: looseList(wooLine) });

export async function* readWooSales(site: Site, since: number, signal: AbortSignal): AsyncGenerator<Sale> {
  // Nothing is asked for that names a customer.
  const filter = {
    after: new Date(since).toISOString().slice(0, 19),
    dates_are_gmt: 'true',
    _fields: 'id,status,line_items',
  };
  for await (const { records, gap } of listAll(site, 'orders', filter, signal)) {
    if (gap !== undefined) throw new RemoteFailure(`Orders may have been missed: ${gap}.`);
    for (const { id, status, line_items: lines } of records.map((record) => pastOrder.parse(record)))
      if (!UNSOLD.includes(status)) yield { orderId: String(id), lines: lines.map(toLine) };
  }
}
