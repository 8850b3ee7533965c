import { copyEntry, copyOf, copyRecord } from '#shared/copies/copy.ts';
import { withField } from '#shared/marc/record.ts';
import { field } from './records.ts';

/** Stores a title with an item for each set of values, and gives their ids, the title's first. */
export function shelve(desk, title, ...copies) {
  return desk.write((change) => {
    const { id } = change.add(title);
    return [id, ...copies.map((values) => change.add(copyEntry('item', { values }, id)).id)];
  }).result;
}

export function addField(desk, id, line) {
  return desk.write((change) => change.update(id, { record: withField(desk.catalog.get(id).record, field(line)) }))
    .change;
}

export function changeItem(desk, id, changes) {
  const copy = copyOf(desk.catalog.get(id));
  const record = copyRecord({ ...copy, values: { ...copy.values, ...changes } });
  return desk.write((change) => change.update(id, { record })).change;
}

export function remove(desk, id) {
  return desk.write((change) => change.remove(id)).change;
}
