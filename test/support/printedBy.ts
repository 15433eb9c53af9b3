import { jest } from '@jest/globals';
import { createProgram } from '../../cli/program.ts';
import { CodedError, SetupError } from '../../platform/errors.ts';

/** Runs a command in this process, which spares a suite the loading of another. It rejects where the command fails. */
export async function printedBy(args, env = {}) {
  const { stdout, error } = await runHere(args, env);
  if (error) throw error;
  return stdout;
}

/** Runs a command that must fail, in this process and in `folder`. It rejects where the command would print a stack. */
export async function refusalOf(folder, args, env = {}) {
  const { stdout, error } = await inFolder(folder, () => runHere(args, env));
  if (error instanceof SetupError || error instanceof CodedError) return { stdout, message: error.message };
  throw error ?? new Error(`It succeeded:\n${stdout}`);
}

/** Does some work with this process in that folder. */
export async function inFolder(folder, work) {
  const before = process.cwd();
  process.chdir(folder);
  return work().finally(() => process.chdir(before));
}

async function runHere(args, env) {
  const write = jest.spyOn(process.stdout, 'write').mockReturnValue(true);
  const program = createProgram(env, () => new AbortController().signal);
  const error = await program.parseAsync(args, { from: 'user' }).then(
    () => undefined,
    (thrown) => thrown,
  );
  const stdout = write.mock.calls.map(([text]) => text).join('');
  write.mockRestore();
  return { stdout, error };
}
