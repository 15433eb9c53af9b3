import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Request {
  method: string;
  path: string;
  query: URLSearchParams;
  headers: http.IncomingHttpHeaders;
  body: string;
}

export interface Answer {
  status: number;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  body: any;
  headers?: Record<string, string>;
}

export type Handler = (request: Request, forward: (request: Request) => Promise<Answer>) => Answer | Promise<Answer>;

/** Stands between an engine and a server of the tests' own. A handler that throws cuts the connection. */
export async function startProxy(upstream: string, handle: Handler, tls?: { key: Buffer; cert: Buffer }) {
  async function forward({ method, path, query, body }: Request): Promise<Answer> {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`${upstream.split(',')[0]}${path}?${query}`, { method, headers, body: body || null });
    return { status: response.status, body: JSON.parse((await response.text()) || '{}') };
  }

  const requests: Request[] = [];
  const server = tls ? https.createServer(tls) : http.createServer();
  server.on('request', async (incoming: http.IncomingMessage, response: http.ServerResponse) => {
    try {
      const { pathname: path, searchParams: query } = new URL(incoming.url!, 'http://proxy');
      const request = { method: incoming.method!, path, query, headers: incoming.headers, body: await text(incoming) };
      requests.push(request);
      const { status, body, headers } = await handle(request, forward);
      response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
    } catch {
      response.destroy();
    }
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export const refusal = (status: number, type: string, reason = type): Answer => ({
  status,
  body: { status, error: { type, reason, root_cause: [{ type, reason }] } },
});
