/** As in a config file. These win over every config and file type, as flags do. */
export interface Settings {
    encoding?: string | number | (string | number)[];
    bom?: 'forbid' | 'allow' | 'require' | 'non-ascii';
    newline?: 'consistent' | 'lf' | 'crlf' | 'keep' | 'any';
    from?: string | number | (string | number)[];
    existing?: 'auto' | 'fix' | 'keep';
    siblings?: 'auto' | 'ignore' | 'follow';
    rules?: Record<string, 'error' | 'warn' | 'off'>;
}
export interface LintOptions {
    cwd?: string;
    /** At most one of `all`, `changed`, `since` and `paths`. The default is the staged files. */
    all?: boolean;
    changed?: boolean;
    since?: string;
    paths?: string[];
    fix?: boolean;
    unsafeFixes?: boolean;
    /** One config file for every path, or false for none. */
    config?: string | false;
    settings?: Settings;
}
export interface BytesOptions {
    /** Decides the file type. Nothing is read from it. */
    path?: string;
    /** The file's previous version. */
    previous?: Uint8Array;
    unsafeFixes?: boolean;
    settings?: Settings;
}
export interface ConvertBytesOptions {
    /** The default is UTF-8. */
    to?: string | number;
    /** What the bytes are in, if they are not Unicode. By default it is detected. */
    from?: string | number | (string | number)[];
    bom?: 'forbid' | 'allow' | 'require' | 'non-ascii';
    newline?: 'lf' | 'crlf';
    /** Decides which declarations are rewritten. Nothing is read from it. */
    path?: string;
}
export interface Detection {
    /** A name, or `mixed` or `unknown`. */
    encoding: string;
    bom: boolean;
    newline: 'lf' | 'crlf' | 'cr' | 'mixed' | 'none';
    /** The encodings that it may be in, the likeliest first. */
    candidates: string[];
}
export interface Finding {
    rule: string;
    severity: 'error' | 'warning';
    line: number;
    column: number;
    message: string;
    fixable: boolean;
    fixed: boolean;
    /** Given by `recover`: the commit that did the damage. */
    commit?: string;
}
/** What `--format json` prints. */
export interface Report {
    version: 1;
    files: {
        path: string;
        findings: Finding[];
    }[];
    summary: {
        checked: number;
        skipped: number;
        errors: number;
        warnings: number;
        fixed: number;
    };
}
