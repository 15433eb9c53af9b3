import { useLayoutEffect, useState } from 'preact/hooks';
import { refine } from '../search/searchInUrl.ts';
import { Problem, Select } from '../ui/elements.tsx';
import { formatParty } from '../ui/format.ts';
import { bookableTimes, isBookable, localTime, occasionOf, ownZone } from './occasion.ts';

const HOUR = 60 * 60 * 1000;

/** A full hour that is at least half an hour away. */
const soon = (timeZone = ownZone()) => localTime(Math.ceil(Date.now() / HOUR + 0.5) * HOUR, timeZone);

function TimeField({ label, chosen, timeZone }: { label: string; chosen: string; timeZone?: string }) {
  // A date that is being typed passes through values that cannot be searched for.
  const [typed, setTyped] = useState(chosen);
  useLayoutEffect(() => setTyped(chosen), [chosen]);

  function change(at: string) {
    setTyped(at);
    if (isBookable(at, timeZone)) refine({ at }, { replace: true, scroll: false });
  }

  const isRefused = typed !== chosen && !isBookable(typed, timeZone);
  return (
    <>
      <label class="field time">
        <span>{label}</span>
        <input
          type="datetime-local"
          {...bookableTimes(timeZone)}
          value={typed}
          aria-invalid={isRefused}
          onChange={(event) => change(event.currentTarget.value)}
        />
      </label>
      {isRefused && <Problem message="Choose a time between now and a year from now." />}
    </>
  );
}

interface Props {
  query: URLSearchParams;
  /** The merchant's, where the view has only one. */
  timeZone?: string;
  /** Also offers what cannot be had. */
  orAnything?: boolean;
}

/** Available now, or at a later time by the merchant's clock. */
export function WhenPicker({ query, timeZone, orAnything = false }: Props) {
  const { at, atLocal } = occasionOf(query);
  const chosen = at ? localTime(Date.parse(at), timeZone ?? ownZone()) : atLocal?.dateTime;
  const options = Object.entries({ now: 'Now', later: 'Later', ...(orAnything && { all: 'Show all' }) });
  const change = (when: string) =>
    refine(
      { at: when === 'later' ? (chosen ?? soon(timeZone)) : undefined, all: when === 'all' ? 1 : undefined },
      { scroll: false },
    );
  return (
    <>
      <Select
        label="Available"
        value={orAnything && query.has('all') ? 'all' : chosen ? 'later' : 'now'}
        options={options}
        onChange={change}
      />
      {chosen && (
        <TimeField label={`At (${at && !timeZone ? 'your' : 'merchant’s'} time)`} chosen={chosen} timeZone={timeZone} />
      )}
    </>
  );
}

const USUAL_PARTIES = Array.from({ length: 30 }, (_, i) => i + 1);

export const PartyPicker = ({ party = 1 }: { party?: number }) => (
  <Select
    label="For"
    value={String(party)}
    options={[...new Set([...USUAL_PARTIES, party])].map((size) => [String(size), formatParty(size)])}
    onChange={(size) => refine({ party: size }, { scroll: false })}
  />
);
