import { expect, it } from '@jest/globals';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { elasticsearchConfig } from '../../../../../platform/config/catalogConfig.ts';
import { SetupError } from '../../../../../platform/errors.ts';
import { clientOptions } from '../../../../../subgraphs/catalog/engine/elasticsearch/Cluster.ts';

const read = (url: string, settings = {}, env = {}) => clientOptions(url, elasticsearchConfig.parse(settings), env);

it('splits the nodes, and takes the login out of their addresses', () => {
  expect(read(' https://shop:a,b%2F%C3%BC@one.test:9200, https://two.test/search,http://[::1]:9200\n')).toEqual({
    nodes: ['https://one.test:9200/', 'https://two.test/search', 'http://[::1]:9200/'],
    auth: { username: 'shop', password: 'a,b/ü' },
  });
});

it('prefers the API key of the settings to that of the environment, and takes an empty one for none', () => {
  const url = 'http://one.test';
  expect(read(url, { apiKey: 'b25l' }, { ELASTICSEARCH_API_KEY: 'dHdv' }).auth).toEqual({ apiKey: 'b25l' });
  expect(read(url, {}, { ELASTICSEARCH_API_KEY: '', ELASTICSEARCH_CA_FILE: '' })).toEqual({ nodes: [`${url}/`] });
});

it.each([
  ['one.test:9200', {}, /Node 1 .* not of the form/],
  ['http://one.test,two.test', {}, /Node 1 .* not of the form/],
  ['http://one.test,http://shop:hunter2%@two.test', {}, /Node 2 .* Percent-encode/],
  ['http://shop:12/hunter2@one.test', {}, /Percent-encode/],
  ['http://a:hunter2@one.test,http://b:hunter2@two.test', {}, /different credentials/],
  ['http://shop:hunter2@one.test', { apiKey: 'hunter2' }, /not both/],
  ['http://one.test', { apiKey: 'id:hunter2\r\nx: y' }, /"encoded" form/],
  ['http://one.test', { caFile: 'no-such-file.pem' }, /CA file cannot be read.*no-such-file/],
  ['http://one.test', { caFile: fileURLToPath(import.meta.url) }, /holds no certificate/],
])('says what is wrong with %s and %j, and keeps the secret', async (url, settings, message) => {
  const error = await Promise.resolve()
    .then(() => read(url, settings))
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toMatch(message);
  expect(inspect(error)).not.toContain('hunter2');
});
