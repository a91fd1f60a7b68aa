/** A frozen rules version, which has no types of its own. */
declare module '*.cjs';
