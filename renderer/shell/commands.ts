import { useEffect, useId, useRef } from 'react';
import { create } from 'zustand';
import type { Command } from './contract.ts';
import { contributed } from './contributions.ts';
import { keysOf } from './keys.ts';
import { attempt } from './notices.ts';
import { savePreference, usePreference } from './settings.ts';

/** The user's own keys, by command id. An empty one takes the key away. */
export type Bindings = Record<string, string>;

const NO_BINDINGS: Bindings = {};
const useSources = create<Record<string, (() => Command[]) | undefined>>(() => ({}));

/** Offers commands to the palette and the keyboard while `active`. They win over those that are always there. */
export function useCommands(commands: Command[], active = true): void {
  const id = useId();
  const latest = useRef(commands);
  latest.current = commands;
  useEffect(() => {
    if (!active) return;
    useSources.setState({ [id]: () => latest.current });
    return () => useSources.setState(({ [id]: _, ...others }) => others, true);
  }, [id, active]);
}

export function useBindings(): Bindings {
  return usePreference('keys', NO_BINDINGS);
}

export function saveBindings(bindings: Bindings): void {
  savePreference('keys', bindings);
}

/** The commands that apply now, the active screen's first, with the user's own keys. */
export function currentCommands(bindings: Bindings = NO_BINDINGS): Command[] {
  const ofScreens = Object.values(useSources.getState()).flatMap((source) => source?.() ?? []);
  const all = [...ofScreens, ...contributed('commands')];
  return all
    .filter(({ id }, at) => all.findIndex((other) => other.id === id) === at)
    .map((command) => ({ ...command, keys: (bindings[command.id] ?? command.keys) || undefined }));
}

export function runCommand(id: string): void {
  const command = currentCommands().find((candidate) => candidate.id === id);
  if (command) void attempt(() => command.run());
}

/** Runs commands from their keys, unless the focused control used the key itself or a dialog is open. */
export function useCommandKeys(): void {
  const bindings = useBindings();
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || event.isComposing) return;
      if (event.target instanceof Element && event.target.closest('.MuiModal-root')) return;
      const keys = keysOf(event);
      const command = keys && currentCommands(bindings).find((candidate) => candidate.keys === keys);
      if (!command) return;
      event.preventDefault();
      runCommand(command.id);
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [bindings]);
}
