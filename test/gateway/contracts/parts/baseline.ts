import { Command } from '@commander-js/extra-typings';
import { describe, expect, test } from '@jest/globals';
import { z } from 'zod';
import { breaksOf, readBaseline } from '../../../../scripts/baseline/Api.ts';
import { commandsOf, currentApi, exportsOf, settingsOf } from '../../../../scripts/baseline/currentApi.ts';

const SDL = 'type Query { stores(first: Int = 5, by: Filter): [String!]! } input Filter { open: Boolean = true }';
const api = (parts) => ({ shop: SDL, admin: SDL, names: [], ...parts });

export function baseline() {
  describe('the released API', () => {
    test('is broken only where the changelog has an upgrade step', async () => {
      expect(await breaksOf(readBaseline(), await currentApi())).toEqual([
        'config > elasticsearch > typoTolerance is gone',
      ]);
    });

    test('is on record in each of its kinds', () => {
      const { shop, admin, names } = readBaseline();
      expect([shop, admin].map((sdl) => sdl.includes('upsertProducts('))).toEqual([false, true]);
      expect(names).toEqual(
        expect.arrayContaining([
          'command > serve > --port',
          'config > limits > depth',
          'platform:shopify > token',
          'store > load > strategy = MERGE',
          'route > POST /admin/graphql',
          'route > GET /metrics',
          'export > definePlatform',
          'export > Connector',
        ]),
      );
    });

    test.each([
      ['a field that is gone', 'stores(', 'shops(', /'stores' was removed/],
      ['a field that may now be null', '[String!]!', '[String!]', /'Query.stores' changed type/],
      ['a required argument', 'first:', 'in: Int!, first:', /'in: Int!' added/],
      ['another default for an argument', '= 5', '= 9', /'first'.* from '5' to '9'/],
      ['another default for an input field', '= true', '= false', /'Filter.open' default value changed/],
    ])('is broken by %s', async (_, before, after, change) => {
      for (const name of ['shop', 'admin']) {
        const breaks = await breaksOf(api(), api({ [name]: SDL.replace(before, after) }));
        expect(breaks).toEqual([expect.stringMatching(`^${name} API: .*${change.source}`)]);
      }
    });

    const config = (shape) => settingsOf(z.object(shape), 'config');
    const serve = (extend) => commandsOf(extend(new Command()), 'serve');
    const level = z.enum(['info', 'warn']).optional();

    test.each([
      [config({ level }), config({ level: z.enum(['info']).optional() }), ['config > level = warn is gone']],
      [config({ level }), config({ level: level.unwrap() }), ['config > level is required']],
      [config({ level: level.unwrap() }), config({ level }), []],
      [config({}), config({ cors: z.object({ origin: z.string() }).optional() }), []],
      [serve((it) => it.option('--demo')), serve((it) => it.option('--sample')), ['serve > --demo is gone']],
      [serve((it) => it.argument('[file]')), serve((it) => it.argument('<path>')), ['serve > argument-1 is required']],
      [serve((it) => it), serve((it) => it.requiredOption('--key <key>')), ['serve > --key is required']],
      [exportsOf('export { a, type B } from "c";'), exportsOf('export function a() {}'), ['export > B is gone']],
    ])('tells a name that breaks from one that adds (%#)', async (before, after, breaks) => {
      expect(await breaksOf(api({ names: before }), api({ names: after }))).toEqual(breaks);
    });
  });
}
