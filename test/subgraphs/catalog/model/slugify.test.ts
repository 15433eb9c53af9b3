import { expect, test } from '@jest/globals';
import { slugify } from '../../../../subgraphs/catalog/model/text.ts';

test.each([
  ['  Crème Brûlée! ', 'creme-brulee'],
  ["Men's T-Shirts & Tops", 'mens-t-shirts-and-tops'],
  ['Größe', 'grosse'],
  ['10.5', '10.5'],
  ['10,5', '10.5'],
  ['18+', '18-plus'],
  ['笔记本', '笔记本'],
  ['a/b:c?d', 'a-b-c-d'],
])('%s becomes %s', (name, slug) => {
  expect(slugify(name)).toBe(slug);
});

test('values that mean different things get different slugs, none of them empty or long', () => {
  const names = [
    'C',
    'C#',
    'C++',
    '2',
    '-2',
    '+2',
    '1.2',
    '1/2',
    '1-2',
    '6',
    '6"',
    "6'",
    '<6',
    '>6',
    '★',
    '★★',
    'x'.repeat(300),
    'x'.repeat(301),
  ];
  const slugs = names.map(slugify);
  expect(new Set(slugs).size).toBe(names.length);
  expect(slugs.filter((slug) => slug.length === 0 || slug.length > 100)).toEqual([]);
});
