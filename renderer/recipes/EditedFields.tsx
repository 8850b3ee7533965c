import { styled } from '@mui/material';
import { type ReactElement, useMemo } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { ComparedField } from '#renderer/staging/compare/ComparedField.tsx';
import { editedFields, type RecordChange } from '#shared/recipes/change.ts';

const LOOKS = { same: ['div', ''], added: ['ins', '+'], removed: ['del', '−'] } as const;

const Rows = styled('div')(({ theme: { palette } }) => ({
  '& > *': {
    display: 'grid',
    gridTemplateColumns: '16px minmax(32px, max-content) minmax(0, 1fr)',
    alignItems: 'baseline',
    padding: '0 8px',
    lineHeight: 1.6,
    textDecoration: 'none',
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
  },
  ins: { background: palette.marc.added },
  del: { background: palette.marc.removed },
  // The underline shows a changed space, which a pale ground alone does not.
  mark: { borderBottom: `2px solid ${palette.text.primary}`, padding: '0 1px' },
  '.tag, .indicators, .code, .fixed': { fontFamily: CODE_FONT, fontSize: 12.5 },
  '.tag': { color: palette.marc.tag, paddingRight: 8 },
  '.indicators': { color: palette.marc.indicator },
  '.code': { color: palette.marc.code },
}));

/** The fields that a recipe changes in one record, with the very words marked: an edit is often one letter in a long note. */
export function EditedFields({ change, whole }: { change: RecordChange; whole?: boolean }): ReactElement {
  const rows = useMemo(() => editedFields(change), [change]);
  return (
    <Rows>
      {rows.map(({ state, field, other }, at) => {
        const [Row, sign] = LOOKS[state];
        return (
          (whole || state !== 'same') && (
            <Row key={at}>
              <b>{sign}</b>
              <span className="tag">{field.tag}</span>
              <span>
                <ComparedField field={field} other={other} />
              </span>
            </Row>
          )
        );
      })}
    </Rows>
  );
}
