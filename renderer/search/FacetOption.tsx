import { styled } from '@mui/material';
import type { ReactElement } from 'react';
import type { FacetValue } from '#shared/api/search.ts';

const Row = styled('label')(({ theme: { palette } }) => ({
  display: 'flex',
  alignItems: 'flex-start',
  gap: 7,
  padding: '2px 4px',
  borderRadius: 4,
  fontSize: 12.5,
  lineHeight: '18px',
  cursor: 'pointer',
  '&:hover': { background: palette.action.hover },
  '&:has(:focus-visible)': { outline: `2px solid ${palette.primary.main}`, outlineOffset: -2 },
  input: { margin: '3px 0 0', accentColor: palette.primary.main, flexShrink: 0, outline: 'none' },
  '.value': {
    flex: 1,
    minWidth: 0,
    overflowWrap: 'anywhere',
    overflow: 'hidden',
    display: '-webkit-box',
    WebkitBoxOrient: 'vertical',
    WebkitLineClamp: 2,
  },
  '.dash': { whiteSpace: 'nowrap' },
  '.count': { color: palette.text.secondary, fontVariantNumeric: 'tabular-nums' },
}));

export function FacetOption({
  value,
  chosen,
  onToggle,
}: {
  value: FacetValue;
  chosen: boolean;
  onToggle(): void;
}): ReactElement {
  return (
    <Row title={value.label}>
      <input type="checkbox" checked={chosen} onChange={onToggle} />
      <span className="value">
        <bdi>
          {value.label.split(/( --)(?= )/).map((part, at) =>
            at % 2 === 1 ? (
              <span key={at} className="dash">
                {part}
              </span>
            ) : (
              part
            ),
          )}
        </bdi>
      </span>{' '}
      <span className="count">{value.count.toLocaleString('en-US')}</span>
    </Row>
  );
}
