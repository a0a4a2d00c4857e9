import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts Xvfb for this process and its children, and gives the function that ends it. */
export async function openVirtualDisplay() {
  const words = '-displayfd 1 -screen 0 1920x1200x24 -nolisten tcp -noreset'.split(' ');
  const server = spawn('Xvfb', words, { stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(server, 'exit');
  const failed = ended.then(() => Promise.reject(new Error('Xvfb did not start.')));
  const [number] = await Promise.race([once(server.stdout, 'data'), failed]);
  process.env.DISPLAY = `:${parseInt(number)}`;
  // Electron would prefer the user's Wayland desktop.
  process.env.XDG_SESSION_TYPE = 'x11';
  delete process.env.WAYLAND_DISPLAY;
  return () => (server.kill(), ended);
}
