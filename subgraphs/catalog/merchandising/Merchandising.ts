import { LRUCache } from 'lru-cache';
import { Cached } from '../../../platform/async/caching.ts';
import type { FacetLayoutDefinition, SynonymDefinition } from '../../../platform/config/merchandisingConfig.ts';
import type { Platform } from '../../../platform/Platform.ts';
import { DEFAULT_CHANNEL } from '../../../platform/subgraph/Subgraph.ts';
import { DIRECTORY_TTL } from '../engine/reads.ts';
import type { DefinitionEdit, Definitions, Versions } from '../settings/Definitions.ts';
import { MERCHANDISING_CHANGED, type Settings } from '../settings/Settings.ts';
import type { Synonym } from '../terms/Rewriter.ts';
import { appliesIn, isActive, type Placement, type RuleContext, SearchRules } from './SearchRules.ts';

const CACHED_CHANNELS = 100;

/** The synonyms, search rules and facet layouts, as searches read them. */
export class Merchandising {
  private readonly searchRules: Cached<SearchRules>;
  private readonly synonyms: Cached<Thesaurus>;
  private readonly layouts: Cached<Map<string, FacetLayoutDefinition>>;

  constructor(
    readonly settings: Pick<Settings, 'synonyms' | 'searchRules' | 'facetLayouts'>,
    private readonly platform: Pick<Platform, 'config' | 'state' | 'clock'>,
  ) {
    this.searchRules = this.follow(settings.searchRules, (rules) => new SearchRules(rules));
    this.synonyms = this.follow(settings.synonyms, (synonyms) => new Thesaurus(currentOf(synonyms)));
    this.layouts = this.follow(
      settings.facetLayouts,
      (layouts) => new Map(currentOf(layouts).map((layout) => [layout.channelId, layout])),
    );
  }

  async start(): Promise<void> {
    const { config, state } = this.platform;
    const { synonyms, searchRules, facetLayouts } = this.settings;
    await state.subscribe(MERCHANDISING_CHANGED, () => this.dropCaches());
    await synonyms.configure(new Map(config.synonyms.map((one) => [one.id, one])));
    await searchRules.configure(new Map(config.searchRules.map((one) => [one.id, one])));
    await facetLayouts.configure(new Map(config.facetLayouts.map((one) => [one.channelId, one])));
  }

  /** This instance shows the change at once, without waiting for its announcement. */
  edit<T>(definitions: Definitions<T>, edits: readonly DefinitionEdit<T>[]) {
    return definitions.edit(edits).finally(() => this.dropCaches());
  }

  /** It is the same array for as long as nothing changes, so what is made from it can be kept under it. */
  async synonymsIn(channelId: string): Promise<readonly Synonym[]> {
    return (await this.synonyms.get()).in(channelId, this.platform.clock());
  }

  async layoutOf(channelId: string): Promise<FacetLayoutDefinition | undefined> {
    const layouts = await this.layouts.get();
    return layouts.get(channelId) ?? layouts.get(DEFAULT_CHANNEL);
  }

  /** For a first page. */
  async place(context: RuleContext): Promise<Placement> {
    return (await this.searchRules.get()).place(context);
  }

  /** For a later page: the placement that its first page had. Nothing where those rules are no longer known. */
  async recall(context: RuleContext, digest: string): Promise<Placement | undefined> {
    const known = (await this.searchRules.get()).recall(context, digest);
    if (known || this.platform.clock() - context.at > 2 * DIRECTORY_TTL) return known;
    // The first page may have come from an instance that has heard of an edit before this one.
    this.searchRules.drop();
    return (await this.searchRules.get()).recall(context, digest);
  }

  /** Reads the definitions, and prepares them, only when their revision has changed. */
  private follow<T, Prepared>(definitions: Definitions<T>, prepare: (all: Versions<T>[]) => Prepared) {
    let last: { revision: number; prepared: Prepared } | undefined;
    const load = async () => {
      const revision = await definitions.table.revision();
      if (last?.revision === revision) return last.prepared;
      const read = await definitions.table.allWithRevision();
      last = { revision: Math.min(revision, read.revision), prepared: prepare([...read.values.values()]) };
      return last.prepared;
    };
    return new Cached(load, DIRECTORY_TTL, this.platform.clock);
  }

  private dropCaches(): void {
    for (const cache of [this.searchRules, this.synonyms, this.layouts]) cache.drop();
  }
}

const currentOf = <T>(all: Versions<T>[]): T[] => all.flatMap(({ definition }) => (definition ? [definition] : []));

/** Gives each channel the synonyms that are in force. */
class Thesaurus {
  private readonly changes: number[];
  private readonly lists = new LRUCache<string, Synonym[]>({ max: CACHED_CHANNELS });

  constructor(private readonly definitions: readonly SynonymDefinition[]) {
    const dates = definitions.flatMap(({ startsAt, endsAt }) => [startsAt ?? [], endsAt ?? []].flat());
    this.changes = [...new Set(dates)].map((date) => Date.parse(date));
  }

  in(channelId: string, at: number): Synonym[] {
    const key = `${channelId} ${this.changes.filter((change) => change <= at).length}`;
    let list = this.lists.get(key);
    if (!list) {
      list = this.definitions.filter((one) => appliesIn(one, channelId) && isActive(one, at)).flatMap(synonymsOf);
      this.lists.set(key, list);
    }
    return list;
  }
}

const synonymsOf = ({ terms, alsoFind }: SynonymDefinition): Synonym[] =>
  terms.map((phrase) => ({
    phrase,
    alternatives: (alsoFind.length > 0 ? alsoFind : terms).filter((other) => other !== phrase),
    isOneWay: alsoFind.length > 0,
  }));
