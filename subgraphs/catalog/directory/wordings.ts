import { parseStored } from '../../../platform/json.ts';
import type { Space } from '../../../platform/state/State.ts';
import { withLock } from '../../../platform/state/withLock.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { ChannelView } from '../model/ChannelView.ts';
import type { FacetValue } from '../model/facets.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import { editionsOf, ProductText } from '../model/ProductText.ts';

// A facet, value or collection has one id in all stores and languages, and a default name: its first spelling. Its
// wordings say which stores spell it otherwise or translate it, so that a channel is shown only its own stores' words.
// A store that has it and no wording for it uses the default name, so a uniform catalog stores none.

/** The language of a spelling. */
const MAIN = '';

interface Wording {
  language: string;
  name: string;
  storeIds: string[];
}

/** `given` is the text that a product's labels know it by. */
interface Named {
  id: string;
  name: string;
  given: string;
}

/** What one store calls one thing. */
interface Words {
  spellings: Set<string>;
  /** By language. */
  translations: Map<string, string>;
}

/** Whoever uses names: a product, or a merchant, which has no translations. */
type NameSource = ProductRecord | { storeId: string };

/** The names that some products give to facets, to facet values or to collections. */
export class NameUsage<Source extends NameSource = ProductRecord> {
  /** By id, the first name that was seen. */
  readonly names = new Map<string, string>();
  /** By store and id. */
  private readonly byStore = new Map<string, Map<string, Words>>();

  constructor(records: readonly Source[], namedIn: (record: Source, index: number) => Named[]) {
    for (const [index, record] of records.entries()) {
      const texts = textsOf(record);
      for (const { id, name, given } of namedIn(record, index)) {
        if (!this.names.has(id)) this.names.set(id, name);
        const { spellings, translations } = this.of(record.storeId, id);
        spellings.add(name);
        if (!texts.some(({ text }) => text?.translation(given))) continue;
        for (const { language, text } of texts) {
          const translation = text ? text.translation(given) : name;
          if (translation !== undefined) translations.set(language, translation);
        }
      }
    }
  }

  /** The entries of `kind` that these change. A store's first spelling stands, and its latest translation. */
  async updates(engine: SearchEngine, kind: string, defaultName: (id: string) => string | undefined): Promise<Entries> {
    const said = [...this.byStore].flatMap(([storeId, things]) =>
      [...things].flatMap(([id, { spellings, translations }]) => {
        const [spelling] = spellings.has(defaultName(id) ?? this.names.get(id) ?? '') ? [] : spellings;
        const words = spelling === undefined ? [...translations] : [[MAIN, spelling] as const, ...translations];
        return words.map(([language, name]) => ({ id, storeId, language, name }));
      }),
    );
    const ids = [...new Set(said.map(({ id }) => id))];
    const stored = ids.length > 0 ? await engine.entries(kind, ids) : [];
    const wordings = new Map(ids.map((id, i) => [id, parseStored<Wording[]>(stored[i] ?? '[]')]));
    const changed = new Set<string>();
    for (const { id, ...word } of said) if (addWording(wordings.get(id) ?? [], word)) changed.add(id);
    const textOf = (id: string) => JSON.stringify(wordings.get(id)?.filter(({ storeIds }) => storeIds.length > 0));
    return { kind, entries: [...changed].map((id) => [id, textOf(id)]) };
  }

  private of(storeId: string, id: string): Words {
    let things = this.byStore.get(storeId);
    if (!things) this.byStore.set(storeId, (things = new Map<string, Words>()));
    let thing = things.get(id);
    if (!thing) things.set(id, (thing = { spellings: new Set(), translations: new Map() }));
    return thing;
  }
}

function textsOf(source: NameSource) {
  if (!('translations' in source) || source.translations.length === 0) return [];
  return [...editionsOf(source)].map(([language, one]) => ({
    language,
    text: one && new ProductText(source, [one]),
  }));
}

/** Says whether the wordings changed. */
function addWording(
  wordings: Wording[],
  { storeId, language, name }: { storeId: string; language: string; name: string },
): boolean {
  const former = wordings.find((one) => one.language === language && one.storeIds.includes(storeId));
  if (former && (former.name === name || language === MAIN)) return false;
  if (former) former.storeIds = former.storeIds.filter((id) => id !== storeId);
  const same = wordings.find((one) => one.language === language && one.name === name);
  if (same) same.storeIds.push(storeId);
  else wordings.push({ language, name, storeIds: [storeId] });
  return true;
}

/** From a stored entry. Nothing where the default name is the right one. */
export function chooseWording(stored: string | null | undefined, channel: ChannelView): string | undefined {
  if (!stored) return undefined;
  const own = parseStored<Wording[]>(stored).filter(({ storeIds }) => storeIds.some((id) => channel.holds(id)));
  const languages = channel.storeIds ? [...channel.fallbacks, MAIN] : channel.fallbacks;
  return languages.flatMap((language) => own.filter((one) => one.language === language))[0]?.name;
}

export type FacetKind = 'facet' | 'facetValue';

/** The names of facets and their values, by channel and language. */
export class FacetNames {
  constructor(
    private readonly engine: SearchEngine,
    private readonly space: Space,
  ) {}

  /** Without a channel, the default names. */
  async read(kind: FacetKind, ids: readonly string[], channel?: ChannelView): Promise<(string | null)[]> {
    if (!channel) return this.engine.entries(kind, ids);
    const [names, wordings] = await Promise.all([
      this.engine.entries(kind, ids),
      this.engine.entries(`${kind}Wording`, ids),
    ]);
    return names.map((name, i) => chooseWording(wordings[i], channel) ?? name);
  }

  async include<Source extends NameSource>(
    records: readonly Source[],
    valuesOf: (record: Source) => FacetValue[],
  ): Promise<void> {
    const all = records.map(valuesOf);
    const ofFacets = new NameUsage(records, (_, i) =>
      (all[i] ?? []).map((one) => ({ id: one.facet, name: one.facetName, given: one.givenFacet })),
    );
    const ofValues = new NameUsage(records, (_, i) =>
      (all[i] ?? []).map(({ id, name, givenName }) => ({ id, name, given: givenName })),
    );
    // Of two stores that bring a new value at once, the second must see that the first one's spelling stands.
    await writeIfChanged({ engine: this.engine, space: this.space, lock: 'facets' }, async () =>
      (await Promise.all([this.updates('facet', ofFacets), this.updates('facetValue', ofValues)])).flat(),
    );
  }

  private async updates(kind: FacetKind, usage: NameUsage<NameSource>): Promise<Entries[]> {
    const ids = [...usage.names.keys()];
    if (ids.length === 0) return [];
    const stored = await this.engine.entries(kind, ids);
    const defaults = new Map(ids.map((id, i) => [id, stored[i] ?? undefined]));
    return [
      { kind, entries: [...usage.names].filter(([id]) => defaults.get(id) === undefined) },
      await usage.updates(this.engine, `${kind}Wording`, (id) => defaults.get(id)),
    ];
  }
}

export interface Entries {
  kind: string;
  entries: (readonly [id: string, value: string])[];
}

/**
 * Writes entries that depend on what is stored, and says whether there were any. There seldom are, so `plan` runs without
 * the lock first, and again under it only if it has found some.
 */
export async function writeIfChanged(
  { engine, space, lock }: { engine: SearchEngine; space: Space; lock: string },
  plan: (isLocked: boolean) => Promise<Entries[]>,
): Promise<boolean> {
  const updates = async (isLocked: boolean) => (await plan(isLocked)).filter(({ entries }) => entries.length > 0);
  if ((await updates(false)).length === 0) return false;
  await withLock(space, lock, async () => {
    await Promise.all((await updates(true)).map(({ kind, entries }) => engine.putEntries(kind, entries)));
  });
  return true;
}
