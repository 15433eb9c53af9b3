import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { AdminApi, Grant } from './adminApi.ts';

/** What every view needs of the signed-in operator. */
export interface Operator {
  api: AdminApi;
  grant: Grant;
  query: URLSearchParams;
  /** Counts the changes made from this page. Whatever is live is read again after each. */
  changes: number;
  /** Shows the outcome of an action, and reloads the page's data. */
  done: (news?: string, hasFailed?: boolean) => void;
}

export const OperatorContext = createContext<Operator | undefined>(undefined);

export function useOperator(): Operator {
  const operator = useContext(OperatorContext);
  if (!operator) throw new Error('A view is shown only once a key is known.');
  return operator;
}
