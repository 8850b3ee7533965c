import { lineageOf, valuesInLineage } from '#main/copies/family.ts';

/** The values of a title's items in order of entry, those under its holdings included, each with what it inherits. */
export function itemsOf({ catalog }, title) {
  const under = (id) => catalog.childIds(id).flatMap((child) => [catalog.get(child), ...under(child)]);
  return under(title)
    .filter(({ kind }) => kind === 'item')
    .sort((a, b) => a.id - b.id)
    .map((item) =>
      valuesInLineage(
        item,
        lineageOf(item, (id) => catalog.find(id)),
      ),
    );
}
