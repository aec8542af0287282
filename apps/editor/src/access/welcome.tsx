import { TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { JSX } from 'react';
import { MIN_PASSWORD_LENGTH, withBasePath } from '#protocol';
import { ApiError, api } from '../api';
import { LoadingPage } from '../shell/loading-page';
import { AuthForm } from './auth-form';

/** Where a one-time link leads. */
export function Welcome(): JSX.Element {
  const token = location.hash.slice(1);
  const { data, error } = useQuery({
    queryKey: [token],
    queryFn: () => api('POST /access/link', { body: { token } }),
  });
  if (error instanceof ApiError && error.status === 410)
    return (
      <AuthForm
        title="This link no longer works"
        text={error.message}
        action="Go to the editor"
        submit={async () => location.assign(withBasePath('/editor'))}
      />
    );
  if (!data) return <LoadingPage error={error} />;
  return (
    <AuthForm
      title={data.name ? 'Choose your password' : 'Make your account'}
      text={
        data.name
          ? 'You will log in to the editor with this name and password.'
          : 'From then on, the editor asks for this name and password. Screens and controllers are not affected.'
      }
      action={data.name ? 'Set the password' : 'Make the account'}
      submit={({ name, password }) =>
        api('POST /access/redeem', { body: { token, name, password } }).then(() =>
          location.replace(withBasePath('/editor')),
        )
      }
    >
      <TextInput
        name="name"
        label="Name"
        autoComplete="username"
        defaultValue={data.name ?? ''}
        readOnly={data.name !== null}
        required
        withAsterisk={false}
      />
      <TextInput
        name="password"
        label="Password"
        description={`At least ${MIN_PASSWORD_LENGTH} characters`}
        type="password"
        autoComplete="new-password"
        minLength={MIN_PASSWORD_LENGTH}
        required
        withAsterisk={false}
      />
    </AuthForm>
  );
}
