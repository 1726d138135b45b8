import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";

/**
 * Writes beside the file and then renames, so that a kill or a full disk leaves the old content whole.
 * A symlink stays one, and the file keeps its mode. A read-only file is not replaced.
 */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const old = statSync(path, { throwIfNoEntry: false });
  const target = old ? realpathSync(path) : path;
  if (old) accessSync(target, constants.W_OK);
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.mlidoc`);
  const descriptor = openSync(temporary, "wx");
  try {
    writeAndClose(descriptor, content, old);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function writeAndClose(descriptor: number, content: string | Uint8Array, like: Stats | undefined): void {
  try {
    // Only root may give a file away, and only root's copy would lock its owner out.
    if (like && process.getuid?.() === 0) fchownSync(descriptor, like.uid, like.gid);
    if (like) fchmodSync(descriptor, like.mode);
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
