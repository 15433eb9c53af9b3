import { expect, test } from '@jest/globals';
import { openDatabase } from '../../../../../platform/sqlite.ts';
import { WorkBudget } from '../../../../../platform/subgraph/WorkBudget.ts';
import { HOUR } from '../../../../../platform/time.ts';
import { Columns } from '../../../../../subgraphs/catalog/engine/sqlite/Columns.ts';
import { DocumentWriter } from '../../../../../subgraphs/catalog/engine/sqlite/DocumentWriter.ts';
import { FileOwner } from '../../../../../subgraphs/catalog/engine/sqlite/FileOwner.ts';
import { migrations } from '../../../../../subgraphs/catalog/engine/sqlite/schema.ts';
import { Selections } from '../../../../../subgraphs/catalog/engine/sqlite/Selections.ts';
import { Snapshots } from '../../../../../subgraphs/catalog/engine/sqlite/Snapshots.ts';
import { products, removal } from '../samples.ts';

test('a product that is swept while worn blocks are being read again is no longer selected', async () => {
  let now = 0;
  const database = openDatabase(':memory:', migrations);
  const owner = new FileOwner(database, () => now, Infinity);
  // As a worker sees the file: it is not told of writes.
  const snapshots = new Snapshots(database, () => now, { keep: (snapshot) => owner.keep(snapshot) });
  const columns = new Columns(database, snapshots);
  const selections = new Selections(columns);
  const selected = async () =>
    (await selections.select(undefined, snapshots.refresh().version, {}, new WorkBudget())).size;

  const all = products(1000);
  await owner.write(all);
  await snapshots.newest();
  await owner.write(all.filter((_, number) => number % 10 > 0).map(removal));
  expect(await selected()).toBe(100);
  now += HOUR;
  await owner.sweep();

  // The first block is read at once, and the second after a turn.
  const updating = columns.update();
  const changes = [{ kind: 'product', id: all[900].id }];
  new DocumentWriter(database, Infinity).run({ op: 'write', changes, words: '[]' }, now);
  await updating;
  expect(await selected()).toBe(99);
  database.close();
});
