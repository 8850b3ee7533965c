import type { SearchExtension } from '#main/search/extension.ts';
import onixTable from '#resources/licences/onixpl-fields.json' with { type: 'json' };
import pdfTable from '#resources/licences/pdf-fields.json' with { type: 'json' };
import type { FieldTable } from '#shared/search/field-table.ts';

export const search: SearchExtension = { tables: [onixTable, pdfTable] as FieldTable[] };
