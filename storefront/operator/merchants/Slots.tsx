import { ShownError } from '../../api/http.ts';
import { Problem } from '../../ui/elements.tsx';
import { boundsOf, dateIn, SLOT, startOfSlot, timeIn } from '../clock.ts';
import { useOperator } from '../context.ts';
import { count, Toolbar } from '../controls.tsx';
import { MerchantWeekDocument } from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';
import { ChosenMerchant, type Merchant } from './ChosenMerchant.tsx';
import { type Stretch, weekOf } from './weekOf.ts';

const KINDS = { FREE: 'Free', PARTLY: 'Partly booked', FULL: 'Full', TOO_SOON: 'Too soon', CLOSED: 'Closed' };

const kindOf = ({ status, booked, held }: Stretch) => (status === 'FREE' && booked + held > 0 ? 'PARTLY' : status);

function describe(stretch: Stretch): string {
  const { status, booked, held, remaining } = stretch;
  const facts = [
    booked > 0 && `${booked} booked`,
    held > 0 && `${held} held`,
    status === 'FREE' && remaining && `${remaining} left`,
  ];
  return [KINDS[kindOf(stretch)], ...facts].filter(Boolean).join(', ');
}

function DayOfSlots({ name, stretches, zone }: { name: string; stretches: Stretch[]; zone: Merchant['timeZone'] }) {
  const { from, to } = boundsOf(dateIn(stretches[0]?.start ?? 0, zone), zone);
  const slotsUntil = (moment: string) => (Date.parse(moment) - Date.parse(from)) / SLOT;
  const booked = stretches.reduce((sum, stretch) => sum + stretch.booked, 0);
  const isClosed = stretches.every(({ status }) => status === 'CLOSED');
  const times = ({ start, end }: Stretch) => `${timeIn(start, zone)} – ${timeIn(end, zone)}`;
  return (
    <details class="day">
      <summary>
        <span class="name">{name}</span>
        <span class="muted">
          {booked > 0 ? `${count(booked, 'place')} booked` : isClosed ? 'Closed' : 'No bookings'}
        </span>
        <span class="strip" aria-hidden="true" style={{ gridTemplateColumns: `repeat(${slotsUntil(to)}, 1fr)` }}>
          {stretches.map((stretch) => (
            <span
              key={stretch.start}
              data-kind={kindOf(stretch)}
              title={`${times(stretch)}: ${describe(stretch)}`}
              style={{ gridColumn: `${slotsUntil(stretch.start) + 1} / span ${stretch.slots}` }}
            />
          ))}
        </span>
      </summary>
      <ul class="stretches">
        {stretches.map((stretch) => (
          <li key={stretch.start}>
            <span data-kind={kindOf(stretch)} />
            <span>{times(stretch)}</span> <span>{describe(stretch)}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}

function Week({ merchant: { id, timeZone } }: { merchant: Merchant }) {
  const { api } = useOperator();
  const reading = useLive(async () => {
    const start = startOfSlot(Date.now());
    const from = new Date(start).toISOString();
    // It ends with a whole day, since half of one would look closed.
    const to = boundsOf(dateIn(start + 7 * 96 * SLOT, timeZone), timeZone).from;
    const { merchant } = await api.ask(MerchantWeekDocument, { id, from, to });
    if (!merchant?.slots) throw new ShownError('Its slots cannot be read just now.');
    return merchant;
  }, [id, timeZone]);
  return (
    <Live of={reading}>
      {(records) => (
        <section class="panel stack">
          {!records.holds && <Problem message="Its bookings cannot be read, so they are not shown." />}
          <div>
            <p class="hours muted" aria-hidden="true">
              {['0', '3', '6', '9', '12', '15', '18', '21'].map((hour) => (
                <span key={hour}>{hour}</span>
              ))}
            </p>
            {[...weekOf(records, timeZone)].map(([name, stretches]) => (
              <DayOfSlots key={name} name={name} stretches={stretches} zone={timeZone} />
            ))}
          </div>
          <ul class="legend">
            {Object.entries(KINDS).map(([kind, name]) => (
              <li key={kind}>
                <span data-kind={kind} /> {name}
              </li>
            ))}
          </ul>
        </section>
      )}
    </Live>
  );
}

export const Slots = () => (
  <ChosenMerchant view="slots" title="Slots">
    {(merchant, change) => (
      <>
        <Toolbar
          title={merchant.name}
          note={`The next seven days · ${merchant.openingHours ?? 'Always open'} · ${merchant.timeZone ?? 'By your clock'}`}
        >
          {change}
        </Toolbar>
        <Week merchant={merchant} />
      </>
    )}
  </ChosenMerchant>
);
