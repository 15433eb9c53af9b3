import { expect, it } from '@jest/globals';
import { HOUR } from '../../../../../platform/time.ts';
import { idsOf } from '../../../../support/Client.ts';
import { vectorOf } from '../../../../support/standIns/ModelServer.ts';
import { until } from '../../../../support/until.ts';
import { item } from '../intent/outfitter.ts';
import { ALL_NEIGHBOURS, embed, embeddedShop, FURNITURE, RANKING } from './furniture.ts';

export function describeEmbedding(openShop, startModel) {
  const hybrid = (shop, term = 'settee') => shop.search({ term, ranking: 'HYBRID' }, {}, RANKING);

  it('embeds in batches, and again only what has another text', async () => {
    const model = await startModel();
    const shop = await embeddedShop(openShop, model, FURNITURE, {
      config: { models: { embeddings: model.settings({ batchSize: 3 }) } },
    });
    // The first is the sample that tells models apart.
    expect(model.requests.splice(0).map(({ body }) => body.input.length)).toEqual([1, 3, 2]);
    await shop.upsert([
      item('Oak Table', 'Nook', 'Tables', 1),
      item('Brass Lamp', 'Nook', 'Lighting', 8000, { description: 'Bright.' }),
    ]);
    await shop.remove(['Velvet Sofa']);
    await embed(shop);
    await embed(shop);
    expect(model.takeTexts()).toEqual(['Brass Lamp. Nook. Lighting. Bright.']);
    expect(idsOf(await hybrid(shop))).not.toContain('Velvet Sofa');
  });

  it.each([{ salt: 'other' }, { dimensions: 300 }])(
    'notices another model behind the same name (%j)',
    async (other) => {
      const model = await startModel();
      const shop = await embeddedShop(openShop, model);
      model.embed = (text) => vectorOf(text, other);
      model.takeTexts();
      shop.now += HOUR;
      await embed(shop);
      expect(model.takeTexts()).toHaveLength(1 + FURNITURE.length);
      expect(
        idsOf(await hybrid(shop))
          .slice(0, 2)
          .join(),
      ).toMatch(/^[^,]*(Sofa|Couch)[^,]*,.*(Sofa|Couch)/);
    },
  );

  it('leaves out a text that the model refuses, and no other', async () => {
    const model = await startModel();
    model.fault = ({ body }) => (body.input.some((text) => text.includes('Lamp')) ? 400 : undefined);
    const shop = await embeddedShop(openShop, model, FURNITURE, ALL_NEIGHBOURS);
    expect(await shop.walk({ term: 'settee', ranking: 'VECTORS' })).toHaveLength(4);
    expect(idsOf(await hybrid(shop, 'lamp '))).toContain('Brass Lamp');
  });

  it('lets keywords answer, and says why', async () => {
    const model = await startModel();
    const [plain, shop] = [await openShop(), await openShop({ config: { models: { embeddings: model.settings() } } })];
    for (const each of [plain, shop]) await each.upsert(FURNITURE);
    const why = async (each, input) => {
      const page = await each.search({ term: 'sofa', ranking: 'HYBRID', ...input }, {}, RANKING);
      expect([page.ranking.used, idsOf(page)]).toEqual(['KEYWORDS', ['Velvet Sofa']]);
      return page.ranking.fallback;
    };
    expect([await why(plain), await why(shop)]).toEqual(['NOT_CONFIGURED', 'NOT_READY']);
    model.fault = () => 401;
    await expect(embed(shop)).rejects.toThrow('The model answered with HTTP 401. Check the credentials.');
    expect(await why(shop)).toBe('FAILED');
    model.fault = () => undefined;
    await embed(shop);
    expect(await why(shop, { sort: 'PRICE_ASC' })).toBe('NOT_APPLICABLE');
    model.embed = () => [1, 2];
    expect(await why(shop)).toBe('FAILED');
  });

  it('finds by meaning with the local model, in a job', async () => {
    const shop = await openShop({ config: { models: { embeddings: { local: true } } } });
    await shop.upsert(FURNITURE);
    await shop.platform.jobs.work();
    const page = await until(async () => {
      const found = await hybrid(shop, 'a light bulb for reading');
      return found.ranking.used === 'HYBRID' && found;
    });
    expect(idsOf(page)[0]).toBe('Brass Lamp');
  });
}
