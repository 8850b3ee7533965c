import classes from '#resources/overview/classes.json' with { type: 'json' };

/** The main classes of each scheme, by code. */
export const MAIN_CLASSES: Record<'lc' | 'dewey', Record<string, string>> = classes;

/** `PS2384 .M6` is in P and `813/.3` in 800. Shelf marks such as `FIC SMI` or `MLCS 2004/1` are in none. */
export function mainClassOf(callNumber: string): string | undefined {
  const [, letter, hundred] = /^\s*(?:([A-Z])[A-Z]{0,2} ?\d|[a-zC]?(\d)\d\d(?!\d))/.exec(callNumber) ?? [];
  if (hundred) return `${hundred}00`;
  return letter && letter in MAIN_CLASSES.lc ? letter : undefined;
}
