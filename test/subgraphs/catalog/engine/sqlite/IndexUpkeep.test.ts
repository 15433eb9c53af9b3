import { expect, test } from '@jest/globals';
import { openDatabase } from '../../../../../platform/sqlite.ts';
import { IndexUpkeep, LOAD } from '../../../../../subgraphs/catalog/engine/sqlite/IndexUpkeep.ts';
import { migrations } from '../../../../../subgraphs/catalog/engine/sqlite/schema.ts';

test.each([
  ['waits during a load', { added: 20_000, written: 1000, since: 0 }, false],
  ['runs once the load has ended', { added: 20_000, written: 1000, since: LOAD.pauseMs }, true],
  ['runs during a load that has doubled the catalog', { added: 50_000, written: 1000, since: 0 }, true],
  ['runs between small writes', { added: 20_000, written: 25, since: 0 }, true],
  ['waits for more documents', { added: 6000, written: 25, since: 0 }, false],
])('the upkeep %s', (_, { added, written, since }, isDue) => {
  const database = openDatabase(':memory:', migrations);
  const counters = () => ({ live: 100_000, lastRow: 100_000, tidiedAt: 100_000 - added });
  const upkeep = new IndexUpkeep(database, { counters });
  upkeep.noteWrite(written, 0);
  expect(upkeep.step(since)).toBe(isDue);
  database.close();
});
