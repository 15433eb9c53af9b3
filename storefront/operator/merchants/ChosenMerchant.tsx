import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Empty } from '../../ui/elements.tsx';
import { hrefOf } from '../../ui/navigation.ts';
import { type Grant, reachesAll, reachesMerchant } from '../adminApi.ts';
import { useOperator } from '../context.ts';
import { SearchField, Pages, Toolbar } from '../controls.tsx';
import { FindMerchantsDocument, MerchantDocument, type MerchantQuery } from '../generated/graphql.ts';
import { Live, useLive } from '../live.tsx';

export type Merchant = NonNullable<MerchantQuery['merchant']>;

interface Props {
  view: string;
  title: string;
  /** `change` is a link back to the list, for a key that reaches several. */
  children: (merchant: Merchant, change: ComponentChildren) => ComponentChildren;
}

/** A search keeps to the stores and to the merchants that it is given, whereas a key reaches either. */
function searchesOf(grant: Grant): { storeIds?: string[]; merchantIds?: string[] }[] {
  const { storeIds } = grant;
  const merchantIds = grant.merchantIds?.filter(
    (id) => !storeIds || !reachesMerchant({ ...grant, merchantIds: [] }, id),
  );
  return reachesAll(grant)
    ? [{}]
    : [...(merchantIds?.length ? [{ merchantIds }] : []), ...(storeIds ? [{ storeIds }] : [])];
}

function MerchantList({ view, title }: Omit<Props, 'children'>) {
  const { api, grant } = useOperator();
  const [term, setTerm] = useState('');
  const sort = term ? 'RELEVANCE' : 'NAME_ASC';
  return (
    <>
      <Toolbar title={title} note="Choose a merchant">
        <SearchField label="Find a merchant" onTerm={setTerm} />
      </Toolbar>
      {searchesOf(grant).map((scope, i, all) => (
        <Pages
          key={JSON.stringify([term, scope])}
          read={(after) => api.ask(FindMerchantsDocument, { ...scope, term, sort, after })}
          empty={i === all.length - 1 && <Empty title={i === 0 ? 'No merchant found' : 'No other merchant found'} />}
        >
          {(merchants) => (
            <ul class="cards merchants">
              {merchants
                .filter(
                  ({ id }) => reachesMerchant(grant, id) && (scope.merchantIds ?? !all[0]?.merchantIds?.includes(id)),
                )
                .map(({ id, name, address }) => (
                  <li key={id}>
                    <a class="panel" href={hrefOf({ view, merchant: id })}>
                      <b>{name}</b> <span class="muted">{address ?? id}</span>
                    </a>
                  </li>
                ))}
            </ul>
          )}
        </Pages>
      ))}
    </>
  );
}

/** The merchant that the URL names, or the key's only one. Otherwise a list to choose from. */
export function ChosenMerchant({ children, ...list }: Props) {
  const { api, grant, query } = useOperator();
  const only = !grant.storeIds && grant.merchantIds?.length === 1 ? grant.merchantIds[0] : undefined;
  const named = query.get('merchant');
  const id = named && reachesMerchant(grant, named) ? named : only;
  const reading = useLive(async () => (id ? ((await api.ask(MerchantDocument, { id })).merchant ?? null) : null), id);
  if (!id) return <MerchantList {...list} />;
  const change = !only && <a href={hrefOf({ view: list.view })}>Choose another</a>;
  return (
    <Live of={reading}>
      {(merchant) =>
        merchant ? children(merchant, change) : <Empty title={`There is no merchant ${id}`}>{change}</Empty>
      }
    </Live>
  );
}
