import { useState } from 'preact/hooks';
import { newKey, ShownError } from '../../api/http.ts';
import { Loaded, Select } from '../../ui/elements.tsx';
import { useLoad } from '../../ui/hooks.ts';
import { hrefOf, navigate } from '../../ui/navigation.ts';
import { may, readAll, succeeded } from '../adminApi.ts';
import { useOperator } from '../context.ts';
import {
  type Answers,
  Check,
  ConfirmButton,
  count,
  ExpandableList,
  Field,
  Scope,
  SearchField,
  Toolbar,
} from '../controls.tsx';
import {
  DeleteRuleDocument,
  DeleteSynonymDocument,
  EmptySearchesDocument,
  FindProductsDocument,
  ProductNamesDocument,
  SaveRuleDocument,
  SaveSynonymDocument,
  SearchRulesDocument,
  type SearchRulesQuery,
  SynonymsDocument,
  type SynonymsQuery,
} from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';

type Rule = SearchRulesQuery['searchRules']['nodes'][number];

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

function AddPin({ label, term, rules }: { label: string; term?: string; rules: Rule[] }) {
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

function Pins({ rules, mayEdit }: { rules: Rule[]; mayEdit: boolean }) {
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

type Synonym = SynonymsQuery['synonyms']['nodes'][number];

/** A new one, perhaps for a `term` that found nothing, or a change to `synonym`. */
function EditSynonym({ label, term, synonym }: { label: string; term?: string; synonym?: Synonym }) {
  const { api } = useOperator();
  const terms = term ?? synonym?.terms.join(', ');
  async function save(answers: Answers) {
    const list = (name: string) =>
      (answers(name) ?? '')
        .split(',')
        .map((one) => one.trim())
        .filter(Boolean);
    const alsoFind = list('alsoFind');
    await api.write(SaveSynonymDocument, {
      synonym: { id: synonym?.id ?? newKey(), terms: list('terms'), alsoFind: alsoFind.length > 0 ? alsoFind : null },
    });
    return 'The synonym is saved.';
  }
  return (
    <ConfirmButton label={label} about={terms} title="Synonym" confirm="Save" action={save}>
      <Field
        label="A search for"
        name="terms"
        required
        defaultValue={terms}
        hint="Words or phrases, with commas between them."
      />
      <Field
        label="Also finds"
        name="alsoFind"
        autofocus={term !== undefined}
        defaultValue={synonym?.alsoFind.join(', ')}
        hint="Leave it empty to have those above find each other."
      />
    </ConfirmButton>
  );
}

function Synonyms({ synonyms, mayEdit }: { synonyms: Synonym[]; mayEdit: boolean }) {
  const { api } = useOperator();
  function row(synonym: Synonym) {
    const { id, terms, alsoFind } = synonym;
    const text = alsoFind.length > 0 ? `${terms.join(', ')} → ${alsoFind.join(', ')}` : terms.join(' = ');
    return (
      <li key={id} class="row">
        <span>
          {text} <Scope of={synonym} />
        </span>
        {mayEdit && (
          <div class="actions">
            <EditSynonym label="Edit" synonym={synonym} />
            <ConfirmButton
              label="Delete"
              about={text}
              title={`Delete ${text}?`}
              confirm="Delete"
              action={() => api.write(DeleteSynonymDocument, { id }).then(() => 'The synonym is deleted.')}
            />
          </div>
        )}
      </li>
    );
  }
  return (
    <section class="panel stack" aria-label="Synonyms">
      <div class="row">
        <h2>Synonyms</h2>
        {mayEdit && <EditSynonym label="New synonym" />}
      </div>
      {synonyms.length === 0 && (
        <p class="muted">A synonym lets a shopper's word find what the stores call otherwise.</p>
      )}
      <ExpandableList of={synonyms} size={20}>
        {(shown) => <ul class="rows">{shown.map(row)}</ul>}
      </ExpandableList>
    </section>
  );
}

const PERIODS = [
  ['1', 'Today'],
  ['7', '7 days'],
  ['30', '30 days'],
] as const;

export function Search() {
  const { api, grant, query } = useOperator();
  const days = PERIODS.find(([value]) => value === query.get('days'))?.[0] ?? '7';
  const mayEdit = may(grant, 'CATALOG', 'catalog');
  const reading = useLive(async () => {
    const [{ searchTerms }, synonyms, rules] = await Promise.all([
      api.ask(EmptySearchesDocument, { days: Number(days) }),
      readAll(async (after) => (await api.ask(SynonymsDocument, { after })).synonyms),
      readAll(async (after) => (await api.ask(SearchRulesDocument, { after })).searchRules),
    ]);
    return { searchTerms, synonyms, rules };
  }, days);
  const covers = (term: string) => (one: { terms: string[]; active: boolean }) =>
    one.active && one.terms.some((own) => own.toLowerCase() === term);
  return (
    <>
      <Toolbar title="Search">
        <Select
          label="Period"
          value={days}
          options={PERIODS}
          onChange={(value) => navigate(hrefOf({ view: 'search', days: value }))}
        />
      </Toolbar>
      <Live of={reading}>
        {({ searchTerms, synonyms, rules }) => (
          <div class="columns">
            <section class="panel stack" aria-label="Searches that found nothing">
              <h2>Searches that found nothing</h2>
              <p class="muted">
                {searchTerms.length === 0
                  ? 'There were none in this period.'
                  : "The most frequent. A shopper's filters, or a closed merchant, can also be why."}
              </p>
              <ul class="rows">
                {searchTerms.map(({ term, searches, emptySearches }) => (
                  <li key={term} class="row">
                    <span>
                      <b>{term}</b>{' '}
                      <span class="muted">
                        {emptySearches.toLocaleString()} of {count(searches, 'search', 'searches')}
                      </span>{' '}
                      {synonyms.some(covers(term)) && <span class="badge good">Has a synonym</span>}{' '}
                      {rules.filter(covers(term)).some(({ pinned }) => pinned.length > 0) && (
                        <span class="badge good">Has a pin</span>
                      )}
                    </span>
                    {mayEdit && (
                      <div class="actions">
                        <EditSynonym label="Add synonym" term={term} />
                        <AddPin label="Pin" term={term} rules={rules} />
                      </div>
                    )}
                  </li>
                ))}
              </ul>
            </section>
            <div class="stack">
              <Synonyms synonyms={synonyms} mayEdit={mayEdit} />
              <Pins rules={rules} mayEdit={mayEdit} />
            </div>
          </div>
        )}
      </Live>
    </>
  );
}
