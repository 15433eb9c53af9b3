import { formatMoney } from '../ui/format.ts';

type Row = readonly [label: string, amount: number];

export const sumOf = (lines: readonly { total: number }[]): number => lines.reduce((sum, { total }) => sum + total, 0);

/** A total, below the parts that add up to it. */
export const Sums = ({
  parts = [],
  total,
  currencyCode,
}: {
  parts?: readonly Row[];
  total: Row;
  currencyCode: string;
}) => (
  <div class="sums">
    {parts.map(([label, amount], i) => (
      <p key={i} class="spread">
        <span>{label}</span> <span>{formatMoney(amount, currencyCode)}</span>
      </p>
    ))}
    <p class="spread">
      <b>{total[0]}</b> <b>{formatMoney(total[1], currencyCode)}</b>
    </p>
  </div>
);
