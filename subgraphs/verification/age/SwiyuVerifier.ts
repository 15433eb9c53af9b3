import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { SwiyuSettings } from '../../../platform/config/verificationConfig.ts';
import { isSameSecret } from '../../../platform/crypto.ts';
import { Remote, type RemoteRequest } from '../../../platform/http/Remote.ts';
import { RemoteFailure, type Reply } from '../../../platform/http/Reply.ts';
import type { Platform } from '../../../platform/Platform.ts';
import { Secrets } from '../../../platform/Secrets.ts';
import { type Clock, SECOND } from '../../../platform/time.ts';
import { INTERACTIVE_POLICY } from '../interactivePolicy.ts';
import type { AgeVerifier, VerificationResult, WalletRequest } from './AgeVerifier.ts';

/** The verifier files the answer under it. */
const QUERY_ID = 'age';

const claimOf = (age: number): string => `age_over_${age}`;

/** For POST /management/api/verifications. It asks for one claim. */
export function requestBody(settings: SwiyuSettings, minimumAge: number): object {
  const { acceptedIssuerDids, trustAnchors, requestForm, responseMode, vctValues } = settings;
  const common = {
    // An empty list is refused even where the other has entries.
    accepted_issuer_dids: acceptedIssuerDids,
    trust_anchors: trustAnchors?.map(({ did, trustRegistryUri }) => ({ did, trust_registry_uri: trustRegistryUri })),
    jwt_secured_authorization_request: true,
  };
  const claim = claimOf(minimumAge);
  if (requestForm === 'dcql_query') {
    const credential = {
      id: QUERY_ID,
      format: 'dc+sd-jwt',
      meta: { vct_values: vctValues },
      claims: [{ path: [claim] }],
      require_cryptographic_holder_binding: true,
    };
    return { ...common, response_mode: responseMode ?? 'direct_post.jwt', dcql_query: { credentials: [credential] } };
  }
  const descriptor = {
    id: randomUUID(),
    format: { 'vc+sd-jwt': { 'sd-jwt_alg_values': ['ES256'], 'kb-jwt_alg_values': ['ES256'] } },
    constraints: {
      fields: [{ path: ['$.vct'], filter: { type: 'string', const: vctValues[0] } }, { path: [`$.${claim}`] }],
    },
  };
  const definition = { id: randomUUID(), input_descriptors: [descriptor] };
  // Verifier 2.1 fails without a response_mode.
  return { ...common, response_mode: responseMode ?? 'direct_post', presentation_definition: definition };
}

/** Up to 4.1 every refusal is the first. Later versions pass on the wallet's own code. */
const REFUSALS: unknown[] = ['client_rejected', 'access_denied'];

const managementReply = z.object({
  state: z.enum(['PENDING', 'SUCCESS', 'FAILED']),
  wallet_response: z
    .object({ error_code: z.string().nullish(), credential_subject_data: z.unknown().optional() })
    .nullish(),
});

const flat = z.record(z.string(), z.unknown());
const nested = z.object({ [QUERY_ID]: z.array(flat) }).transform((data) => data[QUERY_ID][0]);
const did = z.string().max(1000).startsWith('did:');

/** SUCCESS says only that the claim was shown, and not what it says. */
function readResult(
  { state, wallet_response: response }: z.output<typeof managementReply>,
  minimumAge: number,
  { requestForm, acceptedIssuerDids, trustAnchors }: SwiyuSettings,
): VerificationResult {
  if (state === 'PENDING') return { status: 'PENDING' };
  if (state === 'FAILED') return { status: REFUSALS.includes(response?.error_code) ? 'DECLINED' : 'FAILED' };
  const claims = (requestForm === 'dcql_query' ? nested : flat).safeParse(response?.credential_subject_data).data;
  if (!claims) return { status: 'FAILED' };
  const value = claims[claimOf(minimumAge)];
  if (value === false || value === 'false') return { status: 'UNDER_AGE' };
  if (value !== true && value !== 'true') return { status: 'FAILED' };
  const onlyIssuer = acceptedIssuerDids?.length === 1 && !trustAnchors ? acceptedIssuerDids[0] : undefined;
  return { status: 'VERIFIED', issuer: did.safeParse(claims.iss).data ?? onlyIssuer };
}

const tokenReply = z.object({ access_token: z.string().regex(/^[!-~]+$/), expires_in: z.coerce.number().default(300) });
/** Of a token's life. */
const USED_FOR = 0.9;

/** An access token by OAuth2's client credentials grant: RFC 6749, section 4.4. */
class ClientCredentials {
  private readonly remote = new Remote("The verifier's token endpoint", INTERACTIVE_POLICY);
  private held?: { token: string; until: number };
  private fetching?: Promise<string>;

  constructor(
    private readonly settings: NonNullable<SwiyuSettings['oauth']>,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async token(signal: AbortSignal): Promise<string> {
    if (this.held && this.clock() < this.held.until) return this.held.token;
    return (this.fetching ??= this.fetch(signal).finally(() => (this.fetching = undefined)));
  }

  drop(): void {
    this.held = undefined;
  }

  private async fetch(signal: AbortSignal): Promise<string> {
    const { tokenUrl, clientId, clientSecret, scope } = this.settings;
    const login = [clientId, this.secrets.read(clientSecret)].map(encodeURIComponent).join(':');
    const headers = { authorization: `Basic ${btoa(login)}`, 'content-type': 'application/x-www-form-urlencoded' };
    const body = new URLSearchParams({ grant_type: 'client_credentials', ...(scope && { scope }) }).toString();
    const reply = await this.remote.json({ url: tokenUrl, headers, body, signal }, tokenReply);
    this.held = { token: reply.access_token, until: this.clock() + reply.expires_in * USED_FOR * SECOND };
    return reply.access_token;
  }
}

const created = z.object({
  id: z.string().regex(/^[\w-]{1,100}$/),
  verification_url: z.url({ protocol: /^https?$/ }).max(2000),
  // The most that a QR code holds is 2,331 bytes.
  verification_deeplink: z.string().regex(/^[!-~]{1,2300}$/),
});
const refusal = z.object({ error_description: z.string() });
const callback = z.object({ verification_id: z.string() });

/** The management API of https://github.com/swiyu-admin-ch/swiyu-verifier. */
export class SwiyuVerifier implements AgeVerifier {
  readonly ages;
  readonly lifetimeMs;
  private readonly remote = new Remote('The verifier', INTERACTIVE_POLICY);
  private readonly secrets: Secrets;
  private readonly credentials?: ClientCredentials;

  constructor(
    private readonly settings: SwiyuSettings,
    { env, clock }: Pick<Platform, 'env' | 'clock'>,
  ) {
    this.ages = settings.ages;
    this.lifetimeMs = settings.ttlSeconds * SECOND;
    this.secrets = new Secrets(env);
    this.credentials = settings.oauth && new ClientCredentials(settings.oauth, this.secrets, clock);
  }

  checkSetup(): void {
    const { callbackKey, token, oauth } = this.settings;
    for (const secret of [callbackKey, token, oauth?.clientSecret]) if (secret) this.secrets.read(secret);
  }

  request(minimumAge: number, signal: AbortSignal): Promise<WalletRequest> {
    return this.send('', { body: requestBody(this.settings, minimumAge), accept: [400], signal }, async (reply) => {
      if (reply.status === 400) {
        // It names the field at fault, which tells an operator that requestForm is wrong.
        const why = (await reply.json(refusal).catch(() => undefined))?.error_description.slice(0, 500);
        throw new RemoteFailure(`The verifier refused the request: ${this.secrets.hide(why ?? 'HTTP 400')}`);
      }
      const { id, verification_url: url, verification_deeplink: deepLink } = await reply.json(created);
      return { id, url, deepLink };
    });
  }

  result(id: string, minimumAge: number, signal: AbortSignal): Promise<VerificationResult> {
    return this.send(`/${id}`, { accept: [404], signal }, async (reply) =>
      reply.status === 404
        ? { status: 'EXPIRED' }
        : readResult(await reply.json(managementReply), minimumAge, this.settings),
    );
  }

  readCallback(headers: ReadonlyMap<string, string>, body: string) {
    const { callbackKey, callbackHeader } = this.settings;
    const given = headers.get(callbackHeader.toLowerCase());
    if (!callbackKey || given === undefined || !isSameSecret(given, this.secrets.read(callbackKey)))
      return 'UNAUTHENTICATED';
    try {
      return { id: callback.parse(JSON.parse(body)).verification_id };
    } catch {
      return 'INVALID';
    }
  }

  private async send<T>(path: string, request: Omit<RemoteRequest, 'url'>, read: (reply: Reply) => Promise<T>) {
    const { token: fixed, url: base } = this.settings;
    const url = `${base.replace(/\/+$/, '')}/management/api/verifications${path}`;
    const attempt = async () => {
      const token = fixed ? this.secrets.read(fixed) : await this.credentials?.token(request.signal);
      const headers = { accept: 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
      return this.remote.send({ ...request, url, headers }, read);
    };
    try {
      return await attempt();
    } catch (error) {
      if (!(this.credentials && error instanceof RemoteFailure && error.status === 401)) throw error;
      this.credentials.drop();
      return attempt();
    }
  }
}
