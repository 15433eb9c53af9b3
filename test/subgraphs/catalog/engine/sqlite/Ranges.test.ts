import { expect, jest, test } from '@jest/globals';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Database, openDatabase, Statement } from '../../../../../platform/sqlite.ts';
import { WorkBudget } from '../../../../../platform/subgraph/WorkBudget.ts';
import { orderingOf, Ranges } from '../../../../../subgraphs/catalog/engine/sqlite/Ranges.ts';
import { migrations } from '../../../../../subgraphs/catalog/engine/sqlite/schema.ts';

test('a long range loses no row where the writer sweeps between two statements', async () => {
  const [SIZE, SWEPT] = [20_100, 50];
  const folder = mkdtempSync(join(tmpdir(), 'storeweave-ranges-'));
  const writer = openDatabase(join(folder, 'catalog.db'), migrations).exec(`
    WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${SIZE})
    INSERT INTO orderings SELECT '${orderingOf('size')}', 'm', format('%05d', n), n, n, 0 FROM numbers`);
  const reader = new Database(writer.name, { readonly: true });
  const { get } = Statement.prototype;
  const reads = jest.spyOn(Statement.prototype, 'get').mockImplementationOnce(function (...args) {
    const row = get.apply(this, args);
    writer.exec(`DELETE FROM orderings WHERE row <= ${SWEPT}`);
    return row;
  });

  const rows = await new Ranges(reader).find(1, { key: 'size', min: 'a', max: 'z' }, new WorkBudget());
  reads.mockRestore();
  reader.close();
  writer.close();
  rmSync(folder, { recursive: true });
  expect(rows.toArray().filter((row) => row > SWEPT)).toHaveLength(SIZE - SWEPT);
});
