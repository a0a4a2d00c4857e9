/** Why this machine cannot make a package for `wanted` that starts, if it cannot. */
export function whyNotPackaged(wanted, here = process) {
  if (wanted.platform === 'win32' && wanted.arch !== 'x64') {
    return `SQLite's module (libsql) has no build for Windows on ${wanted.arch}: package for x64 with an x64 Node. Windows 11 on ARM runs both.`;
  }
  const name = ({ platform, arch }) => `${platform}-${arch}`;
  if (name(wanted) === name(here)) return undefined;
  return `The native modules here are for ${name(here)}: package ${name(wanted)} on such a machine.`;
}
