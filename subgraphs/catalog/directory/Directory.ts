import { Cached } from '../../../platform/async/caching.ts';
import type { CollectionDefinition } from '../../../platform/config/catalogConfig.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Platform } from '../../../platform/Platform.ts';
import type { Written } from '../../../platform/subgraph/writeBatch.ts';
import { MINUTE } from '../../../platform/time.ts';
import { DIRECTORY_TTL, readEntries } from '../engine/reads.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { ChannelView } from '../model/ChannelView.ts';
import { facetOf, type FacetScheme, type FacetValue } from '../model/facets.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import { editionsOf } from '../model/ProductText.ts';
import type { DefinitionEdit, Definitions } from '../settings/Definitions.ts';
import { DIRECTORY_CHANGED } from '../settings/Settings.ts';
import { Collections, CollectionsInUse } from './Collections.ts';
import { attributeIdsOf, FieldDirectory } from './FieldDirectory.ts';
import { type FacetKind, FacetNames } from './wordings.ts';

const NAME_KINDS = [
  'store',
  'publicFields',
  'importCurrency',
  'merchant',
  'deletedMerchant',
  'currency',
  'furtherCurrency',
  'language',
  'numericAttribute',
] as const;
/** Every kind of entry that says something of the catalog, and so goes into a backup. */
export const DIRECTORY_KINDS = [
  ...NAME_KINDS,
  'facet',
  'facetWording',
  'facetValue',
  'facetValueWording',
  'collection',
  'collectionWording',

  'collectionScores',
  'searchableFields',
] as const;
export type NameKind = (typeof NAME_KINDS)[number];
/** Each is a field in Elasticsearch, which takes 2,500, and so are two for each currency and one for each channel. */
const MAX_LANGUAGES = 500;

/**
 * The names of what products refer to. It is kept in the engine and not in the state, so that a search that needs no flags
 * needs no state either.
 */
export class Directory {
  readonly stores: Cached<Map<string, string>>;
  /** Those of the variants' main prices, and those of their further ones. */
  readonly currencies: Cached<{ main: Set<string>; further: Set<string> }>;
  readonly collections: Collections;
  readonly collectionsInUse: CollectionsInUse;
  readonly fields: FieldDirectory;
  /** Those of the translated products. */
  private readonly languages: Cached<Set<string>>;
  private readonly facets: FacetNames;
  /** The default names, by facet and id. It is large, and only a search within a facet's estimates reads it. */
  private readonly facetValues: Cached<Map<string, [id: string, name: string][]>>;

  constructor(
    private readonly engine: SearchEngine,
    private readonly platform: Platform,
    definedCollections: Definitions<CollectionDefinition>,
  ) {
    const { clock, state } = platform;
    const ids = async (kind: NameKind) => new Set((await readEntries(engine, kind)).keys());
    const readCurrencies = async () => ({ main: await ids('currency'), further: await ids('furtherCurrency') });
    this.stores = new Cached(() => readEntries(engine, 'store'), DIRECTORY_TTL, clock);
    this.currencies = new Cached(readCurrencies, DIRECTORY_TTL, clock);
    this.languages = new Cached(() => ids('language'), DIRECTORY_TTL, clock);
    this.fields = new FieldDirectory(engine, clock);
    this.facets = new FacetNames(engine, state.space('catalog'));
    this.facetValues = new Cached(() => this.readFacetValues(), MINUTE, clock);
    this.collections = new Collections(engine, platform, definedCollections);
    this.collectionsInUse = new CollectionsInUse(engine, this.collections, clock);
  }

  async start(): Promise<void> {
    await this.platform.state.subscribe(DIRECTORY_CHANGED, () => this.dropCaches());
    await this.collections.applyConfig();
  }

  async names(kind: NameKind, ids: readonly string[]): Promise<(string | null)[]> {
    return (await this.engine.entries(kind, ids)).map((name) => name || null);
  }

  /** By store: the private custom fields that `upsertStores` has published. */
  async publicFields(storeIds: readonly string[]): Promise<string[][]> {
    return (await this.names('publicFields', storeIds)).map((text) =>
      text === null ? [] : parseStored<string[]>(text),
    );
  }

  /** Gives back the ids of the stores whose list changed. */
  setPublicFields(lists: ReadonlyMap<string, string[]>): Promise<Set<string>> {
    const texts = [...lists].map(([id, names]) => [id, names.length > 0 ? JSON.stringify(names) : ''] as const);
    return this.rename('publicFields', new Map(texts));
  }

  async facetNames(kind: FacetKind, ids: readonly string[], channel: ChannelView): Promise<(string | null)[]> {
    const isWorded = channel.storeIds !== undefined || (await this.knownLanguages(channel.fallbacks)).length > 0;
    return this.facets.read(kind, ids, isWorded ? channel : undefined);
  }

  /** The default name of every facet that a product or a merchant has had, by its code. */
  allFacets(): Promise<Map<string, string>> {
    return readEntries(this.engine, 'facet');
  }

  /** Of every channel, with their default names. */
  async facetValuesOf(code: string): Promise<[id: string, name: string][]> {
    return (await this.facetValues.get()).get(code) ?? [];
  }

  /** Those of the languages that some product is translated to or from. */
  async knownLanguages(languages: readonly string[]): Promise<string[]> {
    if (languages.length === 0) return [];
    const known = await this.languages.get();
    return languages.filter((language) => known.has(language));
  }

  /** Gives back the ids whose name changed. An empty name removes one. */
  async rename(kind: NameKind, names: Map<string, string>): Promise<Set<string>> {
    const changed = await this.put(kind, names, (stored, name) => (stored ?? '') !== name);
    if (changed.size > 0 && kind === 'store') await this.announce();
    return changed;
  }

  /** Makes sure that all these products refer to is there. The first spelling of a facet or collection stands. */
  async include(records: readonly ProductRecord[], facets: FacetScheme): Promise<void> {
    const languages = records.flatMap((record) => [...editionsOf(record).keys()]);
    if (languages.length > 0) await this.checkRoomFor(languages);
    const variants = records.flatMap((record) => record.variants);
    const named = records.flatMap(({ merchantId, merchantName }) =>
      merchantName ? [[merchantId, merchantName] as const] : [],
    );
    const add = async (kind: NameKind, ids: string[]) =>
      (await this.put(kind, new Map(ids.map((id) => [id, id])), (stored) => !stored)).size > 0;
    const storeIds = records.map(({ storeId }) => storeId);
    const currencies = variants.map(({ currencyCode }) => currencyCode);
    const further = variants.flatMap(({ prices = [] }) => prices.map(({ currencyCode }) => currencyCode));
    const [changes] = await Promise.all([
      // These are cached, so a change to one is announced.
      Promise.all([
        add('store', storeIds),
        add('currency', currencies),
        add('furtherCurrency', further),
        add('language', languages),
        add('numericAttribute', attributeIdsOf(records)),
        this.collections.include(records),
      ]),
      this.facets.include(records, (record) => facets.all(record)),
      this.rename('merchant', new Map(named)),
    ]);
    if (changes.includes(true)) await this.announce();
  }

  /** As `include`, for the facet values of merchants. */
  nameFacets(merchants: readonly { storeId: string; values: FacetValue[] }[]): Promise<void> {
    return this.facets.include(merchants, ({ values }) => values);
  }

  /** This instance shows the change at once, without waiting for its announcement. */
  editCollections(edits: readonly DefinitionEdit<CollectionDefinition>[]): Promise<(Written | InvalidInput)[]> {
    return this.collections.definitions.edit(edits).finally(() => this.dropCaches());
  }

  /** Has every instance read the directory anew. */
  async announce(): Promise<void> {
    this.dropCaches();
    await this.platform.state.publish(DIRECTORY_CHANGED, 'changed');
  }

  private async readFacetValues() {
    const byFacet = new Map<string, [id: string, name: string][]>();
    for await (const entry of this.engine.allEntries('facetValue')) {
      const code = facetOf(entry[0]);
      if (!byFacet.get(code)?.push(entry)) byFacet.set(code, [entry]);
    }
    return byFacet;
  }

  private async checkRoomFor(languages: string[]): Promise<void> {
    const known = await this.languages.get();
    const added = new Set(languages.filter((language) => !known.has(language)));
    if (added.size > 0 && known.size + added.size > MAX_LANGUAGES)
      throw new InvalidInput('translations', `translations: a catalog holds ${MAX_LANGUAGES} languages at most`);
  }

  private async put(
    kind: NameKind,
    names: Map<string, string>,
    isChange: (stored: string | null, name: string) => boolean,
  ) {
    if (names.size === 0) return new Set<string>();
    const stored = await this.engine.entries(kind, [...names.keys()]);
    const updates = [...names].filter(([, name], i) => isChange(stored[i] ?? null, name));
    if (updates.length > 0) await this.engine.putEntries(kind, updates);
    return new Set(updates.map(([id]) => id));
  }

  private dropCaches(): void {
    for (const cache of [this.stores, this.currencies, this.languages, this.collections, this.collectionsInUse])
      cache.drop();
    this.fields.drop();
  }
}
