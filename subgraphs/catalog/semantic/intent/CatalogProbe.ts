import { storeIdOf } from '../../../../platform/input.ts';
import type { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import { hasMatch, SCAN_WORK, scanFully } from '../../engine/reads.ts';
import { readPublished } from '../../engine/records.ts';
import type { Filter, Hit, SearchEngine, Tally } from '../../engine/SearchEngine.ts';
import type { ChannelView } from '../../model/ChannelView.ts';
import { ProductText } from '../../model/ProductText.ts';
import { tag } from '../../model/SearchDocument.ts';
import { allOf, type Condition, type Field, KEY_FIELDS, TEXT_FIELDS } from '../../model/Term.ts';
import { fold, splitWords } from '../../model/text.ts';
import { parseTerm } from '../../terms/ranking.ts';
import { Rewriter } from '../../terms/Rewriter.ts';
import { readTerm } from '../../terms/TermReading.ts';
import { idsOf, type Named } from './Intent.ts';

const BY_RELEVANCE = { ranked: true, key: 'prominence', descending: false };
const TEXTS_READ = 20;
/** Beyond so many stores, one of the rest is taken to differ. */
const MAX_STORES_COMPARED = 25;
const FIRST_WORD = /(?<=^|[.!?] )\p{L}+/gu;

/** Where the best match has a phrase: as its whole name, in its name, among its labels, in its description, or not at all. */
type MatchField = 'whole' | 'name' | 'label' | 'text' | 'none';

export const isInName = (match: MatchField): boolean => match === 'whole' || match === 'name';

/** Every word of a phrase, as it stands, in one of the fields. */
export const phraseIn = (phrase: string, fields: readonly Field[]): Condition =>
  allOf((readTerm(phrase)?.words ?? []).map(({ token }) => ({ fields, tokens: [token] })));

/** What a channel's catalog says of a word, in stock or not. Every call may throw `SnapshotGone`. */
export class CatalogProbe {
  constructor(
    private readonly engine: SearchEngine,
    private readonly channel: ChannelView,
    readonly snapshot: string,
    private readonly budget: WorkBudget,
  ) {}

  /** It is not charged, since all requests share the vocabulary that is made from it. */
  facets(): Promise<Tally> {
    return this.engine.tally(this.snapshot, this.inChannel({}), { facets: true });
  }

  has(filter: Partial<Filter>): Promise<boolean> {
    return hasMatch(this.engine, this.snapshot, this.inChannel(filter), this.budget);
  }

  /** Whether one of these products is in a store where nothing meets `used`. */
  async hasInStoreWithout(filter: Partial<Filter>, used: Partial<Filter>): Promise<boolean> {
    const excludedTags = [...(filter.excludedTags ?? [])];
    for (let compared = 0; compared < MAX_STORES_COMPARED; compared++) {
      const [hit] = await this.best({ ...filter, excludedTags: [...excludedTags] }, 1);
      if (!hit) return false;
      const store = tag('store', storeIdOf(hit.id));
      if (!(await this.has({ ...used, tags: [...(used.tags ?? []), [store]] }))) return true;
      excludedTags.push(store);
    }
    return true;
  }

  carries({ id }: Named): Promise<boolean> {
    return this.has({ facetValues: [[id]] });
  }

  async matchFieldOf(phrase: string): Promise<MatchField> {
    const places: [MatchField, Condition][] = [
      ['whole', { fields: ['exact'], tokens: readTerm(phrase)?.exact ?? [] }],
      ['name', phraseIn(phrase, ['name'])],
      ['label', phraseIn(phrase, KEY_FIELDS)],
      ['text', phraseIn(phrase, TEXT_FIELDS)],
    ];
    const term = {
      where: { any: places.map(([, when]) => when) },
      scores: [places.map(([, when], i) => ({ points: places.length - i, when }))],
    };
    const [best] = await this.best({ term }, 1);
    return (best && places[places.length - best.position[0]]?.[0]) ?? 'none';
  }

  /** Whether a search would take it for a word that products have. */
  async corrects(word: string): Promise<boolean> {
    const { snapshot, channel, budget } = this;
    const text = readTerm(word);
    const scope = this.inChannel({});
    const request = text && { text, snapshot, channel, budget, scope, isRanked: true, synonyms: [] };
    return (
      request !== undefined &&
      (await new Rewriter(this.engine).read(request)).alternatives?.[0]?.correction !== undefined
    );
  }

  /** Whether a product has these words side by side. */
  async says(phrase: string): Promise<boolean> {
    const spaced = (text: string) => ` ${splitWords(fold(text)).join(' ')} `;
    const texts = await this.texts({ term: parseTerm(phrase) });
    return texts.some(({ name, description }) => spaced(`${name} ${description}`).includes(spaced(phrase)));
  }

  /** Whether other brands' products use a brand's name as a plain word, and more than its own do, as with "High". */
  async isOrdinary(word: string, brands: readonly Named[]): Promise<boolean> {
    const count = async (filter: Partial<Filter>) =>
      (await this.engine.tally(this.snapshot, this.inChannel(filter), {}, this.budget)).products;
    const elsewhere = { term: parseTerm(word), excludedFacetValues: idsOf(brands) };
    const [own, others] = await Promise.all([count({ facetValues: [idsOf(brands)] }), count(elsewhere)]);
    if (others <= own) return false;
    // A description that gives it a capital within a sentence speaks of the brand, as that of a ski does of its bindings.
    const small = word.toLowerCase();
    const texts = await this.texts(elsewhere);
    return texts.some(({ name, description }) => {
      const running = description.replace(FIRST_WORD, (first) => first.toLowerCase());
      return splitWords(`${name.toLowerCase()} ${running}`).includes(small);
    });
  }

  /** The texts of the products that match best. */
  async texts(filter: Partial<Filter>): Promise<ProductText[]> {
    const ids = (await this.best(filter, TEXTS_READ)).map(({ id }) => id);
    const records = await readPublished(this.engine, ids);
    return records.flatMap((record) => (record ? ProductText.in(record, this.channel.fallbacks) : []));
  }

  private async best(filter: Partial<Filter>, limit: number): Promise<Hit[]> {
    const { snapshot, budget } = this;
    await budget.pace(SCAN_WORK);
    const request = { snapshot, filter: this.inChannel(filter), order: BY_RELEVANCE, limit, budget };
    return (await scanFully(this.engine, request)).hits;
  }

  private inChannel({ tags = [], ...rest }: Partial<Filter>): Filter {
    const storeTags = this.channel.storeTags();
    return { facetValues: [], excludedFacetValues: [], ...rest, tags: storeTags ? [...tags, storeTags] : tags };
  }
}
