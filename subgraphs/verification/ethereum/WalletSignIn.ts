import { isHex } from 'viem/utils';
import { walletId } from '../../../platform/access/shoppers.ts';
import type { Config } from '../../../platform/config/configSchema.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { RemoteFailure } from '../../../platform/http/Reply.ts';
import type { Logger } from '../../../platform/logger.ts';
import { Quota } from '../../../platform/records/Quota.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Caller } from '../../../platform/subgraph/Subgraph.ts';
import { HOUR } from '../../../platform/time.ts';
import {
  CHAIN_UNAVAILABLE,
  INVALID_NONCE,
  INVALID_SIGNATURE,
  invalidSignInMessage,
  tooManyAttempts,
} from '../failures.ts';
import type { Sessions } from '../sessions/Sessions.ts';
import type { Shoppers } from '../sessions/Shoppers.ts';
import type { Chains } from './Chains.ts';
import { checkMessage, isSignedByKey, ownOrigins, readMessage, type Signed, type SignInMessage } from './message.ts';
import type { Nonces } from './Nonces.ts';

/** A contract wallet's may hold the code that deploys it. */
const MAX_SIGNATURE_CHARACTERS = 65_536;
/** For each client. An RPC endpoint is paid for by the call. */
const CHAIN_CALLS_PER_HOUR = 300;

interface Attempt {
  message: string;
  signature: string;
  /** Whose nonce it may use. */
  sender: string | undefined;
  /** The caller's `clientTag`. */
  client: string;
}

/** Sign-In with Ethereum: https://eips.ethereum.org/EIPS/eip-4361 */
export class WalletSignIn {
  private readonly chainCalls: Quota;

  constructor(
    private readonly records: Records,
    private readonly nonces: Nonces,
    private readonly sessions: Sessions,
    private readonly shoppers: Shoppers,
    private readonly chains: Chains,
    private readonly config: Pick<Config, 'ethereum' | 'publicUrl'>,
    private readonly logger: Logger,
  ) {
    this.chainCalls = new Quota(records.space, records.clock, {
      name: 'chainCalls',
      limit: CHAIN_CALLS_PER_HOUR,
      windowMs: HOUR,
    });
  }

  /** The nonce is used up last, so that no failed attempt costs its owner the sign-in. */
  async signIn(caller: Caller, { message: text, signature, sender, client }: Attempt) {
    const { nonces, sessions, config } = this;
    let message: SignInMessage;
    try {
      message = readMessage(text);
      checkMessage(message, {
        origins: ownOrigins(config, caller.address),
        chainIds: config.ethereum.chainIds,
        now: this.records.clock(),
      });
    } catch (error) {
      if (error instanceof InvalidInput) return invalidSignInMessage(error);
      throw error;
    }
    const { address, nonce, chainId } = message;
    if (!(await nonces.isOpen(nonce, sender))) return INVALID_NONCE;
    if (signature.length > MAX_SIGNATURE_CHARACTERS || !isHex(signature)) return INVALID_SIGNATURE;
    const refusal = await this.refuseSignature({ address, message: text, signature }, chainId, client);
    if (refusal) return refusal;

    const wait = await sessions.quota.take(client);
    if (wait !== undefined) return tooManyAttempts(wait);
    if (!(await nonces.use(nonce, client))) return INVALID_NONCE;
    const { token, shopperId, expiresAt } = await sessions.start(walletId(address), client);
    const former = caller.sessionId;
    if (former !== undefined && !(await this.shoppers.carryOver(former, shopperId, client)))
      await sessions.end([former]);
    return {
      __typename: 'SignedIn',
      token,
      address,
      expiresAt: new Date(expiresAt),
      viewer: { id: shopperId },
    } as const;
  }

  private async refuseSignature(signed: Signed, chainId: number, client: string) {
    if (await isSignedByKey(signed)) return undefined;
    const chain = this.chains.get(chainId);
    if (!chain) return INVALID_SIGNATURE;
    const wait = await this.chainCalls.take(client);
    if (wait !== undefined) return tooManyAttempts(wait);
    // It needs the larger part of viem.
    const { isSignedByContract } = await import('./isSignedByContract.ts');
    try {
      return (await isSignedByContract(signed, chain)) ? undefined : INVALID_SIGNATURE;
    } catch (error) {
      if (!(error instanceof RemoteFailure)) throw error;
      this.logger.warn({ reason: error.message }, 'a signature cannot be checked');
      return CHAIN_UNAVAILABLE;
    }
  }
}
