import { z } from 'zod';
import { SetupError } from '../../platform/errors.ts';
import { RemoteFailure, type Reply } from '../../platform/http/Remote.ts';
import { webUrl } from '../../platform/input.ts';
import { secretRef, Secrets } from '../../platform/Secrets.ts';
import type { StoreContext } from '../Connector.ts';
import { addressSettings, resolveAddress } from '../settings.ts';

/** Vendure's HardenPlugin has refused an operation as a whole, before any of it ran. */
class TooComplex extends SetupError {}

/** The most items that a request may have. Keep it for as long as requests cost the same. */
export interface PieceSize {
  most: number;
}

/** Asks for the items in order, and for half as many at a time whenever the server finds a request too complex. */
export async function inPieces<Item, Answer>(
  items: readonly Item[],
  ask: (some: Item[]) => Promise<Answer>,
  size: PieceSize = { most: Infinity },
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (let done = 0; done < items.length;) {
    const some = items.slice(done, done + size.most);
    try {
      answers.push(await ask(some));
      done += some.length;
    } catch (error) {
      if (!(error instanceof TooComplex) || some.length === 1) throw error;
      size.most = Math.ceil(some.length / 2);
    }
  }
  return answers;
}

const apiPath = z.string().regex(/^\/?[\w.~-]+(\/[\w.~-]+)*\/?$/, 'must be a path under the url, such as shop-api');

export const vendureSettings = z.strictObject({
  url: webUrl.describe('The server, or its Shop API.'),
  headers: addressSettings.headers,
  shopApiPath: apiPath.default('shop-api').describe('Under `url`.'),
  adminApiPath: apiPath.default('admin-api').describe('Under `url`.'),
  channelToken: z
    .union([z.string().regex(/^[ -~]+$/, 'must be printable ASCII'), secretRef])
    .optional()
    .describe('Chooses a channel other than the default one.'),
  admin: z
    .union(
      [
        z.strictObject({
          username: z.string().min(1).describe("An administrator's."),
          password: secretRef.describe("That administrator's."),
        }),
        z.strictObject({ apiKey: secretRef.describe('In the place of those two.') }),
      ],
      'must be {"username": "...", "password": {"env": "NAME"}} or {"apiKey": {"env": "NAME"}}',
    )
    .optional()
    .describe('A login to the Admin API, for exact stock, sellers, refunds, cancelling and fulfilling.'),
  productUrl: webUrl
    .refine((url) => /\{(slug|id)\}/.test(url), 'must hold {slug} or {id}')
    .optional()
    .describe("A product's page, with `{slug}` or `{id}`."),
  pageSize: z
    .int()
    .min(2)
    .max(1000)
    .default(100)
    .describe("At most the server's `shopListQueryLimit`. Pages overlap by one item."),
  moneyPrecision: z
    .int()
    .min(0)
    .max(8)
    .optional()
    .describe("The decimals in its amounts. Unless set, the server's with `admin`, else 2."),
  ordering: z.boolean().default(true).describe('Whether [orders](stores.md#vendure) are placed there.'),
  paymentMethods: z
    .record(z.string(), z.literal(['stripe', 'mollie', false], 'must be "stripe", "mollie" or false'))
    .default({})
    .describe('By code: `"stripe"` or `"mollie"` for a method whose name does not say so, or `false` to hide one.'),
  slotField: z
    .string()
    .regex(/^[A-Za-z]\w*$/, 'must be the name of a custom field of Order')
    .optional()
    .describe('The custom field of `Order` that gets the booked slot.'),
});

type VendureSettings = z.output<typeof vendureSettings>;

/** Vendure could not work out a field of one item, so others may well be read. */
export class ItemFailure extends RemoteFailure {}

/** Vendure's FORBIDDEN: the session has expired, or lacks a permission. */
export class AccessDenied extends RemoteFailure {}

/** The store's `admin` is denied even in a new session. */
export class NotPermitted extends SetupError {}

/** An error in a reply, with Vendure's code for it and the root field that raised it. */
export class OperationFailure extends RemoteFailure {
  constructor(
    readonly said: string,
    readonly vendureCode: unknown,
    readonly field: unknown,
  ) {
    super(`Vendure answered with an error: ${said}`, { passing: vendureCode === 'INTERNAL_SERVER_ERROR' });
  }
}

export const unknownChannel = (): SetupError =>
  new SetupError("Vendure has no channel with the store's `channelToken`.");

export interface Asking {
  api: 'shop' | 'admin';
  signal: AbortSignal;
  languageCode?: string;
  currencyCode?: string;
  /** Fields whose errors are expected, and leave the rest of the reply usable. */
  mayFail?: readonly unknown[];
  /** What the administrator must be allowed. ReadCatalog unless given. */
  needs?: 'ReadOrder' | 'UpdateOrder';
  once?: boolean;
}

/** The headers that carry a session. */
export type Session = Record<string, string>;

const graphqlError = z.object({
  message: z.string(),
  path: z.array(z.unknown()).nullish(),
  extensions: z.object({ code: z.unknown().optional() }).nullish(),
});
const envelope = z.object({ data: z.unknown().optional(), errors: z.array(graphqlError).optional() });

const LOG_IN = `mutation ($username: String!, $password: String!) {
  login(username: $username, password: $password) { ... on ErrorResult { errorCode } }
}`;
const loggedIn = z.object({ login: z.object({ errorCode: z.string().optional() }) });

/** Sends operations to a Vendure's two APIs, and keeps the administrator's session. */
export class VendureApi {
  private session?: Session;

  constructor(
    readonly settings: VendureSettings,
    private readonly context: StoreContext,
  ) {}

  get channelToken(): string | undefined {
    const { channelToken } = this.settings;
    return typeof channelToken === 'object' ? this.context.secrets.read(channelToken) : channelToken;
  }

  async ask<T>(asking: Asking, query: string, variables: object, schema: z.ZodType<T>): Promise<T> {
    const send = async (headers = {}) => (await this.send(asking, { query, variables }, schema, headers)).data;
    if (asking.api === 'shop') return send();
    // Vendure answers an expired session as it does a missing permission, so only a new session tells them apart.
    for (let session = this.session; ; session = undefined) {
      try {
        return await send(session ?? (this.session = await this.logIn(asking)));
      } catch (error) {
        if (!(error instanceof AccessDenied)) throw error;
        if (session) continue;
        throw new NotPermitted(
          `Vendure refuses the store's \`admin\`. It must be valid, and have ${asking.needs ?? 'ReadCatalog'} in the channel.`,
        );
      }
    }
  }

  /** Nothing where the server's schema, or its rule against introspection, does not allow the operation. */
  async askIfValid<T>(asking: Asking, query: string, variables: object, schema: z.ZodType<T>): Promise<T | undefined> {
    try {
      return await this.ask(asking, query, variables, schema);
    } catch (error) {
      if (error instanceof OperationFailure && !error.passing) return undefined;
      throw error;
    }
  }

  /** Whether the Shop API has a root field with this selection. It is validated and not run. */
  async hasField(kind: 'query' | 'mutation', field: string, selection: string, signal: AbortSignal): Promise<boolean> {
    const query = `${kind} { __typename ${field} @skip(if: true) ${selection} }`;
    return (await this.askIfValid({ api: 'shop', signal }, query, {}, z.object({}))) !== undefined;
  }

  /** Asks the Shop API as one shopper. Where `session` is empty or has expired, Vendure starts another: `started`. */
  async askIn<T>(session: Session, asking: Asking, query: string, variables: object, schema: z.ZodType<T>) {
    const { data, reply } = await this.send(asking, { query, variables }, schema, session);
    const given = sessionIn(reply, (secret) => secret);
    return { data, started: JSON.stringify(given) === JSON.stringify(session) ? undefined : given };
  }

  private async logIn({ api, signal }: Asking): Promise<Session> {
    const { admin } = this.settings;
    const { secrets } = this.context;
    if (admin === undefined) return {};
    if ('apiKey' in admin) return { 'vendure-api-key': secrets.read(admin.apiKey) };

    const variables = { username: admin.username, password: secrets.read(admin.password) };
    const { data, reply } = await this.send({ api, signal }, { query: LOG_IN, variables }, loggedIn, {});
    if (data.login.errorCode) throw new SetupError("Vendure refuses the username or password of the store's `admin`.");
    const session = sessionIn(reply, (secret) => secrets.keep(secret));
    if (session) return session;
    throw new SetupError('Vendure took the password, and gave neither a vendure-auth-token header nor a cookie.');
  }

  private send<T>(asking: Asking, body: object, schema: z.ZodType<T>, session: Session) {
    const { channelToken } = this;
    const { url, headers: own } = resolveAddress(this.settings, this.context.secrets);
    const headers = {
      accept: 'application/json',
      ...own,
      ...session,
      ...(channelToken && { 'vendure-token': channelToken }),
    };
    // An operation that is refused as a whole gets 400 or 500, and the body says why.
    const { signal, once } = asking;
    const request = { url: this.urlOf(url, asking), headers, body, accept: [400, 500], signal, once };
    return this.context.remote.send(request, async (reply): Promise<{ data: T; reply: Reply }> => {
      const { data, errors } = await reply.json(envelope);
      const error = errors?.find(({ path }) => !asking.mayFail?.includes(path?.at(-1)));
      if (error) throw this.failureOf({ ...error, message: withoutSession(error.message, session) });
      if (reply.status === 500) throw new RemoteFailure('The store answered with HTTP 500.', { passing: true });
      const result = schema.safeParse(data);
      if (result.success) return { data: result.data, reply };
      const field = ['data', ...(result.error.issues[0]?.path ?? [])].join('.');
      throw new RemoteFailure(`The store does not answer as Vendure does (at ${field}). Check the URL.`);
    });
  }

  private urlOf(root: URL, { api, languageCode, currencyCode }: Asking): URL {
    const { shopApiPath, adminApiPath } = this.settings;
    const tidy = (path: string) => `/${path}`.replace(/\/+/g, '/').replace(/\/$/, '');
    const url = new URL(root);
    // The Shop API's own address is the one that most people have at hand.
    const [given, shop] = [tidy(url.pathname), tidy(shopApiPath)];
    const base = given.endsWith(shop) ? given.slice(0, -shop.length) : given;
    url.pathname = base + (api === 'shop' ? shop : tidy(adminApiPath));
    if (languageCode) url.searchParams.set('languageCode', languageCode);
    if (currencyCode) url.searchParams.set('currencyCode', currencyCode);
    return url;
  }

  private failureOf({ message, path, extensions }: z.output<typeof graphqlError>): Error {
    const text = this.context.secrets.hide(message).slice(0, 300);
    const said = `Vendure answered with an error: ${text}`;
    const code = extensions?.code;
    if (code === 'FORBIDDEN') return new AccessDenied(said);
    if (code === 'CHANNEL_NOT_FOUND') return unknownChannel();
    if (message.startsWith('Cannot take more than')) return new SetupError(`${said}. Lower the store's \`pageSize\`.`);
    if (/too complex/i.test(message))
      return new TooComplex(
        `${said}. Lower the store's \`pageSize\`, or have HardenPlugin \`skip\` requests with a secret among its \`headers\`.`,
      );
    if (path?.includes('items') || path?.[0] === 'product') return new ItemFailure(said);
    return new OperationFailure(text, code, path?.[0]);
  }
}

/** Shoppers' sessions are too many for the store's `Secrets` to keep. */
function withoutSession(text: string, session: Session): string {
  const secrets = new Secrets();
  for (const value of Object.values(session)) for (const part of value.match(/[^\s;=]{16,}/g) ?? []) secrets.keep(part);
  return secrets.hide(text);
}

function sessionIn(reply: Reply, keep: (secret: string) => string): Session | undefined {
  const token = reply.header('vendure-auth-token');
  if (token) return { authorization: `Bearer ${keep(token)}` };
  // Unless its `tokenMethod` says otherwise, Vendure keeps a session in cookies alone.
  const cookies = reply.header('set-cookie')?.match(/(?<=^|, )[^\s;,=]+=[^;,]*/g);
  return cookies ? { cookie: cookies.map(keep).join('; ') } : undefined;
}
