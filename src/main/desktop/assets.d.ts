/** electron-vite copies such a file into the build, and gives its path. */
declare module '*.png?asset' {
  const path: string;
  export default path;
}

/** The file's text is built in. */
declare module '*?raw' {
  const text: string;
  export default text;
}
