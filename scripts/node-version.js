/** The versions that Vite runs on. The package that dApps install needs only the `engines` of package.json. */
export function assertNodeVersion(version) {
  const [major, minor] = version.split('.').map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  throw new Error(
    `Tessera needs Node 20.19 or a later 20, or Node 22.12 or later. This is Node ${version}; see https://nodejs.org.`,
  );
}
