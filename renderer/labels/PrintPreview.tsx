import PreviousIcon from '@mui/icons-material/ChevronLeft';
import NextIcon from '@mui/icons-material/ChevronRight';
import { Box, GlobalStyles, IconButton, Stack, ToggleButton, Typography } from '@mui/material';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';

const PIXELS_PER_MM = 96 / 25.4;
const MARGIN = 16;

interface Props {
  /** In millimetres. */
  paper: { width: number; height: number };
  pages: number;
  /** What one of the pages is called. */
  unit: string;
  /** Only the tab in view answers the system's print command. */
  active: boolean;
  /** `onScreen` is false for what goes to the printer. */
  page(at: number, onScreen: boolean): ReactNode;
}

/** Shows a page at a time, and puts all of them in the window's place while it is printed. */
export function PrintPreview({ paper, pages, unit, active, page }: Props): ReactElement {
  const [wanted, setWanted] = useState(0);
  const [whole, setWhole] = useState(true);
  const [room, setRoom] = useState({ width: 0, height: 0 });
  const pane = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([seen]) => seen && seen.contentRect.width > 0 && setRoom(seen.contentRect));
    if (pane.current) observer.observe(pane.current);
    return () => observer.disconnect();
  }, []);
  const at = Math.max(0, Math.min(wanted, pages - 1));
  const fit = (side: 'width' | 'height'): number => (room[side] - 2 * MARGIN) / (paper[side] * PIXELS_PER_MM);
  const scale = Math.max(0.1, Math.min(fit('width'), whole ? fit('height') : Infinity, 2.5));
  const sheet = {
    width: `${paper.width}mm`,
    height: `${paper.height}mm`,
    position: 'relative',
    overflow: 'hidden',
    background: '#fff',
    color: '#000',
  } as const;
  const printing = usePrinting(active);
  return (
    <Stack sx={{ flex: 1, minWidth: 0, height: '100%', bgcolor: 'background.default' }}>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center', justifyContent: 'center', pt: 0.5 }}>
        <IconButton aria-label={`Previous ${unit.toLowerCase()}`} disabled={at === 0} onClick={() => setWanted(at - 1)}>
          <PreviousIcon />
        </IconButton>
        <Typography>
          {unit} {at + 1} of {pages.toLocaleString('en-US')}
        </Typography>
        <IconButton
          aria-label={`Next ${unit.toLowerCase()}`}
          disabled={at >= pages - 1}
          onClick={() => setWanted(at + 1)}
        >
          <NextIcon />
        </IconButton>
        <ToggleButton
          value="zoom"
          size="small"
          selected={!whole}
          onChange={() => setWhole(!whole)}
          sx={{ py: 0.25, color: 'text.primary' }}
        >
          Enlarge
        </ToggleButton>
      </Stack>
      <Box
        ref={pane}
        role="region"
        aria-label="Print preview"
        tabIndex={0}
        sx={{ flex: 1, minHeight: 0, overflow: 'auto', scrollbarGutter: 'stable' }}
      >
        <Box
          sx={{ mx: 'auto', my: `${MARGIN - 4}px`, boxShadow: 3 }}
          style={{ width: `${paper.width * scale}mm`, height: `${paper.height * scale}mm`, overflow: 'hidden' }}
        >
          <div style={{ ...sheet, transform: `scale(${scale})`, transformOrigin: '0 0' }}>{page(at, true)}</div>
        </Box>
      </Box>
      {active && <GlobalStyles styles={printStyles(paper)} />}
      {printing &&
        createPortal(
          <div className="printout">
            {Array.from({ length: pages }, (_, each) => (
              <div
                key={each}
                style={{ ...sheet, height: `${paper.height - 0.3}mm`, breakBefore: each > 0 ? 'page' : 'auto' }}
              >
                {page(each, false)}
              </div>
            ))}
          </div>,
          document.body,
        )}
    </Stack>
  );
}

function printStyles({ width, height }: Props['paper']): string {
  return `
    @page { size: ${width}mm ${height}mm; margin: 0; }
    .printout { display: none; }
    @media print {
      html:root, html:root body { height: auto; overflow: visible; background: #fff; color-scheme: light; }
      body > :not(.printout) { display: none !important; }
      .printout { display: block; }
    }`;
}

/** A long run has thousands of labels, so they are drawn only while the printer needs them. */
function usePrinting(active: boolean): boolean {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    if (!active) return;
    const listening = new AbortController();
    window.addEventListener('beforeprint', () => flushSync(() => setPrinting(true)), listening);
    window.addEventListener('afterprint', () => setPrinting(false), listening);
    return () => listening.abort();
  }, [active]);
  return printing && active;
}
