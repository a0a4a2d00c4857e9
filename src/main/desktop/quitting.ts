import { app, dialog, type MessageBoxOptions } from 'electron';
import type { Desktop } from './desktop';
import type { MainWindow } from './window';

/** A port that does not answer must not keep the app from ending. */
const HANG_UP_MILLISECONDS = 8000;

const IN_A_CALL = {
  message: 'A call is in progress. Hang up and quit?',
  detail: 'Pages that have arrived are kept, and a document can go on in the next call.',
  buttons: ['Stay on the Line', 'Hang Up and Quit'],
};

const UNSAVED = {
  message: 'A letter could not be saved. Quit all the same?',
  detail: 'What was typed since it was last saved would be lost.',
  buttons: ['Stay', 'Quit'],
};

/** Asks before a call or a letter is lost, then lets the modems hang up before the process ends. */
export function quitInGoodOrder(desktop: Desktop): void {
  let stage: 'running' | 'quitting' | 'done' = 'running';

  const quit = async (): Promise<void> => {
    stage = 'quitting';
    if (!(await mayQuit(desktop))) {
      stage = 'running';
      return;
    }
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

async function mayQuit({ station, otherCalls, window }: Desktop): Promise<boolean> {
  const inCall = station.calls().length > 0 || otherCalls.some((live) => live());
  if (inCall && !(await agrees(window, IN_A_CALL))) return false;
  return (await window.letPageFinish()) || agrees(window, UNSAVED);
}

/** The first button stays, and the second quits. */
async function agrees(window: MainWindow, question: MessageBoxOptions): Promise<boolean> {
  window.show();
  const { response } = await dialog.showMessageBox(window.native, {
    ...question,
    type: 'question',
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
