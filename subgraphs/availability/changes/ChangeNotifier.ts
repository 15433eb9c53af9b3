import type { NewEvent } from '../../../platform/events/Event.ts';
import type { Events } from '../../../platform/events/Events.ts';
import type { Outbox } from '../../../platform/events/Outbox.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { RESTRICTIONS_CHANGED } from '../../../platform/slots.ts';
import type { State } from '../../../platform/state/State.ts';
import { isRefusal, type Outcome } from '../../../platform/subgraph/writeBatch.ts';

const TOPIC = 'availability.changes';

/** Only a hint of what to read again, so a lost, late or repeated announcement does no harm. */
export interface Announcement {
  kind: 'products' | 'merchants';
  ids: string[];
}

/** Tells subscribers on every instance, the catalog and the operator's endpoints of a change. No write waits for them. */
export class ChangeNotifier {
  constructor(
    private readonly outbox: Outbox,
    private readonly events: Pick<Events, 'wants'>,
    private readonly state: Pick<State, 'publish' | 'subscribe'>,
    private readonly logger: Logger,
  ) {}

  announce(kind: Announcement['kind'], ids: string[]): void {
    if (ids.length > 0) this.publish(TOPIC, JSON.stringify({ kind, ids } satisfies Announcement));
  }

  /** After a batch of changes to hours or slots. */
  announceWritten(kind: Announcement['kind'], outcomes: readonly Outcome[]): string[] {
    const ids = outcomes.flatMap((outcome) => (!isRefusal(outcome) && outcome.changed ? [outcome.id] : []));
    this.announce(kind, ids);
    return ids;
  }

  /** Has the catalog save anew what has tracked stock, hours or a capacity. */
  announceRestrictions(): void {
    this.publish(RESTRICTIONS_CHANGED, '');
  }

  listen(listener: (announcement: Announcement) => void): Promise<void> {
    return this.state.subscribe(TOPIC, (message) => listener(parseStored<Announcement>(message)));
  }

  /** Stores events with the transaction. They are made only where an endpoint wants their type. */
  emit(transaction: Transaction, type: NewEvent['type'], make: () => NewEvent[]): void {
    if (this.events.wants(type)) this.outbox.add(transaction, make());
  }

  private publish(topic: string, message: string): void {
    this.state
      .publish(topic, message)
      .catch((err: unknown) => this.logger.warn({ err }, 'could not announce a change of availability'));
  }
}
