import { LRUCache } from 'lru-cache';
import { type Clock, isWithin, MINUTE } from '../../../../platform/time.ts';
import { isDefinedId } from '../../directory/CollectionTree.ts';
import type { Directory } from '../../directory/Directory.ts';
import { categorySlugOf } from '../../model/categories.ts';
import type { ChannelView } from '../../model/ChannelView.ts';
import { facetOf } from '../../model/facets.ts';
import { nounKeys } from '../../model/nouns.ts';
import { fold, slugify, splitWords } from '../../model/text.ts';
import { editDistance } from '../../model/spelling.ts';
import type { SearchScope } from '../../search/Search.ts';
import type { CatalogProbe } from './CatalogProbe.ts';
import { distinct, type Named } from './Intent.ts';

/** The longest run of words that is tried as a name. */
export const MAX_NAME_WORDS = 5;
/** A word that ends more names than this, such as "sets", says too little to filter by. */
const MAX_CATEGORIES = 50;
const MIN_MISSPELT_LENGTH = 5;
const LIST_JOINT = /[&,/]| and /i;

/** The same for "The North Face", "north face" and "NorthFace Inc." */
export const brandKey = (name: string): string => brandWords(name).join('');

function brandWords(name: string): string[] {
  const words = splitWords(fold(name).replace(/['’]/g, '').replaceAll('&', ' and ').replaceAll('+', ' plus '));
  const bare = words.join(' ').replace(/^the | (inc|ltd|llc|gmbh|ag|corp)$/g, '');
  return bare.split(' ');
}

/** Whether a category holds other things too, as Beer, Wine & Spirits does for "wine". */
export const isWiderThan = (phrase: string, { name }: Named): boolean =>
  LIST_JOINT.test(name) && !LIST_JOINT.test(phrase);

/** The brands and categories of one channel, by what shoppers call them. */
export class Vocabulary {
  private readonly byBrandKey = new Map<string, Named[]>();
  private readonly byBeginning = new Map<string, Named[]>();
  private readonly byEnding = new Map<string, Named[]>();

  /** The most used first. */
  constructor(
    readonly brands: readonly Named[],
    readonly categories: readonly Named[],
  ) {
    for (const brand of brands) {
      const words = brandWords(brand.name);
      file(this.byBrandKey, words.join(''), brand);
      // Nobody says "a dress by By Malene Birger".
      if (words[0] === 'by' && words.length > 2) file(this.byBrandKey, words.slice(1).join(''), brand);
      for (let length = 1; length < words.length; length++)
        file(this.byBeginning, words.slice(0, length).join(''), brand);
    }
    for (const category of categories) {
      const parts = [category.name, ...category.name.split(LIST_JOINT)].map(nounKeys);
      const endings = parts.flatMap((keys) => keys.map((_, i) => keys.slice(i).join('')));
      for (const ending of new Set(endings)) file(this.byEnding, ending, category);
    }
  }

  brandsCalled(phrase: string): Named[] {
    const key = brandKey(phrase);
    const owner = brandKey(phrase.replace(/['’]s$/i, ''));
    return this.byBrandKey.get(key) ?? this.byBrandKey.get(owner) ?? [];
  }

  /** "Samsung" is short for Samsung Electronics, and "Adidas" for Adidas Originals and Adidas Golf. */
  brandsBeginning(phrase: string): Named[] {
    return this.byBeginning.get(brandKey(phrase)) ?? [];
  }

  /** Those that are one typo away. */
  brandsNear(word: string): Named[] {
    const typed = brandKey(word);
    if (typed.length < MIN_MISSPELT_LENGTH) return [];
    return [...this.byBrandKey].find(([key]) => isOneTypoApart(typed, key))?.[1] ?? [];
  }

  /** "Boots" are Boots, Ski Boots, and Boots & Shoes, but not Boot Bags. */
  categoriesCalled(phrase: string): Named[] {
    const found = distinct(this.byEnding.get(nounKeys(phrase).join('')) ?? []);
    if (found.length <= MAX_CATEGORIES) return found;
    return found.filter(({ name }) => nounKeys(name).join('') === nounKeys(phrase).join(''));
  }
}

function file(index: Map<string, Named[]>, key: string, named: Named): void {
  const filed = index.get(key);
  if (filed) filed.push(named);
  else if (key !== '') index.set(key, [named]);
}

/** As Nikkon is for Nikon. Any other typo may make another brand, as Prana is to Prada. */
export function isRespelling(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => brandKey(name).replace(/(.)\1/g, '$1'));
  return first === second;
}

/** The first letter is seldom the wrong one. It and the lengths rule out most brands cheaply. */
const isOneTypoApart = (a: string, b: string): boolean =>
  a.charCodeAt(0) === b.charCodeAt(0) && Math.abs(a.length - b.length) <= 1 && editDistance(a, b) <= 1;

const CACHED_VOCABULARIES = 100;

interface Listing {
  vocabulary: Vocabulary;
  snapshot: string;
  /** A large catalog is counted by a sample, in which a rare brand can be missing. */
  isComplete: boolean;
  madeAt: number;
}

/** What each channel carries. Nothing of another channel's catalog gets into a vocabulary. */
export class Vocabularies {
  private readonly listings = new LRUCache<string, Listing>({ max: CACHED_VOCABULARIES });

  constructor(
    private readonly directory: Directory,
    private readonly clock: Clock,
  ) {}

  /** It has every brand of the channel that the text spells out. */
  async for(scope: SearchScope, probe: CatalogProbe, text: string): Promise<Vocabulary> {
    const { directory } = this;
    const { channel } = scope;
    const key = JSON.stringify([channel.storeTags(), channel.fallbacks]);
    let listing = this.listings.get(key);
    const isRecent = listing && !listing.isComplete && isWithin(listing.madeAt, MINUTE, this.clock());
    if (!listing || (listing.snapshot !== probe.snapshot && !isRecent))
      this.listings.set(key, (listing = { ...(await list(directory, scope, probe)), madeAt: this.clock() }));
    const { vocabulary, isComplete } = listing;
    const rare = isComplete ? [] : await unlistedBrands(directory, scope, probe, vocabulary, text);
    return rare.length === 0 ? vocabulary : new Vocabulary([...rare, ...vocabulary.brands], vocabulary.categories);
  }
}

async function list(directory: Directory, scope: SearchScope, probe: CatalogProbe): Promise<Omit<Listing, 'madeAt'>> {
  const [{ facets, exact }, collections] = await Promise.all([
    probe.facets(),
    scope.collections.inUse((tree) => tree.all().filter(({ id }) => !isDefinedId(id))),
  ]);
  const ids = [...facets].sort(([, a], [, b]) => b - a).map(([id]) => id);
  const [brands, kinds] = await Promise.all([
    withNames(
      directory,
      scope.channel,
      ids.filter((id) => facetOf(id) === 'brand'),
    ),
    withNames(
      directory,
      scope.channel,
      ids.filter((id) => categorySlugOf(id) !== undefined),
    ),
  ]);
  const categories = [
    ...collections.map(({ id, name }) => ({ id: id.slice(id.lastIndexOf('/') + 1), name })),
    ...kinds.map(({ id, name }) => ({ id: categorySlugOf(id) ?? id, name })),
  ];
  return {
    vocabulary: new Vocabulary(brands, categories),
    snapshot: probe.snapshot,
    isComplete: exact,
  };
}

async function unlistedBrands(
  directory: Directory,
  scope: SearchScope,
  probe: CatalogProbe,
  listed: Vocabulary,
  text: string,
) {
  const words = text.split(/\s+/);
  const phrases = words.flatMap((_, start) =>
    words.slice(start, start + MAX_NAME_WORDS).map((__, i) => words.slice(start, start + i + 1).join(' ')),
  );
  const ids = phrases
    .filter((phrase) => listed.brandsCalled(phrase).length === 0)
    .flatMap((phrase) => [phrase, `the ${phrase}`])
    .map((phrase) => scope.facets.canonical(`brand:${slugify(phrase)}`));
  const anywhere = await withNames(directory, scope.channel, [...new Set(ids)]);
  const isCarried = await Promise.all(anywhere.map((brand) => probe.carries(brand)));
  return anywhere.filter((_, i) => isCarried[i]);
}

/** Leaves out those that no product ever had. */
async function withNames(directory: Directory, channel: ChannelView, ids: string[]): Promise<Named[]> {
  const names = ids.length === 0 ? [] : await directory.facetNames('facetValue', ids, channel);
  return ids.flatMap((id, i) => (names[i] ? { id, name: names[i] } : []));
}
