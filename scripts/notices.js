/** Each build lists the packages that it bundled in a file that starts with this. */
export const LICENCES = 'licences-';

/** Puts one page of notices in the place of those lists. */
export const mergeNotices = {
  name: 'merge-notices',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      const sections = new Set();
      for (const file of Object.keys(bundle).filter((name) => name.startsWith(LICENCES))) {
        for (const { name, version, identifier, text = '' } of JSON.parse(bundle[file].source))
          sections.add(`## ${name} - ${version} (${identifier})\n\n${text}\n`);
        delete bundle[file];
      }
      const source = ['# The packages in Tessera, and their licences\n', ...[...sections].sort()].join('\n');
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.md', source });
    },
  },
};
