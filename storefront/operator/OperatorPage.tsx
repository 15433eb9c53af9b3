import { useEffect, useState } from 'preact/hooks';
import { Empty, Heading, Logo, Problem } from '../ui/elements.tsx';
import { recall, remember, useAction } from '../ui/hooks.ts';
import { hrefOf, useUrlQuery } from '../ui/navigation.ts';
import { AdminApi, type Grant, may, reachesAll, reachesAnyStore } from './adminApi.ts';
import { OperatorContext } from './context.ts';
import { answersOf, Field } from './controls.tsx';
import { Live, useLive } from './live.tsx';
import { Day } from './merchants/Day.tsx';
import { Slots } from './merchants/Slots.tsx';
import { Orders } from './orders/Orders.tsx';
import { Search } from './search/Search.tsx';
import { AddProducts } from './stores/AddProducts.tsx';
import { Quarantine } from './stores/Quarantine.tsx';
import { Stores } from './stores/Stores.tsx';
import { Subgraphs } from './Subgraphs.tsx';

function KeyForm({ wasRefused, onKey }: { wasRefused: boolean; onKey: (key: string) => void }) {
  const { run, busy, error } = useAction();
  const refused = 'You were signed out, because your key has been revoked or replaced. Ask for a new one.';
  return (
    <form
      class="panel stack key"
      onSubmit={(event) => {
        event.preventDefault();
        const key = answersOf(event.currentTarget)('key') ?? '';
        run(() => new AdminApi(key).grant().then(() => onKey(key)));
      }}
    >
      <Heading>Operator</Heading>
      <Field label="Admin key" name="key" type="password" required />
      <p class="muted">
        Use the key that you were given. The main one is STOREWEAVE_ADMIN_KEY, or else what{' '}
        <code>storeweave admin-key</code> prints. This tab keeps it until you close it.
      </p>
      <Problem message={error ?? (wasRefused ? refused : undefined)} />
      <button class="primary" aria-busy={busy}>
        Sign in
      </button>
    </form>
  );
}

function viewsFor(grant: Grant) {
  const readsStores = may(grant, 'READ', 'catalog') && reachesAnyStore(grant);
  const worksOrders = may(grant, 'ORDERS', 'checkout');
  return [
    { id: 'stores', name: 'Stores', View: Stores, isShown: readsStores },
    {
      id: 'add',
      name: 'Add products',
      View: AddProducts,
      isShown: may(grant, 'CATALOG', 'catalog') && reachesAnyStore(grant),
    },
    { id: 'quarantine', name: 'Quarantine', View: Quarantine, isShown: readsStores },
    { id: 'day', name: 'Day', View: Day, isShown: worksOrders || may(grant, 'AVAILABILITY', 'availability') },
    { id: 'orders', name: 'Orders', View: Orders, isShown: worksOrders },
    { id: 'slots', name: 'Slots', View: Slots, isShown: may(grant, 'READ', 'availability') },
    { id: 'search', name: 'Search', View: Search, isShown: may(grant, 'READ', 'catalog') && reachesAll(grant) },
    { id: 'subgraphs', name: 'Subgraphs', View: Subgraphs, isShown: may(grant, 'SCHEMA') && reachesAll(grant) },
  ].filter(({ isShown }) => isShown);
}

const NEWS_MS = { good: 6000, bad: 30_000 };

function SignedIn({ api, query, signOut }: { api: AdminApi; query: URLSearchParams; signOut: () => void }) {
  // Live, so that a key that is revoked or changed is noticed on any view.
  const reading = useLive(() => api.grant(), null);
  const [{ changes, news, hasFailed }, setLatest] = useState<{ changes: number; news?: string; hasFailed?: boolean }>({
    changes: 0,
  });
  const done = (text?: string, failed?: boolean) =>
    setLatest((before) => ({ changes: before.changes + 1, news: text, hasFailed: failed }));
  useEffect(() => {
    const timer = setTimeout(
      () => setLatest((before) => ({ changes: before.changes })),
      hasFailed ? NEWS_MS.bad : NEWS_MS.good,
    );
    return () => clearTimeout(timer);
  }, [changes]);

  const grant = reading.value;
  const views = grant ? viewsFor(grant) : [];
  const current = views.find(({ id }) => id === query.get('view')) ?? views[0];
  const merchant = query.get('merchant') ?? undefined;
  return (
    <>
      <header class="bar">
        <Logo href="/admin" />
        <nav aria-label="Operator">
          {views.map(({ id, name }) => (
            <a
              key={id}
              href={hrefOf({ view: id, merchant: id === 'day' || id === 'slots' ? merchant : undefined })}
              aria-current={id === current?.id && 'page'}
            >
              {name}
            </a>
          ))}
        </nav>
        <button type="button" onClick={signOut}>
          Sign out
        </button>
      </header>
      <main class="stack">
        {grant ? (
          <OperatorContext.Provider value={{ api, grant, query, changes, done }}>
            {current ? (
              <current.View />
            ) : (
              <Empty title="This key has nothing to do here">
                It has the permissions {grant.permissions.join(', ')}.
              </Empty>
            )}
          </OperatorContext.Provider>
        ) : (
          <Live of={reading}>{() => null}</Live>
        )}
        <p role="status" class={news ? `notice news ${hasFailed ? 'bad' : 'good'}` : 'unseen'}>
          {news && hasFailed ? `Not done. ${news}` : news}
        </p>
      </main>
    </>
  );
}

export function OperatorPage() {
  const query = useUrlQuery();
  const [{ key, wasRefused }, setState] = useState(() => ({
    key: recall('sessionStorage', 'adminKey'),
    wasRefused: false,
  }));
  function keep(next?: string, refused = false) {
    remember('sessionStorage', 'adminKey', next);
    setState({ key: next, wasRefused: refused });
  }
  if (key)
    return <SignedIn api={new AdminApi(key, () => keep(undefined, true))} query={query} signOut={() => keep()} />;
  return (
    <>
      <header class="bar">
        <Logo href="/admin" />
      </header>
      <main>
        <KeyForm wasRefused={wasRefused} onKey={keep} />
      </main>
    </>
  );
}
