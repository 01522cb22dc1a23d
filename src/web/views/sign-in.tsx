import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../api.ts';
import { ErrorMessage, Heading } from '../parts/panel.tsx';

export function SignInView({ onSignedIn }: { onSignedIn(): void }): JSX.Element {
  const [token, setToken] = useState('');
  const [error, setError] = useState<string>();
  const submit = (event: Event): void => {
    event.preventDefault();
    request('/api/session', 'POST', { token }).then(onSignedIn, (failure: Error) => setError(failure.message));
  };
  return (
    <form class="panel sign-in" onSubmit={submit}>
      <Heading title="Sign in" note="Use the personal token that an admin gave you." />
      <label>
        <span>Token</span>
        <input
          type="password"
          required
          autocomplete="current-password"
          value={token}
          onInput={(event) => setToken(event.currentTarget.value)}
        />
      </label>
      <ErrorMessage message={error} />
      <div class="buttons">
        <button type="submit" class="primary">
          Sign in
        </button>
      </div>
    </form>
  );
}
