import { afterAll, beforeAll, expect, jest, test } from '@jest/globals';
import { createClient } from 'graphql-sse';
import { join } from 'node:path';
import { idOfKey } from '../../../../platform/access/grants.ts';
import { digest } from '../../../../platform/crypto.ts';
import { signCall, subgraphKey, verifyCall } from '../../../../platform/subgraph/signedCalls.ts';
import { product } from '../../../support/Client.ts';
import { printedBy } from '../../../support/printedBy.ts';
import { Running } from '../../../support/Running.ts';
import { Workspace } from '../../../support/Storeweave.ts';
import { until } from '../../../support/until.ts';
import { Reviews, reviewsSdl } from './Reviews.ts';

const WITH_TITLE = reviewsSdl('title: String');
const command = (...args) => printedBy(args);
const forbidden = (words) => ({ message: expect.stringContaining(words), extensions: { code: 'FORBIDDEN' } });

/** One embedded server, through the life of an outside subgraph. Each test goes on from the one before. */
export function publishing() {
  const workspace = new Workspace();
  const data = join(workspace.folder, '.storeweave');
  let server, team, key, first, second, id;
  const reviewsOf = (fields) => `query Reviews { product(id: "${id}") { reviews { ${fields} } } }`;

  beforeAll(async () => {
    server = await Running.start({ data, config: { subgraphs: { '*': { timeoutMs: 200_000 } } } });
    [{ id }] = await server.upsert([product('kettle')]);
    team = await server.withKey({ permissions: ['SCHEMA'], subgraphs: ['reviews'] });
    ({ key } = await team.admin('{ key: subgraphKey(name: "reviews") }'));
    [first, second] = await Promise.all([Reviews.start({ key }), Reviews.start({ key }, WITH_TITLE)]);
  });

  afterAll(async () => {
    await server.close();
    for (const reviews of [first, second]) reviews.kill();
    await workspace.remove();
  });

  test('the command publishes through the data folder’s owner, and an open subscription goes on', async () => {
    const subscriber = createClient({ url: `${server.url}/graphql`, retryAttempts: 0 });
    const query = `subscription { availabilityChanged(productIds: ["${id}"]) { availability { inStock } } }`;
    const events = await new Promise((resolve) => {
      const received = [];
      const sink = { next: (event) => received.push(event), error: (error) => received.push(error), complete() {} };
      subscriber.subscribe({ query }, sink, { connected: () => resolve(received) });
    });

    // As Windows PowerShell saves it.
    const file = workspace.write('reviews.graphql', Buffer.from(`\uFEFF${reviewsSdl()}`, 'utf16le'));
    const where = ['--url', first.url, '--schema', join(workspace.folder, file), '--data', data];
    expect(await command('schema', 'publish', '--name', 'reviews', ...where)).toMatch(
      /Safe changes:.*Product\.reviews.*Published reviews, as version 1\.\n$/s,
    );
    expect(await server.query(reviewsOf('stars'))).toEqual({ product: { reviews: [{ stars: 5 }] } });

    await server.setStock({ kettle: 0 });
    expect(await until(() => events[0])).toEqual({
      data: { availabilityChanged: { availability: { inStock: false } } },
    });
    subscriber.dispose();
  });

  test('the subgraph learns who asks, and its key signs for no other', async () => {
    const { data } = await server.send('/graphql', { query: '{ whoAsks }' }, { 'accept-language': 'de' });
    expect(JSON.parse(data.whoAsks)).toMatchObject({ role: 'shopper', languages: ['de'] });
    expect(JSON.parse((await team.admin('{ whoAsks }')).whoAsks).grant.permissions).toEqual(['SCHEMA']);

    const peer = { role: 'peer', requestId: '1', client: 'peer' };
    const forged = await signCall(peer, { subgraph: 'wishes', key: subgraphKey('secret', 'reviews') });
    for (const header of [forged, undefined, 'Bearer nonsense'])
      await expect(verifyCall(header, { subgraph: 'wishes', secret: 'secret' })).rejects.toThrow('must be signed');
    await expect(verifyCall(forged, { subgraph: 'wishes', key: undefined })).rejects.toThrow(
      'schema key --name wishes',
    );
  });

  test('its admin fields are not in the shop API, and the gateway holds keys to their permissions', async () => {
    const hide = 'mutation { hideReview(id: 7) }';
    for (const query of [hide, reviewsOf('authorEmail')])
      expect((await server.reply(query)).errors[0].extensions.code).toBe('GRAPHQL_VALIDATION_FAILED');
    expect((await team.adminReply(hide)).errors).toMatchObject([forbidden('the permission CATALOG')]);
    expect((await team.adminReply(reviewsOf('a: authorEmail'))).errors).toMatchObject([
      forbidden('the permission READ'),
    ]);
    const elsewhere = await server.withKey({ permissions: ['CATALOG'], subgraphs: ['catalog'] });
    expect((await elsewhere.adminReply(hide)).errors).toMatchObject([forbidden('the subgraph reviews')]);
    expect(first.hidden).toEqual([]);
    expect(await server.admin(hide)).toEqual({ hideReview: true });

    const store = await server.withKey({ permissions: ['READ'], storeIds: ['shop'] });
    const flagged = (storeId) =>
      store.adminReply('query ($storeId: ID) { flagged(storeId: $storeId) { reason } }', { storeId });
    expect(await flagged('shop')).toEqual({ data: { flagged: [{ reason: 'rude' }] } });
    for (const storeId of ['other', undefined])
      expect((await flagged(storeId)).errors).toMatchObject([forbidden('store')]);
  });

  test('a team’s key changes only its own subgraph', async () => {
    const taking = reviewsSdl().replace('reviews:', 'name: String! @federation__override(from: "catalog") reviews:');
    const refusals = [
      await team.publish({ name: 'catalog', url: first.url }),
      await team.change('removeSubgraph(name: "catalog")'),
      await team.change('rollBackSubgraph(name: "catalog")'),
      await team.publish({ name: 'reviews', sdl: taking }),
      (await team.adminReply('{ subgraphKey(name: "catalog") }')).errors[0],
      (await team.adminReply('mutation { removeContracts(consumer: "catalog") { release } }')).errors[0],
    ];
    expect(refusals).toMatchObject(Array(6).fill(forbidden('does not reach the subgraph catalog')));
    expect(await team.publish({ name: 'reviews', force: true })).toMatchObject(forbidden('the contracts of others'));
  });

  test.each([
    [{ name: 'a b' }, 'name: must be a letter'],
    [{ name: 'registry' }, 'which Storeweave keeps for itself'],
    [{ name: 'wishes', sdl: 'type Query { a: Int }' }, 'url: must be given'],
    [{ name: 'reviews', url: 'file:///etc/passwd' }, 'url: must be an http or https URL'],
    [{ name: 'reviews', sdl: '#'.repeat(1_000_001) }, 'sdl: must be 1,000,000 characters at most'],
    [{ name: 'reviews', sdl: 'type Query {' }, 'It does not compose: [reviews] Syntax Error'],
  ])('a publish is refused with its cause (%#)', async (input, words) => {
    expect((await server.publish(input)).message).toContain(words);
  });

  test('two publishes at once lose neither, and the same again changes nothing', async () => {
    const wishes = { name: 'wishes', url: first.url, sdl: 'type Query { wishes: Int }' };
    const moved = { name: 'reviews', url: second.url, sdl: WITH_TITLE, note: 'titles' };
    expect(await Promise.all([server.publish(wishes), team.publish(moved)])).toMatchObject([
      { version: 1 },
      { version: 2 },
    ]);
    expect(await server.query(reviewsOf('title'))).toEqual({ product: { reviews: [{ title: 'Boils' }] } });
    expect(JSON.stringify(await server.query('{ __type(name: "Query") { fields { name } } }'))).toContain('wishes');
    expect(await team.publish(moved)).toMatchObject({ version: 2, changed: false });
  });

  test('a registered document runs by its id, and holds back a rollback that would break it', async () => {
    const [text, stolen] = [reviewsOf('title'), digest('{ stores { id } }', 64)];
    const file = workspace.write('documents.json', { [digest(text, 64)]: text, short: text, [stolen]: text });
    const where = ['--documents', join(workspace.folder, file), '--data', data];
    expect(await command('contract', 'register', '--name', 'web', ...where)).toBe(
      'Registered 3 documents of web, as release current.\n',
    );
    const run = (documentId) => server.send('/graphql', { documentId });
    for (const documentId of ['short', digest(text, 64)]) expect((await run(documentId)).data.product).toBeTruthy();
    expect((await run(stolen)).errors[0].message).toBe('PersistedQueryNotFound');
    expect(await server.register('kiosk', { [stolen]: '{ stores { id } }' })).toEqual({
      __typename: 'RegisteredContract',
    });
    expect((await server.register('app', { short: '{ __typename }' })).message).toContain('web has another document');
    expect((await server.register('app', { a: 'query Old { gone }' })).message).toContain(
      'Old: Cannot query field "gone"',
    );

    expect(await team.change('rollBackSubgraph(name: "reviews")')).toEqual({
      __typename: 'SchemaRefusedError',
      message: 'It breaks these operations: Reviews of web.',
    });
    await server.admin('mutation { removeContracts(consumer: "web") { release } }');
    expect(await server.admin('{ contracts { consumer } }')).toEqual({ contracts: [{ consumer: 'kiosk' }] });
    expect((await run('short')).errors[0].message).toBe('PersistedQueryNotFound');
  });

  test('one consumer cannot take all the room for contracts', async () => {
    const register = (release) => team.register('reviews', { a: '{ __typename }' }, { release: String(release) });
    for (let release = 0; release < 50; release++) await register(release);
    expect((await register(50)).message).toContain('A consumer may have 50 contracts');
    expect(await server.register('kiosk', { a: '{ __typename }' })).toEqual({ __typename: 'RegisteredContract' });
  });

  test('a rollback brings back the SDL and the address, lets a request under way finish, and is in the history', async () => {
    const keyId = idOfKey(team.adminKey);
    const { arrived, release } = second.holdNext();
    const underWay = server.reply(reviewsOf('title'));
    await arrived;
    expect(await team.change('rollBackSubgraph(name: "reviews")')).toMatchObject({ version: 3 });
    release();
    expect(await underWay).toEqual({ data: { product: { reviews: [{ title: 'Boils' }] } } });
    expect((await server.reply(reviewsOf('title'))).errors[0].extensions.code).toBe('GRAPHQL_VALIDATION_FAILED');
    expect((await team.change('rollBackSubgraph(name: "reviews")')).message).toContain('has no earlier version');
    expect(
      await team.admin('{ history: subgraphHistory(name: "reviews") { version action url restores note keyId } }'),
    ).toEqual({
      history: [
        { version: 3, action: 'ROLLBACK', url: first.url, restores: 1, note: null, keyId },
        { version: 2, action: 'PUBLISH', url: second.url, restores: null, note: 'titles', keyId },
        { version: 1, action: 'PUBLISH', url: first.url, restores: null, note: null, keyId: 'main' },
      ],
    });
    expect((await team.admin('{ supergraphSdl }')).supergraphSdl).toContain(`name: "reviews", url: "${first.url}"`);
  });

  test('a subgraph that is under contract is removed only by force', async () => {
    await server.register('web', { wishes: 'query Wishes { wishes }' }, { release: '1.0' });
    expect((await server.change('removeSubgraph(name: "wishes")')).message).toContain('Wishes of web');
    expect(await server.change('removeSubgraph(name: "wishes", force: true)')).toMatchObject({ version: 2 });
    expect((await server.reply('{ wishes }')).errors[0].extensions.code).toBe('GRAPHQL_VALIDATION_FAILED');
    expect(await server.admin('{ removedSubgraphs }')).toEqual({ removedSubgraphs: ['wishes'] });
  });

  test('a field in use is listed, and holds back its removal until the team itself says to go on', async () => {
    const withBody = reviewsSdl('body: String');
    first.serve(withBody);
    await team.publish({ name: 'reviews', sdl: withBody });
    for (const name of ['ios', 'ios', ''])
      await server.send('/graphql', { query: reviewsOf('body') }, { 'apollographql-client-name': name });
    expect(await command('schema', 'usage', '--field', 'Review.body', '--data', data)).toMatch(
      /^coordinate .*\nReview\.body +SHOP +ios +2 +\d{4}-.*\nReview\.body +SHOP +\(unnamed\) +1 .*\n$/,
    );

    const file = workspace.write('without.graphql', reviewsSdl());
    const checked = await workspace.run([
      'schema',
      'check',
      '--name',
      'reviews',
      '--schema',
      file,
      '--contracts-only',
      '--gateway',
      server.url,
    ]);
    expect(checked).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('hits the client ios: 2 requests, the last at'),
    });
    const without = { name: 'reviews', sdl: reviewsSdl() };
    expect((await team.publish(without)).message).toContain('these clients use: ios, (unnamed).');
    expect((await team.change('removeSubgraph(name: "reviews")')).message).toContain('these clients use');
    await server.register('app', { body: reviewsOf('body') });
    expect((await team.publish({ ...without, ignoreUsage: true })).message).toContain('Reviews of app');
    await server.admin('mutation { removeContracts(consumer: "app") { release } }');
    expect(await team.publish({ ...without, ignoreUsage: true })).toMatchObject({ changed: true });
  });

  test('what a published SDL marks with @cacheControl is kept until it is purged, and the stock beside it is not', async () => {
    const sdl = `${reviewsSdl().replace('[Review!]', '[Review!] @cacheControl(maxAge: 600)')}
      directive @cacheControl(maxAge: Int) on FIELD_DEFINITION`;
    await team.publish({ name: 'reviews', sdl });
    const query = `{ product(id: "${id}") { availability { inStock } reviews { stars } } }`;
    const calls = jest.spyOn(first, 'answer');
    for (const kettle of [1, 0]) {
      await server.setStock({ kettle });
      expect((await server.query(query)).product.availability.inStock).toBe(kettle > 0);
    }
    expect((await fetch(`${server.url}/graphql?query=${query}`)).headers.get('cache-control')).toBe('no-store');
    expect(calls).toHaveBeenCalledTimes(1);
    await server.admin(query);
    expect(await command('cache', 'purge', '--type', 'Product', '--key', id, '--data', data)).toContain('reviews');
    await server.query(query);
    expect(calls).toHaveBeenCalledTimes(3);
    await expect(command('cache', 'purge', '--type', 'Prodcut', '--data', data)).rejects.toThrow('has no type Prodcut');
  });

  test('a backup carries the registry to another deployment', async () => {
    const view = `{ subgraphs { name url sdl version } contracts { consumer release }
      subgraphHistory(name: "reviews") { version sdl createdAt keyId } }`;
    const before = await server.admin(view);
    const [file, restored] = ['all.gz', 'restored'].map((name) => join(workspace.folder, name));
    await command('backup', file, '--data', data);
    await command('restore', file, '--data', restored);
    await server.close();
    server = await Running.start({ data: restored });
    expect(await server.admin(view)).toEqual(before);

    // This deployment has another secret, and the subgraph's refusal is no fault of the shopper's.
    expect((await server.reply(reviewsOf('stars'))).errors[0].extensions.code).toBe('SERVICE_UNAVAILABLE');
  });
}
