import type { Catalog } from '#main/catalog/catalog.ts';
import { mappingsOf } from '#main/copies/extractor.ts';
import type { TitleItem } from '#main/copies/family.ts';
import { prepareRecipe, recipeNamed, withOutcome } from '#main/recipes/run.ts';
import { type Entry, isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import { isCopyFieldOf, readCopyField } from '#shared/copies/copy-field.ts';
import { LIST_SETTINGS, type ListName } from '#shared/copies/lists.ts';
import { type CopyMapping, copyMapping } from '#shared/copies/mapping.ts';
import { inMarc } from '#shared/dublin-core/crosswalk.ts';
import { knownCodes, markedDeleted, outgoingCopyField, type Target, tailor } from '#shared/export/outgoing.ts';
import type { OutgoingCopy } from '#shared/export/preflight.ts';
import { profileNamed, profilesSetting } from '#shared/export/profile.ts';
import type { DataField, Field } from '#shared/marc/record.ts';
import { type Parcel, unpack } from './parcel.ts';

/** A record as it will leave. */
export interface Prepared {
  parcel: Parcel;
  stored: StoredEntry;
  entry: Entry;
  copies: OutgoingCopy[];
  /** What a record that was not MARC lost on its way to MARC. */
  losses: string[];
}

export function targetNamed(catalog: Catalog, name: string): Target {
  const profile = profileNamed(catalog.setting(profilesSetting), name);
  const { copies, recipe } = profile;
  const codes = (list: ListName): string[] => knownCodes(profile, list, catalog.setting(LIST_SETTINGS[list]));
  return {
    profile,
    mapping: typeof copies === 'string' ? copyMapping(copies, mappingsOf(catalog)) : copies,
    recipe: recipe ? recipeNamed(catalog, recipe) : null,
    codes: { library: codes('library'), location: codes('location'), itemType: codes('itemType') },
  };
}

/** With no target, records leave as they are. The recipe runs last, so that it can work on the copy fields too. */
export function preparer(catalog: Catalog, target: Target | null): (parcels: Iterable<Parcel>) => Generator<Prepared> {
  const fit = target && tailor(target);
  const recipe = target?.recipe && prepareRecipe(target.recipe);
  const mapping = target?.mapping;

  function* tailored(parcels: Iterable<Parcel>): Generator<Draft> {
    for (const parcel of parcels) {
      const { entry: stored, items } = unpack(catalog, parcel.state);
      const made = new Map<Field, TitleItem>();
      const losses: string[] = [];
      const entry = target ? inMarc(stored, (message) => losses.push(message)) : stored;
      if (!target || !fit || !isMarcSchema(entry.schema)) yield { parcel, stored, entry, made, losses };
      else {
        if (mapping && !parcel.deleted)
          for (const item of items) made.set(outgoingCopyField(item, target.profile, mapping), item);
        yield { parcel, stored, entry: fit(entry, [...made.keys()] as DataField[]), made, losses };
      }
    }
  }

  function finished({ parcel, stored, made, losses }: Draft, entry: Entry): Prepared {
    if (parcel.deleted) return { parcel, stored, entry: markedDeleted(entry), copies: [], losses: [] };
    const copies = mapping && entry.kind === 'bib' ? copiesIn(entry, mapping, made) : [];
    return { parcel, stored, entry, copies, losses };
  }

  return function* (parcels) {
    if (!recipe) for (const draft of tailored(parcels)) yield finished(draft, draft.entry);
    else {
      for (const [draft, outcome] of recipe.each(tailored(parcels), ({ entry }) => entry))
        yield finished(draft, outcome ? withOutcome(draft.entry, outcome) : draft.entry);
    }
  };
}

interface Draft extends Omit<Prepared, 'copies'> {
  /** The copy fields that were made, and from which item. */
  made: Map<Field, TitleItem>;
}

/** A field that a recipe changed is traced to its item by its barcode, or else by its turn. */
function copiesIn({ record }: Entry, mapping: CopyMapping, made: Map<Field, TitleItem>): OutgoingCopy[] {
  const fields = record.fields.filter(
    (field): field is DataField => field.tag === mapping.tag && (made.has(field) || isCopyFieldOf(field, mapping)),
  );
  const present = new Set<Field>(fields);
  const changed = [...made].flatMap(([field, item]) => (present.has(field) ? [] : item));
  const traced = (field: DataField, at: number): TitleItem | undefined => {
    const { barcode } = readCopyField(field, mapping).values;
    const same = barcode ? changed.findIndex(({ values }) => values.barcode === barcode) : -1;
    // The record's own copy fields stand before those that were made.
    return same >= 0 || at >= fields.length - made.size ? changed.splice(Math.max(same, 0), 1)[0] : undefined;
  };
  return fields.map((field, at) => {
    const item = made.get(field) ?? (changed.length > 0 ? traced(field, at) : undefined);
    return { field, item: item && { id: item.entry.id, values: item.values } };
  });
}
