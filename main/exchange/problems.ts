import type { Problem } from '#shared/api/file.ts';
import { counted } from '#shared/catalog/count.ts';
import { LIMITS } from '#shared/exchange/limits.ts';
import type { Reading } from './read.ts';

/** The problems of one job. Past a limit they are only counted, so that memory does not grow with the file. */
export class ProblemLog {
  readonly #listed: Problem[] = [];
  readonly #counts = { warning: 0, error: 0 };
  readonly #firstUnlisted: Problem[] = [];

  add(problem: Problem): void {
    const count = ++this.#counts[problem.severity];
    // A message quotes the record, and a piece of a string keeps the whole of it alive.
    if (count <= LIMITS.problems) this.#listed.push({ ...problem, message: structuredClone(problem.message) });
    else if (count === LIMITS.problems + 1) this.#firstUnlisted.push(problem);
  }

  /** A reading's warnings, and its reason if it was set aside. */
  addReading({ position, warnings, rejection }: Reading, file?: string): void {
    const place = file === undefined ? { record: position } : { record: position, file };
    for (const message of warnings) this.add({ ...place, severity: 'warning', message });
    if (rejection) this.add({ ...place, severity: 'error', message: rejection.reason });
  }

  list(): Problem[] {
    const rest = this.#firstUnlisted.map((first) => {
      const more = counted(this.#counts[first.severity] - LIMITS.problems, `more ${first.severity}`);
      return { ...first, message: `From this record on, ${more} could not be listed.` };
    });
    return [...this.#listed, ...rest];
  }
}
