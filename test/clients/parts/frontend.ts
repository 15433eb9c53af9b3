import { afterAll, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { createJiti } from 'jiti';
import { buildSchema } from 'graphql';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { startServer } from '../../../cli/index.ts';
import { apiSdl } from '../../../gateway/composition/compose.ts';
import { packagePath } from '../../../platform/packageInfo.ts';
import { HOUR } from '../../../platform/time.ts';
import { send } from '../../../storefront/api/http.ts';
import { ProductDocument, SearchDocument } from '../../../storefront/generated/graphql.ts';
import { product } from '../../support/Client.ts';
import { Shop } from '../../support/Shop.ts';
import { until } from '../../support/until.ts';
import { Project } from './Project.ts';

const NAMES = Array.from({ length: 60 }, (_, i) => `p${String(i).padStart(2, '0')}`);
const SLOW = 120_000;

const switchOver = (members) => `import type { SearchQuery } from '../storefront/generated/graphql.ts';
export function kindOf(result: SearchQuery['search']): string {
  switch (result.__typename) {
    ${members.map((member) => `case '${member}':`).join(' ')} return result.__typename;
    default: result satisfies never; return 'unknown';
  }
}`;

const SCALARS = `import type { Scalars } from '../storefront/generated/graphql.ts';
import type { Scalars as Outside } from '../src/gql/graphql';
type Both<Name extends 'Money' | 'DateTime'> = (Scalars | Outside)[Name]['input' | 'output'];
export const real = (price: Both<'Money'>, at: Both<'DateTime'>): [number, string] => [price, at];
// @ts-expect-error
export const price: Both<'Money'> = '19.99';
// @ts-expect-error
export const at: Both<'DateTime'> = new Date();`;

export function frontend() {
  describe('the frontend of docs/frontends.md', () => {
    const project = new Project(['@apollo', '@graphql-codegen', '@graphql-typed-document-node', 'graphql', 'rxjs']);
    let shop, server, url, page;
    /** Answers a search in place of the shop. */
    let interfere;

    beforeAll(async () => {
      shop = await Shop.open();
      await shop.upsert(NAMES.map((name, i) => product(name, { price: 100 + i })));
      server = createServer(async (request, response) => {
        const body = await json(request);
        const reply = interfere ? { data: { search: interfere } } : await shop.send('/graphql', body);
        response.setHeader('content-type', 'application/json').end(JSON.stringify(reply));
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      url = `http://127.0.0.1:${server.address().port}/graphql`;

      project.copyFrom('frontends.md');
      const codegen = packagePath('node_modules/.bin/graphql-codegen');
      expect(await project.node([codegen], { SHOP_SCHEMA: url })).toMatchObject({ code: 0 });
      // Like a bundler, and unlike Node, it resolves imports that have no extension.
      const jiti = createJiti(project.folder);
      const load = (name) => jiti.import(project.pathOf(`src/${name}.ts`));
      page = { ...(await load('client')), ...(await load('scroll')), ...(await load('explain')) };
    }, SLOW);

    afterAll(async () => {
      server.close().closeAllConnections();
      await shop.close();
    });

    async function open(input, client = page.createClient(url)) {
      const query = client.watchQuery({ query: page.SCROLL, variables: { input } });
      await new Promise((resolve) => query.subscribe(({ loading }) => loading || resolve()));
      const shown = () => query.getCurrentResult().data.search;
      return {
        shown,
        names: () => shown().nodes.map(({ name }) => name),
        async more() {
          const failure = await page.loadMore(shown(), (options) => query.fetchMore(options));
          // Apollo tells a query of a change to the cache a moment later.
          const cached = client.readQuery({ query: page.SCROLL, variables: { input } }).search;
          await until(() => shown().nodes.length === cached.nodes.length);
          return failure;
        },
      };
    }

    test('scrolls to the end, and keeps each input’s list apart', async () => {
      const client = page.createClient(url);
      const [up, down] = [await open({ sort: 'NAME_ASC' }, client), await open({ sort: 'NAME_DESC' }, client)];
      for (const length of [48, 60, 60]) {
        expect(await up.more()).toBeUndefined();
        expect(up.names()).toEqual(NAMES.slice(0, length));
      }
      expect(down.names()).toEqual(NAMES.toReversed().slice(0, 24));
    });

    test('goes on after its cursor has expired, and shows a product that has moved only once', async () => {
      const list = await open({ sort: 'PRICE_ASC' });
      await shop.upsert([product('p00', { price: 9000 })]);
      shop.now += 7 * HOUR;
      const after = list.shown().pageInfo.endCursor;
      expect(await shop.search({ sort: 'PRICE_ASC' }, { after })).toMatchObject({ __typename: 'CursorExpiredError' });
      expect([await list.more(), await list.more()]).toEqual([undefined, undefined]);
      expect(list.names()).toEqual(NAMES);
      expect(list.shown().pageInfo.hasNextPage).toBe(false);
    });

    test('keeps its list when a page fails, and explains an error of a later release', async () => {
      const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
      const list = await open({ sort: 'NAME_ASC' });
      interfere = { __typename: 'StormError', errorCode: 'STORM_ERROR', message: 'It is stormy.' };
      const [failure, first] = [await list.more(), await open({})];
      interfere = undefined;
      warn.mockRestore();
      expect([failure, first.shown()].map(page.explain)).toEqual(['It is stormy.', 'It is stormy.']);
      expect(list.names()).toHaveLength(24);
      await list.more();
      expect(list.names()).toEqual(NAMES.slice(0, 48));
    });

    test('and the storefront run on a gateway that takes only their persisted documents', async () => {
      const files = [project.pathOf('src/gql'), packagePath('storefront/generated')];
      project.write('shop.csv', 'id,name,price,currency\n1,Kettle,19.99,USD\n');
      const gateway = await startServer({
        config: {
          logLevel: 'silent',
          trustedDocuments: { files: files.map((folder) => `${folder}/persisted-documents.json`) },
        },
        files: [project.pathOf('shop.csv')],
        data: project.pathOf('data'),
        port: 0,
        env: {},
      });
      try {
        const url = `${gateway.url}/graphql`;
        expect((await open({}, page.createClient(url, { persisted: true }))).names()).toEqual(['Kettle']);
        await expect(page.createClient(url).query({ query: page.SCROLL })).rejects.toThrow(/trusted/i);

        const { data } = await send(SearchDocument, { input: { term: 'kettle' } }, { url });
        expect(await send(ProductDocument, { id: data.search.edges[0].node.id }, { url })).toEqual({
          data: { product: expect.objectContaining({ variants: [expect.objectContaining({ price: 1999 })] }) },
        });
      } finally {
        await gateway.close();
      }
    });

    test(
      'compiles, and a switch that forgets an ErrorResult member does not',
      async () => {
        const members = buildSchema(apiSdl('shop')).getType('ProductSearchResult').getTypes().map(String);
        const errors = members.filter((member) => member.endsWith('Error'));
        cpSync(packagePath('storefront/generated/graphql.ts'), project.pathOf('storefront/generated/graphql.ts'));
        project.write('types/scalars.ts', SCALARS);
        project.write('types/all.ts', switchOver(members));
        for (const error of errors)
          project.write(`types/${error}.ts`, switchOver(members.filter((it) => it !== error)));
        project.write('src/forgetful.ts', project.read('src/explain.ts').replace("case 'PageSizeError':", ''));

        const options = { module: 'preserve', skipLibCheck: true, allowImportingTsExtensions: true, types: [] };
        const faults = (await project.compile(options)).errors;
        const forgot = (file, error) => expect.stringMatching(`^${file}.ts.*"${error}".*expected type 'never'`);
        expect(errors).toContain('CursorExpiredError');
        expect(faults).toEqual([
          forgot('src/forgetful', 'PageSizeError'),
          ...errors.sort().map((error) => forgot(`types/${error}`, error)),
        ]);
      },
      SLOW,
    );
  });
}
