import ConvertIcon from '@mui/icons-material/SwapHoriz';
import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import type { Contribution, ScopeActionProps } from '#renderer/shell/contract.ts';
import { openTab } from '#renderer/shell/tabs.ts';
import { searchApi } from '#shared/api/search.ts';
import { isDublinCore } from '#shared/dublin-core/record.ts';
import { toDublinCoreXml } from '#shared/dublin-core/xml.ts';
import { type ConvertParams, ConvertScreen } from './ConvertScreen.tsx';

/** A catalog that is all MARC has no call for it, and gets Dublin Core by exporting. */
function ConvertAction({ scope, kind }: ScopeActionProps): ReactElement | null {
  const held = useApi(searchApi.schemas, {}).data ?? [];
  if (kind !== 'bib' || !held.some(({ schema }) => isDublinCore(schema))) return null;
  const params = { scope, to: 'marc21' } satisfies ConvertParams;
  const open = (): void =>
    openTab({ key: `convert-${crypto.randomUUID()}`, screen: 'convert', title: 'Convert', params });
  return (
    <Button startIcon={<ConvertIcon />} onClick={open}>
      Convert
    </Button>
  );
}

export const contribution: Contribution = {
  screens: [{ id: 'convert', Component: ConvertScreen }],
  recordScreens: [{ screen: 'editor', edits: ({ schema }) => isDublinCore(schema) }],
  recordXml: [{ writes: ({ schema }) => isDublinCore(schema), xml: (entry) => toDublinCoreXml(entry) }],
  scopeActions: [{ order: 45, Component: ConvertAction }],
};
