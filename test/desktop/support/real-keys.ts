/**
 * A window manager, and keys that come from the X server. Playwright's own keys go straight to the
 * page, past the menu and the system's key bindings.
 */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { needPackage } from '../../support/system-tools';
import { expect, test } from './app';

const xdotool = (...words) => promisify(execFile)('xdotool', words);

/** For the tests of this file. Call it before `shareApp`. */
export function useWindowManager() {
  let manager;
  test.beforeAll(async ({ xvfb }, info) => {
    // On the user's own display the keys could reach any window.
    info.skip(!xvfb, 'needs a virtual display');
    needPackage(info, 'openbox');
    needPackage(info, 'xdotool');
    manager = spawn('openbox', ['--sm-disable'], { stdio: 'ignore' });
    await expect(() => xdotool('get_num_desktops')).toPass();
  });
  return async () => {
    if (manager?.kill()) await once(manager, 'exit');
  };
}

/** Each is as xdotool writes it, such as `ctrl+Return`. */
export async function press(...keys) {
  await xdotool('key', '--delay', '40', ...keys);
}

/** ASCII only: for other characters xdotool changes the keyboard's map, which a busy app reads too late. */
export async function type(text) {
  await xdotool('type', '--', text);
}

/** Presses a menu item's key, once the menu has heard that the item is on offer. */
export async function pressFor(app, item, key) {
  await expect.poll(() => isEnabled(app, item)).toBe(true);
  await press(key);
}

export function isEnabled(app, item) {
  return app.inMain(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).enabled, item);
}

export async function moveWindow(x, y) {
  await xdotool('getactivewindow', 'windowmove', '--sync', String(x), String(y));
}
