import { useEffect, useRef, useState } from 'preact/hooks';
import { ask } from '../api/shopApi.ts';
import { SuggestDocument } from '../generated/graphql.ts';
import { useLoad } from '../ui/hooks.ts';
import { hrefOf, navigate } from '../ui/navigation.ts';
import { refinedHref, searchOf } from './searchInUrl.ts';

const PAUSE_MS = 200;

/** Searches whenever the typing pauses. `inCatalog` keeps the filters that the URL holds. */
export function SearchBox({ query, inCatalog }: { query: URLSearchParams; inCatalog: boolean }) {
  const term = query.get('q') ?? '';
  const input = inCatalog ? searchOf(query) : {};
  const [text, setText] = useState(term);
  const timer = useRef<number>();
  const sent = useRef(term);
  const suggestions = useLoad(
    async (signal) => (term.trim() ? (await ask(SuggestDocument, { term, input }, { signal })).suggest : []),
    JSON.stringify([term, input]),
  );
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
      const replace = inCatalog && sent.current !== '';
      sent.current = q;
      navigate(inCatalog ? refinedHref({ q }) : hrefOf({ q }), { replace });
    }, afterMs);
  }

  return (
    <form
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        search(text, 0);
      }}
    >
      <input
        type="search"
        aria-label="Search products"
        placeholder="Search every store"
        list="suggestions"
        autocomplete="off"
        value={text}
        onInput={({ currentTarget: { value } }) => {
          setText(value);
          search(value, PAUSE_MS);
        }}
      />
      <datalist id="suggestions">
        {suggestions.value?.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
    </form>
  );
}
