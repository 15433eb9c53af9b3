import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compose } from '../../../../gateway/composition/compose.ts';
import { packagePath } from '../../../../platform/packageInfo.ts';
import { printedBy } from '../../../support/printedBy.ts';
import { Running } from '../../../support/Running.ts';
import { Workspace } from '../../../support/Storeweave.ts';
import { until } from '../../../support/until.ts';

const subgraph = (types) => `
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [
    "@key", "@shareable", "@external", "@requires", "@override", "@inaccessible", "@requiresScopes",
    { name: "@authenticated", as: "@members" }])
  directive @searchable on FIELD_DEFINITION
  directive @permission(needs: String!) on FIELD_DEFINITION
  ${types}`;
const onProduct = (fields, more = '') => subgraph(`type Product @key(fields: "id") { id: ID! ${fields} } ${more}`);
const CATALOG = onProduct('weight: Int cost: Int @members', 'type Query { product: Product }');
const composed = (reviews, others = {}) =>
  compose(Object.entries({ catalog: CATALOG, reviews, ...others }).map(([name, sdl]) => ({ name, sdl })));

export function searchable() {
  test('composition finds the fields, with their types and what they need of the catalog', () => {
    const { searchable } = composed(
      onProduct(
        `tier: Tier! @searchable at: DateTime @searchable plain: Int
        weight: Int @external heavy: Boolean @searchable @requires(fields: "weight")`,
        'scalar DateTime enum Tier { GOLD SECRET @inaccessible }',
      ),
    );
    expect(searchable).toEqual([
      { subgraph: 'reviews', name: 'tier', type: 'STRING', inputs: ['id'], values: ['GOLD'] },
      { subgraph: 'reviews', name: 'at', type: 'DATE', inputs: ['id'] },
      { subgraph: 'reviews', name: 'heavy', type: 'BOOLEAN', inputs: ['id', 'weight'] },
    ]);
  });

  test('composition refuses each field that a search could not use, or would give away', () => {
    const { errors } = composed(
      onProduct(
        `a: Int @searchable @members
        b: Int @searchable @requiresScopes(scopes: [["staff"]])
        c: Int @searchable @inaccessible
        d: Int @searchable @permission(needs: READ)
        e(unit: String = "kg"): Int @searchable
        f: [String] @searchable
        g: Level @searchable
        h: Int @searchable @shareable
        stock: Int @external i: Int @searchable @requires(fields: "stock")
        j: Int @searchable
        review: Review`,
        'enum Level @members { LOW } type Review { stars: Int @searchable }',
      ),
      { stock: onProduct('stock: Int h: Int @shareable @members j: Int @override(from: "reviews")') },
    );
    const protectedOne = 'it is protected or @inaccessible, and any shopper can search.';
    expect(errors.map((error) => error.replace(/^\[reviews\] (\S+) cannot be @searchable/, '$1'))).toEqual([
      ...['a', 'b', 'c'].map((name) => `Product.${name}: ${protectedOne}`),
      'Product.d: it is admin-only, and any shopper can search.',
      'Product.e: it has arguments, so a product has no single value.',
      expect.stringContaining('Product.f: its type is [String], and must be an enum or one of Int, Float'),
      ...['g', 'h'].map((name) => `Product.${name}: ${protectedOne}`),
      'Product.i: it @requires a field that is protected, or is not the catalog’s.',
      'Product.j: another subgraph resolves it, and must mark it.',
      'Review.stars: only a field of Product can.',
    ]);
  });

  /** Each test goes on from the one before. */
  describe('examples/reviews', () => {
    const workspace = new Workspace();
    const data = join(workspace.folder, '.storeweave');
    const sdl = readFileSync(packagePath('examples', 'reviews', 'schema.graphql'), 'utf8');
    const best = {
      ranges: [{ field: 'averageRating', min: 4 }],
      sortBy: { field: 'averageRating', direction: 'DESC' },
    };
    let server, reporter, example, url;

    async function importProducts(price) {
      const rows = ['kettle', 'lamp', 'mug'].map((name) => `${name},${name},${price}`);
      const file = workspace.write('shop.csv', ['id,name,price', ...rows].join('\n'));
      await printedBy(['import', join(workspace.folder, file), '--currency', 'USD', '--data', data]);
    }

    beforeAll(async () => {
      server = await Running.start({ data });
      await importProducts(10);
      reporter = await server.withKey({ permissions: ['SEARCHABLE'], subgraphs: ['reviews'] });
      const { key } = await server.admin('{ key: subgraphKey(name: "reviews") }');
      const env = { SUBGRAPH_KEY: key, REPORT_KEY: reporter.adminKey, GATEWAY: server.url, PORT: '0' };
      example = spawn(process.execPath, [packagePath('examples', 'reviews', 'server.js')], { env });
      [url] = /http\S+/.exec(String(await once(example.stdout, 'data')));
    });

    afterAll(async () => {
      example.kill();
      await server.close();
      await workspace.remove();
    });

    test('its fields can be used as soon as it is published, and searches follow each review', async () => {
      expect(await server.publish({ name: 'reviews', url, sdl })).toMatchObject({ changed: true });
      expect(await server.walk(best)).toEqual([]);
      await until(async () => (await server.query('{ searchableFields { readAt } }')).searchableFields[0].readAt);

      const { startSession } = await server.query('mutation { startSession { token } }');
      for (const [id, rating] of Object.entries({ kettle: 4, lamp: 2, mug: 5 })) {
        const query = `mutation { addReview(productId: "shop:${id}", rating: ${rating}, text: "") { __typename } }`;
        await server.send('/graphql', { query }, { authorization: `Bearer ${startSession.token}` });
      }
      await until(async () => (await server.walk(best)).join() === 'mug,kettle');
      expect(await server.walk({ facetValueIds: ['recommended:false'] })).toEqual(['lamp']);
    });

    test('its key may report its own changes, and do nothing else', async () => {
      const report = async (client, name) => {
        const { data, errors } = await client.adminReply(`mutation {
          result: reportSearchableChanges(subgraph: "${name}", productIds: ["shop:mug", "shop:none"]) {
            ... on ReportedChanges { queued } ... on ErrorResult { message } } }`);
        return data?.result ?? errors[0].extensions.code;
      };
      expect(await report(reporter, 'reviews')).toEqual({ queued: 1 });
      expect(await report(reporter, 'stock')).toBe('FORBIDDEN');
      expect(await report(await server.withKey({ permissions: ['SCHEMA'] }), 'reviews')).toBe('FORBIDDEN');
      expect(await report(server, 'stock')).toEqual({ message: 'No subgraph named "stock" has a @searchable field.' });
      expect(await reporter.publish({ name: 'reviews', url })).toMatchObject({ extensions: { code: 'FORBIDDEN' } });
    });

    test('its values outlast an import and a restart while it is down, and go when it is removed', async () => {
      example.kill();
      await once(example, 'exit');
      await importProducts(20);
      await server.close();
      server = await Running.start({ data });
      expect(await server.walk({ ...best, price: { min: 2000 } })).toEqual(['mug', 'kettle']);

      expect(await server.change('removeSubgraph(name: "reviews", ignoreUsage: true)')).toMatchObject({
        changed: true,
      });
      expect(await server.search(best)).toMatchObject({ __typename: 'InvalidInputError' });
      await until(async () => (await server.search({}, {}, 'facets { code }')).facets.length === 0);
    });
  });
}
