import { z } from 'zod';

export function addressFault(address: string): string | undefined {
  const url = URL.parse(address);
  if (!url || !/^https?:$/.test(url.protocol))
    return 'Give the address of Koha’s staff interface, beginning with https://.';
  return url.username || url.password ? 'The address must not hold a name or a password.' : undefined;
}

/** It is strict, so that a secret that is given here by mistake is refused and never stored. */
export const connectionInput = z.strictObject({
  url: z
    .string()
    .trim()
    .superRefine((address, context) => {
      const message = addressFault(address);
      if (message) context.addIssue({ code: 'custom', message });
    }),
  clientId: z.string().trim().min(1, 'Koha’s client ID is needed.'),
  /** The code of the cataloging framework for new records. */
  framework: z
    .string()
    .regex(/^[\w-]*$/, 'A framework’s code is letters and digits.')
    .optional(),
  /** False where Koha's authorities are kept by others. */
  authorities: z.boolean().optional(),
});
export type Connection = z.output<typeof connectionInput>;

/** The address may be that of any page of the staff interface, or of the API itself. */
export function apiRoot({ url }: Pick<Connection, 'url'>): string {
  const { origin, pathname } = new URL(url);
  return `${origin}${pathname.replace(/\/(api\/v1|cgi-bin)(\/.*)?$/, '').replace(/\/+$/, '')}/api/v1`;
}

/** Names one installation, whose numbers mean nothing in another. */
export function serverOf(connection: Pick<Connection, 'url'>): string {
  return apiRoot(connection).replace(/^https?:\/\/|\/api\/v1$/g, '');
}

/** A secret belongs to a server and not to a profile, so that a changed address never takes it elsewhere. */
export function secretName(connection: Pick<Connection, 'url'>): string {
  return `koha ${serverOf(connection)}`;
}
