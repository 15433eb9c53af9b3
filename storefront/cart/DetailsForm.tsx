import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ask } from '../api/shopApi.ts';
import { CheckoutFieldErrorsDocument } from '../generated/graphql.ts';
import { Problem } from '../ui/elements.tsx';
import { useAction } from '../ui/hooks.ts';
import type { Details } from './Purchase.ts';

/** By the field's path in the input: its label, and its name for the browser's autofill. */
const FIELDS = {
  'customer.emailAddress': ['Email', 'email'],
  'customer.firstName': ['First name', 'given-name'],
  'customer.lastName': ['Last name', 'family-name'],
  'customer.phoneNumber': ['Phone', 'tel'],
  'shippingAddress.streetLine1': ['Street', 'address-line1'],
  'shippingAddress.postalCode': ['Postal code', 'postal-code'],
  'shippingAddress.city': ['City', 'address-level2'],
  'shippingAddress.province': ['State or province', 'address-level1'],
} as const;

type Path = keyof typeof FIELDS;

function detailsOf(form: HTMLFormElement): Details {
  const data = new FormData(form);
  const text = (name: Path | 'country') => {
    const value = data.get(name);
    return typeof value === 'string' ? value.trim() : '';
  };
  const customer = {
    emailAddress: text('customer.emailAddress'),
    firstName: text('customer.firstName'),
    lastName: text('customer.lastName'),
    phoneNumber: text('customer.phoneNumber'),
  };
  const shippingAddress = {
    fullName: `${customer.firstName} ${customer.lastName}`,
    streetLine1: text('shippingAddress.streetLine1'),
    postalCode: text('shippingAddress.postalCode'),
    city: text('shippingAddress.city'),
    province: text('shippingAddress.province'),
    countryCode: text('country'),
  };
  return data.has('country') ? { customer, shippingAddress } : { customer };
}

/** Every pair of letters that the browser knows a country by. Former codes, such as DD for Germany, are left out. */
function countries(): [string, string][] {
  const names = new Intl.DisplayNames([], { type: 'region', fallback: 'none' });
  const letters = Array.from({ length: 26 }, (_, i) => String.fromCharCode(65 + i));
  const groupings = /^(EU|EZ|UN|QO|XA|XB|ZZ)$/;
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => !groupings.test(code) && new Intl.Locale(`und-${code}`).region === code)
    .map((code): [string, string] => [code, names.of(code) ?? ''])
    .filter(([, name]) => name)
    .sort(([, a], [, b]) => a.localeCompare(b));
}

interface Props {
  earlier?: Details;
  needsAddress: boolean;
  onDone: (details: Details) => void;
}

/** Who orders, and where to. The API checks it, and each fault stands at its field until that is typed in. */
export function DetailsForm({ earlier, needsAddress, onDone }: Props) {
  const form = useRef<HTMLFormElement>(null);
  const [faults, setFaults] = useState<{ field: string; message: string }[]>([]);
  const [country, setCountry] = useState(earlier?.shippingAddress?.countryCode ?? '');
  const [options] = useState(countries);
  const { run, busy, error } = useAction();
  useLayoutEffect(() => {
    if (!busy) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [busy]);

  async function submit(input: Details) {
    const { checkoutFieldErrors } = await ask(CheckoutFieldErrorsDocument, { input });
    const shown = checkoutFieldErrors.filter(({ field }) => field in FIELDS);
    setFaults(shown);
    if (shown.length === 0) onDone(input);
  }

  function field(path: Path, value?: string | null, { optional = false } = {}) {
    const [label, autofill] = FIELDS[path];
    const fault = faults.find((one) => one.field === path);
    return (
      <div class={autofill}>
        <label class="field">
          <span>{optional ? `${label} (optional)` : label}</span>
          <input
            name={path}
            autocomplete={autofill}
            type={autofill === 'email' || autofill === 'tel' ? autofill : 'text'}
            defaultValue={value ?? ''}
            required={!optional}
            maxLength={120}
            aria-invalid={fault !== undefined}
            aria-describedby={fault && path}
            onInput={() => setFaults(faults.filter((one) => one !== fault))}
          />
        </label>
        {fault && (
          <p id={path} class="fault" role="alert">
            {fault.message}
          </p>
        )}
      </div>
    );
  }

  const { customer, shippingAddress: address } = earlier ?? {};
  return (
    <form
      ref={form}
      class="address"
      onSubmit={(event) => {
        event.preventDefault();
        run(() => submit(detailsOf(event.currentTarget)));
      }}
    >
      {field('customer.emailAddress', customer?.emailAddress)}
      {field('customer.firstName', customer?.firstName)}
      {field('customer.lastName', customer?.lastName)}
      {field('customer.phoneNumber', customer?.phoneNumber, { optional: true })}
      {needsAddress && (
        <>
          {field('shippingAddress.streetLine1', address?.streetLine1)}
          {field('shippingAddress.postalCode', address?.postalCode, { optional: true })}
          {field('shippingAddress.city', address?.city)}
          {field('shippingAddress.province', address?.province, { optional: true })}
          <label class="field country">
            <span>Country</span>
            <select
              name="country"
              autocomplete="country"
              required
              value={country}
              onChange={(event) => setCountry(event.currentTarget.value)}
            >
              <option value="">Choose</option>
              {options.map(([code, name]) => (
                <option key={code} value={code}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        </>
      )}
      <Problem message={error} />
      <button class="primary" aria-busy={busy}>
        Continue
      </button>
    </form>
  );
}
