import { expect, test } from '@jest/globals';
import { parseRedisUrl } from '../../../platform/redis/parseRedisUrl.ts';

const plain = { topology: 'single', hosts: [{ host: 'a', port: 6379 }], tls: false, db: 0, prefix: 'storeweave' };

test.each([
  ['redis://a', {}],
  [' redis://a/\n', {}],
  ['rediss://me:p%2Fs:s@w@a/3?prefix=shop', { tls: true, username: 'me', password: 'p/s:s@w', db: 3, prefix: 'shop' }],
  ['redis://:secret@[::1]:7000', { password: 'secret', hosts: [{ host: '::1', port: 7000 }] }],
  ['redis+cluster://a,b_1:7', { topology: 'cluster', hosts: [...plain.hosts, { host: 'b_1', port: 7 }] }],
  [
    'rediss+sentinel://a/my%20shop/2?sentinelPassword=x+y',
    {
      topology: 'sentinel',
      tls: true,
      db: 2,
      hosts: [{ host: 'a', port: 26379 }],
      sentinel: { name: 'my shop', sentinelPassword: 'x+y' },
    },
  ],
])('%j is read', (url, differences) => {
  expect(parseRedisUrl(url)).toEqual({ ...plain, ...differences });
});

test.each([
  ['secret:6379', 'must look like redis://'],
  ['redis://:secret/1@a', 'percent-encoded'],
  ['redis://:secret#1@a', 'percent-encoded'],
  ['redis://:secret%@a', '%25'],
  ['redis://:secret@a:70000', 'host or port'],
  ['redis://:secret@a,b', 'redis+cluster://'],
  ['redis://a/secret', 'database number'],
  ['redis+sentinel://:secret@a', 'must name the master'],
  ['redis://a?secret=1', 'takes no parameters but prefix'],
  ['redis://a?prefix={secret}', 'has a prefix'],
])('%j is refused without being quoted', (url, problem) => {
  expect(() => parseRedisUrl(url)).toThrow(problem);
  expect(() => parseRedisUrl(url)).not.toThrow('secret');
});
