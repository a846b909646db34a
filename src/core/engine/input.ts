import type { Input } from '../policy/facts';
import { readerOf } from '../filetypes/reader';

/** Adds the reader to the other facts. It depends on the bytes, so a fix asks again. */
export function withReader(facts: Omit<Input, 'reader'>): Input {
  const { path, profile, settings, storage, history, project, unsafe } = facts;
  const reader = readerOf(path, profile, project);
  return { path, profile, settings, reader, storage, history, project, unsafe };
}
