import type DataLoader from 'dataloader';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import type { AgeCheck, AgeChecks } from './age/AgeChecks.ts';
import type { AgeRules } from './age/AgeRules.ts';
import type { Nonces } from './ethereum/Nonces.ts';
import type { WalletSignIn } from './ethereum/WalletSignIn.ts';
import type { Sessions } from './sessions/Sessions.ts';
import type { Proof, Shoppers } from './sessions/Shoppers.ts';

/** What resolvers delegate to. Its loaders last for one request, so no answer reaches another shopper. */
export interface Context {
  caller: Caller;
  budget: WorkBudget;
  /** The `clientTag` of the caller's address, worked out where it is needed. */
  client: () => string;
  /** By product. */
  minimumAges: DataLoader<string, number | null>;
  /** By shopper. */
  proofs: DataLoader<string, Proof | undefined>;
  sessions: Sessions;
  shoppers: Shoppers;
  rules: AgeRules;
  /** Missing where no verifier is configured. */
  checks?: AgeChecks;
  nonces: Nonces;
  /** It loads viem, which is slow, and which most shops never need. */
  walletSignIn: () => Promise<WalletSignIn>;
}

export type ViewerModel = { id: string };
export type ProductModel = { id: string };
export type AgeVerificationModel = AgeCheck;
