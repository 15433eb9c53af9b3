import { z } from 'zod';
import { SetupError } from '../../platform/errors.ts';
import { RemoteFailure, type Reply } from '../../platform/http/Remote.ts';
import type { StoreContext } from '../Connector.ts';
import { checkPlace, feedShape } from '../feedPlatform.ts';
import { parseExactJson } from '../files/json.ts';
import { parseWithin, resolveAddress } from '../settings.ts';
import { fieldMapping, path, RecordsPath, valuesAt } from './fieldMapping.ts';
import type { MapRecord } from './recordFormats.ts';

const param = z.string().min(1);
const ofAny = {
  sizeParam: param.optional().describe('The parameter that takes `size`.'),
  size: z.int().min(1).optional().describe('Records on a page.'),
  total: path.optional().describe('The path to the count of all records.'),
  totalHeader: param
    .regex(/^[\w-]+$/, 'is not a header name')
    .optional()
    .describe('The header with that count.'),
  hasMore: path.optional().describe('The path to a flag that says whether more follow.'),
};

const paging = z
  .discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('page').describe('Counts pages.'),
      param: param.default('page').describe("Takes the page's number."),
      first: z.int().min(0).default(1).describe("The first page's number."),
      ...ofAny,
    }),
    z.strictObject({
      type: z.literal('offset').describe('Counts records.'),
      param: param.default('offset').describe('Takes the offset.'),
      first: z.int().min(0).default(0).describe("The first record's offset."),
      ...ofAny,
    }),
    z.strictObject({
      type: z.literal('cursor').describe('Follows cursors.'),
      param: param.default('cursor').describe('Takes the cursor.'),
      next: path.describe('The path to the next cursor.'),
      ...ofAny,
    }),
    z.strictObject({
      type: z.literal('link').describe('Follows links.'),
      next: path.optional().describe('The path to the next URL. Without it, the `Link` header.'),
      ...ofAny,
    }),
  ])
  .refine(({ size, sizeParam }) => sizeParam === undefined || size !== undefined, '`sizeParam` needs `size`');
export type Paging = z.output<typeof paging>;

const isFunction = (given: unknown): given is MapRecord => typeof given === 'function';

/** No union, which would hide what is wrong within a declared mapping. */
const mapping = z
  .unknown()
  .transform((given, context) => (isFunction(given) ? given : parseWithin(fieldMapping, given, context)));

const members = z.record(z.string(), z.json());

export const customSettings = z
  .strictObject({
    ...feedShape,
    body: members.optional().describe('JSON to POST. The paging parameters are added to it.'),
    graphql: z
      .strictObject({
        query: z.string().min(1).describe('The document.'),
        variables: members.optional().describe('The paging parameters are added to them.'),
      })
      .optional()
      .describe('For a GraphQL API.'),
    records: path.optional().describe('The path to the list of records.'),
    paging: paging.optional().describe('How to get [the next page](connectors.md#paging).'),
    mapping: mapping.describe('[Fields](#mapping), or a function of a record.'),
  })
  .superRefine((settings, context) => {
    checkPlace(settings, context);
    const refuse = (key: string, message: string) => context.addIssue({ code: 'custom', path: [key], message });
    for (const key of ['body', 'graphql', 'paging'] as const)
      if (settings.path !== undefined && settings[key]) refuse(key, 'goes with `url`, and not with `path`');
    if (settings.body && settings.graphql) refuse('body', 'give either `body` or `graphql`');
    if (settings.graphql && settings.records === undefined) refuse('records', 'is needed, as in data.products.nodes');
  });

export type CustomSettings = z.output<typeof customSettings>;

/** Which page to ask for: by the value of the paging parameter, or by the address that the last page gave. */
export type Position = { value?: string | number } | { url: URL };

export interface Page {
  records: unknown[];
  /** The first value at a path of the reply. */
  at(path: string): unknown;
  reply: Pick<Reply, 'url' | 'header'>;
}

/** Fetches the pages of a REST or GraphQL API, for one pass. */
export class CustomApi {
  private readonly address;
  private readonly records;
  private bytes = 0;

  constructor(
    private readonly settings: CustomSettings,
    private readonly context: StoreContext,
    private readonly signal: AbortSignal,
  ) {
    this.address = resolveAddress({ ...settings, url: settings.url ?? '' }, context.secrets);
    this.records = new RecordsPath(settings.records);
  }

  fetch(position: Position): Promise<Page> {
    const headers = { accept: 'application/json', ...this.address.headers };
    // GraphQL servers refuse a query with 400, and say why in the body.
    const accept = this.settings.graphql ? [400] : [];
    return this.context.remote.send(
      { ...this.requestFor(position), headers, accept, signal: this.signal },
      async (reply) => {
        const document = this.parse(await reply.text());
        const at = (path: string) => valuesAt(document, path)[0];
        if (this.settings.graphql && at('errors.0') !== undefined) throw this.failureOf(at);
        const records = this.records.recordsOf(document);
        if (!records) throw new RemoteFailure(`The store's reply ${this.records.missing}`);
        return { records, at, reply };
      },
    );
  }

  /** The address that a page gives for the next. It gets the store's credentials, so it must be of the same origin. */
  follow(link: string, { reply }: Page): URL {
    const home = this.address.url;
    const url = URL.parse(link, reply.url || home.href);
    // A server behind a proxy may not know that it is reached by https.
    if (url?.protocol === 'http:' && home.protocol === 'https:') url.protocol = 'https:';
    if (!url || url.username || url.password || ![home.origin, `https://${home.host}`].includes(url.origin))
      throw new RemoteFailure('The store links to a next page at another origin, which is not followed.');
    for (const name of Object.keys(this.settings.query ?? {}))
      if (!url.searchParams.has(name)) url.searchParams.set(name, home.searchParams.get(name) ?? '');
    return url;
  }

  private requestFor(position: Position): { url: URL; body?: object } {
    const { paging, graphql, body } = this.settings;
    const params: Record<string, string | number> = {};
    if (paging?.sizeParam && paging.size) params[paging.sizeParam] = paging.size;
    if (paging && 'param' in paging && 'value' in position && position.value !== undefined)
      params[paging.param] = position.value;

    const url = new URL('url' in position ? position.url : this.address.url);
    if (graphql) return { url, body: { query: graphql.query, variables: { ...graphql.variables, ...params } } };
    if (body) return { url, body: { ...body, ...params } };
    if (!('url' in position))
      for (const [name, value] of Object.entries(params)) url.searchParams.set(name, String(value));
    return { url };
  }

  private parse(text: string): unknown {
    const { maxSizeMb } = this.settings;
    if ((this.bytes += Buffer.byteLength(text)) > maxSizeMb * 2 ** 20)
      throw new SetupError(`The store's pages add up to more than ${maxSizeMb} MB. Raise the store's \`maxSizeMb\`.`);
    const document = parseExactJson(text);
    if (document !== undefined) return document;
    const what = /^\s*</.test(text) ? 'a web page' : 'something else';
    throw new RemoteFailure(`The store answered with ${what} in the place of JSON.`, { passing: true });
  }

  /** Data beside errors is not used, since it may lack products. */
  private failureOf(at: Page['at']): RemoteFailure {
    const message = this.context.secrets.hide(String(at('errors.0.message'))).slice(0, 300);
    const passing = /THROTTLED|RATE_LIMIT|INTERNAL_SERVER_ERROR/.test(String(at('errors.0.extensions.code')));
    return new RemoteFailure(`The store answered with an error: ${message}`, { passing });
  }
}
