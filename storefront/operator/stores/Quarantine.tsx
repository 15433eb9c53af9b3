import { ShownError } from '../../api/http.ts';
import { Empty, Loaded, Select } from '../../ui/elements.tsx';
import { formatMoment } from '../../ui/format.ts';
import { useLoad } from '../../ui/hooks.ts';
import { hrefOf, navigate } from '../../ui/navigation.ts';
import { may } from '../adminApi.ts';
import { useOperator } from '../context.ts';
import { ActionButton, ConfirmButton, count, Details, Toolbar } from '../controls.tsx';
import {
  DiscardRecordDocument,
  QuarantineDocument,
  type QuarantineQuery,
  ReplayRecordDocument,
} from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';
import { isSynced, readStores, type Store } from '../readStores.ts';

type QuarantinedRecord = QuarantineQuery['quarantinedRecords']['nodes'][number];

function Entry({ store, entry }: { store: Store; entry: QuarantinedRecord }) {
  const { api, grant } = useOperator();
  const { id, externalId, name, line, text, reason, at, record } = entry;
  const title = name ?? `Record ${externalId ?? 'with no id'}`;
  const variables = { storeId: store.id, id };
  async function replay() {
    const [result] = (await api.ask(ReplayRecordDocument, variables)).results;
    if (!result || result.__typename === 'Written') return `${title}: replayed.`;
    throw new ShownError(result.message === reason ? 'It failed again, for the same reason.' : result.message);
  }
  return (
    <li class="panel stack">
      <div>
        <h2>{title}</h2>
        <p class="muted">
          {[name && externalId && `Id ${externalId}`, line && `Line ${line}`, formatMoment(at)]
            .filter(Boolean)
            .join(' · ')}
        </p>
      </div>
      <p class="notice">{reason}</p>
      {text && <pre tabIndex={0}>{text}</pre>}
      <Details title="The record" text={record == null ? undefined : JSON.stringify(record, null, 2)} />
      {may(grant, 'CATALOG', 'catalog') && (
        <div class="actions">
          {(isSynced(store) || record != null) && <ActionButton label="Replay" about={title} action={replay} />}
          <ConfirmButton
            label="Discard"
            about={title}
            title={`Discard ${title}?`}
            confirm="Discard"
            action={() => api.write(DiscardRecordDocument, variables).then(() => `${title}: discarded.`)}
          >
            <p>
              It leaves this list, and the catalog stays as it is. The next sync or import lists it again if it is still
              wrong.
            </p>
          </ConfirmButton>
        </div>
      )}
    </li>
  );
}

function Entries({ store }: { store: Store }) {
  const { api, query } = useOperator();
  const variables = { storeId: store.id, after: query.get('after') };
  const reading = useLive(async () => (await api.ask(QuarantineDocument, variables)).quarantinedRecords, variables);
  return (
    <Live of={reading}>
      {({ nodes, totalCount, nextCursor }) =>
        totalCount === 0 ? (
          <Empty title="Nothing is quarantined in this store" />
        ) : (
          <>
            <p class="muted">
              {count(totalCount, 'record')} did not reach the catalog, or not whole.{' '}
              {isSynced(store) ? 'Mend each in the store, and replay it.' : 'Mend the file, and upload it again.'}
            </p>
            <ul class="stack">
              {nodes.map((entry) => (
                <Entry key={entry.id} store={store} entry={entry} />
              ))}
            </ul>
            <p class="actions">
              {variables.after && <a href={hrefOf({ after: undefined }, location.search)}>First page</a>}
              {nextCursor && <a href={hrefOf({ after: nextCursor }, location.search)}>Next page</a>}
            </p>
          </>
        )
      }
    </Live>
  );
}

export function Quarantine() {
  const operator = useOperator();
  const load = useLoad(() => readStores(operator), operator.grant);
  const stores = load.value ?? [];
  const store = stores.find(({ id }) => id === operator.query.get('store')) ?? stores.find(isSynced) ?? stores[0];
  return (
    <>
      <Toolbar title="Quarantine">
        {store && (
          <Select
            label="Store"
            value={store.id}
            options={stores.map(({ id, name }) => [id, name])}
            onChange={(id) => navigate(hrefOf({ view: 'quarantine', store: id }))}
          />
        )}
      </Toolbar>
      <Loaded load={load}>{() => (store ? <Entries store={store} /> : <Empty title="No stores yet" />)}</Loaded>
    </>
  );
}
