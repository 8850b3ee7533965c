import { type Feature, handle } from '#main/service/handler.ts';
import { kohaApi } from '#shared/api/koha.ts';
import { KohaClient } from './client.ts';
import { push } from './push.ts';
import { KohaSession } from './session.ts';

export const feature: Feature = {
  handlers: [
    handle(kohaApi.push, push),
    handle(kohaApi.codes, ({ secret, job }, { connection }) => {
      const session = new KohaSession(connection, secret, job);
      job.progress(`Connecting to ${session.server}`, 0, 0);
      return new KohaClient(session).codes();
    }),
  ],
};
