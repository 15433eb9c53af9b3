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
  /** Tells the operator what has been done, or why it has not, and has the page read again. */
  done: (news?: string, hasFailed?: boolean) => void;
}

export const OperatorContext = createContext<Operator | undefined>(undefined);

export function useOperator(): Operator {
  const operator = useContext(OperatorContext);
  if (!operator) throw new Error('A view is shown only once a key is known.');
  return operator;
}
