import { useQuery } from '@tanstack/react-query';
import type { JSX } from 'react';
import { Redirect } from 'wouter';
import { tell } from '../../shell/notify';
import { Waiting } from '../../shell/waiting';
import { ask } from '../office';

export const RETURN_ADDRESS = `${location.origin}/editor/donors/connected`;

async function redeem(): Promise<true> {
  const { state = '', code } = Object.fromEntries(new URLSearchParams(location.search));
  if (!code) throw new Error('Blackbaud was not given permission, so nothing is connected.');
  await ask('redeem', { state, code });
  tell('Connected to Blackbaud. Now test it, or sync.');
  return true;
}

/** Where Blackbaud's sign-in comes back to. */
export function Connected(): JSX.Element {
  const { data, error } = useQuery({
    queryKey: ['connected'],
    queryFn: redeem,
    staleTime: Infinity,
    refetchOnWindowFocus: false,
  });
  return data ? <Redirect to="/donors/sources" replace /> : <Waiting error={error} />;
}
