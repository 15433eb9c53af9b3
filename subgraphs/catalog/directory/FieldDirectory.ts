import { batches } from '../../../platform/async/batches.ts';
import { Cached } from '../../../platform/async/caching.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import type { Clock } from '../../../platform/time.ts';
import { DIRECTORY_TTL, readEntries, readJsonEntries } from '../engine/reads.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { ChannelView } from '../model/ChannelView.ts';
import { attributeKey, numericAttributesOf } from '../model/fieldKeys.ts';
import type { ProductRecord, SearchableField } from '../model/ProductRecord.ts';

const MAX_LISTED_ATTRIBUTES = 1000;
const ATTRIBUTES_AT_ONCE = 250;
const WORK_PER_ATTRIBUTE = 20;

/** The searchable fields of one subgraph, as a gateway last declared them. */
export interface Declaration {
  /** New with each change, also where an earlier revision comes back. */
  id: string;
  revision: string;
  fields: SearchableField[];
}

interface KnownAttribute {
  /** Its code, since a spelling may be that of another channel's store. */
  name: string;
  units: string[];
}

/** By subgraph, as they are now. */
export const readDeclarations = (engine: SearchEngine): Promise<Map<string, Declaration>> =>
  readJsonEntries<Declaration>(engine, 'searchableFields');

/** For the directory's entries of the kind `numericAttribute`. */
export const attributeIdsOf = (records: readonly ProductRecord[]): string[] =>
  records.flatMap(numericAttributesOf).map(({ code, unit }) => `${code}:${unit}`);

/** What `ranges` and `sortBy` can name. */
export class FieldDirectory {
  private readonly declarations;
  /** The units of each code. It also holds those that no product has any more. */
  private readonly attributes;

  constructor(
    private readonly engine: SearchEngine,
    clock: Clock,
  ) {
    this.declarations = new Cached(() => readDeclarations(engine), DIRECTORY_TTL, clock);
    this.attributes = new Cached(() => this.readAttributes(), DIRECTORY_TTL, clock);
  }

  async declared(): Promise<(SearchableField & { subgraph: string })[]> {
    const declarations = [...(await this.declarations.get())];
    return declarations.flatMap(([subgraph, { fields }]) => fields.map((field) => ({ ...field, subgraph })));
  }

  /** Those that a published product of the channel has, with the units that it has them in. With `only`, that one. */
  async attributesIn(channel: ChannelView, budget: WorkBudget, only?: string): Promise<KnownAttribute[]> {
    const known = await this.attributes.get();
    const unitsOf = (code: string) => known.get(code) ?? [];
    const found: KnownAttribute[] = [];
    for (const codes of batches(only === undefined ? [...known.keys()] : [only], ATTRIBUTES_AT_ONCE)) {
      const tags = codes.flatMap((code) => unitsOf(code).map((unit) => attributeKey(code, unit)));
      await budget.pace(tags.length * WORK_PER_ATTRIBUTE);
      const used = await this.engine.tagsInUse(tags, channel.storeTags());
      for (const code of codes) {
        const units = unitsOf(code).filter((unit) => used.has(attributeKey(code, unit)));
        if (units.length > 0) found.push({ name: code, units });
      }
      if (found.length >= MAX_LISTED_ATTRIBUTES) break;
    }
    return found.slice(0, MAX_LISTED_ATTRIBUTES);
  }

  drop(): void {
    this.declarations.drop();
    this.attributes.drop();
  }

  private async readAttributes(): Promise<Map<string, string[]>> {
    const attributes = new Map<string, string[]>();
    for (const id of (await readEntries(this.engine, 'numericAttribute')).keys()) {
      const [code = '', unit = ''] = id.split(':');
      attributes.set(code, [...(attributes.get(code) ?? []), unit]);
    }
    return attributes;
  }
}
