import UploadIcon from '@mui/icons-material/FileUploadOutlined';
import { alpha, Box } from '@mui/material';
import { type ReactElement, useEffect, useState } from 'react';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { platform } from '#renderer/platform/platform.ts';
import { receiveFiles } from './incoming.ts';
import { attempt } from './notices.ts';

/** The whole window takes dropped files. */
export function DropTarget(): ReactElement | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    // While capturing, so that an editor under the pointer does not paste the file in.
    const on = (type: 'dragover' | 'dragleave' | 'drop', act: (event: DragEvent) => void): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          act(event);
        },
        { signal: listening.signal, capture: true },
      );
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setOver(false);
      const files = [...(dataTransfer?.files ?? [])];
      void attempt(async () => receiveFiles(await platform.adoptFiles(files)));
    });
    return () => listening.abort();
  }, []);
  if (!over) return null;
  return (
    <Box
      sx={{
        position: 'fixed',
        inset: 8,
        zIndex: 'tooltip',
        pointerEvents: 'none',
        border: '2px dashed',
        borderColor: 'primary.main',
        borderRadius: 2,
        bgcolor: ({ palette }) => alpha(palette.background.paper, 0.94),
      }}
    >
      <EmptyState
        Icon={UploadIcon}
        title="Drop to import"
        text="Nothing changes until you have seen what is in the files."
      />
    </Box>
  );
}
