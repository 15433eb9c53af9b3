import { expect, test } from '@jest/globals';
import { servesStorefront } from '../../../gateway/pages.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { shopsOfEachTest } from '../../support/Shop.ts';

export function serving() {
  const open = shopsOfEachTest();

  test('gives both pages a strict policy, and only the storefront the image hosts', async () => {
    const shop = await open({ config: { pages: { imageOrigins: ['https://*.cdn.example'] } } });
    const [storefront, operator] = [await shop.inject({ url: '/' }), await shop.inject({ url: '/admin' })];
    const policy = operator.headers['content-security-policy'];
    expect(policy).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';.*frame-ancestors 'none'/);
    expect(policy).not.toMatch(/unsafe|http|\*/);
    expect(storefront.headers['content-security-policy']).toBe(policy.replace('data:', 'data: https://*.cdn.example'));
    expect(storefront.body).toContain('content="https://*.cdn.example"');
    expect((await shop.inject({ url: '/', headers: { 'if-none-match': storefront.headers.etag } })).statusCode).toBe(
      304,
    );
  });

  test('sends /admin/ to the page, with its parameters', async () => {
    const { statusCode, headers } = await (await open()).inject({ url: '/admin/?view=day' });
    expect([statusCode, headers.location]).toEqual([308, '/admin?view=day']);
  });

  test('lets the storefront show https pictures by default, with no referrer, and loosens nothing else', async () => {
    const [usual, strict] = await Promise.all([open(), open({ config: { pages: { imageOrigins: [] } } })]);
    const [{ headers }, none] = await Promise.all([usual, strict].map((shop) => shop.inject({ url: '/' })));
    const policy = none.headers['content-security-policy'];
    expect(policy).not.toContain('http');
    expect(headers).toMatchObject({
      'content-security-policy': policy.replace("img-src 'self' data:", "img-src 'self' data: https:"),
      'referrer-policy': 'no-referrer',
    });
  });

  test('serves no page that is turned off', async () => {
    const shop = await open({ config: { pages: { storefront: false, admin: false } } });
    for (const url of ['/', '/admin', '/pages/storefront.js', '/pages/operator.js'])
      expect((await shop.inject({ url })).statusCode).toBe(404);
  });

  test('serves the storefront beside trusted documents alone only when told to', () => {
    const trustedDocuments = { files: ['own.json'] };
    expect(servesStorefront(configSchema.parse({ trustedDocuments }))).toBe(false);
    expect(servesStorefront(configSchema.parse({ trustedDocuments, pages: { storefront: true } }))).toBe(true);
  });

  test.each(['https://a.example; script-src *', 'https://a.example/"', '*'])(
    'refuses the image origin %s',
    (origin) => {
      expect(configSchema.safeParse({ pages: { imageOrigins: [origin] } }).error.message).toContain(
        'must be an origin',
      );
    },
  );
}
