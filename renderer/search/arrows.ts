import type { KeyboardEvent } from 'react';

/** Moves the focus among the controls of a group that is one stop for Tab. */
export function stepFocus(event: KeyboardEvent<HTMLElement>, selector: string, back: string, forward: string): void {
  const controls = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)];
  const at = controls.indexOf(event.target as HTMLElement);
  const to = { [back]: at - 1, [forward]: at + 1, Home: 0, End: controls.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  controls[to]?.focus();
}
