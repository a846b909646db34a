import { Failure } from '../../core/failure';
import { LF, NOTHING } from '../../core/text/bytes';
import { LOW_MEMORY, startGit, type Git } from './run';

export interface BlobStream {
  /** Hands a blob's bytes to `take`, piece by piece. Only one read may run at a time. */
  read(oid: string, take: (bytes: Buffer) => void): Promise<void>;
  /** Asks for blobs that will be read in this order, if at all, so that Git works while we do. */
  expect(oids: string[]): void;
  close(): void;
}

/** The stream can still serve other blobs after this. */
export class MissingBlob extends Failure {}

const BLOB_HEADER = /^\w+ blob (\d+)\n$/;

/** One process serves every blob. simple-git cannot, since it answers only when a command ends. */
export function openBlobs(git: Git): BlobStream {
  const child = startGit(git, [...LOW_MEMORY, 'cat-file', '--batch']);
  let hasEnded = false;
  let buffered = NOTHING;
  let wake = () => {};
  child.stdout.on('readable', () => wake());
  void child.status.then(() => {
    hasEnded = true;
    wake();
  });

  async function receiveMore(): Promise<void> {
    let bytes = child.stdout.read() as Buffer | null;
    while (!bytes) {
      if (hasEnded) throw child.failure();
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      bytes = child.stdout.read() as Buffer | null;
    }
    buffered = buffered.length > 0 ? Buffer.concat([buffered, bytes]) : bytes;
  }

  function takeUpTo(size: number): Buffer {
    const bytes = buffered.subarray(0, size);
    buffered = buffered.subarray(bytes.length);
    return bytes;
  }

  async function takeLine(): Promise<string> {
    while (!buffered.includes(LF)) await receiveMore();
    return takeUpTo(buffered.indexOf(LF) + 1).toString();
  }

  const expected: string[] = [];
  function expect(oids: string[]): void {
    expected.push(...oids);
    child.stdin.write(oids.map((oid) => `${oid}\n`).join(''));
  }

  /** Returns false for a blob that is missing. */
  async function receive(take: (bytes: Buffer) => void): Promise<boolean> {
    const size = BLOB_HEADER.exec(await takeLine())?.[1];
    if (size === undefined) return false;
    let left = Number(size);
    while (left > 0) {
      if (buffered.length === 0) await receiveMore();
      const bytes = takeUpTo(left);
      left -= bytes.length;
      take(bytes);
    }
    // Git ends each blob with an LF of its own.
    await takeLine();
    return true;
  }

  return {
    expect,
    async read(oid, take) {
      if (!expected.includes(oid)) expect([oid]);
      while (expected.shift() !== oid) await receive(() => {});
      if (await receive(take)) return;
      const cause = 'the repository is damaged or incomplete';
      throw new MissingBlob(`Git cannot read the blob ${oid}: ${cause}`);
    },
    close() {
      child.stdin.destroy();
      child.stdout.destroy();
    },
  };
}
