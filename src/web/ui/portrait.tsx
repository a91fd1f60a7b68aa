import { Art, HogIcon } from './art.js';

/** A hog of a team's colour, in its hat if the server has that. */
export const Portrait = ({ color, hat }: { color: number; hat?: string }) => (
  <span class="portrait">
    <HogIcon color={color} />
    {hat && hat !== 'NoHat' && <Art look="sheet-frame" path={`Graphics/Hats/${hat}.png`} />}
  </span>
);
