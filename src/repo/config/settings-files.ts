import { basename } from 'node:path';
import { Failure, messageOf } from '../../core/failure';
import { wholeOf } from '../../core/text/blocks';
import { contentOf, MEGABYTE } from '../../core/text/content';
import { scan } from '../../core/text/profile';

/** How the code of this folder reaches configs and .editorconfig files. Paths are absolute. */
export interface SettingsFiles {
  /** Those of the names that are files in a folder. */
  presentIn(folder: string, names: Set<string>): string[];
  /** Returns nothing for a file that is larger than `limit`. */
  read(file: string, limit: number): Buffer | undefined;
  /** They are not on the disk. */
  areInCommit?: true;
  /** Where anyone may have written them, so that none may run: completes "… is not run". */
  codeIsRefused?: string | undefined;
  /** How a message names a file. */
  nameOf(file: string): string;
}

export interface SettingsText {
  text: string;
  /** A form of Unicode, or `legacy` where the text has U+FFFD for some bytes. Binary has none. */
  encoding: string | undefined;
}

const LARGEST_CONFIG = MEGABYTE;
/** A package.json holds much else, and is read even where it has no config. */
const LARGEST_PACKAGE = 64 * MEGABYTE;

/** The text of a settings file, in whichever form of Unicode Windows saved it. */
export function readSettingsText(files: SettingsFiles, file: string): SettingsText {
  const refuse = (why: string) => new Failure(`cannot read ${files.nameOf(file)}: ${why}`);
  const limit = basename(file) === 'package.json' ? LARGEST_PACKAGE : LARGEST_CONFIG;
  let bytes: Buffer | undefined;
  try {
    bytes = files.read(file, limit);
  } catch (error) {
    throw refuse(messageOf(error));
  }
  if (!bytes) throw refuse(`it is larger than ${limit / MEGABYTE} MB`);
  const profile = scan(contentOf(bytes));
  if (!profile) return { text: '', encoding: undefined };
  const text = wholeOf(profile.text)
    .toString()
    .replace(/^\ufeff+/, '');
  return { text, encoding: profile.malformed ? undefined : (profile.encoding ?? 'legacy') };
}
