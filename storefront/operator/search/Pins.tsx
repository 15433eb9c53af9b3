import { useState } from 'preact/hooks';
import { newKey } from '../../api/http.ts';
import { ShownError } from '../../api/http.ts';
import { Loaded } from '../../ui/elements.tsx';
import { useLoad } from '../../ui/hooks.ts';
import { succeeded } from '../adminApi.ts';
import { useOperator } from '../context.ts';
import { type Answers, Check, ConfirmButton, ExpandableList, Field, Scope, SearchField } from '../controls.tsx';
import {
  DeleteRuleDocument,
  FindProductsDocument,
  ProductNamesDocument,
  SaveRuleDocument,
  type SearchRulesQuery,
} from '../generated/graphql.ts';

export type Rule = SearchRulesQuery['searchRules']['nodes'][number];

function ProductChoice() {
  const { api } = useOperator();
  const [term, setTerm] = useState('');
  const load = useLoad(
    async () => (term ? succeeded((await api.ask(FindProductsDocument, { term })).result).nodes : []),
    term,
  );
  return (
    <>
      <SearchField label="Find the product" onTerm={setTerm} />
      <Loaded load={load}>
        {(products) => (
          <div role="radiogroup" aria-label="Products">
            {products.map(({ id, name, store }) => (
              <Check key={id} type="radio" name="product" value={id} label={`${name} (${store.name})`} />
            ))}
            {term && !load.loading && products.length === 0 && <p class="muted">Nothing found.</p>}
          </div>
        )}
      </Loaded>
    </>
  );
}

export function AddPin({ label, term, rules }: { label: string; term?: string; rules: Rule[] }) {
  const { api } = useOperator();
  async function save(answers: Answers) {
    const [wanted = '', product] = [answers('term')?.toLowerCase(), answers('product')];
    if (!product) throw new ShownError('Find a product, and choose it.');
    // A rule that says more than this term is someone's own work, and stays as it is.
    const rule = rules.find(
      ({ terms, collectionIds, channelIds, active }) =>
        active && terms.join('\n') === wanted && collectionIds.length + channelIds.length === 0,
    );
    const pinned = [...new Set([...(rule?.pinned ?? []), product])];
    await api.write(SaveRuleDocument, { rule: { id: rule?.id ?? newKey(), terms: [wanted], pinned } });
    return `The product is pinned for “${wanted}”.`;
  }
  return (
    <ConfirmButton label={label} about={term} title="Pin a product" confirm="Pin" action={save}>
      <Field
        label="A search for"
        name="term"
        required
        defaultValue={term}
        hint="The product comes first in it, whenever it can be bought."
      />
      <ProductChoice />
    </ConfirmButton>
  );
}

function RulePins({ rule, mayEdit }: { rule: Rule; mayEdit: boolean }) {
  const { api } = useOperator();
  const { id, terms, collectionIds, pinned, boosted, buried, hidden } = rule;
  const names = useLoad(async () => {
    const { products } = await api.ask(ProductNamesDocument, { ids: pinned });
    return new Map(
      pinned.map((one, i) => [
        one,
        products[i] ? `${products[i].name} (${products[i].store.name})` : `${one}, which is not in the catalog`,
      ]),
    );
  }, pinned).value;
  async function unpin(product: string) {
    const rest = pinned.filter((one) => one !== product);
    if ([...rest, ...boosted, ...buried, ...hidden].length === 0) await api.write(DeleteRuleDocument, { id });
    else await api.write(SaveRuleDocument, { rule: { id, pinned: rest } });
    return 'The product is no longer pinned.';
  }
  return (
    <li>
      <b>{terms.join(', ') || 'Any search'}</b> {collectionIds.length > 0 && `in ${collectionIds.join(', ')}`}{' '}
      <Scope of={rule} />
      {pinned.map((product) => {
        const name = names?.get(product) ?? product;
        return (
          <div key={product} class="row">
            <span>{name}</span>
            {mayEdit && (
              <ConfirmButton
                label="Unpin"
                about={name}
                title={`Unpin ${name}?`}
                confirm="Unpin"
                action={() => unpin(product)}
              />
            )}
          </div>
        );
      })}
    </li>
  );
}

export function Pins({ rules, mayEdit }: { rules: Rule[]; mayEdit: boolean }) {
  const pinning = rules.filter(({ pinned }) => pinned.length > 0);
  return (
    <section class="panel stack" aria-label="Pins">
      <div class="row">
        <h2>Pins</h2>
        {mayEdit && <AddPin label="New pin" rules={rules} />}
      </div>
      {pinning.length === 0 && (
        <p class="muted">A pin puts a product first in a search, even one that it does not match.</p>
      )}
      <ExpandableList of={pinning} size={20}>
        {(shown) => (
          <ul class="rows">
            {shown.map((rule) => (
              <RulePins key={rule.id} rule={rule} mayEdit={mayEdit} />
            ))}
          </ul>
        )}
      </ExpandableList>
    </section>
  );
}
