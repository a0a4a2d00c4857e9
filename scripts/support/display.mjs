import { spawnSync } from 'node:child_process';

export const hasDisplay = () =>
  ['win32', 'darwin'].includes(process.platform) ||
  Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** The command, under a virtual display if there is no real one and xvfb is installed. */
export function onSomeDisplay(command) {
  if (hasDisplay() || spawnSync('which', ['xvfb-run']).status !== 0) return command;
  return ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1200x24', ...command];
}
