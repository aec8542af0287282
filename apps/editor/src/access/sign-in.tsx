import { TextInput } from '@mantine/core';
import type { JSX } from 'react';
import { api, queries } from '../api';
import type { AuthFields } from './auth-form';
import { AuthForm } from './auth-form';

export function SignIn({ needs }: { needs: 'key' | 'login' }): JSX.Element {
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
  return (
    <AuthForm
      title="Log in"
      text='If you have lost the password, run "laurel account reset" on the server.'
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
