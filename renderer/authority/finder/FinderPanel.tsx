import { Box, Button, ListItemButton, Stack, Typography } from '@mui/material';
import { type ReactElement, useRef, useState } from 'react';
import { FINDER_PANEL } from '#renderer/editor/view.ts';
import { FieldText } from '#renderer/parts/FieldText.tsx';
import type { EditorDraft } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import type { FoundAuthority, HeadingLink } from '#shared/api/authority.ts';
import { type Relation, relationOf } from '#shared/authority/authority.ts';
import { filledField, withAuthority } from '#shared/authority/fill.ts';
import { type Heading, headingAt, headingText } from '#shared/authority/heading.ts';
import { withChoice } from '#shared/authority/link.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { explainLink, LinkBadge } from '../LinkBadge.tsx';
import { openAuthority } from '../open.ts';
import { useLinks } from '../useLinks.ts';
import { CreateAuthority } from './CreateAuthority.tsx';
import { Finder } from './Finder.tsx';
import { needsReciprocal, type Offer, ReciprocalOffer } from './ReciprocalOffer.tsx';
import { RelationSelect } from './selects.tsx';

/** The finder beside the editor. It belongs to the field that it was opened on, wherever the cursor goes meanwhile. */
export function FinderPanel({ draft }: { draft: EditorDraft }): ReactElement {
  const links = useLinks(draft.entry, draft.id);
  const { fields } = draft.entry.record;
  const pinned = useRef<{ index: number; field: unknown; count: number }>(undefined);
  if (!pinned.current && draft.fieldIndex !== undefined)
    pinned.current = { index: draft.fieldIndex, field: undefined, count: fields.length };
  if (pinned.current) {
    // Fields may be added or removed above it. One that is edited in place is a new object at the same index.
    const { index, field, count } = pinned.current;
    const moved =
      count === fields.length ? index : fields.findIndex((each) => JSON.stringify(each) === JSON.stringify(field));
    pinned.current = { index: moved, field: fields[moved], count: fields.length };
  }
  const heading = headingAt(draft.entry, pinned.current?.index ?? -1);
  if (!heading) return <Headings draft={draft} links={links ?? []} />;
  return (
    <FieldFinder
      draft={draft}
      heading={heading}
      link={links?.find(({ fieldIndex }) => fieldIndex === heading.fieldIndex)}
    />
  );
}

function FieldFinder({
  draft,
  heading,
  link,
}: {
  draft: EditorDraft;
  heading: Heading;
  link: HeadingLink | undefined;
}): ReactElement {
  const [typed, setTyped] = useState<string>();
  const [relation, setRelation] = useState<Relation>(relationOf(heading));
  const [creating, setCreating] = useState(false);
  const [offer, setOffer] = useState<Offer>();
  const latest = useRef({ draft, heading });
  latest.current = { draft, heading };
  const reference = heading.use === 'reference';

  const fill = (picked: StoredEntry): void => {
    const now = latest.current;
    const filled = withAuthority(now.draft.entry, now.heading.fieldIndex, picked, relation);
    if (!filled) {
      setCreating(false);
      notify({
        message: `That authority cannot stand in ${draft.simple ? 'this field' : `a ${heading.field.tag}`}.`,
        severity: 'warning',
      });
      return;
    }
    now.draft.update(filled);
    if (reference && needsReciprocal(filled, picked)) setOffer({ target: picked, relation });
    else now.draft.closePanel();
  };
  if (offer) return <ReciprocalOffer draft={draft} offer={offer} />;
  if (creating) {
    return (
      <CreateAuthority
        source={draft.entry}
        heading={heading}
        text={typed}
        onDone={fill}
        onCancel={() => setCreating(false)}
      />
    );
  }
  const preview = ({ entry }: FoundAuthority): ReactElement | undefined => {
    const field = filledField(draft.entry, heading, entry, relation);
    if (!field || !draft.simple) return field && <FieldText field={field} />;
    const filled = headingAt({ ...draft.entry, record: { ...draft.entry.record, fields: [field] } }, 0);
    return (
      filled && (
        <Typography sx={{ overflowWrap: 'anywhere' }}>
          It will read: <bdi>{headingText(filled)}</bdi>
        </Typography>
      )
    );
  };
  return (
    <Stack sx={{ height: '100%' }}>
      {link && <Standing draft={draft} heading={heading} link={link} />}
      <Finder
        heading={heading}
        text={typed ?? headingText(heading)}
        onText={setTyped}
        without={draft.id}
        linked={link?.authority?.id}
        pickLabel="Use this heading"
        onPick={({ entry }) => fill(entry)}
        onCreate={() => setCreating(true)}
      >
        {(found) => (
          <>
            {reference && <RelationSelect value={relation} onChange={setRelation} />}
            {preview(found)}
          </>
        )}
      </Finder>
    </Stack>
  );
}

function Standing({ draft, heading, link }: { draft: EditorDraft; heading: Heading; link: HeadingLink }): ReactElement {
  const { authority, chosen } = link;
  const choose = (choice: null | undefined): void => draft.update(withChoice(draft.entry, heading, choice));
  return (
    <Stack direction="row" sx={{ px: 1.5, pt: 1, alignItems: 'baseline' }}>
      <Typography
        variant="body2"
        color={link.warning ? 'warning' : 'textSecondary'}
        sx={{ flex: 1, overflowWrap: 'anywhere' }}
      >
        <bdi>{explainLink(link)}</bdi>
      </Typography>
      {authority && <Button onClick={() => openAuthority(authority)}>Show</Button>}
      {authority && <Button onClick={() => choose(null)}>Unlink</Button>}
      {!authority && chosen && <Button onClick={() => choose(undefined)}>Allow a link</Button>}
    </Stack>
  );
}

/** For a cursor that is in no controlled field. */
function Headings({ draft, links }: { draft: EditorDraft; links: HeadingLink[] }): ReactElement {
  const wanted = draft.entry.kind === 'authority' ? 'a see-also heading' : 'a name, subject or series';
  return (
    <Box>
      <Typography color="textSecondary" sx={{ p: 1.5 }}>
        Open the finder from {wanted}
        {links.length > 0 ? ', or choose one here.' : '.'}
      </Typography>
      {links.map((link) => (
        <ListItemButton
          key={link.fieldIndex}
          dense
          onClick={() => draft.openPanel(FINDER_PANEL, link.fieldIndex)}
          sx={{ px: 1.5, gap: 1 }}
        >
          {!draft.simple && (
            <Box component="span" sx={{ color: 'marc.tag' }}>
              {link.tag}
            </Box>
          )}
          <Box component="bdi" sx={{ flex: 1, overflowWrap: 'anywhere' }}>
            {link.text}
          </Box>
          <LinkBadge link={link} />
        </ListItemButton>
      ))}
    </Box>
  );
}
