import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { Defer20220824Handler, GraphQL17Alpha9Handler } from '@apollo/client/incremental';
import { afterEach, expect, test } from '@jest/globals';
import { Client, fetchExchange } from '@urql/core';
import { once } from 'node:events';
import { until } from '../../support/until.ts';
import { codeOf } from './Press.ts';

const QUERY = '{ book { id title ... @defer(label: "sales") { sold } } }';
const MULTIPART = 'multipart/mixed;deferSpec=20220824, application/json';

const post = (press, query, { accept = MULTIPART, ...rest } = {}) =>
  fetch(press.url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept },
    body: JSON.stringify({ query }),
    ...rest,
  });

const payloadsOf = async (response) => (await response.text()).match(/^\{.*\}/gm).map((line) => JSON.parse(line));

/** The sales subgraph answers only once this function has been called. */
function holdSales(press) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  press.before = (name) => name === 'sales' && held;
  return release;
}

export function defer({ press, open }) {
  afterEach(() => void (press().before = undefined));

  test.each([Defer20220824Handler, GraphQL17Alpha9Handler])(
    'Apollo Client shows the first part while a subgraph is still busy, with %p',
    async (Handler) => {
      const release = holdSales(press());
      const link = new HttpLink({ uri: press().url });
      const client = new ApolloClient({ link, cache: new InMemoryCache(), incrementalHandler: new Handler() });
      let latest;
      client.watchQuery({ query: gql(QUERY) }).subscribe((result) => (latest = result));
      await until(() => latest?.data);
      expect(latest).toMatchObject({ dataState: 'streaming' });
      expect(latest.data).toEqual({ book: { __typename: 'Book', id: '1', title: 'Emma' } });
      release();
      await until(() => latest.dataState === 'complete');
      expect(latest.data).toEqual({ book: { __typename: 'Book', id: '1', title: 'Emma', sold: 12 } });
      client.stop();
    },
  );

  test('so does urql', async () => {
    const release = holdSales(press());
    const results = [];
    new Client({ url: press().url, exchanges: [fetchExchange], preferGetMethod: false })
      .query(QUERY, {})
      .subscribe(({ data, error, hasNext }) => results.push({ data, error, hasNext }));
    await until(() => results.length);
    release();
    await until(() => results.length > 1);
    expect(results).toEqual([
      { data: { book: { id: '1', title: 'Emma' } }, hasNext: true },
      { data: { book: { id: '1', title: 'Emma', sold: 12 } }, hasNext: false },
    ]);
  });

  test.each([
    ['the client takes no multipart', QUERY, 'application/json'],
    ['the client takes anything', QUERY, '*/*'],
    ['the client refuses multipart', QUERY, 'multipart/mixed;q=0, application/json'],
    ['nothing is deferred', QUERY.replace('label: "sales"', 'if: false'), 'multipart/mixed'],
  ])('the answer is plain where %s', async (_, query, accept) => {
    const response = await post(press(), query, { accept });
    expect(await response.json()).toEqual({ data: { book: { id: '1', title: 'Emma', sold: 12 } } });
  });

  test.each([
    ['{ book { id ... @defer { margin } } }', 'UNAUTHENTICATED'],
    [`{ book { id ... @defer { ${'sequels {'.repeat(6)} id ${'}'.repeat(6)} } } }`, 'COST_TOO_HIGH'],
  ])('the guards refuse %s before any of it runs', async (query, code) => {
    const { calls } = press();
    expect(codeOf(await (await post(press(), query)).json())).toBe(code);
    expect(press().calls).toBe(calls);
  });

  test("a subgraph's failure is masked, and comes with its fragment", async () => {
    press().before = (name) => name === 'sales' && Promise.reject(new Error('secret'));
    const response = await post(press(), QUERY);
    expect(response.headers.get('cache-control')).toBe('no-store');
    const error = { message: 'Internal server error.', extensions: expect.objectContaining({ serviceName: 'sales' }) };
    expect(await payloadsOf(response)).toEqual([
      { data: { book: { id: '1', title: 'Emma' } }, hasNext: true },
      { incremental: [{ label: 'sales', path: ['book'], data: { sold: null }, errors: [error] }], hasNext: false },
    ]);
  });

  test('all the parts share one budget, and a fragment that it stops still ends', async () => {
    const release = holdSales(press());
    const held = press().before;
    let budget;
    press().before = (name, request) => ((budget = request.budget), held(name));
    const response = await post(press(), QUERY);
    budget.record(budget.limit);
    release();
    const [first, last] = await payloadsOf(response);
    expect(first.data.book.title).toBe('Emma');
    expect(last).toMatchObject({ incremental: [{ path: ['book'], data: null }], hasNext: false });
    expect(codeOf(last.incremental[0])).toBe('WORK_LIMIT_EXCEEDED');
  });

  test('a deferred fetch is cancelled when its client leaves', async () => {
    let signal;
    press().before = (name, request) => name === 'sales' && once((signal = request.signal), 'abort');
    const leaving = new AbortController();
    await post(press(), QUERY, { signal: leaving.signal });
    expect((await until(() => signal)).aborted).toBe(false);
    leaving.abort();
    await until(() => signal.aborted);
  });

  test('a plugin that withholds the result lets no later part through', async () => {
    const willSendResponse = async ({ response }) => void (response.body.singleResult = { data: null });
    const replacing = await open({ config: { plugins: [{ requestDidStart: async () => ({ willSendResponse }) }] } });
    expect(await (await post(replacing, QUERY)).json()).toEqual({ data: null });
  });
}
