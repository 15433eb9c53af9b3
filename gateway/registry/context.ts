import type { Grant } from '../../platform/access/grants.ts';
import type { Clock } from '../../platform/time.ts';
import type { SearchableReader } from '../searchable/SearchableReader.ts';
import type { Member } from './members.ts';
import type { Registry } from './Registry.ts';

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
