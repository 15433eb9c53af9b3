import type { ComponentChildren } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { messageOf } from '../api/http.ts';
import { Loading, Problem } from '../ui/elements.tsx';
import { useIsVisible } from '../ui/hooks.ts';
import { OperatorContext } from './context.ts';

const POLL_MS = { usual: 5000, busy: 1000 };
const TIMEOUT_MS = 15_000;

export interface Reading<Value> {
  /** The last that came for these inputs. It stays while later readings fail. */
  value?: Value;
  readAt?: Date;
  error?: string;
  reload: () => void;
}

/** Reads again every few seconds, sooner while `isBusy`, and after each change from this page. */
export function useLive<Value>(
  read: () => Promise<Value>,
  inputs: unknown,
  isBusy?: (value: Value) => boolean,
): Reading<Value> {
  const key = JSON.stringify([inputs]);
  const changes = useContext(OperatorContext)?.changes;
  // A browser slows a hidden tab's timers, so it reads again when the tab comes back.
  const visible = useIsVisible();
  const [round, setRound] = useState(0);
  const [last, setLast] = useState<Omit<Reading<Value>, 'reload'> & { key?: string }>({});
  const reload = () => setRound((n) => n + 1);

  useEffect(() => {
    const fail = (error: string) => setLast((before) => ({ ...(before.key === key && before), key, error }));
    let isCurrent = true;
    // A request that hangs must not leave the last answer standing as if it were fresh.
    let timer = setTimeout(() => {
      fail('The server is not answering.');
      timer = setTimeout(reload, TIMEOUT_MS);
    }, TIMEOUT_MS);
    function settle(show: () => void, pause: number) {
      if (!isCurrent) return;
      show();
      clearTimeout(timer);
      timer = setTimeout(reload, pause);
    }
    read().then(
      (value) =>
        settle(() => setLast({ key, value, readAt: new Date() }), isBusy?.(value) ? POLL_MS.busy : POLL_MS.usual),
      (error: unknown) => settle(() => fail(messageOf(error)), POLL_MS.usual),
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key, round, changes, visible]);

  return { ...(last.key === key && last), reload };
}

/** Shows a reading, and says so while it is out of date. */
export function Live<Value>({ of, children }: { of: Reading<Value>; children: (value: Value) => ComponentChildren }) {
  const { value, readAt, error, reload } = of;
  const age = readAt ? ` This is how it was at ${readAt.toLocaleTimeString()}.` : '';
  return (
    <>
      <Problem message={error && error + age} retry={reload} />
      {value === undefined ? !error && <Loading /> : children(value)}
    </>
  );
}
