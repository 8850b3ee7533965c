import { useEffect, useRef, useState } from 'react';
import { call } from '#renderer/shell/api.ts';
import { messageOf } from '#shared/api/failure.ts';
import { type HitPage, lookupApi } from '#shared/api/lookup.ts';
import type { Target } from '#shared/lookup/target.ts';

const PAGE = 20;

/** What one target has said so far. */
export interface TargetAnswer extends HitPage {
  target: Target;
  query: string;
  busy: boolean;
  failure?: string;
}

export interface Answers {
  answers: TargetAnswer[];
  search(targets: Target[], query: string): void;
  /** Fetches the next page, or tries again after a failure. */
  more(answer: TargetAnswer): void;
  stop(): void;
}

/** Each target is a call of its own, so a slow one holds up no other. Nothing is fetched again unless the user asks. */
export function useAnswers(): Answers {
  const [answers, setAnswers] = useState<TargetAnswer[]>([]);
  const control = useRef(new AbortController());
  useEffect(() => () => control.current.abort(), []);

  async function more({ target, query, next }: TargetAnswer): Promise<void> {
    const { signal } = control.current;
    const update = (changes: (now: TargetAnswer) => Partial<TargetAnswer>): void => {
      if (!signal.aborted)
        setAnswers((all) => all.map((now) => (now.target === target ? { ...now, ...changes(now) } : now)));
    };
    update(() => ({ busy: true, failure: undefined }));
    try {
      const start = next ?? 1;
      const page = await call(lookupApi.search, { target, query, start, count: PAGE }, signal);
      update(({ hits, problems }) => ({
        ...page,
        busy: false,
        hits: [...hits, ...page.hits],
        problems: [...problems.filter(({ record }) => record < start), ...page.problems],
      }));
    } catch (error) {
      update(() => ({ busy: false, failure: messageOf(error) }));
    }
  }

  function stop(): void {
    control.current.abort();
    control.current = new AbortController();
    setAnswers((all) => all.map((now) => (now.busy ? { ...now, busy: false, failure: 'Stopped.' } : now)));
  }

  return {
    answers,
    more,
    stop,
    search(targets, query) {
      stop();
      const fresh = targets.map((target) => ({ target, query, busy: true, total: 0, hits: [], next: 1, problems: [] }));
      setAnswers(fresh);
      for (const answer of fresh) void more(answer);
    },
  };
}
