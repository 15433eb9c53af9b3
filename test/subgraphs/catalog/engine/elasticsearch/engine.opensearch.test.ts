import { afterAll, beforeAll, describe } from '@jest/globals';
import { SqliteState } from '../../../../../platform/state/sqlite/SqliteState.ts';
import { START_TIMEOUT_MS, useSearchServer } from '../../../../support/opensearch.ts';
import { NOON, Shop, shopsOfEachTest, unclosable } from '../../../../support/Shop.ts';
import { describeSearchRules } from '../../merchandising/searchRules.ts';
import { describeMerchantsOnEngine } from '../../resolvers/merchants/parts/onEngine.ts';
import { popularitySort } from '../../search/popularitySort.ts';
import { describeForgivingTerms } from '../../terms/forgivingTerms.ts';
import { describePayablePrices } from '../../search/payablePrices.ts';
import { describeSearchableFields } from '../../resolvers/searchable/searching.ts';
import { describeSettings } from '../../settings/settings.ts';
import { describeSearchEngine } from '../conformance.ts';
import { fleet, useFleets } from './fleet.ts';
import { describeIndices } from './parts/indices.ts';
import { describeOnRedis } from './parts/onRedis.ts';
import { describeSharing } from './parts/sharing.ts';

// All that can run on any ELASTICSEARCH_URL.

let server: Awaited<ReturnType<typeof useSearchServer>>;
beforeAll(async () => {
  server = await useSearchServer();
}, START_TIMEOUT_MS);
afterAll(() => server?.stop(), START_TIMEOUT_MS);

describeSearchEngine('On two shards', () => fleet(server, { shards: 2 }).hurried());
describeSearchEngine('With flags as terms', () => fleet(server, { bitmapFilter: false }).hurried(), [
  'flags',
  'merchants',
]);
describeSearchEngine(
  'With flags too big to send',
  () => fleet(server, { bitmapFilter: false, termsLimit: 3 }).hurried(),
  ['flags'],
);

describe('shared snapshots', () => describeSharing(() => server));
describe('snapshots shared through Redis', () => describeOnRedis(() => server));
describe('merchants in a shop', () => describeMerchantsOnEngine(() => fleet(server).withoutLag()));
describe('search rules and synonyms', () => describeSearchRules(() => fleet(server).withoutLag()));
describe('terms in a shop', () =>
  describeForgivingTerms((config) => Shop.open({ config, engine: () => fleet(server, { shards: 2 }).withoutLag() })));
describe('the indices', () => describeIndices(() => server));

describe('the POPULARITY sort', () => {
  const newFleet = useFleets(() => server);
  const openShop = shopsOfEachTest();
  popularitySort((options) => openShop({ ...options, engine: () => newFleet().withoutLag() }));
});

describe('prices in a shop', () => {
  const newFleet = useFleets(() => server);
  describePayablePrices(() => newFleet().withoutLag());
});

describe('searchable fields in a shop', () => {
  const newFleet = useFleets(() => server);
  const openShop = shopsOfEachTest();
  describeSearchableFields((options) => openShop({ ...options, engine: () => newFleet().withoutLag() }));
});

describe('a copy of the settings', () => {
  const newFleet = useFleets(() => server);
  const openShop = shopsOfEachTest();
  describeSettings({
    newState: () => unclosable(new SqliteState(':memory:', () => NOON)),
    async newEngine() {
      const engine = newFleet().withoutLag();
      await engine.start();
      return engine;
    },
    on: (state, engine, options) => openShop({ state: () => state, engine: () => unclosable(engine), ...options }),
  });
});
