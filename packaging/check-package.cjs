// electron-builder's afterPack hook: a package with the wrong native modules would not start.
const PROCESSORS = ['ia32', 'x64', 'armv7l', 'arm64', 'universal'];

module.exports = function checkPackage({ electronPlatformName, arch }) {
  const [wanted, here] = [
    `${electronPlatformName}-${PROCESSORS[arch]}`,
    `${process.platform}-${process.arch}`,
  ];
  if (wanted !== here) {
    throw new Error(
      `The native modules here are for ${here}: package ${wanted} on such a machine.`,
    );
  }
};
