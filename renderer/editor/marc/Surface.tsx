import { alpha, styled } from '@mui/material';
import { CODE_FONT, TEXT_FONT } from '#renderer/shell/theme.ts';

/** Seven characters of the header's font. Wrapped lines hang under the data. */
const HEADER_WIDTH = 13.5 * 0.6 * 7;

export const Surface = styled('div')(({ theme: { palette, shadows } }) => {
  const underline = (colour: string, style: string) => ({
    textDecoration: `underline ${style} ${colour}`,
    textDecorationSkipInk: 'none',
    textUnderlineOffset: 4,
  });
  return {
    height: '100%',
    minHeight: 0,
    '.cm-editor': { height: '100%', fontSize: 14.5 },
    '.cm-editor.cm-focused': { outline: 'none' },
    '.cm-editor .cm-scroller': { fontFamily: TEXT_FONT, lineHeight: '25px' },
    '.cm-editor .cm-content': { padding: '6px 0 60px', caretColor: palette.text.primary },
    '.cm-editor .cm-line': { padding: `0 12px 0 ${HEADER_WIDTH + 14}px`, textIndent: -HEADER_WIDTH },
    '.cm-line *': { textIndent: 0 },
    '.cm-editor .cm-activeLine': { backgroundColor: alpha(palette.primary.main, 0.04) },
    '.cm-editor.cm-focused .cm-activeLine': { backgroundColor: alpha(palette.primary.main, 0.08) },
    '.marc-header, .marc-fixed, .marc-code': { fontFamily: CODE_FONT, fontSize: 13.5 },
    '.marc-header': { whiteSpace: 'pre' },
    '.marc-tag': { color: palette.marc.tag },
    '.marc-indicators': { color: palette.marc.indicator },
    '.marc-code': { color: palette.marc.code, padding: '0 5px' },
    '.marc-alternate': { boxShadow: `inset 3px 0 ${palette.marc.indicator}` },
    '.cm-focused .marc-cell': { background: alpha(palette.primary.main, 0.2) },
    '.marc-space': {
      background: `radial-gradient(circle at 50% 55%, ${palette.text.secondary} 1px, transparent 1.4px)`,
    },
    '.marc-unseen': {
      font: `11px ${CODE_FONT}`,
      padding: '0 2px',
      color: palette.text.secondary,
      border: `1px solid ${palette.text.secondary}`,
      borderRadius: 3,
    },
    '.marc-direction': { fontSize: 9, color: palette.text.secondary },
    '.cm-tab': { boxShadow: `inset 0 -1px ${palette.text.secondary}` },
    '.marc-error': underline(palette.error.main, 'wavy'),
    '.marc-warning': underline(palette.warning.main, 'dotted 2px'),
    '.marc-match': { background: palette.marc.highlight },
    '.marc-current': { outline: `2px solid ${palette.primary.main}` },
    '.marc-end': { unicodeBidi: 'isolate', whiteSpace: 'normal', userSelect: 'none', fontSize: 12.5 },
    '.marc-end:not(:empty)': { marginLeft: 10 },
    '.cm-editor .cm-tooltip': {
      background: palette.background.paper,
      border: `1px solid ${palette.divider}`,
      borderRadius: 6,
      boxShadow: shadows[4],
      overflow: 'hidden',
    },
    '.cm-editor .cm-tooltip.cm-tooltip-autocomplete > ul': {
      fontFamily: TEXT_FONT,
      fontSize: 13,
      maxHeight: 220,
      '> li': { padding: '3px 10px' },
      '> li[aria-selected]': { background: palette.action.selected, color: 'inherit' },
    },
    '.cm-editor .cm-completionLabel': { fontFamily: CODE_FONT, color: palette.marc.tag },
    '.cm-editor .cm-completionDetail': { fontStyle: 'normal', marginLeft: 10 },
  };
});
