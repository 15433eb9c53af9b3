import type { ComponentChildren, InputHTMLAttributes } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../api/http.ts';
import { Heading, Loaded, Problem } from '../ui/elements.tsx';
import { useAction, useLoad } from '../ui/hooks.ts';
import { succeeded } from './adminApi.ts';
import { useOperator } from './context.ts';

export const count = (amount: number, noun: string, plural = `${noun}s`): string =>
  `${amount.toLocaleString()} ${amount === 1 ? noun : plural}`;

export const Toolbar = ({
  title,
  note,
  children,
}: {
  title: string;
  note?: ComponentChildren;
  children?: ComponentChildren;
}) => (
  <div class="toolbar">
    <div class="title">
      <Heading>{title}</Heading>
      {note && <p class="muted">{note}</p>}
    </div>
    {children}
  </div>
);

export function Field({ label, hint, ...input }: { label: string; hint?: string } & InputHTMLAttributes) {
  const id = useId();
  return (
    <div>
      <label class="field">
        <span>{label}</span>
        <input autocomplete="off" aria-describedby={hint && id} {...input} />
      </label>
      {hint && <small id={id}>{hint}</small>}
    </div>
  );
}

export const Check = ({ label, ...input }: { label: string } & InputHTMLAttributes) => (
  <label class="tick">
    <input type="checkbox" {...input} /> {label}
  </label>
);

/** A search box that reports its text once the typing has paused. */
export function SearchField({ label, onTerm }: { label: string; onTerm: (term: string) => void }) {
  const [text, setText] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => onTerm(text.trim()), 250);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <Field
      label={label}
      type="search"
      onInput={(event) => setText(event.currentTarget.value)}
      onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
    />
  );
}

export const Details = ({ title, text }: { title: string; text?: string | null }) =>
  text ? (
    <details>
      <summary>{title}</summary>
      <pre tabIndex={0}>{text}</pre>
    </details>
  ) : null;

/** A form's fields by name. An empty one is undefined. */
export type Answers = (name: string) => string | undefined;

export function answersOf(form: HTMLFormElement): Answers {
  const data = new FormData(form);
  return (name) => {
    const value = data.get(name);
    return (typeof value === 'string' && value.trim()) || undefined;
  };
}

/**
 * Runs a change, and has the page read again even if it fails: it may have failed because the page was behind. The
 * button may then leave the page, which looks like success, so its failure goes on to the page's news.
 */
export function useChange() {
  const { done } = useOperator();
  const { run, ...state } = useAction();
  const own = useRef<{ failure?: string; hasLeft?: boolean }>({}).current;
  useEffect(
    () => () => {
      own.hasLeft = true;
      if (own.failure) done(own.failure, true);
    },
    [],
  );
  const change = (work: () => Promise<string | undefined>) =>
    run(async () => {
      own.failure = undefined;
      try {
        done(await work());
      } catch (error) {
        own.failure = messageOf(error);
        done(own.hasLeft ? own.failure : undefined, true);
        throw error;
      }
    });
  return { ...state, change };
}

interface ButtonProps {
  label: string;
  /** Its subject, for screen readers. */
  about?: string;
  primary?: boolean;
}

const Button = ({ label, about, primary, busy, onClick }: ButtonProps & { busy?: boolean; onClick: () => void }) => (
  <button
    type="button"
    class={primary ? 'primary' : undefined}
    aria-busy={busy}
    aria-label={about && `${label}: ${about}`}
    onClick={onClick}
  >
    {label}
  </button>
);

/** A button that acts at once. The action gives the news of what it has done. */
export function ActionButton({ action, ...button }: ButtonProps & { action: () => Promise<string | undefined> }) {
  const { change, busy, error } = useChange();
  return (
    <>
      <Button {...button} busy={busy} onClick={() => change(action)} />
      <Problem message={error} />
    </>
  );
}

interface DialogProps {
  title: string;
  /** The button that does it. Without one, the dialog only shows something. */
  confirm?: string;
  action?: (answers: Answers) => Promise<string | undefined>;
  children?: ComponentChildren;
}

export function Dialog({ title, confirm, action, children, onClose }: DialogProps & { onClose: () => void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const { change, busy, error } = useChange();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  function submit(answers: Answers) {
    change(async () => {
      const news = await action?.(answers);
      dialog.current?.close();
      return news;
    });
  }
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          submit(answersOf(event.currentTarget));
        }}
      >
        <h2>{title}</h2>
        {children}
        <Problem message={error} />
        <div class="actions end">
          <Button label="Back" onClick={() => dialog.current?.close()} />
          {confirm && (
            <button class="primary" aria-busy={busy}>
              {confirm}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}

/** A button that shows `children` until they call `close`. */
export function DialogButton({
  children,
  ...button
}: ButtonProps & { children: (close: () => void) => ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button {...button} onClick={() => setOpen(true)} />
      {isOpen && children(() => setOpen(false))}
    </>
  );
}

/** A button that asks before it acts. */
export const ConfirmButton = ({ label, about, primary, ...dialog }: ButtonProps & DialogProps) => (
  <DialogButton label={label} about={about} primary={primary}>
    {(close) => <Dialog {...dialog} onClose={close} />}
  </DialogButton>
);

/** A button that loads the next page, and is replaced by it. */
function LoadMore({ children }: { children: ComponentChildren }) {
  const [isShown, setShown] = useState(false);
  return isShown ? <>{children}</> : <Button label="Show more" onClick={() => setShown(true)} />;
}

/** The first of a long list, and the rest on demand. */
export function ExpandableList<Item>({
  of,
  size,
  children,
}: {
  of: readonly Item[];
  size: number;
  children: (items: Item[]) => ComponentChildren;
}) {
  const [limit, setLimit] = useState(size);
  return (
    <>
      {children(of.slice(0, limit))}
      {of.length > limit && (
        <Button
          label={`Show more (${(of.length - limit).toLocaleString()} left)`}
          onClick={() => setLimit(limit + size)}
        />
      )}
    </>
  );
}

interface Connection<Node> {
  __typename: string;
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor?: string | null };
}

interface PagesProps<Node> {
  read: (after?: string) => Promise<{ result: Connection<Node> | { __typename: string; message: string } }>;
  /** Stands where the search finds nothing at all. */
  empty?: ComponentChildren;
  after?: string;
  children: (nodes: Node[]) => ComponentChildren;
}

/** A search, page by page to its end. Give it a `key` that changes with the search. */
export function Pages<Node>(props: PagesProps<Node>) {
  const { read, empty, after, children } = props;
  const load = useLoad(async () => succeeded((await read(after)).result), after);
  return (
    <Loaded load={load}>
      {({ nodes, pageInfo }) => (
        <>
          {nodes.length > 0 ? children(nodes) : !after && empty}
          {pageInfo.hasNextPage && pageInfo.endCursor && (
            <LoadMore>
              <Pages {...props} after={pageInfo.endCursor} />
            </LoadMore>
          )}
        </>
      )}
    </Loaded>
  );
}

/** Says where a synonym or a rule applies, unless that is everywhere and now. */
export const Scope = ({ of: { channelIds, active } }: { of: { channelIds: string[]; active: boolean } }) => (
  <>
    {channelIds.length > 0 && <span class="badge">Only in {channelIds.join(', ')}</span>}{' '}
    {!active && <span class="badge">Not active now</span>}
  </>
);
