import { useEffect, useRef, useState } from 'preact/hooks';
import { ask } from '../api/shopApi.ts';
import { SuggestDocument } from '../generated/graphql.ts';
import { useLoad } from '../ui/hooks.ts';
import { hrefOf, navigate, type QueryParameters } from '../ui/navigation.ts';
import { refinedHref, searchOf } from './searchInUrl.ts';

const PAUSE_MS = 200;

interface Suggestion {
  name: string;
  /** Left out for a completion of the term. */
  kind?: string;
  parameters: QueryParameters;
}

async function suggestionsFor(query: URLSearchParams, signal: AbortSignal): Promise<Suggestion[]> {
  const { term, ...input } = searchOf(query);
  if (!term) return [];
  const { suggest, suggestions } = await ask(SuggestDocument, { term, input }, { signal });
  const { categories, brands, merchants } = suggestions;
  const others = (id: string) => query.getAll('facet').filter((other) => other !== id);
  return [
    ...suggest.filter((q) => q !== term.toLowerCase()).map((q) => ({ name: q, parameters: { q } })),
    ...categories.map(({ id, breadcrumbs }) => ({
      name: breadcrumbs.map(({ name }) => name).join(' › '),
      kind: 'Category',
      parameters: { collection: id },
    })),
    ...brands.map(({ id, name }) => ({ name, kind: 'Brand', parameters: { facet: [...others(id), id] } })),
    ...merchants.map(({ id, name }) => ({ name, kind: 'Merchant', parameters: { merchant: id } })),
  ];
}

/** Searches whenever the typing pauses. In a list it keeps the filters that the URL holds. */
export function SearchBox({ query, view }: { query: URLSearchParams; view: string }) {
  const term = query.get('q') ?? '';
  const inList = view === 'catalog' || view === 'merchants';
  const [text, setText] = useState(term);
  const [isTyping, setTyping] = useState(false);
  const [active, setActive] = useState(-1);
  const timer = useRef<number>();
  const sent = useRef(term);
  const suggests = isTyping && view === 'catalog';
  const load = useLoad(async (signal) => (suggests ? suggestionsFor(query, signal) : []), suggests && String(query));
  const suggestions = (suggests && load.value) || [];
  useEffect(() => setActive(-1), [load.value]);
  // The URL may change by other means, as with the back button.
  useEffect(() => {
    if (term !== sent.current) setText((sent.current = term));
  }, [term]);

  function search(q: string, afterMs: number) {
    clearTimeout(timer.current);
    const { href } = location;
    timer.current = setTimeout(() => {
      if (location.href !== href) return;
      // One entry in the history for a search, and not one for each letter.
      const replace = inList && sent.current !== '';
      sent.current = q;
      navigate(inList ? refinedHref({ q, exact: undefined }) : hrefOf({ q }), { replace });
    }, afterMs);
  }

  function follow({ parameters }: Suggestion) {
    clearTimeout(timer.current);
    setTyping(false);
    setText(String(parameters.q ?? ''));
    navigate(refinedHref({ q: undefined, exact: undefined, ...parameters }), { replace: true });
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || !(step ?? (event.key === 'Escape' && suggestions.length > 0))) return;
    event.preventDefault();
    setTyping(!!step);
    // The field itself is a stop on the way round.
    const stops = suggestions.length + 1;
    setActive(step ? ((active + 1 + step + stops) % stops) - 1 : -1);
  }

  return (
    <form
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        const suggestion = suggestions[active];
        setTyping(false);
        if (suggestion) follow(suggestion);
        else search(text, 0);
      }}
    >
      <input
        type="search"
        role="combobox"
        aria-label={view === 'merchants' ? 'Search merchants' : 'Search products'}
        aria-autocomplete="list"
        aria-controls="suggestions"
        aria-expanded={suggestions.length > 0}
        aria-activedescendant={suggestions[active] && `suggestion-${active}`}
        placeholder={view === 'merchants' ? 'Search merchants' : 'Search every store'}
        autocomplete="off"
        value={text}
        onInput={({ currentTarget: { value } }) => {
          setText(value);
          setTyping(true);
          setActive(-1);
          search(value, PAUSE_MS);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setTyping(false)}
      />
      <ul
        id="suggestions"
        role="listbox"
        aria-label="Suggestions"
        hidden={suggestions.length === 0}
        // The field keeps the focus, so that the list is still there for the click.
        onMouseDown={(event) => event.preventDefault()}
      >
        {suggestions.map((suggestion, i) => (
          <li
            key={i}
            id={`suggestion-${i}`}
            role="option"
            aria-selected={i === active}
            onClick={() => follow(suggestion)}
          >
            {suggestion.name} <span class="muted">{suggestion.kind}</span>
          </li>
        ))}
      </ul>
    </form>
  );
}

interface Props {
  term?: string | null;
  corrections: readonly { word: string; replacement: string }[];
  droppedWords?: readonly string[];
}

const quoted = (word: string) => `“${word}”`;

/** Says where the search did not take a term as it was typed, and offers to. */
export function TermCorrection({ term, corrections, droppedWords = [] }: Props) {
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
