import { type CatalogProbe, isInName } from './CatalogProbe.ts';
import { distinct, type Intent, type Named, plainTerm, subjectOf } from './Intent.ts';
import { takeSale, takeSort, takeStock, takeTime } from './optionRules.ts';
import { takePrice } from './priceRules.ts';
import { relaxFilters } from './relaxFilters.ts';
import { joinUnknownWords, Sentence, type Span, spotNames } from './Sentence.ts';
import { isRespelling, isWiderThan, type Vocabulary } from './Vocabulary.ts';
import { isContent, NOT, takeWishes, textOf, UnparsedText, WISHES, wordsIn } from './words.ts';

/** Words that describe, and that a phone's keyboard gives a capital when they come first. */
const DESCRIBING =
  /(?:ful|less|able|ible|proof|ous|ive|ish|ing|ed|al|ic|ant|ent|est|[^aeiou]y|en|'s|^(?:red|blue|black|white|gr[ae]y|pink|purple|orange|yellow|brown|beige|maroon|olive|khaki|cream|tan|violet|indigo|turquoise|gold|silver|dark|light|warm|cool|soft|hard|big|small|large|long|short|thin|thick|wide|slim|new|old|cute|smart|fast|fresh|vegan|retro|vintage|modern|summer|winter|spring|autumn|rain|sports?|kids|mens|womens|ladies|boys|girls|leather|wool|cotton|silk|metal|indoor|outdoor|premium|lightweight))$/;

type Role =
  { kind: 'brand' | 'category'; named: Named[] } | { kind: 'missing'; name: string } | { kind: 'term' | 'filler' };

interface Clues {
  sentence: Sentence;
  vocabulary: Vocabulary;
  probe: CatalogProbe;
}

/** What the span at `i` does in its query. */
async function roleOf(span: Span, i: number, clues: Clues): Promise<Role> {
  const { sentence } = clues;
  const { brands, categories, words } = span;
  const isNegated = sentence.isNegated(i);
  if (sentence.isPurpose(i) && words.some(isContent)) return { kind: 'term' };
  // Some stores make a collection of each brand.
  if (brands.length > 0 && (isNegated || (await isMeantAsBrand(span, i, clues))))
    return { kind: 'brand', named: brands };
  if (categories.length > 0) return sentence.isModifier(i) ? { kind: 'term' } : { kind: 'category', named: categories };
  if (!words.some(isContent)) return { kind: 'filler' };
  return (brands.length === 0 && (await unknownBrandOf(span, i, clues))) || { kind: 'term' };
}

async function isMeantAsBrand({ words, brands, known }: Span, i: number, { sentence, probe }: Clues) {
  const [{ isCapitalised, text }] = words;
  if (words.length > 1 || known?.isAlsoWord === false || sentence.isMaker(i)) return true;
  if (isCapitalised && (known || !sentence.startsClause(i))) return true;
  return words.some(isContent) && !(await probe.isOrdinary(text, brands));
}

/** A brand that the channel does not carry, or one that it does and that is shortened or misspelt. */
async function unknownBrandOf(span: Span, i: number, clues: Clues): Promise<Role | undefined> {
  const { words, known } = span;
  const { sentence, vocabulary, probe } = clues;
  const [{ isCapitalised, key }] = words;
  const text = textOf(words);
  const isMaker = sentence.isMaker(i);
  const isNegated = sentence.isNegated(i);
  const missing: Role = { kind: 'missing', name: known?.name ?? text };
  const longer = vocabulary.brandsBeginning(text);
  if (known && (await isMeantAsKnown(span, i, clues))) {
    const named = [...longer, ...vocabulary.brandsNear(text).filter(({ name }) => isRespelling(name, text))];
    if (named.length > 0) return { kind: 'brand', named };
    // A store that fills in no brands, or only its own name, still has them in its products' texts.
    const match = await probe.matchFieldOf(text);
    return match === 'none' || (match === 'text' && vocabulary.brands.length > 1) ? missing : undefined;
  }
  if (longer.length > 0 && (isMaker || (isNegated && !(await probe.isOrdinary(text, longer)))))
    return { kind: 'brand', named: longer };
  const standsLikeBrand = isMaker || isNegated || sentence.precedesCategory(i);
  if (!standsLikeBrand || /^\d/.test(key) || (await probe.matchFieldOf(text)) !== 'none') return undefined;
  const near = known ? [] : vocabulary.brandsNear(text);
  if (near.length > 0) return { kind: 'brand', named: near };
  if (known || isMaker) return missing;
  // A phone's keyboard gives the first word a capital, also one with a typo.
  const isWord = !isCapitalised || DESCRIBING.test(key) || (sentence.startsClause(i) && (await probe.corrects(text)));
  return isWord ? undefined : missing;
}

/** "Apple" is the brand before a kind of thing that the shop sells, unless it sells "apple pies". */
async function isMeantAsKnown({ words, known }: Span, i: number, { sentence, probe }: Clues): Promise<boolean> {
  if (!known?.isAlsoWord || sentence.isMaker(i)) return true;
  if (!words[0].isCapitalised) return false;
  if (sentence.isNegated(i)) return true;
  const next = sentence.spans[i + 1]?.words ?? [];
  if (!next.some(isContent)) return false;
  if (sentence.precedesCategory(i)) return (await probe.matchFieldOf(textOf([...words, ...next]))) === 'none';
  return (await probe.matchFieldOf(textOf(words))) === 'none' && isInName(await probe.matchFieldOf(textOf(next)));
}

export interface QueryContext {
  vocabulary: Vocabulary;
  probe: CatalogProbe;
  now: number;
  timeZone: string;
  /** The channel's, if it has one. */
  currency?: string;
}

/** Reads an English query with no model. What it cannot place stays in the term. */
export async function readByRules(query: string, context: QueryContext): Promise<Intent> {
  const { vocabulary, probe, now, timeZone, currency } = context;
  const rest = new UnparsedText(query);
  const { onSale, unused } = takeSale(rest, (name) => vocabulary.categoriesCalled(name).length > 0);
  const price = takePrice(rest, currency);
  const at = takeTime(rest, now, timeZone);
  const inStock = takeStock(rest);
  const sort = takeSort(rest);
  const wishes = [...unused, ...takeWishes(rest)];
  const spans = await joinUnknownWords(spotNames(wordsIn(rest), vocabulary), probe);
  const names = await readNames(new Sentence(spans), context);
  const intent = { ...names, price, at, inStock, onSale, sort, ignored: [...wishes, ...names.ignored] };

  const { term, brands, categories, nouns, ...others } = intent;
  const isBold = Object.values(others).some((value) => (Array.isArray(value) ? value.length > 0 : value !== undefined));
  // "No Tears" and "Under 100 Club" may be just what a product is called.
  const isPlain = isBold
    ? (await probe.matchFieldOf(query)) === 'whole'
    : !term && brands.length + categories.length === 0;
  return isPlain ? plainTerm(query) : intent;
}

async function readNames(sentence: Sentence, { vocabulary, probe }: QueryContext): Promise<Intent> {
  const intent = plainTerm('');
  const [term, wanted]: [string[], string[]] = [[], []];
  for (const [i, span] of sentence.spans.entries()) {
    if (sentence.isNegation(i)) {
      // "No. 5" and "Dr No" negate nothing.
      if (sentence.keyAt(i) !== NOT && !/^\p{L}/u.test(sentence.spans[i + 1]?.words[0].key ?? ''))
        term.push(textOf(span.words));
      continue;
    }
    const role = await roleOf(span, i, { sentence, vocabulary, probe });
    const text = textOf(span.words);
    const isNegated = sentence.isNegated(i);
    if (role.kind === 'filler') {
      if (WISHES.has(span.words[0].key)) intent.ignored.push(isNegated ? `not ${text}` : text);
      continue;
    }
    if (!isNegated) wanted.push(text);
    if (role.kind === 'brand') intent[isNegated ? 'excludedBrands' : 'brands'].push(...role.named);
    else if (role.kind === 'category' && isNegated) {
      const exact = role.named.filter((category) => !isWiderThan(text, category));
      intent.excludedCategories.push(...exact);
      if (exact.length > 0) intent.excludedNouns.push(text);
      if (exact.length < role.named.length) intent.ignored.push(`not ${text}`);
    } else if (role.kind === 'category') {
      intent.categories.push(...role.named);
      intent.nouns.push(text);
    } else if (isNegated) {
      // "Non stick" and "no show" are what some products are called. Otherwise the word must not be searched for.
      const whole = `${sentence.keyAt(i - 1)} ${text}`;
      const isKind = /^non? /.test(whole) && role.kind === 'term' && (await probe.says(whole));
      if (isKind) term.push(whole);
      else intent.ignored.push(`not ${text}`);
    } else if (role.kind === 'missing') intent.missingBrands.push(role.name);
    else term.push(text);
  }
  const read = {
    ...intent,
    term: term.join(' '),
    brands: distinct(intent.brands),
    categories: distinct(intent.categories),
  };
  const words = wanted.join(' ');
  if (await isMisread(read, words, probe))
    return { ...read, term: words, brands: [], categories: [], nouns: [], missingBrands: [] };
  return relaxFilters(read, vocabulary, probe);
}

/** Whether a brand leaves nothing though a product is called just so, as Apple would of "Apple juice". */
async function isMisread(intent: Intent, words: string, probe: CatalogProbe): Promise<boolean> {
  if (intent.brands.length + intent.missingBrands.length === 0) return false;
  return isInName(await probe.matchFieldOf(words)) && !(await probe.has(subjectOf(intent)));
}
