import type { Catalog } from '#main/catalog/catalog.ts';
import { formatSet } from '#shared/search/formats.ts';
import { formatRulesSetting } from '#shared/search/settings.ts';
import type { ValueFunction } from './extension.ts';
import { searchExtensions } from './extensions.ts';
import { VALUE_FUNCTIONS } from './value-functions.ts';

/** What a function may read beside the settings. Only the writing thread sees the catalog of an open change set. */
export type Reach = 'catalog' | 'record';

let known: Record<Reach, Map<string, ValueFunction>> | undefined;

function functionsOf(reach: Reach): Map<string, ValueFunction> {
  const named = (sets: (Record<string, ValueFunction> | undefined)[]): Map<string, ValueFunction> =>
    new Map(sets.flatMap((set) => Object.entries(set ?? {})));
  known ??= {
    catalog: named(searchExtensions().map(({ functions }) => functions)),
    record: named([VALUE_FUNCTIONS, ...searchExtensions().map(({ recordFunctions }) => recordFunctions)]),
  };
  return known[reach];
}

/** What a row's `from` can name. */
export function functionNames(): string[] {
  return [...new Set([...functionsOf('record').keys(), ...functionsOf('catalog').keys()])];
}

export function functionNamed(catalog: Catalog, name: string, reach: Reach): ValueFunction | undefined {
  if (name === 'formats' && formatSet(catalog.setting(formatRulesSetting)).copies)
    return reach === 'catalog' ? VALUE_FUNCTIONS.formats : undefined;
  return functionsOf(reach).get(name);
}
