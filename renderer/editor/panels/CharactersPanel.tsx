import { Box, ButtonBase, Stack, TextField, Typography } from '@mui/material';
import { type KeyboardEvent, memo, type ReactElement, useState } from 'react';
import groups from '#resources/editor/characters.json' with { type: 'json' };

interface Props {
  /** `done` where it was chosen from the keyboard, and the cursor goes back to the record. */
  onInsert(character: string, done: boolean): void;
}

const characterAt = (hex: string): string => String.fromCodePoint(Number.parseInt(hex, 16));

/** A mark is shown on a dotted circle, and a character with no shape by its name's initials. */
function faceOf(character: string, name: string): string {
  if (/\p{M}/u.test(character)) return `◌${character}`;
  return /\p{C}/u.test(character) ? (name.match(/\b\w/g) ?? []).join('').toUpperCase() : character;
}

function matching(words: string): typeof groups {
  const number = /^u\+([\da-f]{4,5})$/i.exec(words.trim())?.[1];
  if (number && !/^d[89a-f]..$/i.test(number))
    return [{ group: 'By number', characters: [[number.toUpperCase(), 'character']] }];
  const wanted = words.toLowerCase().split(' ');
  return groups
    .map(({ group, characters }) => ({
      group,
      characters: characters.filter(([, name = '']) => wanted.every((word) => name.toLowerCase().includes(word))),
    }))
    .filter(({ characters }) => characters.length > 0);
}

export const CharactersPanel = memo(function CharactersPanel({ onInsert }: Props): ReactElement {
  const [words, setWords] = useState('');
  const shown = matching(words);
  const [firstHex, firstName] = shown[0]?.characters[0] ?? [];
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const keys = [...event.currentTarget.querySelectorAll<HTMLElement>('input, button')];
    const inBox = event.target instanceof HTMLInputElement;
    const way = { ArrowDown: 1, ArrowUp: -1, ...(!inBox && { ArrowRight: 1, ArrowLeft: -1 }) }[event.key];
    if (way) keys[keys.indexOf(event.target as HTMLElement) + way]?.focus();
    else if (event.key === 'Enter' && inBox && firstHex) onInsert(characterAt(firstHex), true);
    else return;
    event.preventDefault();
  };
  return (
    <Stack spacing={1.5} onKeyDown={onKeyDown} sx={{ p: 1.5 }}>
      <TextField
        autoFocus
        label="Name, or number such as U+0259"
        value={words}
        helperText={words && (firstName ? `Enter inserts: ${firstName}` : 'No character has that name.')}
        onChange={({ target }) => setWords(target.value)}
      />
      {shown.map(({ group, characters }) => (
        <Box key={group} role="group" aria-label={group}>
          <Typography variant="h3" gutterBottom>
            {group}
          </Typography>
          {characters.map(([hex = '', name = '']) => (
            <ButtonBase
              key={hex}
              aria-label={name}
              title={`${name}, U+${hex}`}
              onMouseDown={(event) => event.preventDefault()}
              onClick={({ detail }) => onInsert(characterAt(hex), detail === 0)}
              sx={{
                minWidth: 34,
                height: 34,
                m: '2px',
                px: 0.5,
                font: 'inherit',
                fontSize: /\p{C}/u.test(characterAt(hex)) ? 11 : 19,
                border: 1,
                borderColor: 'divider',
                borderRadius: 1,
                '&:hover': { bgcolor: 'action.hover' },
              }}
            >
              {faceOf(characterAt(hex), name)}
            </ButtonBase>
          ))}
        </Box>
      ))}
    </Stack>
  );
});
