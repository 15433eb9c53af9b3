/** A query, less what the rules have taken from it. Where something was taken, a clause ends. */
export class UnparsedText {
  constructor(public text: string) {}

  /** Takes the first match of which `read` makes something. */
  take<T>(pattern: RegExp, read: (match: RegExpExecArray) => T | undefined): T | undefined {
    for (const match of this.text.matchAll(pattern)) {
      const value = read(match);
      if (value === undefined) continue;
      this.text = `${this.text.slice(0, match.index)} ; ${this.text.slice(match.index + match[0].length)}`;
      return value;
    }
    return undefined;
  }

  takeAll(pattern: RegExp): string[] {
    const found = this.text.match(pattern) ?? [];
    this.drop(pattern);
    return found;
  }

  /** Takes every match, and says whether there was one. */
  drop(pattern: RegExp): boolean {
    const before = this.text;
    this.text = before.replace(pattern, ' ; ');
    return this.text !== before;
  }

  has(pattern: RegExp): boolean {
    return this.text.search(pattern) >= 0;
  }
}

/** Matches whole words only, in any case. A hyphen, or a point between digits, joins words. */
export const phrase = (source: string): RegExp =>
  new RegExp(String.raw`(?<![\p{L}\p{N}]-?|\d[.,:/'])(?:${source})(?!-?[\p{L}\p{N}]|[.,:/']\d)`, 'giu');

const setOf = (text: string) => new Set(text.split(' '));

/** They ask for something that no filter gives, so the shopper is told that they were not used. */
export const WISHES = setOf('budget cheap affordable inexpensive good best nice great');
/** They say nothing of the product. */
export const FILLERS = setOf(
  "a an the some any all i i'm im i'd i've me my we us our you your it is are am be do does have has got that which what " +
    "what's whats where there these those this to of for with in on at by from and or but as so if also only just " +
    'please hi hello thanks show find get give buy order search list see want wants need needs would like looking ' +
    'searching shopping recommend suggest sell sells carry something anything everything stuff things items products ' +
    'ones options brand brands made size price priced cost costs costing now ' +
    [...WISHES].join(' '),
);
export const JOINERS = setOf('and or nor & /');
export const BOUNDARIES = setOf(', ; . ! ? : ( )');
/** Before a name they make it what the product goes with, as in "case for laptops". */
export const PURPOSES = setOf('for with fits fit');

/** Stands in for every way to say that something is not wanted. No shopper types it: control characters are removed. */
export const NOT = '\u0001';

const NEGATION = new RegExp(
  [
    phrase(
      "except(?: for)?|exclud(?:e|ing)|without|other than|apart from|aside from|besides|instead of|avoid|neither|nothing|not|(?:is|are)n'?t|do(?:n'?t| not) (?:want|like|need|show)",
    ).source,
    phrase(
      String.raw`(?<=\b(?:anything|everything|all|any)\b[^,;]{0,30} )but(?! (?:only|with|in|for|by|from|cheap|not?)\b| ;)`,
    ).source,
    String.raw`(?<= )-(?=\p{L})`,
  ].join('|'),
  'giu',
);
const CHATTER = phrase(String.raw`(?:can|could) (?:you|i)|i can|(?:a )?pair of|for sale`);
const WISHFUL_PHRASE = phrase(
  String.raw`top \d+|(?:top|best|highest|highly)[ -]rated|(?:with )?(?:free|fast) (?:shipping|delivery|returns)|near me|nearby|for (?:my|our) (?:wife|husband|(?:girl|boy)?friend|partner|m[ou]m|mother|dad|father|son|daughter|sister|brother)`,
);

/** Takes the phrases that ask for what neither a filter nor a term can give. */
export const takeWishes = (query: UnparsedText): string[] => query.takeAll(WISHFUL_PHRASE);

const WORD = /[,;!?()/]|[.:](?= |$)|(?:[^\s,;!?()/.:]|[.:](?! |$)|(?<=\d)[,/](?=\d))+/gu;

export interface Word {
  text: string;
  /** In lower case. */
  key: string;
  /** Whether the shopper gave it a capital, in a query that has small letters too. */
  isCapitalised: boolean;
}

export function wordsIn(query: UnparsedText): Word[] {
  query.drop(CHATTER);
  const text = query.text
    .replace(NEGATION, ` ${NOT} `)
    .replace(/\bnon-(?=\p{L})/giu, 'non ')
    .replace(/["“”](?<!\d.)/g, ' ');
  const isMixed = /\p{Ll}/u.test(text);
  return (text.match(WORD) ?? []).map((word) => ({
    text: word,
    key: word.toLowerCase(),
    isCapitalised: isMixed && /^\p{Lu}/u.test(word),
  }));
}

export const isContent = ({ key }: Word): boolean =>
  !FILLERS.has(key) && !JOINERS.has(key) && /[\p{L}\p{N}]/u.test(key);

export const textOf = (words: readonly Word[]): string => words.map(({ text }) => text).join(' ');
