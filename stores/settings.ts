import { unescape } from 'node:querystring';
import { z } from 'zod';
import { SetupError } from '../platform/errors.ts';
import { webUrl } from '../platform/input.ts';
import { type SecretRef, secretRef, type Secrets } from '../platform/Secrets.ts';

/** Parses a part of the input by a schema that is only known once the rest has been read. */
export function parseWithin<T>(schema: z.ZodType<T>, input: unknown, context: z.RefinementCtx): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  for (const issue of result.error.issues) context.addIssue({ ...issue });
  return z.NEVER;
}

/** Shorter parts of a secret are not hidden, since they would match ordinary words. */
const MIN_SECRET_PART = 8;
const HEADER_VALUE = /^[\t -~]*$/;

const orSecret = (plain: z.ZodType<string>, rule: string) =>
  z.union([plain, secretRef], `must be ${rule}, or name an environment variable, as in {"env": "NAME"}`);

/** The settings that say where a feed or an API is. */
export const addressSettings = {
  url: orSecret(webUrl, 'an http or https URL')
    .optional()
    .describe('Where it is. A secret one may hold `user:password@`.'),
  query: z
    .record(z.string(), orSecret(z.union([z.string(), z.number(), z.boolean()]).transform(String), 'text'))
    .optional()
    .describe('Added to the URL.'),
  headers: z
    .record(
      z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'is not a header name'),
      orSecret(z.string().regex(HEADER_VALUE, 'must be printable ASCII'), 'text'),
    )
    .optional()
    .describe('Sent with each request.'),
};

type Address = z.output<z.ZodObject<typeof addressSettings>> & { url: string | SecretRef };

/** Puts the secrets in. A bad one is refused here, since the errors of `URL` and `fetch` would quote it. */
export function resolveAddress(address: Address, secrets: Secrets): { url: URL; headers: Record<string, string> } {
  const read = (value: string | SecretRef) => (typeof value === 'string' ? value : secrets.read(value));
  const keepParts = (parts: string[]) => {
    for (const part of parts) if (part.length >= MIN_SECRET_PART) secrets.keep(part);
  };

  const url = URL.parse(read(address.url));
  if (!url || !/^https?:$/.test(url.protocol)) throw new SetupError("The store's `url` is not an http or https URL.");
  if (typeof address.url !== 'string') keepParts([url.href, ...url.pathname.split('/'), ...url.searchParams.values()]);
  for (const [name, value] of Object.entries(address.query ?? {})) {
    const text = read(value);
    url.searchParams.set(name, text);
    if (typeof value !== 'string') secrets.keep(new URLSearchParams({ text }).toString().slice('text='.length));
  }

  const headers: Record<string, string> = {};
  if (url.username || url.password) {
    const login = Buffer.from(`${unescape(url.username)}:${unescape(url.password)}`);
    headers.authorization = `Basic ${secrets.keep(login.toString('base64'))}`;
    url.username = url.password = '';
  }
  for (const [name, value] of Object.entries(address.headers ?? {})) {
    const text = read(value);
    if (!HEADER_VALUE.test(text)) throw new SetupError(`The value of the header ${name} must be printable ASCII.`);
    // Such as the token after "Bearer".
    if (typeof value !== 'string') keepParts(text.split(' '));
    headers[name.toLowerCase()] = text;
  }
  return { url, headers };
}
