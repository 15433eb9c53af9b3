import { z } from 'zod';
import { SetupError } from '../../../platform/errors.ts';
import { exponentOf, rescale } from '../../../platform/money.ts';
import type { Clock } from '../../../platform/time.ts';
import type { Handle, PaymentAction } from '../../ordering/Ordering.ts';
import type { VendureChannel } from '../channel.ts';
import type { Asking, Session, VendureApi } from '../VendureApi.ts';

export const DRAFT_FORMAT = 1;

const draft = z.object({
  format: z.literal(DRAFT_FORMAT),
  session: z.record(z.string(), z.string()),
  currencyCode: z.string(),
  languageCode: z.string(),
  orderId: z.string(),
  code: z.string(),
  createdAt: z.number(),
  lines: z.array(z.object({ variantId: z.string(), quantity: z.int() })),
  /** Those parts of the request that were given. Vendure can replace them, and not take them back. */
  given: z.array(z.string()),
  /** The time slots that stand in a note on the order. */
  noted: z.string().optional(),
  paymentActions: z.array(z.string()).optional(),
  /** The part of the request that it cannot be paid for without. */
  lacks: z.enum(['customer', 'shippingAddress']).optional(),
});

/** The handle of an order at a Vendure. */
export type DraftOrder = z.output<typeof draft>;

export function readDraftOrder(handle: Handle): DraftOrder {
  const { data } = draft.safeParse(handle);
  if (data) return data;
  throw new SetupError('This order was made by a newer Storeweave, or while its store had another platform.');
}

/** What is known of a Vendure before anything is ordered from it. */
export interface ServerProfile extends VendureChannel {
  /** From 3.8 on. */
  hasRefundDestinations: boolean;
  /** The payment plugins that it has. */
  plugins: { name: string; handler: string; action: PaymentAction }[];
  /** By payment method, as far as the store's settings or the Admin API tell. False for one that is not to be offered. */
  handlers: ReadonlyMap<string, string | false>;
  /** The payment methods whose handlers have been seen to refuse the Shop API. */
  webhookOnly: Set<string>;
}

/** A shopper at the Shop API. The language is in Vendure's spelling. */
export interface ShopSession {
  session: Session;
  currencyCode: string;
  languageCode: string;
}

/** A Vendure's two APIs, for the length of one call of `DirectOrdering`. */
export class OrderClient {
  constructor(
    readonly api: VendureApi,
    readonly profile: ServerProfile,
    readonly clock: Clock,
    readonly signal: AbortSignal,
  ) {}

  /** For a later call about the same order. */
  withSignal(signal: AbortSignal): OrderClient {
    return new OrderClient(this.api, this.profile, this.clock, signal);
  }

  shop<T>({ session, currencyCode, languageCode }: ShopSession, operation: Operation<T>) {
    const { query, variables = {}, reply, once } = operation;
    const asking: Asking = { api: 'shop', signal: this.signal, currencyCode, languageCode, once };
    return this.api.askIn(session, asking, query, variables, reply);
  }

  admin<T>(needs: Asking['needs'], { query, variables = {}, reply, once }: Operation<T>): Promise<T> {
    const asking: Asking = { api: 'admin', signal: this.signal, languageCode: this.profile.language, needs, once };
    return this.api.ask(asking, query, variables, reply);
  }

  toMinorUnits(amount: number, currencyCode: string): number {
    return rescale(amount, this.profile.precision, exponentOf(currencyCode));
  }

  fromMinorUnits(amount: number, currencyCode: string): number {
    return rescale(amount, exponentOf(currencyCode), this.profile.precision);
  }
}

interface Operation<T> {
  query: string;
  variables?: object;
  reply: z.ZodType<T>;
  once?: boolean;
}
