import { describe, expect, jest, test } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { encode } from 'uqr';
import { credentialOf, readVerificationRequest, STAND_IN_ISSUER } from '../../../../cli/demo/StandInVerifier.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../../../platform/time.ts';
import { requestBody } from '../../../../subgraphs/verification/age/SwiyuVerifier.ts';
import { recordingLogger } from '../../../support/recordingLogger.ts';
import { NOON } from '../../../support/Shop.ts';
import { CALLBACK_KEY } from '../../../support/standIns/swiyu.ts';
import { until } from '../../../support/until.ts';
import {
  begin,
  changesOf,
  headersOf,
  listen,
  newGuest,
  openStream,
  signedIn,
  statusOf,
  viewerOf,
} from '../shoppers.ts';

const saying = (value) => ({ ...credentialOf(30), age_over_18: value });
const FORMS = [
  ['dcql_query', 4],
  ['presentation_definition', 2],
];

export function age({ open, openWithSwiyu }) {
  describe.each(FORMS)('as a %s', (requestForm, version) => {
    test('only a claim that is true makes a shopper of age', async () => {
      const { shop, swiyu } = await openWithSwiyu({ version, settings: { requestForm } });
      for (const [shown, status] of [
        [saying(true), 'VERIFIED'],
        [saying('true'), 'VERIFIED'],
        [saying(false), 'UNDER_AGE'],
        [saying('false'), 'UNDER_AGE'],
        [saying(1), 'FAILED'],
        [saying(['true']), 'FAILED'],
        [{ iss: STAND_IN_ISSUER, vct: 'betaid-sdjwt', age_over_16: true }, 'FAILED'],
        [{ ...saying(true), iss: 'did:example:anyone' }, 'FAILED'],
        [{ ...saying(true), vct: 'library-card' }, 'FAILED'],
        ['declined', 'DECLINED'],
      ]) {
        const guest = await newGuest(shop);
        const { id } = await begin(guest, 18);
        await swiyu.answer(id, shown);
        const outcome = [await statusOf(guest, id), (await viewerOf(guest)).verifiedAge];
        expect([shown, ...outcome]).toEqual([shown, status, status === 'VERIFIED' ? 18 : null]);
      }
      expect(swiyu.requests[0].body.response_mode).toBe(version === 4 ? 'direct_post.jwt' : 'direct_post');
    });

    test('a verifier of the other kind refuses it, and the log says why', async () => {
      const { logger, lines } = recordingLogger();
      const { shop } = await openWithSwiyu({ version: 6 - version, settings: { requestForm }, logger });
      expect((await begin(await newGuest(shop))).__typename).toBe('VerifierUnavailableError');
      expect(lines.at(-1).reason).toMatch(version === 4 ? /presentation_definition: must be/ : /dcql_query: must not/);
    });
  });

  test.each([
    [4, 'accepted_issuer_dids', undefined],
    [4, 'accepted_issuer_dids', []],
    [4, 'trust_anchors', [{ did: 'did:a:b', trust_registry_uri: 'http://registry.example' }]],
    [4, 'jwt_secured_authorization_request', false],
    [4, 'response_mode', 'fragment'],
    [4, 'dcql_query.credentials', []],
    [4, 'dcql_query.credential_sets', [{}]],
    [4, 'dcql_query.credentials.0.id', 'an id'],
    [4, 'dcql_query.credentials.0.multiple', true],
    [4, 'dcql_query.credentials.0.claim_sets', [['a']]],
    [4, 'dcql_query.credentials.0.trusted_authorities', []],
    [4, 'dcql_query.credentials.0.meta.vct_values', []],
    [4, 'dcql_query.credentials.0.claims.0.path', '$.age_over_18'],
    [2, 'accepted_issuer_dids', undefined],
    [2, 'presentation_definition.input_descriptors.0.id', ''],
    [2, 'presentation_definition.input_descriptors.0.constraints.fields', []],
    [2, 'presentation_definition.input_descriptors.0.constraints.fields.0.filter.type', 'boolean'],
  ])('the stand-in of version %i refuses %s = %j', (version, path, value) => {
    const [requestForm] = FORMS.find((form) => form[1] === version);
    const body = requestBody({ requestForm, acceptedIssuerDids: ['did:a:b'], vctValues: ['id'] }, 18);
    expect(readVerificationRequest(body, version).claims).toContain('age_over_18');
    const steps = path.split('.');
    steps.slice(0, -1).reduce((part, step) => part[step], body)[steps.at(-1)] = value;
    expect(readVerificationRequest(body, version)).toMatch(steps[0]);
  });

  test('it asks for 16 unless told, in a signed request for one claim, and draws the deep link', async () => {
    const trustAnchors = [{ did: 'did:example:anchor', trustRegistryUri: 'https://registry.example' }];
    const { shop, swiyu } = await openWithSwiyu({ settings: { acceptedIssuerDids: undefined, trustAnchors } });
    const guest = await newGuest(shop);
    const { initAgeVerification: started } = await guest.query(
      'mutation { initAgeVerification { ... on AgeVerification { id url deepLink qrCode expiresAt status } } }',
    );
    expect(started).toMatchObject({
      url: `${swiyu.url}/oid4vp/api/request-object/${started.id}`,
      deepLink: expect.stringMatching(/^swiyu-verify:/),
      expiresAt: new Date(NOON + 15 * MINUTE).toISOString(),
      status: 'PENDING',
    });
    const credential = {
      id: 'age',
      format: 'dc+sd-jwt',
      meta: { vct_values: ['betaid-sdjwt'] },
      claims: [{ path: ['age_over_16'] }],
      require_cryptographic_holder_binding: true,
    };
    expect(swiyu.requests[0].body).toEqual({
      trust_anchors: [{ did: 'did:example:anchor', trust_registry_uri: 'https://registry.example' }],
      jwt_secured_authorization_request: true,
      response_mode: 'direct_post.jwt',
      dcql_query: { credentials: [credential] },
    });

    const { data } = encode(started.deepLink, { ecc: 'M', border: 4 });
    const drawn = data.map((row) => row.map(() => false));
    const svg = await (await fetch(started.qrCode)).text();
    for (const [, x, y, length] of svg.matchAll(/M(\d+) (\d+)\.5h(\d+)/g)) drawn[y].fill(true, +x, +x + +length);
    expect(drawn).toEqual(data);
  });

  test('each failure to begin has its type, and only attempts that the verifier took count', async () => {
    expect((await begin(await newGuest(await open()))).__typename).toBe('VerifierNotConfiguredError');
    const limits = { attemptsPerHour: 2, attemptsPerClientPerHour: 3 };
    const { shop, swiyu } = await openWithSwiyu({ limits });
    const [guest, other] = [await newGuest(shop), await newGuest(shop)];
    expect((await begin(shop)).__typename).toBe('NoSessionError');
    expect((await begin(guest, 0)).message).toBe('minimumAge: must be from 1 to 120');
    expect((await begin(guest, 21)).message).toBe('minimumAge: the e-ID attests no age above 18');
    swiyu.down = true;
    for (let i = 0; i < 3; i++) expect((await begin(guest)).__typename).toBe('VerifierUnavailableError');
    swiyu.down = false;
    expect([(await begin(guest, 17)).minimumAge, (await begin(guest, null)).minimumAge]).toEqual([18, 16]);
    expect(await begin(guest)).toMatchObject({ __typename: 'TooManyAttemptsError', retryAfterSeconds: 3600 });
    expect([(await begin(other)).status, (await begin(other)).__typename]).toEqual(['PENDING', 'TooManyAttemptsError']);
    shop.now += HOUR;
    expect((await begin(guest)).status).toBe('PENDING');
  });

  test('a callback needs the key in its header, and where there is none no key will do', async () => {
    const { shop } = await openWithSwiyu({ settings: { callbackHeader: 'X-Verifier' } });
    const keyless = (await openWithSwiyu({ settings: { callbackKey: undefined } })).shop;
    const post = async (to, headers, payload = { verification_id: 'unknown', timestamp: '2030-01-01T00:00:00Z' }) =>
      (await to.inject({ method: 'POST', url: '/verification-done', headers, payload })).statusCode;
    const right = { 'x-verifier': CALLBACK_KEY };
    for (const [to, headers, payload] of [
      [shop, {}],
      [shop, { 'x-api-key': CALLBACK_KEY }],
      [shop, { 'x-verifier': 'wrong', 'content-type': 'application/json' }, '{'],
      [keyless, { 'x-api-key': '' }],
      [keyless, { 'x-api-key': CALLBACK_KEY }],
      [await open(), { 'x-api-key': CALLBACK_KEY }],
    ])
      expect([headers, await post(to, headers, payload)]).toEqual([headers, 401]);
    expect([await post(shop, right), await post(shop, right, {})]).toEqual([200, 400]);
  });

  test('a secret that is missing stops the start', async () => {
    await expect(openWithSwiyu({ settings: { token: { env: 'UNSET' } } })).rejects.toThrow('UNSET is not set');
  });

  test('a request expires at its deadline even with the verifier down, and a late answer changes nothing', async () => {
    const { shop, swiyu } = await openWithSwiyu();
    const guest = await newGuest(shop);
    const { id } = await begin(guest);
    swiyu.down = true;
    expect(await statusOf(guest, id)).toBe('PENDING');
    shop.now += 15 * MINUTE;
    expect(await statusOf(guest, id)).toBe('EXPIRED');
    swiyu.down = false;
    await swiyu.answer(id, 30);
    await swiyu.callBack(shop, id);
    expect([await statusOf(guest, id), (await viewerOf(guest)).verifiedAge]).toEqual(['EXPIRED', null]);
    shop.now += HOUR;
    expect(await statusOf(guest, id)).toBeUndefined();
  });

  test('many readers cost the verifier one call a second', async () => {
    const { shop, swiyu } = await openWithSwiyu();
    const guest = await newGuest(shop);
    const { id } = await begin(guest);
    await Promise.all(Array.from({ length: 10 }, () => statusOf(guest, id)));
    shop.now += SECOND;
    await statusOf(guest, id);
    expect(swiyu.requests.map(({ method }) => method)).toEqual(['POST', 'GET', 'GET']);
  });

  test('another shopper cannot read it in any way, and a ticket opens only its own', async () => {
    const { shop, swiyu } = await openWithSwiyu();
    const url = await listen(shop);
    const [guest, other] = [await newGuest(shop), await newGuest(shop)];
    const [{ id, updatesPath }, others] = [await begin(guest), await begin(other)];
    await swiyu.answer(id, 30);
    await swiyu.callBack(shop, id);
    expect([await statusOf(other, id), await statusOf(shop, id)]).toEqual([undefined, undefined]);
    expect((await viewerOf(other)).verifiedAge).toBeNull();
    const refused = await openStream(`${url}/graphql`, headersOf(other), changesOf(id));
    expect(await refused.ended).toMatchObject([{ errors: [{ extensions: { code: 'NOT_FOUND' } }] }]);

    const statusAt = async (path, headers) => (await openStream(url + path, headers)).status;
    expect(await statusAt(`/updates/${id}`)).toBe(401);
    expect(await statusAt(`/updates/${id}`, headersOf(other))).toBe(404);
    expect(await statusAt(updatesPath, headersOf(other))).toBe(404);
    expect(await statusAt(others.updatesPath.replace(others.id, id))).toBe(404);
    expect(await statusAt(`/updates/${id}?ticket=`)).toBe(404);
    expect(await (await openStream(url + updatesPath)).ended).toEqual([{ id, status: 'VERIFIED', minimumAge: 18 }]);
    expect(await statusAt(updatesPath, { 'last-event-id': 'VERIFIED' })).toBe(204);
  });

  test('a storefront on another origin may read the updates, and may not call back', async () => {
    const origin = 'https://front.example';
    const { shop } = await openWithSwiyu({ config: { cors: { origins: [origin] } } });
    const allowed = async (method, url, headers) => {
      const response = await shop.inject({ method, url, headers: { origin, ...headers } });
      return [response.statusCode, response.headers['access-control-allow-origin']];
    };
    const preflight = { 'access-control-request-method': 'GET' };
    expect(await allowed('OPTIONS', '/updates/any', preflight)).toEqual([204, origin]);
    expect(await allowed('GET', '/updates/any?ticket=any')).toEqual([404, origin]);
    expect(await allowed('POST', '/verification-done')).toEqual([401, undefined]);
  });

  test('a guest who signs in while the wallet is open gets the proof as the customer', async () => {
    const { shop, swiyu } = await openWithSwiyu();
    const guest = await newGuest(shop);
    const { id } = await begin(guest);
    const customer = await signedIn(guest);
    await swiyu.answer(id, 30);
    expect([await statusOf(customer, id), (await viewerOf(customer)).verifiedAge]).toEqual(['VERIFIED', 18]);
  });

  test('a guest who signs out while the wallet is open leaves no proof, and their ticket opens nothing', async () => {
    const { shop, swiyu } = await openWithSwiyu();
    const guest = await newGuest(shop);
    const [viewer, { id, updatesPath }] = [await viewerOf(guest), await begin(guest)];
    await guest.query('mutation { signOut }');
    await swiyu.answer(id, 30);
    await swiyu.callBack(shop, id);
    expect(await shop.platform.state.space('verification').fields('proofs', [viewer.id])).toEqual([null]);
    expect((await shop.inject({ url: updatesPath })).statusCode).toBe(404);
  });

  test('only the age, the time and the issuer are kept, for the configured period', async () => {
    const { logger, lines } = recordingLogger();
    const { shop, swiyu } = await openWithSwiyu({ logger, limits: { proofLifetimeSeconds: 86_400 } });
    const space = shop.platform.state.space('verification');
    const commit = jest.spyOn(space, 'commit');
    const guest = await newGuest(shop);
    const { id } = await begin(guest);
    await swiyu.answer(id, { ...credentialOf(30), given_name: 'Marguerite', birth_date: '1999-09-09' });
    await swiyu.callBack(shop, id);
    const { viewer } = await guest.query('{ viewer { id ageProof { minimumAge verifiedAt expiresAt issuer } } }');
    const [verifiedAt, expiresAt] = [NOON, NOON + DAY].map((at) => new Date(at).toISOString());
    expect(viewer.ageProof).toEqual({ minimumAge: 18, verifiedAt, expiresAt, issuer: STAND_IN_ISSUER });
    expect(JSON.stringify([commit.mock.calls, lines])).not.toMatch(/Marguerite|1999-09|betaid/);

    const listed = async () => (await space.scanFields('proofs')).fields.length;
    expect(await listed()).toBe(1);
    shop.now += DAY;
    expect((await viewerOf(guest)).verifiedAge).toBeNull();
    await shop.platform.jobs.work();
    await until(async () => (await listed()) === 0);
  });

  test('an OAuth2 token is fetched once, and again when it expires or is refused', async () => {
    const asked = [];
    let valid;
    const issuer = createServer(async (request, response) => {
      asked.push([request.headers.authorization, await text(request)]);
      response.end(JSON.stringify({ access_token: (valid = `token-${asked.length}`), expires_in: 60 }));
    });
    await once(issuer.listen(0, '127.0.0.1'), 'listening');
    try {
      const tokenUrl = `http://127.0.0.1:${issuer.address().port}/token`;
      const oauth = { tokenUrl, clientId: 'my shop', clientSecret: { env: 'SWIYU_KEY' }, scope: 'verify' };
      const { shop } = await openWithSwiyu({ settings: { oauth }, isAuthorized: (sent) => sent === `Bearer ${valid}` });
      const guest = await newGuest(shop);
      const attempt = async () => [(await begin(guest)).status, asked.length];
      expect([...(await attempt()), ...(await attempt())]).toEqual(['PENDING', 1, 'PENDING', 1]);
      expect(asked[0]).toEqual([
        `Basic ${btoa(`my%20shop:${CALLBACK_KEY}`)}`,
        'grant_type=client_credentials&scope=verify',
      ]);
      shop.now += MINUTE;
      expect(await attempt()).toEqual(['PENDING', 2]);
      valid = 'another';
      expect(await attempt()).toEqual(['PENDING', 3]);
    } finally {
      issuer.close().closeAllConnections();
    }
  });

  test('a fixed token is sent as it is', async () => {
    const isAuthorized = (sent) => sent === `Bearer ${CALLBACK_KEY}`;
    const { shop } = await openWithSwiyu({ settings: { token: { env: 'SWIYU_KEY' } }, isAuthorized });
    expect((await begin(await newGuest(shop))).status).toBe('PENDING');
  });
}
