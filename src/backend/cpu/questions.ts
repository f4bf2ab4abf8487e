import type { Task } from '../../task.ts';
import type { LinkModel } from '../link-model.ts';
import type { PointCloud } from '../point-cloud.ts';
import { LinkSearch } from './link-search.ts';
import { NeighbourSearch } from './neighbour-search.ts';

export type Subject = LinkModel | PointCloud;

/** A few milliseconds of work on a subject, as plain data that any thread can answer. */
export interface Question {
  /** A range of events for links, and of places in the tree for neighbours. */
  from: number;
  to: number;
  /** How many neighbours. */
  k?: number;
  /** The events to find neighbours for, in place of the range. */
  events?: Uint32Array;
}

/** The same number of indices for each of `events`. */
export interface Answer {
  events: Uint32Array;
  indices: Int32Array;
}

/** Something that answers questions: this thread, or a pool of others. */
export interface Runner {
  /** Questions are answered in any order, but no thread takes an earlier one after a later one. */
  run(subject: Subject, questions: Question[], onAnswer: (answer: Answer) => void, task: Task): Promise<void>;
  dispose(): void;
}

/** Builds the subject's search tree, and returns the function that asks it. */
export function createAnswerer(subject: Subject): (question: Question) => Answer {
  if ('decay' in subject) {
    let search = new LinkSearch(subject);
    let reached = 0;
    return ({ from, to }) => {
      if (from < reached) search = new LinkSearch(subject);
      reached = to;
      return { events: new Uint32Array(to - from).map((_, i) => from + i), indices: search.strongest(from, to) };
    };
  }
  const search = new NeighbourSearch(subject);
  return ({ from, to, k = 1, events = search.order.slice(from, to) }) => ({
    events,
    indices: search.nearest(events, k),
  });
}

export function createLocalRunner(): Runner {
  let current: { subject: Subject; answer: (question: Question) => Answer } | undefined;
  return {
    async run(subject, questions, onAnswer, task) {
      if (current?.subject !== subject) current = { subject, answer: createAnswerer(subject) };
      const { answer } = current;
      for (const [done, question] of questions.entries()) {
        await task.checkpoint(done / questions.length);
        onAnswer(answer(question));
      }
    },
    dispose() {
      current = undefined;
    },
  };
}
