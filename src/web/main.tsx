import { render } from 'preact';
import { App } from './app.js';
import { followAddress } from './navigation.js';
import { client, stage } from './state.js';

// For the browser's console, and for tests.
Object.assign(window, {
  hogstep: {
    get client() {
      return client.value;
    },
    get screen() {
      return stage.value;
    },
  },
});
window.addEventListener('hashchange', () => void followAddress());
await followAddress();
document.body.replaceChildren();
render(<App />, document.body);
