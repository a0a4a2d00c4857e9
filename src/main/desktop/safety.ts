/** The window is a sealed page: it loads our own files, and can reach nothing but the bridge. */
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { app, protocol, session, type Session } from 'electron';

/** A page from file: could read any other file, so ours has a scheme of its own. */
const SCHEME = 'teletex';
export const ORIGIN = `${SCHEME}://app`;

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // xterm.js gives a character its colour so.
  "style-src-attr 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const MEDIA_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ttf', 'font/ttf'],
  ['.woff2', 'font/woff2'],
]);

/** Must be called before the app is ready. */
export function sealPages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

export function sealSession(rendererFolder: string, sealed = session.defaultSession): void {
  sealed.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  sealed.setPermissionCheckHandler(() => false);
  sealed.on('will-download', (event) => event.preventDefault());
  // The spelling checker would fetch its dictionaries from the Internet.
  sealed.setSpellCheckerEnabled(false);
  sealed.setSpellCheckerLanguages([]);
  sealed.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !url.startsWith(`${ORIGIN}/`) });
  });
  sealed.protocol.handle(SCHEME, ({ url }) => servePart(rendererFolder, new URL(url).pathname));
}

/** For the session of the sound card's pages alone. The camera stays shut. */
export function allowMicrophone(sealed: Session): void {
  sealed.setPermissionRequestHandler((_contents, permission, grant, details) => {
    const types = 'mediaTypes' in details ? details.mediaTypes : undefined;
    grant(permission === 'media' && types?.join() === 'audio');
  });
  sealed.setPermissionCheckHandler(
    (_contents, permission, _origin, { mediaType }) =>
      permission === 'media' && mediaType === 'audio',
  );
}

/** The URL parser has resolved any `..`, and the path is not unescaped, so it stays in the folder. */
async function servePart(folder: string, path: string): Promise<Response> {
  const type = MEDIA_TYPES.get(extname(path));
  const content = await readFile(join(folder, path)).catch(() => undefined);
  if (type === undefined || content === undefined) return new Response(null, { status: 404 });
  return new Response(content, {
    headers: { 'content-type': type, 'content-security-policy': CONTENT_SECURITY_POLICY },
  });
}
