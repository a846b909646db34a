// Whether a file has the form that the repository's settings for editors name.
import type { NamedForm } from '../naming/editor-settings';
import { voteOf } from './survey';
import { declarationsOf, declaredEncodings } from '../naming/declarations';
import { isLegacy } from '../naming/mentions';
import { newlineOf } from '../text/endings';
import { type Profile, readAs } from '../text/profile';
import type { FormPart, Input } from './facts';

export function isNamedForm(input: Input, part: FormPart): boolean {
  const { path, settings, project } = input;
  return has(input, part, settings.editorconfig) || has(input, part, project.editorFormOf(path));
}

function has(input: Input, part: FormPart, form: NamedForm): boolean {
  const { profile, reader } = input;
  switch (part) {
    case 'encoding':
      return form.encoding !== undefined && isIn(input, form.encoding);
    case 'bom':
      return form.bom === profile.bom;
    case 'newline':
      return form.newline !== undefined && form.newline === newlineOf(profile, reader.dataEndings);
  }
}

function isIn({ path, profile }: Input, encoding: string): boolean {
  if (profile.encoding || !isLegacy(encoding)) return profile.encoding === encoding;
  return voteOf(path, profile)?.alike.includes(encoding) ?? readAs(profile, encoding) !== undefined;
}

export function declaredIn({ reader }: Input, version: Profile): string | undefined {
  return declaredEncodings(declarationsOf(version, reader.syntax))[0];
}

/** Whether the commit has changed the file's own declaration, to the encoding that it now has. */
export function isRedeclared(input: Input, previous: Profile): boolean {
  const [before, now] = [declaredIn(input, previous), declaredIn(input, input.profile)];
  return now !== undefined && now !== before && isIn(input, now);
}
