import { create } from 'zustand';
import { Failure, messageOf } from '#shared/api/failure.ts';

export interface Notice {
  message: string;
  severity?: 'success' | 'info' | 'warning' | 'error';
  /** A change set that the notice offers to undo, or the way back from what is no change set. */
  undo?: number | (() => Promise<unknown>) | null;
  /** The likely next step. There must be another way to it, since a notice does not stay. */
  next?: { label: string; run(): unknown };
}

export const useNotice = create<{ notice?: Notice; serial: number }>(() => ({ serial: 0 }));

/** Says what happened, at the foot of the window. An error stays until it is dismissed. */
export function notify(notice: Notice): void {
  useNotice.setState(({ serial }) => ({ notice, serial: serial + 1 }));
}

export function dismissNotice(): void {
  useNotice.setState({ notice: undefined });
}

export function notifyFailure(error: unknown): void {
  const cancelled = error instanceof Failure && error.code === 'cancelled';
  notify({ message: messageOf(error), severity: cancelled ? 'info' : 'error' });
}

/** Runs what a click or a key asked for. If it fails, the user is told and the result is undefined. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    notifyFailure(error);
    return undefined;
  }
}
