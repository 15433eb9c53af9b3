import { useState } from 'preact/hooks';
import { Empty, Facts, Problem } from '../../ui/elements.tsx';
import { formatEnum, formatMoment } from '../../ui/format.ts';
import { useLoad } from '../../ui/hooks.ts';
import { hrefOf } from '../../ui/navigation.ts';
import { may, reachesAll } from '../adminApi.ts';
import { useOperator } from '../context.ts';
import {
  ActionButton,
  ConfirmButton,
  Check,
  count,
  Details,
  Dialog,
  SearchField,
  DialogButton,
  ExpandableList,
  Toolbar,
} from '../controls.tsx';
import {
  DisconnectStoreDocument,
  DryRunDocument,
  LastRunDocument,
  QuarantineSizeDocument,
  type StoreRunFragment,
  SyncStoreDocument,
} from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';
import { isSynced, readStores, type Store } from '../readStores.ts';

const isRunning = (run?: StoreRunFragment | null) => run?.state === 'QUEUED' || run?.state === 'RUNNING';

function Run({ run, what }: { run: StoreRunFragment; what: string }) {
  const { read, created, updated, removed, heldBack } = run.counts;
  const counts = Object.entries({ read, new: created, changed: updated, removed, 'held back': heldBack })
    .filter(([, amount]) => amount > 0)
    .map(([name, amount]) => `${amount.toLocaleString()} ${name}`);
  return (
    <>
      <p class="muted" role="status">
        <b>
          {what} {formatEnum(run.state).toLowerCase()}
        </b>
        {counts.length > 0 && `: ${counts.join(', ')}`}
      </p>
      {isRunning(run) && <progress aria-label={what} value={run.progress ?? undefined} />}
      <Problem message={run.error ?? undefined} />
      <Details title={`Warnings (${run.warnings.length})`} text={run.warnings.join('\n')} />
    </>
  );
}

/** Shows what a sync would do. With `allowRemoval` it settles a held one, once the operator has seen what goes. */
function DryRun({ store, allowRemoval, onClose }: { store: Store; allowRemoval: boolean; onClose: () => void }) {
  const { api } = useOperator();
  // As it was when the dialog opened: a scheduled sync ends the hold for a moment.
  const [variables] = useState({ storeId: store.id, allowRemoval });
  const started = useLoad(
    async () => (await api.ask(SyncStoreDocument, { ...variables, dryRun: true })).syncStores[0]?.id,
    null,
  );
  const id = started.value;
  const reading = useLive(
    async () => (id ? (await api.ask(DryRunDocument, { id })).syncRun : undefined),
    id,
    isRunning,
  );
  const run = reading.value;
  const removed = run?.counts.removed ?? 0;
  const changes = run?.changes.map(({ effect, externalId, fields, reason }) =>
    [`${formatEnum(effect)} ${externalId ?? 'a record'}`, reason ?? fields.join(', ')].filter(Boolean).join(': '),
  );
  async function sync() {
    await api.ask(SyncStoreDocument, removed > 0 ? { ...variables, reviewedRunId: id } : { storeId: store.id });
    return `${store.name} is being synced.`;
  }
  const confirm = removed > 0 ? `Sync and remove ${count(removed, 'product')}` : 'Sync now';
  return (
    <Dialog
      title={`What a sync of ${store.name} would do`}
      confirm={run?.state === 'SUCCEEDED' ? confirm : undefined}
      action={sync}
      onClose={onClose}
    >
      <p class="muted">Nothing has been written. Stock is not compared.</p>
      {started.error ? (
        <Problem message={started.error} retry={started.reload} />
      ) : (
        <Live of={reading}>{() => run && <Run run={run} what="Dry run" />}</Live>
      )}
      {changes && changes.length > 0 && <pre tabIndex={0}>{changes.join('\n')}</pre>}
    </Dialog>
  );
}

function Actions({ store, isHeld }: { store: Store; isHeld: boolean }) {
  const { api, grant } = useOperator();
  const { id, name, source } = store;
  return (
    <div class="actions">
      {isSynced(store) ? (
        <>
          <ActionButton
            label="Sync now"
            about={name}
            action={() => api.ask(SyncStoreDocument, { storeId: id }).then(() => undefined)}
          />
          <DialogButton label={isHeld ? 'Review the removal' : 'Dry run'} about={name} primary={isHeld}>
            {(close) => <DryRun store={store} allowRemoval={isHeld} onClose={close} />}
          </DialogButton>
        </>
      ) : (
        <a class="button" href={hrefOf({ view: 'add', store: id })}>
          Upload a file
        </a>
      )}
      {source?.origin === 'API' && reachesAll(grant) && (
        <ConfirmButton
          label="Disconnect"
          about={name}
          title={`Disconnect ${name}?`}
          confirm="Disconnect"
          action={async (answers) => {
            await api.write(DisconnectStoreDocument, { id, deleteProducts: answers('delete') !== undefined });
            return `${name} is disconnected.`;
          }}
        >
          <p>
            It loses its settings, and is no longer read. Its products stay on sale as they are now, unless you delete
            them.
          </p>
          <Check label="Delete its products too" name="delete" />
        </ConfirmButton>
      )}
    </div>
  );
}

const TONES: Record<string, string> = { CURRENT: 'good', STALE: 'bad', FAILED: 'bad', HELD: 'bad' };

function StoreCard({ store }: { store: Store }) {
  const { api, grant } = useOperator();
  const { id: storeId, name, source, status } = store;
  const synced = isSynced(store);
  // A store that cannot be read is still synced on schedule, which says nothing of its products.
  const trigger = synced ? undefined : 'IMPORT';
  const latest = useLive(
    async () => (await api.ask(LastRunDocument, { storeId, trigger })).syncRuns.nodes,
    trigger,
    ([run]) => isRunning(run),
  );
  const [run] = latest.value ?? [];
  const quarantined = useLoad(
    async () => (await api.ask(QuarantineSizeDocument, { storeId })).quarantinedRecords.totalCount,
    [run?.id, run?.state],
  ).value;
  const isHeld = run?.state === 'HELD';
  const state = latest.error
    ? 'UNKNOWN'
    : isHeld || run?.state === 'FAILED'
      ? run.state
      : synced
        ? status.state
        : run
          ? 'IMPORTED'
          : 'NOT_SYNCED';
  const moment = (at?: string | null) => at && formatMoment(at);
  const times = synced
    ? [
        { name: 'Last good sync', value: moment(status.lastSyncedAt) },
        { name: 'Stale since', value: moment(status.staleSince) },
        { name: 'Next sync', value: moment(source?.nextSyncAt) ?? 'Not scheduled' },
      ]
    : [{ name: 'Last import', value: moment(run?.finishedAt) }];
  return (
    <li class="panel stack">
      <div class="spread">
        <h2>{name}</h2>
        {(latest.value ?? latest.error) && <span class={`badge ${TONES[state] ?? ''}`}>{formatEnum(state)}</span>}
      </div>
      <Facts
        facts={[
          { name: 'Id', value: storeId },
          { name: 'Source', value: synced ? source?.platform : 'Files or the admin API' },
          ...times,
        ]}
      />
      <Live of={latest}>{() => run && <Run run={run} what={run.trigger === 'IMPORT' ? 'Import' : 'Sync'} />}</Live>
      {isHeld && (
        <p class="notice">
          Missing, and still on sale: {count(run.counts.heldBack, 'product')}.{' '}
          {synced
            ? 'Mend the store and sync again, or review the removal.'
            : 'Upload the whole file, or this one again and allow the removal.'}
        </p>
      )}
      {quarantined ? (
        <a href={hrefOf({ view: 'quarantine', store: storeId })}>{quarantined.toLocaleString()} quarantined</a>
      ) : null}
      {may(grant, 'CATALOG', 'catalog') && <Actions store={store} isHeld={isHeld} />}
    </li>
  );
}

/** Each card asks for its own run, so only so many are shown at first. */
const CARDS = 12;

export function Stores() {
  const operator = useOperator();
  const reading = useLive(
    () => readStores(operator),
    operator.grant,
    (stores) => stores.some((store) => isSynced(store) && store.status.state === 'PENDING'),
  );
  const [term, setTerm] = useState('');
  const rank = (store: Store) => (isSynced(store) ? Number(store.status.state !== 'STALE') : 2);
  const matches = ({ id, name }: Store) => `${id} ${name}`.toLowerCase().includes(term.toLowerCase());
  return (
    <>
      <Toolbar title="Stores">
        {(reading.value?.length ?? 0) > CARDS && <SearchField label="Find a store" onTerm={setTerm} />}
      </Toolbar>
      <Live of={reading}>
        {(stores) =>
          stores.length === 0 ? (
            <Empty title="No stores yet">Upload a file or connect a store under “Add products”.</Empty>
          ) : (
            <ExpandableList of={stores.filter(matches).sort((a, b) => rank(a) - rank(b))} size={CARDS}>
              {(shown) => (
                <ul class="cards">
                  {shown.map((store) => (
                    <StoreCard key={store.id} store={store} />
                  ))}
                </ul>
              )}
            </ExpandableList>
          )
        }
      </Live>
    </>
  );
}
