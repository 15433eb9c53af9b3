import { digest } from '../../../platform/crypto.ts';
import type { Caller } from '../../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';

/** Who is buying, and where. */
export interface Shopper {
  id: string;
  /** Their own id, and then the ids that they had as a guest. */
  ids: string[];
  channelId: string;
  caller: Caller;
  /** Of their request. */
  budget: WorkBudget;
}

/** Whose storage quota a shopper's records count against. It is a hash, so that no network address is stored. */
export const clientOf = ({ caller }: Shopper): string => digest(caller.client, 16);

/** Whether the caller's channel holds a store. Nothing of any other store may show. */
export const sees = ({ channel }: Caller, storeId: string): boolean => channel?.storeIds.includes(storeId) ?? true;
