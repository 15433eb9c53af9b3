import { type Located, locateWords, stemsOf } from '../model/analysis.ts';
import { matchesOf } from './ranking.ts';
import { droppedWords, languagesOf, requiredWords, type TermReading, type TermText } from './TermReading.ts';

/** In UTF-16 units, with the end left out. */
export interface Span {
  start: number;
  end: number;
}

/** Tells a shopper how their term was read, and where it matched. */
export class Explanation {
  private readonly languages;
  private readonly dropped;
  private wanted?: { tokens: Set<string>; prefixes: string[] };

  constructor(
    private readonly text: TermText,
    private readonly reading: TermReading,
  ) {
    this.languages = languagesOf(reading);
    this.dropped = droppedWords(text, reading);
  }

  /** The catalog's words are folded, so a correction gets its accents back from the names that it found. */
  corrections(names: readonly string[]): { word: string; replacement: string }[] {
    return this.text.words.flatMap(({ text: word }, i) => {
      const { correction } = this.reading.alternatives?.[i] ?? {};
      if (correction === undefined || this.isInNoResult(i)) return [];
      const spelled = names.flatMap(locateWords).map(({ word }) => word);
      const parts = correction.split(' ').map((part) => spelled.find(({ folded }) => folded === part)?.text ?? part);
      return { word, replacement: parts.join(' ') };
    });
  }

  droppedWords(): string[] {
    return this.dropped.flatMap((i) => this.text.words[i]?.text ?? []);
  }

  /** In order, and none touches another. */
  highlights(text: string): Span[] {
    const located = locateWords(text);
    const spans: Span[] = [];
    located.forEach((one, i) => {
      if (!this.isWanted(one, located[i - 1], located[i + 1])) return;
      const last = spans.at(-1);
      if (last && last.end >= one.start) last.end = Math.max(last.end, one.end);
      else spans.push({ start: one.start, end: one.end });
    });
    return spans;
  }

  /** Where a word was dropped and the best results lack it too, to speak of its correction would mislead. */
  private isInNoResult(i: number): boolean {
    return (
      this.dropped.includes(i) && !this.reading.hasFullMatch && !this.reading.enough?.some((set) => set & (1 << i))
    );
  }

  private isWanted({ word, start, end }: Located, before?: Located, after?: Located): boolean {
    const { tokens, prefixes } = (this.wanted ??= this.collect());
    const own = [...stemsOf(word, this.languages), word.key, ...(word.kind === 'code' ? word.parts : [])];
    // T-shirt, for "tshirt". The s of "women's" makes no new word.
    const joined = [
      before?.end === start - 1 && word.text !== 's' && before.word.text + word.text,
      after?.start === end + 1 && word.text + after.word.text,
    ];
    const seams = joined.flatMap((text) => (text ? locateWords(text).map((one) => one.word.token) : []));
    return (
      [...own, ...seams].some((token) => tokens.has(token)) || prefixes.some((prefix) => word.folded.startsWith(prefix))
    );
  }

  private collect() {
    const required = requiredWords(this.text, this.languages);
    const matches = matchesOf(this.text, this.reading).filter((_, i) => required.includes(i));
    return {
      tokens: new Set(
        matches.flatMap(({ word, tokens, looseTokens, phrases }) => [
          ...tokens,
          ...looseTokens,
          ...phrases.flat(2),
          // The 10 of "10x20" stands alone in a text.
          ...(word.token.startsWith(`${word.key}x`) ? [word.key] : []),
        ]),
      ),
      prefixes: matches.flatMap(({ prefix }) => prefix ?? []),
    };
  }
}
