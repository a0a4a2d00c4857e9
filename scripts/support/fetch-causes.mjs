// Preloaded into Electron's installer, which would say no more than "fetch failed".
const { fetch } = globalThis;

globalThis.fetch = (address, options) =>
  fetch(address, options).catch((error) => {
    const { message, code } = error.cause ?? error;
    throw new Error(`${new URL(address).host} cannot be reached (${message || code}).`);
  });
