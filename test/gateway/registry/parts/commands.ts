import { afterAll, expect, test } from '@jest/globals';
import { buildSchema } from 'graphql';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { EMPTY, RegistryStore } from '../../../../gateway/registry/RegistryStore.ts';
import { SqliteState } from '../../../../platform/state/sqlite/SqliteState.ts';
import { printedBy } from '../../../support/printedBy.ts';
import { Running } from '../../../support/Running.ts';
import { Workspace } from '../../../support/Storeweave.ts';
import { until } from '../../../support/until.ts';
import { Reviews, reviewsSdl } from './Reviews.ts';

export function commands() {
  const workspace = new Workspace();
  afterAll(() => workspace.remove());

  test('with no server, a printed SDL without a field of the storefront fails, and names the operations', async () => {
    const sdl = await printedBy(['schema', 'print', '--name', 'catalog']);
    const file = workspace.write('a.graphql', sdl.replace(/(\ntype Product .*?)\n {2}imageUrl:/s, '$1\n  picture:'));
    const { code, stdout } = await workspace.run(['schema', 'check', '--name', 'catalog', '--schema', file, '--json']);
    const { ok, changes } = JSON.parse(stdout);
    expect([code, ok]).toEqual([1, false]);
    expect(changes).toMatchObject([
      { criticality: 'BREAKING', path: 'Product.imageUrl' },
      { criticality: 'SAFE', path: 'Product.picture' },
    ]);
    expect(changes[0].operations).toContainEqual({ consumer: 'storefront', name: 'Search', peer: false });
    expect(readdirSync(workspace.folder)).toEqual(['a.graphql']);
  });

  test('print gives the shop API, which has no admin fields', async () => {
    const fields = buildSchema(await printedBy(['schema', 'print']))
      .getQueryType()
      .getFields();
    expect(['search', 'subgraphs'].map((name) => name in fields)).toEqual([true, false]);
  });

  test('serve --subgraph --watch composes again on each change, and keeps the last good schema', async () => {
    const reviews = await Reviews.start({ secret: 'a secret'.repeat(4) });
    const args = ['serve', '--subgraph', `reviews=${reviews.url}`, '--watch'];
    const server = await workspace.listen(args, { STOREWEAVE_SECRET: 'a secret'.repeat(4) });
    const fields = async () => (await server.query('{ __type(name: "Review") { fields { name } } }')).__type.fields;
    try {
      expect(await fields()).toEqual([{ name: 'stars' }]);
      reviews.serve(`${reviewsSdl()} extend type Product { name: Int }`);
      await until(() => /do not compose:.*Product\.name/s.test(server.stdout), 120_000);
      expect(await fields()).toEqual([{ name: 'stars' }]);
      reviews.serve(reviewsSdl('title: String'));
      await until(() => server.stdout.includes('Composed.'), 120_000);
      expect(await fields()).toEqual([{ name: 'stars' }, { name: 'title' }]);
    } finally {
      reviews.kill();
      await server.stop();
    }
  });

  test.each([
    ['catalgo', 'The config has subgraphs.catalgo. Did you mean catalog?'],
    ['Checkout', 'Did you mean checkout?'],
    ['my reviews', "a subgraph's name must be a letter"],
  ])('subgraphs.%s in the config stops the start', async (name, words) => {
    const config = { subgraphs: { [name]: { url: 'http://127.0.0.1:1/graphql' } } };
    await expect(Running.start({ config, data: join(workspace.folder, 'misspelt') })).rejects.toThrow(words);
  });

  test('a registry of a newer format is refused, and a stale write is not taken', async () => {
    const state = new SqliteState(join(workspace.folder, 'newer.db'), Date.now);
    const registryStore = new RegistryStore(state);
    expect(await registryStore.write(undefined, EMPTY, [])).toMatchObject({ sequence: 1 });
    expect(await registryStore.write(undefined, EMPTY, [])).toBeUndefined();
    await registryStore.space.commit([{ op: 'set', key: 'head', value: '{"format":2}' }]);
    await expect(registryStore.read()).rejects.toThrow(
      'The schema registry has format 2, and this Storeweave reads up to format 1.',
    );
    await state.close();
  });
}
