import { describe, expect, test } from '@jest/globals';
import { idsOf, product } from '../../support/Client.ts';
import { askServer } from '../../support/opensearch.ts';
import { until } from '../../support/until.ts';
import { STORES } from '../harness/Model.ts';

export const MAX_SNAPSHOTS = 10;
export const MAX_SESSIONS = 50;

const NUMBERED = `query($input: SearchInput, $page: Int, $token: String) {
  searchPage(input: $input, page: $page, pageSize: 10, sessionToken: $token) {
    ... on ProductPage { nodes: items { externalId } sessionToken }
  }
}`;

const ALIASES = Array.from({ length: 25 }, (_, i) => `s${i}`);
const fieldOf = (alias, i) =>
  i < 23
    ? `${alias}: search(input: $${alias}, first: 1) { __typename ... on ProductConnection { pageInfo { endCursor } } }`
    : `${alias}: searchPage(input: $${alias}, pageSize: 1) { __typename }`;

/** One request's worth of searches that are never followed up: 23 by cursor and 2 numbered. */
const ABANDONED = `query (${ALIASES.map((alias) => `$${alias}: SearchInput`)}) { ${ALIASES.map(fieldOf)} }`;

/** No two are alike. */
const inputsOf = (round) =>
  Object.fromEntries(ALIASES.map((alias, i) => [alias, { price: { max: 1000 + round * ALIASES.length + i } }]));

export function sharing(fleet, searchUrl) {
  describe('instances are interchangeable', () => {
    const input = { sort: 'NAME_ASC', storeIds: STORES };

    test('a cursor and a page session from one work on the other', async () => {
      const [a, b] = fleet.instances;
      const expected = (await a.walk(input)).slice(10, 20);
      const { pageInfo } = await a.search(input, { first: 10 });
      expect(idsOf(await b.search(input, { first: 10, after: pageInfo.endCursor }))).toEqual(expected);
      const { sessionToken } = (await a.query(NUMBERED, { input, page: 1 })).searchPage;
      const { searchPage } = await b.query(NUMBERED, { input, page: 2, token: sessionToken });
      expect([idsOf(searchPage), searchPage.sessionToken]).toEqual([expected, sessionToken]);
    });

    test('a new store and collection show on the other at once', async () => {
      const [a, b] = fleet.instances;
      const look = () => b.query('{ stores { id } collection(slug: "teapots") { name } }');
      expect(await look()).toMatchObject({ collection: null });
      await a.upsert([product('pot', { categories: [['Teapots']] })], 'east');
      expect(await look()).toEqual({
        stores: expect.arrayContaining([{ id: 'east' }]),
        collection: { name: 'Teapots' },
      });
    });
  });

  test('10,000 abandoned searches under constant writes leave the contexts and Redis bounded', () =>
    fleet.survives(async () => {
      const { client } = fleet.redis;
      const path = `/${fleet.config.elasticsearch.indexPrefix}-*/_stats/search`;
      const contexts = async () => (await askServer(searchUrl(), 'GET', path))._all.total.search.open_contexts;
      const redisBytes = async () => {
        // The week's slots and the journal of hours are still filling, by the worker and the writer.
        const keys = (await client.keys('*')).filter((key) => !/:jobs:|\{availability\}:(closed|changes)/.test(key));
        const sizes = await Promise.all(keys.map((key) => client.memory('USAGE', key)));
        return sizes.reduce((sum, size) => sum + size, 0);
      };
      const kinds = new Set();
      async function abandon(firstRound, lastRound) {
        for (let round = firstRound; round < lastRound; round += 2) {
          const replies = await Promise.all(fleet.instances.map((one, i) => one.query(ABANDONED, inputsOf(round + i))));
          for (const { __typename } of replies.flatMap(Object.values)) kinds.add(__typename);
        }
      }

      const contextsBefore = await contexts();
      await abandon(0, 40);
      const bytesAfter1000 = await redisBytes();
      await abandon(40, 400);
      expect([...kinds].sort()).toEqual(['ProductConnection', 'ProductPage']);
      // Less than 10 bytes for each further search.
      expect((await redisBytes()) - bytesAfter1000).toBeLessThan(90_000);
      await until(async () => (await contexts()) - contextsBefore <= MAX_SNAPSHOTS);
    }));
}
