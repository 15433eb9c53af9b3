import { z } from 'zod';
import { InvalidInput } from '../../../platform/errors.ts';
import { applyPatch, distinctBy, foreignId, merchantId, parseInput, storeId, webUrl } from '../../../platform/input.ts';
import { Secrets } from '../../../platform/Secrets.ts';
import type { CheckoutInput } from '../generated/schema.ts';

/** 13 to 19 digits, perhaps in groups, that are not part of a longer word such as a token or a UUID. */
const CANDIDATE = /(?<![\w+/-])(?:\d{13,19}|\d{4}[ .-]\d{4,6}(?:[ .-]\d{1,5}){1,3})(?![\w+-])/g;
/** The ranges of the card networks, with their lengths. A time in milliseconds or microseconds is in none. */
const ISSUED = /^(?:4\d{12}(?:\d{3}){0,2}|(?:2[2-7]|5|6|8[12])\d{14,18}|3\d{13,18})$/;

/** Whether a JSON value has, anywhere in it, what could be a payment card's number. */
export function holdsCardNumber(value: unknown): boolean {
  if (typeof value === 'object' && value !== null) return Object.entries(value).flat().some(holdsCardNumber);
  // Beyond 2^53 a number has lost its check digit.
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return ISSUED.test(String(value));
  return (String(value).match(CANDIDATE) ?? []).some((found) => {
    const groups = found.split(/\D/);
    // An expiry date or a security code may follow as a group of its own.
    return [groups, groups.slice(0, -1)].some((some) => isCardNumber(some.join('')));
  });
}

/** The check digit is Luhn's, as in ISO/IEC 7812-1. */
function isCardNumber(digits: string): boolean {
  const sum = Array.from(digits, Number)
    .reverse()
    .map((digit, place) => (place % 2 === 0 ? digit : 2 * digit - (digit > 4 ? 9 : 0)))
    .reduce((total, digit) => total + digit, 0);
  return ISSUED.test(digits) && sum % 10 === 0;
}

/** A provider's reason for declining may quote the token that it was sent. Short values are just words. */
export function withoutMetadata(message: string, metadata: unknown): string {
  const secrets = new Secrets();
  JSON.stringify(metadata, (_, value: unknown) =>
    typeof value === 'string' && value.length > 8 ? secrets.keep(value) : value,
  );
  return secrets.hide(message);
}

const MAX_STORES = 1000;
const MAX_TEXT = 255;
const MAX_COUPONS = 10;
const MAX_RETURN_URL = 2000;
const MAX_METADATA_CHARACTERS = 32_768;

const text = z
  .string()
  .trim()
  .max(MAX_TEXT, `must be ${MAX_TEXT} characters at most`)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must not hold control characters or broken Unicode');
const label = text.min(1, 'must not be empty');
/** A form sends an empty field as a blank. */
const optionalText = text.transform((value) => value || undefined).optional();

const customer = z.object({
  emailAddress: label.regex(z.regexes.unicodeEmail, 'must look like name@example.com'),
  firstName: label,
  lastName: label,
  phoneNumber: optionalText,
});

const address = z.object({
  fullName: optionalText,
  company: optionalText,
  streetLine1: label,
  streetLine2: optionalText,
  city: optionalText,
  province: optionalText,
  postalCode: optionalText,
  countryCode: text.toUpperCase().regex(/^[A-Z]{2}$/, 'must be two letters, such as CH'),
  phoneNumber: optionalText,
});

/** It arrives as JSON text, so that the nulls in it reach the store as they were given. */
const metadata = z
  .string()
  .max(MAX_METADATA_CHARACTERS, `must be ${MAX_METADATA_CHARACTERS} characters at most, as JSON`)
  .transform((json): unknown => JSON.parse(json))
  .pipe(z.record(z.string(), z.json(), 'must be an object'))
  .refine((value) => !holdsCardNumber(value), 'looks like it holds a card number: send your payment provider’s token');

const returnUrl = webUrl.max(MAX_RETURN_URL, `must be ${MAX_RETURN_URL} characters at most`);

const choices = z.object({
  storeId,
  expectedTotal: z.int('must be a whole number of minor units').min(0, 'must not be negative').optional(),
  shippingMethodId: label.optional(),
  couponCodes: z.array(label).max(MAX_COUPONS, `must hold ${MAX_COUPONS} entries at most`).optional(),
  payment: z.object({ method: label, metadata: metadata.optional(), returnUrl: returnUrl.optional() }).optional(),
});

const checkoutInput = z.object({
  customer: customer.optional(),
  shippingAddress: address.optional(),
  billingAddress: address.optional(),
  stores: z
    .array(choices)
    .max(MAX_STORES, `must hold ${MAX_STORES} entries at most`)
    .refine(distinctBy('storeId'), 'must name each store once')
    .default([]),
  storeIds: z.array(storeId).max(MAX_STORES, `must hold ${MAX_STORES} entries at most`).optional(),
  merchantIds: z.array(merchantId).max(MAX_STORES, `must hold ${MAX_STORES} entries at most`).optional(),
  paymentActions: z
    .array(z.enum(['REDIRECT', 'STRIPE_CLIENT_SECRET']))
    .transform((all) => [...new Set(all)])
    .optional(),
});

export const idempotencyKey = foreignId(255);

export type CheckoutDetails = z.output<typeof checkoutInput>;
type StoreChoices = Partial<z.output<typeof choices>>;

/** What a form calls the fields that shoppers type in. */
const FIELD_NAMES = new Map(
  Object.entries({
    emailAddress: 'email address',
    firstName: 'first name',
    lastName: 'last name',
    phoneNumber: 'phone number',
    fullName: 'name',
    company: 'company',
    streetLine1: 'street',
    streetLine2: 'second address line',
    city: 'city',
    province: 'province',
    postalCode: 'postal code',
    countryCode: 'country',
  } satisfies Record<keyof typeof customer.shape | keyof typeof address.shape, string>),
);

/** The first fault of each field of the customer and the addresses, in words that can stand beside that field. */
export function faultsOfDetails(input: CheckoutInput | null | undefined): InvalidInput[] {
  const parts = [
    ['customer', customer],
    ['shippingAddress', address],
    ['billingAddress', address],
  ] as const;
  return parts.flatMap(([part, schema]) => {
    const given = input?.[part];
    const issues = (given && schema.safeParse(applyPatch({}, given)).error?.issues) ?? [];
    return [...FIELD_NAMES].flatMap(([key, name]) => {
      const issue = issues.find(({ path }) => path[0] === key);
      return issue ? new InvalidInput(`${part}.${key}`, `The ${name} ${issue.message}.`) : [];
    });
  });
}

/** Throws `InvalidInput`. */
export function parseCheckoutInput(input: CheckoutInput | null | undefined): CheckoutDetails {
  const [fault] = faultsOfDetails(input);
  if (fault) throw fault;
  const stores = input?.stores?.map(({ payment, ...rest }) => ({
    ...rest,
    payment: payment && { ...payment, metadata: payment.metadata == null ? null : JSON.stringify(payment.metadata) },
  }));
  return parseInput(checkoutInput, { ...input, stores });
}

export const choicesFor = ({ stores }: CheckoutDetails, id: string): StoreChoices =>
  stores.find((one) => one.storeId === id) ?? {};
