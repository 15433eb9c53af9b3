import { Heading, Loaded } from '../ui/elements.tsx';
import { formatEnum, formatMoment } from '../ui/format.ts';
import { useLoad } from '../ui/hooks.ts';
import { hrefOf } from '../ui/navigation.ts';
import { useOperator } from './context.ts';
import { Details } from './controls.tsx';
import { SubgraphHistoryDocument, SubgraphsDocument } from './generated/graphql.ts';
import { Live, useLive } from './live.tsx';

function History({ name, version }: { name: string; version?: number | null }) {
  const { api } = useOperator();
  const load = useLoad(() => api.ask(SubgraphHistoryDocument, { name }), [name, version]);
  return (
    <section class="panel stack">
      <h2>History of {name}</h2>
      <Loaded load={load}>
        {({ subgraph, subgraphHistory }) => (
          <>
            <Details title="Its schema now" text={subgraph?.sdl} />
            {subgraphHistory.length === 0 && <p class="muted">No version of it has been published.</p>}
            {subgraphHistory.map(({ version, action, restores, createdAt, note, url, sdl }) => (
              <div key={version} class="version">
                <p class="spread">
                  <b>
                    Version {version}: {formatEnum(action)}
                    {restores != null && ` to ${restores}`}
                  </b>
                  <span class="muted">{formatMoment(createdAt)}</span>
                </p>
                <p class="muted">{[note, url].filter(Boolean).join(' · ')}</p>
                <Details title={`Schema of version ${version}`} text={sdl} />
              </div>
            ))}
          </>
        )}
      </Loaded>
    </section>
  );
}

export function Subgraphs() {
  const { api, query } = useOperator();
  const reading = useLive(async () => {
    const { subgraphs, removedSubgraphs } = await api.ask(SubgraphsDocument, {});
    return [
      ...subgraphs,
      ...removedSubgraphs.map((name) => ({ name, url: 'No longer served', origin: 'REMOVED', version: null })),
    ];
  }, null);
  const chosen = query.get('name') ?? reading.value?.[0]?.name;
  return (
    <>
      <Heading>Subgraphs</Heading>
      <Live of={reading}>
        {(subgraphs) => (
          <div class="subgraphs">
            <nav class="stack" aria-label="Subgraphs">
              {subgraphs.map(({ name, url, origin, version }) => (
                <a key={name} class="panel" href={hrefOf({ view: 'subgraphs', name })} aria-current={name === chosen}>
                  <span class="spread">
                    <b>{name}</b>{' '}
                    <span class="badge">{version == null ? formatEnum(origin) : `Version ${version}`}</span>
                  </span>
                  <span class="muted">{url ?? 'In this process'}</span>
                </a>
              ))}
            </nav>
            {chosen && (
              <History key={chosen} name={chosen} version={subgraphs.find(({ name }) => name === chosen)?.version} />
            )}
          </div>
        )}
      </Live>
    </>
  );
}
