import { Box, FormControlLabel, Radio, RadioGroup, Typography } from '@mui/material';
import { type ReactElement, useId } from 'react';
import { ENCODINGS } from '#shared/exchange/encodings.ts';
import type { FileSummary } from '#shared/exchange/summary.ts';

interface Props {
  previews: FileSummary['encodingPreviews'];
  value: string;
  onChange(encoding: string): void;
}

/** The same words of a file in each likely encoding, since a reader sees at once which is right. */
export function EncodingPreviews({ previews, value, onChange }: Props): ReactElement {
  const id = useId();
  return (
    <Box>
      <Typography id={id} variant="body2" color="textSecondary">
        The encoding of this file is in doubt. Which line reads correctly?
      </Typography>
      <RadioGroup aria-labelledby={id} value={value} onChange={(_, encoding) => onChange(encoding)}>
        {previews.map(({ encoding, text }) => (
          <FormControlLabel
            key={encoding}
            value={encoding}
            control={<Radio sx={{ py: 0.25 }} />}
            sx={{ maxWidth: '100%' }}
            slotProps={{ typography: { noWrap: true } }}
            label={
              <>
                <Box component="span" sx={{ display: 'inline-block', width: 240, color: 'text.secondary' }}>
                  {ENCODINGS[encoding]}
                </Box>{' '}
                <bdi>{text}</bdi>
              </>
            }
          />
        ))}
      </RadioGroup>
    </Box>
  );
}
