// Tells a remark from code by the start of its line, in any language.
import { anyOf } from '../patterns';

const STARTS_OF_REMARKS = {
  hash: /^\s*#(?!!|\s*(?:pragma|define|set|assign)\b)/,
  atStartOfLine: /^\s*(?:;|--\s|\*\s|'\s|rem\s)/,
  slashes: /(?:^|[\s;])\/\//,
  // MySQL runs what stands in `/*!…*/`.
  openBlock: /(?:^|[\s;])\/\*(?!!)(?!.*\*\/)|<[!%]--(?!.*--%?>)/,
};
const REMARK = new RegExp(anyOf(Object.values(STARTS_OF_REMARKS)), 'i');

/** `lead` is what stands before a place on its line. */
export function isInRemark(lead: string): boolean {
  return REMARK.test(lead);
}
