import { counted } from '#shared/catalog/count.ts';
import type { Format } from '../definitions/definition.ts';
import { type FixedElement, type FixedLayout, fixedLayout, LEADER } from './layout.ts';
import { elementValue, FILL, type FixedField, hasRightLength, readElement, withElement } from './values.ts';

/** One way to bring a fixed field to its length. */
export interface Repair {
  label: string;
  value: string;
  /** Nothing is lost, nothing is guessed, and every code is then a valid one. */
  certain: boolean;
}

/** How many elements hold no valid code. */
export function countFaults(value: string, { elements }: FixedLayout): number {
  return elements.filter((element) => !readElement(element, elementValue(value, element) ?? '')).length;
}

/** What says nothing: a blank in an undefined position, and otherwise the fill character. */
function unfilled({ lengths, elements }: FixedLayout): string {
  const fill = (value: string, element: FixedElement): string =>
    element.fillable ? withElement(value, element, FILL.repeat(element.length)) : value;
  return elements.reduce(fill, ' '.repeat(lengths[0] ?? 1));
}

/** The field at its full length, with the new positions marked as not coded. */
export function extended(value: string, layout: FixedLayout): string {
  // An element that is cut in two is finished with blanks, since it cannot be half filled.
  const split = layout.elements.find(({ start, length }) => start < value.length && start + length > value.length);
  const whole = split ? value.padEnd(split.start + split.length) : value;
  return whole + unfilled(layout).slice(whole.length);
}

/** Blanks are what gets lost or doubled in transit, so the longest run whose change leaves the fewest bad codes. */
function realigned(value: string, layout: FixedLayout, missing: number): string | undefined {
  return [...value.matchAll(/ +(?=[^ ])/g)]
    .filter(([run]) => run.length + missing >= 0)
    .sort(([a], [b]) => b.length - a.length)
    .map(
      ({ 0: run, index }) => value.slice(0, index) + ' '.repeat(run.length + missing) + value.slice(index + run.length),
    )
    .sort((a, b) => countFaults(a, layout) - countFaults(b, layout))[0];
}

/** The ways to mend a wrong length, the likeliest first. None is ever applied unasked. */
export function repairsOf(field: Pick<FixedField, 'tag' | 'value' | 'layout'>): Repair[] {
  const { tag, value, layout } = field;
  const [length] = layout.lengths;
  if (length === undefined || hasRightLength(field)) return [];
  const missing = length - value.length;
  const repairs: Repair[] = [];
  if (missing < 0) {
    const cut = value.slice(0, length);
    const blank = value.slice(length).trim() === '';
    const label = `Remove the last ${counted(-missing, blank ? 'blank' : 'character')}`;
    repairs.push({ label, value: cut, certain: blank && countFaults(cut, layout) === 0 });
  } else {
    const blanked = value.padEnd(length);
    const sound = countFaults(blanked, layout) === 0;
    if (sound || tag === LEADER)
      repairs.push({
        label: `Add ${counted(missing, 'blank')} at the end`,
        value: blanked,
        certain:
          sound && (missing <= 2 || layout.elements.every(({ start, length }) => start + length <= value.length)),
      });
    else
      repairs.push({
        label: 'Mark the missing positions as not coded',
        value: extended(value, layout),
        certain: false,
      });
  }
  const moved = realigned(value, layout, missing);
  if (moved !== undefined && countFaults(moved, layout) < countFaults(repairs[0]?.value ?? '', layout)) {
    const label = `${missing > 0 ? 'Add' : 'Remove'} ${counted(Math.abs(missing), 'blank')} in the middle`;
    repairs.unshift({ label, value: moved, certain: false });
  }
  return repairs;
}

/** A new fixed field in which nothing is coded but its type (for 006 and 007) or the date of entry. */
export function newFixedValue(format: Format, tag: string, leader: string, type: string, today: Date): string {
  const layout = fixedLayout(format, tag, leader, type);
  const [first] = layout?.elements ?? [];
  if (!layout || !first) return type;
  const date = [today.getFullYear(), today.getMonth() + 1, today.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('');
  return withElement(unfilled(layout), first, first.takes === 'text' ? date.slice(-first.length) : type);
}

/**
 * For a field whose type has changed: keeps each element that the new layout also has, wherever it now
 * stands, and marks the others as not coded.
 */
export function refitted(value: string, from: FixedLayout, to: FixedLayout): string {
  return to.elements.reduce((result, element) => {
    const old = from.elements.find(({ label, length }) => label === element.label && length === element.length);
    const text = old && elementValue(value, old);
    // The same letter can mean another thing in the new layout.
    const stays = old && text !== undefined && readElement(element, text)?.name === readElement(old, text)?.name;
    return stays ? withElement(result, element, text) : result;
  }, unfilled(to));
}
