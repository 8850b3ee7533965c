import { createContext, type ReactElement, type ReactNode, use, useMemo } from 'react';
import { useSetting } from '#renderer/shell/settings.ts';
import type { Marks } from '#shared/api/search.ts';
import { createAnalyzer } from '#shared/search/analysis.ts';
import { highlight, type Stretch } from '#shared/search/highlight.ts';
import { protectedWordsSetting, stopWordsSetting } from '#shared/search/settings.ts';

const Highlighter = createContext((text: string): Stretch[] => [{ text, marked: false }]);

/** Has every `Marked` inside it highlight what a search matched. */
export function WithMarks({ marks, children }: { marks: Marks; children: ReactNode }): ReactElement {
  const stopWords = useSetting(stopWordsSetting);
  const protectedWords = useSetting(protectedWordsSetting);
  const highlighter = useMemo(() => {
    const analyze = createAnalyzer({ stopWords, protectedWords });
    return (text: string) => highlight(text, marks, analyze);
  }, [marks, stopWords, protectedWords]);
  return <Highlighter value={highlighter}>{children}</Highlighter>;
}

/** Record text, in its own direction. */
export function Marked({ text }: { text: string }): ReactElement {
  const highlighter = use(Highlighter);
  const stretches = useMemo(() => highlighter(text), [highlighter, text]);
  return <bdi>{stretches.map(({ text, marked }, at) => (marked ? <mark key={at}>{text}</mark> : text))}</bdi>;
}
