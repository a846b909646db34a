import type { Project } from './project';
import { declarationsOf } from '../naming/declarations';
import { ownMentions } from '../naming/mentions';
import { needOf, readerOf } from '../filetypes/reader';
import { isInTestFolder, isTestData } from '../filetypes/test-data';
import { remember } from '../remember';
import { proofOfReader, type ReadFile } from '../engine/proof';

// A repository that lives in a code page is moved whole and on purpose, or not at all.

/** So many committed legacy files that may not be converted unasked make it depend on that. */
const FEWEST_TIED = 3;

const answers = new WeakMap<Project, boolean>();

export function dependsOnLegacy(project: Project): boolean {
  return remember(answers, project, () => {
    let tied = 0;
    for (const { path, profile } of project.committedLegacyFiles()) {
      if (isTied({ path, profile, reader: readerOf(path, profile, project) }, project)) tied++;
      if (tied >= FEWEST_TIED) return true;
    }
    return false;
  });
}

/** No proof needs the characters, so the file is not decoded. */
function isTied(file: ReadFile, project: Project): boolean {
  const { path, profile, reader } = file;
  if (reader.isSkipped || isTestData(path) || isInTestFolder(path)) return false;
  if (needOf(reader, 'sameEncoding') ?? needOf(reader, 'takes')) return true;

  const bom = needOf(reader, 'knowsUtf8ByBom')?.value === true;
  if ('unprovenAt' in proofOfReader(file, { decoded: profile, to: 'utf-8', bom })) return true;
  const mentions = ownMentions(path, profile, declarationsOf(profile, reader.syntax));
  return mentions.length > 0 || project.pinsOn(path).length > 0;
}
