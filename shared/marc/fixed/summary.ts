import { counted } from '#shared/catalog/count.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { fixedTags, LEADER } from './layout.ts';
import { elementValue, FILL, fixedFieldsOf, hasRightLength, readElement } from './values.ts';

export interface SummaryItem {
  /** Such as `DtSt`. */
  short: string;
  label: string;
  text: string;
  /** Undefined where the text is no code of the element. */
  meaning: string | undefined;
}

/** The elements that a cataloger looks at first. */
const SHOWN = new Set(
  'Type BLvl ELvl Ent DtSt Date1 Date2 Ctry Form Lang CatL Kind Rules Subj Estab Acq Ret Cmpl'.split(' '),
);

/** The chief codes of the leader and the 008, leaving out those that say nothing, and what is wrong with their lengths. */
export function summarize(entry: Pick<Entry, 'schema' | 'kind' | 'record'>): {
  /** Such as "Book". */
  material: string | undefined;
  items: SummaryItem[];
  faults: string[];
} {
  const [mandatory] = fixedTags(entry);
  const all = fixedFieldsOf(entry);
  const items: SummaryItem[] = [];
  const faults: string[] = [];
  for (const tag of mandatory ? [LEADER, mandatory] : []) {
    const fixed = all.find((each) => each.tag === tag);
    if (!fixed) faults.push(`No ${tag}`);
    else if (!hasRightLength(fixed))
      faults.push(`${tag} has ${counted(fixed.value.length, 'character')}, not ${fixed.layout.lengths[0]}`);
    else {
      for (const element of fixed.layout.elements.filter(({ short }) => SHOWN.has(short))) {
        const text = elementValue(fixed.value, element) ?? '';
        if (text.replaceAll(FILL, '').trim() === '') continue;
        items.push({
          short: element.short,
          label: element.label,
          text: text.trimEnd(),
          meaning: readElement(element, text)?.name,
        });
      }
    }
  }
  return { material: all.find(({ tag }) => tag === '008')?.layout.label, items, faults };
}
