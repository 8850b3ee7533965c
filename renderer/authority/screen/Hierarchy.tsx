import ClosedIcon from '@mui/icons-material/ChevronRight';
import OpenIcon from '@mui/icons-material/ExpandMore';
import { Box, IconButton, Link, styled } from '@mui/material';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { type AuthorityDetail, type AuthoritySummary, authorityApi, type Reference } from '#shared/api/authority.ts';
import { searchAuthorities } from '../open.ts';

const Branch = styled('ul')(({ theme: { palette } }) => ({
  listStyle: 'none',
  margin: 0,
  padding: 0,
  li: { lineHeight: '24px' },
  'li > ul': { listStyle: 'none', marginLeft: 6, paddingLeft: 12, borderLeft: `1px solid ${palette.divider}` },
}));

type Visit = (id: number) => void;
type Term = Pick<Reference, 'text' | 'target'>;

const termOf = (target: AuthoritySummary): Term => ({ text: target.heading, target });

/** Leads to the authority, or where there is no one authority for the term, to a search for it. */
export function TermLink({ term: { text, target }, onVisit }: { term: Term; onVisit: Visit }): ReactElement {
  return (
    <>
      <Link
        component="button"
        underline="hover"
        onClick={() => (target ? onVisit(target.id) : searchAuthorities(text))}
      >
        <bdi>{target?.heading ?? text}</bdi>
      </Link>
      <Box component="span" sx={{ color: 'text.secondary', fontSize: 12.5 }}>
        {target ? target.uses > 0 && ` (${target.uses.toLocaleString('en-US')})` : ' (not linked)'}
      </Box>
    </>
  );
}

/** Each chain of broader terms down to the authority, and under the last of them its narrower terms. */
export function Hierarchy({ detail, onVisit }: { detail: AuthorityDetail; onVisit: Visit }): ReactElement {
  const { id, heading, ancestry, references } = detail;
  const unlinked = references
    .filter(({ relation, target }) => relation === 'broader' && !target)
    .map((term): Term[] => [term]);
  const chains = [...unlinked, ...ancestry.map((chain) => chain.map(termOf))];
  const descend = ([top, ...rest]: Term[], last: boolean): ReactNode => (
    <li>
      {top ? (
        <>
          <TermLink term={top} onVisit={onVisit} />
          <ul>{descend(rest, last)}</ul>
        </>
      ) : (
        <>
          <Box component="bdi" aria-current sx={{ fontWeight: 600 }}>
            {heading}
          </Box>
          {last && <Narrower references={references} above={[id]} onVisit={onVisit} />}
        </>
      )}
    </li>
  );
  return (
    <>
      {(chains.length > 0 ? chains : [[]]).map((chain, at, all) => (
        <Branch key={at}>{descend(chain, at === all.length - 1)}</Branch>
      ))}
    </>
  );
}

interface LevelProps {
  /** The authorities that lead down to here, which a thesaurus with a circle would show again. */
  above: number[];
  onVisit: Visit;
}

function Narrower({ references, above, onVisit }: LevelProps & { references: Reference[] }): ReactElement | null {
  const terms = references.filter(
    ({ relation, target }) => relation === 'narrower' && !above.includes(target?.id ?? 0),
  );
  if (terms.length === 0) return null;
  return (
    <ul>
      {terms.map((term, at) => (
        <NarrowerTerm key={at} term={term} above={above} onVisit={onVisit} />
      ))}
    </ul>
  );
}

function NarrowerTerm({ term, above, onVisit }: LevelProps & { term: Reference }): ReactElement {
  const [open, setOpen] = useState(false);
  const id = term.target?.id ?? 0;
  const references = useApi(authorityApi.references, { id }, { enabled: open }).data;
  return (
    <li>
      <TermLink term={term} onVisit={onVisit} />
      {term.hasNarrower && (
        <IconButton
          aria-label={`Narrower terms of ${term.text}`}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
          sx={{ p: '3px' }}
        >
          {open ? <OpenIcon sx={{ fontSize: 18 }} /> : <ClosedIcon sx={{ fontSize: 18 }} />}
        </IconButton>
      )}
      {open && references && <Narrower references={references} above={[...above, id]} onVisit={onVisit} />}
    </li>
  );
}
