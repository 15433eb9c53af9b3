import type { Grant } from '../../platform/access/grants.ts';
import type { Clock } from '../../platform/time.ts';
import type { SearchableReader } from '../SearchableReader.ts';
import type { Use } from '../usage/UsageStore.ts';
import type { Member } from './members.ts';
import type { Registry } from './Registry.ts';
import type { Registration, Version } from './RegistryStore.ts';

export interface Context {
  registry: Registry;
  /** Only a gateway has one. */
  searchableReader?: SearchableReader;
  grant: Grant;
  /** Nothing for a command that works on the state itself. */
  keyId?: string;
  clock: Clock;
  /** Throws a `SetupError` where it is not known. */
  secret: () => string;
  /** Nothing for a subgraph in this process. */
  urlOf: (member: Member) => string | undefined;
}

export type SubgraphInfoModel = Member;
export type SubgraphVersionModel = Version;
export type RegisteredContractModel = Registration;
export type BrokenClientModel = Use & { name: string };
export type FieldUsageModel = Use & { api: 'SHOP' | 'ADMIN'; client: string; coordinate: string };
