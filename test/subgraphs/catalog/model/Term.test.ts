import { expect, test } from '@jest/globals';
import { keyOf, NOTHING, TEXT_FIELDS } from '../../../../subgraphs/catalog/model/Term.ts';

test('conditions that differ have different keys', () => {
  const inName = (...tokens) => ({ fields: ['name'], tokens });
  const [oak, ash, elm] = [inName('oak'), inName('ash'), inName('elm')];
  const conditions = [
    ...[...TEXT_FIELDS, 'exact', 'words', 'marks'].map((field) => ({ ...oak, fields: [field] })),
    { ...oak, fields: TEXT_FIELDS },
    { ...oak, prefix: true },
    inName('oak', 'ash'),
    inName('oakash'),
    inName('oak ash'),
    { all: [oak, ash, elm] },
    { any: [oak, ash, elm] },
    { all: [oak, { any: [ash, elm] }] },
    { all: [{ any: [oak, ash] }, elm] },
    { any: [{ all: [oak, ash] }, elm] },
    NOTHING,
  ];
  expect(new Set(conditions.map((condition) => keyOf(condition))).size).toBe(conditions.length);
});
