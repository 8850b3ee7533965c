/** Whether a word fits a pattern in which `*` is any run of characters and `?` is one. It never backtracks far. */
export function fitsPattern(pattern: string, word: string): boolean {
  let inPattern = 0;
  let inWord = 0;
  let star = -1;
  let resume = 0;
  while (inWord < word.length) {
    const wanted = pattern[inPattern];
    if (wanted === '*') {
      star = inPattern++;
      resume = inWord;
    } else if (wanted === '?' || wanted === word[inWord]) {
      inPattern++;
      inWord++;
    } else if (star >= 0) {
      inPattern = star + 1;
      inWord = ++resume;
    } else {
      return false;
    }
  }
  while (pattern[inPattern] === '*') inPattern++;
  return inPattern === pattern.length;
}

/** What a pattern has before its first wildcard. */
export function fixedStart(pattern: string): string {
  return pattern.replace(/[*?].*/s, '');
}
