/** The states that an edit went through. Records share their unchanged fields, so a state costs little. */
export interface UndoHistory<State> {
  past: readonly State[];
  present: State;
  future: readonly State[];
  /** The typing that led to `present`: where it was, and when it last went on. */
  run?: { place: string; at: number };
}

const STEPS_KEPT = 500;
const PAUSE_MS = 1500;

export function startedAt<State>(present: State): UndoHistory<State> {
  return { past: [], present, future: [] };
}

/** Typing in one `place` without a pause is one step. A change with no place is always a step of its own. */
export function advanced<State>(
  history: UndoHistory<State>,
  present: State,
  place?: string,
  now: number = Date.now(),
): UndoHistory<State> {
  const { run } = history;
  const goesOn = run !== undefined && run.place === place && now - run.at < PAUSE_MS;
  const past = goesOn ? history.past : [...history.past.slice(1 - STEPS_KEPT), history.present];
  return { past, present, future: [], run: place === undefined ? undefined : { place, at: now } };
}

export function undone<State>(history: UndoHistory<State>): UndoHistory<State> {
  const { past, present, future } = history;
  const last = past.at(-1);
  return last === undefined ? history : { past: past.slice(0, -1), present: last, future: [present, ...future] };
}

export function redone<State>(history: UndoHistory<State>): UndoHistory<State> {
  const [next, ...future] = history.future;
  return next === undefined ? history : { past: [...history.past, history.present], present: next, future };
}

export function mapped<State>(history: UndoHistory<State>, change: (state: State) => State): UndoHistory<State> {
  return { past: history.past.map(change), present: change(history.present), future: history.future.map(change) };
}
