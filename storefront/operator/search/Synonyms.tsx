import { newKey } from '../../api/http.ts';
import { useOperator } from '../context.ts';
import { type Answers, ConfirmButton, ExpandableList, Field, Scope } from '../controls.tsx';
import { DeleteSynonymDocument, SaveSynonymDocument, type SynonymsQuery } from '../generated/graphql.ts';

export type Synonym = SynonymsQuery['synonyms']['nodes'][number];

/** A new one, perhaps for a `term` that found nothing, or a change to `synonym`. */
export function EditSynonym({ label, term, synonym }: { label: string; term?: string; synonym?: Synonym }) {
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

export function Synonyms({ synonyms, mayEdit }: { synonyms: Synonym[]; mayEdit: boolean }) {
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
