import type { Platform } from '../../platform/Platform.ts';
import { Quota } from '../../platform/records/Quota.ts';
import { Records } from '../../platform/records/Records.ts';
import { Table } from '../../platform/records/Table.ts';
import { StoredFormat } from '../../platform/state/StoredFormat.ts';
import { DAY } from '../../platform/time.ts';
import type { ApiName } from '../composition/Composition.ts';

const USAGE_FORMAT = 1;
const USAGE_LIMITS = { keptFor: 30 * DAY, clients: 100, newClientsPerAddress: 20 };

export const UNNAMED = '(unnamed)';
/** Takes the traffic of names for which there is no room, so that a flood of names hides no field. */
const OTHER = '(other)';

export interface Use {
  requests: number;
  lastUsedAt: number;
}

/** What the clients of one name have used of one API, by coordinate. */
export interface ClientUsage {
  api: ApiName;
  client: string;
  uses: Map<string, Use>;
}

interface DayRow extends Omit<ClientUsage, 'uses'> {
  day: number;
  uses: [coordinate: string, requests: number, lastUsedAt: number][];
}

export const sumOf = (a: Use, b: Use = { requests: 0, lastUsedAt: 0 }): Use => ({
  requests: a.requests + b.requests,
  lastUsedAt: Math.max(a.lastUsedAt, b.lastUsedAt),
});

export function addUse(uses: Map<string, Use>, coordinate: string, use: Use): void {
  uses.set(coordinate, sumOf(use, uses.get(coordinate)));
}

const API_NAMES = { shop: 'SHOP', admin: 'ADMIN' } as const;

/** A row for each field and client, without introspection and federation's own fields. A `coordinate` takes in all within it. */
export function listUsage(
  usages: readonly ClientUsage[],
  only: { coordinate?: string | null; client?: string | null },
) {
  const prefix = only.coordinate ? `${only.coordinate}.` : '';
  const isWanted = (coordinate: string) =>
    coordinate.includes('.') &&
    `${coordinate}.`.startsWith(prefix) &&
    !/(^|\.)_(_|entities|service|Service)/.test(coordinate);
  return usages
    .filter(({ client }) => client === (only.client ?? client))
    .flatMap(({ api, client, uses }) =>
      [...uses]
        .filter(([coordinate]) => isWanted(coordinate))
        .map(([coordinate, use]) => ({ api: API_NAMES[api], client, coordinate, ...use })),
    )
    .sort((a, b) => (a.coordinate < b.coordinate ? -1 : a.coordinate > b.coordinate ? 1 : b.requests - a.requests));
}

/** A row for each client and day. It holds names from the schema and no operation's text, so the schema bounds it. */
export class UsageStore {
  private readonly format = new StoredFormat('field usage', USAGE_FORMAT);
  private readonly days = new Table<DayRow>('days', { expiresAt: ({ day }) => (day + 1) * DAY + USAGE_LIMITS.keptFor });
  /** Each with the last day on which it was seen. */
  private readonly names = new Table<number>('names', {
    expiresAt: (day) => (day + 1) * DAY + USAGE_LIMITS.keptFor,
    ownerOf: () => 'anyone',
  });
  private readonly records: Records;
  private readonly newNames: Quota;

  constructor({ state, clock }: Pick<Platform, 'state' | 'clock'>) {
    const space = state.space('gateway.usage');
    this.records = new Records(space, clock, true);
    this.newNames = new Quota(space, clock, { name: 'names', limit: USAGE_LIMITS.newClientsPerAddress, windowMs: DAY });
  }

  /** `address` is that of a client that has sent the name. */
  async add(usages: Iterable<ClientUsage & { address: string }>): Promise<void> {
    const { records, days, names } = this;
    await this.format.claim(records.space);
    await records.sweep(days);
    await records.sweep(names);
    const day = Math.floor(records.clock() / DAY);
    for (const { api, client: given, address, uses } of usages) {
      const client = given === UNNAMED || (await this.admit(given, address, day)) ? given : OTHER;
      const id = `${day} ${api} ${client}`;
      await records.transact(async (transaction) => {
        const sum = new Map(uses);
        for (const [coordinate, requests, lastUsedAt] of (await transaction.get(days, id))?.uses ?? [])
          addUse(sum, coordinate, { requests, lastUsedAt });
        const rows = [...sum].map(([coordinate, use]): DayRow['uses'][number] => [
          coordinate,
          use.requests,
          use.lastUsedAt,
        ]);
        transaction.put(days, id, { api, client, day, uses: rows });
      });
    }
  }

  async read(): Promise<ClientUsage[]> {
    const { records } = this;
    await this.format.claim(records.space);
    const since = records.clock() - USAGE_LIMITS.keptFor;
    const usages = new Map<string, ClientUsage>();
    for (const { api, client, uses } of (await records.all(this.days)).values()) {
      const usage = usages.get(`${api} ${client}`) ?? { api, client, uses: new Map<string, Use>() };
      usages.set(`${api} ${client}`, usage);
      for (const [coordinate, requests, lastUsedAt] of uses)
        if (lastUsedAt > since) addUse(usage.uses, coordinate, { requests, lastUsedAt });
    }
    return [...usages.values()];
  }

  private async admit(name: string, address: string, day: number): Promise<boolean> {
    const { records, names } = this;
    const seenOn = await records.get(names, name);
    if (seenOn === undefined) {
      if ((await records.usage(names)).rows >= USAGE_LIMITS.clients) return false;
      if ((await this.newNames.take(address)) !== undefined) return false;
    }
    if (seenOn !== day) await records.transact((transaction) => transaction.put(names, name, day));
    return true;
  }
}
