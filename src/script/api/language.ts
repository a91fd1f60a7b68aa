import { contentPath } from '../../content/file.js';
import { declare } from './declaration.js';
import { bool, optional, text } from './parameters.js';

const LOOK_UP_FUEL = 500;

export const LANGUAGE_FUNCTIONS = [
  declare(
    'HedgewarsScriptLoad',
    {
      doc: "Runs another script of the match's bundle. Its path counts from the data folder.",
      takes: [text('path'), optional(bool('mustExist'))],
      gives: ['loaded'],
      ifMissing: false,
      differs:
        "Once the match has started it finds only what every peer has been sent: the scripts that another has loaded or names in quotes, and for a path that is put together the first 100 of the folder that it starts with, or else of `Scripts` and of the script's own folder.",
    },
    (call, given, mustExist) => {
      call.world.work += LOOK_UP_FUEL;
      const path = contentPath(given);
      const file = path?.endsWith('.lua') ? call.content.read(path) : undefined;
      if (!file && mustExist === false) return false;
      const missing = path?.endsWith('.lua')
        ? `${path} is not in the match's content; give the folder that holds it with --data`
        : `${JSON.stringify(given)} is not the path of a .lua file within the data folder`;
      const error = file
        ? call.stack.run(file.bytes, file.path)
        : `${call.stack.caller()}HedgewarsScriptLoad: ${missing}`;
      if (error !== undefined) call.report(error);
      return error === undefined;
    },
  ),
];
