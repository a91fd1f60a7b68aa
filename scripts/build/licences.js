import fs from 'node:fs';
import path from 'node:path';

/** The licence of each package that went into a bundle, from the paths of its inputs. */
export function licences(inputs) {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'));
    const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const terms = file
      ? fs.readFileSync(path.join(folder, file), 'utf8')
      : `${license}, by ${author?.name ?? author}\n`;
    return `${name} ${version}\n\n${terms}`;
  });
}
