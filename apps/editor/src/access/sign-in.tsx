import { Anchor, TextInput } from '@mantine/core';
import { type JSX, useState } from 'react';
import { api, queries } from '../api';
import type { AuthFields } from './auth-form';
import { AuthForm } from './auth-form';
import { startSingleSignOn } from './single-sign-on';

/** `provider` is what staff call the single sign-on provider, if there is one. */
export function SignIn({ needs, provider }: { needs: 'key' | 'login'; provider: string | null }): JSX.Element {
  const [usesPassword, setUsesPassword] = useState(false);
  const otherWay = provider && (
    <Anchor component="button" type="button" size="sm" onClick={() => setUsesPassword(!usesPassword)}>
      {usesPassword ? `Log in with ${provider}` : 'Log in with a Laurel password'}
    </Anchor>
  );
  const submit = ({ key, name, password }: AuthFields): Promise<void> =>
    (needs === 'key'
      ? api('POST /access/key', { body: { key } })
      : api('POST /access/login', { body: { name, password } })
    ).then(() => queries.invalidateQueries());
  if (needs === 'key') {
    return (
      <AuthForm
        title="This editor needs its key"
        text="Enter the key that the server printed when it started."
        action="Unlock"
        submit={submit}
      >
        <TextInput name="key" label="Key" autoComplete="off" required withAsterisk={false} autoFocus />
      </AuthForm>
    );
  }
  if (provider && !usesPassword) {
    return (
      <AuthForm
        key="provider"
        title="Log in"
        text="Use the account that your organisation gave you."
        action={`Log in with ${provider}`}
        submit={startSingleSignOn}
        footer={otherWay}
      />
    );
  }
  return (
    <AuthForm
      title="Log in"
      footer={otherWay}
      text='If you have lost your password, ask an administrator for a link, or run "laurel account reset" on the server.'
      action="Log in"
      submit={submit}
    >
      <TextInput name="name" label="Name" autoComplete="username" required withAsterisk={false} autoFocus />
      <TextInput
        name="password"
        label="Password"
        type="password"
        autoComplete="current-password"
        required
        withAsterisk={false}
      />
    </AuthForm>
  );
}
