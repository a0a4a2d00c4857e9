/** SQLite and the serial ports are compiled code, which not every computer can load as it stands. */
import { errorCode, errorMessage } from './system-error';

type Computer = Pick<NodeJS.Process, 'platform' | 'arch'>;

/** Says that `part` cannot be loaded, and what to install. */
export function whyNotLoaded(part: string, error: unknown, computer: Computer = process): string {
  const [reason = ''] = errorMessage(error).split(/[\r\n]/);
  const cause = reason.trim().replace(/\.$/, '');
  return `${part} cannot be loaded (${cause}): ${remedy(errorCode(error), computer)}.`;
}

function remedy(code: string | undefined, { platform, arch }: Computer): string {
  if (platform === 'win32' && arch !== 'x64') {
    return 'install the x64 edition of Node or of the app, which Windows 11 on ARM runs too';
  }
  // The system did not refuse the file, so npm has left it out, or it came from another computer.
  if (code !== 'ERR_DLOPEN_FAILED') {
    return `install Teletex again on this computer (${platform}, ${arch}), with npm's optional dependencies`;
  }
  // Windows says that a module was not found, and means a DLL that it imports.
  if (platform === 'win32') {
    return "install Microsoft's Visual C++ Redistributable (x64), https://aka.ms/vs/17/release/vc_redist.x64.exe";
  }
  return 'install or update the system library that this names, or else install Teletex again';
}
