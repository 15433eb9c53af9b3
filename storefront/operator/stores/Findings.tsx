import { Problem } from '../../ui/elements.tsx';
import { formatMoney } from '../../ui/format.ts';
import { count } from '../controls.tsx';

/** What reading a file or a store has found. A merchant's sample has only its name. */
export interface Found {
  samples: { name: string; variants?: number; price?: number; currencyCode?: string }[];
  problems: { line?: number | null; reason: string }[];
  warnings: string[];
  error?: string | null;
}

export const Lines = ({ title, lines, of = lines.length }: { title: string; lines: string[]; of?: number }) =>
  lines.length === 0 ? null : (
    <div>
      <h3>{title}</h3>
      <pre tabIndex={0}>
        {[...lines, ...(of > lines.length ? [`And ${(of - lines.length).toLocaleString()} more.`] : [])].join('\n')}
      </pre>
    </div>
  );

export const Findings = ({ samples, problems, warnings, error, problemCount }: Found & { problemCount?: number }) => (
  <>
    <Problem message={error ?? undefined} />
    {samples.length > 0 && (
      <div>
        <h3>The first, as they were read</h3>
        <ul class="rows">
          {samples.map(({ name, variants = 1, price = 0, currencyCode }, i) => (
            <li key={i} class="spread">
              <span>
                {name} {variants > 1 && <span class="muted">{count(variants, 'variant')}</span>}
              </span>
              <span>{currencyCode && formatMoney(price, currencyCode)}</span>
            </li>
          ))}
        </ul>
      </div>
    )}
    <Lines
      title="Problems"
      lines={problems.map(({ line, reason }) => (line ? `Line ${line}: ${reason}` : reason))}
      of={problemCount}
    />
    <Lines title="Warnings" lines={warnings} />
  </>
);
