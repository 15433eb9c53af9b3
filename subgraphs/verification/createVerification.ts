import DataLoader from 'dataloader';
import { drain } from '../../platform/async/batches.ts';
import { deriveKey } from '../../platform/crypto.ts';
import type { Platform } from '../../platform/Platform.ts';
import type { CappedTable } from '../../platform/records/CappedTable.ts';
import { Records } from '../../platform/records/Records.ts';
import { hostSubgraph } from '../../platform/subgraph/host/hostSubgraph.ts';
import { DateTime, mergeResolvers } from '../../platform/subgraph/resolvers.ts';
import type { Caller, Service, Subgraph } from '../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import { HOUR, MINUTE, SECOND } from '../../platform/time.ts';
import { AgeChecks, ageChecks, pendingChecks } from './age/AgeChecks.ts';
import { AgeRules } from './age/AgeRules.ts';
import { SwiyuVerifier } from './age/SwiyuVerifier.ts';
import { backup, backupEntry, restore } from './backup.ts';
import type { Context } from './context.ts';
import { Chains } from './ethereum/Chains.ts';
import { Nonces, usedNonces } from './ethereum/Nonces.ts';
import type { WalletSignIn } from './ethereum/WalletSignIn.ts';
import { migrate } from './migrate.ts';
import { ageResolvers, ruleResolvers } from './resolvers/ageResolvers.ts';
import { ethereumResolvers, sessionResolvers } from './resolvers/sessionResolvers.ts';
import { customerSessions, guestSessions, Sessions } from './sessions/Sessions.ts';
import { formerGuests, proofs, Shoppers, successors } from './sessions/Shoppers.ts';
import { clientTag, FORMAT, SPACE } from './storage.ts';

const resolvers = {
  DateTime,
  ...mergeResolvers([sessionResolvers, ruleResolvers, ageResolvers, ethereumResolvers]),
};

const POLL = 'verification.poll';
const SWEEP = 'verification.sweep';
const COPY_RULES = 'verification.copyRules';

/** Sessions, wallet sign-in, age rules and proof of age. */
export function createVerification(platform: Platform, { catalog }: { catalog: Subgraph }): Service {
  const { config, state, jobs, clock, logger, env, secret } = platform;
  const { swiyu, proofLifetimeSeconds, pollSeconds } = config.ageVerification;
  const records = new Records(state.space(SPACE), clock);
  const sessions = new Sessions(records, state, config.sessions);
  const shoppers = new Shoppers(records, sessions, proofLifetimeSeconds * SECOND);
  const rules = new AgeRules(records.space, catalog, config.ageRules);
  const checks =
    swiyu &&
    new AgeChecks(records, shoppers, new SwiyuVerifier(swiyu, platform), config.ageVerification, state, logger);
  const nonces = new Nonces(records, secret, config.ethereum.nonceLifetimeSeconds * SECOND);
  const chains = new Chains(config.ethereum, env);
  const clientKey = deriveKey(secret, 'client tags');

  let signIn: Promise<WalletSignIn> | undefined;
  const walletSignIn = () =>
    (signIn ??= import('./ethereum/WalletSignIn.ts').then(
      (loaded) => new loaded.WalletSignIn(records, nonces, sessions, shoppers, chains, config, logger),
    ));

  const createContext = (caller: Caller, budget: WorkBudget): Context => ({
    caller,
    budget,
    client: () => clientTag(clientKey, caller.client),
    minimumAges: new DataLoader((ids) => rules.minimumAges(ids, caller.requestId, budget), { maxBatchSize: 1000 }),
    proofs: new DataLoader((ids) => shoppers.proofsOf(ids)),
    sessions,
    shoppers,
    rules,
    checks,
    nonces,
    walletSignIn,
  });

  jobs.handle(POLL, async (_, signal) => checks?.poll(signal));
  jobs.handle(COPY_RULES, () => rules.updateCopy());
  jobs.handle(SWEEP, async (_, signal) => {
    const sweep = <Row>(table: CappedTable<Row>) => records.sweep(table, signal);
    await Promise.all([sweep(guestSessions), sweep(customerSessions), sweep(usedNonces)]);
    await Promise.all([sweep(proofs), sweep(formerGuests), sweep(successors), sweep(ageChecks), sweep(pendingChecks)]);
  });

  return {
    subgraph: hostSubgraph({ name: 'verification', resolvers, createContext, logger }),
    connect: () => migrate(records),
    async start() {
      chains.checkSetup();
      await migrate(records);
      await checks?.start();
      await jobs.repeat(SWEEP, HOUR);
      await jobs.repeat(COPY_RULES, MINUTE);
      if (checks) await jobs.repeat(POLL, pollSeconds * SECOND);
    },
    ready: () => state.ping(),
    backup: () => backup(records, rules),
    isEmpty: () => rules.isEmpty(),
    checkBackup: (entries) => drain(FORMAT.parseBackup(backupEntry, entries)),
    restore: (entries) => restore(records, shoppers, rules, entries),
    close() {
      checks?.close();
      return Promise.resolve();
    },
  };
}
