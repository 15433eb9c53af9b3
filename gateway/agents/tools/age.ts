import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { SECOND } from '../../../platform/time.ts';
import { AgentAgeProofDocument, AgentProveAgeDocument, type AgeVerificationStatus } from '../../generated/shop.ts';
import { ResultError } from '../askShop.ts';
import { id, notFound, viewerOf } from './results.ts';
import { ADDS, READS, shopperTool } from './Tool.ts';

/** Verification asks the verifier no more often. */
const POLL_MS = SECOND;

const NEXT: Record<AgeVerificationStatus, string> = {
  PENDING: 'The shopper must open `deepLink` with their e-ID wallet. Then call check_age_proof.',
  VERIFIED: 'Go on with the purchase.',
  UNDER_AGE: 'The shopper may not buy this. Do not try again.',
  DECLINED: 'The shopper refused. Call prove_age again only if they want to.',
  FAILED: 'The e-ID proved nothing. The shopper may try another, with prove_age.',
  EXPIRED: 'Call prove_age again.',
};

const verificationStatus = z.object({
  status: z.string().describe(Object.keys(NEXT).join(', ')),
  minimumAge: z.number(),
  next: z.string(),
});

export const proveAge = shopperTool({
  name: 'prove_age',
  title: 'Ask for proof of age',
  description:
    "Asks the shopper's e-ID wallet whether they have reached an age, which products such as alcohol need. It gives a link that only the shopper can answer. Where the age is proved already, it says VERIFIED.",
  annotations: ADDS,
  progress: 'Asking the verifier',
  input: z.object({ minimumAge: z.int().min(1).max(150).default(18).describe("The product's `minimumAge`.") }),
  output: verificationStatus.extend({
    verificationId: z.string().optional(),
    deepLink: z.string().optional().describe('Opens the wallet. Show it as a link, or as a QR code.'),
    url: z.string().optional().describe('Where the wallet fetches the request. In the demo, a page that plays it.'),
    expiresAt: z.string().optional(),
  }),
  async run({ minimumAge }, { ask }) {
    const { verifiedAge } = await viewerOf(ask);
    if (verifiedAge && verifiedAge >= minimumAge)
      return { status: 'VERIFIED', minimumAge: verifiedAge, next: NEXT.VERIFIED };
    const { result } = await ask(AgentProveAgeDocument, { minimumAge });
    if (result.__typename !== 'AgeVerification') throw new ResultError(result);
    return { ...result, verificationId: result.id, next: NEXT[result.status] };
  },
});

export const checkAgeProof = shopperTool({
  name: 'check_age_proof',
  title: 'Check a proof of age',
  description: 'Says how the shopper has answered prove_age, and can wait for their answer.',
  annotations: READS,
  progress: "Waiting for the shopper's wallet",
  input: z.object({
    verificationId: id.describe('From prove_age.'),
    // A server that is stopping waits for this call.
    waitSeconds: z.int().min(0).max(20).default(0).describe('How long to wait while it is PENDING.'),
  }),
  output: verificationStatus,
  withoutSession() {
    throw notFound('verification in this session');
  },
  async run({ verificationId, waitSeconds }, { ask }, signal) {
    const deadline = performance.now() + waitSeconds * SECOND;
    for (;;) {
      const { ageVerification: found } = await ask(AgentAgeProofDocument, { id: verificationId });
      if (!found) throw notFound('verification in this session');
      if (found.status !== 'PENDING' || performance.now() >= deadline) return { ...found, next: NEXT[found.status] };
      await sleep(POLL_MS, undefined, { signal });
    }
  },
});
