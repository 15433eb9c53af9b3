import { useState } from 'preact/hooks';
import { may } from '../adminApi.ts';
import { Act, type Answers, Ask, Field, Finder, Pages } from '../controls.tsx';
import { useDesk } from '../desk.ts';
import {
  DishesDocument,
  type DishesQuery,
  MenuDocument,
  SetStockDocument,
  UntrackStockDocument,
} from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';

type Product = NonNullable<DishesQuery['products'][number]>;

function Dish({ product, variant }: { product: Product; variant: Product['variants'][number] }) {
  const { api } = useDesk();
  const { id: variantId, inStock, stockLevels } = variant;
  const storeId = product.store.id;
  const name = variant.name === product.name ? product.name : `${product.name} (${variant.name})`;
  const levels = stockLevels?.length ? stockLevels : undefined;
  const left = levels?.reduce((sum, { quantity }) => sum + quantity, 0);
  const locations = levels?.map(({ location }) => location) ?? ['default'];

  async function sellOut() {
    await api.write(SetStockDocument, {
      storeId,
      levels: locations.map((location) => ({ variantId, location, quantity: 0 })),
    });
    return `${name} is sold out.${left ? ` Its count was ${left}.` : ''}`;
  }
  async function restock(answers: Answers) {
    const quantity = answers('quantity');
    if (quantity === undefined) await api.write(UntrackStockDocument, { storeId, variantId });
    else
      await api.write(SetStockDocument, {
        storeId,
        levels: [{ variantId, location: locations[0], quantity: Number(quantity) }],
      });
    return `${name} is back on sale.`;
  }

  return (
    <li class="row">
      <span>
        {name}{' '}
        {inStock === false ? (
          <span class="badge bad">Sold out</span>
        ) : (
          <span class="muted">{inStock ? left && `${left} left` : 'Stock unknown'}</span>
        )}
      </span>
      {inStock === false ? (
        <Ask label="Restock" about={name} title={`Put ${name} back on sale`} confirm="Put on sale" action={restock}>
          <Field
            label="How many are there?"
            name="quantity"
            type="number"
            min={1}
            max={1_000_000}
            hint="Leave it empty for no limit."
          />
        </Ask>
      ) : (
        <Act label="Sell out" about={name} action={sellOut} />
      )}
    </li>
  );
}

function Dishes({ ids }: { ids: string[] }) {
  const { api, grant } = useDesk();
  const variables = { ids, mayRead: may(grant, 'READ', 'availability') };
  const reading = useLive(async () => (await api.ask(DishesDocument, variables)).products, variables);
  return (
    <Live of={reading}>
      {(products) => (
        <ul class="rows">
          {products.flatMap((product) =>
            product?.variants.map((variant) => <Dish key={variant.id} product={product} variant={variant} />),
          )}
        </ul>
      )}
    </Live>
  );
}

export function Menu({ merchantId: id }: { merchantId: string }) {
  const { api } = useDesk();
  const [term, setTerm] = useState('');
  return (
    <section class="panel stack" aria-label="On sale">
      <h2>On sale</h2>
      <Finder label="Find a dish or product" onTerm={setTerm} />
      <Pages
        key={term}
        read={(after) => api.ask(MenuDocument, { id, term, sort: term ? 'RELEVANCE' : 'NAME_ASC', after })}
        empty={<p class="muted">Nothing found.</p>}
      >
        {(nodes) => <Dishes ids={nodes.map((node) => node.id)} />}
      </Pages>
    </section>
  );
}
