import fs from 'node:fs';
import { describeIfInstalled } from './system-package.js';

export const HEDGEWARS_DATA = process.env.HEDGEWARS_DATA ?? '/usr/share/games/hedgewars/Data';

export const describeWithHedgewars = describeIfInstalled(
  fs.existsSync(HEDGEWARS_DATA),
  `hedgewars-data is not installed at ${HEDGEWARS_DATA}`,
);
