/** What the page calls the built-in bots, from the weakest to the strongest. */
export const BOT_TITLES = {
  level5: 'Hopeless bot',
  level4: 'Easy bot',
  level3: 'Fair bot',
  level2: 'Hard bot',
  level1: 'Veteran bot',
  expert: 'Expert bot',
  idle: 'Idle bot',
} as const;
