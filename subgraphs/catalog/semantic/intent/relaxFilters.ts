// Stores name their brands and categories differently, so a filter on one store's name can hide another's products.
import { englishTokensOf, termWordsOf } from '../../model/analysis.ts';
import { nounKeys, nounTag } from '../../model/nouns.ts';
import { allOf, KEY_FIELDS } from '../../model/Term.ts';
import { parseTerm } from '../../terms/ranking.ts';
import { type CatalogProbe, phraseIn } from './CatalogProbe.ts';
import { categoryTags, idsOf, type Intent, type Named, subjectOf } from './Intent.ts';
import { isWiderThan, type Vocabulary } from './Vocabulary.ts';

const joined = (...words: string[]) => words.filter(Boolean).join(' ');

/** Turns the brand or the category into words of the term, where as a filter it would hide what a term finds. */
export async function relaxFilters(intent: Intent, vocabulary: Vocabulary, probe: CatalogProbe): Promise<Intent> {
  return placeNoun(await widenCategory(await placeBrand(intent, probe), vocabulary, probe), probe);
}

/** A store that gives only its own name as the brand has the maker in its products' names. */
async function placeBrand(intent: Intent, probe: CatalogProbe): Promise<Intent> {
  const [brand, ...others] = intent.brands;
  if (!brand || others.length > 0) return intent;
  const rest = parseTerm(joined(intent.term, ...intent.nouns.slice(0, 1)));
  const where = allOf([phraseIn(brand.name, ['name']), ...(rest ? [rest.where] : [])]);
  const outside = { term: { where, scores: [] }, excludedFacetValues: [brand.id] };
  const wouldHide = await probe.hasInStoreWithout(outside, { facetValues: [[brand.id]] });
  return wouldHide ? { ...intent, brands: [], term: joined(brand.name, intent.term) } : intent;
}

/** "Black dress" names the category Little Black Dresses, but other dresses are black too. */
async function widenCategory(intent: Intent, vocabulary: Vocabulary, probe: CatalogProbe): Promise<Intent> {
  const [, kind, noun] = (intent.nouns.length === 1 && /^(.+) (\S+)$/.exec(intent.nouns.join())) || [];
  if (kind === undefined || noun === undefined) return intent;
  const categories = vocabulary.categoriesCalled(noun);
  const outside = {
    term: { where: phraseIn(kind, KEY_FIELDS), scores: [] },
    tags: [categoryTags(categories, [noun])],
    excludedTags: categoryTags(intent.categories, intent.nouns),
  };
  if (categories.length === 0 || !(await probe.has(outside))) return intent;
  return { ...intent, categories, nouns: [noun], term: joined(intent.term, kind) };
}

/** Decides whether the word for the categories is a filter, a term, or both. */
async function placeNoun(intent: Intent, probe: CatalogProbe): Promise<Intent> {
  const { brands, categories, nouns } = intent;
  const [noun, ...others] = nouns;
  if (noun === undefined || others.length > 0) return intent;
  const term = joined(intent.term, noun);
  const asTerm = { ...intent, categories: [], nouns: [], term };
  const tags = categoryTags(categories);
  const outside = {
    facetValues: brands.length > 0 ? [idsOf(brands)] : [],
    excludedTags: tags,
  };
  // The term's other words are left out of this, since they may yet be corrected or dropped.
  for (const called of [{ tags: [[nounTag(noun)]] }, { term: { where: phraseIn(noun, ['name']), scores: [] } }])
    if (await probe.hasInStoreWithout({ ...outside, ...called }, { tags: [tags] })) return asTerm;

  if (!(await probe.has(subjectOf(intent)))) {
    const named = await probe.texts({ ...outside, term: parseTerm(term) });
    if (named.some(({ name }) => nounKeys(name).includes(nounKeys(noun).at(-1) ?? ''))) return asTerm;
    // With the noun among them, the words that no product has can be dropped.
    if (intent.term !== '') return { ...intent, term };
  }
  // As a term too, it puts the tea before the coffee. It must be in each category's name, or it would hide products.
  const isIn = ({ name }: Named) => termWordsOf(noun).every(({ token }) => englishTokensOf([name]).includes(token));
  return categories.some((one) => isWiderThan(noun, one)) && categories.every(isIn) ? { ...intent, term } : intent;
}
