import { GraphQLError } from 'graphql';
import { LRUCache } from 'lru-cache';
import { isShipped } from '../config/subgraphConfig.ts';
import { deriveKey } from '../crypto.ts';
import { jose } from '../loadPackage.ts';
import { SECOND } from '../time.ts';
import { type Caller, callerSchema } from './Subgraph.ts';

const ISSUER = 'storeweave';

const tokenKeyOf = (secret: string) => new TextEncoder().encode(secret);

/** A JWT that tells one subgraph, for a minute, on whose behalf it is called. */
export async function signCaller(caller: Caller, subgraph: string, secret: string): Promise<string> {
  const { SignJWT } = await jose.get();
  return new SignJWT({ ...caller })
    .setProtectedHeader({ alg: 'HS256' })
    .setIssuer(ISSUER)
    .setAudience(subgraph)
    .setExpirationTime('1m')
    .sign(tokenKeyOf(secret));
}

/** Gives the fault where the token is forged, too old, incomplete or meant for another subgraph. */
export async function verifyCaller(
  token: string,
  subgraph: string,
  secret: string,
): Promise<Caller | { fault: string }> {
  const { errors, jwtVerify } = await jose.get();
  const expected = {
    algorithms: ['HS256'],
    issuer: ISSUER,
    audience: subgraph,
    requiredClaims: ['exp'],
    clockTolerance: 60,
  };
  // Claims are read only once the signature holds, so a stranger learns nothing of them.
  const ofClaim = (claim: string, isMissing: boolean) => ({
    fault: isMissing
      ? `The call's token lacks the claim "${claim}".`
      : `The claim "${claim}" of the call's token is wrong.`,
  });
  try {
    const { payload } = await jwtVerify(token, tokenKeyOf(secret), expected);
    const { data, error } = callerSchema.safeParse(payload, { reportInput: true });
    const [issue] = error?.issues ?? [];
    return data ?? ofClaim(issue?.path.join('.') ?? '', issue?.input === undefined);
  } catch (error) {
    if (error instanceof errors.JWTExpired) return { fault: "The call's token has expired. Do the clocks agree?" };
    if (error instanceof errors.JWTClaimValidationFailed) return ofClaim(error.claim, error.reason === 'missing');
    const key = isShipped(subgraph) ? 'STOREWEAVE_SECRET of this subgraph' : `key of the subgraph ${subgraph}`;
    return { fault: `A call must be signed with the ${key}.` };
  }
}

/** A subgraph's name, with its key or else with the STOREWEAVE_SECRET that the key comes from. */
export type SubgraphCredentials = { subgraph: string } & ({ key: string } | { secret: string });

/** What calls to one outside subgraph are signed with. Whoever holds it can forge nothing for another. */
export function subgraphKey(secret: string, subgraph: string): string {
  return Buffer.from(deriveKey(secret, `subgraph ${subgraph}`)).toString('hex');
}

/** Storeweave's own subgraphs hold the secret itself. */
export const signingKey = (secret: string, subgraph: string): string =>
  isShipped(subgraph) ? secret : subgraphKey(secret, subgraph);

/**
 * Tells an outside subgraph on whose behalf the gateway calls it. Any other call throws `UNAUTHENTICATED`, and says why.
 *
 *     await startStandaloneServer(server, {
 *       context: async ({ req }) => ({
 *         caller: await verifyCall(req.headers.authorization, { subgraph: 'reviews', key: process.env.SUBGRAPH_KEY }),
 *       }),
 *     });
 */
export async function verifyCall(
  authorization: string | null | undefined,
  credentials: SubgraphCredentials,
): Promise<Caller> {
  const token = authorization?.replace(/^Bearer +/i, '') ?? '';
  const caller = await verifyCaller(token, credentials.subgraph, keyOf(credentials));
  if (!('fault' in caller)) return caller;
  throw new GraphQLError(caller.fault, {
    extensions: { code: 'UNAUTHENTICATED', http: { status: 401 } },
  });
}

/** The `authorization` header that the gateway would send, for a subgraph's own tests. */
export async function signCall(caller: Caller, credentials: SubgraphCredentials): Promise<string> {
  return `Bearer ${await signCaller(caller, credentials.subgraph, keyOf(credentials))}`;
}

function keyOf(credentials: SubgraphCredentials): string {
  const { subgraph } = credentials;
  const key = 'key' in credentials ? credentials.key : credentials.secret && signingKey(credentials.secret, subgraph);
  // As where its variable is not set.
  if (!key) throw new TypeError(`Give the key that \`storeweave schema key --name ${subgraph}\` prints.`);
  return key;
}

/** All of a caller that lasts from one request to the next. */
const identityOf = ({ requestId, ...identity }: Caller) => JSON.stringify(identity);

/** Signs each caller once in half a token's life, and not for each call. The request's id goes in a header. */
export class Credentials {
  private readonly tokens = new LRUCache<string, Promise<string>>({
    maxSize: 2 ** 20,
    sizeCalculation: (_, identity) => identity.length,
    ttl: 30 * SECOND,
  });

  constructor(
    private readonly subgraph: string,
    private readonly secret: string,
  ) {}

  async headersFor(caller: Caller): Promise<Record<string, string>> {
    const identity = identityOf(caller);
    let token = this.tokens.get(identity);
    if (!token) this.tokens.set(identity, (token = signCaller(caller, this.subgraph, this.secret)));
    return { authorization: `Bearer ${await token}`, 'x-request-id': caller.requestId };
  }
}
