import { expect, test } from '@jest/globals';
import type { ProductRecord } from '../../../../subgraphs/catalog/model/ProductRecord.ts';
import { decodeRecord, encodeRecord, outlineOf } from '../../../../subgraphs/catalog/model/storedRecord.ts';

const plainVariant = (number) => ({
  id: `shop:a:b~${String(number).padStart(10, '0')}`,
  number,
  price: 0,
  currencyCode: 'EUR',
  options: [],
  facetValues: [],
  customFields: [],
});

const plain: ProductRecord = {
  id: 'shop:a:b',
  storeId: 'shop',
  externalId: 'a:b',
  name: 'Mug',
  number: 0,
  merchantId: 'shop',
  merchantNumber: 0,
  fingerprint: 'abc',
  createdAt: '2026-01-01T00:00:00.000Z',
  updatedAt: '2026-01-01T00:00:00.000Z',
  published: true,
  ...{ images: [], categories: [], facetValues: [], attributes: [], customFields: [], translations: [] },
  variants: [plainVariant(1)],
};

const fullVariant = (number) => ({
  ...plainVariant(number),
  externalId: 'v',
  sku: 'MUG-1',
  name: 'Small',
  compareAtPrice: 900,
  scheduledPrices: [{ startsAt: '2027-01-01T00:00:00.000Z', price: 1 }],
  prices: [{ price: 2, currencyCode: 'USD' }],
  options: [{ name: 'Size', value: 'S' }],
  facetValues: [{ facet: 'Glaze', name: 'Matt' }],
  image: { url: '/small.png' },
  customFields: [{ name: 'barcode', value: '1', public: true }],
});

const full: Required<ProductRecord> = {
  ...plain,
  languageCode: 'en',
  slug: 'mug',
  description: 'Two\nlines',
  descriptionHtml: '<p>Two<br />lines</p>',
  brand: 'Potter',
  url: 'https://shop.example/mug',
  published: false,
  merchantId: 'shop:potter',
  merchantName: 'The Potter',
  images: [{ url: '/mug.png', altText: 'A mug' }],
  categories: [['Kitchen', 'Mugs']],
  facetValues: [{ facet: 'Tag', name: 'Gift' }],
  attributes: [{ name: 'Volume', value: '300 ml' }],
  customFields: [{ name: 'cost', value: '2', public: false }],
  translations: [{ languageCode: 'de', name: 'Becher' }],
  popularity: 0,
  updatedAt: '2026-02-01T00:00:00.000Z',
  edits: { name: { source: { name: 'Cup' } } },
  scores: [['web', 3]],
  searchable: [{ name: 'rating', type: 'NUMBER', value: 4 }],
  soldOutVariants: [2],
  variants: [fullVariant(1), plainVariant(2)],
};

const many = { ...full, variants: Array.from({ length: 40 }, (_, number) => fullVariant(number)) };

test.each([
  ['with only what it must have', plain],
  ['with every field', full],
  ['with many variants', many],
  ['whose description is one paragraph', { ...plain, description: 'Nice', descriptionHtml: '<p>Nice</p>' }],
  ['whose description is empty', { ...plain, description: '', descriptionHtml: '' }],
  ['with an empty paragraph and no text', { ...plain, descriptionHtml: '<p></p>' }],
])('a record %s comes back as it was', (_, record) => {
  expect({ ...decodeRecord(encodeRecord(record)) }).toEqual(record);
});

test('a record that the release stored is read', () => {
  expect(decodeRecord(JSON.stringify(many))).toEqual(many);
});

test('many variants are parsed only once they are read', () => {
  let parsed = 0;
  const record = decodeRecord(encodeRecord(many), () => parsed++);
  expect(outlineOf(record).priceGroups[0]?.numbers).toHaveLength(40);
  expect(parsed).toBe(0);
  expect(record.variants).toBe(record.variants);
  expect(parsed).toBe(1);
});
