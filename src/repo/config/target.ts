import type { WantedForm } from '../../core/engine/transcoding';
import { Failure } from '../../core/failure';
import { encodingNamed, isUnicode, titleOf } from '../../core/text/encodings';
import { encodingSettings, settingsOf, type CheckedSettings } from './settings';
import { choiceOf, namesOf } from './values';

// Checks what `convert` and `convertBytes` are asked for.

interface Asked {
  to?: string | number | undefined;
  from?: unknown;
  bom?: string | undefined;
  newline?: string | undefined;
}

/** `prefix` goes before a key in a message. */
export function targetOfOptions(
  { to = 'utf-8', from, bom, newline }: Asked,
  prefix: string,
): { target: WantedForm; flags: CheckedSettings } {
  const named = encodingSettings(String(to), `${prefix}to`);
  const [encoding = 'utf-8'] = named.encoding ?? [];
  // Unicode is known by itself, and people name it all the same.
  const names =
    from === undefined ? [] : namesOf(from, `${prefix}from`).flatMap((list) => list.split(','));
  const legacy = names.filter((name) => !isUnicode(encodingNamed(name) ?? ''));
  // To name only Unicode is to say that no file is in another code page than the target.
  const otherwise = isUnicode(encoding) ? 'none' : encoding;
  const ofLegacy = legacy.length > 0 ? legacy : otherwise;
  const flags = settingsOf(
    { from: names.length > 0 ? ofLegacy : undefined, bom: bom ?? named.bom },
    prefix,
  );
  if (flags.bom === 'require' && !isUnicode(encoding)) {
    throw new Failure(`${prefix}bom: ${titleOf(encoding)} cannot have a BOM`);
  }

  const ending =
    newline === undefined ? undefined : choiceOf(newline, ['lf', 'crlf'], `${prefix}newline`);
  return {
    target: {
      to: encoding,
      from: names.flatMap((name) => encodingNamed(name) ?? []),
      namesBom: flags.bom !== undefined,
      newline: ending,
    },
    flags,
  };
}
