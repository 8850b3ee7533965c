import { emptyField, type Group, indexesOf } from './form.ts';
import { firstValue } from './text-group.ts';

const LC_CALL_NUMBER = /^([A-HJ-NP-VZ][A-Z]{0,2} ?\d{1,4}(?:\.\d+)?)\s*(\.?[A-Z]\d.*|\d{4}.*)?$/;
const LOCAL_CALL_TAGS = ['090', '092', '099'];

export const callNumber: Group = {
  id: 'callNumber',
  label: 'Call number',
  parts: [{ id: 'callNumber', label: 'Call number' }],
  find: (record) =>
    [...LOCAL_CALL_TAGS, '050', '082'].flatMap((wanted) => indexesOf(record, ({ tag }) => tag === wanted)).slice(0, 1),
  read(field) {
    const parts = field.tag === '099' ? field.subfields.filter(({ code }) => code === 'a') : undefined;
    const texts = parts?.map(({ value }) => value) ?? [firstValue(field, 'a'), firstValue(field, 'b')];
    return { callNumber: texts.filter(Boolean).join(' ') };
  },
  // 050 and 082 are what another agency assigned. The library's own number goes beside them.
  keeps: ({ tag }) => !LOCAL_CALL_TAGS.includes(tag),
  write(old, values) {
    const text = values.callNumber?.trim();
    if (!text) return undefined;
    const lc = LC_CALL_NUMBER.exec(text);
    const tag = old?.tag === '099' ? '099' : lc ? '090' : '092';
    const [, a = text, b] = tag === '099' ? [] : (lc ?? /^(\d{3}(?:\.\d+)?)\s+(.+)$/.exec(text) ?? []);
    const others = old?.subfields.filter(({ code }) => code !== 'a' && code !== 'b') ?? [];
    const subfields = [{ code: 'a', value: a }, ...(b ? [{ code: 'b', value: b }] : []), ...others];
    return { ...(old?.tag === tag ? old : emptyField(tag)), subfields };
  },
};
