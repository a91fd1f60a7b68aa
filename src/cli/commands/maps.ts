import { Command } from 'commander';
import path from 'node:path';
import { forEachMap, listMap, type Failure, type ListedMap } from '../../authoring/listing.js';
import { DataFolders } from '../../node/folders/data-folders.js';
import { makeFolder, writeFile } from '../../node/write-file.js';
import { mapNamed } from '../match-setup.js';
import { dataOption, jsonOption, wholeNumber } from '../options.js';
import { note, print, printJson } from '../terminal.js';

interface MapsFlags {
  data?: string[];
  previews?: string;
  width: number;
  json?: boolean;
}

function printMaps(maps: readonly ListedMap[]): void {
  const rows = maps.map(({ name, theme, hogLimit, scripted, pack, profiles, description }) => [
    name,
    theme,
    String(hogLimit ?? ''),
    scripted ? 'yes' : '',
    pack ? `${pack.name} ${pack.version}` : '',
    profiles.join(', '),
    description?.replace(/^(.{60}).{4,}$/su, '$1...') ?? '',
  ]);
  rows.unshift(['Map', 'Theme', 'Hogs', 'Script', 'Pack', 'Profiles', 'Description']);
  const widths = rows[0]!.map((_, at) => Math.max(...rows.map((row) => row[at]!.length)));
  for (const row of rows)
    print(
      row
        .map((cell, at) => cell.padEnd(widths[at]!))
        .join('  ')
        .trimEnd(),
    );
}

async function run(given: string[], { data, previews, width, json }: MapsFlags): Promise<void> {
  const folders = new DataFolders(data);
  const names = given.length > 0 ? given.map((each) => mapNamed(folders, each, true)) : folders.mapNames();
  const failures: Failure[] = [];
  const maps = forEachMap(names, failures, (name) => listMap(folders, name));
  if (previews !== undefined) {
    const { previewOf } = await import('../../authoring/preview.js');
    makeFolder(previews);
    for (const map of maps) {
      const [png] = forEachMap([map.name], failures, (name) => previewOf(folders, name, width));
      if (png) writeFile((map.preview = path.join(previews, `${map.name}.png`)), png);
      if (png) note(`wrote ${map.preview}`);
    }
  }
  const others = {
    styles: folders.stylePaths(),
    missions: folders.missionPaths(),
    themes: folders.themeNames(),
    profiles: folders.profiles().flatMap(({ name, map }) => (map === null ? name : [])),
  };
  for (const { name, message } of failures) note(`hogstep: the map ${name}: ${message}`);
  process.exitCode = Number(failures.length > 0);
  if (json) return printJson({ maps, ...others, failures });
  printMaps(maps);
  for (const [kind, list] of given.length > 0 ? [] : Object.entries(others)) {
    if (list.length > 0) print(`\n${kind[0]!.toUpperCase()}${kind.slice(1)}:\n  ${list.join('\n  ')}`);
  }
}

export const mapsCommand = () =>
  new Command('maps')
    .description('list the maps, styles, missions, themes and profiles, and draw previews of maps')
    .argument('[name|dir...]', 'only these maps')
    .addOption(dataOption())
    .option('--previews <dir>', 'write NAME.png there for each map')
    .option('--width <pixels>', 'of a preview', wholeNumber(16, 4096), 512)
    .addOption(jsonOption())
    .action(run);
