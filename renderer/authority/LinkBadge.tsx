import AmbiguousIcon from '@mui/icons-material/CallSplit';
import LinkedIcon from '@mui/icons-material/Link';
import UnmatchedIcon from '@mui/icons-material/LinkOff';
import VariantIcon from '@mui/icons-material/Redo';
import WarningIcon from '@mui/icons-material/WarningAmber';
import { Box } from '@mui/material';
import type { ReactElement } from 'react';
import type { HeadingLink } from '#shared/api/authority.ts';
import { STATE_LABELS } from '#shared/authority/link.ts';

const LOOKS = {
  linked: [LinkedIcon, 'success.main'],
  partial: [LinkedIcon, 'info.main'],
  variant: [VariantIcon, 'warning.main'],
  ambiguous: [AmbiguousIcon, 'warning.main'],
  unmatched: [UnmatchedIcon, 'text.secondary'],
} as const;

/** A link's state in a sentence. */
export function explainLink({ state, authority, former, chosen, rivals, flipped, warning }: HeadingLink): string {
  const name = `“${authority?.heading}”`;
  const sentences = {
    linked: `Linked to ${name}${chosen ? ' by choice' : ''}.`,
    partial: `The first part is linked to ${name}${chosen ? ' by choice' : ''}.`,
    variant: former ? `Its authority’s heading is now ${name}.` : `A variant of ${name}.`,
    ambiguous: `${rivals.length} authorities have this heading. Choose one.`,
    unmatched: chosen ? 'Left unlinked by choice.' : 'No authority has this heading.',
  };
  return [sentences[state], flipped && state !== 'variant' && 'It is spelt differently there.', warning]
    .filter(Boolean)
    .join(' ');
}

export function LinkBadge({ link: { state, warning } }: { link: HeadingLink }): ReactElement {
  const [Icon, color] = LOOKS[state];
  return (
    <Box
      component="span"
      sx={{ display: 'inline-flex', alignItems: 'center', gap: 0.4, color, fontSize: 12, whiteSpace: 'nowrap' }}
    >
      <Icon sx={{ fontSize: 15 }} />
      {STATE_LABELS[state]}
      {warning && <WarningIcon titleAccess="With a warning" sx={{ fontSize: 15, color: 'warning.main' }} />}
    </Box>
  );
}
