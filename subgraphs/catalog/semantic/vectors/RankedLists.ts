import { LRUCache } from 'lru-cache';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { digest } from '../../../../platform/crypto.ts';
import { isDiskFull } from '../../../../platform/errors.ts';
import { parseStored } from '../../../../platform/json.ts';
import { StorageQuota } from '../../../../platform/records/CappedTable.ts';
import type { Space, State } from '../../../../platform/state/State.ts';
import { type Clock, MINUTE } from '../../../../platform/time.ts';
import { mergeScans, sumTallies } from '../../engine/matching.ts';
import { scanFully } from '../../engine/reads.ts';
import type { Filter, Position, ScanRequest } from '../../engine/SearchEngine.ts';
import { tag } from '../../model/SearchDocument.ts';
import type { Searcher } from '../../search/Partitions.ts';
import type { Search } from '../../search/Search.ts';

const LIFE = 30 * MINUTE;
/** A list that is in use has its life renewed this often at most. */
const RENEW_EVERY = MINUTE;
/** In lists, and in characters as they are stored. */
const ROOM = { total: { rows: 20_000, size: 48_000_000 }, perClient: { rows: 10_000, size: 24_000_000 } };

/** The best first, with scores from 0 to 1. */
export type RankedList = [id: string, score: number][];

/**
 * Keeps the order that a first page found. Vectors have no snapshots, and a model may give another vector, or none, when
 * it is asked again. A list is named by its hash, so searches that find the same order share one.
 */
export class RankedLists {
  private readonly space: Space;
  private readonly quota: StorageQuota;
  /** Those that a full disk had no room for, so that searches go on. */
  private readonly unsaved = new LRUCache<string, string>({ max: 100 });
  private readonly renewedAt = new LRUCache<string, number>({ max: ROOM.total.rows });

  constructor(
    state: State,
    private readonly clock: Clock,
    room = ROOM,
  ) {
    this.space = state.space('catalog.rankings');
    this.quota = new StorageQuota(this.space, clock, {
      ...room,
      name: 'lists',
      lifetimeMs: LIFE + RENEW_EVERY,
      evict: (name) => this.space.commit([{ op: 'delete', key: keyOf(name) }], [], 'volatile'),
    });
  }

  /** Gives its name. */
  async keep(list: RankedList, client: string): Promise<string> {
    const text = JSON.stringify(list);
    const name = digest(text, 16);
    await this.store(name, deflateRawSync(text).toString('base64'), client);
    return name;
  }

  /** Nothing where it has run out, or has made room for another. */
  async read(name: string, client: string): Promise<RankedList | undefined> {
    const value = (await this.space.get(keyOf(name))) ?? this.unsaved.get(name);
    if (value === undefined) return undefined;
    if (Math.abs(this.clock() - (this.renewedAt.get(name) ?? 0)) >= RENEW_EVERY) await this.store(name, value, client);
    return parseStored<RankedList>(inflateRawSync(Buffer.from(value, 'base64')).toString());
  }

  private async store(name: string, value: string, client: string): Promise<void> {
    try {
      if (await this.quota.reserve(name, client, value.length))
        await this.space.commit([{ op: 'set', key: keyOf(name), value, ttlMs: LIFE + RENEW_EVERY }], [], 'volatile');
    } catch (error) {
      if (!isDiskFull(error)) throw error;
      this.unsaved.set(name, value);
    }
    this.renewedAt.set(name, this.clock());
  }
}

/** The 2 is the format of the value. */
const keyOf = (name: string) => `list2:${name}`;

/** The same filter, with these products in the place of its term. */
export function among(filter: Filter, ids: readonly string[]): Filter {
  return { ...filter, term: undefined, tags: [...filter.tags, ids.map((id) => tag('product', id))] };
}

/** A search of the listed products, in the list's order. The engine still judges every filter, on its snapshot. */
export function inRankedOrder(search: Search, list: RankedList): Search {
  const positions = new Map(list.map(([id, score], place): [string, Position] => [id, [score, place, id]]));
  const filter = among(search.filter, [...positions.keys()]);
  const listed = filter.tags.at(-1) ?? [];

  const through = (engine: Searcher): Searcher => ({
    async scan(request) {
      const { hits } = await scanFully(engine, { ...request, from: undefined, limit: list.length + 1 });
      const ahead = hits.flatMap((hit) => {
        const position = positions.get(hit.id);
        return position && isAhead(position, request) ? { ...hit, position } : [];
      });
      return mergeScans([{ hits: ahead }], request);
    },

    // The list was made under every filter. To count without one, as a facet does, takes the keyword matches beyond it.
    async tally(snapshot, asked, wanted) {
      const own = await engine.tally(snapshot, asked, wanted);
      if (asked.facetValues.length === filter.facetValues.length && !asked.price === !filter.price) return own;
      const tags = asked.tags.filter((group) => group !== listed);
      const beyond = {
        ...asked,
        term: search.filter.term,
        tags,
        excludedTags: [...(asked.excludedTags ?? []), ...listed],
      };
      return sumTallies([own, await engine.tally(snapshot, beyond, wanted)]);
    },
  });
  return { ...search, filter, through, listed };
}

function isAhead([score, place]: Position, { from, backward }: ScanRequest): boolean {
  if (!from) return true;
  const distance = from[0] - score || Number(place) - Number(from[1]);
  return backward ? distance < 0 : distance > 0;
}
