import { useState } from 'preact/hooks';
import { ShownError } from '../../api/http.ts';
import { Problem } from '../../ui/elements.tsx';
import { useAction } from '../../ui/hooks.ts';
import { hrefOf } from '../../ui/navigation.ts';
import { useOperator } from '../context.ts';
import { answersOf, count, Field, useChange } from '../controls.tsx';
import { Findings, type Found, Lines } from './Findings.tsx';
import { isSynced, type Store } from '../readStores.ts';

/** The answer of /admin/import. */
interface Report extends Found {
  storeId: string;
  dryRun: boolean;
  format: string;
  noun: string;
  counts: Record<'taken' | 'created' | 'changed' | 'removed' | 'heldBack' | 'problems', number>;
  removals: string[];
}

interface Sending {
  file: File;
  options: Record<string, string | undefined>;
}

function summaryOf({
  storeId,
  noun,
  format,
  dryRun,
  counts: { taken, created, changed, removed, problems },
}: Report): string {
  const figures = {
    new: created,
    changed: dryRun && noun === 'merchant' ? undefined : Math.max(0, changed - created),
    removed,
  };
  const listed = Object.entries(figures).flatMap(([name, amount]) =>
    amount === undefined ? [] : `${amount.toLocaleString()} ${name}`,
  );
  return `${count(taken, noun)} (${format}) for the store ${storeId}: ${listed.join(', ')}, ${count(problems, 'problem')}.`;
}

/** A file's name as a store's id: "Alpine goods (1).csv" is Alpine-goods-1. */
const idOf = ({ name }: File) =>
  (
    name
      .replace(/(\.merchants)?\.[^.]*$/, '')
      .normalize('NFC')
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}._-]*/gu) ?? []
  )
    .join('-')
    .slice(0, 64);

export function Upload({ stores }: { stores: Store[] }) {
  const { api, query } = useOperator();
  const [file, setFile] = useState<File>();
  const [typedId, setTypedId] = useState(query.get('store'));
  const [shown, setShown] = useState<{ sending: Sending; report: Report }>();
  const [tried, setTried] = useState<Sending>();
  const previewing = useAction();
  const importing = useChange();
  const busy = previewing.busy || importing.busy;
  const storeId = typedId ?? (file ? idOf(file) : '');
  const store = stores.find(({ id }) => id === storeId.trim());

  async function send(sending: Sending, dryRun: boolean): Promise<undefined> {
    if (!dryRun) setTried(sending);
    // A browser refuses to read a file that has changed since it was chosen, so what is imported is what was previewed.
    await sending.file
      .slice(0, 1)
      .arrayBuffer()
      .catch(() => {
        throw new ShownError('The file has changed or moved since you chose it. Choose it again.');
      });
    const { search } = new URL(hrefOf({ ...sending.options, dryRun: String(dryRun) }), location.href);
    setShown({ sending, report: await api.route<Report>(`/admin/import${search}`, sending.file) });
  }

  function preview(sending: Sending) {
    setShown(undefined);
    previewing.run(() => send(sending, true));
  }

  function outcome({ sending, report }: NonNullable<typeof shown>) {
    const { dryRun, noun, error, counts } = report;
    return (
      <section class="stack outcome" aria-label="Outcome">
        <p role="status" class={`notice ${dryRun || error ? 'quiet' : 'good'}`}>
          <b>{dryRun ? 'Nothing has been written yet.' : error ? 'The import failed.' : 'Imported.'}</b>{' '}
          {summaryOf(report)}
        </p>
        {counts.heldBack > 0 && (
          <p class="notice">
            The file lacks {count(counts.heldBack, noun)} of the store. That is too many to remove unasked, so they
            stay.
            <button
              type="button"
              onClick={() => preview({ ...sending, options: { ...sending.options, allowRemoval: 'true' } })}
            >
              Preview their removal
            </button>
          </p>
        )}
        <Findings {...report} problemCount={counts.problems} />
        <Lines title="To be removed" lines={report.removals} of={counts.removed} />
        {dryRun && noun === 'product' && <p class="muted">Stock is not compared. The import sets it from the file.</p>}
        <Problem message={tried === sending ? importing.error : undefined} />
        {dryRun && !error && counts.taken + counts.removed > 0 && (
          <button
            type="button"
            class="primary"
            aria-busy={importing.busy}
            onClick={() => importing.change(() => send(sending, false))}
          >
            Import{counts.removed > 0 && ` and remove ${count(counts.removed, noun)}`}
          </button>
        )}
      </section>
    );
  }

  return (
    <section class="panel stack" aria-label="Upload a file">
      <h2>Upload a file</h2>
      <form
        onInput={() => setShown(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          const answers = answersOf(event.currentTarget);
          const options = Object.fromEntries(
            ['storeId', 'currency', 'encoding', 'timeZone'].map((name) => [name, answers(name)]),
          );
          if (file) preview({ file, options });
        }}
      >
        <fieldset class="stack" disabled={busy}>
          <Field
            label="File"
            type="file"
            required
            hint="A store's export or a table of products or merchants: CSV, Excel, JSON or XML, zipped or not."
            // Otherwise a file that was fixed and is chosen again would count as no change.
            onClick={(event) => (event.currentTarget.value = '')}
            onChange={(event) => setFile(event.currentTarget.files?.[0])}
          />
          <Field
            label="Store id"
            name="storeId"
            list="stores"
            required
            value={storeId}
            hint={
              !store
                ? 'A new id makes a new store.'
                : isSynced(store)
                  ? `${store.name} is synced, so its next sync undoes the upload.`
                  : `${store.name} will hold what the file holds.`
            }
            onInput={(event) => setTypedId(event.currentTarget.value)}
          />
          <datalist id="stores">
            {stores.map(({ id }) => (
              <option key={id} value={id} />
            ))}
          </datalist>
          <Field label="Currency" name="currency" hint="Such as EUR. Only for prices that name none." />
          <details>
            <summary>Encoding and time zone</summary>
            <Field label="Encoding" name="encoding" hint="Such as windows-1250. Only where letters come out wrong." />
            <Field
              label="Time zone"
              name="timeZone"
              hint="Such as Europe/Zurich. For dates and opening hours that name none."
            />
          </details>
          <button>Preview the file</button>
        </fieldset>
      </form>
      {busy && <progress aria-label="Reading the file" />}
      <Problem message={previewing.error} />
      {shown && outcome(shown)}
    </section>
  );
}
