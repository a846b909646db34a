// Checks bytes that come from no file, for the API.
import { stackLayers } from '../config/layers';
import { settingsOf } from '../config/settings';
import { withReader } from '../../core/engine/subject';
import { judge, type Outcome } from '../../core/engine/judge';
import { Failure } from '../../core/failure';
import { NO_HISTORY, NOT_IN_GIT, type Input } from '../../core/policy/facts';
import { noProject } from '../../core/policy/project';
import type { BytesOptions } from '../../public-types';
import { extensionOf } from '../../core/filetypes/extensions';
import { isSkippedType } from '../../core/filetypes/skipped';
import { contentOf, type Content } from '../../core/text/content';
import { scan, scanBinary } from '../../core/text/profile';

/** Bytes that are left alone have no outcome. */
export function judgeBytes(bytes: Uint8Array, options: BytesOptions): Outcome | undefined {
  const input = inputOfBytes(bytes, options);
  return isSkippedType(extensionOf(input.path)) ? undefined : judge(input);
}

export function inputOfBytes(
  bytes: Uint8Array,
  options: BytesOptions,
  own = settingsOf(options.settings ?? {}, ''),
): Input {
  const { path = '', previous, unsafeFixes: unsafe = false } = options;
  const settings = stackLayers({ general: [], specific: [{ setBy: 'settings', settings: own }] });
  const content = contentOfBytes(bytes);
  const profile = scan(content) ?? scanBinary(content);

  const before = previous ? scan(contentOfBytes(previous)) : undefined;
  const differs = previous ? Buffer.compare(previous, bytes) !== 0 : false;
  const isEdit = settings.existing.value !== 'fix' && differs && before?.isEmpty === false;
  const history = { ...NO_HISTORY, previous: before, isEdit, isChange: true };
  const project = noProject();
  return withReader({ path, profile, settings, storage: NOT_IN_GIT, history, project, unsafe });
}

export function contentOfBytes(bytes: Uint8Array): Content {
  if (!ArrayBuffer.isView(bytes)) throw new Failure('bytes must be a Buffer or a Uint8Array');
  return contentOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
}
