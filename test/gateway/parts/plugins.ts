import { ApolloServerPluginUsageReporting } from '@apollo/server/plugin/usageReporting';
import { afterAll, afterEach, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { GraphQLError } from 'graphql';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { recordingLogger } from '../../support/recordingLogger.ts';
import { ApolloStudio } from '../../support/standIns/ApolloStudio.ts';
import { codeOf, Press } from './Press.ts';

const TITLE = '{ book { title } }';
const refusal = (extensions = { code: 'BANNED' }) => new GraphQLError('Not you.', { extensions });
const throwing = (error) => async () => {
  throw error;
};

export function plugins({ press: plain, open }) {
  /** A class with a private field, as many plugins are. Each test gives it its hooks. */
  class Changing {
    #hooks = () => ({});
    use(hooks) {
      this.#hooks = typeof hooks === 'function' ? hooks : () => hooks;
    }
    async requestDidStart(context) {
      return this.#hooks(context);
    }
  }
  const plugin = new Changing();
  const { logger, lines } = recordingLogger();
  let press;
  beforeAll(async () => {
    press = await Press.open({ config: { plugins: [plugin] }, logger });
  });
  afterAll(() => press.close());
  afterEach(() => {
    plugin.use({});
    lines.length = press.calls = 0;
  });

  test.each([
    ['a query', { query: 'query Q($first: Int) { book { title sold } books(first: $first) { id } }' }],
    ['a failed field', { query: '{ book { title } fault }' }],
    ['a syntax error', { query: '{ book {' }],
    ['two invalid fields', { query: '{ nothing book { here } }' }],
    ['a bad variable', { query: 'query ($n: Int) { books(first: $n) { id } }', variables: { n: 'x' } }],
    ['an unknown operation', { query: TITLE, operationName: 'Other' }],
    ['too deep a query', { query: `{ book ${'{ sequels '.repeat(30)} { id } ${'}'.repeat(30)} }` }],
    ['too dear a query', { query: '{ books(first: 9000000) { id } }' }],
    ['a field for shoppers', { query: '{ me }' }],
    ['an unknown hash', { extensions: { persistedQuery: { version: 1, sha256Hash: 'a'.repeat(64) } } }],
  ])('%s is answered as without plugins', async (_, body) => {
    for (const accept of ['application/json', 'application/graphql-response+json']) {
      const [got, expected] = [await press.post(body, { accept }), await plain().post(body, { accept })];
      expect([got.statusCode, got.json()]).toEqual([expected.statusCode, expected.json()]);
    }
  });

  test('a mutation by GET still gets 405', async () => {
    const headers = { 'graphql-require-preflight': '1' };
    expect((await press.server.inject({ url: '/graphql?query=mutation{print}', headers })).statusCode).toBe(405);
    expect(press.calls).toBe(0);
  });

  test('hooks come in the order of Apollo Server, with the request and the result', async () => {
    const seen = [];
    const note = (name, facts) => async (context) => void seen.push([name, facts?.(context)]);
    plugin.use({
      didResolveSource: note('source', ({ source, request }) => [source, request.http.headers.get('x-app')]),
      parsingDidStart: async () => note('parsed'),
      validationDidStart: async ({ document }) => note('validated', () => document.definitions.length),
      didResolveOperation: note('operation', ({ operationName, request }) => [operationName, request.extensions]),
      executionDidStart: note('execution'),
      willSendResponse: note('response', ({ response }) => response.body.singleResult.data),
    });
    await press.post({ query: `query Q ${TITLE}`, extensions: { app: 1 } }, { 'x-app': 'till' });
    expect(seen).toEqual([
      ['source', [`query Q ${TITLE}`, 'till']],
      ['parsed', undefined],
      ['validated', 1],
      ['operation', ['Q', { app: 1 }]],
      ['execution', undefined],
      ['response', { book: { title: 'Emma' } }],
    ]);
  });

  test.each([
    ['{ nothing book { here } }', ['GRAPHQL_VALIDATION_FAILED', 'GRAPHQL_VALIDATION_FAILED']],
    ['{ me }', ['UNAUTHENTICATED']],
    ['query ($n: Int!) { books(first: $n) { id } }', ['BAD_USER_INPUT']],
  ])('an error plugin sees the errors of %s, and can add to them', async (query, codes) => {
    plugin.use({ didEncounterErrors: async ({ errors }) => errors.forEach((one) => (one.extensions.eventId = 7)) });
    const { errors } = await press.ask(query);
    expect(errors.map(({ extensions }) => [extensions.code, extensions.eventId])).toEqual(codes.map((c) => [c, 7]));
  });

  test('a plugin can change the result, the status and the headers', async () => {
    plugin.use({
      async willSendResponse({ response }) {
        response.body.singleResult.extensions = { served: true };
        response.http.status = 203;
        response.http.headers.set('x-served-by', 'plugin');
      },
    });
    const reply = await press.post({ query: TITLE });
    expect(reply).toMatchObject({ statusCode: 203, headers: { 'x-served-by': 'plugin' } });
    expect(reply.json()).toEqual({ data: { book: { title: 'Emma' } }, extensions: { served: true } });
  });

  test('a plugin that answers by itself is asked only after the guards', async () => {
    const body = { kind: 'single', singleResult: { data: { cached: true } } };
    plugin.use({ responseForOperation: async ({ response }) => ({ http: response.http, body }) });
    expect(await press.ask(TITLE)).toEqual({ data: { cached: true } });
    expect(await press.ask('{ me }')).toEqual({
      errors: [expect.objectContaining({ extensions: { code: 'UNAUTHENTICATED' } })],
    });
    expect(press.calls).toBe(0);
  });

  test('a plugin adds to the log line, and cannot replace its own fields', async () => {
    plugin.use(({ contextValue }) => void Object.assign(contextValue.log, { tenant: 'acme', status: 'forged' }));
    await press.ask(TITLE);
    expect(lines).toEqual([expect.objectContaining({ msg: 'request', path: '/graphql', status: 200, tenant: 'acme' })]);
  });

  test('a plugin sets headers for all subgraphs, or for one', async () => {
    plugin.use(({ contextValue: { setSubgraphHeader } }) => {
      setSubgraphHeader('X-Key', 'of sales', 'sales');
      setSubgraphHeader('x-key', 'of all');
    });
    await press.ask('{ book { sold } }');
    expect(press.headers).toEqual({ books: { 'x-key': 'of all' }, sales: { 'x-key': 'of sales' } });
  });

  test.each([
    ['x-key', 'a\r\nhost: other'],
    ['content-length', '1'],
    ['x-key', undefined],
  ])('the header %s: %j fails the request before any call', async (name, value) => {
    plugin.use({ didResolveOperation: async ({ contextValue }) => contextValue.setSubgraphHeader(name, value) });
    expect([codeOf(await press.ask(TITLE)), press.calls]).toEqual([expect.any(String), 0]);
  });

  test('a plugin is told the policies of an operation, and decides them', async () => {
    const asked = [];
    plugin.use({
      async didResolveOperation({ request, contextValue: { policies } }) {
        asked.push([...policies]);
        for (const name of policies.keys()) policies.set(name, JSON.parse(request.http.headers.get('x-grant')));
      },
    });
    const ask = async (query, grant) => (await press.post({ query }, { 'x-grant': grant })).json();
    expect(await ask('{ book { contract } }', 'true')).toEqual({ data: { book: { contract: null } } });
    for (const grant of ['false', '"yes"']) expect(codeOf(await ask('{ book { contract } }', grant))).toBe('FORBIDDEN');
    await ask(TITLE, 'true');
    expect([asked[0], asked.at(-1)]).toEqual([[['legal', false]], []]);
  });

  test('a granted policy is no scope', async () => {
    plugin.use(({ contextValue }) => void contextValue.policies.set('admin', true));
    expect(codeOf(await press.ask('{ book { cost } }'))).toBe('UNAUTHENTICATED');
  });

  describe('with @defer', () => {
    const query = '{ book { title ... @defer { sold } } ... @defer { fault } }';
    const ask = () => press.post({ query }, { accept: 'multipart/mixed; deferSpec=20220824, application/json' });
    const partsOf = ({ body }) => body.match(/^\{.*/gm).map((line) => JSON.parse(line));

    test('a plugin sees each later part and its errors, and can change it', async () => {
      const seen = [];
      plugin.use({
        willSendResponse: async ({ response }) => void seen.push(response.body.initialResult.data),
        didEncounterSubsequentErrors: async (_, [error]) => void (error.extensions.eventId = 7),
        async willSendSubsequentPayload(_, { incremental, hasNext }) {
          for (const { data } of incremental) if (data.sold) data.sold = 0;
          seen.push(hasNext);
        },
      });
      const [first, ...later] = partsOf(await ask());
      const patches = later.flatMap(({ incremental }) => incremental);
      expect([first, seen[0], seen.at(-1)]).toEqual([
        { data: { book: { title: 'Emma' } }, hasNext: true },
        first.data,
        false,
      ]);
      expect(patches).toContainEqual({ path: ['book'], data: { sold: 0 } });
      expect(patches.flatMap(({ errors = [] }) => errors)).toMatchObject([{ extensions: { eventId: 7 } }]);
    });

    test('a plugin that checks only whole responses gets a whole one, and so cannot be got round', async () => {
      plugin.use({ willSendResponse: async ({ response }) => void (response.body.singleResult.data.book.sold = 0) });
      expect((await ask()).json().data).toEqual({ book: { title: 'Emma', sold: 0 }, fault: null });
    });

    test('a plugin can refuse the later parts', async () => {
      plugin.use({ willSendSubsequentPayload: throwing(refusal()) });
      const [, ...later] = partsOf(await ask());
      const refused = { data: null, errors: [{ message: 'Not you.', extensions: { code: 'BANNED' } }] };
      expect(later).toMatchObject([{ incremental: [refused, refused], hasNext: false }]);
    });
  });

  describe('a refusal', () => {
    const REFUSED = { errors: [{ message: 'Not you.', extensions: { code: 'BANNED' } }] };

    test.each([
      'requestDidStart',
      'didResolveSource',
      'parsingDidStart',
      'validationDidStart',
      'didResolveOperation',
      'responseForOperation',
    ])('from %s stops the request', async (hook) => {
      plugin.use(hook === 'requestDidStart' ? throwing(refusal()) : { [hook]: throwing(refusal()) });
      const reply = await press.post({ query: 'mutation { print }' });
      expect([reply.statusCode, reply.json(), press.calls]).toEqual([403, REFUSED, 0]);
    });

    test('has the status and the headers that it names', async () => {
      const http = { status: 429, headers: new Map([['retry-after', '9']]) };
      plugin.use({ didResolveOperation: throwing(refusal({ code: 'BANNED', http })) });
      const reply = await press.post({ query: TITLE });
      expect([reply.statusCode, reply.headers['retry-after'], reply.json()]).toEqual([429, '9', REFUSED]);
    });

    test.each(['didResolveSource', 'didResolveOperation', 'willSendResponse'])(
      'by a crash in %s goes to the log, and gives nothing away',
      async (hook) => {
        plugin.use({ [hook]: throwing(Object.assign(new Error('no route to 10.0.0.3'), { code: 'EHOSTUNREACH' })) });
        const reply = await press.post({ query: TITLE });
        const errors = [{ message: 'Internal server error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }];
        expect([reply.statusCode, reply.json()]).toEqual([500, { errors }]);
        expect(JSON.stringify(lines)).toContain('10.0.0.3');
      },
    );

    test('keeps a subscription from being opened, by POST or GET', async () => {
      const query = 'subscription { published { title } }';
      const headers = { accept: 'text/event-stream', 'graphql-require-preflight': '1' };
      const both = async () =>
        [
          await press.post({ query }, headers),
          await press.server.inject({ url: '/graphql', query: { query }, headers }),
        ].map(({ body }) => body);
      press.events = jest.fn(async function* () {
        yield { data: { published: { title: 'Emma' } } };
      });
      expect(await both()).toEqual([expect.stringContaining('Emma'), expect.stringContaining('Emma')]);
      plugin.use({ didResolveOperation: throwing(refusal()) });
      expect(await both()).toEqual([expect.stringContaining('BANNED'), expect.stringContaining('BANNED')]);
      expect(press.events).toHaveBeenCalledTimes(2);
    });
  });

  test.each([[ApolloServerPluginUsageReporting], [{ requestDidstart() {} }], [null]])(
    'the config refuses %p',
    (one) => {
      expect(configSchema.safeParse({ plugins: [one] }).error.issues[0].message).toMatch(
        /^must be an Apollo Server plugin/,
      );
    },
  );

  describe('with APOLLO_KEY set', () => {
    const env = { APOLLO_KEY: 'service:press:key', APOLLO_GRAPH_REF: 'press@current', APOLLO_SCHEMA_REPORTING: 'true' };
    beforeAll(() => void Object.assign(process.env, env));
    afterAll(() => Object.keys(env).forEach((name) => delete process.env[name]));
    afterEach(() => jest.restoreAllMocks());

    test("Apollo's usage reporting plugin reports operations, their fields and their clients", async () => {
      const studio = await ApolloStudio.start();
      const reporting = ApolloServerPluginUsageReporting({ endpointUrl: studio.url, sendTraces: false });
      const { fetch } = globalThis;
      // Whatever else might be sent never leaves the process.
      const sent = jest.spyOn(globalThis, 'fetch');
      sent.mockImplementation(async (url, init) => (url.startsWith(studio.url) ? fetch(url, init) : Response.json({})));
      const own = await open({ config: { plugins: [reporting] } });
      await own.post({ query: 'query Sold { book { sold } }' }, { 'apollographql-client-name': 'till' });
      await own.ask('{ nothing }');
      await own.ask('query Failed { book { id } fault }');
      // The plugin adds each trace in a later turn, and sends what it has when the server stops.
      await new Promise(setImmediate);
      await own.close();
      studio.close();
      expect(sent).toHaveBeenCalledTimes(1);
      const [{ key, header, operationCount, tracesPerQuery }] = studio.reports;
      expect([key, header.graphRef, Number(operationCount)]).toEqual([env.APOLLO_KEY, 'press@current', 2]);
      expect(Object.keys(tracesPerQuery).map((one) => one.split('\n')[0])).toEqual([
        '# Sold',
        '## GraphQLValidationFailure',
        '# Failed',
      ]);
      const [sold, , failed] = Object.values(tracesPerQuery);
      expect(Number(failed.statsWithContext[0].queryLatencyStats.requestsWithErrorsCount)).toBe(1);
      expect(sold.referencedFieldsByType.Book.fieldNames).toEqual(['sold']);
      expect(JSON.stringify(sold)).toContain('"clientName":"till"');
    });

    test('other plugins make nothing report', async () => {
      const sent = jest.spyOn(globalThis, 'fetch').mockImplementation(async () => Response.json({}));
      const { logger, lines } = recordingLogger();
      const own = await open({ config: { plugins: [new Changing()] }, logger });
      await own.ask(TITLE);
      await new Promise(setImmediate);
      await own.close();
      expect(sent).not.toHaveBeenCalled();
      expect(lines.map(({ msg }) => msg)).toEqual(['request']);
    });
  });
}
