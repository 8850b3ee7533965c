import type { Catalog } from '#main/catalog/catalog.ts';
import type { Entry } from '#shared/catalog/entry.ts';

export function headingInspector(_catalog: Catalog): (entry: Entry) => string[] {
  return () => [];
}
