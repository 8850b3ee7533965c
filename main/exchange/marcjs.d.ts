// Only the per-record functions are used. Its index would bring in its XML reader and that one's libraries too.
declare module 'marcjs/lib/Record.js' {
  export interface MarcjsRecord {
    leader: string;
    /** `[tag, value]`, or `[tag, indicators, code, value, code, value...]`. */
    fields: string[][];
  }
}

declare module 'marcjs/lib/Iso2709Parser.js' {
  export function parse(raw: Buffer): import('marcjs/lib/Record.js').MarcjsRecord;
}

declare module 'marcjs/lib/Iso2709Formater.js' {
  export function format(record: import('marcjs/lib/Record.js').MarcjsRecord): string;
}

declare module 'marcjs/lib/MiJParser.js' {
  export function parse(json: object): import('marcjs/lib/Record.js').MarcjsRecord;
}
