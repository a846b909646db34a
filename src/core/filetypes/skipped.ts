// The files that are left alone, whatever the settings say.
import { occurrences, type Text } from '../text/blocks';

/** Text whose exact bytes are its data: mail, and formats with offsets or escapes. */
const BYTES_ARE_DATA = ['eml', 'mbox', 'mht', 'mhtml', 'rtf'];

/** Their content would show that they are binary, but this spares reading them. */
const BINARY = {
  images: 'png jpg jpeg gif bmp ico cur icns webp avif heic tif tiff psd',
  soundAndVideo: 'mp3 mp4 m4a mov avi mkv webm wav ogg flac wma wmv',
  archives: 'zip gz tgz bz2 xz zst 7z rar tar jar war nupkg whl cab msi iso dmg',
  documents: 'pdf doc docx xls xlsx ppt pptx odt ods',
  programs: 'exe dll so dylib o class pyc wasm bin',
  fonts: 'ttf otf woff woff2 eot',
  keysAndDatabases: 'pfx p12 der snk sqlite',
};
const SKIPPED = new Set([...BYTES_ARE_DATA, ...Object.values(BINARY).join(' ').split(' ')]);

const SIGNABLE = new Set(['ps1', 'psm1', 'psd1', 'psc1', 'ps1xml', 'cdxml', 'vbs', 'js', 'wsf']);
const SIGNATURE_BLOCK = ' Begin signature block';
/** How each language starts the line of a signature block. */
const SIGNATURE_COMMENT =
  /(?:^|[\r\n])(?:# SIG #|<!-- SIG #|'' SIG ''|\/\/ SIG \/\/|\*\* SIG \*\*)$/;
const SIGNATURE_COMMENT_REACH = 12;

export function isSkippedType(extension: string): boolean {
  return SKIPPED.has(extension);
}

/** Whether a script carries an Authenticode signature, which any change would void. */
export function isSigned(extension: string, text: Text): boolean {
  if (!SIGNABLE.has(extension)) return false;
  for (const { block, index } of occurrences(text, SIGNATURE_BLOCK)) {
    const start = Math.max(0, index - SIGNATURE_COMMENT_REACH);
    if (SIGNATURE_COMMENT.test(block.bytes.toString('latin1', start, index))) return true;
  }
  return false;
}
