import { Box, styled } from '@mui/material';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { FacetValue } from '#shared/api/search.ts';
import { stepFocus } from './arrows.ts';
import { type Filter, sameFilter, toggled } from './state.ts';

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

interface Props {
  facet: string;
  values: readonly FacetValue[];
  filters: Filter[];
  onChange(filters: Filter[]): void;
}

/** The values of a facet are one stop for Tab, and the arrow keys move among them. */
export function FacetOptions({ facet, values, filters, onChange }: Props): ReactElement {
  const [visited, setVisited] = useState<string>();
  const stop = values.find(({ value }) => value === visited) ?? values[0];
  return (
    <Box onKeyDown={(event) => stepFocus(event, 'input', 'ArrowUp', 'ArrowDown')}>
      {values.map((each) => {
        const filter = { facet, value: each.value };
        return (
          <Row key={each.value} title={each.label}>
            <input
              type="checkbox"
              tabIndex={each === stop ? 0 : -1}
              checked={filters.some((other) => sameFilter(other, filter))}
              onFocus={() => setVisited(each.value)}
              onChange={() => onChange(toggled(filters, filter))}
            />
            <span className="value">
              <bdi>{withDashesKept(each.label)}</bdi>
            </span>{' '}
            <span className="count">{each.count.toLocaleString('en-US')}</span>
          </Row>
        );
      })}
    </Box>
  );
}

/** A line may break after a subdivision's dashes, and not before or between them. */
function withDashesKept(label: string): ReactNode[] {
  return label.split(/( --)(?= )/).map((part, at) =>
    at % 2 === 1 ? (
      <span key={at} className="dash">
        {part}
      </span>
    ) : (
      part
    ),
  );
}
