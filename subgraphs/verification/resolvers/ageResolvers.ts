import { LRUCache } from 'lru-cache';
import { encode } from 'uqr';
import { z } from 'zod';
import { shopperOf } from '../../../platform/access/shoppers.ts';
import { age, ageRule } from '../../../platform/config/verificationConfig.ts';
import { CodedError, InvalidInput } from '../../../platform/errors.ts';
import { parseInput } from '../../../platform/input.ts';
import { pageOf } from '../../../platform/subgraph/resolvers.ts';
import { invalidInputError, writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import type { AgeCheck } from '../age/AgeChecks.ts';
import type { Context } from '../context.ts';
import { noSession, tooManyAttempts, VERIFIER_NOT_CONFIGURED, VERIFIER_UNAVAILABLE } from '../failures.ts';
import type { Resolvers } from '../generated/resolvers.ts';

/** Drawing one takes milliseconds, and a client that polls may ask for it each time. */
const drawn = new LRUCache<string, string>({ max: 200, memoMethod: draw });

/** An SVG image in a data: URL. With one stroke for each run of dark modules, it is a tenth the size of uqr's own SVG. */
function draw(text: string): string {
  const { data, size } = encode(text, { ecc: 'M', border: 4 });
  const strokes = data.flatMap((row, y) =>
    [...row.map(Number).join('').matchAll(/1+/g)].map((run) => `M${run.index} ${y}.5h${run[0].length}`),
  );
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges">` +
    `<path fill="#fff" d="M0 0h${size}v${size}H0z"/><path stroke="#000" d="${strokes.join('')}"/></svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

async function beginAgeCheck({ caller, client, checks }: Context, minimumAge: number) {
  const shopper = shopperOf(caller);
  if (!shopper) return noSession();
  if (!age.safeParse(minimumAge).success) return invalidAge('must be from 1 to 120');
  if (!checks) return VERIFIER_NOT_CONFIGURED;
  const { ages } = checks.verifier;
  const asked = Math.min(...ages.filter((attested) => attested >= minimumAge));
  if (asked === Infinity) return invalidAge(`the e-ID attests no age above ${Math.max(...ages)}`);

  const check = await checks.begin(shopper.id, client(), asked);
  if (!check) return VERIFIER_UNAVAILABLE;
  return 'retryAfterSeconds' in check
    ? tooManyAttempts(check.retryAfterSeconds)
    : ({ __typename: 'AgeVerification', ...check } as const);
}

const invalidAge = (why: string) => invalidInputError(new InvalidInput('minimumAge', `minimumAge: ${why}`));

const DEFAULT_AGE = 16;
/** In units of the work budget. */
const QR_CODE_COST = 10_000;

const notFound = () => new CodedError('NOT_FOUND', 'This shopper has no such verification.');

export const ageResolvers = {
  Query: {
    async ageVerification(_, { id }, { caller, checks }) {
      const own = await checks?.find(id, { shopperId: shopperOf(caller)?.id });
      return (own && (await checks?.current(id))) ?? null;
    },
    ageVerificationFor: async (_, { id, ...asker }, { checks }) => (await checks?.find(id, asker)) ?? null,
  },

  Mutation: {
    initAgeVerification: (_, { minimumAge }: { minimumAge: number | null }, context) =>
      beginAgeCheck(context, minimumAge ?? DEFAULT_AGE),

    async receiveVerifierCallback(_, { headers, body }, { checks }) {
      if (!checks) return 'UNAUTHENTICATED';
      const hint = checks.verifier.readCallback(new Map(headers.map(({ name, value }) => [name, value])), body);
      if (typeof hint === 'string') return hint;
      // Also where nothing comes of it: the verifier repeats a callback that is refused for ever.
      await checks.onCallback(hint.id);
      return 'TAKEN';
    },
  },

  Subscription: {
    ageVerificationChanged: {
      async subscribe(_, { id }, { caller, checks }) {
        const shopper = shopperOf(caller);
        if (!shopper) throw new CodedError('UNAUTHENTICATED', noSession().message);
        if (!checks || !(await checks.find(id, { shopperId: shopper.id }))) throw notFound();
        return checks.watch(id);
      },
      resolve: (check: AgeCheck) => check,
    },
    anyAgeVerificationChanged: {
      subscribe(_, { id }, { checks }) {
        if (!checks) throw notFound();
        return checks.watch(id);
      },
      resolve: (check: AgeCheck) => check,
    },
  },

  AgeVerification: {
    async qrCode({ deepLink }, _, { budget }) {
      if (!drawn.has(deepLink)) await budget.pace(QR_CODE_COST);
      return drawn.memo(deepLink);
    },
    expiresAt: ({ deadline }) => new Date(deadline),
    updatesPath: ({ id, ticket }) => `/updates/${id}?ticket=${ticket}`,
  },
} satisfies Resolvers;

/** The age that a shopper has yet to prove for a product, or null. The shopper is asked for only where a rule holds. */
async function unmetAge({ minimumAges, proofs }: Context, productId: string, shopper: () => string | undefined) {
  const minimumAge = await minimumAges.load(productId);
  if (minimumAge === null) return null;
  const shopperId = shopper();
  const proof = shopperId === undefined ? undefined : await proofs.load(shopperId);
  return proof && proof.minimumAge >= minimumAge ? null : minimumAge;
}

const ruleId = z
  .string()
  .refine((id) => !id.startsWith('config:'), "is that of one of the config's rules, which only the config can change")
  .regex(/^[\w.-]{1,64}$/, 'must be 1 to 64 of A-Z, a-z, 0-9, dot, dash and underscore');

export const ruleResolvers = {
  Query: {
    async ageRules(_, page, { rules }) {
      const all = [
        ...rules.configured.map((rule, i) => ({ ...rule, id: `config:${i}`, configured: true })),
        ...(await rules.stored()).map((rule) => ({ ...rule, configured: false })),
      ];
      return pageOf(all, ({ id }) => id, page);
    },
    unmetAges: (_, { shopperId, productIds }, context) =>
      Promise.all(productIds.map((id) => unmetAge(context, id, () => shopperId))),
  },

  Mutation: {
    setAgeRules: (_, args, { rules }) =>
      writeBatch(
        'rules',
        args.rules,
        ({ id, ...rule }) => ({ id: parseInput(ruleId, id, 'id'), ...parseInput(ageRule, rule) }),
        (entries) => rules.set(entries),
      ),
    deleteAgeRules: (_, { ids }, { rules }) =>
      writeBatch(
        'ids',
        ids,
        (id) => parseInput(ruleId, id, 'id'),
        (entries) => rules.delete(entries),
      ),
  },

  Product: {
    minimumAge: ({ id }, _, { minimumAges }) => minimumAges.load(id),
    viewerMayBuy: async ({ id }, _, context) =>
      (await unmetAge(context, id, () => shopperOf(context.caller)?.id)) === null,
  },
} satisfies Resolvers;
