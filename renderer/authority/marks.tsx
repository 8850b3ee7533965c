import AuthorityIcon from '@mui/icons-material/VerifiedOutlined';
import WarningIcon from '@mui/icons-material/WarningAmber';
import { Button, ButtonBase, IconButton, Link } from '@mui/material';
import type { ReactElement } from 'react';
import { FINDER_PANEL } from '#renderer/editor/view.ts';
import { useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import type { EditorMarkProps } from '#renderer/shell/contract.ts';
import { TEXT_FONT } from '#renderer/shell/theme.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { readAuthority } from '#shared/authority/authority.ts';
import { headingAt, headingText } from '#shared/authority/heading.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { explainLink, LinkBadge } from './LinkBadge.tsx';
import { openAuthority, openMerge, searchAuthorities } from './open.ts';
import { useLinks } from './useLinks.ts';

/** Tab passes over a mark on its way through the record; the finder's keys do what a click does. */
const MARK = {
  tabIndex: -1,
  sx: { px: 0.5, gap: 0.4, borderRadius: 1, fontFamily: TEXT_FONT, fontSize: 12, verticalAlign: 'middle' },
};

/** What the editor shows at the end of a field. */
export function EditorMark(props: EditorMarkProps): ReactElement | null {
  const { draft, fieldIndex } = props;
  if (headingAt(draft.entry, fieldIndex)?.key) return <HeadingMark {...props} />;
  const heads = draft.entry.kind === 'authority' && /^[12]/.test(draft.entry.record.fields[fieldIndex]?.tag ?? '');
  return heads && readAuthority(draft.entry)?.preferred.fieldIndex === fieldIndex ? <ClashMark {...props} /> : null;
}

function HeadingMark({ draft, fieldIndex }: EditorMarkProps): ReactElement | null {
  const link = useLinks(draft.entry, draft.id)?.find((each) => each.fieldIndex === fieldIndex);
  // To a library that keeps no authorities, "Unmatched" under every name would read as a mistake of its own.
  const kept = useCatalogStatus()?.counts.authority;
  if (!link || (draft.simple && !kept)) return null;
  return (
    <ButtonBase {...MARK} title={explainLink(link)} onClick={() => draft.openPanel(FINDER_PANEL, fieldIndex)}>
      <LinkBadge link={link} />
    </ButtonBase>
  );
}

function ClashMark({ draft: { entry, id } }: EditorMarkProps): ReactElement | null {
  const [clash] = useApi(authorityApi.clashes, { entry, id }, { keepPrevious: true }).data ?? [];
  if (!clash) return null;
  const show = (): void =>
    id !== undefined && clash.kind === 'duplicate' ? openMerge(clash.other.id, id) : openAuthority(clash.other);
  return (
    <ButtonBase {...MARK} sx={{ ...MARK.sx, color: 'warning.main' }} onClick={show}>
      <WarningIcon sx={{ fontSize: 15 }} />
      <bdi>{clash.message}</bdi>
    </ButtonBase>
  );
}

/** In a record's display, leads from a heading to its authority. */
export function DisplayMark({ entry, fieldIndex }: { entry: StoredEntry; fieldIndex: number }): ReactElement | null {
  return headingAt(entry, fieldIndex) ? <AuthorityLink entry={entry} fieldIndex={fieldIndex} /> : null;
}

function AuthorityLink({ entry, fieldIndex }: { entry: StoredEntry; fieldIndex: number }): ReactElement | null {
  const link = useLinks(entry, entry.id)?.find((each) => each.fieldIndex === fieldIndex);
  if (!link) return null;
  const { authority, text, state } = link;
  const follow = (): void => (authority ? openAuthority(authority) : searchAuthorities(text));
  if (entry.kind === 'authority') {
    const label = authority ? 'Go to' : 'Search for';
    return (
      <Link component="button" aria-label={`${label} it: ${text}`} onClick={follow} sx={{ ml: 1 }}>
        {label} it
      </Link>
    );
  }
  if (state === 'unmatched') return null;
  const label = authority ? `Authority: ${authority.heading}` : `Authorities for ${text}`;
  return (
    <IconButton
      aria-label={label}
      title={label}
      color="primary"
      onClick={follow}
      sx={{ p: '3px', my: '-3px', ml: 0.5 }}
    >
      <AuthorityIcon sx={{ fontSize: 16, verticalAlign: 'middle' }} />
    </IconButton>
  );
}

/** Under an authority's display in the search pane. */
export function AuthoritySection({ entry }: { entry: StoredEntry }): ReactElement | null {
  const preferred = readAuthority(entry)?.preferred;
  if (!preferred) return null;
  return (
    <Button
      startIcon={<AuthorityIcon />}
      onClick={() => openAuthority({ id: entry.id, heading: headingText(preferred) })}
    >
      Show its uses and related terms
    </Button>
  );
}
