import { KEY_CHANGES } from '../../../platform/access/grants.ts';
import {
  type ChannelDefinition,
  type CollectionDefinition,
  MAX_CHANNELS,
  MAX_DEFINED_COLLECTIONS,
} from '../../../platform/config/catalogConfig.ts';
import {
  type FacetLayoutDefinition,
  MAX_SEARCH_RULES,
  MAX_SYNONYMS,
  type SearchRuleDefinition,
  type SynonymDefinition,
} from '../../../platform/config/merchandisingConfig.ts';
import type { Platform } from '../../../platform/Platform.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { CHANNELS_CHANGED } from '../../../platform/subgraph/Subgraph.ts';
import { HOUR } from '../../../platform/time.ts';
import type { EntryStore } from '../engine/SearchEngine.ts';
import type { StoredKey } from './AdminKeys.ts';
import { Definitions } from './Definitions.ts';
import { SettingsTable } from './SettingsTable.ts';

/** They name the settings in backups, and in the state and the engine. */
export const SETTINGS_KINDS = [
  'adminKey',
  'channel',
  'definedCollection',
  'source',
  'synonym',
  'searchRule',
  'facetLayout',
] as const;

/** Published when a store's settings have changed. */
export const SOURCES_CHANGED = 'catalog.sources';
/** Published when a name, a language, a currency or a collection has changed. */
export const DIRECTORY_CHANGED = 'catalog.directory';
/** Published when a synonym, a search rule or a facet layout has changed. */
export const MERCHANDISING_CHANGED = 'catalog.merchandising';

/** Longer than a walk can last, so that each finds the rules that it began under. */
const FORMER_RULES_KEPT_FOR = 7 * HOUR;

/** What operators set up through the admin API. */
export class Settings {
  readonly adminKeys: SettingsTable<StoredKey>;
  readonly channels: Definitions<ChannelDefinition>;
  readonly collections: Definitions<CollectionDefinition>;
  /** How the stores that the admin API has connected are read. */
  readonly sources: SettingsTable<object>;
  readonly synonyms: Definitions<SynonymDefinition>;
  readonly searchRules: Definitions<SearchRuleDefinition>;
  readonly facetLayouts: Definitions<FacetLayoutDefinition>;

  constructor(records: Records, engine: EntryStore, { state, logger }: Pick<Platform, 'state' | 'logger'>) {
    // Caches run out by themselves, so an announcement only makes a change show sooner.
    const publish = (topic: string, message = 'changed') =>
      state.publish(topic, message).catch((err: unknown) => logger.warn({ err, topic }, 'could not announce a change'));
    const table = <T>(kind: (typeof SETTINGS_KINDS)[number], topic: string) =>
      new SettingsTable<T>(records, engine, kind, () => publish(topic));
    this.adminKeys = new SettingsTable(records, engine, 'adminKey', async (ids) => {
      for (const id of ids) await publish(KEY_CHANGES, id);
    });
    this.channels = new Definitions(table('channel', CHANNELS_CHANGED), MAX_CHANNELS);
    this.collections = new Definitions(table('definedCollection', DIRECTORY_CHANGED), MAX_DEFINED_COLLECTIONS);
    this.sources = table('source', SOURCES_CHANGED);
    this.synonyms = new Definitions(table('synonym', MERCHANDISING_CHANGED), MAX_SYNONYMS);
    const retention = { clock: records.clock, ms: FORMER_RULES_KEPT_FOR };
    this.searchRules = new Definitions(table('searchRule', MERCHANDISING_CHANGED), MAX_SEARCH_RULES, retention);
    this.facetLayouts = new Definitions(table('facetLayout', MERCHANDISING_CHANGED), MAX_CHANNELS + 1);
  }

  /** Refills the state or the engine's copy, after one of them has lost something. */
  async synchronize(): Promise<void> {
    for (const table of this.tables) await table.synchronize();
  }

  async synchronizeIfBehind(): Promise<void> {
    for (const table of this.tables) await table.synchronizeIfBehind();
  }

  async *backup(): AsyncGenerator<{ kind: string; id: string; value: string }> {
    for (const table of this.tables)
      for (const [id, value] of await table.all()) yield { kind: table.kind, id, value: JSON.stringify(value) };
  }

  /** `texts` are the values of one kind that `backup` gave, by id. */
  restore(kind: (typeof SETTINGS_KINDS)[number], texts: ReadonlyMap<string, string>): Promise<void> {
    const { adminKeys: adminKey, channels: channel, collections: definedCollection, sources: source } = this;
    const { synonyms: synonym, searchRules: searchRule, facetLayouts: facetLayout } = this;
    return { adminKey, channel, definedCollection, source, synonym, searchRule, facetLayout }[kind].restore(texts);
  }

  private get tables() {
    const definitions = [this.channels, this.collections, this.synonyms, this.searchRules, this.facetLayouts];
    return [this.adminKeys, ...definitions.map(({ table }) => table), this.sources];
  }
}
