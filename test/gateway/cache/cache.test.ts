import { afterAll, beforeAll, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { GraphQLError } from 'graphql';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { HOUR, SECOND } from '../../../platform/time.ts';
import { login } from '../../support/login.ts';
import { Library, TEAM_KEY } from './Library.ts';
import { PUBLIC, sharing, starsOf } from './sharing.ts';

let library, state, gateway;
const newState = () => new SqliteState(':memory:', library.clock);
const bearer = async (subject) => ({
  authorization: `Bearer ${await login.sign({ subject, expiresAt: library.now + HOUR })}`,
});

beforeAll(async () => {
  library = await Library.start();
  state = newState();
  gateway = await library.openGateway(state, {
    subgraphs: { ratings: { forwardHeaders: ['x-currency', 'x-api-key'] } },
  });
});
beforeEach(async () => {
  Object.assign(library, { headers: { books: PUBLIC, ratings: PUBLIC }, hold: undefined, failing: [] });
  await gateway.purge({});
});
afterAll(() => library.close());

const callsFor = (query, headers) => library.callsOf(() => gateway.get(query, headers));
const cacheControlOf = async (query, headers) => (await gateway.get(query, headers)).headers['cache-control'];

describe('Cache-Control', () => {
  test.each([
    ['max-age=30', 'public, max-age=30'],
    ['Public, MAX-AGE="90", stale-while-revalidate=5', 'public, max-age=60'],
    ['max-age=0, s-maxage=20', 'public, max-age=0, s-maxage=20'],
    ['private, max-age=30', 'private, max-age=30'],
    ['no-cache, max-age=30', 'public, no-cache'],
    ['max-age=soon', 'public, no-cache'],
    ['max-age=30, no-store', 'no-store'],
    ['public', 'no-store'],
    [undefined, 'no-store'],
  ])('of one subgraph, %s, beside a public minute of another gives %s', async (said, expected) => {
    library.headers.ratings = said && { 'cache-control': said };
    expect(await cacheControlOf(starsOf(1))).toBe(expected);
  });

  test.each([
    [{ age: '45' }, 'public, max-age=15'],
    [{ vary: 'Authorization' }, 'private, max-age=60'],
    [{ vary: '*' }, 'no-store'],
  ])('heeds %j', async (headers, expected) => {
    library.headers.ratings = { ...PUBLIC, ...headers };
    expect(await cacheControlOf(starsOf(1))).toBe(expected);
  });

  test('is no-store for an error, a mutation, and an operation that asks no subgraph', async () => {
    library.failing = ['2'];
    const mutated = await gateway.post('/graphql', { query: 'mutation { lend(id: 1) { stars } }' });
    const queried = await Promise.all([starsOf(1, 2), '{ __typename }', '{ no }'].map((one) => cacheControlOf(one)));
    expect([mutated.headers['cache-control'], ...queried]).toEqual(Array(4).fill('no-store'));
  });

  test('is never public with credentials, and varies by all that is forwarded', async () => {
    for (const headers of [await bearer('ada'), { authorization: 'other' }, { cookie: 'a=1' }, { 'x-api-key': 'k' }])
      expect(await cacheControlOf(starsOf(1), headers)).toBe('private, max-age=60');
    expect((await gateway.get(starsOf(1), { 'x-currency': 'CHF' })).headers).toMatchObject({
      'cache-control': 'public, max-age=60',
      vary: expect.stringMatching(/accept-encoding.*authorization.*x-channel, x-currency, x-api-key$/),
    });
  });

  test('is never public with a forwarded header that may name the shopper', async () => {
    const forwardHeaders = ['x-user-id', 'x-jwt', 'x-amzn-oidc-data'];
    const { get } = await library.openGateway(newState(), { subgraphs: { ratings: { forwardHeaders } } });
    for (const name of forwardHeaders)
      expect((await get(starsOf(1), { [name]: 'ada' })).headers['cache-control']).toBe('private, max-age=60');
  });

  test("keeps a plugin's no-store, is no-store for its error, and adds its Vary to the gateway's", async () => {
    let willSendResponse;
    const plugins = [Object.freeze({ requestDidStart: async () => ({ willSendResponse }) })];
    const { get } = await library.openGateway(newState(), { plugins });
    const after = async (change) => {
      willSendResponse = async ({ response }) => change(response);
      return (await get(starsOf(1))).headers;
    };
    const unstored = { 'cache-control': 'no-store' };
    expect(await after(({ http }) => http.headers.set('cache-control', 'no-store'))).toMatchObject(unstored);
    expect(await after(({ body }) => (body.singleResult.errors = [{ message: 'Hidden.' }]))).toMatchObject(unstored);
    expect((await after(({ http }) => http.headers.set('vary', 'x-tenant'))).vary).toMatch(/x-channel, x-tenant$/);
  });

  test('of a batch is the strictest of its operations', async () => {
    const of = async (...queries) =>
      (
        await gateway.post(
          '/graphql',
          queries.map((query) => ({ query })),
        )
      ).headers['cache-control'];
    expect([await of(starsOf(1), '{ me }'), await of(starsOf(1), '{ no }')]).toEqual([
      'private, max-age=30',
      'no-store',
    ]);
  });

  test('comes with an ETag, which gets 304 until the answer changes, and counts down in the cache', async () => {
    const { etag } = (await gateway.get(starsOf(1))).headers;
    library.now += 20 * SECOND;
    const held = { 'if-none-match': `"other", ${etag}` };
    expect(await gateway.get(starsOf(1), held)).toMatchObject({
      statusCode: 304,
      body: '',
      headers: { etag, 'cache-control': 'public, max-age=40' },
    });
    library.now += 40 * SECOND;
    const changed = await gateway.get(starsOf(1), held);
    expect([changed.statusCode, changed.headers.etag === etag]).toEqual([200, false]);
  });

  test.each([
    ['{ motto }', 'public, max-age=30'],
    ['{ motto author(id: 1) { name heir { town } } }', 'public, max-age=20'],
    ['{ motto me }', 'private, max-age=30'],
    ['{ author(id: 1) { home { town } } }', 'no-store'],
    ['{ motto serial }', 'no-store'],
    // The supergraph does not say which subgraph gave Book its lifetime.
    ['{ best { stars } }', 'no-store'],
  ])('follows from @cacheControl where a subgraph sends none: %s', async (query, expected) => {
    library.headers = {};
    expect(await cacheControlOf(query)).toBe(expected);
  });

  test("is shortened by a shared type's lifetime, where a field of it has a longer one", async () => {
    library.headers = { books: { 'cache-control': 'max-age=900' } };
    expect(await cacheControlOf('{ books(ids: [1]) { prizes } }')).toBe('public, max-age=500');
  });

  test('is the stricter of a header and a directive', async () => {
    expect(await cacheControlOf('{ me serial }')).toBe('private, max-age=60');
    expect(await cacheControlOf('{ motto }')).toBe('public, max-age=30');
    library.headers.books = { 'cache-control': 'no-store' };
    expect(await cacheControlOf('{ a: motto }')).toBe('no-store');
  });
});

describe('the cache', () => {
  test('fetches only the entities that it lacks, for any operation that selects the same', async () => {
    const [one, two] = (await gateway.ask(`query A ${starsOf(1, 2)}`)).data.books;
    library.calls = [];
    expect((await gateway.ask(`query B ${starsOf(2, 3, 1)}`)).data.books).toEqual([two, expect.anything(), one]);
    expect(library.calls).toEqual(['books', 'ratings 3']);
    expect(await callsFor(starsOf(2, 3, 1))).toEqual([]);
  });

  test('puts an error at its entity among cached ones, and keeps nothing of that reply', async () => {
    await gateway.ask(starsOf(1, 2));
    library.failing = ['4'];
    expect((await gateway.ask(starsOf(1, 3, 2, 4))).errors).toMatchObject([{ path: ['books', 3, 'stars'] }]);
    expect(await callsFor(starsOf(1, 3, 2, 4))).toEqual(['ratings 3,4']);
  });

  test('keeps the digits of a long number', async () => {
    await gateway.get('{ serial }');
    library.calls = [];
    expect([(await gateway.get('{ serial }')).body, library.calls]).toEqual([
      '{"data":{"serial":9007199254740993}}',
      [],
    ]);
  });

  test('is not read by a mutation', async () => {
    const [cached] = (await gateway.ask(starsOf(1))).data.books;
    const { data } = (await gateway.post('/graphql', { query: 'mutation { lend(id: 1) { stars } }' })).json();
    expect(data.lend).not.toEqual(cached);
  });

  test('asks the state nothing for a query that is not cacheable', async () => {
    library.headers = {};
    await gateway.get('{ uncached: serial }');
    const reads = jest.spyOn(state.space('gateway.cache'), 'range');
    expect([await callsFor('{ uncached: serial }'), reads.mock.calls]).toEqual([['books'], []]);
    reads.mockRestore();
  });

  test('is passed over while the state is down, when a purge fails too', async () => {
    const before = await gateway.ask(starsOf(1));
    const reads = jest.spyOn(state.space('gateway.cache'), 'range').mockRejectedValue(new Error('down'));
    expect(await callsFor(starsOf(1))).toEqual(['books', 'ratings 1']);
    expect((await gateway.purge({})).statusCode).toBe(500);
    reads.mockRestore();
    library.now += 5 * SECOND;
    expect(await gateway.ask(starsOf(1))).toEqual(before);
  });

  const SHOPPER = { role: 'shopper', requestId: '', client: 'one address' };
  const channel = { id: 'eu', storeIds: ['a'], currency: 'EUR', languages: ['de'] };
  const shopper = (id, scopes = []) => ({ shopper: { id, scopes } });
  /** Callers with the same letter may get the same answer. */
  test.each([
    ['public, max-age=60', 'aabbcdefghij'],
    ['max-age=60', 'aabkcdefghij'],
    ['private, max-age=60', 'albkcdefghij'],
  ])('shares an answer that is %s only among those who may have it', async (said, groups) => {
    library.headers.ratings = { 'cache-control': said };
    const callers = [
      [{}],
      [{}],
      [shopper('ada')],
      [shopper('bob')],
      [shopper('eve', ['customer'])],
      [{ channel }],
      [{ channel: { ...channel, currency: 'CHF' } }],
      [{ channel: { ...channel, storeIds: ['b'] } }],
      [{ languages: ['fr'] }],
      [{}, { 'x-currency': 'CHF' }],
      [{}, { 'x-api-key': 'one' }],
      [{}, { 'x-api-key': 'another' }],
    ];
    const ask = async ([caller, headers]) =>
      (await gateway.api.run({ query: starsOf(1) }, { ...SHOPPER, ...caller }, { headers })).data.books[0].stars;
    const answers = [];
    for (const caller of callers) answers.push(await ask(caller));
    expect(answers.map((answer) => answers.indexOf(answer))).toEqual([...groups].map((one) => groups.indexOf(one)));
    for (const known of [2, 10]) expect(await ask(callers[known])).toBe(answers[known]);
  });

  test('puts nothing personal into the state', async () => {
    await gateway.get(starsOf(1));
    const writes = jest.spyOn(state.space('gateway.cache'), 'increment');
    await gateway.get(starsOf(1), { 'x-api-key': 'one' });
    await gateway.get('{ me }', await bearer('ada'));
    expect(writes).not.toHaveBeenCalled();
    writes.mockRestore();
  });

  test('can be turned off for a subgraph, whose Cache-Control still counts', async () => {
    const { get } = await library.openGateway(newState(), { subgraphs: { ratings: { cache: false } } });
    expect((await get(starsOf(1))).headers['cache-control']).toBe('public, max-age=60');
    expect(await library.callsOf(() => get(starsOf(1)))).toEqual(['ratings 1']);
  });

  test('gets round no plugin, and neither can a CDN', async () => {
    const plugin = {
      async requestDidStart({ request, contextValue }) {
        const tenant = request.http.headers.get('x-tenant');
        if (!tenant) throw new GraphQLError('Who are you?', { extensions: { code: 'FORBIDDEN' } });
        contextValue.setSubgraphHeader('x-tenant', tenant, 'ratings');
      },
    };
    const { get } = await library.openGateway(newState(), { plugins: [plugin] });
    const as = (tenant) => library.callsOf(() => get(starsOf(1), { 'x-tenant': tenant }));
    expect([await as('a'), await as('a'), await as('b')]).toEqual([['books', 'ratings 1'], [], ['ratings 1']]);
    expect((await get(starsOf(1))).statusCode).toBe(403);
    expect((await get(starsOf(1), { 'x-tenant': 'a' })).headers['cache-control']).toBe('private, max-age=60');
    expect((await get(starsOf(1), { 'x-tenant': 'a', cookie: 'a=1' })).body).toContain('CSRF_PREVENTED');
  });
});

describe('a purge', () => {
  const QUERIES = [starsOf(1, 2), '{ best { stars } }', '{ author(id: 1) { name } }'];
  const askAll = async () => {
    const calls = [];
    for (const query of QUERIES) calls.push((await callsFor(query)).join('; '));
    return calls;
  };

  test.each([
    [{}, ['books; ratings 1,2', 'ratings', 'books']],
    [{ subgraph: 'books' }, ['books', '', 'books']],
    [{ type: 'Author' }, ['', '', 'books']],
    [{ type: 'Query', subgraph: 'ratings' }, ['', 'ratings', '']],
    [{ type: 'Book', subgraph: 'ratings' }, ['ratings 1,2', 'ratings', '']],
    [{ type: 'Book', keys: [{ id: 2 }] }, ['books; ratings 2', 'ratings', '']],
    [{ type: 'Book', keys: [{ isbn: 'isbn-2' }], subgraph: 'ratings' }, ['ratings 1,2', 'ratings', '']],
    [{ tags: ['book-1'], subgraph: 'ratings' }, ['ratings 1', 'ratings', '']],
    [{ tags: ['author-1', 'books'] }, ['books', '', 'books']],
    [{ tags: ['author-2'] }, ['', '', '']],
    [{ tags: ['spring'] }, ['ratings 1,2', 'ratings', '']],
  ])('of %j drops what may hold it', async (purge, calls) => {
    library.headers.ratings = { ...PUBLIC, 'cache-tag': 'sale, spring' };
    await askAll();
    expect((await gateway.purge(purge)).statusCode).toBe(200);
    expect(await askAll()).toEqual(calls);
  });

  test('by a team reaches only its own subgraph', async () => {
    await askAll();
    expect((await gateway.purge({ subgraph: 'books' }, TEAM_KEY)).statusCode).toBe(403);
    expect((await gateway.purge({}, 'wrong')).statusCode).toBe(401);
    expect((await gateway.purge({}, TEAM_KEY)).json()).toEqual({ subgraphs: ['ratings'] });
    expect(await askAll()).toEqual(['ratings 1,2', 'ratings', '']);
  });

  test.each([
    [{ tag: 'books' }, 'tag: there is no such setting'],
    [{ tags: [] }, 'tags: must not be empty'],
    [[], 'The body must be a JSON object'],
    [{ keys: [1] }, 'type: must be given with keys'],
    [{ type: 'Boko' }, 'type: the API has no type Boko'],
    [{ subgraph: 'rating' }, 'subgraph: must be one that can be cached: books, ratings'],
    [{ type: 'Book', keys: [1, { sku: 1 }] }, 'keys.1: must have the fields { id } or { isbn }'],
    [{ type: 'Author', keys: [1] }, 'keys.0: cannot be used, since the type has no @key'],
  ])('of %j is refused', async (purge, message) => {
    const response = await gateway.purge(purge);
    expect([response.statusCode, response.json().errors[0].message]).toEqual([400, message]);
  });
});

describe('two instances', () => {
  let shared;
  sharing(
    () => library,
    () => (shared ??= newState()),
  );
});
