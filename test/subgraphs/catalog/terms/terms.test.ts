import { expect, test } from '@jest/globals';
import { readRecords } from '../../../../subgraphs/catalog/engine/records.ts';
import { IndexingConfig } from '../../../../subgraphs/catalog/model/IndexingConfig.ts';
import { product } from '../../../support/Client.ts';
import { Shop } from '../../../support/Shop.ts';
import { describeForgivingTerms } from './forgivingTerms.ts';

describeForgivingTerms((config) => Shop.open({ config }));

test('a British spelling finds a document that an upgrade has not yet rewritten', async () => {
  const shop = await Shop.open();
  await shop.upsert([product('chart', { name: 'Grey Colour Chart' })]);
  const [record] = await readRecords(shop.engine, ['shop:chart']);
  const document = new IndexingConfig({ rates: {}, facetAliases: {} }).document(record, shop.now);
  const released = { ...document, text: { ...document.text, name: ['grei', 'colour', 'chart'] }, words: [], marks: [] };
  await shop.engine.write([{ id: record.id, storeId: 'shop', record: JSON.stringify(record), document: released }]);
  expect([await shop.walk({ term: 'gray' }), await shop.walk({ term: 'grey colours' })]).toEqual([[], ['chart']]);
  await shop.close();
});
