import { useRef, useState } from 'preact/hooks';
import { explain } from '../api/explain.ts';
import { ask } from '../api/shopApi.ts';
import { type CartContentsFragment, type FailureFragment, FreeSlotsDocument } from '../generated/graphql.ts';
import type { Shopper } from '../shopper/Shopper.ts';
import { Loaded, Problem, Select } from '../ui/elements.tsx';
import { formatSlot } from '../ui/format.ts';
import { useAction, useLoad } from '../ui/hooks.ts';
import { setSlot } from './changeCart.ts';

const HOUR = 3_600_000;
/** The API looks no further ahead. */
const YEAR = 365 * 24 * HOUR;

interface Props {
  shopper: Shopper;
  merchant: { id: string; name: string; timeZone?: string };
  slot?: CartContentsFragment['slots'][number];
  /** Why that time cannot be had. */
  problem?: FailureFragment | null;
  onChanged: () => void;
}

/** As an input of the type date has it. */
const dayOf = (time: number | string, timeZone?: string) => new Date(time).toLocaleDateString('sv', { timeZone });

/** The starts of a day's slots that have room for the party. The day is the merchant's, in whichever zone that is. */
async function freeSlots({ id: merchantId, timeZone }: Props['merchant'], day: string, quantity: number) {
  const [from, to] = [Math.max(Date.parse(day) - 14 * HOUR, Date.now()), Date.parse(day) + 36 * HOUR];
  if (!(from < to && from < Date.now() + YEAR && Number.isInteger(quantity) && quantity > 0)) return [];
  const period = { from: new Date(from).toISOString(), to: new Date(to).toISOString() };
  const { merchant } = await ask(FreeSlotsDocument, { merchantId, ...period, quantity });
  const free = merchant?.slots?.filter(({ start, available }) => available && dayOf(start, timeZone) === day);
  return free?.map(({ start }) => start) ?? [];
}

function SlotForm({ shopper, merchant, slot, problem, onChanged }: Props) {
  const { id: merchantId, timeZone } = merchant;
  const next = problem?.__typename === 'MerchantClosedError' ? problem.nextOpening : undefined;
  const first = (problem?.__typename === 'SlotUnavailableError' ? problem.nextAvailable : next) ?? slot?.startsAt;
  const [day, setDay] = useState(dayOf(first ?? Date.now(), timeZone));
  const [party, setParty] = useState(String(slot?.quantity ?? 1));
  const [time, setTime] = useState<string>();
  const load = useLoad(() => freeSlots(merchant, day, Number(party)), [day, party]);
  const { run, busy, error } = useAction();

  const timeOf = (start: string) => new Date(start).toLocaleTimeString([], { timeStyle: 'short', timeZone });
  // The time of day stays as the day changes.
  const wanted = time ?? (first && timeOf(first));
  const at = load.value?.find((start) => timeOf(start) === wanted) ?? load.value?.[0];
  const save = (change: { at?: string; quantity?: number }) =>
    run(() => setSlot(shopper, { merchantId, ...change }, timeZone).then(onChanged));

  return (
    <form
      class="toolbar"
      onSubmit={(event) => {
        event.preventDefault();
        if (at && !load.loading) save({ at, quantity: Number(party) });
      }}
    >
      <label class="field">
        <span>Day</span>
        <input
          type="date"
          required
          min={dayOf(Date.now(), timeZone)}
          max={dayOf(Date.now() + YEAR, timeZone)}
          value={day}
          onInput={(event) => setDay(event.currentTarget.value)}
        />
      </label>
      <label class="field party">
        <span>People</span>
        <input type="number" required min={1} value={party} onInput={(event) => setParty(event.currentTarget.value)} />
      </label>
      <Loaded load={load}>
        {(starts) =>
          at ? (
            <Select
              label="Local time"
              value={timeOf(at)}
              options={starts.map((start) => [timeOf(start), timeOf(start)])}
              onChange={setTime}
            />
          ) : (
            <p class="notice quiet" role="status">
              No time is free for that day and party.
            </p>
          )
        }
      </Loaded>
      <button disabled={!at || load.loading} aria-busy={busy}>
        Take this time
      </button>
      {slot && (
        <button type="button" onClick={() => save({})}>
          Order for now instead
        </button>
      )}
      <Problem message={error} />
    </form>
  );
}

/** When a merchant's lines are for, and for how many. */
export function Booking(props: Props) {
  const { merchant, slot, problem, onChanged } = props;
  const [isOpen, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  function close() {
    setOpen(false);
    toggle.current?.focus();
    onChanged();
  }
  return (
    <div class="booking" role="group" aria-label={`Time at ${merchant.name}`}>
      <p>
        For {slot ? formatSlot(slot, merchant.timeZone) : 'now'}.{' '}
        <button ref={toggle} type="button" class="plain" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {slot ? 'Change time or party' : 'Choose a time'}
        </button>
      </p>
      {problem?.__typename === 'SlotUnavailableError' && <Problem message={explain(problem, merchant.timeZone)} />}
      {isOpen && <SlotForm {...props} onChanged={close} />}
    </div>
  );
}
