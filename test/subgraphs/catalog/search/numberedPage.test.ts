import { expect, jest, test } from '@jest/globals';
import { DiskFull } from '../../../../platform/errors.ts';
import { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { MINUTE } from '../../../../platform/time.ts';
import { product } from '../../../support/Client.ts';
import { shopsOfEachTest } from '../../../support/Shop.ts';

const openShop = shopsOfEachTest();
const QUERY = `query($input: SearchInput, $page: Int, $pageSize: Int, $sessionToken: String) {
  searchPage(input: $input, page: $page, pageSize: $pageSize, sessionToken: $sessionToken) {
    ... on ProductPage { items { name availability { available } } total totalIsExact hasNext sessionToken }
    ... on ErrorResult { errorCode message }
    ... on InvalidInputError { field }
    ... on SearchSessionLimitError { retryAfterSeconds }
  }
}`;

async function alphabet(limits) {
  const shop = await openShop({ config: { limits } });
  await shop.upsert([...'bcdefghijk'].map((letter) => product(letter)));
  const page = async (variables, remoteAddress) => {
    const all = { input: { sort: 'NAME_ASC' }, pageSize: 3, ...variables };
    const found = (await shop.send('/graphql', { query: QUERY, variables: all }, {}, remoteAddress)).data.searchPage;
    return { ...found, names: found.items?.map(({ name }) => name).join('') };
  };
  return { shop, page };
}

test('pages can be read in any order, and the last one says so', async () => {
  const { page } = await alphabet();
  const { sessionToken, ...third } = await page({ page: 3 });
  expect(third).toMatchObject({ names: 'hij', hasNext: true, total: 10, totalIsExact: true });
  expect(await page({ page: 1, sessionToken })).toMatchObject({ names: 'bcd', sessionToken });
  expect(await page({ page: 4, sessionToken })).toMatchObject({ names: 'k', hasNext: false, total: 10 });
  expect(await page({ page: 9, sessionToken })).toMatchObject({ names: '', hasNext: false });
});

test('a sold-out item keeps its place and says so, a deleted one leaves its page shorter, and a new one stays out', async () => {
  const { shop, page } = await alphabet();
  const { sessionToken } = await page({ page: 1 });
  await shop.setStock({ b: 0, f: 0 });
  await shop.remove(['c']);
  await shop.upsert([product('a'), product('ee')]);
  expect((await page({ page: 1, sessionToken })).items).toEqual([
    { name: 'b', availability: { available: false } },
    { name: 'd', availability: { available: true } },
  ]);
  expect((await page({ page: 2, sessionToken })).names).toBe('egh');
});

test('the total does not shrink when items of earlier pages sell out', async () => {
  const { shop, page } = await alphabet();
  const { sessionToken } = await page({ page: 1 });
  await shop.setStock({ b: 0, c: 0, d: 0 });
  expect(await page({ page: 2, sessionToken })).toMatchObject({ total: 10, totalIsExact: false });
  expect(await page({ page: 4, sessionToken })).toMatchObject({ names: 'k', total: 10, totalIsExact: true });
});

test('requests that grow one session at once agree', async () => {
  const { page } = await alphabet();
  const { sessionToken } = await page({ page: 1, pageSize: 1 });
  const pages = await Promise.all(
    [10, 4, 7, 2, 9, 3, 8, 5, 6].map((number) => page({ page: number, pageSize: 1, sessionToken })),
  );
  expect(pages.map(({ names }) => names).join('')).toBe('kehcjdifg');
});

test('a jump over thousands of products lands where a walk would, and the pages before it are whole', async () => {
  const { shop, page } = await alphabet();
  const names = Array.from({ length: 3000 }, (_, i) => `a${String(i).padStart(4, '0')}`);
  for (const start of [0, 1000, 2000]) await shop.upsert(names.slice(start, start + 1000).map((name) => product(name)));
  await shop.setStock({ a0001: 0 });
  const { sessionToken, ...deep } = await page({ page: 1000 });
  expect(deep).toMatchObject({ names: 'a2998a2999b', hasNext: true, total: 3009 });
  expect((await page({ page: 1, sessionToken })).names).toBe('a0000a0002a0003');
  expect(await page({ page: 5000, sessionToken })).toMatchObject({ names: '', hasNext: false, total: 3009 });

  async function askWithLittleBudget() {
    const budget = new WorkBudget({ limit: 1_000_000 });
    budget.record(940_000);
    const query =
      '{ searchPage(page: 3000, pageSize: 1, input: { sort: NAME_DESC }) { ... on ProductPage { items { name } } } }';
    const { data, errors } = await shop.catalog.subgraph.execute({ query, budget }, { role: 'shopper', client: 'one' });
    return errors?.[0].extensions.code ?? data.searchPage.items[0].name;
  }
  // How far a request gets depends on the machine, since a part of its work is charged by time.
  const answers = [];
  do answers.push(await askWithLittleBudget());
  while (answers.at(-1) === 'TIMEOUT' && answers.length < 20);
  expect([answers[0], answers.at(-1)]).toEqual(['TIMEOUT', 'a0010']);
});

test('a page is served where a full disk has no room for more of its list', async () => {
  const { shop, page } = await alphabet();
  const { sessionToken } = await page({ page: 1 });
  const { state } = shop.platform;
  const space = state.space.bind(state);
  const full = { commit: { value: () => Promise.reject(new DiskFull(new Error('full'))) } };
  jest.spyOn(state, 'space').mockImplementation((name) => Object.create(space(name), full));
  expect(await page({ page: 3, sessionToken })).toMatchObject({ names: 'hij', hasNext: true, total: 10 });
});

test('a session ends after 30 minutes', async () => {
  const { shop, page } = await alphabet();
  const { sessionToken } = await page({});
  shop.now += 29 * MINUTE;
  expect((await page({ page: 2, sessionToken })).names).toBe('efg');
  shop.now += 2 * MINUTE;
  expect(await page({ sessionToken })).toMatchObject({ errorCode: 'SEARCH_SESSION_EXPIRED_ERROR' });
});

test('bad requests get typed errors', async () => {
  const { page } = await alphabet();
  const { sessionToken } = await page({});
  expect(await page({ sessionToken, input: { term: 'b' } })).toMatchObject({ field: 'sessionToken' });
  expect(await page({ sessionToken: '{x}' })).toMatchObject({ errorCode: 'SEARCH_SESSION_EXPIRED_ERROR' });
  expect(await page({ page: 0 })).toMatchObject({ field: 'page' });
  expect(await page({ page: 101, pageSize: 1000 })).toMatchObject({
    field: 'page',
    message: expect.stringContaining('100000'),
  });
  expect(await page({ pageSize: 0 })).toMatchObject({ errorCode: 'PAGE_SIZE_ERROR' });
});

test('searches share one list while input, snapshot and flags are the same', async () => {
  const { shop, page } = await alphabet();
  const first = await page({}, '127.0.0.1');
  expect(await page({ page: 2 }, '127.0.0.2')).toMatchObject({ names: 'efg', sessionToken: first.sessionToken });
  await shop.setStock({ b: 0 });
  expect(await page({})).toMatchObject({ names: 'cde', total: 9 });
  await shop.upsert([product('a')]);
  expect((await page({})).names).toBe('acd');
  expect((await page({ sessionToken: first.sessionToken })).names).toBe('bcd');
});

test.each([
  ['sessions', { searchSessions: 3 }],
  ['ids', { searchSessionIds: 12 }],
  ["one client's sessions", { searchSessionsPerClient: 2 }],
])(
  'when there is no room for more %s, the heaviest holder loses its oldest, and no one is refused',
  async (_, limits) => {
    const { shop, page } = await alphabet(limits);
    const begun = [];
    for (const [min, client] of [1, 2, 2, 2, 3].entries()) {
      shop.now++;
      const input = { sort: 'NAME_ASC', price: { min } };
      const { names, sessionToken } = await page({ input }, `127.0.0.${client}`);
      expect(names).toBe('bcd');
      begun.push({ input, sessionToken });
    }
    const kept = await Promise.all(begun.map(async (session) => (await page(session)).names === 'bcd'));
    expect(kept).toEqual([true, false, 'searchSessionsPerClient' in limits, true, true]);
  },
);

test('the ids that a client may keep are bounded', async () => {
  const { page } = await alphabet({ searchSessionIdsPerClient: 8 });
  const { sessionToken } = await page({ page: 2 });
  expect(await page({ page: 3, sessionToken })).toMatchObject({ errorCode: 'SEARCH_SESSION_LIMIT_ERROR' });
  expect((await page({ page: 1, sessionToken })).names).toBe('bcd');
});
