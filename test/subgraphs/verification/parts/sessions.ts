import { expect, jest, test } from '@jest/globals';
import { authorize } from '../../../../gateway/guards/authorization.ts';
import { DAY, HOUR } from '../../../../platform/time.ts';
import { product } from '../../../support/Client.ts';
import { login } from '../../../support/login.ts';
import { until } from '../../../support/until.ts';
import { withHeaders } from '../../../support/withHeaders.ts';
import {
  askAsPeer,
  bearing,
  begin,
  changesOf,
  headersOf,
  listen,
  newGuest,
  openStream,
  signedIn,
  viewerOf,
} from '../shoppers.ts';

const ADOPT =
  'mutation($token: String!) { adoptSession(guestToken: $token) { __typename ... on Viewer { verifiedAge } } }';
const at = (shop, address) =>
  Object.assign(Object.create(shop), { send: (url, payload, headers) => shop.send(url, payload, headers, address) });
const guestAt = (shop, address) => newGuest(at(shop, address));
const signOut = async (shopper) => (await shopper.query('mutation { signOut }')).signOut;

export function sessions({ open, openWithSwiyu }) {
  const ownCustomer = async (shop, subject) => bearing(shop, await login.sign({ subject, expiresAt: shop.now + DAY }));

  test('a guest is known by their token, in every channel, until they sign out', async () => {
    const shop = await open();
    await shop.write('upsertChannels', 'channels', 'ChannelInput', [{ id: 'eu', storeIds: ['shop'] }]);
    const [guest, other] = [await newGuest(shop), await newGuest(shop)];
    const viewer = await viewerOf(guest);
    expect(viewer).toEqual({
      id: expect.stringMatching(/^storeweave#guest:\w+$/),
      signedIn: false,
      address: null,
      verifiedAge: null,
    });
    expect(await viewerOf(withHeaders(guest, { 'x-channel': 'eu' }))).toEqual(viewer);
    expect([await viewerOf(shop), await signOut(shop)]).toEqual([null, false]);

    expect([await signOut(guest), await viewerOf(guest), await signOut(guest)]).toEqual([true, null, false]);
    expect((await viewerOf(other)).id).not.toBe(viewer.id);
  });

  test('a session expires, which each reply says, and a token that was never given is none', async () => {
    const shop = await open({ config: { sessions: { lifetimeSeconds: 3600 } } });
    const guest = await newGuest(shop);
    const [headers, payload] = [{ authorization: `Bearer ${guest.token}` }, { query: '{ stores { id } }' }];
    const publicReply = async () => {
      const reply = await shop.inject({ method: 'POST', url: '/graphql', headers, payload });
      return [reply.statusCode, reply.headers['www-authenticate']];
    };
    shop.now += HOUR - 1;
    expect(await viewerOf(guest)).not.toBeNull();
    expect(await publicReply()).toEqual([200, undefined]);
    shop.now += 1;
    expect(await publicReply()).toEqual([200, 'Bearer error="invalid_token"']);
    expect([await viewerOf(guest), await viewerOf(bearing(shop, `sws_${'a'.repeat(43)}`))]).toEqual([null, null]);
  });

  test('past the bound a new guest ends the oldest, and never a customer', async () => {
    const shop = await open({ config: { sessions: { max: 3 } } });
    const customer = await signedIn(shop);
    const first = await guestAt(shop, '192.0.2.100');
    shop.now++;
    const guests = await Promise.all(Array.from({ length: 12 }, (_, i) => guestAt(shop, `192.0.2.${i}`)));
    expect((await Promise.all(guests.map(viewerOf))).filter(Boolean)).toHaveLength(3);
    expect([await viewerOf(first), (await viewerOf(customer)).signedIn]).toEqual([null, true]);
  });

  test("one client's flood of guests and wallets ends only its own sessions", async () => {
    const shop = await open({ config: { sessions: { max: 3 } } });
    const others = [await guestAt(shop, '192.0.2.1'), await signedIn(at(shop, '192.0.2.2'))];
    const flood = [];
    for (let i = 0; i < 8; i++, shop.now++) flood.push(await newGuest(shop), await signedIn(shop));
    expect(await Promise.all(others.map(viewerOf))).toMatchObject([{ signedIn: false }, { signedIn: true }]);
    expect((await Promise.all(flood.map(viewerOf))).filter(Boolean)).toHaveLength(2 + 2);
  });

  test('one client may start only so many in an hour', async () => {
    const shop = await open({ config: { sessions: { perClientPerHour: 2 } } });
    const start = async (address) =>
      (await shop.send('/graphql', { query: 'mutation { startSession { token } }' }, {}, address)).errors?.[0];
    expect([await start(), await start(), await start('127.0.0.2')]).toEqual([undefined, undefined, undefined]);
    expect(await start()).toMatchObject({
      message: expect.stringContaining('3600 s'),
      extensions: { code: 'RATE_LIMITED' },
    });
    shop.now += HOUR;
    expect([await start(), await start()]).toEqual([undefined, undefined]);
    // A clock that steps back does not make the wait longer than the window.
    shop.now -= 2 * HOUR;
    expect((await start()).message).toContain('3600 s');
    shop.now += HOUR;
    expect(await start()).toBeUndefined();
  });

  test("a repeated Idempotency-Key gives no one another's token, and no token is stored", async () => {
    const shop = await open();
    const commit = jest.spyOn(shop.platform.state.space('verification'), 'commit');
    const clients = [shop, shop, await newGuest(shop), await newGuest(shop)];
    const tokens = [];
    for (const client of clients) tokens.push((await newGuest(withHeaders(client, { 'idempotency-key': 'k' }))).token);
    expect(new Set(tokens).size).toBe(4);
    expect(JSON.stringify(commit.mock.calls)).toMatch(/^(?!.*sws_).*guest/);
  });

  test('only a customer has the scope customer', async () => {
    const shop = await open({ config: { jwtIssuers: [login.settings()] } });
    const shoppers = [await newGuest(shop), await signedIn(shop), await ownCustomer(shop, 'ada')];
    const execute = jest.spyOn(shop.catalog.subgraph, 'execute');
    for (const shopper of shoppers) await shopper.query('{ stores { id } }');
    const scopes = execute.mock.calls.flatMap(([, { shopper }]) => (shopper ? [shopper.scopes] : []));
    expect(scopes).toEqual([[], ['customer'], ['customer']]);
  });

  test("a shop's own customer is the token's subject, and takes over a guest once", async () => {
    const { shop, swiyu } = await openWithSwiyu({ config: { jwtIssuers: [login.settings()] } });
    const [guest, ada, ben] = [await newGuest(shop), await ownCustomer(shop, 'ada'), await ownCustomer(shop, 'ben')];
    const { id } = await viewerOf(guest);
    await swiyu.prove(guest, 18);
    const adopt = async (shopper, { token }) => (await shopper.query(ADOPT, { token })).adoptSession;

    expect(await adopt(await newGuest(shop), guest)).toEqual({ __typename: 'NoSessionError' });
    expect(await adopt(ada, await signedIn(shop))).toEqual({ __typename: 'InvalidInputError' });
    expect(await adopt(ada, guest)).toEqual({ __typename: 'Viewer', verifiedAge: 18 });
    expect(await adopt(ben, guest)).toEqual({ __typename: 'InvalidInputError' });
    expect([await viewerOf(guest), await signOut(ada)]).toEqual([null, false]);
    expect(await viewerOf(ada)).toEqual({ id: login.idOf('ada'), signedIn: true, address: null, verifiedAge: 18 });
    expect(await askAsPeer(shop, `{ formerIds(shopperId: "${login.idOf('ada')}") }`)).toEqual({ formerIds: [id] });
  });

  test("signing out ends the session's streams, and no other's", async () => {
    const { shop } = await openWithSwiyu();
    const url = await listen(shop);
    const [guest, other] = [await newGuest(shop), await newGuest(shop)];
    const [own, others] = [await begin(guest), await begin(other)];
    const subscription = await openStream(`${url}/graphql`, headersOf(guest), changesOf(own.id));
    const updates = await openStream(`${url}/updates/${own.id}`, headersOf(guest));
    const kept = await openStream(`${url}/updates/${others.id}`, headersOf(other));
    await until(() => [subscription, updates, kept].every(({ events }) => events.length === 1));
    await signOut(guest);
    const last = { errors: [{ message: 'The session has ended.', extensions: { code: 'UNAUTHENTICATED' } }] };
    expect([(await subscription.ended)[1], (await updates.ended)[1]]).toEqual([last, last]);
    expect(kept.events).toHaveLength(1);
  });

  test.each([
    ['fails', () => Promise.reject(new Error('down'))],
    ['hangs', () => new Promise(() => {})],
  ])('while verification %s, search works and no token is taken for ended', async (_, answer) => {
    const shop = await open();
    await shop.upsert([product('kettle')]);
    const guest = await newGuest(shop);
    const { subgraph } = shop.verification;
    const execute = subgraph.execute;
    subgraph.execute = (request, caller) => (caller.role === 'peer' ? answer() : execute(request, caller));
    expect((await guest.search()).nodes).toHaveLength(1);
    expect((await guest.reply('{ viewer { id } }')).errors[0].extensions.code).toBe('SERVICE_UNAVAILABLE');
    const repeat = await withHeaders(guest, { 'idempotency-key': 'k' }).reply('mutation { startSession { token } }');
    expect([repeat.data, repeat.errors[0].extensions.code]).toEqual([undefined, 'SERVICE_UNAVAILABLE']);
    subgraph.execute = execute;
    await until(() => viewerOf(guest));
  });

  test('a field under @authenticated does not call a token bad that could not be checked', () => {
    const requirements = [{ coordinate: 'Query.mine', rule: { of: 'scopes', anyOf: [[]] }, conditions: [] }];
    expect(() => authorize(requirements, { unconfirmed: true }, {})).toThrow('cannot be checked now');
  });
}
