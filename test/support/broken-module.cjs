// Preloaded, it refuses the native module that TELETEX_BROKEN_MODULE names, as a system would.
const { dlopen } = process;

process.dlopen = (module, path, ...rest) => {
  if (!path.includes(process.env.TELETEX_BROKEN_MODULE)) return dlopen(module, path, ...rest);
  const error = new Error('libgone.so.1: cannot open shared object file');
  throw Object.assign(error, { code: 'ERR_DLOPEN_FAILED' });
};
