import { counted } from '#shared/catalog/count.ts';
import { type FixedElement, LEADER, positionsOf } from '../fixed/layout.ts';
import { repairsOf } from '../fixed/repair.ts';
import {
  elementValue,
  FILL,
  type FixedField,
  fixedFieldsOf,
  hasRightLength,
  readElement,
  showBlanks,
  withElement,
} from '../fixed/values.ts';
import { isDataField } from '../record.ts';
import { setFixed, setPositions } from './fixes.ts';
import { type Inspection, quoted } from './inspection.ts';
import type { RuleId } from './rules.ts';

const MANY_BLANKS = 3;
const TIMESTAMP = /^\d{4}(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])[0-5]\d[0-5]\d\.\d$/;

export function checkFixedFields(inspection: Inspection): void {
  const { entry, report } = inspection;
  for (const fixed of fixedFieldsOf(entry)) {
    const { tag, fieldIndex, value, layout } = fixed;
    if (hasRightLength(fixed)) {
      checkElements(inspection, fixed);
      continue;
    }
    // Its codes may all have shifted, so one finding says more than twenty.
    const repair = repairsOf(fixed).find(({ certain }) => certain);
    report(
      tag === '006' || tag === '007' ? 'optional-length' : 'fixed-length',
      { tag, fieldIndex },
      `${tag === LEADER ? 'The leader' : tag === '100' ? '100 $a' : tag} has ${counted(value.length, 'character')}, and should have ${layout.lengths[0]}.`,
      repair && setFixed(repair.label, fieldIndex, repair.value),
    );
  }
  entry.record.fields.forEach((field, fieldIndex) => {
    if (field.tag !== '005' || isDataField(field) || field.value === '' || TIMESTAMP.test(field.value)) return;
    report(
      'fixed-code',
      { tag: '005', fieldIndex },
      `${quoted(field.value)} is not a time in the form yyyymmddhhmmss.f.`,
    );
  });
}

function ruleOf(tag: string, { takes, start }: FixedElement): RuleId {
  if (takes === 'language' || takes === 'country') return `${takes}-code`;
  return tag === LEADER && (start === 6 || start === 7) ? 'record-type' : 'fixed-code';
}

/** A field that was never coded gets one finding, and not one for each of its positions. */
function checkElements(inspection: Inspection, fixed: FixedField): void {
  const { tag, fieldIndex, value, layout } = fixed;
  const doubtful = layout.elements.filter(
    (element) => readElement(element, elementValue(value, element) ?? '')?.obsolete !== false,
  );
  const blank = doubtful.filter(
    (element) =>
      element.fillable && ruleOf(tag, element) === 'fixed-code' && elementValue(value, element)?.trim() === '',
  );
  const together = blank.length >= MANY_BLANKS ? blank : [];
  for (const element of doubtful) if (!together.includes(element)) checkElement(inspection, fixed, element);
  const [first] = together;
  if (!first) return;
  const filled = together.reduce((text, element) => withElement(text, element, FILL.repeat(element.length)), value);
  inspection.report(
    'fixed-code',
    { tag, fieldIndex, position: first.start },
    `These are blank, and need a code: ${together.map(({ label }) => label.toLowerCase()).join(', ')}.`,
    setFixed('Mark them as not coded', fieldIndex, filled),
  );
}

function checkElement({ report }: Inspection, { tag, fieldIndex, value }: FixedField, element: FixedElement): void {
  const text = elementValue(value, element) ?? (element.start === 0 ? '' : undefined);
  if (text === undefined) return;
  const meaning = readElement(element, text);
  if (meaning && !meaning.obsolete) return;
  const place = { tag, fieldIndex, position: element.start };
  const name = `${element.label} (${tag === LEADER ? 'Leader' : tag}/${positionsOf(element)})`;
  const is = `${name} is ${text.trim() === '' ? 'blank' : `“${showBlanks(text.trimEnd())}”`}`;
  if (meaning) {
    const successor = meaning.replacedBy?.padEnd(element.length);
    report(
      'obsolete',
      place,
      `${is}, which is obsolete.`,
      successor ? setPositions(fieldIndex, value, element.start, successor) : undefined,
    );
    return;
  }
  // Capitals, and the signs that manuals print for a blank.
  const meant = text.toLowerCase().replace(/[#^\\_\u00a0]/g, ' ');
  const fix =
    readElement(element, meant)?.obsolete === false ? setPositions(fieldIndex, value, element.start, meant) : undefined;
  const why = element.hint
    ? `. Use ${element.hint}.`
    : text.trim() === ''
      ? ', and needs a code.'
      : ', which is not a defined code.';
  report(ruleOf(tag, element), place, is + why, fix);
}
