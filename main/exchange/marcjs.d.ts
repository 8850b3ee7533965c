declare module 'marcjs' {
  interface MarcjsRecord {
    leader: string;
    /** `[tag, value]`, or `[tag, indicators, code, value, code, value...]`. */
    fields: string[][];
  }
  export const Iso2709Parser: { parse(raw: Buffer): MarcjsRecord };
  export const Iso2709Formater: { format(record: MarcjsRecord): string };
}
