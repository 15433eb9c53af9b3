import type { FastifyInstance } from 'fastify';
import { readFile } from 'node:fs/promises';
import type { Config } from '../platform/config/configSchema.ts';
import { digest } from '../platform/crypto.ts';
import { packagePath } from '../platform/packageInfo.ts';

type Settings = Pick<Config, 'pages' | 'trustedDocuments'>;

/** A gateway that runs only its operator's documents takes no others unless it is told to. */
export const servesStorefront = ({ pages, trustedDocuments }: Settings): boolean =>
  pages.storefront ?? !trustedDocuments?.only;

/** The storefront sends hashes alone, so a gateway that serves it must know their documents. */
export const storefrontManifests = (config: Settings): string[] =>
  servesStorefront(config) ? [packagePath('storefront', 'generated', 'persisted-documents.json')] : [];

const TYPES = { html: 'text/html', js: 'text/javascript', css: 'text/css' };

const policyFor = (imageOrigins: readonly string[]) =>
  [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    ["img-src 'self' data:", ...imageOrigins].join(' '),
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');

/** The storefront at / and the operator's page at /admin, as the build left them in dist/pages. */
export function pageRoutes(server: FastifyInstance, config: Config): void {
  const { admin, imageOrigins } = config.pages;
  if (servesStorefront(config)) mountPage(server, '/', 'storefront', imageOrigins);
  if (!admin) return;
  mountPage(server, '/admin', 'operator', []);
  server.get('/admin/', ({ url }, reply) => reply.redirect(`/admin${url.replace(/^[^?]*/, '')}`, 308));
}

function mountPage(server: FastifyInstance, path: string, name: string, imageOrigins: readonly string[]): void {
  const headers = {
    'content-security-policy': policyFor(imageOrigins),
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-cache',
  };
  for (const [extension, type] of Object.entries(TYPES)) {
    const file = `${name}.${extension}`;
    const read = async () => {
      const text = await readFile(packagePath('dist', 'pages', file), 'utf8');
      const body = extension === 'html' ? text.replace('IMAGE_ORIGINS', imageOrigins.join(' ')) : text;
      return { body, etag: `"${digest(body, 32)}"` };
    };
    let content: { body: string; etag: string } | undefined;
    server.get(extension === 'html' ? path : `/pages/${file}`, async (request, reply) => {
      const { body, etag } = (content ??= await read());
      void reply.headers({ ...headers, etag }).type(`${type}; charset=utf-8`);
      return request.headers['if-none-match']?.includes(etag) ? reply.status(304).send() : reply.send(body);
    });
  }
}
