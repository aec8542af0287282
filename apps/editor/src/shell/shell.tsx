import { Alert, Button, Container, Group, Menu, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { ChevronDown, ExternalLink, Lock } from 'lucide-react';
import { type JSX, type ReactNode, useEffect, useRef } from 'react';
import { Link, useLocation } from 'wouter';
import { can, type Permission, withBasePath } from '#protocol';
import { api, queries, useApi } from '../api';
import { HelpLink } from './help-link';
import logo from './logo.svg';
import { showError } from './notify';
import { ProxyWarning } from './proxy-warning';
import { ServerProblems } from './server-problems';

const CONNECTION_CHECK_MS = 4_000;

const sections: { path: string; label: string; permission?: Permission }[] = [
  { path: '/', label: 'Canvases', permission: 'view' },
  { path: '/donors', label: 'Donors', permission: 'donors' },
  { path: '/campaigns', label: 'Campaigns' },
  { path: '/screens', label: 'Screens', permission: 'view' },
  { path: '/people', label: 'People', permission: 'administer' },
  { path: '/server', label: 'Server', permission: 'administer' },
];

function Account({ name }: { name: string | null }): JSX.Element {
  const makeAccount = (): Promise<void> =>
    api('POST /access/first-link').then(({ path }) => location.assign(path), showError);
  const logOut = (): Promise<void> =>
    api('POST /access/logout').then(() => location.assign(withBasePath('/editor')), showError);
  if (name === null)
    return (
      <Button variant="subtle" color="dark" leftSection={<Lock size={15} />} onClick={makeAccount}>
        Set a password
      </Button>
    );
  return (
    <Menu>
      <Menu.Target>
        <Button variant="subtle" color="dark" rightSection={<ChevronDown size={15} />}>
          {name}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={logOut}>Log out</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

/** What failed or went stale while the server was away is fetched again once it is back. */
function useRefetchOnReturn(isAway: boolean): void {
  const wasAway = useRef(false);
  useEffect(() => {
    if (wasAway.current && !isAway) queries.invalidateQueries();
    wasAway.current = isAway;
  }, [isAway]);
}

/** The frame of every section: the bar, a title, and the section's main actions. */
export function Shell({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): JSX.Element {
  const { data: access, error } = useApi('GET /access', { pollMs: CONNECTION_CHECK_MS });
  useRefetchOnReturn(error !== null);
  const [currentPath] = useLocation();
  useDocumentTitle(`${title} · Laurel`);
  return (
    <>
      <header className="bar screen-only">
        <img src={logo} alt="" width={28} />
        <Text ff="heading" fz="xl" mr="lg" visibleFrom="md">
          Laurel
        </Text>
        <nav aria-label="Sections">
          {sections
            .filter(({ permission }) => !permission || can(access?.role ?? 'none', permission))
            .map(({ path, label }) => (
              <Link
                key={path}
                href={path}
                aria-current={currentPath.split('/')[1] === path.slice(1) ? 'page' : undefined}
              >
                {label}
              </Link>
            ))}
        </nav>
        <Button
          component="a"
          href={withBasePath('/player')}
          visibleFrom="sm"
          target="_blank"
          variant="subtle"
          color="dark"
          leftSection={<ExternalLink size={15} />}
        >
          Open the player
        </Button>
        <HelpLink />
        <Account name={access?.account ?? null} />
      </header>
      <Container component="main" size={1280} py="lg">
        {error && (
          <Alert color="red" mb="md" py="xs">
            {error.message} What you see may be out of date.
          </Alert>
        )}
        {can(access?.role ?? 'none', 'administer') && (
          <>
            <ProxyWarning mb="md" />
            <ServerProblems />
          </>
        )}
        <Group mb="md" gap="xs" className="screen-only">
          <Title order={1} fz={30} mr="auto">
            {title}
          </Title>
          {actions}
        </Group>
        {children}
      </Container>
    </>
  );
}
