import { Autocomplete, Box, Checkbox, MenuItem, TextField } from '@mui/material';
import { type ReactElement, useMemo, useState } from 'react';
import { CODE_FONT } from '#renderer/shell/theme.ts';
import { COUNTRIES, type Code, LANGUAGES } from '#shared/marc/codes.ts';
import { type FixedElement, positionsOf } from '#shared/marc/fixed/layout.ts';
import { FILL, readElement, showBlanks } from '#shared/marc/fixed/values.ts';

interface Props {
  element: FixedElement;
  /** Undefined where the field ends before the element. */
  text: string | undefined;
  onChange(text: string): void;
}

type ControlProps = Props & { text: string };

/** One element of a fixed field. What it holds is always shown, be it a code or not. */
export function ElementControl({ element, text, onChange }: Props): ReactElement {
  const Control = {
    code: CodePicker,
    several: SeveralPicker,
    text: TextBox,
    language: NamePicker,
    country: NamePicker,
  }[element.takes];
  return (
    <Box
      data-position={element.start}
      title={`${element.short}, position ${positionsOf(element)}`}
      sx={{ minWidth: 0 }}
    >
      {text === undefined ? (
        <TextField fullWidth disabled label={element.label} value="Not in the field" />
      ) : (
        <Control element={element} text={text} onChange={onChange} />
      )}
    </Box>
  );
}

function meaningOf(element: FixedElement, text: string): string {
  const meaning = readElement(element, text);
  return meaning ? meaning.name + (meaning.obsolete ? ' (obsolete)' : '') : 'Not a valid code';
}

function frame(element: FixedElement, text: string): { fullWidth: true; label: string; error: boolean } {
  return { fullWidth: true, label: element.label, error: readElement(element, text) === undefined };
}

/** The codes on offer, and the present one even if it is not. */
function offered(element: FixedElement, codes: string[], text: string): string[] {
  const fill = element.fillable ? [FILL.repeat(element.length)] : [];
  return [...new Set([...codes, ...fill, text])];
}

/** Each line begins with its code, so that typing the code picks it. */
function CodePicker({ element, text, onChange }: ControlProps): ReactElement {
  const codes = element.values.filter(({ obsolete }) => !obsolete).map(({ code }) => code);
  return (
    <TextField
      {...frame(element, text)}
      select
      value={text}
      onChange={({ target }) => onChange(target.value)}
      slotProps={{ select: { native: true }, inputLabel: { shrink: true } }}
    >
      {offered(element, codes, text).map((code) => (
        <option key={code} value={code}>
          {`${showBlanks(code)} · ${meaningOf(element, code)}`}
        </option>
      ))}
    </TextField>
  );
}

function SeveralPicker({ element, text, onChange }: ControlProps): ReactElement {
  const unfilled = text === FILL.repeat(element.length);
  const chosen = unfilled ? [FILL] : [...new Set(text.replace(/[ |]/g, ''))];
  const current = element.values.filter(({ code, obsolete }) => !obsolete && code !== ' ').map(({ code }) => code);
  const pick = (codes: string[]): void => {
    if (codes.includes(FILL) && !unfilled) onChange(FILL.repeat(element.length));
    else
      onChange(
        codes
          .filter((code) => code !== FILL)
          .sort()
          .join(''),
      );
  };
  return (
    <TextField
      {...frame(element, text)}
      select
      value={chosen}
      onChange={({ target }) => pick([...target.value])}
      slotProps={{
        inputLabel: { shrink: true },
        select: {
          multiple: true,
          displayEmpty: true,
          renderValue: () => `${text.trim() === '' ? '_' : showBlanks(text.trimEnd())} · ${meaningOf(element, text)}`,
        },
      }}
    >
      {[...new Set([...current, ...chosen, FILL])].map((code) => (
        <MenuItem
          key={code}
          value={code}
          dense
          disabled={chosen.length >= element.length && code !== FILL && !chosen.includes(code)}
        >
          <Checkbox
            checked={chosen.includes(code)}
            tabIndex={-1}
            sx={{ p: 0, mr: 1 }}
            slotProps={{ input: { 'aria-hidden': true, inert: true } }}
          />
          {`${code} · ${meaningOf(element, code === FILL ? FILL.repeat(element.length) : code)}`}
        </MenuItem>
      ))}
    </TextField>
  );
}

function TextBox({ element, text, onChange }: ControlProps): ReactElement {
  // The record holds the text with its trailing blanks, which would be in the way of typing.
  const [typed, setTyped] = useState('');
  // Half a year is no mistake while it is being typed.
  const [typing, setTyping] = useState(false);
  const error = !typing && readElement(element, text) === undefined;
  return (
    <TextField
      {...frame(element, text)}
      onBlur={() => setTyping(false)}
      error={error}
      helperText={error && `Use ${element.hint}`}
      value={typed.trimEnd() === text.trimEnd() ? typed : text.trimEnd()}
      onChange={({ target }) => {
        setTyped(target.value);
        setTyping(true);
        onChange(target.value);
      }}
      slotProps={{
        inputLabel: { shrink: true },
        htmlInput: { maxLength: element.length, spellCheck: false, style: { fontFamily: CODE_FONT } },
      }}
    />
  );
}

/** The code itself first, then names that begin with the words, then names that have them. */
function matching(options: Pick<Code, 'code' | 'name'>[], typed: string): Pick<Code, 'code' | 'name'>[] {
  const wanted = typed.trim().toLowerCase();
  const rank = ({ code, name }: Pick<Code, 'code' | 'name'>): number =>
    [code.trim() === wanted, name.toLowerCase().startsWith(wanted), name.toLowerCase().includes(wanted)].indexOf(true);
  return options.filter((option) => rank(option) >= 0).sort((a, b) => rank(a) - rank(b));
}

/** A language or a country, found by its code or its name. */
function NamePicker({ element, text, onChange }: ControlProps): ReactElement {
  const [typed, setTyped] = useState('');
  const options = useMemo(() => {
    const codes = (element.takes === 'language' ? LANGUAGES : COUNTRIES)
      .current()
      .map(({ code }) => code.padEnd(element.length));
    if (element.takes === 'language') codes.push('   ');
    return offered(element, codes, text).map((code) => ({ code, name: meaningOf(element, code) }));
  }, [element, text]);
  return (
    <Autocomplete
      disableClearable
      autoHighlight
      // Tab takes the first match, but only of something that was typed.
      autoSelect={typed !== ''}
      options={options}
      value={options.find(({ code }) => code === text)}
      getOptionKey={({ code }) => code}
      getOptionLabel={({ code, name }) => `${code.trim() || '___'} · ${name}`}
      filterOptions={(all, { inputValue }) => (inputValue === '' ? all : matching(all, inputValue))}
      onInputChange={(_, value, reason) => setTyped(reason === 'input' ? value : '')}
      onChange={(_, { code }) => onChange(code)}
      renderInput={(params) => <TextField {...params} {...frame(element, text)} />}
    />
  );
}
