import type { CatalogProbe } from './CatalogProbe.ts';
import type { Named } from './Intent.ts';
import { brandKey, MAX_NAME_WORDS, type Vocabulary } from './Vocabulary.ts';
import { BOUNDARIES, FILLERS, isContent, JOINERS, NOT, PURPOSES, textOf, type Word } from './words.ts';

// Without a model, a word is known for a brand that the channel lacks only by its grammar or by these lists.

const UNMISTAKABLE = `Nike, Adidas, Reebok, Asics, New Balance, Under Armour, Skechers, Fila, Saucony, Hoka, Mizuno, Crocs,
  Birkenstock, Timberland, Dr. Martens, Clarks, Ugg, Lululemon, Gymshark, The North Face, Patagonia, Arc'teryx, Salomon,
  Mammut, Helly Hansen, Fjällräven, Jack Wolfskin, Carhartt, Canada Goose, Moncler, Quiksilver, Billabong, Oakley, Ray-Ban,
  Levi's, Zara, H&M, Uniqlo, Lacoste, Ralph Lauren, Tommy Hilfiger, Calvin Klein, Hugo Boss, Armani, Gucci, Prada, Versace,
  Chanel, Dior, Hermès, Louis Vuitton, Burberry, Balenciaga, Fendi, Michael Kors, Rolex, Seiko, Casio, Swatch, Tissot,
  Cartier, Swarovski, Samsonite, Samsung, Sony, LG, Huawei, Xiaomi, OnePlus, Motorola, Nokia, Google, Microsoft, Dell, Lenovo,
  Asus, Acer, MSI, Toshiba, Intel, AMD, Nvidia, Logitech, Razer, Anker, Bose, JBL, Sennheiser, Sonos, Panasonic, Philips,
  Nikon, Fujifilm, GoPro, DJI, Garmin, Fitbit, Nintendo, Epson, SanDisk, Seagate, Dyson, Bosch, Siemens, Miele, Makita,
  DeWalt, KitchenAid, Nespresso, De'Longhi, Tefal, Braun, IKEA, Lego, Playmobil, Mattel, Hasbro, L'Oréal, Maybelline, Nivea,
  Clinique, Estée Lauder, Lancôme, Revlon, Neutrogena, Gillette, Colgate, Pampers, Nestlé, Lindt, Coca-Cola, Pepsi, Red Bull,
  Heineken, Guinness, Bacardi, Smirnoff, Absolut, Tanqueray, Hendrick's, Bombay Sapphire, Jack Daniel's, Johnnie Walker,
  Yamaha, Shimano, Puma, Converse, Canon, Wilson`;

const ALSO_WORDS = `Apple, Vans, Jordan, Columbia, Champion, Gap, Diesel, Guess, Coach, Mango, Fossil, Omega,
  HP, Beats, Amazon, Dove, Head, Atomic, Smith, Trek, Fender, Wrangler`;

const index = (list: string) => new Map(list.split(/,\s+/).map((name) => [brandKey(name), name]));
const unmistakable = index(UNMISTAKABLE);
const alsoWords = index(ALSO_WORDS);

function knownBrand(phrase: string): { name: string; isAlsoWord: boolean } | undefined {
  const key = brandKey(phrase);
  const name = unmistakable.get(key) ?? alsoWords.get(key);
  return name === undefined ? undefined : { name, isAlsoWord: alsoWords.has(key) };
}

/** One word, or several that may be a name. */
export interface Span {
  words: [Word, ...Word[]];
  /** Those of the channel that are so called. */
  brands: Named[];
  categories: Named[];
  known?: ReturnType<typeof knownBrand>;
}

const isName = ({ brands, categories, known }: Span): boolean =>
  brands.length > 0 || categories.length > 0 || known !== undefined;

/** Splits a query into spans, taking the longest name at each place. */
export function spotNames(words: readonly Word[], vocabulary: Vocabulary): Span[] {
  const [first, ...rest] = words;
  if (!first) return [];
  const end = words.findIndex(({ key }) => key === NOT || BOUNDARIES.has(key));
  for (let length = Math.min(end < 0 ? words.length : end, MAX_NAME_WORDS); length > 0; length--) {
    const run: Span['words'] = [first, ...rest.slice(0, length - 1)];
    if (!run.some(isContent) && !(first.isCapitalised && first.key.length > 2)) continue;
    const text = textOf(run);
    const span = {
      words: run,
      brands: vocabulary.brandsCalled(text),
      categories: run.some(isContent) ? vocabulary.categoriesCalled(text) : [],
      known: knownBrand(text),
    };
    if (isName(span)) return [span, ...spotNames(words.slice(length), vocabulary)];
  }
  return [{ words: [first], brands: [], categories: [] }, ...spotNames(rest, vocabulary)];
}

/** Makes one span of capitalised words that no product has together, such as a brand of two words. */
export async function joinUnknownWords(spans: readonly Span[], probe: CatalogProbe): Promise<Span[]> {
  const [first, ...rest] = spans;
  if (!first) return [];
  const end = spans.findIndex((span) => isName(span) || !span.words[0].isCapitalised || !isContent(span.words[0]));
  const more = rest.slice(0, end < 0 ? undefined : Math.max(end - 1, 0)).flatMap(({ words }) => words);
  const words: Span['words'] = [...first.words, ...more];
  if (more.length === 0 || (await probe.matchFieldOf(textOf(words))) !== 'none')
    return [first, ...(await joinUnknownWords(rest, probe))];
  return [{ ...first, words }, ...(await joinUnknownWords(rest.slice(more.length), probe))];
}

const WEAK_NEGATIONS = ['no', 'non'];

/** What the neighbours of a span say about it. */
export class Sentence {
  constructor(readonly spans: readonly Span[]) {}

  /** Of a span that is no name. */
  keyAt(i: number): string {
    const span = this.spans[i];
    return span && !isName(span) ? span.words[0].key : '';
  }

  isNegation(i: number): boolean {
    return this.keyAt(i) === NOT || WEAK_NEGATIONS.includes(this.keyAt(i));
  }

  /** A negation reaches over small words to one thing, and from there along a list: "not by Nike, Puma or Fila". */
  isNegated(i: number): boolean {
    let before = i - 1;
    while (FILLERS.has(this.keyAt(before)) && !JOINERS.has(this.keyAt(before))) before--;
    if (this.isNegation(before)) return true;
    const isJoined = JOINERS.has(this.keyAt(before));
    if (isJoined) before--;
    const hasComma = this.keyAt(before) === ',' && (isJoined || before === i - 1);
    if (hasComma) before--;
    const span = this.spans[i];
    const earlier = this.spans[before];
    if (!span || !earlier?.words.some(isContent)) return false;
    const isAlike = isName(span) && span.categories.length > 0 === earlier.categories.length > 0;
    return (isJoined || (hasComma && isAlike)) && this.isNegated(before);
  }

  /** "By Acme", "from Acme", "the Acme brand". */
  isMaker(i: number): boolean {
    const before = this.keyAt(i - 1);
    if (before === 'from') return this.keyAt(i - 2) !== 'made' && this.spans[i]?.words[0].isCapitalised === true;
    return before === 'by' || before === 'brand' || this.keyAt(i + 1) === 'brand';
  }

  /** In "bindings for skis" the skis are not what is wanted. In "looking for skis" they are. */
  isPurpose(i: number): boolean {
    const at = /^(an?|my|the)$/.test(this.keyAt(i - 1)) ? i - 2 : i - 1;
    const thing = this.spans[at - 1];
    return PURPOSES.has(this.keyAt(at)) && thing !== undefined && thing.words.some(isContent);
  }

  /** In "ski jacket" and "laptop bag" the first noun only says what kind. */
  isModifier(i: number): boolean {
    const span = this.spans[i];
    const next = this.spans[i + 1];
    if (!span || !next || this.isNegation(i + 1)) return false;
    if (next.categories.length > 0) return true;
    const isPlural = /[^s']s$/.test(span.words.at(-1)?.key ?? '');
    return !isPlural && !isName(next) && isContent(next.words[0]) && !/^\d/.test(next.words[0].key);
  }

  precedesCategory(i: number): boolean {
    return (this.spans[i + 1]?.categories.length ?? 0) > 0;
  }

  /** Where a capital says nothing. */
  startsClause(i: number): boolean {
    return i === 0 || (BOUNDARIES.has(this.keyAt(i - 1)) && this.keyAt(i - 1) !== ',');
  }
}
