// Holds a file that is new, or has a new form, against its siblings.
import { FEWEST_SIBLINGS } from './old-files';
import { LEGACY, type SurveyedFile, surveyFile, type Vote, voteOf } from './survey';
import { needOf } from '../filetypes/reader';
import { isWide } from '../text/encodings';
import type { FormPart, Input } from './facts';
import { isNamedForm } from './named-form';
import { type Grounds, type Pass, pass } from './ruling';

/** A file may be as this share of its siblings are. */
const MOST_OF_THEM = 2 / 3;
/** A file that is unlike so many, and like none, is warned of. */
const FEWEST_FOR_WARNING = 5;

export const MAY_BE_MEANT = 'The file may be meant to differ from the others.';

const TITLES: Record<FormPart, string> = {
  encoding: 'encoding',
  bom: 'choice of a BOM or none',
  newline: 'line ending',
};

/** How a file differs from all of its siblings. */
export interface Contrast<Part extends FormPart> extends Grounds {
  theirs: NonNullable<SurveyedFile[Part]>;
  siblings: SurveyedFile[];
}

function siblingsFor({ path, project }: Input, part: FormPart): SurveyedFile[] {
  return project.siblingsOf(path, (file) => valueOf(file, part) !== undefined);
}

/** ASCII says nothing of an encoding, with a BOM of UTF-8 or without. */
function valueOf<Part extends FormPart>(file: SurveyedFile, part: Part) {
  const isAnyEncoding = part === 'encoding' && file.isAscii && !isWide(file.encoding);
  return isAnyEncoding ? undefined : file[part];
}

function follows({ settings, history }: Input): boolean {
  return settings.siblings.value === 'follow' && history.isChange;
}

/** An override, the file's type and Git all outrank its siblings. */
export function yieldsToSiblings({ settings }: Input, part: FormPart, { by }: Grounds): boolean {
  return by === 'default' || (by === 'settings' && settings[part].rank === 'general');
}

export function likeSiblings(input: Input, part: FormPart): Pass | undefined {
  if (!follows(input)) return undefined;
  const { path, profile, history } = input;
  const own = surveyFile(path, profile)[part];
  const before = history.previous && surveyFile(path, history.previous)[part];
  const mayHaveMoved = own !== before || (own === LEGACY && history.keepsForm);
  if (own === undefined || !mayHaveMoved) return undefined;

  const siblings = siblingsFor(input, part);
  const same = siblings.filter((file) => file[part] === own);
  if (!areMostOf(same, siblings)) return undefined;
  if (own === LEGACY && hasOtherCodePage(input, same)) return undefined;
  const reason = `Under "siblings: follow", it may have the ${TITLES[part]} of the files like it.`;
  return pass({ by: 'siblings', reason });
}

function areMostOf(some: unknown[], all: unknown[]): boolean {
  return some.length >= Math.max(FEWEST_SIBLINGS, all.length * MOST_OF_THEM);
}

/** Translations each have a code page of their own. Where siblings share one, so must this file. */
function hasOtherCodePage({ path, profile, project }: Input, legacy: SurveyedFile[]): boolean {
  const own = voteOf(path, profile);
  if (!own) return false;
  const votes = project.votesOf(legacy);
  const votesFor = (encoding: string) => votes.filter(({ alike }) => alike.includes(encoding));
  const shared = votes.filter(({ encoding }) => areMostOf(votesFor(encoding), votes));
  const isLikeOwn = ({ encoding, alike }: Vote) =>
    own.alike.includes(encoding) || alike.includes(own.encoding);
  return shared.length > 0 && !shared.some(isLikeOwn);
}

/** For a new file whose siblings all agree with each other, and not with it. */
export function unlikeSiblings<Part extends FormPart>(
  input: Input,
  part: Part,
): Contrast<Part> | undefined {
  const { path, profile, history, reader } = input;
  const isNew = !history.previous && !history.uncompared;
  if (!follows(input) || !isNew || needOf(reader, 'exactBytes')) return undefined;
  const own = valueOf(surveyFile(path, profile), part);
  if (own === undefined) return undefined;

  const siblings = siblingsFor(input, part);
  const theirs = siblings[0]?.[part];
  if (siblings.length < FEWEST_FOR_WARNING || theirs === undefined || theirs === own) return;
  if (siblings.some((file) => file[part] !== theirs) || isNamedForm(input, part)) return undefined;
  const reason = 'Under "siblings: follow", a new file should be saved as the files like it are.';
  return { by: 'siblings', reason, theirs, siblings };
}
