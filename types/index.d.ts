import type { BytesOptions, ConvertBytesOptions, Detection, Finding, LintOptions, Report } from './public-types';
export type { BytesOptions, ConvertBytesOptions, Detection, Finding, LintOptions, Report, Settings, } from './public-types';
/** Checks a selection of files, by default the staged ones, as the command does. */
export declare function lint(options?: LintOptions): Promise<Report>;
/** The findings in some bytes. It reads no config and no repository. */
export declare function checkBytes(bytes: Uint8Array, options?: BytesOptions): Finding[];
/** The bytes after a fix, or the same bytes where nothing could be fixed. */
export declare function fixBytes(bytes: Uint8Array, options?: BytesOptions): {
    bytes: Uint8Array;
    findings: Finding[];
};
/** What some bytes are, as `inspect` says it. */
export declare function detect(bytes: Uint8Array, options?: BytesOptions): Detection;
/** The same text in another encoding. It throws where a character would be lost, or is a guess. */
export declare function convertBytes(bytes: Uint8Array, options?: ConvertBytesOptions): {
    bytes: Uint8Array;
    from: string;
};
