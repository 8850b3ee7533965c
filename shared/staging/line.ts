import { fieldText, type Pair, type Side } from './align.ts';

/** Which of a line's fields are in the result. */
export const CHOICES = ['existing', 'incoming', 'both', 'neither'] as const;
export type Choice = (typeof CHOICES)[number];

/** A person's choices, by `lineKey`. They win over the rules, and lapse if the field that they were about changes. */
export type Picks = Record<string, Choice>;

export interface Line extends Pair {
  choice: Choice;
  /** What the rules alone would choose. */
  ruled: Choice;
  /** Whether an overlay rule keeps the existing field, where a replace would have dropped it. */
  isProtected: boolean;
  /** Whether the result may have both fields. */
  repeatable: boolean;
}

export function lineKey({ existing, incoming }: Pair): string {
  return `${existing ? fieldText(existing) : ''}\x1e${incoming ? fieldText(incoming) : ''}`;
}

export function includes({ choice }: Pick<Line, 'choice'>, side: Side): boolean {
  return choice === side || choice === 'both';
}
