import { Select } from '../../ui/elements.tsx';
import { hrefOf, navigate } from '../../ui/navigation.ts';
import { may, readAll } from '../adminApi.ts';
import { useOperator } from '../context.ts';
import { count, Toolbar } from '../controls.tsx';
import { EmptySearchesDocument, SearchRulesDocument, SynonymsDocument } from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';
import { AddPin, Pins } from './Pins.tsx';
import { EditSynonym, Synonyms } from './Synonyms.tsx';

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
