import { type Command, InvalidArgumentError } from 'commander';
import { type GlobalOptions, type Outcome, Session, type SessionOptions } from './session.ts';

/** Each file in commands/ exports one as `register`. */
export type Register = (program: Command) => void;

/** Runs a command's work in a session, and prints what it has to say. */
export async function perform(
  command: Command,
  work: (session: Session) => Promise<Outcome | undefined>,
  options: SessionOptions = {},
): Promise<void> {
  const session = new Session(command.optsWithGlobals<GlobalOptions>(), options);
  try {
    const outcome = await work(session);
    if (outcome) await session.report(outcome);
    await session.keepBackups();
  } finally {
    await session.close();
  }
}

/** Parses an argument or option that is a count or an id. */
export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}
