import { app, dialog } from 'electron';
import type { Desktop } from './desktop';

/** A port that does not answer must not keep the app from ending. */
const HANG_UP_MILLISECONDS = 8000;

/** Asks before a call is broken off, then lets the modems hang up before the process ends. */
export function quitInGoodOrder(desktop: Desktop): void {
  let stage: 'running' | 'quitting' | 'done' = 'running';

  const quit = async (): Promise<void> => {
    stage = 'quitting';
    const inCall = desktop.station.calls().length > 0 || desktop.otherCalls.some((live) => live());
    if (inCall && !(await agreesToHangUp(desktop))) {
      stage = 'running';
      return;
    }
    await desktop.window.letPageFinish();
    desktop.window.destroy();
    await new Promise<void>((resolve) => {
      setTimeout(resolve, HANG_UP_MILLISECONDS);
      desktop.station.close(resolve);
    });
    stage = 'done';
    app.quit();
  };

  app.on('before-quit', (event) => {
    if (stage !== 'done') event.preventDefault();
    if (stage === 'running') void quit();
  });
  // Windows says nothing else when the user logs off.
  desktop.window.native.on('session-end', () => app.quit());
  // Without a listener, Electron would quit as soon as the window is destroyed.
  app.on('window-all-closed', () => undefined);
  process.on('exit', () => desktop.station.mailbox.close());
}

async function agreesToHangUp({ window }: Desktop): Promise<boolean> {
  window.show();
  const { response } = await dialog.showMessageBox(window.native, {
    type: 'question',
    message: 'A call is in progress. Hang up and quit?',
    detail: 'Pages that have arrived are kept, and a document can go on in the next call.',
    buttons: ['Stay on the Line', 'Hang Up and Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
