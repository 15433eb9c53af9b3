import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { readConfiguredKey } from '../../gateway/callers/AdminKeys.ts';
import { readManifests } from '../../gateway/documents/DocumentStore.ts';
import type { IssuerSettings } from '../../platform/config/gatewayConfig.ts';
import type { EthereumSettings, SwiyuSettings } from '../../platform/config/verificationConfig.ts';
import { SwiyuVerifier } from '../../subgraphs/verification/age/SwiyuVerifier.ts';
import { Chains } from '../../subgraphs/verification/ethereum/Chains.ts';
import type { Settings } from '../settings.ts';
import { count } from '../terminal.ts';
import { withoutRetries, type Check, CheckFailure } from './Check.ts';

/** A gateway does not start while one is unfit. */
export function adminKeyChecks({ config: { adminKeys }, adminKey, env }: Settings): Check[] {
  const values = adminKeys.map(({ key }) => env[key.env]?.trim());
  return adminKeys.map(({ name, key }, at) => ({
    name: `admin key ${name}`,
    settings: key,
    fix: `Set ${key.env} to a new key.`,
    run() {
      readConfiguredKey(key, env, [adminKey, ...values.slice(0, at)]);
      return `${key.env} holds a key.`;
    },
  }));
}

const keySet = z.object({ keys: z.array(z.object({ kty: z.string() })).min(1) });

/** What decides who a shopper is, and what they may send. */
export function shopperChecks({ config, env }: Settings): Check[] {
  const { jwtIssuers, ageVerification, ethereum, trustedDocuments } = config;
  return [
    ...jwtIssuers.map(issuerCheck),
    ...(ageVerification.swiyu ? [verifierCheck(ageVerification.swiyu, env)] : []),
    ...Object.keys(ethereum.rpcUrls).map((id) => chainCheck(Number(id), ethereum, env)),
    ...(trustedDocuments ? [documentsCheck(trustedDocuments.files)] : []),
  ];
}

const issuerCheck = ({ issuer, jwksUrl }: IssuerSettings, i: number): Check => ({
  name: `JWT issuer ${issuer}`,
  fix: `See that it is up, and that jwtIssuers.${i}.jwksUrl is the jwks_uri of its OpenID configuration.`,
  async run({ signal }) {
    const { keys } = await withoutRetries('Its key set').json({ url: jwksUrl, signal }, keySet);
    return `It gives ${count(keys.length, 'key')}.`;
  },
});

const verifierCheck = (settings: SwiyuSettings, env: NodeJS.ProcessEnv): Check => ({
  name: 'age verifier',
  settings,
  fix: 'Start the swiyu verifier, or correct the addresses in ageVerification.swiyu.',
  loginFix: 'Check ageVerification.swiyu.token, or the client in ageVerification.swiyu.oauth.',
  async run({ signal }) {
    // Looking up one that is not there takes the same way as starting one, and leaves nothing behind.
    await new SwiyuVerifier(settings, { env, clock: Date.now }).result(randomUUID(), 18, signal);
    return 'It answers a look-up.';
  },
});

const chainCheck = (id: number, settings: EthereumSettings, env: NodeJS.ProcessEnv): Check => ({
  name: `RPC endpoint of chain ${id}`,
  settings: settings.rpcUrls[id],
  fix: `See that it is up, and check ethereum.rpcUrls.${id}, with any key in it.`,
  async run() {
    const found = Number((await new Chains(settings, env).get(id)?.call('eth_chainId', []))?.result ?? NaN);
    if (found === id) return 'It serves that chain.';
    throw new CheckFailure(
      Number.isNaN(found) ? 'It does not tell its chain.' : `It serves chain ${found}.`,
      `Give ethereum.rpcUrls.${id} an endpoint of chain ${id}.`,
    );
  },
});

const documentsCheck = (files: string[]): Check => ({
  name: 'trusted documents',
  fix: 'Generate the manifests again, or correct trustedDocuments.files.',
  run: () => `The files hold ${count(readManifests(files).size, 'document')}.`,
});
