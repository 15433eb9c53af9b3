import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { walkList } from '../../../stores/vendure/queries.ts';

const someIds = (maxLength) => fc.uniqueArray(fc.integer({ min: 10, max: 99 }).map(String), { maxLength, size: 'max' });

async function walk(take, readPage) {
  const ids = [];
  for await (const { items } of walkList(take, readPage)) ids.push(...items.map(({ id }) => id));
  return ids;
}

test('an item that stays in the list comes once, whatever is added and deleted meanwhile', async () => {
  const changes = fc.array(fc.record({ deleted: someIds(30), added: someIds(5) }), { maxLength: 10 });
  await fc.assert(
    fc.asyncProperty(someIds(80), fc.integer({ min: 2, max: 12 }), changes, async (first, take, steps) => {
      let [list, stayed, step] = [first.toSorted(), first, 0];
      const ids = await walk(take, async (skip) => {
        const items = list.slice(skip, skip + take).map((id) => ({ id }));
        // Between the query for the items and that for their count.
        const { deleted = [], added = [] } = steps[step++] ?? {};
        list = [...new Set([...list.filter((id) => !deleted.includes(id)), ...added])].sort();
        stayed = stayed.filter((id) => !deleted.includes(id));
        return { items, totalItems: list.length };
      });
      expect(new Set(ids).size).toBe(ids.length);
      expect(stayed.filter((id) => !ids.includes(id))).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

test('pages that do not advance fail the walk', async () => {
  const page = { items: [{ id: '1' }, { id: '2' }], totalItems: 1000 };
  await expect(walk(2, async () => page)).rejects.toThrow('its pages do not advance');
});
