import { afterAll, expect, test } from '@jest/globals';
import { PersistedQueries, readManifests } from '../../../gateway/documents/DocumentStore.ts';
import { digest } from '../../../platform/crypto.ts';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { Workspace } from '../../support/Storeweave.ts';
import { codeOf } from './Press.ts';

const QUERY = 'query Title { book { title } }';
const ANSWER = { data: { book: { title: 'Emma' } } };
const byHash = (sha256Hash) => ({ extensions: { persistedQuery: { version: 1, sha256Hash } } });
const reply = async (press, body) => (await press.post(body)).json();

export function documents({ press, open }) {
  const workspace = new Workspace();
  const manifest = (name, content) => `${workspace.folder}/${workspace.write(name, content)}`;
  afterAll(() => workspace.remove());

  test('a query that was persisted on one instance runs by its hash on another, over GET too', async () => {
    const other = await open({ state: press().state });
    const reference = byHash(digest(QUERY, 64));
    expect((await reply(other, reference)).errors).toEqual([
      { message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } },
    ]);
    expect(await reply(press(), { ...reference, query: QUERY })).toEqual(ANSWER);
    const query = { extensions: JSON.stringify(reference.extensions) };
    const headers = { 'content-type': 'application/json' };
    expect((await other.server.inject({ url: '/graphql', query, headers })).json()).toEqual(ANSWER);
  });

  test("nothing is persisted under another text's hash, nor what the guards refuse", async () => {
    const hash = byHash(digest('{ nothing }', 64));
    expect(codeOf(await reply(press(), { ...hash, query: QUERY }))).toBe('PERSISTED_QUERY_HASH_MISMATCH');
    expect(codeOf(await reply(press(), { ...hash, query: '{ nothing }' }))).toBe('GRAPHQL_VALIDATION_FAILED');
    expect(codeOf(await reply(press(), hash))).toBe('PERSISTED_QUERY_NOT_FOUND');
  });

  test('the state takes a bounded amount from each client and from all, and always the newest', async () => {
    const storage = { state: new SqliteState(':memory:', Date.now), clock: Date.now };
    const [here, there] = [1, 2].map(() => new PersistedQueries(storage, 32_000));
    const hashes = Array.from({ length: 60 }, (_, i) => `${Math.floor(i / 3)} ${i % 3}`);
    for (const hash of hashes) await here.keep(hash, 'x'.repeat(500), hash.split(' ')[0]);
    const texts = await Promise.all(hashes.map((hash) => there.find(hash)));
    const shared = hashes.filter((_, i) => texts[i]);
    expect([shared.length, shared.at(-1)]).toEqual([32, '19 2']);
    expect(new Set(shared.map((hash) => hash.split(' ')[0])).size).toBe(20);
  });

  test('with trusted documents, those run by id or by their text, behind the guards, and nothing else does', async () => {
    const files = [manifest('new.json', { f00d: QUERY }), manifest('old.json', { 'sha256:01': '{ me }' })];
    const strict = await open({ config: { trustedDocuments: { files } } });
    for (const body of [
      { documentId: 'f00d' },
      byHash('f00d'),
      { query: QUERY },
      { documentId: 'f00d', query: '{ book { id } }' },
    ])
      expect(await reply(strict, body)).toEqual(ANSWER);
    expect(codeOf(await reply(strict, { documentId: 'sha256:01' }))).toBe('UNAUTHENTICATED');
    const query = '{ __schema { types { name } } }';
    for (const body of [{ query }, { query, ...byHash(digest(query, 64)) }, { documentId: 'constructor' }])
      expect(codeOf(await reply(strict, body))).toBe('UNTRUSTED_DOCUMENT');

    const lenient = await open({ config: { trustedDocuments: { files, only: false } } });
    for (const body of [{ documentId: 'f00d' }, { query: '{ book { title } }' }])
      expect(await reply(lenient, body)).toEqual(ANSWER);
  });

  test.each([
    ['broken', '{', /broken.json cannot be read/],
    ['list', [QUERY], /list.json must hold one object/],
    ['clash', { id: '{ me }' }, /clash.json gives the id id to another document/],
  ])('a %s manifest stops the start', (name, content, message) => {
    expect(() => readManifests([manifest('first.json', { id: QUERY }), manifest(`${name}.json`, content)])).toThrow(
      message,
    );
  });

  test('a text is read once, and few are kept of many large ones', () => {
    const { documents } = press().gateway.apis.shop;
    const { document } = documents.analyse(QUERY);
    expect(documents.analyse(QUERY).document).toBe(document);
    for (let i = 0; i < 6; i++) documents.analyse(`{ a${i}: __typename }${'#\n'.repeat(19_000)}`);
    expect(documents.analyse(QUERY).document).not.toBe(document);
  });
}
