import { type Heading, headingType } from './heading.ts';
import { BOUNDARY, nacoText } from './naco.ts';

/** The name of a MARC 21 name-and-title heading: all that stands before `$t`. */
export function nameOfWork(heading: Heading): Heading['levels'][number] | undefined {
  const { schema, field, positions } = heading;
  if (schema !== 'marc21' || headingType(heading) !== 'name-title') return undefined;
  const length = positions.findIndex((at) => field.subfields[at]?.code === 't');
  const parts = positions.slice(0, Math.max(0, length)).flatMap((at) => field.subfields[at] ?? []);
  const name = parts
    .map(({ code, value }) => nacoText(value, code === 'a'))
    .filter(Boolean)
    .join(BOUNDARY);
  return name === '' ? undefined : { key: name, length };
}
