import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { GraphQLError } from 'graphql';
import { SignJWT } from 'jose';
import { ExactNumber } from '../../../../platform/exactNumbers.ts';
import { createHttpServer } from '../../../../platform/http/server.ts';
import { subgraphRoute } from '../../../../platform/subgraph/host/subgraphRoute.ts';
import { RemoteSubgraph } from '../../../../platform/subgraph/remote/RemoteSubgraph.ts';
import { verifyCall } from '../../../../platform/subgraph/signedCalls.ts';
import { recordingLogger } from '../../../support/recordingLogger.ts';
import { until } from '../../../support/until.ts';

const CALLER = { role: 'shopper', requestId: '1', client: 'near' };

describe('a subgraph that runs alone', () => {
  const { logger, lines } = recordingLogger();
  const [calls, life] = [[], []];
  const plugin = {
    async serverWillStart({ schema }) {
      life.push(schema.getType('Merchant').name);
      return { serverWillStop: async () => void life.push('stopped') };
    },
    requestDidStart: async () => ({
      async didResolveOperation({ operationName, contextValue: { caller, log } }) {
        log.operationName = operationName;
        if (caller.client === 'far') throw new GraphQLError('Too far.', { extensions: { code: 'FORBIDDEN' } });
      },
    }),
  };
  const echo = async ({ variables }) => calls.push(variables) && { data: variables };
  const server = createHttpServer({ logger, ready: async () => {} });
  let remote;
  beforeAll(async () => {
    subgraphRoute(
      server,
      { name: 'availability', execute: echo, subscribe: echo },
      { secret: 's', logger, plugins: [plugin] },
    );
    remote = new RemoteSubgraph(
      'availability',
      `${await server.listen({ host: '127.0.0.1', port: 0 })}/graphql`,
      's',
      logger,
    );
  });
  afterAll(() => Promise.all([remote.close(), server.close()]));

  test('is an Apollo Server, whose plugins see each call, and which keeps long numbers whole', async () => {
    const variables = { n: new ExactNumber('9007199254740993') };
    const { data } = await remote.execute({ query: 'query Stock { __typename }', variables }, CALLER);
    expect([data.n instanceof ExactNumber, String(data.n)]).toEqual([true, '9007199254740993']);
    await until(() => lines.some(({ msg, operationName }) => msg === 'request' && operationName === 'Stock'));
  });

  test("a plugin's refusal reaches the caller, for a subscription too", async () => {
    calls.length = 0;
    const refused = { errors: [{ message: 'Too far.', extensions: { code: 'FORBIDDEN' } }] };
    const far = { ...CALLER, client: 'far' };
    expect(await remote.execute({ query: '{ __typename }' }, far)).toEqual(refused);
    expect(await remote.subscribe({ query: 'subscription { __typename }' }, far)).toEqual(refused);
    expect(calls).toEqual([]);
  });

  test('plugins are started with its schema, and stopped with it', async () => {
    await server.close();
    expect(life).toEqual(['Merchant', 'stopped']);
  });
});

describe('verifyCall', () => {
  const CLAIMS = { ...CALLER, iss: 'storeweave', aud: 'reviews', exp: 4e9 };
  async function verify(changes, signedWith = 'key') {
    const token = await new SignJWT({ ...CLAIMS, ...changes })
      .setProtectedHeader({ alg: 'HS256' })
      .sign(Buffer.from(signedWith));
    return verifyCall(`Bearer ${token}`, { subgraph: 'reviews', key: 'key' });
  }

  test.each(Object.keys(CLAIMS))('names the missing claim %s', async (claim) => {
    await expect(verify({ [claim]: undefined })).rejects.toMatchObject({
      message: `The call's token lacks the claim "${claim}".`,
      extensions: { code: 'UNAUTHENTICATED' },
    });
  });

  test.each([
    [{ shopper: { id: '7' } }, 'lacks the claim "shopper.scopes"'],
    [{ role: 'king' }, 'The claim "role" of'],
    [{ aud: 'wishes' }, 'The claim "aud" of'],
    [{ exp: 1 }, 'has expired'],
  ])('says what is wrong with %j', async (changes, fault) => {
    await expect(verify(changes)).rejects.toThrow(fault);
  });

  test('blames the signature only where that is wrong, and then says nothing of the claims', async () => {
    expect(await verify({})).toEqual(CALLER);
    await expect(verify({ role: undefined, exp: 1 }, 'another')).rejects.toThrow(
      'must be signed with the key of the subgraph reviews',
    );
  });
});
