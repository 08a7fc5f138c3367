/** Finds and calls the wallet as ArcBlock's React component does, and learns the outcome from its own server. */
export const PAGE = `<!doctype html>
<html lang="en">
<title>DID Connect</title>
<h1>DID Connect</h1>
<button value="login">Log in</button>
<button value="profile">Share a profile</button>
<button value="signature">Sign a text</button>
<button value="join">Get a pass</button>
<button value="credential">Show the pass</button>
<p role="status"></p>
<script>
  const wallet = window.ABT_DEV || window.ABT;
  const say = (text) => (document.querySelector('p').textContent = text);
  const get = async (path) => (await fetch('/api/did/' + path)).json();

  async function connect(action) {
    const { token, url, appInfo } = await get(action + '/token');
    wallet.open({ action: 'login', locale: 'en', url: encodeURIComponent(url), appInfo });
    for (;;) {
      const { status, did, error } = await get(action + '/status?_t_=' + token);
      say(action + ': ' + [status, error || did].filter(Boolean).join(', '));
      if (status !== 'created' && status !== 'scanned') return;
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  }

  say(typeof wallet?.open === 'function' ? 'A wallet is here' : 'No wallet');
  for (const button of document.querySelectorAll('button')) button.onclick = () => connect(button.value);
</script>`;
