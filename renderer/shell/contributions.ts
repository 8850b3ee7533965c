import type { Contribution } from './contract.ts';

// Screens import this file in turn, so their exports are read on first use and not while the modules load.
const modules = import.meta.glob<{ contribution: Contribution }>('../*/contribution.tsx', { eager: true });
const gathered = new Map<keyof Contribution, object[]>();

/** What all the folders of the window add under one heading, in order. */
export function contributed<Key extends keyof Contribution>(key: Key): NonNullable<Contribution[Key]> {
  let list = gathered.get(key);
  if (!list) {
    const order = (part: object): number => ('order' in part ? Number(part.order) : 0);
    list = Object.values(modules)
      .flatMap(({ contribution }): object[] => contribution[key] ?? [])
      .sort((a, b) => order(a) - order(b));
    gathered.set(key, list);
  }
  return list as NonNullable<Contribution[Key]>;
}
