import { beforeAll, expect, test } from '@jest/globals';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { drawPicture } from '../../cli/demo/pictures.ts';
import { configSchema } from '../../platform/config/configSchema.ts';
import { packagePath } from '../../platform/packageInfo.ts';
import { readMerchants } from '../stores/merchants/readMerchants.ts';
import { readPath } from '../stores/readExport.ts';

const CONFIG = 'storeweave.config.json';
const pathOf = (file) => packagePath('examples', 'demo', file);
const all = readdirSync(packagePath('examples', 'demo')).filter((file) => file !== CONFIG);
const files = all.filter((file) => !file.includes('.merchants.'));
const config = configSchema.parse(JSON.parse(readFileSync(pathOf(CONFIG), 'utf8')));
const distinct = (values) => [...new Set(values)].sort();
let merchants, stores, products, variants;

beforeAll(async () => {
  stores = await Promise.all(
    files.map(async (file) => ({
      id: parse(file).name,
      ...(await readPath(pathOf(file), { defaultCurrency: config.currency })),
    })),
  );
  products = stores.flatMap(({ id, products }) =>
    products.map((product) => ({ ...product, merchantId: product.merchantId ? `${id}:${product.merchantId}` : id })),
  );
  const lists = all
    .filter((file) => !files.includes(file))
    .map(async (file) => {
      const read = await readMerchants(pathOf(file));
      expect([read.problems, read.warnings]).toEqual([[], []]);
      return read.merchants.map((merchant) => ({ ...merchant, id: `${file.split('.')[0]}:${merchant.id}` }));
    });
  merchants = (await Promise.all(lists)).flat();
  variants = products.flatMap((product) => product.variants);
});

test('the stores, in five formats, read with no problem but the feed’s bad row, and no warning but WooCommerce’s about tax', () => {
  expect(distinct(stores.map(({ format }) => format))).toHaveLength(5);
  expect(stores.flatMap(({ problems }) => problems)).toMatchObject([{ externalId: 'PC428' }]);
  expect(stores.flatMap(({ warnings }) => warnings)).toEqual([expect.stringContaining('without the tax')]);
  expect(distinct(products.map(({ name }) => name)).length).toBeGreaterThan(200);
});

test('every currency has a rate', () => {
  const currencies = distinct(variants.map(({ currencyCode }) => currencyCode));
  expect(currencies).toEqual(['CHF', 'EUR', 'USD']);
  expect(distinct([config.currency, ...Object.keys(config.rates)])).toEqual(currencies);
});

test('every merchant has a schedule, in several time zones, and some never close', () => {
  const withHours = merchants.filter(({ openingHours }) => openingHours).map(({ id }) => id);
  expect([...config.schedules.map(({ merchantId }) => merchantId), ...withHours].sort()).toEqual(
    distinct(products.map((p) => p.merchantId)),
  );
  expect(distinct(config.schedules.map(({ timeZone }) => timeZone)).length).toBeGreaterThan(5);
  const always = config.schedules.filter(({ openingHours }) => openingHours === '24/7').map((s) => s.merchantId);
  expect(products.filter(({ merchantId }) => always.includes(merchantId)).length).toBeGreaterThan(100);
});

test('the restaurants have a place, a menu and a capacity, and one serves a breakfast', () => {
  const restaurants = merchants.filter(({ id }) => id.startsWith('eat:'));
  expect(restaurants.filter(({ location, slotCapacity }) => location && slotCapacity)).toHaveLength(8);
  expect(products.map(({ merchantId }) => merchantId)).toEqual(expect.arrayContaining(merchants.map(({ id }) => id)));
  const ids = stores.flatMap((store) => store.ids.map((id) => `${store.id}:${id}`));
  expect(ids).toContain(config.productHours[0].productId);
});

test('there are drafts, sales, sold-out goods, age limits, category trees and two languages', () => {
  const ages = products.flatMap(({ facetValues }) => facetValues.filter(({ facet }) => facet === 'Age'));
  expect(distinct(ages.map(({ name }) => name))).toEqual(['16+', '18+']);
  expect(distinct(products.flatMap((p) => p.translations.map((t) => t.languageCode)))).toEqual(['de', 'en']);
  expect(products.some(({ published }) => !published)).toBe(true);
  expect(products.some(({ categories }) => categories.some((path) => path.length === 3))).toBe(true);
  expect(products.some((product) => product.variants.every(({ stock }) => stock.quantity === 0))).toBe(true);
  expect(variants.some(({ compareAtPrice }) => compareAtPrice !== undefined)).toBe(true);
});

test('no product links to a host, since the stores are invented and such a link would lead nowhere', () => {
  expect(JSON.stringify(products).match(/https?:\/\/[^"]+/g)).toBeNull();
});

test('every product and merchant has a picture that the demo serves', () => {
  const urls = [...products.map(({ images }) => images[0]?.url), ...merchants.map(({ image }) => image?.url)];
  expect(urls.filter((url) => !drawPicture(url?.replace(/^\/demo\/pictures\//, '') ?? ''))).toEqual([]);
});
