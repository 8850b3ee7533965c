import { isDataField } from '#shared/marc/record.ts';

/** A record as the JSON of catalog formats 1 to 5 has it. */
export const rowsOf = ({ leader, fields }) => [
  leader,
  ...fields.map((field) =>
    isDataField(field)
      ? [field.tag, field.ind1, field.ind2, ...field.subfields.flatMap(({ code, value }) => [code, value])]
      : [field.tag, field.value],
  ),
];
