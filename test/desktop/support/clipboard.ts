/** The system's clipboard, as a user has it. */

/** Puts `{ text, html }` on the clipboard, by the API of Electron 44 or the one before, and pastes. */
export async function paste(app, content) {
  await app.electron.evaluate(async ({ clipboard, ClipboardItem }, content) => {
    const types = {
      'text/plain': content.text,
      ...(content.html && { 'text/html': content.html }),
    };
    await clipboard.write(ClipboardItem ? [new ClipboardItem(types)] : content);
  }, content);
  await pasteBy(app, () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.paste(),
    ),
  );
}

/**
 * Chromium hears late from X11 that the clipboard has changed, and empties a paste that is under way
 * then. No user is that quick. So the app is spared such a paste, and `action` is done again.
 */
export async function pasteBy(app, action) {
  for (let tries = 0; tries < 5; tries++) {
    const watch = await app.page.evaluateHandle(() => ({
      whole: new Promise((resolve) => {
        const copyOrStop = (event) => {
          const copy = new DataTransfer();
          const { types } = event.clipboardData;
          for (const type of types) copy.setData(type, event.clipboardData.getData(type));
          const whole = types.length > 0 && types.every((type) => copy.getData(type) !== '');
          Object.defineProperty(event, 'clipboardData', { value: copy });
          resolve(whole);
          if (whole) return;
          event.preventDefault();
          event.stopPropagation();
        };
        addEventListener('paste', copyOrStop, { capture: true, once: true });
      }),
    }));
    await action();
    if (await watch.evaluate(({ whole }) => whole)) return;
  }
  throw new Error('The clipboard stays empty.');
}

/** The clipboard's text, with the same line ends on every system. */
export async function copied(app) {
  const text = await app.electron.evaluate(({ clipboard }) => clipboard.readText());
  return text.replaceAll('\r', '');
}
