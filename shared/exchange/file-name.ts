import { Failure } from '#shared/api/failure.ts';

const LONGEST = 120;
/** Most disks allow 255 bytes, and a copy's number or a temporary ending may be added. */
const MOST_BYTES = 200;
/** What Windows forbids, and the marks of direction by which `fdp.exe` would be shown as `exe.pdf`. */
const FORBIDDEN = /[<>:"/\\|?*\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]+/gu;
const DEVICE = /^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i;

/** The name of one file, allowed on every system, from any text: a title, a heading, a member of an archive. */
export function fileNameFrom(text: string): string {
  const name = text.replace(FORBIDDEN, '-').replace(/^[. ]+/, '');
  const extension = /\.\w{1,12}$/.exec(name)?.[0] ?? '';
  const stem = [...name.slice(0, name.length - extension.length).replace(DEVICE, '_')].slice(0, LONGEST);
  while (isTooLong(stem.join('') + extension)) stem.pop();
  return (stem.join('') + extension).replace(/[. ]+$/, '') || 'untitled';
}

/** A name that the user typed is taken as it is, or not at all. */
export function checkedFileName(name: string): string {
  if (fileNameFrom(name) === name && name.trim() !== '') return name;
  throw new Failure(
    'usage',
    `“${name.slice(0, 200)}” cannot be a file's name. Use up to ${LONGEST} characters, none of < > : " / \\ | ? *, and no dot or space at either end.`,
  );
}

function isTooLong(name: string): boolean {
  return name.length > LONGEST || encodeURIComponent(name).replace(/%../g, '.').length > MOST_BYTES;
}
