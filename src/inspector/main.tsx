import { render } from 'preact';
import { ROOT } from './api.ts';
import { Home } from './home/home.tsx';
import { SessionPage } from './session/session-page.tsx';
import { takeTokenFromAddress } from './token.ts';

takeTokenFromAddress();
// A token that is pasted onto the address as a fragment loads nothing by itself.
addEventListener('hashchange', () => takeTokenFromAddress() && location.reload());

const id = /^inspector\/([^/]+)/.exec(location.pathname.slice(ROOT.pathname.length))?.[1];
const app = document.getElementById('app');
if (app) {
  app.replaceChildren();
  render(id ? <SessionPage id={id} /> : <Home />, app);
}
