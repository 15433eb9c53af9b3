import { expect, it } from '@jest/globals';
import { parse, print } from 'graphql';
import { request } from 'undici';
import { trustedAgentTexts } from '../../../../../gateway/agents/askShop.ts';
import { mcpRoutes } from '../../../../../gateway/agents/mcpRoutes.ts';
import { restRoutes } from '../../../../../gateway/agents/restRoutes.ts';
import { Callers } from '../../../../../gateway/callers/Callers.ts';
import { DocumentStore } from '../../../../../gateway/documents/DocumentStore.ts';
import { AgentCheckoutDocument, FindProductsDocument } from '../../../../../gateway/generated/shop.ts';
import { RateLimit } from '../../../../../gateway/guards/RateLimit.ts';
import { newSessionToken } from '../../../../../platform/access/shoppers.ts';
import { configSchema } from '../../../../../platform/config/configSchema.ts';
import { Unavailable } from '../../../../../platform/errors.ts';
import { createHttpServer } from '../../../../../platform/http/server.ts';
import { DAY } from '../../../../../platform/time.ts';
import { recordingLogger } from '../../../../support/recordingLogger.ts';
import { Assistant, assistantAt, listen } from './Assistant.ts';

const PING = { jsonrpc: '2.0', id: 1, method: 'ping' };
const HEADERS = { accept: 'application/json, text/event-stream', 'content-type': 'application/json' };

async function post(shop, headers, body = JSON.stringify(PING), method = 'POST') {
  const at = await listen(shop);
  const reply = await request(`${at.url}/mcp`, { method, headers: { ...HEADERS, ...at.headers, ...headers }, body });
  return { status: reply.statusCode, headers: reply.headers, text: await reply.body.text() };
}

export function describeHttp(openMarket) {
  it.each([
    ['session-based', false],
    ['stateless', true],
  ])('keeps the carts of %s clients apart, on whichever instance a request lands', async (_, stateless) => {
    const { shop, another, mug, tea, buy } = await openMarket();
    const instances = [await listen(shop), await listen(await another())];
    let turn = 0;
    const balanced = (_, init) => {
      const { url, headers } = instances[turn++ % 2];
      return fetch(`${url}/mcp`, { ...init, headers: { ...Object.fromEntries(init.headers), ...headers } });
    };
    const connect = () => Assistant.overHttp(shop.url, { stateless, fetch: balanced });
    const [ann, bob] = [await connect(), await connect()];
    const carried = ({ session }) => (stateless ? { session } : {});

    const anns = carried(await ann.call('add_to_cart', { variantId: mug }));
    await ann.call('add_to_cart', { variantId: mug, ...anns });
    expect(await bob.quantities()).toEqual({});
    const bobs = carried(await bob.call('add_to_cart', { variantId: tea }));
    expect([await ann.quantities(anns), await bob.quantities(bobs)]).toEqual([{ mug: 2 }, { tea: 1 }]);
    const { id: orderId } = await buy();
    expect(await bob.refusal('get_order', { orderId, ...bobs })).toMatchObject({ errorCode: 'NOT_FOUND_ERROR' });
  });

  it('tells a stateless client that has left out its session', async () => {
    const { shop, mug } = await openMarket();
    const agent = await assistantAt(shop, { stateless: true });
    const { session, sessionHint } = await agent.call('add_to_cart', { variantId: mug });
    expect(sessionHint).toContain('Pass it from now on');
    const lost = { sessionHint: expect.stringContaining('call again with it') };
    expect(await agent.call('view_cart')).toMatchObject({ items: [], ...lost });
    expect(await agent.refusal('quote_cart')).toMatchObject({ errorCode: 'EMPTY_CART_ERROR', ...lost });
    expect(await agent.call('view_cart', { session })).not.toHaveProperty('sessionHint');
  });

  it('can be turned off, as REST can', async () => {
    const { shop } = await openMarket({ config: { agents: { mcp: false, rest: false } } });
    expect((await post(shop, {})).status).toBe(404);
    expect((await shop.inject({ url: '/search?q=mug' })).statusCode).toBe(404);
  });

  it('runs among trusted documents only as far as the operator trusts it', async () => {
    const runsOf = (agents) => {
      const config = { ...configSchema.parse({ agents }), trustedDocuments: { files: [], only: true } };
      const documentStore = new DocumentStore(config, undefined, [], trustedAgentTexts(config));
      // As when the registry's documents arrive.
      documentStore.trust([]);
      const runs = (document) => documentStore.textOf({ query: print(document) }).then(Boolean, () => false);
      return Promise.all([FindProductsDocument, AgentCheckoutDocument, parse('{ cart { id } }')].map(runs));
    };
    expect(await runsOf({})).toEqual([false, false, false]);
    expect(await runsOf({ trusted: true })).toEqual([true, true, false]);
    expect(await runsOf({ trusted: true, mcp: false })).toEqual([true, false, false]);
    expect(await runsOf({ trusted: true, mcp: false, rest: false })).toEqual([false, false, false]);
  });

  it('finds a cart again on a new connection, and says when its session has ended', async () => {
    const { shop, mug, tick } = await openMarket();
    const first = await assistantAt(shop);
    const { session } = await first.call('add_to_cart', { variantId: mug });
    await first.transport.terminateSession();
    const later = await assistantAt(shop, { stateless: true });
    expect(await later.quantities({ session })).toEqual({ mug: 1 });
    tick(31 * DAY);
    for (const name of ['view_cart', 'clear_cart', 'quote_cart', 'list_orders', 'prove_age'])
      expect(await later.refusal(name, { session })).toMatchObject({ errorCode: 'NO_SESSION_ERROR' });
    expect(await later.refusal('view_cart', { session: 'mine' })).toMatchObject({ errorCode: 'NO_SESSION_ERROR' });
    for (const id of [session, newSessionToken(), 'x'])
      expect((await post(shop, { 'mcp-session-id': id })).status).toBe(404);
  });

  it('acts for the owner of a bearer token, never shows it, and is no guest once it has ended', async () => {
    const { shop, buyer, mug, tea } = await openMarket();
    await buyer.add(tea);
    const agent = await assistantAt(shop, { headers: buyer.headers });
    expect(await agent.call('add_to_cart', { variantId: mug })).not.toHaveProperty('session');
    expect(await buyer.quantities()).toEqual({ tea: 1, mug: 1 });
    await buyer.ask('mutation { signOut }');
    expect(await agent.refusal('add_to_cart', { variantId: mug })).toMatchObject({ errorCode: 'NO_SESSION_ERROR' });
  });

  it("keeps to the channel, and an operator's key adds nothing", async () => {
    const { shop, mug } = await openMarket();
    const agent = await assistantAt(shop, { headers: { 'x-channel': 'teas', 'x-admin-api-key': shop.adminKey } });
    expect((await agent.call('list_stores')).stores).toMatchObject([{ id: 'shop' }]);
    expect(await agent.titles({ query: 'mug' })).toEqual([]);
    for (const name of ['get_product', 'find_alternatives', 'check_availability', 'add_to_cart'])
      expect(await agent.refusal(name, { productId: 'till:mug', variantId: mug })).toMatchObject({
        errorCode: 'NOT_FOUND_ERROR',
      });
  });

  it('lets in only its own origin and hosts, and those of the config', async () => {
    const config = { publicUrl: 'https://api.shop.example', cors: { origins: ['https://shop.example'] } };
    const { shop } = await openMarket({ config });
    const { url } = await listen(shop);
    const statusOf = async (headers) => (await post(shop, headers)).status;
    for (const origin of [undefined, url, 'http://localhost:6274', 'https://shop.example', 'https://api.shop.example'])
      expect(await statusOf({ origin })).toBe(200);
    for (const origin of ['null', 'https://other.example', 'http://localhost.other.example', 'http://shop.example'])
      expect(await statusOf({ origin })).toBe(403);
    expect(await statusOf({ host: 'other.example', origin: 'http://other.example' })).toBe(403);
    expect([await statusOf({ host: 'other.example' }), await statusOf({ host: 'api.shop.example' })]).toEqual([
      403, 200,
    ]);
    const asks = { origin: 'https://shop.example', 'access-control-request-method': 'POST' };
    expect((await post(shop, asks, null, 'OPTIONS')).headers['access-control-allow-headers']).toContain(
      'mcp-session-id',
    );
  });

  it('refuses in JSON-RPC what is no message, or too large', async () => {
    const { shop } = await openMarket({ config: { limits: { bodyBytes: 1000 } } });
    const refusalOf = async (...args) => {
      const { status, text } = await post(shop, ...args);
      return [status, JSON.parse(text).error.code];
    };
    expect(await refusalOf({}, '{')).toEqual([400, -32_700]);
    expect(await refusalOf({}, '7')).toEqual([400, -32_600]);
    expect(await refusalOf({}, JSON.stringify('x'.repeat(1000)))).toEqual([413, -32_000]);
    expect((await post(shop, {}, JSON.stringify('x'.repeat(1000)))).text).toContain('1000 bytes at most');
    expect(await refusalOf({ 'content-type': 'text/plain' })).toEqual([415, -32_000]);
    expect(await refusalOf({}, null, 'GET')).toEqual([405, -32_000]);
  });

  it('logs the cause of an outage that it refuses a request for, as REST does', async () => {
    const { logger, lines } = recordingLogger();
    const server = createHttpServer({ logger, ready: async () => {} });
    const callers = { shopper: () => Promise.reject(new Unavailable('The catalog', new Error('refused'))) };
    const parts = { platform: { config: configSchema.parse({}), logger }, callers, shop: {} };
    await mcpRoutes(server, parts);
    await restRoutes(server, parts);
    for (const request of [{ method: 'POST', url: '/mcp', headers: HEADERS, payload: PING }, { url: '/search?q=mug' }])
      expect(await server.inject(request)).toMatchObject({ statusCode: 503, headers: { 'retry-after': '1' } });
    const logged = { err: { message: expect.stringContaining('refused') } };
    expect(lines.filter(({ level }) => level === 'error')).toMatchObject([logged, logged]);
    await server.close();
  });

  it('counts each message against the rate limit, in a batch too', async () => {
    const { platform } = (await openMarket()).shop;
    const server = createHttpServer({ logger: platform.logger, ready: async () => {} });
    const rateLimit = new RateLimit(platform.state, { requestsPerMinute: 3 }, platform.clock);
    const callers = new Callers({ rateLimit, authenticators: [] });
    await mcpRoutes(server, { platform, callers, shop: { rateLimit } });
    const send = (payload) => server.inject({ method: 'POST', url: '/mcp', headers: HEADERS, payload });
    expect((await send([1, 2, 3].map((id) => ({ ...PING, id })))).statusCode).toBe(200);
    expect(await send(PING)).toMatchObject({ statusCode: 429, headers: { 'retry-after': '60' } });
    await server.close();
  });
}
