import { type Analysed, analyse, stemsOf, type Word, wordsIn } from './analysis.ts';
import { isHeadFirst, isStopWord } from './languages.ts';
import { headOf } from './nouns.ts';

/** What a document says of itself besides its words. No word holds the bar, so marks of different kinds never meet. */
export const MARKS = {
  /** The word that says what the product is: "boots" in "Snowboard Boots for Kids". */
  head: (token: string) => `h¦${token}`,
  /** Likewise, by its category or type. */
  kind: (token: string) => `k¦${token}`,
  /** Two words of its name that stand side by side. */
  pair: (first: string, second: string) => `${first}¦¦${second}`,
  /** Its name has at most this many words, and more than the class before. */
  length: (most: number) => `n¦${most}`,
  sku: (token: string) => `s¦${token}`,
  language: (code: string) => `l¦${code}`,
};

export const LENGTH_CLASSES = [2, 4, 7, 11, 16];
/** Of a name. Pairs beyond them would swell the index, and tell little. */
const MAX_PAIRED_WORDS = 24;

const headStems = (head: Word | undefined, language: string) => (head ? stemsOf(head, [language]) : []);

/** For ranking: a name's head, its pairs of neighbours and its length. */
export function nameMarks({ words }: Analysed, head: Word | undefined, language: string): string[] {
  const languages = [language];
  const marks = headStems(head, language).map(MARKS.head);
  const counted = words.filter(({ kind, folded }) => kind !== 'unspaced' && !isStopWord(folded, languages));
  for (let i = 1; i < Math.min(counted.length, MAX_PAIRED_WORDS); i++)
    marks.push(MARKS.pair(counted[i - 1]?.key ?? '', counted[i]?.key ?? ''));
  const most = LENGTH_CLASSES.find((length) => counted.length <= length);
  if (most !== undefined) marks.push(MARKS.length(most));
  return marks;
}

/** The heads of a category such as "Boots & Bindings". "Snowboarding" names a sport, and not what the product is. */
export function categoryMarks(category: string, language: string): string[] {
  return analyse([category])
    .text.split(/[,&/]| and /)
    .filter((phrase) => !phrase.trim().endsWith('ing'))
    .flatMap((phrase) => headStems(headOf(wordsIn(phrase), [language], isHeadFirst(language)), language))
    .map(MARKS.kind);
}
