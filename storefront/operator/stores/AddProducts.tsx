import { useState } from 'preact/hooks';
import { ShownError } from '../../api/http.ts';
import { Loaded, Problem, Select } from '../../ui/elements.tsx';
import { useAction, useLoad } from '../../ui/hooks.ts';
import { hrefOf, navigate } from '../../ui/navigation.ts';
import { reachesAll, succeeded } from '../adminApi.ts';
import { useOperator } from '../context.ts';
import { ActionButton, type Answers, answersOf, Check, Field, Toolbar } from '../controls.tsx';
import { ConnectStoreDocument, PreviewStoreDocument, type StoreSourceInput } from '../generated/graphql.ts';
import { readStores, type Store } from '../readStores.ts';
import { Findings, type Found } from './Findings.tsx';
import { Upload } from './Upload.tsx';

interface Platform {
  name: string;
  url?: string;
  /** The label of each setting that names a secret's variable. */
  secrets?: Record<string, string>;
  /** It has no checkout of its own, so Storeweave can take its orders. */
  hostable?: boolean;
}

const PLATFORMS: Record<string, Platform> = {
  feed: { name: 'A file at an address', url: 'Where the file is.', hostable: true },
  shopify: { name: 'Shopify', url: 'Its myshopify.com address.', secrets: { token: 'Storefront token' } },
  woocommerce: {
    name: 'WooCommerce',
    url: "The site's address.",
    secrets: { consumerKey: 'Consumer key', consumerSecret: 'Consumer secret' },
  },
  vendure: { name: 'Vendure', url: 'The server, or its Shop API.', secrets: { 'admin.apiKey': 'Admin API key' } },
  push: { name: 'Files that I upload', hostable: true },
};

const PAYMENTS = { 'at-venue': 'At the venue', 'on-collection': 'On collection', invoice: 'By invoice' };

function inputOf(platform: string, answers: Answers): StoreSourceInput {
  const payment = Object.keys(PAYMENTS).filter(answers);
  const settings: Record<string, unknown> = {
    currency: answers('currency'),
    orders: payment.length > 0 ? { payment } : undefined,
  };
  for (const path of Object.keys(PLATFORMS[platform]?.secrets ?? {})) {
    const [key = path, inner] = path.split('.');
    const env = answers(path);
    if (env) settings[key] = inner ? { [inner]: { env } } : { env };
  }
  return { id: answers('id') ?? '', name: answers('name'), platform, url: answers('url'), settings };
}

function Connect({ stores }: { stores: Store[] }) {
  const { api } = useOperator();
  const [platform, setPlatform] = useState('feed');
  const [shown, setShown] = useState<{ store: StoreSourceInput; found: Found }>();
  const { run, busy, error } = useAction();
  const { url, secrets = {}, hostable } = PLATFORMS[platform] ?? {};
  const existing = stores.find(({ id }) => id === shown?.store.id);

  async function preview(store: StoreSourceInput) {
    setShown(undefined);
    if (stores.some(({ id, source }) => id === store.id && source))
      throw new ShownError(`The store ${store.id} is connected already. Choose another id.`);
    const { products, ...found } = succeeded((await api.ask(PreviewStoreDocument, { store })).previewStore);
    setShown({ store, found: { ...found, samples: products } });
  }

  async function connect(store: StoreSourceInput) {
    await api.write(ConnectStoreDocument, { store });
    setShown(undefined);
    if (url) navigate(hrefOf({ view: 'stores' }));
    return `${store.name ?? store.id} is connected. ${url ? 'Its first sync has begun.' : 'You can upload its file now.'}`;
  }

  return (
    <section class="panel stack" aria-label="Connect a store">
      <h2>Connect a store</h2>
      <form
        onInput={() => shown && setShown(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          const store = inputOf(platform, answersOf(event.currentTarget));
          run(() => preview(store));
        }}
      >
        <fieldset class="stack" disabled={busy}>
          <Select
            label="Platform"
            value={platform}
            options={Object.entries(PLATFORMS).map(([id, { name }]) => [id, name])}
            onChange={setPlatform}
          />
          <Field label="Store id" name="id" required hint="Letters, digits and dashes. It cannot be changed later." />
          <Field label="Name" name="name" hint="What shoppers see." />
          {url && <Field label="Address" name="url" type="url" required hint={url} />}
          {Object.entries(secrets).map(([path, label]) => (
            <Field
              key={path}
              label={`${label}, if any`}
              name={path}
              pattern="STOREWEAVE_STORE_\w+"
              hint="Not the secret, but the name of the server's variable that holds it: STOREWEAVE_STORE_…"
            />
          ))}
          <Field label="Currency" name="currency" hint="Such as EUR. Only for a store that does not say." />
          {hostable && (
            <fieldset>
              <legend>Take its orders here, to be paid</legend>
              {Object.entries(PAYMENTS).map(([name, label]) => (
                <Check key={name} name={name} label={label} />
              ))}
            </fieldset>
          )}
          <button>Preview the store</button>
        </fieldset>
      </form>
      {busy && <progress aria-label="Reading the store" />}
      <Problem message={error} />
      {shown && (
        <section class="stack outcome" aria-label="Outcome">
          <p role="status" class="notice quiet">
            Nothing has been written yet.{' '}
            {url && !shown.found.error && shown.found.samples.length === 0 && 'The store gave no products.'}
          </p>
          {existing && url && (
            <p class="notice">Its products will take the place of those that {existing.name} has now.</p>
          )}
          <Findings {...shown.found} />
          <ActionButton
            label={shown.found.error ? 'Connect anyway' : 'Connect'}
            primary={!shown.found.error}
            action={() => connect(shown.store)}
          />
        </section>
      )}
    </section>
  );
}

export function AddProducts() {
  const operator = useOperator();
  const load = useLoad(() => readStores(operator), operator.changes);
  return (
    <>
      <Toolbar title="Add products" note="You see a preview before anything is written." />
      <Loaded load={load}>
        {(stores) => (
          <div class="columns">
            <Upload stores={stores} />
            {reachesAll(operator.grant) && <Connect stores={stores} />}
          </div>
        )}
      </Loaded>
    </>
  );
}
