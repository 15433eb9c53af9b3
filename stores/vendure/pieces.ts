import { SetupError } from '../../platform/errors.ts';

/** Vendure's HardenPlugin has refused an operation as a whole, before any of it ran. */
export class TooComplex extends SetupError {}

/** The most items that a request may have. Keep it for as long as requests cost the same. */
export interface PieceSize {
  most: number;
}

/** Asks for the items in order, and for half as many at a time whenever the server finds a request too complex. */
export async function inPieces<Item, Answer>(
  items: readonly Item[],
  ask: (some: Item[]) => Promise<Answer>,
  size: PieceSize = { most: Infinity },
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (let done = 0; done < items.length;) {
    const some = items.slice(done, done + size.most);
    try {
      answers.push(await ask(some));
      done += some.length;
    } catch (error) {
      if (!(error instanceof TooComplex) || some.length === 1) throw error;
      size.most = Math.ceil(some.length / 2);
    }
  }
  return answers;
}
