import { createInterface } from 'node:readline';
import { SetupError } from '../platform/errors.ts';
import { currencyCode } from '../platform/money.ts';
import { UnknownCurrency } from '../stores/mapping/PriceReader.ts';
import { printable } from './terminal.ts';

/** Reads a file. Where nothing tells the currency of its prices, it asks on the terminal and reads again, or else refuses. */
export async function withCurrency<T>(
  file: string,
  { currency, mayAsk, signal }: { currency?: string; mayAsk?: boolean; signal?: AbortSignal },
  read: (currency: string | undefined) => Promise<T>,
): Promise<T> {
  try {
    return await read(currency);
  } catch (cause) {
    if (!(cause instanceof UnknownCurrency)) throw cause;
    const isTerminal = process.stdin.isTTY && process.stderr.isTTY;
    const answer = mayAsk && isTerminal ? await ask(file, cause.candidates, signal) : undefined;
    if (answer === undefined) throw new SetupError(`${file}: ${cause.message}`);
    return read(answer);
  }
}

/** Nothing where the answer is empty. It asks on stderr, since stdout may be a report that is piped on. */
async function ask(file: string, candidates: readonly string[], signal?: AbortSignal): Promise<string | undefined> {
  const examples = (candidates.length > 0 ? candidates.slice(0, 2) : ['USD', 'EUR']).join(' or ');
  const prompt = `Which currency are the prices of ${printable(file)} in, such as ${examples}? `;
  const terminal = createInterface({ input: process.stdin, output: process.stderr, prompt, signal });
  try {
    terminal.prompt();
    for await (const line of terminal) {
      if (line.trim() === '') break;
      const { data, error } = currencyCode.safeParse(line.trim());
      if (data) return data;
      process.stderr.write(`${printable(error?.issues[0]?.message ?? '')}\n`);
      terminal.prompt();
    }
    return undefined;
  } finally {
    terminal.close();
  }
}
