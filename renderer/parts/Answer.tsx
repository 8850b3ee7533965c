import { Alert, Box, Button, CircularProgress, Fade } from '@mui/material';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactElement, ReactNode } from 'react';

interface Props<Data> {
  /** From `useApi`. */
  of: UseQueryResult<Data, Error>;
  children(data: Data): ReactNode;
}

/** Draws an answer of the API once it is there, and its loading and error states until then. */
export function Answer<Data>({ of: { data, error, refetch }, children }: Props<Data>): ReactNode {
  if (!error) return data === undefined ? <Loading /> : children(data);
  const retry = (
    <Button color="inherit" onClick={() => refetch()}>
      Try again
    </Button>
  );
  return (
    <Alert severity="error" action={retry} sx={{ m: 2 }}>
      {error.message}
    </Alert>
  );
}

/** It appears only if the wait is long enough to notice. */
export function Loading(): ReactElement {
  return (
    <Fade in style={{ transitionDelay: '300ms' }}>
      <Box sx={{ p: 3, textAlign: 'center' }}>
        <CircularProgress size={24} aria-label="Loading" />
      </Box>
    </Fade>
  );
}
