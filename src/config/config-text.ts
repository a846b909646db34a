import { readFileSync, statSync } from 'node:fs';
import { Failure, messageOf } from '../failure';
import { bytesOf } from '../text/blocks';
import { contentOf } from '../text/content';
import { scan } from '../text/profile';

const LARGEST_CONFIG = 1 << 20;

/** The text of a settings file, in whichever Unicode form Windows saved it. `encoding` is missing if it is in none. */
export function readConfigText(
  file: string,
  name: string,
): { text: string; encoding: string | undefined } {
  let bytes: Buffer;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > LARGEST_CONFIG) throw new Error('it is larger than 1 MB');
    bytes = readFileSync(file);
  } catch (error) {
    throw new Failure(`cannot read ${name}: ${messageOf(error)}`);
  }
  const profile = scan(contentOf(bytes));
  if (!profile) return { text: '', encoding: undefined };
  return {
    text: Buffer.concat([...bytesOf(profile.text)])
      .toString()
      .replace(/^\ufeff+/, ''),
    encoding: profile.malformed ? undefined : profile.encoding,
  };
}
