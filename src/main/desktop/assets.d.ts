/** electron-vite copies such a file into the build, and gives its path. */
declare module '*.png?asset' {
  const path: string;
  export default path;
}
