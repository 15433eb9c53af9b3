import { z } from 'zod';
import { SetupError } from '../../../platform/errors.ts';
import type { Customer, PostalAddress, Refusal } from '../../ordering/Ordering.ts';
import {
  couponRefusal,
  insufficientStock,
  invalidInput,
  notForSale,
  orderLimit,
  otherRefusal,
} from '../../ordering/refusals.ts';
import { inPieces, OperationFailure } from '../VendureApi.ts';
import type { DraftOrder, OrderClient, ShopSession } from './OrderClient.ts';

const result = z.object({
  errorCode: z.string().optional(),
  message: z.string().default(''),
  quantityAvailable: z.int().optional(),
  maxItems: z.int().optional(),
});

/** One mutation of the session's active order. */
interface Step {
  field: string;
  /** Each with its GraphQL type. They travel as variables, so that a shopper's text stays text. */
  args?: Record<string, [type: string, value: unknown]>;
  /** What is read beside an ErrorResult's code and message. Null for a mutation that gives no union. */
  selection?: string | null;
  /** For an ErrorResult, or for an error that Vendure raises over the input. */
  refuse(error: z.output<typeof result>): Refusal;
}

const INPUT_FAULTS: unknown[] = ['ENTITY_NOT_FOUND', 'USER_INPUT_ERROR', 'ILLEGAL_OPERATION'];

/** Sends the steps in as few requests as the server allows, and gives the first refusal. Vendure runs them in order. */
export async function runSteps(
  client: OrderClient,
  shopper: ShopSession,
  steps: readonly Step[],
): Promise<Refusal | undefined> {
  return (await inPieces(steps, (some) => send(client, shopper, some))).find(Boolean);
}

async function send(client: OrderClient, shopper: ShopSession, steps: readonly Step[]): Promise<Refusal | undefined> {
  try {
    const { data } = await client.shop(shopper, {
      ...mutationOf(steps),
      reply: z.record(z.string(), result.nullable()),
    });
    for (const [i, step] of steps.entries()) {
      const answer = data[aliasOf(i)];
      if (answer?.errorCode) return step.refuse(answer);
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof OperationFailure) || !INPUT_FAULTS.includes(error.vendureCode)) throw error;
    const step = steps.find((_, i) => aliasOf(i) === error.field);
    if (!step) throw error;
    return step.refuse({ errorCode: String(error.vendureCode), message: error.said });
  }
}

const aliasOf = (index: number) => `s${index}`;
const bracketed = (parts: string[]) => (parts.length > 0 ? `(${parts.join(', ')})` : '');

function mutationOf(steps: readonly Step[]): { query: string; variables: object } {
  const declarations: string[] = [];
  const variables: Record<string, unknown> = {};
  const fields = steps.map(({ field, args = {}, selection = '' }, index) => {
    const passed = Object.entries(args).map(([name, [type, value]]) => {
      const variable = `${name}${index}`;
      declarations.push(`$${variable}: ${type}`);
      variables[variable] = value;
      return `${name}: $${variable}`;
    });
    const error = selection === null ? '' : `... on ErrorResult { errorCode message } ${selection}`;
    return `${aliasOf(index)}: ${field}${bracketed(passed)} { __typename ${error} }`;
  });
  return { query: `mutation ${bracketed(declarations)} { ${fields.join('\n')} }`, variables };
}

const inItsWords: Step['refuse'] = ({ message }) => otherRefusal(message);

/** The order is emptied first: a request that is sent again would add twice, and one for too many adds what there is. */
export function setLines(lines: DraftOrder['lines']): Step[] {
  const additions = lines.map(({ variantId, quantity }, line): Step => ({
    field: 'addItemToOrder',
    args: { productVariantId: ['ID!', variantId], quantity: ['Int!', quantity] },
    selection: '... on InsufficientStockError { quantityAvailable } ... on OrderLimitError { maxItems }',
    refuse({ errorCode, message, quantityAvailable, maxItems }) {
      if (quantityAvailable !== undefined) return insufficientStock(line, quantityAvailable);
      if (maxItems !== undefined) return orderLimit(maxItems, message);
      return errorCode === 'ENTITY_NOT_FOUND' ? notForSale(line) : otherRefusal(message);
    },
  }));
  return [{ field: 'removeAllOrderLines', refuse: inItsWords }, ...additions];
}

export const setCustomer = ({ emailAddress, firstName, lastName, phoneNumber }: Customer): Step => ({
  field: 'setCustomerForOrder',
  args: { input: ['CreateCustomerInput!', { emailAddress, firstName, lastName, phoneNumber }] },
  refuse: ({ errorCode, message }) =>
    errorCode === 'EMAIL_ADDRESS_CONFLICT_ERROR'
      ? invalidInput(
          'customer',
          'This email address has an account at the store, which takes no guest order for it. Use another address, or order at the store itself.',
        )
      : invalidInput(
          'customer',
          errorCode === 'GUEST_CHECKOUT_ERROR' ? 'The store takes no orders from guests.' : message,
        ),
});

export function setAddress(which: 'shippingAddress' | 'billingAddress', address: PostalAddress): Step {
  const { fullName, company, streetLine1, streetLine2, city, province, postalCode, countryCode, phoneNumber } = address;
  const input = { fullName, company, streetLine1, streetLine2, city, province, postalCode, countryCode, phoneNumber };
  return {
    field: which === 'shippingAddress' ? 'setOrderShippingAddress' : 'setOrderBillingAddress',
    args: { input: ['CreateAddressInput!', input] },
    refuse: ({ message }) => invalidInput(which, message),
  };
}

export const setCustomField = (name: string, value: string): Step => ({
  field: 'setOrderCustomFields',
  args: { input: ['UpdateOrderInput!', { customFields: { [name]: value } }] },
  refuse({ message }) {
    throw new SetupError(`Vendure does not take the time slot in the store's \`slotField\`: ${message}`);
  },
});

export const applyCoupon = (couponCode: string): Step => ({
  field: 'applyCouponCode',
  args: { couponCode: ['String!', couponCode] },
  refuse: ({ message }) => couponRefusal(couponCode, message),
});

export const removeCoupon = (couponCode: string): Step => ({
  field: 'removeCouponCode',
  args: { couponCode: ['String!', couponCode] },
  selection: null,
  refuse: inItsWords,
});

export const setShippingMethod = (id: string): Step => ({
  field: 'setOrderShippingMethod',
  args: { shippingMethodId: ['[ID!]!', [id]] },
  refuse: ({ message }) => invalidInput('shippingMethodId', message),
});
