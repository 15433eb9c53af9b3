import type { estypes } from '@elastic/elasticsearch';
import { z } from 'zod';
import type { ElasticsearchSettings } from '../../../../platform/config/catalogConfig.ts';
import { NewerFormat, SetupError } from '../../../../platform/errors.ts';
import { MINUTE } from '../../../../platform/time.ts';
import { TEXT_FIELDS } from '../../model/Term.ts';
import type { Cluster } from './Cluster.ts';
import { ClusterError, hasType, isIndexMissing } from './ClusterError.ts';

/** Raised when stored documents change in a way that an older release would misread. 2 only holds a copy of the settings. */
const FORMAT_VERSION = 2;

/** Raised when the products' mappings gain a field. An older index is then given it at the start. */
const FIELDS_VERSION = 5;

/** Each language, currency and channel may bring sort keys, which together pass the 1,000 fields of a plain index. */
const FIELD_LIMIT = { 'mapping.total_fields.limit': 2500 };

const meta = {
  _meta: { storeweaveFormat: FORMAT_VERSION, storeweaveFields: FIELDS_VERSION },
  dynamic: 'strict',
  date_detection: false,
} as const;

const stored: estypes.MappingProperty = { type: 'text', index: false };
const searched: estypes.MappingKeywordProperty = { type: 'keyword', doc_values: false };
const keyword: estypes.MappingProperty = { type: 'keyword' };
const marker: estypes.MappingProperty = { type: 'boolean', doc_values: false };
/** A query on `column` has no index to use, so it looks only at the documents that are put to it. */
const flagNumber: estypes.MappingProperty = { type: 'integer', fields: { column: { type: 'integer', index: false } } };

/** For `ProductSource`. Text arrives analysed, so every token is a keyword. */
export const productMappings = (): estypes.MappingTypeMapping => ({
  ...meta,
  dynamic_templates: [
    { sortKeys: { path_match: 'sort.*', mapping: keyword } },
    { priceLists: { path_match: 'variants.prices.*', mapping: { type: 'long' } } },
    // With no index, so that a sort cannot skip by it: the values are the variants', and the hits are the products.
    { sortPrices: { path_match: 'variants.sortPrices.*', mapping: { type: 'long', index: false } } },
  ],
  properties: {
    id: keyword,
    writtenAt: { type: 'long' },
    removed: marker,
    store: searched,
    record: stored,
    listed: marker,
    merchantRecord: stored,
    listedMerchant: marker,
    location: { type: 'geo_point' },
    reach: { type: 'double' },
    // A document's `merchantText`.
    sellerText: searched,
    lot: { type: 'integer' },
    number: flagNumber,
    merchant: flagNumber,
    text: { properties: Object.fromEntries(TEXT_FIELDS.map((field) => [field, searched])) },
    exact: searched,
    words: { ...searched, fields: { column: { type: 'keyword', index: false } } },
    marks: searched,
    tags: keyword,
    facetValues: { type: 'keyword', index: false },
    offers: { type: 'binary', doc_values: true },
    variants: {
      type: 'nested',
      properties: {
        number: { type: 'integer' },
        price: { type: 'long' },
        prices: { type: 'object', dynamic: true },
        sortPrices: { type: 'object', dynamic: true },
        since: { type: 'long' },
        until: { type: 'long' },
        soldOut: marker,
        has: searched,
        own: { type: 'keyword', index: false },
      },
    },
    sort: { type: 'object', dynamic: true },
  },
});

const directoryMappings = (): estypes.MappingTypeMapping => ({
  ...meta,
  properties: { kind: searched, id: keyword, value: stored },
});

/** One index of products. Its number is the time at which a reindex began it, or 0 for the first. */
export interface Generation {
  index: string;
  number: number;
  /** Writes go through aliases alone, since a write to a missing index would make one without mappings. */
  writeAlias: string;
  isCurrent: boolean;
}

const formatMeta = z.object({ storeweaveFormat: z.int(), storeweaveFields: z.int().optional() });

/** The names of the indices and aliases, and their making. */
export class Indices {
  readonly products;
  readonly directory;

  constructor(
    private readonly cluster: Cluster,
    private readonly settings: ElasticsearchSettings,
  ) {
    this.products = `${settings.indexPrefix}-products`;
    this.directory = `${settings.indexPrefix}-directory`;
  }

  /** Makes what is missing and checks the format of the rest. Any number of instances may do so at once. */
  async ensure(): Promise<void> {
    await Promise.all([
      this.ensureAlias(this.directory, () =>
        this.create(`${this.directory}-0`, 1, directoryMappings(), [this.directory]),
      ),
      this.ensureAlias(this.products, async () => {
        const generations = await this.generations();
        // Products that have only lost their alias must not be hidden behind an empty catalog.
        if (generations.length === 0) await this.createGeneration(0, [this.products]);
      }),
    ]);
  }

  /** Oldest first. Those before the current one are retired, and those after it are being filled. */
  async generations(): Promise<Generation[]> {
    const found = await this.cluster.ask((client, options) =>
      client.indices.getAlias({ index: `${this.products}-*` }, options),
    );
    return Object.entries(found)
      .flatMap(([index, { aliases }]) => {
        const suffix = index.slice(this.products.length + 1);
        return /^\d+$/.test(suffix) ? { ...this.generation(Number(suffix)), isCurrent: this.products in aliases } : [];
      })
      .sort((a, b) => a.number - b.number);
  }

  currentOf(generations: readonly Generation[]): Generation {
    const current = generations.find(({ isCurrent }) => isCurrent);
    if (current) return current;
    throw new ClusterError(`No index has the alias ${this.products}.`, 404, ['index_not_found_exception']);
  }

  async createGeneration(number: number, aliases: string[] = []): Promise<Generation> {
    const generation = this.generation(number);
    await this.create(generation.index, this.settings.shards, productMappings(), [generation.writeAlias, ...aliases]);
    return generation;
  }

  /** Fails unless `from` is still current, since the server lets an alias have only one write index. */
  async switchOver(from: Generation, to: Generation): Promise<void> {
    const actions = [
      { remove: { index: from.index, alias: this.products } },
      { add: { index: to.index, alias: this.products, is_write_index: true } },
    ];
    await this.cluster.ask((client, options) => client.indices.updateAliases({ actions }, options), MINUTE);
  }

  async delete({ index }: Generation): Promise<void> {
    await this.cluster.ask(
      (client, options) => client.indices.delete({ index, ignore_unavailable: true }, options),
      MINUTE,
    );
  }

  private generation(number: number): Generation {
    const index = `${this.products}-${number}`;
    return { index, number, writeAlias: `${index}-write`, isCurrent: false };
  }

  private async create(index: string, shards: number, mappings: estypes.MappingTypeMapping, aliases: string[]) {
    const request: estypes.IndicesCreateRequest = {
      index,
      mappings,
      aliases: Object.fromEntries(aliases.map((alias) => [alias, { is_write_index: true }])),
      // Whatever must see a write refreshes first, so the timer only keeps that from being much work.
      settings: {
        number_of_shards: shards,
        auto_expand_replicas: `0-${this.settings.replicas}`,
        refresh_interval: '30s',
        ...FIELD_LIMIT,
      },
    };
    const made = await this.cluster.ask((client, options) => client.indices.create(request, options), MINUTE);
    if (!made.acknowledged) throw new ClusterError(`Not every node has heard of ${index}.`, 503);
  }

  private async ensureAlias(alias: string, create: () => Promise<void>): Promise<void> {
    if (await this.checkFormat(alias)) return;
    try {
      await create();
    } catch (error) {
      if (!hasType(error, 'resource_already_exists_exception')) throw error;
    }
    if (!(await this.checkFormat(alias))) {
      throw new SetupError(`The alias ${alias} is missing. Point it at one of the indices ${alias}-*, or delete them.`);
    }
    // Another instance may have made it, and its shards may not have started yet.
    const timeout = `${this.cluster.timeoutMs >> 1}ms`;
    await this.cluster.ask((client, options) =>
      client.cluster.health({ index: alias, wait_for_status: 'yellow', timeout }, { ...options, ignore: [408] }),
    );
  }

  /** Says whether the alias is there, and brings an older release's mappings up to date. */
  private async checkFormat(alias: string): Promise<boolean> {
    let found;
    try {
      found = await this.cluster.ask((client, options) => client.indices.getMapping({ index: alias }, options));
    } catch (error) {
      if (isIndexMissing(error)) return false;
      throw error;
    }
    for (const [index, { mappings }] of Object.entries(found)) {
      const { storeweaveFormat: format, storeweaveFields: fields = 1 } =
        formatMeta.safeParse(mappings._meta).data ?? {};
      if (format !== undefined && format <= FORMAT_VERSION) {
        if (format < FORMAT_VERSION || fields < FIELDS_VERSION)
          await this.cluster.ask(async (client, options) => {
            await client.indices.putSettings({ index, settings: FIELD_LIMIT }, options);
            const mappings = alias === this.products ? productMappings() : directoryMappings();
            return client.indices.putMapping({ index, ...mappings }, options);
          }, MINUTE);
        continue;
      }
      throw format === undefined
        ? new SetupError(`The index ${index} was not made by Storeweave. Choose another elasticsearch.indexPrefix.`)
        : new NewerFormat(`The index ${index}`, format, FORMAT_VERSION);
    }
    return true;
  }
}
