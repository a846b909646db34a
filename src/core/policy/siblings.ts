// Holds a file that is new, or has a new form, against its siblings.
import { needOf } from '../filetypes/reader';
import { isWide } from '../text/encodings';
import { hasMoreMarks } from '../text/marks';
import type { FormPart, Input } from './facts';
import { isNamedForm } from './named-form';
import { FEWEST_SIBLINGS } from './old-files';
import { pass, type Pass, type Reason } from './ruling';
import { LEGACY, surveyFile, voteOf, type SurveyedFile, type Vote } from './survey';

/** A file may be as this share of its siblings are. */
const MOST_OF_THEM = 2 / 3;
/** A file that is unlike so many, and like none, is warned of. */
const FEWEST_FOR_WARNING = 5;

const TITLES: Record<FormPart, string> = {
  encoding: 'encoding',
  bom: 'choice of a BOM or none',
  newline: 'line ending',
};

function siblingsFor({ path, project }: Input, part: FormPart): SurveyedFile[] {
  return project.siblingsOf(path, (file) => valueOf(file, part) !== undefined);
}

/** ASCII says nothing of an encoding, with a BOM of UTF-8 or without. */
function valueOf<Part extends FormPart>(file: SurveyedFile, part: Part) {
  const isAnyEncoding = part === 'encoding' && file.isAscii && !isWide(file.encoding);
  return isAnyEncoding ? undefined : file[part];
}

export function followsSiblings({ settings, history }: Input): boolean {
  return settings.siblings.value !== 'ignore' && history.isChange;
}

/**
 * An override, the file's type and Git all outrank its siblings. Under `auto`, any setting does.
 */
export function yieldsToSiblings({ settings }: Input, part: FormPart, { by }: Reason): boolean {
  const isGeneral = by === 'settings' && settings[part].rank === 'general';
  return by === 'default' || (isGeneral && settings.siblings.value === 'follow');
}

/** A ruling of the settings, or a pass where they yield to what most files like this one have. */
export function unlessLikeSiblings<Own extends Reason & { verdict: string }>(
  input: Input,
  part: FormPart,
  ruling: Own,
): Own | Pass {
  const mayYield = ruling.verdict !== 'passes' && yieldsToSiblings(input, part, ruling);
  return (mayYield ? likeSiblings(input, part) : undefined) ?? ruling;
}

export function isAmongUtf8(input: Input): boolean {
  const siblings = siblingsFor(input, 'encoding');
  return areMostOf(
    siblings.filter(({ encoding }) => encoding === 'utf-8'),
    siblings,
  );
}

export function likeSiblings(input: Input, part: FormPart): Pass | undefined {
  if (!followsSiblings(input)) return undefined;
  const { path, profile, history } = input;
  // Nobody means a change of form that loses characters.
  if (history.previous && hasMoreMarks(history.previous, profile)) return undefined;
  const own = surveyFile(path, profile)[part];
  const before = history.previous && surveyFile(path, history.previous)[part];
  const mayHaveMoved = own !== before || (own === LEGACY && history.isEdit);
  if (own === undefined || !mayHaveMoved) return undefined;

  const siblings = siblingsFor(input, part);
  const same = siblings.filter((file) => file[part] === own);
  if (!areMostOf(same, siblings)) return undefined;
  if (own === LEGACY && hasOtherCodePage(input, same)) return undefined;
  const reason = `It has the ${TITLES[part]} of the files like it.`;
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

/** The siblings of a new file, if they all have one encoding and it has another. */
export function siblingsInOtherEncoding(input: Input): SurveyedFile[] {
  const { path, profile, history, reader } = input;
  const isNew = !history.previous && !history.uncompared;
  if (!followsSiblings(input) || !isNew || needOf(reader, 'exactBytes')) return [];
  const own = valueOf(surveyFile(path, profile), 'encoding');
  if (own === undefined) return [];

  const siblings = siblingsFor(input, 'encoding');
  const theirs = siblings[0]?.encoding;
  const areAllOther = theirs !== own && siblings.every(({ encoding }) => encoding === theirs);
  const isTelling = areAllOther && siblings.length >= FEWEST_FOR_WARNING;
  return isTelling && !isNamedForm(input, 'encoding') ? siblings : [];
}
