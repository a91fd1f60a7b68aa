/** Where Hedgewars 1.0 is installed. The defaults are those of Debian's hedgewars and hedgewars-data. */
export const HEDGEWARS_ENGINE = process.env.HEDGEWARS_ENGINE ?? '/usr/lib/hedgewars/bin/hwengine';
export const HEDGEWARS_DATA = process.env.HEDGEWARS_DATA ?? '/usr/share/games/hedgewars/Data';
