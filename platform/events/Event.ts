import { randomUUID } from 'node:crypto';

/** What each type of event carries. docs/monitoring.md says when it is sent. */
interface EventData {
  'product.created': ProductData;
  'product.updated': ProductData;
  'product.deleted': ProductData;
  'stock.changed': StockData;
  'order.placed': OrderData;
  'order.updated': OrderData;
  'refund.updated': RefundData;
  'payment.unanswered': UnansweredData;
  'refund.unanswered': UnansweredData;
  'booking.confirmed': BookingData;
  'booking.cancelled': BookingData;
  'events.dropped': Record<string, never>;
}

interface ProductData {
  productId: string;
  externalId: string;
}

interface StockData {
  productId: string;
  variantId: string;
  sku: string | null;
  merchantId: string;
  location: string;
  /** Null where the location has no level. */
  quantity: number | null;
  previousQuantity: number | null;
  /** Of the variant, at any location. */
  inStock: boolean;
}

interface OrderData {
  orderId: string;
  externalId: string;
  code: string;
  checkoutId: string;
  channelId: string;
  merchantIds: string[];
  state: string;
  total: number;
  currencyCode: string;
}

interface RefundData {
  orderId: string;
  refundId: string;
  state: string;
  amount: number;
  currencyCode: string;
  destination: string;
}

interface UnansweredData {
  /** For `releaseRequest`. */
  requestId: string;
  orderCode: string | null;
  amount: number;
  currencyCode: string;
}

interface BookingData {
  holdId: string;
  merchantId: string;
  /** Both in ISO 8601. */
  start: string;
  end: string;
  quantity: number;
  /** Its order came after its hold had ended, and the slot was no longer free. */
  overbooked: boolean;
}

export type EventType = keyof EventData;

/** Those that an endpoint can choose from. Every endpoint gets `events.dropped`. */
export const EVENT_TYPES = [
  'product.created',
  'product.updated',
  'product.deleted',
  'stock.changed',
  'order.placed',
  'order.updated',
  'refund.updated',
  'payment.unanswered',
  'refund.unanswered',
  'booking.confirmed',
  'booking.cancelled',
] as const satisfies EventType[];

/** Something that has happened. One that concerns no store goes to every endpoint that wants its type. */
export type NewEvent = {
  [Type in EventType]: { type: Type; storeId: string | null; data: EventData[Type] };
}[EventType];

/** As an endpoint gets it. */
export type Event = NewEvent & { id: string; timestamp: string };

export function stamp(event: NewEvent, now: number): Event {
  return { id: randomUUID(), timestamp: new Date(now).toISOString(), ...event };
}
