import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { apiKey, switchKey } from './api.ts';
import { Check, Input } from './parts/controls.tsx';
import { Failure } from './parts/notices.tsx';
import { Card, Page } from './parts/page.tsx';

export function SignIn(): VNode {
  const [key, setKey] = useState('');
  const [remember, setRemember] = useState(false);

  function submit(event: Event): void {
    event.preventDefault();
    switchKey(key.trim(), { remember });
  }

  return (
    <div class="narrow">
      <Page title="Sign in" lead="This server needs an API key. Its operator makes one with “credence keys create”.">
        <Card>
          <form class="stack" onSubmit={submit}>
            {apiKey && <Failure error={new Error('That key is unknown or revoked.')} />}
            {/* A header can hold nothing but these characters. */}
            <Input label="API key" type="password" pattern="[ -~]+" required value={key} onChange={setKey} />
            <Check label="Stay signed in on this device" checked={remember} onChange={setRemember} />
            <button type="submit" class="primary">
              Sign in
            </button>
          </form>
        </Card>
      </Page>
    </div>
  );
}
