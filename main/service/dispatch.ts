import { Failure } from '#shared/api/failure.ts';
import type { CallRequest, Method, ParsedInputOf } from '#shared/api/method.ts';

/** Finds the handler of a request and checks its input. */
export function route<H extends { method: Method }>(
  handlers: readonly H[],
  request: CallRequest,
): { handler: H; input: never } {
  const handler = handlers.find(({ method }) => method.name === request.method && method.lane === request.lane);
  if (!handler) throw new Failure('usage', `There is no ${request.lane} method named ${request.method}.`);
  return { handler, input: parseInput(handler.method, request.input) as never };
}

function parseInput<M extends Method>(method: M, input: unknown): ParsedInputOf<M> {
  const parsed = method.input.safeParse(input);
  if (parsed.success) return parsed.data as ParsedInputOf<M>;
  const [issue] = parsed.error.issues;
  throw new Failure(
    'usage',
    `${issue?.path.join('.') || 'The request'} is not valid for ${method.name}: ${issue?.message}`,
  );
}
