import { expect, test } from '@jest/globals';
import { SeenIds } from '../../stores/buffers.ts';

test('the ids that were not met are told from those that were, however alike', () => {
  const seen = new SeenIds();
  const met = ['a\0b', '"', '1.0', 'null', '😀', ...Array.from({ length: 600 }, (_, at) => `p${at}`)];
  const others = ['a', 'a\0c', '1', 'P1', 'p600', '😁'];
  for (const id of met) seen.add(id);

  expect(seen.missing([...others.slice(0, 3), ...met, ...others.slice(3)])).toEqual(others);
  seen.close();
});
