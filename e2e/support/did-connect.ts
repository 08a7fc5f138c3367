import { onTestFinished } from 'vitest';
import { type AppOptions, type DidConnectApp, startDidConnectApp } from '../devnet/did-connect/app.ts';

/** An app on ArcBlock's server, which is closed when the test ends. */
export async function startApp(options?: AppOptions): Promise<DidConnectApp> {
  const app = await startDidConnectApp(options);
  onTestFinished(app.close);
  return app;
}
