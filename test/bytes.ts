// Bytes are written in the tests: Git or an editor could change a fixture file.
import iconv from 'iconv-lite';
import { checkBytes, fixBytes } from '../src/index';

export const BOM = '\ufeff';

/** Strings as UTF-8, and buffers or lists of numbers as they are. */
export const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
export const savedAs = (encoding, text) => iconv.encode(text, encoding, { addBOM: false });
/** What Windows PowerShell's `>` writes. */
export const utf16 = (text) => savedAs('utf-16le', BOM + text);
export const ansi = (text) => savedAs('windows-1252', text);
/**
 * UTF-8 that was read in a code page.
 * Windows reads an undefined byte as the control of the same number.
 */
export function misread(text, encoding = 'windows-1252') {
  const read = (byte) =>
    iconv.decode(Buffer.of(byte), encoding).replace('\ufffd', String.fromCharCode(byte));
  return Array.from(Buffer.from(text), read).join('');
}

const withBytes = ({ previous, ...options } = {}) => ({
  ...options,
  previous: previous && bytes(previous),
});

export const findings = (input, options) => checkBytes(bytes(input), withBytes(options));
/** Each finding as "rule line:column". */
export const places = (input, options) =>
  findings(input, options).map(({ rule, line, column }) => `${rule} ${line}:${column}`);
export const fixed = (input, options) =>
  Buffer.from(fixBytes(bytes(input), withBytes(options)).bytes);
