import { createTheme, type Theme } from '@mui/material';

/** The colours of a MARC field's parts and of a difference. Use them as `sx={{ color: 'marc.tag' }}`. */
interface MarcPalette {
  tag: string;
  indicator: string;
  code: string;
  /** Backgrounds. */
  added: string;
  removed: string;
  highlight: string;
}

declare module '@mui/material/styles' {
  interface Palette {
    marc: MarcPalette;
  }
  interface PaletteOptions {
    marc?: MarcPalette;
  }
}

/** Noto places stacked combining marks well. Other scripts fall to the system's fonts. */
export const TEXT_FONT = '"Noto Sans", system-ui, "Segoe UI", sans-serif';
export const CODE_FONT = '"Noto Sans Mono", ui-monospace, Consolas, monospace';

const PALETTES = {
  light: {
    primary: { main: '#1f5a7a' },
    secondary: { main: '#9a4226' },
    warning: { main: '#8f5200' },
    success: { main: '#26692a' },
    error: { main: '#b92525' },
    info: { main: '#0b6299' },
    background: { default: '#f4f5f6', paper: '#ffffff' },
    text: { primary: '#1c2328', secondary: '#525d66' },
    divider: '#dadfe3',
    marc: {
      tag: '#1f5a7a',
      indicator: '#6b3fa0',
      code: '#9a4226',
      added: '#dff3e2',
      removed: '#fbe4e2',
      highlight: '#fdeea4',
    },
  },
  dark: {
    primary: { main: '#86c3e6' },
    secondary: { main: '#f0a184' },
    error: { main: '#ff8a80' },
    background: { default: '#15191c', paper: '#1d2226' },
    text: { primary: '#e4e8eb', secondary: '#a7b1b9' },
    divider: '#353d44',
    // MUI's own is too light for secondary text to be read on it.
    action: { selected: 'rgba(255, 255, 255, 0.11)' },
    marc: {
      tag: '#86c3e6',
      indicator: '#cbb0f0',
      code: '#f0a184',
      added: '#1c3a26',
      removed: '#472325',
      highlight: '#54470f',
    },
  },
};

export function deskTheme(mode: 'light' | 'dark'): Theme {
  const palette = PALETTES[mode];
  const small = { defaultProps: { size: 'small' } } as const;
  // A shadow does not show on a dark page.
  const edge = { border: `1px solid ${palette.divider}` };
  return createTheme({
    palette: { mode, ...palette },
    shape: { borderRadius: 6 },
    typography: {
      fontFamily: TEXT_FONT,
      fontSize: 13,
      fontWeightMedium: 600,
      fontWeightBold: 600,
      h1: { fontSize: 19, fontWeight: 600, letterSpacing: 0 },
      h2: { fontSize: 15, fontWeight: 600, letterSpacing: 0 },
      h3: { fontSize: 13.5, fontWeight: 600 },
      body1: { fontSize: 13.5 },
      body2: { fontSize: 12.5 },
      button: { textTransform: 'none' },
    },
    components: {
      MuiCssBaseline: {
        styleOverrides: {
          ':root': { colorScheme: mode },
          'html, body, #root': { height: '100%', overflow: 'hidden' },
          ':focus-visible:not(input, textarea, [contenteditable], [tabindex="-1"]), .MuiButtonBase-root.Mui-focusVisible':
            {
              outline: `2px solid ${palette.primary.main}`,
              outlineOffset: -2,
            },
          '.MuiButton-contained.MuiButtonBase-root.Mui-focusVisible': { outlineOffset: 2 },
          mark: { background: palette.marc.highlight, color: palette.text.primary },
        },
      },
      MuiButtonBase: { defaultProps: { disableRipple: true } },
      MuiButton: {
        defaultProps: { size: 'small', disableElevation: true },
        styleOverrides: { root: { fontSize: 13, whiteSpace: 'nowrap', flexShrink: 0 } },
      },
      MuiIconButton: small,
      MuiTextField: small,
      MuiFormControl: small,
      MuiAutocomplete: { ...small, styleOverrides: { paper: edge } },
      MuiCheckbox: small,
      MuiRadio: small,
      MuiSwitch: small,
      MuiChip: small,
      MuiTable: small,
      MuiToggleButtonGroup: small,
      MuiList: { defaultProps: { dense: true } },
      MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
      MuiPopover: { styleOverrides: { paper: edge } },
      MuiDialog: { defaultProps: { transitionDuration: 0 }, styleOverrides: { paper: edge } },
      MuiMenu: { defaultProps: { transitionDuration: 0 } },
      MuiDialogTitle: { styleOverrides: { root: { fontSize: 16 } } },
      MuiTab: { styleOverrides: { root: { minHeight: 36, minWidth: 0, padding: '6px 12px' } } },
      MuiTabs: { styleOverrides: { root: { minHeight: 36 } } },
      MuiTableCell: { styleOverrides: { root: { fontSize: 13, borderColor: palette.divider } } },
    },
  });
}
