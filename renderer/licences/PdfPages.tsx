import LockIcon from '@mui/icons-material/LockOutlined';
import { Alert, Box, Button, Stack, Tab, Tabs, TextField, Typography } from '@mui/material';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { Loading } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { type PdfDocument, usePdf } from './usePdf.ts';

const WIDTH = 820;

/** A stored PDF, a page at a time: as it looks, or as text that can be copied and read aloud. */
export function PdfPages({ id }: { id: number }): ReactElement {
  const [password, setPassword] = useState('');
  const [number, setNumber] = useState(1);
  const [asText, setAsText] = useState(false);
  const opened = usePdf(id, password);
  if (opened?.locked) return <Unlock wrong={password !== ''} onTry={setPassword} />;
  if (opened?.fault) return <EmptyState title="It cannot be opened" text={opened.fault} />;
  if (!opened?.pdf) return <Loading />;
  const { pdf } = opened;
  return (
    <Stack sx={{ height: '100%' }}>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center', px: 2, borderBottom: 1, borderColor: 'divider' }}>
        <Tabs
          aria-label="Licence"
          value={Number(asText)}
          onChange={(_, chosen: number) => setAsText(chosen === 1)}
          sx={{ flex: 1 }}
        >
          <Tab value={0} label="Page" />
          <Tab value={1} label="Text" />
        </Tabs>
        <Button disabled={number === 1} onClick={() => setNumber(number - 1)}>
          Previous
        </Button>
        <Typography role="status">
          Page {number} of {pdf.numPages}
        </Typography>
        <Button disabled={number >= pdf.numPages} onClick={() => setNumber(number + 1)}>
          Next
        </Button>
      </Stack>
      <Box key={number} tabIndex={0} sx={{ flex: 1, overflow: 'auto', p: 2, bgcolor: 'background.default' }}>
        <PdfPage pdf={pdf} number={number} asText={asText} />
      </Box>
    </Stack>
  );
}

function PdfPage({ pdf, number, asText }: { pdf: PdfDocument; number: number; asText: boolean }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [text, setText] = useState<string>();
  const [failed, setFailed] = useState(false);
  useEffect(() => {
    let wanted = true;
    const draw = async (): Promise<void> => {
      const page = await pdf.getPage(number);
      if (!wanted || !canvas.current) return;
      const viewport = page.getViewport({
        scale: (WIDTH * Math.max(1.5, devicePixelRatio)) / page.getViewport({ scale: 1 }).width,
      });
      Object.assign(canvas.current, { width: viewport.width, height: viewport.height });
      await page.render({ canvas: canvas.current, viewport }).promise;
      const { items } = await page.getTextContent();
      setText(items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join(''));
    };
    draw().catch(() => setFailed(wanted));
    return () => {
      wanted = false;
    };
  }, [pdf, number]);
  if (failed)
    return <Alert severity="error">This page cannot be shown. Save a copy to try it in another program.</Alert>;
  return (
    <Box sx={{ maxWidth: WIDTH, mx: 'auto' }}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={`Page ${number}`}
        aria-busy={text === undefined}
        hidden={asText}
        style={{ width: '100%' }}
      />
      {asText && (
        <Typography dir="auto" sx={{ whiteSpace: 'pre-wrap' }}>
          {text === '' ? 'This page has no text of its own.' : text}
        </Typography>
      )}
    </Box>
  );
}

function Unlock({ wrong, onTry }: { wrong: boolean; onTry(password: string): void }): ReactElement {
  const [typed, setTyped] = useState('');
  return (
    <EmptyState
      Icon={LockIcon}
      title="This PDF has a password"
      text={wrong ? 'That password does not open it.' : 'It is used to show the pages, and is not kept.'}
    >
      <TextField
        type="password"
        label="Password"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && onTry(typed)}
      />
      <Button variant="contained" onClick={() => onTry(typed)}>
        Open
      </Button>
    </EmptyState>
  );
}
