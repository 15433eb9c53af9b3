import type { Use } from '../usage/UsageStore.ts';
import type { Registration, Version } from './Contents.ts';
import type { Member } from './members.ts';

export type SubgraphInfoModel = Member;
export type SubgraphVersionModel = Version;
export type RegisteredContractModel = Registration;
export type BrokenClientModel = Use & { name: string };
export type FieldUsageModel = Use & { api: 'SHOP' | 'ADMIN'; client: string; coordinate: string };
