import type { BytesOptions, Finding, LintOptions, Report } from './public-types';
export type { BytesOptions, Finding, LintOptions, Report, Settings } from './public-types';
/** Checks a selection of files, by default the staged ones, as the command does. */
export declare function lint(options?: LintOptions): Promise<Report>;
/** The findings in some bytes. It reads no config and no repository. */
export declare function checkBytes(bytes: Uint8Array, options?: BytesOptions): Finding[];
/** The bytes after a fix, or the same bytes where nothing could be fixed. */
export declare function fixBytes(bytes: Uint8Array, options?: BytesOptions): {
    bytes: Uint8Array;
    findings: Finding[];
};
