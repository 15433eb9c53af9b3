import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { AdminApi, Grant } from './adminApi.ts';

/** What every view of a signed-in operator has. */
export interface Desk {
  api: AdminApi;
  grant: Grant;
  query: URLSearchParams;
  /** Counts the changes made from this page. Whatever is live is read again after each. */
  changes: number;
  /** Tells the operator what has been done, or why it has not, and has the page read again. */
  done: (news?: string, hasFailed?: boolean) => void;
}

export const DeskContext = createContext<Desk | undefined>(undefined);

export function useDesk(): Desk {
  const desk = useContext(DeskContext);
  if (!desk) throw new Error('A view is shown only once a key is known.');
  return desk;
}
