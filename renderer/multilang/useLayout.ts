import { useMemo } from 'react';
import { useSetting } from '#renderer/shell/settings.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { Layout } from '#shared/marc/simple/form.ts';
import { formLayout } from '#shared/multilang/layout.ts';
import { multilangFieldsSetting } from '#shared/multilang/settings.ts';

/** A record's form with the library's own fields. A form is read once, so it must start afresh when `key` changes. */
export function useLayout({ kind, schema }: Entry): { layout: Layout | undefined; key: string } {
  const own = useSetting(multilangFieldsSetting);
  return useMemo(
    () => ({ layout: formLayout({ kind, schema }, own), key: JSON.stringify([kind, schema, own]) }),
    [kind, schema, own],
  );
}
