import { describe } from '@jest/globals';
import type { SearchEngine } from '../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { describePartitions } from './conformance/partitions.ts';
import { describeMerchants } from './conformance/merchants.ts';
import { describePlaces } from './conformance/places.ts';
import { describePrices } from './conformance/prices.ts';
import { describeRanges } from './conformance/ranges.ts';
import { describeFlags, describeSearching } from './conformance/searching.ts';
import { describeSnapshots } from './conformance/snapshots.ts';
import { describeStorage } from './conformance/storage.ts';

/**
 * Puts an engine through the port. `open` gives a new, empty engine on a clock that runs, which the suite starts and
 * closes. `only` narrows it to some parts, for settings that leave the others as they are.
 *
 *     describeSearchEngine('SQLite', () => new SqliteEngine(':memory:', Date.now));
 */
export function describeSearchEngine(
  name: string,
  open: () => SearchEngine | Promise<SearchEngine>,
  only: (keyof typeof PARTS)[] = [
    'storage',
    'snapshots',
    'searching',
    'partitions',
    'prices',
    'ranges',
    'places',
    'merchants',
  ],
) {
  describe(`${name}, as a search engine`, () => {
    for (const part of only) describe(part, () => PARTS[part](open));
  });
}

const PARTS = {
  storage: describeStorage,
  snapshots: describeSnapshots,
  searching: describeSearching,
  flags: describeFlags,
  partitions: describePartitions,
  prices: describePrices,
  ranges: describeRanges,
  places: describePlaces,
  merchants: describeMerchants,
};
