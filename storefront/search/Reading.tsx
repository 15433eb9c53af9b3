import { refinedHref } from './searchInUrl.ts';

interface Props {
  term?: string | null;
  corrections: readonly { word: string; replacement: string }[];
  droppedWords?: readonly string[];
}

const quoted = (word: string) => `“${word}”`;

/** Says where the search did not take a term as it was typed, and offers to. */
export function Reading({ term, corrections, droppedWords = [] }: Props) {
  if (!term || corrections.length + droppedWords.length === 0) return null;
  const replaced = corrections.map(({ word, replacement }) => `${quoted(replacement)} for ${quoted(word)}`);
  const dropped = droppedWords.map((word) => quoted(corrections.find((one) => one.word === word)?.replacement ?? word));
  return (
    <p class="notice quiet">
      {replaced.length > 0 && `Showing ${replaced.join(', ')}. `}
      {dropped.length > 0 && `Some of these do not match ${dropped.join(' or ')}.`}
      <a href={refinedHref({ exact: 1 })}>Search for exactly {quoted(term)}</a>
    </p>
  );
}
