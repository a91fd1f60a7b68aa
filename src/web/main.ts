import { App } from './app.js';
import { noticeBoard } from './notices.js';

const root = document.createElement('main');
document.body.replaceChildren(root, noticeBoard);
const app = new App(root);
// For the browser's console, and for tests.
Object.assign(window, { hogstep: app });
window.addEventListener('hashchange', () => void app.followAddress());
void app.followAddress();
