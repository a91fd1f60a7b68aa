export { Bundle, type FileHash } from './content/bundle.js';
export { ContentFile, type ContentSource } from './content/file.js';
export { readTheme, type Theme } from './content/theme.js';
export { HogstepError } from './encoding/errors.js';
export * from './match/index.js';
export * from './rules/index.js';
export { Match } from './rules/index.js';
export { DataFolders, type DataOptions, type MapInfo, type Offer } from './node/folders/data-folders.js';
